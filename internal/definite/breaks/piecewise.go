package breaks

import (
	"math"
	"slices"

	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/simplify"
)

// IsPiecewise reports whether e is a call of a function that has several formulas.
func IsPiecewise(e *expr.Expr) bool {
	return slices.Contains([]*expr.Func{
		function.Abs, function.Signum, function.UnitStep, function.Floor, function.Ceiling, function.Max, function.Min,
	}, e.Func())
}

// Resolve replaces each piecewise function in e by its formula on the range, which holds no break.
func (r Range) Resolve(o decide.Oracle, e *expr.Expr) *expr.Expr {
	sign := func(u *expr.Expr) *expr.Expr {
		inside := o.Closed()
		inside.Facts = r.Within(o.Facts)
		var n int
		if fail.Tolerate(func() { n = inside.Sign(u) }, fail.Undefined) != nil {
			n = o.Sign(simplify.Subst(u, r.X, r.Middle()))
		}
		return expr.Int(n)
	}
	return simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		if !IsPiecewise(part) || part.FreeOf(r.X) {
			return part
		}
		switch f, u := part.Func(), part.Arg(0); f {
		case function.Abs:
			return simplify.Mul(sign(u), u)
		case function.Signum, function.UnitStep:
			return f.Of(sign(u))
		case function.Floor, function.Ceiling:
			middle := simplify.Subst(u, r.X, r.Middle())
			if lo, hi := o.Facts.Bounds(middle); hi-lo <= 1 && math.Abs(lo) < 1e9 && hi <= math.Floor(lo)+1 {
				middle = simplify.Add(expr.Int(int(math.Floor(lo))), expr.Half)
			}
			return f.Of(middle)
		default:
			if sign(simplify.Sub(u, part.Arg(1))).IsOne() == (f == function.Max) {
				return u
			}
			return part.Arg(1)
		}
	})
}
