package match

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/simplify"
)

// product pairs the factors of a pattern with the powers of a subject. In the outermost product
// a constant may be taken out of the subject to make a factor fit.
func (s *Subject) product(factors []factor, powers []power, outermost bool, then func() bool) bool {
	left := 0
	for _, p := range powers {
		if p.base != nil {
			left++
		}
	}
	switch {
	case left > len(factors):
		return false
	case len(factors) == 0:
		return then()
	}
	f := &factors[0]
	rest := func() bool { return s.product(factors[1:], powers, outermost, then) }
	for i, p := range powers {
		if p.base == nil || !f.base.admits(p.base) {
			continue
		}
		taken := p
		powers[i].base = nil
		if remainder := f.remainder(p); remainder != nil {
			taken.exponent, powers[i] = f.source.Exponent(), power{p.base, remainder}
		}
		ok := s.factor(f, taken, outermost, rest)
		powers[i] = p
		if ok {
			return true
		}
	}
	return f.optional && left < len(factors) && s.equate(f.exponent.places[0], expr.Zero, rest)
}

// admits is a quick test that e could match n.
func (n *node) admits(e *expr.Expr) bool {
	switch n.shape {
	case variable:
		return e.IsVariable()
	case call:
		return n.fn == nil || sameFunc(n.fn, e.Func())
	case polynomial:
		return e.Kind() != expr.Call
	}
	return true
}

// remainder returns the exponent that is left of an integer power of a function once f has taken
// its own, so that f(a*x)*f(b*x) matches f(x)^2. It returns nil if f must take all.
func (f *factor) remainder(p power) *expr.Expr {
	want, _ := f.source.Exponent().Int()
	have, _ := p.exponent.Int()
	if f.base.shape != call || want*have <= want*want {
		return nil
	}
	return expr.Int(have - want)
}

func (s *Subject) factor(f *factor, p power, outermost bool, then func() bool) bool {
	if !outermost {
		return s.node(f.exponent, p.exponent, func() bool { return s.node(f.base, p.base, then) })
	}
	if f.base.shape == constant {
		return s.node(f.base, p.base, func() bool { return s.exponential(f.exponent, p, then) })
	}
	return s.node(f.exponent, p.exponent, func() bool {
		switch {
		case f.exponent.shape != constant || p.base.FreeOf(s.x):
		case f.base.shape == polynomial:
			return s.scaledPolynomial(f.base, p, then)
		case f.base.shape == sum:
			return s.scaledSum(f.base, p, then)
		case f.base.fn != nil:
			return s.call(f.base, p.base, p.exponent, then)
		}
		return s.node(f.base, p.base, then)
	})
}

// rescale records that base^exponent was taken out of the subject, and goes on with then.
func (s *Subject) rescale(base, exponent *expr.Expr, then func() bool) bool {
	s.rescaled = append(s.rescaled, power{base, exponent})
	ok := then()
	s.rescaled = s.rescaled[:len(s.rescaled)-1]
	return ok
}

// exponential matches the exponent of a constant, with c^(u+b) = c^b*c^u if n has no constant term.
func (s *Subject) exponential(n *node, p power, then func() bool) bool {
	if n.shape == polynomial && n.places[0].IsZero() {
		c := s.coefficients(p.exponent)
		if len(c) == len(n.places) && !c[0].IsZero() {
			return s.rescale(p.base, c[0], func() bool { return s.equateAll(n.places[1:], c[1:], then) })
		}
	}
	return s.node(n, p.exponent, then)
}

// ratio returns the r in (r*u)^exponent = r^exponent*u^exponent that turns the coefficient have into
// the number want, or nil if there is none or none is needed.
func ratio(want *place, have, exponent *expr.Expr) *expr.Expr {
	if !want.isNonzeroNumber() || have.IsZero() || have.Equal(want.Expr) {
		return nil
	}
	if r := simplify.Div(have, want.Expr); exponent.Is(expr.Integer) || r.Is(expr.NonNegative) {
		return r
	}
	return nil
}

func (at *place) isNonzeroNumber() bool { return at.IsNumeric() && !at.IsZero() }

// scaledPolynomial lets 1/(x^2+a^2) match 1/(4*x^2+9).
func (s *Subject) scaledPolynomial(n *node, p power, then func() bool) bool {
	c := s.coefficients(p.base)
	if len(c) != len(n.places) {
		return false
	}
	anchor := max(0, slices.IndexFunc(n.places, (*place).isNonzeroNumber))
	r := ratio(n.places[anchor], c[anchor], p.exponent)
	if r == nil || p.base.IsVariable() {
		return s.equateAll(n.places, c, then)
	}
	scaled := make([]*expr.Expr, len(c))
	for i := range c {
		scaled[i] = simplify.Div(c[i], r)
	}
	return s.rescale(r, p.exponent, func() bool { return s.equateAll(n.places, scaled, then) })
}

// scaledSum lets 1/(1-sin(x)) match 1/(a*sin(x)-a).
func (s *Subject) scaledSum(n *node, p power, then func() bool) bool {
	if p.base.Kind() != expr.Sum && p.base.Kind() != expr.Product {
		return false
	}
	free, terms := groupTerms(p.base, s.x)
	r := ratio(n.places[0], free, p.exponent)
	if r == nil {
		return s.sum(n, free, terms, then)
	}
	for i := range terms {
		terms[i].coefficient = simplify.Div(terms[i].coefficient, r)
	}
	return s.rescale(r, p.exponent, func() bool { return s.sum(n, n.places[0].Expr, terms, then) })
}
