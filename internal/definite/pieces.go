package definite

import (
	"toi/internal/definite/breaks"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// byPieces cuts the range where an abs or the like changes its formula.
func (s *solver) byPieces(q integral) *expr.Expr {
	v := s.survey(q)
	if q.f.Find(func(e *expr.Expr) bool { return breaks.IsPiecewise(e) && e.Has(q.X) }) == nil || !v.isMapped() || s.isSmooth(q.f, q.Range) {
		return nil
	}
	var pieces []integral
	cuts := v.cuts(q)
	for i, cut := range cuts[1:] {
		piece := q.between(cuts[i], cut)
		pieces = append(pieces, piece.of(piece.Resolve(s.oracle(), q.f)))
	}
	return s.total(pieces...)
}

// withSteps writes each "if" that holds x by unit steps, and a max or min of many arguments by abs.
func withSteps(e, x *expr.Expr) *expr.Expr {
	return simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		if f := part.Func(); (f == function.Max || f == function.Min) && len(part.Args()) > 2 && part.Has(x) {
			first, rest := part.Arg(0), withSteps(f.Of(part.Args()[1:]...), x)
			gap := function.Abs.Of(simplify.Sub(first, rest))
			if f == function.Min {
				gap = simplify.Neg(gap)
			}
			return simplify.Mul(expr.Half, simplify.Add(first, rest, gap))
		}
		if part.Func() != function.If || part.FreeOf(x) {
			return part
		}
		args := part.Args()
		value := args[len(args)-1]
		for i := len(args) - 3; i >= 0; i -= 2 {
			yes, no := indicators(args[i])
			if yes == nil {
				return part
			}
			value = simplify.Add(simplify.Mul(yes, args[i+1]), simplify.Mul(no, value))
		}
		return value
	})
}

// indicators returns what is 1 where a condition holds and else 0, and the opposite; or nil.
func indicators(condition *expr.Expr) (yes, no *expr.Expr) {
	switch f := condition.Func(); f {
	case function.Greater, function.GreaterEqual, function.Less, function.LessEqual:
		u := simplify.Sub(condition.Arg(0), condition.Arg(1))
		if f == function.Less || f == function.LessEqual {
			u = simplify.Neg(u)
		}
		if f == function.Greater || f == function.Less {
			return function.UnitStep.Of(u), simplify.Sub(expr.One, function.UnitStep.Of(u))
		}
		no = function.UnitStep.Of(simplify.Neg(u))
		return simplify.Sub(expr.One, no), no
	case function.And, function.Or:
		all, none := expr.One, expr.One
		for _, part := range condition.Args() {
			if yes, no = indicators(part); yes == nil {
				return nil, nil
			}
			all, none = simplify.Mul(all, yes), simplify.Mul(none, no)
		}
		if f == function.And {
			return all, simplify.Sub(expr.One, all)
		}
		return simplify.Sub(expr.One, none), none
	}
	return nil, nil
}
