package function

import (
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/simplify"
)

// The operations that can stand unevaluated in an expression.
var (
	Integrate = &expr.Func{Name: "integrate", Arity: expr.Variadic, Notation: expr.Integral, Binding: 4} // f, x and perhaps a, b
	Diff      = &expr.Func{Name: "diff", Arity: expr.Variadic, Notation: expr.Derivative}                // f, x, n, y, m, ...
	Limit     = &expr.Func{Name: "limit", Arity: expr.Variadic, Notation: expr.Limit, Binding: 3}        // f, x, a and perhaps a side
	Lsum      = &expr.Func{Name: "lsum", Arity: 3, Notation: expr.ListSum, Binding: 3}                   // term, variable, list
	Sum       = &expr.Func{Name: "sum", Arity: 4, Notation: expr.RangeSum, Binding: 4}                   // term, variable, lo, hi
	RootsOf   = &expr.Func{Name: "rootsof", Arity: 2, Binding: 2}                                        // polynomial, variable

	PrincipalValue = &expr.Func{Name: "principal_value", Arity: 4, Notation: expr.Noun, Binding: 4} // f, x, a, b
)

func init() {
	Integrate.Simplify = func(args []*expr.Expr) *expr.Expr {
		checkCount(Integrate, args, len(args) == 2 || len(args) == 4, "2 or 4")
		if constant, rest := simplify.SplitFactors(args[0], args[1]); !constant.IsOne() && !rest.IsOne() {
			return simplify.Mul(constant, Integrate.Of(append([]*expr.Expr{rest}, args[1:]...)...))
		}
		return nil
	}
	Limit.Simplify = func(args []*expr.Expr) *expr.Expr {
		checkCount(Limit, args, len(args) == 3 || len(args) == 4, "3 or 4")
		return nil
	}
	Diff.Simplify = func(args []*expr.Expr) *expr.Expr {
		if len(args) == 2 {
			return Diff.Of(args[0], args[1], expr.One)
		}
		checkCount(Diff, args, len(args) > 1 && len(args)%2 == 1, "2, 3, 5, ...")
		return nil
	}
	Lsum.Simplify = func(args []*expr.Expr) *expr.Expr {
		if args[0].IsZero() {
			return expr.Zero
		}
		return SumOverList(nil, args)
	}
	Sum.Simplify = func(args []*expr.Expr) *expr.Expr {
		if constant, rest := simplify.SplitFactors(args[0], args[1]); !constant.IsOne() && !rest.IsOne() {
			return mul(constant, Sum.Of(rest, args[1], args[2], args[3]))
		}
		return nil
	}
	for _, f := range []*expr.Func{Integrate, Diff, Limit, Lsum, Sum, RootsOf, PrincipalValue} {
		register(f)
	}
}

func checkCount(f *expr.Func, args []*expr.Expr, allowed bool, counts string) {
	if !allowed {
		fail.With(fail.Input, "%s takes %s arguments, not %d", f.Name, counts, len(args))
	}
}

// SumOverRoots returns the sum of term over the roots of polynomial, both in [expr.RootVariable].
func SumOverRoots(term, polynomial *expr.Expr) *expr.Expr {
	return Lsum.Of(term, expr.RootVariable, RootsOf.Of(polynomial, expr.RootVariable))
}

// SumOverList returns lsum of the arguments if they are a term, a variable and a list, and else nil.
func SumOverList(b *budget.Budget, args []*expr.Expr) *expr.Expr {
	if len(args) != Lsum.Arity || !args[1].IsVariable() || args[2].Kind() != expr.List {
		return nil
	}
	return add(simplify.Map(args[2], func(item *expr.Expr) *expr.Expr { return simplify.At(b, args[0], args[1], item) }).Args()...)
}
