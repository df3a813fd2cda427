package definite

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/calculus"
	"toi/internal/definite/breaks"
	"toi/internal/definite/closed"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/series"
	"toi/internal/simplify"
)

// maxOrder bounds the derivatives that are taken by a parameter.
const maxOrder = 12

// order returns the exponent of a factor if it is a small positive integer, and else 0.
func order(factor *expr.Expr) int {
	if n, ok := factor.Exponent().Int(); ok && n > 0 && n <= maxOrder {
		return n
	}
	return 0
}

// derivative differentiates e so many times, or returns nil.
func (s *solver) derivative(e, v *expr.Expr, n int) *expr.Expr {
	for range n {
		e = calculus.Diff(s.Budget, e, v)
	}
	if e.Find(func(part *expr.Expr) bool { return part.Func() == function.Diff }) != nil {
		return nil
	}
	return e
}

// nearZero returns the nth derivative at 0 of the integral of family(h), taken from above.
func (s *solver) nearZero(q integral, n int, family func(h *expr.Expr) *expr.Expr) *expr.Expr {
	h, known, small := s.fresh(expr.Positive, q), s.Facts, s.small
	defer func() { s.Facts, s.small = known, small }()
	s.small = append(slices.Clip(small), h)
	s.assume(function.Less.Of(h, expr.Frac(1, 1000)))
	return s.allOrNothing(func() *expr.Expr {
		value := s.integrate(q.of(family(h)))
		if value != nil {
			value = s.derivative(value, h, n)
		}
		if value == nil {
			return nil
		}
		return s.valueAt(value, h, series.Point{At: expr.Zero})
	})
}

// byExponent finds an integral with a factor log(u)^n from one with u^h in its place.
func (s *solver) byExponent(q integral) *expr.Expr {
	f := s.plain(q)
	for _, factor := range f.Factors() {
		if factor.Base().Func() != function.Log || order(factor) == 0 || !s.converges(q) {
			continue
		}
		u, rest := factor.Base().Arg(0), simplify.Div(f, factor)
		if value := s.nearZero(q, order(factor), func(h *expr.Expr) *expr.Expr { return simplify.Mul(rest, simplify.Pow(u, h)) }); value != nil {
			return value
		}
	}
	return nil
}

// byRate finds an integral with a factor x^n from one without, by varying the rate of an exponential
// or the frequency of a wave.
func (s *solver) byRate(q integral) *expr.Expr {
	power, rest := simplify.Partition(s.plain(q), func(factor *expr.Expr) bool { return factor.Base().Equal(q.X) })
	n := order(power)
	if n == 0 || power.IsOne() || q.IsFinite() || !s.converges(q) {
		return nil
	}
	for _, factor := range rest.Factors() {
		others := simplify.Div(rest, factor)
		m, isWave := trigform.Of(factor)
		var family func(h *expr.Expr) *expr.Expr
		times, sign, square := n, expr.One, simplify.PowInt(q.X, 2)
		switch {
		case factor.Base() == expr.E && n > 1 && simplify.Div(factor.Exponent(), square).FreeOf(q.X):
			times, sign = n/2, simplify.PowInt(expr.MinusOne, n/2)
			family = func(h *expr.Expr) *expr.Expr {
				return simplify.Mul(simplify.PowInt(q.X, n%2), rest, simplify.Exp(simplify.Neg(simplify.Mul(h, square))))
			}
		case factor.Base() == expr.E:
			sign = simplify.PowInt(expr.MinusOne, n)
			family = func(h *expr.Expr) *expr.Expr {
				return simplify.Mul(rest, simplify.Exp(simplify.Neg(simplify.Mul(h, q.X))))
			}
		case isWave && m.Family == trigform.Circular:
			family = func(h *expr.Expr) *expr.Expr {
				angle := simplify.Add(m.Arg, simplify.Mul(h, q.X), simplify.Mul(expr.Int(-n), halfPi()))
				return simplify.Mul(others, factor.Func().Of(angle))
			}
		default:
			continue
		}
		if value := s.nearZero(q, times, family); value != nil {
			return simplify.Mul(sign, value)
		}
	}
	return nil
}

// byShift finds an integral with a factor u^p, for p <= -3/2, from one with a lower power of u+h.
func (s *solver) byShift(q integral) *expr.Expr {
	for _, factor := range q.f.Factors() {
		u, p := factor.Base(), factor.Exponent()
		size, _ := p.Float64()
		n := int(-size - 0.5)
		if n < 1 || n > maxOrder || !isSum(u) || len(s.small) > 0 || !s.inside(q).Facts.Traits(u).Has(expr.Positive) || !s.converges(q) {
			continue
		}
		lower := simplify.Add(p, expr.Int(n))
		if value := s.nearZero(q, n, func(h *expr.Expr) *expr.Expr {
			return simplify.Mul(simplify.Div(q.f, factor), simplify.Pow(simplify.Add(u, h), lower))
		}); value != nil {
			return simplify.Div(value, simplify.Mul(function.Binomial.Of(lower, expr.Int(n)), function.Factorial.Of(expr.Int(n))))
		}
	}
	return nil
}

// byFrullani integrates (g(x) - g(r*x))/x over the half line, to (g(0) - g(inf))*log(r).
func (s *solver) byFrullani(q integral) *expr.Expr {
	if !q.spans(expr.Zero, expr.Inf) {
		return nil
	}
	pair := simplify.Distribute(s.Budget, simplify.Mul(s.plain(q), q.X), q.X)
	if len(pair.Terms()) != 2 {
		return nil
	}
	g, other := pair.Arg(0), simplify.Neg(pair.Arg(1))
	for _, a := range rates(g, q.X) {
		for _, b := range rates(other, q.X) {
			r := simplify.Div(b, a)
			if !simplify.Subst(g, q.X, simplify.Mul(r, q.X)).Equal(other) || s.oracle().Sign(r) <= 0 || !s.converges(q.of(simplify.Mul(g, simplify.Exp(simplify.Neg(q.X))))) {
				continue
			}
			if start, end := s.valueAt(g, q.X, series.Point{At: expr.Zero}), s.valueAt(g, q.X, series.Point{At: expr.Inf}); start != nil && end != nil {
				return simplify.Mul(simplify.Sub(start, end), function.Log.Of(r))
			}
		}
	}
	return nil
}

// rates returns 1 and each c for which e holds c*x.
func rates(e, x *expr.Expr) []*expr.Expr {
	all := []*expr.Expr{expr.One}
	e.Walk(func(part *expr.Expr) bool {
		if c, rest := simplify.SplitFactors(part, x); rest.Equal(x) && !slices.ContainsFunc(all, c.Equal) {
			all = append(all, c)
		}
		return part.Has(x)
	})
	return all
}

// byParameter scales the argument of a factor such as atan(u) or log(1+u) by t, integrates the
// derivative by t over the range, and that over t from 0 to 1.
func (s *solver) byParameter(q integral) *expr.Expr {
	if s.uses("integral by a parameter") > 1 || len(s.small) > 0 || !s.converges(q) {
		return nil
	}
	t := s.fresh(expr.Positive, q)
	for _, factor := range q.f.Factors() {
		scaled := s.scaledBy(t, factor, q)
		if scaled == nil {
			continue
		}
		rest := simplify.Div(q.f, factor)
		if value := s.allOrNothing(func() *expr.Expr {
			s.assume(function.Less.Of(t, expr.One))
			inner := s.integrate(q.of(algebra.Together(s.Budget, simplify.Mul(rest, calculus.Diff(s.Budget, scaled, t)))))
			if s.Facts = s.Facts.WithoutSymbol(t); inner == nil {
				return nil
			}
			s.unproved = true // that the two integrations may be exchanged
			outer := integral{inner, breaks.Range{X: t, Lo: expr.Zero, Hi: expr.One}}
			return s.total(outer.of(closed.Form(s.inside(outer), inner)), q.of(simplify.Mul(rest, simplify.Subst(scaled, t, expr.Zero))))
		}); value != nil {
			return value
		}
	}
	return nil
}

// scaledBy returns a factor with t in it, which is the factor for t = 1 and constant for t = 0; or nil.
func (s *solver) scaledBy(t, factor *expr.Expr, q integral) *expr.Expr {
	switch f := factor.Func(); f {
	case function.Atan, function.Atanh, function.Asin, function.Erf, function.ExpintegralSi:
		return f.Of(simplify.Mul(t, factor.Arg(0)))
	case function.Sin, function.Sinh:
		if slices.ContainsFunc(q.f.Factors(), simplify.Inv(q.X).Equal) {
			return f.Of(simplify.Mul(t, factor.Arg(0)))
		}
	case function.Log:
		if constant, rest := simplify.SplitTerms(factor.Arg(0), q.X); !constant.IsZero() && s.oracle().Sign(constant) > 0 {
			return f.Of(simplify.Add(constant, simplify.Mul(t, rest)))
		}
	}
	return nil
}
