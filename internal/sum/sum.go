// Package sum finds sums in closed form: by Gosper's algorithm, by polygamma functions for rational
// terms, and as hypergeometric series, which package hyper then names.
package sum

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/proviso"
	"toi/internal/series"
	"toi/internal/simplify"
)

// A Result is the outcome of a summation.
type Result struct {
	Value    *expr.Expr // nil if none is found
	Provided []*expr.Expr
	Diverges bool
}

// Definite returns the sum of term for the integers k from lo to hi, which may be minf and inf.
// A finite range is taken not to run backwards.
func Definite(o decide.Oracle, term, k, lo, hi *expr.Expr) (r Result) {
	n := expr.Fresh(expr.Integer, append([]*expr.Expr{term, lo, hi}, o.Facts.List()...)...)
	s := summer{o.Closed(), n}
	o.Budget.Share(budget.Algorithm, func() {
		_ = fail.Tolerate(func() { r = s.definite(simplify.Subst(term, k, n), lo, hi) }) // else it is not found
	})
	return r
}

func (s summer) definite(term, lo, hi *expr.Expr) Result {
	mirrored := func() *expr.Expr { return simplify.Subst(term, s.n, simplify.Neg(s.n)) }
	switch {
	case lo == expr.Minf && hi == expr.Inf:
		return total(s.definite(term, expr.Zero, hi), s.definite(mirrored(), expr.One, hi))
	case lo == expr.Minf:
		return s.definite(mirrored(), simplify.Neg(hi), expr.Inf)
	}
	if hi != expr.Inf {
		s.Oracle = s.Assuming(function.GreaterEqual.Of(hi, lo))
		if lo.Is(expr.Integer) {
			s.Oracle = s.Assuming(function.Integerp.Of(hi))
		}
	}
	inside := s.Assuming(function.GreaterEqual.Of(s.n, lo))
	parts := s.parts(inside.Facts.Refine(trigform.Exponential(term, s.n)))
	results := make([]Result, len(parts))
	for i, p := range parts {
		switch p.rational = algebra.Together(s.Budget, p.rational); {
		case s.meetsPole(p.rational, lo):
		case hi == expr.Inf:
			results[i] = s.infinite(p, lo)
		default:
			results[i].Value = s.finite(p, lo, hi)
		}
	}
	r := total(results...)
	if r.Value == nil && hi != expr.Inf { // the parts may telescope together
		r.Value = s.between(Indefinite(inside, term, s.n), lo, hi)
	}
	if r.Value == nil || hi != expr.Inf && !s.agrees(r.Value, term, lo, hi) {
		return Result{Diverges: r.Diverges}
	}
	if term.FreeOf(expr.I) && r.Value.Has(expr.I) && inside.Facts.Traits(term).Has(expr.Real) {
		r.Value = s.realForm(r.Value)
	}
	r.Value = algebra.Smallest(r.Value, s.joinPowers(algebra.Together(s.Budget, r.Value)))
	if r.Provided == nil { // where a series converges, its sum has no poles
		r.Provided = proviso.OfValue(s.Oracle, r.Value, nil)
	}
	return r
}

// joinPowers writes a^n*b^n as (a*b)^n where that is shorter and n is an integer.
func (s summer) joinPowers(e *expr.Expr) *expr.Expr {
	return simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		for _, f := range part.Factors() {
			n := f.Exponent()
			if n.IsNumeric() || !s.Facts.Traits(n).Has(expr.Integer) {
				continue
			}
			bases, rest := expr.One, expr.One
			for _, g := range part.Factors() {
				if excess := simplify.Sub(g.Exponent(), n); excess.IsNumeric() {
					bases, g = simplify.Mul(bases, g.Base()), simplify.Pow(g.Base(), excess)
				}
				rest = simplify.Mul(rest, g)
			}
			part = algebra.Smallest(part, simplify.Mul(rest, simplify.Pow(algebra.Together(s.Budget, bases), n)))
		}
		return part
	})
}

// total adds results. Two that diverge may cancel, so only one proves that the whole does.
func total(results ...Result) (sum Result) {
	var values []*expr.Expr
	divergent := 0
	for _, r := range results {
		switch {
		case r.Diverges:
			divergent++
		case r.Value == nil:
			return Result{}
		default:
			values, sum.Provided = append(values, r.Value), append(sum.Provided, r.Provided...)
		}
	}
	if divergent > 0 {
		return Result{Diverges: divergent == 1 && sum.Provided == nil}
	}
	sum.Value = simplify.Add(values...)
	return sum
}

// realForm returns the real part of a value that is real, if that can be written without %i.
func (s summer) realForm(value *expr.Expr) *expr.Expr {
	_ = fail.Tolerate(func() { // else it stays
		if re, _ := s.Parts(value); re.FreeOf(expr.I) {
			value = trigform.Simplify(s.Budget, algebra.Together(s.Budget, re))
		}
	})
	return value
}

// meetsPole reports whether a rational function has a pole at lo or at an integer step beyond it.
func (s summer) meetsPole(rational, lo *expr.Expr) bool {
	_, below := simplify.Fraction(algebra.Factor(s.Budget, s.shifted(rational, lo)))
	return slices.ContainsFunc(below.Factors(), func(f *expr.Expr) bool {
		c0, c1, ok := algebra.Linear(s.Budget, f.Base(), s.n)
		return ok && s.Facts.Traits(simplify.Div(c0, c1)).Has(expr.Integer|expr.NonPositive)
	})
}

func (s summer) at(e, n *expr.Expr) *expr.Expr {
	return s.Facts.Refine(simplify.At(s.Budget, e, s.n, n))
}

func (s summer) finite(p part, lo, hi *expr.Expr) *expr.Expr {
	if value := s.between(s.hypergeometric(p), lo, hi); value != nil || p.ratio == nil {
		return value
	}
	return s.byMonomials(p, func(p part) Result { return Result{Value: s.terminating(p, lo, hi)} }).Value
}

// between returns the increase of an indefinite sum from lo to hi+1, or nil.
func (s summer) between(indefinite, lo, hi *expr.Expr) (value *expr.Expr) {
	if indefinite == nil {
		return nil
	}
	at := func(n *expr.Expr) (value *expr.Expr) {
		if fail.Tolerate(func() { value = s.at(indefinite, n) }, fail.Undefined) != nil { // a zero cancels a pole
			t := expr.Fresh(expr.Real, indefinite, n)
			value = series.Limit(s.Oracle, simplify.Subst(indefinite, s.n, t), t, series.Point{At: n})
		}
		return value
	}
	if end, start := at(simplify.Add(hi, expr.One)), at(lo); series.IsFinite(end) && series.IsFinite(start) {
		return simplify.Sub(end, start)
	}
	return nil
}

// agrees reports whether no short range shows the value to be wrong, at generic values of the parameters.
func (s summer) agrees(value, term, lo, hi *expr.Expr) bool {
	variables := expr.Variables(lo, hi)
	for m := 2; m < 6; m++ {
		values := make([]*expr.Expr, len(variables))
		for i, v := range variables {
			if values[i] = expr.One; hi.Has(v) {
				values[i] = expr.Int(m)
			}
		}
		differs := false
		_ = fail.Tolerate(func() { // else the sum has no meaning there
			put := func(e *expr.Expr) *expr.Expr { return simplify.SubstAll(e, variables, values) }
			count, ok := simplify.Sub(put(hi), put(lo)).Int()
			terms := []*expr.Expr{simplify.Neg(put(value))}
			for j := 0; j <= count && count < maxDegree; j++ {
				terms = append(terms, simplify.Subst(put(term), s.n, simplify.Add(put(lo), expr.Int(j))))
			}
			gap := simplify.Add(terms...)
			z, known := approx.Value(s.Budget, gap, approx.Generic(gap))
			differs = ok && count >= 0 && count < maxDegree && known && !z.HasZero()
		}, fail.Undefined)
		if differs {
			return false
		}
	}
	return true
}
