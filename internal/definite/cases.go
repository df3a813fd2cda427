package definite

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/calculus/inquiry"
	"toi/internal/definite/breaks"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/simplify"
)

// maxQuestions bounds the signs that one case may assume.
const maxQuestions = 5

// explore solves the problem, and if that raises a question, for each answer to it.
func (p problem) explore(known *facts.Set, questions int) (result Result) {
	asked := inquiry.Run(func() { result = p.solve(known, questions > 0) })
	if asked == nil {
		return result
	}
	split := fork{problem: p, known: known, asked: asked, questions: questions - 1}
	above, below := split.branch(function.Greater), split.branch(function.Less)
	switch {
	case above.found() && below.found() && sameConditions(above.Provided, below.Provided):
		return split.merge(above, below)
	case above.found() && (!below.found() || len(above.Provided) <= len(below.Provided)):
		return above.provided()
	case below.found():
		return below.provided()
	case above.DivergesAt != nil && below.DivergesAt != nil && split.divergesOnBoundary():
		return above.Result
	}
	return miss(above.Outcome)
}

// A fork is a case that is divided by the sign of an expression.
type fork struct {
	problem
	known     *facts.Set
	asked     *expr.Expr
	questions int // those that may still be asked
}

// A branch is the result on one side of a fork.
type branch struct {
	Result
	condition *expr.Expr
	known     *facts.Set
}

func (b branch) found() bool { return b.Outcome == integrate.Found }

func (b branch) provided() Result {
	b.Provided = append([]*expr.Expr{b.condition}, b.Provided...)
	return b.Result
}

func (f fork) branch(relation *expr.Func) branch {
	b := branch{Result: miss(integrate.OutOfSteps), condition: compared(relation, f.asked)}
	var outcome facts.Outcome
	if b.known, outcome = f.known.With(b.condition); outcome == facts.Added {
		f.budget.Share(f.budget.Left()*2/3, func() { b.Result = f.explore(b.known, f.questions) })
	}
	return b
}

// compared relates e, whose leading term is positive, to 0 as people would: n > -1 for n+1 > 0.
func compared(relation *expr.Func, e *expr.Expr) *expr.Expr {
	var left, right []*expr.Expr
	for _, term := range e.Terms() {
		if term.IsConstant() || simplify.LooksNegative(term) {
			right = append(right, simplify.Neg(term))
		} else {
			left = append(left, term)
		}
	}
	l, r := simplify.Add(left...), simplify.Add(right...)
	if scale := l.Coefficient(); r.IsConstant() && scale.Is(expr.Positive) {
		l, r = simplify.Div(l, scale), simplify.Div(r, scale)
	}
	return relation.Of(l, r)
}

// boundary solves the problem where the asked expression is 0, by giving one parameter a value.
func (f fork) boundary() (result Result, v, value *expr.Expr) {
	result = miss(integrate.Declined)
	for _, v = range expr.Variables(f.asked) {
		c0, c1, ok := algebra.Linear(f.budget, f.asked, v)
		if !ok || !f.known.Traits(c1).Has(expr.NonZero) {
			continue
		}
		value = simplify.Neg(simplify.Div(c0, c1))
		_ = fail.Catch(func() { // else the integral has no meaning there
			put := func(e *expr.Expr) *expr.Expr { return simplify.Subst(e, v, value) }
			var known *facts.Set
			for _, fact := range f.known.List() {
				if fact = put(fact); fact.Kind() == expr.Call && fact.Func().Notation == expr.Relation || slices.ContainsFunc(f.known.List(), fact.Equal) {
					known, _ = known.With(fact)
				}
			}
			p := f.problem
			p.integral = integral{put(f.f), breaks.Range{X: f.X, Lo: put(f.Lo), Hi: put(f.Hi)}}
			result = p.explore(known, f.questions)
		})
		return result, v, value
	}
	return result, nil, nil
}

func (f fork) hasBoundary() bool { return !f.known.Traits(f.asked).Has(expr.NonZero) }

// divergesOnBoundary reports whether the integral diverges where the asked expression is 0. A bare
// parameter that would make the whole integrand 0 is taken to be nonzero.
func (f fork) divergesOnBoundary() bool {
	if !f.hasBoundary() {
		return true
	}
	if f.asked.IsVariable() && !dividesBy(f.f, f.asked) && simplify.Subst(f.f, f.asked, expr.Zero).IsZero() {
		return true
	}
	result, _, _ := f.boundary()
	return result.DivergesAt != nil
}

// merge joins two results in one formula, with abs or signum if they can express it.
func (f fork) merge(above, below branch) Result {
	result := above.Result
	result.Verified = above.Verified && below.Verified
	result.Value = f.common(above, below)
	if result.Value == nil {
		result.Value = function.If.Of(above.condition, above.Value, below.Value)
		result.Steps = slices.Concat(above.Steps, below.Steps)
	}
	if f.hasBoundary() && !f.holdsOnBoundary(result.Value) && !(f.asked.IsVariable() && dividesBy(result.Value, f.asked)) {
		result.Provided = append(slices.Clip(result.Provided), compared(function.NotEquals, f.asked))
	}
	return result
}

// common returns one expression for the values of both branches, or nil.
func (f fork) common(above, below branch) (value *expr.Expr) {
	size, sign := function.Abs.Of(f.asked), function.Signum.Of(f.asked)
	candidates := []*expr.Expr{above.Value, below.Value}
	if f.asked.IsVariable() {
		even := simplify.Subst(above.Value, f.asked, size)
		candidates = append(candidates, even, simplify.Mul(sign, even))
	}
	candidates = append(candidates,
		simplify.Mul(above.Value, simplify.Div(size, f.asked)), simplify.Mul(above.Value, simplify.Div(f.asked, size)), simplify.Mul(sign, above.Value))
	for _, candidate := range candidates {
		fits := func(b branch) bool {
			o := inquiry.Oracle{Budget: f.budget, Facts: b.known}.Assuming(slices.DeleteFunc(slices.Clone(b.Provided), isCompound)...)
			return agree(o, candidate, b.Value)
		}
		if (value == nil || candidate.Size() < value.Size()) && fits(above) && fits(below) {
			value = candidate
		}
	}
	return value
}

func isCompound(condition *expr.Expr) bool { return condition.Func().Notation != expr.Relation }

// agree reports whether a and b are defined and known to be equal.
func agree(o inquiry.Oracle, a, b *expr.Expr) (equal bool) {
	return fail.Catch(func() { equal = o.IsZero(o.Facts.Refine(simplify.Sub(a, b))) }) == nil && equal
}

func (f fork) holdsOnBoundary(value *expr.Expr) (holds bool) {
	result, v, at := f.boundary()
	return result.Outcome == integrate.Found && fail.Catch(func() {
		holds = agree(inquiry.Oracle{Budget: f.budget, Facts: f.known}, simplify.Subst(value, v, at), result.Value)
	}) == nil && holds
}

func sameConditions(a, b []*expr.Expr) bool {
	within := func(a, b []*expr.Expr) bool {
		return !slices.ContainsFunc(a, func(c *expr.Expr) bool { return !slices.ContainsFunc(b, c.Equal) })
	}
	return within(a, b) && within(b, a)
}

// withoutRedundant drops each condition that follows from the facts and the others.
func withoutRedundant(known *facts.Set, conditions []*expr.Expr) []*expr.Expr {
	for i := len(conditions) - 1; i >= 0; i-- {
		others := slices.Delete(slices.Clone(conditions), i, i+1)
		o := inquiry.Oracle{Facts: known}.Assuming(slices.DeleteFunc(slices.Clone(others), isCompound)...)
		if o.Facts.Is(conditions[i]) == function.Yes || slices.ContainsFunc(others, conditions[i].Equal) {
			conditions = others
		}
	}
	return conditions
}
