package rational

import (
	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// trinomial integrates num/p for p = a + b*x^n + c*x^(2*n). With q^2 = b^2-4*a*c,
//
//	(d + e*x^n)/p = (e + k/q)/(b - q + 2*c*x^n) + (e - k/q)/(b + q + 2*c*x^n),  k = 2*c*d - b*e.
func (s solver) trinomial(num, p poly.Uni) *expr.Expr {
	n := p.Degree() / 2
	a, b, twiceC := p[0], p[n], p[2*n].Add(p[2*n])
	square := s.Expr(poly.NewUni(a, b, p[2*n]).Discriminant())
	q := s.root(square, 2)
	if sign, _ := algebra.Sign(s.known, square); sign < 0 || q.Has(expr.I) && square.FreeOf(expr.I) {
		if n == 2 {
			return s.biquadratic(num, p)
		}
		return s.polarTrinomial(num, p)
	}
	c := combination{solver: s}
	for _, q := range []*expr.Expr{q, simplify.Neg(q)} {
		part := make([]*expr.Expr, n)
		for j := range part {
			d, e := num.Coeff(j), num.Coeff(j+n)
			part[j] = s.shorter(simplify.Add(s.Expr(e), s.times(twiceC.Mul(d).Sub(b.Mul(e)), simplify.Inv(q))))
		}
		c.addBinomial(part, simplify.Sub(s.Expr(b), q), s.Expr(twiceC), n)
	}
	return c.sum()
}

// biquadratic integrates (d+e*x^2)/(x^4+b*x^2+q^2) by its real factors x^2 ± w*x + q, where
// w^2 = 2*q-b. With u^2 = 2*q+b the integral is
//
//	(d/q-e)/(2*w)*atanh(w*x/(x^2+q)) + (d/q+e)/(2*u)*(atan((2*x+w)/u) + atan((2*x-w)/u)).
func (s solver) biquadratic(num, p poly.Uni) *expr.Expr {
	num, p = num.Scale(p.Lead().Inv()), p.Monic()
	q, b, e := s.root(s.Expr(p[0]), 2), s.Expr(p[2]), s.Expr(num.Coeff(2))
	twiceQ, twiceX := simplify.Mul(expr.Two, q), simplify.Mul(expr.Two, s.x)
	w, u := s.root(simplify.Sub(twiceQ, b), 2), s.root(simplify.Add(twiceQ, b), 2)
	d := s.times(num.Coeff(0), simplify.Inv(q))
	c := combination{solver: s}
	ratio := algebra.Product(w, s.x, simplify.Inv(simplify.Add(simplify.PowInt(s.x, 2), q)))
	c.add(function.Atanh.Of(s.shorter(ratio)), expr.Half, simplify.Sub(d, e), simplify.Inv(w))
	for _, w := range []*expr.Expr{w, simplify.Neg(w)} {
		tangent := s.shorter(algebra.Product(simplify.Add(twiceX, w), simplify.Inv(u)))
		c.add(function.Atan.Of(tangent), expr.Half, simplify.Add(d, e), simplify.Inv(u))
	}
	return c.sum()
}

// polarTrinomial integrates num/p for a multiple p of x^(2*n) - 2*q*cos(phi)*x^n + q^2. Where
// z^n = q*%e^(%i*phi), the residue of x^j over that is z^(j+1-n)/(2*%i*n*q*sin(phi)).
func (s solver) polarTrinomial(num, p poly.Uni) *expr.Expr {
	n := p.Degree() / 2
	num, p = num.Scale(p.Lead().Inv()), p.Monic()
	q := s.root(s.Expr(p[0]), 2)
	phi := function.Acos.Of(s.times(p[n].Mul(s.Number(-1, 2)), simplify.Inv(q)))
	scale := simplify.Inv(simplify.Mul(expr.Int(2*n), q, function.Sin.Of(phi)))
	rho, c := radius{s.root(q, n), expr.One}, combination{solver: s}
	for k := range n {
		turned := simplify.Add(phi, simplify.Mul(expr.Int(2*k), expr.Pi))
		roots := s.conjugatePair(rho, simplify.Mul(expr.Frac(1, n), turned))
		for j, coefficient := range s.exprs(num) {
			size := algebra.Product(coefficient, scale, rho.pow(j+1-n))
			phase := simplify.Mul(expr.Frac(j+1-n, n), turned)
			c.add(roots.log, size, function.Sin.Of(phase))
			c.add(roots.atan, expr.Two, size, function.Cos.Of(phase))
		}
	}
	return c.sum()
}

// overRadicalPowers integrates a/p for p = q(x^n), if the roots t of q are found in radicals, or returns
// nil. A term x^j*b(x^n) of a gives x^j*b(t)/q'(t) over the binomial x^n - t, and two conjugate roots
// give a real trinomial.
func (s solver) overRadicalPowers(a poly.Uni, p poly.Poly) *expr.Expr {
	n := p.Stride(v)
	if n == 1 {
		return nil
	}
	q := p.Deflate(v, n).Uni(v)
	roots := s.pairedRoots(q)
	if roots == nil {
		return nil
	}
	residues := make([]poly.Frac, n)
	for j := range residues {
		b := make(poly.Uni, q.Degree())
		for i := range b {
			b[i] = a.Coeff(j + i*n)
		}
		residues[j] = poly.NewUni(b...).Frac(v).Div(q.Diff().Frac(v))
	}
	c, pairs := combination{solver: s}, []*expr.Expr(nil)
	for _, t := range roots {
		if t.im == nil {
			c.addBinomial(s.substitute(expr.ListOf(s.exprs(residues)...), t.re).Args(), simplify.Neg(t.re), expr.One, n)
			continue
		}
		u, w := s.Frac(t.re), s.Frac(t.im)
		num, den := make(poly.Uni, 2*n), make(poly.Uni, 2*n+1)
		for j, residue := range residues {
			reduced, _ := residue.Scale(number.Int(2)).Mod(v, q)
			re, im := s.parts(reduced, t)
			num[j], num[j+n] = re.Mul(u).Add(im.Mul(w)).Neg(), re
		}
		den[0], den[n], den[2*n] = u.Pow(2).Add(w.Pow(2)), u.Scale(number.Int(-2)), s.Number(1, 1)
		pairs = append(pairs, s.trinomial(poly.NewUni(num...), den))
	}
	return simplify.Add(append(pairs, c.sum())...)
}
