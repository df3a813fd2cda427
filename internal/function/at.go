package function

import (
	"toi/internal/expr"
	"toi/internal/fail"
)

// At is the value of a body at a point, where putting that in would make no sense: 'at('diff(f(x), x), x = 0).
// It binds the variable, and is stored as at(body, variable, point).
var At = &expr.Func{Name: "at", Arity: expr.Variadic, Notation: expr.Noun, Binding: 3}

func init() {
	At.Simplify = func(args []*expr.Expr) *expr.Expr {
		if len(args) == 3 && args[1].IsVariable() {
			if args[0].FreeOf(args[1]) {
				return args[0]
			}
			return nil
		}
		checkCount(At, args, len(args) == 2, "2")
		e, equations := args[0], args[1:]
		if args[1].Kind() == expr.List {
			equations = args[1].Args()
		}
		for _, equation := range equations {
			if equation.Func() != Equals || !equation.Arg(0).IsVariable() {
				fail.With(fail.Input, "at: expected an equation such as x = 1")
			}
			e = At.Of(e, equation.Arg(0), equation.Arg(1))
		}
		return e
	}
	register(At)
}
