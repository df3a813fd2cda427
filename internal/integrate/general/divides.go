package general

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/method"
	"toi/internal/simplify"
)

const (
	maxCandidates = 12
)

// DerivativeDivides substitutes t = u where the integrand is g(u)*u' for a subexpression u.
var DerivativeDivides = method.Method{
	Name: "derivative divides", Source: "t = u in g(u)*u'", Nesting: budget.Few, Gamble: true,
	Try: derivativeDivides,
}

func derivativeDivides(c *method.Context, f, x *expr.Expr) *expr.Expr {
	return substituteFirst(c, f, x, candidates(f, x), inTermsOf)
}

// A rewriter returns the g(t) for which f = g(u)*du, or nil.
type rewriter func(c *method.Context, f, x, u, du, t *expr.Expr) *expr.Expr

// substituteFirst integrates f by t = u for the first candidate u that leads to an answer.
func substituteFirst(c *method.Context, f, x *expr.Expr, candidates []*expr.Expr, rewrite rewriter) *expr.Expr {
	for _, u := range candidates {
		t := expr.Fresh(u.Traits()&expr.NonNegative, f)
		var g *expr.Expr
		c.Budget.Share(budget.Trial, func() {
			if du := calculus.Diff(c.Budget, u, x); !algebra.IsZero(c.Budget, du) {
				_ = fail.Tolerate(func() { g = rewrite(c, f, x, u, du, t) }) // a limit ends only this candidate
			}
		})
		if g == nil {
			continue
		}
		if integral := c.Substitute(g, t, u); integral != nil {
			return integral
		}
	}
	return nil
}

// candidates returns the subexpressions of f that are worth trying for u, the largest first.
func candidates(f, x *expr.Expr) []*expr.Expr {
	var found []*expr.Expr
	add := func(u *expr.Expr) {
		if u.Kind() != expr.List && u.Has(x) && (!algebra.IsPolynomial(u, x) || degree(u, x) > 1) && !slices.ContainsFunc(found, u.Equal) {
			found = append(found, u)
		}
	}
	f.Walk(func(node *expr.Expr) bool {
		if node.FreeOf(x) || len(found) > 2*maxCandidates {
			return false
		}
		if node.Kind() == expr.Call || node.Kind() == expr.Power {
			if !node.Exponent().Is(expr.Integer) || node.Kind() == expr.Call {
				add(node)
			}
			for _, arg := range node.Args() {
				add(arg)
			}
		}
		return true
	})
	slices.SortStableFunc(found, func(u, v *expr.Expr) int { return v.Size() - u.Size() })
	return found[:min(len(found), maxCandidates)]
}

// inTermsOf is the rewriter for a subexpression u.
func inTermsOf(c *method.Context, f, x, u, du, t *expr.Expr) *expr.Expr {
	c.Budget.Spend(4 * f.Size())
	outer, rest := simplify.Partition(simplify.Subst(f, u, t), func(factor *expr.Expr) bool { return factor.FreeOf(x) })
	if !kernelsWithin(rest, u, x) {
		return nil
	}
	quotient := simplify.Div(simplify.Subst(rest, t, u), du)
	g := simplify.Subst(quotient, u, t)
	if g.Has(x) && g.Find(func(node *expr.Expr) bool { return node.Kind() == expr.Sum && node.Has(x) }) != nil {
		g = simplify.Subst(algebra.Together(c.Budget, quotient), u, t)
	}
	if g.Has(x) {
		return nil
	}
	return simplify.Mul(outer, g)
}

// kernelsWithin is a quick test that rest can be a multiple of u': a derivative may bring in new
// functions, but not new arguments for them.
func kernelsWithin(rest, u, x *expr.Expr) bool {
	return rest.Find(func(node *expr.Expr) bool {
		return node.Kind() == expr.Call && node.Has(x) && (algebra.IsRational(u, x) || !u.Has(node.Arg(node.Func().Principal)))
	}) == nil
}
