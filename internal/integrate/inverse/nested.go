package inverse

import (
	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate/general"
	"toi/internal/integrate/inverse/arc"
	"toi/internal/method"
	"toi/internal/simplify"
)

const partsIdentity = "the integral of u*v' is u*v less that of u'*v"

// Nested goes by parts where the derivative of an arc is simpler than its argument, as it is for
// atan(sqrt(x+1)-sqrt(x)), and for an arc spelt as a logarithm, such as log(x+sqrt(x^2+a)).
// Substituting for the argument would leave that in every term of the answer.
var Nested = method.Method{
	Name: "parts", Source: partsIdentity, Steps: budget.Search, Nesting: budget.Few,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		amplitude, u := simplify.Partition(f, func(factor *expr.Expr) bool { return algebra.IsAlgebraic(factor, x) })
		n, _ := u.Exponent().Int()
		if n < 1 || !isNested(c, u.Base(), x) {
			return nil
		}
		ring := algebra.NewRing(c.Budget, x)
		slope := calculus.Diff(c.Budget, u.Base(), x)
		slope = algebra.Smallest(algebra.Together(c.Budget, slope), ring.Expr(ring.Frac(slope).Rationalize()))
		g := c.Integrate(amplitude, x)
		if g == nil || !algebra.IsAlgebraic(g, x) {
			return nil
		}
		rest := c.Integrate(simplify.Mul(expr.Int(-n), g, slope, simplify.PowInt(u.Base(), n-1)), x)
		return method.Plus(simplify.Mul(g, u), rest)
	},
}

// isNested reports whether u is a + b*g(w), where g is an arc and w is not rational, or g is the
// logarithm and w is p + q for a radical q whose square differs from that of p by a constant.
func isNested(c *method.Context, u, x *expr.Expr) bool {
	_, _, u = simplify.SplitAffine(u, x)
	if a, ok := arc.Of(u); ok {
		return !algebra.IsRational(a.U, x)
	}
	if u.Func() != function.Log || u.Arg(0).Kind() != expr.Sum {
		return false
	}
	w := u.Arg(0)
	for _, q := range w.Terms() {
		if algebra.IsAlgebraic(q, x) && !algebra.IsRational(q, x) {
			difference := simplify.Sub(simplify.PowInt(simplify.Sub(w, q), 2), simplify.PowInt(q, 2))
			return algebra.Together(c.Budget, difference).FreeOf(x)
		}
	}
	return false
}

// BesideLogarithm integrates a function of an arc times a logarithm by differentiating the latter.
var BesideLogarithm = method.Method{
	Name: "parts", Source: partsIdentity, Steps: budget.Search, Nesting: budget.Once,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		log, rest := simplify.Partition(f, func(factor *expr.Expr) bool {
			return factor.Func() == function.Log && algebra.IsAlgebraic(factor.Arg(0), x)
		})
		if log.Kind() != expr.Call {
			return nil
		}
		if _, ok := split(rest, x); !ok {
			return nil
		}
		return general.ByParts(c, log, rest, x)
	},
}
