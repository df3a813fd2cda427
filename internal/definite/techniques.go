package definite

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/definite/breaks"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/series"
	"toi/internal/simplify"
)

// techniques returns the techniques in the order in which they are tried.
func techniques() []technique {
	const (
		convolution    = "Parseval's formula, and Slater's theorem or the transforms read backwards"
		antiderivative = "its one-sided limits at the ends, the singular points and its jumps"
	)
	return []technique{
		{"complex antiderivative", "its increase along the line, less its jumps", (*solver).byComplexAntiderivative, bringing},
		{"orthogonality", "the polynomials' recurrence and norm, or Rodrigues's formula", (*solver).byOrthogonality, conclusive},
		{"argument as variable", "", (*solver).byInnerLine, renaming},
		{"Glasser's theorem", "x-a/x takes each value twice, with slopes whose reciprocals add up to 1", (*solver).byGlasser, bringing},
		{"completing the square", "", (*solver).byCompletingSquare, renaming},
		{"parity", "f(-x) = f(x) or f(-x) = -f(x)", (*solver).byParity, bringing},
		{"symmetry", "the integrand is symmetric about the upper limit", (*solver).byUnfolding, bringing},
		{"Mellin transform", "term by term, continued analytically in the power of x", (*solver).byMellin, bringing},
		{"Frullani's formula", "the integral of (g(x)-g(r*x))/x is (g(0)-g(inf))*log(r)", (*solver).byFrullani, algorithm},
		{"residues", "the poles in the upper half plane, by Jordan's lemma", (*solver).byResidues, algorithm},
		{"period", "each whole period adds the same", (*solver).byPeriods, bringing},
		{"residues after t = tan(x/2)", "the poles in the upper half plane", (*solver).byHalfAngle, algorithm},
		{"pieces", "the range is cut where a piecewise function changes its formula", (*solver).byPieces, algorithm},
		{"cells", "the sum of the integrals over the steps of a floor or the periods of a piecewise wave", (*solver).byCells, algorithm},
		{"hyperlogarithms", "iterated integrals, whose values are written in one basis by an integer relation", (*solver).byHyperlogarithms, complete},
		{"Mellin convolution", convolution, (*solver).bySpecialConvolution, conclusive},
		{"antiderivative", antiderivative, (*solver).byQuickAntiderivative, bringing},
		{"Mellin convolution", convolution, (*solver).byElementaryConvolution, bringing},
		{"antiderivative", antiderivative, (*solver).bySlowAntiderivative, bringing},
		{"boundary value", "the mean of the values with the pole above and below the range", (*solver).byBoundaryValue, algorithm},
		{"antiderivative across poles", "its limits at equal distances from each pole", (*solver).acrossPoles, algorithm},
		{"turning", "a whole period may start anywhere", (*solver).byTurning, renaming},
		{"wave as variable", "", (*solver).byInnerWave, renaming},
		{"real and imaginary parts", "", (*solver).byComplexParts, bringing},
		{"folding at the pole", "f(c+t)+f(c-t) has no pole", (*solver).byFoldingAtPole, algorithm},
		{"reflection", "the mean of the integrand and its mirror image", (*solver).byReflection, bringing},
		{"reflection by inversion", "the mean of the integrand and its image under x -> a*b/x", (*solver).byGeometricReflection, bringing},
		{"linearity", "", (*solver).byTerms, bringing},
		{"subtraction of the pole", "(g(x)-g(c))/(x-c) has no pole", (*solver).bySubtraction, algorithm},
		{"derivative by an exponent", "log(u)*u^p is the derivative of u^p by p", (*solver).byExponent, bringing},
		{"derivative by a rate", "x*f'(c*x) is the derivative of f(c*x) by c", (*solver).byRate, bringing},
		{"derivative by a shift", "p*u^(p-1) is the derivative of (u+c)^p by c", (*solver).byShift, bringing},
		{"exponential change of variable", "", (*solver).byExponentialChange, renaming},
		{"folding", "the halves of the range are mirror images", (*solver).byFolding, renaming},
		{"linear change of variable", "", (*solver).byLinearChange, renaming},
		{"power change of variable", "", (*solver).byPowerChange, renaming},
		{"trigonometric change of variable", "", (*solver).byTrigonometricChange, renaming},
		{"hyperbolic change of variable", "", (*solver).byHyperbolicChange, renaming},
		{"inversion", "x -> 1/x brings the range beyond 1 to that below it", (*solver).byInversion, renaming},
		{"geometric series", "each period adds a fixed multiple of the one before", (*solver).byGeometricSeries, algorithm},
		{"Lobachevsky's formula", "the periods are laid on one another", (*solver).byPeriodicSum, algorithm},
		{"hyperbolic functions as exponentials", "", (*solver).byExponentials, renaming},
		{"common denominators", "", (*solver).byTidying, renaming},
		{"phase", "a whole period may start anywhere", (*solver).byPhase, renaming},
		{"quadrants", "each quadrant is an image of the first", (*solver).byQuadrants, renaming},
		{"wave as exponentials", "", (*solver).byEulerFormula, bringing},
		{"telescoping", "a differential equation in the rate of the exponential", (*solver).byTelescoping, algorithm},
		{"cut at 0", "", (*solver).byOrigin, bringing},
		{"parts", "the integral of u*dv is u*v less that of v*du", (*solver).byParts, algorithm},
		{"antiderivative", antiderivative, (*solver).byLastAntiderivative, bringing},
		{"integral by a parameter", "f(u) is f(0) plus the integral of u*f'(t*u) by t from 0 to 1", (*solver).byParameter, algorithm},
	}
}

// maxTerms bounds the sums that are taken term by term.
const maxTerms = 40

// byTerms multiplies the integrand out, if need be, and integrates each term.
func (s *solver) byTerms(q integral) *expr.Expr {
	if len(s.path) > 1 && s.path[len(s.path)-2] == s.path[len(s.path)-1] && q.f.Kind() == expr.Sum {
		return nil
	}
	plain := s.plain(q)
	for _, sum := range []func() *expr.Expr{
		func() *expr.Expr { return simplify.Distribute(s.Budget, q.f, q.X) },
		func() *expr.Expr { return s.waves(plain, q.X) },
		func() *expr.Expr { return s.fractions(plain, q.X) },
	} {
		if terms := sum().Terms(); len(terms) > 1 && len(terms) <= maxTerms {
			parts := make([]integral, len(terms))
			for i, term := range terms {
				parts[i] = q.of(term)
			}
			if value := s.allOrNothing(func() *expr.Expr { return s.total(parts...) }); value != nil {
				return value
			}
		}
	}
	return nil
}

// byComplexParts integrates the real and the imaginary part.
func (s *solver) byComplexParts(q integral) *expr.Expr {
	if q.f.FreeOf(expr.I) {
		return nil
	}
	re, im := s.inside(q).Parts(q.f)
	if re.Has(expr.I) || im.Has(expr.I) {
		return nil
	}
	return s.total(q.of(re), q.of(simplify.Mul(expr.I, im)))
}

// byEulerFormula looks up a damped wave as the sum of two complex exponentials.
func (s *solver) byEulerFormula(q integral) *expr.Expr {
	wave, rest := simplify.Partition(q.f, func(f *expr.Expr) bool { return f.Func() == function.Sin || f.Func() == function.Cos })
	if wave.Kind() != expr.Call || q.f.Has(expr.I) || !slices.ContainsFunc(rest.Factors(), func(f *expr.Expr) bool { return f.Base() == expr.E }) {
		return nil
	}
	var values []*expr.Expr
	for _, term := range simplify.Distribute(s.Budget, simplify.Mul(rest, trigform.Exponential(wave, q.X)), q.X).Terms() {
		constant, f := simplify.SplitFactors(term, q.X)
		if values = append(values, method.Times(constant, s.lookup(q.of(f)))); values[len(values)-1] == nil {
			return nil
		}
	}
	return simplify.Add(values...)
}

// allOrNothing takes back the steps that try has recorded if it gives no value.
func (s *solver) allOrNothing(try func() *expr.Expr) *expr.Expr {
	before := *s.Step()
	value := try()
	if value == nil {
		*s.Step() = before
	}
	return value
}

// waves writes e as a sum in which no term has more than one sine or cosine, and that without a phase.
func (s *solver) waves(e, x *expr.Expr) *expr.Expr {
	var terms []*expr.Expr
	for _, term := range trigform.Linearize(s.Budget, e, x).Terms() {
		terms = append(terms, simplify.Replace(term, func(part *expr.Expr) *expr.Expr {
			m, ok := trigform.Of(part)
			if !ok || m.Sin+m.Cos != 1 {
				if part == term && part.Kind() == expr.Product {
					return nil
				}
				return part
			}
			phase, angle := simplify.SplitTerms(simplify.Distribute(s.Budget, m.Arg, x), x)
			f := m.Family
			return m.At(f.Add(f.Sin.Of(phase), f.Cos.Of(phase), f.Sin.Of(angle), f.Cos.Of(angle)))
		}))
	}
	return simplify.Distribute(s.Budget, simplify.Add(terms...), x)
}

// fractions takes the rational factor of e apart into partial fractions.
func (s *solver) fractions(e, x *expr.Expr) *expr.Expr {
	rational, rest := simplify.Partition(e, func(factor *expr.Expr) bool { return algebra.IsRational(factor, x) })
	if algebra.IsPolynomial(rational, x) {
		return e
	}
	return simplify.Distribute(s.Budget, simplify.Mul(rest, algebra.Partfrac(s.Budget, rational, x)), x)
}

// byParts differentiates a logarithm or an inverse function, or a power of x; or it integrates a
// negative power of x.
func (s *solver) byParts(q integral) *expr.Expr {
	if s.uses("parts") > 2 || len(s.small) > 0 || s.uses("integral by a parameter") > 0 || s.isSmooth(q.f, q.Range) && s.oracle().Compare(q.Lo, q.Hi) > 0 {
		return nil
	}
	inverse := []*expr.Func{function.Atan, function.Acot, function.Asin, function.Acos, function.Atanh, function.Asinh, function.Erf, function.Erfc, function.Polylog, function.Log}
	for _, factor := range q.f.Factors() {
		p, isNumber := factor.Exponent().Float64()
		u, isPower := factor, factor.Base().Equal(q.X) && len(q.f.Factors()) > 1
		switch {
		case isNumber && isPower && p < -1:
			u = simplify.Div(q.f, factor)
		case !factor.Exponent().Is(expr.Positive|expr.Integer) || !isPower && !slices.Contains(inverse, factor.Base().Func()):
			continue
		}
		if value := s.allOrNothing(func() *expr.Expr { return s.parts(q, u) }); value != nil {
			return value
		}
	}
	return nil
}

// parts integrates by parts, with u the factor that is differentiated.
func (s *solver) parts(q integral, u *expr.Expr) *expr.Expr {
	v, _ := s.antiderivative(q.of(simplify.Div(q.f, u)), budget.Search/2)
	if v == nil || isAwkward(v, q) || v.Size() > 4*q.f.Size() {
		return nil
	}
	inner := breaks.Find(s.oracle(), expr.ListOf(u, v), q.Range)
	if !inner.Complete || inner.Exact != nil || inner.Inexact != nil {
		return nil
	}
	lower, upper := series.Point{At: q.Lo}, series.Point{At: q.Hi, Below: true}
	for _, offset := range []*expr.Expr{expr.Zero, s.valueAt(v, q.X, lower), s.valueAt(v, q.X, upper)} {
		if offset == nil {
			continue
		}
		v := simplify.Sub(v, offset)
		start, end := s.valueAt(simplify.Mul(u, v), q.X, lower), s.valueAt(simplify.Mul(u, v), q.X, upper)
		if start == nil || end == nil {
			continue
		}
		if rest := s.integrate(q.of(simplify.Mul(v, calculus.Diff(s.Budget, u, q.X)))); rest != nil {
			return simplify.Sub(end, simplify.Add(start, rest))
		}
		break
	}
	return nil
}
