// Package decide says whether an expression is 0, and what its sign is. The answer may be that it is
// not known, and is never a guess.
//
// That a value is 0 is proved by algebra: by a normal form, and by the relations that package tower
// finds. That a constant is not 0 is proved by a ball that leaves 0 out, at rising precision. What
// holds of parameters follows from the facts.
package decide

import (
	"context"

	"toi/internal/algebra"
	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/numeric/mp"
	"toi/internal/simplify"
	"toi/internal/tower"
)

// Zero returns Yes if e is 0 for all values that the facts allow, and No if it is for none.
func Zero(b *budget.Budget, known *facts.Set, e *expr.Expr) function.Truth {
	switch {
	case e.Is(expr.NonZero):
		return function.No
	case e.Is(expr.NonNegative | expr.NonPositive):
		return function.Yes
	case e.IsConstant():
		return zeroConstant(b, e)
	}
	if e = known.Refine(e); e.IsConstant() {
		return Zero(b, nil, e)
	}
	switch {
	case algebra.IsZero(b, e) || mayHideZero(b, e) && isProvedZero(b, known, e):
		return function.Yes
	case known.Traits(e).Has(expr.NonZero):
		return function.No
	}
	return function.Unknown
}

func zeroConstant(b *budget.Budget, e *expr.Expr) function.Truth {
	z, isFinite := approx.Enclose(nil, e, nil)
	switch {
	case isFinite && !z.HasZero():
		return function.No
	case e.Kind() == expr.Product && isFinite:
		truth := function.No
		for _, factor := range e.Args() {
			truth = max(truth, Zero(b, nil, factor))
		}
		return truth
	case algebra.IsZero(b, e) || isFinite && isProvedZero(b, nil, e):
		return function.Yes
	}
	if z, ok := enclose(b, e); ok && !z.HasZero() {
		return function.No
	}
	return function.Unknown
}

// mayHideZero reports whether e is no rational function, and is small at a generic point.
func mayHideZero(b *budget.Budget, e *expr.Expr) bool {
	if algebra.IsRationalIn(e, func(part *expr.Expr) bool { return part.Kind() <= expr.Symbol && part != expr.Phi }) {
		return false
	}
	z, ok := approx.Rough(b, e, approx.Generic(e))
	return ok && z.HasZero()
}

func isProvedZero(b *budget.Budget, known *facts.Set, e *expr.Expr) (proved bool) {
	b.Share(budget.Proof, func() {
		_ = fail.Tolerate(func() { proved = tower.New(b, known).IsZero(e) }, fail.Undefined) // else it is too large, or undefined
	})
	return proved
}

// enclose returns the best disc for the constant e that is to be had.
func enclose(b *budget.Budget, e *expr.Expr) (mp.Complex, bool) {
	if z, ok := approx.Enclose(nil, e, nil); ok && !z.HasZero() {
		return z, true
	}
	if b == nil {
		b = budget.New(context.Background(), budget.Unlimited)
	}
	return approx.Enclose(b, withSmallForms(b, e), nil)
}

// Sign returns -1, 0 or 1 if e is real and has that sign for all values that the facts allow.
func Sign(b *budget.Budget, known *facts.Set, e *expr.Expr) (sign int, ok bool) {
	switch t := Traits(b, known, e); {
	case t.Has(expr.Positive):
		return 1, true
	case t.Has(expr.Negative):
		return -1, true
	default:
		return 0, t.Has(expr.NonNegative | expr.NonPositive)
	}
}

// Traits returns what the facts say of e, and for a constant all that can be proved.
func Traits(b *budget.Budget, known *facts.Set, e *expr.Expr) expr.Traits {
	t := known.Traits(e)
	if !e.IsConstant() || t.Has(expr.Positive) || t.Has(expr.Negative) {
		return t
	}
	switch Zero(b, nil, e) {
	case function.Yes:
		return expr.Zero.Traits()
	case function.Unknown:
		return t
	}
	t |= expr.NonZero
	if z, ok := enclose(b, e); ok && !z.Re().HasZero() && (t.Has(expr.Real) || z.IsReal() || Real(b, e) == function.Yes) {
		t |= expr.Int(z.Sign()).Traits() & (expr.Positive | expr.Negative)
	}
	return t
}

// Real tells whether the constant e is real.
func Real(b *budget.Budget, e *expr.Expr) function.Truth {
	z, ok := approx.Enclose(nil, e, nil)
	switch {
	case e.Is(expr.Real) || ok && z.IsReal():
		return function.Yes
	case ok && !z.Im().HasZero():
		return function.No
	}
	if expr.InferTraits(e, func(part *expr.Expr) expr.Traits { return Traits(b, nil, part) }).Has(expr.Real) {
		return function.Yes
	}
	return Zero(b, nil, function.Imagpart.Of(e))
}

// Is returns the truth of a condition.
func Is(b *budget.Budget, known *facts.Set, condition *expr.Expr) function.Truth {
	truth := known.Is(condition)
	if truth != function.Unknown {
		return truth
	}
	switch f := condition.Func(); f {
	case function.And, function.Or:
		return function.Connect(condition, func(operand *expr.Expr) function.Truth { return Is(b, known, operand) })
	case function.Not:
		return -Is(b, known, condition.Arg(0))
	case function.Equal, function.Equals:
		return Zero(b, known, simplify.Sub(condition.Arg(0), condition.Arg(1)))
	case function.NotEqual, function.NotEquals:
		return -Zero(b, known, simplify.Sub(condition.Arg(0), condition.Arg(1)))
	}
	return function.Decide(condition, func(e *expr.Expr) expr.Traits { return Traits(b, known, e) })
}
