package differential

import (
	"slices"

	"toi/internal/algebra/trigform"
	"toi/internal/number"
	"toi/internal/poly"
)

// Conjugate returns f with -%i for %i, and 1/t for each t = %e^(%i*u) that came from a sine. It takes the
// other generators as real. That is only formal: if they are not, it is an automorphism all the same.
func (k *Field) Conjugate(f poly.Frac) poly.Frac {
	if !k.hasI || f.IsZero() {
		return f
	}
	num, shift := k.mirror(f.Num())
	result := num.Frac().Mul(k.Term(number.One, shift).Frac().Inv())
	for _, p := range f.DenFactors() {
		base, shift := k.mirror(p.Base)
		result = result.Mul(base.Frac().Inv().Mul(k.Term(number.One, shift).Frac()).Pow(p.Exp))
	}
	return k.withRootsTimes(result, func(scale poly.Frac) poly.Frac { return k.Conjugate(scale).Div(scale) })
}

// mirror returns the conjugate of p as q/shift.
func (k *Field) mirror(p poly.Poly) (q poly.Poly, shift poly.Monomial) {
	for v, n := range p.Degrees().Powers {
		if k.generators[v].family == trigform.Circular {
			shift = shift.With(v, n)
		}
	}
	terms := slices.Clone(p.Terms())
	for i, t := range terms {
		for v, n := range shift.Powers {
			terms[i].Mono = terms[i].Mono.With(v, n-t.Mono.Exp(v))
		}
		if t.Mono.Exp(imaginary) == 1 {
			terms[i].Coef = t.Coef.Neg()
		}
	}
	return k.FromTerms(terms), shift
}

// IsReal reports whether f is its own conjugate.
func (k *Field) IsReal(f poly.Frac) bool { return k.Conjugate(f).Equal(f) }

// IsRealTower reports whether conjugation commutes with the derivative.
func (k *Field) IsRealTower() bool {
	return !slices.ContainsFunc(k.Monomials, func(t Monomial) bool {
		if k.generators[t.Var].family == trigform.Circular {
			return !k.Re(t.Slope).IsZero()
		}
		if t.Order > 0 {
			return !k.IsReal(t.Argument)
		}
		return !k.IsReal(t.Slope)
	})
}

// Re returns the real part of f.
func (k *Field) Re(f poly.Frac) poly.Frac {
	if conjugate := k.Conjugate(f); !conjugate.Equal(f) {
		return f.Add(conjugate).Scale(number.Half)
	}
	return f
}

// Im returns the imaginary part of f.
func (k *Field) Im(f poly.Frac) poly.Frac {
	return k.Conjugate(f).Sub(f).Mul(k.Var(imaginary).Frac()).Scale(number.Half)
}

// IsCircular reports whether the monomial of a level came from a circular function.
func (k *Field) IsCircular(level int) bool {
	return k.generators[k.Monomials[level].Var].family == trigform.Circular
}

// Balanced returns p without its exponential factors, and with the exponents of its waves as nearly
// symmetric as can be. It is made real if a constant factor can do that.
func (k *Field) Balanced(p poly.Poly) poly.Frac {
	f, values := p.Frac(), k.unscaled(p.Frac()).Num()
	sums, greatest := centre(values, k.IsMonomial), values.Degrees()
	for _, t := range k.Monomials {
		if n := sums.Exp(t.Var); k.isWave(t.Var) {
			f = f.Mul(k.Var(t.Var).Frac().Pow(-n / 2))
		} else if !t.Exponent.IsZero() {
			f = f.Mul(k.Var(t.Var).Frac().Pow(greatest.Exp(t.Var) - n))
		}
	}
	return k.RealMultiple(f)
}

// RealMultiple returns a constant multiple of f that is real, or else f.
func (k *Field) RealMultiple(f poly.Frac) poly.Frac {
	conjugate := k.Conjugate(f)
	if conjugate.Equal(f) || len(k.Relations([]poly.Frac{f, conjugate})) == 0 {
		return f
	}
	if re := k.Re(f); !re.IsZero() {
		return re
	}
	return k.Im(f)
}
