// Package limit finds limits, series and residues, with the values of the parameters at which they fail.
package limit

import (
	"cmp"
	"slices"

	"toi/internal/budget"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/proviso"
	"toi/internal/series"
	"toi/internal/simplify"
)

// OneSided returns the limit of f as x tends to p, or nil, and the conditions under which it holds.
func OneSided(o decide.Oracle, f, x *expr.Expr, p series.Point) (value *expr.Expr, provided []*expr.Expr) {
	o.Budget.Share(budget.Problem, func() { value, provided = withProvisos(o, decide.WithRationals(o.Budget, f), x, p) })
	return value, provided
}

func withProvisos(o decide.Oracle, f, x *expr.Expr, p series.Point) (value *expr.Expr, provided []*expr.Expr) {
	var generic []*expr.Expr
	o.Generic = &generic
	if value = series.Limit(o, f, x, p); value == nil {
		return nil, nil
	}
	o.Generic, o.Open = nil, nil
	return value, slices.DeleteFunc(conditions(o, value, generic), func(condition *expr.Expr) bool {
		return condition.Func() == function.NotEquals && holdsWhereZero(o, simplify.Sub(condition.Arg(0), condition.Arg(1)), value, f, x, p)
	})
}

// conditions is [proviso.OfValue], without sin(%pi*u) # 0 where the value itself has its poles at u = 0, -1, ...
func conditions(o decide.Oracle, value *expr.Expr, generic []*expr.Expr) []*expr.Expr {
	return proviso.OfValue(o, value, slices.DeleteFunc(slices.Clone(generic), func(e *expr.Expr) bool {
		return value.Find(func(part *expr.Expr) bool {
			_, poles := function.Singular(part)
			return slices.ContainsFunc(poles, func(u *expr.Expr) bool { return function.Sin.Of(simplify.Mul(expr.Pi, u)).Equal(e) })
		}) != nil
	}))
}

// holdsWhereZero reports whether the limit has the value where e is 0 too, or f has no meaning there.
func holdsWhereZero(o decide.Oracle, e, value, f, x *expr.Expr, p series.Point) (holds bool) {
	v, at := proviso.Solve(o, e)
	if v == nil {
		return false
	}
	if fail.Tolerate(func() { f, p.At = simplify.At(o.Budget, f, v, at), simplify.Subst(p.At, v, at) }, fail.Undefined) != nil {
		return true
	}
	_ = fail.Tolerate(func() { // else the value is undefined there
		value = simplify.Subst(value, v, at)
		there, provided := withProvisos(o, f, x, p)
		holds = there != nil && len(provided) == 0 &&
			(there.Equal(value) || series.IsFinite(there) && series.IsFinite(value) && o.IsZero(simplify.Sub(there, value)))
	}, fail.Undefined)
	return holds
}

// Eventually returns a condition on the parameters under which a condition on x holds close to p:
// true or false if they do not matter, and nil if that is not found.
func Eventually(o decide.Oracle, condition, x *expr.Expr, p series.Point) *expr.Expr {
	op := condition.Func()
	switch {
	case condition.FreeOf(x):
		return condition
	case proviso.IsException(condition) && op == function.NotEquals:
		return expr.True
	case op == function.And || op == function.Or:
		operands := make([]*expr.Expr, len(condition.Args()))
		for i, operand := range condition.Args() {
			operands[i] = cmp.Or(Eventually(o, operand, x, p), expr.False)
		}
		return op.Of(operands...)
	case op == function.Not && !series.IsInfinite(p.At): // isolated values are left behind
		return expr.Bool(proviso.IsException(condition))
	case op == nil || op.Notation != expr.Relation:
		return nil
	}
	lead := series.Leading(o, simplify.Sub(condition.Arg(0), condition.Arg(1)), x, p)
	if lead == nil {
		return nil
	}
	strict := cmp.Or(map[*expr.Func]*expr.Func{function.GreaterEqual: function.Greater, function.LessEqual: function.Less}[op], op)
	if truth := o.Is(strict.Of(lead, expr.Zero)); truth != function.Unknown {
		return expr.Bool(truth == function.Yes)
	}
	return proviso.Compared(strict, lead)
}
