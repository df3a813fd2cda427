package verify

import (
	"math"
	"math/cmplx"
	"slices"

	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/numeric/quadrature"
)

// Stairs describes the breaks of an integrand that are too many to be listed as cuts. A rule that met
// only some of them might take the integrand for a smooth one.
type Stairs struct {
	Phases []*expr.Expr // the breaks are where one of these is an integer
	Period *expr.Expr   // nil, or a distance, of either sign, at which they repeat
}

const (
	// maxStairs bounds the steps at which a range is cut.
	maxStairs = 1200
	// stairGrid is the number of places at which a phase is first looked at.
	stairGrid = 64
	// nearCells is the number of periods at an end of a long range that are taken one by one.
	nearCells = 24
)

// stepwise returns the rule that cuts the range at the steps of the integrand.
func (in Integral) stepwise(integrate rule, b *budget.Budget, at approx.Point) rule {
	if in.Stairs.Phases == nil {
		return integrate
	}
	var stepwise rule
	stepwise = func(f quadrature.Integrand, lo, hi float64, o quadrature.Options) quadrature.Result {
		if cuts, ok := in.steps(b, at, lo, hi); ok {
			return over(integrate, f, cuts, o)
		}
		switch {
		case in.Stairs.Period == nil:
			return integrate(f, lo, hi, o)
		case math.IsInf(lo, 0):
			middle := 0.0
			if !math.IsInf(hi, 0) {
				middle = hi
			}
			r := stepwise(f, middle, lo, o)
			r.Value = -r.Value
			return r.Plus(stepwise(f, middle, hi, o))
		}
		period := math.Copysign(Position(b, in.Stairs.Period, at), hi-lo)
		first, ok := in.steps(b, at, lo, lo+period)
		count := math.Floor((hi - lo) / period)
		if !ok || !(count > 2*nearCells) {
			return integrate(f, lo, hi, o)
		}
		sum := sumOfCells(count, o, func(n float64) quadrature.Result {
			shifted := func(x float64) (complex128, bool) { return f(x + n*period) }
			return over(quadrature.Adaptive, shifted, first, quadrature.Options{Relative: o.Relative / 10, Absolute: o.Absolute / (1e3 + n*n), Intervals: 40})
		})
		if math.IsInf(count, 0) {
			return sum
		}
		return sum.Plus(stepwise(f, lo+count*period, hi, o))
	}
	return stepwise
}

// over applies a rule between each two cuts.
func over(integrate rule, f quadrature.Integrand, cuts []float64, o quadrature.Options) (sum quadrature.Result) {
	o.Absolute /= float64(len(cuts))
	for i, cut := range cuts[1:] {
		if math.Abs(cut-cuts[i]) > 1e-12*math.Abs(cut) {
			sum = sum.Plus(integrate(f, cuts[i], cut, o))
		}
	}
	return sum
}

// sumOfCells adds cell(n) for n from 0 to count-1, which may be infinite. Away from the ends that is a smooth
// function of n, whose sum is the integral of its interpolant by the formula of Euler and Maclaurin.
func sumOfCells(count float64, o quadrature.Options, cell func(n float64) quadrature.Result) (sum quadrature.Result) {
	seen := map[float64]quadrature.Result{}
	value := func(n float64) complex128 {
		if _, ok := seen[n]; !ok {
			seen[n] = cell(n)
		}
		return seen[n].Value
	}
	end := func(first, direction float64) {
		for k := range nearCells {
			value(first + direction*float64(k))
			sum = sum.Plus(seen[first+direction*float64(k)])
		}
		sum.Value += (value(first+direction*nearCells) - value(first+direction*(nearCells-1))) / 24
	}
	if end(0, 1); !math.IsInf(count, 0) {
		end(count-1, -1)
	}
	cubic := func(x float64) (complex128, bool) {
		n := math.Floor(x)
		t := complex(x-n, 0)
		v := (t*(t-1)*((t+1)*value(n+2)-(t-2)*value(n-1)) + 3*(t+1)*(t-2)*((t-1)*value(n)-t*value(n+1))) / 6
		return v, seen[n].Status != quadrature.Undefined
	}
	o.Absolute = max(o.Absolute, o.Relative*cmplx.Abs(sum.Value))
	middle := quadrature.Adaptive(cubic, nearCells-0.5, count-nearCells-0.5, o)
	if middle.Status == quadrature.Undefined && cmplx.Abs(value(nearCells)) < 1e-18*cmplx.Abs(sum.Value) {
		return sum // it has died away before it overflows
	}
	return sum.Plus(middle)
}

// steps returns lo, the places at which a phase passes an integer, and hi. It reports false if they are too many.
func (in Integral) steps(b *budget.Budget, at approx.Point, lo, hi float64) (cuts []float64, ok bool) {
	if math.IsInf(hi-lo, 0) || math.IsNaN(hi-lo) {
		return nil, false
	}
	cuts = []float64{lo, hi}
	for _, phase := range in.Stairs.Phases {
		tape := approx.NewTape(b, phase.Size())
		u, x := tape.Add(phase), tape.Add(in.X)
		m := tape.Fast()
		for _, input := range tape.Inputs(u) {
			m.Set(input, at[tape.Source(input).Name()])
		}
		value := func(t float64) float64 {
			m.Set(x, complex(t, 0))
			if v := m.Get(u); v.IsFinite() {
				return real(v.Mid)
			}
			return math.NaN()
		}
		for i := range stairGrid {
			from, to := lo+(hi-lo)*float64(i)/stairGrid, lo+(hi-lo)*float64(i+1)/stairGrid
			if value(from) > value(to) {
				from, to = to, from
			}
			least, most := value(from), value(to)
			if !(most-least+float64(len(cuts)) < maxStairs) { // also if they are no numbers
				return nil, false
			}
			for level := math.Floor(least) + 1; level <= most; level++ {
				cuts = append(cuts, crossing(value, level, from, to))
			}
		}
	}
	if slices.Sort(cuts); lo > hi {
		slices.Reverse(cuts)
	}
	return cuts, true
}

// crossing returns where a function reaches a level, from below at one point to above at the other.
func crossing(value func(float64) float64, level, below, above float64) float64 {
	if guess := below + (above-below)*(level-value(below))/(value(above)-value(below)); math.Abs(value(guess)-level) < 1e-12 {
		return guess
	}
	for range 55 {
		if middle := (below + above) / 2; value(middle) < level {
			below = middle
		} else {
			above = middle
		}
	}
	return above
}
