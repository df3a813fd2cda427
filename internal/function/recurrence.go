package function

import "toi/internal/expr"

// The three-term recurrences f(v+1) = a*f(v) + b*f(v-1). By them all orders that differ by integers
// are combinations of two, which closes a family under differentiation.
func init() {
	type coefficients = func(v, z *expr.Expr) (a, b *expr.Expr)
	set := func(of coefficients, family ...*expr.Func) {
		for _, f := range family {
			f.Recurrence = func(args []*expr.Expr) (a, b *expr.Expr) { return of(args[0], args[1]) }
		}
	}
	cylinder := func(sign, b int) coefficients {
		return func(v, z *expr.Expr) (_, _ *expr.Expr) { return div(mul(expr.Int(2*sign), v), z), expr.Int(b) }
	}
	set(cylinder(1, -1), BesselJ, BesselY, Hankel1, Hankel2)
	set(cylinder(-1, 1), BesselI)
	set(cylinder(1, 1), BesselK)
	set(func(n, z *expr.Expr) (a, b *expr.Expr) { return div(add(n, n, expr.One), z), expr.MinusOne },
		SphericalBesselJ, SphericalBesselY, SphericalHankel1, SphericalHankel2)
	set(func(n, z *expr.Expr) (a, b *expr.Expr) {
		return div(mul(add(n, n, expr.One), z), plus(n, 1)), neg(div(n, plus(n, 1)))
	}, LegendreP, LegendreQ)
	set(func(n, z *expr.Expr) (a, b *expr.Expr) {
		return div(add(n, n, oneMinus(z)), plus(n, 1)), neg(div(n, plus(n, 1)))
	}, Laguerre)
	set(func(_, z *expr.Expr) (a, b *expr.Expr) { return add(z, z), expr.MinusOne }, ChebyshevT, ChebyshevU)
	set(func(n, z *expr.Expr) (a, b *expr.Expr) { return add(z, z), neg(add(n, n)) }, Hermite)
	set(func(v, z *expr.Expr) (a, b *expr.Expr) { return z, neg(v) }, ParabolicCylinderD)

	WhittakerW.Recurrence = func(args []*expr.Expr) (a, b *expr.Expr) {
		k, m, z := args[0], args[1], args[2]
		return sub(z, add(k, k)), mul(sub(add(m, expr.Half), k), add(k, m, expr.MinusHalf))
	}
	WhittakerM.Recurrence = func(args []*expr.Expr) (a, b *expr.Expr) {
		k, m, z := args[0], args[1], args[2]
		lead := add(k, m, expr.Half)
		return div(sub(add(k, k), z), lead), div(sub(add(m, expr.Half), k), lead)
	}
}
