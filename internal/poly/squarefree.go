package poly

import (
	"slices"

	"toi/internal/number"
)

// A Power is Base^Exp, where Base is primitive, not constant, and has a positive first term.
type Power struct {
	Base Poly
	Exp  int
}

// Split writes p as c times powers of square-free, pairwise coprime polynomials, none of which has
// a factor in fewer variables. It finds most factors of a sparse polynomial, at the price of gcds.
func (p Poly) Split() (c number.Rat, factors []Power) {
	if p.IsConst() {
		return p.LeadCoef(), nil
	}
	content := Term{p.monomialContent(), p.numericContent()}
	p, _ = p.divTerm(content)
	if p.IsConst() {
		return content.Coef, p.ring.powersOf(content.Mono, 0)
	}
	return content.Coef, sortPowers(p.appendSplit(p.ring.powersOf(content.Mono, 1), 1))
}

func sortPowers(factors []Power) []Power {
	if len(factors) > 1 {
		slices.SortFunc(factors, func(a, b Power) int { return a.Base.Cmp(b.Base) })
	}
	return factors
}

// appendSplit appends the factors of p^exp, where p is primitive and has no monomial factor.
func (p Poly) appendSplit(factors []Power, exp int) []Power {
	switch {
	case p.IsConst():
		return factors
	case p.Len() == 2:
		return append(factors, Power{p, exp})
	}
	degrees := p.Degrees()
	for v, n := range degrees.Powers {
		if n == 1 && p.hasLoneTerm(v) { // of two factors, one would be a content in v
			return append(factors, Power{p, exp})
		}
	}
	v := degrees.lowest()
	if degrees.Exp(v) == 1 {
		c := p.Content(v)
		return append(c.appendSplit(factors, exp), Power{p.Quo(c), exp})
	}
	if p.Len() > 3 { // a product of sums in different variables has at least four terms
		for w := range degrees.Powers {
			if c := p.Content(w); !c.IsConst() {
				return p.Quo(c).appendSplit(c.appendSplit(factors, exp), exp)
			}
		}
	}
	for _, f := range p.yun(v) {
		factors = append(factors, Power{f.Base, f.Exp * exp})
	}
	return factors
}

// hasLoneTerm reports whether a low power of v occurs in just one term, so that the content in v is
// a monomial.
func (p Poly) hasLoneTerm(v Var) bool {
	var once, twice uint64
	for i := range p.terms {
		bit := uint64(1) << p.terms[i].Mono.Exp(v)
		once, twice = once|bit, twice|once&bit
	}
	return once != twice
}

// SquareFree returns the square-free decomposition in v of p != 0, by Yun's algorithm, in increasing
// order of exponents. Factors that are free of v are left out.
func (p Poly) SquareFree(v Var) []Power {
	if !p.Has(v) {
		return nil
	}
	return p.PrimitivePart(v).yun(v)
}

// yun is [Poly.SquareFree] for a p that is primitive in v.
func (p Poly) yun(v Var) []Power {
	if image, ok := p.sample().image(v); ok && p.ring.field().IsSquareFree(image) {
		return []Power{{p, 1}}
	}
	var factors []Power
	d := p.Diff(v)
	for n := 0; !p.IsConst(); n++ {
		g := GCD(p, d)
		if n > 0 && !g.IsConst() {
			factors = append(factors, Power{g, n})
		}
		p = p.Quo(g)
		d = d.Quo(g).Sub(p.Diff(v))
	}
	return factors
}

// Expand returns the product of the powers.
func (r *Ring) Expand(factors []Power) Poly {
	product := r.Int(1)
	for _, f := range factors {
		product = product.Mul(f.Base.Pow(f.Exp))
	}
	return product
}

// Root returns a polynomial whose n-th power is p, if there is one.
func (p Poly) Root(n int) (Poly, bool) {
	for _, k := range p.Degrees().Powers {
		if k%n != 0 {
			return Poly{}, false
		}
	}
	if _, ok := p.LeadCoef().Root(int64(n)); !ok {
		return Poly{}, false
	}
	c, factors := p.Split()
	c, ok := c.Root(int64(n))
	for i, f := range factors {
		ok = ok && f.Exp%n == 0
		factors[i].Exp /= n
	}
	if !ok {
		return Poly{}, false
	}
	return p.ring.Expand(factors).Scale(c), true
}
