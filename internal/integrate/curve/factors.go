package curve

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// Factors returns the irreducible factors of a square-free p that hold T.
func Factors(p poly.Poly) []poly.Uni {
	if p.Degree(T) == 1 {
		return []poly.Uni{p.Uni(T)}
	}
	var factors []poly.Uni
	_, powers := p.Factor()
	for _, f := range powers {
		if f.Base.Has(T) {
			factors = append(factors, f.Base.Uni(T))
		}
	}
	return factors
}

// Lines returns the linear factors of a square-free p, if its irreducible factors are at most
// quadratic, or are binomials.
func (s *frame) Lines(p poly.Poly) ([]Line, bool) {
	var lines []Line
	for _, u := range Factors(p) {
		switch n := u.Degree(); {
		case n == 2:
			lines = append(lines, s.Conjugates(u)...)
		case n <= maxBinomial && period(u.Frac(T).Num(), n) == n:
			lines = append(lines, s.binomialLines(Line{u[0], u[n]}, n)...)
		default:
			return nil, false
		}
	}
	return lines, true
}

// maxBinomial bounds the degree of a binomial that is split into lines.
const maxBinomial = 8

// binomialLines returns the factors of l(t^n).
func (s *frame) binomialLines(l Line, n int) (lines []Line) {
	switch {
	case n == 1:
		return []Line{l}
	case n%2 == 0:
		for _, half := range s.Conjugates(poly.NewUni(l.C0, poly.Frac{}, l.C1)) {
			lines = append(lines, s.binomialLines(half, n/2)...)
		}
		return lines
	}
	line, w := s.rootLine(l, n), s.Ring.Frac(simplify.Pow(expr.MinusOne, expr.Frac(1, n))).Neg()
	for k := range n {
		lines = append(lines, Line{line.C0, line.C1.Mul(w.Pow(k))})
	}
	return lines
}

// bringsI reports whether l, a factor of p, holds %i where p does not.
func (s *frame) bringsI(l Line, p poly.Uni) bool {
	hasI := func(c poly.Frac) bool {
		return slices.ContainsFunc(c.Vars(), func(v poly.Var) bool { return s.Ring.Kernel(v).Has(expr.I) })
	}
	return slices.ContainsFunc(l.Uni(), hasI) && !slices.ContainsFunc(p, hasI)
}

// BringI reports whether the fractions into which a pole at p was split hold %i where p does not.
func (s *frame) BringI(fractions []Fraction, p poly.Uni) bool {
	return slices.ContainsFunc(fractions, func(f Fraction) bool { return s.bringsI(f.Line, p) })
}

// cubeRootLine returns the factor a + b*t of a^3 + b^3*t^3.
func (s *frame) cubeRootLine(u poly.Uni) (Line, bool) {
	if u.Degree() != 3 || !u[1].IsZero() || !u[2].IsZero() {
		return Line{}, false
	}
	return s.rootLine(Line{u[0], u[3]}, 3), true
}

// rootLine returns a + b*t, where l is a multiple of a^n + b^n*t.
func (s *frame) rootLine(l Line, n int) Line {
	// A root that the question has must be used, or the ring would miss its relation to the new ones.
	for v := range s.Ring.Kernels() {
		if order, radicand := s.Ring.Radicand(poly.Var(v)); order == n && len(radicand.Vars()) > 1 {
			if c, ok := l.C1.Div(l.C0).Div(radicand.Frac()).Root(n); ok {
				return Line{s.Int(1), c.Mul(s.Ring.Var(poly.Var(v)).Frac())}
			}
		}
	}
	return Line{s.Ring.Frac(s.Radical(l.C0, n)), s.Ring.Frac(s.Radical(l.C1, n))}
}

// Conjugates returns the two linear factors of a square-free quadratic.
func (s *frame) Conjugates(q poly.Uni) []Line {
	if q[1].IsZero() {
		// The root of a constant is kept real if the other coefficient can take the sign.
		if numeric := s.Ring.Expr(q[0]).IsConstant(); numeric && s.Sign(q[0]) > 0 || !numeric && s.Sign(q[2]) < 0 {
			q = q.Neg()
		}
		c0, c1 := s.Ring.Frac(s.Radical(q[0].Neg(), 2)), s.Ring.Frac(s.Radical(q[2], 2))
		return []Line{{C0: c0, C1: c1}, {C0: c0, C1: c1.Neg()}}
	}
	root, slope := s.Ring.Frac(s.Radical(q.Discriminant(), 2)), q[2].Add(q[2])
	return []Line{{C0: q[1].Add(root), C1: slope}, {C0: q[1].Sub(root), C1: slope}}
}

// A Fraction is Residue/Line.
type Fraction struct {
	Residue poly.Frac
	Line    Line
}

// Fractions splits the proper fraction over/base at the roots of the square-free base.
func (s *frame) Fractions(over, base poly.Uni) ([]Fraction, bool) {
	if base.Degree() == 1 {
		return []Fraction{{over[0], LineOf(base)}}, true
	}
	lines, ok := s.Lines(base.Frac(T).Num())
	var fractions []Fraction
	for _, l := range lines {
		if residue := over.Eval(l.Zero()); !residue.IsZero() {
			fractions = append(fractions, Fraction{residue.Mul(l.C1).Div(base.Diff().Eval(l.Zero())), l})
		}
	}
	return fractions, ok
}

// simpleFractions splits the simple poles of f at their roots.
func (s *frame) simpleFractions(f Fractions) (all []Fraction, ok bool) {
	for _, pole := range f.Poles {
		fractions, ok := s.Fractions(pole.Over[0], pole.Base)
		if !ok {
			return nil, false
		}
		all = append(all, fractions...)
	}
	return all, true
}
