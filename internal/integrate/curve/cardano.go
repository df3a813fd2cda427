package curve

import (
	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// withCubicRoot treats an irreducible cubic, which about its centre is s^3 - 3*p*s - 2*q. Unless that
// is a binomial, a symbol stands for its root until the end.
func (c cubic) withCubicRoot(w poly.Uni) Answer {
	centre := w[2].Div(w[3]).Scale(number.Frac(-1, 3))
	depressed := w.Shift(centre)
	if line, ok := c.cubeRootLine(depressed); ok {
		return c.byHalfAngle(LineOf(line.Uni().Shift(centre.Neg())))
	}
	depressed = depressed.Monic()
	root := c.cubicRoot(depressed[1].Scale(number.Frac(-1, 3)), depressed[0].Scale(number.Frac(-1, 2)))
	symbol := expr.Fresh(expr.Real, append(c.Ring.Kernels(), c.X, c.At)...)
	answer := c.byHalfAngle(Line{C0: c.Ring.Frac(symbol).Neg(), C1: c.Int(1)})
	answer.Rest = simplify.Subst(answer.Rest, symbol, simplify.Add(c.Ring.Expr(centre), root))
	return answer
}

// cubicRoot returns a root of s^3 - 3*p*s - 2*q by Cardano's formula, or the greatest by Viète's if
// all three are known to be real.
func (in Integrand) cubicRoot(p, q poly.Frac) *expr.Expr {
	discriminant := q.Pow(2).Sub(p.Pow(3))
	if in.IsPositive(discriminant.Neg()) {
		radius := in.Radical(p, 2)
		angle := function.Acos.Of(simplify.Div(in.Ring.Expr(q), simplify.PowInt(radius, 3)))
		return simplify.Mul(expr.Two, radius, function.Cos.Of(simplify.Div(angle, expr.Int(3))))
	}
	u := algebra.Root(in.C.Budget, simplify.Add(in.Ring.Expr(q), in.Radical(discriminant, 2)), 3)
	return simplify.Add(u, simplify.Div(in.Ring.Expr(p), u))
}
