package facts

import (
	"math"
	"slices"

	"toi/internal/approx"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/simplify"
)

// A span is an interval that holds every value of a real expression.
type span struct{ lo, hi end }

// An end is one end of a span. If it is infinite, its value is 1 or -1 and gives the direction.
type end struct {
	value          number.Rat
	open, infinite bool
}

func everything() span { return span{end{number.MinusOne, true, true}, end{number.One, true, true}} }

func closed(lo, hi number.Rat) span { return span{end{value: lo}, end{value: hi}} }

// below reports whether a is lower than b.
func (a end) below(b end) bool {
	if a.infinite != b.infinite {
		return a.infinite && a.value.Sign() < 0 || b.infinite && b.value.Sign() > 0
	}
	return a.value.Cmp(b.value) < 0
}

// side returns Positive or NonNegative if the values beyond a, in that direction, are so when counted in it.
func (a end) side(direction int) expr.Traits {
	switch sign := direction * a.value.Sign(); {
	case a.infinite || sign < 0:
		return 0
	case sign > 0 || a.open:
		return expr.Positive
	}
	return expr.NonNegative
}

func (a end) add(b end) end {
	switch {
	case a.infinite:
		return a
	case b.infinite:
		return b
	}
	return end{value: a.value.Add(b.value), open: a.open || b.open}
}

func (a end) mul(b end) end {
	product := end{value: a.value.Mul(b.value), open: a.open || b.open}
	switch {
	case product.value.IsZero():
		product.open = (a.open || !a.value.IsZero()) && (b.open || !b.value.IsZero())
	case a.infinite || b.infinite:
		product.value, product.infinite = number.Int(int64(product.value.Sign())), true
	}
	return product
}

func (r span) mul(s span) span {
	first := r.lo.mul(s.lo)
	hull := span{first, first}
	for _, c := range [...]end{r.lo.mul(s.hi), r.hi.mul(s.lo), r.hi.mul(s.hi)} {
		if c.below(hull.lo) || !hull.lo.below(c) && !c.open {
			hull.lo = c
		}
		if hull.hi.below(c) || !c.below(hull.hi) && !c.open {
			hull.hi = c
		}
	}
	return hull
}

func (r span) intersect(s span) span {
	if r.lo.below(s.lo) || !s.lo.below(r.lo) && s.lo.open {
		r.lo = s.lo
	}
	if s.hi.below(r.hi) || !r.hi.below(s.hi) && s.hi.open {
		r.hi = s.hi
	}
	return r
}

// restrict narrows r to the values with the given traits.
func (r span) restrict(t expr.Traits) span {
	s, origin := everything(), end{open: t.Has(expr.NonZero)}
	if t.Has(expr.NonNegative) {
		s.lo = origin
	}
	if t.Has(expr.NonPositive) {
		s.hi = origin
	}
	return r.intersect(s)
}

// inverse returns the span of 1/x for positive x.
func (r span) inverse() span {
	if r.lo.infinite || r.lo.value.Sign() < 0 {
		return everything()
	}
	s := everything().restrict(expr.Positive)
	if !r.hi.infinite && !r.hi.value.IsZero() {
		s.lo = end{value: r.hi.value.Inv(), open: r.hi.open}
	}
	if !r.lo.value.IsZero() {
		s.hi = end{value: r.lo.value.Inv(), open: r.lo.open}
	}
	return s
}

// span returns an interval that holds e, from the bounds on single variables.
func (s *Set) span(e *expr.Expr) span {
	r := everything()
	switch value, exact := e.Rat(); {
	case exact:
		return closed(value, value)
	case e.IsConstant():
		if ball, ok := approx.Value(nil, e, nil); ok && imag(ball.Mid) == 0 {
			slack := 2*ball.Rad + 1e-15*math.Abs(real(ball.Mid))
			r = closed(number.FromFloat(real(ball.Mid)-slack), number.FromFloat(real(ball.Mid)+slack))
		}
	case e.IsVariable():
		r = s.variableSpan(e)
	case e.Kind() == expr.Sum:
		r = closed(number.Zero, number.Zero)
		for _, term := range e.Args() {
			t := s.span(term)
			r = span{r.lo.add(t.lo), r.hi.add(t.hi)}
		}
	case e.Kind() == expr.Product:
		r = closed(number.One, number.One)
		for _, factor := range e.Args() {
			r = r.mul(s.span(factor))
		}
	case e.Kind() == expr.Power:
		r = s.powerSpan(e.Base(), e.Exponent())
	case e.Kind() == expr.Call && len(e.Args()) > 0 && e.Is(expr.Real):
		r = functionSpan(e.Func())
	}
	return r.restrict(e.Traits())
}

func (s *Set) powerSpan(base, exponent *expr.Expr) span {
	const maxPower = 16
	b, unit := s.span(base), closed(number.One, number.One)
	if n, ok := exponent.Int(); ok && max(n, -n) <= maxPower {
		r := unit
		for range max(n, -n) {
			r = r.mul(b)
		}
		if n%2 == 0 {
			r = r.restrict(expr.NonNegative)
		}
		if n < 0 {
			return r.inverse()
		}
		return r
	}
	// A nonnegative base and its positive powers lie on the same side of 1.
	r := everything()
	if exponent.Is(expr.Positive) && !b.lo.below(end{}) {
		if !b.lo.below(unit.lo) {
			r.lo = end{value: number.One, open: b.lo.open || unit.lo.below(b.lo)}
		}
		if !unit.hi.below(b.hi) {
			r.hi = end{value: number.One, open: b.hi.open || b.hi.below(unit.hi)}
		}
	}
	return r
}

func functionSpan(f *expr.Func) span {
	r := closed(number.MinusOne, number.One)
	switch f {
	case function.Sin, function.Cos, function.Signum, function.Sech:
	case function.Tanh:
		r.lo.open, r.hi.open = true, true
	case function.Cosh:
		r = span{r.hi, everything().hi}
	default:
		r = everything()
	}
	return r
}

// variableSpan collects the facts that compare v with a constant.
func (s *Set) variableSpan(v *expr.Expr) span {
	r := everything()
	for _, fact := range s.comparisons() {
		g, sign := fact.g, fact.sign
		if !sign.Has(expr.NonNegative) || !slices.ContainsFunc(fact.atoms, v.Equal) {
			continue
		}
		constant, term := simplify.SplitTerms(g, v)
		if !constant.IsConstant() || !simplify.WithoutCoefficient(term).Equal(v) {
			continue
		}
		bound := s.span(simplify.Div(simplify.Neg(constant), term.Coefficient()))
		bound.lo.open, bound.hi.open = sign == expr.Positive, sign == expr.Positive
		if sign != zero && term.Coefficient().Is(expr.Positive) {
			bound.hi = everything().hi
		} else if sign != zero {
			bound.lo = everything().lo
		}
		r = r.intersect(bound)
	}
	if s.IsInteger(v) {
		r = span{r.lo.integer(1), r.hi.integer(-1)}
	}
	return r
}

// integer moves an end inwards, in the given direction, to the first integer inside the span.
func (a end) integer(direction int64) end {
	if a.infinite || a.value.IsInt() && !a.open {
		return a
	}
	d := number.Int(direction)
	return end{value: a.value.Mul(d).Floor().Add(number.One).Mul(d)}
}

// Bounds returns numbers, perhaps infinite, between which the real expression e lies.
func (s *Set) Bounds(e *expr.Expr) (lo, hi float64) {
	float := func(a end) float64 {
		if a.infinite {
			return math.Inf(a.value.Sign())
		}
		return a.value.Float64()
	}
	r := s.span(e)
	return float(r.lo), float(r.hi)
}
