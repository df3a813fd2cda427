// Package number provides exact rational numbers of any size.
package number

import (
	"bytes"
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"strconv"

	"toi/internal/fail"
)

// MaxBits limits the size of a number, since math/big cannot be interrupted: about 315,000 digits.
const MaxBits = 1 << 20

// A Rat is an immutable rational number. The zero value is 0.
//
// Each value has one representation: in lowest terms, and in num and den whenever numerator and
// denominator both lie within ±MaxInt64.
type Rat struct {
	num int64
	den int64 // the denominator less one
	big *big.Rat
}

// Common values.
var (
	Zero     = Rat{}
	One      = Rat{num: 1}
	MinusOne = Rat{num: -1}
	Half     = Rat{num: 1, den: 1}
)

// Int returns the integer n.
func Int(n int64) Rat {
	if n == math.MinInt64 {
		return Rat{big: new(big.Rat).SetInt64(n)}
	}
	return Rat{num: n}
}

// Frac returns p/q.
func Frac(p, q int64) Rat { return Int(p).Div(Int(q)) }

// FromBigInt returns the integer n.
func FromBigInt(n *big.Int) Rat {
	if n.IsInt64() {
		return Int(n.Int64())
	}
	return FromBig(new(big.Rat).SetInt(n))
}

// FromBig returns the value of r, which must not be changed afterwards.
func FromBig(r *big.Rat) Rat {
	p := r.Num()
	if r.IsInt() {
		if p.BitLen() < 64 {
			return Rat{num: p.Int64()}
		}
	} else if q := r.Denom(); p.BitLen() < 64 && q.BitLen() < 64 {
		return Rat{num: p.Int64(), den: q.Int64() - 1}
	}
	x := Rat{big: r}
	CheckBits(float64(x.BitLen()))
	return x
}

// CheckBits refuses a number of that many bits if it is past [MaxBits].
func CheckBits(n float64) {
	if n > MaxBits {
		fail.With(fail.Limit, "number too large: the limit is %d bits (about 315,000 digits)", MaxBits)
	}
}

// Big returns x as a big.Rat, which must not be changed.
func (x Rat) Big() *big.Rat {
	switch {
	case x.big != nil:
		return x.big
	case x.den == 0:
		return new(big.Rat).SetInt64(x.num)
	}
	return big.NewRat(x.num, x.den+1)
}

// BigInt returns the numerator of x as a big.Int, which must not be changed.
func (x Rat) BigInt() *big.Int {
	if x.big != nil {
		return x.big.Num()
	}
	return big.NewInt(x.num)
}

// Num returns the numerator of x, which carries its sign.
func (x Rat) Num() Rat {
	if x.big != nil {
		return FromBigInt(x.big.Num())
	}
	return Rat{num: x.num}
}

// Den returns the denominator of x, which is positive.
func (x Rat) Den() Rat {
	if x.big != nil {
		return FromBigInt(x.big.Denom())
	}
	return Rat{num: x.den + 1}
}

// Int64 returns x if it is an integer that fits.
func (x Rat) Int64() (int64, bool) { return x.num, x.big == nil && x.den == 0 }

// Frac64 returns the numerator and denominator of x if they fit.
func (x Rat) Frac64() (p, q int64, ok bool) { return x.num, x.den + 1, x.big == nil }

// Float64 returns the floating-point number nearest to x.
func (x Rat) Float64() float64 {
	if x.big == nil && (x.den == 0 || x.BitLen() <= 53) {
		return float64(x.num) / float64(x.den+1)
	}
	f, _ := x.Big().Float64()
	return f
}

// BitLen returns the length in bits of the numerator or the denominator, whichever is longer.
func (x Rat) BitLen() int {
	switch {
	case x.big == nil:
		return bits.Len64(uint64(max(abs(x.num), x.den+1)))
	case x.big.IsInt():
		return x.big.Num().BitLen()
	}
	return max(x.big.Num().BitLen(), x.big.Denom().BitLen())
}

// Sign returns -1, 0 or 1.
func (x Rat) Sign() int {
	if x.big != nil {
		return x.big.Sign()
	}
	return cmp.Compare(x.num, 0)
}

// IsZero reports whether x is 0.
func (x Rat) IsZero() bool { return x == Zero }

// IsOne reports whether x is 1.
func (x Rat) IsOne() bool { return x == One }

// IsInt reports whether x is an integer.
func (x Rat) IsInt() bool { return x.den == 0 && (x.big == nil || x.big.IsInt()) }

// IsEven reports whether x is an even integer.
func (x Rat) IsEven() bool {
	return x.IsInt() && x.num&1 == 0 && (x.big == nil || x.big.Num().Bit(0) == 0)
}

// IsOdd reports whether x is an odd integer.
func (x Rat) IsOdd() bool { return x.IsInt() && !x.IsEven() }

// Equal reports whether x and y are the same number.
func (x Rat) Equal(y Rat) bool {
	return x == y || x.big != nil && y.big != nil && x.big.Cmp(y.big) == 0
}

// Cmp returns -1, 0 or 1 as x is less than, equal to or greater than y.
func (x Rat) Cmp(y Rat) int {
	if x.big == nil && y.big == nil {
		if x.den == y.den || x.Sign() != y.Sign() {
			return cmp.Compare(x.num, y.num)
		}
		pHigh, pLow := bits.Mul64(uint64(max(x.num, -x.num)), uint64(y.den+1))
		qHigh, qLow := bits.Mul64(uint64(max(y.num, -y.num)), uint64(x.den+1))
		return x.Sign() * cmp.Or(cmp.Compare(pHigh, qHigh), cmp.Compare(pLow, qLow))
	}
	return x.Big().Cmp(y.Big())
}

// Hash returns a digest of x that is the same on every run.
func (x Rat) Hash() uint64 {
	const odd = 0x9e3779b97f4a7c15
	if x.big == nil {
		return uint64(x.num)*odd + uint64(x.den)
	}
	h := uint64(x.Sign())
	for _, n := range []*big.Int{x.big.Num(), x.big.Denom()} {
		for _, word := range n.Bits() {
			h = bits.RotateLeft64(h, 23)*odd + uint64(word)
		}
	}
	return h
}

// String returns x as "p" or "p/q".
func (x Rat) String() string {
	switch {
	case x.big != nil:
		return x.big.RatString()
	case x.den == 0:
		return strconv.FormatInt(x.num, 10)
	}
	return strconv.FormatInt(x.num, 10) + "/" + strconv.FormatInt(x.den+1, 10)
}

// FromFloat returns the exact value of the finite number f.
func FromFloat(f float64) Rat { return FromBig(new(big.Rat).SetFloat64(f)) }

// Decimal returns the number that f spells, if it has few enough digits to have been typed.
func Decimal(f float64) (Rat, bool) {
	const typedDigits = 14
	var buffer [32]byte
	shortest := strconv.AppendFloat(buffer[:0], math.Abs(f), 'e', -1, 64)
	at := bytes.IndexByte(shortest, 'e')
	if at > typedDigits+len(".") {
		return Zero, false
	}
	exponent, _ := strconv.Atoi(string(shortest[at+1:]))
	digits := int64(shortest[0] - '0')
	for _, digit := range shortest[min(2, at):at] {
		digits, exponent = 10*digits+int64(digit-'0'), exponent-1
	}
	if f < 0 {
		digits = -digits
	}
	return Int(digits).Mul(Int(10).Pow(int64(exponent))), true
}
