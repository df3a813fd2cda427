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
	"toi/internal/expr"
	"toi/internal/integrate/hermite"
	"toi/internal/integrate/radical/elementary"
	"toi/internal/integrate/radical/elliptic"
	"toi/internal/integrate/radical/form"
	"toi/internal/integrate/radical/hyper"
	"toi/internal/method"
	"toi/internal/simplify"
)

// Methods are the methods for algebraic integrands, in the order in which to try them.
var Methods = []method.Method{Reduction}

// Reduction integrates a rational function times powers of polynomials.
var Reduction = method.Method{
	Name:   "reduction of radicals",
	Source: "Hermite reduction for a rational logarithmic derivative, then a base integral",
	Steps:  10_000_000,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		if algebra.IsRational(f, x) {
			return nil
		}
		in, ok := form.Read(c, f, x)
		if !ok {
			return nil
		}
		return integrate(in)
	},
}

// integrate returns the integral of R*H, or nil.
func integrate(in form.Integrand) *expr.Expr {
	if in.R.IsZero() {
		return expr.Zero
	}
	if len(in.Powers) == 0 {
		return elementary.Rational(in)
	}
	if in = in.Deflate(); len(in.Powers) == 0 {
		return elementary.Rational(in)
	}
	if p := in.Powers[0]; in.BranchPoints() == 1 && in.Order() == 0 && p.Base.Len() > 1 {
		// In powers of the base, each term has a single factor of the exponent below it.
		written, scale := in.Root(p.Base.Frac(), 1)
		in = in.Substitute(p.Base.Frac().Mul(scale), 1, written)
	}
	integral := reduced(in)
	if integral != nil && !form.IsHypergeometric(integral) {
		return integral
	}
	// A hypergeometric function takes any exponents, so lowering them may only lengthen the answer.
	return form.Best(integral, hyper.Product(in), hyper.Sum(in, hermite.Split(in.R, form.T)))
}

// reduced integrates by Hermite reduction and the base integrals.
func reduced(in form.Integrand) *expr.Expr {
	reduction := hermite.Reduce(in.R, in.LogDerivative(), form.T)
	if reduction.Remainder.IsZero() {
		return in.Integrated(reduction)
	}
	if elliptic.IsCubic(in) {
		if integral := withCubic(in, reduction); integral != nil {
			return integral
		}
	}
	rest := base(in, reduction.Remainder)
	if rest == nil {
		return nil
	}
	return simplify.Add(in.Integrated(reduction), rest)
}

// withCubic completes a reduction for the square root of a cubic.
func withCubic(in form.Integrand, reduction hermite.Reduction) *expr.Expr {
	var best *expr.Expr
	integrated := in.Integrated(reduction)
	for _, a := range elliptic.Cubic(in, reduction.Remainder) {
		algebraic := integrated
		if !a.Algebraic.IsZero() {
			joined := in.Times(a.Algebraic.Add(reduction.Integrated(form.T)))
			algebraic = algebra.Smallest(joined, simplify.Add(integrated, in.Times(a.Algebraic)))
		}
		best = form.Best(best, simplify.Add(algebraic, a.Rest))
	}
	return best
}

// base integrates the remainder of a reduction times H.
func base(in form.Integrand, remainder hermite.Fractions) *expr.Expr {
	if elementary.Fits(in) && (in.Order() == 2 || in.Powers[0].Degree() == 1) {
		return elementary.Integral(in, remainder)
	}
	in = in.With(remainder.Frac(form.T))
	hasPoles := remainder.Poles != nil
	if integral := bySymmetry(in); integral != nil {
		return integral
	}
	if !hasPoles {
		if integral := elliptic.Lemniscatic(in); integral != nil {
			return integral
		}
	}
	if cubic, ok := elliptic.ToCubic(in, hasPoles); ok {
		if integral := withCubic(cubic, hermite.Reduce(cubic.R, cubic.LogDerivative(), form.T)); integral != nil {
			return integral
		}
	}
	return hyper.Sum(in, remainder)
}

// bySymmetry treats an H that is a function of the k-th power of a linear form. It splits R into
// the k classes for which that power is a better variable.
func bySymmetry(in form.Integrand) *expr.Expr {
	if in.Order() != 3 && in.Order() != 4 && in.BranchPoints() == 2 && len(in.Powers) == 2 && in.Merged(true).Period() < 2 {
		return nil // two linear forms are no simpler for being centred
	}
	in, ok := in.Centred()
	if !ok {
		return nil
	}
	var integrals []*expr.Expr
	for _, class := range in.Classes(in.Period()) {
		integral := integrate(class)
		if integral == nil {
			return nil
		}
		integrals = append(integrals, integral)
	}
	return simplify.Add(integrals...)
}
