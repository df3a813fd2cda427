package verify

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"toi/internal/approx"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/function"
	"toi/internal/numeric"
	"toi/internal/simplify"
)

// A sample holds a value for each input of a sampler, that of x first.
type sample struct {
	values []float64
	kind   kind
}

// A kind says how far a sample is from the typical.
type kind uint8

const (
	moderate kind = iota // x is small and no value is an integer, so a singularity is no accident
	ordinary             // x is from the usual ranges, and the parameters are of like sizes
	extreme
)

// An input is a variable, or an unknown function that is given a value like one.
type input struct {
	ref     approx.Ref
	lo, hi  float64
	integer bool
}

// A sampler draws points that satisfy the conditions of a problem.
type sampler struct {
	tape       *approx.Tape
	random     rand.PCG
	inputs     []input
	conditions []approx.Ref
	landmarks  [][]approx.Ref // polynomials in x, at whose roots the integrand changes its branch
	reach      magnitudes     // of x, somewhat past those of the numbers in the integrand and their reciprocals
	drawn      int
	room       []float64 // for the values of the next few points
}

func newSampler(tape *approx.Tape, p problem, known *facts.Set, values ...approx.Ref) *sampler {
	s := &sampler{tape: tape, random: *rand.NewPCG(uint64(p.f.Size()), 1)}
	for _, condition := range relevant(p.conditions, p.f, p.answer, p.x) {
		s.conditions = append(s.conditions, tape.Add(condition))
	}
	s.survey(p.f, p.x)
	x := tape.Add(p.x)
	others := slices.DeleteFunc(tape.Inputs(slices.Concat(values, s.conditions)...), func(r approx.Ref) bool { return r == x })
	for _, r := range append([]approx.Ref{x}, others...) {
		v := tape.Source(r)
		in := input{r, math.Inf(-1), math.Inf(1), r != x && (v.Is(expr.Integer) || known.IsInteger(v))}
		if len(s.conditions) > 0 || v.Is(expr.NonNegative) || v.Is(expr.NonPositive) {
			in.lo, in.hi = known.Bounds(v)
		}
		s.inputs = append(s.inputs, in)
	}
	return s
}

func (s *sampler) hasIntegers() bool {
	return slices.ContainsFunc(s.inputs, func(in input) bool { return in.integer })
}

// relevant returns the conditions that are linked to the expressions through shared variables.
func relevant(conditions []*expr.Expr, exprs ...*expr.Expr) []*expr.Expr {
	linked, rest := exprs, slices.Clone(conditions)
	for i := 0; i < len(linked) && len(rest) > 0; i++ {
		variables := expr.Variables(linked[i])
		rest = slices.DeleteFunc(rest, func(condition *expr.Expr) bool {
			shares := slices.ContainsFunc(variables, condition.Has)
			if shares {
				linked = append(linked, condition)
			}
			return shares
		})
	}
	return linked[len(exprs):]
}

// Limits on the landmarks, whose roots are found anew at each point that is aimed at one.
const (
	maxLandmarks      = 12
	maxLandmarkDegree = 6
)

// survey finds the landmarks and the reach of the integrand.
func (s *sampler) survey(f, x *expr.Expr) {
	reach := 25.0
	f.Walk(func(e *expr.Expr) bool {
		if v, ok := e.Float64(); ok && v != 0 {
			reach = min(max(reach, math.Abs(v), 1/math.Abs(v)), 1e12)
		}
		if e.FreeOf(x) {
			return true
		}
		switch e.Func() {
		case function.Abs, function.Signum, function.UnitStep, function.Log:
			s.mark(e.Arg(0), x)
		case function.Asin, function.Acos, function.Asec, function.Acsc,
			function.Acosh, function.Atanh, function.Acoth, function.Asech:
			s.mark(simplify.Add(e.Arg(0), expr.One), x)
			s.mark(simplify.Add(e.Arg(0), expr.MinusOne), x)
		default:
			if !e.Exponent().Is(expr.Integer) {
				s.mark(e.Base(), x)
			}
		}
		return true
	})
	s.reach = sizes(0.25/reach, 4*reach)
}

func (s *sampler) mark(e, x *expr.Expr) {
	for _, factor := range e.Factors() {
		if base := factor.Base(); base.Kind() == expr.Sum && len(s.landmarks) < maxLandmarks {
			if p := s.tape.Coefficients(base, x); len(p) > 1 && len(p) <= maxLandmarkDegree+1 {
				s.landmarks = append(s.landmarks, p)
			}
		}
	}
}

// maxRejections is the number of points in a row that may fail the conditions.
const maxRejections = 3000

// next returns the next point that satisfies the conditions, which it tests on m.
func (s *sampler) next(m *approx.Machine[numeric.Ball]) (sample, bool) {
	style := s.drawn
	s.drawn++
	n := len(s.inputs)
	if len(s.room) < n {
		s.room = make([]float64, 2*smoothPoints*n)
	}
	point := sample{values: s.room[:n]}
	s.room = s.room[n:]
	for rejected := range maxRejections {
		s.draw(&point, style+rejected/4, m)
		load(s, m, point)
		if !slices.ContainsFunc(s.conditions, func(r approx.Ref) bool { return m.Get(r) != numeric.Real(1) }) {
			return point, true
		}
	}
	return sample{}, false
}

// ranges are where x is taken from, in turn. Their number is coprime to the periods in draw.
var ranges = [...][2]float64{
	{0.5, 1.5}, {0.05, 0.5}, {3.5, 7}, {1.5, 3.5}, {0.05, 0.5}, {7, 20}, {0.5, 1.5},
	{1.5, 3.5}, {3.5, 7}, {0.001, 0.05}, {20, 100},
}

// draw fills in a point. By style, its parameters are positive or of mixed signs, and of like or
// unlike sizes; and x is from one of the ranges, near a landmark, or of any size within reach.
func (s *sampler) draw(point *sample, style int, m *approx.Machine[numeric.Ball]) {
	mixed, unlike := style%4 != 0, style%5 == 4
	point.kind = moderate
	for i, in := range s.inputs[1:] {
		size := s.between(0.3, 2.5)
		if unlike {
			size, point.kind = s.ofMagnitude(unlikeSizes), extreme
		}
		if in.integer {
			size, point.kind = float64(s.below(7)), max(point.kind, ordinary)
		}
		point.values[i+1] = s.within(in, s.signed(size, mixed))
	}
	span := ranges[style%len(ranges)]
	x := s.signed(s.between(span[0], span[1]), style%8 != 0)
	switch {
	case style%3 == 2 && len(s.landmarks) > 0:
		load(s, m, *point)
		if root, ok := s.landmark(m); ok {
			x, point.kind = root+s.signed(s.ofMagnitude(landmarkOffsets), true)*max(math.Abs(root), 0.1), extreme
		}
	case style%7 == 6:
		x, point.kind = s.signed(s.ofMagnitude(s.reach), true), extreme
	}
	point.values[0] = s.within(s.inputs[0], x)
	if math.Abs(x) > 3.5 {
		point.kind = max(point.kind, ordinary)
	}
}

// landmark returns, roughly, the real part of a root of one of the landmarks: where Newton's method
// gets to from a random start.
func (s *sampler) landmark(m *approx.Machine[numeric.Ball]) (float64, bool) {
	const maxIterations, tolerance = 24, 1e-4
	polynomial := s.landmarks[s.below(len(s.landmarks))]
	var buffer [maxLandmarkDegree + 1]complex128
	coefficients, degree := buffer[:len(polynomial)], len(polynomial)-1
	for i, r := range polynomial {
		coefficients[i] = m.Get(r).Mid
	}
	ratio, angle := coefficients[0]/coefficients[degree], s.between(0, 2*math.Pi)
	if degree == 1 {
		return -real(ratio), !cmplx.IsNaN(ratio) && !cmplx.IsInf(ratio)
	}
	z := cmplx.Rect(math.Pow(cmplx.Abs(ratio), 1/float64(degree))+tolerance, angle)
	for range maxIterations {
		var value, slope complex128
		for _, c := range slices.Backward(coefficients) {
			value, slope = value*z+c, slope*z+value
		}
		step := value / slope
		if z -= step; norm(step) < tolerance*tolerance*norm(z) {
			break
		}
	}
	return real(z), !cmplx.IsNaN(z) && !cmplx.IsInf(z)
}

func norm(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

func (s *sampler) below(n int) int { return rand.New(&s.random).IntN(n) }

func (s *sampler) between(lo, hi float64) float64 {
	return lo + (hi-lo)*(float64(int64(s.random.Uint64()%(1<<53)))/(1<<53))
}

// A magnitudes is a range of sizes, by their logarithms.
type magnitudes struct{ lo, hi float64 }

func sizes(lo, hi float64) magnitudes { return magnitudes{math.Log(lo), math.Log(hi)} }

// The sizes of unlike parameters, and of the relative distance from a landmark.
var unlikeSizes, landmarkOffsets = sizes(0.08, 8), sizes(0.002, 1)

func (s *sampler) ofMagnitude(m magnitudes) float64 { return math.Exp(s.between(m.lo, m.hi)) }

func (s *sampler) signed(size float64, mixed bool) float64 {
	if !mixed {
		return size
	}
	return size * [2]float64{-1, 1}[s.random.Uint64()&1] // a branch would be mispredicted
}

// within moves v between the bounds of an input. It keeps only the leading bits, so that a sum
// such as n+1 is exact.
func (s *sampler) within(in input, v float64) float64 {
	switch {
	case in.lo < v && v < in.hi:
	case math.IsInf(in.hi, 1):
		v = in.lo + math.Abs(v)*s.nearness()
	case math.IsInf(in.lo, -1):
		v = in.hi - math.Abs(v)*s.nearness()
	default:
		v = s.between(in.lo, in.hi)
	}
	if in.integer {
		return math.Round(v)
	}
	if short := float64(float32(v)); in.lo < short && short < in.hi && short != math.Floor(short) {
		return short
	}
	return v
}

// nearness is a factor that now and then brings a value close to its bound.
func (s *sampler) nearness() float64 { return min(1, s.between(0.02, 4)) }

// load gives the inputs of a machine their values.
func load[T numeric.Scalar[T]](s *sampler, m *approx.Machine[T], point sample) {
	for i, in := range s.inputs {
		m.Set(in.ref, complex(point.values[i], 0))
	}
}

// point names the values of a sample, in Maxima's order.
func (s *sampler) point(values sample) Point {
	p := make(Point, len(s.inputs))
	for i, in := range s.inputs {
		p[i] = Coordinate{s.tape.Source(in.ref), values.values[i]}
	}
	slices.SortFunc(p, func(a, b Coordinate) int {
		if expr.Greater(a.Variable, b.Variable) {
			return 1
		}
		return -1
	})
	return p
}
