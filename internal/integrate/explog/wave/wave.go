// Package wave integrates an algebraic amplitude times exponentials, sines and cosines.
//
// Products of these become sums of waves exp(E)*S(T) and exp(E)*C(T), where S and C are the sine
// and the cosine of either family. A wave is one of the two parts of Z = exp(E + j*T), where j^2 is
// -1 for the circular functions and 1 for the hyperbolic ones. If E and T are linear in v = L^n for
// a linear form L, as any quadratic is, then dZ = k*Z*dv for a constant k, and an amplitude in
// powers of L leaves the integrals I(s) of v^s*Z*dv/v. These obey
//
//	s*I(s) + k*I(s+1) = v^s*Z,
//
// which leads to I(0), an exponential, sine or cosine integral, or to I(1/2), an error function or
// Fresnel's integral. For any other s, I(s) is an incomplete gamma function. Throughout, v^s stands
// for L^(n*s), of which only the logarithmic derivative is used, so the result holds for every sign.
package wave

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/integrate/linear"
	"toi/internal/method"
	"toi/internal/simplify"
)

// Method integrates powers of a linear form, or a rational function, times a polynomial in
// exponentials, sines and cosines.
var Method = method.Method{
	Name: "exponential reduction", Source: "(v^s*exp(k*v))' = (s*v^(s-1) + k*v^s)*exp(k*v)", Steps: budget.Algorithm,
	Try: integrate,
}

// isPolynomial reports whether e is a polynomial in waves, with algebraic coefficients and phases.
func isPolynomial(e, x *expr.Expr) bool {
	return algebra.IsPolynomialIn(e, func(part *expr.Expr) bool {
		if m, ok := trigform.Of(part); ok && part.Has(x) {
			return min(m.Sin, m.Cos) == 0 && algebra.IsAlgebraic(m.Arg, x)
		}
		return algebra.IsAlgebraic(part, x) || algebra.IsExponential(part, x) && algebra.IsAlgebraic(part.Exponent(), x)
	})
}

func integrate(c *method.Context, f, x *expr.Expr) *expr.Expr {
	amplitude, waves := simplify.Partition(f, func(factor *expr.Expr) bool { return algebra.IsAlgebraic(factor, x) })
	if waves.IsOne() || isPowerRule(c, f, x) {
		return nil
	}
	if trigform.Occurs(waves) {
		waves = trigform.SinCos(waves, x)
	}
	if !isPolynomial(waves, x) || isChainRule(c, amplitude, waves, x) {
		return nil
	}
	s := solver{c, linear.NewRing(algebra.NewRing(c.Budget, x), amplitude)}
	return s.sum(amplitude, trigform.Linearize(c.Budget, waves, x))
}

// isPowerRule reports whether f is a power of a sum times its derivative, and so is better not
// multiplied out.
func isPowerRule(c *method.Context, f, x *expr.Expr) bool {
	return len(f.Factors()) > 1 && slices.ContainsFunc(f.Factors(), func(factor *expr.Expr) bool {
		u := factor.Base()
		if n, _ := factor.Exponent().Int(); n < 2 || u.Kind() != expr.Sum || algebra.IsAlgebraic(u, x) {
			return false
		}
		return simplify.Div(f, simplify.Mul(factor, calculus.Diff(c.Budget, u, x))).FreeOf(x)
	})
}

// isChainRule reports whether the integrand is a function of one angle, or a high power of a sum of
// exponentials, times the derivative of that angle or exponential.
func isChainRule(c *method.Context, amplitude, waves, x *expr.Expr) bool {
	call := waves.Find(func(node *expr.Expr) bool { return trigform.IsCall(node) && node.Has(x) })
	if call == nil {
		return amplitude.IsOne() && len(waves.Factors()) == 2 && slices.ContainsFunc(waves.Factors(), isHighPowerOfSum)
	}
	angle := call.Arg(0)
	if waves.Equal(call) || waves.Find(func(node *expr.Expr) bool { return algebra.IsExponential(node, x) }) != nil ||
		simplify.Replace(waves, func(node *expr.Expr) *expr.Expr {
			if trigform.IsCall(node) && node.Arg(0).Equal(angle) {
				return expr.Pi
			}
			return nil
		}).Has(x) {
		return false
	}
	return simplify.Div(amplitude, calculus.Diff(c.Budget, angle, x)).FreeOf(x)
}

func isHighPowerOfSum(e *expr.Expr) bool {
	n, _ := e.Exponent().Int()
	return n > 4 && e.Base().Kind() == expr.Sum
}

type solver struct {
	*method.Context
	ring *linear.Ring
}

// byWave lists the algebraic factors with which each product of waves occurs in a sum.
func (s solver) byWave(sum *expr.Expr) *expr.Map[[]*expr.Expr] {
	groups := new(expr.Map[[]*expr.Expr])
	for _, term := range sum.Terms() {
		factor, w := simplify.Partition(term, func(factor *expr.Expr) bool { return algebra.IsAlgebraic(factor, s.ring.X) })
		group, _ := groups.Get(w)
		groups.Set(w, append(group, factor))
	}
	return groups
}

// sum integrates the amplitude times a sum of terms that have at most one wave of each family.
func (s solver) sum(amplitude, terms *expr.Expr) *expr.Expr {
	var integrals []*expr.Expr
	for w, factors := range s.byWave(terms).All {
		constant, a := simplify.SplitFactors(simplify.Mul(amplitude, simplify.Add(factors...)), s.ring.X)
		integral := s.product(a, w)
		if integral == nil {
			return nil
		}
		integrals = append(integrals, simplify.Mul(constant, integral))
	}
	return simplify.Add(integrals...)
}

// A wave is growth times the sine or the cosine of an angle, or growth alone.
type wave struct {
	growth *expr.Expr // a product of exponentials
	trigform.Monomial
}

// product integrates an amplitude times exponentials and at most one sine or cosine of each family.
func (s solver) product(amplitude, waves *expr.Expr) *expr.Expr {
	if waves.IsOne() {
		return s.Integrate(amplitude, s.ring.X)
	}
	calls, growth := simplify.Partition(waves, trigform.IsCall)
	w := wave{growth: growth}
	for _, call := range calls.SymbolicFactors() {
		if m, _ := trigform.Of(call); w.Family == nil || m.Family == trigform.Hyperbolic {
			w.Monomial = m
		}
	}
	if calls.Kind() == expr.Product {
		w.growth = simplify.Div(waves, w.Expr())
		return s.inHyperbolic(s.inExponentials(amplitude, w, expr.One), w.Arg)
	}
	p, ok := s.phaseOf(w)
	switch {
	case !ok && w.Family != nil && !growth.IsOne():
		return s.inExponentials(amplitude, w, w.Family.Unit())
	case !ok:
		return nil
	case p.rate.IsZero() && p.frequency.IsZero(): // the exponents cancel
		return method.Times(waves, s.Integrate(amplitude, s.ring.X))
	}
	if j := s.resonance(w, p); j != nil {
		return s.inExponentials(amplitude, w, j)
	}
	return s.withPhase(amplitude, w, p)
}
