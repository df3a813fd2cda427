package rational

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A rationalPart is the part of an integral without logarithms, up to a constant.
type rationalPart struct {
	polynomial poly.Uni
	poles      []poly.Pole
	bases      []poly.Poly // repeated factors of the integrand's numerator
}

// trialSteps is the share of the budget for one attempt at a shorter form.
const trialSteps = 30_000

// write returns the shortest of a few forms. Partial fractions are kept unless another form is
// clearly shorter.
func (s solver) write(part rationalPart) *expr.Expr {
	polynomial := s.writePolynomial(part)
	var terms []*expr.Expr
	for _, pole := range part.poles {
		terms = append(terms, s.writePole(pole)...)
	}
	best := simplify.Add(append(terms, polynomial)...)
	if len(best.Terms()) < 2 {
		return best
	}
	limit := best.Size() * 4 / 5
	consider := func(form *expr.Expr) {
		if form.Size() < limit {
			best, limit = form, form.Size()
		}
	}
	s.Budget().Share(trialSteps, func() {
		proper := s.sumOfPoles(part.poles)
		if len(terms) > 1 {
			consider(simplify.Add(s.Expr(proper), polynomial))
		}
		// Where the integrand has a multiple zero, one antiderivative has one of higher order.
		whole := proper.Add(part.polynomial.Frac(v))
		for _, base := range append(slices.Clip(part.bases), s.Var(v)) {
			if base.Len() == 1 && len(terms) < 2 {
				continue
			}
			if c, ok := modulo(whole, base.Uni(v)); ok && c.Degree() < 1 {
				consider(s.Expr(whole.Sub(c.Coeff(0))))
			}
		}
	})
	return best
}

func (s solver) sumOfPoles(poles []poly.Pole) poly.Frac {
	var sum poly.Frac
	for _, pole := range poles {
		var nested poly.Frac
		inverse := pole.Base.Frac().Inv()
		for _, a := range slices.Backward(pole.Numerators) {
			nested = nested.Add(a.Frac(v)).Mul(inverse)
		}
		sum = sum.Add(nested)
	}
	return sum
}

// modulo returns the polynomial of least degree that agrees with f at the roots of m, unless f has a
// pole there.
func modulo(f poly.Frac, m poly.Uni) (poly.Uni, bool) {
	num, den := f.UniFactors(v)
	value := num.Rem(m)
	for _, q := range den {
		inverse, ok := q.Base.Uni(v).InvMod(m)
		if !ok {
			return nil, false
		}
		for range q.Exp {
			value = value.Mul(inverse).Rem(m)
		}
	}
	return value, true
}

// writePole returns the terms of a pole.
func (s solver) writePole(pole poly.Pole) []*expr.Expr {
	var terms []*expr.Expr
	inverse := pole.Base.Frac().Inv()
	for i, a := range pole.Numerators {
		if !a.IsZero() {
			terms = append(terms, algebra.Product(s.polynomial(a), s.Expr(inverse.Pow(i+1))))
		}
	}
	return terms
}

// writePolynomial writes the polynomial part in powers of x, or of a linear factor of the integrand.
func (s solver) writePolynomial(part rationalPart) *expr.Expr {
	u := part.polynomial
	best := s.UniExpr(u, s.x)
	if len(u) < 3 {
		return best
	}
	limit := best.Size() * 4 / 5
	bases := slices.Clone(part.bases)
	for _, pole := range part.poles {
		bases = append(bases, pole.Base)
	}
	for _, base := range bases {
		if base.Degree(v) > 1 || base.Len() == 1 {
			continue
		}
		s.Budget().Share(trialSteps+100*int64(best.Size()), func() {
			if form := s.inPowersOf(u, base); form.Size() < limit {
				best, limit = form, form.Size()
			}
		})
	}
	return best
}

// inPowersOf writes u, less a constant, in powers of a linear polynomial.
func (s solver) inPowersOf(u poly.Uni, base poly.Poly) *expr.Expr {
	linear, written := base.Uni(v), s.Expr(base.Frac())
	digits := u.Digits(linear, len(u))
	terms := []*expr.Expr{simplify.Mul(s.Expr(digits[1].Coeff(0).Mul(linear[1])), s.x)}
	for i, d := range digits[2:] {
		terms = append(terms, simplify.Mul(s.Expr(d.Coeff(0)), simplify.PowInt(written, i+2)))
	}
	return simplify.Add(terms...)
}
