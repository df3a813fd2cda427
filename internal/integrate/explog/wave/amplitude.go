package wave

import (
	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/integrate/linear"
	"toi/internal/method"
	"toi/internal/simplify"
)

// withPhase writes the amplitude in powers of linear forms, and reduces each series.
func (s solver) withPhase(amplitude *expr.Expr, w wave, p phase) *expr.Expr {
	x := s.ring.X
	rational, radicals := simplify.Partition(amplitude, func(factor *expr.Expr) bool { return algebra.IsRational(factor, x) })
	if radicals.IsOne() && p.n.IsOne() {
		return s.poleByPole(rational, w, p)
	}
	if p.n.IsOne() {
		if l, ok := s.ring.Form(radicals.Factors()[0].Base()); ok {
			p = s.along(p, l)
		}
	}
	m, ok := s.exponentOf(radicals, p.Form)
	if !ok {
		return s.termByTerm(amplitude, w, p)
	}
	series, ok := s.ring.Laurent(s.ring.Frac(rational), p.Form)
	if !ok {
		return s.substitute(amplitude, w, p)
	}
	steps := simplify.Div(radicals, simplify.Pow(p.Written, m)) // piecewise constant
	return simplify.Mul(steps, s.reduce(series, m, w, p))
}

// exponentOf returns the m for which the product is l^m times a factor with zero derivative.
func (s solver) exponentOf(product *expr.Expr, l linear.Form) (*expr.Expr, bool) {
	var exponents []*expr.Expr
	for _, factor := range product.SymbolicFactors() {
		if base, ok := s.ring.Form(factor.Base()); !ok || !base.Meets(l) {
			return nil, false
		}
		exponents = append(exponents, factor.Exponent())
	}
	return simplify.Add(exponents...), true
}

// poleByPole integrates a rational function times a wave whose phase is linear in x.
func (s solver) poleByPole(rational *expr.Expr, w wave, p phase) *expr.Expr {
	all, ok := s.ring.Split(s.ring.Frac(rational))
	if !ok {
		return nil
	}
	integrals := make([]*expr.Expr, len(all))
	for i, series := range all {
		integrals[i] = s.reduce(series, expr.Zero, w, s.along(p, series.Form))
	}
	return simplify.Add(integrals...)
}

// termByTerm multiplies out an amplitude that holds sums of unlike powers.
func (s solver) termByTerm(amplitude *expr.Expr, w wave, p phase) *expr.Expr {
	sum := simplify.Distribute(s.Budget, amplitude, s.ring.X)
	if sum.Kind() != expr.Sum {
		return nil
	}
	return method.Sum(sum.Args(), func(term *expr.Expr) *expr.Expr {
		constant, rest := simplify.SplitFactors(term, s.ring.X)
		return method.Times(constant, s.withPhase(rest, w, p))
	})
}

// substitute takes v for the variable where x is rational in v, to reach poles off its line.
func (s solver) substitute(amplitude *expr.Expr, w wave, p phase) *expr.Expr {
	x, value := s.ring.X, p.to(expr.One)
	k, ok := simplify.Inv(p.n).Int()
	if !ok || k == 1 || !algebra.IsRational(amplitude, x) {
		return nil
	}
	v := expr.Fresh(0, amplitude, w.growth, value, p.height, p.offset, p.frequency)
	inV := simplify.Subst(amplitude, x, simplify.Div(simplify.Sub(simplify.PowInt(v, k), s.ring.Expr(p.C0)), s.ring.Expr(p.C1)))
	dx := simplify.Div(simplify.Mul(expr.Int(k), simplify.PowInt(v, k-1)), s.ring.Expr(p.C1))
	growth := simplify.Pow(p.base, simplify.Add(p.height, simplify.Div(simplify.Mul(p.rate, v), simplify.Log.Of(p.base))))
	g := simplify.Mul(algebra.Together(s.Budget, simplify.Mul(inV, dx)), growth)
	if w.Family != nil {
		w.Arg = simplify.Add(p.offset, simplify.Mul(p.frequency, v))
		g = simplify.Mul(g, w.Expr())
	}
	return s.Substitute(g, v, value)
}
