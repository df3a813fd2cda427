package numeric

// The Bessel functions and their relatives, of an order and an argument.
var (
	BesselJ = binary(besselJ, besselJ)
	BesselY = binary(besselY, besselY)
	BesselI = binary(besselI, besselI)
	BesselK = binary(besselK, besselK)
	Hankel1 = binary(hankel1, hankel1)
	Hankel2 = binary(hankel2, hankel2)
	StruveH = binary(struveH, struveH)
	StruveL = binary(struveL, struveL)

	SphericalBesselJ = binary(sphericalJ, sphericalJ)
	SphericalBesselY = binary(sphericalY, sphericalY)
	SphericalHankel1 = binary(sphericalHankel1, sphericalHankel1)
	SphericalHankel2 = binary(sphericalHankel2, sphericalHankel2)
)

// besselSeries returns the entire function I_v(z)/(z/2)^v, given also w = z²/4.
func besselSeries[T Scalar[T]](v, z, w T) T {
	small := func() T { return series[T]{nil, []T{v.Plus(1)}, w}.regularized(series[T].sum) }
	return bySize(z.Times(2), small, func() T {
		a := v.Plus(0.5)
		wave := func(z T) T {
			return tricomi(a, oneMinus(a), z.Times(-2)).Mul(z.Exp()).Mul(z.Times(0.5).Pow(a.Neg()))
		}
		if v.IsReal() && z.Sign() == 0 {
			return wave(z).Re().Div(z.Pi().Sqrt()) // the two waves are conjugate
		}
		return realIf(allReal(v, w), wave(z).Add(wave(z.Neg())).Div(z.Pi().Sqrt().Times(2)))
	})
}

func besselI[T Scalar[T]](v, z T) T {
	if isPole(v) {
		v = v.Neg()
	}
	half := z.Times(0.5)
	return besselSeries(v, z, half.Mul(half)).Mul(half.Pow(v))
}

func besselJ[T Scalar[T]](v, z T) T {
	if n, ok := v.Int(); ok && n < 0 {
		return alternate(n, besselJ(v.Neg(), z))
	}
	half := z.Times(0.5)
	return besselSeries(v, z.MulI(), half.Mul(half).Neg()).Mul(half.Pow(v))
}

func besselK[T Scalar[T]](v, z T) T {
	twice := z.Times(2)
	return tricomi(v.Plus(0.5), v.Neg().Plus(0.5), twice).Mul(z.Neg().Exp()).Mul(z.Pi().Sqrt()).Div(twice.Sqrt())
}

// hankel returns J + side·iY, for side = ±1. It is a multiple of K(-side·iz), except in the quadrant
// where that argument has crossed the cut of K.
func hankel[T Scalar[T]](side float64, v, z T) T {
	if z.StraddlesCut() {
		return z.Unknown()
	}
	if below := z.Im().Sign() < 0; z.Sign() <= 0 && below == (side > 0) && !z.IsZero() {
		return besselJ(v, z).Times(2).Sub(hankel(-side, v, z))
	}
	k := besselK(v, z.MulI().Times(-side))
	return k.Mul(expPiI(v.Plus(1).Times(-side / 2))).Times(2).Div(z.Pi())
}

func hankel1[T Scalar[T]](v, z T) T { return hankel(1, v, z) }
func hankel2[T Scalar[T]](v, z T) T { return hankel(-1, v, z) }

func besselY[T Scalar[T]](v, z T) T {
	if n, ok := natural(v.Neg().Plus(-0.5)); ok {
		return alternate(n, besselJ(v.Neg(), z))
	}
	switch {
	case v.IsReal() && isPositive(z):
		return hankel1(v, z).Im()
	case z.Im().Sign() < 0:
		return hankel2(v, z).Sub(besselJ(v, z)).MulI()
	}
	return besselJ(v, z).Sub(hankel1(v, z)).MulI()
}

// spherical returns sqrt(π/2) f(n + 1/2, z)/sqrt(z).
func spherical[T Scalar[T]](f func(v, z T) T, n, z T) T {
	return f(n.Plus(0.5), z).Mul(z.Pi().Times(0.5).Sqrt()).Div(z.Sqrt())
}

func sphericalJ[T Scalar[T]](n, z T) T {
	half := z.Times(0.5)
	return besselSeries(n.Plus(0.5), z.MulI(), half.Mul(half).Neg()).Mul(half.Pow(n)).Mul(z.Pi().Sqrt()).Times(0.5)
}

func sphericalY[T Scalar[T]](n, z T) T {
	if k, ok := n.Int(); ok {
		return alternate(k+1, sphericalJ(n.Neg().Plus(-1), z))
	}
	return spherical(besselY, n, z)
}

func sphericalHankel1[T Scalar[T]](n, z T) T { return spherical(hankel1, n, z) }
func sphericalHankel2[T Scalar[T]](n, z T) T { return spherical(hankel2, n, z) }

// struveSeries returns the entire function H_v(z)/(z/2)^(v+1).
func struveSeries[T Scalar[T]](v, z T) T {
	if z.Sign() < 0 {
		z = z.Neg()
	}
	one, half := z.Const(1), z.Times(0.5)
	w, rootPi := half.Mul(half).Neg(), z.Pi().Sqrt()
	small := func() T {
		s := series[T]{[]T{one}, []T{v.Plus(1.5), z.Const(1.5)}, w}
		return s.regularized(series[T].sum).Times(2).Div(rootPi)
	}
	if size(z) < 0.6*float64(z.Prec()) {
		return small()
	}
	return either(func() T {
		excess := series[T]{upper: []T{one, z.Const(0.5), v.Neg().Plus(0.5)}, z: w.Inv()}.asymptotic()
		excess = excess.Mul(reciprocalGamma(v.Plus(0.5))).Div(rootPi.Mul(w))
		return realIf(allReal(v, w), besselY(v, z).Div(half.Pow(v.Plus(1))).Sub(excess))
	}, small)
}

func struveH[T Scalar[T]](v, z T) T { return struveSeries(v, z).Mul(z.Times(0.5).Pow(v.Plus(1))) }

func struveL[T Scalar[T]](v, z T) T {
	return struveSeries(v, z.MulI()).Mul(z.Times(0.5).Pow(v.Plus(1)))
}
