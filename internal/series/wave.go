package series

import (
	"slices"
	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// This file is about constants that are bounded but have no limit. They all hold the variable theta.

// unknown(theta, n) is the nth function of which nothing is known but that it is bounded.
var unknown = &expr.Func{Name: "%bounded", Arity: 2, Traits: func(args []*expr.Expr, of func(*expr.Expr) expr.Traits) expr.Traits {
	return of(args[1]) & expr.Real
}}

// bounded returns a new unknown function.
func (x *expander) bounded(isReal bool) *expr.Expr {
	if x.count++; isReal {
		return unknown.Of(x.theta, expr.Int(x.count))
	}
	return unknown.Of(x.theta, simplify.Mul(expr.Int(x.count), expr.I))
}

func isUnknown(e *expr.Expr) bool { return e.Func() == unknown }

// bigO returns an unknown function that is no larger than a multiple of e^p, for a positive p.
func (x *expander) bigO(e, p *expr.Expr, isReal bool) *expr.Expr {
	lead := x.dominant(e)
	if lead == nil {
		return expr.Zero
	}
	return simplify.Mul(x.bounded(isReal), monomial{}.times(lead.size, p).expr())
}

// normalWave writes an oscillating constant as a sum of distinct waves and a mean.
func (x *expander) normalWave(c *expr.Expr) *expr.Expr {
	var amplitudes expr.Map[*expr.Expr]
	for _, t := range trigform.Linearize(x.Budget, c, x.theta).Terms() {
		amplitude, wave := simplify.SplitFactors(t, x.theta)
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

// steadySign returns the sign of an oscillating constant that keeps away from 0, and else 0.
func (x *expander) steadySign(c *expr.Expr) int {
	if x.Facts.Traits(c).Has(expr.Real) {
		if lo, hi := x.Facts.Bounds(c); lo > 0 {
			return 1
		} else if hi < 0 {
			return -1
		}
		if c.FreeOf(x.theta) || !x.isSumOfWaves(c) {
			return 0
		}
		mean, amplitudes := x.harmonics(c)
		for _, sign := range []int{1, -1} {
			if x.Is(function.Greater.Of(simplify.Mul(expr.Int(sign), mean), simplify.Add(amplitudes...))) == function.Yes {
				return sign
			}
		}
	}
	return 0
}

// harmonics returns the mean of a sum of waves, and the sizes of their amplitudes.
func (x *expander) harmonics(c *expr.Expr) (mean *expr.Expr, amplitudes []*expr.Expr) {
	mean, waves := simplify.SplitTerms(c, x.theta)
	for _, t := range waves.Terms() {
		amplitude, _ := simplify.SplitFactors(t, x.theta)
		amplitudes = append(amplitudes, x.Facts.Refine(function.Abs.Of(amplitude)))
	}
	return mean, amplitudes
}

// reachesZero reports whether a sum of waves is shown to cross 0 again and again, or to touch it if that will do.
// One that keeps its sign has no amplitude of more than twice its mean.
func (x *expander) reachesZero(c *expr.Expr, mayTouch bool) bool {
	mean, amplitudes := x.harmonics(c)
	bound, exceeds := x.Facts.Refine(function.Abs.Of(mean)), function.Greater
	if len(amplitudes) > 1 {
		bound = simplify.Mul(expr.Two, bound)
	}
	if mayTouch {
		exceeds = function.GreaterEqual
	}
	return mean.IsZero() || slices.ContainsFunc(amplitudes, func(a *expr.Expr) bool { return x.Is(exceeds.Of(a, bound)) == function.Yes })
}

// mayVanish reports whether c oscillates, and is not known to keep away from 0.
func (x *expander) mayVanish(c *expr.Expr) bool { return c.Has(x.theta) && x.steadySign(c) == 0 }

// isSumOfWaves reports whether each term of c is a constant, or one times a sine or cosine of a phase.
func (x *expander) isSumOfWaves(c *expr.Expr) bool {
	return !slices.ContainsFunc(c.Terms(), func(t *expr.Expr) bool {
		_, wave := simplify.SplitFactors(t, x.theta)
		isWave := wave.Func() == function.Sin || wave.Func() == function.Cos
		return !wave.IsOne() && (!isWave || !algebra.IsPolynomial(wave.Arg(0), x.theta))
	})
}

// frequency returns the dominant term of the derivative of a wave's phase.
func (x *expander) frequency(wave *expr.Expr) leaf {
	c, _ := algebra.Coefficients(x.Budget, wave.Arg(0), x.theta)
	for _, g := range x.scale {
		if n, _ := g.phase.Exponent().Int(); n < len(c) && !x.IsZero(c[n]) {
			slope := x.slope(g)
			return leaf{simplify.Mul(c[n], slope.c), slope.size}
		}
	}
	decide.Undecided("the frequency of a wave")
	return leaf{}
}
