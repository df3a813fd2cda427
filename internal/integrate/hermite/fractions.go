package hermite

import (
	"slices"

	"toi/internal/poly"
)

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

// Split returns the partial fractions of r over the factors that its denominator is stored in. A
// factor is split further so that it either divides one of the given ones or is coprime to all.
func Split(r poly.Frac, x poly.Var, known ...poly.Power) Fractions {
	num, den := r.UniFactors(x)
	for _, factor := range known {
		den = separate(den, factor.Base)
	}
	if len(den) == 0 {
		return Fractions{Polynomial: num}
	}
	var f Fractions
	f.Polynomial, _ = num.DivMod(expandAbove(den, x, num.Degree()))
	for i, factor := range den {
		others := slices.Delete(slices.Clone(den), i, i+1)
		f.add(principalPart(num, factor, others, x))
	}
	return f
}

// expandAbove returns the product of the factors, or anything of higher degree if it exceeds n.
func expandAbove(factors []poly.Power, x poly.Var, n int) poly.Uni {
	ring, degree := factors[0].Base.Ring(), 0
	for _, f := range factors {
		degree += f.Exp * f.Base.Degree(x)
	}
	if degree > n {
		return ring.VarPow(x, n+1).Uni(x)
	}
	return ring.Expand(factors).Uni(x)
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

// principalPart returns the pole at factor of num / (factor * others).
func principalPart(num poly.Uni, factor poly.Power, others []poly.Power, x poly.Var) Pole {
	p, order := factor.Base.Uni(x), factor.Exp
	if p.Degree() == 1 {
		return linearPart(num, p, order, others, x)
	}
	pole := Pole{p, make([]poly.Uni, order)}
	cofactor, inverse := p.Pow(0), p.Pow(0)
	for _, other := range others {
		u := other.Base.Uni(x)
		reciprocal, _ := u.InvMod(p)
		for range other.Exp {
			cofactor, inverse = cofactor.Mul(u), inverse.Mul(reciprocal).Rem(p)
		}
	}
	for k := order; k > 0; k-- {
		pole.Over[k-1] = num.Rem(p).Mul(inverse).Rem(p)
		if k > 1 {
			num = num.Sub(pole.Over[k-1].Mul(cofactor)).Quo(p)
		}
	}
	return pole
}

// linearPart is principalPart for a linear factor p, by power series about its root.
func linearPart(num, p poly.Uni, order int, others []poly.Power, x poly.Var) Pole {
	root := p[0].Div(p[1]).Neg()
	series := num.Taylor(root, order)
	for _, other := range others {
		local := other.Base.Uni(x).Taylor(root, order)
		for range other.Exp {
			series = series.DivSeries(local, order)
		}
	}
	pole := Pole{p, make([]poly.Uni, order)}
	for i, c := range series {
		pole.Over[order-1-i] = poly.NewUni(c.Mul(p[1].Pow(-i)))
	}
	return pole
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
