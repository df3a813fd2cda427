package function

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/simplify"
)

// WithSteps writes each "if" that holds x by unit steps, round by floor, and a max or min of many
// arguments by abs.
func WithSteps(e, x *expr.Expr) *expr.Expr {
	return simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		if f := part.Func(); (f == Max || f == Min) && len(part.Args()) > 2 && part.Has(x) {
			at := slices.IndexFunc(part.Args(), func(arg *expr.Expr) bool { return arg.Has(x) })
			first, rest := part.Arg(at), WithSteps(f.Of(slices.Delete(slices.Clone(part.Args()), at, at+1)...), x)
			gap := Abs.Of(sub(first, rest))
			if f == Min {
				gap = neg(gap)
			}
			return mul(expr.Half, add(first, rest, gap))
		}
		if part.Func() == Round && part.Has(x) && part.Arg(0).Find(func(u *expr.Expr) bool { return u.Kind() == expr.Call && u.Has(x) }) == nil {
			return Floor.Of(add(part.Arg(0), expr.Half)) // the ties are single points
		}
		if part.Func() != If || part.FreeOf(x) {
			return part
		}
		args := part.Args()
		value := args[len(args)-1]
		for i := len(args) - 3; i >= 0; i -= 2 {
			yes, no := indicators(args[i])
			if yes == nil {
				return part
			}
			value = add(mul(yes, args[i+1]), mul(no, value))
		}
		return value
	})
}

// indicators returns what is 1 where a condition holds and else 0, and the opposite; or nil.
func indicators(condition *expr.Expr) (yes, no *expr.Expr) {
	switch f := condition.Func(); f {
	case Greater, GreaterEqual, Less, LessEqual:
		u := sub(condition.Arg(0), condition.Arg(1))
		if f == Less || f == LessEqual {
			u = neg(u)
		}
		if f == Greater || f == Less {
			return UnitStep.Of(u), sub(expr.One, UnitStep.Of(u))
		}
		no = UnitStep.Of(neg(u))
		return sub(expr.One, no), no
	case And, Or:
		all, none := expr.One, expr.One
		for _, part := range condition.Args() {
			if yes, no = indicators(part); yes == nil {
				return nil, nil
			}
			all, none = mul(all, yes), mul(none, no)
		}
		if f == And {
			return all, sub(expr.One, all)
		}
		return sub(expr.One, none), none
	}
	return nil, nil
}
