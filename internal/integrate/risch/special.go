package risch

import (
	"cmp"
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
	"toi/internal/tower/differential"
)

// A special is the integral of amplitude*%e^exponent*v^order*log(v)^logs by the indeterminate v, taken
// at v = inner. The amplitude is rational in v and the exponent is a binomial, so that it is an
// exponential integral, an error function, an incomplete gamma function or a polylogarithm.
type special struct {
	v                          poly.Var
	amplitude, exponent, order poly.Frac
	logs                       int
	inner                      poly.Frac
	// factor is constant between jumps, or nil.
	factor *expr.Expr
}

// integral asks the driver for a special. It returns nil if that fails.
func (r *reduction) integral(c *method.Context, s special) *expr.Expr {
	var g *expr.Expr
	if r.isReal {
		angle := r.Expr(r.Im(s.exponent))
		g = simplify.Mul(simplify.Exp(r.expr(s.exponent)), simplify.Sub(
			simplify.Mul(r.expr(s.amplitude), function.Cos.Of(angle)),
			simplify.Mul(r.Expr(r.Im(s.amplitude)), function.Sin.Of(angle))))
	} else {
		g = simplify.Mul(r.Expr(s.amplitude), simplify.Exp(r.Expr(s.exponent)))
	}
	v := r.Value(s.v)
	g = simplify.Mul(g, simplify.Pow(v, r.Expr(s.order)), simplify.PowInt(function.Log.Of(v), s.logs))
	integral := c.Substitute(g, v, r.Expr(s.inner))
	if integral == nil {
		return nil
	}
	return r.Restore(simplify.Mul(cmp.Or(s.factor, expr.One), integral))
}

// logarithmicIntegral integrates a pole at a root -c of the primitive t, if its residue is a constant
// multiple of %e^(m*w) for w = t+c: the integral of that times w'/w is the same multiple of Ei(m*w).
// It returns the derivative of what it has added.
func (r *reduction) logarithmicIntegral(level int, residue poly.Frac, p poly.Poly) (poly.Frac, bool) {
	t := r.Monomials[level]
	if t.IsExponential() || p.Degree(t.Var) != 1 || residue.IsZero() {
		return poly.Frac{}, false
	}
	w := p.Over(p.Lead(t.Var))
	slope := r.D(w)
	m := r.D(residue).Div(residue.Mul(slope))
	if r.isVariable(m) || !r.IsReal(w) || !r.IsReal(residue) {
		return poly.Frac{}, false
	}
	v, _ := r.Indeterminate()
	exponential := simplify.Exp(simplify.Distribute(r.Budget(), r.Expr(m.Mul(w).Neg()), nil))
	r.specials = append(r.specials, special{
		v: v, amplitude: r.Var(v).Frac().Inv(), exponent: m.Mul(r.Var(v).Frac()), inner: w,
		factor: algebra.Together(r.Budget(), simplify.Mul(r.Expr(residue), exponential)),
	})
	return residue.Mul(slope).Div(w), true
}

// exponentialIntegrals solves the equation for a term g*t^n, after the derivatives of specials have been
// taken from it. It reports whether it could.
func (r *reduction) exponentialIntegrals(e equation, exponent poly.Frac) bool {
	before := len(r.specials)
	for _, p := range e.g.DenFactors() {
		if level := r.Level(p.Base.Frac()); level > 0 && p.Exp == 1 && !r.Monomials[level].IsExponential() {
			residue, _ := r.residue(level, e.g, p.Base).inField()
			if slope, ok := r.logarithmicIntegral(level, residue.Mul(e.power), p.Base); ok {
				e.g = e.g.Sub(slope.Div(e.power))
			}
		}
	}
	v, _ := r.Indeterminate()
	var specials []special
	var sides []poly.Frac
	for _, lower := range r.exponentialsIn(e.level, e.g, exponent) {
		for _, s := range r.specialsOf(v, lower.exponent.Add(exponent), e.g) {
			specials, sides = append(specials, s), append(sides, r.slope(s).Mul(lower.value))
		}
	}
	y, _, ok := r.solveWithSpecials(e, specials, sides)
	if ok {
		r.Parts = append(r.Parts, y.Mul(e.power))
	} else {
		r.specials = r.specials[:before]
	}
	return ok
}

// polylogarithms solves the equation for a term g*t^n with t = log(y), after the derivatives of specials
// have been taken from it. They are log(y)^n times the rational functions of y that have poles of g.
func (r *reduction) polylogarithms(e equation, t differential.Monomial, n int) (y, c poly.Frac, ok bool) {
	if t.Argument.IsZero() || !r.IsReal(t.Argument) {
		return y, c, false
	}
	v, _ := r.Indeterminate()
	var specials []special
	var sides []poly.Frac
	for _, q := range r.criticalValues(t.Argument, e.g) {
		for j := 0; j < q.Degree() && !q[0].IsZero(); j++ {
			s := special{v: v, amplitude: r.VarPow(v, j).Frac().Div(q.Frac(v)), logs: n, inner: t.Argument}
			specials, sides = append(specials, s), append(sides, r.slope(s))
		}
	}
	return r.solveWithSpecials(e, specials, sides)
}

// slope returns the factor of the derivative of s that is rational in its inner function.
func (k field) slope(s special) poly.Frac { return s.amplitude.Subst(s.v, s.inner).Mul(k.D(s.inner)) }

// solveWithSpecials solves an equation with a further right-hand side for each special (Cherry, 1985 and
// 1986), and adds to the integral those that the solution needs.
func (r *reduction) solveWithSpecials(e equation, specials []special, sides []poly.Frac) (y, c poly.Frac, ok bool) {
	solution, ok := r.solveWith(e.level, e.f, append([]poly.Frac{e.g, e.free}, sides...)...)
	if !ok {
		return y, c, false
	}
	for i, s := range specials {
		if weight := solution.c[i+2]; !weight.IsZero() {
			s.amplitude = s.amplitude.Mul(weight.Neg())
			r.specials = append(r.specials, s)
		}
	}
	return solution.y, solution.c[1], true
}

// An exponential is a product of powers of exponential monomials.
type exponential struct{ value, exponent poly.Frac }

// exponentialsIn returns those up to a level by which the special part of g*%e^u may differ from %e^u: 1, those
// that the terms of g are multiples of, and those that cancel terms of u.
func (k field) exponentialsIn(level int, g, u poly.Frac) []exponential {
	monomials := slices.DeleteFunc(slices.Clone(k.Monomials[:level+1]), func(t differential.Monomial) bool { return !t.IsExponential() })
	times := func(e exponential, t differential.Monomial, n int) exponential {
		return exponential{e.value.Mul(k.Var(t.Var).Frac().Pow(n)), e.exponent.Add(t.Exponent.Mul(k.Number(n)))}
	}
	one := exponential{value: k.Number(1)}
	all := []exponential{one}
	add := func(e exponential) {
		if !slices.ContainsFunc(all, func(other exponential) bool { return other.value.Equal(e.value) }) {
			all = append(all, e)
		}
	}
	for _, term := range g.Num().Terms() {
		e := one
		for _, t := range monomials {
			e = times(e, t, term.Mono.Exp(t.Var)-orderOfPole(g, k.Var(t.Var)))
		}
		add(e)
	}
	for _, t := range monomials {
		for _, n := range []int{-2, -1, 1, 2} {
			if e := times(one, t, n); u.Add(e.exponent).Len() < u.Len() {
				add(e)
			}
		}
	}
	return all
}

// specialsOf returns the specials with the exponential %e^u that the integral of a multiple of g may need.
// Where u has the constant value c, at a pole of g or a zero of u', they are Ei(u-c) and, if u-c is a
// multiple of a k-th power, the incomplete gamma functions of order j/k. That of order s serves if u is
// s*log(y) plus a linear function of y.
func (k field) specialsOf(v poly.Var, u, g poly.Frac) []special {
	var specials []special
	z := k.Var(v).Frac()
	for _, t := range k.Monomials[1:] {
		y, log := t.Argument, k.Var(t.Var).Frac()
		if t.IsExponential() {
			y, log = log, t.Exponent
		}
		for _, c := range k.Relations([]poly.Frac{k.Number(1), y, log, u.Neg()}) {
			if c[3].IsOne() && !c[1].IsZero() && !c[2].IsZero() && k.IsReal(y) && k.IsReal(c[2]) {
				specials = append(specials, special{v: v, amplitude: z.Inv(), exponent: c[0].Add(c[1].Mul(z)), order: c[2], inner: y})
			}
		}
	}
	for _, q := range k.criticalValues(u, g) {
		var c poly.Frac
		if q.Degree() == 1 {
			c = q[0].Neg()
		}
		inner, power := k.asPower(u.Sub(c))
		if !k.IsReal(inner) {
			continue
		}
		exponent := c.Add(u.Sub(c).Div(inner.Pow(power)).Mul(z.Pow(power)))
		for j := range q.Degree() {
			specials = append(specials, special{v: v, exponent: exponent, inner: inner,
				amplitude: exponent.Pow(j).Mul(exponent.Diff(v)).Div(q.Eval(exponent))})
		}
		for j := range power - 1 {
			specials = append(specials, special{v: v, amplitude: z.Pow(j), exponent: exponent, inner: inner})
		}
	}
	return specials
}

// criticalValues returns the minimal polynomials of the constant values that u has at the poles of g,
// at its own critical points, and where a monomial is 0 or infinite.
func (k field) criticalValues(u, g poly.Frac) []poly.Uni {
	var values []poly.Uni
	add := func(q poly.Uni) {
		if !slices.ContainsFunc(q, k.isVariable) && !slices.ContainsFunc(values, q.Equal) {
			values = append(values, q)
		}
	}
	_, places := u.Diff(k.Monomials[k.Level(u)].Var).Num().FactorOverRoots()
	places = append(places, g.DenFactors()...)
	for _, t := range k.Monomials[:k.Level(u)+1] {
		places = append(places, poly.Power{Base: k.Var(t.Var)})
		if degreeIn(u, t.Var) < 0 {
			add(poly.NewUni(poly.Frac{}, k.Number(1)))
		} else if degreeIn(u, t.Var) == 0 {
			add(poly.NewUni(u.Num().Lead(t.Var).Over(u.Den().Lead(t.Var)).Neg(), k.Number(1)))
		}
	}
	for _, p := range places {
		if level := k.Level(p.Base.Frac()); level != differential.Constant && orderOfPole(u, p.Base) == 0 {
			if value := k.valueAt(level, u, p.Base); value.isConstant() {
				q, _ := k.minimalPolynomial(value.polynomial(), value.p)
				add(q)
			}
		}
	}
	return values
}

// asPower returns a w, real if it can be, and the greatest n for which u is a constant multiple of w^n.
func (k field) asPower(u poly.Frac) (w poly.Frac, n int) {
	_, factors := u.Num().FactorOverRoots()
	for _, p := range u.DenFactors() {
		factors = append(factors, poly.Power{Base: p.Base, Exp: -p.Exp})
	}
	factors = slices.DeleteFunc(factors, func(p poly.Power) bool { return !k.isVariable(p.Base.Frac()) })
	for _, p := range factors {
		n = number.IntGCD(n, max(p.Exp, -p.Exp))
	}
	w = k.Number(1)
	for _, p := range factors {
		w = w.Mul(p.Base.Frac().Pow(p.Exp / n))
	}
	return k.RealMultiple(w), n
}
