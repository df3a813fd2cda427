package general

import (
	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/number"
	"toi/internal/simplify"
)

// An exponential is a subexpression base^(offset + slope*x) with a constant base.
type exponential struct{ form, offset, rate *expr.Expr } // rate is slope*log(base)

// ExponentialChange substitutes t = F^(a + b*x) where the integrand is a function of that.
var ExponentialChange = method.Method{Name: "exponential substitution", Source: "t = F^(a + b*x)", Nesting: budget.Few, Try: exponentialChange}

func exponentialChange(c *method.Context, f, x *expr.Expr) *expr.Expr {
	all, ok := exponentials(c, f, x)
	if !ok {
		return nil
	}
	rates := make([]*expr.Expr, len(all))
	for i, e := range all {
		rates[i] = e.rate
	}
	k := algebra.CommonUnit(c.Budget, rates)
	if k == nil {
		return nil
	}
	// The new variable is a power of the slowest exponential, so that its offset need not appear.
	slowest, least := all[0], number.Zero
	for _, e := range all {
		if r, _ := ratio(c, e.rate, k).Rat(); least.IsZero() || r.Abs().Cmp(least.Abs()) < 0 {
			slowest, least = e, r
		}
	}
	if rising := !simplify.LooksNegative(k); !rising && len(all) > 1 {
		k, least = simplify.Neg(k), least.Neg()
	}
	base, share := slowest.form.Base(), least.Inv()
	value := simplify.Pow(base, simplify.Scale(slowest.form.Exponent(), share))
	t := expr.Fresh(value.Traits()&expr.Positive, f)
	forms, images := make([]*expr.Expr, len(all)), make([]*expr.Expr, len(all))
	for i, e := range all {
		n := ratio(c, e.rate, k)
		shift := simplify.Neg(simplify.Mul(simplify.Scale(n, share), slowest.offset))
		constant := simplify.Mul(simplify.Pow(e.form.Base(), e.offset), simplify.Pow(base, shift))
		if constant.Kind() == expr.Power {
			constant = simplify.Pow(constant.Base(), algebra.Together(c.Budget, constant.Exponent()))
		}
		forms[i], images[i] = e.form, simplify.Mul(constant, simplify.Pow(t, n))
	}
	integral := c.Integrate(simplify.Div(simplify.SubstAll(f, forms, images), t), t)
	if integral == nil {
		return nil
	}
	c.Bind(t, value)
	return simplify.Div(simplify.Subst(withLinearLog(integral, t, simplify.Mul(k, x)), t, value), k)
}

// withLinearLog writes linear for each log(t) that is a term of e, up to a constant factor. The two
// differ by a piecewise constant.
func withLinearLog(e, t, linear *expr.Expr) *expr.Expr {
	switch constant, rest := simplify.SplitFactors(e, t); {
	case rest.Kind() == expr.Sum:
		return simplify.Mul(constant, simplify.Map(rest, func(term *expr.Expr) *expr.Expr { return withLinearLog(term, t, linear) }))
	case rest.Func() == function.Log && rest.Arg(0).Equal(t):
		return simplify.Mul(constant, linear)
	}
	return e
}

// exponentials returns the exponentials of linear forms in f, if x occurs only in those.
func exponentials(c *method.Context, f, x *expr.Expr) (all []exponential, only bool) {
	only = true
	f.Walk(func(node *expr.Expr) bool {
		if !only || node.FreeOf(x) {
			return false
		}
		if node.Kind() == expr.Power && node.Base().FreeOf(x) {
			if offset, slope, ok := algebra.Linear(c.Budget, node.Exponent(), x); ok {
				all = append(all, exponential{node, offset, simplify.Mul(slope, algebra.PrimeLogs(node.Base()))})
				return false
			}
		}
		only = !node.Equal(x)
		return true
	})
	return all, only
}
