package logarithm

import (
	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate/explog/wave"
	"toi/internal/method"
	"toi/internal/simplify"
)

// Parts differentiates a lone logarithm of anything, if the other factor and its integral are
// algebraic. That comes before a change of variable, which would disguise the logarithm.
var Parts = method.Method{
	Name: "parts", Source: "the integral of v'*log(u) is v*log(u) less that of v*u'/u", Steps: 2_000_000, Nesting: 2,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		dv, u := simplify.Partition(f, func(factor *expr.Expr) bool { return wave.IsAlgebraic(factor, x) })
		if _, _, g := callIn(u, x); g.Func() != function.Log {
			return nil
		}
		v := c.Integrate(dv, x)
		if v == nil || !wave.IsAlgebraic(v, x) {
			return nil
		}
		du := differentials(c, u, x)[0]
		ring := algebra.NewRing(c.Budget, x, du)
		frac := ring.Frac(du)
		var result sum
		result.add(u, v)
		result.add(expr.MinusOne, c.Integrate(simplify.Mul(v, algebra.Smallest(ring.Expr(frac), ring.Expr(frac.Rationalize()), du)), x))
		return result.total()
	},
}
