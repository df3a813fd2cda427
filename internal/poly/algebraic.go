package poly

import (
	"slices"

	"toi/internal/number"
)

// A root is a variable that obeys v^degree = radicand.
type root struct {
	v        Var
	degree   int
	radicand Poly
	numeric  bool // whether it is an algebraic number
}

// Adjoin declares that v^n = radicand, for a variable that no polynomial holds yet.
//
// From then on each Frac has degree below n in v, so that zero is recognised provided that the roots
// are independent. Roots stay in denominators only within sums that are not numbers; see
// [Frac.Rationalize].
func (r *Ring) Adjoin(v Var, n int, radicand Poly) {
	if radicand = radicand.reduce(); radicand.IsNumeric() {
		r.irreducibles = nil // they may split
	}
	r.roots = append(r.roots, root{v, n, radicand, radicand.IsNumeric()})
}

// Radicand returns n and u if v was adjoined with v^n = u, and otherwise n = 0.
func (r *Ring) Radicand(v Var) (n int, u Poly) {
	root := r.root(v)
	return root.degree, root.radicand
}

func (r *Ring) root(v Var) root {
	for _, root := range r.adjoined() {
		if root.v == v {
			return root
		}
	}
	return root{}
}

func (r *Ring) adjoined() []root {
	if r == nil {
		return nil
	}
	return r.roots
}

// IsAlgebraic reports whether p holds an adjoined root.
func (p Poly) IsAlgebraic() bool {
	return slices.ContainsFunc(p.ring.adjoined(), func(r root) bool { return p.Has(r.v) })
}

// IsNumeric reports whether p is an algebraic number: whether it holds nothing but roots of numbers.
func (p Poly) IsNumeric() bool {
	return !slices.ContainsFunc(p.Vars(), func(v Var) bool { return !p.ring.root(v).numeric })
}

// reducible reports whether a relation applies to p.
func (p Poly) reducible() bool {
	roots := p.ring.adjoined()
	for i := range roots {
		if p.Degree(roots[i].v) >= roots[i].degree {
			return true
		}
	}
	return false
}

// reduce applies the relations.
func (p Poly) reduce() Poly {
	if !p.reducible() {
		return p
	}
	for _, root := range slices.Backward(p.ring.adjoined()) {
		top := p.Degree(root.v) / root.degree
		if top <= 0 {
			continue
		}
		parts := make([][]Term, top+1)
		for _, t := range p.terms {
			n := t.Mono.Exp(root.v)
			parts[n/root.degree] = append(parts[n/root.degree], Term{t.Mono.With(root.v, n%root.degree), t.Coef})
		}
		p.terms = nil
		for _, part := range slices.Backward(parts) {
			p = p.Mul(root.radicand).Add(Poly{p.ring, part})
		}
	}
	return p
}

// maxNumericRoots bounds the roots in a number that is moved to the numerator, since each may
// double its length.
const maxNumericRoots = 4

// staysBelow reports whether the factor p is left in a denominator.
func (r *Ring) staysBelow(p Poly) bool {
	if !p.IsAlgebraic() {
		return true
	}
	return p.Len() > 1 && (!p.IsNumeric() || len(p.Vars()) > maxNumericRoots)
}

// rationalInverse returns 1/p for a factor p, with a denominator free of roots. If p divides zero,
// as u + sqrt(u^2) does, there is no such form and p stays below.
func (p Poly) rationalInverse() Frac {
	cofactor, norm := p.Norm()
	if norm.IsZero() {
		return Frac{p.ring.Int(1), []Power{{p, 1}}}
	}
	return Frac{num: cofactor}.Mul(norm.inverse())
}

// Norm returns a multiple of p that is free of roots, with the cofactor that gives it.
func (p Poly) Norm() (cofactor, norm Poly) {
	cofactor, norm = p.ring.Int(1), p
	for _, root := range slices.Backward(p.ring.adjoined()) {
		if norm.Has(root.v) {
			c := root.cofactor(norm)
			cofactor, norm = cofactor.Mul(c).reduce(), norm.Mul(c).reduce()
		}
	}
	return cofactor, norm
}

// cofactor returns c such that p*c is free of the root.
func (r root) cofactor(p Poly) Poly {
	if n := p.Degree(r.v); p.Len() == 1 {
		return p.ring.VarPow(r.v, r.degree-n)
	}
	if r.degree == 2 {
		return p.Eval(r.v, number.Zero).Scale(number.Int(2)).Sub(p)
	}
	// By Faddeev and LeVerrier, the adjugate of multiplication by p is a polynomial in p whose
	// coefficients are traces. The trace of an element is the degree times its constant coefficient.
	c := p.ring.Int(1)
	for k := 1; k < r.degree; k++ {
		c = c.Mul(p).reduce()
		c = c.Sub(c.Coeff(r.v, 0).Scale(number.Frac(int64(r.degree), int64(k))))
	}
	return c
}

// divInRing returns p/q if it is a polynomial, making use of the relation when q holds a single
// square root: c+%i*d divides c^2+d^2.
func (p Poly) divInRing(q Poly) (Poly, bool) {
	if q.ring.isFactoring() {
		return p.divOverRoots(q)
	}
	if quo, ok := p.Div(q); ok || p.Len() == 1 {
		return quo, ok
	}
	var only root
	for _, root := range q.ring.adjoined() {
		if !q.Has(root.v) {
			continue
		}
		if only.degree != 0 || root.degree != 2 || !root.radicand.IsConst() {
			return Poly{}, false
		}
		only = root
	}
	if only.degree == 0 {
		return Poly{}, false
	}
	conjugate := only.cofactor(q)
	if norm := q.Mul(conjugate).reduce(); !norm.IsConst() {
		return p.Mul(conjugate).reduce().Div(norm)
	}
	return Poly{}, false
}

// Rationalize returns f with no root in its denominator, as far as that is possible.
func (f Frac) Rationalize() Frac {
	result := Frac{f.num, slices.DeleteFunc(slices.Clone(f.den), func(p Power) bool { return p.Base.IsAlgebraic() })}
	for _, p := range f.den {
		if p.Base.IsAlgebraic() {
			result = result.Mul(p.Base.rationalInverse().Pow(p.Exp))
		}
	}
	return result
}
