package wave

import (
	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/simplify"
)

// lookUp returns the integral of g(k*t^n)*t^(n-2) from the tables, where n is 1 or 2, at t = y.
func (s solver) lookUp(g func(*expr.Expr) *expr.Expr, k *expr.Expr, n int, y *expr.Expr) *expr.Expr {
	t := expr.Fresh(expr.Real)
	integral := s.Lookup(simplify.Mul(g(simplify.PowInt(t, n)), simplify.PowInt(t, n-2)), t)
	if integral == nil {
		fail.With(fail.Declined, "a base integral is not in the tables")
	}
	if n == 1 {
		return simplify.Subst(integral, t, simplify.Mul(k, y))
	}
	root := algebra.RootAssuming(s.Budget, s.Facts, k, 2)
	return simplify.Div(simplify.Subst(integral, t, simplify.Mul(root, y)), root)
}

// special returns the integral of v^s*g(k*v)*dv/v for s = 0 or s = 1/2.
func (r *reduction) special(g func(*expr.Expr) *expr.Expr, k, s *expr.Expr) *expr.Expr {
	if s.IsZero() {
		return r.lookUp(g, k, 1, r.to(expr.One))
	}
	return simplify.Mul(expr.Two, r.lookUp(g, k, 2, r.to(s)))
}

// baseIntegrals returns the two parts of I(s).
func (r *reduction) baseIntegrals(s, vToS *expr.Expr) (cos, sin *expr.Expr) {
	scale := simplify.Pow(r.base, r.height)
	if r.Family == nil {
		return simplify.Mul(scale, r.exponentialBase(r.rate, s, vToS)), expr.Zero
	}
	if r.rate.IsZero() && (s.IsZero() || s.IsRat(1, 2) && r.Family == trigform.Circular) {
		cos, sin = r.oscillatingBase(s)
		sin, cos = r.Family.Add(r.Family.Sin.Of(r.offset), r.Family.Cos.Of(r.offset), sin, cos)
		return cos, sin
	}
	half := func(j *expr.Expr) *expr.Expr {
		rate := simplify.Add(r.rate, simplify.Mul(j, r.frequency))
		return simplify.Mul(expr.Half, scale, simplify.Exp(simplify.Mul(j, r.offset)), r.exponentialBase(rate, s, vToS))
	}
	j := r.Family.Unit()
	up, down := half(j), half(simplify.Neg(j))
	return simplify.Add(up, down), simplify.Div(simplify.Sub(up, down), j)
}

// exponentialBase returns the integral of v^s*exp(k*v)*dv/v.
func (r *reduction) exponentialBase(k, s, vToS *expr.Expr) *expr.Expr {
	switch {
	case s.IsRat(1, 2) && algebra.LooksNegative(r.Facts, k):
		return r.special(func(u *expr.Expr) *expr.Expr { return simplify.Exp(simplify.Neg(u)) }, simplify.Neg(k), s)
	case s.IsRat(1, 2) || s.IsZero():
		return r.special(simplify.Exp, k, s)
	}
	z := simplify.Mul(expr.MinusOne, k, r.to(expr.One)) // v^s/z^s has zero derivative
	return simplify.Mul(expr.MinusOne, vToS, function.GammaIncomplete.Of(s, z), simplify.Pow(z, simplify.Neg(s)))
}

// oscillatingBase returns the integrals of v^s*C(k*v)*dv/v and v^s*S(k*v)*dv/v for the frequency k.
func (r *reduction) oscillatingBase(s *expr.Expr) (cos, sin *expr.Expr) {
	k, sign := r.frequency, expr.One
	if algebra.LooksNegative(r.Facts, k) {
		k, sign = simplify.Neg(k), expr.MinusOne
	}
	cos = r.special(func(u *expr.Expr) *expr.Expr { return r.Family.Cos.Of(u) }, k, s)
	sin = r.special(func(u *expr.Expr) *expr.Expr { return r.Family.Sin.Of(u) }, k, s)
	return cos, simplify.Mul(sign, sin)
}
