package facts

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/simplify"
)

// maxInequalities stops an elimination that has begun to explode: it may have so many more than it began with.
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
	atoms        []*expr.Expr  // atoms[0] is 1
	places       expr.Map[int] // of the others among them
	inequalities []inequality
}

// inequality reads g > 0 or g >= 0.
func (sys *system) inequality(g *expr.Expr, strict bool) inequality {
	q := inequality{strict: strict}
	for _, term := range g.Terms() {
		c := term.Coefficient().Exact()
		atom := simplify.WithoutCoefficient(term)
		i, known := sys.places.Get(atom)
		if !known && !atom.IsOne() {
			i, sys.atoms = len(sys.atoms), append(sys.atoms, atom)
			sys.places.Set(atom, i)
		}
		q.row = append(q.row, make([]number.Rat, max(0, i+1-len(q.row)))...)
		q.row[i] = c
	}
	return q
}

func (sys *system) has(atom *expr.Expr) bool {
	_, known := sys.places.Get(atom)
	return known
}

func atomsOf(g *expr.Expr) (atoms []*expr.Expr) {
	for _, term := range g.Terms() {
		if !term.IsNumeric() {
			atoms = append(atoms, simplify.WithoutCoefficient(term))
		}
	}
	return atoms
}

// isUnbounded reports whether a term is a multiple of a variable that no inequality would hold.
func (s *Set) isUnbounded(term *expr.Expr) bool {
	factors := term.SymbolicFactors()
	if len(factors) > 1 && (s.bounds(term) || hasSide(term)) {
		return false
	}
	return slices.ContainsFunc(factors, func(v *expr.Expr) bool {
		return v.IsVariable() && !hasSide(v) &&
			!slices.ContainsFunc(factors, func(f *expr.Expr) bool { return f != v && f.Has(v) }) &&
			!slices.ContainsFunc(s.comparisons(), func(fact *signed) bool {
				return fact.sign.Has(expr.NonNegative) && slices.ContainsFunc(fact.atoms, v.Equal)
			})
	})
}

func hasSide(e *expr.Expr) bool { return e.Is(expr.NonNegative) || e.Is(expr.NonPositive) }

// bounds reports whether some fact other than an inequation shares a variable with e.
func (s *Set) bounds(e *expr.Expr) bool {
	return slices.ContainsFunc(s.List(), func(fact *expr.Expr) bool {
		return e.MayShareVariable(fact) && fact.Func() != function.NotEquals && fact.Func() != function.NotEqual
	})
}

func (sys *system) assume(g *expr.Expr, strict bool) {
	sys.inequalities = append(sys.inequalities, sys.inequality(g, strict))
}

// contradicts reports whether the system and one more inequality have no common solution.
func (sys *system) contradicts(extra inequality) bool {
	rest := append(slices.Clone(sys.inequalities), extra)
	for i := len(sys.atoms) - 1; i > 0 && len(rest) <= len(sys.inequalities)+maxInequalities; i-- {
		rest = eliminate(rest, i)
	}
	return slices.ContainsFunc(rest, func(q inequality) bool {
		isConstant := !slices.ContainsFunc(q.row[min(1, len(q.row)):], func(c number.Rat) bool { return !c.IsZero() })
		return isConstant && (q.at(0).Sign() < 0 || q.strict && q.at(0).IsZero())
	})
}

// eliminate removes the last atom, i, by adding each lower bound on it to each upper bound.
func eliminate(inequalities []inequality, i int) []inequality {
	var rest, lower, upper []inequality
	for _, p := range inequalities {
		switch p.at(i).Sign() {
		case 0:
			rest = append(rest, inequality{p.row[:min(i, len(p.row))], p.strict})
		case 1:
			lower = append(lower, p)
		default:
			upper = append(upper, p)
		}
	}
	for _, p := range lower {
		for _, q := range upper {
			sum := inequality{make([]number.Rat, i), p.strict || q.strict}
			for j := range i {
				sum.row[j] = p.at(j).Div(p.at(i)).Sub(q.at(j).Div(q.at(i)))
			}
			if rest = withInequality(rest, sum); len(rest) > len(inequalities)+maxInequalities {
				return rest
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
	switch {
	case slices.ContainsFunc(e.Terms(), s.isUnbounded):
		return 0
	case !s.links(e):
		return s.bySpans(e)
	}
	sys := &system{atoms: []*expr.Expr{expr.One}}
	below, above := sys.inequality(simplify.Neg(e), false), sys.inequality(e, false)
	// Only facts that are linked to e by common atoms can bear on it.
	for rest := slices.Clone(s.comparisons()); ; {
		at := slices.IndexFunc(rest, func(fact *signed) bool {
			return fact.sign.Has(expr.NonNegative) && slices.ContainsFunc(fact.atoms, sys.has)
		})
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
		r := s.atomSpan(atom, e)
		if !r.lo.infinite {
			sys.assume(simplify.Sub(atom, expr.Rat(r.lo.value)), r.lo.open)
		}
		if !r.hi.infinite {
			sys.assume(simplify.Sub(expr.Rat(r.hi.value), atom), r.hi.open)
		}
	}
	return sys.excludes(below) | opposite(sys.excludes(above))
}

// links reports whether some inequality has an atom of e.
func (s *Set) links(e *expr.Expr) bool {
	return slices.ContainsFunc(s.comparisons(), func(fact *signed) bool {
		return fact.sign.Has(expr.NonNegative) && slices.ContainsFunc(fact.atoms, func(atom *expr.Expr) bool {
			return slices.ContainsFunc(e.Terms(), func(term *expr.Expr) bool { return expr.CompareTerms(term, atom) == 0 })
		})
	})
}

// bySpans is bySystem where no inequality links the atoms of e, so that their ranges add up.
func (s *Set) bySpans(e *expr.Expr) expr.Traits {
	sum := closed(number.Zero, number.Zero)
	for _, term := range e.Terms() {
		c := term.Coefficient().Exact()
		r := s.atomSpan(simplify.WithoutCoefficient(term), e).mul(closed(c, c))
		if sum = (span{sum.lo.add(r.lo), sum.hi.add(r.hi)}); sum.lo.infinite && sum.hi.infinite {
			return 0
		}
	}
	return sum.lo.side(1) | opposite(sum.hi.side(-1))
}

// atomSpan returns the range of an atom of e.
func (s *Set) atomSpan(atom, e *expr.Expr) span {
	if atom.Kind() != expr.Symbol && atom.Size() < e.Size() {
		return s.span(atom).restrict(s.Traits(atom))
	}
	return s.span(atom)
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
