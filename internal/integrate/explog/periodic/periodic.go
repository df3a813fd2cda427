// Package periodic integrates products of a rational function T of one exponential w = exp(k*x),
// circular and hyperbolic functions included, with a polynomial P or with another exponential.
//
// T is the derivative of a rational function G of w, plus a constant, plus simple fractions
// z/(1-z) = li[0](z) in multiples z of w. The part G' is integrated by parts, which lowers the
// degree of P. As the derivative of li[s+1](z) is k*li[s](z), the integral of P*li[0](z) is
//
//	P*li[1](z)/k - P'*li[2](z)/k^2 + P''*li[3](z)/k^3 - ...
//
// G is taken from the integral of T, so it stays in the real functions of the integrand.
package periodic

import (
	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/method"
	"toi/internal/simplify"
)

// Polylogarithms integrates a polynomial times a rational function of one exponential.
var Polylogarithms = method.Method{
	Name: "parts, down to polylogarithms", Source: "li[s+1](c*exp(k*x))' = k*li[s](c*exp(k*x))", Steps: budget.Algorithm,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		amplitude, t := simplify.Partition(f, func(factor *expr.Expr) bool { return algebra.IsAlgebraic(factor, x) })
		if t.IsOne() || !isRational(t, x) || amplitude.IsOne() && !isMixed(t, x) {
			return nil
		}
		s := solver{c, x}
		w, ok := s.inOneExponential(t)
		switch {
		case !ok:
			return nil
		case w.isLaurent() && (w.unit != expr.I || t.Has(expr.I) || isMixed(t, x)):
			return s.termByTerm(amplitude, w.laurent())
		case w.isLaurent():
			return s.termByTerm(amplitude, w.fourier())
		case !algebra.IsPolynomial(amplitude, x):
			return nil
		case isMixed(t, x):
			t = w.expr()
		}
		return s.byParts(amplitude, t)
	},
}

type solver struct {
	*method.Context
	x *expr.Expr
}

// isGenerator reports whether e is an exponential, or a circular or hyperbolic function, of a polynomial.
func isGenerator(e, x *expr.Expr) bool {
	return algebra.IsExponential(e, x) && algebra.IsPolynomial(e.Exponent(), x) ||
		trigform.IsCall(e) && e.Has(x) && algebra.IsPolynomial(e.Arg(0), x)
}

// isRational reports whether e is a rational function of generators, with constant coefficients.
func isRational(e, x *expr.Expr) bool {
	return algebra.IsRationalIn(e, func(part *expr.Expr) bool { return part.FreeOf(x) || isGenerator(part, x) })
}

// isMixed reports whether x occurs in e both in an exponential and in a circular or hyperbolic function.
func isMixed(e, x *expr.Expr) bool {
	return e.Find(func(node *expr.Expr) bool { return algebra.IsExponential(node, x) }) != nil &&
		e.Find(func(node *expr.Expr) bool { return trigform.IsCall(node) && node.Has(x) }) != nil
}

// termByTerm integrates the amplitude times each term of a sum.
func (s solver) termByTerm(amplitude, sum *expr.Expr) *expr.Expr {
	var terms []*expr.Expr
	for _, term := range sum.Terms() {
		terms = append(terms, simplify.Mul(amplitude, term))
	}
	return s.Integrate(simplify.Add(terms...), s.x)
}

// byParts integrates the polynomial p times t.
func (s solver) byParts(p, t *expr.Expr) *expr.Expr {
	if len(p.Factors()) > 1 {
		p = simplify.Distribute(s.Budget, p, s.x)
	}
	var terms []*expr.Expr
	for !t.IsZero() {
		integral := s.Integrate(t, s.x)
		if integral == nil {
			return nil
		}
		if p.FreeOf(s.x) {
			return simplify.Add(append(terms, simplify.Mul(p, integral))...)
		}
		g := s.rationalPart(integral)
		rest := s.simpleFractions(p, simplify.Sub(t, calculus.Diff(s.Budget, g, s.x)))
		if rest == nil {
			return nil
		}
		for _, term := range g.Terms() {
			terms = append(terms, simplify.Mul(p, term))
		}
		terms = append(terms, rest)
		p, t = simplify.Neg(calculus.Diff(s.Budget, p, s.x)), g
	}
	return simplify.Add(terms...)
}

// rationalPart returns the sum of the terms of e that are rational in the generators and not constant.
func (s solver) rationalPart(e *expr.Expr) *expr.Expr {
	constant, rest := simplify.SplitFactors(e, s.x)
	switch {
	case rest.IsOne():
		return expr.Zero
	case rest.Kind() != expr.Sum && isRational(rest, s.x):
		return e
	case rest.Kind() == expr.Product:
		rest = simplify.Distribute(s.Budget, rest, s.x)
	}
	if rest.Kind() != expr.Sum {
		return expr.Zero
	}
	return simplify.Map(rest, func(term *expr.Expr) *expr.Expr { return s.rationalPart(simplify.Mul(constant, term)) })
}
