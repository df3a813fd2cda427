package rational

import (
	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/poly"
	"toi/internal/poly/linear"
	"toi/internal/simplify"
)

// conjugateResidues integrates a/p if its residues take only the two values m ± w, or returns nil.
// The integral is sure to be continuous only if the sign of w^2 is known.
//
// This is the quadratic case of the method of Rothstein, Trager, Lazard and Rioboo. The roots with
// the residue m ± w are those of f ± w*g = gcd(p, a - (m±w)*p'), so that the integral is
// m*log(p) + w*log((f+w*g)/(f-w*g)).
func (s solver) conjugateResidues(a poly.Uni, p poly.Poly) (integral *expr.Expr, continuous bool) {
	u := p.Uni(v)
	m, square, ok := s.residueEquation(a, u)
	if !ok {
		return nil, false
	}
	written := s.Expr(square)
	_, continuous = algebra.Sign(s.known, written)
	imaginary := s.sign(written) < 0
	if imaginary {
		written = simplify.Neg(written)
	}
	size := s.root(written, 2)
	w := s.Frac(size)
	if imaginary {
		w = w.Mul(s.Frac(expr.I))
	}
	plus := u.GCD(a.Sub(u.Diff().Scale(m.Add(w)))).Map(poly.Frac.Rationalize)
	minus := u.Monic().Quo(plus)
	if plus.Degree() != minus.Degree() {
		return nil, false
	}
	if !imaginary {
		return simplify.Add(
			algebra.Product(s.Expr(m.Add(w)), s.log(plus.Frac(v).Num())),
			algebra.Product(s.Expr(m.Sub(w)), s.log(minus.Frac(v).Num()))), continuous
	}
	terms := []*expr.Expr{algebra.Product(s.Expr(m), s.log(p))}
	for _, tangent := range arctangents(plus.Add(minus), plus.Sub(minus).Scale(s.Frac(expr.I).Inv())) {
		terms = append(terms, algebra.Product(expr.Two, size, function.Atan.Of(s.polynomial(tangent))))
	}
	return simplify.Add(terms...), continuous
}

// residueEquation finds m and w^2 such that (a - m*p')^2 = w^2*p'^2 modulo p.
func (s solver) residueEquation(a, p poly.Uni) (m, square poly.Frac, ok bool) {
	if p.Degree()%2 != 0 {
		return m, square, false
	}
	slope := p.Diff()
	aa, as, ss := a.Mul(a).Rem(p), a.Mul(slope).Rem(p), slope.Mul(slope).Rem(p)
	matrix, values := make([][]poly.Frac, p.Degree()), make([]poly.Frac, p.Degree())
	for i := range matrix {
		matrix[i], values[i] = []poly.Frac{as.Coeff(i), ss.Coeff(i)}, aa.Coeff(i)
	}
	solution, ok := linear.SolveDense(s.Ring.Ring, matrix, values)
	if !ok {
		return m, square, false
	}
	m = solution[0].Mul(s.Number(1, 2))
	square = m.Mul(m).Add(solution[1])
	return m, square, !square.IsZero()
}

// arctangents returns polynomials whose arctangents sum to atan(f/g) up to a constant between the
// zeros of g, and so to a continuous function (Rioboo). With d*g - c*f = 1,
// atan(f/g) = atan(f*d + g*c) + atan(d/c).
func arctangents(f, g poly.Uni) []poly.Uni {
	var tangents []poly.Uni
	for !g.IsZero() {
		if quo, rem := f.DivMod(g); rem.IsZero() {
			return append(tangents, quo)
		}
		if f.Degree() < g.Degree() {
			f, g = g.Neg(), f
			continue
		}
		common, d, c := g.ExtendedGCD(f.Neg())
		tangents = append(tangents, f.Mul(d).Add(g.Mul(c)).Quo(common))
		f, g = d, c
	}
	return tangents
}
