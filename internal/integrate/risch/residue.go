package risch

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate/rational"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/poly/linear"
	"toi/internal/simplify"
)

// A value is that of above/below at the roots of an irreducible p, as polynomials in t. It is kept as
// a quotient, since inverses modulo p are costly and most questions do not need them.
type value struct {
	field
	t               poly.Var
	p, above, below poly.Uni
}

// valueAt returns that of f, which has no pole there, at the roots of p in the monomial of a level.
func (k field) valueAt(level int, f poly.Frac, p poly.Poly) value {
	t := k.Monomials[level].Var
	num, den := f.UniFactors(t)
	v := value{k, t, p.Uni(t), nil, poly.NewUni(k.Number(1))}
	v.above = num.Rem(v.p)
	for _, q := range den {
		base := q.Base.Uni(t).Rem(v.p)
		for range q.Exp {
			v.below = v.below.Mul(base).Rem(v.p)
		}
	}
	return v
}

// residue returns the value of f*p^n/p' at the roots of p, where n is the order of that pole.
func (k field) residue(level int, f poly.Frac, p poly.Poly) value {
	v := k.valueAt(level, f.Div(p.Frac().Inv().Pow(orderOfPole(f, p))), p)
	slope, _ := k.DerivePoly(p).Uni(v.t)
	v.below = v.below.Mul(slope.Rem(v.p)).Rem(v.p)
	return v
}

// inField returns the value if it is the same at all roots.
func (v value) inField() (poly.Frac, bool) {
	if v.above.IsZero() {
		return poly.Frac{}, true
	}
	if !v.above.Scale(v.below.Lead()).Equal(v.below.Scale(v.above.Lead())) {
		return poly.Frac{}, false
	}
	return v.above.Lead().Div(v.below.Lead()), true
}

func (v value) integer() (int, bool) {
	if c, ok := v.inField(); ok {
		return integer(c)
	}
	return 0, false
}

// polynomial returns the polynomial of least degree with the value.
func (v value) polynomial() poly.Uni {
	if c, ok := v.inField(); ok {
		return poly.NewUni(c)
	}
	inverse, _ := v.below.InvMod(v.p)
	return v.above.Mul(inverse).Rem(v.p)
}

func (v value) isConstant() bool { return v.derivative().IsZero() }

// derivative returns the numerator of that of the value. At a root of p, the derivative of a polynomial
// u is (u'*dp/dt - du/dt*p')/(dp/dt).
func (v value) derivative() poly.Uni {
	derivative := func(u poly.Uni) poly.Uni {
		d, _ := v.D(u.Frac(v.t)).Uni(v.t)
		return d.Rem(v.p)
	}
	slope := derivative(v.p)
	along := func(u poly.Uni) poly.Uni { return derivative(u).Mul(v.p.Diff()).Sub(u.Diff().Mul(slope)).Rem(v.p) }
	return along(v.above).Mul(v.below).Sub(v.above.Mul(along(v.below))).Rem(v.p)
}

// minimalPolynomial returns the monic one of least degree that vanishes at r modulo p, and the powers of r.
func (k field) minimalPolynomial(r, p poly.Uni) (q poly.Uni, powers []poly.Uni) {
	powers = []poly.Uni{p.Pow(0)}
	for {
		next := powers[len(powers)-1].Mul(r).Rem(p)
		if q := k.dependence(append(slices.Clip(powers), next)); q != nil {
			return q, powers
		}
		powers = append(powers, next)
	}
}

// dependence returns the weights, of which the last is 1, with which the polynomials add up to 0, or
// nil. All but the last are independent.
func (k field) dependence(us []poly.Uni) []poly.Frac {
	var system []linear.Equation
	for i, u := range us {
		for n, c := range u {
			if n == len(system) {
				system = append(system, linear.Equation{})
			}
			system[n].Terms = append(system[n].Terms, linear.Term{Unknown: i, Coef: c})
		}
	}
	if kernel := linear.Kernel(k.Ring, len(us), system); kernel != nil {
		return kernel[0]
	}
	return nil
}

// conjugateLogs integrates the simple poles at the roots of p, whose residues r are algebraic constants.
// It returns the derivative of what it has added to the integral.
//
// That is the sum of z*log(S(z)) over the roots z of the minimal polynomial q of r, where S(z) is the factor
// of p at whose roots r = z. The mean of the residues goes to log(p), so that S may be scaled at will.
func (r *reduction) conjugateLogs(level int, residues, modulus poly.Uni) poly.Frac {
	t := r.Monomials[level].Var
	p := modulus.Frac(t).Num()
	q, _ := r.minimalPolynomial(residues, modulus)
	m := q.Degree()
	mean := q[m-1].Scale(number.Frac(-1, int64(m)))
	derivative := r.addLog(mean, p)
	if m == 1 {
		return derivative
	}
	residues = residues.Sub(poly.NewUni(mean))
	q, powers := r.minimalPolynomial(residues, modulus)

	r.radicals = append(r.radicals, r.splitting(q)...)

	// The r^i*t^j with j < n are a basis modulo p, and S says what t^n is in it.
	n := modulus.Degree() / m
	var basis []poly.Uni
	for j := range n {
		for _, power := range powers {
			basis = append(basis, power.MulPower(j).Rem(modulus))
		}
	}
	weights := r.dependence(append(basis, powers[0].MulPower(n)))
	z, symbol := r.Indeterminate()
	s := make(poly.Uni, n+1)
	for j := range s {
		s[j] = poly.NewUni(weights[j*m : min((j+1)*m, len(weights))]...).Frac(z)
	}

	u, w, isPencil := r.pencil(s.Frac(t), q, z)
	if isPencil && r.IsCircular(level) && !r.IsReal(u) {
		// The value at t = -1 is the leading coefficient in the tangent of half the angle, in which all is real.
		u, w, isPencil = r.pencil(s.Frac(t).Div(s.Eval(r.Number(-1))), q, z)
	}
	if isPencil {
		return derivative.Add(r.byRationalIntegral(u, w, q))
	}
	term := simplify.Mul(symbol, function.Log.Of(r.Expr(s.Frac(t))))
	roots := simplify.Subst(r.Expr(q.Frac(z).Num().Frac()), symbol, expr.RootVariable)
	slope, _ := r.DerivePoly(p).Uni(t)
	return derivative.Add(r.addTerm(
		function.SumOverRoots(simplify.Subst(term, symbol, expr.RootVariable), simplify.Expand(r.Budget(), roots)),
		residues.Mul(slope).Rem(modulus).Frac(t).Div(p.Frac())))
}

// pencil writes s, a polynomial in z modulo q, as a multiple of u + w(z) with constant coefficients in w.
// It always can if q is quadratic.
func (k field) pencil(s poly.Frac, q poly.Uni, z poly.Var) (u poly.Frac, w poly.Uni, ok bool) {
	coefficients, _ := s.Mod(z, q)
	if coefficients.Degree() < 1 || coefficients[0].IsZero() {
		return u, nil, false
	}
	u = k.RealMultiple(coefficients[0].Div(coefficients.Lead()))
	w = coefficients.Scale(u.Div(coefficients[0])).Sub(poly.NewUni(u))
	return u, w, !slices.ContainsFunc(w, k.isVariable)
}

// byRationalIntegral adds the sum of z*log(u + w(z)) over the roots of q, and returns its derivative. As the
// integral of a rational function of u, it gets its real form.
func (r *reduction) byRationalIntegral(u poly.Frac, w, q poly.Uni) poly.Frac {
	// The sum of g(z) over the roots of the monic q is the leading coefficient of g*q' modulo q.
	v, symbol := r.Indeterminate()
	inverse, _ := w.Add(poly.NewUni(r.Var(v).Frac())).InvMod(q)
	integrand := inverse.MulPower(1).Mul(q.Diff()).Rem(q).Coeff(q.Degree() - 1)
	integral := rational.Integrate(r.Budget(), r.facts, r.Expr(integrand), symbol)
	return r.addTerm(simplify.Subst(integral, symbol, r.Expr(u)), integrand.Subst(v, u).Mul(r.D(u)))
}

// splitting returns square roots of rational numbers over which z^2+c has its roots, for a rational
// or an imaginary c.
func (k field) splitting(q poly.Uni) []*expr.Expr {
	if q.Degree() != 2 {
		return nil
	}
	if c, ok := q[0].Rat(); ok {
		return []*expr.Expr{simplify.Sqrt(expr.Rat(c.Neg()))}
	}
	if c, ok := k.Im(q[0]).Rat(); ok && k.Re(q[0]).IsZero() {
		return []*expr.Expr{simplify.Sqrt(expr.Rat(c.Add(c).Abs()))}
	}
	return nil
}
