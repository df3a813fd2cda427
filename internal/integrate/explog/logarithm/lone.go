package logarithm

import (
	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/simplify"
)

// Parts differentiates a lone logarithm of anything, if the integral of the other factor needs no
// function but circular and hyperbolic ones. That comes before a change of variable, which would
// disguise the logarithm.
var Parts = method.Method{
	Name: "parts", Source: "the integral of v'*log(u) is v*log(u) less that of v*u'/u", Steps: budget.Search, Nesting: budget.Few,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		isLogFree := func(e *expr.Expr) bool {
			return e.Find(func(node *expr.Expr) bool { return node.Kind() == expr.Call && node.Has(x) && !trigform.IsCall(node) }) == nil
		}
		dv, u := simplify.Partition(f, isLogFree)
		if _, _, g := simplify.SplitAffine(u, x); g.Func() != function.Log {
			return nil
		}
		v := c.Integrate(dv, x)
		if v == nil || !isLogFree(v) {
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
