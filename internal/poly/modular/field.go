// Package modular is arithmetic on numbers and dense polynomials modulo a prime below 2^31.
package modular

import (
	"math/big"

	"toi/internal/budget"
	"toi/internal/number"
)

// LargePrime is the greatest modulus.
const LargePrime = 1<<31 - 1

// A Field is the integers modulo the prime P. Its elements are the numbers from 0 to P-1.
type Field struct {
	P      uint64
	Budget *budget.Budget
}

// Add returns a + b.
func (f Field) Add(a, b uint64) uint64 {
	if a+b >= f.P {
		return a + b - f.P
	}
	return a + b
}

// Sub returns a - b.
func (f Field) Sub(a, b uint64) uint64 { return f.Add(a, f.P-b) }

// Mul returns a * b.
func (f Field) Mul(a, b uint64) uint64 {
	if f.P == LargePrime {
		return a * b % LargePrime // division by a constant is much the faster
	}
	return a * b % f.P
}

// Pow returns a^n for n >= 0.
func (f Field) Pow(a uint64, n int) uint64 {
	power := uint64(1)
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			power = f.Mul(power, a)
		}
		a = f.Mul(a, a)
	}
	return power
}

// Inv returns 1/a for a != 0.
func (f Field) Inv(a uint64) uint64 {
	r0, r1, s0, s1 := uint32(f.P), uint32(a), int64(0), int64(1)
	for r1 > 1 {
		q := r0 / r1
		r0, r1, s0, s1 = r1, r0-q*r1, s1, s0-int64(q)*s1
	}
	return f.int(s1)
}

func (f Field) int(n int64) uint64 {
	if n <= -int64(f.P) || n >= int64(f.P) {
		n %= int64(f.P)
	}
	if n < 0 {
		n += int64(f.P)
	}
	return uint64(n)
}

// Rat returns the image of c, unless P divides its denominator.
func (f Field) Rat(c number.Rat) (uint64, bool) {
	var num, den uint64
	if p, q, small := c.Frac64(); small {
		num, den = f.int(p), f.int(q)
	} else {
		f.Budget.Spend(4 + c.BitLen()/512)
		m, rem := new(big.Int).SetUint64(f.P), new(big.Int)
		num = rem.Mod(c.Big().Num(), m).Uint64()
		den = rem.Mod(c.Big().Denom(), m).Uint64()
	}
	if den <= 1 {
		return num, den == 1
	}
	return f.Mul(num, f.Inv(den)), true
}

// Random returns a nonzero element that depends on the seed alone.
func (f Field) Random(seed uint64) uint64 {
	z := (seed + 1) * 0x9e3779b97f4a7c15 // SplitMix64
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	if z ^= z >> 31; f.P == LargePrime {
		return 1 + z%(LargePrime-1)
	}
	return 1 + z%(f.P-1)
}
