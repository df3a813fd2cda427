package tidy

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// withCommonFactor takes out of a sum the factors that most terms share, if that is clearly shorter.
func (t *tidier) withCommonFactor(sum *expr.Expr) *expr.Expr {
	if sum.Kind() != expr.Sum {
		return sum
	}
	t.budget.Spend(2 * sum.Size())
	terms := slices.Clone(sum.Args())
	var outside []*expr.Expr
	for _, factor := range sharedFactors(terms) {
		t.budget.Spend(10 * len(terms))
		divided, gain := make([]*expr.Expr, len(terms)), -factor.Size()
		for i, term := range terms {
			divided[i] = simplify.Div(term, factor)
			gain += term.Size() - divided[i].Size()
		}
		if gain > 0 {
			terms, outside = divided, append(outside, factor)
		}
	}
	if factored := simplify.Mul(append(outside, simplify.Add(terms...))...); clearlyShorter(factored, sum) {
		return factored
	}
	return sum
}

// sharedFactors returns the factors that more than half of the terms have.
func sharedFactors(terms []*expr.Expr) (shared []*expr.Expr) {
	var counts expr.Map[int]
	for _, term := range terms {
		for _, factor := range term.SymbolicFactors() {
			n, _ := counts.Get(factor)
			counts.Set(factor, n+1)
		}
	}
	for factor, n := range counts.All {
		if 2*n > len(terms) {
			shared = append(shared, factor)
		}
	}
	return shared
}

// withBasesJoined merges an integer power into a radical whose base is a constant multiple of its
// own: x*sqrt(d*x) is (d*x)^(3/2)/d, and (x-1)*sqrt(1-x) is -(1-x)^(3/2).
func (t *tidier) withBasesJoined(product *expr.Expr) *expr.Expr {
	for _, radical := range product.Factors() {
		u := radical.Base()
		if radical.Exponent().Is(expr.Integer) || u.FreeOf(t.x) {
			continue
		}
		for _, factor := range product.Factors() {
			v, n := factor.Base(), factor.Exponent()
			if !n.Is(expr.Integer) || v.FreeOf(t.x) || len(v.Terms()) != len(u.Terms()) {
				continue
			}
			if k := t.proportion(v, u); k != nil {
				joined := simplify.Mul(product, simplify.Inv(factor), simplify.Inv(radical),
					simplify.Pow(k, n), simplify.Pow(u, simplify.Add(radical.Exponent(), n)))
				if joined.Size() < product.Size() {
					return t.withBasesJoined(joined)
				}
			}
		}
	}
	return product
}

// proportion returns v/u if that is a constant that shows term by term, and else nil.
func (t *tidier) proportion(v, u *expr.Expr) *expr.Expr {
	for _, first := range u.Terms() {
		t.budget.Spend(10)
		k := simplify.Div(v.Terms()[0], first)
		if k.FreeOf(t.x) && algebra.IsZero(t.budget, simplify.Sub(v, simplify.Mul(k, u))) {
			return k
		}
	}
	return nil
}

func isPeriodic(f *expr.Func) bool {
	switch f {
	case function.Sin, function.Cos, function.Tan, function.Cot, function.Sec, function.Csc,
		function.Sinh, function.Cosh, function.Tanh, function.Coth, function.Sech, function.Csch:
		return true
	}
	return false
}
