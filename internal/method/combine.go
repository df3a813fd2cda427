package method

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/simplify"
)

// An integral that was not found is nil, and so is all that is made from it.

// Times returns k*integral, or nil.
func Times(k, integral *expr.Expr) *expr.Expr {
	if integral == nil {
		return nil
	}
	return simplify.Mul(k, integral)
}

// Plus returns the sum of the integrals, or nil.
func Plus(integrals ...*expr.Expr) *expr.Expr {
	if slices.Contains(integrals, nil) {
		return nil
	}
	return simplify.Add(integrals...)
}

// Sum returns the sum of the integrals of the parts, or nil as soon as one is not found.
func Sum[Part any](parts []Part, integrate func(Part) *expr.Expr) *expr.Expr {
	integrals := make([]*expr.Expr, len(parts))
	for i, part := range parts {
		if integrals[i] = integrate(part); integrals[i] == nil {
			return nil
		}
	}
	return simplify.Add(integrals...)
}
