package render

import (
	"context"
	"math"
	"math/cmplx"
	"slices"

	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/simplify"
)

// Maxima simplifies what it reads, and not always to the principal value. It takes the odd root of a
// negative number to be real, and splits the root or logarithm of a product or power as if every
// factor were positive. This file finds the spellings that it leaves at their values.

// forMaxima returns f, or an equal form if Maxima would read f as another value.
func (f *form) forMaxima() *form {
	switch {
	case f.base != nil && isMisreadPower(f.base, f.exponent):
		log, _ := spreadLog(f.base)
		return toThe(formOf(expr.E), formOf(simplify.Mul(f.exponent, log)))
	case f.fn == function.Log && f.call.Arg(0).Kind() == expr.Power:
		if log, turns := spreadLog(f.call.Arg(0)); turns != 0 {
			return formOf(log)
		}
	case f.fn == function.Asech && (isNegated(f.call.Arg(0)) || hasPhase(f.call.Arg(0))): // Maxima takes it for even
		return formOf(function.Acosh.Of(simplify.Inv(f.call.Arg(0))))
	}
	return f
}

func isMisreadPower(base, exponent *expr.Expr) bool {
	switch {
	case exponent.Is(expr.Integer) || base.Is(expr.NonNegative):
		return false
	case base.IsConstant() && slices.ContainsFunc(base.Factors(), isTurnedPower):
		return true
	case !hasOddRoot(exponent):
		return false
	}
	return isNegated(base) || base.Kind() == expr.Product && base.IsConstant() && slices.ContainsFunc(base.Factors(), hasPhase)
}

// isTurnedPower reports whether e is a power whose value or base lies off the positive axis.
func isTurnedPower(e *expr.Expr) bool {
	return e.Kind() == expr.Power && (hasPhase(e.Base()) || hasPhase(e))
}

// hasOddRoot reports whether an exponent is a fraction with an odd factor in its denominator. A sixth
// root counts, since its square is a cube root.
func hasOddRoot(exponent *expr.Expr) bool {
	r, ok := exponent.Rat()
	if !ok {
		return false
	}
	odd, _ := number.Remove(r.Den(), number.Int(2))
	return !odd.IsOne()
}

// isNegated reports whether e is negative, or a product with a minus sign.
func isNegated(e *expr.Expr) bool {
	if e.Is(expr.Negative) || e.Coefficient().Is(expr.Negative) {
		return true
	}
	z, ok := valueOf(e)
	return ok && imag(z) == 0 && real(z) < 0
}

// hasPhase reports whether e is a constant that is negative or not real.
func hasPhase(e *expr.Expr) bool {
	z, ok := valueOf(e)
	return ok && cmplx.Phase(z) != 0
}

func valueOf(e *expr.Expr) (z complex128, ok bool) {
	if e.IsConstant() {
		steps := budget.New(context.Background(), budget.Search)
		_ = steps.Run(func() { // past the budget, ok stays false
			ball, found := approx.Value(steps, e, nil)
			z, ok = ball.Approx(), found
		})
	}
	return z, ok
}

// spreadLog returns log(e). That of a constant is written as the sum of its factors' logarithms, and
// the whole turns of 2*%i*%pi by which that sum falls short.
func spreadLog(e *expr.Expr) (log *expr.Expr, turns int) {
	log = function.Log.Of(e)
	whole, ok := valueOf(log)
	if !ok {
		return log, 0
	}
	var terms []*expr.Expr
	for _, factor := range e.Factors() {
		terms = append(terms, simplify.Mul(factor.Exponent(), logOfBase(factor.Base())))
	}
	parts, ok := valueOf(simplify.Add(terms...))
	if !ok || math.Abs(imag(parts)) > maxAngle {
		return log, 0
	}
	turns = int(math.Round(imag(whole-parts) / (2 * math.Pi)))
	return simplify.Add(append(terms, halfTurns(expr.Int(2*turns)))...), turns
}

// maxAngle is the greatest angle whose whole turns are told by the digits of [valueOf].
const maxAngle = 1e8

func halfTurns(n *expr.Expr) *expr.Expr { return simplify.Mul(n, expr.I, expr.Pi) }

func logOfBase(e *expr.Expr) *expr.Expr {
	switch {
	case e == expr.I:
		return halfTurns(expr.Half)
	case e.IsNumeric() && e.Is(expr.Negative):
		return simplify.Add(function.Log.Of(simplify.Neg(e)), halfTurns(expr.One))
	}
	return function.Log.Of(e)
}
