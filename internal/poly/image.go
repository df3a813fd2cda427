package poly

import "toi/internal/poly/modular"

// field returns the prime field in which images are taken.
func (r *Ring) field() modular.Field {
	return modular.Field{P: modular.LargePrime, Budget: r.Budget()}
}

// A sample is a polynomial whose terms are evaluated modulo a prime at a fixed pseudo-random point.
type sample struct {
	Poly
	values []uint64 // nil if the prime divides a denominator
}

func (p Poly) sample() sample {
	p.ring.spend(1 + len(p.terms))
	values := make([]uint64, len(p.terms))
	for i := range p.terms {
		var ok bool
		if values[i], ok = p.terms[i].value(p.ring.field()); !ok {
			return sample{Poly: p}
		}
	}
	return sample{p, values}
}

// value returns t at the sample point, unless the prime divides its denominator.
func (t *Term) value(f modular.Field) (uint64, bool) {
	c, ok := f.Rat(t.Coef)
	for v, n := range t.Mono.Powers {
		c = f.Mul(c, f.Pow(f.Random(uint64(v)), n))
	}
	return c, ok
}

// image returns the polynomial in v that is left when the other variables are at the sample point
// and v is scaled by its own coordinate. It fails if the degree drops.
func (s sample) image(v Var) (modular.Poly, bool) {
	f, image := s.ring.field(), make(modular.Poly, s.Degree(v)+1)
	s.ring.spend(1 + (len(image)+len(s.values))/8)
	for i, c := range s.values {
		n := s.terms[i].Mono.Exp(v)
		image[n] = f.Add(image[n], c)
	}
	return image, image[len(image)-1] != 0
}

// gcdDegree returns an upper bound, nearly always exact, on the degree in v of the gcd.
func gcdDegree(p, q sample, v Var) int {
	a, okA := p.image(v)
	b, okB := q.image(v)
	if !okA || !okB {
		return min(a.Degree(), b.Degree())
	}
	return p.ring.field().GCDDegree(a, b)
}

// Image returns the value of f modulo [modular.LargePrime] at a fixed pseudo-random point. It fails
// at a pole, and if f holds a root, whose relation the point would not obey.
func (f Frac) Image() (uint64, bool) {
	field := f.Ring().field()
	value, ok := f.num.value()
	for _, p := range f.den {
		den, defined := p.Base.value()
		if !defined || den == 0 {
			return 0, false
		}
		value = field.Mul(value, field.Pow(field.Inv(den), p.Exp))
	}
	return value, ok
}

func (p Poly) value() (uint64, bool) {
	field := p.ring.field()
	if p.IsConst() {
		return field.Rat(p.LeadCoef())
	}
	p.ring.spend(1 + len(p.terms))
	var sum uint64
	for i := range p.terms {
		c, ok := p.terms[i].value(field)
		if !ok {
			return 0, false
		}
		sum = field.Add(sum, c)
	}
	return sum, !p.IsAlgebraic()
}
