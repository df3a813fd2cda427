package logarithm

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate/linear"
	"toi/internal/simplify"
)

// iterated integrates m times the differential d, as an iterated integral of logarithmic forms.
func (s *solver) iterated(m monomial, d divisor) *expr.Expr {
	s.Budget.Spend(200)
	var result sum
	if m.li != nil && s.areAlong(m, s.poles(m.li.log)) {
		if k := s.ratio(d, s.poles(m.li.log)); k != nil {
			result.add(k, s.polylogByParts(monomial{powers: m.powers}, m.li.order, m.li.z, nil, s.poles(m.li.log)))
			return result.total()
		}
	}
	for _, u := range m.powers {
		rest := m.times(u.kernel, -u.n)
		if !s.areAlong(rest, s.poles(u.kernel)) && (rest.degree() > 1 || rest.li != nil) {
			continue
		}
		if k := s.ratio(d, s.poles(u.kernel)); k != nil {
			result.add(k, s.raise(m, u.kernel))
			return result.total()
		}
	}
	if m.li == nil && len(s.poles(m.powers[0].kernel)) == 2 && s.areAlong(m, s.poles(m.powers[0].kernel)) {
		return s.crossRatios(m, d)
	}
	if finite := d.finite(); len(finite) > 1 {
		for _, p := range finite {
			result.add(p.residue, s.iterated(m, s.logOf(p.Form).divisor))
		}
		return result.total()
	}
	switch p := d.finite()[0]; {
	case m.li == nil && m.degree() == 2:
		result.add(p.residue, s.twoLogarithms(m, p.Form))
	case m.li == nil && m.degree() == 1, m.degree() == 0 && m.li.order.IsRat(2, 1):
		result.add(p.residue, s.raise(m, s.logOf(p.Form)))
	default:
		return nil
	}
	return result.total()
}

// areAlong reports whether the differential of each kernel in m is a multiple of d.
func (s *solver) areAlong(m monomial, d divisor) bool {
	return !slices.ContainsFunc(m.powers, func(p power) bool { return s.ratio(s.poles(p.kernel), d) == nil })
}

// raise integrates m*du by parts: it raises the power of u in m, and differentiates the rest.
func (s *solver) raise(m monomial, u *kernel) *expr.Expr {
	n := 0
	if i := slices.IndexFunc(m.powers, func(p power) bool { return p.value.Equal(u.value) }); i >= 0 {
		n = m.powers[i].n
	}
	partials, ok := m.times(u, -n).differential()
	if !ok {
		return nil
	}
	var result sum
	result.add(expr.Frac(1, n+1), m.times(u, 1).expr())
	for _, p := range partials {
		if k := s.ratio(s.poles(p.du), s.poles(u)); k != nil {
			result.add(simplify.Mul(k, expr.Frac(-p.n, n+1)), s.raise(p.rest.times(u, n+1), u))
		} else {
			result.add(expr.Frac(-p.n, n+1), s.iterated(p.rest.times(u, n+1), s.poles(p.du)))
		}
	}
	return result.total()
}

// crossRatios integrates m against d, where the kernels of m all have the same two poles.
func (s *solver) crossRatios(m monomial, d divisor) *expr.Expr {
	u := m.powers[0].kernel
	zero, infinity := s.poles(u)[0], s.poles(u)[1]
	if s.residue(d, infinity.Form).IsZero() && (!s.residue(d, zero.Form).IsZero() || simplify.LooksNegative(zero.residue)) {
		zero, infinity = infinity, zero
	}
	var result sum
	for _, p := range d {
		switch {
		case p.Meets(infinity.Form):
		case p.Meets(zero.Form):
			result.add(s.ring.Short(simplify.Div(p.residue, zero.residue)), s.raise(m, u))
		default:
			z, complement := s.crossRatio(zero.Form, p.Form, infinity.Form), s.crossRatio(p.Form, zero.Form, infinity.Form)
			complement = algebra.Smallest(simplify.Sub(expr.One, z), complement)
			integral := s.reflected(m, z, complement)
			if integral == nil {
				integral = simplify.Neg(s.polylogByParts(m, expr.Zero, z, complement, between(zero.Form, infinity.Form, expr.One)))
			}
			result.add(p.residue, integral)
		}
	}
	return result.total()
}

// reflected integrates (a + b*log(c*z))*dw/w for w = 1-z and c > 0, by li[2](w)' = -log(z)*w'/w.
// It returns nil for any other m.
func (s *solver) reflected(m monomial, z, w *expr.Expr) *expr.Expr {
	if m.degree() != 1 {
		return nil
	}
	x := s.variable
	a, b, g := simplify.SplitAffine(s.inX(m.powers[0].value), x)
	if g.Func() != function.Log {
		return nil
	}
	c := algebra.Together(s.Budget, simplify.Div(g.Arg(0), s.inX(z)))
	if c.Has(x) || !s.Facts.Traits(c).Has(expr.Positive) {
		return nil
	}
	_, line := simplify.SplitFactors(s.ring.Short(w), s.t)
	return simplify.Sub(
		simplify.Mul(simplify.Add(a, simplify.Mul(b, function.Log.Of(c))), function.Log.Of(line)),
		simplify.Mul(b, function.Polylog.Of(expr.Two, w)))
}

// polylogByParts integrates m*li[order](z)*dz/z, where the kernels of m are along dz/z, whose divisor is d.
// The complement 1-z is needed for order 0 only.
func (s *solver) polylogByParts(m monomial, order, z, complement *expr.Expr, d divisor) *expr.Expr {
	s.Budget.Spend(100 + 20*m.degree())
	next := simplify.Add(order, expr.One)
	li := function.Polylog.Of(next, z)
	if order.IsZero() {
		li = simplify.Neg(function.Log.Of(complement))
	}
	var result sum
	result.add(m.expr(), li)
	partials, _ := m.differential()
	for _, p := range partials {
		result.add(simplify.Mul(expr.Int(-p.n), s.ratio(s.poles(p.du), d)), s.polylogByParts(p.rest, next, z, nil, d))
	}
	return result.total()
}

// twoLogarithms integrates a product u*v of kernels against dl/l.
func (s *solver) twoLogarithms(m monomial, l linear.Form) *expr.Expr {
	u, v := m.powers[0].kernel, m.powers[len(m.powers)-1].kernel
	if len(s.poles(v).finite()) > 1 {
		u, v = v, u
	}
	d, ofU, ofV := s.logOf(l).divisor, s.poles(u).finite(), s.poles(v).finite()
	var result sum
	if len(ofU) > 1 { // u is a sum of logarithms of lines, and a term with zero derivative
		steps := []*expr.Expr{u.value}
		for _, p := range ofU {
			log := s.logOf(p.Form)
			steps = append(steps, simplify.Neg(simplify.Mul(p.residue, log.value)))
			result.add(p.residue, s.iterated(monomial{}.times(v, 1).times(log, 1), d))
		}
		result.add(simplify.Add(steps...), s.iterated(monomial{}.times(v, 1), d))
		return result.total()
	}
	// With w = u/p - v/q, which has only two poles, 2*u*v/(p*q) = u^2/p^2 + v^2/q^2 - w^2.
	p, q := ofU[0].residue, ofV[0].residue
	w := &kernel{value: simplify.Sub(simplify.Div(u.value, p), simplify.Div(v.value, q)), divisor: between(ofU[0].Form, ofV[0].Form, expr.One)}
	result.add(simplify.Div(q, simplify.Mul(expr.Two, p)), s.iterated(monomial{}.times(u, 2), d))
	result.add(simplify.Div(p, simplify.Mul(expr.Two, q)), s.iterated(monomial{}.times(v, 2), d))
	result.add(simplify.Mul(expr.MinusHalf, p, q), s.iterated(monomial{}.times(w, 2), d))
	return result.total()
}
