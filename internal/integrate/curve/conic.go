package curve

import (
	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A conic is an integrand with H = 1/y, where y^2 = q has degree 1 or 2.
type conic struct {
	Integrand
	q poly.Uni
}

// squareRoot integrates the remainder over the square root of a linear or quadratic form.
func squareRoot(in Integrand, remainder Fractions) *expr.Expr {
	square, ok := in.Exact(2)
	if !ok {
		return nil
	}
	q, _ := square.Inv().Uni(T)
	c := conic{in, q}
	var terms []*expr.Expr
	if !remainder.Polynomial.IsZero() {
		terms = append(terms, c.Scaled(remainder.Polynomial[0], c.constant()))
	}
	poles := method.Sum(remainder.Irreducible().Poles, func(p Pole) *expr.Expr { return c.pole(p.Over[0], p.Base) })
	return method.Plus(append(terms, poles)...)
}

// splits reports whether the roots of q are given.
func (c conic) splits() bool { return c.Powers[0].Degree() == 1 }

// sides returns the linear forms with a*b = q.
func (c conic) sides() (a, b Line) {
	a, _ = ends(c.Integrand)
	return a, LineOf(c.q.Quo(a.Uni()))
}

// reachedSides returns the integral by u = a/y for a side a whose root x reaches, or nil if there is
// none or t is x itself. Where x passes through that root and returns, the other forms would jump.
func (c conic) reachedSides(integral func(a, b Line) *expr.Expr) (best *expr.Expr) {
	a, b := c.sides()
	most := max(c.reach(a), c.reach(b))
	for range 2 {
		if c.reach(a) == most && most != Unknown && !c.At.Equal(c.X) {
			best = algebra.Smallest(best, integral(a, b))
		}
		a, b = b, a
	}
	return best
}

// constant returns the integral of 1/y.
func (c conic) constant() *expr.Expr {
	var best *expr.Expr
	if c.splits() {
		a, b := c.sides()
		tangent := c.reachedSides(c.quotient)
		if tangent != nil && algebra.IsPolynomial(tangent, c.X) { // it is the angle itself
			return tangent
		}
		if best = algebra.Smallest(c.inverseSine(a, b), c.inverseSine(b, a)); tangent != nil {
			return algebra.Smallest(best, tangent)
		}
		best = algebra.Smallest(best, c.quotient(a, b), c.quotient(b, a))
	}
	// With u = q'/y, dt/y = 2*du/(4*q[2]-u^2).
	large := c.IsPositive(c.q.Discriminant())
	tangent := c.Arctangent(c.q[2].Scale(number.Int(2)), c.Ring.Number(-1, 2), c.Times(c.q.Diff().Frac(T)), large)
	return algebra.Smallest(c.centredInverseSine(), best, tangent)
}

// quotient returns the integral of 1/y by u = a/y, for which dt/y = 2*du/(a'-b'*u^2).
func (c conic) quotient(a, b Line) *expr.Expr {
	// 1 - u^2*b'/a' = det/(a'*b), and b has the sign of its radicand.
	constant, _ := simplify.SplitFactors(c.Expr(b.Frac()), c.X)
	large := c.IsPositive(b.Det(a).Div(a.C1).Div(c.Ring.Frac(constant)))
	return simplify.Scale(c.Arctangent(a.C1, b.C1.Neg(), c.Times(a.Frac()), large), number.Int(2))
}

// inverseSine returns the integral of 1/y as asin or asinh of the root of a multiple of a, if the
// signs let that stand without a piecewise constant factor.
func (c conic) inverseSine(a, b Line) *expr.Expr {
	z, inverse := a.Frac().Div(a.At(b)), function.Asin
	cosine := c.Sqrt(c.Int(1).Sub(z))
	if _, scale := c.Root(z, 2); c.Sign(scale) < 0 {
		z, inverse = z.Neg(), function.Asinh
	}
	sine := c.SquareRoot(z)
	return c.ifConstant(inverse.Of(sine), z.Diff(T).Scale(number.Half), sine, cosine)
}

// centredInverseSine is inverseSine for asin, asinh or acosh of a multiple of q'.
func (c conic) centredInverseSine() *expr.Expr {
	discriminant, inverse := c.q.Discriminant(), function.Asin
	if c.Sign(discriminant) < 0 {
		discriminant, inverse = discriminant.Neg(), function.Asinh
	}
	root, one := c.Radical(discriminant, 2), c.Int(1)
	slope := c.q.Diff().Frac(T)
	if c.Sign(c.q[2]) < 0 {
		slope = slope.Neg()
	}
	sine, rate := simplify.Div(c.Expr(slope), root), slope.Diff(T)
	square := slope.Mul(slope).Div(discriminant)
	if inverse == function.Asinh {
		return c.ifConstant(inverse.Of(sine), rate, root, c.Sqrt(one.Add(square)))
	}
	best := c.ifConstant(inverse.Of(sine), rate, root, c.Sqrt(one.Sub(square)))
	if best == nil && len(c.Powers) == 2 {
		z := slope.Div(c.Ring.Frac(root))
		best = algebra.Smallest(
			c.ifConstant(function.Asin.Of(sine), rate, root, c.Sqrt(one.Sub(z)), c.Sqrt(one.Add(z))),
			c.ifConstant(function.Acosh.Of(sine), rate, root, c.Sqrt(z.Sub(one)), c.Sqrt(z.Add(one))))
	}
	return best
}

// ifConstant returns the multiple of g whose derivative is H, given that g' is rate over the product
// of the factors. It returns nil if the multiplier is only piecewise constant.
func (c conic) ifConstant(g *expr.Expr, rate poly.Frac, factors ...*expr.Expr) *expr.Expr {
	ratio := c.Ratio(append(factors, c.H())...)
	if ratio.Has(c.X) {
		return nil
	}
	best := c.Scaled(rate.Inv(), simplify.Mul(ratio, g))
	for _, factor := range ratio.Factors() {
		// An odd function takes a sign inside: abs(a)/a*asin(x/a) is asin(x/abs(a)).
		if abs := factor.Base(); abs.Func() == function.Abs && g.Func() != nil && g.Func().Parity == expr.Odd {
			sign := simplify.Div(abs.Arg(0), abs)
			best = algebra.Smallest(c.Scaled(rate.Inv(), simplify.Mul(ratio, sign, g.Func().Of(simplify.Mul(sign, g.Arg(0))))), best)
		}
	}
	return best
}

// pole returns the integral of over/(base*y) for an irreducible base.
func (c conic) pole(over, base poly.Uni) *expr.Expr {
	whole := c.With(over.Frac(T).Div(base.Frac(T)))
	switch {
	case base.Degree() == 1:
		return c.Scaled(over[0], c.linearPole(LineOf(base)))
	case c.q.Degree() == 1 && (base.Degree() > 2 || !c.IsPositive(base.Discriminant().Neg())):
		return byRoot(whole)
	case base.Degree() == 2:
		return c.quadraticPole(over, base)
	case c.splits():
		return byRoot(whole)
	}
	return c.byEuler(whole)
}

// linearPole returns the integral of 1/(l*y).
func (c conic) linearPole(l Line) *expr.Expr {
	var best *expr.Expr
	if c.splits() {
		// With u = a/y, dt/(l*y) = 2*du/(det(a,l) - det(b,l)*u^2).
		byQuotient := func(a, b Line) *expr.Expr {
			return simplify.Scale(c.Arctangent(a.Det(l), l.Det(b), c.Times(a.Frac()), false), number.Int(2))
		}
		if best = c.reachedSides(byQuotient); best != nil {
			return best
		}
		if best = byQuotient(c.sides()); c.q.Degree() == 1 || !c.q[1].IsZero() {
			return best
		}
	}
	// With u = (2*q*l' - q'*l)/y and k = l'^2*q(root), dt/(l*y) = 2*du/(u^2-4*k).
	polar := c.q.Scale(l.C1.Add(l.C1)).Sub(c.q.Diff().Mul(l.Uni()))
	k := homogeneous(c.q, l)
	large := polar.Degree() == 0 || c.IsPositive(c.q.Discriminant())
	return algebra.Smallest(best, c.Arctangent(k.Scale(number.Int(-2)), c.Ring.Number(1, 2), c.Times(polar.Frac(T)), large))
}

// quadraticPole returns the integral of over/(p*y) for a quadratic p.
func (c conic) quadraticPole(over, p poly.Uni) *expr.Expr {
	jacobian := c.q.Wronskian(p)
	if jacobian.Degree() == 1 {
		return c.byPencil(over, p, LineOf(jacobian), Line{C0: c.Int(1)})
	}
	_, rational := jacobian.Discriminant().Root(2)
	if rational || c.IsPositive(p.Discriminant().Neg()) {
		if lines, _ := c.Lines(jacobian.Frac(T).Num()); len(lines) == 2 {
			return c.byPencil(over, p, lines[0], lines[1])
		}
	}
	var terms []*expr.Expr
	fractions, _ := c.Fractions(over, p)
	for _, f := range fractions {
		terms = append(terms, c.Scaled(f.Residue, c.linearPole(f.Line)))
	}
	return simplify.Add(terms...)
}

// byPencil uses the linear forms l and m of whose squares both p and q are combinations. With
// u = l/y, p/q is a + b*u^2 and du is a constant times m*dt/y^3. These are real if p has no real root.
func (c conic) byPencil(over, p poly.Uni, l, m Line) *expr.Expr {
	var terms []*expr.Expr
	shorter := func(f poly.Frac) poly.Frac {
		if g := f.Rationalize(); g.Len() <= f.Len() {
			return g
		}
		return f
	}
	for range 2 {
		if weight := l.Det(LineOf(over)); !weight.IsZero() {
			// Each of pl and ql is det^2 times the coefficient of l^2, and pm and qm that of m^2.
			pl, pm, ql, qm := homogeneous(p, m), homogeneous(p, l), homogeneous(c.q, m), homogeneous(c.q, l)
			large := c.q.Degree() == 1 // 1 + k*u^2 keeps its sign, and u is infinite at the root of q
			k := shorter(pl.Mul(qm).Sub(pm.Mul(ql)).Div(l.Det(m).Pow(2).Mul(pm)))
			terms = append(terms, c.Scaled(shorter(weight.Div(pm)), c.Arctangent(c.Int(1), k, c.Times(l.Frac()), large)))
		}
		l, m = m, l
	}
	return simplify.Add(terms...)
}

// homogeneous returns l'^2 times the value of the quadratic q at the root of l.
func homogeneous(q poly.Uni, l Line) poly.Frac {
	return q[0].Mul(l.C1.Pow(2)).Sub(q[1].Mul(l.C0).Mul(l.C1)).Add(q.Coeff(2).Mul(l.C0.Pow(2)))
}

// byEuler makes the integrand rational by u = y + sqrt(q[2])*t.
func (c conic) byEuler(in Integrand) *expr.Expr {
	root := c.Radical(c.q[2], 2)
	r, u := c.Ring.Frac(root), c.Var()
	below := c.q[1].Add(u.Mul(r.Add(r)))
	g := in.R.Subst(T, u.Mul(u).Sub(c.q[0]).Div(below)).Div(below).Scale(number.Int(2))
	return c.C.Substitute(c.Ring.Expr(g), c.Ring.Kernel(T), simplify.Add(simplify.Inv(c.H()), simplify.Mul(root, c.At)))
}
