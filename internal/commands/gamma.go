package commands

import (
	"toi/internal/budget"
	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/gamma"
	"toi/internal/hyper"
)

func init() {
	register([]command{{
		name: "makegamma", usage: "makegamma(e)",
		about:   "Writes the factorials, binomial coefficients and beta functions in e by the gamma function.",
		example: "makegamma(beta(a, b))", result: "gamma(a)*gamma(b)/gamma(b+a)",
		min: 1, max: 1, yields: true, keepsValue: true,
		run: rewriting(func(_ *budget.Budget, e *expr.Expr) *expr.Expr { return gamma.Only(e) }),
	}, {
		name: "makefact", usage: "makefact(e)",
		about:   "Writes the gamma and beta functions and the binomial coefficients in e by factorials.",
		example: "makefact(binomial(n, k))", result: "n!/(k!*(n-k)!)",
		min: 1, max: 1, yields: true, keepsValue: true,
		run: rewriting(func(_ *budget.Budget, e *expr.Expr) *expr.Expr { return gamma.Factorials(e) }),
	}, {
		name: "minfactorial", usage: "minfactorial(e)",
		about:   "Writes factorials whose arguments differ by integers in terms of the lowest.",
		example: "minfactorial((n+2)!/n!)", result: "(n+1)*(n+2)",
		min: 1, max: 1, yields: true, keepsValue: true,
		run: rewriting(func(b *budget.Budget, e *expr.Expr) *expr.Expr { return gamma.Lowest(b, e, function.Factorial) }),
	}, {
		name: "hypergeometric_simp", usage: "hypergeometric_simp(e)",
		about:   "Writes the hypergeometric series in e by simpler functions, where toi knows how.",
		example: "hypergeometric_simp(hypergeometric([1/2, 1/2], [3/2], x^2))", result: "asin(x)/x",
		min: 1, max: 1, yields: true, keepsValue: true,
		run: func(s *Session, args []*expr.Expr) *expr.Expr { return hyper.Names(s.Oracle(), args[0]) },
	}})
}

var _ = option(eval.Option{
	Name: "gamma_expand", About: "If true, each result has the integer term taken out of the argument of a gamma function.",
	Example: "gamma(a+2), gamma_expand", Result: "a*(a+1)*gamma(a)",
	Yields: true, Rewrite: func(_ *eval.Evaluator, e, _ *expr.Expr) *expr.Expr { return gamma.Expand(e) },
})
