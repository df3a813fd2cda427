package numeric

import (
	"math"
	"math/cmplx"
)

// The gamma function and its relatives.
var (
	Gamma      = unary(gamma, gamma)
	LogGamma   = unary(logGamma, logGamma)
	Factorial  = unary(factorial, factorial)
	Beta       = binary(beta, beta)
	Binomial   = binary(binomial, binomial)
	Pochhammer = binary(pochhammer, pochhammer)
)

// asymptoticShift returns the n that makes z + n large enough for the series with Bernoulli
// numbers, whose terms grow with extra.
func asymptoticShift[T Scalar[T]](z T, extra float64) (n int, ok bool) {
	bits := float64(z.Prec())
	least := max(bits/6, min(bits/2.5-13, 200)) + extra
	if terms := 2 * float64(maxBernoulli(z.Prec())); bits > 2*terms { // the last term is about (terms/(2πe·z))^terms
		least = max(least, terms/(2*math.Pi*math.E)*math.Exp2(bits/terms)+extra)
	}
	shift := math.Ceil(least - re(z))
	if math.Abs(im(z)) > least {
		shift = math.Ceil(-re(z))
	}
	return int(max(shift, 0)), shift <= maxTerms
}

// bernoulliTail returns sum + Σ B(2k)/(2k)! (s)_(2k-2) w^(1-2k) over k ≥ 1, an asymptotic series
// which ends the Euler-Maclaurin formula.
func bernoulliTail[T Scalar[T]](sum, s, w T) T {
	weight := w.Inv()
	inverseSquare := weight.Mul(weight)
	for k := 1; ; k++ {
		term := weight.Mul(bernoulli(w, k))
		if term.Negligible(sum) || k == maxBernoulli(sum.Prec()) || !sum.IsFinite() {
			return sum.Widen(term.Times(2))
		}
		sum = sum.Add(term)
		weight = weight.Mul(s.Plus(float64(2*k - 2)).Mul(s.Plus(float64(2*k - 1)))).Mul(inverseSquare)
	}
}

// stirling returns log Γ(w) - log(2π)/2 for large w.
func stirling[T Scalar[T]](w T) T {
	return bernoulliTail(w.Plus(-0.5).Mul(w.Log()).Sub(w), w.Const(1), w)
}

// rising returns z(z+1)...(z+n-1).
func rising[T Scalar[T]](z T, n int) T {
	product := z.Const(1)
	for k := range n {
		product = product.Mul(z.Plus(float64(k)))
	}
	return product
}

// intFactorial returns n! with the precision of like.
func intFactorial[T Scalar[T]](like T, n int) T { return rising(like.Const(1), n) }

func gamma[T Scalar[T]](z T) T {
	if n, ok := natural(z.Plus(-1)); ok {
		return intFactorial(z, n)
	}
	if n, ok := natural(z.Plus(-0.5)); ok {
		return rising(z.Const(0.5), n).Mul(z.Pi().Sqrt())
	}
	if z.Sign() < 0 {
		return reciprocalGamma(z).Inv()
	}
	n, _ := asymptoticShift(z, 0)
	return stirling(z.Plus(float64(n))).Exp().Mul(z.Pi().Times(2).Sqrt()).Div(rising(z, n))
}

// reciprocalGamma returns 1/Γ(z), which has no poles.
func reciprocalGamma[T Scalar[T]](z T) T {
	if re(z) >= 0.5 {
		return gamma(z).Inv()
	}
	sin, _ := sinCosPi(z)
	if sin.IsZero() {
		return sin
	}
	return sin.Mul(gamma(oneMinus(z))).Div(z.Pi())
}

func factorial[T Scalar[T]](z T) T { return gamma(z.Plus(1)) }

// logGamma is the continuation of log Γ from the positive axis, with a cut on the negative one.
func logGamma[T Scalar[T]](z T) T {
	if n, ok := z.Int(); ok && (n == 1 || n == 2) {
		return z.Const(0)
	}
	n, ok := asymptoticShift(z, 0)
	if !ok || z.StraddlesCut() {
		return z.Unknown()
	}
	// Σ log(z+k) is the logarithm of the product, and some whole turns.
	angle, product := 0.0, rising(z, n)
	for k := range n {
		angle += cmplx.Phase(z.Approx() + complex(float64(k), 0))
	}
	if product.Sign() < 0 {
		product = product.Neg()
	}
	logs := product.Log()
	logs = logs.Add(z.Pi().MulI().Times(math.Round((angle - im(logs)) / math.Pi)))
	return stirling(z.Plus(float64(n))).Add(z.Pi().Times(2).Log().Times(0.5)).Sub(logs)
}

func pochhammer[T Scalar[T]](z, n T) T {
	if k, ok := natural(n); ok {
		return rising(z, k)
	}
	if k, ok := natural(n.Neg()); ok {
		return rising(z.Add(n), k).Inv()
	}
	return gamma(z.Add(n)).Mul(reciprocalGamma(z))
}

func beta[T Scalar[T]](a, b T) T {
	if _, ok := natural(a); ok {
		a, b = b, a
	}
	if n, ok := natural(b); ok {
		return gamma(b).Div(rising(a, n))
	}
	return gamma(a).Mul(gamma(b)).Mul(reciprocalGamma(a.Add(b)))
}

func binomial[T Scalar[T]](x, k T) T {
	rest := x.Sub(k)
	if _, ok := natural(rest); ok {
		k, rest = rest, k
	}
	if n, ok := natural(k); ok {
		return rising(rest.Plus(1), n).Div(intFactorial(x, n))
	}
	if isPole(k.Plus(1)) {
		return x.Const(0)
	}
	return factorial(x).Mul(reciprocalGamma(k.Plus(1))).Mul(reciprocalGamma(rest.Plus(1)))
}
