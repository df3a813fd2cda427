package trig

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/integrate/curve"
	"toi/internal/integrate/trig/base"
	"toi/internal/integrate/trig/chart"
	"toi/internal/method"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// An ending integrates the rest of a reduction, or returns nil. The integral is the expression plus
// the fraction times the weight.
type ending func(*chart.Weight, base.Rest) (*expr.Expr, poly.Frac)

func (s *solver) inView(view *chart.View, end ending) *expr.Expr {
	return method.Sum(view.Parts(), func(p chart.Part) *expr.Expr { return s.part(p, end) })
}

func (s *solver) part(p chart.Part, end ending) *expr.Expr {
	reduced := curve.HermiteReduce(p.R, p.Branches.LogDerivative(), chart.T)
	rest, ok := base.NewRest(reduced.Remainder)
	if !ok {
		return nil
	}
	if rest.IsZero() {
		return p.WriteIntegrated(reduced)
	}
	found, more := end(p.Weight, rest)
	if found == nil {
		return nil
	}
	integrated := p.WriteIntegrated(reduced)
	if !more.IsZero() {
		integrated = algebra.Smallest(simplify.Add(integrated, p.Write(more)), p.Write(reduced.Integrated(chart.T).Add(more)))
	}
	found = simplify.Add(integrated, found)
	if curve.LevelOf(found) >= curve.Gauss {
		return s.best(base.Euler(s.Context, p.Weight, p.R), found)
	}
	return found
}

// only returns the ending that uses one finisher, in the chart at hand.
func (s *solver) only(finisher base.Finisher) ending {
	return func(w *chart.Weight, rest base.Rest) (*expr.Expr, poly.Frac) {
		if found, left := finisher(s.Context, w, rest); left.IsZero() {
			return found, left.Integrated
		}
		return nil, poly.Frac{}
	}
}

// finish is the ending that tries each finisher, from the simplest functions up, first in the chart
// at hand and then in the others.
func (s *solver) finish(w *chart.Weight, rest base.Rest) (*expr.Expr, poly.Frac) {
	finishers := []base.Finisher{base.Classical}
	if !w.IsRational() {
		finishers = append(finishers, base.Gauss, base.Appell, base.ComplexAppell)
	}
	if w.Branches.Order() == 0 { // a symbolic exponent
		finishers = finishers[1:]
	}
	var terms []*expr.Expr
	var integrated poly.Frac
	for _, finisher := range finishers {
		found, left := finisher(s.Context, w, rest)
		terms, integrated = append(terms, found), integrated.Add(left.Integrated)
		if left.IsZero() {
			return simplify.Add(terms...), integrated
		}
		if found = s.elsewhere(w, left, finisher); found != nil {
			return simplify.Add(append(terms, found)...), integrated
		}
		rest = left
	}
	return nil, poly.Frac{}
}

// elsewhere integrates the rest of a reduction in another chart.
func (s *solver) elsewhere(w *chart.Weight, rest base.Rest, finisher base.Finisher) *expr.Expr {
	if w.IsHalfAngle() || w.Kind == chart.Exponential {
		return nil
	}
	form := w.Form(rest.Frac())
	others := slices.DeleteFunc(slices.Clone(s.charts), func(ch *chart.Chart) bool { return ch == w.Chart })
	views := chart.Views(others, form, s.integrand)
	slices.SortStableFunc(views, func(a, b *chart.View) int { return a.Difficulty - b.Difficulty })
	for i, view := range views {
		if i >= maxViews && !view.IsHalfAngle() {
			continue
		}
		if found := s.inView(view, s.only(finisher)); found != nil {
			return found
		}
	}
	return nil
}
