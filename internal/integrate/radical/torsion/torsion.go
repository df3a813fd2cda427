// Package torsion finds the poles on a curve of genus 1 whose integrals are elementary.
//
// Let y^n = W, with n = 2 or 3. For a polynomial g and a constant k, u = g/y gives
//
//	du/(1-k*u^n) = (g'*W - g*W'/n)/(W - k*g^n) * dt/y,
//
// whose poles are where the curve meets k*g^n = W. These are the given poles and no others just when
// those are points of finite order. The g that do so for small orders are tangents, chords and lines
// through the branch points; all are tried, and a linear system combines those that fit.
package torsion

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/integrate/hermite"
	"toi/internal/integrate/radical/form"
	"toi/internal/poly"
	"toi/internal/poly/linear"
	"toi/internal/simplify"
)

// A curve is y^n = w. The integrand's H is a constant over y^power.
type curve struct {
	form.Integrand
	n, power int
	w        poly.Uni
	lines    []poly.Uni // the known linear factors of w
	poles    []poly.Uni
}

// A candidate is u = g/y, with u^(power-1)*du/(1-k*u^n) = above/below * dt/y^power.
type candidate struct {
	g, above, below poly.Uni
	k               poly.Frac
}

// Fits reports whether H is a power of a root y for which the curve has genus 1.
func Fits(in form.Integrand) bool {
	n, points := in.Order(), in.BranchPoints()
	same := !slices.ContainsFunc(in.Powers, func(p form.Power) bool { return !p.Exp.Equal(in.Powers[0].Exp) })
	return same && (n == 2 && (points == 3 || points == 4) || n == 3 && (points == 2 || points == 3))
}

// Poles integrates the poles of a remainder times an H that fits. It returns an elementary function
// and the polynomial whose product with H is left to integrate, or nil if a pole is not of this kind.
func Poles(in form.Integrand, remainder hermite.Fractions) (integral *expr.Expr, left poly.Uni) {
	c := curve{Integrand: in, n: in.Order(), power: 1, w: in.Radicand().Uni(form.T)}
	if in.Powers[0].Exp.Equal(in.Ring.Number(-2, 3)) {
		c.power = 2
	}
	for _, p := range in.Powers {
		for _, u := range c.factors(p.Base) {
			switch {
			case u.Degree() == 1:
				c.lines = append(c.lines, u)
			case u.Degree() == 2 && u[1].IsZero() && in.Sign(form.Discriminant(u)) > 0:
				roots := in.Conjugates(u)
				c.lines = append(c.lines, roots[0].Uni(), roots[1].Uni())
			}
		}
	}
	for _, pole := range remainder.Poles {
		c.poles = append(c.poles, c.factors(pole.Base.Frac(form.T).Num())...)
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
func (c curve) factors(p poly.Poly) []poly.Uni {
	var factors []poly.Uni
	for _, u := range form.Factors(p) {
		if line, ok := c.CubeRootLine(u); ok {
			factors, u = append(factors, line.Uni()), u.Quo(line.Uni())
		}
		factors = append(factors, u)
	}
	return factors
}

// candidates returns those whose poles are among c.poles. A chord through the roots of a quadratic
// meets the curve once more, and that point joins the poles.
func (c *curve) candidates() []candidate {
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
func (c curve) trials(p poly.Uni) []poly.Uni {
	one := p.Pow(0)
	trials := append([]poly.Uni{one, one.MulPower(1)}, c.lines...)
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
func (c curve) tangent(l, p poly.Uni) poly.Uni {
	root := form.LineOf(p).Zero()
	slope := c.w.Diff().Eval(root).Div(c.w.Eval(root).Mul(c.Int(c.n))).Sub(l.Coeff(1).Div(l.Eval(root)))
	return l.Mul(poly.NewUni(c.Int(1).Sub(slope.Mul(root)), slope))
}

// through returns the candidate for g that has a pole at the roots of p, if there is one.
func (c curve) through(g, p poly.Uni) (candidate, bool) {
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
	return candidate{g: g, k: k, above: above.Mul(g.Pow(c.power - 1)), below: c.w.Sub(power.Scale(k))}, true
}

// withoutKnownRoots divides u by the poles and branch points as often as it can.
func (c curve) withoutKnownRoots(u poly.Uni) poly.Uni {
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
func (c curve) combine(candidates []candidate, remainder hermite.Fractions) (weights []poly.Frac, left poly.Uni, ok bool) {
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
func (c curve) integral(weight poly.Frac, u candidate) *expr.Expr {
	ratio, in := c.Principal()
	// v is the actual root that u is a multiple of: v^n = scale*u^n.
	g, w := u.g.Frac(form.T), c.w.Frac(form.T)
	exact, _ := in.Exact(c.n)
	v, scale := in.Times(g), exact.Mul(w.Pow(c.power))
	if c.power == 2 {
		v, weight, scale = in.Product(in.Times(g.Mul(w)), in.H()), weight.Div(scale), scale.Mul(scale)
	}
	b := u.k.Div(scale).Neg()
	if c.n == 2 {
		return in.Scaled(weight, simplify.Mul(ratio, in.Arctangent(c.Int(1), b, v, u.g.Degree() == 0)))
	}
	constant, v := simplify.SplitFactors(v, c.X)
	factor, t := c.Ring.Frac(constant), c.Var()
	rational := t.Pow(c.power - 1).Div(c.Int(1).Add(b.Mul(factor.Mul(t).Pow(3))))
	integral := c.C.Substitute(c.Ring.Expr(rational), c.Ring.Kernel(form.T), v)
	if integral == nil {
		return nil
	}
	return in.Scaled(weight.Mul(factor.Pow(c.power)), simplify.Mul(ratio, integral))
}
