package facts

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/simplify"
)

// maxInequalities stops an elimination that has begun to explode.
const maxInequalities = 256

// An inequality says that row[0] + row[1]*atom1 + row[2]*atom2 + ... is positive or, unless strict, zero.
type inequality struct {
	row    []number.Rat
	strict bool
}

func (q inequality) at(i int) number.Rat {
	if i < len(q.row) {
		return q.row[i]
	}
	return number.Zero
}

// A system is a list of inequalities that are linear in its atoms: the terms, less their coefficients.
type system struct {
	atoms        []*expr.Expr // atoms[0] is 1
	inequalities []inequality
}

// inequality reads g > 0 or g >= 0.
func (sys *system) inequality(g *expr.Expr, strict bool) inequality {
	q := inequality{strict: strict}
	for _, term := range g.Terms() {
		c := term.Coefficient().Exact()
		atom := simplify.WithoutCoefficient(term)
		i := slices.IndexFunc(sys.atoms, atom.Equal)
		if i < 0 {
			i, sys.atoms = len(sys.atoms), append(sys.atoms, atom)
		}
		q.row = append(q.row, make([]number.Rat, max(0, i+1-len(q.row)))...)
		q.row[i] = c
	}
	return q
}

func (sys *system) sharesAtom(g *expr.Expr) bool {
	return slices.ContainsFunc(g.Terms(), func(term *expr.Expr) bool {
		return slices.ContainsFunc(sys.atoms[1:], func(atom *expr.Expr) bool {
			return slices.EqualFunc(atom.SymbolicFactors(), term.SymbolicFactors(), (*expr.Expr).Equal)
		})
	})
}

func (sys *system) assume(g *expr.Expr, strict bool) {
	sys.inequalities = append(sys.inequalities, sys.inequality(g, strict))
}

// contradicts reports whether the system and one more inequality have no common solution.
func (sys *system) contradicts(extra inequality) bool {
	rest := append(slices.Clone(sys.inequalities), extra)
	for i := len(sys.atoms) - 1; i > 0 && len(rest) <= maxInequalities; i-- {
		rest = eliminate(rest, i)
	}
	return slices.ContainsFunc(rest, func(q inequality) bool {
		isConstant := !slices.ContainsFunc(q.row[min(1, len(q.row)):], func(c number.Rat) bool { return !c.IsZero() })
		return isConstant && (q.at(0).Sign() < 0 || q.strict && q.at(0).IsZero())
	})
}

// eliminate removes the last atom, i, by adding each lower bound on it to each upper bound.
func eliminate(inequalities []inequality, i int) []inequality {
	var rest []inequality
	for _, p := range inequalities {
		if p.at(i).IsZero() {
			rest = withInequality(rest, inequality{p.row[:min(i, len(p.row))], p.strict})
		}
		for _, q := range inequalities {
			if p.at(i).Sign() > 0 && q.at(i).Sign() < 0 {
				sum := inequality{make([]number.Rat, i), p.strict || q.strict}
				for j := range i {
					sum.row[j] = p.at(j).Div(p.at(i)).Sub(q.at(j).Div(q.at(i)))
				}
				rest = withInequality(rest, sum)
			}
		}
	}
	return rest
}

// withInequality adds q to a list, in which only the strongest is kept of those that differ in their constants.
func withInequality(list []inequality, q inequality) []inequality {
	at := slices.IndexFunc(list, func(p inequality) bool {
		for j := max(len(p.row), len(q.row)) - 1; j > 0; j-- {
			if !p.at(j).Equal(q.at(j)) {
				return false
			}
		}
		return true
	})
	if at < 0 {
		return append(list, q)
	}
	if c := q.at(0).Cmp(list[at].at(0)); c < 0 || c == 0 && q.strict {
		list[at] = q
	}
	return list
}

// bySystem finds the sign of a real e from the facts and from the ranges of its terms.
func (s *Set) bySystem(e *expr.Expr) (t expr.Traits) {
	sys := &system{atoms: []*expr.Expr{expr.One}}
	below, above := sys.inequality(simplify.Neg(e), false), sys.inequality(e, false)
	// Only facts that are linked to e by common atoms can bear on it.
	for rest := slices.Clone(s.comparisons()); ; {
		at := slices.IndexFunc(rest, func(fact signed) bool { return fact.sign.Has(expr.NonNegative) && sys.sharesAtom(fact.g) })
		if at < 0 {
			break
		}
		sys.assume(rest[at].g, rest[at].sign == expr.Positive)
		if rest[at].sign == zero {
			sys.assume(simplify.Neg(rest[at].g), false)
		}
		rest = slices.Delete(rest, at, at+1)
	}
	for _, atom := range sys.atoms[1:] {
		r := s.span(atom)
		if atom.Kind() != expr.Symbol && atom.Size() < e.Size() {
			r = r.restrict(s.Traits(atom))
		}
		if !r.lo.infinite {
			sys.assume(simplify.Sub(atom, expr.Rat(r.lo.value)), r.lo.open)
		}
		if !r.hi.infinite {
			sys.assume(simplify.Sub(expr.Rat(r.hi.value), atom), r.hi.open)
		}
	}
	return sys.excludes(below) | opposite(sys.excludes(above))
}

// excludes returns Positive if g <= 0 is impossible and NonNegative if g < 0 is, given -g >= 0.
func (sys *system) excludes(q inequality) expr.Traits {
	switch {
	case len(sys.inequalities) == 0 || !sys.contradicts(inequality{q.row, true}):
		return 0
	case sys.contradicts(q):
		return expr.Positive
	}
	return expr.NonNegative
}
