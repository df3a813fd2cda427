package mathematica

import (
	"slices"
	"strings"

	"toi/internal/table"
	"toi/internal/translate/draft"
)

// Recognizes reports whether text looks like a file of rules in Mathematica's syntax.
func Recognizes(text string) bool {
	return draft.Opens(text, "Int[", "(*") || strings.Contains(text, "Int[") && strings.Contains(text, ":=")
}

// A Source is a file that has been parsed.
type Source struct {
	file       draft.File
	statements []*node
	unread     []draft.Rule // the statements that do not parse
}

// Parse reads the statements of a file. Its error is the first bracket, string or comment that is
// not closed, after which nothing can be trusted.
func Parse(file draft.File) (*Source, error) {
	s := &Source{file: file}
	for n, fault := range statements(file.Text) {
		switch {
		case fault == nil:
			s.add(n)
		case fault.unclosed:
			return nil, file.Fault(fault.line, "%s", fault.cause)
		default:
			s.unread = append(s.unread, draft.Rule{File: file.Name, Line: fault.line, Obstacle: &draft.Obstacle{Reason: "it does not parse: " + fault.cause}})
		}
	}
	return s, nil
}

func (s *Source) add(n *node) {
	switch {
	case n.name() == "CompoundExpression":
		for _, part := range n.args {
			s.add(part)
		}
	case n.is("If", 3) && settled(n.args[0], n.args[1], n.args[2]) != nil:
		s.add(settled(n.args[0], n.args[1], n.args[2]))
	default:
		s.statements = append(s.statements, n)
	}
}

// A Reader translates sources, which may use the functions that any of them defines.
type Reader struct{ vocabulary vocabulary }

// NewReader returns the reader of the sources.
func NewReader(sources []*Source) Reader {
	var all []*node
	for _, s := range sources {
		all = append(all, s.statements...)
	}
	return Reader{standard().with(all)}
}

// Read translates the rules for Int in a source.
func (r Reader) Read(s *Source) (reading draft.Reading) {
	for _, n := range s.statements {
		definitions := 0
		n.walk(func(part *node) {
			if !isRule(part) {
				return
			}
			definitions++
			reading.Rules = append(reading.Rules, s.file.Translate(part.line, func(t *draft.Translation) *table.Entry {
				if part != n {
					draft.Refuse("it is defined inside %s", n.name())
				}
				return (&translator{vocabulary: r.vocabulary, notes: t}).rule(n.args[0], n.args[1])
			}))
		})
		if _, _, isMacro := asMacro(n); definitions == 0 && !isMacro {
			reading.Others++
		}
	}
	reading.Rules = append(reading.Rules, s.unread...)
	slices.SortStableFunc(reading.Rules, func(a, b draft.Rule) int { return a.Line - b.Line })
	return reading
}

func isRule(n *node) bool {
	if !n.is("SetDelayed", 2) && !n.is("Set", 2) {
		return false
	}
	left := n.args[0]
	for left.is("Condition", 2) {
		left = left.args[0]
	}
	return left.name() == "Int"
}

// rule translates the definition left := right.
func (t *translator) rule(left, right *node) *table.Entry {
	for left.is("Condition", 2) {
		left, right = left.args[0], apply("Condition", right, left.args[1])
	}
	if len(left.args) != 2 || left.args[1].kind != blank || left.args[1].text == "" {
		draft.Refuse("its left side is not of the form Int[integrand, x_Symbol]")
	}
	t.x, t.names = left.args[1].text, map[string]draft.Code{}
	t.names[t.x] = t.fresh(t.x)
	e := &t.entry
	p := t.declare(left.args[0])
	t.refuseLiterals(p.formula)
	e.Match, e.Var, e.Integrand = matching(p.formula), t.names[t.x].String(), t.code(p.formula).String()
	e.Integral = p.body(right).String()
	e.When = draft.When(p.close())
	return e
}

// matching is by form. Rubi turns all the circular and hyperbolic functions into its inert ones, which
// are in lower case, so a rule about those stands for more.
func matching(integrand *node) table.Matching {
	way := table.Form
	integrand.walk(func(n *node) {
		if slices.Contains([]string{"sin", "cos", "tan", "cot", "sec", "csc"}, n.name()) {
			way = table.Trig
		}
	})
	return way
}

func (t *translator) refuseLiterals(n *node) {
	if _, isPattern := t.names[n.text]; n.kind == symbol && !isPattern && t.vocabulary.names[n.text] == "" {
		draft.Refuse("its integrand holds the symbol %s, which is no pattern", n.text)
	}
	for _, arg := range n.args {
		t.refuseLiterals(arg)
	}
}

// body translates a right side, and takes the conditions and definitions around its value off it.
func (p *pattern) body(n *node) draft.Code {
	switch {
	case n.is("Condition", 2):
		p.require(n.args[1])
		return p.body(n.args[0])
	case isScope(n):
		p.enter(n.args[0])
		return p.body(n.args[1])
	case n.name() == "CompoundExpression" && len(n.args) > 0:
		return p.body(p.run(n))
	}
	return p.code(n)
}
