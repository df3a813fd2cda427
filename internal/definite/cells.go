package definite

import (
	"toi/internal/algebra"
	"toi/internal/definite/breaks"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/series"
	"toi/internal/simplify"
	"toi/internal/sum"
)

// This file sums the integrals over infinitely many cells, in each of which a piecewise function
// has one formula.

// byGeometricSeries integrates a decaying exponential times a periodic function over a half line.
func (s *solver) byGeometricSeries(q integral) *expr.Expr {
	if q.Hi != expr.Inf || q.Lo == expr.Minf || q.f.Find(breaks.IsPiecewise) == nil {
		return nil
	}
	period := expr.One
	if w := s.frequency(q.f, q.X); w != nil {
		period = simplify.Div(twoPi(), simplify.Mul(expr.Int(s.oracle().Sign(w)), w))
	}
	var ratio *expr.Expr
	if fail.Tolerate(func() {
		ratio = algebra.Together(s.Budget, simplify.Expand(s.Budget, simplify.Div(s.moved(q, simplify.Add(q.X, period)), q.f)))
	}, fail.Undefined) != nil || ratio.Has(q.X) || !ratio.Is(expr.Positive) || s.oracle().Sign(function.Log.Of(ratio)) >= 0 {
		return nil
	}
	return method.Times(simplify.Inv(simplify.Sub(expr.One, ratio)), s.integrate(q.between(q.Lo, simplify.Add(q.Lo, period))))
}

func isStair(e *expr.Expr) bool { return e.Func() == function.Floor || e.Func() == function.Ceiling }

// byStairs integrates a function of floor(u), where u is unbounded, over each n < u < n+1.
func (s *solver) byStairs(q integral) *expr.Expr {
	stair := q.f.Find(func(e *expr.Expr) bool { return isStair(e) && e.Has(q.X) })
	if stair == nil || s.survey(q).isMapped() {
		return nil
	}
	if u := stair.Arg(0); !u.Equal(q.X) {
		return s.byInverse(q, u)
	}
	first, ok := function.Ceiling.Of(q.Lo).Int()
	if !ok || q.Hi != expr.Inf {
		return nil
	}
	first = max(first, 1)
	head := s.integrate(q.between(q.Lo, expr.Int(first)))
	n, known := s.fresh(expr.Positive|expr.Integer, q), s.Facts
	next := simplify.Add(n, expr.One)
	f := simplify.SubstAll(q.f, []*expr.Expr{function.Floor.Of(q.X), function.Ceiling.Of(q.X)}, []*expr.Expr{n, next})
	if head == nil || f.Find(isStair) != nil {
		return nil
	}
	s.assume(function.GreaterEqual.Of(n, expr.Int(first)))
	if !s.fades(q.of(f), n) {
		return nil
	}
	cell := s.integrate(q.of(f).between(n, next))
	if cell == nil {
		return nil
	}
	partial := sum.Indefinite(s.oracle(), cell, n)
	if s.Facts = known; partial == nil {
		return nil
	}
	end := s.valueAt(partial, n, series.Point{At: expr.Inf})
	if end == nil {
		return nil
	}
	return simplify.Sub(simplify.Add(head, end), simplify.Subst(partial, n, expr.Int(first)))
}

// fades reports whether the integrand tends to 0 at each place within the nth cell. If it does not,
// the sum over whole cells may converge where the integral does not.
func (s *solver) fades(q integral, n *expr.Expr) bool {
	o := s.oracle()
	u := s.fresh(expr.Positive, q)
	limit := series.Limit(o.Assuming(function.Less.Of(u, expr.One)), q.at(simplify.Add(n, u)), n, series.Point{At: expr.Inf})
	return limit != nil && limit.IsZero()
}

// byInverse substitutes t = u, if u is a + b*x^k, a + b*log(x) or a + b*%e^(k*x), and monotonic.
func (s *solver) byInverse(q integral, u *expr.Expr) *expr.Expr {
	t := s.fresh(expr.Real, q)
	a, rest := simplify.SplitTerms(u, q.X)
	b, core := simplify.SplitFactors(rest, q.X)
	value, isPositive := simplify.Div(simplify.Sub(t, a), b), s.inside(q).Facts.Traits(q.X).Has(expr.Positive)
	switch rate := simplify.Div(core.Exponent(), q.X); {
	case core.Base().Equal(q.X) && core.Exponent().FreeOf(q.X) && (isPositive || core.Equal(q.X)):
		value = simplify.Pow(value, simplify.Inv(core.Exponent()))
	case core.Equal(function.Log.Of(q.X)) && isPositive:
		value = simplify.Exp(value)
	case core.Base().Is(expr.Positive) && core.Base().FreeOf(q.X) && rate.FreeOf(q.X):
		value = simplify.Div(function.Log.Of(value), simplify.Mul(rate, function.Log.Of(core.Base())))
	default:
		return nil
	}
	lo, hi := series.Limit(s.oracle(), u, q.X, series.Point{At: q.Lo}), series.Limit(s.oracle(), u, q.X, series.Point{At: q.Hi, Below: true})
	if lo == nil || hi == nil {
		return nil
	}
	floor := function.Floor.Of(t)
	if lo == expr.Minf || hi == expr.Minf { // with t = -u the stairs go up
		negated := func(end *expr.Expr) *expr.Expr {
			return series.Limit(s.oracle(), simplify.Neg(t), t, series.Point{At: end})
		}
		value, lo, hi, floor = simplify.Subst(value, t, simplify.Neg(t)), negated(lo), negated(hi), simplify.Sub(expr.MinusOne, floor)
	}
	return s.substitute(q, change{t, value, lo, hi, putting(function.Floor.Of(u), floor, function.Ceiling.Of(u), simplify.Add(floor, expr.One))})
}
