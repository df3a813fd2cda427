package numeric

// Polylog is li[s](z). On the cut z > 1 it is continuous from below.
var Polylog = binary(polylog, polylog)

const (
	// polylogDisc is the radius within which the defining series is used.
	polylogDisc = 0.6
	// maxPolylogOrder bounds the work, which grows with the square of an integer order.
	maxPolylogOrder = 100
)

func polylog[T Scalar[T]](s, z T) T {
	n, isInt := s.Int()
	var v T
	switch r := size(z); {
	case size(s) > maxPolylogOrder:
		return z.Unknown()
	case isInt && n <= 0:
		return rationalPolylog(-n, z)
	case r <= polylogDisc:
		return polylogSeries(s, z)
	case isInt && n == 1:
		return oneMinus(z).Log().Neg()
	case z.Plus(-1).IsZero() && re(s) > 1:
		return zeta(s)
	case !isInt:
		v = polylogByZeta(s, z)
	case r*polylogDisc >= 1:
		turn := z.Pi().Times(2).MulI()
		polynomial := bernoulliPolynomial(n, z.Neg().Log().Div(turn).Plus(0.5))
		v = alternate(n+1, polylogSeries(s, z.Inv())).Sub(turn.PowInt(n).Mul(polynomial))
	default:
		v = polylogNearCircle(n, z)
	}
	return realIf(allReal(s, z) && oneMinus(z).Sign() > 0, v)
}

func polylogSeries[T Scalar[T]](s, z T) T {
	sum, power := z, z
	for k := 2.0; k < maxTerms && sum.IsFinite(); k++ {
		power = power.Mul(z)
		term := power.Div(z.Const(complex(k, 0)).Pow(s))
		if term.Negligible(sum) && k > -4*re(s) {
			return sum.Widen(term.Times(5))
		}
		sum = sum.Add(term)
	}
	return z.Unknown()
}

// rationalPolylog returns li[-n](z) = (z d/dz)^n u, a polynomial in u = z/(1-z) because
// z du/dz = u(1+u). Outside the unit circle li[-n](z) = -(-1)^n li[-n](1/z) cancels less.
func rationalPolylog[T Scalar[T]](n int, z T) T {
	if n > 0 && size(z) > 2 {
		return alternate(n+1, rationalPolylog(n, z.Inv()))
	}
	coefficients := []T{z.Const(0), z.Const(1)}
	for range n {
		coefficients = append(coefficients, z.Const(0))
		for k := len(coefficients) - 1; k > 0; k-- {
			coefficients[k] = coefficients[k].Times(float64(k)).Add(coefficients[k-1].Times(float64(k - 1)))
		}
	}
	return horner(coefficients, z.Div(oneMinus(z)))
}

// polylogByZeta is Jonquière's formula, for an order that is not a natural number.
func polylogByZeta[T Scalar[T]](s, z T) T {
	t, twoPi := oneMinus(s), z.Pi().Times(2)
	turn, phase := overI(z.Neg().Log()).Div(twoPi), expPiI(t.Times(0.5))
	sum := hurwitzZeta(t, turn.Plus(0.5)).Mul(phase).Add(hurwitzZeta(t, turn.Neg().Plus(0.5)).Div(phase))
	return sum.Mul(gamma(t)).Div(twoPi.Pow(t))
}

// polylogNearCircle sums ζ(n-k) μ^k/k! over k, where μ = log z and H_(n-1) - log(-μ) stands for ζ(1).
func polylogNearCircle[T Scalar[T]](n int, z T) T {
	mu := z.Log()
	if z.StraddlesCut() {
		mu = z.Neg().Log().Add(z.Pi().MulI())
	}
	sum, power := z.Const(0), z.Const(1)
	for k := range n - 1 {
		sum = sum.Add(power.Mul(zeta(z.Const(complex(float64(n-k), 0)))))
		power = power.Mul(mu).Over(float64(k + 1))
	}
	sum = sum.Add(power.Mul(harmonic(z, n-1).Sub(mu.Neg().Log())))
	power = power.Mul(mu).Over(float64(n))
	sum = sum.Sub(power.Times(0.5))
	// ζ(1-2j) = -B(2j)/2j, and power is μ^k (2j-1)!/k! with k = n + 2j - 1.
	power, square := power.Mul(mu).Over(float64(n+1)), mu.Mul(mu)
	for j := 1; ; j++ {
		term := power.Mul(bernoulli(z, j))
		if term.Negligible(sum) || j == maxBernoulli(z.Prec()) || !sum.IsFinite() {
			return sum.Widen(term.Times(2))
		}
		sum = sum.Sub(term)
		power = power.Mul(square).Times(float64(2 * j * (2*j + 1))).Over(float64((n + 2*j) * (n + 2*j + 1)))
	}
}
