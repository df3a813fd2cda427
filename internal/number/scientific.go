package number

import (
	"math"
	"math/big"
)

// Scientific returns the integer m of so many digits, and the e, for which m*10^e is nearest to x.
// A tie goes to the even m. Both are 0 if x is.
func (x Rat) Scientific(digits int) (m *big.Int, e int) {
	if x.IsZero() {
		return new(big.Int), 0
	}
	p, q := new(big.Int).Abs(x.BigInt()), x.Den().BigInt()
	limit := powerOfTen(digits)
	// The estimate of e is never too great, and at most 2 too small.
	for e = int(math.Floor(float64(p.BitLen()-q.BitLen()-1)*math.Log10(2))) - digits; ; e++ {
		above, below := new(big.Int).Mul(p, powerOfTen(max(-e, 0))), new(big.Int).Mul(q, powerOfTen(max(e, 0)))
		m, rest := above.QuoRem(above, below, new(big.Int))
		if excess := rest.Lsh(rest, 1).Cmp(below); excess > 0 || excess == 0 && m.Bit(0) == 1 {
			m.Add(m, big.NewInt(1))
		}
		if m.Cmp(limit) < 0 {
			return m.Mul(m, big.NewInt(int64(x.Sign()))), e
		}
	}
}

// Rounded returns x to so many significant digits.
func (x Rat) Rounded(digits int) Rat {
	m, e := x.Scientific(digits)
	return FromBigInt(m).Mul(Int(10).Pow(int64(e)))
}

func powerOfTen(n int) *big.Int { return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil) }
