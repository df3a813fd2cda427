package definite

import (
	"math"
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/decide"
	"toi/internal/definite/breaks"
	"toi/internal/definite/closed"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/method"
	"toi/internal/parser"
	"toi/internal/series"
	"toi/internal/simplify"
)

// Cauchy's principal value leaves out the same small distance on both sides of a pole. Linearity, symmetry
// and a change of variable that is smooth at the pole all keep it, so a solver finds it by its usual
// techniques, once its survey lets such poles pass. Quadrature must confirm what they give.

// PrincipalValue is [Integrate] for Cauchy's principal value between real limits. Two infinite ends are
// approached together.
func PrincipalValue(b *budget.Budget, f, x, lo, hi *expr.Expr, options integrate.Options) Result {
	p := newProblem(b, integral{f, breaks.Range{X: x, Lo: lo, Hi: hi}}, options).cauchy()
	result := miss(integrate.OutOfSteps)
	b.Share(totalSteps, func() { result = p.withNamedExtremes() })
	if result.Outcome != integrate.Found {
		if result.Value = function.PrincipalValue.Of(f, x, lo, hi); result.DivergesAt == nil {
			result.Provided = nil
		}
	}
	return result
}

// HasPrincipalValue reports whether that is proved to exist, for all the parameters that the facts allow.
func HasPrincipalValue(b *budget.Budget, f, x, lo, hi *expr.Expr, known *facts.Set) (has bool) {
	s := &solver{Context: &method.Context{Budget: b, Facts: known}, principal: true}
	b.Share(2*budget.Search, func() {
		_ = fail.Tolerate(func() { // else nothing is proved
			p := newProblem(b, integral{f, breaks.Range{X: x, Lo: lo, Hi: hi}}, integrate.Options{Facts: known}).cauchy()
			has = s.converges(p.integral)
		}, fail.Undefined)
	})
	return has
}

// cauchy returns the problem for the principal value. The whole line is folded if the ends diverge alone.
func (p problem) cauchy() problem {
	p.principal = true
	if !series.IsInfinite(p.Lo) || !series.IsInfinite(p.Hi) || p.Lo == p.Hi {
		return p
	}
	p.budget.Share(2*budget.Search, func() {
		_ = fail.Tolerate(func() { // else it stays whole
			if series.Integrable(p.oracle(), p.f, p.X, series.Point{At: expr.Inf}) == function.No {
				p.f = algebra.Smallest(p.folded(expr.Zero), algebra.Together(p.budget, p.folded(expr.Zero)))
				p.Lo, p.Hi = function.Max.Of(p.Lo, expr.Zero), function.Max.Of(p.Hi, expr.Zero)
			}
		}, fail.Undefined)
	})
	return p
}

// folded returns the sum of the integrand at c+x and at c-x.
func (q integral) folded(c *expr.Expr) *expr.Expr {
	return simplify.Add(q.at(simplify.Add(c, q.X)), q.at(simplify.Sub(c, q.X)))
}

// integrable tells whether q converges at one side of a cut, or else has a principal value there if one is sought.
func (s *solver) integrable(o decide.Oracle, q integral, side series.Point) function.Truth {
	if !s.principal || side.At.Equal(q.Lo) || side.At.Equal(q.Hi) {
		return series.Integrable(o, q.f, q.X, side)
	}
	s.unproved = true
	if series.Integrable(o.Closed(), q.folded(side.At), q.X, series.Point{At: expr.Zero}) == function.Yes {
		return function.Yes
	}
	return series.Integrable(o, q.folded(side.At), q.X, series.Point{At: expr.Zero})
}

// poles returns the places at which q has only a principal value.
func (s *solver) poles(q integral) []*expr.Expr {
	if !s.principal || !s.converges(q) {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(s.survey(q).Exact), func(c *expr.Expr) bool {
		return series.Integrable(s.oracle().Closed(), q.f, q.X, series.Point{At: c}) == function.Yes
	})
}

// acrossPoles takes the increase of an antiderivative, less its jumps from c-t to c+t for a small t.
func (s *solver) acrossPoles(q integral) *expr.Expr {
	if s.poles(q) == nil || s.isRenamed() {
		return nil
	}
	antiderivative, _ := s.antiderivative(q, 2*budget.Search)
	if antiderivative == nil {
		return nil
	}
	jumps := breaks.Find(s.oracle(), expr.ListOf(q.f, antiderivative), q.Range)
	if !isMapped(jumps) && s.mayJump(antiderivative, q.Range) {
		return nil
	}
	taken := []*expr.Expr{s.valueAt(antiderivative, q.X, series.Point{At: q.Lo})}
	for _, c := range jumps.Exact {
		across := simplify.Sub(q.of(antiderivative).at(simplify.Add(c, q.X)), q.of(antiderivative).at(simplify.Sub(c, q.X)))
		taken = append(taken, s.valueAt(across, q.X, series.Point{At: expr.Zero}))
	}
	return method.Plus(s.valueAt(antiderivative, q.X, series.Point{At: q.Hi, Below: true}), method.Times(expr.MinusOne, method.Plus(taken...)))
}

// byFoldingAtPole lays the two sides of a range on one another, if a pole is at its middle.
func (s *solver) byFoldingAtPole(q integral) *expr.Expr {
	poles := s.poles(q)
	if len(poles) != 1 {
		return nil
	}
	c, reach := poles[0], expr.Inf
	if !q.spans(expr.Minf, expr.Inf) {
		if !q.IsFinite() || !s.oracle().IsZero(simplify.Sub(q.Middle(), c)) {
			return nil
		}
		reach = simplify.Sub(q.Hi, c)
	}
	sum := s.waves(simplify.Expand(s.Budget, q.folded(c)), q.X)
	return s.integrate(q.of(s.withHyperbolic(sum, q.X)).between(expr.Zero, reach))
}

// withHyperbolic writes a sum g*%e^(u+v) ± g*%e^(u-v), where v is the odd part, by cosh(v) or sinh(v).
func (s *solver) withHyperbolic(sum, x *expr.Expr) *expr.Expr {
	split := simplify.Transform(sum, func(e *expr.Expr) *expr.Expr {
		if e.Base() != expr.E || e.FreeOf(x) {
			return e
		}
		even := simplify.Expand(s.Budget, simplify.Mul(expr.Half, integral{e.Exponent(), breaks.Range{X: x}}.folded(expr.Zero)))
		odd := simplify.Expand(s.Budget, simplify.Sub(e.Exponent(), even))
		return simplify.Mul(simplify.Exp(even), simplify.Add(function.Cosh.Of(odd), function.Sinh.Of(odd)))
	})
	return algebra.Smallest(simplify.Distribute(s.Budget, split, x), sum)
}

// divisor returns the factor of the denominator that has simple zeros at all the poles, or nil.
func (s *solver) divisor(q integral) *expr.Expr {
	poles := s.poles(q)
	for _, factor := range q.f.Factors() {
		if len(poles) > 0 && factor.Exponent().IsRat(-1, 1) && !slices.ContainsFunc(poles, func(c *expr.Expr) bool {
			return !s.oracle().IsZero(q.of(factor.Base()).at(c))
		}) {
			return factor.Base()
		}
	}
	return nil
}

// byBoundaryValue moves the pole of g/(u-z) off the range. For a real g, the principal value is the real
// part of that integral as z comes back from above: the formula of Sokhotski and Plemelj.
func (s *solver) byBoundaryValue(q integral) *expr.Expr {
	d := s.divisor(q)
	if d == nil || q.f.Has(expr.I) {
		return nil
	}
	a, b, u := simplify.SplitAffine(d, q.X)
	ends := []*expr.Expr{q.Lo, q.Hi}
	if !u.Equal(q.X) {
		lo, hi := q.Within(s.Facts).Bounds(u)
		ends = []*expr.Expr{wholeOr(math.Floor(lo+1e-9), expr.Minf), wholeOr(math.Ceil(hi-1e-9), expr.Inf)}
	}
	gap, outwards := s.fresh(expr.Positive, q), expr.MinusOne
	for _, end := range ends {
		if !series.IsInfinite(end) {
			moved := simplify.Sub(u, simplify.Add(end, simplify.Mul(outwards, gap)))
			value := s.integrate(q.of(simplify.Mul(q.f, d, simplify.Inv(b), simplify.Inv(moved))))
			if value == nil {
				return nil
			}
			inside := algebra.Together(s.Budget, simplify.Mul(expr.MinusOne, outwards, simplify.Add(end, simplify.Div(a, b))))
			return s.realPart(simplify.Subst(closed.Form(s.oracle(), value), gap, inside))
		}
		outwards = expr.One
	}
	return nil
}

func wholeOr(n float64, infinity *expr.Expr) *expr.Expr {
	if math.Abs(n) > 1e6 {
		return infinity
	}
	return expr.Int(int(n))
}

// onCuts gives functions at -z, for a positive z, by their real and imaginary parts.
var onCuts = map[*expr.Func]*parser.Formula{
	function.ExpintegralE1: parser.NewFormula("-expintegral_ei(z)-%i*%pi", "z"),
	function.ExpintegralCi: parser.NewFormula("expintegral_ci(z)+%i*%pi", "z"),
}

// realPart returns that of e, whose functions may be on their cuts.
func (s *solver) realPart(e *expr.Expr) *expr.Expr {
	o := s.oracle()
	e = simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		switch f := part.Func(); {
		case onCuts[f] != nil && o.IsReal(part.Arg(0)) && o.Sign(part.Arg(0)) < 0:
			return onCuts[f].Of(simplify.Neg(part.Arg(0)))
		case (f == function.Erf || f == function.Erfc) && !o.IsReal(part.Arg(0)):
			re, im := o.Parts(part.Arg(0))
			erf := simplify.Mul(expr.I, function.Erfi.Of(simplify.Sub(im, simplify.Mul(expr.I, re))))
			if f == function.Erfc {
				return simplify.Sub(expr.One, erf)
			}
			return erf
		}
		return part
	})
	re, _ := o.Parts(e)
	return re
}

// bySubtraction writes g/d as (g-g(c))/d + g(c)/d, where only the second has the pole at c.
func (s *solver) bySubtraction(q integral) *expr.Expr {
	d := s.divisor(q)
	if d == nil || len(s.poles(q)) > 1 || !q.IsFinite() || s.uses("subtraction of the pole") > 1 {
		return nil
	}
	g := simplify.Mul(q.f, d)
	height := s.valueAt(g, q.X, series.Point{At: s.poles(q)[0]})
	if height == nil || g.FreeOf(q.X) {
		return nil
	}
	return s.total(q.of(simplify.Div(height, d)), q.of(simplify.Div(simplify.Sub(g, height), d)))
}
