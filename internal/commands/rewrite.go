package commands

import (
	"fmt"
	"slices"
	"strings"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/decide"
	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/gamma"
	"toi/internal/number"
	"toi/internal/simplify"
)

func init() {
	register([]command{{
		name: "expand", usage: "expand(e)",
		about:   "Multiplies out products and powers of sums.",
		example: "expand((x+1)^3)", result: "x^3+3*x^2+3*x+1",
		min: 1, max: 1, keepsValue: true, run: rewriting(simplify.Expand),
	}, {
		name: "ratsimp", usage: "ratsimp(e)",
		about:   "Writes e as one fraction, cancelled and multiplied out.",
		example: "ratsimp(1/(x-1) - 1/(x+1))", result: "2/(x^2-1)",
		min: 1, max: 1, keepsValue: true, run: rewriting(ratsimp),
	}, {
		name: "factor", usage: "factor(e)",
		about: "Factors a polynomial or a quotient of polynomials over the rational numbers. " +
			"A number stays as it is, and its small prime factors are shown in a note.",
		example: "factor(x^3 - x)", result: "(x-1)*x*(x+1)",
		min: 1, max: 1, keepsValue: true, run: (*Session).factor,
	}, {
		name: "partfrac", usage: "partfrac(e, x)",
		about:   "Splits e into partial fractions in x.",
		example: "partfrac(1/(x^2+x), x)", result: "1/x-1/(x+1)",
		min: 2, max: 2,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			x := args[1]
			if x.Kind() != expr.Call {
				eval.VariableArg("partfrac", x)
			}
			return rewriting(func(b *budget.Budget, e *expr.Expr) *expr.Expr { return algebra.Partfrac(b, e, x) })(s, args)
		},
	}, {
		name: "gcd", usage: "gcd(p, q)",
		about:   "Gives the greatest common divisor of two integers or polynomials.",
		example: "gcd(x^2 - a^2, x^3 - a^3)", result: "x-a",
		min: 2, max: 2,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			return algebra.GCD(s.Budget, algebraicArg("gcd", args[0]), algebraicArg("gcd", args[1]))
		},
	}, {
		name: "mod", usage: "mod(x, y)",
		about:   "Gives x - y*floor(x/y), the remainder that has the sign of y; or x, if y is 0.",
		example: "[mod(-7, 3), mod(x, 1)]", result: "[2,x-floor(x)]",
		min: 2, max: 2,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr {
			x, y := algebraicArg("mod", args[0]), algebraicArg("mod", args[1])
			if y.IsZero() {
				return x
			}
			return simplify.Sub(x, simplify.Mul(y, function.Floor.Of(simplify.Div(x, y))))
		},
	}, {
		name: "resultant", usage: "resultant(p, q, x)",
		about:   "Eliminates x from two polynomials: the result is zero where they have a common root.",
		example: "resultant(a*x + b, x^2 + c, x)", result: "a^2*c+b^2",
		min: 3, max: 3,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			x := eval.VariableArg("resultant", args[2])
			for _, p := range args[:2] {
				if !algebra.IsPolynomial(algebraicArg("resultant", p), x) {
					refuse("resultant: %s is not a polynomial in %s", brief(p), brief(x))
				}
			}
			return algebra.Resultant(s.Budget, args[0], args[1], x)
		},
	}, {
		name: "coeff", usage: "coeff(e, x)\ncoeff(e, x, n)",
		about:   "Gives the coefficient of x, or of x^n, in the terms of e as they stand.",
		example: "coeff(expand((x+a)^3), x, 2)", result: "3*a",
		min: 2, max: 3, run: coeff,
	}, {
		name: "trigsimp", usage: "trigsimp(e)",
		about:   "Simplifies e by sin(x)^2 + cos(x)^2 = 1 and cosh(x)^2 - sinh(x)^2 = 1.",
		example: "trigsimp((1 - cos(x)^2)/sin(x))", result: "sin(x)",
		min: 1, max: 1, keepsValue: true, run: rewriting(trigform.Simplify),
	}, {
		name: "trigreduce", usage: "trigreduce(e)",
		about:   "Turns products and powers of sines and cosines into sums.",
		example: "trigreduce(sin(x)*cos(x))", result: "sin(2*x)/2",
		min: 1, max: 1, keepsValue: true, run: rewriting(trigform.Reduce),
	}, {
		name: "trigexpand", usage: "trigexpand(e)",
		about:   "Applies the addition formulas to sums and multiples in the arguments of sin, cos, sinh and their kind.",
		example: "trigexpand(sin(2*x))", result: "2*cos(x)*sin(x)",
		min: 1, max: 1, keepsValue: true, run: rewriting(trigform.Expand),
	}, {
		name: "exponentialize", usage: "exponentialize(e)",
		about:   "Writes the trigonometric and hyperbolic functions in e by powers of %e.",
		example: "expand(exponentialize(cosh(x) + sinh(x)))", result: "%e^x",
		min: 1, max: 1,
		keepsValue: true, run: rewriting(func(_ *budget.Budget, e *expr.Expr) *expr.Expr { return trigform.Exponential(e, nil) }),
	}})
}

func (s *Session) factor(args []*expr.Expr) *expr.Expr {
	if n, ok := args[0].Rat(); ok && n.IsInt() && n.Cmp(number.One) > 0 {
		var powers []string
		for _, p := range number.Factor(n) {
			powers = append(powers, strings.TrimSuffix(fmt.Sprintf("%v^%d", p.Base, p.Exp), "^1"))
		}
		s.Note("a product of numbers is always multiplied out; this one is %s", strings.Join(powers, "*"))
	}
	return rewriting(func(b *budget.Budget, e *expr.Expr) *expr.Expr { return algebra.Factor(b, gamma.Cancel(b, e)) })(s, args)
}

func coeff(s *Session, args []*expr.Expr) *expr.Expr {
	x, n := args[1], expr.One
	if len(args) == 3 {
		n = args[2]
	}
	if x.IsNumeric() {
		commands["coeff"].misused("the second argument cannot be a number")
	}
	power := simplify.Pow(x, n)
	return s.Each(args[0], func(e *expr.Expr) *expr.Expr {
		var terms []*expr.Expr
		for _, term := range e.Terms() {
			rest := simplify.Div(term, power)
			if !slices.ContainsFunc(rest.Factors(), func(f *expr.Expr) bool { return f.Base().Equal(x.Base()) }) {
				terms = append(terms, rest)
			}
		}
		return simplify.Add(terms...)
	})
}

// rewriting makes a command of a function that gives another form of an expression.
func rewriting(rewrite func(*budget.Budget, *expr.Expr) *expr.Expr) func(*Session, []*expr.Expr) *expr.Expr {
	return func(s *Session, args []*expr.Expr) *expr.Expr {
		return s.Each(args[0], func(e *expr.Expr) *expr.Expr { return rewrite(s.Budget, s.Facts.Refine(e)) })
	}
}

// ratsimp also sees the rational numbers among the constants, in whatever disguise.
func ratsimp(b *budget.Budget, e *expr.Expr) *expr.Expr {
	e = algebra.Ratsimp(b, gamma.Cancel(b, e))
	if plainer := decide.WithRationals(b, e); !plainer.Equal(e) {
		return algebra.Ratsimp(b, plainer)
	}
	return e
}

func fullratsimp(b *budget.Budget, e *expr.Expr) *expr.Expr {
	const maxRounds = 10
	for range maxRounds {
		before := e
		if e = ratsimp(b, e); e.Equal(before) {
			break
		}
	}
	return e
}
