package series

import (
	"slices"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// Integrable tells whether the integral of f by v converges at p, perhaps only conditionally. Singular
// points that crowd towards p are left to the caller.
func Integrable(o decide.Oracle, f, v *expr.Expr, p Point) function.Truth {
	_, f = simplify.SplitFactors(f, v)
	fails := func(t *expr.Expr) bool { return Integrable(o, t, v, p) != function.Yes }
	if f.Kind() == expr.Sum && !slices.ContainsFunc(f.Args(), fails) {
		return function.Yes
	}
	truth := function.Unknown
	examine(o, options{polesAreKnown: true}, f, v, p, func(x *expander, f *expr.Expr) bool {
		if !IsInfinite(p.At) { // dv = dw/w^2
			f = simplify.Mul(f, simplify.PowInt(x.w.symbol, -2))
		}
		truth = x.integrable(f)
		return truth != function.Unknown
	})
	return truth
}

// integrable tells whether the integral of f converges at infinity. The first leaf that fails decides.
func (x *expander) integrable(f *expr.Expr) function.Truth {
	const maxLeaves = 12
	count := 0
	for l := range x.leaves(f, harmonic) {
		if count++; count > maxLeaves {
			return function.Unknown
		}
		if !x.isSumOfWaves(l.c) {
			if x.steadySign(l.c) != 0 {
				return function.No
			}
			return function.Unknown
		}
		if mean, _ := simplify.SplitTerms(l.c, x.theta); !mean.IsZero() {
			return x.unlessZero(mean)
		}
		for _, part := range l.c.Terms() {
			if amplitude, wave := simplify.SplitFactors(part, x.theta); !x.diesAway(l.size, wave) {
				return x.unlessZero(amplitude)
			}
		}
	}
	return function.Yes
}

// diesAway reports whether the lobes of m*wave, whose area is about m over the frequency, tend to 0.
func (x *expander) diesAway(m monomial, wave *expr.Expr) bool {
	frequency := x.frequency(wave)
	x.Sign(frequency.c) // it must not be 0
	return x.compare(m, frequency.size.exponent) < 0
}

// unlessZero returns No if the coefficient c of a divergent term cannot be 0, and else Unknown.
func (x *expander) unlessZero(c *expr.Expr) function.Truth {
	if decide.Zero(x.Budget, x.Facts, c) == function.No || x.Sign(c) != 0 {
		return function.No
	}
	return function.Unknown
}
