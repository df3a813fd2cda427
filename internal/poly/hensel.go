package poly

import "toi/internal/number"

// A point gives values to all variables but a main one.
type point []coordinate

type coordinate struct {
	v     Var
	value number.Rat
}

// randomPoint returns the point for the given attempt. Early ones have small coordinates.
func (r *Ring) randomPoint(vars []Var, main Var, attempt int) point {
	var at point
	span := uint64(3 + 2*attempt)
	for _, v := range vars {
		if v != main {
			n := int64(r.field().Random(uint64(attempt)<<16+uint64(v)) % span)
			at = append(at, coordinate{v, number.Int(n - int64(span/2))})
		}
	}
	return at
}

func (at point) eval(p Poly) Poly {
	for _, c := range at {
		p = p.Eval(c.v, c.value)
	}
	return p
}

// shift moves the point to the origin, or with sign -1 back.
func (at point) shift(p Poly, sign number.Rat) Poly {
	for _, c := range at {
		if !c.value.IsZero() {
			p = p.Subst(c.v, p.ring.Var(c.v).Add(p.ring.Const(c.value.Mul(sign))))
		}
	}
	return p
}

// factorMultivariate factors a base as Split leaves it: it factors a univariate image and lifts.
func (p Poly) factorMultivariate() []Poly {
	const agreeing = 3 // images to try, since one may have more factors than p
	v, vars := p.mainVar(), p.Vars()
	var best point
	var images []Poly
	for attempt, tries := 0, 0; tries < agreeing; attempt++ {
		at := p.ring.randomPoint(vars, v, attempt)
		image := at.eval(p)
		if image.Degree(v) < p.Degree(v) || !GCD(image, image.Diff(v)).IsConst() {
			continue
		}
		_, factors := image.Factor()
		if len(factors) == 1 {
			return []Poly{p}
		}
		if tries++; images == nil || len(factors) < len(images) {
			best, images, tries = at, nil, 1
			for _, f := range factors {
				images = append(images, f.Base)
			}
		}
	}
	return recombine(p, images, func(p Poly, chosen, others []Poly) (Poly, bool) {
		return p.liftFactor(v, best, multiplyAll(chosen), multiplyAll(others))
	})
}

// liftFactor returns the factor of p, if any, whose image at the point is g, given the coprime image
// h of its cofactor. Both factors are given the leading coefficient of p, and corrected by one total
// degree in the other variables at a time.
func (p Poly) liftFactor(v Var, at point, g, h Poly) (Poly, bool) {
	lead := p.Lead(v)
	scale := at.eval(lead).LeadCoef()
	g, h = g.Scale(scale.Div(g.LeadCoef())), h.Scale(scale.Div(h.LeadCoef()))
	inverse, coprime := h.Uni(v).InvMod(g.Uni(v))
	if !coprime {
		return Poly{}, false
	}
	s, g0, h0 := inverse.Frac(v).num, g, h
	lead = at.shift(lead, number.One)
	target := at.shift(p, number.One).Mul(lead)
	g, h = g.withLead(v, lead), h.withLead(v, lead)
	bound := target.Degrees()
	for residual := target.Sub(g.Mul(h)); !residual.IsZero(); {
		e := residual.lowestForm(v) // to be dg*h0 + dh*g0
		dg := e.Mul(s).remainder(v, g0)
		dh := e.Sub(dg.Mul(h0)).Quo(g0)
		g = g.Add(dg)
		residual = residual.Sub(dg.Mul(h).Add(dh.Mul(g)))
		h = h.Add(dh)
		if _, ok := bound.Div(g.Degrees().Mul(h.Degrees())); !ok {
			return Poly{}, false
		}
	}
	return at.shift(g, number.MinusOne).PrimitivePart(v), true
}

// withLead replaces the leading coefficient of a polynomial in v alone.
func (p Poly) withLead(v Var, lead Poly) Poly {
	return Poly{p.ring, p.terms[1:]}.Add(lead.Mul(p.ring.VarPow(v, p.Degree(v))))
}

// lowestForm returns the terms of least total degree in the variables other than v.
func (p Poly) lowestForm(v Var) Poly {
	p.ring.spend(p.Len() / 2)
	var terms []Term
	least := 0
	for _, t := range p.terms {
		n := t.Mono.degree() - t.Mono.Exp(v)
		if terms == nil || n < least {
			terms, least = terms[:0], n
		}
		if n == least {
			terms = append(terms, t)
		}
	}
	return Poly{p.ring, terms}
}

// remainder returns p modulo a polynomial in v alone.
func (p Poly) remainder(v Var, m Poly) Poly { return p.PseudoRem(m.Scale(m.LeadCoef().Inv()), v) }

// liftedGCD finds the gcd of p and q, whose degree in v is at most the given one, by lifting the gcd
// of their images (the EZ method of Moses and Yun). It may fail if the gcd meets both cofactors.
func liftedGCD(p, q Poly, v Var, degree int) (Poly, bool) {
	const attempts = 8
	vars := p.Vars()
	for attempt := range attempts {
		at := p.ring.randomPoint(vars, v, attempt)
		a, b := at.eval(p), at.eval(q)
		if a.Degree(v) < p.Degree(v) || b.Degree(v) < q.Degree(v) {
			continue
		}
		image := GCD(a, b)
		if image.Degree(v) != degree {
			continue
		}
		for _, weight := range []int64{0, 1, -2} {
			c := number.Int(weight)
			whole, wholeImage := p.Add(q.Scale(c)), a.Add(b.Scale(c))
			if wholeImage.IsZero() || wholeImage.Degree(v) < whole.Degree(v) {
				continue
			}
			g, ok := whole.liftFactor(v, at, image, wholeImage.Quo(image))
			if ok && g.Divides(p) && g.Divides(q) {
				return g.Mul(gcdOfAll(append(p.Coeffs(v), q.Coeffs(v)...))), true
			}
		}
	}
	return Poly{}, false
}
