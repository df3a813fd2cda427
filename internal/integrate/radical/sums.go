package radical

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/method"
	"toi/internal/simplify"
)

// Sums takes together the terms of a sum that have the same radicals, as those of a product that was
// multiplied out do. Their base integrals may cancel.
var Sums = method.Method{
	Name: "like radicals", Source: "terms with the same radicals are reduced together",
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		if f.Kind() != expr.Sum || !isAlgebraic(f, x) {
			return nil
		}
		var groups expr.Map[[]*expr.Expr]
		worthwhile := false
		for _, term := range f.Args() {
			c.Budget.Spend(4 * len(term.Args()))
			radicals := radicalPart(term, x)
			like, _ := groups.Get(radicals)
			groups.Set(radicals, append(like, simplify.Div(term, radicals)))
			worthwhile = worthwhile || like != nil && slices.ContainsFunc(radicals.Factors(), isOfSum)
		}
		if !worthwhile {
			return nil
		}
		var integrals []*expr.Expr
		for radicals, like := range groups.All {
			g := simplify.Mul(radicals, withCommonPower(c, simplify.Add(like...), x))
			var integral *expr.Expr
			if len(like) == 1 || radicals.IsOne() {
				integral = c.Integrate(g, x)
			} else {
				integral = c.Attempt(Reduction, g, x)
			}
			if integral == nil {
				return nil
			}
			integrals = append(integrals, integral)
		}
		return simplify.Add(integrals...)
	},
}

// withCommonPower takes the common factor out of a sum that has symbolic powers of x.
func withCommonPower(c *method.Context, sum, x *expr.Expr) *expr.Expr {
	if sum.Kind() != expr.Sum || sum.Find(func(e *expr.Expr) bool { return e.Base().Equal(x) && !e.Exponent().IsNumeric() }) == nil {
		return sum
	}
	return algebra.Together(c.Budget, sum)
}

func isOfSum(power *expr.Expr) bool {
	return power.Base().Find(func(e *expr.Expr) bool { return e.Kind() == expr.Sum }) != nil
}

// radicalPart returns the product of the powers in a term, other than those of x itself, without the
// integer parts of their exponents.
func radicalPart(term, x *expr.Expr) *expr.Expr {
	var powers []*expr.Expr
	for _, factor := range term.Factors() {
		if base, exponent := factor.Base(), factor.Exponent(); base.Has(x) && !base.Equal(x) {
			constant, _ := exponent.Terms()[0].Rat()
			powers = append(powers, simplify.Pow(base, simplify.Sub(exponent, expr.Rat(constant.Floor()))))
		}
	}
	return simplify.Mul(powers...)
}
