package breaks

import (
	"math"
	"slices"

	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/series"
	"toi/internal/simplify"
)

// IsPiecewise reports whether e is a call of a function that has several formulas.
func IsPiecewise(e *expr.Expr) bool {
	return slices.Contains([]*expr.Func{
		function.Abs, function.Signum, function.UnitStep, function.Floor, function.Ceiling, function.Max, function.Min,
	}, e.Func())
}

// Piecewise returns the outermost calls in e of piecewise functions of x.
func Piecewise(e, x *expr.Expr) (calls []*expr.Expr) {
	e.Walk(func(part *expr.Expr) bool {
		if !IsPiecewise(part) || part.FreeOf(x) {
			return part.Has(x)
		}
		if !slices.ContainsFunc(calls, part.Equal) {
			calls = append(calls, part)
		}
		return false
	})
	return calls
}

// Split returns the pieces into which points cut the range. They are inside it, and in order.
func (r Range) Split(points []*expr.Expr) []Range {
	pieces, start := make([]Range, len(points)+1), r.Lo
	for i, end := range append(slices.Clip(points), r.Hi) {
		pieces[i], start = Range{r.X, start, end}, end
	}
	return pieces
}

// byPieces finds the zeros of an expression that holds piecewise functions, between the breaks of those.
// It reports whether it has.
func (z *finder) byPieces(u *expr.Expr) bool {
	calls := Piecewise(u, z.X)
	if calls == nil || u.Has(expr.I) {
		return false
	}
	inner := Find(z.Oracle, expr.ListOf(calls...), z.Range)
	return inner.Complete && inner.Inexact == nil && fail.Tolerate(func() {
		for _, piece := range z.Split(inner.Exact) {
			part := &finder{Oracle: z.Oracle, Range: piece, inside: piece.WithWaves(z.Facts, u), Points: Points{Complete: true}}
			if formula := piece.Resolve(z.Oracle, u); formula.Has(z.X) {
				part.crossings(formula)
			}
			for _, point := range part.Exact {
				z.offer(point)
			}
			z.Complete = z.Complete && part.Complete
		}
	}, fail.Undefined) == nil
}

// Resolve replaces each piecewise function in e by its formula on the range, which holds no break.
func (r Range) Resolve(o decide.Oracle, e *expr.Expr) *expr.Expr {
	return simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		if !IsPiecewise(part) || part.FreeOf(r.X) {
			return part
		}
		switch f, u := part.Func(), part.Arg(0); f {
		case function.Abs:
			return simplify.Mul(r.sign(o, u), u)
		case function.Signum, function.UnitStep:
			return f.Of(r.sign(o, u))
		case function.Floor, function.Ceiling:
			middle := simplify.At(o.Budget, u, r.X, r.Middle())
			if lo, hi := o.Facts.Bounds(middle); hi-lo <= 1 && math.Abs(lo) < 1e9 && hi <= math.Floor(lo)+1 {
				middle = simplify.Add(expr.Int(int(math.Floor(lo))), expr.Half)
			}
			return f.Of(middle)
		default:
			if r.sign(o, simplify.Sub(u, part.Arg(1))).IsOne() == (f == function.Max) {
				return u
			}
			return part.Arg(1)
		}
	})
}

// sign returns that of u, which is the same all over the range. It is read wherever that takes no question.
func (r Range) sign(o decide.Oracle, u *expr.Expr) *expr.Expr {
	inMiddle := func(o decide.Oracle) int { return o.Sign(simplify.At(o.Budget, u, r.X, r.Middle())) }
	near := func(end series.Point) func(decide.Oracle) int {
		return func(o decide.Oracle) int {
			c := series.Leading(o, u, r.X, end)
			if c == nil || !o.IsNonZero(c) {
				decide.Undecided("a sign")
			}
			return o.Sign(c)
		}
	}
	inside := func(o decide.Oracle) int {
		o.Facts = r.Within(o.Facts)
		return o.Sign(u)
	}
	for _, read := range []func(decide.Oracle) int{inside, inMiddle, near(series.Point{At: r.Lo}), near(series.Point{At: r.Hi, Below: true})} {
		var sign int
		if fail.Tolerate(func() { sign = read(o.Closed()) }, fail.Undefined) == nil {
			return expr.Int(sign)
		}
	}
	return expr.Int(inMiddle(o))
}
