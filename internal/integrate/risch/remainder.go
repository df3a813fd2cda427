package risch

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/method"
	"toi/internal/poly"
	"toi/internal/simplify"
	"toi/internal/tower/differential"
)

// Reduce returns as much of the integral of f as the reduction gives, or the driver for what that leaves,
// and the integrand that remains. It returns nil for both if it does not apply.
func Reduce(c *method.Context, f, x *expr.Expr) (integral, remainder *expr.Expr) {
	general, symbols, values := withSymbolicRoots(f, x)
	if algebra.IsAlgebraic(f, x) || differential.ShowsRoot(general, x) {
		return nil, nil
	}
	try := func(c *method.Context, _, x *expr.Expr) (integral *expr.Expr) {
		k, g := differential.New(c.Budget, general, x, linearExponentials(general, x)...)
		_ = fail.Tolerate(func() {
			if found, left := newReduction(c, k).withRemainder(c, g, general, x); found != nil && (symbols == nil || left.IsZero()) {
				integral, remainder = simplify.SubstAll(found, symbols, values), left
			}
		}, fail.Undefined) // the values may be exceptions
		if symbols != nil {
			c.Step().Steps = nil // they, and their provisos, speak of the symbols
		}
		return integral
	}
	if integral = c.Attempt(inFull(try), f, x); integral == nil {
		return nil, nil
	}
	return integral, remainder
}

// withSymbolicRoots writes the n-th roots in f as powers with a symbol for 1/n. That makes them
// transcendental, and an incomplete gamma function does not depend on their relation.
func withSymbolicRoots(f, x *expr.Expr) (general *expr.Expr, symbols, values []*expr.Expr) {
	general = simplify.Transform(f, func(e *expr.Expr) *expr.Expr {
		q, _ := e.Exponent().Rat()
		if q.IsInt() || e.FreeOf(x) {
			return e
		}
		unit := expr.Rat(q.Den().Inv())
		i := slices.IndexFunc(values, unit.Equal)
		if i < 0 {
			i, values, symbols = len(values), append(values, unit), append(symbols, expr.Fresh(expr.Real, append(symbols, f)...))
		}
		return simplify.Pow(e.Base(), simplify.Scale(symbols[i], q.Num()))
	})
	return general, symbols, values
}

// linearExponentials returns %e^(c*x) for each such term of an exponent in f. The argument of a special
// function may need one: the derivative of erf(x*%e^x) has it only in %e^(x-x^2*%e^(2*x)).
func linearExponentials(f, x *expr.Expr) (exponentials []*expr.Expr) {
	f.Walk(func(e *expr.Expr) bool {
		if e.Base() == expr.E && !algebra.IsPolynomial(e.Exponent(), x) {
			for _, term := range e.Exponent().Terms() {
				if simplify.WithoutCoefficient(term).Equal(x) {
					exponentials = append(exponentials, simplify.Exp(term))
				}
			}
		}
		return e.Has(x)
	})
	return exponentials
}

// withRemainder is [Reduce] for g, which is the element for f.
func (r *reduction) withRemainder(c *method.Context, g poly.Frac, f, x *expr.Expr) (integral, remainder *expr.Expr) {
	r.persistent = r.IsTranscendental()
	if r.integrate(g); r.obstacle == nil {
		return r.best(g, f, x), expr.Zero
	}
	if !r.persistent {
		return nil, nil
	}
	terms := []*expr.Expr{r.write(g, x)}
	for _, s := range r.specials {
		terms = append(terms, r.integral(c, s))
	}
	var left []*expr.Expr
	for _, part := range r.remainders() {
		var integral *expr.Expr
		if !part.Equal(f) {
			c.Budget.Share(budget.Search, func() { integral = c.Integrate(part, x) })
		}
		if integral != nil {
			terms = append(terms, integral)
		} else {
			left = append(left, part)
		}
	}
	if integral = method.Plus(terms...); integral == nil || integral.IsZero() {
		return nil, nil
	}
	return r.ifDefined(integral, f, x), simplify.Add(left...)
}

// remainders writes the parts that met an obstacle. Conjugate ones are joined.
func (r *reduction) remainders() []*expr.Expr {
	var parts []poly.Frac
	for _, part := range r.rest {
		conjugate := r.Conjugate(part)
		if i := slices.IndexFunc(parts, conjugate.Equal); i >= 0 {
			parts[i] = parts[i].Add(part)
		} else {
			parts = append(parts, part)
		}
	}
	written := make([]*expr.Expr, len(parts))
	for i, part := range parts {
		written[i] = r.Restore(r.expr(part))
	}
	return written
}
