// Package solve solves equations exactly: linear systems by elimination, polynomials by factoring and
// radicals, and one unknown under invertible functions. Each solution is put back into the equations.
package solve

import (
	"math"
	"slices"
	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/proviso"
	"toi/internal/simplify"
)

// An Answer holds the solutions of a system.
type Answer struct {
	// Solutions has a value for each unknown. One that is left free is its own value.
	Solutions [][]*expr.Expr
	// Provided are the conditions on the parameters under which these are the solutions.
	Provided []*expr.Expr
	// IsPartial says that there may be others: on other branches of an inverse function, or where the
	// equations do not hold.
	IsPartial bool
}

// System returns the values of the unknowns, which are variables, at which all the expressions are 0 and
// the given conditions hold. It reports false if it cannot find them.
func System(o decide.Oracle, equations, unknowns, given []*expr.Expr) (answer Answer, ok bool) {
	o = o.Closed()
	for _, x := range unknowns {
		o.Facts = o.Facts.WithoutSymbol(x)
	}
	o.Generic = new([]*expr.Expr)
	s := &solver{plane: plane{Oracle: o}}
	o.Budget.Share(budget.Command, func() {
		ok = fail.Tolerate(func() { answer = s.answer(equations, unknowns, given) }, fail.Undefined) == nil
	})
	return answer, ok
}

// A solver collects the conditions that its steps rest on.
type solver struct {
	plane
	open []*expr.Expr
}

func (s *solver) answer(equations, unknowns, given []*expr.Expr) (a Answer) {
	var residuals []*expr.Expr
	for _, values := range s.system(equations, unknowns) {
		put := func(e *expr.Expr) *expr.Expr { return simplify.AtAll(s.Budget, e, unknowns, values) }
		all := expr.ListOf(equations...)
		isKnown := func(known []*expr.Expr) bool { return slices.EqualFunc(known, values, s.areEqual) }
		if !s.isDefined(all, unknowns, put) || slices.ContainsFunc(a.Solutions, isKnown) {
			continue
		}
		open, isPossible := s.settle(given, put)
		if !isPossible {
			s.isPartial = true
			continue
		}
		a.Solutions, s.open = append(a.Solutions, values), append(s.open, open...)
		residuals = append(residuals, put(all).Args()...)
	}
	if a.IsPartial = s.isPartial; a.IsPartial && a.Solutions == nil {
		unsolved()
	}
	a.Provided = s.provisos(expr.ListOf(equations...), a.Solutions, unknowns)
	if s.refutes(residuals, s.open) {
		unsolved()
	}
	return a
}

func (s *solver) areEqual(a, b *expr.Expr) bool {
	difference := simplify.Sub(a, b)
	if z, ok := approx.Rough(s.Budget, difference, approx.Generic(difference)); ok && !z.HasZero() {
		return false
	}
	return decide.Zero(s.Budget, s.Facts, difference) == function.Yes
}

func (s *solver) provisos(equations *expr.Expr, solutions [][]*expr.Expr, unknowns []*expr.Expr) []*expr.Expr {
	o := s.Assuming(proviso.Relations(s.open)...)
	exceptions := proviso.OfValue(o, expr.ListOf(slices.Concat(solutions...)...), *s.Generic)
	// No mention is needed of a value of a free unknown, or of one at which the equations have no meaning.
	exceptions = slices.DeleteFunc(exceptions, func(c *expr.Expr) bool {
		return slices.ContainsFunc(unknowns, c.Has) || c.Func() == function.NotEquals && c.Arg(0).IsVariable() &&
			defined(func() *expr.Expr { return simplify.Subst(equations, c.Arg(0), c.Arg(1)) }) == nil
	})
	return proviso.WithoutRedundant(s.Oracle, slices.Concat(s.open, exceptions))
}

// roots returns the checked solutions of e = 0, which is not an identity.
func (s *solver) roots(e, x *expr.Expr) (roots []*expr.Expr) {
	// The unknown is complex, unless a function such as abs would then allow whole curves of solutions.
	z := expr.ComplexSym(x.Name())
	isReal := e.Find(func(part *expr.Expr) bool { return part.Func() != nil && part.Func().Along != nil && part.Has(x) }) != nil
	if isReal {
		z = x
	}
	e = simplify.Subst(e, x, z)
	var candidates []Candidate
	Invert(s.Oracle, &s.plane, e, z, func(c Candidate) { candidates = append(candidates, c) })
	for _, c := range candidates {
		c.Value = s.short(c.Value)
		if (!isReal || !c.Value.IsConstant() || s.IsReal(c.Value)) && s.accepts(c, e, z) {
			roots = append(roots, c.Value)
		}
	}
	if !s.isAngular {
		s.sort(roots)
	}
	return roots
}

// maxShortened is the size of the largest value of which other forms are tried.
const maxShortened = 150

// short returns a value in the shortest of a few forms.
func (s *solver) short(e *expr.Expr) *expr.Expr {
	e = decide.WithRationals(s.Budget, simplify.Transform(s.Facts.Refine(e), func(part *expr.Expr) *expr.Expr {
		if part.Func() == function.Log && s.Facts.Traits(part.Arg(0)).Has(expr.Negative) {
			return simplify.Add(function.Log.Of(simplify.Neg(part.Arg(0))), simplify.Mul(expr.I, expr.Pi))
		}
		return part
	}))
	if e.Size() > maxShortened && e.Find(isRadical) != nil {
		return e
	}
	if trigform.Occurs(e) && e.Size() <= maxShortened {
		e = algebra.Smallest(e, trigform.Simplify(s.Budget, e))
	}
	return algebra.Smallest(e, s.Facts.Refine(algebra.Together(s.Budget, e)))
}

func isRadical(e *expr.Expr) bool { return !e.Exponent().Is(expr.Integer) }

// sort puts the real roots last and in increasing order, as they are for some positive parameters.
func (s *solver) sort(roots []*expr.Expr) {
	var places expr.Map[complex128]
	for _, root := range roots {
		z, _ := approx.Value(s.Budget, root, approx.Generic(root))
		places.Set(root, complex128(complex64(z.Mid))) // rounded, so that conjugates tie in their real parts
	}
	key := func(root *expr.Expr) []float64 {
		z, _ := places.Get(root)
		if math.Abs(imag(z)) <= 1e-9*math.Abs(real(z)) {
			return []float64{1, real(z)}
		}
		return []float64{0, real(z), imag(z)}
	}
	slices.SortStableFunc(roots, func(a, b *expr.Expr) int { return slices.Compare(key(a), key(b)) })
}
