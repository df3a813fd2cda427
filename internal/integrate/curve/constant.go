package curve

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// Sign returns the sign of the constant c where that is known. Otherwise it returns the sign that c
// is written with, which chooses between forms that are right for both.
func (s *frame) Sign(c poly.Frac) int {
	if r, ok := c.Rat(); ok {
		return r.Sign()
	}
	sign := 1
	for _, factor := range s.Ring.Expr(c).Factors() {
		n, _ := factor.Exponent().Int()
		if b := factor.Base(); n%2 != 0 && (s.Is(b, expr.Negative) || simplify.LooksNegative(b) && !s.Is(b, expr.Positive)) {
			sign = -sign
		}
	}
	return sign
}

// Is reports whether e is known to have the traits.
func (s *frame) Is(e *expr.Expr, traits expr.Traits) bool {
	return e.Is(traits) || s.C.Facts.Traits(e).Has(traits)
}

// IsPositive reports whether the constant c is known to be positive, unless it is 0.
func (s *frame) IsPositive(c poly.Frac) bool { return s.Is(s.Ring.Expr(c), expr.NonNegative) }

// Radical returns an n-th root of the constant c, on any branch.
func (s *frame) Radical(c poly.Frac, n int) *expr.Expr {
	if r, ok := c.Rat(); ok && r.Sign() > 0 {
		return simplify.Pow(expr.Rat(r), expr.Frac(1, n))
	}
	return trigform.Root(s.C.Budget, nil, s.Ring.Expr(c), n)
}

// Scaled returns c*e, with the constant factors of e joined to c where that is shorter.
func (s *frame) Scaled(c poly.Frac, e *expr.Expr) *expr.Expr {
	plain := simplify.Mul(s.Ring.Expr(c), e)
	constant, rest := simplify.SplitFactors(plain, s.X)
	if len(constant.Args()) == 0 || constant.Find(func(n *expr.Expr) bool { return n.Kind() == expr.Sum }) == nil {
		return plain
	}
	return simplify.Mul(algebra.Product(constant), rest)
}

// CommonFactor returns a constant that is worth taking out of a sum with these coefficients.
func (s *frame) CommonFactor(coefficients ...poly.Frac) poly.Frac {
	coefficients = slices.DeleteFunc(slices.Clone(coefficients), poly.Frac.IsZero)
	if len(coefficients) == 0 {
		return s.Int(1)
	}
	nums, reciprocal := poly.CommonDenominator(coefficients)
	common := nums[0]
	for _, p := range nums[1:] {
		common = poly.GCD(common, p)
	}
	return common.Frac().Mul(reciprocal)
}
