// Package definite evaluates definite integrals.
//
// It first surveys the integrand: where it is singular, and whether the integral converges there.
// Then it tries the tables, an antiderivative taken piece by piece, and methods that bring the
// integral to a table's form. Whenever that needs the sign of a parameter which the facts leave
// open, both signs are worked out. No value is returned that quadrature refutes.
package definite

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/calculus/inquiry"
	"toi/internal/definite/breaks"
	"toi/internal/definite/closed"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/method"
	"toi/internal/simplify"
	"toi/internal/table"
	"toi/internal/verify"
)

// The shares of the budget: for one case of the signs of the parameters, and for all of them.
const caseSteps, totalSteps = 16_000_000, 40_000_000

// A Result is the outcome of an integration. Unless that is Found, Value is the unevaluated integral.
type Result struct {
	integrate.Result
	// DivergesAt is nil, or a point at which the integral diverges whatever its parameters are.
	DivergesAt *expr.Expr
}

// An integral is that of f over a range, whose ends need not be in order.
type integral struct {
	f *expr.Expr
	breaks.Range
}

func (q integral) of(f *expr.Expr) integral { return integral{f, q.Range} }

func (q integral) between(lo, hi *expr.Expr) integral {
	return integral{q.f, breaks.Range{X: q.X, Lo: lo, Hi: hi}}
}

func (q integral) spans(lo, hi *expr.Expr) bool { return q.Lo.Equal(lo) && q.Hi.Equal(hi) }

// at returns the integrand at another value of the variable.
func (q integral) at(value *expr.Expr) *expr.Expr { return simplify.Subst(q.f, q.X, value) }

func (q integral) noun() *expr.Expr { return function.Integrate.Of(q.f, q.X, q.Lo, q.Hi) }

func (q integral) parameters() []*expr.Expr {
	return slices.DeleteFunc(expr.Variables(q.f, q.Lo, q.Hi), q.X.Equal)
}

// Integrate integrates f with respect to x from lo to hi, which may be inf or minf.
func Integrate(b *budget.Budget, f, x, lo, hi *expr.Expr, options integrate.Options) Result {
	asked := integral{f, breaks.Range{X: x, Lo: lo, Hi: hi}}
	q := asked
	if lo.Has(x) || hi.Has(x) || slices.ContainsFunc(options.Facts.List(), func(fact *expr.Expr) bool { return fact.Has(x) }) {
		q.X = expr.Fresh(expr.Real, append([]*expr.Expr{f, lo, hi}, options.Facts.List()...)...)
		q.f = asked.at(q.X)
	}
	if options.Tables == nil {
		options.Tables = table.Builtin()
	}
	options.Piecewise, options.LogAbs = false, false
	p := problem{b, options, q}
	result := miss(integrate.OutOfSteps)
	b.Share(totalSteps, func() { result = p.explore(options.Facts, maxQuestions) })
	if result.Outcome != integrate.Found {
		result.Value, result.Provided = asked.noun(), nil
	}
	result.Provided = withoutRedundant(options.Facts, result.Provided)
	return result
}

func miss(outcome integrate.Outcome) Result {
	return Result{Result: integrate.Result{Outcome: outcome}}
}

// A problem is what stays the same from one case to the next.
type problem struct {
	budget  *budget.Budget
	options integrate.Options
	integral
}

// solve works out the case in which the facts hold. It may be abandoned with a question if mayAsk is set.
func (p problem) solve(known *facts.Set, mayAsk bool) Result {
	s := &solver{Context: &method.Context{Budget: p.budget, Facts: known}, options: p.options, parameters: p.parameters(), mayAsk: mayAsk}
	q, result := p.of(known.Refine(p.f)), miss(integrate.OutOfSteps)
	var found survey
	var value *expr.Expr
	p.budget.Share(caseSteps, func() {
		_ = fail.Catch(func() { // a failure is a miss
			if found = s.survey(q); found.divergesAt == nil && (algebra.IsPolynomial(q.f, q.X) || s.oracle().IsReal(q.Lo) && s.oracle().IsReal(q.Hi)) {
				value = s.integrate(q)
			}
		})
		result = miss(integrate.Declined)
	})
	numerical := verify.Integral{F: q.f, X: q.X, Cuts: found.cuts(q)}
	switch {
	case found.divergesAt != nil && (p.options.Mode == integrate.Everything) && !verify.Converges(p.budget, numerical, known):
		result.DivergesAt = found.divergesAt
	case value != nil:
		result = s.checked(value, numerical)
	}
	return result
}

// checked shortens a value and compares it with quadrature.
func (s *solver) checked(value *expr.Expr, numerical verify.Integral) Result {
	var provided []*expr.Expr
	s.Step().Walk(func(step *method.Step) { provided = append(provided, step.Provided...) })
	o := inquiry.Oracle{Budget: s.Budget, Facts: s.Facts}
	for _, condition := range provided {
		if condition.Func().Notation == expr.Relation {
			o = o.Assuming(condition)
		}
	}
	value = closed.Form(o, value)
	verdict := verify.Definite(s.Budget, value, numerical, o.Facts).Verdict
	if verdict == verify.Refuted || verdict == verify.Undecided && s.unproved {
		return miss(integrate.Refuted)
	}
	return Result{Result: integrate.Result{
		Value: value, Provided: s.needed(provided, value), Verified: verdict == verify.Verified, Steps: s.Step().Steps,
	}}
}

// needed drops each condition a # 0 for a bare parameter that the value divides by.
func (s *solver) needed(conditions []*expr.Expr, value *expr.Expr) []*expr.Expr {
	return slices.DeleteFunc(conditions, func(c *expr.Expr) bool {
		return c.Func() == function.NotEquals && c.Arg(0).IsVariable() && c.Arg(1).IsZero() && dividesBy(value, c.Arg(0))
	})
}

func dividesBy(e, v *expr.Expr) bool {
	return e.Has(v) && fail.Catch(func() { simplify.Subst(e, v, expr.Zero) }) != nil
}
