package numeric

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"
)

const (
	// MaxDegree is the greatest degree that Roots accepts.
	MaxDegree = 100
	maxSweeps = 200
)

// horner evaluates the polynomial with these coefficients, the constant first.
func horner[T Scalar[T]](coefficients []T, z T) T {
	sum := z.Const(0)
	for _, c := range slices.Backward(coefficients) {
		sum = sum.Mul(z).Add(c)
	}
	return sum
}

// Roots returns the roots of the polynomial with these coefficients, the constant first, ordered
// by real part. The real roots of a real polynomial are exactly real. It refuses if it cannot tell
// the roots apart, as when one is multiple, or if the last coefficient may be 0.
func Roots[T Scalar[T]](coefficients []T) ([]T, bool) {
	n := len(coefficients) - 1
	if n < 0 || n > MaxDegree || !allFinite(coefficients) || coefficients[n].HasZero() {
		return nil, false
	}
	rough := make([]Ball, n+1)
	for i, c := range coefficients {
		rough[i] = Exact(c.Div(coefficients[n]).Approx())
	}
	guesses := startingPoints(rough)
	aberth(rough, guesses)
	roots := make([]T, n)
	for i, z := range guesses {
		roots[i] = coefficients[n].Const(z.Mid)
	}
	if !aberth(coefficients, roots) {
		return nil, false
	}
	return isolate(coefficients, roots)
}

// startingPoints spreads points over a circle of about the size of the largest root of a monic
// polynomial.
func startingPoints(monic []Ball) []Ball {
	n, radius := len(monic)-1, 0.0
	for k, c := range monic[:n] {
		radius = max(radius, math.Pow(size(c), 1/float64(n-k)))
	}
	points := make([]Ball, n)
	for k := range points {
		points[k] = Exact(cmplx.Rect(radius, (2*math.Pi*float64(k)+0.7)/float64(n)))
	}
	return points
}

// aberth improves all roots at once, by Newton steps that repel each other, and reports whether
// they settled.
func aberth[T Scalar[T]](coefficients, roots []T) bool {
	derivative := make([]T, len(roots))
	for k := range derivative {
		derivative[k] = coefficients[k+1].Times(float64(k + 1))
	}
	for range maxSweeps {
		settled := true
		for i, z := range roots {
			value := horner(coefficients, z)
			if value.HasZero() {
				continue
			}
			pull := horner(derivative, z).Center().Div(value.Center())
			for _, other := range without(roots, i) {
				pull = pull.Sub(z.Sub(other).Inv())
			}
			step := pull.Center().Inv().Center()
			roots[i], settled = z.Sub(step).Center(), settled && step.Ldexp(-4).Negligible(z)
		}
		if settled {
			return true
		}
	}
	return false
}

// isolate gives each root the radius n|p(z)/(lead·Π(z - other))|. If these discs are disjoint, each
// holds exactly one root.
func isolate[T Scalar[T]](coefficients, roots []T) ([]T, bool) {
	n := len(roots)
	discs := make([]T, n)
	for i, z := range roots {
		slope := coefficients[n]
		for _, other := range without(roots, i) {
			slope = slope.Mul(z.Sub(other))
		}
		discs[i] = z.Widen(horner(coefficients, z).Div(slope).Times(float64(n)))
		if allReal(coefficients...) && discs[i].Im().HasZero() {
			discs[i] = discs[i].Re().Widen(z.Im()) // alone in a symmetric disc, it is its own conjugate
		}
		if slices.ContainsFunc(discs[:i], func(d T) bool { return d.Sub(discs[i]).HasZero() }) {
			return nil, false
		}
	}
	slices.SortFunc(discs, func(a, b T) int { return cmp.Or(cmp.Compare(re(a), re(b)), cmp.Compare(im(a), im(b))) })
	return discs, allFinite(discs)
}
