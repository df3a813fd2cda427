package numeric

import (
	"math"
	"math/cmplx"
	"slices"
)

// A binomialPower is the function (1 - x·t)^e of t.
type binomialPower[T Scalar[T]] struct{ x, e T }

// A powerProduct is a product of binomial powers.
type powerProduct[T Scalar[T]] []binomialPower[T]

func (p powerProduct[T]) at(t T) T {
	v := t.Const(1)
	for _, f := range p {
		v = v.Mul(oneMinus(f.x.Mul(t)).Pow(f.e))
	}
	return v
}

// around returns the q with p(t + h·s) = p(t) q(s) for small s.
func (p powerProduct[T]) around(t, h T) powerProduct[T] {
	q := make(powerProduct[T], len(p))
	for i, f := range p {
		q[i] = binomialPower[T]{f.x.Mul(h).Div(oneMinus(f.x.Mul(t))), f.e}
	}
	return q
}

// taylorSum returns Σ weigh(k, g_k) over the Taylor coefficients g_k of p. It goes on at least until
// k = settled, after which the weights must not grow much. With h = p/(1 - xt) for each factor,
// p' = -Σ e·x·h.
func (p powerProduct[T]) taylorSum(like T, settled float64, weigh func(k float64, g T) T) T {
	sum, g := like.Const(0), like.Const(1)
	h := make([]T, len(p)) // the coefficient of t^k in x·h
	for i := range h {
		h[i] = sum
	}
	for k, quiet := 0.0, 0; k < maxTerms && sum.IsFinite(); k++ {
		term := weigh(k, g)
		sum = sum.Add(term)
		if !term.Negligible(sum) || k < settled {
			quiet = 0
		} else if quiet++; quiet > len(p)+1 {
			return sum.Widen(sum.Ldexp(1 - like.Prec())).Widen(sum.Radius().Times(0.25))
		}
		slope := like.Const(0)
		for i, f := range p {
			h[i] = h[i].Add(g).Mul(f.x)
			slope = slope.Add(h[i].Mul(f.e))
		}
		g = slope.Over(-k - 1)
	}
	return like.Unknown()
}

// lauricella returns Σ (a)_k/(c)_k g_k over the Taylor coefficients g_k of p, continued
// analytically. With one factor this is Gauss's function, with two Appell's F1.
func lauricella[T Scalar[T]](a, c T, p powerProduct[T]) T {
	reach, isReal := 0.0, allReal(a, c)
	for _, f := range p {
		reach = max(reach, size(f.x))
		isReal = isReal && allReal(f.x, f.e) && oneMinus(f.x).Sign() >= 0
	}
	rest := c.Sub(a)
	switch {
	case isPole(a) || reach < 0.5:
		return lauricellaSeries(a, c, p)
	case isPole(rest):
		// The substitution t → 1-t in Euler's integral exchanges a and c-a.
		one := a.Const(1)
		return p.at(one).Mul(lauricellaSeries(rest, c, p.around(one, one.Neg())))
	}
	integral := eulerIntegrand[T]{a, rest, p}.integral()
	return realIf(isReal, integral.Mul(gamma(c)).Mul(reciprocalGamma(a)).Mul(reciprocalGamma(rest)))
}

func lauricellaSeries[T Scalar[T]](a, c T, p powerProduct[T]) T {
	weight := a.Const(1)
	return p.taylorSum(a, 2-re(c), func(k float64, g T) T {
		if k > 0 && !weight.IsZero() {
			if weight = weight.Mul(a.Plus(k - 1)); !weight.IsZero() {
				weight = weight.Div(c.Plus(k - 1))
			}
		}
		if weight.IsZero() {
			return weight
		}
		return g.Mul(weight)
	})
}

// An eulerIntegrand is t^(a-1) (1-t)^(b-1) p(t).
type eulerIntegrand[T Scalar[T]] struct {
	a, b T
	p    powerProduct[T]
}

const (
	// pieceRatio is the reach of a Taylor series, as a share of its radius of convergence.
	pieceRatio = 0.4
	// maxPieceBits bounds the number of Taylor series along a path, times their precision.
	maxPieceBits = 12000
	// maxExponent bounds the length of the Taylor series.
	maxExponent = 150
)

// integral integrates from 0 to 1, piece by piece, term by term. At the ends that continues the
// integral to all a and b but the poles. The path passes below the singularities that are on it.
func (f eulerIntegrand[T]) integral() T {
	var singular []complex128
	for i, factor := range f.p {
		switch {
		case max(size(f.a), size(f.b), size(factor.e)) > maxExponent:
			return f.a.Unknown()
		case oneMinus(factor.x).IsZero() && re(f.b)+re(factor.e) > 0:
			return eulerIntegrand[T]{f.a, f.b.Add(factor.e), without(f.p, i)}.integral()
		case oneMinus(factor.x).HasZero() || oneMinus(factor.x).StraddlesCut():
			return f.a.Unknown()
		case size(factor.x) > 0:
			singular = append(singular, 1/factor.x.Approx())
		}
	}
	nodes := path(singular, maxPieceBits/f.a.Prec())
	if nodes == nil {
		return f.a.Unknown()
	}
	one := f.a.Const(1)
	mirror := eulerIntegrand[T]{f.b, f.a, f.p.around(one, one.Neg())}
	total := f.fromZero(one.Const(nodes[0]))
	total = total.Add(mirror.fromZero(oneMinus(one.Const(nodes[len(nodes)-1]))).Mul(f.p.at(one)))
	for i := 1; i < len(nodes) && total.IsFinite(); i++ {
		total = total.Add(f.between(one.Const(nodes[i-1]), one.Const(nodes[i])))
	}
	return total
}

// regular returns the integrand without its power of t.
func (f eulerIntegrand[T]) regular() powerProduct[T] {
	if e := f.b.Plus(-1); !e.IsZero() {
		return append(slices.Clip(f.p), binomialPower[T]{e.Const(1), e})
	}
	return f.p
}

func (f eulerIntegrand[T]) fromZero(h T) T {
	weigh := func(k float64, g T) T { return g.Div(f.a.Plus(k)) }
	return f.regular().around(h.Const(0), h).taylorSum(h, 1-re(f.a), weigh).Mul(h.Pow(f.a))
}

func (f eulerIntegrand[T]) between(from, to T) T {
	t, h, p := from.Add(to).Times(0.5), to.Sub(from).Times(0.5), f.regular()
	local := append(p.around(t, h), binomialPower[T]{h.Div(t).Neg(), f.a.Plus(-1)})
	sum := local.taylorSum(t, 0, func(k float64, g T) T { return g.Times(float64(1 - int(k)%2)).Over(k + 1) })
	return sum.Mul(h).Times(2).Mul(p.at(t)).Mul(t.Pow(f.a.Plus(-1)))
}

// path returns the nodes, other than 0 and 1, of a path between these. Each piece is short compared
// with its distance from the singular points. It returns nil if that takes too many pieces.
func path(singular []complex128, maxPieces int) []complex128 {
	corner := detour(singular)
	first := pieceRatio * min(distance(0, singular), 1)
	last := pieceRatio * min(distance(1, singular), 1)
	singular = append(singular, 0, 1)
	t := toward(0, corner, first)
	nodes := []complex128{t}
	goals := []complex128{corner, toward(1, corner, last)}
	if imag(corner) == 0 {
		goals = goals[1:]
	}
	for _, goal := range goals {
		for t != goal {
			half := distance(t, singular) * pieceRatio / (1 + pieceRatio)
			half = distance(toward(t, goal, half), singular) * pieceRatio
			t = toward(t, goal, 2*half)
			if nodes = append(nodes, t); len(nodes) > maxPieces {
				return nil
			}
		}
	}
	return nodes
}

// detour returns the corner of a path from 0 to 1 that passes below the singular points on that
// segment, and on the same side of all others as the segment does.
func detour(singular []complex128) complex128 {
	slope, blocked := 1.0, false
	for _, s := range singular {
		if x, y := real(s), imag(s); 0 < x && x < 1 && y == 0 {
			blocked = true
		} else if 0 < x && x < 1 && y < 0 {
			slope = min(slope, -y/min(x, 1-x)/2)
		}
	}
	if !blocked {
		return 0.5
	}
	return complex(0.5, -slope/2)
}

func distance(t complex128, points []complex128) float64 {
	least := math.Inf(1)
	for _, s := range points {
		least = min(least, cmplx.Abs(s-t))
	}
	return least
}

// toward returns the point at the given distance from t on the way to goal, or goal if that is nearer.
func toward(t, goal complex128, step float64) complex128 {
	if gap := cmplx.Abs(goal - t); gap > step {
		return t + (goal-t)*complex(step/gap, 0)
	}
	return goal
}
