package mp

import (
	"math"
	"math/big"
	"math/cmplx"
)

const (
	// maxArgumentBits bounds the binary exponent of an argument of Exp.
	maxArgumentBits = 1100
	// Below -2^underflowBits, Exp returns a tiny disc around 0.
	underflowBits = 24
)

// StraddlesCut reports whether the disc has points on both sides of the negative real axis.
func (z Complex) StraddlesCut() bool { return !z.IsReal() && z.Sign() < 0 && z.Im().HasZero() }

// Sqrt returns the principal square root of z.
func (z Complex) Sqrt() Complex {
	switch {
	case z.HasZero():
		return Complex{context: z.context, rad: z.size.add(z.rad).sqrt()}
	case z.StraddlesCut():
		return z.Unknown()
	case z.IsReal() && z.Sign() < 0:
		return z.Neg().Sqrt().MulI()
	case z.IsReal():
		return z.positiveSqrt().widen(z.sqrtError())
	}
	// The larger part is sqrt((|z| + |x|)/2), and the product of the parts is y/2.
	c := z.Center()
	large := c.Abs().Add(c.Re().Abs()).Ldexp(-1).Sqrt()
	small := c.Im().Div(large).Ldexp(-1)
	switch {
	case z.Sign() >= 0:
		c = large.Add(small.MulI())
	case small.Sign() > 0:
		c = small.Add(large.MulI())
	default:
		c = small.Add(large.MulI()).Neg()
	}
	return c.widen(z.sqrtError())
}

func (z Complex) sqrtError() magnitude {
	return z.rad.div(z.size.sqrt()).times(1 / (2 - z.rad.div(z.size).float()))
}

func (z Complex) positiveSqrt() Complex {
	shift := max(0, 2*z.Prec()-z.re.BitLen())
	shift += (z.exp - shift) & 1
	root := Complex{exp: (z.exp - shift) / 2, context: z.context}
	z.spend(8*z.Prec(), z.Prec()) // Newton's method divides several times
	var n, square big.Int
	root.re.Sqrt(n.Lsh(&z.re, uint(shift)))
	if square.Mul(&root.re, &root.re).Cmp(&n) != 0 {
		root.rad = magnitude{0.5, root.exp + 1}
	}
	root.round()
	return root
}

// Exp returns e^z.
func (z Complex) Exp() Complex {
	if x := z.Re(); x.Sign() < 0 && x.size.exp > underflowBits && x.rad.times(2).less(x.size) {
		return Complex{context: z.context, rad: magnitude{0.5, -1 << (underflowBits - 1)}}
	}
	if z.size.exp > maxArgumentBits || z.rad.exp > 0 || !z.IsFinite() {
		return z.Unknown()
	}
	// e^z is the 2^k-th power of e^(z/2^k), whose series is short.
	k := max(0, z.size.exp+int(math.Sqrt(float64(z.Prec())))+2)
	x := z.Center().WithPrec(uint(z.Prec() + k + 10)).Ldexp(-k)
	sum, term := x.float(1), x
	for n := 2.0; !term.Negligible(sum); n++ {
		sum, term = sum.Add(term), term.Mul(x).Over(n)
	}
	sum = sum.Add(term).Widen(term) // the last term may be all that keeps the sum off the real axis
	for range k {
		sum = sum.Mul(sum)
	}
	return sum.WithPrec(uint(z.Prec())).widen(sum.size.mul(z.rad).times(1 + z.rad.float()))
}

// Log returns the principal logarithm of z.
func (z Complex) Log() Complex {
	if z.HasZero() || z.StraddlesCut() {
		return z.Unknown()
	}
	if z.IsReal() && z.Sign() < 0 {
		return z.Neg().Log().Add(z.Pi().MulI())
	}
	// With y near log z and u = (z - e^y)/(z + e^y), log z = y + 2(u + u³/3 + ...).
	c := z.Center().WithPrec(uint(z.Prec() + 10))
	guess := cmplx.Log(c.Ldexp(-z.size.exp).Approx()) + complex(float64(z.size.exp)*math.Ln2, 0)
	if cmplx.Abs(guess) < 1e-9 {
		guess = 0
	}
	y := c.Const(guess)
	near := y.Exp()
	u := c.Sub(near).Div(c.Add(near))
	sum, power, square := y, u.Ldexp(1), u.Mul(u)
	for n := 1.0; !power.Negligible(sum); n += 2 {
		sum, power = sum.Add(power.Over(n)), power.Mul(square)
	}
	relative := z.rad.div(z.size)
	return sum.Widen(power.Ldexp(1)).WithPrec(uint(z.Prec())).widen(relative.times(1 / (1 - relative.float())))
}

// Pow returns the principal value of z^w.
func (z Complex) Pow(w Complex) Complex {
	z.context = z.join(w.context)
	if n, ok := w.Int(); ok {
		return z.PowInt(n)
	}
	if n, ok := w.Ldexp(1).Int(); ok {
		return z.Sqrt().PowInt(n)
	}
	if z.IsZero() && w.Sign() > 0 && !w.Re().HasZero() {
		return z
	}
	return z.Log().Mul(w).Exp()
}

// SinhCosh returns sinh z and cosh z.
func (z Complex) SinhCosh() (sinh, cosh Complex) {
	prec := uint(z.Prec())
	if z.size.add(z.rad).exp < -z.Prec() && z.IsFinite() { // the terms after the first are lost in the rounding
		square := z.Mul(z)
		return z.Widen(square.Mul(z)), square.Ldexp(-1).Plus(1).Widen(square.Mul(square))
	}
	grow := z.WithPrec(prec + uint(min(max(0, -z.size.exp), z.Prec()))).Exp()
	decay := grow.Inv()
	sinh, cosh = grow.Sub(decay).Ldexp(-1).WithPrec(prec), grow.Add(decay).Ldexp(-1).WithPrec(prec)
	if z.Sign() == 0 && !z.IsReal() {
		return sinh.Im().MulI(), cosh.Re()
	}
	return sinh, cosh
}

// SinCos returns sin z and cos z.
func (z Complex) SinCos() (sin, cos Complex) {
	sinh, cosh := z.MulI().SinhCosh()
	return sinh.MulI().Neg(), cosh
}
