package trig

import (
	"math"
	"slices"
	"sync"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/integrate/trig/circle"
	"toi/internal/method"
	"toi/internal/simplify"
)

// maxViews limits the charts in which one form is tried.
const maxViews = 3

// A solver integrates the forms of one integrand with respect to its angle.
type solver struct {
	*method.Context
	integrand *expr.Expr
	variables []*circle.Variable
	halfAngle func() *circle.Variable // made only if the others may not do
}

func reduce(c *method.Context, f, x *expr.Expr) *expr.Expr {
	if _, _, ok := circle.Arguments(f, x); !ok || prefersSums(f, x) {
		return nil
	}
	f = withCommonRadicals(withDoubleAngle(f, x), x)
	angle := circle.NewCircle(c.Budget, f, x)
	if angle == nil {
		return nil
	}
	form := angle.Form(f)
	if form == nil {
		return nil
	}
	constant := expr.One
	if k, rest, ok := form.Rational(); ok {
		constant, form = k, rest
	}
	s := &solver{c, f, circle.Atlas(form), sync.OnceValue(angle.HalfAngle)}
	var found *expr.Expr
	if form.IsLaurent() {
		found = s.laurent(form)
	} else {
		found = s.general(form)
	}
	if found == nil {
		return nil
	}
	found = simplify.Mul(constant, overSlope(angle.WithPythagoras(found), angle))
	if f.Kind() != expr.Sum && isWaveProduct(f, x) {
		return algebra.Smallest(productsToSums(c, f, x), found)
	}
	return found
}

// overSlope turns an integral by the angle into one by x.
func overSlope(e *expr.Expr, angle *circle.Circle) *expr.Expr {
	var linear, others []*expr.Expr
	for _, term := range e.Terms() {
		if slices.ContainsFunc(term.Factors(), angle.X.Equal) {
			linear = append(linear, simplify.Div(term, angle.Slope))
		} else {
			others = append(others, term)
		}
	}
	return simplify.Add(append(linear, simplify.Div(simplify.Add(others...), angle.Slope))...)
}

// general integrates a form in the first of the most promising charts that succeeds. Hypergeometric
// answers vary much with the chart, and rational ones with its kind, so for those it also tries the
// charts that are nearly as cheap.
func (s *solver) general(form *circle.Form) (found *expr.Expr) {
	const nearly = 20
	var chosen *circle.View
	_, _, rational := form.Rational()
	views := circle.Views(s.variables, form, s.integrand)
	if len(views) == 0 || views[0].Cost+nearly >= form.HalfAngleCost() { // else it serves only for what others leave
		views = append(views, circle.Views([]*circle.Variable{s.halfAngle()}, form, s.integrand)...)
		slices.SortStableFunc(views, func(a, b *circle.View) int { return a.Cost - b.Cost })
	}
	for i, view := range views {
		if found == nil && i >= maxViews || found != nil && view.Cost > views[0].Cost+nearly {
			break
		}
		if found != nil && algebra.CostOf(found).Level < algebra.Gauss && (view.Kind == chosen.Kind || view.Squared || !rational) {
			continue
		}
		if better := algebra.Smallest(found, s.inView(view, s.finish)); better != found {
			found, chosen = better, view
		}
	}
	if found != nil {
		s.Bind(chosen.Kernel(circle.T), chosen.Value)
	}
	return found
}

// laurent integrates a polynomial in the six functions. Several charts do that, and the answers
// differ much in size: so it tries those of the squares on each part of one parity, and the others
// on the whole, where a power of a sum may stay unexpanded.
func (s *solver) laurent(form *circle.Form) *expr.Expr {
	parts := form.ByParity()
	inSquares := method.Sum(parts, func(part *circle.Form) *expr.Expr { return s.bestOf(part, true) })
	if inSquares == nil || len(parts) == 1 && !form.HasPowerOfSum() {
		return inSquares
	}
	return algebra.Smallest(inSquares, s.bestOf(form, false))
}

// bestOf returns the most familiar integral of a Laurent polynomial in the squared charts, or else in
// those of the others in which it is pure.
func (s *solver) bestOf(form *circle.Form, squared bool) (found *expr.Expr) {
	sin, cos := form.Orders()
	least := math.MaxInt
	for _, ch := range s.variables {
		if ch.Squared != squared {
			continue
		}
		m, _ := ch.Function()
		if m.Sin < 0 && sin >= 0 || m.Cos < 0 && cos >= 0 {
			continue // the chart would bring in poles
		}
		if squared && (m.Cos == 0 && isPoorChart(sin, cos) || m.Sin == 0 && isPoorChart(cos, sin)) {
			continue
		}
		view := ch.View(form)
		if !squared && !view.IsPure() {
			continue
		}
		if integral := s.inView(view, finisher(classical).alone); integral != nil {
			if cost := s.unfamiliarity(integral, m); cost < least {
				found, least = integral, cost
			}
		}
	}
	return found
}

// isPoorChart reports whether, of the sine and the cosine, the one with the order own is the wrong variable.
// Of an odd and an even power one substitutes the even, and of two even ones not that which lacks the pole.
func isPoorChart(own, other int) bool { return other%2 == 0 && (own%2 != 0 || other < 0) }

// unfamiliarity is the length of an answer, with extras for each function in it and for a variable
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
	cost := algebra.CostOf(answer).Length + costOfFunction*len(seen)
	if s.integrand.Find(variable.Is) == nil {
		cost += costOfStranger
	}
	return cost
}
