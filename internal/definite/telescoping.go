package definite

import (
	"toi/internal/algebra"
	"toi/internal/definite/breaks"
	"toi/internal/definite/closed"
	"toi/internal/expr"
	"toi/internal/method"
	"toi/internal/simplify"
)

// byTelescoping finds the integral I(1) of a rational function times %e^u from a differential equation for the
// integral I(t) with %e^(t*u). If u is a constant c at the poles of the rational factor, then I' - c*I is an
// integral without those poles. The equation is solved from t = 0 or from infinity.
func (s *solver) byTelescoping(q integral) *expr.Expr {
	exponential, r := simplify.Partition(s.plain(q), func(f *expr.Expr) bool { return f.Base() == expr.E })
	u := exponential.Exponent()
	if len(s.small) > 0 || s.uses("telescoping") > 1 || u.FreeOf(q.X) || !algebra.IsRational(u, q.X) || !s.converges(q) {
		return nil
	}
	poles, _ := simplify.Partition(r, func(f *expr.Expr) bool {
		return f.Exponent().IsRat(-1, 1) && isSum(f.Base()) && algebra.IsPolynomial(f.Base(), q.X)
	})
	if poles.IsOne() {
		return nil
	}
	c := s.residue(u, simplify.Inv(poles), q.X)
	if c == nil {
		return nil
	}
	t := s.fresh(expr.Positive, q)
	weight := simplify.Mul(algebra.Together(s.Budget, simplify.Mul(simplify.Sub(u, c), poles)), simplify.Div(r, poles))
	slope := s.integrate(q.of(simplify.Mul(weight, simplify.Exp(simplify.Distribute(s.Budget, simplify.Mul(t, algebra.Partfrac(s.Budget, u, q.X)), q.X)))))
	if slope == nil {
		return nil
	}
	s.unproved = true // that the integral may be differentiated, and is 0 at infinity
	growth := integral{closed.Form(s.oracle(), simplify.Mul(slope, simplify.Exp(simplify.Neg(simplify.Mul(c, t))))), breaks.Range{X: t, Lo: expr.Zero, Hi: expr.One}}
	value := s.allOrNothing(func() *expr.Expr { return s.total(q.of(r), growth) })
	if value == nil && s.inside(q).Facts.Traits(algebra.Factor(s.Budget, simplify.Sub(u, c))).Has(expr.Negative) {
		value = s.integrate(growth.of(simplify.Neg(growth.f)).between(expr.One, expr.Inf))
	}
	return method.Times(simplify.Exp(c), value)
}

// residue returns the constant to which the rational function u is congruent modulo a polynomial, or nil.
func (s *solver) residue(u, modulus, x *expr.Expr) *expr.Expr {
	poles, _ := simplify.Partition(algebra.Factor(s.Budget, modulus), func(f *expr.Expr) bool { return f.Has(x) })
	var part []*expr.Expr
	for _, fraction := range algebra.Partfrac(s.Budget, simplify.Div(u, poles), x).Terms() {
		if _, below := simplify.Fraction(fraction); algebra.GCD(s.Budget, below, poles).Has(x) {
			part = append(part, fraction)
		}
	}
	if c := algebra.Together(s.Budget, simplify.Mul(simplify.Add(part...), poles)); c.FreeOf(x) {
		return c
	}
	return nil
}
