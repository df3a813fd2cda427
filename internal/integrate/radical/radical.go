// Package radical integrates algebraic functions, and powers with symbolic exponents.
//
// A rational function times powers of polynomials is lowered by Hermite reduction to a few base
// integrals. Their kind depends only on the points at which the powers branch: they are elementary
// for two points, elliptic for the square root of a cubic or quartic and for a few patterns of
// three points, and otherwise hypergeometric. Radicals within sums are first removed by the
// substitutions of package nested.
package radical

import (
	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/integrate/curve"
	"toi/internal/method"
)

// Substitutions returns the methods for radicals within sums, in the order in which to try them.
func Substitutions() []method.Method {
	return []method.Method{Euler, SeveralConjugates, LinearRoot, Conjugates, OverRoot, CriticalPoints}
}

// Reduction integrates a rational function times powers of polynomials.
var Reduction = method.Method{
	Name:   "reduction of radicals",
	Source: "Hermite reduction for a rational logarithmic derivative, then a base integral",
	Steps:  budget.Algorithm,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		if algebra.IsRational(f, x) {
			return nil
		}
		in, ok := read(c, f, x)
		if !ok {
			return nil
		}
		return curve.Integrate(in)
	},
}
