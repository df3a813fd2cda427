package numeric

import (
	"math"
	"slices"
)

// A series is the hypergeometric series Σ (a1)_k...(ap)_k/((b1)_k...(bq)_k) z^k/k!.
type series[T Scalar[T]] struct {
	upper, lower []T
	z            T
}

// next returns term k+1 from term k.
func (s series[T]) next(term T, k float64) T {
	above, below := s.z, s.z.Const(complex(k+1, 0))
	for _, a := range s.upper {
		above = above.Mul(a.Plus(k))
	}
	if above.IsZero() {
		return above
	}
	for _, b := range s.lower {
		below = below.Mul(b.Plus(k))
	}
	return term.Mul(above).Div(below)
}

// terminates reports whether the series ends within maxTerms terms.
func (s series[T]) terminates() bool {
	return s.z.IsZero() || slices.ContainsFunc(s.upper, func(a T) bool { return isPole(a) && size(a) < maxTerms })
}

// ratioBound estimates from above the ratios of successive terms from term k on.
func (s series[T]) ratioBound(k float64) float64 {
	ratio := size(s.z) / (k + 1)
	for _, a := range s.upper {
		ratio *= size(a) + k
	}
	for _, b := range s.lower {
		ratio /= math.Hypot(max(0, re(b)+k), im(b))
	}
	if len(s.upper) > len(s.lower) {
		return max(ratio, size(s.z))
	}
	return ratio
}

// sum adds up a convergent series.
func (s series[T]) sum() T {
	if !s.terminates() && s.ratioBound(maxTerms) >= 1 {
		return s.z.Unknown()
	}
	sum, term := s.z.Const(1), s.z.Const(1)
	for k := 0.0; k < maxTerms && sum.IsFinite(); k++ {
		if term = s.next(term, k); term.IsZero() {
			return sum
		}
		// Even a negligible term is added: it may be all that keeps the sum off the real axis.
		if sum = sum.Add(term); term.Negligible(sum) {
			if ratio := s.ratioBound(k + 1); ratio < 1 {
				return sum.Widen(term.Over(1 - ratio))
			}
		}
	}
	return s.z.Unknown()
}

// asymptotic adds up a divergent series as far as its terms fall. The remainder is estimated by
// the last term, times a factor that allows for the Stokes lines.
func (s series[T]) asymptotic() T {
	hump := 0.0
	for _, a := range s.upper {
		hump = max(hump, size(a))
	}
	sum, term := s.z.Const(1), s.z.Const(1)
	for k := 0.0; k < maxTerms/4 && sum.IsFinite(); k++ {
		last := term
		term = s.next(term, k)
		if term.Negligible(sum) || k > hump && term.Log2Abs() > last.Log2Abs() {
			return sum.Add(term).Widen(term.Times(5 + k))
		}
		sum = sum.Add(term)
	}
	return s.z.Unknown()
}

// accelerated applies Levin's u-transformation, for the neighbourhood of the circle of
// convergence. The change between two orders estimates the error.
func (s series[T]) accelerated() T {
	const maxOrder = 120
	skip := 2.0 // the terms before this are irregular
	for _, c := range slices.Concat(s.upper, s.lower) {
		skip = max(skip, math.Ceil(2*size(c)))
	}
	if skip > maxTerms {
		return s.z.Unknown()
	}
	sum, term := s.z.Const(1), s.z.Const(1)
	var sums, weights []T
	for k := range int(skip) + min(s.z.Prec()/3, maxOrder) {
		term = s.next(term, float64(k))
		if sum = sum.Add(term); float64(k) >= skip {
			sums, weights = append(sums, sum), append(weights, term.Times(float64(k+2)).Inv())
		}
	}
	levin := func(order int) T {
		above, below, choose := s.z.Const(0), s.z.Const(0), s.z.Const(1)
		for j := range order + 1 {
			w := choose.Mul(weights[j]).Mul(s.z.Const(complex(skip+float64(j+2), 0)).PowInt(order - 1))
			above, below = above.Add(w.Mul(sums[j])), below.Add(w)
			choose = choose.Times(float64(j - order)).Over(float64(j + 1))
		}
		return above.Div(below)
	}
	best := levin(len(sums) - 1)
	return best.Widen(best.Sub(levin(len(sums) * 3 / 4)).Times(4))
}

// shifted returns the parameters, each plus x.
func shifted[T Scalar[T]](parameters []T, x T) []T {
	moved := make([]T, len(parameters))
	for i, c := range parameters {
		moved[i] = c.Add(x)
	}
	return moved
}

// regularized returns pFq/Γ(b), where b is the first lower parameter and may be a pole. The
// function evaluate gives pFq itself.
func (s series[T]) regularized(evaluate func(series[T]) T) T {
	b := s.lower[0]
	n, ok := natural(oneMinus(b))
	if !ok || n == 0 {
		return evaluate(s).Mul(reciprocalGamma(b))
	}
	// The first n terms vanish.
	rest, factor := series[T]{s.upper, s.lower[1:], s.z}, b.Const(1)
	for k := range n {
		if factor = rest.next(factor, float64(k)); factor.IsZero() {
			return factor
		}
	}
	s.upper, s.lower = shifted(s.upper, oneMinus(b)), shifted(s.lower, oneMinus(b))
	s.lower[0] = b.Neg().Plus(2)
	return factor.Mul(evaluate(s))
}
