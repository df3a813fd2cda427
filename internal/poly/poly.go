// Package poly is exact arithmetic on polynomials and rational functions over the rationals.
//
// A [Poly] is sparse and multivariate, a [Frac] is a quotient of two, and a [Uni] is a dense
// polynomial in one variable with Frac coefficients. All three are immutable, have 0 as their zero
// value, and remember their [Ring], to whose budget they charge their work.
package poly

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"toi/internal/number"
)

// A Var is a variable. Variables are numbered from 0, and the first twelve are the fastest.
type Var int

// A Term is a nonzero multiple of a monomial.
type Term struct {
	Mono Monomial
	Coef number.Rat
}

// A Poly is a polynomial with rational coefficients in independent variables.
type Poly struct {
	ring  *Ring
	terms []Term // in descending order of monomials
}

// Terms returns the terms of p in descending lexicographic order. They must not be changed.
func (p Poly) Terms() []Term { return p.terms }

// Len returns the number of terms.
func (p Poly) Len() int { return len(p.terms) }

// IsZero reports whether p is 0.
func (p Poly) IsZero() bool { return len(p.terms) == 0 }

// IsConst reports whether p is a number.
func (p Poly) IsConst() bool { return p.IsZero() || p.terms[0].Mono.IsOne() }

// IsOne reports whether p is 1.
func (p Poly) IsOne() bool {
	return len(p.terms) == 1 && p.terms[0].Coef.IsOne() && p.terms[0].Mono.IsOne()
}

// LeadCoef returns the coefficient of the first term, which for a constant is its value.
func (p Poly) LeadCoef() number.Rat {
	if p.IsZero() {
		return number.Zero
	}
	return p.terms[0].Coef
}

// Equal reports whether p and q are the same polynomial.
func (p Poly) Equal(q Poly) bool {
	if len(p.terms) != len(q.terms) {
		return false
	}
	for i := range p.terms {
		if s, t := &p.terms[i], &q.terms[i]; s != t && (!s.Mono.Equal(t.Mono) || !s.Coef.Equal(t.Coef)) {
			return false
		}
	}
	return true
}

// Cmp is a total order on polynomials.
func (p Poly) Cmp(q Poly) int {
	for i := range min(len(p.terms), len(q.terms)) {
		if c := p.terms[i].Mono.Cmp(q.terms[i].Mono); c != 0 {
			return c
		}
		if c := p.terms[i].Coef.Cmp(q.terms[i].Coef); c != 0 {
			return c
		}
	}
	return cmp.Compare(len(p.terms), len(q.terms))
}

// Degree returns the degree in v, and -1 for the zero polynomial.
func (p Poly) Degree(v Var) int {
	d := -1
	for i := range p.terms {
		d = max(d, p.terms[i].Mono.Exp(v))
	}
	return d
}

// Degrees returns the monomial whose exponents are the degrees of p.
func (p Poly) Degrees() Monomial {
	p.ring.spend(len(p.terms) / 8)
	return degreesOf(p.terms)
}

// degreesOf goes by halves, so that a monomial in very many variables is not made for each term.
func degreesOf(terms []Term) (m Monomial) {
	if half := len(terms) / 2; half > 16 {
		return degreesOf(terms[:half]).lcm(degreesOf(terms[half:]))
	}
	for i := range terms {
		m = m.lcm(terms[i].Mono)
	}
	return m
}

// TotalDegree returns the greatest sum of the exponents of a term, and -1 for the zero polynomial.
func (p Poly) TotalDegree() int {
	d := -1
	for _, t := range p.terms {
		d = max(d, t.Mono.degree())
	}
	return d
}

// Has reports whether v occurs in p.
func (p Poly) Has(v Var) bool {
	for i := range p.terms {
		if p.terms[i].Mono.Exp(v) > 0 {
			return true
		}
	}
	return false
}

// Vars returns the variables that occur in p, in order.
func (p Poly) Vars() []Var {
	degrees := p.Degrees()
	vars := make([]Var, 0, degrees.countVars())
	for v := range degrees.Powers {
		vars = append(vars, v)
	}
	return vars
}

// Coeffs returns the coefficients of p as a polynomial in v, from the constant one up.
func (p Poly) Coeffs(v Var) []Poly { return p.appendCoeffs(nil, v) }

// appendCoeffs is [Poly.Coeffs] into an empty buffer.
func (p Poly) appendCoeffs(coeffs []Poly, v Var) []Poly {
	var buffer [16]int
	size := p.Degree(v) + 1
	counts := slices.Grow(buffer[:0], size)[:size]
	p.ring.spend(1 + (len(p.terms)+len(counts))/2)
	if size == 1 {
		return append(coeffs, p)
	}
	for i := range p.terms {
		counts[p.terms[i].Mono.Exp(v)]++
	}
	coeffs, store := slices.Grow(coeffs, size)[:size], p.ring.roomForTerms(len(p.terms))[:len(p.terms)]
	for i, n := range counts {
		coeffs[i], store = Poly{p.ring, store[:0:n]}, store[n:]
	}
	for _, t := range p.terms {
		c := &coeffs[t.Mono.Exp(v)]
		c.terms = append(c.terms, Term{t.Mono.With(v, 0), t.Coef})
	}
	return coeffs
}

// Coeff returns the coefficient of v^n.
func (p Poly) Coeff(v Var, n int) Poly {
	p.ring.spend(1 + len(p.terms)/4)
	var terms []Term
	for _, t := range p.terms {
		if t.Mono.Exp(v) == n {
			terms = append(terms, Term{t.Mono.With(v, 0), t.Coef})
		}
	}
	return Poly{p.ring, terms}
}

// Lead returns the coefficient of the highest power of v.
func (p Poly) Lead(v Var) Poly { return p.Coeff(v, p.Degree(v)) }

// Diff returns the partial derivative with respect to v.
func (p Poly) Diff(v Var) Poly {
	p.ring.spend(p.weight())
	terms := p.ring.roomForTerms(len(p.terms))
	for _, t := range p.terms {
		if n := t.Mono.Exp(v); n > 0 {
			terms = append(terms, Term{t.Mono.With(v, n-1), t.Coef.Mul(number.Int(int64(n)))})
		}
	}
	return Poly{p.ring, terms}
}

// Subst returns p with q in place of v.
func (p Poly) Subst(v Var, q Poly) Poly {
	var sum Poly
	for _, c := range slices.Backward(p.Coeffs(v)) {
		sum = sum.Mul(q).Add(c)
	}
	return sum
}

// Eval returns p with the number c in place of v.
func (p Poly) Eval(v Var, c number.Rat) Poly { return p.Subst(v, p.ring.Const(c)) }

// Stride returns the greatest k for which p is a polynomial in v^k, and 0 if p is free of v.
func (p Poly) Stride(v Var) int {
	k := 0
	for i := 0; i < len(p.terms) && k != 1; i++ {
		k = number.IntGCD(k, p.terms[i].Mono.Exp(v))
	}
	return k
}

// Deflate returns q, given p = v^j*q(v^k) with j < k.
func (p Poly) Deflate(v Var, k int) Poly {
	return p.mapExponents(v, func(n int) int { return n / k })
}

// Inflate returns p with v^k in place of v.
func (p Poly) Inflate(v Var, k int) Poly {
	return p.mapExponents(v, func(n int) int { return n * k })
}

func (p Poly) mapExponents(v Var, increasing func(int) int) Poly {
	p.ring.spend(1 + len(p.terms)/2)
	terms := slices.Clone(p.terms)
	for i, t := range terms {
		terms[i].Mono = t.Mono.With(v, increasing(t.Mono.Exp(v)))
	}
	return Poly{p.ring, terms}
}

// Primitive writes p as c*q, where q has coprime integer coefficients and a positive first term.
func (p Poly) Primitive() (c number.Rat, q Poly) {
	if p.IsZero() {
		return number.Zero, p
	}
	c = p.numericContent()
	return c, p.Scale(c.Inv())
}

// numericContent returns the c of [Poly.Primitive].
func (p Poly) numericContent() (c number.Rat) {
	p.ring.spend(p.weight() / 2)
	for i := range p.terms {
		if k := p.terms[i].Coef; !c.IsOne() || !k.IsInt() {
			c = number.GCD(c, k)
		}
	}
	if p.LeadCoef().Sign() < 0 {
		return c.Neg()
	}
	return c
}

func (p Poly) primitive() Poly {
	_, q := p.Primitive()
	return q
}

// splitMonomial writes the nonzero p as m*q with m as large as possible.
func (p Poly) splitMonomial() (m Monomial, q Poly) {
	m = p.monomialContent()
	q, _ = p.divTerm(Term{m, number.One})
	return m, q
}

// monomialContent returns the greatest monomial that divides the nonzero p.
func (p Poly) monomialContent() Monomial {
	m := p.terms[len(p.terms)-1].Mono
	for i := 0; i < len(p.terms)-1 && !m.IsOne(); i++ {
		m = m.gcd(p.terms[i].Mono)
	}
	return m
}

// weight estimates the steps that one arithmetic operation on each coefficient takes.
func (p Poly) weight() int {
	w := len(p.terms)
	for i := range p.terms {
		c := p.terms[i].Coef
		if p, q, small := c.Frac64(); small {
			if q > 1 || p != int64(int32(p)) {
				w++ // a gcd is needed, or a product may overflow
			}
		} else if n := c.BitLen(); c.IsInt() {
			w += 2 + n/256
		} else {
			w += 16 + n/8
		}
	}
	return w
}

// String writes p with the variables x0, x1, ...
func (p Poly) String() string {
	if p.IsZero() {
		return "0"
	}
	var s strings.Builder
	for i, t := range p.terms {
		if i > 0 && t.Coef.Sign() > 0 {
			s.WriteByte('+')
		}
		s.WriteString(t.Coef.String())
		for v, n := range t.Mono.Powers {
			fmt.Fprintf(&s, "*x%d^%d", v, n)
		}
	}
	return s.String()
}

// Collect yields the monomials of p in the chosen variables, each with its coefficient.
func (p Poly) Collect(isChosen func(Var) bool) iter.Seq2[Monomial, Poly] {
	p.ring.spend(3 * p.Len())
	var monomials []Monomial
	terms := map[Key][]Term{}
	for _, term := range p.terms {
		var chosen Monomial
		for v, n := range term.Mono.Powers {
			if isChosen(v) {
				chosen = chosen.With(v, n)
			}
		}
		key := chosen.Key()
		if terms[key] == nil {
			monomials = append(monomials, chosen)
		}
		term.Mono, _ = term.Mono.Div(chosen)
		terms[key] = append(terms[key], term)
	}
	return func(yield func(Monomial, Poly) bool) {
		for _, mono := range monomials {
			if !yield(mono, Poly{p.ring, terms[mono.Key()]}) {
				return
			}
		}
	}
}
