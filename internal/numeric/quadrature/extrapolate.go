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
