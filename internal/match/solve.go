package match

import (
	"math/bits"
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/simplify"
)

// An equation says that a place of the pattern has a value.
type equation struct {
	place *place
	value *expr.Expr
}

// A solver finds the parameters that stand alone nowhere.
type solver struct {
	*Subject
	found   []*expr.Expr // by parameter
	unknown uint32
}

// solve finishes a match whose structure fits.
func (s *Subject) solve() (Match, bool) {
	params := s.pattern.Params
	v := solver{Subject: s, found: slices.Clone(s.values[:len(params)])}
	for i, value := range v.found {
		if value == nil {
			v.unknown |= 1 << i
		}
	}
	for v.unknown != 0 {
		if !v.solveOne(true) && !v.solveOne(false) && !v.solvePair() && !v.chooseScale() {
			return Match{}, false
		}
	}
	for _, eq := range s.equations {
		if !s.same(v.at(eq.place.Expr), eq.value) {
			return Match{}, false
		}
	}
	scale := simplify.Div(s.scale, v.at(s.pattern.scale.Expr))
	for _, p := range s.rescaled {
		scale = simplify.Mul(scale, simplify.Pow(p.base, p.exponent))
	}
	return Match{scale, v.found}, true
}

// at returns e with the values found so far, which must cover its parameters.
func (v *solver) at(e *expr.Expr) *expr.Expr {
	v.budget.Spend(2 * e.Size())
	return simplify.SubstAll(e, v.pattern.Params, v.found)
}

func (v *solver) bind(i int, value *expr.Expr) {
	v.found[i] = Compact(v.budget, value)
	v.unknown &^= 1 << i
}

// solveOne solves an equation that has one unknown. Roots are ambiguous, so linear ones go first.
func (v *solver) solveOne(linear bool) bool {
	for _, eq := range v.equations {
		open := eq.place.params & v.unknown
		if bits.OnesCount32(open) != 1 {
			continue
		}
		i := bits.TrailingZeros32(open)
		if value := v.invert(eq.place.Expr, i, eq.value, linear); value != nil {
			v.bind(i, value)
			return true
		}
	}
	return false
}

// invert returns the value of parameter i at which e equals value, or nil.
func (v *solver) invert(e *expr.Expr, i int, value *expr.Expr, linear bool) *expr.Expr {
	param := v.pattern.Params[i]
	switch e.Kind() {
	case expr.Symbol:
		return value
	case expr.Sum:
		if free, rest := simplify.SplitTerms(e, param); rest.Kind() != expr.Sum {
			return v.invert(rest, i, simplify.Sub(value, v.at(free)), linear)
		}
		if c0, c1, ok := algebra.Linear(v.budget, e, param); ok {
			return quotient(simplify.Sub(value, v.at(c0)), v.at(c1))
		}
	case expr.Product:
		if free, rest := simplify.SplitFactors(e, param); rest.Kind() != expr.Product {
			if value = quotient(value, v.at(free)); value != nil {
				return v.invert(rest, i, value, linear)
			}
		}
	case expr.Power:
		if e.Exponent().FreeOf(param) && (!linear || e.Exponent().IsRat(-1, 1)) {
			if value = v.root(value, v.at(e.Exponent())); value != nil {
				return v.invert(e.Base(), i, value, linear)
			}
		}
	}
	return nil
}

func quotient(a, b *expr.Expr) *expr.Expr {
	if b.IsZero() {
		return nil
	}
	return simplify.Div(a, b)
}

// root returns an r with r^n = e, or nil. The writer of x^2+a^2 does not mean x^2-4, so it takes no
// even root of what looks negative.
func (v *solver) root(e, n *expr.Expr) *expr.Expr {
	k, isInt := n.Int()
	switch {
	case n.IsZero() || e.IsZero() && !n.Is(expr.Positive):
		return nil
	case !isInt && e.Exponent().Equal(n):
		return e.Base()
	case !isInt:
		return simplify.Pow(e, simplify.Inv(n))
	case k < 0:
		return v.root(simplify.Inv(e), expr.Int(-k))
	case k == 1 || e.IsZero():
		return e
	case k%2 == 0 && (e.Is(expr.NonPositive) || !e.Is(expr.NonNegative) && simplify.LooksNegative(e)):
		return nil
	}
	return algebra.Root(v.budget, e, k)
}

// solvePair solves two equations that are linear in the same two unknowns, such as a+b and a-b.
func (v *solver) solvePair() bool {
	for at, first := range v.equations {
		open := first.place.params & v.unknown
		if bits.OnesCount32(open) != 2 {
			continue
		}
		i, j := bits.TrailingZeros32(open), bits.Len32(open)-1
		for _, second := range v.equations[at+1:] {
			if second.place.params&v.unknown != open {
				continue
			}
			a, b, e, ok1 := v.row(first, i, j)
			c, d, f, ok2 := v.row(second, i, j)
			if !ok1 || !ok2 {
				continue
			}
			cross := func(p, q, r, s *expr.Expr) *expr.Expr { return simplify.Sub(simplify.Mul(p, q), simplify.Mul(r, s)) }
			if value := quotient(cross(e, d, b, f), cross(a, d, b, c)); value != nil {
				v.bind(i, value)
				return true
			}
		}
	}
	return false
}

// row writes eq as a*p + b*q = c for the parameters p and q at i and j.
func (v *solver) row(eq equation, i, j int) (a, b, c *expr.Expr, ok bool) {
	p, q := v.pattern.Params[i], v.pattern.Params[j]
	rest, a, ok := algebra.Linear(v.budget, eq.place.Expr, p)
	if !ok || a.Has(q) {
		return nil, nil, nil, false
	}
	if rest, b, ok = algebra.Linear(v.budget, rest, q); !ok {
		return nil, nil, nil, false
	}
	return v.at(a), v.at(b), simplify.Sub(eq.value, v.at(rest)), true
}

// chooseScale gives the value 1 to a parameter that is only a factor of the whole pattern.
func (v *solver) chooseScale() bool {
	open := v.pattern.scale.params & v.unknown
	for _, eq := range v.equations {
		open &^= eq.place.params
	}
	if open != 0 {
		v.bind(bits.TrailingZeros32(open), expr.One)
	}
	return open != 0
}
