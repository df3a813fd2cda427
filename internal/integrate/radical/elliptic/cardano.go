package elliptic

import (
	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate/branch"
	"toi/internal/number"
	"toi/internal/simplify"
)

// withCubicRoot treats an irreducible cubic. A symbol stands for its root until the end.
func (c cubic) withCubicRoot() Answer {
	symbol := expr.Fresh(expr.Real, append(c.Ring.Kernels(), c.X, c.At)...)
	answer := c.byHalfAngle(branch.Line{C0: c.Ring.Frac(symbol).Neg(), C1: c.Int(1)})
	answer.Rest = simplify.Subst(answer.Rest, symbol, c.root())
	return answer
}

// root returns a root of the cubic by Cardano's formula, or the greatest by Viète's if all three are
// known to be real.
func (c cubic) root() *expr.Expr {
	monic := c.w.Monic()
	centre := monic[2].Scale(number.Frac(-1, 3))
	// About the centre the cubic is s^3 - 3*p*s - 2*q.
	depressed := monic.Shift(centre)
	p, q := depressed[1].Scale(number.Frac(-1, 3)), depressed[0].Scale(number.Frac(-1, 2))
	discriminant := q.Pow(2).Sub(p.Pow(3))
	if c.IsPositive(discriminant.Neg()) {
		radius := c.Radical(p, 2)
		angle := function.Acos.Of(simplify.Div(c.Ring.Expr(q), simplify.PowInt(radius, 3)))
		return simplify.Add(c.Ring.Expr(centre), simplify.Mul(expr.Two, radius, function.Cos.Of(simplify.Div(angle, expr.Int(3)))))
	}
	cube := simplify.Add(c.Ring.Expr(q), c.Radical(discriminant, 2))
	if p.IsZero() {
		cube = c.Ring.Expr(q.Add(q))
	}
	u := algebra.Root(c.C.Budget, cube, 3)
	return simplify.Add(c.Ring.Expr(centre), u, simplify.Div(c.Ring.Expr(p), u))
}
