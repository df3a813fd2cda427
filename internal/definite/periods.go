package definite

import (
	"math"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/approx"
	"toi/internal/definite/breaks"
	"toi/internal/definite/closed"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/parser"
	"toi/internal/simplify"
	"toi/internal/solve"
)

// frequency returns the greatest w such that each circular function of a linear form in e has the
// period 2*%pi/w, or nil.
func (s *solver) frequency(e, x *expr.Expr) *expr.Expr {
	var slopes []*expr.Expr
	e.Walk(func(part *expr.Expr) bool {
		if m, ok := trigform.Of(part); ok && m.Family == trigform.Circular {
			if _, slope, ok := algebra.Linear(s.Budget, m.Arg, x); ok {
				slopes = append(slopes, slope)
			}
		}
		return part.Has(x)
	})
	if w := solve.Measure(s.Budget, slopes); w != nil {
		return w
	}
	for i, slope := range slopes { // a whole multiple of a frequency has its period too
		_, slopes[i] = simplify.Partition(slope, func(f *expr.Expr) bool { return !f.IsNumeric() && s.Facts.Traits(f).Has(expr.Integer) })
	}
	return solve.Measure(s.Budget, slopes)
}

// byPeriods takes the whole periods out of the range of a periodic integrand.
func (s *solver) byPeriods(q integral) *expr.Expr {
	w := s.frequency(q.f, q.X)
	if w == nil || !q.IsFinite() || !s.Facts.Traits(w).Has(expr.Positive) {
		return nil
	}
	period := simplify.Div(expr.Pi, w)
	if s.likeness(q, simplify.Add(q.X, period)) != 1 {
		if period = simplify.Mul(expr.Two, period); s.likeness(q, simplify.Add(q.X, period)) != 1 {
			return nil
		}
	}
	count := algebra.Together(s.Budget, simplify.Div(simplify.Sub(q.Hi, q.Lo), period))
	one := q.between(expr.Zero, period)
	if s.Facts.Traits(count).Has(expr.Integer) && !q.spans(one.Lo, one.Hi) {
		return method.Times(count, s.integrate(one))
	}
	n, ok := approx.Value(s.Budget, count, nil)
	if !ok || real(n.Mid) < 3 || real(n.Mid) > math.MaxInt32 {
		return nil
	}
	whole := expr.Int(int(real(n.Mid)))
	return s.total(one.of(simplify.Mul(whole, q.f)), q.between(q.Lo, simplify.Sub(q.Hi, simplify.Mul(whole, period))))
}

// maxQuadrants bounds the range that is taken quadrant by quadrant.
const maxQuadrants = 4

// byQuadrants maps each quadrant of the range to the first.
func (s *solver) byQuadrants(q integral) *expr.Expr {
	from, ok := simplify.Div(q.Lo, halfPi()).Int()
	to, alsoOK := simplify.Div(q.Hi, halfPi()).Int()
	if !ok || !alsoOK || to <= from || to-from > maxQuadrants || q.spans(expr.Zero, halfPi()) || !trigform.Occurs(q.f) || len(s.path) > 2 {
		return nil
	}
	var parts []integral
	for k := from; k < to; k++ {
		x := simplify.Add(simplify.Mul(expr.Int(k), halfPi()), q.X)
		if k%2 != 0 {
			x = simplify.Sub(simplify.Mul(expr.Int(k+1), halfPi()), q.X)
		}
		parts = append(parts, q.of(s.moved(q, x)).between(expr.Zero, halfPi()))
	}
	return s.total(parts...)
}

// byPhase turns a whole period so that a*cos(x)+b*sin(x) becomes sqrt(a^2+b^2)*cos(x).
func (s *solver) byPhase(q integral) *expr.Expr {
	if !q.IsFinite() || !simplify.Sub(q.Hi, q.Lo).Equal(twoPi()) || s.uses("phase") > 1 {
		return nil
	}
	u := s.fresh(expr.Real, q)
	v := expr.Fresh(expr.Real, u, q.f)
	sin, cos := function.Sin.Of(q.X), function.Cos.Of(q.X)
	plane := simplify.SubstAll(trigform.SinCos(q.f, q.X), []*expr.Expr{cos, sin}, []*expr.Expr{u, v})
	var a, b *expr.Expr
	isMixed := func(e *expr.Expr) (ok bool) {
		if e.Kind() != expr.Sum || e.FreeOf(u) || e.FreeOf(v) {
			return false
		}
		if e, a, ok = algebra.Linear(s.Budget, e, u); ok && a.FreeOf(v) {
			_, b, ok = algebra.Linear(s.Budget, e, v)
			return ok && a.Is(expr.Real) && b.Is(expr.Real)
		}
		return false
	}
	if plane.Has(q.X) || plane.Find(isMixed) == nil {
		return nil
	}
	r := simplify.Sqrt(simplify.Add(simplify.PowInt(a, 2), simplify.PowInt(b, 2)))
	sin, cos = trigform.Circular.Add(simplify.Div(b, r), simplify.Div(a, r), sin, cos)
	turned := simplify.Transform(simplify.SubstAll(plane, []*expr.Expr{u, v}, []*expr.Expr{cos, sin}), func(e *expr.Expr) *expr.Expr {
		wave := function.Cos.Of(q.X)
		if rest, size, ok := algebra.Linear(s.Budget, simplify.Subst(e, wave, u), u); ok && e.Kind() == expr.Sum {
			if rest = algebra.Ratsimp(s.Budget, rest); rest.FreeOf(q.X) {
				return simplify.Add(rest, simplify.Mul(algebra.Together(s.Budget, size), wave))
			}
		}
		return e
	})
	return s.integrate(q.of(turned).between(expr.Zero, twoPi()))
}

// byPeriodicSum folds an even product of a periodic g and a rational function into half a period, in
// which the values of the latter at the images of a point are added up.
func (s *solver) byPeriodicSum(q integral) *expr.Expr {
	weight, g := simplify.Partition(q.f, func(e *expr.Expr) bool { return algebra.IsRational(e, q.X) })
	w := s.frequency(g, q.X)
	if !q.spans(expr.Zero, expr.Inf) || w == nil || s.likeness(q, simplify.Neg(q.X)) != 1 || s.oracle().Sign(w) <= 0 {
		return nil
	}
	period := simplify.Div(expr.Pi, w)
	sign := s.likeness(q.of(g), simplify.Add(q.X, period))
	if sign == 0 {
		period = simplify.Mul(expr.Two, period)
		sign = s.likeness(q.of(g), simplify.Add(q.X, period))
	}
	half := q.between(expr.Zero, simplify.Mul(expr.Half, period))
	if sign == 0 || !s.converges(half) { // the sum may cancel a pole at the end
		return nil
	}
	var parts []integral
	for _, fraction := range algebra.Partfrac(s.Budget, weight, q.X).Terms() {
		sum := s.periodicSum(fraction, q.X, period, sign)
		if sum == nil {
			return nil
		}
		parts = append(parts, half.of(simplify.Mul(g, sum)))
	}
	return s.total(parts...)
}

// periodicSums holds the sums over all integers k of a fraction at x+k*%pi/w, as they are and with the signs (-1)^k.
// Those with a > 0 are Poisson's kernels, in which r is %e^(-w*a).
var periodicSums = [...]struct{ fraction, plain, alternating *parser.Formula }{
	{sumFormula("1/x"), sumFormula("w*cot(w*x)"), sumFormula("w/sin(w*x)")},
	{sumFormula("1/x^2"), sumFormula("w^2/sin(w*x)^2"), sumFormula("w^2*cos(w*x)/sin(w*x)^2")},
	{sumFormula("1/(x^2+a^2)"), sumFormula("w/a*(1-r^4)/(1-2*r^2*cos(2*w*x)+r^4)"), sumFormula("2*w/a*r*(1-r^2)*cos(w*x)/(1-2*r^2*cos(2*w*x)+r^4)")},
	{sumFormula("x/(x^2+a^2)"), sumFormula("2*w*r^2*sin(2*w*x)/(1-2*r^2*cos(2*w*x)+r^4)"), sumFormula("2*w*r*(1+r^2)*sin(w*x)/(1-2*r^2*cos(2*w*x)+r^4)")},
}

func sumFormula(text string) *parser.Formula { return parser.NewFormula(text, "x", "w", "a", "r") }

// periodicSum returns the sum over all integers k of sign^k times a partial fraction at x+k*period, or nil.
func (s *solver) periodicSum(fraction, x, period *expr.Expr, sign int) *expr.Expr {
	w, a := simplify.Div(expr.Pi, period), expr.One
	_, below := simplify.Fraction(fraction)
	if c, _ := algebra.Coefficients(s.Budget, below, x); len(c) == 3 && !c[0].IsZero() {
		if square := simplify.Div(c[0], c[2]); s.oracle().Sign(square) > 0 {
			a = closed.Signs(s.oracle(), simplify.Sqrt(square))
		}
	}
	args := []*expr.Expr{x, w, a, simplify.Exp(simplify.Neg(simplify.Mul(w, a)))}
	for _, known := range periodicSums {
		switch c := algebra.Together(s.Budget, simplify.Div(fraction, known.fraction.Of(args...))); {
		case c.Has(x):
		case sign > 0:
			return simplify.Mul(c, known.plain.Of(args...))
		default:
			return simplify.Mul(c, known.alternating.Of(args...))
		}
	}
	return nil
}

// byHalfAngle makes a rational function of sin(x) and cos(x) with parameters one of t = tan(x/2) or
// tan(x) on an infinite range, where residues ask for fewer signs than an antiderivative does.
func (s *solver) byHalfAngle(q integral) *expr.Expr {
	quarters, _ := simplify.Div(simplify.Sub(q.Hi, q.Lo), halfPi()).Int()
	if !q.IsFinite() || !trigform.Occurs(q.f) || len(q.parameters()) == 0 || !q.Lo.IsZero() && quarters != 4 {
		return nil
	}
	t := s.fresh(expr.Real, q)
	norm := simplify.Add(expr.One, simplify.PowInt(t, 2))
	sin, cos, scale := simplify.Div(simplify.Mul(expr.Two, t), norm), simplify.Div(simplify.Sub(expr.Two, norm), norm), expr.Two
	line := breaks.Range{X: t, Lo: expr.Zero, Hi: expr.Inf}
	switch {
	case quarters == 1:
		cos, scale = simplify.Pow(norm, expr.MinusHalf), expr.One
		sin = simplify.Mul(t, cos)
	case quarters == 4:
		line.Lo = expr.Minf
	case quarters != 2:
		return nil
	}
	g := simplify.Replace(q.f, multiples(s.Budget, trigform.Circular, q.X, sin, cos))
	if g.Has(q.X) || !algebra.IsRational(g, t) {
		return nil
	}
	g = algebra.Factor(s.Budget, simplify.Div(simplify.Mul(scale, g), norm))
	if _, below := simplify.Fraction(g); len(integral{below, line}.parameters()) == 0 {
		return nil
	}
	if value := s.byResidues(integral{g, line}); value != nil || quarters != 2 {
		return value
	}
	return s.integrate(integral{g, line})
}
