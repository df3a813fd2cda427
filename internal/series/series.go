// Package series expands expressions near a point, to take limits and to judge whether integrals
// converge.
//
// The variable is replaced by one, w, that tends to infinity, and the expression becomes a few terms
// of a transseries: powers of w, its logarithms and exponentials of other such terms. A coefficient
// may oscillate, as sin(w) does, but is bounded. What a function is like at its singular places
// comes from its [function.Local].
package series

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/simplify"
)

// A term is a coefficient, which is not known to be 0, times a scale.
type term struct {
	c *expr.Expr
	scale
}

// A series is its terms, the largest first, plus O(rest). They all outgrow rest.
type series struct {
	terms []term
	rest  *scale // nil if the series is exact
}

// An expander does arithmetic on series of a given length.
type expander struct {
	decide.Oracle
	w      *expr.Expr
	length int
	depth  int
	memo   expr.Map[series]
}

// tooShort abandons an expansion in which too many terms have cancelled.
func tooShort() { fail.With(fail.Limit, "too many terms of a series cancel") }

func (s series) isZero() bool { return len(s.terms) == 0 && s.rest == nil }

// lead returns the largest term.
func (s series) lead() term {
	if len(s.terms) == 0 {
		tooShort()
	}
	return s.terms[0]
}

// size returns a scale that s, which is not 0, does not outgrow.
func (s series) size() scale {
	if len(s.terms) == 0 {
		return *s.rest
	}
	return s.terms[0].scale
}

func (x *expander) constant(c *expr.Expr) series { return x.sum([]term{{c, unit()}}) }

// normal returns a coefficient or an exponent in a form that is 0 if its value is proved to be.
func (x *expander) normal(c *expr.Expr) *expr.Expr {
	if c.Kind() <= expr.Symbol {
		return c
	}
	x.Budget.Spend(4 * c.Size())
	if c.Has(x.w) {
		return x.normalWave(c)
	}
	c = x.Facts.Refine(c)
	if decide.Zero(x.Budget, x.Facts, c) == function.Yes {
		return expr.Zero
	}
	if c.Size() > 3 && c.Find(func(e *expr.Expr) bool { return e.Kind() == expr.Sum }) != nil {
		return algebra.Smallest(c, algebra.Together(x.Budget, c))
	}
	return c
}

// normalWave writes an oscillating coefficient as a sum of distinct waves and a mean.
func (x *expander) normalWave(c *expr.Expr) *expr.Expr {
	var amplitudes expr.Map[*expr.Expr]
	for _, t := range trigform.Linearize(x.Budget, c, x.w).Terms() {
		amplitude, wave := simplify.SplitFactors(t, x.w)
		if earlier, ok := amplitudes.Get(wave); ok {
			amplitude = simplify.Add(earlier, amplitude)
		}
		amplitudes.Set(wave, amplitude)
	}
	var terms []*expr.Expr
	for wave, amplitude := range amplitudes.All {
		terms = append(terms, simplify.Mul(x.normal(amplitude), wave))
	}
	return simplify.Add(terms...)
}

// collect sorts the terms, which it may reorder, and adds those of one scale.
func (x *expander) collect(terms []term) []term {
	slices.SortStableFunc(terms, func(s, t term) int { return x.compare(t.scale, s.scale) })
	var collected []term
	for i := 0; i < len(terms); {
		m := terms[i].scale
		var alike []*expr.Expr
		for ; i < len(terms) && (alike == nil || x.compare(terms[i].scale, m) == 0); i++ {
			alike = append(alike, terms[i].c)
		}
		if c := x.normal(simplify.Add(alike...)); !c.IsZero() {
			collected = append(collected, term{c, m})
		}
	}
	return collected
}

// sum returns the series of the terms plus O(rest) for each rest that is not nil.
func (x *expander) sum(terms []term, rests ...*scale) series {
	var s series
	for _, rest := range rests {
		if rest != nil && (s.rest == nil || x.compare(*rest, *s.rest) > 0) {
			s.rest = rest
		}
	}
	if s.rest != nil {
		terms = slices.DeleteFunc(terms, func(t term) bool { return x.compare(t.scale, *s.rest) <= 0 })
	}
	if s.terms = x.collect(terms); len(s.terms) > x.length {
		s.rest, s.terms = &s.terms[x.length].scale, s.terms[:x.length]
	}
	return s
}

func (x *expander) add(all ...series) series {
	var terms []term
	var rests []*scale
	for _, s := range all {
		terms, rests = append(terms, s.terms...), append(rests, s.rest)
	}
	return x.sum(terms, rests...)
}

func (x *expander) mul(a, b series) series {
	if a.isZero() || b.isZero() {
		return series{}
	}
	var terms []term
	for _, s := range a.terms {
		for _, t := range b.terms {
			x.Budget.Spend(10)
			terms = append(terms, term{simplify.Mul(s.c, t.c), x.times(s.scale, t.scale, expr.One)})
		}
	}
	var rests []*scale
	for _, pair := range [][2]series{{a, b}, {b, a}} {
		if rest := pair[0].rest; rest != nil {
			rests = append(rests, new(x.times(*rest, pair[1].size(), expr.One)))
		}
	}
	return x.sum(terms, rests...)
}

func (x *expander) scaled(s series, c *expr.Expr) series { return x.mul(s, x.constant(c)) }

// compose returns the power series with the given coefficients at u, which tends to 0.
func (x *expander) compose(u series, coefficient func(k int) *expr.Expr) series {
	power := x.constant(expr.One)
	var parts []series
	for k := 0; k < x.length && !power.isZero(); k++ {
		parts, power = append(parts, x.scaled(power, coefficient(k))), x.mul(power, u)
	}
	if !power.isZero() {
		parts = append(parts, series{rest: new(power.size())})
	}
	return x.add(parts...)
}

// split returns the terms of s that are unbounded, its constant, and the part that tends to 0.
func (x *expander) split(s series) (large []term, c *expr.Expr, small series) {
	if s.rest != nil && x.growth(*s.rest) >= 0 {
		tooShort()
	}
	c, small.rest = expr.Zero, s.rest
	for _, t := range s.terms {
		switch x.growth(t.scale) {
		case 1:
			large = append(large, t)
		case 0:
			c = t.c
		default:
			small.terms = append(small.terms, t)
		}
	}
	return large, c, small
}
