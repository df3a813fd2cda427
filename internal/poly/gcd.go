package poly

import (
	"slices"

	"toi/internal/number"
)

// GCD returns the greatest common divisor of p and q, primitive and with a positive first term.
func GCD(p, q Poly) Poly {
	r := ringOf(p, q)
	switch {
	case p.IsZero():
		return q.primitive()
	case q.IsZero():
		return p.primitive()
	case p.IsConst() || q.IsConst():
		return r.Int(1)
	}
	m, p := p.splitMonomial()
	n, q := q.splitMonomial()
	common := Term{m.gcd(n), number.One}
	if p.IsConst() || q.IsConst() {
		return r.Term(common.Coef, common.Mono)
	}
	return gcdOfSums(p, q).MulTerm(common)
}

// gcdOfSums is GCD for polynomials without monomial factors. Modular images give the degrees of
// the gcd, which settles most cases: it is 1, or one of the two, or free of some variable.
func gcdOfSums(p, q Poly) Poly {
	if p.Equal(q) {
		return p.primitive()
	}
	degP, degQ := p.Degrees(), q.Degrees()
	var degrees Monomial
	sampleP, sampleQ := p.sample(), q.sample()
	for v := range degP.gcd(degQ).Powers {
		degrees = degrees.With(v, gcdDegree(sampleP, sampleQ, v))
	}
	if degrees.IsOne() {
		return p.ring.Int(1)
	}
	if degrees.Equal(degP) && p.Divides(q) {
		return p.primitive()
	}
	if degrees.Equal(degQ) && q.Divides(p) {
		return q.primitive()
	}
	for v := range degP.lcm(degQ).Powers {
		if degrees.Exp(v) == 0 {
			return gcdOfAll(append(p.Coeffs(v), q.Coeffs(v)...))
		}
	}
	if l := newLattice(degP.lcm(degQ), p, q); !l.isFull() {
		return l.restore(GCD(l.project(p), l.project(q)))
	}
	p, q = p.primitive(), q.primitive()
	if g, ok := heuristicGCD(p, q); ok {
		return g.primitive()
	}
	if p.Len() > q.Len() {
		p, q = q, p
	}
	if v := p.mainVar(); len(p.Vars()) > 1 {
		if g, ok := liftedGCD(p, q, v, degrees.Exp(v)); ok {
			return g
		}
	}
	return remainderGCD(p, q, degP.lcm(degQ).lowest())
}

// Divides reports whether p, which must not be 0, divides q.
func (p Poly) Divides(q Poly) bool {
	_, ok := q.Div(p)
	return ok
}

// lowest returns the variable of m != 1 with the least exponent.
func (m Monomial) lowest() Var {
	best, least := Var(0), MaxDegree+1
	for v, n := range m.Powers {
		if n < least {
			best, least = v, n
		}
	}
	return best
}

// gcdOfAll returns the gcd of ps, which it reorders.
func gcdOfAll(ps []Poly) Poly {
	ps = slices.DeleteFunc(ps, Poly.IsZero)
	slices.SortStableFunc(ps, func(p, q Poly) int { return p.Len() - q.Len() })
	var g Poly
	for _, p := range ps {
		if g = GCD(g, p); g.IsConst() {
			break
		}
	}
	return g
}

// Content returns the gcd of the coefficients of p as a polynomial in v.
func (p Poly) Content(v Var) Poly {
	if p.hasLoneTerm(v) {
		return p.ring.Term(number.One, p.monomialContent().With(v, 0))
	}
	return gcdOfAll(p.appendCoeffs(make([]Poly, 0, 8), v))
}

// PrimitivePart returns p != 0 without its factors that are free of v.
func (p Poly) PrimitivePart(v Var) Poly { return p.Quo(p.Content(v)).primitive() }

// remainderGCD computes the gcd by the primitive remainder sequence in v.
func remainderGCD(p, q Poly, v Var) Poly {
	contentP, contentQ := p.Content(v), q.Content(v)
	p, q = p.Quo(contentP), q.Quo(contentQ)
	for {
		rem := p.PseudoRem(q, v)
		if rem.IsZero() {
			return q.Mul(GCD(contentP, contentQ)).primitive()
		}
		p, q = q, rem.PrimitivePart(v)
	}
}

// heuristicBits bounds the integers with which heuristicGCD works.
const heuristicBits = 1 << 14

// heuristicGCD is the method of Char, Geddes and Gonnet for integer polynomials: put a large number
// for a variable, and read the gcd from the digits of the gcd of the values. Content is included.
func heuristicGCD(p, q Poly) (Poly, bool) {
	cp, p := p.Primitive()
	cq, q := q.Primitive()
	content := number.GCD(cp, cq)
	if p.IsConst() || q.IsConst() {
		return p.ring.Const(content), true
	}
	degrees := p.Degrees().lcm(q.Degrees())
	v, height := degrees.lowest(), slices.MinFunc([]number.Rat{p.height(), q.height()}, number.Rat.Cmp)
	base := height.Add(height).Add(number.Int(29))
	for range 4 {
		size := base.BitLen()
		for _, n := range degrees.Powers {
			if size *= n; size > heuristicBits {
				return Poly{}, false
			}
		}
		a, b := p.Eval(v, base), q.Eval(v, base)
		if !a.IsZero() && !b.IsZero() {
			image, ok := heuristicGCD(a, b)
			if !ok {
				break
			}
			if g := image.digits(v, base).primitive(); g.Divides(p) && g.Divides(q) {
				return g.Scale(content), true
			}
		}
		base = base.Mul(number.Frac(73794, 2701)).Floor()
	}
	return Poly{}, false
}

// height returns the greatest absolute value of a coefficient.
func (p Poly) height() number.Rat {
	var h number.Rat
	for _, t := range p.terms {
		if c := t.Coef.Abs(); c.Cmp(h) > 0 {
			h = c
		}
	}
	return h
}

// digits returns the polynomial in v, with coefficients within base/2, whose value at base is p.
func (p Poly) digits(v Var, base number.Rat) Poly {
	var terms []Term
	for _, t := range p.terms {
		for n, c := 0, t.Coef; !c.IsZero(); n++ {
			p.ring.spend(2 + c.BitLen()/16)
			digit := symmetricMod(c, base)
			terms = append(terms, Term{t.Mono.With(v, n), digit})
			c = c.Sub(digit).Div(base)
		}
	}
	return p.ring.FromTerms(terms)
}

// symmetricMod returns the residue of c modulo m that is nearest to 0.
func symmetricMod(c, m number.Rat) number.Rat {
	if c = c.Mod(m); c.Add(c).Cmp(m) > 0 {
		return c.Sub(m)
	}
	return c
}
