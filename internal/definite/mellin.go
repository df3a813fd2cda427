package definite

import (
	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/series"
	"toi/internal/simplify"
)

// The Mellin transform of g is the integral of x^(z-1)*g(x) from 0 to inf. Its parts below and above
// x = 1 each continue analytically in z, so it has a meaning even where it diverges, and that of a
// power of x is 0. So if the integral of a sum converges, it is the limit of the sum of the transforms
// of its terms, whose poles cancel. Each factor log(x) is a derivative by z.

func (s *solver) byMellin(q integral) *expr.Expr {
	if !q.spans(expr.Zero, expr.Inf) || !s.converges(q) {
		return nil
	}
	return s.continuedSum(q.of(s.waves(s.withUnitLogs(s.plain(q), q.X), q.X)), s.fresh(expr.Real, q), s.transform)
}

// A transformer returns the continued integral of x^(z-1)*q.f, where z holds the variable h; or nil. Unless
// it is asked for that exactly, it may return anything that differs from it by little as h tends to 0.
type transformer func(q integral, z, h *expr.Expr, exactly bool) *expr.Expr

// continuedSum returns the integral of a sum from the transforms of its terms, or nil.
func (s *solver) continuedSum(q integral, h *expr.Expr, transform transformer) *expr.Expr {
	sum := s.transforms(q, h, transform, true)
	if sum == nil || sum.FreeOf(h) {
		return sum
	}
	return s.limitAtZero(sum, h)
}

// limitAtZero returns that of e, or nil. Zeta functions whose series are not known may cancel once collected.
func (s *solver) limitAtZero(e, h *expr.Expr) *expr.Expr {
	value := s.valueAt(e, h, series.Point{At: expr.Zero})
	if value != nil || e.Find(func(e *expr.Expr) bool { return e.Func() == function.Zeta }) == nil {
		return value
	}
	return s.valueAt(algebra.Together(s.Budget, e), h, series.Point{At: expr.Zero})
}

// withUnitLogs writes log(a+u) as log(a) + log(1+u/a) for a positive constant a.
func (s *solver) withUnitLogs(e, x *expr.Expr) *expr.Expr {
	return simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		if part.Func() != function.Log || part.FreeOf(x) {
			return nil
		}
		a, u := simplify.SplitTerms(part.Arg(0), x)
		if a.IsOne() || !s.oracle().IsReal(a) || s.oracle().Sign(a) <= 0 {
			return part
		}
		return simplify.Add(function.Log.Of(a), function.Log.Of(simplify.Add(expr.One, simplify.Div(u, a))))
	})
}

// transforms returns the continued integral of x^h times the sum q.f, or nil.
func (s *solver) transforms(q integral, h *expr.Expr, transform transformer, maySplit bool) *expr.Expr {
	if len(q.f.Terms()) > maxTerms {
		return nil
	}
	var values []*expr.Expr
	for _, term := range q.f.Terms() {
		constant, f := simplify.SplitFactors(term, q.X)
		power, f := simplify.Partition(f, func(e *expr.Expr) bool { return e.Base().Equal(q.X) && e.Exponent().FreeOf(q.X) })
		logs, g := simplify.Partition(f, func(e *expr.Expr) bool { return e.Base().Equal(function.Log.Of(q.X)) && order(e) > 0 })
		z := simplify.Add(h, expr.One)
		if !power.IsOne() {
			z = simplify.Add(z, power.Exponent())
		}
		value := transform(q.of(g), z, h, !logs.IsOne())
		if value != nil && !logs.IsOne() {
			value = s.slopeNearZero(value, h, order(logs))
		}
		if value == nil && maySplit {
			if parts := s.fractions(g, q.X); parts.Kind() == expr.Sum {
				value = s.transforms(q.of(simplify.Distribute(s.Budget, simplify.Mul(power, logs, parts), q.X)), h, transform, false)
			}
		}
		if value == nil {
			return nil
		}
		values = append(values, simplify.Mul(constant, value))
	}
	return simplify.Add(values...)
}

// slopeNearZero returns what is like the nth derivative of e as h tends to 0, or nil. A difference
// quotient serves for a function that has a series but no derivative, as zeta does.
func (s *solver) slopeNearZero(e, h *expr.Expr, n int) *expr.Expr {
	if derivative := s.derivative(e, h, n); derivative != nil || n > 1 {
		return derivative
	}
	if value := s.limitAtZero(e, h); value != nil {
		return simplify.Div(simplify.Sub(e, value), h)
	}
	return nil
}

// transform is a transformer by the tables and by zeta functions.
func (s *solver) transform(q integral, z, h *expr.Expr, _ bool) *expr.Expr {
	kernel := simplify.Pow(q.X, simplify.Add(z, expr.MinusOne))
	if value, _ := s.moment(q.of(simplify.Mul(kernel, q.f)), h); value != nil {
		return value
	}
	if s.options.Mode == integrate.TablesOnly {
		return nil
	}
	return s.zetaTransform(s.hyperbolicAsExponential(q.f, q.X), q.X, z)
}

// The denominators that zetaTransform knows divide (1-t^n)^m, for n and m up to these bounds.
const maxCycle, maxMultiplicity = 12, 4

// zetaTransform returns the Mellin transform of exponentials over a cyclotomic polynomial in
// t = %e^(-rate*x), or nil. Expanded in powers of t, it is a sum of Hurwitz zeta functions.
func (s *solver) zetaTransform(g, x, z *expr.Expr) *expr.Expr {
	numerator, denominator := simplify.Partition(g, func(e *expr.Expr) bool { return e.Base() == expr.E || !e.Exponent().Is(expr.Negative) })
	rate, t := s.innerRate(denominator, x), expr.Fresh(expr.Positive, g, z)
	fraction, m, step := expr.One, 0, expr.One
	if rate != nil {
		rate = simplify.Mul(expr.Int(s.oracle().Sign(rate)), rate)
		rational := simplify.Subst(denominator, x, simplify.Div(function.Log.Of(t), simplify.Neg(rate)))
		if fraction, m, step = s.overCycle(simplify.Expand(s.Budget, rational), t); fraction == nil {
			return nil
		}
		fraction, step = simplify.Subst(fraction, t, simplify.Exp(simplify.Neg(simplify.Mul(rate, x)))), simplify.Mul(step, rate)
	} else if !denominator.IsOne() {
		return nil
	}
	var terms []*expr.Expr
	for _, term := range simplify.Distribute(s.Budget, simplify.Mul(numerator, fraction), x).Terms() {
		c, exponential := simplify.SplitFactors(term, x)
		offset, slope, ok := expr.Zero, expr.Zero, true
		if !exponential.IsOne() {
			offset, slope, ok = algebra.Linear(s.Budget, exponential.Exponent(), x)
		}
		if !ok || !exponential.IsOne() && exponential.Base() != expr.E || !s.oracle().IsReal(slope) || s.oracle().Sign(slope) > 0 {
			return nil
		}
		terms = append(terms, simplify.Mul(c, simplify.Exp(offset), s.zetaSum(z, simplify.Neg(simplify.Div(slope, step)), m, t)))
	}
	return simplify.Mul(function.Gamma.Of(z), simplify.Pow(step, simplify.Neg(z)), simplify.Add(terms...))
}

// overCycle writes r as p/(1-t^n)^m, where p is a polynomial in t and 1/t. It returns a nil p if it cannot.
func (s *solver) overCycle(r, t *expr.Expr) (p *expr.Expr, m int, n *expr.Expr) {
	if !algebra.IsRational(r, t) || len(expr.Variables(r)) > 1 {
		return nil, 0, nil
	}
	r = algebra.Together(s.Budget, r)
	for k := 1; k <= maxCycle; k++ {
		cycle := simplify.Sub(expr.One, simplify.PowInt(t, k))
		for m = 1; m <= maxMultiplicity; m++ {
			p = algebra.Together(s.Budget, simplify.Mul(r, simplify.PowInt(cycle, m)))
			if _, below := simplify.Fraction(p); below.Find(isSum) == nil {
				return p, m, expr.Int(k)
			}
		}
	}
	return nil, 0, nil
}

// zetaSum returns the sum of binomial(k+m-1,k)/(k+a)^z over k >= 0, without a term in which k+a is 0.
func (s *solver) zetaSum(z, a *expr.Expr, m int, y *expr.Expr) *expr.Expr {
	switch {
	case m == 0 && a.IsZero():
		return expr.Zero
	case m == 0:
		return simplify.Pow(a, simplify.Neg(z))
	}
	weights, _ := algebra.Coefficients(s.Budget, function.Binomial.Of(simplify.Add(y, simplify.Neg(a), expr.Int(m-1)), expr.Int(m-1)), y)
	if a.IsZero() {
		a = expr.One
	}
	for i, weight := range weights {
		weights[i] = simplify.Mul(weight, hurwitzZeta(simplify.Add(z, expr.Int(-i)), a))
	}
	return simplify.Add(weights...)
}

// hurwitzZeta is Riemann's function, whose series are better known, if 2*a is a small integer.
func hurwitzZeta(z, a *expr.Expr) *expr.Expr {
	switch halves, ok := simplify.Mul(expr.Two, a).Int(); {
	case !ok || halves < 1 || halves > 2*maxCycle:
		return function.HurwitzZeta.Of(z, a)
	case halves == 1:
		return simplify.Mul(simplify.Sub(simplify.Pow(expr.Two, z), expr.One), function.Zeta.Of(z))
	case halves == 2:
		return function.Zeta.Of(z)
	}
	below := simplify.Add(a, expr.MinusOne)
	return simplify.Sub(hurwitzZeta(z, below), simplify.Pow(below, simplify.Neg(z)))
}
