// Package quadrature integrates numerically over finite and infinite ranges, and says how far the
// result can be trusted.
package quadrature

import (
	"math"
	"math/cmplx"
)

// An Integrand returns its value at x, or false if it has none. It is never called at a limit of
// integration. To bound the time of an integration, it can spend from a budget.
type Integrand func(x float64) (complex128, bool)

// A Status tells how an integration ended.
type Status int

// The ways an integration can end. Only with the first does the error meet the tolerance.
const (
	Converged Status = iota
	Exhausted        // the limit on work was reached
	Roundoff         // the pieces became too small for double precision
	Divergent        // the integral seems to diverge
	Undefined        // the integrand has no value on part of the range
)

func (s Status) String() string {
	return [...]string{
		Converged: "converged",
		Exhausted: "the limit on subdivisions was reached",
		Roundoff:  "rounding errors prevent the accuracy asked for",
		Divergent: "the integral seems to diverge",
		Undefined: "the integrand has no numerical value on part of the range",
	}[s]
}

// A Result is an approximate integral.
type Result struct {
	Value       complex128
	Error       float64 // an estimate of the absolute error
	Evaluations int
	Status      Status
}

// Plus returns the sum of two integrals.
func (r Result) Plus(s Result) Result {
	return Result{r.Value + s.Value, r.Error + s.Error, r.Evaluations + s.Evaluations, max(r.Status, s.Status)}
}

// Options say when to stop. The zero value asks for 8 digits, with at most 200 intervals.
type Options struct {
	Relative, Absolute float64 // the error must be within one of these tolerances
	Intervals          int     // the most intervals that adaptive bisection may make

	start int // the panels to begin with, where it is known that one will not do
}

func (o Options) withDefaults() Options {
	if o.Relative <= 0 && o.Absolute <= 0 {
		o.Relative = 1e-8
	}
	if o.Intervals <= 0 {
		o.Intervals = 200
	}
	return o
}

func (o Options) tolerance(value complex128) float64 {
	return max(o.Absolute, o.Relative*cmplx.Abs(value))
}

// Integrate tries [Adaptive], [TanhSinh] and [Oscillating] in turn, until one converges.
// The limits a and b may be infinite.
func Integrate(f Integrand, a, b float64, o Options) Result {
	methods := []func(Integrand, float64, float64, Options) Result{TanhSinh}
	if math.IsInf(a, 0) || math.IsInf(b, 0) {
		methods = append(methods, Oscillating)
	}
	best := Adaptive(f, a, b, o)
	evaluations := best.Evaluations
	for _, method := range methods {
		if best.Status == Converged {
			break
		}
		r := method(f, a, b, o)
		if evaluations += r.Evaluations; r.Status == Converged {
			best = r
		}
	}
	best.Evaluations = evaluations
	return best
}

// A method integrates from a finite a to b > a, which may be +Inf.
type method func(f Integrand, a, b float64, o Options) Result

// over applies the method to any range, and counts the evaluations.
func (m method) over(f Integrand, a, b float64, o Options) Result {
	evaluations := 0
	r := m.oriented(func(x float64) (complex128, bool) {
		evaluations++
		v, ok := f(x)
		return v, ok && !cmplx.IsNaN(v) && !cmplx.IsInf(v)
	}, a, b, o.withDefaults())
	r.Evaluations = evaluations
	return r
}

func (m method) oriented(f Integrand, a, b float64, o Options) Result {
	switch {
	case math.IsNaN(a) || math.IsNaN(b):
		return failure(Undefined)
	case a == b:
		return Result{}
	case a > b:
		r := m.oriented(f, b, a, o)
		r.Value = 0 - r.Value
		return r
	case !math.IsInf(a, -1):
		return m(f, a, b, o)
	}
	mirror := func(x float64) (complex128, bool) { return f(-x) }
	if !math.IsInf(b, 1) {
		return m(mirror, -b, math.Inf(1), o)
	}
	// Each half must converge by itself.
	o.Absolute /= 2
	return m(mirror, 0, b, o).Plus(m(f, 0, b, o))
}

func failure(s Status) Result { return Result{Error: math.Inf(1), Status: s} }

// compactified returns the integrand over 0 < t < 1 for the integral of f from a to infinity.
func compactified(f Integrand, a float64) Integrand {
	return func(t float64) (complex128, bool) {
		v, ok := f(a + (1-t)/t)
		return scale(scale(v, 1/t), 1/t), ok
	}
}

func scale(z complex128, x float64) complex128 { return complex(real(z)*x, imag(z)*x) }
