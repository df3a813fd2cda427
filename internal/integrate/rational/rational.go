// Package rational integrates rational functions, whose coefficients may be any expressions.
//
// Partial fractions and Hermite's reduction give the rational part of the integral. What is left has
// a square-free denominator. The method of Lazard, Rioboo and Trager writes its integral over the least
// field of constants, and Rioboo's conversion gives logarithms and arctangents in real radicals where
// there are reasonable ones; otherwise it is a sum over roots. Binomials, trinomials and palindromic
// denominators have shorter formulas of their own. Roots of coefficients are taken by [algebra.Root]
// and used only through r^n = e, so that answers hold for either sign of every parameter.
package rational

import (
	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/integrate/curve"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// Integrate returns an antiderivative of f, or nil if f is not a rational function of x. What is
// known of the signs of parameters only chooses between forms, such as atan and atanh.
func Integrate(b *budget.Budget, known *facts.Set, f, x *expr.Expr) *expr.Expr {
	if !algebra.IsRational(f, x) {
		return nil
	}
	s := newSolver(b, known, f, x)
	return s.integrate(s.Frac(f), s.numeratorBases(f))
}

// v is the variable of integration in every solver's ring.
const v = curve.T

// A solver integrates with respect to x. A change of variable keeps the name x, and is undone in the
// result.
type solver struct {
	*algebra.Ring
	known *facts.Set
	x     *expr.Expr
}

func newSolver(b *budget.Budget, known *facts.Set, f, x *expr.Expr) solver {
	return solver{algebra.NewRing(b, x, f), known, x}
}

// numeratorBases returns those factors of the numerator of f that are repeated, or stand beside
// another. The integral is often short in powers of one of them.
func (s solver) numeratorBases(f *expr.Expr) []poly.Poly {
	var factors []poly.Power
	for _, factor := range f.Factors() {
		if n, _ := factor.Exponent().Int(); n > 0 && factor.Base().Kind() == expr.Sum && factor.Has(s.x) {
			_, parts := s.Frac(factor.Base()).Num().Split()
			for _, p := range parts {
				if p.Base.Len() > 1 && p.Base.Has(v) {
					factors = append(factors, poly.Power{Base: p.Base, Exp: p.Exp * n})
				}
			}
		}
	}
	var bases []poly.Poly
	for _, p := range factors {
		if p.Exp > 1 || len(factors) > 1 && p.Base.Degree(v) > 1 {
			bases = append(bases, p.Base)
		}
	}
	return bases
}

func (s solver) integrate(f poly.Frac, bases []poly.Poly) *expr.Expr {
	if f.IsZero() {
		return expr.Zero
	}
	if k := powerStride(f); k > 1 {
		return s.inflate(s.integrate(s.deflate(f, k), deflateAll(bases, k)), k)
	}
	if y, ok := s.commonCentre(f); ok {
		inverse := s.invert(y)
		return s.substitute(s.integrate(f.Subst(v, inverse).Mul(inverse.Diff(v)), nil), s.Expr(y.Frac()))
	}
	whole, poles := s.apart(f)
	part := rationalPart{polynomial: whole.Integral(), bases: bases}
	var simple []poly.Pole
	for _, pole := range poles {
		quotient, rest := curve.HermiteReducePole(curve.Pole{Base: pole.Base.Uni(v), Over: pole.Numerators})
		reduced := poly.Pole{Base: pole.Base, Numerators: quotient.Over}
		part.poles = append(part.poles, reduced)
		if !rest.IsZero() {
			simple = append(simple, poly.Pole{Base: pole.Base, Numerators: []poly.Uni{rest}})
		}
	}
	return simplify.Add(s.simplePoles(simple), s.write(part))
}

// apart returns the partial fractions of f. A polynomial in x^k is factored only as one in x^k, since
// 1/(1+x^3)^2 is reduced more neatly as a whole.
func (s solver) apart(f poly.Frac) (poly.Uni, []poly.Pole) {
	num, den := f.UniFactors(v)
	var factors []poly.Power
	for _, p := range den {
		for _, base := range s.factorInPower(p.Base, p.Base.Stride(v)) {
			factors = append(factors, poly.Power{Base: base, Exp: p.Exp})
		}
	}
	num, factors = poly.Coprime(num, factors, v)
	return poly.Apart(num, factors, v)
}

// factorInPower factors the square-free primitive p as a polynomial in x^k, unless that takes too long.
func (s solver) factorInPower(p poly.Poly, k int) []poly.Poly {
	factors := []poly.Poly{p}
	if p.Degree(v) > k {
		s.Budget().Share(s.Budget().Left()/4, func() {
			var found []poly.Poly
			for _, f := range poly.Irreducibles([]poly.Power{{Base: p.Deflate(v, k), Exp: 1}}) {
				found = append(found, f.Base.Inflate(v, k))
			}
			factors = found
		})
	}
	return factors
}
