package radical

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/method"
	"toi/internal/poly"
)

// Conjugates clears the radicals from the sums in a denominator, and integrates the coefficient of
// each product of radicals by itself.
var Conjugates = method.Method{
	Name: conjugatesName, Source: conjugatesSource, Steps: budget.Algorithm, Nesting: budget.Few,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr { return conjugates(c, f, x, 1) },
}

// SeveralConjugates is Conjugates for sums with different radicals, where a substitution for one
// would only complicate the others.
var SeveralConjugates = method.Method{
	Name: conjugatesName, Source: conjugatesSource, Steps: budget.Algorithm, Nesting: budget.Few,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr { return conjugates(c, f, x, 2) },
}

const conjugatesName, conjugatesSource = "conjugates", "1/(u+sqrt(v)) = (u-sqrt(v))/(u^2-v)"

// conjugates integrates an f with a sum of at least so many radicals.
func conjugates(c *method.Context, f, x *expr.Expr, least int) *expr.Expr {
	fits := func(factor *expr.Expr) bool {
		bases := radicands(expr.ListOf(factor), x)
		if least > 1 {
			bases = slices.DeleteFunc(bases, func(base *expr.Expr) bool { return !algebra.IsRational(base, x) })
		}
		return factor.Exponent().Is(expr.Integer) && len(bases) >= least
	}
	if f.Kind() == expr.Sum || !slices.ContainsFunc(f.Factors(), fits) || !isAlgebraic(f, x) {
		return nil
	}
	return method.Sum(byRadicals(c, f, x), func(term *expr.Expr) *expr.Expr { return c.Integrate(term, x) })
}

// byRadicals writes f as a sum of products of radicals times functions without them.
func byRadicals(c *method.Context, f, x *expr.Expr) []*expr.Expr {
	ring := algebra.NewRing(c.Budget, x, f)
	isRoot := func(v poly.Var) bool {
		n, _ := ring.Radicand(v)
		return n > 0 && ring.Kernel(v).Has(x)
	}
	whole := ring.Frac(f)
	whole = whole.Num().Frac().Mul(reciprocal(whole, isRoot))
	parts := []poly.Poly{whole.Num()}
	for _, v := range slices.DeleteFunc(whole.Num().Vars(), func(v poly.Var) bool { return !isRoot(v) }) {
		var split []poly.Poly
		for _, p := range parts {
			for n, coefficient := range p.Coeffs(v) {
				if !coefficient.IsZero() {
					split = append(split, coefficient.Mul(ring.VarPow(v, n)))
				}
			}
		}
		parts = split
	}
	terms := make([]*expr.Expr, len(parts))
	for i, p := range parts {
		terms[i] = ring.Expr(p.Frac().Mul(reciprocal(whole, isRoot)))
	}
	return terms
}

// reciprocal returns 1 over the denominator of f, with the given roots moved to the numerator.
func reciprocal(f poly.Frac, isRoot func(poly.Var) bool) poly.Frac {
	product := f.Ring().Int(1).Frac()
	for _, p := range f.DenFactors() {
		inverse := p.Base.Frac().Inv()
		if slices.ContainsFunc(p.Base.Vars(), isRoot) {
			inverse = inverse.Rationalize()
		}
		product = product.Mul(inverse.Pow(p.Exp))
	}
	return product
}
