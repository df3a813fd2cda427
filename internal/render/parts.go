package render

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/simplify"
)

// Terms returns the terms of a sum in the order in which they are displayed: the greatest first,
// but 1-x for -x+1.
func Terms(sum *expr.Expr) []*expr.Expr {
	terms := slices.Clone(sum.Ordered())
	if len(terms) > 2 || terms[0].Coefficient().Is(expr.Negative) || !terms[1].Coefficient().Is(expr.Negative) {
		slices.Reverse(terms)
	}
	return terms
}

// isBelow reports whether a power is displayed below the fraction bar.
func isBelow(base, exponent *expr.Expr) bool {
	return exponent.Coefficient().Is(expr.Negative) && (base != expr.E || exponent.IsRat(-1, 2))
}

// Fraction returns what is displayed above and below the fraction bar of e.
func Fraction(e *expr.Expr) (numerator, denominator *expr.Expr) {
	coefficient, exact := e.Coefficient().Rat()
	var below []*expr.Expr
	for _, factor := range e.SymbolicFactors() {
		base, exponent := factor.Base(), factor.Exponent()
		if exact {
			coefficient, exponent = absorb(coefficient, base, exponent)
		}
		if isBelow(base, exponent) {
			below = append(below, simplify.Pow(base, simplify.Neg(exponent)))
		}
	}
	denominator = simplify.Mul(append(below, expr.Rat(coefficient.Den()))...)
	if denominator.IsOne() {
		return e, denominator
	}
	return simplify.Mul(e, denominator), denominator
}
