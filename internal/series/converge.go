package series

import (
	"slices"

	"toi/internal/calculus"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// Integrable tells whether the integral of f by v converges at p, perhaps only conditionally.
func Integrable(o decide.Oracle, f, v *expr.Expr, p Point) function.Truth {
	_, f = simplify.SplitFactors(f, v)
	fails := func(t *expr.Expr) bool { return Integrable(o, t, v, p) != function.Yes }
	if f.Kind() == expr.Sum && !slices.ContainsFunc(f.Args(), fails) {
		return function.Yes
	}
	truth := function.Unknown
	examine(o, f, v, p, func(x *expander, s series) {
		if !IsInfinite(p.At) { // dv = dw/w^2
			s = x.mul(s, series{terms: []term{{expr.One, x.times(unit(), iterated(0), expr.Int(-2))}}})
		}
		truth = x.integrable(s)
	})
	return truth
}

// integrable tells whether the integral of s converges at infinity. The first term that fails decides.
func (x *expander) integrable(s series) function.Truth {
	for _, t := range s.terms {
		if x.isIntegrable(t.scale) {
			return function.Yes
		}
		if !x.isSumOfWaves(t.c) {
			if x.steadySign(t.c) != 0 {
				return function.No
			}
			return function.Unknown
		}
		if mean, _ := simplify.SplitTerms(t.c, x.w); !mean.IsZero() {
			return x.unlessZero(mean)
		}
		for _, part := range t.c.Terms() {
			if amplitude, wave := simplify.SplitFactors(part, x.w); !x.diesAway(t.scale, wave.Arg(0)) {
				return x.unlessZero(amplitude)
			}
		}
	}
	if s.rest != nil && !x.isIntegrable(*s.rest) {
		tooShort()
	}
	return function.Yes
}

// isIntegrable compares m with 1/(w*log(w)*log(log(w))), the smallest scale whose integral diverges.
func (x *expander) isIntegrable(m scale) bool {
	return x.compare(m, scale{powers: [3]*expr.Expr{expr.MinusOne, expr.MinusOne, expr.MinusOne}}) < 0
}

// diesAway reports whether the lobes of m*sin(phase), whose area is about m/phase', tend to 0.
func (x *expander) diesAway(m scale, phase *expr.Expr) bool {
	lead := x.expand(phase).lead()
	x.Sign(lead.c) // it must not be 0
	rate := x.expand(calculus.Diff(x.Budget, x.written(term{expr.One, lead.scale}), x.w))
	return x.compare(m, rate.lead().scale) < 0
}

// unlessZero returns No if the coefficient c of a divergent term cannot be 0, and else Unknown.
func (x *expander) unlessZero(c *expr.Expr) function.Truth {
	if decide.Zero(x.Budget, x.Facts, c) == function.No || x.Sign(c) != 0 {
		return function.No
	}
	return function.Unknown
}
