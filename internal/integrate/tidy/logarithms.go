package tidy

import (
	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// withLogarithms writes the integral of 1/(x^2-4) as log(x-2)/4-log(x+2)/4, which is real where the
// denominator is positive; -atanh(x/2)/2 is not. That of 1/(4-x^2) keeps its atanh for the same reason.
func (t *tidier) withLogarithms(e *expr.Expr) *expr.Expr {
	constant, arc := simplify.SplitFactors(e, t.x)
	if arc.Func() != function.Atanh || !algebra.IsRational(t.integrand, t.x) {
		return e
	}
	slope, rest := simplify.SplitFactors(arc.Arg(0), t.x)
	factor, _ := simplify.SplitFactors(t.integrand, t.x)
	if !rest.Equal(t.x) || !slope.IsConstant() || !slope.Is(expr.Positive) || !simplify.Div(constant, factor).Is(expr.Negative) {
		return e
	}
	half, pole := simplify.Mul(constant, expr.Half), simplify.Inv(slope)
	return simplify.Sub(
		simplify.Mul(half, function.Log.Of(simplify.Add(t.x, pole))),
		simplify.Mul(half, function.Log.Of(simplify.Sub(t.x, pole))))
}
