package helper

import (
	"slices"

	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

func (Context) isMember(e, list *expr.Expr) bool {
	return list.Kind() == expr.List && slices.ContainsFunc(list.Args(), e.Equal)
}

// operator returns the name of the function that e is a call of, or "".
func (Context) operator(e *expr.Expr) *expr.Expr {
	if e.Kind() != expr.Call {
		return expr.Text("")
	}
	return expr.Text(e.Func().Name)
}

// isAlgebraic reports whether e is built from x by sums, products and rational powers.
func (Context) isAlgebraic(e, x *expr.Expr) bool {
	return e.Find(func(part *expr.Expr) bool {
		return part.Has(x) && (part.Kind() == expr.Call || part.Exponent().Kind() != expr.Number)
	}) == nil
}

// isBuiltFrom reports whether e is an algebraic function of one call, of one of the named functions
// of a linear form in x; or free of x.
func (c Context) isBuiltFrom(e, names, x *expr.Expr) bool {
	call := e.Find(func(part *expr.Expr) bool { return part.Kind() == expr.Call && part.Has(x) })
	if call == nil {
		return e.FreeOf(x)
	}
	return c.isMember(c.operator(call), names) && len(c.coefficients(call.Arg(0), x)) == 2 &&
		simplify.Subst(e, call, expr.Fresh(0, e)).FreeOf(x)
}

// isTrigonometric reports whether x occurs in e, but only in circular or hyperbolic functions of linear forms.
func (c Context) isTrigonometric(e, x *expr.Expr) bool {
	only := e.Has(x)
	e.Walk(func(part *expr.Expr) bool {
		if part.Has(x) && (part.Kind() == expr.Call || part.Kind() == expr.Symbol) {
			only = only && trigform.IsCall(part) && len(c.coefficients(part.Arg(0), x)) == 2
			return false
		}
		return only
	})
	return only
}

// isInverseFree reports whether x is under no logarithm, inverse function, series or integral in e.
func (Context) isInverseFree(e, x *expr.Expr) bool {
	inverses := [...]*expr.Func{
		function.Log, function.Polylog, function.LambertW, function.Hypergeometric, function.AppellF1, function.Integrate,
		function.Asin, function.Acos, function.Atan, function.Acot, function.Asec, function.Acsc,
		function.Asinh, function.Acosh, function.Atanh, function.Acoth, function.Asech, function.Acsch,
	}
	return e.Find(func(part *expr.Expr) bool { return slices.Contains(inverses[:], part.Func()) && part.Has(x) }) == nil
}
