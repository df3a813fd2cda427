package solve

import (
	"math"
	"math/rand/v2"
	"slices"
	"toi/internal/algebra"
	"toi/internal/approx"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/proviso"
	"toi/internal/simplify"
)

// accepts tells whether a candidate solves e = 0, and notes the conditions under which that is so.
func (s *solver) accepts(c Candidate, e, x *expr.Expr) bool {
	put := func(e *expr.Expr) *expr.Expr { return simplify.At(s.Budget, e, x, c.Value) }
	if !s.isDefined(e, []*expr.Expr{x}, put) {
		return false
	}
	residual := put(e)
	if residual.IsConstant() && s.refutes([]*expr.Expr{residual}, nil) {
		return false
	}
	open, isPossible := s.settle(c.If, put)
	switch {
	case isPossible && open == nil && !c.Tentative:
		return true
	case c.Tentative || residual.IsConstant():
		return s.vanishes(residual)
	case s.IsZero(residual):
		return true
	case isPossible:
		s.open = append(s.open, open...)
		return true
	case !s.refutes([]*expr.Expr{residual}, nil):
		unsolved()
	}
	return false
}

// vanishes tells whether e is 0. If it is not proved to be, it must be seen not to be for most values.
func (s *solver) vanishes(e *expr.Expr) bool {
	if s.IsZero(e) {
		return true
	}
	if z, ok := approx.Value(s.Budget, e, approx.Generic(e)); ok && z.HasZero() && !e.IsConstant() {
		unsolved()
	}
	s.TakeNonZero(e)
	return false
}

// isDefined tells whether e has a value once the unknowns are put in, and notes what must not be 0 for that.
func (s *solver) isDefined(e *expr.Expr, unknowns []*expr.Expr, put func(*expr.Expr) *expr.Expr) bool {
	if defined(func() *expr.Expr { return put(e) }) == nil {
		return false
	}
	return e.Find(func(part *expr.Expr) bool {
		zeros, _ := function.Singular(part)
		if part.Exponent().Is(expr.Negative) {
			zeros = append(zeros, part.Base())
		}
		return slices.ContainsFunc(zeros, func(u *expr.Expr) bool { return slices.ContainsFunc(unknowns, u.Has) && s.vanishes(put(u)) })
	}) == nil
}

// settle puts a solution into conditions. It returns those that stay open, and whether none fails.
func (s *solver) settle(conditions []*expr.Expr, put func(*expr.Expr) *expr.Expr) (open []*expr.Expr, isPossible bool) {
	all := defined(func() *expr.Expr { return put(function.And.Of(append(slices.Clip(conditions), expr.True)...)) })
	if all == nil {
		return nil, false
	}
	if all.Func() != function.And {
		all = expr.ListOf(all)
	}
	for _, condition := range all.Args() {
		for _, part := range append(realness(condition), condition) {
			switch part = s.plainer(part); s.Is(part) {
			case function.No:
				return nil, false
			case function.Unknown:
				open = append(open, part)
			}
		}
	}
	return open, true
}

// realness returns the conditions for the roots and logarithms of parameters in an inequality to be real.
func realness(condition *expr.Expr) (conditions []*expr.Expr) {
	condition.Walk(func(part *expr.Expr) bool {
		switch {
		case part.IsConstant() || proviso.IsException(part):
			return false
		case part.Func() == function.Log:
			conditions = append(conditions, function.Greater.Of(part.Arg(0), expr.Zero))
		case isRadical(part):
			conditions = append(conditions, atLeast(part.Base(), expr.Zero))
		}
		return true
	})
	return conditions
}

// plainer words a comparison without the factors whose sign is known.
func (s *solver) plainer(condition *expr.Expr) *expr.Expr {
	op := condition.Func()
	if op == nil || op.Notation != expr.Relation {
		return proviso.Reworded(s.Oracle, condition)
	}
	factors := slices.Clone(algebra.Factor(s.Budget, s.Facts.Refine(simplify.Sub(condition.Arg(0), condition.Arg(1)))).Factors())
	for i, factor := range factors {
		switch n, _ := factor.Exponent().Int(); {
		case s.Facts.Traits(factor).Has(expr.NonNegative) && s.IsNonZero(factor):
			factors[i] = expr.One
		case s.Facts.Traits(factor).Has(expr.Negative):
			factors[i] = expr.MinusOne
		case factor.Func() == function.Log:
			factors[i] = simplify.Sub(factor.Arg(0), expr.One)
		case n%2 != 0 && factor.Is(expr.Real):
			factors[i] = factor.Base()
		}
	}
	return proviso.Reworded(s.Oracle, op.Of(simplify.Mul(factors...), expr.Zero))
}

// refutes reports whether a residual is seen not to be 0 at values that the facts and the conditions
// allow, or whether the conditions seem to allow none.
func (s *solver) refutes(residuals, conditions []*expr.Expr) bool {
	const draws, enough = 200, 4
	all := slices.Concat(conditions, s.Facts.List())
	parameters := expr.Variables(slices.Concat(residuals, all)...)
	random, tested := rand.New(rand.NewPCG(1, 1)), 0
	for range draws {
		point, values := approx.Point{}, make([]*expr.Expr, len(parameters))
		for i, v := range parameters {
			value := s.draw(random, v)
			point[v.Name()], values[i] = complex(value, 0), expr.Rat(number.FromFloat(value))
		}
		if slices.ContainsFunc(all, func(condition *expr.Expr) bool {
			condition = defined(func() *expr.Expr { return proviso.Reworded(s.Oracle, simplify.SubstAll(condition, parameters, values)) })
			return condition == nil || decide.Is(s.Budget, nil, condition) == function.No
		}) {
			continue
		}
		for _, residual := range residuals {
			if z, ok := approx.Value(s.Budget, residual, point); ok && !z.HasZero() {
				return true
			}
		}
		if tested++; tested == enough || parameters == nil {
			break
		}
	}
	return tested == 0 && conditions != nil
}

// draw returns a short binary fraction within the bounds that the facts set to v.
func (s *solver) draw(random *rand.Rand, v *expr.Expr) float64 {
	const reach, grain = 4, 1 << 12
	lo, hi := s.Facts.Bounds(v)
	lo, hi = max(lo, min(hi, reach)-2*reach), min(hi, max(lo, -reach)+2*reach)
	value := lo + (hi-lo)*random.Float64()
	if s.Facts.IsInteger(v) {
		return math.Round(value)
	}
	return math.Round(value*grain) / grain
}
