package general

import (
	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/simplify"
)

// A factor with zero derivative is constant between its jumps, so it may stand outside the integral.
// (c*u^n*v^m)^p and u^(n*p)*v^(m*p) have the same logarithmic derivative, so their quotient is one.

const zeroDerivative = "a factor with zero derivative stands outside the integral"

// withFactorsReplaced integrates f with each factor replaced by its model, if it has one.
func withFactorsReplaced(c *method.Context, f, x *expr.Expr, model func(factor *expr.Expr) *expr.Expr) *expr.Expr {
	var outside, inside []*expr.Expr
	for _, factor := range f.Factors() {
		if m := model(factor); m != nil && !m.Equal(factor) {
			outside, factor = append(outside, factor, simplify.Inv(m)), m
		}
		inside = append(inside, factor)
	}
	if outside == nil {
		return nil
	}
	integral := c.Integrate(simplify.Mul(inside...), x)
	if integral == nil {
		return nil
	}
	return timesEachTerm(integral, simplify.Mul(outside...))
}

// spread returns the product of b^(n*p) over the factors b^n of base that hold x.
func spread(base, p, x *expr.Expr) *expr.Expr {
	_, rest := simplify.SplitFactors(base, x)
	var powers []*expr.Expr
	for _, factor := range rest.Factors() {
		powers = append(powers, simplify.Pow(factor.Base(), simplify.Mul(factor.Exponent(), p)))
	}
	return simplify.Mul(powers...)
}

// isRadical reports whether e is a power with a constant exponent that is no integer.
func isRadical(e, x *expr.Expr) bool {
	return e.Kind() == expr.Power && !e.Exponent().Is(expr.Integer) && e.Exponent().FreeOf(x)
}

// Signs moves outside the factors abs(u)^p/u^p and signum(u).
var Signs = method.Method{
	Name: "sign factor", Source: zeroDerivative,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		return withFactorsReplaced(c, f, x, func(factor *expr.Expr) *expr.Expr {
			base := factor.Base()
			switch {
			case base.Kind() != expr.Call || len(base.Args()) != 1 || factor.Exponent().Has(x) || base.Has(expr.I):
				return nil
			case base.Func() == function.Abs:
				return simplify.Pow(base.Arg(0), factor.Exponent())
			case base.Func() == function.Signum:
				return expr.One
			}
			return nil
		})
	},
}

// NestedPowers replaces (c*u^n)^p by u^(n*p), and a root of a perfect power likewise.
var NestedPowers = method.Method{
	Name: "power of a power", Source: zeroDerivative, Nesting: budget.Few,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		return withFactorsReplaced(c, f, x, func(factor *expr.Expr) *expr.Expr {
			if !isRadical(factor, x) {
				return nil
			}
			base := factor.Base()
			if base.Kind() == expr.Sum && len(base.Args()) > 2 && algebra.IsRational(base, x) {
				base = algebra.Factor(c.Budget, base)
			}
			if _, rest := simplify.SplitFactors(base, x); rest.Kind() != expr.Power {
				return nil
			}
			return spread(base, factor.Exponent(), x)
		})
	},
}

// SplitPowers replaces a root or symbolic power of anything that factors by the powers of its factors.
var SplitPowers = method.Method{
	Name: "power of a product", Source: zeroDerivative, Steps: budget.Search, Nesting: budget.Few,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		return withFactorsReplaced(c, f, x, func(factor *expr.Expr) *expr.Expr {
			if !isRadical(factor, x) {
				return nil
			}
			base := factor.Base()
			if base.Kind() == expr.Sum {
				base = algebra.Factor(c.Budget, base)
				if _, rest := simplify.SplitFactors(base, x); rest.Kind() == expr.Sum {
					return nil
				}
			}
			return spread(base, factor.Exponent(), x)
		})
	},
}
