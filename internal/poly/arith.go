package poly

import (
	"slices"

	"toi/internal/number"
)

// Add returns p + q.
func (p Poly) Add(q Poly) Poly {
	r := ringOf(p, q)
	switch {
	case p.IsZero():
		return Poly{r, q.terms}
	case q.IsZero():
		return Poly{r, p.terms}
	}
	return p.addMultiple(Term{Coef: number.One}, q)
}

// Sub returns p - q.
func (p Poly) Sub(q Poly) Poly { return p.addMultiple(Term{Coef: number.MinusOne}, q) }

// Neg returns -p.
func (p Poly) Neg() Poly { return p.Scale(number.MinusOne) }

// Scale returns c * p.
func (p Poly) Scale(c number.Rat) Poly {
	if c.IsOne() {
		return p
	}
	return p.MulTerm(Term{Coef: c})
}

// MulTerm returns t * p.
func (p Poly) MulTerm(t Term) Poly {
	switch {
	case t.Coef.IsZero():
		return Poly{ring: p.ring}
	case t.Coef.IsOne() && t.Mono.IsOne():
		return p
	}
	p.ring.spend(1 + p.weight()*(1+t.Coef.BitLen()/128)/2)
	if len(p.terms) == 1 {
		return p.ring.Term(p.terms[0].Coef.Mul(t.Coef), p.terms[0].Mono.Mul(t.Mono))
	}
	terms := p.ring.roomForTerms(len(p.terms))[:len(p.terms)]
	for i := range terms {
		terms[i].Mono, terms[i].Coef = p.terms[i].Mono.Mul(t.Mono), p.terms[i].Coef.Mul(t.Coef)
	}
	return Poly{p.ring, terms}
}

// addMultiple returns p + k*q.
func (p Poly) addMultiple(k Term, q Poly) Poly {
	r := ringOf(p, q)
	r.spend(1 + (p.weight()+q.weight())/2)
	room := len(p.terms) + len(q.terms)
	if len(p.terms) > 0 && len(q.terms) > 0 && p.terms[0].Mono.Equal(q.terms[0].Mono.Mul(k.Mono)) {
		room--
	}
	rest, sum := p.terms, r.roomForTerms(room)
	for _, t := range q.terms {
		t.Mono = t.Mono.Mul(k.Mono)
		if !k.Coef.IsOne() {
			t.Coef = t.Coef.Mul(k.Coef)
		}
		for len(rest) > 0 && rest[0].Mono.Cmp(t.Mono) > 0 {
			sum, rest = append(sum, rest[0]), rest[1:]
		}
		if len(rest) > 0 && rest[0].Mono.Equal(t.Mono) {
			t.Coef, rest = t.Coef.Add(rest[0].Coef), rest[1:]
		}
		if !t.Coef.IsZero() {
			sum = append(sum, t)
		}
	}
	return Poly{r, append(sum, rest...)}
}

// Mul returns p * q.
func (p Poly) Mul(q Poly) Poly {
	r := ringOf(p, q)
	if len(p.terms) > len(q.terms) {
		p, q = q, p
	}
	q.ring = r
	switch len(p.terms) {
	case 0:
		return Poly{ring: r}
	case 1:
		if q.IsOne() {
			return Poly{r, p.terms}
		}
		return q.MulTerm(p.terms[0])
	case 2:
		return q.MulTerm(p.terms[0]).addMultiple(p.terms[1], q)
	}
	if p.Len()*q.Len() > 32 && (!p.isIntegral() || !q.isIntegral()) {
		c, p := p.Primitive()
		d, q := q.Primitive()
		return p.Mul(q).Scale(c.Mul(d))
	}
	r.spend(p.weight() * q.weight())
	queue := products{rows: p.terms, columns: q.terms, heap: make([]product, len(p.terms))}
	for row := range queue.heap { // a descending list is a heap
		queue.heap[row] = queue.at(int32(row), 0)
	}
	terms := make([]Term, 0, 2*len(q.terms))
	for len(queue.heap) > 0 {
		m := queue.heap[0].mono
		if c := queue.take(m); !c.IsZero() {
			terms = append(terms, Term{m, c})
		}
	}
	return Poly{r, terms}
}

func (p Poly) isIntegral() bool {
	return !slices.ContainsFunc(p.terms, func(t Term) bool { return !t.Coef.IsInt() })
}

// Pow returns p^n for n >= 0.
func (p Poly) Pow(n int) Poly {
	switch {
	case n == 0:
		return p.ring.Int(1)
	case n == 1 || p.IsZero():
		return p
	case len(p.terms) == 1:
		return p.ring.Term(p.terms[0].Coef.Pow(int64(n)), p.terms[0].Mono.pow(n))
	}
	p.Degrees().pow(n) // refuses too high a degree before any work is done
	if len(p.terms) == 2 {
		return p.binomialPow(n)
	}
	// Powers of sparse polynomials grow so fast that squaring would be slower.
	power := p
	for range n - 1 {
		power = power.Mul(p)
	}
	return power
}

func (p Poly) binomialPow(n int) Poly {
	a, b := p.terms[0], p.terms[1]
	p.ring.spend((n + 1) * (3 + n*(a.Coef.BitLen()+b.Coef.BitLen())/64))
	terms, c, ratio := make([]Term, n+1), a.Coef.Pow(int64(n)), b.Coef.Div(a.Coef)
	for k := range terms {
		terms[k] = Term{a.Mono.pow(n - k).Mul(b.Mono.pow(k)), c}
		c = c.Mul(ratio.Mul(number.Frac(int64(n-k), int64(k+1))))
	}
	return Poly{p.ring, terms}
}

func (m Monomial) pow(n int) Monomial {
	for v, k := range m.Powers {
		checkDegree(n)
		m = m.With(v, k*n)
	}
	return m
}

// Div returns p / q if q, which must not be 0, divides p.
func (p Poly) Div(q Poly) (Poly, bool) {
	if len(q.terms) == 1 || p.IsZero() {
		return p.divTerm(q.terms[0])
	}
	p.ring.spend(1)
	last, okLast := p.terms[len(p.terms)-1].Mono.Div(q.terms[len(q.terms)-1].Mono)
	if _, okFirst := p.terms[0].Mono.Div(q.terms[0].Mono); !okFirst || !okLast || len(p.terms) == 1 {
		return Poly{}, false
	}
	bound, ok := p.Degrees().Div(q.Degrees())
	if !ok {
		return Poly{}, false
	}
	if bound.IsOne() { // the quotient can only be a number
		c := p.terms[0].Coef.Div(q.terms[0].Coef)
		return p.ring.Const(c), p.IsMultiple(c, q)
	}
	// The heap holds the products of the quotient so far with all of q but its first term.
	queue := products{rows: p.ring.roomForTerms(max(2, len(p.terms)-len(q.terms)+1)), columns: q.terms[1:], heap: make([]product, 0, 4)}
	rest, lead, cost := p.terms, q.terms[0], q.weight()
	for len(rest) > 0 || len(queue.heap) > 0 {
		var t Term
		if len(rest) > 0 && (len(queue.heap) == 0 || rest[0].Mono.Cmp(queue.heap[0].mono) >= 0) {
			t, rest = rest[0], rest[1:]
		} else {
			t.Mono = queue.heap[0].mono
		}
		c := t.Coef.Sub(queue.take(t.Mono))
		if c.IsZero() {
			continue
		}
		m, divides := t.Mono.Div(lead.Mono)
		if _, bounded := bound.Div(m); !divides || !bounded || m.Cmp(last) < 0 {
			return Poly{}, false
		}
		p.ring.spend(cost * (1 + c.BitLen()/64))
		queue.rows = append(queue.rows, Term{m, c.Div(lead.Coef)})
		queue.push(len(queue.rows)-1, 0)
	}
	return Poly{p.ring, queue.rows}, true
}

// IsMultiple reports whether p is c*q, for c other than 0.
func (p Poly) IsMultiple(c number.Rat, q Poly) bool {
	p.ring.spend(q.weight())
	return slices.EqualFunc(p.terms, q.terms, func(s, t Term) bool { return s.Mono.Equal(t.Mono) && s.Coef.Equal(t.Coef.Mul(c)) })
}

// Quo returns p / q where q is known to divide p.
func (p Poly) Quo(q Poly) Poly {
	quo, ok := p.Div(q)
	if !ok {
		panic("poly: inexact division")
	}
	return quo
}

func (p Poly) divTerm(d Term) (Poly, bool) {
	switch {
	case d.Mono.IsOne():
		return p.Scale(d.Coef.Inv()), true
	case len(p.terms) == 1:
		m, ok := p.terms[0].Mono.Div(d.Mono)
		if !ok {
			return Poly{}, false
		}
		p.ring.spend(1)
		return p.ring.Term(p.terms[0].Coef.Div(d.Coef), m), true
	}
	for i := range p.terms {
		if _, ok := p.terms[i].Mono.Div(d.Mono); !ok {
			return Poly{}, false
		}
	}
	p.ring.spend(1 + p.weight()*(1+d.Coef.BitLen()/128)/2)
	terms, inverse := p.ring.roomForTerms(len(p.terms))[:len(p.terms)], d.Coef.Inv()
	for i := range terms {
		terms[i].Mono, _ = p.terms[i].Mono.Div(d.Mono)
		terms[i].Coef = p.terms[i].Coef.Mul(inverse)
	}
	return Poly{p.ring, terms}, true
}

// PseudoRem returns the remainder in v of p*c^(deg p - deg q + 1) by q, where c leads q.
func (p Poly) PseudoRem(q Poly, v Var) Poly {
	a, b := p.Coeffs(v), q.Coeffs(v)
	n := len(b) - 1
	for top := len(a) - 1; top >= n; top-- {
		for i := range top {
			a[i] = a[i].Mul(b[n])
			if j := i - (top - n); j >= 0 {
				a[i] = a[i].Sub(a[top].Mul(b[j]))
			}
		}
		p.ring.spend(top / 8)
	}
	return ringOf(p, q).FromCoeffs(v, a[:min(n, len(a))])
}

// products yields the products of rows and columns in descending order, by Johnson's method: a
// heap holds the next product of each row.
type products struct {
	rows, columns []Term
	heap          []product
}

type product struct {
	mono        Monomial
	row, column int32
}

func (q *products) at(row, column int32) product {
	return product{q.rows[row].Mono.Mul(q.columns[column].Mono), row, column}
}

func (q *products) push(row, column int) {
	p, i := q.at(int32(row), int32(column)), len(q.heap)
	q.heap = append(q.heap, p)
	for ; i > 0 && q.heap[(i-1)/2].mono.Cmp(p.mono) < 0; i = (i - 1) / 2 {
		q.heap[i] = q.heap[(i-1)/2]
	}
	q.heap[i] = p
}

// take removes the products whose monomial is m, than which none is greater, and sums them.
func (q *products) take(m Monomial) number.Rat {
	var sum number.Rat
	for len(q.heap) > 0 && q.heap[0].mono.Equal(m) {
		row, column := q.heap[0].row, q.heap[0].column
		sum = sum.Add(q.rows[row].Coef.Mul(q.columns[column].Coef))
		if last := len(q.heap) - 1; int(column)+1 < len(q.columns) {
			q.replaceTop(q.at(row, column+1))
		} else {
			q.replaceTop(q.heap[last])
			q.heap = q.heap[:last]
		}
	}
	return sum
}

func (q *products) replaceTop(p product) {
	h, i := q.heap, 0
	for child := 1; child < len(h); i, child = child, 2*child+1 {
		if child+1 < len(h) && h[child+1].mono.Cmp(h[child].mono) > 0 {
			child++
		}
		if h[child].mono.Cmp(p.mono) <= 0 {
			break
		}
		h[i] = h[child]
	}
	h[i] = p
}
