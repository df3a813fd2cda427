// Package field does arithmetic in towers of algebraic extensions, K(α1)(α2)..., where K is the field
// of rational functions of package poly.
//
// The polynomial that defines a generator need not be irreducible, so nothing is ever factored. When a
// greatest common divisor splits it, the generator's numerical value tells which factor it is a root
// of, and the other is dropped. This is the dynamic evaluation of Della Dora, Dicrescenzo and Duval.
package field

import (
	"slices"

	"toi/internal/poly"
)

// A Field is a tower of extensions, embedded in the complex numbers. Its elements are polynomials
// in the generators.
type Field struct {
	generators []generator
	isNonzero  func(poly.Poly) bool
}

// A generator is a simple root of its modulus, whose coefficients hold only earlier generators.
type generator struct {
	v       poly.Var
	modulus poly.Poly
}

// New returns the field without generators. The function isNonzero stands for the embedding: it
// reports whether the value of an element is proved not to be 0.
func New(isNonzero func(poly.Poly) bool) *Field { return &Field{isNonzero: isNonzero} }

// Adjoin makes v a root of the modulus, whose leading coefficient must not be 0.
func (k *Field) Adjoin(v poly.Var, modulus poly.Poly) {
	k.generators = append(k.generators, generator{v, modulus})
}

// reduce returns a nonzero multiple of p whose degrees are below those of the moduli.
func (k *Field) reduce(p poly.Poly) poly.Poly {
	for _, g := range slices.Backward(k.generators) {
		if p.Degree(g.v) >= g.modulus.Degree(g.v) {
			p = p.PseudoRem(g.modulus, g.v)
		}
	}
	return p
}

// IsZero reports whether p is proved to be 0. For an algebraic number that fails only if the
// embedding is not precise enough.
func (k *Field) IsZero(p poly.Poly) bool {
	if p = k.reduce(p); p.IsZero() || k.isNonzero(p) {
		return p.IsZero()
	}
	for i, g := range slices.Backward(k.generators) {
		if !p.Has(g.v) {
			continue
		}
		// The generator is a root of the common divisor if it is none of the cofactor.
		common, ok := k.gcd(g.modulus, p, g.v)
		if !ok || !common.Has(g.v) || !k.isNonzero(g.modulus.Uni(g.v).Quo(common.Uni(g.v)).Frac(g.v).Num()) {
			return false
		}
		k.generators[i].modulus = common
		return true
	}
	return false
}

// gcd is Euclid's algorithm in v, over the generators below v. It fails at a leading coefficient
// that is proved neither to be 0 nor not to be.
func (k *Field) gcd(a, b poly.Poly, v poly.Var) (poly.Poly, bool) {
	for {
		for !b.IsZero() && !k.isNonzero(b.Lead(v)) {
			if !k.IsZero(b.Lead(v)) {
				return a, false
			}
			b = b.Sub(b.Lead(v).Mul(b.Ring().VarPow(v, b.Degree(v))))
		}
		switch {
		case b.IsZero():
			return a, true
		case !b.Has(v):
			return b, true
		}
		b = b.PrimitivePart(v)
		a, b = b, k.reduce(a.PseudoRem(b, v))
	}
}
