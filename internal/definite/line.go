package definite

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/definite/breaks"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/method"
	"toi/internal/simplify"
)

// A line is the path of an integral by a complex variable.
type line struct {
	point *expr.Expr // in terms of the real variable that runs along it
	// slope is the derivative of antiderivative by that variable. Both are nil if none is known.
	slope, antiderivative *expr.Expr
}

// Ray writes a limit as start + direction*inf. The direction is 0 for a finite one, and nil if the limit has
// no such form.
func Ray(b *budget.Budget, limit *expr.Expr) (start, direction *expr.Expr) {
	far := expr.Fresh(expr.Positive, limit)
	limit = simplify.SubstAll(limit, []*expr.Expr{expr.Inf, expr.Minf}, []*expr.Expr{far, simplify.Neg(far)})
	if limit.FreeOf(far) {
		return limit, expr.Zero
	}
	start, direction, _ = algebra.Linear(b, limit, far)
	return start, direction
}

// alongLine returns the problem by a real variable that runs along the straight line between the limits.
// It reports false if two infinite limits are not the ends of one line.
func (p problem) alongLine() (problem, bool) {
	t := expr.Fresh(expr.Real, append([]*expr.Expr{p.f, p.Lo, p.Hi}, p.known.List()...)...)
	start, back := Ray(p.budget, p.Lo)
	end, forth := Ray(p.budget, p.Hi)
	step, r := simplify.Sub(end, start), breaks.Range{X: t, Lo: expr.Zero, Hi: expr.One}
	switch {
	case back.IsZero() && forth.IsZero():
	case back.IsZero():
		step, r.Hi = forth, expr.Inf
	case forth.IsZero():
		start, step, r.Lo, r.Hi = end, simplify.Neg(back), expr.Minf, expr.Zero
	case step.IsZero() && simplify.Div(forth, back).Is(expr.Negative):
		step, r.Lo, r.Hi = forth, expr.Minf, expr.Inf
	default:
		return p, false
	}
	p.line.point = simplify.Add(start, simplify.Mul(step, t))
	f := function.WithSteps(simplify.Mul(step, p.at(p.line.point)), t)
	p.budget.Share(2*budget.Search, func() {
		if found := integrate.Antiderivative(p.budget, p.f, p.X, p.options); found.Verified && found.Outcome == integrate.Found && len(found.Provided) == 0 && isAnalytic(p.f) {
			p.line.slope, p.line.antiderivative = p.known.Refine(f), p.of(found.Value).at(p.line.point)
		}
	})
	p.integral = integral{f, r}
	return p, true
}

func isAnalytic(e *expr.Expr) bool {
	others := []*expr.Func{function.Conjugate, function.Realpart, function.Imagpart, function.If}
	return e.Find(func(part *expr.Expr) bool { return breaks.IsPiecewise(part) || slices.Contains(others, part.Func()) }) == nil
}

// byComplexAntiderivative follows an antiderivative by the complex variable along the line.
func (s *solver) byComplexAntiderivative(q integral) *expr.Expr {
	if s.line.slope == nil {
		return nil
	}
	constant, f := simplify.SplitFactors(s.line.slope, q.X)
	if !f.Equal(q.f) || !s.converges(q) || s.survey(q).Exact != nil {
		return nil
	}
	s.unproved = true // it was checked on the real axis
	return method.Times(simplify.Inv(constant), s.increase(s.line.antiderivative, q.Range))
}
