package trig

import (
	"cmp"
	"slices"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate/hermite"
	"toi/internal/integrate/trig/base"
	"toi/internal/integrate/trig/chart"
	"toi/internal/method"
	"toi/internal/simplify"
)

// maxViews limits the charts in which one form is tried.
const maxViews = 3

// A solver integrates the forms of one integrand with respect to its angle.
type solver struct {
	*method.Context
	integrand *expr.Expr
	charts    []*chart.Chart
}

func reduce(c *method.Context, f, x *expr.Expr) *expr.Expr {
	if _, _, ok := chart.Arguments(f, x); !ok || prefersSums(f, x) {
		return nil
	}
	f = withDoubleAngle(f, x)
	circle := chart.NewCircle(c.Budget, f, x)
	if circle == nil {
		return nil
	}
	form := circle.Form(f)
	if form == nil {
		return nil
	}
	constant := expr.One
	if k, rest, ok := form.Rational(); ok {
		constant, form = k, rest
	}
	s := &solver{c, f, chart.Atlas(form)}
	var found *expr.Expr
	if form.IsLaurent() {
		found = s.laurent(form)
	} else {
		found = s.general(form)
	}
	if found == nil {
		return nil
	}
	found = simplify.Mul(constant, overSlope(found, circle))
	if f.Kind() != expr.Sum && isWaveProduct(f, x) {
		return s.best(productsToSums(c, f, x), found)
	}
	return found
}

// overSlope turns an integral by the angle into one by x.
func overSlope(e *expr.Expr, circle *chart.Circle) *expr.Expr {
	var linear, others []*expr.Expr
	for _, term := range e.Terms() {
		if slices.ContainsFunc(term.Factors(), circle.X.Equal) {
			linear = append(linear, simplify.Div(term, circle.Slope))
		} else {
			others = append(others, term)
		}
	}
	return simplify.Add(append(linear, simplify.Div(simplify.Add(others...), circle.Slope))...)
}

// general integrates a form in the first of the most promising charts that succeeds. Hypergeometric
// answers vary much with the chart, so for those it also tries the charts that are nearly as cheap.
func (s *solver) general(form *chart.Form) (found *expr.Expr) {
	const nearly = 12
	var chosen *chart.View
	views := chart.Views(s.charts, form, s.integrand)
	for i, view := range views {
		if found == nil && i >= maxViews || found != nil && (level(found) == 0 || view.Cost > views[0].Cost+nearly) {
			break
		}
		if better := s.best(found, s.inView(view, s.finish)); better != found {
			found, chosen = better, view
		}
	}
	if found != nil {
		s.Bind(chosen.Kernel(chart.T), chosen.Value)
	}
	return found
}

// laurent integrates a polynomial in the six functions. Several charts do that, and the answers
// differ much in size: so it tries those of the squares on each part of one parity, and the others
// on the whole, where a power of a sum may stay unexpanded.
func (s *solver) laurent(form *chart.Form) *expr.Expr {
	var terms []*expr.Expr
	for _, part := range form.ByParity() {
		term := s.bestOf(part, func(v *chart.View) bool { return v.Squared })
		if term == nil {
			return nil
		}
		terms = append(terms, term)
	}
	return s.best(simplify.Add(terms...), s.bestOf(form, func(v *chart.View) bool { return !v.Squared && v.IsPure() && form.HasSum() }))
}

// bestOf returns the best integral of a Laurent polynomial in the admitted views.
func (s *solver) bestOf(form *chart.Form, admit func(*chart.View) bool) (found *expr.Expr) {
	sin, cos := form.Orders()
	for _, ch := range s.charts {
		if m, _ := ch.Function(); m.Sin < 0 && sin >= 0 || m.Cos < 0 && cos >= 0 {
			continue // the chart would bring in poles
		}
		if view := ch.View(form); admit(view) {
			found = s.best(found, s.inView(view, s.only(base.Classical)))
		}
	}
	return found
}

// An ending integrates the rest of a reduction, or returns nil.
type ending func(*chart.Weight, base.Rest) *expr.Expr

func (s *solver) inView(view *chart.View, end ending) *expr.Expr {
	var terms []*expr.Expr
	for _, part := range view.Parts() {
		term := s.part(part, end)
		if term == nil {
			return nil
		}
		terms = append(terms, term)
	}
	return simplify.Add(terms...)
}

func (s *solver) part(p chart.Part, end ending) *expr.Expr {
	reduced := hermite.Reduce(p.R, p.LogDerivative(), chart.T)
	rest, ok := base.NewRest(reduced.Remainder)
	if !ok {
		return nil
	}
	if rest.IsZero() {
		return p.WriteIntegrated(reduced)
	}
	found := end(p.Weight, rest)
	if found == nil {
		return nil
	}
	found = simplify.Add(p.WriteIntegrated(reduced), found)
	if level(found) > 0 {
		return s.best(base.Euler(s.Context, p.Weight, p.R), found)
	}
	return found
}

// only returns the ending that uses one finisher, in the chart at hand.
func (s *solver) only(finisher base.Finisher) ending {
	return func(w *chart.Weight, rest base.Rest) *expr.Expr {
		if found, left := finisher(s.Context, w, rest); left.IsZero() {
			return found
		}
		return nil
	}
}

// finish is the ending that tries each finisher, from the simplest functions up, first in the chart
// at hand and then in the others.
func (s *solver) finish(w *chart.Weight, rest base.Rest) *expr.Expr {
	finishers := []base.Finisher{base.Classical}
	if !w.IsRational() {
		finishers = append(finishers, base.Hypergeometric(false, false), base.Hypergeometric(true, false), base.Hypergeometric(true, true))
	}
	var terms []*expr.Expr
	for i, finisher := range finishers {
		if i == 0 && w.Order() == 0 {
			continue
		}
		var found *expr.Expr
		if found, rest = finisher(s.Context, w, rest); rest.IsZero() {
			return simplify.Add(append(terms, found)...)
		}
		terms = append(terms, found)
		if found = s.elsewhere(w, rest, finisher); found != nil {
			return simplify.Add(append(terms, found)...)
		}
	}
	return nil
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

// level is 2 if e holds Appell's function, 1 if it holds Gauss's, and otherwise 0.
func level(e *expr.Expr) (n int) {
	e.Walk(func(node *expr.Expr) bool {
		switch node.Func() {
		case function.AppellF1:
			n = 2
		case function.Hypergeometric:
			n = max(n, 1)
		}
		return true
	})
	return n
}

// best returns the answer with the simpler functions, or else one that needs no %i, or else the
// smaller one. Either may be nil.
func (s *solver) best(a, b *expr.Expr) *expr.Expr {
	if a == nil || b == nil {
		return cmp.Or(a, b)
	}
	rank := func(e *expr.Expr) int {
		if e.Has(expr.I) && s.integrand.FreeOf(expr.I) {
			return 2*level(e) + 1
		}
		return 2 * level(e)
	}
	if cmp.Or(rank(b)-rank(a), b.Size()-a.Size()) < 0 {
		return b
	}
	return a
}
