package verify

import (
	"math"
	"math/cmplx"
	"slices"
	"sync"

	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/numeric/quadrature"
	"toi/internal/simplify"
)

// An Integral is a definite integral, with the places where quadrature should cut its range.
type Integral struct {
	F, X   *expr.Expr
	Cuts   []*expr.Expr // the lower limit, any singular points in order, and the upper limit
	Stairs Stairs
	// Unordered says that the order of the singular points depends on the parameters. The range must run upwards.
	Unordered bool
}

const (
	// Up to maxSets sets of values are tried, until enoughSets agree.
	enoughSets, maxSets = 4, 7
)

// tolerances holds the usual relative tolerance of quadrature, and that for when it takes too long.
var tolerances = []float64{1e-7, 2e-5}

// Definite compares value with quadrature, at values of the parameters that the facts allow.
func Definite(b *budget.Budget, value *expr.Expr, in Integral, known *facts.Set) Result {
	var result Result
	agreed, open, affordable := 0, 0, tolerances
	in.F = in.scaled(known)
	for point := range in.points(b, value, known) {
		verdict := Undecided
		for {
			steps := min(budget.Algorithm, b.Left()/int64(1+len(affordable)))
			if b.Share(steps, func() { verdict = in.compare(b, value, point.byName(), affordable[0]) }) || len(affordable) == 1 {
				break
			}
			affordable = affordable[1:]
		}
		switch verdict {
		case Refuted:
			return Result{Refuted, point}
		case Verified:
			result.Verdict = Verified
			agreed++
		default:
			open++
		}
		if agreed == enoughSets || open > 2 {
			break
		}
	}
	return result
}

// Converges reports whether plain quadrature finds the integral a value, at the first values of the
// parameters that the facts allow.
func Converges(b *budget.Budget, in Integral, known *facts.Set) (converges bool) {
	_, in.F = simplify.SplitFactors(in.F, in.X) // a tiny factor would underflow
	for point := range in.points(b, expr.Zero, known) {
		b.Share(budget.Search, func() {
			r := in.by(lopsided, b, point.byName(), quadrature.Options{Relative: 1e-6, Intervals: 15})
			converges = r.Status == quadrature.Converged
		})
		break
	}
	return converges
}

// HasPoints reports whether values of the parameters are found that the facts allow.
func (in Integral) HasPoints(b *budget.Budget, known *facts.Set) bool {
	for range in.points(b, expr.Zero, known) {
		return true
	}
	return false
}

// lopsided cuts a finite range off its middle, so that poles at the two ends do not cancel.
func lopsided(f quadrature.Integrand, lo, hi float64, o quadrature.Options) quadrature.Result {
	if math.IsInf(lo, 0) || math.IsInf(hi, 0) {
		return quadrature.Adaptive(f, lo, hi, o)
	}
	cut := lo + (hi-lo)/math.Phi
	return quadrature.Adaptive(f, lo, cut, o).Plus(quadrature.Adaptive(f, cut, hi, o))
}

// Quadrature computes the integral at the given values of its parameters. Of the results in
// different frames, one that has found more of the integrand is preferred.
func (in Integral) Quadrature(b *budget.Budget, at approx.Point, o quadrature.Options) quadrature.Result {
	best := in.by(cheapestFirst, b, at, o)
	for _, f := range in.frames(b, at) {
		b.Share(b.Left()/2, func() {
			r := in.by(f.rule(cheapestFirst), b, at, o)
			isMore := cmplx.Abs(r.Value) > cmplx.Abs(best.Value)+r.Error+best.Error
			if r.Status == quadrature.Converged && (isMore || best.Status != quadrature.Converged) {
				best = r
			}
		})
	}
	return best
}

// cheapestFirst makes a short try at bisection, and a long one only after the other rules have failed.
func cheapestFirst(f quadrature.Integrand, lo, hi float64, o quadrature.Options) quadrature.Result {
	brief := o
	brief.Intervals = 30
	best := quadrature.Adaptive(f, lo, hi, brief)
	rules := []rule{quadrature.TanhSinh, quadrature.Adaptive, quadrature.Oscillating}
	if math.IsInf(lo, 0) || math.IsInf(hi, 0) {
		rules = []rule{quadrature.Oscillating, quadrature.TanhSinh, quadrature.Adaptive}
	}
	for _, integrate := range rules {
		if best.Status == quadrature.Converged {
			break
		}
		if r := integrate(f, lo, hi, o); r.Status == quadrature.Converged || r.Error < best.Error {
			best = r
		}
	}
	return best
}

const (
	// maxPrecise bounds the values of one integrand that are computed in more than double precision.
	maxPrecise = 150
	// nodeSteps is the work of a rule for each node, apart from the integrand.
	nodeSteps = 12
	// slack is the least factor by which the radius of a ball overstates its error, as a rule.
	slack = 16
)

// integrand compiles the integrand, or returns nil. Double precision serves wherever its error
// cannot matter at the given tolerances.
func (in Integral) integrand(b *budget.Budget, at approx.Point, o quadrature.Options) quadrature.Integrand {
	precise := sync.OnceValue(func() quadrature.Integrand {
		f, _ := approx.Compile(b, in.F, in.X, at)
		return f
	})
	tape := approx.NewTape(b, in.F.Size())
	f, x := tape.Add(in.F), tape.Add(in.X)
	m, left := tape.Fast(), maxPrecise
	for _, input := range tape.Inputs(f) {
		z, ok := at[tape.Source(input).Name()]
		if !ok && tape.Source(input).Name() != in.X.Name() {
			return nil
		}
		m.Set(input, z)
	}
	return func(t float64) (complex128, bool) {
		b.Spend(nodeSteps)
		m.Set(x, complex(t, 0))
		v := m.Get(f)
		tolerance := max(o.Relative*cmplx.Abs(v.Mid), o.Absolute/(1+math.Abs(t)), 1e-280)
		if v.IsFinite() && v.Rad <= slack*tolerance {
			return v.Mid, true
		}
		if left--; left < 0 || math.Abs(t) > 1e30 {
			return v.Mid, v.IsFinite() && v.Rad <= slack*slack*tolerance
		}
		return precise()(t)
	}
}

type rule func(quadrature.Integrand, float64, float64, quadrature.Options) quadrature.Result

func (in Integral) by(integrate rule, b *budget.Budget, at approx.Point, o quadrature.Options) (sum quadrature.Result) {
	integrate = in.steadied(integrate)
	cuts := make([]float64, len(in.Cuts))
	for i, cut := range in.Cuts {
		cuts[i] = Position(b, cut, at)
	}
	if in.Unordered {
		slices.Sort(cuts)
		cuts = slices.Compact(cuts)
	}
	for i, cut := range cuts[1:] {
		f := in.integrand(b, at, o)
		if f == nil {
			return quadrature.Result{Status: quadrature.Undefined, Error: math.Inf(1)}
		}
		r := in.stepwise(integrate, b, at)(f, cuts[i], cut, o)
		sum.Value, sum.Status = sum.Value+r.Value, max(sum.Status, r.Status)
		sum.Error += r.Error + 1e-13*cmplx.Abs(r.Value)
	}
	return sum
}

// Position returns the value of a limit, or NaN if it has none that is real.
func Position(b *budget.Budget, limit *expr.Expr, at approx.Point) float64 {
	switch limit {
	case expr.Inf:
		return math.Inf(1)
	case expr.Minf:
		return math.Inf(-1)
	}
	if v, ok := approx.Value(b, limit, at); ok && math.Abs(imag(v.Mid)) <= v.Rad {
		return real(v.Mid)
	}
	return math.NaN()
}

func (in Integral) compare(b *budget.Budget, value *expr.Expr, at approx.Point, tolerance float64) Verdict {
	claimed, ok := approx.ValueTo(b, value, at, -math.Log2(tolerances[0]))
	if !ok {
		return Undecided
	}
	size := cmplx.Abs(claimed.Mid)
	options := quadrature.Options{Relative: tolerance, Absolute: tolerance / 10 * size, Intervals: 400}
	if claimed.HasZero() {
		options.Absolute = tolerance / 1000
	}
	r := in.Quadrature(b, at, options)
	if cmplx.Abs(r.Value) < size/100 { // at a tolerance that suits the claim, a narrow peak is overlooked
		options.Absolute = tolerance / 10 * cmplx.Abs(r.Value)
		if again := in.Quadrature(b, at, options); again.Status == quadrature.Converged {
			r = again
		}
	}
	gap := cmplx.Abs(r.Value - claimed.Mid)
	switch converged := r.Status == quadrature.Converged; {
	case r.Status >= quadrature.Divergent || math.IsInf(r.Error, 0) || !converged && r.Error > 1e-4*size:
		return Undecided
	case gap <= 1e-6*size+10*r.Error+options.Absolute:
		return Verified
	case converged || gap > 1000*r.Error:
		return Refuted
	}
	return Undecided
}

// points yields values for the parameters: none if some have no numerical meaning, and one empty
// set if there are no parameters.
func (in Integral) points(b *budget.Budget, value *expr.Expr, known *facts.Set) func(func(Point) bool) {
	return func(yield func(Point) bool) {
		all := expr.ListOf(append([]*expr.Expr{value, in.F}, in.Cuts...)...)
		parameters := slices.DeleteFunc(expr.Variables(all), in.X.Equal)
		if len(parameters) == 0 {
			yield(nil)
			return
		}
		tape := approx.NewTape(b, len(parameters))
		var inputs []approx.Ref
		for _, v := range parameters {
			inputs = append(inputs, tape.Add(v))
		}
		s := newSampler(tape, problem{answer: all, f: in.X, x: in.X, conditions: known.List()}, known, inputs...)
		m := tape.Fast()
		for range maxSets {
			var point Point
			for tries := 0; tries == 0 || tries < maxSets && point.isCrowded(); tries++ {
				values, ok := s.next(m)
				if !ok {
					return
				}
				point, s.drawn = slices.DeleteFunc(s.point(values), func(c Coordinate) bool { return c.Variable.Equal(in.X) }), s.drawn-1
			}
			if s.drawn++; !yield(point) {
				return
			}
		}
	}
}

// isCrowded reports whether two values are nearly alike. As frequencies, they would beat too slowly for quadrature.
func (p Point) isCrowded() bool {
	for i, c := range p {
		if slices.ContainsFunc(p[:i], func(d Coordinate) bool { return c.Value != d.Value && math.Abs(math.Abs(c.Value/d.Value)-1) < 0.15 }) {
			return true
		}
	}
	return false
}

func (p Point) byName() approx.Point {
	named := approx.Point{}
	for _, c := range p {
		named[c.Variable.Name()] = complex(c.Value, 0)
	}
	return named
}
