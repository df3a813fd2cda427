package general

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/hyper"
	"toi/internal/method"
	"toi/internal/simplify"
)

const partsIdentity = "the integral of u*v' is u*v less that of u'*v"

// maxRepeats limits the degree in repeated parts, whose coefficients grow like its factorial.
const maxRepeats = 1000

// PolynomialParts integrates a polynomial times anything that can be integrated often enough:
// p*g1 - p'*g2 + ..., where g1, g2, ... are the repeated integrals of the other factor.
var PolynomialParts = method.Method{
	Name: "repeated parts", Source: partsIdentity, Steps: budget.Search, Nesting: budget.Few, Gamble: true,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		p, g := simplify.Partition(f, func(factor *expr.Expr) bool { return algebra.IsPolynomial(factor, x) })
		if p.IsOne() || g.IsOne() || degree(p, x) > maxRepeats {
			return nil
		}
		var terms []*expr.Expr
		isSum := p.Base().Kind() != expr.Symbol
		for ; !p.IsZero(); p = simplify.Neg(calculus.Diff(c.Budget, p, x)) {
			if terms != nil && g.Find(hyper.IsCall) != nil && isSum {
				return nil // each integration would add parameters to it, which expansion avoids
			}
			if g = c.Integrate(g, x); g == nil {
				return nil
			}
			terms = append(terms, simplify.Mul(p, g))
		}
		return simplify.Add(terms...)
	},
}

// Parts differentiates a factor that becomes simpler by it, such as a logarithm or an inverse
// function, and integrates the others.
var Parts = method.Method{Name: "parts", Source: partsIdentity, Steps: budget.Search, Nesting: budget.Few, Gamble: true, Try: parts}

func parts(c *method.Context, f, x *expr.Expr) *expr.Expr {
	var choices []*expr.Expr
	for _, factor := range f.Factors() {
		if n, ok := factor.Exponent().Int(); ok && n > 0 && f.Kind() != expr.Sum && simplifiesByDiff(factor.Base(), x) {
			choices = append(choices, factor)
		}
	}
	slices.SortStableFunc(choices, func(u, v *expr.Expr) int { return v.Size() - u.Size() })
	for _, u := range choices {
		if integral := ByParts(c, u, simplify.Div(f, u), x); integral != nil {
			return integral
		}
	}
	return nil
}

// ByParts returns the integral of u*dv as u*v less the integral of u'*v, or nil. Where the latter
// is a multiple of the integral sought, it solves for that.
func ByParts(c *method.Context, u, dv, x *expr.Expr) *expr.Expr {
	v := c.Integrate(dv, x)
	if v == nil {
		return nil
	}
	du := calculus.Diff(c.Budget, u, x)
	if du.Find(func(node *expr.Expr) bool { return node.Func() == function.Diff }) != nil {
		return nil
	}
	if together := algebra.Together(c.Budget, du); together.Size() < du.Size()+du.Size()/2 {
		du = together
	}
	rest := simplify.Mul(du, v)
	if k := simplify.Div(rest, simplify.Mul(u, dv)); k.FreeOf(x) {
		return simplify.Div(simplify.Mul(u, v), simplify.Add(k, expr.One))
	}
	return method.Plus(simplify.Mul(u, v), method.Times(expr.MinusOne, c.Integrate(rest, x)))
}

// simplifiesByDiff reports whether u is a + b*g(w) for a function g whose derivative is free of g
// and of its relatives: a logarithm, an inverse function, or a function defined as an integral.
func simplifiesByDiff(u, x *expr.Expr) bool {
	_, _, u = simplify.SplitAffine(u, x)
	switch g := u.Func(); g {
	case nil, function.Abs, function.Max, function.Min:
		return false
	case function.Polylog:
		return true
	default:
		if g.Partial == nil {
			return false
		}
		// The test is made on a plain argument, which holds no function of its own.
		args, t := slices.Clone(u.Args()), expr.Fresh(0, u)
		args[g.Principal] = t
		derivative := g.Partial(args, g.Principal)
		return derivative != nil && !derivative.IsZero() && derivative.Find(func(node *expr.Expr) bool {
			return node.Kind() == expr.Call && node.Has(t) && isPeer(node, g, t)
		}) == nil
	}
}

// isPeer reports whether a call in the derivative of g is g, or leads back to g, as cos does to sin.
func isPeer(call *expr.Expr, g *expr.Func, t *expr.Expr) bool {
	return call.Func() == g || calculus.Diff(nil, call, t).Find(func(node *expr.Expr) bool { return node.Func() == g }) != nil
}
