package match

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/simplify"
)

// A Match says that the subject is Scale times the pattern, with Values for its parameters.
type Match struct {
	Scale  *expr.Expr
	Values []*expr.Expr
}

// A Subject is an expression made ready to be matched against many patterns, on one goroutine.
type Subject struct {
	budget      *budget.Budget
	x           *expr.Expr
	scale       *expr.Expr
	powers      []power
	extra       []*expr.Expr
	polynomials []expansion // remembered from one pattern to the next

	// The state of the search. Every step undoes its changes before it reports failure.
	pattern   *Pattern
	values    [MaxParams]*expr.Expr
	equations []equation
	rescaled  []power // constant factors taken out of the subject to make it fit
}

// A power is a factor of the subject. Its base is nil while a factor of the pattern has taken it.
type power struct{ base, exponent *expr.Expr }

type expansion struct {
	of           *expr.Expr
	coefficients []*expr.Expr
}

// NewSubject prepares e, in the variable x, and the values of the patterns' extra places.
func NewSubject(b *budget.Budget, e, x *expr.Expr, extra ...*expr.Expr) *Subject {
	s := &Subject{budget: b, x: x, extra: extra}
	s.scale, s.powers = s.split(e)
	return s
}

func (s *Subject) split(e *expr.Expr) (scale *expr.Expr, powers []power) {
	scale = expr.One
	powers = make([]power, 0, len(e.Factors()))
	for _, f := range e.Factors() {
		if f.FreeOf(s.x) {
			scale = simplify.Mul(scale, f)
		} else {
			powers = append(powers, power{f.Base(), f.Exponent()})
		}
	}
	return scale, powers
}

// Match offers accept each way in which the subject is an instance of p, until it returns true,
// and reports whether it did. accept must not match this subject again.
func (s *Subject) Match(p *Pattern, accept func(Match) bool) bool {
	if s.budget.Spend(1); !s.MayMatch(p) {
		return false
	}
	s.pattern = p
	return s.equateAll(p.extra, s.extra, func() bool {
		return s.product(p.factors, s.powers, true, func() bool {
			var m Match
			solved := false
			err := fail.Tolerate(func() { m, solved = s.solve() }, fail.Undefined) // a parameter may have no value
			return err == nil && solved && accept(m)
		})
	})
}

// MayMatch is the quick part of [Subject.Match]: it counts the factors and the limits.
func (s *Subject) MayMatch(p *Pattern) bool {
	return len(s.powers) <= len(p.factors) && len(s.extra) == len(p.extra)
}

// equate requires that the place has the value, and goes on with then.
func (s *Subject) equate(at *place, value *expr.Expr, then func() bool) bool {
	var known *expr.Expr
	switch {
	case at.params == 0:
		known = at.Expr
	case at.alone < 0:
		s.equations = append(s.equations, equation{at, value})
		ok := then()
		s.equations = s.equations[:len(s.equations)-1]
		return ok
	case s.values[at.alone] == nil:
		s.values[at.alone] = value
		ok := then()
		s.values[at.alone] = nil
		return ok
	default:
		known = s.values[at.alone]
	}
	return s.same(known, value) && then()
}

func (s *Subject) equateAll(places []*place, values []*expr.Expr, then func() bool) bool {
	if len(places) == 0 {
		return then()
	}
	return s.equate(places[0], values[0], func() bool { return s.equateAll(places[1:], values[1:], then) })
}

// same reports whether two expressions that are free of the variable are provably equal.
func (s *Subject) same(a, b *expr.Expr) bool {
	switch {
	case a.Equal(b):
		return true
	case a.IsNumeric() && b.IsNumeric():
		x, _ := a.Float64()
		y, _ := b.Float64()
		return a.Kind() != b.Kind() && x == y
	case a.Kind() <= expr.String && b.Kind() <= expr.String:
		return false
	}
	return algebra.IsZero(s.budget, simplify.Sub(a, b))
}

func (s *Subject) node(n *node, e *expr.Expr, then func() bool) bool {
	s.budget.Spend(1)
	if n.shape != call && e.FreeOf(s.x) != (n.shape == constant) {
		return false
	}
	switch n.shape {
	case constant:
		return s.equate(n.places[0], e, then)
	case variable:
		return e.Kind() == expr.Symbol && then()
	case polynomial:
		c := s.coefficients(e)
		return len(c) == len(n.places) && s.equateAll(n.places, c, then)
	case sum:
		free, terms := groupTerms(e, s.x)
		return s.sum(n, free, terms, then)
	case product:
		scale, rest := simplify.SplitFactors(e, s.x)
		return s.term(n, term{scale, rest}, then)
	}
	if n.fn == nil {
		return e.Kind() == expr.List && len(e.Args()) == len(n.nodes) && s.anyOrder(n.nodes, slices.Clone(e.Args()), then)
	}
	return s.call(n, e, nil, then)
}

// coefficients returns those of e as a polynomial in the variable, or nil.
func (s *Subject) coefficients(e *expr.Expr) []*expr.Expr {
	if e.Kind() == expr.Call {
		return nil
	}
	for _, known := range s.polynomials {
		if known.of.Equal(e) {
			return known.coefficients
		}
	}
	var coefficients []*expr.Expr
	if Degree(e, s.x) <= maxDegree {
		coefficients, _ = algebra.Coefficients(s.budget, e, s.x)
	}
	s.polynomials = append(s.polynomials, expansion{e, coefficients})
	return coefficients
}

// Degree bounds the degree of e in x by its form. It is over 16 for what is no polynomial.
func Degree(e, x *expr.Expr) int {
	total := 0
	switch {
	case e.FreeOf(x):
	case e.Kind() == expr.Symbol:
		total = 1
	case e.Kind() == expr.Sum:
		for _, t := range e.Args() {
			total = max(total, Degree(t, x))
		}
	case e.Kind() == expr.Product:
		for _, f := range e.Args() {
			total += Degree(f, x)
		}
	default:
		total = maxDegree + 1
		if n, _ := e.Exponent().Int(); n > 1 && n <= maxDegree {
			total = min(total, n*Degree(e.Base(), x))
		}
	}
	return total
}

func (s *Subject) sum(n *node, free *expr.Expr, terms []term, then func() bool) bool {
	return len(terms) == len(n.nodes) && s.equate(n.places[0], free, func() bool { return s.terms(n.nodes, terms, then) })
}

// terms pairs each node with one of the terms.
func (s *Subject) terms(nodes []*node, terms []term, then func() bool) bool {
	if len(nodes) == 0 {
		return then()
	}
	for i := range terms {
		terms[0], terms[i] = terms[i], terms[0]
		ok := s.term(nodes[0], terms[0], func() bool { return s.terms(nodes[1:], terms[1:], then) })
		terms[0], terms[i] = terms[i], terms[0]
		if ok {
			return true
		}
	}
	return false
}

func (s *Subject) term(n *node, t term, then func() bool) bool {
	if len(t.rest.Factors()) > len(n.factors) {
		return false
	}
	return s.equate(n.places[0], t.coefficient, func() bool {
		_, powers := s.split(t.rest)
		return s.product(n.factors, powers, false, then)
	})
}

// anyOrder pairs each node with one of the items of a list. Lists stand in formulas only as the
// parameters of a hypergeometric function, whose order does not matter.
func (s *Subject) anyOrder(nodes []*node, items []*expr.Expr, then func() bool) bool {
	if len(nodes) == 0 {
		return then()
	}
	for i := range items {
		items[0], items[i] = items[i], items[0]
		ok := s.node(nodes[0], items[0], func() bool { return s.anyOrder(nodes[1:], items[1:], then) })
		items[0], items[i] = items[i], items[0]
		if ok {
			return true
		}
	}
	return false
}

// call matches a function's arguments. If they do not fit an even function, it tries f(u) = f(-u);
// likewise f(u) = -f(-u) for an odd one, if the sign may leave the subject raised to an exponent.
func (s *Subject) call(n *node, e, exponent *expr.Expr, then func() bool) bool {
	if !sameFunc(n.fn, e.Func()) || len(e.Args()) != len(n.nodes) {
		return false
	}
	fitted := false
	if s.nodes(n.nodes, e.Args(), func() bool { fitted = true; return then() }) {
		return true
	}
	odd := n.fn.Parity == expr.Odd
	if fitted || n.fn.Parity == expr.NoParity || odd && (exponent == nil || !exponent.Is(expr.Integer)) {
		return false
	}
	args := slices.Clone(e.Args())
	args[n.fn.Principal] = simplify.Neg(args[n.fn.Principal])
	if odd {
		return s.rescale(expr.MinusOne, exponent, func() bool { return s.nodes(n.nodes, args, then) })
	}
	return s.nodes(n.nodes, args, then)
}

// sameFunc compares by name, since a function that toi does not know may have several descriptors.
func sameFunc(f, g *expr.Func) bool {
	return f == g || g != nil && f.Name == g.Name && f.Subscripts == g.Subscripts
}

func (s *Subject) nodes(nodes []*node, args []*expr.Expr, then func() bool) bool {
	if len(nodes) == 0 {
		return then()
	}
	return s.node(nodes[0], args[0], func() bool { return s.nodes(nodes[1:], args[1:], then) })
}
