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
		if simplify.LooksNegative(first) {
			first = value
		}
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
