package poly

import (
	"slices"

	"toi/internal/fail"
)

// A Pole is the partial fractions over the powers of one factor: the sum of
// Numerators[i] / Base^(i+1), each numerator of lower degree than Base.
type Pole struct {
	Base       Poly
	Numerators []Uni
}

// Apart returns the polynomial part and the partial fractions of num over the product of the powers,
// which hold v and are pairwise coprime. Factors that meet only by a relation of the ring make it
// fail with a division by zero: see [Coprime].
func Apart(num Uni, den []Power, v Var) (whole Uni, poles []Pole) {
	bases, degree := make([]Uni, len(den)), 0
	for i, p := range den {
		bases[i] = p.Base.Uni(v)
		degree += p.Exp * bases[i].Degree()
	}
	for i, p := range den {
		series := num.Digits(bases[i], p.Exp)
		for j, q := range den {
			if j != i {
				divideDigits(series, bases[i], bases[j], q.Exp)
			}
		}
		slices.Reverse(series)
		poles = append(poles, Pole{p.Base, series})
	}
	if num.Degree() < degree {
		return nil, poles
	}
	// At infinity the polynomial part is the start of a power series in 1/v.
	whole = reversed(num)
	n := num.Degree() - degree + 1
	for i, p := range den {
		for range p.Exp {
			whole = whole.DivSeries(reversed(bases[i]), n)
		}
	}
	return reversed(whole).MulPower(n - len(whole)), poles
}

func reversed(u Uni) Uni {
	u = slices.Clone(u)
	slices.Reverse(u)
	return NewUni(u...)
}

// Digits returns the first n polynomials d[i], of lower degree than base, with u = sum d[i]*base^i.
func (u Uni) Digits(base Uni, n int) []Uni {
	digits := make([]Uni, n)
	if base.Degree() == 1 && base[0].IsZero() && base[1].IsOne() {
		for i := range digits {
			digits[i] = NewUni(u.Coeff(i))
		}
		return digits
	}
	for i := range digits {
		u, digits[i] = u.DivMod(base)
	}
	return digits
}

// divideDigits divides a series in powers of base by q^exp, in place.
func divideDigits(series []Uni, base, q Uni, exp int) {
	divisor := q.Digits(base, min(len(series), q.Degree()/base.Degree()+1))
	inverse, ok := divisor[0].InvMod(base)
	if !ok {
		fail.With(fail.Undefined, "division by zero")
	}
	for range exp {
		for i := range series {
			series[i] = series[i].Mul(inverse).Rem(base)
			for j, d := range divisor[:min(len(divisor), len(series)-i)] {
				if j == 0 && (base.Degree() == 1 || i+1 == len(series)) {
					continue // nothing is carried
				}
				carry, digit := series[i].Mul(d).DivMod(base)
				if j > 0 {
					series[i+j] = series[i+j].Sub(digit)
				}
				if i+j+1 < len(series) {
					series[i+j+1] = series[i+j+1].Sub(carry)
				}
			}
		}
	}
}

// Coprime rewrites num/den so that the factors of den are square-free and pairwise coprime in v even
// by the relations of the ring, by which x+%i divides x^2+1.
func Coprime(num Uni, den []Power, v Var) (Uni, []Power) {
	if !slices.ContainsFunc(den, func(p Power) bool { return p.Base.IsAlgebraic() }) {
		return num, den
	}
	var done []Power
	todo := slices.Clone(den)
	// replace queues g^exp and (p/g)^exp for p^exp.
	replace := func(p Power, g Uni) {
		rest := p.Base.Uni(v)
		for _, part := range []Uni{g, rest.Quo(g)} {
			if part.Degree() > 0 {
				base := part.Monic().Frac(v).num.primitive()
				todo, rest = append(todo, Power{base, p.Exp}), rest.Quo(base.Uni(v))
			}
		}
		num = num.Scale(rest[0].Pow(-p.Exp))
	}
next:
	for len(todo) > 0 {
		p := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		u := p.Base.Uni(v)
		if g := u.GCD(u.Diff()); g.Degree() > 0 {
			replace(p, g)
			continue
		}
		for i, q := range done {
			w := q.Base.Uni(v)
			switch g := u.GCD(w); {
			case g.Degree() == 0:
				continue
			case len(g) == len(u) && len(g) == len(w):
				num, done[i].Exp = num.Scale(w.Lead().Div(u.Lead()).Pow(p.Exp)), q.Exp+p.Exp
			default:
				done = slices.Delete(done, i, i+1)
				replace(p, g)
				replace(q, g)
			}
			continue next
		}
		done = append(done, p)
	}
	return num, done
}
