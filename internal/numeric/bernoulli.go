package numeric

import (
	"math/big"
	"sync"

	"toi/internal/number"
	"toi/internal/numeric/mp"
)

// The short table of Bernoulli numbers serves all but the highest precisions.
const fewBernoulli, maxBernoulli = 64, 400

var (
	shortBernoulli = sync.OnceValue(func() []constant { return bernoulliTable(fewBernoulli) })
	longBernoulli  = sync.OnceValue(func() []constant { return bernoulliTable(maxBernoulli) })
)

// A constant is a number in both representations.
type constant struct {
	fast    Ball
	precise mp.Complex
}

// bernoulli returns B(2k)/(2k)! for 1 ≤ k ≤ maxBernoulli, with the precision of like.
func bernoulli[T Scalar[T]](like T, k int) T {
	table := shortBernoulli
	if k > fewBernoulli {
		table = longBernoulli
	}
	c := &table()[k-1]
	var v T
	switch p := any(&v).(type) {
	case *Ball:
		*p = c.fast
	case *mp.Complex:
		*p = c.precise.WithPrec(uint(like.Prec()))
	}
	return v
}

// bernoulliTable uses B(2k) = (-1)^(k-1) 2k T(k)/(4^k (4^k - 1)), where T are the tangent numbers.
func bernoulliTable(n int) []constant {
	table := make([]constant, n)
	one := mp.New(1, mp.MaxPrec)
	factorial := one // (-1)^(k-1) (2k-1)!
	for i, tangent := range tangentNumbers(n) {
		k := i + 1
		divisor := one.Ldexp(2 * k).Plus(-1).Ldexp(2 * k).Mul(factorial)
		b := one.Rat(number.FromBigInt(tangent)).Div(divisor)
		table[i] = constant{FromPrecise(b), b}
		factorial = factorial.Times(float64(-2 * k * (2*k + 1)))
	}
	return table
}

// tangentNumbers returns 1, 2, 16, 272, ... by the recurrence of Brent and Harvey.
func tangentNumbers(n int) []*big.Int {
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
