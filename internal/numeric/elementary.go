package numeric

import "math"

// The elementary functions. The inverses of the reciprocal functions are the other inverses at 1/z,
// so that acot(-1) is -π/4.
var (
	Exp  = unary(exp, exp)
	Log  = unary(log, log)
	Sqrt = unary(sqrt, sqrt)

	Sin = unary(sin, sin)
	Cos = unary(cos, cos)
	Tan = unary(tan, tan)
	Cot = unary(cot, cot)
	Sec = unary(sec, sec)
	Csc = unary(csc, csc)

	Sinh = unary(sinh, sinh)
	Cosh = unary(cosh, cosh)
	Tanh = unary(tanh, tanh)
	Coth = unary(coth, coth)
	Sech = unary(sech, sech)
	Csch = unary(csch, csch)

	Asin  = unary(asin, asin)
	Acos  = unary(acos, acos)
	Atan  = unary(atan, atan)
	Acot  = unary(acot, acot)
	Asec  = unary(asec, asec)
	Acsc  = unary(acsc, acsc)
	Atan2 = binary(atan2, atan2)

	Asinh = unary(asinh, asinh)
	Acosh = unary(acosh, acosh)
	Atanh = unary(atanh, atanh)
	Acoth = unary(acoth, acoth)
	Asech = unary(asech, asech)
	Acsch = unary(acsch, acsch)
)

func exp[T Scalar[T]](z T) T  { return z.Exp() }
func log[T Scalar[T]](z T) T  { return z.Log() }
func sqrt[T Scalar[T]](z T) T { return z.Sqrt() }

func sin[T Scalar[T]](z T) T {
	s, _ := z.SinCos()
	return s
}

func cos[T Scalar[T]](z T) T {
	_, c := z.SinCos()
	return c
}

func tan[T Scalar[T]](z T) T {
	if y := im(z); math.Abs(y) > 20 { // sin and cos may overflow
		side := math.Copysign(1, y)
		small := z.MulI().Times(2 * side).Exp()
		return oneMinus(small).Div(small.Plus(1)).MulI().Times(side)
	}
	s, c := z.SinCos()
	return s.Div(c)
}

func cot[T Scalar[T]](z T) T { return tan(z).Inv() }
func sec[T Scalar[T]](z T) T { return cos(z).Inv() }
func csc[T Scalar[T]](z T) T { return sin(z).Inv() }

func sinh[T Scalar[T]](z T) T { return overI(sin(z.MulI())) }
func cosh[T Scalar[T]](z T) T { return cos(z.MulI()) }
func tanh[T Scalar[T]](z T) T { return overI(tan(z.MulI())) }
func coth[T Scalar[T]](z T) T { return cot(z.MulI()).MulI() }
func sech[T Scalar[T]](z T) T { return cosh(z).Inv() }
func csch[T Scalar[T]](z T) T { return sinh(z).Inv() }

// smallArgument is the size below which a logarithm near 1 gives way to a series.
const smallArgument = 1.0 / 16

func atanh[T Scalar[T]](z T) T {
	if size(z) < smallArgument {
		sum, power, square := z.Const(0), z, z.Mul(z)
		for n := 1.0; !power.Negligible(sum) && sum.IsFinite(); n += 2 {
			sum, power = sum.Add(power.Over(n)), power.Mul(square)
		}
		return sum.Widen(power.Times(2))
	}
	if z.Sign() == 0 {
		return z.Plus(1).Log().Im().MulI()
	}
	return z.Plus(1).Log().Sub(oneMinus(z).Log()).Times(0.5)
}

func asinh[T Scalar[T]](z T) T {
	if z.Sign() < 0 || z.Sign() == 0 && im(z) < 0 {
		return asinh(z.Neg()).Neg()
	}
	root := z.Mul(z).Plus(1).Sqrt()
	if size(z) < smallArgument {
		return atanh(z.Div(root))
	}
	v := z.Add(root).Log()
	if z.Sign() == 0 && root.IsReal() {
		return v.Im().MulI()
	}
	return v
}

func acosh[T Scalar[T]](z T) T {
	root := z.Plus(1).Sqrt().Mul(z.Plus(-1).Sqrt())
	v := z.Add(root).Log()
	if z.IsReal() && !root.IsReal() {
		return v.Im().MulI()
	}
	return v
}

func asin[T Scalar[T]](z T) T { return asinh(overI(z)).MulI() }
func atan[T Scalar[T]](z T) T { return overI(atanh(z.MulI())) }

func acos[T Scalar[T]](z T) T {
	if z.Sign() > 0 {
		return asin(oneMinus(z).Times(0.5).Sqrt()).Times(2)
	}
	return z.Pi().Times(0.5).Sub(asin(z))
}

func acot[T Scalar[T]](z T) T {
	if z.IsZero() {
		return z.Pi().Times(0.5)
	}
	return atan(z.Inv())
}

func acoth[T Scalar[T]](z T) T { return acot(z.MulI()).MulI() }
func asec[T Scalar[T]](z T) T  { return acos(z.Inv()) }
func acsc[T Scalar[T]](z T) T  { return asin(z.Inv()) }
func asech[T Scalar[T]](z T) T { return acosh(z.Inv()) }
func acsch[T Scalar[T]](z T) T { return asinh(z.Inv()) }

// atan2 is the argument of x + iy, continued to complex x and y as -i log((x + iy)/sqrt(x² + y²)).
func atan2[T Scalar[T]](y, x T) T {
	z := x.Add(y.MulI())
	switch {
	case !x.IsReal() || !y.IsReal():
		return overI(z.Div(x.Mul(x).Add(y.Mul(y)).Sqrt()).Log())
	case x.Sign() > 0 && !x.HasZero():
		return atan(y.Div(x))
	case x.Sign() < 0 && y.HasZero() && !y.IsZero():
		return z.Unknown()
	}
	return z.Log().Im()
}
