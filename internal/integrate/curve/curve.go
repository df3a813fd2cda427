package curve

import (
	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/method"
	"toi/internal/simplify"
)

// Integrate returns the integral of R*H, or nil.
func Integrate(in Integrand) *expr.Expr {
	if in.R.IsZero() {
		return expr.Zero
	}
	if len(in.Powers) > 0 {
		in = in.Deflate()
	}
	if len(in.Powers) == 0 {
		return rational(in)
	}
	if k := in.DenominatorPeriod(); k > 1 && in.Order() == 0 {
		return method.Sum(in.Classes(k), Integrate) // for each class, t^k is a better variable
	}
	integral := reduced(inBase(in))
	if integral != nil && algebra.CostOf(integral).Level < algebra.Gauss {
		return integral
	}
	// A hypergeometric function takes any exponents, so lowering them may only lengthen the answer.
	return algebra.Smallest(integral, in.OneSeries(), seriesSum(in, PartialFractions(in.R, T)))
}

// inBase changes to the base of H, if that is the symbolic power of one linear form. Then each term
// of the integral has a single factor of the exponent below it.
func inBase(in Integrand) Integrand {
	line := in.Powers[0].Base
	if in.Order() != 0 || in.BranchPoints() != 1 || line.Len() == 1 {
		return in
	}
	written, scale := in.Root(line.Frac(), 1)
	return in.Substitute(line.Frac().Mul(scale), 1, written)
}

// reduced integrates by Hermite reduction and the base integrals.
func reduced(in Integrand) *expr.Expr {
	reduction := in.Reduce()
	var poles *expr.Expr
	poles, reduction.Remainder = withoutTorsion(in, reduction.Remainder)
	return method.Plus(poles, in.complete(reduction))
}

// withoutTorsion integrates the poles of a remainder if they are elementary on a curve of positive genus.
// It returns their integral, or else 0, and what is left.
func withoutTorsion(in Integrand, remainder Fractions) (*expr.Expr, Fractions) {
	if remainder.Poles != nil && !hasGenusZero(in) {
		if integral, left := torsionPoles(in, remainder); integral != nil {
			return integral, Fractions{Polynomial: left}
		}
	}
	return expr.Zero, remainder
}

// Classical completes a reduction with elementary and elliptic functions, if the curve has genus 0
// or is that of the square root of a cubic or a quartic. Otherwise it returns nil.
func (in Integrand) Classical(reduction Reduction) *expr.Expr {
	if !reduction.Remainder.IsZero() && !hasGenusZero(in) && !in.IsElliptic() {
		return nil
	}
	if integral := in.complete(reduction); integral != nil && algebra.CostOf(integral).Level < algebra.Gauss {
		return integral
	}
	return nil
}

// complete adds the base integrals to what a reduction has found.
func (in Integrand) complete(reduction Reduction) *expr.Expr {
	if reduction.Remainder.IsZero() {
		return in.Integrated(reduction)
	}
	if IsCubic(in) {
		if integral := withCubic(in, reduction); integral != nil {
			return integral
		}
	}
	if rest := baseIntegral(in, reduction.Remainder); rest != nil {
		return simplify.Add(in.Integrated(reduction), rest)
	}
	return nil
}

// withCubic completes a reduction for the square root of a cubic.
func withCubic(in Integrand, reduction Reduction) *expr.Expr {
	return in.WithAnswers(reduction, cubicIntegrals(in, reduction.Remainder)...)
}

// baseIntegral integrates the remainder of a reduction times H.
func baseIntegral(in Integrand, remainder Fractions) *expr.Expr {
	if hasGenusZero(in) {
		return genusZero(in, remainder)
	}
	in = in.With(remainder.Frac(T))
	if remainder.Poles == nil {
		if integral := Lemniscatic(in); integral != nil {
			return integral
		}
	}
	if centred, ok := in.Centred(); ok {
		if integral := method.Sum(centred.Classes(centred.Period()), Integrate); integral != nil {
			return integral
		}
	}
	if remainder.Poles == nil {
		if integral, left := abel(in, remainder.Polynomial); integral != nil {
			return method.Plus(integral, in.complete(Reduction{Remainder: Fractions{Polynomial: left}}))
		}
	}
	if cubic, ok := ToCubic(in); ok {
		if integral := onCubic(cubic, in.Order() == 6); integral != nil {
			return integral
		}
	} else if even, ok := ToEven(in); ok {
		return reduced(even)
	} else if integral := byQuarticRoots(in); integral != nil {
		return integral
	}
	return seriesSum(in, remainder)
}

// onCubic integrates after a change of variable to the square root of a cubic. If that is a triple
// cover, each pole has become three, and Appell's function is shorter unless they are elementary.
func onCubic(in Integrand, triple bool) *expr.Expr {
	reduction := in.Reduce()
	poles, left := withoutTorsion(in, reduction.Remainder)
	if triple && reduction.Remainder.Poles != nil && (left.Poles != nil || !left.Polynomial.Coeff(0).IsZero()) {
		return nil
	}
	if reduction.Remainder = left; left.IsZero() {
		return simplify.Add(poles, in.Integrated(reduction))
	}
	return method.Plus(poles, withCubic(in, reduction))
}
