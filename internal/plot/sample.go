package plot

import (
	"errors"
	"math"
	"slices"
)

// survey returns n samples of each curve, and y or, if that is zero, a range that suits them.
func survey(curves []Curve, x, y Range, n int) (samples [][]float64, shown Range, err error) {
	if !x.valid() || y != (Range{}) && !y.valid() {
		return nil, y, errors.New("a range must go from a number to a greater one")
	}
	for _, curve := range curves {
		samples = append(samples, sample(curve.F, x, n))
	}
	if y == (Range{}) {
		if y = suitableRange(samples); !y.valid() {
			return nil, y, errors.New("nothing to plot: there is no real value in the range")
		}
	}
	return samples, y, nil
}

// sample returns f at n evenly spaced points, with NaN for each value that is not finite.
func sample(f func(float64) float64, x Range, n int) []float64 {
	values := make([]float64, n)
	for i := range values {
		if values[i] = f(x.at(float64(i) / float64(n-1))); math.IsInf(values[i], 0) {
			values[i] = math.NaN()
		}
	}
	return values
}

// suitableRange returns the range of the values, less the spikes beside poles that would flatten
// all else. It is zero if there are no values.
func suitableRange(samples [][]float64) Range {
	y := Range{math.Inf(1), math.Inf(-1)}
	for _, values := range samples {
		if values = slices.DeleteFunc(slices.Clone(values), math.IsNaN); len(values) > 0 {
			r := withoutSpikes(values)
			y = Range{min(y.Min, r.Min), max(y.Max, r.Max)}
		}
	}
	if y.Min > y.Max {
		return Range{}
	}
	const huge, roundoff = math.MaxFloat64 / 4, 1e-13
	if size := math.Abs(y.Max); y.length() <= size*roundoff {
		y = Range{y.Min - max(1, size/2), y.Max + max(1, size/2)}
	}
	return Range{max(y.Min, -huge), min(y.Max, huge)}
}

// withoutSpikes sorts the values and returns their range. An end that lies far beyond the bulk of
// them is drawn in.
func withoutSpikes(values []float64) Range {
	const tailShare, far = 20, 3
	slices.Sort(values)
	last, tail := len(values)-1, len(values)/tailShare
	all, bulk := Range{values[0], values[last]}, Range{values[tail], values[last-tail]}
	if spread := bulk.length(); spread > 0 {
		if all.Min < bulk.Min-far*spread {
			all.Min = bulk.Min - spread/2
		}
		if all.Max > bulk.Max+far*spread {
			all.Max = bulk.Max + spread/2
		}
	}
	return all
}

// continuous reports whether f goes from fa to fb over x without a pole, jump or hole. It follows
// the greater change by bisection: only in a continuous function does that change die away.
func continuous(f func(float64) float64, x Range, fa, fb float64) bool {
	const bisections = 12
	change := math.Abs(fb - fa)
	for range bisections {
		middle := x.at(0.5)
		fm := f(middle)
		switch {
		case math.IsNaN(fm) || math.IsInf(fm, 0):
			return false
		case math.Abs(fm-fa) > math.Abs(fb-fm):
			x.Max, fb = middle, fm
		default:
			x.Min, fa = middle, fm
		}
		if math.Abs(fb-fa) < change/4 {
			return true
		}
	}
	return false
}
