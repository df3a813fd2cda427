package tablecheck

import (
	"strconv"

	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// withoutLeftOvers returns an expression that has the same derivative as integral, in which no
// integral is left to be evaluated.
//
// A left-over integral is some function whose derivative is known and whose value is arbitrary. So
// it is differentiated as such a function, and where its value remains it becomes a new parameter.
func withoutLeftOvers(b *budget.Budget, integral, x *expr.Expr) *expr.Expr {
	var functions expr.Map[*expr.Func]
	isLeftOver := map[*expr.Func]bool{}
	opaque := simplify.Transform(integral, func(e *expr.Expr) *expr.Expr {
		if e.Func() != function.Integrate || len(e.Args()) != 2 {
			return e
		}
		f, known := functions.Get(e)
		if !known {
			f = &expr.Func{Name: "%integral" + strconv.Itoa(functions.Len()), Arity: 1}
			f.Partial = func(args []*expr.Expr, _ int) *expr.Expr { return simplify.Subst(e.Arg(0), e.Arg(1), args[0]) }
			functions.Set(e, f)
			isLeftOver[f] = true
		}
		return f.Of(e.Arg(1))
	})
	if functions.Len() == 0 {
		return integral
	}
	slope := simplify.Replace(calculus.Diff(b, opaque, x), func(e *expr.Expr) *expr.Expr {
		if isLeftOver[e.Func()] {
			return expr.Sym("%value" + strconv.FormatUint(e.Hash(), 36))
		}
		return nil
	})
	return function.Integrate.Of(slope, x)
}
