package logarithm

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate/curve"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// simplePoles integrates m times a proper fraction with simple poles.
func (s *solver) simplePoles(m monomial, f poly.Frac) *expr.Expr {
	if integral := s.firstPolylog(m, f); integral != nil {
		return integral
	}
	if m.li == nil && len(m.powers) == 1 {
		if u, k := m.powers[0], f.Div(m.powers[0].slope); !k.Has(curve.T) {
			return simplify.Mul(s.ring.Expr(k), expr.Frac(1, u.n+1), simplify.PowInt(u.value, u.n+1))
		}
	}
	if integral := s.inSquares(m, f); integral != nil {
		return integral
	}
	switch {
	case m.li == nil && s.areAlong(m, s.logOf(s.ring.Identity()).divisor):
		return s.binomialPoles(m, f)
	case m.li == nil && m.degree() == 1 && len(s.poles(m.powers[0].kernel)) > 2:
		return s.factorByFactor(m, f)
	}
	return s.iterated(m, s.divisorOf(f))
}

// inSquares starts afresh with m*f if that is an odd function, up to constants in the kernels: the
// variable then becomes x^2, which halves the number of poles. It returns nil otherwise.
func (s *solver) inSquares(m monomial, f poly.Frac) *expr.Expr {
	x := s.ring.Frac(s.t)
	isOdd := func(g poly.Frac) bool { return g.Add(g.Subst(curve.T, x.Neg())).IsZero() }
	if s.t != s.variable || m.li != nil || !isOdd(f) || slices.ContainsFunc(m.powers, func(p power) bool { return !isOdd(p.slope) }) {
		return nil
	}
	even := f.Mul(x)
	factor := simplify.Div(s.ring.Expanded(even.Num()), simplify.Mul(s.t, s.ring.Expanded(even.Den())))
	return s.Integrate(simplify.Mul(factor, m.expr()), s.t)
}

// factorByFactor integrates one kernel times f by parts, with the logarithm or the arctangent that
// each irreducible factor of the denominator gives.
func (s *solver) factorByFactor(m monomial, f poly.Frac) *expr.Expr {
	var result sum
	_, poles := f.Apart(curve.T)
	for _, p := range poles {
		part := p.Frac(curve.T)
		d := s.divisorOf(part)
		if len(d) != 2 || d[1].IsInfinity() {
			result.add(expr.One, s.iterated(m, d))
		} else if integral := s.Integrate(s.ring.Expr(part), s.t); integral != nil {
			k, v := simplify.SplitFactors(integral, s.t)
			result.add(k, s.raise(m, &kernel{value: v, divisor: between(d[0].Form, d[1].Form, s.ring.Short(simplify.Div(d[0].residue, k)))}))
		} else {
			return nil
		}
	}
	return result.total()
}

// binomialPoles integrates m*f where the kernels are multiples of log(t), but for constants. A
// part dz/(1-z) with z = c*t^k needs no roots.
func (s *solver) binomialPoles(m monomial, f poly.Frac) *expr.Expr {
	var result sum
	_, poles := f.Apart(curve.T)
	for _, p := range poles {
		q, k := p.Base.Frac(), p.Base.Degree(curve.T)
		part := p.Frac(curve.T)
		weight := part.Mul(q).Div(q.Diff(curve.T))
		if k == 1 || p.Base.Stride(curve.T) != k || weight.Has(curve.T) {
			continue
		}
		complement := q.Div(p.Base.Coeff(curve.T, 0).Frac())
		z, d := s.ring.Expr(s.ring.Number(1, 1).Sub(complement)), between(s.ring.Identity(), s.ring.Infinity(), expr.Int(k))
		result.add(s.ring.Expr(weight.Neg()), s.polylogByParts(m, expr.Zero, z, simplify.Sub(expr.One, z), d))
		f = f.Sub(part)
	}
	if !f.IsZero() {
		result.add(expr.One, s.iterated(m, s.divisorOf(f)))
	}
	return result.total()
}

// firstPolylog integrates m*f if a kernel of m is a - b*li[1](z), and both f and the
// derivatives of the others are multiples of z'/z. It returns nil otherwise.
func (s *solver) firstPolylog(m monomial, f poly.Frac) *expr.Expr {
	for _, u := range m.powers {
		x, rest := s.variable, m.times(u.kernel, -1)
		a, b, log := simplify.SplitAffine(s.inX(u.value), x)
		if u.n > 1 || m.li != nil || log.Func() != function.Log || !isPlain(log.Arg(0), x) {
			continue
		}
		z := s.ring.Short(simplify.Sub(expr.One, log.Arg(0)))
		form := simplify.Mul(s.inX(s.ring.Expr(f)), calculus.Diff(s.Budget, s.value, x))
		k := s.constant(simplify.Div(form, calculus.LogDiff(s.Budget, z, x)))
		if k == nil {
			continue
		}
		var d divisor // of dz/z
		if rest.degree() > 0 {
			if d = s.divisorOf(f.Div(s.ring.Frac(k))); !s.areAlong(rest, d) {
				continue
			}
		}
		var result sum
		result.add(simplify.Neg(simplify.Mul(b, k)), s.polylogByParts(rest, expr.One, z, nil, d))
		if !a.IsZero() {
			result.add(a, s.Integrate(simplify.Mul(s.inX(rest.expr()), form), x))
		}
		return result.total()
	}
	return nil
}

// constant returns the value of e if that does not depend on the variable, and else nil. It also
// sees common factors that differ in how their coefficients' roots are written.
func (s *solver) constant(e *expr.Expr) *expr.Expr {
	ring := algebra.NewRing(s.Budget, s.variable, e)
	f := ring.Frac(e)
	k := f.Num().Lead(curve.T).Over(f.Den().Lead(curve.T))
	if value := ring.Expr(k); value.FreeOf(s.variable) && k.Equal(f) {
		return value
	}
	return nil
}

// isPlain reports whether e is a product of integer powers of sums, and of any powers of x.
func isPlain(e, x *expr.Expr) bool {
	return !slices.ContainsFunc(e.Factors(), func(factor *expr.Expr) bool {
		return factor.Has(x) && !factor.Exponent().Is(expr.Integer) && !factor.Base().Equal(x)
	})
}
