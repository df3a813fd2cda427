// Package gamma simplifies expressions in the gamma function and its relatives: factorials, binomial
// coefficients and the beta function. Its identities hold away from the poles.
package gamma

import (
	"cmp"
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/simplify"
)

// byGamma returns the call of a relative as a quotient of gamma functions, or nil.
func byGamma(e *expr.Expr) *expr.Expr {
	of := func(terms ...*expr.Expr) *expr.Expr { return function.Gamma.Of(simplify.Add(terms...)) }
	switch args := e.Args(); e.Func() {
	case function.Factorial:
		return of(args[0], expr.One)
	case function.Beta:
		return simplify.Div(simplify.Mul(of(args[0]), of(args[1])), of(args...))
	case function.Pochhammer:
		return simplify.Div(of(args...), of(args[0]))
	case function.Binomial:
		n, k := args[0], args[1]
		return simplify.Div(of(n, expr.One), simplify.Mul(of(k, expr.One), of(n, simplify.Neg(k), expr.One)))
	}
	return nil
}

// IsCall reports whether e is a call of gamma or of a relative.
func IsCall(e *expr.Expr) bool {
	f := e.Func()
	return f == function.Gamma || f == function.Factorial || f == function.Beta || f == function.Binomial || f == function.Pochhammer
}

// Only writes the relatives in e by gamma, except those that it would meet at a pole.
func Only(e *expr.Expr) *expr.Expr {
	return simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		if IsCall(part) {
			_ = fail.Tolerate(func() { part = cmp.Or(byGamma(part), part) })
		}
		return part
	})
}

// Factorials writes gamma and its other relatives in e by factorials.
func Factorials(e *expr.Expr) *expr.Expr {
	return simplify.Transform(Only(e), func(part *expr.Expr) *expr.Expr {
		if part.Func() != function.Gamma {
			return part
		}
		return function.Factorial.Of(simplify.Add(part.Arg(0), expr.MinusOne))
	})
}

// maxShift bounds the factors that one call gives up.
const maxShift = 100

// calls returns the different calls of f in e.
func calls(e *expr.Expr, f *expr.Func) (all []*expr.Expr) {
	e.Walk(func(part *expr.Expr) bool {
		if part.Func() == f && !slices.ContainsFunc(all, part.Equal) {
			all = append(all, part)
		}
		return part.Bound() == nil
	})
	return all
}

// offset returns u - v if that is a small integer.
func offset(b *budget.Budget, u, v *expr.Expr) (int, bool) {
	difference := simplify.Sub(u, v)
	if !difference.IsNumeric() {
		difference = simplify.Distribute(b, difference, nil)
	}
	k, ok := difference.Int()
	return k, ok && max(k, -k) <= maxShift
}

// Lowest writes each call of f, which is gamma or factorial, by the lowest one in e whose argument
// differs from its own by an integer.
func Lowest(b *budget.Budget, e *expr.Expr, f *expr.Func) *expr.Expr {
	olds := calls(e, f)
	b.Spend(4 * len(olds) * len(olds))
	values := slices.Clone(olds)
	for i, call := range olds {
		lowest, most := call, 0
		for _, other := range olds {
			if k, ok := offset(b, call.Arg(0), other.Arg(0)); ok && (k > most || k == most && expr.Greater(lowest, other)) {
				lowest, most = other, k
			}
		}
		first := lowest.Arg(0)
		if f == function.Factorial {
			first = simplify.Add(first, expr.One)
		}
		values[i] = simplify.Mul(lowest, function.Rising(first, most))
	}
	return simplify.SubstAll(e, olds, values)
}

// Expand takes the integer term out of the argument of each gamma function: gamma(z+2) is z*(z+1)*gamma(z).
func Expand(e *expr.Expr) *expr.Expr {
	return simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		if part.Func() != function.Gamma || part.Arg(0).Kind() != expr.Sum {
			return part
		}
		r, _ := part.Arg(0).Arg(0).Rat()
		k, ok := expr.Rat(r.Floor()).Int()
		if !ok || max(k, -k) > maxShift {
			return part
		}
		z := simplify.Sub(part.Arg(0), expr.Int(k))
		return simplify.Mul(function.Gamma.Of(z), function.Rising(z, k))
	})
}

// count returns the number of different calls of gamma and its relatives in e.
func count(e *expr.Expr) int {
	return len(calls(e, function.Gamma)) + len(calls(e, function.Factorial)) + len(calls(e, function.Beta)) + len(calls(e, function.Binomial)) +
		len(calls(e, function.Pochhammer))
}

// Cancel returns e as a fraction with fewer different calls of gamma and its relatives, if the
// recurrence gives one, and else e itself. Factorials stay factorials.
func Cancel(b *budget.Budget, e *expr.Expr) *expr.Expr {
	before := count(e)
	if before < 2 {
		return e
	}
	lowered := Lowest(b, e, function.Factorial)
	if len(calls(e, function.Factorial)) < before {
		lowered = Lowest(b, Only(e), function.Gamma)
	}
	if count(lowered) >= max(before, count(Only(e))) {
		return e
	}
	if lowered = algebra.Together(b, lowered); count(lowered) < before {
		return lowered
	}
	return e
}
