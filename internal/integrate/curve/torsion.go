package curve

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/poly"
	"toi/internal/poly/linear"
	"toi/internal/simplify"
)

// maxTorsionOrder bounds n, since the integral of 1/(1-k*u^n) has about n terms.
const maxTorsionOrder = 8

// A superelliptic curve is y^n = w, where y is 1/H, or else H times the radicand if that gives a lower degree.
type superelliptic struct {
	Integrand
	n        int
	inverted bool // whether y is H times the radicand
	w        poly.Uni
	lines    []poly.Uni // the known linear factors of w
	poles    []poly.Uni
}

// A candidate is u = g/y, with du/(1-k*u^n) = above/below*H*dt up to a constant factor. On an
// inverted curve the left side has the factor u^(n-2).
type candidate struct {
	g, above, below poly.Uni
	k               poly.Frac
}

func newSuperelliptic(in Integrand) superelliptic {
	c := superelliptic{Integrand: in, n: in.Order(), w: poly.NewUni(in.Int(1))}
	c.inverted = in.Sign(in.Growth().Add(in.Ring.Number(in.BranchPoints(), 2))) < 0
	for _, p := range in.Powers {
		m, _ := p.Exp.Mul(in.Int(-c.n)).Int()
		if c.inverted {
			m = c.n - m
		}
		c.w = c.w.Mul(p.Base.Uni(T).Pow(m))
	}
	return c
}

// torsionPoles integrates the poles of a remainder times H. It returns an elementary function and the
// polynomial whose product with H is left to integrate, or nil if a pole is not of this kind.
func torsionPoles(in Integrand, remainder Fractions) (integral *expr.Expr, left poly.Uni) {
	if n := in.Order(); n == 0 || n > maxTorsionOrder {
		return nil, nil
	}
	c := newSuperelliptic(in)
	for _, p := range in.Powers {
		for _, u := range c.factors(p.Base) {
			switch {
			case u.Degree() == 1:
				c.lines = append(c.lines, u)
			case u.Degree() == 2 && u[1].IsZero() && in.Sign(u.Discriminant()) > 0:
				roots := in.Conjugates(u)
				c.lines = append(c.lines, roots[0].Uni(), roots[1].Uni())
			}
		}
	}
	for _, pole := range remainder.Poles {
		c.poles = append(c.poles, c.factors(pole.Base.Frac(T).Num())...)
	}
	candidates := c.candidates()
	if candidates == nil {
		return nil, nil
	}
	weights, left, ok := c.combine(candidates, remainder)
	if !ok {
		return nil, nil
	}
	var terms []*expr.Expr
	for i, u := range candidates {
		if weights[i].IsZero() {
			continue
		}
		term := c.integral(weights[i], u)
		if term == nil {
			return nil, nil
		}
		terms = append(terms, term)
	}
	return simplify.Add(terms...), left
}

// factors splits p as far as rational numbers and real cube roots allow.
func (c superelliptic) factors(p poly.Poly) []poly.Uni {
	var factors []poly.Uni
	for _, u := range Factors(p) {
		if line, ok := c.cubeRootLine(u); ok {
			factors, u = append(factors, line.Uni()), u.Quo(line.Uni())
		}
		factors = append(factors, u)
	}
	return factors
}

// candidates returns those whose poles are among c.poles. A chord through the roots of a quadratic
// meets the curve once more, and that point joins the poles.
func (c *superelliptic) candidates() []candidate {
	var found []candidate
	for i := 0; i < len(c.poles); i++ {
		p := c.poles[i]
		for _, g := range c.trials(p) {
			u, ok := c.through(g, p)
			if !ok {
				continue
			}
			others := c.withoutKnownRoots(u.below)
			if others.Degree() == 1 && p.Degree() == 2 && c.n == 2 && g.Equal(p.Diff()) {
				c.poles = append(c.poles, others)
			} else if others.Degree() > 0 {
				continue
			}
			found = append(found, u)
		}
	}
	slices.SortStableFunc(found, func(u, v candidate) int { return u.g.Degree() - v.g.Degree() })
	return found
}

// trials returns the polynomials g that are tried at the pole p.
func (c superelliptic) trials(p poly.Uni) []poly.Uni {
	one := p.Pow(0)
	trials := append([]poly.Uni{one}, c.lines...)
	for j := range c.w.Degree()/c.n + 1 {
		trials = append(trials, one.MulPower(j+1))
	}
	switch p.Degree() {
	case 1:
		trials = append(trials, c.tangent(one, p))
		for _, l := range c.lines {
			trials = append(trials, c.tangent(l, p))
		}
	case 2:
		trials = append(trials, p.Diff())
	}
	return trials
}

// tangent returns l times the tangent to y/l at the root of p.
func (c superelliptic) tangent(l, p poly.Uni) poly.Uni {
	root := LineOf(p).Zero()
	slope := c.w.Diff().Eval(root).Div(c.w.Eval(root).Mul(c.Int(c.n))).Sub(l.Coeff(1).Div(l.Eval(root)))
	return l.Mul(poly.NewUni(c.Int(1).Sub(slope.Mul(root)), slope))
}

// through returns the candidate for g that has a pole at the roots of p, if there is one.
func (c superelliptic) through(g, p poly.Uni) (candidate, bool) {
	power := g.Pow(c.n)
	w, residue := c.w.Rem(p), power.Rem(p)
	if residue.IsZero() || residue.Degree() != w.Degree() {
		return candidate{}, false
	}
	k := w.Lead().Div(residue.Lead())
	if !residue.Scale(k).Equal(w) {
		return candidate{}, false
	}
	above := g.Diff().Mul(c.w).Sub(g.Mul(c.w.Diff()).Scale(c.Ring.Number(1, c.n)))
	if c.inverted {
		// 1/y^(n-1) = y/w
		above = above.Mul(c.Radicand().Uni(T)).Quo(c.w).Mul(g.Pow(c.n - 2))
	}
	return candidate{g: g, k: k, above: above, below: c.w.Sub(power.Scale(k))}, true
}

// withoutKnownRoots divides u by the poles and branch points as often as it can.
func (c superelliptic) withoutKnownRoots(u poly.Uni) poly.Uni {
	for _, p := range slices.Concat(c.poles, c.lines) {
		for u.Degree() >= p.Degree() {
			quo, rem := u.DivMod(p)
			if !rem.IsZero() {
				break
			}
			u = quo
		}
	}
	return u
}

// combine finds the weights with which the candidates have the poles of the remainder, and the
// polynomial by which their sum falls short of it.
func (c superelliptic) combine(candidates []candidate, remainder Fractions) (weights []poly.Frac, left poly.Uni, ok bool) {
	below := c.w.Pow(0)
	for _, p := range c.poles {
		below = below.Mul(p)
	}
	var wanted poly.Uni
	for _, pole := range remainder.Poles {
		wanted = wanted.Add(pole.Over[0].Mul(below.Quo(pole.Base)))
	}
	system, wholes := make([]linear.Equation, below.Degree()), make([]poly.Uni, len(candidates))
	for j, u := range candidates {
		var proper poly.Uni
		wholes[j], proper = u.above.Mul(below).Quo(u.below).DivMod(below)
		for i, coefficient := range proper {
			system[i].Terms = append(system[i].Terms, linear.Term{Unknown: j, Coef: coefficient})
		}
	}
	for i := range system {
		system[i].Value = wanted.Coeff(i)
	}
	if weights, ok = linear.Solve(c.Ring.Ring, len(candidates), system); !ok {
		return nil, nil, false
	}
	left = remainder.Polynomial
	for j, weight := range weights {
		if !weight.IsZero() {
			left = left.Sub(wholes[j].Scale(weight))
		}
	}
	return weights, left, true
}

// integral returns that of weight*above/below*H.
func (c superelliptic) integral(weight poly.Frac, u candidate) *expr.Expr {
	ratio, in := c.Principal()
	// The actual y has y^n = scale*w, and v is g over it.
	g, w := u.g.Frac(T), c.w.Frac(T)
	exact, _ := in.Exact(c.n)
	v, scale, power := in.Times(g), exact.Mul(w).Inv(), 1
	if c.inverted {
		radicand := c.Radicand().Frac()
		v, scale = in.Product(in.Expr(g), simplify.Inv(in.Times(radicand))), exact.Mul(radicand.Pow(c.n)).Div(w)
		weight, power = weight.Mul(scale), c.n-1
	}
	b := u.k.Mul(scale).Neg()
	if c.n == 2 {
		return in.Scaled(weight, simplify.Mul(ratio, in.Arctangent(c.Int(1), b, v, u.g.Degree() == 0)))
	}
	constant, v := simplify.SplitFactors(v, c.X)
	factor, t := c.Ring.Frac(constant), c.Var()
	rational := t.Pow(power - 1).Div(c.Int(1).Add(b.Mul(factor.Mul(t).Pow(c.n))))
	integral := c.C.Substitute(c.Ring.Expr(rational), c.Ring.Kernel(T), v)
	if integral == nil {
		return nil
	}
	return in.Scaled(weight.Mul(factor.Pow(power)), simplify.Mul(ratio, integral))
}
