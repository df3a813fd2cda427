package poly

import (
	"slices"

	"toi/internal/budget"
	"toi/internal/fail"
	"toi/internal/number"
)

// This file factors over the number field of a ring's roots, by Trager's algorithm.

// NewFactoringRing returns a ring in which the factors of every denominator are irreducible, so that
// fractions are in lowest terms even where they hold roots. Its first roots are numbers, each of its
// full degree over the earlier ones, and are adjoined before any fraction with a variable is made. Later
// roots, of polynomials, never stay in a denominator.
func NewFactoringRing(b *budget.Budget) *Ring { return &Ring{budget: b, factoring: true} }

func (r *Ring) isFactoring() bool { return r != nil && r.factoring }

// numbers returns the roots of a factoring ring that are numbers.
func (r *Ring) numbers() []root {
	if i := slices.IndexFunc(r.roots, func(r root) bool { return !r.numeric }); i >= 0 {
		return r.roots[:i]
	}
	return r.roots
}

// HasRadical reports whether p holds an adjoined root that is not a number.
func (p Poly) HasRadical() bool {
	return slices.ContainsFunc(p.ring.adjoined(), func(r root) bool { return !r.numeric && p.Has(r.v) })
}

// staysInLowestTerms reports whether applying the relations to p cannot give it a new factor.
func (p Poly) staysInLowestTerms() bool { return p.ring.isFactoring() && !p.HasRadical() }

// factoredInverse returns 1/p in a factoring ring.
func (p Poly) factoredInverse() Frac {
	for _, root := range slices.Backward(p.ring.roots) {
		if !root.numeric && p.Has(root.v) {
			if content := p.Content(root.v); !content.IsConst() {
				return content.inverse().Mul(p.Quo(content).inverse())
			}
			cofactor := root.cofactor(p)
			norm := p.Mul(cofactor).reduce()
			if norm.IsZero() {
				fail.With(fail.Declined, "roots that are related divide zero")
			}
			return norm.inverse().Mul(cofactor.Frac())
		}
	}
	unit, factors := p.FactorOverRoots()
	cofactor, norm := unit.Norm()
	return Frac{cofactor.Scale(norm.LeadCoef().Inv()), factors}
}

// FactorOverRoots writes p != 0, of a factoring ring and without radicals, as an algebraic number times
// powers of irreducible polynomials.
func (p Poly) FactorOverRoots() (unit Poly, factors []Power) {
	r := p.ring
	if p.IsNumeric() {
		return p, nil
	}
	content := p.monomialContent()
	for _, root := range r.numbers() {
		content = content.With(root.v, 0)
	}
	p, _ = p.divTerm(Term{content, number.One})
	factors = r.powersOf(content, 0)
	for known := 0; !p.IsNumeric(); known++ {
		if known == len(r.irreducibles) {
			found := p.irreducibleFactor() // which may meet others
			r.irreducibles = append(r.irreducibles, found)
		}
		q, n := r.irreducibles[known], 0
		for quo, ok := p.divOverRoots(q); ok; quo, ok = p.divOverRoots(q) {
			p, n = quo, n+1
		}
		if n > 0 {
			factors = append(factors, Power{q, n})
		}
	}
	return p, sortPowers(factors)
}

// irreducibleFactor returns a normalized irreducible factor of p, which is no number.
func (p Poly) irreducibleFactor() Poly {
	for {
		_, factors := p.normalized().Factor() // with the roots as variables
		p = factors[slices.IndexFunc(factors, func(f Power) bool { return !f.Base.IsNumeric() })].Base
		if p.isEvidentlyIrreducible() {
			return p.normalized()
		}
		divisor, ok := p.properDivisor()
		if !ok {
			return p.normalized()
		}
		p = divisor
	}
}

// isEvidentlyIrreducible reports whether p, which is irreducible if its roots are variables, remains
// so for a cheap reason. Conjugate factors have equal degrees.
func (p Poly) isEvidentlyIrreducible() bool {
	if len(p.ring.numbers()) == 0 {
		return true
	}
	degrees, common := p.freeDegrees(), p.TotalDegree()
	for v, n := range degrees.Powers {
		common = number.IntGCD(common, n)
		if n == 1 && (p.Coeff(v, 0).Len() == 1 || p.Coeff(v, 1).Len() == 1) {
			return true
		}
	}
	return !p.IsAlgebraic() && number.IntGCD(common, p.ring.fieldDegree()) == 1
}

// properDivisor returns a divisor of p of lower degree, if there is one. The factors of a square-free
// norm are the norms of the factors, and a shift by an algebraic number makes the norm square-free.
func (p Poly) properDivisor() (Poly, bool) {
	r, degrees := p.ring, p.freeDegrees()
	for highest := 1; highest <= 2; highest++ {
		for v, n := range degrees.Powers {
			if n == highest && !degrees.With(v, 0).IsOne() {
				return p.quadraticDivisor(v)
			}
		}
	}
	var shift Poly
	v := degrees.lowest()
	for try := 0; ; try++ {
		shifted := p.Subst(v, r.Var(v).Add(shift)).reduce()
		norm, isFull := shifted.fullNorm()
		_, factors := norm.Factor()
		q := factors[0].Base
		w := q.Degrees().lowest()
		switch {
		case len(factors) > 1:
			return shifted.gcdOverRoots(q, w).Subst(v, r.Var(v).Sub(shift)).reduce(), true
		case isFull && factors[0].Exp == 1:
			return p, false
		case try == 0 && factors[0].Exp > 1:
			if g := p.gcdOverRoots(p.Diff(w), w); g.Has(w) {
				return g, true
			}
		}
		for i, root := range r.numbers() {
			shift = shift.Add(r.Var(root.v).Scale(number.Int(int64(1 + i*try))))
		}
	}
}

// quadraticDivisor is properDivisor for a p of degree at most 2 in v, and with other variables. It needs
// only the factors of a coefficient and of the discriminant, which are free of v.
func (p Poly) quadraticDivisor(v Var) (Poly, bool) {
	r, c := p.ring, p.Coeffs(v)
	_, contents := c[len(c)-1].FactorOverRoots()
	for _, f := range contents {
		if _, divides := p.divOverRoots(f.Base); divides {
			return f.Base, true
		}
	}
	if len(c) == 2 {
		return p, false
	}
	var root Poly
	if discriminant := c[1].Pow(2).Sub(c[0].Mul(c[2]).Scale(number.Int(4))).reduce(); !discriminant.IsZero() {
		unit, factors := discriminant.FactorOverRoots()
		for i, f := range factors {
			if f.Exp%2 != 0 {
				return p, false
			}
			factors[i].Exp /= 2
		}
		_, lines := r.VarPow(v, 2).Sub(unit).FactorOverRoots()
		if len(lines) == 1 {
			return p, false
		}
		root = lines[0].Base.Uni(v).Monic()[0].num.Mul(r.Expand(factors)).reduce()
	}
	return p.Diff(v).Add(root).Uni(v).Monic().Frac(v).num, true
}

// fullNorm returns the norm of p over the smallest field that is evident, and whether that is the ring's.
func (p Poly) fullNorm() (norm Poly, isFull bool) {
	isFull = true
	for _, root := range slices.Backward(p.ring.numbers()) {
		if p.Has(root.v) {
			p = p.Mul(root.cofactor(p)).reduce()
		} else {
			isFull = false
		}
	}
	return p, isFull
}

// gcdOverRoots returns the greatest common divisor of p and q that is primitive in v.
func (p Poly) gcdOverRoots(q Poly, v Var) Poly { return p.Uni(v).GCD(q.Uni(v)).Frac(v).num }

// normalized returns the multiple of p by an algebraic number that is primitive, and whose leading
// coefficient is rational.
func (p Poly) normalized() Poly {
	lead := p
	for v := range p.freeDegrees().Powers {
		lead = lead.Lead(v)
	}
	if lead.IsAlgebraic() {
		cofactor, _ := lead.Norm()
		p = p.Mul(cofactor).reduce()
	}
	return p.primitive()
}

// freeDegrees returns the degrees of p in the variables that are not roots.
func (p Poly) freeDegrees() Monomial {
	degrees := p.Degrees()
	for _, root := range p.ring.numbers() {
		degrees = degrees.With(root.v, 0)
	}
	return degrees
}

func (r *Ring) fieldDegree() int {
	degree := 1
	for _, root := range r.numbers() {
		degree *= root.degree
	}
	return degree
}

// divOverRoots returns p/q if that is a polynomial over the number field.
func (p Poly) divOverRoots(q Poly) (Poly, bool) {
	if p.IsZero() || !q.IsAlgebraic() {
		return p.Div(q)
	}
	degrees := q.freeDegrees()
	if degrees.IsOne() {
		cofactor, norm := q.Norm()
		return p.Mul(cofactor).reduce().Scale(norm.LeadCoef().Inv()), true
	}
	if _, ok := p.Degrees().Div(degrees); !ok {
		return Poly{}, false
	}
	v := degrees.lowest()
	a, b := p.Coeffs(v), q.Coeffs(v)
	n := len(b) - 1
	for i := len(a) - 1; i >= n; i-- {
		var ok bool
		if a[i], ok = a[i].divOverRoots(b[n]); !ok {
			return Poly{}, false
		}
		for j, c := range b[:n] {
			a[i-n+j] = a[i-n+j].Sub(a[i].Mul(c).reduce())
		}
	}
	if slices.ContainsFunc(a[:n], func(c Poly) bool { return !c.IsZero() }) {
		return Poly{}, false
	}
	return p.ring.FromCoeffs(v, a[n:]), true
}
