package form

import (
	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A Line is the linear form C0 + C1*t. It stands for its root, which is infinity if C1 is 0.
type Line struct{ C0, C1 poly.Frac }

// LineOf returns the polynomial u, of degree at most 1, as a line.
func LineOf(u poly.Uni) Line { return Line{u.Coeff(0), u.Coeff(1)} }

// Uni returns l as a polynomial.
func (l Line) Uni() poly.Uni { return poly.NewUni(l.C0, l.C1) }

// Frac returns l as a rational function.
func (l Line) Frac() poly.Frac { return l.Uni().Frac(T) }

// Zero returns the finite root of l.
func (l Line) Zero() poly.Frac { return l.C0.Div(l.C1).Neg() }

// At returns the value of l at the root of m, which is finite.
func (l Line) At(m Line) poly.Frac { return m.Det(l).Div(m.C1) }

// Det returns l'*m - l*m'.
func (l Line) Det(m Line) poly.Frac { return l.C1.Mul(m.C0).Sub(l.C0.Mul(m.C1)) }

// Discriminant returns b^2-4*a*c for the quadratic a + b*t + c*t^2.
func Discriminant(q poly.Uni) poly.Frac {
	return q[1].Mul(q[1]).Sub(q[0].Mul(q[2]).Scale(number.Int(4)))
}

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
func (s *shared) Lines(p poly.Poly) ([]Line, bool) {
	var lines []Line
	for _, u := range Factors(p) {
		binomial := u.Frac(T).Num()
		switch line, cubic := s.CubeRootLine(u); {
		case u.Degree() == 1:
			lines = append(lines, LineOf(u))
		case u.Degree() == 2:
			lines = append(lines, s.Conjugates(u)...)
		case cubic:
			w := s.Ring.Frac(simplify.Pow(expr.MinusOne, expr.Frac(1, 3)))
			lines = append(lines, line, Line{line.C0, line.C1.Mul(w).Neg()}, Line{line.C0, line.C1.Mul(w).Mul(w)})
		case u.Degree() == 4 && period(binomial, 4) == 4:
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
func (s *shared) CubeRootLine(u poly.Uni) (Line, bool) {
	if u.Degree() != 3 || !u[1].IsZero() || !u[2].IsZero() {
		return Line{}, false
	}
	// A root that the question has must be used, or the ring would miss its relation to the new ones.
	for v := range s.Ring.Kernels() {
		if n, radicand := s.Ring.Radicand(poly.Var(v)); n == 3 && len(radicand.Vars()) > 1 {
			if c, ok := u[3].Div(u[0]).Div(radicand.Frac()).Root(3); ok {
				return Line{s.Int(1), c.Mul(s.Ring.Var(poly.Var(v)).Frac())}, true
			}
		}
	}
	return Line{s.Ring.Frac(s.Radical(u[0], 3)), s.Ring.Frac(s.Radical(u[3], 3))}, true
}

// Conjugates returns the two linear factors of a square-free quadratic.
func (s *shared) Conjugates(q poly.Uni) []Line {
	if q[1].IsZero() {
		// The root of a constant is kept real if the other coefficient can take the sign.
		if s.Ring.Expr(q[0]).IsConstant() && s.Sign(q[0]) > 0 || !s.Ring.Expr(q[0]).IsConstant() && s.Sign(q[2]) < 0 {
			q = q.Neg()
		}
		c0, c1 := s.Ring.Frac(s.Radical(q[0].Neg(), 2)), s.Ring.Frac(s.Radical(q[2], 2))
		return []Line{{c0, c1}, {c0, c1.Neg()}}
	}
	root, slope := s.Ring.Frac(s.Radical(Discriminant(q), 2)), q[2].Add(q[2])
	return []Line{{q[1].Add(root), slope}, {q[1].Sub(root), slope}}
}

// A Fraction is Residue/Line.
type Fraction struct {
	Residue poly.Frac
	Line    Line
}

// Fractions splits the proper fraction over/base at the roots of the square-free base.
func (s *shared) Fractions(over, base poly.Uni) ([]Fraction, bool) {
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

// Sqrt returns the principal square root of f.
func (ch *Chart) Sqrt(f poly.Frac) *expr.Expr { return ch.Pow(f, expr.Half) }

// Pow returns the principal value of f^exponent.
func (ch *Chart) Pow(f poly.Frac, exponent *expr.Expr) *expr.Expr {
	e := ch.Product(ch.Expr(f))
	if constant, rest := simplify.SplitFactors(e, ch.X); !constant.Is(expr.Positive) {
		switch {
		case ch.Is(constant, expr.Positive):
			return simplify.Mul(simplify.Pow(constant, exponent), simplify.Pow(rest, exponent))
		case ch.Is(constant, expr.Negative):
			return simplify.Mul(simplify.Pow(simplify.Neg(constant), exponent), simplify.Pow(simplify.Neg(rest), exponent))
		}
	}
	return simplify.Pow(e, exponent)
}

// SquareRoot returns a square root of f on any branch, with the question's radicals if they fit.
func (ch *Chart) SquareRoot(f poly.Frac) *expr.Expr {
	root, scale := ch.Root(f, 2)
	if ch.Sign(scale) < 0 && !isInteger(root.Exponent()) {
		return ch.Sqrt(f)
	}
	return simplify.Mul(ch.Radical(scale.Inv(), 2), root)
}
