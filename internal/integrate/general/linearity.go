// Package general holds the methods of a first course, which know no particular kind of function:
// linearity, expansion, changes of variable, and parts. It also moves outside the integral the
// factors whose derivative is zero, such as abs(u)/u.
//
// Each rests on an identity that holds on the whole complex plane, so each is right for every sign
// of the variable and of the parameters.
package general

import (
	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/simplify"
)

// Linearity integrates a sum term by term, and gives up at the first term that fails.
var Linearity = method.Method{Name: "linearity", Source: "the integral of a sum is the sum of the integrals", Try: termwise}

func termwise(c *method.Context, f, x *expr.Expr) *expr.Expr {
	if f.Kind() != expr.Sum {
		return nil
	}
	integrals := make([]*expr.Expr, len(f.Args()))
	for i, term := range f.Args() {
		// No one term may use up what the sum as a whole would need.
		c.Budget.Share(c.Budget.Left()/4*3, func() { integrals[i] = c.Integrate(term, x) })
		if integrals[i] == nil {
			return nil
		}
	}
	return simplify.Add(integrals...)
}

// Regrouping integrates the terms of a sum that can be done alone, and the others together.
var Regrouping = method.Method{
	Name: "linearity", Source: "the terms that fail alone are taken together", Nesting: budget.Once, Gamble: true,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		if f.Kind() != expr.Sum {
			return nil
		}
		var integrals, hard []*expr.Expr
		for _, term := range f.Args() {
			var integral *expr.Expr
			c.Budget.Share(c.Budget.Left()/3, func() { integral = c.Integrate(term, x) })
			if integral != nil {
				integrals = append(integrals, integral)
			} else {
				hard = append(hard, term)
			}
		}
		if integrals == nil || len(hard) == 1 {
			return nil
		}
		return method.Plus(append(integrals, c.Integrate(simplify.Add(hard...), x))...)
	},
}

// Expansion multiplies out the sums among the factors.
var Expansion = method.Method{
	Name: "expansion", Source: "the distributive law", Nesting: budget.Few,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		if f.Kind() == expr.Sum {
			return nil
		}
		// Polynomials are kept whole at first, since most methods take one as a factor.
		polynomial, rest := simplify.Partition(f, func(factor *expr.Expr) bool { return algebra.IsPolynomial(factor, x) })
		expanded := simplify.Distribute(c.Budget, rest, x)
		if expanded.Kind() == expr.Sum {
			expanded = simplify.Map(expanded, func(term *expr.Expr) *expr.Expr { return simplify.Mul(polynomial, term) })
		} else {
			expanded = simplify.Distribute(c.Budget, f, x)
		}
		if expanded.Kind() != expr.Sum {
			return nil
		}
		return c.Integrate(expanded, x)
	},
}

// ImaginaryWaves writes the sines and cosines of a complex argument by exponentials, which may be real.
var ImaginaryWaves = method.Method{
	Name: "waves as exponentials", Source: "Euler's formula", Nesting: budget.Once,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		waves, rest := simplify.Partition(f, func(factor *expr.Expr) bool {
			return (factor.Func() == function.Sin || factor.Func() == function.Cos) && factor.Has(expr.I)
		})
		if waves.IsOne() {
			return nil
		}
		return c.Integrate(simplify.Distribute(c.Budget, simplify.Mul(rest, trigform.Exponential(waves, x)), x), x)
	},
}

// PartialFractions splits the rational factor of a product, and integrates each part times the rest.
var PartialFractions = method.Method{
	Name: "partial fractions", Source: "the rational factor is split", Steps: budget.Search, Nesting: budget.Few, Gamble: true,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		rational, rest := simplify.Partition(f, func(factor *expr.Expr) bool { return algebra.IsRational(factor, x) })
		if rest.IsOne() || algebra.IsPolynomial(rational, x) {
			return nil
		}
		constant, parts := simplify.SplitFactors(algebra.Partfrac(c.Budget, rational, x), x)
		if parts.Kind() != expr.Sum {
			return nil
		}
		return c.Integrate(simplify.Map(parts, func(part *expr.Expr) *expr.Expr { return simplify.Mul(constant, part, rest) }), x)
	},
}

// TranscendentalFractions splits a quotient of polynomials in a logarithm or an exponential. That
// parts what is elementary from what leads to special functions.
var TranscendentalFractions = method.Method{
	Name: "partial fractions", Source: "in a logarithm or an exponential", Steps: budget.Search, Nesting: budget.Once, Gamble: true,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		_, denominator := simplify.Fraction(f)
		kernel := denominator.Find(func(node *expr.Expr) bool {
			return node.Has(x) && (node.Func() == function.Log || node.Kind() == expr.Power && node.Base().FreeOf(x))
		})
		if kernel == nil {
			return nil
		}
		parts := algebra.Partfrac(c.Budget, f, kernel)
		if _, sum := simplify.SplitFactors(parts, x); sum.Kind() != expr.Sum {
			return nil
		}
		return c.Integrate(parts, x)
	},
}

// Cancellation tries again with the integrand as one fraction in lowest terms, factored, so that
// the answer does not depend on whether the user multiplied it out.
var Cancellation = method.Method{
	Name: "cancellation", Source: "the integrand as one fraction, factored", Steps: budget.Search, Nesting: budget.Once, Gamble: true,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		if f.Find(func(node *expr.Expr) bool { return node.Kind() == expr.Sum && node.Has(x) }) == nil {
			return nil
		}
		factored := f
		c.Budget.Share(budget.Trial, func() { factored = algebra.Factor(c.Budget, f) })
		if _, g := simplify.SplitFactors(factored, x); g.Size() >= f.Size() && len(g.Factors()) <= len(f.Factors()) {
			return nil
		}
		return c.Integrate(factored, x)
	},
}
