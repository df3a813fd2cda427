package function

import (
	"toi/internal/expr"
	"toi/internal/fail"
)

// The operations that can stand unevaluated in an expression.
var (
	Integrate = &expr.Func{Name: "integrate", Arity: expr.Variadic, Notation: expr.Integral} // f, x and perhaps a, b
	Diff      = &expr.Func{Name: "diff", Arity: expr.Variadic, Notation: expr.Derivative}    // f, x, n, y, m, ...
	Limit     = &expr.Func{Name: "limit", Arity: expr.Variadic, Notation: expr.Limit}        // f, x, a and perhaps a side
	Lsum      = &expr.Func{Name: "lsum", Arity: 3, Notation: expr.ListSum}                   // term, variable, list
	RootsOf   = &expr.Func{Name: "rootsof", Arity: 2}                                        // polynomial, variable
)

func init() {
	Integrate.Simplify = checkNoun(Integrate, "2 or 4", func(n int) bool { return n == 2 || n == 4 })
	Limit.Simplify = checkNoun(Limit, "3 or 4", func(n int) bool { return n == 3 || n == 4 })
	Diff.Simplify = func(args []*expr.Expr) *expr.Expr {
		if len(args) == 2 {
			return Diff.Of(args[0], args[1], expr.One)
		}
		return checkNoun(Diff, "2, 3, 5, ...", func(n int) bool { return n > 1 && n%2 == 1 })(args)
	}
	Lsum.Simplify = func(args []*expr.Expr) *expr.Expr {
		if args[0].IsZero() {
			return expr.Zero
		}
		return nil
	}
	for _, f := range []*expr.Func{Integrate, Diff, Limit, Lsum, RootsOf} {
		register(f)
	}
}

// checkNoun returns a Simplify that only checks the number of arguments.
func checkNoun(f *expr.Func, counts string, allowed func(int) bool) func([]*expr.Expr) *expr.Expr {
	return func(args []*expr.Expr) *expr.Expr {
		if !allowed(len(args)) {
			fail.With(fail.Input, "%s takes %s arguments, not %d", f.Name, counts, len(args))
		}
		return nil
	}
}

// SumOverRoots returns the sum of term over the roots of polynomial, both in [expr.RootVariable].
func SumOverRoots(term, polynomial *expr.Expr) *expr.Expr {
	return Lsum.Of(term, expr.RootVariable, RootsOf.Of(polynomial, expr.RootVariable))
}
