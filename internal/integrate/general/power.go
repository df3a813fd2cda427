package general

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/method"
	"toi/internal/simplify"
)

// ratio returns a/b, in lowest terms if sums may cancel.
func ratio(c *method.Context, a, b *expr.Expr) *expr.Expr {
	q := simplify.Div(a, b)
	if q.Kind() != expr.Number && (a.Kind() == expr.Sum || b.Kind() == expr.Sum || q.Size() > 5) {
		return algebra.Together(c.Budget, q)
	}
	return q
}

// splitPowerOf writes x*f as x^m*rest, and lists the exponents with which x occurs in the rest.
func splitPowerOf(f, x *expr.Expr) (m, rest *expr.Expr, exponents []*expr.Expr) {
	power, rest := simplify.Partition(f, func(factor *expr.Expr) bool { return isPowerOf(factor, x) })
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
			if termwise := simplify.Mul(simplify.Div(e, factor), inside); algebra.Smaller(termwise, whole) {
				return termwise
			}
		}
	}
	return whole
}

// PowerChange substitutes t = x^k where x*f is a function of x^k. That covers roots of x, and 1/x.
var PowerChange = method.Method{
	Name: "power substitution", Source: "t = x^k", Nesting: budget.Few,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		m, rest, exponents := splitPowerOf(f, x)
		if exponents == nil {
			return nil
		}
		k := algebra.CommonUnit(c.Budget, append(exponents, m))
		if k == nil {
			return nil
		}
		if !slices.ContainsFunc(exponents, func(e *expr.Expr) bool { return !simplify.LooksNegative(e) }) && !simplify.LooksNegative(k) {
			k = simplify.Neg(k)
		}
		if k.IsOne() {
			return nil
		}
		return substitutePower(c, m, rest, x, k)
	},
}

// InnerPowerChange substitutes t = x^k in x^m*g(x^k) for any m, leaving a fractional power of t.
var InnerPowerChange = method.Method{
	Name: "inner power substitution", Source: "t = x^k, with x^m/t^(m/k) outside", Steps: budget.Search, Nesting: budget.Once, Gamble: true,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		m, rest, exponents := splitPowerOf(f, x)
		if k := algebra.CommonUnit(c.Budget, exponents); k != nil && !k.IsOne() {
			return substitutePower(c, m, rest, x, k)
		}
		return nil
	},
}
