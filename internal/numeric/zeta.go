package numeric

// The zeta functions, and Psi(n, z): the n-th derivative of the digamma function. For n < 0 that is
// log Γ(z) and its repeated integrals from 0.
var (
	Zeta        = unary(zeta, zeta)
	HurwitzZeta = binary(hurwitzZeta, hurwitzZeta)
	Psi         = binary(polygamma, polygamma)
)

// maxPsiIntegrals bounds the negative orders of Psi.
const maxPsiIntegrals = 12

func zeta[T Scalar[T]](s T) T {
	if re(s) > float64(s.Prec()) {
		return s.Const(1).Widen(s.Const(1).Ldexp(1 - s.Prec()))
	}
	if re(s) > -0.5 {
		return hurwitzZeta(s, s.Const(1))
	}
	sin, _ := sinCosPi(s.Times(0.5))
	t := oneMinus(s)
	return sin.Times(2).Mul(gamma(t)).Mul(zeta(t)).Div(s.Pi().Times(2).Pow(t))
}

// hurwitzZeta returns Σ (a+k)^-s, by the Euler-Maclaurin formula.
func hurwitzZeta[T Scalar[T]](s, a T) T {
	if n, ok := natural(s.Neg()); ok && n < 2*maxBernoulli(s.Prec()) {
		return bernoulliPolynomial(n+1, a).Mul(intFactorial(a, n)).Neg()
	}
	n, ok := asymptoticShift(a, size(s)/2)
	if !ok || n > maxTerms/4 {
		return a.Unknown()
	}
	sum, exponent := a.Const(0), s.Neg()
	for k := range n {
		sum = sum.Add(a.Plus(float64(k)).Pow(exponent))
	}
	w := a.Plus(float64(n))
	tail := bernoulliTail(w.Div(s.Plus(-1)).Plus(0.5).Div(s), s.Plus(1), w)
	return sum.Add(tail.Mul(s).Mul(w.Pow(exponent)))
}

// bernoulliPolynomial returns B_n(x)/n! for 1 ≤ n ≤ 2·maxBernoulli.
func bernoulliPolynomial[T Scalar[T]](n int, x T) T {
	sum := x.Over(float64(n)).Plus(-0.5)
	for j := 2; j <= n; j++ {
		sum = sum.Mul(x).Over(float64(n - j + 1))
		if j%2 == 0 {
			sum = sum.Add(bernoulli(x, j/2))
		}
	}
	return sum
}

func digamma[T Scalar[T]](z T) T {
	if re(z) < -10 {
		sin, cos := sinCosPi(z)
		return digamma(oneMinus(z)).Sub(z.Pi().Mul(cos).Div(sin))
	}
	n, _ := asymptoticShift(z, 0)
	w := z.Plus(float64(n))
	sum := w.Log().Sub(bernoulliTail(w.Const(0.5), w.Const(2), w).Div(w))
	for k := range n {
		sum = sum.Sub(z.Plus(float64(k)).Inv())
	}
	return sum
}

// harmonic returns 1 + 1/2 + ... + 1/n with the precision of like.
func harmonic[T Scalar[T]](like T, n int) T {
	sum, one := like.Const(0), like.Const(1)
	for k := range n {
		sum = sum.Add(one.Over(float64(k + 1)))
	}
	return sum
}

func polygamma[T Scalar[T]](order, z T) T {
	n, ok := order.Int()
	switch {
	case !ok || n > maxTerms || n < -maxPsiIntegrals:
		return z.Unknown()
	case n > 0:
		return alternate(n+1, intFactorial(z, n).Mul(hurwitzZeta(order.Plus(1), z)))
	case n == 0:
		return digamma(z)
	case n == -1:
		return logGamma(z)
	case z.IsZero():
		return z
	}
	// Subtract the polynomial that makes each of the integrals vanish at 0.
	m, polynomial := -n-1, z.Const(0)
	for j := 0; j <= m; j++ {
		polynomial = polynomial.Mul(z).Over(float64(m - j + 1)).Add(logGammaIntegral(j, z.Const(1)))
	}
	return logGammaIntegral(m, z).Sub(polynomial)
}

// logGammaIntegral returns (ζ'(-m, z) + H_m ζ(-m, z))/m!, whose m-th derivative is
// log Γ(z) - log(2π)/2.
func logGammaIntegral[T Scalar[T]](m int, z T) T {
	s := z.Const(complex(float64(-m), 0))
	value := hurwitzZeta(s, z)
	slope := limit(z, 1, func(h T) T { return hurwitzZeta(s.Add(h), z).Sub(value).Div(h) })
	return slope.Add(harmonic(z, m).Mul(value)).Div(intFactorial(z, m))
}
