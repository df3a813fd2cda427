package definite

import (
	"math/cmplx"
	"slices"

	"toi/internal/algebra"
	"toi/internal/approx"
	"toi/internal/calculus/series"
	"toi/internal/definite/breaks"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// A survey is what the integrand alone tells of an integral.
type survey struct {
	breaks.Points
	reversed   bool // the limits are known to be in decreasing order
	converges  bool
	divergesAt *expr.Expr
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
// order of the limits does not matter.
func (s *solver) isSmooth(e *expr.Expr, r breaks.Range) bool {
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
		return survey{Points: breaks.Points{Complete: true, Proved: true}, converges: true}
	}
	if o.Compare(q.Lo, q.Hi) > 0 {
		v = s.survey(q.between(q.Hi, q.Lo))
		v.reversed = true
		return v
	}
	v.Points = breaks.Find(o, q.f, q.Range)
	v.converges = v.isMapped()
	cuts := v.cuts(q)
	for i, cut := range cuts[1:] {
		for _, end := range []series.Point{{At: cuts[i]}, {At: cut, Below: true}} {
			switch series.Integrable(o, q.f, q.X, end) {
			case function.No:
				return survey{Points: v.Points, divergesAt: end.At}
			case function.Unknown:
				v.converges = false
			}
		}
	}
	for _, root := range v.Inexact {
		if s.isPole(q, root) {
			v.divergesAt = expr.Float64(root.At)
		}
	}
	return v
}

// isPole reports whether the integrand is a power, at most -1, of a polynomial or analytic expression
// with the given root, times something that is neither small nor large there.
func (s *solver) isPole(q integral, root breaks.Root) bool {
	size := func(e *expr.Expr) float64 {
		v, ok := approx.Value(s.Budget, e, approx.Point{q.X.Name(): complex(root.At, 0)})
		if !ok {
			return 0
		}
		return cmplx.Abs(v.Mid)
	}
	poles, rest := simplify.Partition(algebra.Factor(s.Budget, q.f), func(factor *expr.Expr) bool {
		if p, ok := factor.Exponent().Float64(); !ok || p > -1 || size(factor.Base()) > 1e-7 {
			return false
		}
		inner := breaks.Find(s.oracle().Closed(), factor.Base(), q.Range)
		return inner.Complete && inner.Inexact == nil
	})
	return !poles.IsOne() && len(q.parameters()) == 0 && size(rest) > 1e-4
}
