// Package inverse integrates the inverse circular and hyperbolic functions, called arcs here.
//
// For an arc t of a rational function of x, an integrand is an algebraic amplitude times a function
// of t. A natural power of a + b*t goes by parts: Hermite reduction integrates what it can of the
// amplitude, and since t' is algebraic, that leaves a lower power. Simple poles, and all other
// functions of t, go by the substitution that undoes the arc. An exponential of an arc is often
// algebraic itself.
//
// Radicals are used only through their squares and logarithmic derivatives, and the answer is
// written with those of the question. A quotient such as sqrt(d-d*x^2)/sqrt(1-x^2) is constant
// between its jumps and stands outside the integral, so answers hold for every sign.
package inverse

import (
	"toi/internal/expr"
	"toi/internal/integrate/inverse/arc"
	"toi/internal/method"
	"toi/internal/simplify"
)

// Methods returns those for an algebraic amplitude times a function of one arc, in the order in
// which to try them.
func Methods() []method.Method {
	return []method.Method{ConstantSlope, Proportional, Shift, Exponential, Parts, Substitution, HalfAngle}
}

// A product is an integrand as an amplitude times a function of an arc.
type product struct {
	arc.Arc
	x, amplitude *expr.Expr
	t, outer     *expr.Expr // a new variable for the arc, and the function of that
}

// split reads f as a product, if x occurs nowhere beside the arc in the factors that hold it.
func split(f, x *expr.Expr) (product, bool) {
	a, ok := arc.Find(f, x)
	if !ok {
		return product{}, false
	}
	t := expr.Fresh(a.Call.Traits()&expr.Real, f)
	outer, amplitude := simplify.Partition(f, func(factor *expr.Expr) bool { return factor.Has(a.Call) })
	outer = simplify.Subst(outer, a.Call, t)
	return product{a, x, amplitude, t, outer}, outer.FreeOf(x)
}

// asProduct integrates f by a function that takes products.
func asProduct(c *method.Context, f, x *expr.Expr, try func(*method.Context, product) *expr.Expr) *expr.Expr {
	if p, ok := split(f, x); ok {
		return try(c, p)
	}
	return nil
}
