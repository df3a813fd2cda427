package base

import (
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate/curve"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// elliptic reduces the integral once more, in z, where the polynomial part is linear. There
// 1, z and 1/(1-n*z) give F, (F-E)/m and Pi(n).
func (in integral) elliptic(rest Rest) (*expr.Expr, Rest) {
	a, ok := in.amplitude()
	if !ok {
		return expr.Zero, rest
	}
	z := in.Ident()
	cubic := z.Mul(in.One().Sub(z)).Mul(in.One().Sub(a.m.Mul(z)))
	reduced := curve.HermiteReduce(rest.Frac().Subst(t, a.z.Solve(t, z)), cubic.Diff(t).Div(cubic).Scale(number.Frac(-1, 2)), t)
	r, ok := NewRest(reduced.Remainder)
	if !ok {
		return expr.Zero, rest
	}
	m, linear := in.Expr(a.m), r.polynomial.Coeff(1).Div(a.m)
	terms := []*expr.Expr{
		simplify.Mul(in.Expr(r.polynomial.Coeff(0).Add(linear)), function.EllipticF.Of(a.phi, m)),
		simplify.Mul(in.Expr(linear.Neg()), function.EllipticE.Of(a.phi, m)),
	}
	for _, p := range r.poles {
		third := in.overRoots(p, true, func(residue, root poly.Frac) *expr.Expr {
			return simplify.Mul(in.Expr(residue.Div(root).Neg()), function.EllipticPi.Of(in.Expr(root.Inv()), a.phi, m))
		})
		if third == nil {
			return expr.Zero, rest
		}
		terms = append(terms, third)
	}
	integrated := reduced.Integrated(t).Subst(t, a.z).Div(a.z.Diff(t))
	return simplify.Mul(in.constant(a.k), simplify.Add(terms...)), Rest{Integrated: integrated}
}

func (in integral) isLemniscate() bool {
	return in.winds() && !in.IsHalfAngle() && len(in.Branches) == 2 &&
		in.OnAxis(in.Branches[0].Base) && in.OnAxis(in.Branches[1].Base)
}

// lemniscate integrates (a+b*t)*dt/sqrt(t*(1+t^2)) for a tangent or a cotangent t. There G*dt is
// k*du/sqrt(sin(2*u)), and t*G*dt is d(2*t^2*G) - k*sqrt(sin(2*u))*du.
func (in integral) lemniscate(r Rest) (*expr.Expr, Rest) {
	a, b := r.polynomial.Coeff(0), r.polynomial.Coeff(1)
	k := in.constant(simplify.Mul(in.Rate(in.One()), simplify.Sqrt(function.Sin.Of(simplify.Mul(expr.Two, in.U)))))
	phi := simplify.Sub(in.U, simplify.Scale(expr.Pi, number.Frac(1, 4)))
	found := simplify.Sub(
		simplify.Mul(in.Expr(a), function.EllipticF.Of(phi, expr.Two)),
		simplify.Mul(in.Expr(b), function.EllipticE.Of(phi, expr.Two)))
	return simplify.Mul(k, found), Rest{Integrated: b.Add(b).Mul(in.Ident().Pow(2)), poles: r.poles}
}
