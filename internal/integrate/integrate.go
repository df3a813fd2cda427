// Package integrate finds antiderivatives: it tries the tables and then the methods, tidies what
// they find, and checks it. Each family of methods is a package below this one.
package integrate

import (
	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/function"
	"toi/internal/integrate/general"
	"toi/internal/integrate/risch"
	"toi/internal/integrate/tidy"
	"toi/internal/method"
	"toi/internal/simplify"
	"toi/internal/table"
	"toi/internal/verify"
)

// Mode says which means may be used.
type Mode uint8

// The modes.
const (
	// Everything uses the tables and then the algorithms.
	Everything Mode = iota
	// TablesFirst needs an entry for each term, and uses the algorithms on what entries leave over.
	TablesFirst
	// TablesOnly uses no algorithm at all.
	TablesOnly
	// ElementaryOnly begins with the Risch algorithm, and accepts no other function than the elementary ones.
	ElementaryOnly
)

// IsTablesAlone reports whether each term needs an entry.
func (m Mode) IsTablesAlone() bool { return m == TablesFirst || m == TablesOnly }

// Options are the settings of one integration. The zero value is what integrate(f, x) does.
type Options struct {
	Mode      Mode
	Tables    *table.Set // nil for the built-in ones
	Facts     *facts.Set
	Piecewise bool // work out the exceptional cases, in place of provisos
	LogAbs    bool // write log(abs(u)) for real u
}

// Outcome is how an integration ended.
type Outcome uint8

// The outcomes.
const (
	Found         Outcome = iota
	NonElementary         // it is proved that there is no elementary antiderivative
	Declined              // no entry or method gave an answer that passed the check
	OutOfSteps            // the budget was used up, or the share of a method that applies
)

// A Result is an antiderivative and what is known about it.
type Result struct {
	Outcome Outcome
	Refuted bool // it was declined because every answer found failed the check
	// Value is the antiderivative. After a miss it is the unevaluated integral, with, in the mode
	// Everything, the terms that could be done, done.
	Value    *expr.Expr
	Provided []*expr.Expr // conditions on the parameters that the facts left open
	Verified bool         // false if the check could not decide
	// Unchecked says that no check applies, since the answer holds distributions or unknown functions.
	Unchecked bool
	Steps     []*method.Step
	// Proof goes with the outcome NonElementary. With another outcome it rests on a conjecture.
	Proof *risch.Proof
}

// Antiderivative integrates f with respect to the variable x. It never returns a refuted answer.
func Antiderivative(b *budget.Budget, f, x *expr.Expr, options Options) Result {
	if options.Tables == nil {
		options.Tables = table.Builtin()
	}
	p := problem{Options: options, budget: b, x: x, driver: newDriver(options)}
	f = options.Facts.Refine(f)
	var result Result
	if options.Mode == ElementaryOnly {
		result = p.solveElementary(f)
	} else if result = p.solve(f); result.Outcome != Found {
		result = p.afterMiss(f, result)
	}
	if result.Outcome == Found && options.Piecewise {
		return p.withExceptionalCases(f, result)
	}
	return result
}

// A problem is what stays the same while one integral is worked on.
type problem struct {
	Options
	budget *budget.Budget
	x      *expr.Expr
	driver *driver
}

// solve searches without checking the steps on the way. Only if the answer is refuted does it
// search again, checking each step, so that the method at fault gives way to the next.
func (p problem) solve(f *expr.Expr) Result {
	result := p.search(f)
	if !result.Refuted {
		return result
	}
	p.driver = newDriver(p.Options)
	p.driver.checked = p.x
	if second := p.search(f); second.Outcome == Found {
		return second
	}
	return result
}

func (p problem) search(f *expr.Expr) Result {
	c := p.newContext()
	find := c.Integrate
	if p.Mode != Everything {
		find = c.Lookup
	} else if general.Comparisons(f, p.x) != nil { // any other method would let the answer jump
		find = func(f, x *expr.Expr) *expr.Expr { return c.Attempt(general.Branches, f, x) }
	}
	var found *expr.Expr
	finished := p.budget.Share(budget.Problem+budget.Trial*int64(len(f.Terms())), func() { found = find(f, p.x) })
	if !finished || found == nil && c.Starved {
		return Result{Outcome: OutOfSteps}
	}
	if found == nil {
		return Result{Outcome: Declined}
	}
	return p.finish(c, found, f)
}

func (p problem) newContext() *method.Context {
	return &method.Context{Budget: p.budget, Facts: p.Facts, Driver: p.driver}
}

// finish tidies and checks an antiderivative of f that was found in a context.
func (p problem) finish(c *method.Context, found, f *expr.Expr) Result {
	tidied := tidy.Answer(p.budget, p.Facts, found, f, p.x)
	if p.LogAbs {
		tidied = withLogAbs(tidied, p.x)
	}
	verdict := check(c, tidied, f, p.x)
	if verdict == verify.Refuted && !tidied.Equal(found) {
		tidied, verdict = found, check(c, found, f, p.x)
	}
	if verdict == verify.Refuted {
		return Result{Outcome: Declined, Refuted: true}
	}
	return Result{
		Value:    tidied,
		Provided: p.provisos(f, tidied, c.Step()),
		Verified: verdict == verify.Verified,
		Steps:    c.Step().Steps,
	}
}

// solveInPart completes a miss: it does the terms that can be done and leaves the rest unevaluated.
func (p problem) solveInPart(f *expr.Expr, miss Result) Result {
	constant, sum := simplify.SplitFactors(f, p.x)
	miss.Value, miss.Verified = p.unevaluated(f), true
	if p.Mode != Everything || sum.Kind() != expr.Sum {
		return miss
	}
	var easy, hard []*expr.Expr
	c := p.newContext()
	finished := p.budget.Share(budget.Problem, func() {
		for _, term := range sum.Args() {
			var found *expr.Expr
			if general.Comparisons(term, p.x) == nil {
				p.budget.Share(budget.Problem/4, func() { found = c.Integrate(term, p.x) })
			}
			if found != nil {
				easy = append(easy, term)
			} else {
				hard = append(hard, term)
			}
		}
	})
	if !finished || easy == nil || hard == nil {
		return miss
	}
	part := p.solve(simplify.Add(easy...))
	if part.Outcome != Found {
		return miss
	}
	part.Outcome, part.Refuted, part.Proof = miss.Outcome, miss.Refuted, miss.Proof
	part.Value = simplify.Mul(constant, simplify.Add(part.Value, p.unevaluated(simplify.Add(hard...))))
	return part
}

// unevaluated returns the integral of f as a noun, with its constant factor outside.
func (p problem) unevaluated(f *expr.Expr) *expr.Expr {
	constant, rest := simplify.SplitFactors(f, p.x)
	return simplify.Mul(constant, function.Integrate.Of(rest, p.x))
}

// withLogAbs writes log(abs(u)) for each log(u) that is a term of e, up to a constant factor.
// The atanh of a rational function is two such logarithms.
func withLogAbs(e, x *expr.Expr) *expr.Expr {
	switch constant, rest := simplify.SplitFactors(e, x); {
	case rest.Kind() == expr.Sum:
		return simplify.Mul(constant, simplify.Map(rest, func(term *expr.Expr) *expr.Expr { return withLogAbs(term, x) }))
	case rest.Func() == function.Log && rest.Arg(0).FreeOf(expr.I):
		return simplify.Mul(constant, function.Log.Of(function.Abs.Of(rest.Arg(0))))
	case rest.Func() == function.Atanh && rest.Arg(0).FreeOf(expr.I) && algebra.IsRational(rest.Arg(0), x):
		above, below := simplify.Fraction(rest.Arg(0))
		logAbs := func(u *expr.Expr) *expr.Expr {
			return simplify.Mul(constant, expr.Half, function.Log.Of(function.Abs.Of(u)))
		}
		return simplify.Sub(logAbs(simplify.Add(below, above)), logAbs(simplify.Sub(below, above)))
	}
	return e
}
