package definite

import (
	"toi/internal/algebra/trigform"
	"toi/internal/definite/breaks"
	"toi/internal/definite/hyperlog"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// byHyperlogarithms integrates logarithms and their kind from 0 to 1. The tangent of half the angle brings to that
// form an integral over a quadrant, such as a log-sine integral, or one with the root of 1-x^2.
func (s *solver) byHyperlogarithms(q integral) *expr.Expr {
	if !q.Lo.IsZero() || len(s.small) > 0 || s.uses("integral by a parameter") > 0 || s.principal || q.f.Find(hyperlog.IsCall) == nil {
		return nil
	}
	t := s.fresh(expr.Positive, q)
	norm, angle := simplify.Add(expr.One, simplify.PowInt(t, 2)), simplify.Mul(expr.Two, function.Atan.Of(t))
	sin, cos := simplify.Div(simplify.Mul(expr.Two, t), norm), simplify.Div(simplify.Sub(expr.Two, norm), norm)
	c, circle := change{t: t, value: t}, simplify.Sub(expr.One, simplify.PowInt(q.X, 2))
	isCircular := func(e *expr.Expr) bool {
		return e.Base().Equal(circle) && !e.Exponent().Is(expr.Integer) || e.Func() == function.Asin || e.Func() == function.Acos
	}
	switch quadrants := simplify.Div(q.Hi, halfPi()); {
	case quadrants.IsOne():
		c.value, c.known = angle, multiples(s.Budget, trigform.Circular, q.X, sin, cos)
	case quadrants.IsRat(1, 2):
		cos = simplify.Pow(norm, expr.MinusHalf)
		c.value, c.known = function.Atan.Of(t), multiples(s.Budget, trigform.Circular, q.X, simplify.Mul(t, cos), cos)
	case !q.Hi.IsOne():
		return nil
	case q.f.Find(isCircular) != nil:
		c.value, c.known = sin, putting(function.Asin.Of(q.X), angle, function.Acos.Of(q.X), simplify.Sub(halfPi(), angle), circle, simplify.PowInt(cos, 2))
	}
	if !s.converges(q) {
		return nil
	}
	unit := integral{s.changed(q, c), breaks.Range{X: t, Lo: expr.Zero, Hi: expr.One}}
	if c.known != nil {
		unit = s.tidied(unit)
	}
	return hyperlog.Integrate(s.oracle(), unit.f, t)
}
