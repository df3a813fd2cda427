package poly

import (
	"cmp"
	"iter"
	"slices"

	"toi/internal/number"
)

// Factor writes p as c times powers of polynomials that are irreducible over the rationals.
func (p Poly) Factor() (c number.Rat, factors []Power) {
	c, parts := p.Split()
	return c, Irreducibles(parts)
}

// Irreducibles factors the result of [Poly.Split] or of [Frac.DenFactors] completely.
func Irreducibles(parts []Power) []Power {
	factors := slices.Grow([]Power(nil), len(parts))
	for _, part := range parts {
		for _, f := range part.Base.irreducibles() {
			factors = append(factors, Power{f, part.Exp})
		}
	}
	return sortPowers(factors)
}

// irreducibles factors a base as Split leaves it.
func (p Poly) irreducibles() []Poly {
	degrees := p.Degrees()
	v := degrees.lowest()
	switch {
	case degrees.Exp(v) == 1:
		return []Poly{p}
	case degrees.Exp(v) == 2:
		return p.factorQuadratic(v)
	case p.Len() == 2:
		if factors, ok := p.factorBinomial(); ok {
			return factors
		}
	}
	if degrees.With(v, 0).IsOne() {
		return p.factorUnivariate(v)
	}
	l := newLattice(degrees, p)
	if l.isFull() || !l.isIntegral() {
		return p.factorMultivariate()
	}
	_, powers := l.project(p).Factor()
	factors := make([]Poly, len(powers))
	for i, f := range powers {
		factors[i] = l.restore(f.Base)
	}
	return factors
}

// factorQuadratic uses 4*a*(a*v^2+b*v+c) = (2*a*v+b)^2 - (b^2-4*a*c).
func (p Poly) factorQuadratic(v Var) []Poly {
	c := p.appendCoeffs(make([]Poly, 0, 3), v)
	root, ok := c[1].Pow(2).Sub(c[0].Mul(c[2]).Scale(number.Int(4))).Root(2)
	if !ok {
		return []Poly{p}
	}
	f := p.Diff(v).Add(root).PrimitivePart(v)
	return []Poly{f, p.Quo(f)}
}

// factorBinomial factors a^n ± b^n, for the greatest n that the exponents allow, into homogeneous
// cyclotomic polynomials. It declines if the coefficients are not n-th powers.
func (p Poly) factorBinomial() ([]Poly, bool) {
	var common number.Rat
	for _, k := range p.Degrees().Powers {
		common = number.GCD(common, number.Int(int64(k)))
	}
	n, _ := common.Int64()
	var roots [2]Poly
	for i, t := range p.terms {
		c, ok := t.Coef.Abs().Root(n)
		if !ok {
			return nil, false
		}
		for v, k := range t.Mono.Powers {
			t.Mono = t.Mono.With(v, k/int(n))
		}
		roots[i] = p.ring.Term(c, t.Mono)
	}
	order := int(n) // a^n + b^n is (a^2n - b^2n)/(a^n - b^n)
	if p.terms[1].Coef.Sign() > 0 {
		order *= 2
	}
	var factors []Poly
	for d := 1; d <= order; d++ {
		if order%d == 0 && (order == int(n) || int(n)%d != 0) {
			factors = append(factors, p.ring.cyclotomic(d).homogenize(roots[0], roots[1]))
		}
	}
	return factors, true
}

// cyclotomic returns the n-th cyclotomic polynomial in variable 0.
func (r *Ring) cyclotomic(n int) Poly {
	phi, radical := r.Var(0).Sub(r.Int(1)), 1
	for _, prime := range number.Factor(number.Int(int64(n))) {
		q, _ := prime.Base.Int64()
		phi, radical = phi.Subst(0, r.VarPow(0, int(q))).Quo(phi), radical*int(q)
	}
	return phi.Subst(0, r.VarPow(0, n/radical))
}

// homogenize returns p(a/b) * b^(deg p) for a polynomial in variable 0.
func (p Poly) homogenize(a, b Poly) Poly {
	terms, degree := make([]Term, p.Len()), p.Degree(0)
	for i, t := range p.terms {
		n := t.Mono.Exp(0)
		terms[i] = a.Pow(n).Mul(b.Pow(degree - n)).Scale(t.Coef).terms[0]
	}
	return p.ring.FromTerms(terms)
}

// recombine finds the true factors of p among the products of the factors of an image of p. The
// function try returns the factor of p, if any, whose image is the product of the chosen ones.
func recombine(p Poly, images []Poly, try func(p Poly, chosen, others []Poly) (Poly, bool)) []Poly {
	var factors []Poly
	for size := 1; 2*size <= len(images); {
		found := false
		for chosen, others := range subsets(images, size) {
			p.ring.spend(len(images))
			var f Poly
			if f, found = try(p, chosen, others); found {
				factors, p, images = append(factors, f), p.Quo(f), others
				break
			}
		}
		if !found {
			size++
		}
	}
	return append(factors, p)
}

// subsets yields each choice of so many items, with those that are left. It reuses the slices.
func subsets(items []Poly, size int) iter.Seq2[[]Poly, []Poly] {
	return func(yield func(chosen, others []Poly) bool) {
		var choose func(i int, chosen, others []Poly) bool
		choose = func(i int, chosen, others []Poly) bool {
			switch {
			case len(chosen) == size:
				return yield(chosen, append(others, items[i:]...))
			case len(items)-i < size-len(chosen):
				return true
			}
			return choose(i+1, append(chosen, items[i]), others) && choose(i+1, chosen, append(others, items[i]))
		}
		choose(0, make([]Poly, 0, size), make([]Poly, 0, len(items)))
	}
}

func multiplyAll(ps []Poly) Poly {
	result := ps[0]
	for _, p := range ps[1:] {
		result = result.Mul(p)
	}
	return result
}

// mainVar returns the variable of p with the simplest leading coefficient, and then the least degree.
func (p Poly) mainVar() Var {
	return slices.MinFunc(p.Vars(), func(v, w Var) int {
		a, b := p.Lead(v), p.Lead(w)
		return cmp.Or(a.Len()-b.Len(), a.TotalDegree()-b.TotalDegree(), p.Degree(v)-p.Degree(w))
	})
}
