package table

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/method"
	"toi/internal/simplify"
)

// Limits on multiplying an integrand out.
const (
	maxExpandedPower = 12
	expansionSteps   = 400_000
)

// lookupExpanded multiplies out the factors of f that are sums, and looks up each term. If that
// fails it does so after a linear change of variable, which turns x*erf(x+1) into (t-1)*erf(t).
func (s *Set) lookupExpanded(c *method.Context, f, x *expr.Expr) *expr.Expr {
	if f.Kind() != expr.Product {
		return nil
	}
	for v := range newViews(c.Budget, f, x).each {
		if !slices.ContainsFunc(v.g.Factors(), v.isSum) {
			continue
		}
		try := func(c *method.Context, _, _ *expr.Expr) *expr.Expr { return s.termByTerm(c, v) }
		if integral := c.Attempt(method.Method{Name: "term by term", Steps: expansionSteps, Try: try}, f, x); integral != nil {
			return integral
		}
	}
	return nil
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
