package curve

import (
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
// quadratic, or are binomials of degree 3 or 4.
func (s *frame) Lines(p poly.Poly) ([]Line, bool) {
	var lines []Line
	for _, u := range Factors(p) {
		switch line, cubic := s.CubeRootLine(u); {
		case u.Degree() == 1:
			lines = append(lines, LineOf(u))
		case u.Degree() == 2:
			lines = append(lines, s.Conjugates(u)...)
		case cubic:
			w := s.Ring.Frac(simplify.Pow(expr.MinusOne, expr.Frac(1, 3)))
			for _, slope := range []poly.Frac{line.C1, line.C1.Mul(w).Neg(), line.C1.Mul(w).Mul(w)} {
				lines = append(lines, Line{C0: line.C0, C1: slope})
			}
		case u.Degree() == 4 && period(u.Frac(T).Num(), 4) == 4:
			for _, square := range s.Conjugates(poly.NewUni(u[0], u[1], u[4])) {
				lines = append(lines, s.Conjugates(poly.NewUni(square.C0, u[1], square.C1))...)
			}
		default:
			return nil, false
		}
	}
	return lines, true
}

// CubeRootLine returns the factor a + b*t of a^3 + b^3*t^3.
func (s *frame) CubeRootLine(u poly.Uni) (Line, bool) {
	if u.Degree() != 3 || !u[1].IsZero() || !u[2].IsZero() {
		return Line{}, false
	}
	// A root that the question has must be used, or the ring would miss its relation to the new ones.
	for v := range s.Ring.Kernels() {
		if n, radicand := s.Ring.Radicand(poly.Var(v)); n == 3 && len(radicand.Vars()) > 1 {
			if c, ok := u[3].Div(u[0]).Div(radicand.Frac()).Root(3); ok {
				return Line{C0: s.Int(1), C1: c.Mul(s.Ring.Var(poly.Var(v)).Frac())}, true
			}
		}
	}
	return Line{C0: s.Ring.Frac(s.Radical(u[0], 3)), C1: s.Ring.Frac(s.Radical(u[3], 3))}, true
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
