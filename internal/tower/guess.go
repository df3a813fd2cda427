package tower

import (
	"math"
	"slices"

	"toi/internal/approx"
	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/numeric"
	"toi/internal/numeric/mp"
	"toi/internal/simplify"
)

// A combination is a sum of rational multiples of the exponents x of monomials.
type combination []multiple

type multiple struct {
	monomial
	multiple number.Rat
}

func (c combination) sum() *expr.Expr {
	terms := make([]*expr.Expr, len(c))
	for i, m := range c {
		terms[i] = simplify.Scale(m.x, m.multiple)
	}
	return simplify.Add(terms...)
}

// maxHeight bounds the bits of the integers in a relation, and of the values that take part in one.
const maxHeight = 20

// guess returns the combination that x seems to be at a generic point, or nil.
func (t *Tower) guess(x *expr.Expr) combination {
	if at := slices.IndexFunc(t.monomials, func(m monomial) bool { return m.x.Equal(x) }); at >= 0 {
		return combination{{t.monomials[at], number.One}}
	}
	bits := 2 * maxHeight * (len(t.monomials) + 1)
	value := func(e *expr.Expr) (mp.Complex, bool) {
		z, ok := approx.Precise(t.budget, e, approx.Generic(e), uint(bits+2*maxHeight))
		return z, ok && (math.Abs(z.Log2Abs()) < maxHeight || z.HasZero() && e == x)
	}
	first, ok := value(x)
	if !ok {
		t.inDoubt = true
		return nil
	}
	values, candidates := []mp.Complex{first}, []monomial(nil)
	for _, m := range t.monomials {
		if z, ok := value(m.x); ok {
			values, candidates = append(values, z), append(candidates, m)
		}
	}
	k := numeric.Relation(t.budget, values, bits, maxHeight)
	if k == nil {
		return nil
	}
	c := combination{}
	for i, m := range candidates {
		if !k[i+1].IsZero() {
			c = append(c, multiple{m, k[i+1].Div(k[0]).Neg()})
		}
	}
	return c
}
