package explog

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate/explog/logarithm"
	"toi/internal/method"
	"toi/internal/simplify"
)

// Sums returns the methods for sums that are better taken whole than term by term.
func Sums() []method.Method {
	return []method.Method{refactored, secondDerivative, cancelledPole, logarithm.Waves}
}

// refactored undoes the multiplying out of powers of logarithms, and of the factors of one exponential.
var refactored = method.Method{
	Name: "factoring", Source: "the distributive law", Steps: budget.Algorithm, Nesting: budget.Once,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		if !slices.ContainsFunc(f.Factors(), func(factor *expr.Expr) bool { return sharesKernel(factor.Base(), x) }) {
			return nil
		}
		factored := f
		c.Budget.Share(budget.Scaled(budget.Trial, f.Size()), func() { factored = algebra.Factor(c.Budget, f) })
		if _, g := simplify.SplitFactors(factored, x); 3*g.Size() > 2*f.Size() {
			return nil
		}
		return c.Integrate(factored, x)
	},
}

// sharesKernel reports whether e is a sum in which several terms hold one logarithm or exponential.
func sharesKernel(e, x *expr.Expr) bool {
	if e.Kind() != expr.Sum {
		return false
	}
	kernel := e.Find(func(node *expr.Expr) bool {
		return node.Func() == function.Log && node.Has(x) || algebra.IsExponential(node, x)
	})
	return kernel != nil && len(slices.DeleteFunc(slices.Clone(e.Args()), func(term *expr.Expr) bool { return term.FreeOf(kernel) })) > 1
}

// cancelledPole integrates the term g/L^2 of a sum by parts, if g'/L then cancels the other poles.
var cancelledPole = method.Method{
	Name: "parts", Source: "(g/x)' = g'/x - g/x^2", Steps: budget.Search,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		if f.Kind() != expr.Sum || len(f.Args()) > 3 {
			return nil
		}
		for _, term := range f.Args() {
			pole, g := simplify.Partition(term, func(factor *expr.Expr) bool { return factor.Has(x) && algebra.IsAlgebraic(factor, x) })
			if !pole.Exponent().IsRat(-2, 1) || g.FreeOf(x) {
				continue
			}
			_, slope, ok := algebra.Linear(c.Budget, pole.Base(), x)
			if !ok {
				continue
			}
			part := simplify.Div(g, simplify.Neg(simplify.Mul(slope, pole.Base())))
			rest := algebra.Together(c.Budget, simplify.Sub(f, calculus.Diff(c.Budget, part, x)))
			if _, below := simplify.Fraction(rest); algebra.IsAlgebraic(below, x) && below.Has(x) || rest.Size() > term.Size()+2 {
				continue
			}
			if integral := c.Integrate(rest, x); integral != nil {
				return simplify.Add(part, integral)
			}
		}
		return nil
	},
}
