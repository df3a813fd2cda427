package general

import (
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/method"
)

// Derivative lowers by one the order of an unevaluated derivative.
var Derivative = method.Method{
	Name: "derivative", Source: "the integral of g' is g",
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		if f.Func() != function.Diff {
			return nil
		}
		g, lowered := f.Arg(0), false
		for orders := f.Args()[1:]; len(orders) > 0; orders = orders[2:] {
			n, ok := orders[1].Int()
			if !ok || n < 1 || !orders[0].IsVariable() {
				return nil
			}
			if orders[0].Equal(x) && !lowered {
				n, lowered = n-1, true
			}
			for range n {
				g = calculus.Diff(c.Budget, g, orders[0])
			}
		}
		if !lowered {
			return nil
		}
		return g
	},
}
