// Package numeric computes elementary and special functions of complex arguments, on their
// principal branches, each value with a bound on its error.
//
// Every algorithm is written once, over [Scalar]. It runs first on a [Ball], in double precision.
// If the error bound shows that too many digits cancelled, it runs again on [mp.Complex] at rising
// precision. Rounding errors are bounded; the errors of truncating a series are estimated.
package numeric

import (
	"math"

	"toi/internal/number"
)

// Scalar is what [Ball] and mp.Complex have in common. The methods are documented on Ball.
type Scalar[T any] interface {
	Const(c complex128) T
	Rat(r number.Rat) T
	Pi() T
	Euler() T
	Catalan() T
	Unknown() T

	Add(w T) T
	Sub(w T) T
	Mul(w T) T
	Div(w T) T
	Plus(x float64) T
	Times(x float64) T
	Over(x float64) T
	Ldexp(n int) T
	Neg() T
	Inv() T
	MulI() T
	Conj() T
	Re() T
	Im() T
	Abs() T
	Round() T

	PowInt(n int) T
	Pow(w T) T
	Sqrt() T
	Exp() T
	Log() T
	SinCos() (sin, cos T)
	SinhCosh() (sinh, cosh T)

	Prec() int
	Approx() complex128
	Int() (int, bool)
	Sign() int
	Log2Abs() float64
	Log2Rad() float64
	Center() T
	Radius() T
	Widen(err T) T
	IsFinite() bool
	IsExact() bool
	IsReal() bool
	IsZero() bool
	HasZero() bool
	StraddlesCut() bool
	Negligible(sum T) bool
}

// Accuracy returns the number of correct leading bits of z: +Inf if it is exact, and not positive
// if it may be 0.
func Accuracy[T Scalar[T]](z T) float64 {
	switch {
	case !z.IsFinite():
		return math.Inf(-1)
	case z.IsExact():
		return math.Inf(1)
	}
	return z.Log2Abs() - z.Log2Rad()
}

// size, re and im describe the centre of z roughly, to choose between methods.
func size[T Scalar[T]](z T) float64 { return modulus(z.Approx()) }
func re[T Scalar[T]](z T) float64   { return real(z.Approx()) }
func im[T Scalar[T]](z T) float64   { return imag(z.Approx()) }

// oneMinus returns 1 - z.
func oneMinus[T Scalar[T]](z T) T { return z.Neg().Plus(1) }

// overI returns z/i.
func overI[T Scalar[T]](z T) T { return z.MulI().Neg() }

// realIf drops the imaginary rounding noise from a value that is known to be real.
func realIf[T Scalar[T]](isReal bool, z T) T {
	if isReal {
		return z.Re()
	}
	return z
}
