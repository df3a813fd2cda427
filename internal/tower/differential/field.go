// Package differential builds the differential field of an elementary function: a tower
// K(x, t1, ..., tn), in which each monomial t is an exponential, a logarithm or an arctangent of what
// is below it, and is transcendental over that. K is a number field with parameters.
//
// The circular and hyperbolic functions are rational in an exponential, so the algorithms on a tower
// meet only two kinds of monomial. A result is written with real functions again.
//
// Whether a monomial is new is decided by Risch's structure theorem (Bronstein, Symbolic Integration I,
// chapter 9). Write each as a pair y = %e^u. Then a further pair is algebraic over the tower just if its
// u' is a rational combination of the earlier ones.
//
// A root may stand in a tower too. It is treated as an exponential with a relation, and never stays in a
// denominator. Identities in such a field are true, but its roots may be related in ways that it does not know.
package differential

import (
	"slices"

	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/poly/linear"
	"toi/internal/simplify"
)

// A Field is a tower. Its elements are fractions in lowest terms, with irreducible denominators.
type Field struct {
	*poly.Ring
	// Monomials lists x and the t, from the bottom up. The level of one is its index.
	Monomials []Monomial

	generators []generator // by variable
	hasI       bool        // whether the variable imaginary obeys its relation
	branches   []branch
	source     *expr.Expr // the function that the field was built for
	isReduced  bool       // whether the relations among the constants were looked for
	inDoubt    bool       // whether the constants may have relations that the field does not know
}

// A Monomial is a generator that is not constant.
type Monomial struct {
	Var poly.Var
	// Slope is t'/t for an exponential, and t' for any other monomial, which is called primitive.
	Slope poly.Frac
	// Exponent is the u with t = %e^u, and 0 for a primitive.
	Exponent poly.Frac
	// Argument is the y of a logarithm log(y) or of a root of y, and 0 for any other monomial.
	Argument poly.Frac
	// Order is the n of a root, whose n-th power is in the field below, and 0 for any other monomial.
	Order int
}

// IsExponential reports whether t'/t, as opposed to t', is in the field below.
func (t Monomial) IsExponential() bool { return !t.Exponent.IsZero() || t.Order > 0 }

// A generator is what a variable of the ring stands for.
type generator struct {
	value *expr.Expr
	level int // Constant, or that of the monomial
	wave
	// A relation is between polynomials, so the variable of a root stands for its value times this scale.
	scale poly.Frac
}

// A wave says that a generator is C(angle) + j*S(angle), for the sine, cosine and unit of a family.
type wave struct {
	family  *trigform.Family // nil if it is no wave
	angle   *expr.Expr
	tangent bool // it came from a tangent of half the angle
}

// A branch is a symbol for a value that is constant between jumps, such as log(x^2)-2*log(x).
type branch struct{ symbol, value *expr.Expr }

// Constant is the level of the constants.
const Constant = -1

// imaginary is the variable for %i.
const imaginary poly.Var = 1

// Level returns that of the highest monomial in f.
func (k *Field) Level(f poly.Frac) int {
	level := Constant
	for _, v := range f.Vars() {
		level = max(level, k.generators[v].level)
	}
	return level
}

// IsMonomial reports whether v is x or one of the t.
func (k *Field) IsMonomial(v poly.Var) bool { return k.generators[v].level != Constant }

// Number returns the integer n.
func (k *Field) Number(n int) poly.Frac { return k.Int(int64(n)).Frac() }

// D returns the derivative of f.
func (k *Field) D(f poly.Frac) poly.Frac { return f.Derive(k.DerivePoly) }

// DerivePoly returns the derivative of p.
func (k *Field) DerivePoly(p poly.Poly) poly.Frac {
	var terms []poly.Frac
	for _, t := range k.Monomials {
		if !p.Has(t.Var) {
			continue
		}
		partial := p.Diff(t.Var)
		if t.IsExponential() {
			partial = partial.Mul(k.Var(t.Var))
		}
		terms = append(terms, partial.Frac().Mul(t.Slope))
	}
	return poly.Sum(terms...)
}

// LogDerivative returns p'/p.
func (k *Field) LogDerivative(p poly.Poly) poly.Frac { return k.DerivePoly(p).Mul(p.Frac().Inv()) }

// Poles returns the factors of the denominator of f that are normal at a level: those that hold its
// monomial and do not divide their own derivative, as an exponential does.
func (k *Field) Poles(f poly.Frac, level int) []poly.Power {
	t := k.Monomials[level]
	return slices.DeleteFunc(slices.Clone(f.DenFactors()), func(p poly.Power) bool {
		return !p.Base.Has(t.Var) || t.IsExponential() && p.Base.Len() == 1
	})
}

// Relations returns a basis of the constant vectors c with sum c[i]*fs[i] = 0.
func (k *Field) Relations(fs []poly.Frac) [][]poly.Frac {
	return linear.Relations(k.Ring, fs, k.IsMonomial)
}

// Logarithmic solves the parametric logarithmic derivative problem: it returns the n with
// f = n*t'/t + z'/z, where t is the exponential of a level and z is a root of an element below it.
//
// An irreducible factor of z is an exponential, or else is a pole of z'/z unless it is one of a slope.
func (k *Field) Logarithmic(f poly.Frac, level int) (n number.Rat, ok bool) {
	if f.IsZero() {
		return number.Zero, true
	}
	basis := []poly.Frac{k.Monomials[level].Slope}
	var poles []poly.Poly
	addPoles := func(f poly.Frac) {
		for _, p := range f.DenFactors() {
			at := k.Level(p.Base.Frac())
			isSpecial := at == Constant || p.Base.Len() == 1 && k.Monomials[at].IsExponential()
			if !isSpecial && !slices.ContainsFunc(poles, p.Base.Equal) {
				poles, basis = append(poles, p.Base), append(basis, k.LogDerivative(p.Base))
			}
		}
	}
	addPoles(f)
	for i, t := range k.Monomials[:level+1] {
		if addPoles(t.Slope); t.IsExponential() && i < level {
			basis = append(basis, t.Slope)
		}
	}
	multiples, ok := linear.RationalCombination(k.Ring, f, basis)
	if !ok {
		return n, false
	}
	return multiples[0], true
}

// Indeterminate adds a constant that is related to nothing, and returns it with its symbol.
func (k *Field) Indeterminate() (poly.Var, *expr.Expr) {
	avoid := make([]*expr.Expr, len(k.generators), len(k.generators)+len(k.branches))
	for i, g := range k.generators {
		avoid[i] = g.value
	}
	for _, b := range k.branches {
		avoid = append(avoid, b.symbol)
	}
	symbol := expr.Fresh(0, append(avoid, k.source)...)
	return k.add(generator{value: symbol, level: Constant}), symbol
}

func (k *Field) add(g generator) poly.Var {
	k.generators = append(k.generators, g)
	return poly.Var(len(k.generators) - 1)
}

// HasBranches reports whether a constant of the field is constant only between jumps.
func (k *Field) HasBranches() bool { return len(k.branches) > 0 }

// Restore puts the values of such constants for their symbols, which the field's expressions hold.
func (k *Field) Restore(e *expr.Expr) *expr.Expr {
	for _, b := range slices.Backward(k.branches) {
		e = simplify.Subst(e, b.symbol, b.value)
	}
	return e
}

// Source returns the function that the field was built for.
func (k *Field) Source() *expr.Expr { return k.source }

// IsTranscendental reports whether the tower has no root.
func (k *Field) IsTranscendental() bool {
	return !slices.ContainsFunc(k.Monomials, func(t Monomial) bool { return t.Order > 0 })
}
