// Package verify decides whether one expression is an antiderivative of another.
//
// The derivative must equal the integrand wherever that is real and finite, for every sign of the
// variable and of the parameters that the facts allow. If the integrand is real almost nowhere, they
// must be equal wherever it is finite. The check compares the two at seeded points, in arithmetic
// that bounds its own error, so that a refutation is certain and a verification is very probable.
package verify

import (
	"strconv"
	"strings"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/simplify"
)

// A Verdict is the outcome of a check.
type Verdict uint8

// The verdicts.
const (
	Undecided Verdict = iota
	Verified
	Refuted
)

func (v Verdict) String() string { return [...]string{"undecided", "verified", "refuted"}[v] }

// A Result is a verdict, and for [Refuted] a point that shows it.
type Result struct {
	Verdict Verdict
	Point   Point
}

// A Point gives values to the variable and the parameters.
type Point []Coordinate

// A Coordinate is the value of one variable, or of an unknown function of parameters.
type Coordinate struct {
	Variable *expr.Expr
	Value    float64
}

// String returns the point as "a = -1.5, x = 2.25".
func (p Point) String() string {
	equations := make([]string, len(p))
	for i, c := range p {
		name := c.Variable.Name()
		if f := c.Variable.Func(); f != nil {
			name = f.Name + "(...)"
		}
		equations[i] = name + " = " + strconv.FormatFloat(c.Value, 'g', -1, 64)
	}
	return strings.Join(equations, ", ")
}

// Antiderivative checks that answer is an antiderivative of f with respect to x, given the facts.
// The result is the same on every run.
func Antiderivative(b *budget.Budget, answer, f, x *expr.Expr, known *facts.Set) Result {
	p := problem{answer, f, x, known.List()}
	if refuted := p.useEquations(b); refuted {
		return Result{Verdict: Refuted}
	}
	result := newComparison(b, p, known).decide()
	if result.Verdict == Undecided && p.cancels(b, known) {
		result.Verdict = Verified
	}
	if result.Verdict == Undecided {
		result = p.withValuesForUnknowns(b, known)
	}
	return result
}

// A problem is a claim that answer is an antiderivative of f wherever the conditions hold.
type problem struct {
	answer, f, x *expr.Expr
	conditions   []*expr.Expr
}

// useEquations eliminates a parameter by each equation among the conditions, since random points
// would never satisfy it. It reports whether that leaves the answer undefined, but not the integrand.
func (p *problem) useEquations(b *budget.Budget) (refuted bool) {
	for i := range p.conditions {
		v, value := p.solve(b, p.conditions[i])
		if v == nil {
			continue
		}
		next := problem{x: p.x}
		if fail.Tolerate(func() {
			next.f = simplify.At(b, p.f, v, value)
			next.conditions = simplify.Subst(expr.ListOf(p.conditions...), v, value).Args()
		}, fail.Input, fail.Undefined) != nil {
			continue
		}
		if fail.Tolerate(func() { next.answer = simplify.At(b, p.answer, v, value) }, fail.Input, fail.Undefined) != nil {
			return true
		}
		*p = next
	}
	return false
}

// solve returns a parameter in which an equation is linear, and its value.
func (p *problem) solve(b *budget.Budget, equation *expr.Expr) (v, value *expr.Expr) {
	if op := equation.Func(); op != function.Equal && op != function.Equals {
		return nil, nil
	}
	difference := simplify.Sub(equation.Arg(0), equation.Arg(1))
	if difference.Has(p.x) {
		return nil, nil
	}
	for _, v := range expr.Variables(difference) {
		if c0, c1, ok := algebra.Linear(b, difference, v); ok {
			return v, simplify.Neg(simplify.Div(c0, c1))
		}
	}
	return nil, nil
}

// cancels reports whether algebra alone shows the derivative to be the integrand.
func (p *problem) cancels(b *budget.Budget, known *facts.Set) (proved bool) {
	b.Share(budget.Search, func() {
		if fail.Tolerate(func() {
			residue := known.Refine(simplify.Sub(calculus.Diff(b, p.answer, p.x), p.f))
			proved = algebra.IsZero(b, residue)
		}, fail.Input, fail.Undefined) != nil {
			proved = false
		}
	})
	return proved
}
