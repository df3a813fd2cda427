package risch

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// An extra is a function outside the field whose derivative is inside, such as a logarithm.
type extra struct {
	derivative poly.Frac
	// function returns the function, or nil. It is called only for those that the answer needs.
	function func() *expr.Expr
}

// extras returns the logarithms and arctangents that the answer may hold: those of the irreducible
// factors of the denominators of the integrand and of the derivatives, and of 1 + tan^2.
func (k *field) extras(c *method.Context, poles []poly.Power) []extra {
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
	var extras []extra
	for _, p := range arguments {
		extras = append(extras, extra{k.derive(p).Div(p.Frac()), func() *expr.Expr { return function.Log.Of(k.expr(p.Frac())) }})
	}
	for _, p := range arguments {
		extras = append(extras, k.conjugateLogs(c, p)...)
	}
	return extras
}

// conjugateLogs returns the real combinations of the logarithms of the factors that p has over the
// algebraic numbers.
func (k *field) conjugateLogs(c *method.Context, p poly.Poly) (extras []extra) {
	x := k.variables[0].Var
	if k.IsRationalIn(p.Frac(), x) {
		for n := range p.Degree(x) - 1 {
			fraction := k.VarPow(x, n).Over(p)
			extras = append(extras, extra{fraction, func() *expr.Expr { return c.Integrate(k.expr(fraction), k.x) }})
		}
		return extras
	}
	for _, v := range k.variables {
		if p.Degree(v.Var) != 2 {
			continue
		}
		// If the discriminant is d*s^2 with a constant d, then p is a multiple of u^2 - d, for u = p'/s.
		q := p.Coeffs(v.Var)
		discriminant := q[1].Pow(2).Sub(q[0].Mul(q[2]).Scale(number.Int(4)))
		if discriminant.IsZero() {
			continue
		}
		d := k.coefficients(discriminant)[0].value
		if s, ok := discriminant.Frac().Div(d).Root(2); ok {
			u := p.Diff(v.Var).Frac().Div(s)
			return []extra{{u.Derive(k.derive).Div(u.Pow(2).Sub(d)), func() *expr.Expr { return k.arctangent(k.expr(u), k.expr(d)) }}}
		}
	}
	return nil
}

// arctangent returns the integral of 1/(u^2 - d) by u.
func (k *field) arctangent(u, d *expr.Expr) *expr.Expr {
	if simplify.LooksNegative(d) {
		root := algebra.Root(k.Budget(), simplify.Neg(d), 2)
		return simplify.Div(function.Atan.Of(simplify.Div(u, root)), root)
	}
	root := algebra.Root(k.Budget(), d, 2)
	return simplify.Neg(simplify.Div(function.Atanh.Of(simplify.Div(u, root)), root))
}
