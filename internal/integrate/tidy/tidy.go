// Package tidy picks a short form for an antiderivative.
//
// Methods return sums nested as deeply as their recursion went. Here those are flattened, like
// terms are collected, the constant of integration is dropped, and the shortest of a few equivalent
// forms is kept. The user's own sums, such as a + b*log(x), are never multiplied out.
package tidy

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/gamma"
	"toi/internal/simplify"
)

// Answer returns a short expression that differs from answer, an antiderivative of f, by a
// piecewise constant.
func Answer(b *budget.Budget, known *facts.Set, answer, f, x *expr.Expr) *expr.Expr {
	t := &tidier{budget: b, x: x, integrand: f}
	answer = known.Refine(answer)
	answer = t.try(answer, t.tidyArguments)
	if answer.Has(expr.I) && f.FreeOf(expr.I) {
		answer = t.try(answer, t.joinConjugates)
	}
	if answer.Find(gamma.IsCall) != nil {
		answer = algebra.Smallest(answer, t.try(answer, func(e *expr.Expr) *expr.Expr { return gamma.Cancel(b, e) }))
	}
	answer = t.try(answer, t.antiderivative)
	return t.try(answer, t.withLogarithms)
}

type tidier struct {
	budget    *budget.Budget
	x         *expr.Expr
	integrand *expr.Expr
	fractions expr.Map[*expr.Expr] // the results of together
}

// try returns rewrite(e), or e if that takes too long or meets a limit.
func (t *tidier) try(e *expr.Expr, rewrite func(*expr.Expr) *expr.Expr) *expr.Expr {
	t.budget.Share(budget.Scaled(budget.Trial, e.Size()), func() {
		_ = fail.Tolerate(func() { e = rewrite(e) })
	})
	return e
}

// joinConjugates puts over one denominator the terms that hold %i outside all functions, if it then cancels.
func (t *tidier) joinConjugates(e *expr.Expr) *expr.Expr {
	constant, sum := simplify.SplitFactors(e, t.x)
	var conjugates, others []*expr.Expr
	for _, term := range sum.Terms() {
		if term.Has(expr.I) && algebra.IsRational(term, expr.I) {
			conjugates = append(conjugates, term)
		} else {
			others = append(others, term)
		}
	}
	joined := algebra.Ratsimp(t.budget, simplify.Mul(constant, simplify.Add(conjugates...)))
	if conjugates == nil || joined.Has(expr.I) {
		return e
	}
	return simplify.Add(algebra.Smallest(joined, algebra.Factor(t.budget, joined)), simplify.Mul(constant, simplify.Add(others...)))
}

func (t *tidier) antiderivative(e *expr.Expr) *expr.Expr {
	e = t.withoutConstants(e)
	best := t.withoutConstants(t.flattened(e, true))
	if inner := t.inPlace(e); isPreferred(inner, best, e.Kind() == expr.Sum) {
		best = inner
	}
	return t.withContentsOut(best)
}

// inPlace tidies the sums in e but keeps the way in which they are nested.
func (t *tidier) inPlace(e *expr.Expr) *expr.Expr {
	inner := func(factor *expr.Expr) *expr.Expr {
		if factor.Kind() != expr.Sum || t.isUsers(factor) || factor.Size() < 12 {
			return factor
		}
		return algebra.Smallest(factor, t.flattened(factor, false))
	}
	term := func(term *expr.Expr) *expr.Expr {
		if term.Kind() != expr.Product {
			return term
		}
		return simplify.Map(term, inner)
	}
	if e.Kind() == expr.Sum {
		return t.withCommonFactor(simplify.Map(e, term))
	}
	return term(e)
}

// isUsers reports whether e is a part of the integrand other than the whole.
func (t *tidier) isUsers(e *expr.Expr) bool {
	return e.Size() < t.integrand.Size() && t.integrand.Has(e)
}

// withoutConstants drops the constant terms of e, and constant factors in the logarithms among its terms.
func (t *tidier) withoutConstants(e *expr.Expr) *expr.Expr {
	if e.FreeOf(t.x) {
		return expr.Zero
	}
	constant, rest := simplify.SplitFactors(e, t.x)
	tidied := rest
	switch {
	case rest.Kind() == expr.Sum && !t.isUsers(rest):
		tidied = simplify.Map(rest, t.withoutConstants)
	case rest.Func() == function.Log && !t.isUsers(rest):
		if k, u := simplify.SplitFactors(rest.Arg(0), t.x); !simplify.LooksNegative(k) {
			tidied = function.Log.Of(u)
		}
	}
	if tidied.Equal(rest) {
		return e
	}
	return simplify.Mul(constant, tidied)
}

// tidyArguments shortens the arguments of calls and the bases and exponents of radicals.
func (t *tidier) tidyArguments(e *expr.Expr) *expr.Expr {
	var done expr.Map[*expr.Expr]
	var visit, argument func(*expr.Expr) *expr.Expr
	argument = func(arg *expr.Expr) *expr.Expr {
		if arg.Size() < 6 || t.integrand.Has(arg) {
			return arg
		}
		if arg.Kind() == expr.List {
			return simplify.Map(arg, argument)
		}
		tidied, ok := done.Get(arg)
		if !ok {
			tidied = visit(arg)
			if hasNestedSum(tidied) {
				tidied = algebra.Smallest(tidied, t.together(tidied))
			}
			done.Set(arg, tidied)
		}
		return tidied
	}
	visit = func(node *expr.Expr) *expr.Expr {
		t.budget.Spend(1)
		switch {
		case node.Func() == function.Lsum:
			return node
		case node.Kind() == expr.Call || node.Kind() == expr.Power && !node.Exponent().Is(expr.Integer):
			return simplify.Map(node, argument)
		}
		return simplify.Map(node, visit)
	}
	return visit(e)
}

// hasNestedSum reports whether e holds a sum that putting it over one denominator may shorten.
func hasNestedSum(e *expr.Expr) bool {
	return e.Size() > 5 && (e.Kind() == expr.Sum || slices.ContainsFunc(e.Args(), hasNestedSum))
}

// Past the first few, each term of a numerator takes so many nodes at least, as a rule.
const fewTerms, nodesPerTerm = 3, 3

// together returns e as one cancelled fraction, unless that is plainly no shorter.
func (t *tidier) together(e *expr.Expr) *expr.Expr {
	if isMonomialInRoots(e) {
		return e
	}
	fraction, known := t.fractions.Get(e)
	if !known {
		fraction = t.try(e, func(e *expr.Expr) *expr.Expr {
			return algebra.TogetherWithin(t.budget, e, fewTerms+e.Size()/nodesPerTerm)
		})
		t.fractions.Set(e, fraction)
	}
	return fraction
}

// isMonomialInRoots reports whether e is a product in which nothing can cancel, since its sums are
// all under roots, and it has no root of a product and at most one of a constant.
func isMonomialInRoots(e *expr.Expr) bool {
	constants := 0
	for _, factor := range e.SymbolicFactors() {
		switch base, n := factor.Base(), factor.Exponent(); {
		case base.Kind() == expr.Product || base.Kind() == expr.Power || n.Kind() != expr.Number:
			return false
		case base.Kind() == expr.Sum && (n.IsInt() || base.IsConstant()):
			return false
		case base.IsConstant():
			constants++
		}
	}
	return constants <= 1
}

// clearlyShorter reports whether a is enough shorter than b to be worth a less familiar shape.
func clearlyShorter(a, b *expr.Expr) bool {
	if a.Equal(b) {
		return false
	}
	cost := algebra.CostOf(b)
	cost.Length -= 5 + cost.Length/16
	return algebra.CostOf(a).Less(cost)
}

// isPreferred reports whether a is to replace b: if it is no longer, or, where the shape of b is the
// familiar one, clearly shorter.
func isPreferred(a, b *expr.Expr, familiar bool) bool {
	if familiar {
		return clearlyShorter(a, b)
	}
	return !algebra.Smaller(b, a)
}
