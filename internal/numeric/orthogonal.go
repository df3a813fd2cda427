package numeric

// The orthogonal polynomials, continued to any degree. The Legendre functions are those of Ferrers,
// real on (-1, 1), with the sign (-1)^m in the associated ones.
var (
	LegendreP      = binary(legendreP, legendreP)
	LegendreQ      = binary(legendreQ, legendreQ)
	AssocLegendreP = ternary(assocLegendreP, assocLegendreP)
	AssocLegendreQ = ternary(assocLegendreQ, assocLegendreQ)
	ChebyshevT     = binary(chebyshevT, chebyshevT)
	ChebyshevU     = binary(chebyshevU, chebyshevU)
	Ultraspherical = ternary(ultraspherical, ultraspherical)
	JacobiP        = ofArity(4, spreadJacobiP, spreadJacobiP)
	Laguerre       = binary(laguerre, laguerre)
	GenLaguerre    = ternary(genLaguerre, genLaguerre)
	Hermite        = binary(hermite, hermite)
)

// jacobiSeries returns 2F1(-n, n+s; c; (1-x)/2).
func jacobiSeries[T Scalar[T]](n, s, c, x T) series[T] {
	return series[T]{[]T{n.Neg(), n.Add(s)}, []T{c}, oneMinus(x).Times(0.5)}
}

func legendreP[T Scalar[T]](n, x T) T {
	return hypergeometric(jacobiSeries(n, x.Const(1), x.Const(1), x))
}

func assocLegendreP[T Scalar[T]](n, m, x T) T {
	half := m.Times(0.5)
	if k, ok := natural(m); ok {
		// The k-th derivative of P_n, which has no pole at x = 1.
		factor := rising(n.Sub(m).Plus(1), 2*k).Div(intFactorial(x, k)).Ldexp(-k)
		if factor.IsZero() {
			return factor
		}
		f := hypergeometric(jacobiSeries(n.Sub(m), m.Times(2).Plus(1), m.Plus(1), x))
		return alternate(k, f.Mul(factor).Mul(x.Plus(1).Pow(half)).Mul(oneMinus(x).Pow(half)))
	}
	f := jacobiSeries(n, x.Const(1), oneMinus(m), x).regularized(hypergeometric)
	return f.Mul(x.Plus(1).Pow(half)).Mul(oneMinus(x).Pow(half.Neg()))
}

// legendreQ takes its values beyond 1 from above the cut, as it does those beyond -1.
func legendreQ[T Scalar[T]](n, x T) T {
	if isPositive(x.Plus(-1)) {
		return assocLegendreQ(n.Conj(), x.Const(0), x).Conj()
	}
	return assocLegendreQ(n, x.Const(0), x)
}

// assocLegendreQ adds the even and the odd solution of Legendre's equation.
func assocLegendreQ[T Scalar[T]](n, m, x T) T {
	sum, difference, square := n.Add(m).Times(0.5), n.Sub(m).Times(0.5), x.Mul(x)
	solution := func(weight T, odd float64) T {
		weight = weight.Mul(gamma(sum.Plus(0.5 + odd))).Mul(reciprocalGamma(difference.Plus(1 - odd)))
		if weight.IsZero() {
			return weight
		}
		return weight.Mul(gauss(sum.Neg().Plus(odd), difference.Plus(0.5+odd), x.Const(0.5).Plus(2*odd), square))
	}
	sin, cos := sinCosPi(sum)
	v := solution(sin.Times(-0.5), 0).Add(solution(cos, 0.5).Mul(x))
	return v.Mul(x.Pi().Sqrt()).Mul(oneMinus(square).Times(0.25).Pow(m.Times(-0.5)))
}

func chebyshevT[T Scalar[T]](n, x T) T {
	return hypergeometric(jacobiSeries(n, x.Const(0), x.Const(0.5), x))
}

func chebyshevU[T Scalar[T]](n, x T) T {
	if n.Plus(1).IsZero() {
		return x.Const(0)
	}
	return hypergeometric(jacobiSeries(n, x.Const(2), x.Const(1.5), x)).Mul(n.Plus(1))
}

func ultraspherical[T Scalar[T]](n, a, x T) T {
	at := func(h T) T {
		twice := a.Add(h).Times(2)
		return hypergeometric(jacobiSeries(n, twice, a.Add(h).Plus(0.5), x)).Mul(binomial(n.Add(twice).Plus(-1), n))
	}
	if isPole(a.Plus(0.5)) {
		return limit(x, 0, at)
	}
	return at(x.Const(0))
}

// normalized returns binomial(n+a, n) times the series s, whose lower parameter is a+1.
func normalized[T Scalar[T]](n, a T, s series[T]) T {
	if top := n.Add(a).Plus(1); isPole(a.Plus(1)) && !isPole(top) {
		return s.regularized(hypergeometric).Mul(gamma(top)).Mul(reciprocalGamma(n.Plus(1)))
	}
	return hypergeometric(s).Mul(binomial(n.Add(a), n))
}

func spreadJacobiP[T Scalar[T]](v []T) T {
	n, a, b, x := v[0], v[1], v[2], v[3]
	return normalized(n, a, jacobiSeries(n, a.Add(b).Plus(1), a.Plus(1), x))
}

func laguerre[T Scalar[T]](n, z T) T { return kummerM(n.Neg(), z.Const(1), z) }

func genLaguerre[T Scalar[T]](n, a, z T) T {
	return normalized(n, a, series[T]{[]T{n.Neg()}, []T{a.Plus(1)}, z})
}

func hermite[T Scalar[T]](n, z T) T {
	a, square := n.Times(-0.5), z.Mul(z)
	c := a.Plus(0.5)
	if _, isPolynomial := natural(n); re(z) > 1 || isPolynomial && !z.HasZero() {
		return tricomi(a, c, square).Mul(z.Times(2).Pow(n))
	}
	even := kummerM(a, z.Const(0.5), square).Mul(reciprocalGamma(c))
	odd := kummerM(c, z.Const(1.5), square).Mul(reciprocalGamma(a)).Mul(z).Times(2)
	return even.Sub(odd).Mul(z.Const(2).Pow(n)).Mul(z.Pi().Sqrt())
}
