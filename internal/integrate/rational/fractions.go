package rational

import (
	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// PartialFractions returns the terms of the rational function f: multiples of powers of x, and
// polynomials over powers of the irreducible factors of its denominator, all in compact form.
func PartialFractions(b *budget.Budget, f, x *expr.Expr) ([]*expr.Expr, bool) {
	if !algebra.IsRational(f, x) {
		return nil, false
	}
	s := newSolver(b, nil, f, x)
	whole, poles := s.apartFully(s.Frac(f))
	var terms []*expr.Expr
	if !whole.IsZero() {
		terms = append(terms, s.UniExpr(whole, x).Terms()...)
	}
	for _, pole := range poles {
		terms = append(terms, s.writePole(pole)...)
	}
	return terms, true
}

func (s solver) apartFully(f poly.Frac) (poly.Uni, []poly.Pole) {
	num, den := f.UniFactors(v)
	num, den = poly.Coprime(num, poly.Irreducibles(den), v)
	return poly.Apart(num, den, v)
}

// A Fraction is Coefficient/(x-Root)^Order.
type Fraction struct {
	Coefficient, Root *expr.Expr
	Order             int
}

// LinearFractions writes the rational function f as a polynomial plus fractions with linear
// denominators. It fails unless all poles are found in radicals, which may be complex.
func LinearFractions(b *budget.Budget, f, x *expr.Expr) (polynomial *expr.Expr, fractions []Fraction, ok bool) {
	if !algebra.IsRational(f, x) {
		return nil, nil, false
	}
	s := newSolver(b, nil, f, x)
	whole, poles := s.apartFully(s.Frac(f))
	for _, pole := range poles {
		roots := s.roots(pole.Base)
		if roots == nil {
			return nil, nil, false
		}
		for i, c := range s.laurent(pole) {
			if c.IsZero() {
				continue
			}
			coefficient := s.Expr(c)
			for _, root := range roots {
				fractions = append(fractions, Fraction{s.shorter(s.substitute(coefficient, root)), root, i + 1})
			}
		}
	}
	return s.UniExpr(whole, x), fractions, true
}

// laurent returns the coefficients of 1/(y-x)^(i+1) in the pole, taken as a function of y, where x is
// any root of its base.
func (s solver) laurent(pole poly.Pole) []poly.Frac {
	x, p, order := s.Var(v).Frac(), pole.Base.Uni(v), len(pole.Numerators)
	cofactor := p.Taylor(x, order+1).MulPower(-1) // p(x+h)/h
	var series poly.Uni                           // of the pole times h^order
	for i := range order {
		series = series.Add(pole.Numerators[order-1-i].Taylor(x, order).MulPower(i).MulTruncated(cofactor.Pow(i), order))
	}
	for range order {
		series = series.DivSeries(cofactor, order)
	}
	coeffs := make([]poly.Frac, order)
	for i := range coeffs {
		value, _ := modulo(series.Coeff(order-1-i), p)
		coeffs[i] = value.Frac(v)
	}
	return coeffs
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

// A Zero is a root of a polynomial, with its multiplicity.
type Zero struct {
	Root  *expr.Expr
	Order int
}

// LinearFactors writes the polynomial p as lead times the product of the (x-Root)^Order. It fails
// unless all roots are found in radicals, which may be complex.
func LinearFactors(b *budget.Budget, p, x *expr.Expr) (lead *expr.Expr, zeros []Zero, ok bool) {
	if !algebra.IsPolynomial(p, x) || algebra.IsZero(b, p) {
		return nil, nil, false
	}
	s := newSolver(b, nil, p, x)
	inverse, den := s.Frac(simplify.Inv(p)).UniFactors(v)
	inverse, den = poly.Coprime(inverse, poly.Irreducibles(den), v)
	c := inverse.Lead().Inv()
	for _, factor := range den {
		roots := s.roots(factor.Base)
		if roots == nil {
			return nil, nil, false
		}
		for _, root := range roots {
			zeros = append(zeros, Zero{root, factor.Exp})
		}
		c = c.Mul(factor.Base.Lead(v).Frac().Pow(factor.Exp))
	}
	return s.Expr(c), zeros, true
}
