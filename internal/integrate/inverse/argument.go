package inverse

import (
	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/simplify"
)

// Shift takes a linear argument as the variable, if the amplitude is no longer in that.
var Shift = method.Method{
	Name: "linear substitution", Source: "t = a + b*x",
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr { return asProduct(c, f, x, shift) },
}

func shift(c *method.Context, p product) *expr.Expr {
	c0, c1, ok := algebra.Linear(c.Budget, p.U, p.x)
	if !ok || c0.IsZero() {
		return nil
	}
	u := expr.Fresh(p.U.Traits()&expr.Real, p.amplitude, p.outer, p.Call)
	x := simplify.Div(simplify.Sub(u, c0), c1)
	amplitude := simplify.Replace(p.amplitude, func(node *expr.Expr) *expr.Expr {
		if node.Has(p.x) && (node.Kind() == expr.Sum || node.Kind() == expr.Symbol) && algebra.IsRational(node, p.x) {
			return algebra.Together(c.Budget, simplify.Subst(node, p.x, x))
		}
		return nil
	})
	if _, rest := simplify.SplitFactors(amplitude, u); rest.Size() >= p.amplitude.Size() && !rest.IsOne() {
		return nil
	}
	g := simplify.Mul(amplitude, simplify.Subst(p.outer, p.t, p.Call.Func().Of(u)))
	return method.Times(simplify.Inv(c1), c.Substitute(g, u, p.U))
}

// Proportional integrates a function of an arc of any u, where the amplitude is a multiple of u'/u
// or of the derivative of the arc. The multiplier may be piecewise constant.
var Proportional = method.Method{
	Name: "substitution of the argument", Source: "a factor with zero derivative stands outside the integral",
	Steps: budget.Algorithm, Nesting: budget.Few,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr { return asProduct(c, f, x, proportional) },
}

func proportional(c *method.Context, p product) *expr.Expr {
	rational := algebra.IsRational(p.U, p.x)
	if rational && (!p.IsTangent() || !algebra.IsRational(p.amplitude, p.x)) {
		return nil // the other methods do these
	}
	if k := multiple(c, p.amplitude, calculus.LogDiff(c.Budget, p.U, p.x), p.x); k != nil {
		return method.Times(k, overArgument(c, p))
	}
	if rational {
		return nil
	}
	if k := multiple(c, p.amplitude, calculus.Diff(c.Budget, p.Call, p.x), p.x); k != nil {
		return method.Times(k, c.Substitute(p.outer, p.t, p.Call))
	}
	return nil
}

// overArgument integrates the function of the arc by du/u.
func overArgument(c *method.Context, p product) *expr.Expr {
	a, b, ok := algebra.Linear(c.Budget, p.outer, p.t)
	if ok && p.IsTangent() {
		// By the series, the integral of atanh(z)*dz/z is (li[2](z) - li[2](-z))/2.
		j := p.Unit()
		z := simplify.Mul(j, p.U)
		if p.IsCotangent() {
			z, b = simplify.Div(j, p.U), simplify.Neg(b)
		}
		odd := simplify.Sub(function.Polylog.Of(expr.Two, z), function.Polylog.Of(expr.Two, simplify.Neg(z)))
		return simplify.Add(simplify.Mul(a, function.Log.Of(p.U)), simplify.Mul(b, expr.Half, simplify.Inv(j), odd))
	}
	if algebra.IsRational(p.U, p.x) {
		return nil
	}
	u := expr.Fresh(0, p.amplitude, p.outer, p.Call)
	return c.Substitute(simplify.Div(simplify.Subst(p.outer, p.t, p.Call.Func().Of(u)), u), u, p.U)
}

// multiple returns f/g if that has zero derivative, and else nil.
func multiple(c *method.Context, f, g, x *expr.Expr) *expr.Expr {
	k := simplify.Div(f, g)
	switch {
	case k.FreeOf(x):
		return k
	case !algebra.IsAlgebraic(k, x) || !algebra.IsZero(c.Budget, calculus.LogDiff(c.Budget, k, x)):
		return nil
	}
	if short := algebra.Together(c.Budget, k); short.FreeOf(x) || algebra.Smaller(short, k) {
		return short
	}
	return k
}
