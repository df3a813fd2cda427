package numeric

import (
	"math"
	"math/cmplx"
)

// The confluent hypergeometric functions: kummer_m(a, b, z), kummer_u(a, b, z), %m[k, m](z),
// %w[k, m](z) and parabolic_cylinder_d(v, z).
var (
	KummerM            = ternary(kummerM, kummerM)
	KummerU            = ternary(kummerU, kummerU)
	WhittakerM         = ternary(whittakerM, whittakerM)
	WhittakerW         = ternary(whittakerW, whittakerW)
	ParabolicCylinderD = binary(parabolicCylinderD, parabolicCylinderD)
)

func kummerM[T Scalar[T]](a, b, z T) T {
	if isPole(a) || isPole(b) {
		return kummerSeries(a, b, z)
	}
	return bySize(z, func() T { return kummerSeries(a, b, z) }, func() T {
		rest := b.Sub(a)
		algebraic := z.Neg().Pow(a.Neg()).Mul(tricomi(a, oneMinus(rest), z)).Mul(reciprocalGamma(rest))
		exponential := z.Pow(rest.Neg()).Mul(tricomi(rest, oneMinus(a), z.Neg())).Mul(reciprocalGamma(a))
		return realIf(allReal(a, b, z), algebraic.Add(exponential.Mul(z.Exp())).Mul(gamma(b)))
	})
}

// kummerSeries sums M(a, b, z), on the left by Kummer's transformation, which cancels less.
func kummerSeries[T Scalar[T]](a, b, z T) T {
	if re(z) < -1 && !isPole(a) && !isPole(b) {
		return kummerSeries(b.Sub(a), b, z.Neg()).Mul(z.Exp())
	}
	return series[T]{[]T{a}, []T{b}, z}.sum()
}

func kummerU[T Scalar[T]](a, b, z T) T {
	c := a.Sub(b).Plus(1)
	if z.IsZero() && re(b) < 1 {
		return gamma(oneMinus(b)).Mul(reciprocalGamma(c))
	}
	return tricomi(a, c, z).Mul(z.Pow(a.Neg()))
}

// tricomi returns z^a U(a, a-c+1, z) = 2F0(a, c;; -1/z), which is symmetric in a and c and tends to
// 1 for large z. The Bessel, error and incomplete gamma functions rest on it.
func tricomi[T Scalar[T]](a, c, z T) T {
	return tricomiOr(a, c, z, func() T { return tricomiSeries(a, c, z) })
}

// tricomiOr is tricomi with the caller's own method for small z.
func tricomiOr[T Scalar[T]](a, c, z T, small func() T) T {
	s := series[T]{upper: []T{a, c}, z: z.Inv().Neg()}
	if s.terminates() {
		return s.sum()
	}
	if max(size(a), size(c)) > maxTerms/4 {
		return s.asymptotic()
	}
	convergent := small
	if n := millerLength(z); n < 200 {
		convergent = func() T { return either(func() T { return tricomiMiller(a, c, z, n) }, small) }
	} else if n < maxTerms/4 {
		convergent = func() T { return either(small, func() T { return tricomiMiller(a, c, z, n) }) }
	}
	if size(z) > 0.7*float64(z.Prec()) {
		return either(s.asymptotic, convergent)
	}
	return convergent()
}

// millerLength estimates the number of terms for tricomiMiller, which fall like exp(-2 sqrt(nz)).
func millerLength[T Scalar[T]](z T) int {
	root := 0.37 * float64(z.Prec()) / real(cmplx.Sqrt(z.Approx()))
	if root < maxTerms {
		return int(root*root) + 8
	}
	return math.MaxInt
}

// tricomiMiller runs the recurrence in a backwards, where U is stable, and scales the result by
// Σ (a)_k (c)_k/k! U(a+k, a-c+1, z) = z^-a. It doubles n until the last term is negligible.
func tricomiMiller[T Scalar[T]](a, c, z T, n int) T {
	base := a.Add(c).Add(z)
	for ; ; n *= 2 {
		sum, last, ratio := z.Const(1), z.Const(1), z.Const(0)
		for k := float64(n); k > 0; k-- {
			ratio = a.Plus(k - 1).Mul(c.Plus(k - 1)).Over(k).Div(base.Plus(2*k - 1).Sub(ratio.Times(k + 1)))
			sum, last = sum.Mul(ratio).Plus(1), last.Mul(ratio.Center())
		}
		tail := last.Times(float64(n))
		if tail.Negligible(sum) || !sum.IsFinite() || 2*n > maxTerms/2 {
			return sum.Widen(tail).Inv()
		}
	}
}

// tricomiSeries expands around z = 0.
func tricomiSeries[T Scalar[T]](a, c, z T) T {
	if re(a) < re(c) {
		a, c = c, a
	}
	if n, ok := natural(a.Sub(c)); ok {
		return tricomiLogarithmic(a, n, z).Mul(z.Pow(a))
	}
	half := func(a, c T) T {
		return kummerSeries(a, a.Sub(c).Plus(1), z).Mul(z.Pow(a)).Mul(gamma(c.Sub(a))).Mul(reciprocalGamma(c))
	}
	return half(a, c).Add(half(c, a))
}

// tricomiLogarithmic returns U(a, n+1, z): the limit of the two series as their poles meet.
func tricomiLogarithmic[T Scalar[T]](a T, n int, z T) T {
	order, c := float64(n), a.Plus(float64(-n))
	s, one := series[T]{[]T{a}, []T{z.Const(complex(order+1, 0))}, z}, z.Const(1)
	// The weight of term k is log z + ψ(a+k) - ψ(1+k) - ψ(n+1+k).
	weight := z.Log().Add(digamma(a)).Add(z.Euler().Times(2)).Sub(harmonic(z, n))
	sum, term := z.Const(0), one
	for k := 0.0; ; k++ {
		if k == maxTerms || !sum.IsFinite() {
			return z.Unknown()
		}
		if bound := term.Times(2 * (size(weight) + 1)); bound.Negligible(sum) && s.ratioBound(k) < 0.5 {
			sum = sum.Widen(bound)
			break
		}
		sum, term = sum.Add(term.Mul(weight)), s.next(term, k)
		weight = weight.Add(a.Plus(k).Inv()).Sub(one.Times(2*k + order + 2).Over((k + 1) * (k + order + 1)))
	}
	sum = alternate(n+1, sum.Mul(reciprocalGamma(c)).Div(intFactorial(z, n)))
	if n == 0 {
		return sum
	}
	// The poles are the first n terms of (n-1)! z^-n M(a-n, 1-n, z)/Γ(a).
	s, poles, term := series[T]{[]T{c}, []T{z.Const(complex(1-order, 0))}, z}, one, one
	for k := range n - 1 {
		term = s.next(term, float64(k))
		poles = poles.Add(term)
	}
	return sum.Add(poles.Mul(intFactorial(z, n-1)).Mul(reciprocalGamma(a)).Div(z.PowInt(n)))
}

func whittakerM[T Scalar[T]](k, m, z T) T {
	half := m.Plus(0.5)
	return kummerM(half.Sub(k), half.Times(2), z).Mul(z.Pow(half)).Mul(z.Times(-0.5).Exp())
}

func whittakerW[T Scalar[T]](k, m, z T) T {
	if z.IsZero() && math.Abs(re(m)) < 0.5 {
		return z
	}
	a := k.Neg().Plus(0.5)
	return tricomi(a.Add(m), a.Sub(m), z).Mul(z.Pow(k)).Mul(z.Times(-0.5).Exp())
}

func parabolicCylinderD[T Scalar[T]](v, z T) T {
	root := z.Const(0.5).Sqrt()
	return hermite(v, z.Mul(root)).Mul(root.Pow(v)).Mul(z.Mul(z).Times(-0.25).Exp())
}
