package table

import (
	"slices"

	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/simplify"
)

// Limits on multiplying an integrand out.
const (
	maxExpandedPower = 12
)

// lookupExpanded multiplies out the factors of f that are sums, and looks up each term. If that
// fails it does so after a linear change of variable, which turns x*erf(x+1) into (t-1)*erf(t).
func (s *Set) lookupExpanded(c *method.Context, f, x *expr.Expr) *expr.Expr {
	if f.Kind() != expr.Product && f.Kind() != expr.Power {
		return nil
	}
	for v := range newViews(c.Budget, f, x).each {
		if !slices.ContainsFunc(v.g.Factors(), v.isSum) {
			continue
		}
		try := func(c *method.Context, _, _ *expr.Expr) *expr.Expr { return s.termByTerm(c, v) }
		if integral := c.Attempt(method.Method{Name: "term by term", Steps: budget.Search, Try: try}, f, x); integral != nil {
			return integral
		}
	}
	return lookupElementary(c, f, x)
}

// lookupElementary writes out the Bessel functions of half-odd order and the spherical ones among
// the factors of f, and looks up the terms of that.
func lookupElementary(c *method.Context, f, x *expr.Expr) *expr.Expr {
	var constants, factors []*expr.Expr
	for _, factor := range f.Factors() {
		if n := factor.Exponent(); n.Is(expr.Integer|expr.Positive) && factor.Base().Has(x) {
			if constant, value := function.Elementary(c.Budget, factor.Base(), x); value != nil {
				constants, factor = append(constants, simplify.Pow(constant, n)), simplify.Pow(value, n)
			}
		}
		factors = append(factors, factor)
	}
	if constants == nil {
		return nil
	}
	try := func(c *method.Context, _, _ *expr.Expr) *expr.Expr {
		integral := c.Lookup(simplify.Distribute(c.Budget, simplify.Mul(factors...), x), x)
		if integral == nil {
			return nil
		}
		return simplify.Mul(append(constants, integral)...)
	}
	const source = "the recurrence in the order, from the orders 1/2 and -1/2"
	return c.Attempt(method.Method{Name: "elementary Bessel functions", Source: source, Steps: budget.Search, Try: try}, f, x)
}

// isSum reports whether factor is a sum that holds the view's variable, or a small power of one.
func (v *view) isSum(factor *expr.Expr) bool {
	n, _ := factor.Exponent().Int()
	return 0 < n && n <= maxExpandedPower && factor.Base().Kind() == expr.Sum && factor.Has(v.t)
}

func (s *Set) termByTerm(c *method.Context, v *view) *expr.Expr {
	var integrals []*expr.Expr
	for _, term := range simplify.Distribute(c.Budget, v.g, v.t).Terms() {
		coefficient, g := simplify.SplitFactors(term, v.t)
		integral := v.t
		if !g.IsOne() {
			if integral = s.LookupIn(c, AllTiers&^Expansions, g, v.t); integral == nil {
				return nil
			}
		}
		for _, part := range integral.Terms() {
			integrals = append(integrals, simplify.Mul(coefficient, part))
		}
	}
	if v.value != nil {
		c.Bind(v.t, v.value)
	}
	return v.back(simplify.Add(integrals...))
}
