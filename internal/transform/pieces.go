package transform

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/decide"
	"toi/internal/definite/breaks"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/proviso"
	"toi/internal/series"
	"toi/internal/simplify"
)

// A piece is a formula without steps or corners, and the range on which a function has it.
type piece struct{ f, lo, hi *expr.Expr }

// maxPieces bounds those of one function.
const maxPieces = 64

// innermost returns a piecewise call of x that holds no other, or nil.
func innermost(f, x *expr.Expr) (call *expr.Expr) {
	f.Walk(func(e *expr.Expr) bool {
		if breaks.IsPiecewise(e) && e.Has(x) && (call == nil || call.Has(e)) {
			call = e
		}
		return e.Has(x)
	})
	return call
}

// pieces cuts a piece at each step and corner, in order. A place whose order is open is assumed to be in the range.
func (w *work) pieces(p piece, x *expr.Expr) (all []piece) {
	call := innermost(p.f, x)
	if call == nil {
		return []piece{p}
	}
	for _, part := range w.cut(p, call, x) {
		if all = append(all, w.pieces(part, x)...); len(all) > maxPieces {
			decline()
		}
	}
	return all
}

// cut returns the parts of p on which a call has one formula, with that put in.
func (w *work) cut(p piece, call, x *expr.Expr) (parts []piece) {
	f, u := call.Func(), call.Arg(0)
	with := func(value, lo, hi *expr.Expr) piece { return piece{simplify.Subst(p.f, call, value), lo, hi} }
	if f == function.Max || f == function.Min {
		u = sub(u, call.Arg(1))
	}
	c0, c1, isLinear := algebra.Linear(w.Budget, u, x)
	if !isLinear || f == function.Floor || f == function.Ceiling {
		y := w.fresh(expr.Real)
		r, inner := breaks.Range{X: y, Lo: p.lo, Hi: p.hi}, simplify.Subst(call, x, y)
		points := breaks.Find(w.oracle(), inner, r)
		if !points.Complete || points.Inexact != nil {
			decline()
		}
		for _, r.Hi = range append(points.Exact, p.hi) {
			parts, r.Lo = append(parts, with(simplify.Subst(r.Resolve(w.oracle(), inner), y, x), r.Lo, r.Hi)), r.Hi
		}
		return parts
	}
	at, slope := algebra.Together(w.Budget, neg(div(c0, c1))), w.sign(c1)
	side := func(sign int) *expr.Expr {
		switch {
		case f == function.Abs:
			return mul(expr.Int(sign), u)
		case f != function.Max && f != function.Min:
			return f.Of(expr.Int(sign))
		case (sign > 0) == (f == function.Max):
			return call.Arg(0)
		}
		return call.Arg(1)
	}
	switch {
	case w.isInOrder(at, p.lo):
		return []piece{with(side(slope), p.lo, p.hi)}
	case w.isInOrder(p.hi, at):
		return []piece{with(side(-slope), p.lo, p.hi)}
	}
	w.assumeOrder(p.lo, at)
	w.assumeOrder(at, p.hi)
	return []piece{with(side(-slope), p.lo, at), with(side(slope), at, p.hi)}
}

// isInOrder reports whether a <= b is known. Either may be infinite.
func (w *work) isInOrder(a, b *expr.Expr) bool {
	if series.IsInfinite(a) || series.IsInfinite(b) {
		return a == expr.Minf || b == expr.Inf
	}
	return decide.Traits(w.Budget, w.known, simplify.Expand(w.Budget, sub(b, a))).Has(expr.NonNegative)
}

func (w *work) assumeOrder(a, b *expr.Expr) {
	if !w.isInOrder(a, b) {
		w.assume(proviso.Compared(function.GreaterEqual, simplify.Expand(w.Budget, sub(b, a))))
	}
}

// isOrdered reports whether the order of the pieces of f needs no proviso, other than that they are beyond lo.
func (w *work) isOrdered(f, x *expr.Expr) bool {
	places := w.corners(f, x)
	for i, a := range places {
		for _, b := range places[:i] {
			if !w.isInOrder(a, b) && !w.isInOrder(b, a) {
				return false
			}
		}
	}
	return true
}

// corners returns the zeros of the linear arguments of steps and their kind.
func (w *work) corners(f, x *expr.Expr) (places []*expr.Expr) {
	f.Walk(func(e *expr.Expr) bool {
		if g := e.Func(); g == function.Abs || g == function.Signum || g == function.UnitStep || g == function.Hstep {
			if c0, c1, ok := algebra.Linear(w.Budget, e.Arg(0), x); ok && !slices.ContainsFunc(places, neg(div(c0, c1)).Equal) {
				places = append(places, neg(div(c0, c1)))
			}
		}
		return e.Has(x)
	})
	return places
}

// stepTerms multiplies out the sums that hold steps.
func (w *work) stepTerms(f, x *expr.Expr) []*expr.Expr {
	return simplify.DistributeIf(w.Budget, f, func(sum *expr.Expr) bool { return innermost(sum, x) != nil })
}

// isZero reports whether a piece is 0, however it is written.
func (w *work) isZero(p piece) bool {
	return p.f.IsZero() || p.f.Find(func(e *expr.Expr) bool { return e.Kind() == expr.Sum }) != nil && algebra.IsZero(w.Budget, p.f)
}

// line returns the whole range of x.
func line(x *expr.Expr) breaks.Range { return breaks.Range{X: x, Lo: expr.Minf, Hi: expr.Inf} }

// isSpline reports whether f is a polynomial times steps.
func isSpline(f, x *expr.Expr) bool {
	steps, rest := simplify.Partition(f, func(e *expr.Expr) bool { return e.Func() == function.UnitStep })
	return !steps.IsOne() && algebra.IsPolynomial(rest, x)
}
