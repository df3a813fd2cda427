package radical

import (
	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/method"
	"toi/internal/simplify"
)

// OverRoot tries t = x/r for each square root r among the factors. It succeeds where the integrand
// is t'/(a+b*t^2), as several with no other elementary route are.
var OverRoot = method.Method{
	Name: "quotient by a root", Source: "t = x/sqrt(u) in t'/(a+b*t^2)", Steps: budget.Search, Gamble: true,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		if !isAlgebraic(f, x) {
			return nil
		}
		for _, factor := range f.Factors() {
			if r, _ := factor.Exponent().Rat(); r.IsInt() || !r.Add(r).IsInt() {
				continue
			}
			if integral := overRoot(c, f, x, simplify.Div(x, simplify.Sqrt(factor.Base()))); integral != nil {
				return integral
			}
		}
		return nil
	},
}

// overRoot integrates f if it is u'/(a+b*u^2).
func overRoot(c *method.Context, f, x, u *expr.Expr) *expr.Expr {
	ring := algebra.NewRing(c.Budget, x, f)
	plain := func(e *expr.Expr) *expr.Expr { return ring.Expr(ring.Frac(e).Rationalize()) }
	slope := calculus.Diff(c.Budget, u, x)
	below := plain(simplify.Div(slope, f))
	if below.IsZero() { // f is 0 for one choice of its roots, which the ring cannot tell apart
		return nil
	}
	b := plain(simplify.Div(calculus.Diff(c.Budget, below, x), simplify.Mul(expr.Two, u, slope)))
	if b.Has(x) {
		return nil
	}
	a, t := plain(simplify.Sub(below, simplify.Mul(b, u, u))), expr.Fresh(0, f, x)
	if a.Has(x) {
		return nil
	}
	return c.Substitute(simplify.Inv(simplify.Add(a, simplify.Mul(b, t, t))), t, u)
}
