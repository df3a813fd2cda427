package transform

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/delta"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/match"
	"toi/internal/method"
	"toi/internal/simplify"
	"toi/internal/sum"
)

// This file inverts Laplace images that are geometric series of delays.

// repeats reports whether a term divides by a sum of exponentials of s, or has a hyperbolic function of s that does.
func (w *work) repeats(term *expr.Expr) bool {
	return slices.ContainsFunc(term.Factors(), func(f *expr.Expr) bool {
		return f.Has(w.s) && w.isOfExponentials(f) && (trigform.Occurs(f) || f.Base().Kind() == expr.Sum)
	})
}

// isOfExponentials reports whether f is a rational function of exponentials and hyperbolic functions of multiples of s.
func (w *work) isOfExponentials(f *expr.Expr) bool {
	return algebra.IsRationalIn(f, func(e *expr.Expr) bool {
		if m, ok := trigform.Of(e); ok && m.Family == trigform.Hyperbolic && e.Has(w.s) {
			return div(m.Arg, w.s).FreeOf(w.s)
		}
		return e.FreeOf(w.s) || e.Base() == expr.E && match.Degree(e.Exponent(), w.s) == 1
	})
}

// repeated inverts G(s)*P(z)/(1 - c*z^n), where z is an exponential of s and P a polynomial.
func (w *work) repeated(term *expr.Expr) *expr.Expr {
	s, z := w.s, w.fresh(expr.Positive)
	periodic, rest := simplify.Partition(term, func(f *expr.Expr) bool { return f.Has(s) && w.isOfExponentials(f) })
	periodic = trigform.Exponential(periodic, s)
	var rates []*expr.Expr
	rewrite := func(by func(rate *expr.Expr) *expr.Expr) *expr.Expr {
		return simplify.Replace(periodic, func(e *expr.Expr) *expr.Expr {
			if e.Base() != expr.E || e.FreeOf(s) {
				return nil
			}
			c0, c1, _ := algebra.Linear(w.Budget, e.Exponent(), s)
			return mul(exp(c0), by(c1))
		})
	}
	rewrite(func(rate *expr.Expr) *expr.Expr { rates = append(rates, rate); return exp(rate, s) })
	unit := algebra.CommonUnit(w.Budget, rates)
	if unit == nil {
		return nil
	}
	unit = mul(unit, expr.Int(w.sign(unit)))
	numerator, denominator := simplify.Fraction(algebra.Together(w.Budget, rewrite(func(rate *expr.Expr) *expr.Expr {
		return simplify.Pow(z, algebra.Together(w.Budget, neg(div(rate, unit))))
	})))
	c, _ := algebra.Coefficients(w.Budget, denominator, z)
	low := slices.IndexFunc(c, func(e *expr.Expr) bool { return !e.IsZero() })
	n := len(c) - 1 - low
	if low < 0 || n > 0 && !polynomial(c[low+1:len(c)-1], z).IsZero() {
		return nil
	}
	first := simplify.Subst(div(mul(numerator, rest), mul(c[low], simplify.PowInt(z, low))), z, exp(neg(unit), s))
	if n == 0 {
		return w.inverse(first)
	}
	ratio, period := neg(div(c[len(c)-1], c[low])), mul(expr.Int(n), unit)
	w.converges(div(add(expr.Two, function.Abs.Of(function.Log.Of(function.Abs.Of(ratio)))), period))
	var parts []*expr.Expr
	for delay, group := range w.byDelay(add(kernelTerms(w.Budget, first, s)...)).All {
		w.assumeOrder(expr.Zero, delay)
		parts = append(parts, w.train(group, delay, period, ratio))
	}
	return method.Plus(parts...)
}

// periodicInverse inverts the terms that repeat, and collects the signs that alternate in them.
func (w *work) periodicInverse(image *expr.Expr) *expr.Expr {
	total := method.Sum(image.Terms(), func(term *expr.Expr) *expr.Expr {
		return w.attempt(&w.backward, "geometric series", "1/(1 - c*%e^(-s*T)) is the sum of c^k*%e^(-k*s*T)", term, func() *expr.Expr { return w.repeated(term) })
	})
	if total == nil {
		return nil
	}
	return w.tidy(simplify.Transform(total, func(e *expr.Expr) *expr.Expr {
		if !e.Base().IsRat(-1, 1) || e.Kind() != expr.Power {
			return e
		}
		k, u := simplify.SplitTerms(e.Exponent(), w.t)
		return mul(simplify.Pow(expr.MinusOne, k), simplify.Pow(expr.MinusOne, best(u, neg(u))))
	}), w.t)
}

// train returns the sum of ratio^k*f(t - delay - k*period), where f starts at 0 and has the given image; or nil.
func (w *work) train(image, delay, period, ratio *expr.Expr) *expr.Expr {
	f, impulses := w.original(image)
	if f == nil {
		return nil
	}
	k, last := w.fresh(expr.Integer|expr.NonNegative), w.fresh(expr.Integer|expr.NonNegative)
	start := add(delay, mul(k, period))
	term := mul(simplify.Pow(ratio, k), w.known.Refine(simplify.Subst(f, w.t, sub(w.t, start))))
	total, open := expr.Zero, mul(term, function.Hstep.Of(sub(w.origin, start)))
	if closed := sum.Definite(w.oracle(), term, k, expr.Zero, last); closed.Value != nil && closed.Provided == nil && !holds(closed.Value, last, function.Sum) {
		total, open = simplify.Subst(closed.Value, last, function.Floor.Of(simplify.Distribute(w.Budget, div(sub(w.t, delay), period), nil))), expr.Zero
		if !w.isInOrder(delay, period) {
			total = mul(total, function.Hstep.Of(sub(w.t, delay)))
		}
	}
	for n, weight := range impulses {
		open = add(open, delta.Impulse{Weight: mul(weight, simplify.Pow(ratio, k)), At: start, Order: n}.In(w.origin))
	}
	if open.IsZero() {
		return total
	}
	index := Dummy([]string{"k", "n", "j"}, w.F, w.To)
	return add(total, function.Sum.Of(simplify.Subst(open, k, index), index, expr.Zero, expr.Inf))
}
