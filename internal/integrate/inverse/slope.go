package inverse

import (
	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/integrate/inverse/arc"
	"toi/internal/method"
	"toi/internal/simplify"
)

// ConstantSlope treats an arc such as atan(cot(a+b*x)) or asin(sin(x)) as the linear form k*x + C
// that it is between its jumps and corners.
var ConstantSlope = method.Method{
	Name: "piecewise linear function", Source: "a function with zero second derivative is k*x + C", Nesting: budget.Few,
	Try: piecewiseLinear,
}

func piecewiseLinear(c *method.Context, f, x *expr.Expr) *expr.Expr {
	a, ok := arc.Find(f, x)
	if !ok || !trigform.Occurs(a.U) {
		return nil
	}
	var slope, square *expr.Expr
	if !c.Budget.Share(budget.Trial, func() { slope, square = slopeOf(c, a, x) }) || square.Has(x) || square.IsZero() {
		return nil
	}
	offset, k := expr.Fresh(0, f), slope
	if slope.Has(x) {
		k = expr.Fresh(0, f, offset)
	}
	line := simplify.Add(simplify.Mul(k, x), offset)
	integral := c.Integrate(simplify.Subst(f, a.Call, line), x)
	if integral == nil {
		return nil
	}
	integral = simplify.Subst(simplify.Subst(integral, line, a.Call), offset, simplify.Sub(a.Call, simplify.Mul(k, x)))
	integral = algebra.Smallest(integral, algebra.Together(c.Budget, integral))
	if k == slope {
		return integral
	}
	return simplify.Replace(integral, func(node *expr.Expr) *expr.Expr {
		if n, ok := node.Exponent().Int(); ok && node.Base().Equal(k) {
			return simplify.Mul(simplify.PowInt(square, n>>1), simplify.PowInt(slope, n&1))
		}
		return nil
	})
}

// slopeOf returns the derivative of an arc and the square of that, simplified.
func slopeOf(c *method.Context, a arc.Arc, x *expr.Expr) (slope, square *expr.Expr) {
	slope = trigform.Simplify(c.Budget, calculus.Diff(c.Budget, a.Call, x))
	return slope, trigform.Simplify(c.Budget, simplify.PowInt(slope, 2))
}
