package logarithm

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/integrate/curve"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A term is a rational function times a monomial.
type term struct {
	monomial
	key    *expr.Expr
	factor poly.Frac
}

// byParts integrates r*m. Differentiation lowers the weight of a monomial by one, so the terms of
// one weight are collected and treated together.
func (s *solver) byParts(m monomial, r poly.Frac) *expr.Expr {
	var done []*expr.Expr
	for level := []term{{m, m.expr(), r}}; len(level) > 0; {
		var next []term
		for _, t := range level {
			g, integral := s.reduce(t)
			if integral == nil {
				return nil
			}
			done = append(done, integral)
			if g.IsZero() {
				continue
			}
			partials, ok := t.differential()
			if !ok {
				return nil
			}
			for _, p := range partials {
				next = collect(next, p.rest, g.Mul(p.du.slope).Scale(number.Int(int64(-p.n))))
			}
		}
		level = next
	}
	return simplify.Add(done...)
}

func collect(terms []term, m monomial, factor poly.Frac) []term {
	key := m.expr()
	if i := slices.IndexFunc(terms, func(t term) bool { return t.key.Equal(key) }); i >= 0 {
		terms[i].factor = terms[i].factor.Add(factor)
		return terms
	}
	return append(terms, term{m, key, factor})
}

// reduce writes the factor of t as G' + S. It returns G, and G*M plus the integral of S*M.
func (s *solver) reduce(t term) (poly.Frac, *expr.Expr) {
	s.ring.Charge(t.factor)
	g, simple := s.hermiteReduce(t.factor)
	g, written := s.withConstant(g, t.monomial)
	rest := expr.Zero
	switch {
	case simple.IsZero():
	case t.key.IsOne():
		rest = s.logarithms(simple)
	default:
		rest = s.simplePoles(t.monomial, simple)
	}
	if rest == nil {
		return g, nil
	}
	return g, simplify.Add(simplify.Mul(written, t.key), rest)
}

// logarithms integrates a proper fraction with simple poles, in the linear forms of the integrand.
func (s *solver) logarithms(f poly.Frac) *expr.Expr {
	var result sum
	var others []poly.Frac
	_, poles := f.Apart(curve.T)
	for _, p := range poles {
		if p.Base.Degree(curve.T) > 1 || !s.ring.Knows(s.ring.FormOf(p.Base)) {
			others = append(others, p.Frac(curve.T))
			continue
		}
		result.add(s.ring.Expr(p.Numerators[0].Coeff(0).Div(p.Base.Lead(curve.T).Frac())), s.logOf(s.ring.FormOf(p.Base)).value)
	}
	if others != nil {
		result.add(expr.One, s.Integrate(s.ring.Expr(poly.Sum(others...)), s.t))
	}
	return result.total()
}

// hermiteReduce writes r as g' plus a proper fraction with simple poles.
func (s *solver) hermiteReduce(r poly.Frac) (g, simple poly.Frac) {
	if p, ok := r.Uni(curve.T); ok {
		return p.Integral().Frac(curve.T), simple
	}
	reduction := curve.HermiteReduce(r, s.ring.Number(0, 1), curve.T)
	return reduction.Integrated(curve.T), reduction.Remainder.Frac(curve.T)
}

// withConstant chooses the constant of integration in g, and returns g also as an expression. It lets
// g vanish at a pole of the first kernel where that spares a polylogarithm, or is no longer.
func (s *solver) withConstant(g poly.Frac, m monomial) (poly.Frac, *expr.Expr) {
	if g.IsZero() {
		return g, expr.Zero
	}
	whole, poles := g.Apart(curve.T)
	series := s.ring.Shortest(whole, true)
	written := s.ring.Write(series, poles)
	g = g.Sub(whole.Eval(series.Zero()))
	if len(m.powers) == 0 {
		return g, written
	}
	written = algebra.Smallest(written, s.ring.Expr(g))
	value, ok := s.valueAtPole(g, m.powers[0].kernel)
	if !ok || value.IsZero() {
		return g, written
	}
	shifted := algebra.Smallest(simplify.Sub(written, s.ring.Expr(value)), s.ring.Expr(g.Sub(value)))
	first := m.powers[0]
	spares := first.n > 1 || (m.degree() > 1 || m.li != nil) && first.slope.Den().PrimitivePart(curve.T).Divides(g.Sub(value).Num())
	if spares || !algebra.Smaller(written, shifted) {
		return g.Sub(value), shifted
	}
	return g, written
}

// valueAtPole returns the simplest finite value that g has at a rational pole of the derivative of u.
func (s *solver) valueAtPole(g poly.Frac, u *kernel) (best poly.Frac, found bool) {
	_, den := u.slope.UniFactors(curve.T)
	for _, factor := range poly.Irreducibles(den) {
		value, finite := g.Mod(curve.T, factor.Base.Uni(curve.T))
		if finite && value.Degree() <= 0 && (!found || value.Coeff(0).Len() < best.Len()) {
			best, found = value.Coeff(0), true
		}
	}
	return best, found
}
