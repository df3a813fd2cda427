package solve

import (
	"slices"
	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/simplify"
)

// system returns the values of the unknowns at which the equations may all be 0, removing one at a time.
func (s *solver) system(equations, unknowns []*expr.Expr) (solutions [][]*expr.Expr) {
	var live []*expr.Expr
	for _, e := range equations {
		s.Budget.Spend(10 * e.Size())
		switch {
		case !slices.ContainsFunc(unknowns, e.Has):
			if !s.vanishes(e) {
				return nil
			}
		case !s.IsZero(e):
			live = append(live, e)
		}
	}
	if live == nil {
		return [][]*expr.Expr{unknowns}
	}
	if AreLinear(s.Budget, live, unknowns) {
		return s.linear(live, unknowns)
	}
	slices.SortStableFunc(live, func(e, f *expr.Expr) int { return e.Size() - f.Size() })
	for i, e := range live {
		if x := s.easiest(e, unknowns); x != nil {
			return s.substituting(e, x, without(live, i), unknowns)
		}
	}
	for i, e := range live {
		if factors := s.factors(e, unknowns); len(factors) > 1 {
			for _, factor := range factors {
				solutions = append(solutions, s.system(append(without(live, i), factor), unknowns)...)
			}
			return solutions
		}
	}
	return s.eliminating(live, unknowns)
}

func without(items []*expr.Expr, i int) []*expr.Expr {
	return slices.Delete(slices.Clone(items), i, i+1)
}

// easiest returns the only unknown in e, or else one in which it is linear with a fixed slope, or nil.
func (s *solver) easiest(e *expr.Expr, unknowns []*expr.Expr) *expr.Expr {
	for i, x := range unknowns {
		if !slices.ContainsFunc(without(unknowns, i), e.Has) {
			return x
		}
		if _, slope, ok := algebra.Linear(s.Budget, e, x); ok && !slices.ContainsFunc(unknowns, slope.Has) {
			return x
		}
	}
	return nil
}

// substituting solves e = 0 for x, and then the other equations for each of its values.
func (s *solver) substituting(e, x *expr.Expr, others, unknowns []*expr.Expr) (solutions [][]*expr.Expr) {
	at := slices.IndexFunc(unknowns, x.Equal)
	rest := without(unknowns, at)
	for _, root := range s.roots(e, x) {
		reduced := defined(func() *expr.Expr { return simplify.At(s.Budget, expr.ListOf(others...), x, root) })
		if reduced == nil {
			continue
		}
		for _, values := range s.system(reduced.Args(), rest) {
			if value := defined(func() *expr.Expr { return simplify.AtAll(s.Budget, root, rest, values) }); value != nil {
				solutions = append(solutions, slices.Insert(slices.Clone(values), at, s.short(value)))
			}
		}
	}
	return solutions
}

// factors returns those of the numerator of e that hold an unknown.
func (s *solver) factors(e *expr.Expr, unknowns []*expr.Expr) (factors []*expr.Expr) {
	numerator, _ := simplify.Fraction(algebra.Factor(s.Budget, e))
	for _, factor := range numerator.Factors() {
		switch {
		case !slices.ContainsFunc(unknowns, factor.Has):
			s.TakeNonZero(factor)
		case factor.Is(expr.Positive) && factor.Base().IsConstant():
		case factor.Exponent().Is(expr.Positive):
			factors = append(factors, factor.Base())
		default:
			factors = append(factors, factor)
		}
	}
	return factors
}

// eliminating removes by resultants an unknown in which the equations are polynomials. Each solution for
// the others is put into the equations, which then give that unknown.
func (s *solver) eliminating(equations, unknowns []*expr.Expr) (solutions [][]*expr.Expr) {
	for i, e := range equations {
		equations[i] = simplify.Mul(s.factors(e, unknowns)...)
	}
	for at, x := range unknowns {
		with := slices.DeleteFunc(slices.Clone(equations), func(e *expr.Expr) bool { return e.FreeOf(x) })
		if len(with) < 2 || slices.ContainsFunc(with, func(e *expr.Expr) bool { return !algebra.IsPolynomial(e, x) }) {
			continue
		}
		reduced, rest := slices.DeleteFunc(slices.Clone(equations), func(e *expr.Expr) bool { return e.Has(x) }), without(unknowns, at)
		for _, e := range with[1:] {
			reduced = append(reduced, algebra.Resultant(s.Budget, with[0], e, x))
		}
		for _, values := range s.system(reduced, rest) {
			if slices.ContainsFunc(rest, expr.ListOf(values...).Has) {
				unsolved()
			}
			for _, value := range s.system(simplify.AtAll(s.Budget, expr.ListOf(with...), rest, values).Args(), unknowns[at:at+1]) {
				solutions = append(solutions, slices.Insert(slices.Clone(values), at, value[0]))
			}
		}
		return solutions
	}
	unsolved()
	return nil
}
