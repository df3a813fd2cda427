package definite

import (
	"toi/internal/algebra/trigform"
	"toi/internal/calculus"
	"toi/internal/definite/breaks"
	"toi/internal/definite/hyperlog"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/simplify"
)

// byHyperlogarithms integrates logarithms and their kind from 0 to 1. Over a quadrant or half of one, the tangent of
// the half or the whole angle brings a log-sine integral to that form.
func (s *solver) byHyperlogarithms(q integral) *expr.Expr {
	if !q.Lo.IsZero() || len(s.small) > 0 || s.uses("integral by a parameter") > 0 || s.principal {
		return nil
	}
	f, x := q.f, q.X
	switch angle, _ := simplify.Div(q.Hi, halfPi()).Rat(); {
	case angle.IsOne() || angle.Equal(number.Half):
		x = s.fresh(expr.Positive, q)
		norm := simplify.Add(expr.One, simplify.PowInt(x, 2))
		cos := simplify.Pow(norm, expr.MinusHalf)
		sin, value := simplify.Mul(x, cos), function.Atan.Of(x)
		if angle.IsOne() {
			sin, cos, value = simplify.Div(simplify.Mul(expr.Two, x), norm), simplify.Div(simplify.Sub(expr.Two, norm), norm), simplify.Mul(expr.Two, value)
		}
		f = simplify.Subst(simplify.Replace(f, multiples(s.Budget, trigform.Circular, q.X, sin, cos)), q.X, value)
		f = s.tidied(integral{simplify.Mul(f, calculus.Diff(s.Budget, value, x)), breaks.Range{X: x, Lo: expr.Zero, Hi: expr.One}}).f
	case !q.Hi.IsOne():
		return nil
	}
	if !s.converges(q) {
		return nil
	}
	return hyperlog.Integrate(s.oracle(), f, x)
}
