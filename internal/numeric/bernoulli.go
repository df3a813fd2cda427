package numeric

import (
	"toi/internal/lazy"
	"toi/internal/number"
	"toi/internal/numeric/mp"
)

var (
	fastBernoulli    lazy.Cell[[]Ball]
	preciseBernoulli mp.Tiers[[]mp.Complex]
)

// maxBernoulli returns how many Bernoulli numbers are kept for a precision.
func maxBernoulli(prec int) int { return min(max(128, prec/4), 1024) }

// bernoulli returns B(2k)/(2k)! for 1 ≤ k ≤ maxBernoulli, with the precision of like.
func bernoulli[T Scalar[T]](like T, k int) T {
	var v T
	switch p := any(&v).(type) {
	case *Ball:
		*p = fastBernoulli.Get(func() []Ball { return bernoulliBalls(maxBernoulli(like.Prec())) })[k-1]
	case *mp.Complex:
		*p = preciseBernoulli.At(like.Prec(), bernoulliTable)[k-1].WithPrec(uint(like.Prec()))
	}
	return v
}

// bernoulliBalls uses Euler's (2k+1) b(k) = -Σ b(i) b(k-i) for b(k) = B(2k)/(2k)!. Its terms have
// one sign, so nothing cancels.
func bernoulliBalls(n int) []Ball {
	b := make([]Ball, n+1)
	b[1] = Real(1).Over(12)
	for k := 2; k <= n; k++ {
		for i := 1; i < k; i++ {
			b[k] = b[k].Add(b[i].Mul(b[k-i]))
		}
		b[k] = b[k].Over(float64(-2*k - 1))
	}
	return b[1:]
}

// bernoulliTable uses B(2k) = (-1)^(k-1) 2k T(k)/(4^k (4^k - 1)), where T are the tangent numbers.
func bernoulliTable(prec uint) []mp.Complex {
	const guard = 64
	n := maxBernoulli(int(prec))
	table := make([]mp.Complex, n)
	one := mp.New(1, prec+guard)
	factorial := one // (-1)^(k-1) (2k-1)!
	for i, tangent := range number.TangentNumbers(n) {
		k := i + 1
		divisor := one.Ldexp(2 * k).Plus(-1).Ldexp(2 * k).Mul(factorial)
		table[i] = one.Rat(number.FromBigInt(tangent)).Div(divisor)
		factorial = factorial.Times(float64(-2 * k * (2*k + 1)))
	}
	return table
}
