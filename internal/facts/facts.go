// Package facts holds what the user has assumed about parameters, and draws conclusions from it.
//
// Signs come from three sources: the form of an expression, ranges of values carried up through
// sums, products and powers, and Fourier-Motzkin elimination on the assumed inequalities. All three
// are sound; none is complete.
package facts

import (
	"slices"
	"sync"

	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/simplify"
)

// A Set is an immutable list of facts. The nil Set is empty.
type Set struct {
	facts []*expr.Expr // comparisons, and integerp, evenp or oddp of a variable
	signs []*signed    // the comparisons among them, but for bounds that later ones have tightened

	mutex  sync.Mutex
	traits expr.Map[expr.Traits] // those worked out lately
}

// signed is a comparison, read as "g has this sign".
type signed struct {
	g     *expr.Expr
	sign  expr.Traits
	atoms []*expr.Expr // the terms of g that are no numbers, less their coefficients
}

// tightens reports whether c says all that d does, as x > 2 does of x > 1.
func (c *signed) tightens(d *signed) bool {
	isBound := func(b *signed) bool { return b.sign.Has(expr.NonNegative) && b.sign != zero && b.g.Is(expr.Real) }
	if !slices.EqualFunc(c.atoms, d.atoms, (*expr.Expr).Equal) || !isBound(c) || !isBound(d) {
		return false
	}
	gap := simplify.Add(d.g, scaleTerms(c.g, expr.MinusOne))
	return gap.IsNumeric() && gap.Is(expr.Positive)
}

// plus returns s and a fact.
func (s *Set) plus(fact *expr.Expr) *Set {
	larger := &Set{facts: append(slices.Clip(s.List()), fact), signs: slices.Clip(s.comparisons())}
	if g, sign, ok := comparison(fact); ok {
		added := &signed{g, sign, atomsOf(g)}
		if at := slices.IndexFunc(larger.signs, added.tightens); at >= 0 {
			larger.signs = slices.Concat(larger.signs[:at], larger.signs[at+1:])
		}
		larger.signs = append(larger.signs, added)
	}
	return larger
}

func (s *Set) comparisons() []*signed {
	if s == nil {
		return nil
	}
	return s.signs
}

// Outcome tells what became of a fact offered to [Set.With].
type Outcome uint8

// The outcomes.
const (
	Added Outcome = iota
	Redundant
	Inconsistent
)

// List returns the facts in the order in which they were added. A declaration appears as
// integerp(n), evenp(n) or oddp(n). The slice must not be changed.
func (s *Set) List() []*expr.Expr {
	if s == nil {
		return nil
	}
	return s.facts
}

// With returns s and one more fact: a comparison; integerp, evenp, oddp or not integerp of a
// variable; or a conjunction of these. Unless the outcome is [Added], it returns s.
func (s *Set) With(fact *expr.Expr) (*Set, Outcome) {
	if fact.Func() == function.And {
		return s.withAll(fact.Args())
	}
	if _, _, isComparison := comparison(fact); !isComparison && !isDeclaration(fact) && fact != expr.True && fact != expr.False {
		fail.With(fail.Input, "a fact must be a comparison such as a > 0, equal(a, b) or notequal(n, -1)")
	}
	if s.bringsVariable(fact) {
		return s.plus(fact), Added
	}
	switch s.Is(fact) {
	case function.Yes:
		return s, Redundant
	case function.No:
		return s, Inconsistent
	}
	return s.plus(fact), Added
}

// bringsVariable reports whether a fact compares real values and has a term in a variable of which nothing
// else speaks. It can then be either true or false, which spares the reasoning.
func (s *Set) bringsVariable(fact *expr.Expr) bool {
	g, _, ok := comparison(fact)
	if !ok || !g.Is(expr.Real) {
		return false
	}
	atoms := atomsOf(g)
	return slices.ContainsFunc(atoms, func(v *expr.Expr) bool {
		holds := func(e *expr.Expr) bool { return e != v && e.Has(v) }
		return v.IsVariable() && v.Traits() == expr.Real && !slices.ContainsFunc(atoms, holds) && !slices.ContainsFunc(s.List(), holds)
	})
}

func (s *Set) withAll(facts []*expr.Expr) (*Set, Outcome) {
	larger, outcome := s, Redundant
	for _, fact := range facts {
		var next Outcome
		if larger, next = larger.With(fact); next == Inconsistent {
			return s, Inconsistent
		}
		outcome = min(outcome, next)
	}
	return larger, outcome
}

func isDeclaration(fact *expr.Expr) bool {
	if fact.Func() == function.Not && fact.Arg(0).Func() == function.Integerp {
		fact = fact.Arg(0)
	}
	f := fact.Func()
	return (f == function.Integerp || f == function.Evenp || f == function.Oddp) && fact.Arg(0).IsVariable()
}

// Without returns s less the given fact, however that was spelt: a > b removes b < a.
func (s *Set) Without(fact *expr.Expr) *Set {
	g, sign, isComparison := comparison(fact)
	return s.without(func(known *expr.Expr) bool {
		h, knownSign, ok := comparison(known)
		return known.Equal(fact) || isComparison && ok && sign == knownSign && g.Equal(h)
	})
}

// WithoutSymbol returns s less every fact that speaks of the variable v.
func (s *Set) WithoutSymbol(v *expr.Expr) *Set {
	return s.without(func(fact *expr.Expr) bool { return fact.Has(v) })
}

func (s *Set) without(drop func(*expr.Expr) bool) (kept *Set) {
	for _, fact := range s.List() {
		if !drop(fact) {
			kept = kept.plus(fact)
		}
	}
	return kept
}

// zero is the traits of the number 0.
const zero = expr.NonNegative | expr.NonPositive

// comparison reads a fact as "g has these traits".
func comparison(fact *expr.Expr) (g *expr.Expr, sign expr.Traits, ok bool) {
	switch fact.Func() {
	case function.Greater, function.Less:
		sign = expr.Positive
	case function.GreaterEqual, function.LessEqual:
		sign = expr.NonNegative
	case function.Equal, function.Equals:
		sign = zero
	case function.NotEqual, function.NotEquals:
		sign = expr.NonZero
	default:
		return nil, 0, false
	}
	g = simplify.Sub(fact.Arg(0), fact.Arg(1))
	unordered := sign == zero || sign == expr.NonZero
	if fact.Func() == function.Less || fact.Func() == function.LessEqual || unordered && simplify.LooksNegative(g) {
		g = simplify.Neg(g)
	}
	return g, sign, true
}

// Is returns the truth of a condition.
func (s *Set) Is(condition *expr.Expr) function.Truth {
	if slices.ContainsFunc(s.List(), condition.Equal) {
		return function.Yes
	}
	switch condition.Func() {
	case function.And, function.Or:
		return function.Connect(condition, s.Is)
	case function.Not:
		return -s.Is(condition.Arg(0))
	case function.Integerp, function.Evenp, function.Oddp:
		if s.declared(function.Not.Of(function.Integerp.Of(condition.Arg(0)))) {
			return function.No
		}
		condition = s.withParities(condition)
	}
	return function.Decide(condition, s.Traits)
}

func (s *Set) declared(fact *expr.Expr) bool { return slices.ContainsFunc(s.List(), fact.Equal) }

// withParities writes each variable declared even as 2*k, and each declared odd as 2*k+1.
func (s *Set) withParities(e *expr.Expr) *expr.Expr {
	for _, fact := range s.List() {
		if f := fact.Func(); (f == function.Evenp || f == function.Oddp) && e.Has(fact.Arg(0)) {
			value := simplify.Mul(expr.Two, expr.Fresh(expr.Integer, e))
			if f == function.Oddp {
				value = simplify.Add(value, expr.One)
			}
			e = simplify.Expand(nil, simplify.Subst(e, fact.Arg(0), value))
		}
	}
	return e
}

// IsInteger reports whether the variable v was declared an integer, even or odd.
func (s *Set) IsInteger(v *expr.Expr) bool {
	return slices.ContainsFunc(s.List(), func(fact *expr.Expr) bool {
		return fact.Func() != function.Not && isDeclaration(fact) && fact.Arg(0).Equal(v)
	})
}

// concerns reports whether some fact shares a variable with e.
func (s *Set) concerns(e *expr.Expr) bool {
	return slices.ContainsFunc(s.List(), e.MayShareVariable)
}
