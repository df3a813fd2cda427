package poly

import "slices"

// This file treats a Frac as a function of one of its variables.

// Apart returns the polynomial part of f in v, and its partial fractions over irreducible factors.
func (f Frac) Apart(v Var) (whole Uni, poles []Pole) {
	num, den := f.UniFactors(v)
	num, den = Coprime(num, Irreducibles(den), v)
	return Apart(num, den, v)
}

// Frac returns the sum of the partial fractions of the pole, with v for their variable.
func (p Pole) Frac(v Var) (sum Frac) {
	inverse := p.Base.Frac().Inv()
	for _, a := range slices.Backward(p.Numerators) {
		sum = sum.Add(a.Frac(v)).Mul(inverse)
	}
	return sum
}

// Mod returns the polynomial in v of least degree that agrees with f at the roots of m, unless f has
// a pole there.
func (f Frac) Mod(v Var, m Uni) (Uni, bool) {
	num, den := f.UniFactors(v)
	value := num.Rem(m)
	for _, q := range den {
		inverse, ok := q.Base.Uni(v).InvMod(m)
		if !ok {
			return nil, false
		}
		for range q.Exp {
			value = value.Mul(inverse).Rem(m)
		}
	}
	return value, true
}

// Solve returns the v at which f, a quotient of linear forms in v, has the value z.
func (f Frac) Solve(v Var, z Frac) Frac {
	above, below := f.Num().Uni(v), f.Den().Uni(v)
	return z.Mul(below.Coeff(0)).Sub(above.Coeff(0)).Div(above.Coeff(1).Sub(z.Mul(below.Coeff(1))))
}

// FactorsIn returns the factors that [Frac.Split] finds and that hold v.
func (f Frac) FactorsIn(v Var) []Power {
	_, factors := f.Split()
	return slices.DeleteFunc(factors, func(p Power) bool { return !p.Base.Has(v) })
}
