package commands

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/eval"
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
		name: "xthru", usage: "xthru(e)",
		about:   "Puts e over one denominator, without multiplying that out.",
		example: "xthru(1/x + 1/(x + 1)^2)", result: "(x^2+3*x+1)/(x*(x+1)^2)",
		yields: true, min: 1, max: 1, keepsValue: true, run: rewriting(algebra.Together),
	}, {
		name: "multthru", usage: "multthru(e)\nmultthru(factor, e)",
		about:   "Multiplies each term of the last sum in e by the other factors.",
		example: "multthru(x, 1/x + 1/(x + 1))", result: "x/(x+1)+1",
		yields: true, min: 1, max: 2,
		run: func(s *Session, args []*expr.Expr) *expr.Expr { return s.Elementwise(args, multiplyThrough) },
	}, {
		name: "divide", usage: "divide(p, q)\ndivide(p, q, x)",
		about:   "Lists the quotient and the remainder of two integers, or of two polynomials in x.",
		example: "divide(x^3 + 1, x^2 - a, x)", result: "[x,a*x+1]",
		yields: true, min: 2, max: 3,
		run: func(s *Session, args []*expr.Expr) *expr.Expr { return s.divide("divide", args) },
	}, {
		name: "quotient", usage: "quotient(p, q)\nquotient(p, q, x)",
		about:   "Gives the first item of divide.",
		example: "quotient(x^3, x - 1)", result: "x^2+x+1",
		yields: true, min: 2, max: 3,
		run: func(s *Session, args []*expr.Expr) *expr.Expr { return s.divide("quotient", args).Arg(0) },
	}, {
		name: "remainder", usage: "remainder(p, q)\nremainder(p, q, x)",
		about:   "Gives the second item of divide.",
		example: "remainder(x^3, x - 1)", result: "1",
		yields: true, min: 2, max: 3,
		run: func(s *Session, args []*expr.Expr) *expr.Expr { return s.divide("remainder", args).Arg(1) },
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

func multiplyThrough(args []*expr.Expr) *expr.Expr {
	e := args[len(args)-1]
	sum := e
	for _, factor := range e.Ordered() {
		if e.Kind() == expr.Product && factor.Kind() == expr.Sum {
			sum = factor
		}
	}
	if sum.Kind() != expr.Sum {
		return simplify.Mul(args...)
	}
	others := simplify.Mul(append(slices.Clone(args[:len(args)-1]), simplify.Div(e, sum))...)
	return simplify.Map(sum, func(term *expr.Expr) *expr.Expr { return simplify.Mul(others, term) })
}

// divide is long division. Its variable, unless given, is the last by name. That of integers rounds towards 0.
func (s *Session) divide(name string, args []*expr.Expr) *expr.Expr {
	p, q := algebraicArg(name, args[0]), algebraicArg(name, args[1])
	ratio := ratsimp(s.Budget, simplify.Div(p, q))
	variables := slices.Concat(expr.Variables(p, q), args[2:])
	switch {
	case len(variables) == 0 && p.Is(expr.Integer) && q.Is(expr.Integer):
		whole := simplify.Mul(function.Signum.Of(ratio), function.Floor.Of(function.Abs.Of(ratio)))
		return expr.ListOf(whole, simplify.Sub(p, simplify.Mul(whole, q)))
	case len(variables) == 0:
		return expr.ListOf(ratio, expr.Zero)
	}
	x := eval.VariableArg(name, variables[len(variables)-1])
	coefficients := func(e *expr.Expr) []*expr.Expr {
		all, ok := algebra.Coefficients(s.Budget, e, x)
		if !ok {
			refuse("%s: %s is not a polynomial in %s", name, brief(e), x.Name())
		}
		return all
	}
	rest, divisor := coefficients(p), coefficients(q)
	var terms []*expr.Expr
	for k := len(rest) - len(divisor); k >= 0; k-- {
		c := algebra.Ratsimp(s.Budget, simplify.Div(rest[k+len(divisor)-1], divisor[len(divisor)-1]))
		for i, d := range divisor {
			rest[k+i] = simplify.Sub(rest[k+i], simplify.Mul(c, d))
		}
		terms = append(terms, simplify.Mul(c, simplify.PowInt(x, k)))
	}
	quotient := algebra.Ratsimp(s.Budget, simplify.Add(terms...))
	return expr.ListOf(quotient, algebra.Ratsimp(s.Budget, simplify.Sub(p, simplify.Mul(quotient, q))))
}
