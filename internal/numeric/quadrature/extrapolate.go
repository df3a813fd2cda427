package quadrature

import (
	"math"
	"math/cmplx"
)

// extrapolate estimates the limit of a sequence whose error is a sum of geometric terms, by Wynn's
// epsilon algorithm. It takes the column of the table whose last three entries agree best.
func extrapolate(sequence []complex128) (limit complex128, err float64) {
	const memory = 25
	column := sequence[max(0, len(sequence)-memory):]
	previous := make([]complex128, len(column)+1)
	limit, err = column[len(column)-1], math.Inf(1)
	for order := 0; len(column) >= 3; order++ {
		n := len(column) - 1
		spread := cmplx.Abs(column[n]-column[n-1]) + cmplx.Abs(column[n]-column[n-2])
		if spread = 4*spread + 50*epsilon*cmplx.Abs(column[n]); order%2 == 0 && spread < err {
			limit, err = column[n], spread
		}
		next := make([]complex128, n)
		for i := range next {
			next[i] = previous[i+1] + 1/(column[i+1]-column[i])
		}
		previous, column = column, next
	}
	return limit, err
}

// levin estimates the limit of a sequence, taken at lengths L that double, whose error is a power of L times a
// series in 1/L. It is Levin's transformation, and needs half as many terms as the epsilon algorithm.
func levin(sequence []complex128) (limit complex128, err float64) {
	var above, below, limits []complex128 // the latest divided differences of each order
	for k := 1; k < len(sequence); k++ {
		step := sequence[k] - sequence[k-1]
		p, q := sequence[k]/step, 1/step
		for j := range above {
			gap := complex(math.Ldexp(1, -k)-math.Ldexp(1, j+1-k), 0)
			above[j], p = p, (p-above[j])/gap
			below[j], q = q, (q-below[j])/gap
		}
		above, below, limits = append(above, p), append(below, q), append(limits, p/q)
	}
	n := len(limits) - 1
	ratio := func(k int) complex128 { return (sequence[k+1] - sequence[k]) / (sequence[k] - sequence[k-1]) }
	if n < 2 || cmplx.IsNaN(limits[n]) || !(cmplx.Abs(ratio(n)) < 1 && cmplx.Abs(ratio(n)/ratio(n-1)-1) < 0.1) { // the power must have set in
		return 0, math.Inf(1)
	}
	return limits[n], 4*cmplx.Abs(limits[n]-limits[n-1]) + cmplx.Abs(limits[n]-limits[n-2])/8 + 50*epsilon*cmplx.Abs(limits[n])
}
