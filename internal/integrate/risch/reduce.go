package risch

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/integrate/rational"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
	"toi/internal/tower/differential"
)

// A field is a tower, with the algorithms of this package as methods.
type field struct{ *differential.Field }

func (k field) isVariable(f poly.Frac) bool { return k.Level(f) != differential.Constant }

// A reduction splits an integrand into a derivative and the parts that are not elementary.
type reduction struct {
	field
	facts *facts.Set
	// persistent is set if it goes on after the first obstacle.
	persistent bool

	// The integral is the sum of these.
	differential.Liouvillian
	terms    []*expr.Expr // sums of logarithms with algebraic coefficients
	rational poly.Frac    // still to be integrated: the simple poles of a rational function of x
	specials []special
	rest     []poly.Frac // still to be integrated: what met an obstacle

	termSlope poly.Frac    // the derivative of the terms
	radicals  []*expr.Expr // numbers over which they would split
	obstacle  obstacle     // the first one, or nil
	isReal    bool         // whether only the real part of each is written
}

// stopped reports whether the reduction is not to go on.
func (r *reduction) stopped() bool { return r.obstacle != nil && !r.persistent }

func (r *reduction) meet(o obstacle) {
	if r.obstacle == nil {
		r.obstacle = o
	}
}

// integrate works down the tower. Each level leaves a function of the levels below.
func (r *reduction) integrate(f poly.Frac) {
	for level := max(r.Level(f), 0); level >= 0 && !r.stopped(); level-- {
		poles := r.Poles(f, level)
		slices.SortStableFunc(poles, func(p, q poly.Power) int { return p.Exp - q.Exp }) // obstacles are cheapest at simple ones
		for _, p := range poles {
			if f = r.simplePole(level, r.hermite(level, f, p.Base), p.Base); r.stopped() {
				return
			}
		}
		if len(r.Poles(f, level)) > 0 {
			fail.With(fail.Declined, "roots that are related have kept a pole")
		}
		if r.Monomials[level].IsExponential() {
			f = r.exponentialPolynomial(level, f)
		} else {
			f = r.primitivePolynomial(level, f)
		}
	}
}

// addPart adds g to the integral, and returns its derivative.
func (r *reduction) addPart(g poly.Frac) poly.Frac {
	r.Parts = append(r.Parts, g)
	return r.D(g)
}

// addLog adds c*log(p) to the integral, and returns its derivative.
func (r *reduction) addLog(c poly.Frac, p poly.Poly) poly.Frac {
	switch {
	case c.IsZero():
		return c
	case p.HasRadical():
		balanced := r.Balanced(p)
		r.RadicalLogs = append(r.RadicalLogs, differential.Log[poly.Frac]{Coefficient: c, Argument: balanced})
		return r.D(balanced).Div(balanced).Mul(c)
	}
	r.Logs = append(r.Logs, differential.Log[poly.Poly]{Coefficient: c, Argument: p})
	return r.LogDerivative(p).Mul(c)
}

// addTerm adds an expression with the given derivative to the integral, and returns the derivative.
func (r *reduction) addTerm(term *expr.Expr, slope poly.Frac) poly.Frac {
	r.terms, r.termSlope = append(r.terms, term), r.termSlope.Add(slope)
	return slope
}

// hermite lowers the pole of f at p to order one. The derivative of b/p^n begins with -n*b*p'/p^(n+1).
func (r *reduction) hermite(level int, f poly.Frac, p poly.Poly) poly.Frac {
	for n := orderOfPole(f, p) - 1; n > 0; n = orderOfPole(f, p) - 1 {
		b := r.residue(level, f, p).polynomial().Frac(r.Monomials[level].Var).Scale(number.Frac(-1, int64(n)))
		f = f.Sub(r.addPart(b.Mul(p.Frac().Pow(-n))))
	}
	return f
}

// simplePole removes from f its pole at p, which is at most simple. By the criterion of Rothstein and
// Trager, an elementary function's derivative has constant residues.
func (r *reduction) simplePole(level int, f poly.Frac, p poly.Poly) poly.Frac {
	if orderOfPole(f, p) == 0 {
		return f
	}
	pole := func() poly.Frac {
		return r.valueAt(level, f.Div(p.Frac().Inv()), p).polynomial().Frac(r.Monomials[level].Var).Div(p.Frac())
	}
	if level == 0 {
		part := pole()
		r.rational = r.rational.Add(part)
		return f.Sub(part)
	}
	residue := r.residue(level, f, p)
	c, inField := residue.inField()
	switch {
	case inField && !r.isVariable(c):
		return f.Sub(r.addLog(c, p))
	case !inField && residue.isConstant():
		return f.Sub(r.splitLogs(level, residue.polynomial(), residue.p))
	}
	r.meet(variableResidue{residue, p})
	if r.stopped() {
		return f
	}
	if slope, ok := r.logarithmicIntegral(level, c, p); ok {
		return f.Sub(slope)
	}
	part := pole()
	r.rest = append(r.rest, part)
	return f.Sub(part)
}

// exponentialPolynomial integrates the terms g*t^n with n != 0 of f, and returns the one that is left.
// The integral of such a term is y*t^n, where y' + n*t'/t*y = g.
func (r *reduction) exponentialPolynomial(level int, f poly.Frac) poly.Frac {
	t := r.Monomials[level]
	lowest := -orderOfPole(f, r.Var(t.Var))
	coefficients, _ := f.Mul(r.Var(t.Var).Frac().Pow(-lowest)).Uni(t.Var)
	for i, g := range slices.Backward(coefficients) {
		n := i + lowest
		if n == 0 || g.IsZero() || r.stopped() {
			continue
		}
		power := r.Var(t.Var).Frac().Pow(n)
		e := equation{field: r.field, level: level - 1, f: t.Slope.Mul(r.Number(n)), g: g, power: power}
		if y, _, ok := e.solve(); ok {
			r.Parts = append(r.Parts, y.Mul(power))
			continue
		}
		if t.Order > 0 && r.arcsines(e) {
			continue
		}
		r.meet(e)
		if !r.stopped() && !r.exponentialIntegrals(e, t.Exponent.Mul(r.Number(n))) {
			r.rest = append(r.rest, g.Mul(power))
		}
	}
	return coefficients.Coeff(-lowest)
}

// primitivePolynomial integrates the terms of positive degree of f, and returns what is left. If a*t^n
// leads, then a = y' + c*t' for a constant c, and the integral begins with c*t^(n+1)/(n+1) + y*t^n.
func (r *reduction) primitivePolynomial(level int, f poly.Frac) poly.Frac {
	t := r.Monomials[level]
	u, _ := f.Uni(t.Var)
	if level == 0 {
		r.Parts = append(r.Parts, u.Integral().Frac(t.Var))
		return poly.Frac{}
	}
	for n := u.Degree(); n > 0; n = u.Degree() {
		a, power := u.Lead(), r.Var(t.Var).Frac().Pow(n)
		e := equation{field: r.field, level: level - 1, g: a, free: t.Slope, power: power}
		y, c, ok := e.solve()
		if !ok {
			if r.meet(e); r.stopped() {
				break
			}
			y, c, ok = r.polylogarithms(e, t, n)
		}
		if ok {
			r.Parts = append(r.Parts, r.Var(t.Var).Frac().Mul(power).Mul(c).Scale(number.Frac(-1, int64(n+1))))
		} else {
			// Integration by parts removes the part of a that is a derivative in the field.
			lower := reduction{field: r.field, facts: r.facts, persistent: true}
			lower.integrate(a)
			y = poly.Sum(lower.Parts...)
			r.rest = append(r.rest, a.Sub(r.D(y)).Mul(power))
		}
		r.Parts = append(r.Parts, y.Mul(power))
		u = u.Truncate(n).Sub(poly.NewUni(y.Mul(t.Slope).Mul(r.Number(n))).MulPower(n - 1))
	}
	return u.Coeff(0)
}

// write returns the part of the integral that is elementary, and makes the other parts real if that is.
func (r *reduction) write(f poly.Frac, x *expr.Expr) *expr.Expr {
	write := r.Write
	if r.isReal = r.IsRealTower() && r.IsReal(f) && r.IsReal(r.termSlope); r.isReal {
		write = r.WriteReal
	}
	simple := rational.Integrate(r.Budget(), r.facts, r.expr(r.rational), x)
	return r.Restore(simplify.Add(append(r.terms, write(r.Liouvillian), simple)...))
}

// expr writes a part of the integrand.
func (r *reduction) expr(part poly.Frac) *expr.Expr {
	if r.isReal {
		part = r.Re(part)
	}
	return r.Expr(part)
}
