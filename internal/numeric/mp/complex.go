// Package mp is complex arithmetic at any precision, with a bound on the error of every value.
//
// It is the slow twin of numeric.Ball, and has the same methods and the same conventions.
package mp

import (
	"fmt"
	"math"
	"math/big"
	"math/cmplx"

	"toi/internal/number"
)

const (
	// maxExp bounds binary exponents, so that sums of them cannot overflow.
	maxExp = 1 << 28
)

// A Complex is an immutable disc that holds the true value of a computation. A result has the
// greater of the precisions of its operands. A centre on an axis says that the value is on that axis.
// The zero value is exactly 0.
type Complex struct {
	re, im big.Int // the centre is (re + i·im)·2^exp
	exp    int
	size   magnitude // the modulus of the centre
	rad    magnitude
	context
}

// New returns exactly c, to be computed with at prec bits.
func New(c complex128, prec uint) Complex { return Complex{context: context{prec: int(prec)}}.Const(c) }

// Const returns exactly c, with the precision of z.
func (z Complex) Const(c complex128) Complex {
	if cmplx.IsInf(c) || cmplx.IsNaN(c) {
		return z.Unknown()
	}
	if imag(c) == 0 {
		return z.float(real(c))
	}
	return z.float(real(c)).Add(z.float(imag(c)).MulI())
}

func (z Complex) float(x float64) Complex {
	w := Complex{context: z.context, size: scaled(math.Abs(x), 0)}
	if n := int64(x); float64(n) == x && math.Abs(x) < 1<<53 {
		w.re.SetInt64(n)
		return w
	}
	frac, exp := math.Frexp(x)
	w.re.SetInt64(int64(frac * (1 << 53)))
	zeros := w.re.TrailingZeroBits()
	w.re.Rsh(&w.re, zeros)
	w.exp = exp - 53 + int(zeros)
	return w
}

func (z Complex) integer(n *big.Int) Complex {
	w := Complex{context: z.context}
	w.re.Set(n)
	w.round()
	return w
}

// Rat returns r rounded to the precision of z.
func (z Complex) Rat(r number.Rat) Complex {
	if r.IsInt() {
		return z.integer(r.BigInt())
	}
	q := r.Big()
	return z.integer(q.Num()).Div(z.integer(q.Denom()))
}

// Unknown returns the disc that covers the whole plane.
func (z Complex) Unknown() Complex {
	return Complex{context: z.context, rad: magnitude{frac: math.Inf(1)}}
}

// round cuts a value under construction down to its precision. A part that is not zero stays so.
func (z *Complex) round() {
	z.spend(z.Prec(), 0)
	if excess := z.bitLen() - z.Prec(); excess > 0 {
		lostRe, lostIm := truncate(&z.re, uint(excess)), truncate(&z.im, uint(excess))
		z.exp += excess
		if lostRe || lostIm {
			z.rad = z.rad.add(magnitude{0.75, z.exp + 1})
		}
	}
	z.size = modulus(&z.re, &z.im, z.exp)
	if max(z.size.exp, -z.size.exp, z.rad.exp, -z.rad.exp) > maxExp {
		*z = z.Unknown()
	}
}

// truncate drops the low bits of n, and reports whether any was set.
func truncate(n *big.Int, bits uint) bool {
	if n.Sign() == 0 {
		return false
	}
	lost := n.TrailingZeroBits() < bits
	if n.Rsh(n, bits).Sign() == 0 {
		n.SetInt64(1)
	}
	return lost
}

func (z *Complex) bitLen() int { return max(z.re.BitLen(), z.im.BitLen()) }

// WithPrec returns z with another working precision.
func (z Complex) WithPrec(prec uint) Complex {
	z.prec = int(prec)
	if z.bitLen() <= z.Prec() {
		return z
	}
	w := Complex{exp: z.exp, rad: z.rad, context: z.context}
	w.re.Set(&z.re)
	w.im.Set(&z.im)
	w.round()
	return w
}

// Approx returns the centre, rounded to double precision.
func (z Complex) Approx() complex128 {
	return complex(nearestFloat(&z.re, z.exp), nearestFloat(&z.im, z.exp))
}

func nearestFloat(n *big.Int, exp int) float64 {
	if n.IsInt64() {
		return math.Ldexp(float64(n.Int64()), exp)
	}
	var f big.Float
	x, _ := f.SetMantExp(f.SetInt(n), exp).Float64()
	return x
}

// Parts returns the real and imaginary parts of the centre.
func (z Complex) Parts() (re, im *big.Float) {
	re, im = new(big.Float).SetInt(&z.re), new(big.Float).SetInt(&z.im)
	return re.SetMantExp(re, z.exp), im.SetMantExp(im, z.exp)
}

// Exact returns the real part of the centre.
func (z Complex) Exact() number.Rat {
	return number.FromBigInt(new(big.Int).Set(&z.re)).Mul(number.Int(2).Pow(int64(z.exp)))
}

// String returns the centre and the radius.
func (z Complex) String() string { return fmt.Sprintf("%v ± 2^%.0f", z.Approx(), z.Log2Rad()) }

// Log2Abs returns the binary logarithm of the modulus of the centre.
func (z Complex) Log2Abs() float64 { return z.size.log2() }

// Log2Rad returns the binary logarithm of the radius.
func (z Complex) Log2Rad() float64 { return z.rad.log2() }

// Center returns the centre as an exact value.
func (z Complex) Center() Complex {
	z.rad = magnitude{}
	return z
}

// Radius returns the radius as an exact value.
func (z Complex) Radius() Complex { return z.Const(complex(z.rad.frac, 0)).Ldexp(z.rad.exp) }

// Widen returns z with the greatest modulus in err added to its radius.
func (z Complex) Widen(err Complex) Complex { return z.widen(err.size.add(err.rad)) }

func (z Complex) widen(err magnitude) Complex {
	z.rad = z.rad.add(err)
	return z
}

// IsFinite reports whether anything is known about the value.
func (z Complex) IsFinite() bool { return z.rad.isFinite() }

// IsExact reports whether the radius is 0.
func (z Complex) IsExact() bool { return z.rad.isZero() }

// IsReal reports whether the value is real.
func (z Complex) IsReal() bool { return z.im.Sign() == 0 }

// IsZero reports whether the value is exactly 0.
func (z Complex) IsZero() bool { return z.size.isZero() && z.rad.isZero() }

// HasZero reports whether the value may be 0.
func (z Complex) HasZero() bool { return !z.rad.less(z.size) }

// Negligible reports whether z is lost in the rounding or in the error of sum.
func (z Complex) Negligible(sum Complex) bool {
	return z.size.isZero() || z.size.less(magnitude{sum.size.frac, sum.size.exp - sum.Prec()}) ||
		z.size.times(16).less(sum.rad)
}

// Int returns the value if it is exactly a small integer.
func (z Complex) Int() (int, bool) {
	if !z.IsExact() || !z.IsReal() || z.size.exp > 30 {
		return 0, false
	}
	if z.re.Sign() != 0 && int(z.re.TrailingZeroBits())+z.exp < 0 {
		return 0, false
	}
	return int(nearestFloat(&z.re, z.exp)), true
}

// Round returns the integer nearest to the real part of the centre.
func (z Complex) Round() Complex {
	if z.exp >= 0 {
		return z.Re().Center()
	}
	w := Complex{context: z.context}
	w.re.Rsh(&z.re, uint(-z.exp-1))
	w.re.Rsh(w.re.Add(&w.re, big.NewInt(1)), 1)
	w.round()
	return w
}

// Sign returns the sign of the real part of the centre.
func (z Complex) Sign() int { return z.re.Sign() }
