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

// A conjugatePair is the functions that a pair of conjugate roots rho*%e^(±%i*angle) contributes.
type conjugatePair struct{ log, atan *expr.Expr }

func (s solver) conjugatePair(rho radius, angle *expr.Expr) conjugatePair {
	cos, sin := function.Cos.Of(angle), function.Sin.Of(angle)
	sx, rcos := simplify.Mul(rho.s, s.x), simplify.Mul(rho.r, cos)
	distance := simplify.Add(simplify.PowInt(rho.r, 2), algebra.Product(expr.Int(-2), rcos, sx), simplify.PowInt(sx, 2))
	ratio := simplify.Div(sx, rho.r)
	tangent := algebra.Smallest(
		s.shorter(algebra.Product(simplify.Sub(sx, rcos), simplify.Inv(simplify.Mul(rho.r, sin)))),
		simplify.Sub(algebra.Product(ratio, simplify.Inv(sin)), algebra.Product(cos, simplify.Inv(sin))))
	return conjugatePair{function.Log.Of(distance), function.Atan.Of(tangent)}
}

// addPair adds the terms of two conjugate roots with the residues size*%e^(±%i*phase).
func (c *combination) addPair(roots conjugatePair, size, phase *expr.Expr) {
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
		roots := c.conjugatePair(rho, angle)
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
