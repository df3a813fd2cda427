package quadrature

import (
	"maps"
	"math"
	"math/cmplx"
	"slices"
)

const (
	maxOctaves = 24
	// maxOctavePanels bounds the work in one octave, to some 80000 evaluations.
	maxOctavePanels = 2000
	// lobesPerPanel is about what one panel resolves.
	lobesPerPanel = 3
)

// Oscillating integrates over an infinite range a function that oscillates at any frequencies and
// decays slowly, or not at all, like sin(x)/x or sin(x²); or over a finite range one that does so at
// an end, like sin(1/x).
//
// It fades the integrand out smoothly between L and 2L. As L doubles, what the oscillating part loses
// by that vanishes faster than any power. What the rest loses is a sum of powers, and is extrapolated.
func Oscillating(f Integrand, a, b float64, o Options) Result {
	return method(oscillating).over(f, a, b, o)
}

func oscillating(f Integrand, a, b float64, o Options) Result {
	if !math.IsInf(b, 1) {
		return outwards(f, a, (b-a)/2, o).Plus(outwards(f, b, (a-b)/2, o))
	}
	return tail(f, a, o, true)
}

// tail integrates from a to infinity. The integrand may oscillate ever faster at a if that is a limit.
func tail(f Integrand, a float64, o Options, atLimit bool) Result {
	start := 2 * max(math.Abs(a), 1)
	inner := Options{Relative: o.Relative / 16, Absolute: o.Absolute / 16, Intervals: maxOctavePanels}
	head := adaptive(f, a, start, inner)
	if head.Status == Exhausted && atLimit {
		head = oscillating(f, a, start, o)
	}
	best := failure(Exhausted)
	var sums []complex128
	var lobes []float64
	for range maxOctaves {
		if head.Status != Converged {
			best.Status = head.Status
			break
		}
		inner.Absolute = o.tolerance(head.Value) / 64
		plain, faded, area, count := octave(f, start, inner)
		inner.start = min(int(2*count/lobesPerPanel), maxOctavePanels/2)
		sums, lobes = append(sums, head.Value+faded.Value), append(lobes, area/count)
		head = Result{Value: head.Value + plain.Value, Error: head.Error + plain.Error, Status: max(plain.Status, faded.Status)}
		value, err := extrapolate(sums)
		for first := range len(sums) - 3 { // the first sums still hold some oscillation
			if limit, spread := levin(sums[first:]); spread < err {
				value, err = limit, spread
			}
		}
		if n := len(sums) - 1; n > 0 && cmplx.Abs(sums[n]-sums[n-1]) < min(err, o.tolerance(sums[n])/8) {
			value, err = sums[n], 4*cmplx.Abs(sums[n]-sums[n-1]) // nothing is left but oscillation
		}
		if err += head.Error + faded.Error; head.Status == Converged && vanishing(lobes) && err < best.Error {
			best.Value, best.Error = value, err
		}
		if best.Error <= o.tolerance(best.Value) {
			return Result{Value: best.Value, Error: best.Error}
		}
		start *= 2
	}
	if len(lobes) > lag && !vanishing(lobes) {
		return failure(Divergent)
	}
	return best
}

// outwards integrates between end and end+width by x = end + width/t, which turns ever faster
// oscillations near the end, like those of sin(1/x), into a tail.
func outwards(f Integrand, end, width float64, o Options) Result {
	return tail(func(t float64) (complex128, bool) {
		v, ok := f(end + width/t)
		return scale(v, math.Abs(width)/(t*t)), ok
	}, 1, o, false)
}

// vanishing reports whether the lobes shrink towards 0. Fading alone would give sin(x) an integral.
func vanishing(lobes []float64) bool {
	n := len(lobes) - 1
	return n >= 2 && lobes[n] <= 0.95*lobes[n-1] && lobes[n] <= 0.85*lobes[n-2]
}

// octave integrates f from start to 2·start, as it is and fading out. It also estimates the area
// and the number of its lobes: the parts between two changes of sign.
func octave(f Integrand, start float64, o Options) (plain, faded Result, area, lobes float64) {
	seen := map[float64]complex128{}
	remembered := func(x float64) (v complex128, ok bool) {
		if v, ok = seen[x]; ok {
			return v, true
		}
		if v, ok = f(x); ok {
			seen[x] = v
		}
		return v, ok
	}
	// The fade is 1 at one end of the octave and 0 at the other, to within the tolerance.
	fadeRate := 2 * math.Sqrt(-math.Log(min(max(o.Relative, epsilon), 1e-8)))
	plain = adaptive(remembered, start, 2*start, o)
	faded = adaptive(func(x float64) (complex128, bool) {
		v, ok := remembered(x)
		return scale(v, math.Erfc(fadeRate*(x/start-1.5))/2), ok
	}, start, 2*start, o)

	changes, last := [2]float64{}, start
	for _, x := range slices.Sorted(maps.Keys(seen)) {
		area += cmplx.Abs(seen[x]) * (x - last)
		if real(seen[x])*real(seen[last]) < 0 {
			changes[0]++
		}
		if imag(seen[x])*imag(seen[last]) < 0 {
			changes[1]++
		}
		last = x
	}
	return plain, faded, area, max(changes[0], changes[1], 1)
}
