package numeric

import (
	"math"
	"slices"

	"toi/internal/numeric/mp"
)

// Hypergeometric returns pFq as a function of a1, ..., ap, b1, ..., bq, z. For p = q+1 it is
// continuous from below on the cut z > 1.
func Hypergeometric(p, q int) *Function {
	return ofArity(p+q+1, spreadSeries[Ball](p, q), spreadSeries[mp.Complex](p, q))
}

func spreadSeries[T Scalar[T]](p, q int) func([]T) T {
	return func(args []T) T { return hypergeometric(series[T]{args[:p], args[p : p+q], args[p+q]}) }
}

var (
	// AppellF1 is appell_f1(a, b1, b2, c, x, y), continuous from below on the cuts x > 1 and y > 1.
	AppellF1 = ofArity(6, spreadAppell, spreadAppell)
	// BetaIncomplete is beta_incomplete(a, b, z), which is not regularized.
	BetaIncomplete = ternary(betaIncomplete, betaIncomplete)
)

func hypergeometric[T Scalar[T]](s series[T]) T {
	s = s.cancelled()
	a, b, z := s.upper, s.lower, s.z
	switch p, q := len(a), len(b); {
	case s.terminates():
		return s.sum()
	case slices.ContainsFunc(b, isPole):
		return z.Unknown()
	case p == 0 && q == 0:
		return z.Exp()
	case p == 1 && q == 0:
		return oneMinus(z).Pow(a[0].Neg())
	case p == 0 && q == 1:
		return besselSeries(b[0].Plus(-1), z.Sqrt().Times(2), z).Mul(gamma(b[0]))
	case p == 1 && q == 1:
		return kummerM(a[0], b[0], z)
	case p == 2 && q == 0:
		return tricomi(a[0], a[1], z.Inv().Neg())
	case p == 2 && q == 1:
		return gauss(a[0], a[1], b[0], z)
	case p <= q:
		return s.sum()
	case p > q+1:
		return s.asymptotic()
	}
	return s.continued()
}

// cancelled drops the parameters that are exactly the same above and below.
func (s series[T]) cancelled() series[T] {
	for i, a := range s.upper {
		if j := slices.IndexFunc(s.lower, func(b T) bool { return a.Sub(b).IsZero() }); j >= 0 && !isPole(a) {
			return series[T]{without(s.upper, i), without(s.lower, j), s.z}.cancelled()
		}
	}
	return s
}

func without[T any](list []T, i int) []T { return slices.Concat(list[:i], list[i+1:]) }

// continued evaluates a series with p = q+1 anywhere.
func (s series[T]) continued() T {
	ring := 2 * float64(s.z.Prec()) / maxTerms // too near the unit circle for maxTerms terms
	switch r := size(s.z); {
	case r < 1-ring:
		return s.sum()
	case r > 1+ring:
		return realIf(allReal(s.upper...) && allReal(s.lower...) && s.z.IsReal() && s.z.Sign() < 0, s.outside())
	case s.z.Plus(-1).IsZero() && s.excess() > 0, size(s.z.Plus(-1)) > 0.25:
		return s.accelerated()
	}
	return s.sum()
}

// excess returns Re(Σb - Σa). The series converges at 1 if that is positive.
func (s series[T]) excess() float64 {
	total := 0.0
	for _, b := range s.lower {
		total += re(b)
	}
	for _, a := range s.upper {
		total -= re(a)
	}
	return total
}

// outside evaluates a series with p = q+1 for |z| > 1, as a G-function of -z.
func (s series[T]) outside() T {
	factor, a, b := s.z.Const(1), []T{}, []T{s.z.Const(0)}
	for _, c := range s.upper {
		factor, a = factor.Mul(reciprocalGamma(c)), append(a, oneMinus(c))
	}
	for _, c := range s.lower {
		factor, b = factor.Mul(gamma(c)), append(b, oneMinus(c))
	}
	return factor.Mul(meijerG(1, len(a), a, b, s.z.Neg()))
}

// gaussDisc is the radius within which the series of 2F1 is quicker than Euler's integral.
const gaussDisc = 0.8

// gauss returns 2F1(a, b; c; z).
func gauss[T Scalar[T]](a, b, c, z T) T {
	// Let a be the parameter that suits Pfaff's transformation and Euler's integral better.
	suitability := func(a T) float64 { return math.Min(re(a), re(c)-re(a)) }
	if suitability(b) > suitability(a) {
		a, b = b, a
	}
	direct := series[T]{[]T{a, b}, []T{c}, z}
	rest := oneMinus(z)
	pfaff := func() T {
		return series[T]{[]T{a, c.Sub(b)}, []T{c}, z.Div(rest).Neg()}.sum().Div(rest.Pow(a))
	}
	integral := func() T { return lauricella(a, c, []binomialPower[T]{{z, b.Neg()}}) }
	switch excess := c.Sub(a).Sub(b); {
	case direct.terminates():
		return direct.sum()
	case rest.IsZero() && re(excess) > 0:
		return gamma(c).Mul(gamma(excess)).Mul(reciprocalGamma(c.Sub(a))).Mul(reciprocalGamma(c.Sub(b)))
	case isPole(c.Sub(a)) || isPole(c.Sub(b)):
		return series[T]{[]T{c.Sub(a), c.Sub(b)}, []T{c}, z}.sum().Mul(rest.Pow(excess))
	case size(z) < gaussDisc*min(size(rest), 1) && size(rest) > 1:
		return either(pfaff, direct.sum)
	case size(z) < gaussDisc:
		return direct.sum()
	case size(z) < gaussDisc*size(rest):
		return either(pfaff, integral)
	}
	return integral()
}

func betaIncomplete[T Scalar[T]](a, b, z T) T {
	return gauss(a, oneMinus(b), a.Plus(1), z).Mul(z.Pow(a)).Div(a)
}

func spreadAppell[T Scalar[T]](v []T) T {
	return lauricella(v[0], v[3], []binomialPower[T]{{v[4], v[1].Neg()}, {v[5], v[2].Neg()}})
}
