// Package series expands expressions near a point: for Taylor series and residues, to take limits, and
// to judge whether integrals converge.
//
// It follows Gruntz. The variable is replaced by one that tends to infinity, and the expression is
// rewritten in the generators of a scale, one for each rate of growth: that variable, its logarithms,
// and exponentials. It is then expanded in the most rapidly varying generator, as a lazy series with
// real exponents. The coefficients are exact functions of the slower generators, and are expanded in
// their turn, down to constants on which package decide rules. Such a constant may oscillate, as
// sin(w) does, but is bounded. What a function is like at its singular places comes from its
// [function.Local].
package series

import (
	"slices"
	"toi/internal/algebra"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/simplify"
)

// A term is c*ω^e, where ω is the reciprocal of a generator and c is free of it.
type term struct{ c, e *expr.Expr }

// A series is a sum of terms with increasing exponents, each worked out when it is first asked for.
// A coefficient may be 0, so that a term always takes finite work, however many cancel.
type series struct {
	terms  []term
	next   func() (term, bool) // nil once all terms are known
	isBusy bool
}

// at returns term i, if there are so many.
func (s *series) at(i int) (term, bool) {
	for i >= len(s.terms) && s.next != nil {
		if s.isBusy { // the term needs itself, or an earlier attempt at it was abandoned
			decide.Undecided("a term of a series")
		}
		s.isBusy = true
		if t, ok := s.next(); ok {
			s.terms = append(s.terms, t)
		} else {
			s.next = nil
		}
		s.isBusy = false
	}
	if i >= len(s.terms) {
		return term{}, false
	}
	return s.terms[i], true
}

// all iterates over the terms, perhaps for ever.
func (s *series) all(yield func(int, term) bool) {
	for i := 0; ; i++ {
		if t, ok := s.at(i); !ok || !yield(i, t) {
			return
		}
	}
}

// single returns the series c*ω^e.
func single(c, e *expr.Expr) *series {
	if c.IsZero() {
		return &series{}
	}
	return &series{terms: []term{{c, e}}}
}

// startingWith returns the series of a constant term and then those of rest, which is called when they
// are needed, and may refer to the result.
func startingWith(c *expr.Expr, rest func() *series) *series {
	var tail *series
	i := -1
	return &series{terms: []term{{c, expr.Zero}}, next: func() (term, bool) {
		if tail == nil {
			tail = rest()
		}
		i++
		return tail.at(i)
	}}
}

// from returns the terms from the ith on, each changed by f.
func (s *series) from(i int, f func(term) term) *series {
	return &series{next: func() (term, bool) {
		t, ok := s.at(i)
		if i++; ok {
			t = f(t)
		}
		return t, ok
	}}
}

// times returns the terms from the ith on, multiplied by c*ω^e.
func (s *series) times(i int, c, e *expr.Expr) *series {
	if i == 0 && c.IsOne() && e.IsZero() {
		return s
	}
	return s.from(i, func(t term) term { return term{simplify.Mul(t.c, c), simplify.Add(t.e, e)} })
}

// A cursor runs over the terms of a series, as if each were multiplied by one term.
type cursor struct {
	of    *series
	index int
	by    term
	e     *expr.Expr // the exponent of the product at index; nil until that is looked up
}

// advance looks up the next term of each cursor, and drops those that have none.
func advance(cursors []*cursor) []*cursor {
	return slices.DeleteFunc(cursors, func(c *cursor) bool {
		if c.e != nil {
			return false
		}
		t, ok := c.of.at(c.index)
		if ok {
			c.e = simplify.Add(t.e, c.by.e)
		}
		return !ok
	})
}

// take returns the term that the cursor is at, and moves on.
func (c *cursor) take() term {
	c.index, c.e = c.index+1, nil
	return c.of.terms[c.index-1]
}

// least returns the cursors with the least exponent. It asks for no sign that does not matter to that.
func (x *expander) least(cursors []*cursor) (least []*cursor) {
	x.Budget.Spend(2 * len(cursors))
	best := cursors[0]
	for _, c := range cursors[1:] {
		if sign, ok := x.evidentOrder(c.e, best.e); ok && sign < 0 {
			best = c
		}
	}
	for i := 0; i < len(cursors); i++ {
		switch c := cursors[i]; x.order(c.e, best.e) {
		case 0:
			least = append(least, c)
		case -1:
			best, least, i = c, nil, -1
		}
	}
	return least
}

// evidentOrder compares two exponents, if the facts tell at once.
func (x *expander) evidentOrder(a, b *expr.Expr) (sign int, ok bool) {
	p, isNumber := a.Rat()
	if q, alsoNumber := b.Rat(); isNumber && alsoNumber {
		return p.Cmp(q), true
	}
	return decide.Sign(x.Budget, x.Facts, simplify.Sub(a, b))
}

// order compares two exponents.
func (x *expander) order(a, b *expr.Expr) int {
	if sign, ok := x.evidentOrder(a, b); ok {
		return sign
	}
	return x.Compare(a, b)
}

// collect adds the parts of a coefficient, in a form that does not swell from term to term.
func (x *expander) collect(parts []*expr.Expr) *expr.Expr {
	for _, part := range parts {
		r, _ := part.Coefficient().Rat()
		x.Budget.Spend(5 + 2*part.Size() + r.BitLen()/16)
	}
	c := simplify.Add(parts...)
	if len(parts) > 1 && c.Kind() == expr.Sum && c.Find(func(e *expr.Expr) bool { return e != c && e.Kind() == expr.Sum }) != nil {
		_ = fail.Tolerate(func() { c = algebra.Smallest(c, algebra.Together(x.Budget, c)) }) // else its degree is too high
	}
	return c
}

// add returns the sum of the series.
func (x *expander) add(all ...*series) *series {
	const few = 16
	switch n := len(all); {
	case n == 1:
		return all[0]
	case n > few:
		return x.add(x.add(all[:n/2]...), x.add(all[n/2:]...))
	}
	cursors := make([]*cursor, len(all))
	for i, s := range all {
		cursors[i] = &cursor{of: s, by: term{expr.One, expr.Zero}}
	}
	return &series{next: func() (term, bool) {
		if cursors = advance(cursors); len(cursors) == 0 {
			return term{}, false
		}
		least := x.least(cursors)
		if len(least) == 1 {
			return least[0].take(), true
		}
		e, parts := least[0].e, make([]*expr.Expr, len(least))
		for i, c := range least {
			parts[i] = c.take().c
		}
		return term{x.collect(parts), e}, true
	}}
}

// convolve returns the sum of the products of each term of a and each of b, times a weight that depends on
// their exponents. For a term of the result it asks b only for those that are needed, so b may be defined by it.
func (x *expander) convolve(a, b *series, weight func(alpha, beta *expr.Expr) *expr.Expr) *series {
	var cursors []*cursor // one for each term of a that has come into play
	opened, mayOpen := 0, true
	return &series{next: func() (term, bool) {
		if mayOpen {
			if t, ok := a.at(opened); ok {
				cursors, opened = append(cursors, &cursor{of: b, by: t}), opened+1
			}
			mayOpen = false
		}
		if cursors = advance(cursors); len(cursors) == 0 {
			return term{}, false
		}
		least := x.least(cursors)
		e := least[0].e
		var parts []*expr.Expr
		for _, c := range least {
			mayOpen = mayOpen || c.index == 0
			if t := c.take(); !t.c.IsZero() && !c.by.c.IsZero() {
				parts = append(parts, simplify.Mul(c.by.c, t.c, weight(c.by.e, t.e)))
			}
		}
		return term{x.collect(parts), e}, true
	}}
}

func (x *expander) mul(a, b *series) *series {
	return x.convolve(a, b, func(_, _ *expr.Expr) *expr.Expr { return expr.One })
}

// integral returns that of slope*du from ω = 0, where u tends to 0 and slope is bounded.
func (x *expander) integral(slope, u *series) *series {
	return x.convolve(u, slope, func(alpha, beta *expr.Expr) *expr.Expr { return simplify.Div(alpha, simplify.Add(alpha, beta)) })
}

// binomial returns (1+u)^p for a u that tends to 0, by Miller's recurrence: (1+u)*dy = p*y*du.
func (x *expander) binomial(u *series, p *expr.Expr) (y *series) {
	y = startingWith(expr.One, func() *series {
		return x.convolve(u, y, func(alpha, beta *expr.Expr) *expr.Expr {
			if p.IsRat(-1, 1) {
				return p
			}
			return simplify.Div(simplify.Sub(simplify.Mul(p, alpha), beta), simplify.Add(alpha, beta))
		})
	})
	return y
}

// power returns s^n for n > 0.
func (x *expander) power(s *series, n int) *series {
	if n == 1 {
		return s
	}
	half := x.power(s, n/2)
	square := x.mul(half, half)
	if n%2 == 0 {
		return square
	}
	return x.mul(s, square)
}

// split returns the constant term of a bounded series, and those after it. Any before it are 0 in disguise.
func (x *expander) split(s *series) (c *expr.Expr, small *series) {
	for i, t := range s.all {
		switch x.order(t.e, expr.Zero) {
		case 0:
			return t.c, s.times(i+1, expr.One, expr.Zero)
		case 1:
			return expr.Zero, s.times(i, expr.One, expr.Zero)
		}
	}
	return expr.Zero, &series{}
}
