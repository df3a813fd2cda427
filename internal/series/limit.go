package series

import (
	"errors"
	"slices"

	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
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

// The lengths of series that are tried.
const shortest, longest = 2, 12

// examine passes ever longer series of e to read, until that has enough terms. It reports success.
func examine(o decide.Oracle, e, v *expr.Expr, p Point, read func(*expander, series)) bool {
	w := expr.Fresh(expr.Positive, append([]*expr.Expr{e, p.At}, o.Facts.List()...)...)
	for _, length := range []int{shortest, 4, 7, longest} {
		err := fail.Catch(func() {
			x := &expander{Oracle: o, w: w, length: length}
			read(x, x.expand(simplify.Subst(e, v, p.path(w))))
		})
		if failure, ok := errors.AsType[*fail.Error](err); !ok || failure.Cause != fail.Limit {
			return err == nil
		}
	}
	return false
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
	examine(o, e, v, p, func(x *expander, s series) { limit = x.limit(s) })
	return limit
}

// Leading returns the coefficient of the largest term of e at p, unless that oscillates; or nil.
func Leading(o decide.Oracle, e, v *expr.Expr, p Point) (c *expr.Expr) {
	examine(o, e, v, p, func(x *expander, s series) {
		if !s.isZero() && s.lead().c.FreeOf(x.w) {
			c = s.lead().c
		}
	})
	return c
}

// IsFinite reports whether a result of [Limit] is a value.
func IsFinite(limit *expr.Expr) bool {
	return limit != nil && !slices.Contains([]*expr.Expr{expr.Inf, expr.Minf, expr.Infinity, expr.Ind, expr.Und}, limit)
}

func (x *expander) limit(s series) *expr.Expr {
	if s.isZero() || x.growth(s.size()) < 0 {
		return expr.Zero
	}
	c, bounded := s.lead().c, x.growth(s.size()) == 0
	sign := x.steadySign(c)
	switch {
	case c.FreeOf(x.w) && bounded:
		return c
	case c.FreeOf(x.w) && !x.IsReal(c):
		x.TakeNonZero(c)
		return expr.Infinity
	case c.FreeOf(x.w):
		sign = x.Sign(c)
	case !x.isSumOfWaves(c) && (bounded || sign == 0):
		return nil
	case bounded:
		return expr.Ind
	}
	return [...]*expr.Expr{expr.Minf, expr.Und, expr.Inf}[sign+1]
}

// isSumOfWaves reports whether each term of c is a constant, or one times a sine or cosine of an
// unbounded phase.
func (x *expander) isSumOfWaves(c *expr.Expr) bool {
	return !slices.ContainsFunc(c.Terms(), func(t *expr.Expr) bool {
		_, wave := simplify.SplitFactors(t, x.w)
		isWave := func(e *expr.Expr) bool { return e.Func() == function.Sin || e.Func() == function.Cos }
		return !wave.IsOne() && (!isWave(wave) || wave.Arg(0).Find(func(e *expr.Expr) bool { return isWave(e) && e.Has(x.w) }) != nil)
	})
}

// TwoSided returns the limit from both sides, given that from each.
func TwoSided(o decide.Oracle, above, below *expr.Expr) *expr.Expr {
	isBounded := func(limit *expr.Expr) bool { return IsFinite(limit) || limit == expr.Ind }
	switch {
	case above.Equal(below) || IsFinite(above) && IsFinite(below) && o.IsZero(simplify.Sub(above, below)):
		return above
	case isBounded(above) && isBounded(below):
		return expr.Ind
	case isBounded(above) || isBounded(below) || above == expr.Und || below == expr.Und:
		return expr.Und
	}
	return expr.Infinity
}
