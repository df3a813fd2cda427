package gamma

import (
	"iter"
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/simplify"
)

var (
	// Legendre's gamma(u)*gamma(u+1/2), and Euler's gamma(u)*gamma(1-u)
	duplicated = parser.NewFormula("2^(1-2*u)*sqrt(%pi)*gamma(2*u)", "u")
	reflected  = parser.NewFormula("%pi/sin(%pi*u)", "u")
)

// Shorten returns the shortest form of a product that the recurrence, the duplication formula and the
// reflection formula lead to, one at a time. It takes a sum term by term.
func Shorten(b *budget.Budget, e *expr.Expr) *expr.Expr {
	if e.Kind() == expr.Sum {
		return simplify.Map(e, func(term *expr.Expr) *expr.Expr { return Shorten(b, term) })
	}
	for improved := true; improved; {
		improved = false
		for form := range rewritings(b, e) {
			if improved = cost(form).Less(cost(e)); improved {
				e = form
				break
			}
		}
	}
	return e
}

// cost is that of e, with a charge for each factor and each gamma function.
func cost(e *expr.Expr) algebra.Cost {
	c := algebra.CostOf(e)
	c.Length += len(e.Factors()) + 6*count(e)
	return c
}

// rewritings yields the equals of a product that one identity gives.
func rewritings(b *budget.Budget, e *expr.Expr) iter.Seq[*expr.Expr] {
	return func(yield func(*expr.Expr) bool) {
		factors := slices.DeleteFunc(slices.Clone(e.Factors()), func(f *expr.Expr) bool { return f.Base().Func() != function.Gamma })
		// with replaces a call by its value, and tidies what that brings in.
		with := func(call *expr.Expr, value func() *expr.Expr) bool {
			var form *expr.Expr
			b.Spend(5 * e.Size())
			return fail.Tolerate(func() { form = collected(b, simplify.Subst(e, call, value())) }, fail.Undefined) != nil || yield(form)
		}
		for _, f := range factors {
			call, u := f.Base(), f.Base().Arg(0)
			for _, step := range []int{1, -1} {
				if u.IsConstant() {
					break
				}
				if !with(call, func() *expr.Expr { return shifted(u, step) }) {
					return
				}
			}
			for _, g := range factors {
				if value := byOther(b, u, g.Base().Arg(0)); f != g && value != nil && !with(call, value) {
					return
				}
			}
		}
	}
}

// shifted returns gamma(u) in terms of gamma(u+k).
func shifted(u *expr.Expr, k int) *expr.Expr {
	return simplify.Div(function.Gamma.Of(simplify.Add(u, expr.Int(k))), function.Rising(u, k))
}

// byOther returns the function that writes gamma(u) in terms of gamma(v), or nil if they are not related.
func byOther(b *budget.Budget, u, v *expr.Expr) func() *expr.Expr {
	twice := func(e *expr.Expr) *expr.Expr { return simplify.Distribute(b, simplify.Mul(expr.Two, e), nil) }
	if k, ok := offset(b, u, v); ok {
		return func() *expr.Expr { return simplify.Mul(function.Gamma.Of(v), function.Rising(v, k)) }
	}
	if above := simplify.Add(v, expr.Half); !u.IsConstant() {
		if k, ok := offset(b, u, above); ok {
			return func() *expr.Expr {
				return simplify.Div(simplify.Mul(duplicated.Of(v), function.Rising(above, k)), function.Gamma.Of(v))
			}
		}
		if k, ok := offset(b, u, twice(v)); ok {
			return func() *expr.Expr {
				pair := simplify.Mul(function.Gamma.Of(v), function.Gamma.Of(above))
				return simplify.Mul(pair, function.Rising(twice(v), k), function.Gamma.Of(twice(v)), simplify.Inv(expanded(b, duplicated.Of(v))))
			}
		}
	}
	mirror := simplify.Sub(expr.One, v)
	if k, ok := offset(b, u, mirror); ok {
		return func() *expr.Expr {
			return simplify.Div(simplify.Mul(reflected.Of(v), function.Rising(mirror, k)), function.Gamma.Of(v))
		}
	}
	return nil
}

// expanded multiplies out the arguments and the exponents of the factors of e.
func expanded(b *budget.Budget, e *expr.Expr) *expr.Expr {
	return simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		switch {
		case part.Func() == function.Gamma || part.Func() == function.Sin || part.Func() == function.Cos:
			return part.Func().Of(simplify.Distribute(b, part.Arg(0), nil))
		case part.Kind() == expr.Power && !part.Exponent().IsNumeric():
			return simplify.Pow(part.Base(), simplify.Distribute(b, part.Exponent(), nil))
		}
		return part
	})
}

// collected cancels the linear factors of a product against one another.
func collected(b *budget.Budget, e *expr.Expr) *expr.Expr {
	linear, rest := simplify.Partition(expanded(b, e), func(f *expr.Expr) bool {
		return f.Exponent().Is(expr.Integer) && f.Exponent().IsNumeric() && algebra.IsPolynomialIn(f.Base(), func(part *expr.Expr) bool { return part.Kind() <= expr.Symbol })
	})
	return simplify.Mul(algebra.Together(b, linear), rest)
}
