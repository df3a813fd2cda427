package numeric

// The incomplete gamma functions, and the error functions and exponential integrals that are
// special cases of them.
var (
	GammaIncomplete      = binary(upperGamma, upperGamma)
	GammaIncompleteLower = binary(lowerGamma, lowerGamma)

	Erf      = unary(erf, erf)
	Erfc     = unary(erfc, erfc)
	Erfi     = unary(erfi, erfi)
	FresnelS = unary(fresnelS, fresnelS)
	FresnelC = unary(fresnelC, fresnelC)

	ExpintegralE   = binary(expintegralE, expintegralE)
	ExpintegralE1  = unary(expintegralE1, expintegralE1)
	ExpintegralEi  = unary(expintegralEi, expintegralEi)
	ExpintegralLi  = unary(expintegralLi, expintegralLi)
	ExpintegralSi  = unary(expintegralSi, expintegralSi)
	ExpintegralCi  = unary(expintegralCi, expintegralCi)
	ExpintegralShi = unary(expintegralShi, expintegralShi)
	ExpintegralChi = unary(expintegralChi, expintegralChi)
)

func lowerGamma[T Scalar[T]](a, z T) T { return kummerM(a, a.Plus(1), z.Neg()).Mul(z.Pow(a)).Div(a) }

func upperGamma[T Scalar[T]](a, z T) T {
	if z.IsZero() && a.Sign() > 0 {
		return gamma(a)
	}
	return expintegralE(oneMinus(a), z).Mul(z.Pow(a))
}

func expintegralE[T Scalar[T]](n, z T) T {
	if z.IsZero() && re(n) > 1 {
		return n.Plus(-1).Inv()
	}
	scale := z.Neg().Exp().Div(z)
	return tricomiOr(n, z.Const(1), z, func() T { return expintegralSeries(n, z).Div(scale) }).Mul(scale)
}

// expintegralSeries returns E_n(z) = z^(n-1) Γ(1-n) - Σ (-z)^k/(k! (k+1-n)). For a natural n the
// pole of the gamma function and that of one term leave a logarithm.
func expintegralSeries[T Scalar[T]](order, z T) T {
	a := oneMinus(order)
	n, ok := natural(a.Neg())
	if !ok {
		return gamma(a).Mul(z.Pow(a.Neg())).Sub(kummerSeries(a, a.Plus(1), z.Neg()).Div(a))
	}
	sum, term, reach := z.Const(0), z.Const(1), 2*size(z)
	for k := 0; k < maxTerms && sum.IsFinite(); k++ {
		switch {
		case k == n:
			sum = sum.Add(term.Mul(harmonic(z, n).Sub(z.Euler()).Sub(z.Log())))
		case k > n && float64(k) > reach && term.Negligible(sum):
			return sum.Widen(term.Times(2))
		default:
			sum = sum.Add(term.Over(float64(n - k)))
		}
		term = term.Mul(z).Over(float64(-k - 1))
	}
	return z.Unknown()
}

func expintegralE1[T Scalar[T]](z T) T { return expintegralE(z.Const(1), z) }

// ein returns the entire function E_1(z) + log z + γ.
func ein[T Scalar[T]](z T) T {
	one, two := z.Const(1), z.Const(2)
	return bySize(z,
		func() T { return series[T]{[]T{one, one}, []T{two, two}, z.Neg()}.sum().Mul(z) },
		func() T { return realIf(z.IsReal(), expintegralE1(z).Add(z.Log()).Add(z.Euler())) })
}

// expintegralEi is real on the whole real axis: on its cut it takes the mean of the two sides.
func expintegralEi[T Scalar[T]](z T) T {
	switch {
	case re(z) > -1:
		return realIf(z.IsReal(), z.Log().Add(z.Euler()).Sub(ein(z.Neg())))
	case z.StraddlesCut():
		return z.Unknown()
	}
	return z.Pi().MulI().Times(float64(z.Im().Sign())).Sub(expintegralE1(z.Neg()))
}

func expintegralLi[T Scalar[T]](z T) T {
	if z.IsZero() {
		return z
	}
	return expintegralEi(z.Log())
}

// parts returns the even and odd parts of f at z, for an f that is real on the real axis.
func parts[T Scalar[T]](f func(T) T, z T) (even, odd T) {
	v := f(z)
	if z.Sign() == 0 && !z.IsReal() {
		return v.Re(), v.Im().MulI()
	}
	w := f(z.Neg())
	return v.Add(w).Times(0.5), v.Sub(w).Times(0.5)
}

func expintegralShi[T Scalar[T]](z T) T {
	_, odd := parts(ein, z)
	return odd
}

func expintegralChi[T Scalar[T]](z T) T {
	even, _ := parts(ein, z)
	return z.Log().Add(z.Euler()).Sub(even)
}

func expintegralSi[T Scalar[T]](z T) T { return overI(expintegralShi(z.MulI())) }

func expintegralCi[T Scalar[T]](z T) T {
	even, _ := parts(ein, z.MulI())
	return z.Log().Add(z.Euler()).Sub(even)
}

// gaussianMean returns the mean of exp(w·t²) over 0 < t < 1.
func gaussianMean[T Scalar[T]](w T) T { return kummerM(w.Const(0.5), w.Const(1.5), w) }

func erf[T Scalar[T]](z T) T {
	return gaussianMean(z.Mul(z).Neg()).Mul(z).Times(2).Div(z.Pi().Sqrt())
}

func erfi[T Scalar[T]](z T) T { return overI(erf(z.MulI())) }

func erfc[T Scalar[T]](z T) T {
	if re(z) < 1 {
		return oneMinus(erf(z))
	}
	return upperGamma(z.Const(0.5), z.Mul(z)).Div(z.Pi().Sqrt())
}

func fresnel[T Scalar[T]](z T) (s, c T) {
	even, odd := parts(gaussianMean, z.Mul(z).Mul(z.Pi()).Times(0.5).MulI())
	return overI(odd).Mul(z), even.Mul(z)
}

func fresnelS[T Scalar[T]](z T) T {
	s, _ := fresnel(z)
	return s
}

func fresnelC[T Scalar[T]](z T) T {
	_, c := fresnel(z)
	return c
}
