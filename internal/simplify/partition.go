package simplify

import "toi/internal/expr"

// Partition returns the product of the factors of e that satisfy is, and that of the others.
func Partition(e *expr.Expr, is func(*expr.Expr) bool) (yes, no *expr.Expr) {
	chosen, others := make([]*expr.Expr, 0, 8), make([]*expr.Expr, 0, 8)
	for _, factor := range e.Factors() {
		if is(factor) {
			chosen = append(chosen, factor)
		} else {
			others = append(others, factor)
		}
	}
	return subproduct(chosen), subproduct(others)
}

// SplitAffine writes e as a + b*g, with as much as can be in a and b, which are free of x.
func SplitAffine(e, x *expr.Expr) (a, b, g *expr.Expr) {
	a, e = SplitTerms(e, x)
	b, g = SplitFactors(e, x)
	return a, b, g
}
