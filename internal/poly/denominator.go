package poly

import (
	"slices"

	"toi/internal/number"
)

// A pair is a factor with its exponents in two products.
type pair struct {
	base        Poly
	left, right int
}

// align writes two denominators over one list of pairwise coprime factors, and visits each.
func align(left, right []Power, visit func(pair)) {
	pairs := make([]pair, 0, 8)
	for _, p := range left {
		pairs = append(pairs, pair{base: p.Base, left: p.Exp})
	}
	for _, p := range right {
		if i := slices.IndexFunc(pairs, func(q pair) bool { return q.base.Equal(p.Base) }); i >= 0 {
			pairs[i].right = p.Exp
			continue
		}
		rest, splinters := meet(pairs, p)
		if pairs = append(pairs, splinters...); !rest.IsConst() {
			pairs = append(pairs, pair{base: rest, right: p.Exp})
		}
	}
	for _, p := range pairs {
		visit(p)
	}
}

// meet cuts each left factor that has a divisor in common with the right factor p down to that
// divisor. It returns what remains of p and of them.
func meet(pairs []pair, p Power) (rest Poly, splinters []pair) {
	rest = p.Base
	for i, q := range pairs {
		if q.right > 0 || evidentlyCoprime(rest, q.base) {
			continue
		}
		g := GCD(rest, q.base)
		if g.IsConst() {
			continue
		}
		pairs[i] = pair{g, q.left, p.Exp}
		if splinter := q.base.Quo(g); !splinter.IsConst() {
			splinters = append(splinters, pair{base: splinter, left: q.left})
		}
		if rest = rest.Quo(g); rest.IsConst() {
			break
		}
	}
	return rest, splinters
}

// evidentlyCoprime reports whether two factors of denominators are coprime for a cheap reason.
// Every divisor of such a factor has all of its variables.
func evidentlyCoprime(p, q Poly) bool {
	if p.Len() == 1 || q.Len() == 1 || p.ring.isFactoring() {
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
	product := a[0].Base.ring.roomForPowers(len(a) + len(b))
	align(a, b, func(p pair) { product = append(product, Power{p.base, p.left + p.right}) })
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
	rest, changed := make([]Power, 0, 8), false
	for _, p := range den {
		left := p
		if num, left.Exp = divideOut(num, p); left.Exp > 0 && mayShareFactor(num, p.Base) {
			if g := GCD(num, p.Base); !g.IsConst() {
				var part []Power
				num, part = cancel(num, []Power{{g, left.Exp}})
				rest, left.Base, changed = append(rest, part...), p.Base.Quo(g), true
			}
		}
		if changed = changed || left.Exp != p.Exp; left.Exp > 0 {
			rest = append(rest, left)
		}
	}
	if !changed {
		return num, den
	}
	return num, sortPowers(append(num.ring.roomForPowers(len(rest)), rest...))
}

// divideOut divides num by the base of p as often as it can, and returns what is left of the exponent.
func divideOut(num Poly, p Power) (quo Poly, exp int) {
	if p.Base.Len() == 1 {
		v := p.Base.terms[0].Mono.lowest()
		n := p.Exp
		for i := 0; i < len(num.terms) && n > 0; i++ {
			n = min(n, num.terms[i].Mono.Exp(v))
		}
		if n > 0 {
			num, _ = num.divTerm(Term{Monomial{}.With(v, n), number.One})
		}
		return num, p.Exp - n
	}
	for ; p.Exp > 0 && num.Len() > 1; p.Exp-- {
		quo, ok := num.divInRing(p.Base)
		if !ok {
			break
		}
		num = quo
	}
	return num, p.Exp
}

// mayShareFactor reports whether num may have a proper divisor of a factor of a denominator.
func mayShareFactor(num, factor Poly) bool {
	if num.Len() == 1 || factor.Len() == 1 || factor.ring.isFactoring() {
		return false
	}
	degrees := factor.Degrees()
	return !degrees.hasLinear() && degrees.supportedBy(num.Degrees())
}

// CommonDenominator writes the fractions as nums[i] / den, where 1/den is returned.
func CommonDenominator(fs []Frac) (nums []Poly, reciprocal Frac) {
	var lcm []Power
	var r *Ring
	for _, f := range fs {
		if f.Ring() != nil {
			r = f.Ring()
		}
		if f.IsPoly() {
			continue
		}
		earlier := lcm
		lcm = lcm[:0] // align has read all of it before the first visit
		align(earlier, f.den, func(p pair) { lcm = append(lcm, Power{p.base, max(p.left, p.right)}) })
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
