package simplify

import (
	"math"
	"math/cmplx"

	"toi/internal/expr"
	"toi/internal/number"
)

// MaxShift bounds the k for which 2^(x+k) is written 2^k*2^x.
const MaxShift = 1 << 10

// powerOfNumber simplifies a power of a rational number other than 0 and 1, or returns nil.
func powerOfNumber(base, exponent *expr.Expr) *expr.Expr {
	b, _ := base.Rat()
	r, numeric := exponent.Rat()
	switch {
	case numeric && b == number.MinusOne:
		return rootOfUnity(r)
	case numeric && r.IsInt():
		return expr.Rat(integerPower(b, r))
	case numeric && b.Sign() < 0:
		return Mul(rootOfUnity(r), Pow(Neg(base), exponent))
	case !b.IsInt():
		return Mul(Pow(expr.Rat(b.Num()), exponent), Pow(expr.Rat(b.Den()), Neg(exponent)))
	case numeric:
		return radical(b, r)
	}
	shift, _ := exponent.Terms()[0].Rat()
	if k := shift.Floor(); b.Sign() > 0 && !k.IsZero() && k.Abs().Cmp(number.Int(MaxShift)) < 0 {
		return Scale(Pow(base, Sub(exponent, expr.Rat(k))), integerPower(b, k))
	}
	return nil
}

func integerPower(b, n number.Rat) number.Rat {
	k, ok := n.Int64()
	if !ok {
		number.CheckBits(math.Inf(1))
	}
	return b.Pow(k)
}

// rootOfUnity returns (-1)^r.
func rootOfUnity(r number.Rat) *expr.Expr {
	root := expr.One
	switch fraction := r.Sub(r.Floor()); fraction {
	case number.Zero:
	case number.Half:
		root = expr.I
	default:
		root = power(expr.MinusOne, expr.Rat(fraction))
	}
	if r.Floor().IsOdd() {
		return Neg(root)
	}
	return root
}

// radical returns n^r for an integer n > 1 and a fraction r = p/q, with q-th powers taken out of n.
func radical(n, r number.Rat) *expr.Expr {
	_, q, ok := r.Frac64()
	if !ok {
		return power(expr.Rat(n), expr.Rat(r))
	}
	outside, common := number.One, number.Int(q)
	powers := number.Factor(n)
	for _, p := range powers {
		outside = outside.Mul(p.Base.Pow(p.Exp / q))
		common = number.GCD(common, number.Int(p.Exp%q))
	}
	k, _ := common.Int64() // what stays inside is a k-th power
	inside := number.One
	for _, p := range powers {
		inside = inside.Mul(p.Base.Pow(p.Exp % q / k))
	}
	coefficient := integerPower(outside, r.Num())
	if inside.IsOne() {
		return expr.Rat(coefficient)
	}
	r = r.Mul(common)
	if k > 1 {
		return Scale(radical(inside, r), coefficient)
	}
	whole := r.Floor()
	return Scale(power(expr.Rat(inside), expr.Rat(r.Sub(whole))), coefficient.Mul(integerPower(inside, whole)))
}

// floatPower evaluates a power of numbers of which one is floating-point, or returns nil.
func floatPower(base, exponent *expr.Expr) *expr.Expr {
	b, okBase := base.Float64()
	n, okExponent := exponent.Float64()
	switch {
	case !okExponent:
		return nil
	case base == expr.E:
		return expr.Float64(math.Exp(n))
	case n == 0:
		return expr.Float64(1)
	case !okBase:
		return nil
	case b > 0 || n == math.Trunc(n):
		return expr.Float64(math.Pow(b, n))
	case 2*n == math.Trunc(2*n):
		return Mul(expr.Float64(math.Pow(-b, n)), rootOfUnity(number.Frac(int64(2*n), 2)))
	}
	return Complex(cmplx.Pow(complex(b, 0), complex(n, 0)))
}

// Complex returns z as a floating-point number, or as a sum of one and %i times another.
func Complex(z complex128) *expr.Expr {
	if imag(z) == 0 {
		return expr.Float64(real(z))
	}
	return Add(expr.Float64(real(z)), Mul(expr.Float64(imag(z)), expr.I))
}
