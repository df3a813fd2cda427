// Package continuous makes an antiderivative fit for F(b) - F(a): without a jump, and with a value,
// wherever the integrand is real and bounded.
//
// The places at which an answer is not analytic are found exactly where that can be done, and each is
// examined numerically. A defect is removed by another form of the answer, or else by a step whose height
// is a difference of limits. The defects that remain are reported.
package continuous

import (
	"slices"

	"toi/internal/budget"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/integrate"
	"toi/internal/method"
	"toi/internal/proviso"
	"toi/internal/simplify"
	"toi/internal/verify"
)

// Options are the settings of one integration.
type Options struct {
	integrate.Options
	AnySize bool // remove the defects however much longer that makes the answer, and try harder
}

// A Result is an antiderivative and where it fails to be continuous.
type Result struct {
	integrate.Result
	// Jumps are equations for the places at which it jumps or has no value, though the integrand is
	// bounded. In them [Turn] is any integer.
	Jumps []*expr.Expr
	// Doubtful says that at some of them it is only not known to be continuous.
	Doubtful bool
	// MayBeMended says that an answer was passed over for its length or its cost, as with AnySize it is not.
	MayBeMended bool
}

// Turn counts the periods in the equation for a place.
var Turn = expr.Sym("%n")

// Antiderivative integrates f with respect to x. An answer from the tables alone keeps its form.
func Antiderivative(b *budget.Budget, f, x *expr.Expr, options Options) Result {
	found, p := integrate.Antiderivative(b, f, x, options.Options), newProblem(b, f, x, options)
	if found.Outcome == integrate.Declined && options.Mode == integrate.Everything {
		p.try(budget.Problem, func() { found = p.byCases(found) })
	}
	return p.finish(found, !options.Mode.IsTablesAlone())
}

// Examine says where an antiderivative that was found by other means jumps, and leaves it as it is.
func Examine(b *budget.Budget, f, x *expr.Expr, found integrate.Result, options integrate.Options) Result {
	return newProblem(b, f, x, Options{Options: options}).finish(found, false)
}

func newProblem(b *budget.Budget, f, x *expr.Expr, options Options) *problem {
	f = options.Facts.Refine(f)
	_, varying := simplify.SplitFactors(f, x)
	return &problem{
		Oracle: decide.Oracle{Budget: b, Facts: options.Facts}, f: f, x: x, options: options,
		hasParameters: len(expr.Variables(varying, x)) > 1,
	}
}

func (p *problem) finish(found integrate.Result, mayChange bool) Result {
	r := Result{Result: found}
	if r.Outcome != integrate.Found {
		return r
	}
	p.Oracle = p.Assuming(proviso.Relations(r.Provided)...)
	first := draft{value: r.Value}
	p.isLong = r.Value.Size() > fewLines
	if p.try(budget.Algorithm, func() { first = p.survey(r.Value) }); first.defects == nil {
		return r
	}
	best := first
	if mayChange {
		best, r.MayBeMended = p.repair(first)
	}
	r.Doubtful = slices.ContainsFunc(best.defects, func(at defect) bool { return at.isDoubt })
	if r.Jumps = p.equations(best.defects); best.value != r.Value {
		r.Value = best.value
		r.Steps = append(r.Steps, &method.Step{
			Name: "continuity", Source: "antiderivatives differ by a constant between the places where one jumps",
			Integrand: p.f, Variable: p.x, Result: best.value,
		})
	}
	return r
}

// A problem is what stays the same while one antiderivative is worked on.
type problem struct {
	decide.Oracle
	f, x          *expr.Expr
	options       Options
	hasParameters bool

	isLong    bool // the answer is past reading
	isStarved bool // some work ran out of steps
	sample    *sample
	corners   []place           // those of all drafts
	located   expr.Map[[]place] // by the suspect and the period
}

// try runs work that the answer can do without.
func (p *problem) try(steps int64, work func()) {
	p.isStarved = !p.Budget.Share(steps, func() { _ = fail.Tolerate(work, fail.Undefined) }) || p.isStarved
}

// share is the budget for one attempt at a repair.
func (p *problem) share() int64 {
	switch {
	case p.options.AnySize:
		return budget.Proof
	case p.hasParameters || p.isLong:
		return budget.Trial
	}
	return budget.Search
}

// isFrugal reports whether costly work is to be left out. With parameters it seldom leads to an answer that fits.
func (p *problem) isFrugal() bool { return p.hasParameters && !p.options.AnySize }

func (p *problem) isAntiderivative(e *expr.Expr) bool {
	return verify.Antiderivative(p.Budget, e, p.f, p.x, p.Facts).Verdict == verify.Verified
}
