package numeric

import (
	"math"
	"math/cmplx"

	"toi/internal/number"
	"toi/internal/numeric/mp"
)

const (
	// eps bounds the relative error of one rounding.
	eps = 0x1p-53
	// margin enlarges an error that is known exactly, since the radius is itself rounded.
	margin = 1.0625
	// underflow bounds the absolute error of a result too small for eps to hold.
	underflow = 0x1p-1020
)

// A Ball is a disc that holds the true value of a computation in double precision.
//
// A centre on an axis says that the value is on that axis: real operands give real results, and a
// real value on a branch cut belongs to one definite side. Exact results keep the radius 0. A ball
// that meets a pole, straddles a cut or overflows gives a result that is not [Ball.IsFinite].
type Ball struct {
	Mid complex128
	Rad float64
}

// Real returns exactly x.
func Real(x float64) Ball { return Ball{Mid: complex(x, 0)} }

// Exact returns exactly c.
func Exact(c complex128) Ball { return Ball{Mid: c} }

// Rounded returns the ball of the numbers that round to c.
func Rounded(c complex128) Ball { return Ball{c, eps * modulus(c)} }

// FromRat returns a ball that holds r.
func FromRat(r number.Rat) Ball {
	if p, q, ok := r.Frac64(); ok && max(p, q) < 1<<53 && p > -1<<53 {
		return Real(float64(p)).Over(float64(q))
	}
	x := r.Float64()
	return Ball{complex(x, 0), eps*math.Abs(x) + underflow}
}

// FromPrecise returns a ball that holds z.
func FromPrecise(z mp.Complex) Ball {
	mid := z.Approx()
	err := z.Sub(z.Const(mid))
	if err.IsZero() {
		return Exact(mid)
	}
	return Ball{mid, margin*math.Exp2(err.Log2Abs()) + math.Exp2(err.Log2Rad()) + underflow}
}

// Precise returns the same disc, to be computed with at prec bits.
func (z Ball) Precise(prec uint) mp.Complex {
	return mp.New(z.Mid, prec).Widen(mp.New(complex(z.Rad, 0), prec))
}

// modulus is cmplx.Abs with shortcuts.
func modulus(c complex128) float64 {
	x, y := real(c), imag(c)
	if y == 0 {
		return math.Abs(x)
	}
	if norm := x*x + y*y; norm > 1e-290 && norm < 1e290 {
		return math.Sqrt(norm)
	}
	return cmplx.Abs(c)
}

// Const returns exactly c.
func (Ball) Const(c complex128) Ball { return Exact(c) }

// Rat returns a ball that holds r.
func (Ball) Rat(r number.Rat) Ball { return FromRat(r) }

// Pi returns π.
func (Ball) Pi() Ball { return Rounded(math.Pi) }

// Euler returns Euler's constant γ.
func (Ball) Euler() Ball { return Rounded(0.57721566490153286061) }

// Catalan returns Catalan's constant.
func (Ball) Catalan() Ball { return Rounded(0.91596559417721901505) }

// Unknown returns the ball that covers the whole plane.
func (Ball) Unknown() Ball { return Ball{Rad: math.Inf(1)} }

// Prec returns the working precision in bits.
func (Ball) Prec() int { return 53 }

// Approx returns the centre.
func (z Ball) Approx() complex128 { return z.Mid }

// Log2Abs returns the binary logarithm of the modulus of the centre.
func (z Ball) Log2Abs() float64 { return math.Log2(modulus(z.Mid)) }

// Log2Rad returns the binary logarithm of the radius.
func (z Ball) Log2Rad() float64 { return math.Log2(z.Rad) }

// Center returns the centre as an exact value.
func (z Ball) Center() Ball { return Exact(z.Mid) }

// Radius returns the radius as an exact value.
func (z Ball) Radius() Ball { return Real(z.Rad) }

// Widen returns z with the greatest modulus in err added to its radius.
func (z Ball) Widen(err Ball) Ball { return Ball{z.Mid, z.Rad + modulus(err.Mid) + err.Rad} }

// IsFinite reports whether anything is known about the value.
func (z Ball) IsFinite() bool {
	return math.Abs(real(z.Mid))+math.Abs(imag(z.Mid))+z.Rad <= math.MaxFloat64
}

// IsExact reports whether the radius is 0.
func (z Ball) IsExact() bool { return z.Rad == 0 }

// IsReal reports whether the value is real.
func (z Ball) IsReal() bool { return imag(z.Mid) == 0 }

// IsZero reports whether the value is exactly 0.
func (z Ball) IsZero() bool { return z.Mid == 0 && z.Rad == 0 }

// HasZero reports whether the value may be 0.
func (z Ball) HasZero() bool { return !z.IsFinite() || modulus(z.Mid) <= z.Rad }

// StraddlesCut reports whether the ball has points on both sides of the negative real axis.
func (z Ball) StraddlesCut() bool {
	return !z.IsReal() && real(z.Mid) < 0 && math.Abs(imag(z.Mid)) <= z.Rad
}

// MeetsAxis reports whether the value may be real or imaginary.
func (z Ball) MeetsAxis() bool {
	return !(math.Abs(real(z.Mid)) > z.Rad && math.Abs(imag(z.Mid)) > z.Rad)
}

// Negligible reports whether z is lost in the rounding or in the error of sum.
func (z Ball) Negligible(sum Ball) bool { return modulus(z.Mid) <= eps*modulus(sum.Mid)+sum.Rad/16 }

// Int returns the value if it is exactly a small integer.
func (z Ball) Int() (int, bool) {
	x := real(z.Mid)
	if z.IsExact() && z.IsReal() && math.Abs(x) < 1<<30 && x == math.Trunc(x) {
		return int(x), true
	}
	return 0, false
}

// Round returns the integer nearest to the real part of the centre.
func (z Ball) Round() Ball { return Real(math.Round(real(z.Mid))) }

// Sign returns the sign of the real part of the centre.
func (z Ball) Sign() int {
	switch {
	case real(z.Mid) > 0:
		return 1
	case real(z.Mid) < 0:
		return -1
	}
	return 0
}
