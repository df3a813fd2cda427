// Package transform finds Laplace, Fourier, Mellin and Hankel transforms and their inverses, convolutions
// and Fourier series.
//
// Pairs come from the tables, and are read in both directions. Rules such as shift, delay and
// differentiation bring a function to the form of a pair, and the definite integrator does the rest. No
// answer is returned that quadrature refutes.
package transform

import (
	"errors"
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/decide"
	"toi/internal/definite"
	"toi/internal/delta"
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

// A Problem is a function to be transformed.
type Problem struct {
	Budget  *budget.Budget
	Facts   *facts.Set
	Tables  *table.Set
	F, From *expr.Expr
	// To is the variable of the result. Unless it is said otherwise, F must be free of it.
	To *expr.Expr
}

// A work is the state of one transform.
type work struct {
	Problem
	notes
	step                 *method.Step
	depth                int
	shifts, integrations int          // the uses of those rules that are under way
	taken                []*expr.Expr // what a new variable must not occur in

	// The directions, each with variables of its own. Those of the Laplace transform are positive, and s is large.
	forward, backward, spectral direction
	t, s                        *expr.Expr
	origin                      *expr.Expr    // t where it may be 0, as it is in an impulse
	standIns                    [2]*expr.Expr // t and s in definite integrals

	isOneIntegral bool // the transform has no rules, so a definite integral may have all the steps
}

// notes are what an attempt leaves behind, if it succeeds.
type notes struct {
	known    *facts.Set   // the facts and the provisos
	provided []*expr.Expr // conditions on the parameters
	edges    []*expr.Expr // the Laplace integral converges for s beyond them all

	finitePart bool // a distribution at a single point was disregarded, or a divergent integral continued
	entire     bool // a formula may have removable singularities beyond the edges
	unproved   bool // only the check can confirm the result
	unchecked  bool // a part of the result holds distributions or unknown functions
}

// A direction is a transform from one variable to another, by the first of its rules that succeeds.
type direction struct {
	name     string
	from, to *expr.Expr
	rules    []rule
	tried    expr.Map[bool] // true for the functions that are under way or have failed
}

// A rule returns the transform of a function that has no constant factor, or nil.
type rule struct {
	name, source string
	try          func(w *work, f *expr.Expr) *expr.Expr
}

func newWork(p Problem, others ...*expr.Expr) *work {
	if p.Tables == nil {
		p.Tables = table.Builtin()
	}
	w := &work{Problem: p, step: new(method.Step), taken: slices.Concat([]*expr.Expr{p.F, p.From, p.To}, p.Facts.List(), others)}
	w.known = p.Facts.WithoutSymbol(p.From).WithoutSymbol(p.To)
	w.t, w.s, w.origin = w.fresh(expr.Positive), w.fresh(expr.Positive), w.fresh(expr.Real)
	w.standIns = [2]*expr.Expr{w.fresh(expr.Real), w.fresh(expr.Real)}
	w.forward = direction{name: "Laplace transform", from: w.t, to: w.s, rules: forwardRules()}
	w.backward = direction{name: "inverse Laplace transform", from: w.s, to: w.t, rules: backwardRules()}
	return w
}

func (w *work) fresh(traits expr.Traits) *expr.Expr {
	v := expr.Fresh(traits, w.taken...)
	w.taken = append(w.taken, v)
	return v
}

func (w *work) oracle() decide.Oracle { return decide.Oracle{Budget: w.Budget, Facts: w.known} }

// maxDepth bounds the rules that are under way at once, and maxNested the uses of one that may lead nowhere.
const maxDepth, maxNested = 16, 2

// apply returns the transform of f, or nil.
func (w *work) apply(d *direction, f *expr.Expr) *expr.Expr {
	constant, f := splitConstant(w.Budget, f, d.from)
	if constant.IsZero() {
		return expr.Zero
	}
	if tried, _ := d.tried.Get(f); tried || w.depth >= maxDepth {
		return nil
	}
	d.tried.Set(f, true)
	for _, r := range d.rules {
		w.Budget.Spend(f.Size())
		if value := w.attempt(d, r.name, r.source, f, func() *expr.Expr { return r.try(w, f) }); value != nil {
			d.tried.Set(f, false)
			return mul(constant, value)
		}
	}
	return nil
}

// termwise returns the sum of the transforms of several terms, or nil.
func (w *work) termwise(d *direction, terms []*expr.Expr) *expr.Expr {
	if len(terms) < 2 {
		return nil
	}
	return method.Sum(terms, func(term *expr.Expr) *expr.Expr { return w.apply(d, term) })
}

// attempt runs try as a step. If that gives nil or fails, it leaves no trace.
func (w *work) attempt(d *direction, name, source string, f *expr.Expr, try func() *expr.Expr) *expr.Expr {
	parent, before, depth := w.step, w.notes, w.depth
	step := &method.Step{Name: name, Source: source, Transform: d.name, Integrand: f, Variable: d.from}
	w.step, w.depth = step, depth+1
	defer func() {
		if w.step, w.depth = parent, depth; step.Result == nil {
			w.notes = before
		} else {
			parent.Steps = append(parent.Steps, step)
		}
	}()
	_ = fail.Tolerate(func() { step.Result = try() }, fail.Undefined) // a rule may meet a value that does not exist
	return step.Result
}

// decline abandons the attempt under way.
func decline() { fail.With(fail.Declined, "the rule does not apply") }

// assume makes a condition a proviso, unless it is known to hold. It declines if it is known not to.
func (w *work) assume(condition *expr.Expr) {
	switch op := condition.Func(); op {
	case function.Greater, function.Less, function.GreaterEqual, function.LessEqual:
		gap := sub(condition.Arg(0), condition.Arg(1))
		if gap.Has(expr.I) || gap.IsConstant() && !w.oracle().IsReal(gap) {
			decline() // complex values have no order
		}
		if op == function.Greater || op == function.Less {
			condition = w.signCondition(op, gap)
		}
	}
	switch w.oracle().Is(condition) {
	case function.No:
		decline()
	case function.Unknown:
		w.provided, w.step.Provided = append(slices.Clip(w.provided), condition), append(w.step.Provided, condition)
		w.known = w.oracle().Assuming(proviso.Relations([]*expr.Expr{condition})...).Facts
	}
}

// signCondition compares e with 0, without the factors that do not change the outcome.
func (w *work) signCondition(op *expr.Func, e *expr.Expr) *expr.Expr {
	if e.Kind() != expr.Sum && !e.IsConstant() {
		var open []*expr.Expr
		for _, f := range e.Factors() {
			if n, isInt := f.Exponent().Int(); n%2 != 0 {
				f = f.Base()
			} else if !isInt && f.Exponent().IsNumeric() {
				w.assume(function.Greater.Of(f.Base(), expr.Zero))
			}
			if !w.known.Traits(f).Has(expr.Positive) {
				open = append(open, f)
			}
		}
		if e = mul(open...); e.Coefficient().Is(expr.Negative) {
			e = neg(simplify.WithoutCoefficient(e))
		}
	}
	return proviso.Compared(op, e)
}

// sign returns that of the real e. If it is open, the sign that e is written with becomes a proviso.
func (w *work) sign(e *expr.Expr) int {
	if sign, ok := decide.Sign(w.Budget, w.known, e); ok {
		return sign
	}
	if e.IsConstant() || e.Has(expr.I) {
		decline()
	}
	if algebra.LooksNegative(w.known, e) {
		w.assume(function.Less.Of(e, expr.Zero))
		return -1
	}
	w.assume(function.Greater.Of(e, expr.Zero))
	return 1
}

// integral returns a definite integral, or nil. Its provisos on the variable v, which may be nil, are
// returned, and the others assumed.
func (w *work) integral(f, x, lo, hi, v *expr.Expr, given ...*expr.Expr) (value *expr.Expr, onV []*expr.Expr) {
	if !x.Is(expr.Real) || x.Is(expr.Positive) {
		y := w.fresh(expr.Real)
		f, x = simplify.Subst(f, x, y), y
	}
	// The integrator learns from facts, not from a variable's traits, that a parameter is positive.
	olds, news := []*expr.Expr{w.t, w.s}, w.standIns[:]
	to := func(e *expr.Expr) *expr.Expr { return simplify.SubstAll(e, olds, news) }
	f, lo, hi = to(f), to(lo), to(hi)
	for _, y := range news {
		if f.Has(y) || hi.Has(y) {
			given = append(given, function.Greater.Of(y, expr.Zero))
		}
	}
	var r definite.Result
	options := integrate.Options{Tables: w.Tables, Facts: w.oracle().Assuming(given...).Facts}
	share := min(budget.Problem, w.Budget.Left()/2)
	if w.isOneIntegral {
		share = w.Budget.Left() - budget.Search
	}
	if !w.Budget.Share(share, func() { r = definite.Integrate(w.Budget, f, x, lo, hi, options) }) || r.Outcome != integrate.Found {
		return nil, nil
	}
	for _, condition := range r.Provided {
		if condition = simplify.SubstAll(condition, news, olds); v != nil && condition.Has(v) {
			onV = append(onV, condition)
		} else {
			w.assume(condition)
		}
	}
	w.step.Steps, w.unproved = append(w.step.Steps, r.Steps...), w.unproved || !r.Verified
	return simplify.SubstAll(r.Value, news, olds), onV
}

// search runs find on the budget of one problem, and returns its value or nil.
func (w *work) search(find func() *expr.Expr) (value *expr.Expr, outcome integrate.Outcome) {
	var err error
	if !w.Budget.Share(3*budget.Problem, func() { err = fail.Catch(func() { value = find() }) }) {
		return nil, integrate.OutOfSteps
	}
	if e, ok := errors.AsType[*fail.Error](err); ok && e.Cause != fail.Declined {
		panic(e) // the problem has no meaning
	}
	if value == nil {
		return nil, integrate.Declined
	}
	return value, integrate.Found
}

// result returns a value that has had its check, in the user's variables. If that fails it returns the noun.
func (w *work) result(value, noun *expr.Expr, outcome integrate.Outcome, verdict verify.Verdict, olds, news []*expr.Expr) integrate.Result {
	if value == nil {
		return integrate.Result{Outcome: outcome, Value: noun}
	}
	if verdict == verify.Refuted || verdict == verify.Undecided && w.unproved {
		return integrate.Result{Outcome: integrate.Declined, Refuted: verdict == verify.Refuted, Value: noun}
	}
	olds, news = append(olds, w.standIns[:]...), append(news, simplify.SubstAll(expr.ListOf(w.t, w.s), olds, news).Args()...)
	shown := func(e *expr.Expr) *expr.Expr { return delta.Outward(w.Budget, simplify.SubstAll(e, olds, news), w.To) }
	w.step.Walk(func(step *method.Step) {
		if step != w.step {
			step.Integrand, step.Variable, step.Result = shown(step.Integrand), shown(step.Variable), shown(step.Result)
			if step.Provided != nil {
				step.Provided = shown(expr.ListOf(step.Provided...)).Args()
			}
			for i := range step.Bindings {
				step.Bindings[i].Value = shown(step.Bindings[i].Value)
			}
		}
	})
	var provided []*expr.Expr
	for _, condition := range w.provided {
		provided = append(provided, shown(condition))
	}
	provided = proviso.WithoutRedundant(decide.Oracle{Budget: w.Budget, Facts: w.Facts}, strengthened(provided))
	verified := verdict == verify.Verified && !w.unchecked
	return integrate.Result{Value: shown(value), Provided: provided, Verified: verified, Unchecked: w.unchecked, Steps: w.step.Steps}
}

// strengthened writes a >= b as a > b if a # b is among the conditions too.
func strengthened(conditions []*expr.Expr) []*expr.Expr {
	for i, c := range conditions {
		if c.Func() == function.GreaterEqual && slices.ContainsFunc(conditions, func(other *expr.Expr) bool {
			return other.Func() == function.NotEquals && slices.ContainsFunc(other.Args(), c.Arg(0).Equal) && slices.ContainsFunc(other.Args(), c.Arg(1).Equal)
		}) {
			conditions[i] = function.Greater.Of(c.Args()...)
		}
	}
	return conditions
}

// avoidSingularities adds the provisos that keep a function of x defined.
func (w *work) avoidSingularities(value, x *expr.Expr) {
	if len(expr.Variables(value, x)) > 1 {
		w.provided = append(w.provided, proviso.OfAntiderivative(w.oracle(), w.F, value, x, nil)...)
	}
}

// Short names for the constructors keep the formulas legible.

func add(terms ...*expr.Expr) *expr.Expr   { return simplify.Add(terms...) }
func mul(factors ...*expr.Expr) *expr.Expr { return simplify.Mul(factors...) }
func sub(a, b *expr.Expr) *expr.Expr       { return simplify.Sub(a, b) }
func div(a, b *expr.Expr) *expr.Expr       { return simplify.Div(a, b) }
func neg(e *expr.Expr) *expr.Expr          { return simplify.Neg(e) }
func exp(factors ...*expr.Expr) *expr.Expr { return simplify.Exp(mul(factors...)) }
