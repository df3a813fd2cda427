// Package classroom works an integral out as a first course in calculus would.
//
// Each technique proposes moves: ways to bring an integral to others. The search plays those of one
// stage, keeps the shortest derivation whose every step passes the check, and goes on to the next
// stage only if there is none. The derivation is then told as a [worked.Solution].
//
// Each integral on the way holds by itself, for every real value of its variable, and logarithms
// have their absolute values. Where the form of the result depends on the sign of a parameter, one
// sign is supposed, and becomes a proviso.
package classroom

import (
	"slices"

	"toi/internal/budget"
	"toi/internal/continuous"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/proviso"
	"toi/internal/simplify"
	"toi/internal/worked"
)

// A Result is an integral and the way to it. After a miss there is no solution.
type Result struct {
	integrate.Result
	Solution worked.Solution
	// DivergesAt is nil, or a point at which a definite integral diverges.
	DivergesAt *expr.Expr
}

// Antiderivative works out the integral of f with respect to x.
func Antiderivative(b *budget.Budget, f, x *expr.Expr, options integrate.Options) Result {
	f = options.Facts.Refine(f)
	n, miss := derive(b, f, x, options)
	if n == nil {
		return Result{Result: miss}
	}
	t := newTeller(f, x)
	t.constant = t.letter("C", "K")
	name := t.letter("I", "J")
	t.calculation(n, name, []worked.Line{worked.Show(equation(name, integral(f, x)))}, 0)
	provided := proviso.OfAntiderivative(decide.Oracle{Budget: b, Facts: options.Facts}, f, n.value, x, n.provisos())
	return Result{Result: integrate.Result{Value: n.value, Provided: provided, Verified: n.isVerified()}, Solution: t.steps}
}

// derive finds a derivation, with an advanced step for each term that needs one. If there is none,
// it returns what the other algorithms made of f.
func derive(b *budget.Budget, f, x *expr.Expr, options integrate.Options) (*node, integrate.Result) {
	options.LogAbs, options.Piecewise = true, false
	p := problem{search: &search{budget: b, given: options.Facts}, f: f, x: x, facts: options.Facts}
	if n := p.attempt(); n != nil {
		return n, integrate.Result{}
	}
	if n := p.inPart(options); n != nil {
		return n, integrate.Result{}
	}
	return p.advanced(options)
}

// attempt searches with a share of the budget.
func (p problem) attempt() (n *node) {
	p.budget.Share(budget.Algorithm, func() { n = p.solve(maxEffort + stepEffort*p.f.Size()) })
	return n
}

// inPart does the terms of a sum that a first course can do, and leaves the others to advanced steps.
func (p problem) inPart(options integrate.Options) *node {
	moves := linearity(p)
	if moves == nil {
		return nil
	}
	var hard []*expr.Expr
	var n *node
	p.budget.Share(budget.Problem, func() {
		n = p.complete(moves[0], func(q problem, _ int) *node {
			n := q.attempt()
			if n == nil {
				options.Facts, hard = q.facts, append(hard, q.f)
				n, _ = q.advanced(options)
			}
			return n
		}, unlimitedEffort)
	})
	if len(hard) == len(moves[0].rest) {
		return nil
	}
	return n
}

// advanced leaves the integral to the other algorithms.
func (p problem) advanced(options integrate.Options) (*node, integrate.Result) {
	r := continuous.Antiderivative(p.budget, p.f, p.x, continuous.Options{Options: options}).Result
	if r.Outcome != integrate.Found {
		return nil, r
	}
	if form := p.withoutAreaTangents(r.Value); !form.Equal(r.Value) && p.check(&node{f: p.f, x: p.x, value: form}) {
		r.Value = form
	}
	reason := worked.Say("This is beyond the techniques of a first course. By other methods, $ integrates to $.", p.f, r.Value)
	return &node{
		move: move{technique: worked.Advanced, reason: []worked.Line{reason}, known: r.Value, facts: p.facts},
		f:    p.f, x: p.x, raw: r.Value, result: r.Value, value: r.Value, supposed: r.Provided, undecided: !r.Verified,
	}, r
}

// withoutAreaTangents writes the terms k*atanh(u) of an antiderivative as logarithms, which are real for every real u.
func (p problem) withoutAreaTangents(e *expr.Expr) *expr.Expr {
	switch constant, rest := simplify.SplitFactors(e, p.x); {
	case isSum(rest):
		return simplify.Mul(constant, simplify.Map(rest, p.withoutAreaTangents))
	case rest.Func() == function.Atanh || rest.Func() == function.Acoth:
		above, below := simplify.Fraction(rest.Arg(0))
		ratio := simplify.Div(simplify.Add(below, above), simplify.Sub(below, above))
		return simplify.Mul(constant, expr.Half, function.Log.Of(p.withoutNeedlessBars(function.Abs.Of(ratio))))
	}
	return e
}

// provisos returns the conditions on which the steps rest.
func (n *node) provisos() (conditions []*expr.Expr) {
	n.walk(func(n *node) {
		for _, c := range n.supposed {
			if !slices.ContainsFunc(conditions, c.Equal) {
				conditions = append(conditions, c)
			}
		}
	})
	return conditions
}

func (n *node) isVerified() bool {
	verified := true
	n.walk(func(n *node) { verified = verified && !n.undecided })
	return verified
}

// varying returns e without its factors that are free of x.
func varying(e, x *expr.Expr) *expr.Expr {
	_, rest := simplify.SplitFactors(e, x)
	return rest
}
