package rational

import (
	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/poly"
)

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
	whole, poles := s.Frac(f).Apart(v)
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
		value, _ := series.Coeff(order-1-i).Mod(v, p)
		coeffs[i] = value.Frac(v)
	}
	return coeffs
}
