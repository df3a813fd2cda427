package commands

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

func init() {
	register([]command{{
		name: "rat", usage: "rat(e)",
		about:   "Is ratsimp: toi has no separate rational form.",
		example: "rat(0.5*x + 1/x)", result: "(x^2+2)/(2*x)",
		yields: true, min: 1, max: 1, keepsValue: true, run: rewriting(ratsimp),
	}, {
		name: "ratexpand", usage: "ratexpand(e)",
		about:   "Cancels e as ratsimp does, and then multiplies out.",
		example: "ratexpand((x^3 - 1)/(2*x - 2))", result: "x^2/2+x/2+1/2",
		yields: true, min: 1, max: 1, keepsValue: true,
		run: rewriting(ratexpand),
	}, {
		name: "hipow", usage: "hipow(e, x)",
		about:   "Gives the highest power of x that stands in e. Expand e first for its degree.",
		example: "hipow(expand((x + 1/x)^3), x)", result: "3",
		yields: true, min: 2, max: 2,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr { return function.Max.Of(exponents(args[0], args[1])...) },
	}, {
		name: "lopow", usage: "lopow(e, x)",
		about:   "Gives the lowest power of x that stands in e.",
		example: "lopow(x^5 + a*x^2, x)", result: "2",
		yields: true, min: 2, max: 2,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr { return function.Min.Of(exponents(args[0], args[1])...) },
	}, {
		name: "ratcoef", usage: "ratcoef(e, x)\nratcoef(e, x, n)",
		about:   "Gives the coefficient of x, or of x^n, once e is multiplied out.",
		example: "ratcoef((x + a)^3/b, x, 2)", result: "3*a/b",
		yields: true, min: 2, max: 3, run: ratcoef,
	}, {
		name: "ratcoeff", usage: "ratcoeff(e, x)\nratcoeff(e, x, n)",
		about:   "Is another name for ratcoef.",
		example: "ratcoeff((x + 1)^2, x)", result: "2",
		yields: true, min: 2, max: 3, run: ratcoef,
	}})
}

func ratexpand(b *budget.Budget, e *expr.Expr) *expr.Expr { return simplify.Expand(b, ratsimp(b, e)) }

func ratcoef(s *Session, args []*expr.Expr) *expr.Expr {
	x := args[1]
	expanded := s.Each(args[0], func(e *expr.Expr) *expr.Expr {
		e = ratsimp(s.Budget, algebraicArg("ratcoef", e))
		above, below := simplify.Fraction(e)
		below = algebra.Factor(s.Budget, below)
		if slices.ContainsFunc(below.Factors(), func(f *expr.Expr) bool {
			return f.Base().Kind() == expr.Sum && f.Has(x)
		}) {
			refuse("ratcoef: %s has %s in its denominator; taylor gives the coefficients of its series", brief(e), brief(x))
		}
		return simplify.Distribute(s.Budget, simplify.Div(above, below), x)
	})
	return rewriting(ratsimp)(s, []*expr.Expr{coeff(s, slices.Concat([]*expr.Expr{expanded}, args[1:]))})
}

// exponents lists that of x in each term of e, and in each term of the sums inside those.
func exponents(e, x *expr.Expr) (all []*expr.Expr) {
	switch {
	case e.Equal(x):
		return []*expr.Expr{expr.One}
	case e.Base().Equal(x):
		return []*expr.Expr{e.Exponent()}
	case e.FreeOf(x):
		return []*expr.Expr{expr.Zero}
	}
	for _, operand := range e.Args() {
		if e.Kind() == expr.Sum || operand.Has(x) {
			all = append(all, exponents(operand, x)...)
		}
	}
	return all
}
