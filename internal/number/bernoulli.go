package number

import "math/big"

// TangentNumbers returns 1, 2, 16, 272, ... by the recurrence of Brent and Harvey.
func TangentNumbers(n int) []*big.Int {
	t := make([]*big.Int, n)
	for k := range t {
		t[k] = new(big.Int).MulRange(1, int64(k))
	}
	var factor, product big.Int
	for k := 1; k < n; k++ {
		for j := k; j < n; j++ {
			product.Mul(t[j-1], factor.SetInt64(int64(j-k)))
			t[j].Add(&product, t[j].Mul(t[j], factor.SetInt64(int64(j-k+2))))
		}
	}
	return t
}

// Bernoulli returns the Bernoulli numbers up to the nth, the first being -1/2.
// B(2k) is (-1)^(k-1) 2k T(k)/(4^k (4^k - 1)), where T are the tangent numbers.
func Bernoulli(n int) []Rat {
	numbers := append([]Rat{One, Half.Neg()}, make([]Rat, n)...)[:n+1]
	for i, tangent := range TangentNumbers(n / 2) {
		k := int64(i + 1)
		power := Int(4).Pow(k)
		numbers[2*k] = FromBigInt(tangent).Mul(Int(2 * k)).Mul(MinusOne.Pow(k - 1)).Div(power.Mul(power.Sub(One)))
	}
	return numbers
}
