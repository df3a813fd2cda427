package quadrature

import (
	"math"
	"math/cmplx"
)

// Cauchy returns the principal value of the integral of f(x)/(x-c) from a to b, where c is neither.
// Around c it integrates (f(c+t) - f(c-t))/t, which has no pole.
func Cauchy(f Integrand, c, a, b float64, o Options) Result {
	if a > b {
		r := Cauchy(f, c, b, a, o)
		r.Value = 0 - r.Value
		return r
	}
	weighted := func(x float64) (complex128, bool) {
		v, ok := f(x)
		return scale(v, 1/(x-c)), ok
	}
	if c < a || c > b {
		return Integrate(weighted, a, b, o)
	}
	reach := min(c-a, b-c, max(1, math.Abs(c))) / 2 // well away from the ends, where f may be singular
	folded := o.withDefaults()
	if v, ok := f(c); ok { // if f is even about c, only rounding errors are left
		folded.Absolute = max(folded.Absolute, 1000*epsilon*cmplx.Abs(v))
	}
	r := Integrate(func(t float64) (complex128, bool) {
		above, ok := f(c + t)
		below, alsoOK := f(c - t)
		return scale(above-below, 1/t), ok && alsoOK
	}, 0, reach, folded)
	r.Evaluations *= 2
	return r.Plus(Integrate(weighted, a, c-reach, o)).Plus(Integrate(weighted, c+reach, b, o))
}
