package verify

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"toi/internal/algebra"
	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/function"
	"toi/internal/simplify"
)

// A LaplacePair claims that Image is the Laplace transform of F, wherever S is beyond all the Edges.
type LaplacePair struct {
	F, T, Image, S *expr.Expr
	Edges          []*expr.Expr
}

// Laplace compares the image with quadrature, at values of the parameters that the facts allow.
func Laplace(b *budget.Budget, p LaplacePair, known *facts.Set) (result Verdict) {
	kernel := simplify.Exp(simplify.Neg(simplify.Mul(p.S, p.T)))
	terms := slices.Clone(p.F.Terms())
	for i, term := range terms {
		terms[i] = simplify.Mul(term, kernel) // so that a term that grows fast does not overflow
	}
	in := Integral{F: simplify.Add(terms...), X: p.T}
	wanted := enoughSets
	if len(expr.Variables(in.F)) <= 2 {
		wanted = 2
	}
	agreed, open := 0, 0
	for point := range in.points(b, expr.ListOf(append([]*expr.Expr{p.Image}, p.Edges...)...), known) {
		at, verdict := point.byName(), Undecided
		b.Share(budget.Algorithm, func() { verdict = p.compare(b, in, at, 1.1+0.7*float64((agreed+open)%3)) })
		switch verdict {
		case Refuted:
			return Refuted
		case Verified:
			result = Verified
			agreed++
		default:
			open++
		}
		if agreed == wanted || open > 1 {
			break
		}
	}
	return result
}

// compare gives s a value that lies beyond the edges by a multiple of a rate which suits the function:
// high enough for few oscillations, and low enough for the latest step to count.
func (p LaplacePair) compare(b *budget.Budget, in Integral, at approx.Point, multiple float64) Verdict {
	edge := 0.0
	for _, e := range p.Edges {
		if v, ok := approx.Rough(b, e, at); ok {
			edge = max(edge, real(v.Mid))
		}
	}
	frequency, cuts, others := p.features(b, at)
	rate := max(1, frequency, edge/8)
	if cuts != nil {
		rate = min(rate, 3/slices.Max(cuts))
	}
	rate *= multiple
	at[p.S.Name()] = complex(edge+rate, 0)
	for _, e := range others {
		cuts = append(cuts, jumps(b, e, p.T, at, 24/rate)...)
	}
	slices.Sort(cuts)
	cuts = slices.CompactFunc(slices.Insert(cuts, 0, 0), func(a, b float64) bool { return math.Abs(a-b) <= 1e-12*max(a, b) })
	if in.agreesQuickly(b, p.Image, at, cuts, rate) {
		return Verified
	}
	for _, cut := range cuts {
		in.Cuts = append(in.Cuts, expr.Float64(cut))
	}
	in.Cuts = append(in.Cuts, expr.Inf)
	return in.compare(b, p.Image, at, tolerances[0])
}

// features returns the highest frequency in the function, the places of its steps and corners where they
// are plain to see, and for the others an expression that jumps at them.
func (p LaplacePair) features(b *budget.Budget, at approx.Point) (frequency float64, cuts []float64, others []*expr.Expr) {
	p.F.Walk(func(e *expr.Expr) bool {
		f := e.Func()
		if n, _ := e.Exponent().Float64(); e.Base().Equal(p.T) { // a high power peaks late
			frequency = max(frequency, n/16)
		}
		if f == nil || e.FreeOf(p.T) {
			return e.Has(p.T)
		}
		u := e.Arg(len(e.Args()) - 1)
		if f == function.Max || f == function.Min {
			f, u = function.Abs, simplify.Sub(u, e.Arg(0))
		}
		c0, c1, isLinear := algebra.Linear(b, u, p.T)
		switch f {
		case function.Floor, function.Ceiling:
			others = append(others, e)
			fallthrough
		case function.Sin, function.Cos, function.BesselJ, function.BesselY:
			if v, ok := approx.Rough(b, cmp.Or(c1, expr.Zero), at); isLinear && ok {
				frequency = max(frequency, cmplx.Abs(v.Mid))
			}
		case function.Abs, function.Signum, function.UnitStep, function.Hstep:
			if !isLinear {
				others = append(others, function.Signum.Of(u))
			} else if cut := -Position(b, c0, at) / Position(b, c1, at); cut > 0 && !math.IsInf(cut, 0) {
				cuts = append(cuts, cut)
			}
		}
		return true
	})
	return frequency, cuts, others
}

// jumps returns the places up to the horizon at which a function with few values is seen to change.
func jumps(b *budget.Budget, e, t *expr.Expr, at approx.Point, horizon float64) (places []float64) {
	const samples, halvings = 150, 40
	f, ok := approx.Compile(b, e, t, at)
	if !ok {
		return nil
	}
	value := func(x float64) complex128 { v, _ := f(x); return v }
	for i := range samples {
		lo, hi := horizon*(float64(i)+math.Phi-1)/samples, horizon*(float64(i)+math.Phi)/samples
		if left := value(lo); left != value(hi) {
			for range halvings {
				if middle := (lo + hi) / 2; value(middle) == left {
					lo = middle
				} else {
					hi = middle
				}
			}
			places = append(places, hi)
		}
	}
	return places
}

// agreesQuickly applies the trapezoidal rule: between the cuts after a double exponential change of variable,
// and beyond the last after t = exp(u - exp(-u))/rate, which suits an integrand that decays at that rate. A sum
// that is off proves nothing.
func (in Integral) agreesQuickly(b *budget.Budget, value *expr.Expr, at approx.Point, cuts []float64, rate float64) bool {
	const from, to, tolerance = -3.75, 3.75, 2e-8
	tape := approx.NewTape(b, in.F.Size()+value.Size())
	f, x, claim := tape.Add(in.F), tape.Add(in.X), tape.Add(value)
	m := tape.Fast()
	for _, input := range tape.Inputs(f, claim) {
		if !tape.Source(input).IsVariable() {
			return false
		}
		m.Set(input, at[tape.Source(input).Name()])
	}
	claimed := m.Get(claim)
	size := cmplx.Abs(claimed.Mid)
	if !claimed.IsFinite() || size == 0 || claimed.Rad > tolerance*size {
		return false
	}
	var sum complex128
	node := func(t, weight float64) {
		b.Spend(nodeSteps)
		m.Set(x, complex(t, 0))
		if v := m.Get(f); v.IsFinite() && v.Rad*weight < size {
			sum += v.Mid * complex(weight, 0)
		}
	}
	for h, first, stride := 0.5, from, 0.5; h >= 1.0/16; h, first, stride = h/2, from+h/2, h {
		for u := first; u <= to; u += stride {
			for i, hi := range cuts[1:] {
				width, part := hi-cuts[i], 1/(1+math.Exp(-math.Pi*math.Sinh(u)))
				node(cuts[i]+width*part, width*part*(1-part)*math.Pi*math.Cosh(u))
			}
			t := math.Exp(u-math.Exp(-u)) / rate
			node(cuts[len(cuts)-1]+t, t*(1+math.Exp(-u)))
		}
		if cmplx.Abs(sum*complex(h, 0)-claimed.Mid) <= tolerance*size {
			return true
		}
	}
	return false
}
