package trig

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/integrate/trig/circle"
	"toi/internal/method"
	"toi/internal/simplify"
)

// maxSeparateTerms is the longest sum that is also integrated term by term, for comparison.
const maxSeparateTerms = 4

// reduceSum integrates a sum in one angle as a whole. If it came from multiplying out a product, its
// terms share their base integrals, and they may be harder than their sum.
func reduceSum(c *method.Context, f, x *expr.Expr) *expr.Expr {
	if f.Kind() != expr.Sum {
		return nil
	}
	if _, args, ok := circle.Arguments(f, x); !ok || len(args) > 1 {
		return nil
	}
	whole := reduce(c, f, x)
	if whole == nil || len(f.Args()) > maxSeparateTerms {
		return whole
	}
	separate := method.Sum(f.Args(), func(term *expr.Expr) *expr.Expr {
		constant, rest := simplify.SplitFactors(term, x)
		if rest.IsOne() {
			return simplify.Mul(constant, x)
		}
		return method.Times(constant, reduce(c, rest, x))
	})
	if separate != nil {
		cost := algebra.CostOf(whole)
		if cost.Length += cost.Length / 4; algebra.CostOf(separate).Compare(cost) <= 0 {
			return nil // linearity gives that, with a step for each term
		}
	}
	return whole
}

// withCommonRadicals takes out of each sum among the factors of f the fractional powers that its
// terms share up to integer exponents.
func withCommonRadicals(f, x *expr.Expr) *expr.Expr {
	factors := slices.Clone(f.Factors())
	for i, factor := range factors {
		if _, whole := factor.Exponent().Int(); !whole || factor.Base().Kind() != expr.Sum {
			continue
		}
		terms := slices.Clone(factor.Base().Args())
		common := radicals(terms[0], x)
		for j, term := range terms {
			if terms[j] = simplify.Div(term, common); !radicals(terms[j], x).IsOne() {
				common = expr.One
				break
			}
		}
		if !common.IsOne() {
			factors[i] = simplify.Pow(simplify.Mul(common, simplify.Add(terms...)), factor.Exponent())
		}
	}
	return simplify.Mul(factors...)
}

// radicals returns the product of the factors of a term that hold x and have no integer exponent.
func radicals(term, x *expr.Expr) *expr.Expr {
	return simplify.Mul(slices.DeleteFunc(slices.Clone(term.Factors()), func(factor *expr.Expr) bool {
		_, whole := factor.Exponent().Int()
		return whole || factor.FreeOf(x)
	})...)
}
