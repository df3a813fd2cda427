package parallel

import (
	"slices"

	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate/rational"
	"toi/internal/method"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A logarithm is a function outside the field whose derivative is inside. An arctangent counts as one.
type logarithm struct {
	derivative poly.Frac
	// function returns the function, or nil. It is called only for those that the answer needs.
	function func() *expr.Expr
}

// logarithms returns the logarithms and arctangents that the answer may hold: those of the irreducible
// factors of the denominators of the integrand and of the derivatives, and of 1 + tan^2.
func (k *differentialField) logarithms(c *method.Context, poles []poly.Power) []logarithm {
	var arguments []poly.Poly
	add := func(p poly.Poly) {
		if k.isDerivable(p) && !slices.ContainsFunc(arguments, p.Equal) {
			arguments = append(arguments, p)
		}
	}
	for _, pole := range poles {
		add(pole.Base)
	}
	for _, v := range k.variables {
		for _, factor := range poly.Irreducibles(v.derivative.DenFactors()) {
			add(factor.Base)
		}
		if m, ok := trigform.Of(k.Kernel(v.Var)); ok && m.Sin*m.Cos != 0 {
			add(k.Var(v.Var).Pow(2).Add(k.Int(int64(m.Family.Sign))))
		}
	}
	var logarithms []logarithm
	for _, p := range arguments {
		logarithms = append(logarithms, logarithm{k.derive(p).Div(p.Frac()), func() *expr.Expr { return function.Log.Of(k.expr(p.Frac())) }})
	}
	for _, p := range arguments {
		logarithms = append(logarithms, k.conjugateLogs(c, p)...)
	}
	return logarithms
}

// conjugateLogs returns the real combinations of the logarithms of the factors that p has over the
// algebraic numbers.
func (k *differentialField) conjugateLogs(c *method.Context, p poly.Poly) (logarithms []logarithm) {
	x := k.variables[0].Var
	if k.IsRationalIn(p.Frac(), x) {
		for n := range p.Degree(x) - 1 {
			fraction := k.VarPow(x, n).Over(p)
			logarithms = append(logarithms, logarithm{fraction, func() *expr.Expr { return c.Integrate(k.expr(fraction), k.x) }})
		}
		return logarithms
	}
	for _, v := range k.variables {
		if p.Degree(v.Var) != 2 {
			continue
		}
		// If the discriminant is d*s^2 with a constant d, then p is a multiple of u^2 - d, for u = p'/s.
		q := p.Coeffs(v.Var)
		discriminant := q[1].Pow(2).Sub(q[0].Mul(q[2]).Scale(number.Int(4))).Frac().Num()
		if discriminant.IsZero() {
			continue
		}
		d := k.coefficients(discriminant)[0].value
		if s, ok := discriminant.Frac().Div(d).Root(2); ok {
			u := p.Diff(v.Var).Frac().Div(s)
			arctangent := func() *expr.Expr {
				t := expr.Fresh(0, k.Kernels()...)
				f := simplify.Inv(simplify.Sub(simplify.PowInt(t, 2), k.expr(d)))
				return simplify.Subst(rational.Integrate(c.Budget, c.Facts, f, t), t, k.expr(u))
			}
			return []logarithm{{u.Derive(k.derive).Div(u.Pow(2).Sub(d)), arctangent}}
		}
	}
	return nil
}
