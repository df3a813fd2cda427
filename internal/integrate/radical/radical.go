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
	"toi/internal/integrate/branch"
	"toi/internal/integrate/hermite"
	"toi/internal/integrate/radical/elementary"
	"toi/internal/integrate/radical/elliptic"
	"toi/internal/integrate/radical/form"
	"toi/internal/integrate/radical/hyper"
	"toi/internal/integrate/radical/nested"
	"toi/internal/integrate/radical/torsion"
	"toi/internal/method"
	"toi/internal/simplify"
)

// Substitutions returns the methods for radicals within sums, in the order in which to try them.
func Substitutions() []method.Method {
	return []method.Method{nested.Euler, nested.SeveralConjugates, nested.LinearRoot, nested.Conjugates, nested.OverRoot}
}

// Reduction integrates a rational function times powers of polynomials.
var Reduction = method.Method{
	Name:   "reduction of radicals",
	Source: "Hermite reduction for a rational logarithmic derivative, then a base integral",
	Steps:  4_000_000,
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
	if len(in.Powers) > 0 {
		in = in.Deflate()
	}
	if len(in.Powers) == 0 {
		return elementary.Rational(in)
	}
	if k := in.DenominatorPeriod(); k > 1 && in.Order() == 0 {
		return method.Sum(in.Classes(k), integrate) // for each class, t^k is a better variable
	}
	integral := reduced(inBase(in))
	if integral != nil && branch.LevelOf(integral) < branch.Gauss {
		return integral
	}
	// A hypergeometric function takes any exponents, so lowering them may only lengthen the answer.
	return branch.Best(integral, hyper.Product(in), hyper.Sum(in, hermite.Split(in.R, form.T)))
}

// inBase changes to the base of H, if that is the symbolic power of one linear form. Then each term
// of the integral has a single factor of the exponent below it.
func inBase(in form.Integrand) form.Integrand {
	line := in.Powers[0].Base
	if in.Order() != 0 || in.BranchPoints() != 1 || line.Len() == 1 {
		return in
	}
	written, scale := in.Root(line.Frac(), 1)
	return in.Substitute(line.Frac().Mul(scale), 1, written)
}

// reduced integrates by Hermite reduction and the base integrals.
func reduced(in form.Integrand) *expr.Expr {
	reduction := hermite.Reduce(in.R, in.LogDerivative(), form.T)
	var poles *expr.Expr
	poles, reduction.Remainder = withoutTorsion(in, reduction.Remainder)
	return method.Plus(poles, completed(in, reduction))
}

// withoutTorsion integrates the poles of a remainder if they are elementary on a curve of positive genus.
// It returns their integral, or else 0, and what is left.
func withoutTorsion(in form.Integrand, remainder hermite.Fractions) (*expr.Expr, hermite.Fractions) {
	if remainder.Poles != nil && !elementary.Fits(in) {
		if integral, left := torsion.Poles(in, remainder); integral != nil {
			return integral, hermite.Fractions{Polynomial: left}
		}
	}
	return expr.Zero, remainder
}

// completed adds the base integrals to what a reduction has found.
func completed(in form.Integrand, reduction hermite.Reduction) *expr.Expr {
	if reduction.Remainder.IsZero() {
		return in.Integrated(reduction)
	}
	if elliptic.IsCubic(in) {
		if integral := withCubic(in, reduction); integral != nil {
			return integral
		}
	}
	if rest := base(in, reduction.Remainder); rest != nil {
		return simplify.Add(in.Integrated(reduction), rest)
	}
	return nil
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
		best = branch.Best(best, simplify.Add(algebraic, a.Rest))
	}
	return best
}

// base integrates the remainder of a reduction times H.
func base(in form.Integrand, remainder hermite.Fractions) *expr.Expr {
	if elementary.Fits(in) {
		return elementary.Integral(in, remainder)
	}
	in = in.With(remainder.Frac(form.T))
	if remainder.Poles == nil {
		if integral := elliptic.Lemniscatic(in); integral != nil {
			return integral
		}
	}
	if centred, ok := in.Centred(); ok {
		if integral := method.Sum(centred.Classes(centred.Period()), integrate); integral != nil {
			return integral
		}
	}
	if remainder.Poles == nil {
		if integral, left := torsion.Infinity(in, remainder.Polynomial); integral != nil {
			return method.Plus(integral, completed(in, hermite.Reduction{Remainder: hermite.Fractions{Polynomial: left}}))
		}
	}
	if cubic, ok := elliptic.ToCubic(in); ok {
		if integral := onCubic(cubic, in.Order() == 6); integral != nil {
			return integral
		}
	} else if even, ok := elliptic.ToEven(in); ok {
		return reduced(even)
	}
	return hyper.Sum(in, remainder)
}

// onCubic integrates after a change of variable to the square root of a cubic. If that is a triple
// cover, each pole has become three, and Appell's function is shorter unless they are elementary.
func onCubic(in form.Integrand, triple bool) *expr.Expr {
	reduction := hermite.Reduce(in.R, in.LogDerivative(), form.T)
	poles, left := withoutTorsion(in, reduction.Remainder)
	if triple && reduction.Remainder.Poles != nil && (left.Poles != nil || !left.Polynomial.Coeff(0).IsZero()) {
		return nil
	}
	if reduction.Remainder = left; left.IsZero() {
		return simplify.Add(poles, in.Integrated(reduction))
	}
	return method.Plus(poles, withCubic(in, reduction))
}
