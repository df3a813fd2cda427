package limit

import (
	"slices"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/series"
	"toi/internal/simplify"
)

// Taylor returns the terms of f at a point up to an order, and the conditions under which they hold. If the two
// sides of the point differ, one of those says which is meant: above, unless the facts forbid that or only the
// other is real.
func Taylor(o decide.Oracle, f, x, at *expr.Expr, order number.Rat) (terms []series.Term, provided []*expr.Expr, ok bool) {
	isFinite := !series.IsInfinite(at)
	p := series.Point{At: at, Below: isFinite && o.Is(function.LessEqual.Of(x, at)) == function.Yes}
	isOneSided := !isFinite || p.Below || o.Is(function.GreaterEqual.Of(x, at)) == function.Yes
	o.Facts, o.Generic, f = o.Facts.WithoutSymbol(x), new([]*expr.Expr), decide.WithRationals(o.Budget, f)
	if isFinite {
		if terms, ok = series.Laurent(o, f, x, at, order); ok {
			return terms, exceptions(o, terms, x), true
		}
	}
	if terms, ok = series.Taylor(o, f, x, p, order); !ok {
		return nil, nil, false
	}
	if isOneSided {
		return terms, exceptions(o, terms, x), true
	}
	if slices.ContainsFunc(terms, isComplex) {
		if below, ok := series.Taylor(o, f, x, series.Point{At: at, Below: true}, order); ok && !slices.ContainsFunc(below, isComplex) {
			terms, p.Below = below, true
		}
	}
	rest := simplify.Sub(f, Sum(terms))
	left, ok := series.Taylor(o, simplify.Div(rest, commonFactor(terms)), x, series.Point{At: at, Below: !p.Below}, order)
	if provided = exceptions(o, terms, x); ok && left == nil {
		return terms, provided, true
	}
	sides := [2]*expr.Func{function.GreaterEqual, function.LessEqual}
	if fail.Tolerate(func() { simplify.At(o.Budget, rest, x, at) }, fail.Undefined) != nil {
		sides = [2]*expr.Func{function.Greater, function.Less}
	}
	if p.Below {
		sides[0] = sides[1]
	}
	return terms, append(provided, sides[0].Of(x, at)), true
}

func isComplex(t series.Term) bool {
	return t.Coefficient.Find(func(e *expr.Expr) bool { return e.IsConstant() && decide.Real(nil, e) == function.No }) != nil
}

// commonFactor returns the exponentials and symbolic powers that all the terms have.
func commonFactor(terms []series.Term) *expr.Expr {
	if terms == nil {
		return expr.One
	}
	factor, _ := simplify.Partition(terms[0].Power, func(e *expr.Expr) bool { return !e.Exponent().IsConstant() })
	return factor
}

// Sum adds the terms of a series.
func Sum(terms []series.Term) *expr.Expr {
	products := make([]*expr.Expr, len(terms))
	for i, t := range terms {
		products[i] = simplify.Mul(t.Coefficient, t.Power)
	}
	return simplify.Add(products...)
}

// exceptions returns the conditions on the parameters for the terms to hold.
func exceptions(o decide.Oracle, terms []series.Term, x *expr.Expr) []*expr.Expr {
	coefficients := make([]*expr.Expr, len(terms))
	for i, t := range terms {
		coefficients[i] = t.Coefficient
	}
	return slices.DeleteFunc(conditions(o, expr.ListOf(coefficients...), *o.Generic), func(c *expr.Expr) bool { return c.Has(x) })
}

// Residue returns that of f at a point, or nil unless f has at most a pole there, and the conditions
// under which it holds. That at infinity makes the sum of all residues 0.
func Residue(o decide.Oracle, f, z, at *expr.Expr) (value *expr.Expr, provided []*expr.Expr) {
	if series.IsInfinite(at) {
		f, at = simplify.Neg(simplify.Div(simplify.Subst(f, z, simplify.Inv(z)), simplify.PowInt(z, 2))), expr.Zero
	}
	o.Generic = new([]*expr.Expr)
	terms, ok := series.Laurent(o, decide.WithRationals(o.Budget, f), z, at, number.MinusOne)
	if !ok {
		return nil, nil
	}
	value = expr.Zero
	if n := len(terms); n > 0 && terms[n-1].Power.Equal(simplify.Inv(simplify.Sub(z, at))) {
		value = terms[n-1].Coefficient
	}
	return value, conditions(o, value, *o.Generic)
}
