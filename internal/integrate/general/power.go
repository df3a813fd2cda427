package general

import (
	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/number"
	"toi/internal/simplify"
)

// commonUnit returns the greatest k of which each value is an integer multiple, or nil.
// It has the sign of the first value.
func commonUnit(c *method.Context, values []*expr.Expr) *expr.Expr {
	if len(values) == 0 {
		return nil
	}
	gcd := number.One
	for _, value := range values[1:] {
		r, ok := ratio(c, value, values[0]).Rat()
		if !ok {
			return nil
		}
		gcd = number.GCD(gcd, r)
	}
	return simplify.Scale(values[0], gcd)
}

func ratio(c *method.Context, a, b *expr.Expr) *expr.Expr {
	q := simplify.Div(a, b)
	if q.Kind() != expr.Number && (a.Kind() == expr.Sum || b.Kind() == expr.Sum || q.Size() > 5) {
		return algebra.Together(c.Budget, q)
	}
	return q
}

// splitPowerOf writes x*f as x^m*rest, and lists the exponents with which x occurs in the rest.
func splitPowerOf(f, x *expr.Expr) (m, rest *expr.Expr, exponents []*expr.Expr) {
	power, rest := partition(f, func(factor *expr.Expr) bool { return isPowerOf(factor, x) })
	if m = expr.One; !power.IsOne() {
		m = simplify.Add(power.Exponent(), expr.One)
	}
	rest.Walk(func(node *expr.Expr) bool {
		if isPowerOf(node, x) {
			exponents = append(exponents, node.Exponent())
			return false
		}
		return node.Has(x)
	})
	return m, rest, exponents
}

func isPowerOf(e, x *expr.Expr) bool { return e.Base().Equal(x) && e.Exponent().FreeOf(x) }

// substitutePower integrates x^m*rest/x by t = x^k, where rest holds only integer powers of x^k.
// Unless m/k is an integer too, x^m/t^(m/k) is a factor with zero derivative, and is moved outside.
func substitutePower(c *method.Context, m, rest, x, k *expr.Expr) *expr.Expr {
	value := simplify.Pow(x, k)
	t := expr.Fresh(value.Traits()&expr.NonNegative, rest, m)
	g := simplify.Replace(rest, func(node *expr.Expr) *expr.Expr {
		if isPowerOf(node, x) {
			return simplify.Pow(t, ratio(c, node.Exponent(), k))
		}
		return nil
	})
	n := ratio(c, m, k)
	integral := c.Integrate(simplify.Mul(simplify.Pow(t, simplify.Add(n, expr.MinusOne)), g), t)
	if integral == nil {
		return nil
	}
	c.Bind(t, value)
	if !n.Is(expr.Integer) {
		integral = timesEachTerm(integral, simplify.Div(simplify.Pow(x, m), simplify.Pow(t, n)))
	}
	return simplify.Div(simplify.Subst(integral, t, value), k)
}

// timesEachTerm multiplies e by k, term by term if powers in k then cancel.
func timesEachTerm(e, k *expr.Expr) *expr.Expr {
	whole := simplify.Mul(e, k)
	for _, factor := range e.Factors() {
		if factor.Kind() == expr.Sum {
			inside := simplify.Map(factor, func(term *expr.Expr) *expr.Expr { return timesEachTerm(term, k) })
			if termwise := simplify.Mul(simplify.Div(e, factor), inside); termwise.Size() < whole.Size() {
				return termwise
			}
		}
	}
	return whole
}

// PowerChange substitutes t = x^k where x*f is a function of x^k. That covers roots of x, and 1/x.
var PowerChange = method.Method{
	Name: "power substitution", Source: "t = x^k", Nesting: 3,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		m, rest, exponents := splitPowerOf(f, x)
		if exponents == nil {
			return nil
		}
		k := commonUnit(c, append(exponents, m))
		if k == nil {
			return nil
		}
		for _, exponent := range exponents {
			if simplify.LooksNegative(k) && !simplify.LooksNegative(exponent) {
				k = simplify.Neg(k)
			}
		}
		if k.IsOne() {
			return nil
		}
		return substitutePower(c, m, rest, x, k)
	},
}

// InnerPowerChange substitutes t = x^k in x^m*g(x^k) for any m, leaving a fractional power of t.
var InnerPowerChange = method.Method{
	Name: "inner power substitution", Source: "t = x^k, with x^m/t^(m/k) outside", Steps: 200_000, Nesting: 1,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		m, rest, exponents := splitPowerOf(f, x)
		if k := commonUnit(c, exponents); k != nil && !k.IsOne() {
			return substitutePower(c, m, rest, x, k)
		}
		return nil
	},
}

// An exponential is a subexpression base^(offset + slope*x) with a constant base.
type exponential struct{ form, offset, rate *expr.Expr } // rate is slope*log(base)

// ExponentialChange substitutes t = F^(a + b*x) where the integrand is a function of that.
var ExponentialChange = method.Method{Name: "exponential substitution", Source: "t = F^(a + b*x)", Nesting: 2, Try: exponentialChange}

func exponentialChange(c *method.Context, f, x *expr.Expr) *expr.Expr {
	all, ok := exponentials(c, f, x)
	if !ok {
		return nil
	}
	rates := make([]*expr.Expr, len(all))
	for i, e := range all {
		rates[i] = e.rate
	}
	k := commonUnit(c, rates)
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
				all = append(all, exponential{node, offset, simplify.Mul(slope, logOf(node.Base()))})
				return false
			}
		}
		only = !node.Equal(x)
		return true
	})
	return all, only
}

// logOf returns log(base), with log(8) as 3*log(2).
func logOf(base *expr.Expr) *expr.Expr {
	n, ok := base.Rat()
	if !ok || !n.IsInt() || n.Sign() <= 0 {
		return function.Log.Of(base)
	}
	var terms []*expr.Expr
	for _, p := range number.Factor(n) {
		terms = append(terms, simplify.Scale(function.Log.Of(expr.Rat(p.Base)), number.Int(p.Exp)))
	}
	if len(terms) > 1 {
		return function.Log.Of(base)
	}
	return simplify.Add(terms...)
}
