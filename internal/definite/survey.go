package definite

import (
	"slices"

	"toi/internal/decide"
	"toi/internal/definite/breaks"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/roots"
	"toi/internal/series"
	"toi/internal/simplify"
)

// A survey is what the integrand alone tells of an integral.
type survey struct {
	breaks.Points
	reversed   bool // the limits are known to be in decreasing order
	converges  bool
	divergesAt *expr.Expr
	generic    []*expr.Expr // what the divergence takes not to be 0
	isolated   bool         // that point is a pole that interval arithmetic has shown
}

// isMapped reports whether all the singular points are known exactly.
func (v survey) isMapped() bool { return v.Complete && v.Inexact == nil }

// cuts returns the limits of q with the exact singular points between them.
func (v survey) cuts(q integral) []*expr.Expr {
	inner := slices.Clone(v.Exact)
	if v.reversed {
		slices.Reverse(inner)
	}
	return slices.Concat([]*expr.Expr{q.Lo}, inner, []*expr.Expr{q.Hi})
}

// isSmooth reports whether the range is finite and e is analytic on the whole real line, so that the
// order of the limits does not matter. For a positive variable the half line will do, if it holds both limits.
func (s *solver) isSmooth(e *expr.Expr, r breaks.Range) bool {
	if x := r.X; x.Is(expr.Positive) && !(s.Facts.Traits(r.Lo) & s.Facts.Traits(r.Hi)).Has(expr.Positive) {
		r.X = expr.Fresh(expr.Real, append([]*expr.Expr{e}, s.Facts.List()...)...)
		e = simplify.Subst(e, x, r.X)
	}
	suspects, complete := breaks.Suspects(s.Facts, e, r.X)
	return complete && suspects == nil && r.IsFinite()
}

func (s *solver) survey(q integral) survey {
	key := s.key(q)
	v, ok := s.surveys.Get(key)
	if !ok {
		v = s.surveyAnew(q)
		s.surveys.Set(key, v)
	}
	return v
}

func (s *solver) surveyAnew(q integral) (v survey) {
	o := s.oracle()
	if q.f.IsZero() || s.isSmooth(q.f, q.Range) || o.Compare(q.Lo, q.Hi) == 0 {
		return survey{Points: breaks.Points{Complete: true}, converges: true}
	}
	if o.Compare(q.Lo, q.Hi) > 0 {
		v = s.survey(q.between(q.Hi, q.Lo))
		v.reversed = true
		return v
	}
	constant, _ := simplify.SplitFactors(q.f, q.X)
	switch truth := decide.Zero(s.Budget, s.Facts, constant); {
	case truth == function.Yes:
		return survey{Points: breaks.Points{Complete: true}, converges: true}
	case slices.ContainsFunc(constant.Factors(), func(f *expr.Expr) bool { return f.Base().IsZero() }):
		return survey{} // 0^n is 0 not at some n, but at all n > 0
	case truth == function.Unknown && constant.IsConstant():
		o.TakeNonZero(constant)
	}
	v.Points = breaks.Find(s.forBreaks(q), q.f, q.Range)
	v.converges = v.isMapped()
	cuts := v.cuts(q)
	for i, cut := range cuts[1:] {
		for _, end := range []series.Point{{At: cuts[i]}, {At: cut, Below: true}} {
			generic := []*expr.Expr{constant}
			o.Generic = &generic
			switch s.convergesAt(o, q, end) {
			case function.No:
				return survey{Points: v.Points, divergesAt: end.At, generic: generic}
			case function.Unknown:
				v.converges = false
			}
		}
	}
	for _, root := range v.Inexact {
		if !s.principal && s.isPole(q, root) {
			v.divergesAt, v.isolated, v.generic = expr.Float64(root.At), true, []*expr.Expr{constant}
		}
	}
	return v
}

// isPole reports whether the integrand is a power, at most -1, of the function that has the simple
// root, times something that is finite and not 0 there.
func (s *solver) isPole(q integral, root roots.Root) bool {
	order := expr.Zero
	_, f := simplify.SplitFactors(breaks.Factor(s.Budget, q.f), q.X)
	isRegular := func(e *expr.Expr) bool {
		return !slices.ContainsFunc(e.Factors(), func(factor *expr.Expr) bool {
			return !root.IsRegular(factor) && !s.isUnit(factor, q)
		})
	}
	for _, factor := range f.Factors() {
		if isRegular(factor) {
			continue
		}
		if factor.Exponent().Has(q.X) || !isRegular(breaks.Factor(s.Budget, simplify.Div(factor.Base(), root.Of))) {
			return false
		}
		order = simplify.Sub(order, factor.Exponent())
	}
	return s.decide(function.GreaterEqual.Of(order, expr.One)) == function.Yes
}

// isUnit reports whether e is analytic on the whole line, and known never to be 0.
func (s *solver) isUnit(e *expr.Expr, q integral) bool {
	suspects, complete := breaks.Suspects(s.Facts, e, q.X)
	return complete && suspects == nil && s.Facts.Traits(e).Has(expr.NonZero)
}
