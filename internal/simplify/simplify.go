// Package simplify holds the constructors that make canonical expressions.
//
// Every rewrite holds on the principal branch for all values, given the operands' [expr.Traits].
// The canonical forms, each with a shape that they forbid:
//
//   - A sum has two or more terms: at most one number, which is first and not 0, then terms that
//     differ in more than their coefficients (x+2*x), sorted by [expr.CompareTerms]. None is a sum.
//   - A product has two or more factors: at most one number, which is first and neither 0 nor 1,
//     then factors with distinct bases (x*x^n), sorted by base. None is a product. It is not
//     minus a sum (-(a+b)).
//   - A power has an exponent other than 0 and 1. If that is an integer, the base is no number,
//     product or power ((a*b)^2). Otherwise the base has no factor known to be nonnegative
//     (sqrt(2*x)) and is no fraction ((2/3)^x).
//   - An integer's exponent has a numeric part in [0, 1) (2^(3/2), 1/sqrt(2), 2^(x+1)), so that
//     like terms are collected. The renderers move the coefficient back in, as Maxima shows it.
//
// Differences are sums, quotients are products, and sqrt(u) and exp(u) are powers.
package simplify

import (
	"toi/internal/expr"
	"toi/internal/number"
)

// Neg returns -e.
func Neg(e *expr.Expr) *expr.Expr { return Scale(e, number.MinusOne) }

// Sub returns a - b.
func Sub(a, b *expr.Expr) *expr.Expr { return Add(a, Neg(b)) }

// Inv returns 1/e.
func Inv(e *expr.Expr) *expr.Expr { return Pow(e, expr.MinusOne) }

// Div returns a / b.
func Div(a, b *expr.Expr) *expr.Expr { return Mul(a, Inv(b)) }

// PowInt returns e^n.
func PowInt(e *expr.Expr, n int) *expr.Expr { return Pow(e, expr.Int(n)) }

// Sqrt returns the principal square root of e.
func Sqrt(e *expr.Expr) *expr.Expr { return Pow(e, expr.Half) }

// Exp returns %e^e.
func Exp(e *expr.Expr) *expr.Expr { return Pow(expr.E, e) }

// Scale returns r*e.
func Scale(e *expr.Expr, r number.Rat) *expr.Expr {
	if r.IsOne() {
		return e
	}
	return withCoefficient(e, mulNumbers(e.Coefficient(), expr.Rat(r)))
}

// LooksNegative reports whether e is displayed with a leading minus sign, taking the terms of a
// sum in Maxima's order. It holds for exactly one of e and -e, unless they are 0.
func LooksNegative(e *expr.Expr) bool {
	terms := e.Terms()
	for _, term := range terms[1:] {
		if hasMinus(term) != hasMinus(terms[0]) {
			return hasMinus(e.Leading())
		}
	}
	return hasMinus(terms[0])
}

func hasMinus(term *expr.Expr) bool { return term.Coefficient().Is(expr.Negative) }

// WithoutCoefficient returns e divided by its numeric coefficient.
func WithoutCoefficient(e *expr.Expr) *expr.Expr {
	if e.Coefficient().IsOne() {
		return e
	}
	return withCoefficient(e, expr.One)
}

// WithoutFactor returns the product of all factors of e but the i-th.
func WithoutFactor(e *expr.Expr, i int) *expr.Expr {
	factors := e.Factors()
	return subproduct(append(append(make([]*expr.Expr, 0, 8), factors[:i]...), factors[i+1:]...))
}

// SplitFactors returns the product of the factors of e that are free of x, and that of the others.
func SplitFactors(e, x *expr.Expr) (free, rest *expr.Expr) {
	return split(e, x, expr.Product, expr.One)
}

// SplitTerms returns the sum of the terms of e that are free of x, and that of the others.
func SplitTerms(e, x *expr.Expr) (free, rest *expr.Expr) {
	return split(e, x, expr.Sum, expr.Zero)
}

func split(e, x *expr.Expr, kind expr.Kind, neutral *expr.Expr) (free, rest *expr.Expr) {
	if e.FreeOf(x) {
		return e, neutral
	}
	if e.Kind() != kind {
		return neutral, e
	}
	without, with := make([]*expr.Expr, 0, 8), make([]*expr.Expr, 0, 8)
	for _, arg := range e.Args() {
		if arg.FreeOf(x) {
			without = append(without, arg)
		} else {
			with = append(with, arg)
		}
	}
	switch {
	case len(without) == 0:
		return neutral, e
	case kind == expr.Sum:
		return Add(without...), Add(with...)
	}
	return subproduct(without), subproduct(with)
}

// Fraction returns the factors of e that are displayed above and below a fraction bar.
func Fraction(e *expr.Expr) (numerator, denominator *expr.Expr) {
	var above, below []*expr.Expr
	for _, factor := range e.Factors() {
		if r, ok := factor.Rat(); ok {
			above, below = append(above, expr.Rat(r.Num())), append(below, expr.Rat(r.Den()))
		} else if factor.Exponent().Coefficient().Is(expr.Negative) {
			below = append(below, Inv(factor))
		} else {
			above = append(above, factor)
		}
	}
	return Mul(above...), Mul(below...)
}
