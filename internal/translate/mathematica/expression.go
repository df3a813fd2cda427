package mathematica

import (
	"slices"
	"strconv"
	"strings"

	"toi/internal/function"
	"toi/internal/table"
	"toi/internal/translate/draft"
)

// maxWork limits the nodes of one rule once its definitions are expanded.
const maxWork = 50_000

// A translator turns the expressions of one rule, or of one problem, into Maxima's syntax.
type translator struct {
	vocabulary
	notes *draft.Translation // of a rule; nil for a problem, in which unknown names stay as they are

	x           string                // the variable of integration
	names       map[string]draft.Code // what the patterns and local variables in scope stand for
	taken       []string              // the names that the entry has given out
	functions   []string              // the patterns that are called
	unset       []string              // the local variables that were declared without a value
	entry       table.Entry           // its locals, parts and optional parameters so far
	branches    int                   // how many Ifs are around the present node
	work, depth int
}

// comparison returns toi's operator for one of Mathematica's, or "".
func comparison(name string) string {
	names := []string{"Equal", "SameQ", "Unequal", "UnsameQ", "Less", "LessEqual", "Greater", "GreaterEqual"}
	return []string{"", "=", "=", "#", "#", "<", "<=", ">", ">="}[slices.Index(names, name)+1]
}

func (t *translator) code(n *node) draft.Code {
	t.work, t.depth = t.work+1, t.depth+1
	defer func() { t.depth-- }()
	if t.work > maxWork || t.depth > 2*draft.MaxDepth {
		draft.Refuse("it is too large, or uses a definition that has no end")
	}
	switch n.kind {
	case numeral:
		return draft.Atom(n.text)
	case quoted:
		return draft.Atom(strconv.Quote(n.text))
	case symbol:
		return t.symbol(n.text)
	case blank:
		draft.Refuse("the pattern %s%s stands where a value must", n.text, n.suffix)
	}
	if c, ok := t.calculus(n); ok {
		return c
	}
	switch name := n.name(); {
	case n.head.kind == quoted:
		return toiCall(n.head.text, t.each(n.args))
	case n.head.is("Defer", 1) && n.head.args[0].isSymbol("Int"):
		return t.unknown("CannotIntegrate", n.args)
	case n.head.kind != symbol:
		t.code(n.head) // for its unknown functions
		draft.Refuse("it calls what is not the name of a function")
	case slices.Contains(t.functions, name):
		return draft.Call(t.symbol(n.head.text).String(), t.each(n.args)...)
	}
	if c, ok := t.operation(n); ok {
		return c
	}
	if c, ok := t.control(n); ok {
		return c
	}
	return t.function(n)
}

func (t *translator) each(nodes []*node) []draft.Code { return draft.Each(nodes, t.code) }

// symbol translates a name. That of a function stands for itself as a string, as in a match.
func (t *translator) symbol(name string) draft.Code {
	if local, ok := t.names[name]; ok {
		return local
	}
	switch meaning := t.vocabulary.names[name]; {
	case name == "Degree":
		return draft.Product(draft.Atom("%pi"), draft.Reciprocal(draft.Atom("180")))
	case meaning == "":
		return draft.Symbol(name)
	case t.notes != nil && (function.Lookup(meaning, false) != nil || function.Lookup(meaning, true) != nil):
		return draft.Atom(strconv.Quote(meaning))
	case meaning[0] == '%' || slices.Contains([]string{"inf", "true", "false"}, meaning):
		return draft.Atom(meaning)
	}
	return draft.Symbol(name)
}

func toiCall(name string, args []draft.Code) draft.Code {
	if f := function.Lookup(name, true); f != nil && len(args) > f.Subscripts {
		return draft.Subscripted(name, args[:f.Subscripts], args[f.Subscripts:]...)
	}
	return draft.Call(name, args...)
}

// operation translates arithmetic, comparisons and logic.
func (t *translator) operation(n *node) (c draft.Code, ok bool) {
	switch name := n.name(); {
	case name == "Plus":
		c = draft.Sum(t.each(n.args)...)
	case name == "Times" || name == "Star":
		c = draft.Product(t.each(n.args)...)
	case n.is("Minus", 1):
		c = draft.Negative(t.code(n.args[0]))
	case n.is("Divide", 1):
		c = draft.Reciprocal(t.code(n.args[0]))
	case n.is("Power", 2):
		c = draft.Power(t.code(n.args[0]), t.code(n.args[1]))
	case name == "List":
		c = draft.List(t.each(n.args)...)
	case name == "And":
		c = draft.And(t.each(n.args)...)
	case name == "Or":
		c = draft.Or(t.each(n.args)...)
	case n.is("Not", 1):
		c = draft.Not(t.code(n.args[0]))
	case comparison(name) == "#" && len(n.args) > 2:
		draft.Refuse("it says of more than two values that they all differ")
	case comparison(name) != "" && len(n.args) > 1:
		c, _ = t.chain(n)
	default:
		return c, false
	}
	return c, true
}

// chain translates comparisons such as a < b <= c, and also returns the last side.
func (t *translator) chain(n *node) (all, last draft.Code) {
	if first := n.args[0]; comparison(first.name()) != "" && len(first.args) > 1 {
		all, last = t.chain(first)
	} else {
		all, last = draft.True, t.code(first)
	}
	for _, side := range t.each(n.args[1:]) {
		all, last = draft.And(all, draft.Compare(last, comparison(n.name()), side)), side
	}
	return all, last
}

// forEachArgument are the predicates that take any number of arguments and test each.
var forEachArgument = []string{"IntegersQ", "RationalQ", "FractionQ", "HalfIntegerQ", "InertTrigQ"}

func (t *translator) function(n *node) draft.Code {
	name := n.name()
	if all := spread(n); all != nil {
		return draft.And(t.each(all)...)
	}
	switch m, isMacro := t.macros[signature{name, len(n.args)}]; {
	case n.is("FunctionName", 1):
		if slices.Contains(t.functions, n.args[0].text) {
			return t.code(n.args[0])
		}
		return draft.Call("op", t.code(n.args[0]))
	case (name == "Expon" || name == "Exponent") && len(n.args) == 3 && n.args[2].isSymbol("Min"):
		return draft.Call("lopow", t.each(n.args[:2])...)
	case isMacro && m.body != nil:
		return t.code(m.expand(n.args, t.work))
	case t.vocabulary.names[name] != "":
		return toiCall(t.vocabulary.names[name], t.each(n.args))
	}
	return t.unknown(name, n.args)
}

// unknown translates a call of a function that toi does not have. Some say that there is no integral.
func (t *translator) unknown(name string, args []*node) draft.Code {
	switch {
	case t.notes == nil:
		return draft.Call(draft.Symbol(name).String(), t.each(args)...)
	case name == "Unintegrable" || name == "CannotIntegrate" || name == "Integral":
		return draft.False
	}
	c := t.notes.Unknown(name)
	t.each(args) // for their unknown functions
	return c
}

// spread returns the single tests that a predicate of several expressions stands for, or nil.
func spread(n *node) (tests []*node) {
	switch name := n.name(); {
	case len(n.args) > 1 && slices.Contains(forEachArgument, name):
		for _, arg := range n.args {
			tests = append(tests, apply(name, arg))
		}
	case len(n.args) > 1 && n.args[0].name() == "List" && strings.HasSuffix(name, "Q") && name != "MemberQ" && name != "HypergeometricPFQ":
		for _, item := range n.args[0].args {
			tests = append(tests, apply(name, append([]*node{item}, n.args[1:]...)...))
		}
	}
	return tests
}
