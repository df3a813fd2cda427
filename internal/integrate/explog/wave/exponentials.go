package wave

import (
	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// resonance returns a value of j for which the wave is better written in exponentials: because one
// of them is constant, or because the wave is a polynomial in one real exponential.
func (s solver) resonance(w wave, p phase) *expr.Expr {
	if w.Family == nil || p.rate.IsZero() || p.frequency.IsZero() {
		return nil
	}
	ratio := s.ring.Frac(p.rate).Div(s.ring.Frac(p.frequency))
	if _, ok := ratio.Rat(); ok && w.Family == trigform.Hyperbolic {
		return expr.One
	}
	if ratio.Pow(2).Equal(s.ring.Number(-w.Family.Sign, 1)) {
		return s.ring.Expr(ratio)
	}
	return nil
}

// inExponentials integrates with 2*C(T) = exp(j*T) + exp(-j*T) and 2*j*S(T) = exp(j*T) - exp(-j*T).
func (s solver) inExponentials(amplitude *expr.Expr, w wave, j *expr.Expr) *expr.Expr {
	var halves [2]*expr.Expr
	for i, root := range []*expr.Expr{j, simplify.Neg(j)} {
		weight := expr.Half
		if w.Sin == 1 {
			weight = simplify.Div(weight, root)
		}
		halves[i] = simplify.Mul(weight, s.tidyExponents(simplify.Mul(w.growth, simplify.Exp(simplify.Mul(root, w.Arg)))))
	}
	return s.sum(amplitude, simplify.Add(halves[:]...))
}

// tidyExponents shortens the exponents in a product, so that x leaves those in which it cancels.
func (s solver) tidyExponents(product *expr.Expr) *expr.Expr {
	var factors []*expr.Expr
	for _, factor := range product.Factors() {
		factors = append(factors, simplify.Pow(factor.Base(), s.ring.Short(factor.Exponent())))
	}
	return simplify.Mul(factors...)
}

// inHyperbolic undoes inExponentials in an integral, or nil, whose only exponentials are exp(±angle).
func (s solver) inHyperbolic(integral, angle *expr.Expr) *expr.Expr {
	if integral == nil {
		return nil
	}
	x := s.ring.X
	rewritten := simplify.Replace(integral, func(node *expr.Expr) *expr.Expr {
		if node.Base() != expr.E {
			return nil
		}
		if sign := algebra.Together(s.Budget, simplify.Div(node.Exponent(), angle)); sign.IsOne() || sign.IsRat(-1, 1) {
			return simplify.Add(function.Cosh.Of(angle), simplify.Mul(sign, function.Sinh.Of(angle)))
		}
		return node
	})
	if rewritten.Find(func(node *expr.Expr) bool { return algebra.IsExponential(node, x) }) != nil || rewritten == integral {
		return integral
	}
	var terms []*expr.Expr
	for w, factors := range s.byWave(simplify.Distribute(s.Budget, rewritten, x)).All {
		terms = append(terms, simplify.Mul(s.ring.Short(simplify.Add(factors...)), w))
	}
	return simplify.Add(terms...)
}
