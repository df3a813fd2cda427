package trig

import (
	"cmp"
	"math"
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate/hermite"
	"toi/internal/integrate/trig/base"
	"toi/internal/integrate/trig/chart"
	"toi/internal/method"
	"toi/internal/poly"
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
	f = withCommonRadicals(withDoubleAngle(f, x), x)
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
// answers vary much with the chart, and rational ones with its kind, so for those it also tries the
// charts that are nearly as cheap.
func (s *solver) general(form *chart.Form) (found *expr.Expr) {
	const nearly = 20
	var chosen *chart.View
	_, _, rational := form.Rational()
	views := chart.Views(s.charts, form, s.integrand)
	for i, view := range views {
		if found == nil && i >= maxViews || found != nil && view.Cost > views[0].Cost+nearly {
			break
		}
		if found != nil && level(found) == 0 && (view.Kind == chosen.Kind || view.Squared || !rational) {
			continue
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
	inSquares := method.Sum(form.ByParity(), func(part *chart.Form) *expr.Expr {
		return s.bestOf(part, func(v *chart.View) bool { return v.Squared })
	})
	if inSquares == nil {
		return nil
	}
	return s.best(inSquares, s.bestOf(form, func(v *chart.View) bool { return !v.Squared && v.IsPure() && form.HasSum() }))
}

// bestOf returns the most familiar integral of a Laurent polynomial in the admitted views.
func (s *solver) bestOf(form *chart.Form, admit func(*chart.View) bool) (found *expr.Expr) {
	sin, cos := form.Orders()
	least := math.MaxInt
	for _, ch := range s.charts {
		m, _ := ch.Function()
		if m.Sin < 0 && sin >= 0 || m.Cos < 0 && cos >= 0 {
			continue // the chart would bring in poles
		}
		view := ch.View(form)
		if !admit(view) {
			continue
		}
		if integral := s.inView(view, s.only(base.Classical)); integral != nil {
			if cost := s.unfamiliarity(integral, m); cost < least {
				found, least = integral, cost
			}
		}
	}
	return found
}

// unfamiliarity is the size of an answer, with extras for each function in it and for a variable
// that the integrand lacks: cos(x)^3/3 - cos(x) is preferred to -cos(x)*(sin(x)^2+2)/3.
func (s *solver) unfamiliarity(answer *expr.Expr, variable trigform.Monomial) int {
	const costOfFunction, costOfStranger = 8, 3
	var seen []*expr.Func
	answer.Walk(func(e *expr.Expr) bool {
		if trigform.IsCall(e) && !slices.Contains(seen, e.Func()) {
			seen = append(seen, e.Func())
		}
		return true
	})
	cost := answer.Size() + costOfFunction*len(seen)
	if s.integrand.FreeOf(variable.Expr()) {
		cost += costOfStranger
	}
	return cost
}

// An ending integrates the rest of a reduction, or returns nil. The integral is the expression plus
// the fraction times the weight.
type ending func(*chart.Weight, base.Rest) (*expr.Expr, poly.Frac)

func (s *solver) inView(view *chart.View, end ending) *expr.Expr {
	return method.Sum(view.Parts(), func(p chart.Part) *expr.Expr { return s.part(p, end) })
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
	found, more := end(p.Weight, rest)
	if found == nil {
		return nil
	}
	integrated := p.WriteIntegrated(reduced)
	if !more.IsZero() {
		integrated = algebra.Smallest(simplify.Add(integrated, p.Write(more)), p.Write(reduced.Integrated(chart.T).Add(more)))
	}
	found = simplify.Add(integrated, found)
	if level(found) > 0 {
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
		finishers = append(finishers, base.Hypergeometric(false, false), base.Hypergeometric(true, false), base.Hypergeometric(true, true))
	}
	if w.Order() == 0 { // a symbolic exponent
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
