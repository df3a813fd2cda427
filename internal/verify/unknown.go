package verify

import (
	"slices"
	"strings"

	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/simplify"
)

// withValuesForUnknowns decides a problem about functions that are known only by the derivatives
// that gradef gave them. It differentiates, and then takes each call for a parameter. Several calls
// may be tied by an identity that toi has not been told, so a difference refutes only if it depends
// on at most one.
func (p *problem) withValuesForUnknowns(b *budget.Budget, known *facts.Set) (result Result) {
	if len(p.unknownCalls(p.answer)) == 0 {
		return Result{}
	}
	b.Share(budget.Algorithm, func() {
		_ = fail.Tolerate(func() { // a failure decides nothing
			slope := calculus.Diff(b, p.answer, p.x)
			if slope.Find(func(e *expr.Expr) bool { return e.Func() == function.Diff }) != nil {
				return
			}
			calls := p.unknownCalls(expr.ListOf(slope, p.f))
			symbols := make([]*expr.Expr, len(calls))
			for i, call := range calls {
				symbols[i] = expr.Sym(call.Func().Name + "(..." + strings.Repeat(".", i) + ")")
			}
			plain := *p
			plain.f = simplify.SubstAll(p.f, calls, symbols)
			plain.answer = function.Integrate.Of(simplify.SubstAll(slope, calls, symbols), p.x)
			found := newComparison(b, plain, known).decide()
			if found.Verdict == Verified || len(p.unknownCalls(simplify.Expand(b, simplify.Sub(slope, p.f)))) <= 1 {
				result = found
			}
		}, fail.Input, fail.Undefined)
	})
	return result
}

// unknownCalls returns the distinct calls in e of functions of the variable that toi does not know.
func (p *problem) unknownCalls(e *expr.Expr) (calls []*expr.Expr) {
	e.Walk(func(node *expr.Expr) bool {
		if f := node.Func(); f != nil && !function.IsBuiltin(f) && node.Has(p.x) && !slices.ContainsFunc(calls, node.Equal) {
			calls = append(calls, node)
		}
		return true
	})
	return calls
}
