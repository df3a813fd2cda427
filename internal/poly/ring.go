package poly

import (
	"slices"

	"toi/internal/budget"
	"toi/internal/number"
)

// A Ring makes polynomials. It holds their budget and the relations among their variables, and
// belongs to one goroutine.
type Ring struct {
	budget *budget.Budget
	roots  []root // each radicand involves only earlier roots
	terms  slab[Term]
	powers slab[Power]

	factoring    bool   // see NewFactoringRing
	irreducibles []Poly // those that a factoring ring has met
}

// NewRing returns a ring whose arithmetic is charged to b.
func NewRing(b *budget.Budget) *Ring { return &Ring{budget: b} }

// Budget returns the budget to which the ring's arithmetic is charged.
func (r *Ring) Budget() *budget.Budget {
	if r == nil {
		return nil
	}
	return r.budget
}

func (r *Ring) spend(steps int) { r.Budget().Spend(steps) }

// Const returns the constant polynomial c.
func (r *Ring) Const(c number.Rat) Poly { return r.Term(c, Monomial{}) }

// Int returns the constant polynomial n.
func (r *Ring) Int(n int64) Poly { return r.Const(number.Int(n)) }

// Var returns the polynomial v.
func (r *Ring) Var(v Var) Poly { return r.VarPow(v, 1) }

// VarPow returns the polynomial v^n.
func (r *Ring) VarPow(v Var, n int) Poly {
	if n == 1 && v < blockVars {
		return Poly{r, variables[v][:]}
	}
	return r.Term(number.One, Monomial{}.With(v, n))
}

// Term returns the polynomial c*m.
func (r *Ring) Term(c number.Rat, m Monomial) Poly {
	switch n, whole := c.Int64(); {
	case c.IsZero():
		return Poly{ring: r}
	case m.IsOne() && whole && -smallInt <= n && n <= smallInt:
		return Poly{r, smallInts[n+smallInt][:]}
	}
	return Poly{r, append(r.roomForTerms(1), Term{m, c})}
}

const smallInt = 4

// The terms of the small integers and of the first variables, which all rings share.
var smallInts, variables = func() (ints [2*smallInt + 1][1]Term, vars [blockVars][1]Term) {
	for i := range ints {
		ints[i][0].Coef = number.Int(int64(i - smallInt))
	}
	for v := range Var(blockVars) {
		vars[v][0] = Term{Monomial{head: block{}.with(v, 1)}, number.One}
	}
	return ints, vars
}()

// Quotient returns t/m, neither of which holds an adjoined root.
func (r *Ring) Quotient(t Term, m Monomial) Frac {
	if t.Coef.IsZero() || m.IsOne() {
		return Frac{num: r.Term(t.Coef, t.Mono)}
	}
	common := m.gcd(t.Mono)
	t.Mono, _ = t.Mono.Div(common)
	m, _ = m.Div(common)
	return Frac{r.Term(t.Coef, t.Mono), r.powersOf(m, 0)}
}

// powersOf returns the factors of m, sorted, with room for so many more.
func (r *Ring) powersOf(m Monomial, room int) []Power {
	n := m.countVars()
	powers := r.roomForPowers(n + room)[:n]
	for v, exp := range m.Powers {
		n--
		powers[n] = Power{r.Var(v), exp}
	}
	return powers
}

// FromTerms returns the sum of terms, which may repeat and be in any order. It takes over the slice.
func (r *Ring) FromTerms(terms []Term) Poly {
	r.spend(2 * len(terms))
	slices.SortFunc(terms, func(s, t Term) int { return t.Mono.Cmp(s.Mono) })
	sum := terms[:0]
	for _, t := range terms {
		if last := len(sum) - 1; last >= 0 && sum[last].Mono.Equal(t.Mono) {
			sum[last].Coef = sum[last].Coef.Add(t.Coef)
		} else {
			sum = append(sum, t)
		}
	}
	return Poly{r, slices.DeleteFunc(sum, func(t Term) bool { return t.Coef.IsZero() })}
}

// FromCoeffs returns the sum of coeffs[i] * v^i.
func (r *Ring) FromCoeffs(v Var, coeffs []Poly) Poly {
	size := 0
	for _, c := range coeffs {
		size += c.Len()
	}
	terms := r.roomForTerms(size)
	for i, c := range slices.Backward(coeffs) {
		power := Monomial{}.With(v, i)
		for _, t := range c.terms {
			terms = append(terms, Term{t.Mono.Mul(power), t.Coef})
		}
	}
	return r.FromTerms(terms)
}

// Ring returns the ring of p. It is nil, and still usable, for the zero value.
func (p Poly) Ring() *Ring { return p.ring }

// In returns p as a member of another ring, in which its variables obey the same relations.
func (p Poly) In(r *Ring) Poly { return Poly{r, p.terms} }

// In is [Poly.In] for a fraction.
func (f Frac) In(r *Ring) Frac {
	den := slices.Clone(f.den)
	for i := range den {
		den[i].Base.ring = r
	}
	return Frac{f.num.In(r), den}
}

func ringOf(p, q Poly) *Ring {
	if p.ring != nil {
		return p.ring
	}
	return q.ring
}
