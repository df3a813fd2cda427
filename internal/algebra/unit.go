package algebra

import (
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/simplify"
)

// CommonUnit returns the greatest k of which each value is an integer multiple, or nil. It looks
// negative only if all values do.
func CommonUnit(b *budget.Budget, values []*expr.Expr) *expr.Expr {
	if len(values) == 0 {
		return nil
	}
	first, gcd := values[0], number.One
	for _, value := range values {
		if first.IsZero() || simplify.LooksNegative(first) && !value.IsZero() {
			first = value
		}
	}
	if first.IsZero() {
		return nil
	}
	for _, value := range values {
		ratio := simplify.Div(value, first)
		if !ratio.IsNumeric() {
			ratio = Together(b, ratio)
		}
		r, ok := ratio.Rat()
		if !ok {
			return nil
		}
		gcd = number.GCD(gcd, r)
	}
	return simplify.Scale(first, gcd)
}

// PrimeLogs returns log(base). For an integer it is a sum of logarithms of primes, in which form
// the rates of 4^x and 2^x are seen to be commensurable.
func PrimeLogs(base *expr.Expr) *expr.Expr {
	n, ok := base.Rat()
	if !ok || !n.IsInt() || n.Sign() <= 0 {
		return simplify.Log.Of(base)
	}
	var terms []*expr.Expr
	for _, p := range number.Factor(n) {
		terms = append(terms, simplify.Scale(simplify.Log.Of(expr.Rat(p.Base)), number.Int(p.Exp)))
	}
	return simplify.Add(terms...)
}

// AsOnePower writes a product of powers as one.
func AsOnePower(product *expr.Expr) (base, exponent *expr.Expr) {
	if product.Kind() == expr.Power {
		return product.Base(), product.Exponent()
	}
	var terms []*expr.Expr
	for _, factor := range product.Factors() {
		terms = append(terms, simplify.Mul(factor.Exponent(), PrimeLogs(factor.Base())))
	}
	return expr.E, simplify.Add(terms...)
}
