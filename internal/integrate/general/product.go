package general

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/method"
	"toi/internal/number"
	"toi/internal/simplify"
)

// ProductChange substitutes for a product that need not stand in the integrand as such: x*log(x)
// in 1 + x^2*log(x)^2, or 3^x/2^x in 9^x - 4^x. It is a root of the quotient of two terms of a sum.
var ProductChange = method.Method{
	Name: "product substitution", Source: "t = u*v in g(u*v)*(u*v)'", Nesting: budget.Once, Gamble: true,
	Try: productChange,
}

func productChange(c *method.Context, f, x *expr.Expr) *expr.Expr {
	f = withPrimeBases(f, x)
	return substituteFirst(c, f, x, termQuotients(f, x), eliminate)
}

// withPrimeBases writes 12^x as 2^(2*x)*3^x.
func withPrimeBases(f, x *expr.Expr) *expr.Expr {
	return simplify.Transform(f, func(node *expr.Expr) *expr.Expr {
		n, ok := node.Base().Rat()
		if !ok || !n.IsInt() || n.Sign() <= 0 || node.FreeOf(x) {
			return node
		}
		var powers []*expr.Expr
		for _, p := range number.Factor(n) {
			powers = append(powers, simplify.Pow(expr.Rat(p.Base), simplify.Scale(node.Exponent(), number.Int(p.Exp))))
		}
		return simplify.Mul(powers...)
	})
}

// termQuotients returns the quotients of the last and first terms of the sums in f that have several
// factors with x, each as a root that has the least integer exponents.
func termQuotients(f, x *expr.Expr) []*expr.Expr {
	var found []*expr.Expr
	f.Walk(func(node *expr.Expr) bool {
		if node.FreeOf(x) || len(found) == maxCandidates {
			return false
		}
		if terms := node.Terms(); len(terms) > 1 {
			_, u := simplify.SplitFactors(simplify.Div(terms[len(terms)-1], terms[0]), x)
			if u = leastRoot(u); u.Kind() == expr.Product && !slices.ContainsFunc(found, u.Equal) {
				found = append(found, u)
			}
		}
		return true
	})
	return found
}

// leastRoot divides the exponents of the factors of u by their greatest common integer divisor.
func leastRoot(u *expr.Expr) *expr.Expr {
	gcd := number.Zero
	for _, factor := range u.Factors() {
		n, ok := factor.Exponent().Coefficient().Rat()
		if !ok || !n.IsInt() {
			return u
		}
		gcd = number.GCD(gcd, n)
	}
	var roots []*expr.Expr
	for _, factor := range u.Factors() {
		roots = append(roots, simplify.Pow(factor.Base(), simplify.Scale(factor.Exponent(), gcd.Inv())))
	}
	return simplify.Mul(roots...)
}

// eliminate is the rewriter for a product u. It writes one factor as t over the others, and sees
// whether those cancel.
func eliminate(c *method.Context, f, x, u, du, t *expr.Expr) *expr.Expr {
	c.Budget.Spend(4 * f.Size())
	quotient := simplify.Div(f, algebra.Together(c.Budget, du))
	factor := slices.MaxFunc(u.Factors(), func(a, b *expr.Expr) int { return a.Base().Size() - b.Base().Size() })
	value := simplify.Div(simplify.Mul(t, factor), u)
	g := simplify.Replace(quotient, func(node *expr.Expr) *expr.Expr {
		if node.Base().Equal(factor.Base()) {
			if n, ok := simplify.Div(node.Exponent(), factor.Exponent()).Int(); ok {
				return simplify.PowInt(value, n)
			}
		}
		return nil
	})
	if g = algebra.Together(c.Budget, g); g.Has(x) {
		return nil
	}
	return g
}
