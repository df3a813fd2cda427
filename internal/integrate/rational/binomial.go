package rational

import (
	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A combination is a sum of logarithms and arctangents, with the coefficients of each kept together.
type combination struct {
	solver
	coefficients expr.Map[[]*expr.Expr]
}

// add adds the product of the factors times f.
func (c *combination) add(f *expr.Expr, factors ...*expr.Expr) {
	c.Budget().Spend(40)
	sign, f := simplify.SplitFactors(f, c.x)
	if coefficient := algebra.Product(append(factors, sign)...); !coefficient.IsZero() {
		terms, _ := c.coefficients.Get(f)
		c.coefficients.Set(f, append(terms, coefficient))
	}
}

func (c *combination) sum() *expr.Expr {
	var terms []*expr.Expr
	for f, parts := range c.coefficients.All {
		terms = append(terms, algebra.Product(c.shorter(simplify.Add(parts...)), f))
	}
	return simplify.Add(terms...)
}

// A radius is the modulus r/s of some roots.
type radius struct{ r, s *expr.Expr }

func (rho radius) pow(n int) *expr.Expr {
	return simplify.Mul(simplify.PowInt(rho.r, n), simplify.PowInt(rho.s, -n))
}

// A circle is the functions that a pair of conjugate roots rho*%e^(±%i*angle) contributes.
type circle struct{ log, atan *expr.Expr }

func (s solver) circle(rho radius, angle *expr.Expr) circle {
	cos, sin := function.Cos.Of(angle), function.Sin.Of(angle)
	sx, rcos := simplify.Mul(rho.s, s.x), simplify.Mul(rho.r, cos)
	distance := simplify.Add(simplify.PowInt(rho.r, 2), algebra.Product(expr.Int(-2), rcos, sx), simplify.PowInt(sx, 2))
	ratio := simplify.Div(sx, rho.r)
	tangent := algebra.Smallest(
		s.shorter(algebra.Product(simplify.Sub(sx, rcos), simplify.Inv(simplify.Mul(rho.r, sin)))),
		simplify.Sub(algebra.Product(ratio, simplify.Inv(sin)), algebra.Product(cos, simplify.Inv(sin))))
	return circle{function.Log.Of(distance), function.Atan.Of(tangent)}
}

// addPair adds the terms of two conjugate roots with the residues size*%e^(±%i*phase).
func (c *combination) addPair(roots circle, size, phase *expr.Expr) {
	c.add(roots.log, size, function.Cos.Of(phase))
	c.add(roots.atan, expr.Int(-2), size, function.Sin.Of(phase))
}

func (s solver) exprs(u poly.Uni) []*expr.Expr {
	coeffs := make([]*expr.Expr, len(u))
	for i, c := range u {
		coeffs[i] = s.Expr(c)
	}
	return coeffs
}

// binomial integrates a/p for p = p0 + pn*x^n.
func (s solver) binomial(a, p poly.Uni) *expr.Expr {
	c := combination{solver: s}
	c.addBinomial(s.exprs(a), s.Expr(p[0]), s.Expr(p.Lead()), p.Degree())
	return c.sum()
}

// addBinomial adds the integral of the sum of num[j]*x^j over a + b*x^n, where j < n. At a root z
// the residue of x^j/(a+b*x^n) is -z^(j+1)/(n*a).
func (c *combination) addBinomial(num []*expr.Expr, a, b *expr.Expr, n int) {
	scale := simplify.Inv(simplify.Mul(expr.Int(-n), a))
	if c.sign(a) < 0 {
		a, b = simplify.Neg(a), simplify.Neg(b)
	}
	first := 1 // the angle of the first root, in units of %pi/n
	if c.sign(b) < 0 {
		b, first = simplify.Neg(b), 0
	}
	if first == 1 && n%4 == 0 && c.isIndefinite(a) {
		a, first = simplify.Neg(a), 0 // a*b < 0 gives the shorter form
	}
	rho := radius{c.root(a, n), c.root(b, n)}
	sizes := make([]*expr.Expr, len(num))
	for j := range num {
		sizes[j] = algebra.Product(num[j], scale, rho.pow(j+1))
	}
	for k := first; k <= n; k += 2 {
		if k == 0 || k == n {
			c.addRealRoot(sizes, rho, k == 0, first == 0 && n%2 == 0)
			continue
		}
		angle := simplify.Mul(expr.Frac(k, n), expr.Pi)
		roots := c.circle(rho, angle)
		for j, size := range sizes {
			if !size.IsZero() {
				c.addPair(roots, size, simplify.Mul(expr.Int(j+1), angle))
			}
		}
	}
}

// addRealRoot adds the terms of the root rho or -rho. If both are roots, each gives half of an atanh.
func (c *combination) addRealRoot(sizes []*expr.Expr, rho radius, positive, paired bool) {
	sx := simplify.Mul(rho.s, c.x)
	for j, size := range sizes {
		switch {
		case paired && j%2 == 0:
			c.add(function.Atanh.Of(algebra.Product(sx, simplify.Inv(rho.r))), expr.MinusOne, size)
		case positive:
			c.add(function.Log.Of(simplify.Sub(sx, rho.r)), size)
		default:
			c.add(function.Log.Of(simplify.Add(sx, rho.r)), simplify.PowInt(expr.MinusOne, j+1), size)
		}
	}
}

// trinomial integrates num/p for p = a + b*x^n + c*x^(2*n). With q^2 = b^2-4*a*c,
//
//	(d + e*x^n)/p = (e + k/q)/(b - q + 2*c*x^n) + (e - k/q)/(b + q + 2*c*x^n),  k = 2*c*d - b*e.
func (s solver) trinomial(num, p poly.Uni) *expr.Expr {
	n := p.Degree() / 2
	a, b, twiceC := p[0], p[n], p[2*n].Add(p[2*n])
	square := s.Expr(discriminant(a, b, p[2*n]))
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
		roots := s.circle(rho, simplify.Mul(expr.Frac(1, n), turned))
		for j, coefficient := range s.exprs(num) {
			size := algebra.Product(coefficient, scale, rho.pow(j+1-n))
			phase := simplify.Mul(expr.Frac(j+1-n, n), turned)
			c.add(roots.log, size, function.Sin.Of(phase))
			c.add(roots.atan, expr.Two, size, function.Cos.Of(phase))
		}
	}
	return c.sum()
}
