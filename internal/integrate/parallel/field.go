package parallel

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/poly"
)

const (
	maxVariables = 14
	// maxGenerations is how often derivatives may bring in new kernels. Those that come later, as
	// in an endless chain f, f', f'', ..., stay out of the answer and so need no derivative.
	maxGenerations = 3
)

// A differentialField is the rational functions of x and of the kernels of an integrand, with their derivation.
type differentialField struct {
	*algebra.Ring
	x         *expr.Expr
	integrand poly.Frac
	variables []variable // those that the answer may hold
	relations []relation
}

// A variable is a kernel that depends on x.
type variable struct {
	poly.Var
	derivative poly.Frac
}

// A relation says that v^n is the value, a polynomial of lower degree in v.
type relation struct {
	v     poly.Var
	n     int
	value []coefficient
}

// newDifferentialField returns the field of f, or nil if it would need too many variables or a step function.
func newDifferentialField(b *budget.Budget, f, x *expr.Expr) *differentialField {
	n := newNormalizer(b, f, x)
	for {
		n.restart()
		if k := n.field(n.normal(f)); !n.stale {
			return k
		}
	}
}

func (n *normalizer) field(f *expr.Expr) *differentialField {
	k := &differentialField{Ring: algebra.NewRing(n.budget, n.x, f), x: n.x}
	k.integrand = k.Frac(f)
	next := 0
	for range maxGenerations {
		for end := len(k.Kernels()); next < end && !n.stale; next++ {
			if kernel := k.Kernel(poly.Var(next)); kernel.Has(n.x) {
				if len(k.variables) == maxVariables {
					return nil
				}
				derivative := n.derivative(kernel)
				if derivative.IsZero() {
					return nil // a step function, which as a constant would put jumps into the answer
				}
				k.variables = append(k.variables, variable{poly.Var(next), k.Frac(derivative)})
			}
		}
	}
	for _, v := range k.variables {
		if degree, radicand := k.Radicand(v.Var); degree > 0 {
			k.relations = append(k.relations, relation{v.Var, degree, k.coefficients(radicand)})
		} else if m, ok := trigform.Of(k.Kernel(v.Var)); ok && m.Sin == 0 {
			sin := k.Var(k.Variable(m.Family.Sin.Of(m.Arg)))
			square := k.Int(1).Sub(sin.Pow(2).Mul(k.Int(int64(m.Family.Sign))))
			k.relations = append(k.relations, relation{v.Var, 2, k.coefficients(square)})
		}
	}
	return k
}

// derive returns the derivative of the polynomial p.
func (k *differentialField) derive(p poly.Poly) poly.Frac {
	var terms []poly.Frac
	for _, v := range k.variables {
		if p.Has(v.Var) {
			terms = append(terms, p.Diff(v.Var).Frac().Mul(v.derivative))
		}
	}
	return poly.Sum(terms...)
}

func (k *differentialField) dependsOnX(v poly.Var) bool { return k.Kernel(v).Has(k.x) }

// isDerivable reports whether p depends on x, and only through variables with a derivative.
func (k *differentialField) isDerivable(p poly.Poly) bool {
	last := k.variables[len(k.variables)-1].Var
	vars := slices.DeleteFunc(p.Vars(), func(v poly.Var) bool { return !k.dependsOnX(v) })
	return len(vars) > 0 && slices.Max(vars) <= last
}

// A coefficient is one term of a polynomial in the kernels that depend on x.
type coefficient struct {
	mono  poly.Monomial
	value poly.Frac // constant
}

func (k *differentialField) coefficients(p poly.Poly) (coefficients []coefficient) {
	for mono, c := range p.Collect(k.dependsOnX) {
		coefficients = append(coefficients, coefficient{mono, c.Frac()})
	}
	return coefficients
}

func (k *differentialField) expr(f poly.Frac) *expr.Expr { return plain(k.Expr(f)) }
