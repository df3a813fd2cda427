package rational

import (
	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// palindromic integrates a/p for p = x^m*q(x+k/x), if the roots z of q are found in radicals, or
// returns nil. Over x^2-z*x+k the numerator is a*x^(1-m)/q'(z), reduced to d+e*x.
func (s solver) palindromic(a, p poly.Uni) *expr.Expr {
	q, k, ok := s.fold(p)
	if !ok {
		return nil
	}
	roots := s.roots(q.Frac(v).Num())
	if roots == nil {
		return nil
	}
	symbol := expr.Fresh(0, s.Kernels()...)
	zv := s.Variable(symbol)
	z := s.Var(zv).Frac()
	num, _ := a.Frac(v).Mul(s.Var(v).Frac().Pow(1-q.Degree())).Mod(v, poly.NewUni(k, z.Neg(), s.Number(1, 1)))
	coefficient := func(c poly.Frac) *expr.Expr {
		u, _ := c.Uni(zv)
		return s.Expr(u.Rem(q).Frac(zv).Div(q.Diff().Frac(zv)))
	}
	half := num.Coeff(1).Mul(s.Number(1, 2))
	ofLog, ofArc := coefficient(half), coefficient(num.Coeff(0).Add(half.Mul(z)))
	c := combination{solver: s}
	for _, root := range roots {
		c.addQuadratic(simplify.Subst(ofLog, symbol, root), simplify.Subst(ofArc, symbol, root), root, s.Expr(k))
	}
	return c.sum()
}

// addQuadratic adds the integral of (ofLog*p' + ofArc)/p for p = x^2-z*x+k. For a complex z it uses
// the logarithms of the linear factors, which alone never cross their cuts.
func (c *combination) addQuadratic(ofLog, ofArc, z, k *expr.Expr) {
	slope := simplify.Sub(simplify.Mul(expr.Two, c.x), z)
	square := simplify.Sub(simplify.Mul(expr.Int(4), k), simplify.PowInt(z, 2))
	if sign, _ := algebra.Sign(c.known, square); sign > 0 && z.Is(expr.Real) {
		inverse := simplify.Inv(c.root(square, 2))
		p := simplify.Add(simplify.PowInt(c.x, 2), algebra.Product(expr.MinusOne, z, c.x), k)
		c.add(function.Log.Of(p), ofLog)
		c.add(function.Atan.Of(algebra.Product(slope, inverse)), expr.Two, ofArc, inverse)
		return
	}
	w := c.root(simplify.Neg(square), 2)
	for _, w := range []*expr.Expr{w, simplify.Neg(w)} {
		c.add(function.Log.Of(simplify.Sub(slope, w)), simplify.Add(ofLog, simplify.Div(ofArc, w)))
	}
}

// palindromicRoots returns the roots of x^m*q(x+k/x) from those of q, or nil.
func (s solver) palindromicRoots(p poly.Uni) []*expr.Expr {
	q, k, ok := s.fold(p)
	if !ok {
		return nil
	}
	var roots []*expr.Expr
	for _, z := range s.roots(q.Frac(v).Num()) {
		w := s.root(simplify.Sub(simplify.PowInt(z, 2), s.Expr(k.Mul(s.Number(4, 1)))), 2)
		roots = append(roots, simplify.Mul(expr.Half, simplify.Add(z, w)), simplify.Mul(expr.Half, simplify.Sub(z, w)))
	}
	return roots
}

// fold writes p, of degree 2*m, as x^m*q(x+k/x).
func (s solver) fold(p poly.Uni) (q poly.Uni, k poly.Frac, ok bool) {
	m := p.Degree() / 2
	root, ok := p[0].Div(p.Lead()).Root(m)
	if !ok || p.Degree()%2 != 0 {
		return nil, k, false
	}
	for _, k := range []poly.Frac{root, root.Neg()} {
		q, rest := make(poly.Uni, m+1), p
		for i := m; i >= 0; i-- {
			q[i] = rest.Coeff(m + i)
			rest = rest.Sub(poly.NewUni(k, poly.Frac{}, s.Number(1, 1)).Pow(i).MulPower(m - i).Scale(q[i]))
		}
		if rest.IsZero() {
			return q, k, true
		}
	}
	return nil, k, false
}
