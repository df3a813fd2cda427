package rational

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// splitQuartic factors a quartic into two quadratics by square roots, real if they can be, or
// returns nil. By Descartes, y^4+p*y^2+q*y+r is the product of y^2 ± w*y + (p+w^2 ∓ q/w)/2, where
// w^2 is a root of the resolvent z^3+2*p*z^2+(p^2-4*r)*z-q^2.
func (s solver) splitQuartic(quartic poly.Uni) []poly.Poly {
	if quartic.Degree() != 4 {
		return nil
	}
	one, monic := s.Number(1, 1), quartic.Monic()
	shift := monic[3].Mul(s.Number(1, 4))
	depressed := monic.Shift(shift.Neg())
	p, q, r := depressed[2], depressed[1], depressed[0]
	z := s.resolventRoot(poly.NewUni(q.Mul(q).Neg(), poly.NewUni(r, p, one).Discriminant(), p.Add(p), one))
	if z == nil {
		return nil
	}
	var factors []poly.Poly
	root := s.Frac(s.root(z, 2))
	for _, w := range []poly.Frac{root, root.Neg()} {
		constant := p.Add(w.Mul(w)).Sub(q.Div(w)).Mul(s.Number(1, 2))
		_, factor := poly.NewUni(constant, w, one).Shift(shift).Frac(v).Num().Primitive()
		factors = append(factors, factor)
	}
	return factors
}

// resolventRoot returns a nonzero root of a reducible cubic, a positive one if there is one, or nil.
func (s solver) resolventRoot(cubic poly.Uni) *expr.Expr {
	_, factors := cubic.Frac(v).Num().Factor()
	var best *expr.Expr
	for degree := 1; degree <= 2; degree++ {
		for _, f := range factors {
			if f.Base.Degree(v) != degree || f.Base.Len() == 1 {
				continue
			}
			for _, z := range s.roots(f.Base) {
				sign, known := algebra.Sign(s.known, z)
				if sign > 0 || !known && !z.IsConstant() && z.FreeOf(expr.I) {
					return z
				}
				if best == nil {
					best = z
				}
			}
		}
	}
	return best
}

// roots returns the roots in radicals of the square-free p, or nil if they are not all found.
func (s solver) roots(p poly.Poly) []*expr.Expr {
	u := p.Uni(v)
	if u.Degree() == 1 {
		return []*expr.Expr{s.Expr(u[0].Neg().Div(u[1]))}
	}
	if k := p.Stride(v); k > 1 {
		var roots []*expr.Expr
		for _, t := range s.roots(p.Deflate(v, k)) {
			roots = append(roots, s.allRoots(t, k)...)
		}
		return roots
	}
	if u.Degree() == 2 {
		q, b := s.root(s.Expr(u.Discriminant()), 2), s.Expr(u[1])
		scale := s.Expr(u[2].Add(u[2]).Inv())
		return []*expr.Expr{
			s.shorter(simplify.Mul(scale, simplify.Sub(q, b))),
			s.shorter(simplify.Mul(expr.MinusOne, scale, simplify.Add(q, b))),
		}
	}
	if y, ok := s.centre(p); ok {
		inverse := s.invert(y)
		return mapped(s.roots(u.Eval(inverse).Num()), func(root *expr.Expr) *expr.Expr {
			return s.substitute(s.Expr(inverse), root)
		})
	}
	if _, ok := s.centre(s.reverse(p)); ok {
		return mapped(s.roots(s.reverse(p)), simplify.Inv)
	}
	if factors := s.splitQuartic(u); factors != nil {
		return append(s.roots(factors[0]), s.roots(factors[1])...)
	}
	return s.palindromicRoots(u)
}

func mapped(roots []*expr.Expr, f func(*expr.Expr) *expr.Expr) []*expr.Expr {
	for i, root := range roots {
		roots[i] = f(root)
	}
	return roots
}

// reverse returns the polynomial whose roots are the reciprocals of those of p.
func (s solver) reverse(p poly.Poly) poly.Poly {
	coeffs := p.Coeffs(v)
	slices.Reverse(coeffs)
	return s.FromCoeffs(v, coeffs)
}

// allRoots returns the n different n-th roots of t.
func (s solver) allRoots(t *expr.Expr, n int) []*expr.Expr {
	if _, known := algebra.Sign(s.known, t); !known && n%2 == 0 { // sqrt(-a) is real for one sign of a
		root := s.root(t, 2)
		return append(s.allRoots(root, n/2), s.allRoots(simplify.Neg(root), n/2)...)
	}
	first := 0 // the angle of the first root, in units of %pi/n
	if s.sign(t) < 0 {
		t, first = simplify.Neg(t), 1
	}
	root, roots := s.root(t, n), make([]*expr.Expr, n)
	for k := range roots {
		s.Budget().Spend(10)
		roots[k] = simplify.Mul(root, simplify.Pow(expr.MinusOne, expr.Frac(first+2*k, n)))
	}
	return roots
}
