package number

import (
	"math"
	"math/big"
	"math/bits"

	"toi/internal/fail"
)

// Add returns x + y.
func (x Rat) Add(y Rat) Rat {
	if x.big == nil && y.big == nil {
		if x.den|y.den == 0 {
			if n, ok := add(x.num, y.num); ok {
				return Rat{num: n}
			}
		} else if sum, ok := addFractions(x, y); ok {
			return sum
		}
	}
	if x.IsInt() && y.IsInt() {
		return combineInts((*big.Int).Add, x, y)
	}
	return addBig(x.Big(), y.Big())
}

// addBig adds by Henrici's method, whose gcds are no larger than the smaller denominator.
func addBig(x, y *big.Rat) Rat {
	g := new(big.Int).GCD(nil, nil, x.Denom(), y.Denom())
	a, b := new(big.Int).Quo(x.Denom(), g), new(big.Int).Quo(y.Denom(), g)
	z := new(big.Rat).SetInt64(1) // so that Denom is a reference
	num, den := z.Num(), z.Denom()
	if num.Add(num.Mul(y.Num(), a), b.Mul(x.Num(), b)).Sign() == 0 {
		return Zero
	}
	g.GCD(nil, nil, num, g)
	num.Quo(num, g)
	den.Mul(a, b.Quo(y.Denom(), g))
	return FromBig(z)
}

func addFractions(x, y Rat) (Rat, bool) {
	g := IntGCD(x.den+1, y.den+1)
	p, okP := mul(x.num, (y.den+1)/g)
	q, okQ := mul(y.num, (x.den+1)/g)
	num, okNum := add(p, q)
	den, okDen := mul((x.den+1)/g, y.den+1)
	if !okP || !okQ || !okNum || !okDen {
		return Zero, false
	}
	num, den = lowestTerms(num, den)
	return Rat{num: num, den: den - 1}, true
}

// lowestTerms cancels p/q, where q is positive. It avoids dividing, which is slow.
func lowestTerms(p, q int64) (int64, int64) {
	if q&(q-1) == 0 {
		twos := bits.TrailingZeros64(uint64(p | q))
		return p >> twos, q >> twos
	}
	if g := IntGCD(abs(p), q); g != 1 {
		return p / g, q / g
	}
	return p, q
}

// combineInts applies op to two integers, which spares big.Rat's reduction to lowest terms.
func combineInts(op func(z, x, y *big.Int) *big.Int, x, y Rat) Rat {
	z := new(big.Rat)
	op(z.Num(), x.BigInt(), y.BigInt())
	return FromBig(z)
}

// Sub returns x - y.
func (x Rat) Sub(y Rat) Rat { return x.Add(y.Neg()) }

// Neg returns -x.
func (x Rat) Neg() Rat {
	if x.big != nil {
		return Rat{big: new(big.Rat).Neg(x.big)}
	}
	return Rat{num: -x.num, den: x.den}
}

// Abs returns |x|.
func (x Rat) Abs() Rat {
	if x.Sign() < 0 {
		return x.Neg()
	}
	return x
}

// Mul returns x * y.
func (x Rat) Mul(y Rat) Rat {
	if x.den|y.den == 0 && x.big == nil && y.big == nil && isShort(x.num) && isShort(y.num) {
		return Rat{num: x.num * y.num}
	}
	return x.mul(y)
}

// isShort reports whether n fits 32 bits, so that the product of two such numbers cannot overflow.
func isShort(n int64) bool { return n == int64(int32(n)) }

func (x Rat) mul(y Rat) Rat {
	switch {
	case x.IsOne():
		return y
	case y.IsOne():
		return x
	}
	if x.big == nil && y.big == nil {
		a, d := lowestTerms(x.num, y.den+1)
		c, b := lowestTerms(y.num, x.den+1)
		num, okNum := mul(a, c)
		den, okDen := mul(b, d)
		if okNum && okDen {
			return Rat{num: num, den: den - 1}
		}
	}
	if x.IsInt() && y.IsInt() {
		return combineInts((*big.Int).Mul, x, y)
	}
	return FromBig(new(big.Rat).Mul(x.Big(), y.Big()))
}

// Inv returns 1/x.
func (x Rat) Inv() Rat {
	switch {
	case x.big != nil:
		return Rat{big: new(big.Rat).Inv(x.big)}
	case x.num == 0:
		fail.With(fail.Undefined, "division by zero")
	case x.num < 0:
		return Rat{num: -x.den - 1, den: -x.num - 1}
	}
	return Rat{num: x.den + 1, den: x.num - 1}
}

// Div returns x / y.
func (x Rat) Div(y Rat) Rat { return x.Mul(y.Inv()) }

// Pow returns x^n, with 0^0 = 1.
func (x Rat) Pow(n int64) Rat {
	if n < 0 {
		x, n = x.Inv(), -n
	}
	if n == 1 || x.IsOne() {
		return x
	}
	if length := x.BitLen(); length > 1 && (n > 64 || length > 64) {
		CheckBits(float64(length-1) * float64(n))
		z := new(big.Rat).SetInt64(1) // powers of coprime integers are coprime
		z.Num().Exp(x.BigInt(), big.NewInt(n), nil)
		z.Denom().Exp(x.Den().BigInt(), big.NewInt(n), nil)
		return FromBig(z)
	}
	z := One
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			z = z.Mul(x)
		}
		if n > 1 {
			x = x.Mul(x)
		}
	}
	return z
}

// Floor returns the greatest integer that is at most x.
func (x Rat) Floor() Rat {
	if x.big != nil {
		return FromBigInt(new(big.Int).Div(x.big.Num(), x.big.Denom()))
	}
	q := x.num / (x.den + 1)
	if x.num < 0 && x.den != 0 {
		q--
	}
	return Rat{num: q}
}

// Mod returns x - y*floor(x/y).
func (x Rat) Mod(y Rat) Rat { return x.Sub(y.Mul(x.Div(y).Floor())) }

// GCD returns the greatest g for which x/g and y/g are both integers, and 0 if both are 0.
func GCD(x, y Rat) Rat {
	switch {
	case x.big == nil && y.big == nil && isShort(x.den|y.den):
		missing, _ := lowestTerms(x.den+1, y.den+1)
		return Rat{num: IntGCD(abs(x.num), abs(y.num)), den: missing*(y.den+1) - 1}
	case !x.IsInt() || !y.IsInt():
		return GCD(x.Num(), y.Num()).Div(LCM(x.Den(), y.Den()))
	}
	return FromBigInt(new(big.Int).GCD(nil, nil, x.BigInt(), y.BigInt()))
}

// LCM returns the least positive number that is an integer multiple of x and of y, both nonzero.
func LCM(x, y Rat) Rat { return x.Div(GCD(x, y)).Mul(y).Abs() }

func abs(n int64) int64 { return max(n, -n) }

func add(a, b int64) (int64, bool) {
	c := a + b
	return c, (c > a) == (b > 0) && c != math.MinInt64
}

func mul(a, b int64) (int64, bool) {
	hi, lo := bits.Mul64(uint64(abs(a)), uint64(abs(b)))
	return a * b, hi == 0 && lo <= math.MaxInt64
}

// IntGCD returns the greatest common divisor of a and b, which are not negative.
func IntGCD[T int | int64](a, b T) T {
	for b > 1 {
		a, b = b, a%b
	}
	if b == 1 {
		return 1
	}
	return a
}

// IntLCM returns the least common multiple of a, which is positive, and b, which is not negative.
func IntLCM(a, b int) int { return a / IntGCD(a, b) * b }

// Simplest returns the fraction with the least denominator from lo to hi, which must not be less.
func Simplest(lo, hi Rat) Rat {
	switch whole := lo.Floor(); {
	case lo.Sign() <= 0 && hi.Sign() >= 0:
		return Zero
	case hi.Sign() < 0:
		return Simplest(hi.Neg(), lo.Neg()).Neg()
	case whole.Equal(lo):
		return lo
	case whole.Add(One).Cmp(hi) <= 0:
		return whole.Add(One)
	default: // one step of both continued fractions
		return whole.Add(Simplest(hi.Sub(whole).Inv(), lo.Sub(whole).Inv()).Inv())
	}
}
