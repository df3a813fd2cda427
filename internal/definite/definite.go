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
	"toi/internal/decide"
	"toi/internal/definite/breaks"
	"toi/internal/definite/closed"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/method"
	"toi/internal/proviso"
	"toi/internal/simplify"
	"toi/internal/table"
	"toi/internal/verify"
)

// The shares of the budget: for one case of the signs of the parameters, and for all of them.
const caseSteps, totalSteps = budget.Problem * 3 / 2, budget.Command

// A Result is the outcome of an integration. Unless that is Found, Value holds an unevaluated integral.
type Result struct {
	integrate.Result
	// DivergesAt is nil, or a point at which the integral diverges for all the parameters that Provided allows.
	DivergesAt *expr.Expr
	unsampled  bool // no values were found that the facts allow, so there may be none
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
	p := newProblem(b, asked, options)
	if !x.Is(expr.Real) && (!algebra.IsPolynomial(f, x) || slices.ContainsFunc([]*expr.Expr{expr.Inf, expr.Minf}, expr.ListOf(lo, hi).Has)) {
		var ok bool
		if p, ok = p.alongLine(); !ok {
			return Result{Result: integrate.Result{Outcome: integrate.Declined, Value: asked.noun()}}
		}
	}
	result := miss(integrate.OutOfSteps)
	b.Share(totalSteps, func() { result = p.withNamedExtremes() })
	if result.Outcome == integrate.Found {
		return result
	}
	if result.Value = asked.noun(); result.DivergesAt != nil {
		if p.line.point != nil {
			result.DivergesAt = simplify.Expand(b, simplify.Subst(p.line.point, p.X, result.DivergesAt))
		}
		return result
	}
	if result.Provided = nil; options.Mode == integrate.Everything && f.Kind() == expr.Sum && p.X == x {
		b.Share(caseSteps, func() { result = p.inPart(result) })
	}
	return result
}

func newProblem(b *budget.Budget, q integral, options integrate.Options) problem {
	if x := q.X; q.Lo.Has(x) || q.Hi.Has(x) || slices.ContainsFunc(options.Facts.List(), func(fact *expr.Expr) bool { return fact.Has(x) }) {
		q.X = expr.Fresh(x.Traits()&expr.Real, append([]*expr.Expr{q.f, q.Lo, q.Hi}, options.Facts.List()...)...)
		q.f = simplify.Subst(q.f, x, q.X)
	}
	if options.Tables == nil {
		options.Tables = table.Builtin()
	}
	p := problem{budget: b, options: options, integral: q.of(function.WithSteps(q.f, q.X)), known: options.Facts, questions: maxQuestions, piecewise: options.Piecewise}
	p.options.Piecewise, p.options.LogAbs = false, false
	return p
}

// Diverges returns a point at which the integral is proved to diverge for all the parameters that the facts allow, or nil.
func Diverges(b *budget.Budget, f, x, lo, hi *expr.Expr, known *facts.Set) (at *expr.Expr) {
	s := &solver{Context: &method.Context{Budget: b, Facts: known}}
	b.Share(caseSteps, func() {
		_ = fail.Tolerate(func() { at = s.survey(integral{f, breaks.Range{X: x, Lo: lo, Hi: hi}}).divergesAt }) // else nothing is proved
	})
	return at
}

// inPart takes out of an unevaluated integral the terms that have a value without a proviso.
func (p problem) inPart(whole Result) Result {
	var values, rest []*expr.Expr
	whole.Verified = true
	for _, term := range p.f.Terms() {
		part, result := p, miss(integrate.OutOfSteps)
		part.f = term
		p.budget.Share(p.budget.Left()/4, func() { result = part.answer() })
		if result.Outcome != integrate.Found || len(result.Provided) > 0 || !result.Verified {
			rest = append(rest, term)
			continue
		}
		values, whole.Steps = append(values, result.Value), append(whole.Steps, result.Steps...)
	}
	if whole.Value = simplify.Add(values...); rest == nil {
		whole.Outcome = integrate.Found
	} else {
		whole.Value = simplify.Add(whole.Value, p.of(simplify.Add(rest...)).noun())
	}
	return whole
}

func miss(outcome integrate.Outcome) Result {
	return Result{Result: integrate.Result{Outcome: outcome}}
}

// A problem is an integral under some facts.
type problem struct {
	budget  *budget.Budget
	options integrate.Options
	integral
	known     *facts.Set
	questions int // those that may still be asked
	// confirming says that the value is only compared with another, and so needs no quadrature once proved.
	confirming bool
	piecewise  bool // exceptional cases are to be worked out
	principal  bool // Cauchy's principal value is sought
	line       line
}

func (p problem) oracle() decide.Oracle { return decide.Oracle{Budget: p.budget, Facts: p.known} }

func (p problem) assuming(conditions []*expr.Expr) problem {
	p.known = p.oracle().Assuming(proviso.Relations(conditions)...).Facts
	return p
}

// solve works out a single case. It may be abandoned with a question.
func (p problem) solve() Result {
	s := &solver{Context: &method.Context{Budget: p.budget, Facts: p.known}, options: p.options, parameters: p.parameters(), mayAsk: p.questions > 0}
	s.principal, s.line = p.principal, p.line
	q, result := p.of(confluent(p.known.Refine(p.f))), miss(integrate.OutOfSteps)
	var found survey
	var value *expr.Expr
	p.budget.Share(caseSteps, func() {
		_ = fail.Tolerate(func() { // a failure is a miss
			if found = s.survey(q); found.divergesAt == nil && (algebra.IsPolynomial(q.f, q.X) || s.oracle().IsReal(q.Lo) && s.oracle().IsReal(q.Hi)) {
				value = s.integrate(q)
			}
		})
		result = miss(integrate.Declined)
	})
	numerical := s.numerical(q, found)
	switch {
	case found.divergesAt != nil && (found.isolated || !verify.Converges(p.budget, numerical, p.known)):
		result.DivergesAt = found.divergesAt
		result.Provided = slices.DeleteFunc(proviso.OfValue(p.oracle(), expr.One, found.generic), func(c *expr.Expr) bool {
			return c.Arg(0).IsVariable() && c.Arg(1).IsZero() && slices.ContainsFunc(q.f.Factors(), func(f *expr.Expr) bool { return f.Base().Equal(c.Arg(0)) })
		})
	case value != nil:
		result = s.finished(value)
		s.unproved = s.unproved || !found.converges // limits at an unexamined pole may cancel
		if p.confirming && !s.unproved {
			break
		}
		known := p.assuming(result.Provided).known
		verdict := verify.Definite(p.budget, result.Value, numerical, known).Verdict
		if result.Verified = verdict == verify.Verified; verdict == verify.Refuted || !result.Verified && s.unproved {
			result = miss(integrate.Declined)
			result.Refuted = true
			return result
		}
		result.unsampled = !result.Verified && !numerical.HasPoints(p.budget, known)
	}
	return result
}

// finished shortens a value, and gathers its steps and their provisos.
func (s *solver) finished(value *expr.Expr) Result {
	var provided []*expr.Expr
	s.Step().Walk(func(step *method.Step) { provided = append(provided, step.Provided...) })
	value = closed.Form(s.oracle().Assuming(proviso.Relations(provided)...), value)
	return Result{Result: integrate.Result{Value: value, Provided: provided, Steps: s.Step().Steps}}
}
