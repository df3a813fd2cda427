package table

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/match"
	"toi/internal/method"
	"toi/internal/parser"
)

// A pair is an entry that gives a function and its transform. It stands for the definite integral that
// defines the transform, and is validated, checked and shown as that.

// A Transform is the kind of a pair.
type Transform uint8

// The transforms.
const (
	NoTransform Transform = iota
	Laplace
	Fourier
	Mellin
	Hankel
)

var transforms = [...]struct{ name, from, to, kernel, lower string }{
	Laplace: {"laplace", "t", "s", "%e^(-s*t)", "0"},
	Fourier: {"fourier", "t", "w", "%e^(-%i*w*t)", "minf"},
	Mellin:  {"mellin", "x", "s", "x^(s-1)", "0"},
	Hankel:  {"hankel", "r", "k", "r*bessel_j(v,k*r)", "0"},
}

func (t Transform) String() string { return transforms[t].name }

// A Side is one of the two of a pair.
type Side uint8

// The sides.
const (
	Function Side = iota
	Image
)

// pairKeys names the keys of a pair that take the place of an integral's.
var pairKeys = map[string]string{"integrand": "function", "integral": "image"}

// pair reads the keys of a pair, and gives e the integral that they stand for.
func (d *document) pair(v *value, e *Entry) {
	key := v.field("transform")
	if key == nil {
		for _, field := range []*value{v.field("function"), v.field("image")} {
			if field != nil {
				d.failAt(field.line, `%s is a key of a pair, which needs a line such as transform = "laplace"`, field.key)
			}
		}
		return
	}
	var names []string
	for _, t := range transforms[1:] {
		names = append(names, t.name)
	}
	if e.Transform = Transform(slices.Index(names, d.text(key)) + 1); e.Transform == NoTransform {
		d.failAt(key.line, "transform must be one of %s", quoteAll(names))
	}
	t := transforms[e.Transform]
	for _, name := range []string{"var", "limits", "integrand", "integral", "match", "parts", "optional"} {
		if field := v.field(name); field != nil {
			d.failAt(field.line, "a pair has no %s: it has a function of %s and an image in %s", name, t.from, t.to)
		}
	}
	switch strip := v.field("strip"); {
	case strip == nil && t.to == StripVariable:
		d.failAt(v.line, `the pair has no strip, such as ["0", "inf"], to say for which s it converges`)
	case strip != nil && t.to != StripVariable:
		d.failAt(strip.line, "a %s pair has no strip", t.name)
	case e.Transform == Laplace && len(e.Strip) == 2 && e.Strip[1] != "inf":
		d.failAt(strip.line, `the strip of a Laplace transform ends at "inf"`)
	}
	e.Function, e.Integral = d.text(v.field("function")), d.text(v.field("image"))
	e.Var, e.Limits, e.Integrand = t.from, []string{t.lower, "inf"}, fmt.Sprintf("(%s)*%s", e.Function, t.kernel)
}

func (e *Entry) sideText(side Side) string {
	if side == Function {
		return e.Function
	}
	return e.Integral
}

// holdsPairs reports whether the built-in table t is one of pairs.
func (t *Table) holdsPairs() bool { return strings.HasPrefix(t.Name, "pairs-") }

// Pairs returns the pairs of a transform, in order. The slice must not be changed.
func (s *Set) Pairs(transform Transform) []*Rule {
	p := &s.pairs[transform]
	p.once.Do(func() {
		for _, t := range s.tables {
			if t.IsBuiltin() && t.Name != "pairs-"+transform.String() {
				continue
			}
			for _, e := range t.Entries() {
				if e.Transform == transform {
					p.rules = append(p.rules, e.Rules()...)
				}
			}
		}
	})
	return p.rules
}

type pairList struct {
	once  sync.Once
	rules []*Rule
}

// Heads returns the names of the functions of the variable on one side of a pair, with "exp" for
// exponentials. It spares a look-up the cost of compiling every pair.
func (r *Rule) Heads(side Side) []string {
	s := &r.sides[side]
	s.headsOnce.Do(func() {
		tree, _ := r.parse("", r.sideText(side))
		holdsVariable := func(n *parser.Node) bool { return mentions(n, r.Transform.variable(side)) }
		tree.Find(func(n *parser.Node) bool {
			if n.Kind == parser.Call && n.Name != "sqrt" && holdsVariable(n) {
				s.heads = append(s.heads, parser.Alias(n.Name))
			} else if n.Kind == parser.Power && holdsVariable(n.Args[1]) {
				s.heads = append(s.heads, exponential)
			}
			return false
		})
	})
	return s.heads
}

// A Reading is a way to match one side of a pair. That side is Factor times the pattern, plus Rest.
type Reading struct {
	Pattern      *match.Pattern
	Factor, Rest *expr.Expr
	X            *expr.Expr
}

// Readings returns those of one side of a valid pair. They are made once, by read.
func (r *Rule) Readings(side Side, read func(e, x *expr.Expr) []Reading) []Reading {
	s := &r.sides[side]
	s.readingsOnce.Do(func() {
		if e, fault := r.convert("", r.sideText(side)); fault == nil {
			s.readings = read(e, expr.Sym(r.Transform.variable(side)))
		}
	})
	return s.readings
}

// A compiledSide is what has been made of one side of a pair.
type compiledSide struct {
	headsOnce, readingsOnce sync.Once
	heads                   []string
	readings                []Reading
}

func (t Transform) variable(side Side) string {
	if side == Function {
		return transforms[t].from
	}
	return transforms[t].to
}

// A Pair is a valid rule with values for all its symbols. Its methods fail as those of an [Instance].
type Pair struct{ *Instance }

// Pair returns the pair with the given variables for its sides, and with the values of the named
// parameters. It reports false if those are not all of them.
func (r *Rule) Pair(b *budget.Budget, known *facts.Set, variables [2]*expr.Expr, names, values []*expr.Expr) (Pair, bool) {
	all := make([]*expr.Expr, len(r.Params()))
	for i, param := range r.Params() {
		if at := slices.IndexFunc(names, param.Equal); at >= 0 {
			all[i] = values[at]
		} else if param.Name() == transforms[r.Transform].to {
			all[i] = variables[Image]
		} else {
			return Pair{}, false
		}
	}
	return Pair{r.At(b, known, variables[Function], all)}, true
}

// Side returns one side of the pair.
func (p Pair) Side(side Side) *expr.Expr {
	if side == Image {
		return p.Integral()
	}
	return p.text(p.rule.Function)
}

func (p Pair) text(text string) *expr.Expr {
	n, _ := p.rule.parse("", text)
	return p.eval(n)
}

// Strip returns the edges of the pair's strip, if it has one.
func (p Pair) Strip() (edges []*expr.Expr) {
	for _, edge := range p.rule.Strip {
		edges = append(edges, p.text(edge))
	}
	return edges
}

// Condition judges the pair's condition, apart from its strip. It also returns the provisos that this leaves.
func (p Pair) Condition() (Extent, []*expr.Expr) {
	if p.rule.When == "" {
		return Always, nil
	}
	n, _ := p.rule.parse("when", p.rule.When)
	verdict := p.judge(n)
	if verdict.Extent < Partly {
		return verdict.Extent, nil
	}
	return verdict.Extent, p.provisos(verdict)
}

// Describe names the pair in a step, with the values of its parameters.
func (p Pair) Describe(step *method.Step) {
	r := p.rule
	step.Name, step.Source = r.ID, r.source()
	for _, choice := range r.Member {
		step.Bindings = append(step.Bindings, method.Binding{Name: expr.Sym(choice.Name), Value: expr.Text(choice.Value)})
	}
	for i, param := range r.Params() {
		if param.Name() != transforms[r.Transform].to {
			step.Bindings = append(step.Bindings, method.Binding{Name: param, Value: p.values[i]})
		}
	}
}

// validatePair checks that the function of a pair is one of its own variable alone.
func (r *Rule) validatePair() *Error {
	if r.Transform == NoTransform {
		return nil
	}
	n, fault := r.parse("integrand", r.Function)
	if to := transforms[r.Transform].to; fault == nil && n.Find(func(n *parser.Node) bool { return n.IsName(to) }) != nil {
		return r.fault("integrand", "the function must be free of %s, which is the variable of the image", to)
	}
	return fault
}
