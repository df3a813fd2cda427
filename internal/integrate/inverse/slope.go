package inverse

import (
	"toi/internal/algebra"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate/inverse/arc"
	"toi/internal/method"
	"toi/internal/simplify"
)

// ConstantSlope treats an arc such as atan(cot(a+b*x)) or asin(sin(x)) as the linear form k*x + C
// that it is between its jumps and corners.
var ConstantSlope = method.Method{
	Name: "piecewise linear function", Source: "a function with zero second derivative is k*x + C", Nesting: 2,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		a, ok := arc.Find(f, x)
		if !ok {
			return nil
		}
		slope := constantSlope(c, a, x)
		if slope == nil {
			return nil
		}
		offset := expr.Fresh(0, f)
		k := slope
		if slope.Has(x) {
			k = expr.Fresh(0, f, offset)
		}
		line := simplify.Add(simplify.Mul(k, x), offset)
		integral := c.Integrate(simplify.Subst(f, a.Call, line), x)
		if integral == nil {
			return nil
		}
		integral = inLine(c, simplify.Subst(integral, line, a.Call), a.Call, offset, simplify.Sub(a.Call, simplify.Mul(k, x)))
		return simplify.Subst(integral, k, slope)
	},
}

// inLine writes value for the offset in e, multiplied out if that is shorter.
func inLine(c *method.Context, e, call, offset, value *expr.Expr) *expr.Expr {
	e = simplify.Subst(e, offset, value)
	if e.Has(call) && e.Size() < 400 {
		return algebra.Smallest(e, algebra.Together(c.Budget, e))
	}
	return e
}

// constantSlope returns the derivative of an arc, if its argument is a function of a linear form that
// satisfies the same differential equation as the arc's own inverse, up to a constant factor.
func constantSlope(c *method.Context, a arc.Arc, x *expr.Expr) *expr.Expr {
	if a.U.Kind() != expr.Call || len(a.U.Args()) != 1 {
		return nil
	}
	_, rate, ok := algebra.Linear(c.Budget, a.U.Arg(0), x)
	if !ok {
		return nil
	}
	sign, ok := undoes[[2]*expr.Func{a.Call.Func(), a.U.Func()}]
	switch {
	case !ok:
		return nil
	case sign == 0:
		return calculus.Diff(c.Budget, a.Call, x)
	}
	return simplify.Mul(expr.Int(sign), rate)
}

// undoes lists the f and g for which f(g(x)) has the slope 1 or -1, or each in turn, shown as 0.
var undoes = map[[2]*expr.Func]int{
	{function.Atan, function.Tan}: 1, {function.Atan, function.Cot}: -1,
	{function.Acot, function.Cot}: 1, {function.Acot, function.Tan}: -1,
	{function.Atanh, function.Tanh}: 1, {function.Atanh, function.Coth}: 1,
	{function.Acoth, function.Coth}: 1, {function.Acoth, function.Tanh}: 1,
	{function.Asin, function.Sin}: 0, {function.Asin, function.Cos}: 0,
	{function.Acos, function.Cos}: 0, {function.Acos, function.Sin}: 0,
	{function.Asec, function.Sec}: 0, {function.Asec, function.Csc}: 0,
	{function.Acsc, function.Csc}: 0, {function.Acsc, function.Sec}: 0,
}
