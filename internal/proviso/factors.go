package proviso

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/simplify"
)

// vanishingFactors returns, in order and once each, the irreducible factors of the divisors that
// can be zero while no parameter is.
func (p finder) vanishingFactors(divisors []*expr.Expr) []*expr.Expr {
	var factors []*expr.Expr
	for _, divisor := range divisors {
		divisor = zeroOf(divisor)
		if !p.canVanish(divisor) {
			continue
		}
		for _, factor := range p.factored(divisor).Factors() {
			base := normalSign(zeroOf(factor.Base()))
			if !factor.Exponent().Is(expr.Negative) && p.canVanish(base) && !slices.ContainsFunc(factors, base.Equal) {
				factors = append(factors, base)
			}
		}
	}
	slices.SortStableFunc(factors, func(a, b *expr.Expr) int {
		if expr.Greater(a, b) {
			return 1
		}
		return -1
	})
	return factors
}

// factored returns a product that is zero wherever the divisor is. It is free of roots if it can
// be, so that one condition a # b^2 stands for sqrt(a) - b and its conjugate.
func (p finder) factored(divisor *expr.Expr) *expr.Expr {
	if divisor.Size() <= len(divisor.Terms())+2 && divisor.FreeOf(expr.I) {
		return divisor
	}
	p.Budget.Share(budget.Trial, func() {
		_ = fail.Tolerate(func() { // else it stays as it is
			divisor = algebra.Factor(p.Budget, divisor)
			if norm := algebra.Norm(p.Budget, divisor); !norm.IsZero() && !norm.Equal(divisor) {
				divisor = algebra.Factor(p.Budget, norm)
			}
		})
	})
	return divisor
}

func normalSign(e *expr.Expr) *expr.Expr {
	if simplify.LooksNegative(e) {
		return simplify.Neg(e)
	}
	return e
}

func (p finder) canVanish(e *expr.Expr) bool {
	if e.IsConstant() || e.IsVariable() && !p.bare || e.Func() == function.Gamma {
		return false
	}
	// A sum of squares of parameters, such as a^2 + b^2, is zero only where they are.
	if e.Kind() == expr.Sum && e.Is(expr.NonNegative) && !slices.ContainsFunc(e.Args(), isCompound) {
		return false
	}
	if e.Kind() == expr.Sum && (hasPositiveRealPart(e) || e.Has(expr.I) && !p.canBothPartsVanish(e)) {
		return false
	}
	return !p.Facts.Traits(e).Has(expr.NonZero)
}

// hasPositiveRealPart knows that a principal square root lies in the right half-plane.
func hasPositiveRealPart(sum *expr.Expr) bool {
	positive := false
	for _, term := range sum.Args() {
		isRoot := term.Coefficient().Is(expr.Positive) && simplify.WithoutCoefficient(term).Exponent().IsRat(1, 2)
		if !isRoot && !term.Is(expr.NonNegative) {
			return false
		}
		positive = positive || term.Is(expr.Positive)
	}
	return positive
}

// canBothPartsVanish is false for u + %i*v with real u and v, one of which cannot be zero.
func (p finder) canBothPartsVanish(e *expr.Expr) bool {
	u, v := simplify.SplitTerms(e, expr.I)
	if v = simplify.Div(v, expr.I); !u.Is(expr.Real) || !v.Is(expr.Real) || u.IsZero() {
		return true
	}
	return p.vanishingFactors([]*expr.Expr{u}) != nil && p.vanishingFactors([]*expr.Expr{v}) != nil
}

func isCompound(term *expr.Expr) bool {
	return slices.ContainsFunc(term.Factors(), func(factor *expr.Expr) bool { return factor.Base().Kind() > expr.Symbol })
}

// zeroOf returns something simpler that is 0 just where e is.
func zeroOf(e *expr.Expr) *expr.Expr {
	switch e.Func() {
	case function.Log:
		return zeroOf(simplify.Add(e.Arg(0), expr.MinusOne))
	case function.Abs, function.Signum:
		return zeroOf(e.Arg(0))
	}
	return e
}
