package poly

import "slices"

// A pair is a factor with its exponents in two products.
type pair struct {
	base        Poly
	left, right int
}

// align writes two denominators over one list of pairwise coprime factors.
func align(left, right []Power) []pair {
	pairs := make([]pair, len(left), len(left)+len(right))
	for i, p := range left {
		pairs[i] = pair{base: p.Base, left: p.Exp}
	}
	for _, p := range right {
		if i := slices.IndexFunc(pairs, func(q pair) bool { return q.base.Equal(p.Base) }); i >= 0 {
			pairs[i].right = p.Exp
		} else {
			pairs = insertRight(pairs, p)
		}
	}
	return pairs
}

// insertRight adds a factor of the right product, splitting the left factors that it meets.
func insertRight(pairs []pair, p Power) []pair {
	for i, q := range pairs {
		if q.right > 0 || evidentlyCoprime(p.Base, q.base) {
			continue
		}
		g := GCD(p.Base, q.base)
		if g.IsConst() {
			continue
		}
		pairs[i] = pair{g, q.left, p.Exp}
		if rest := q.base.Quo(g); !rest.IsConst() {
			pairs = append(pairs, pair{base: rest, left: q.left})
		}
		if p.Base = p.Base.Quo(g); p.Base.IsConst() {
			return pairs
		}
	}
	return append(pairs, pair{base: p.Base, right: p.Exp})
}

// evidentlyCoprime reports whether two factors of denominators are coprime for a cheap reason.
// Every divisor of such a factor has all of its variables.
func evidentlyCoprime(p, q Poly) bool {
	if p.Len() == 1 || q.Len() == 1 {
		return !p.Equal(q)
	}
	m, n := p.Degrees(), q.Degrees()
	return !m.supportedBy(n) || !n.supportedBy(m) || m.hasLinear() && n.hasLinear() && !p.Equal(q)
}

// supportedBy reports whether every variable of m occurs in n.
func (m Monomial) supportedBy(n Monomial) bool {
	for v := range m.Powers {
		if n.Exp(v) == 0 {
			return false
		}
	}
	return true
}

// hasLinear reports whether some exponent is 1. A factor with such degrees is irreducible.
func (m Monomial) hasLinear() bool { return m.Exp(m.lowest()) == 1 }

// mulPowers returns the product of two denominators.
func mulPowers(a, b []Power) []Power {
	switch {
	case len(a) == 0:
		return b
	case len(b) == 0:
		return a
	}
	product := make([]Power, 0, len(a)+len(b))
	for _, p := range align(a, b) {
		product = append(product, Power{p.base, p.left + p.right})
	}
	return sortPowers(product)
}

// cancel brings num/den to lowest terms.
func cancel(num Poly, den []Power) (Poly, []Power) {
	switch {
	case num.IsZero():
		return num, nil
	case num.IsConst() || len(den) == 0:
		return num, den
	}
	rest := make([]Power, 0, len(den))
	for _, p := range den {
		num, rest = cancelPower(num, p, rest)
	}
	return num, sortPowers(rest)
}

// cancelPower cancels p against num, and appends what is left of p to den.
func cancelPower(num Poly, p Power, den []Power) (Poly, []Power) {
	if p.Base.Len() == 1 {
		v := p.Base.terms[0].Mono.lowest()
		n := p.Exp
		for i := 0; i < len(num.terms) && n > 0; i++ {
			n = min(n, num.terms[i].Mono.Exp(v))
		}
		if n > 0 {
			num = num.Quo(p.Base.Pow(n))
		}
		if p.Exp -= n; p.Exp > 0 {
			den = append(den, p)
		}
		return num, den
	}
	for ; p.Exp > 0; p.Exp-- {
		quo, ok := num.divInRing(p.Base)
		if !ok {
			break
		}
		num = quo
	}
	if p.Exp == 0 {
		return num, den
	}
	if degrees := p.Base.Degrees(); !degrees.hasLinear() && degrees.supportedBy(num.Degrees()) {
		if g := GCD(num, p.Base); !g.IsConst() {
			num, den = cancelPower(num, Power{g, p.Exp}, den)
			p.Base = p.Base.Quo(g)
		}
	}
	return num, append(den, p)
}

// CommonDenominator writes the fractions as nums[i] / den, where 1/den is returned.
func CommonDenominator(fs []Frac) (nums []Poly, reciprocal Frac) {
	var lcm []Power
	var r *Ring
	for _, f := range fs {
		if f.Ring() != nil {
			r = f.Ring()
		}
		pairs := align(lcm, f.den)
		lcm = lcm[:0]
		for _, p := range pairs {
			lcm = append(lcm, Power{p.base, max(p.left, p.right)})
		}
	}
	nums = make([]Poly, len(fs))
	for i, f := range fs {
		nums[i] = f.mulDen(lcm).num
	}
	return nums, Frac{r.Int(1), sortPowers(lcm)}
}

// Sum returns the sum of the fractions. It adds them in pairs, which keeps the partial sums small.
func Sum(fs ...Frac) Frac {
	switch len(fs) {
	case 0:
		return Frac{}
	case 1:
		return fs[0]
	}
	return Sum(fs[:len(fs)/2]...).Add(Sum(fs[len(fs)/2:]...))
}
