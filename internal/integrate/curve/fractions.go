package curve

import "toi/internal/poly"

// Fractions is a rational function in partial fractions.
type Fractions struct {
	Polynomial poly.Uni
	Poles      []Pole
}

// A Pole is the sum of Over[k] / Base^(k+1). Base is square-free, and of higher degree than Over[k].
type Pole struct {
	Base poly.Uni
	Over []poly.Uni
}

// PartialFractions returns the partial fractions of r over the factors that its denominator is stored in. A
// factor is split further so that it either divides one of the given ones or is coprime to all.
func PartialFractions(r poly.Frac, x poly.Var, known ...poly.Power) Fractions {
	num, den := r.UniFactors(x)
	for _, factor := range known {
		den = separate(den, factor.Base)
	}
	if len(den) == 0 {
		return Fractions{Polynomial: num}
	}
	num, den = poly.Coprime(num, den, x)
	whole, poles := poly.Apart(num, den, x)
	f := Fractions{Polynomial: whole}
	for _, pole := range poles {
		f.add(Pole{pole.Base.Uni(x), pole.Numerators})
	}
	return f
}

// separate splits each of the factors into its gcd with p and the rest.
func separate(factors []poly.Power, p poly.Poly) []poly.Power {
	var split []poly.Power
	for _, f := range factors {
		if f.Base.Len() > 1 && !f.Base.Equal(p) {
			if g := poly.GCD(f.Base, p); !g.IsConst() && !g.Equal(f.Base) {
				split = append(split, poly.Power{Base: g, Exp: f.Exp})
				f.Base = f.Base.Quo(g)
			}
		}
		split = append(split, f)
	}
	return split
}

// add appends the pole without its leading zeros, unless it is 0.
func (f *Fractions) add(p Pole) {
	for n := len(p.Over); n > 0; n-- {
		if !p.Over[n-1].IsZero() {
			f.Poles = append(f.Poles, Pole{p.Base, p.Over[:n]})
			return
		}
	}
}

// IsZero reports whether f is 0.
func (f Fractions) IsZero() bool { return f.Polynomial.IsZero() && len(f.Poles) == 0 }

// Terms returns the monomials and the fractions that f is the sum of.
func (f Fractions) Terms(x poly.Var) []poly.Frac {
	var terms []poly.Frac
	for i, c := range f.Polynomial {
		if !c.IsZero() {
			terms = append(terms, c.Mul(c.Ring().VarPow(x, i).Frac()))
		}
	}
	for _, pole := range f.Poles {
		reciprocal := pole.Base.Frac(x).Inv()
		for k, over := range pole.Over {
			if !over.IsZero() {
				terms = append(terms, over.Frac(x).Mul(reciprocal.Pow(k+1)))
			}
		}
	}
	return terms
}

// Frac returns f as one fraction.
func (f Fractions) Frac(x poly.Var) poly.Frac { return poly.Sum(f.Terms(x)...) }

// Irreducible returns f with its simple poles split over the irreducible factors of their bases.
func (f Fractions) Irreducible() Fractions {
	split := Fractions{Polynomial: f.Polynomial}
	for _, pole := range f.Poles {
		factors := Factors(pole.Base.Frac(T).Num())
		if len(factors) == 1 || len(pole.Over) > 1 {
			split.add(pole)
			continue
		}
		for _, base := range factors {
			cofactor, _ := pole.Base.Quo(base).InvMod(base)
			split.add(Pole{base, []poly.Uni{pole.Over[0].Mul(cofactor).Rem(base)}})
		}
	}
	return split
}
