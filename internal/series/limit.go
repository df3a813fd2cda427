package series

import (
	"context"
	"slices"

	"toi/internal/budget"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/simplify"
)

// A Point is a place on the real line, or inf or minf, with the side from which it is approached.
type Point struct {
	At    *expr.Expr
	Below bool // it has no meaning at inf and minf
}

// IsInfinite reports whether e is inf or minf.
func IsInfinite(e *expr.Expr) bool { return e == expr.Inf || e == expr.Minf }

// path returns a value that tends to p as w tends to infinity.
func (p Point) path(w *expr.Expr) *expr.Expr {
	switch {
	case p.At == expr.Inf:
		return w
	case p.At == expr.Minf:
		return simplify.Neg(w)
	case p.Below:
		return simplify.Sub(p.At, simplify.Inv(w))
	}
	return simplify.Add(p.At, simplify.Inv(w))
}

// options say how an expression is to be expanded.
type options struct {
	// isMeromorphic makes the variable complex. Whatever is not the same in all directions then fails.
	isMeromorphic bool
	// isFormal takes the functions of which nothing is known to be analytic.
	isFormal bool
	// polesAreKnown says that the caller deals with those of an oscillating factor, which is then taken as bounded.
	polesAreKnown bool
	integralTerms int // how many terms of an antiderivative are worked out
}

// newExpander returns an expander whose variables occur in none of the expressions.
func newExpander(o decide.Oracle, opts options, avoid ...*expr.Expr) *expander {
	if o.Budget == nil {
		o.Budget = budget.New(context.Background(), budget.Unlimited)
	}
	x := &expander{Oracle: o, options: opts, names: slices.Concat(avoid, o.Facts.List())}
	x.theta = x.fresh(expr.Real)
	traits := expr.Positive
	if opts.isMeromorphic {
		traits = expr.NonZero
	}
	x.w = x.insert(0, traits, &generator{isIterated: true})
	return x
}

// examine passes e, rewritten near p, to read, and reports whether that found what it wanted. Only the
// expansion of an integral is not lazy, and is made longer if need be.
func examine(o decide.Oracle, opts options, e, v *expr.Expr, p Point, read func(*expander, *expr.Expr) bool) (ok bool) {
	const maxIntegralTerms = 200
	for opts.integralTerms = 3; opts.integralTerms < maxIntegralTerms; opts.integralTerms *= 2 {
		x := newExpander(o, opts, withBound(e), v, p.At)
		if fail.Tolerate(func() { ok = read(x, x.rewrite(simplify.Subst(e, v, p.path(x.w.symbol)))) }, fail.Undefined) != nil || ok || !x.isTruncated {
			break
		}
	}
	return ok
}

// withBound returns a list of e and the variables that it binds.
func withBound(e *expr.Expr) *expr.Expr {
	all := []*expr.Expr{e}
	e.Walk(func(part *expr.Expr) bool {
		if v := part.Bound(); v != nil {
			all = append(all, v)
		}
		return true
	})
	return expr.ListOf(all...)
}

// Limit returns the limit of e as v tends to p, or nil if it is not found. As in Maxima that may be
// inf, minf, infinity, ind for a bounded oscillation, or und for an unbounded one.
func Limit(o decide.Oracle, e, v *expr.Expr, p Point) (limit *expr.Expr) {
	if e.FreeOf(v) {
		return e
	}
	// Term by term, there is no need to ask which term is the larger.
	if c, sum := simplify.SplitFactors(e, v); sum.Kind() == expr.Sum {
		var limits []*expr.Expr
		for _, t := range sum.Args() {
			if limit := Limit(o, t, v, p); IsFinite(limit) {
				limits = append(limits, limit)
				continue
			}
			break
		}
		if len(limits) == len(sum.Args()) {
			return simplify.Mul(c, simplify.Add(limits...))
		}
	}
	examine(o, options{}, e, v, p, func(x *expander, e *expr.Expr) bool {
		limit = x.limit(e)
		return limit != nil
	})
	return limit
}

// Leading returns the coefficient of the largest term of e at p, unless that oscillates; or nil.
func Leading(o decide.Oracle, e, v *expr.Expr, p Point) (c *expr.Expr) {
	examine(o, options{}, e, v, p, func(x *expander, e *expr.Expr) bool {
		lead := x.dominant(e)
		if lead != nil && x.isValue(lead.c) {
			c = lead.c
		}
		return lead == nil || c != nil
	})
	return c
}

// IsFinite reports whether a result of [Limit] is a value.
func IsFinite(limit *expr.Expr) bool {
	return limit != nil && !slices.Contains([]*expr.Expr{expr.Inf, expr.Minf, expr.Infinity, expr.Ind, expr.Und}, limit)
}

// isValue reports whether a constant has a meaning outside the expander.
func (x *expander) isValue(c *expr.Expr) bool { return c.FreeOf(x.theta) && c.Find(isPrivate) == nil }

func (x *expander) limit(e *expr.Expr) *expr.Expr {
	lead := x.first(e, unit)
	if lead == nil {
		return expr.Zero
	}
	c, isBounded := lead.c, x.compare(lead.size, unit) == 0
	sign := x.steadySign(c)
	switch {
	case x.isValue(c) && isBounded:
		return c
	case x.isValue(c) && !x.IsReal(c):
		x.TakeNonZero(c)
		return expr.Infinity
	case x.isValue(c):
		sign = x.Sign(c)
	case c.FreeOf(x.theta) || !x.isSumOfWaves(c) && (isBounded || sign == 0):
		return nil
	default:
		for _, part := range c.Terms() {
			if _, wave := simplify.SplitFactors(part, x.theta); !wave.IsOne() && (isBounded || sign == 0) {
				x.TakeNonZero(x.frequency(wave).c)
			}
		}
		if isBounded {
			return expr.Ind
		}
		if sign == 0 && !x.reachesZero(c, x.growsAlone(e)) {
			return nil
		}
	}
	return [...]*expr.Expr{expr.Minf, expr.Und, expr.Inf}[sign+1]
}

// TwoSided returns the limit from both sides, given that from each.
func TwoSided(o decide.Oracle, above, below *expr.Expr) *expr.Expr {
	isBounded := func(limit *expr.Expr) bool { return IsFinite(limit) || limit == expr.Ind }
	switch {
	case above.Equal(below) || IsFinite(above) && IsFinite(below) && o.IsZero(simplify.Sub(above, below)):
		return above
	case isBounded(above) && isBounded(below):
		if IsFinite(above) && IsFinite(below) {
			o.TakeNonZero(simplify.Sub(above, below))
		}
		return expr.Ind
	case isBounded(above) || isBounded(below) || above == expr.Und || below == expr.Und:
		return expr.Und
	}
	return expr.Infinity
}
