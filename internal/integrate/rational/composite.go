package rational

import (
	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/poly"
)

// inInnerPolynomial integrates a/p by t = u, if that is b(u)*u'/q(u) for a polynomial u of degree
// above one, or returns nil. Each residue is then shared by as many roots as u has degree.
func (s solver) inInnerPolynomial(a, p poly.Uni) *expr.Expr {
	common := number.IntGCD(p.Degree(), a.Degree()+1)
	for degree := common; degree > 1; degree-- {
		if common%degree != 0 || degree == p.Degree() {
			continue
		}
		u := s.approximateRoot(p.Monic(), degree)
		quo, rem := a.DivMod(u.Diff())
		q, isComposite := outer(p, u)
		if b, ok := outer(quo, u); ok && isComposite && rem.IsZero() {
			return s.substitute(s.integrate(b.Frac(v).Div(q.Frac(v)), nil), s.polynomial(u))
		}
	}
	return nil
}

// approximateRoot returns the monic u of the given degree, without a constant term, of which a power
// begins like the monic p. Each step of Newton's method settles at least one more coefficient.
func (s solver) approximateRoot(p poly.Uni, degree int) poly.Uni {
	r := p.Degree() / degree
	u := p.Pow(0).MulPower(degree)
	for {
		step := p.Quo(u.Pow(r - 1)).Sub(u).MulPower(-1).MulPower(1)
		if step.IsZero() {
			return u
		}
		u = u.Add(step.Scale(s.Number(1, r)))
	}
}

// outer returns the q for which p = q(u), if there is one.
func outer(p, u poly.Uni) (q poly.Uni, ok bool) {
	for _, digit := range p.Digits(u, p.Degree()/u.Degree()+1) {
		if digit.Degree() > 0 {
			return nil, false
		}
		q = append(q, digit.Coeff(0))
	}
	return q, true
}
