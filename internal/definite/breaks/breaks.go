// Package breaks finds the points of a range at which an expression may fail to be analytic: its
// poles, branch points, corners and jumps.
package breaks

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/roots"
	"toi/internal/series"
	"toi/internal/simplify"
	"toi/internal/solve"
)

// A Range is the open interval Lo < X < Hi.
type Range struct{ X, Lo, Hi *expr.Expr }

// Within returns the facts together with those that say that X is in the range.
func (r Range) Within(known *facts.Set) *facts.Set {
	if r.Lo != expr.Minf {
		known, _ = known.With(function.Greater.Of(r.X, r.Lo))
	}
	if r.Hi != expr.Inf {
		known, _ = known.With(function.Less.Of(r.X, r.Hi))
	}
	return known
}

// WithWaves is Within that also knows the signs of sin(X) and cos(X) in the first quadrants, if e holds these.
func (r Range) WithWaves(known *facts.Set, e *expr.Expr) *facts.Set {
	known = r.Within(known)
	if !r.Lo.IsZero() || !r.IsFinite() || !trigform.Occurs(e) {
		return known
	}
	for i, wave := range []*expr.Func{function.Sin, function.Cos} {
		if known.Is(function.LessEqual.Of(r.Hi, simplify.Mul(expr.Frac(1, i+1), expr.Pi))) == function.Yes {
			known, _ = known.With(function.Greater.Of(wave.Of(r.X), expr.Zero))
		}
	}
	return known
}

// IsFinite reports whether both ends are.
func (r Range) IsFinite() bool { return !series.IsInfinite(r.Lo) && !series.IsInfinite(r.Hi) }

// Middle returns a point inside the range.
func (r Range) Middle() *expr.Expr {
	switch {
	case r.IsFinite():
		return simplify.Mul(expr.Half, simplify.Add(r.Lo, r.Hi))
	case r.Lo != expr.Minf:
		return simplify.Add(r.Lo, expr.One)
	case r.Hi != expr.Inf:
		return simplify.Sub(r.Hi, expr.One)
	}
	return expr.Zero
}

// Points are what was found inside a range. Not each need be singular.
type Points struct {
	Exact    []*expr.Expr // in increasing order
	Inexact  []roots.Root
	Complete bool // it is proved that there are no others
}

// Suspects returns expressions such that e is analytic in x wherever none is 0 or crosses the real
// axis. It reports false if e also holds a function of which that is not known.
func Suspects(known *facts.Set, e, x *expr.Expr) (suspects []*expr.Expr, complete bool) {
	complete = true
	var seen []*expr.Expr
	add := func(u *expr.Expr) {
		if u.FreeOf(x) || slices.ContainsFunc(seen, u.Equal) {
			return
		}
		if seen = append(seen, u); !known.Traits(u).Has(expr.NonZero | expr.Real) {
			suspects = append(suspects, u)
		}
	}
	e.Walk(func(part *expr.Expr) bool {
		switch local := function.LocalOf(part.Func()); {
		case part.FreeOf(x):
			return false
		case part.Kind() == expr.Power && !known.Traits(part.Exponent()).Has(expr.Integer|expr.NonNegative):
			add(part.Base())
		case part.Kind() != expr.Call:
		case local == nil || len(local.Args) != len(part.Args()):
			complete = false
		default:
			for _, formula := range formulasOf(local) {
				add(formula.Of(part.Args()...))
			}
			if z := part.Arg(slices.Index(local.Args, "z")); local.Cut != "" && z.Has(expr.I) {
				add(z)
			}
		}
		return true
	})
	return suspects, complete
}

// Find returns the points inside the range at which e may not be analytic.
func Find(o decide.Oracle, e *expr.Expr, r Range) Points {
	z := &finder{Oracle: o, Range: r, inside: r.WithWaves(o.Facts, e)}
	suspects, complete := Suspects(z.inside, e, r.X)
	z.Complete = complete
	for _, u := range suspects {
		if !z.byPieces(u) && fail.Tolerate(func() { z.crossings(u) }, fail.Undefined) != nil && fail.Tolerate(func() { z.isolate(u) }, fail.Undefined) != nil {
			z.Complete = false
		}
	}
	return z.Points
}

// isolate finds the zeros of u numerically, between the points at which u itself is not analytic.
func (z *finder) isolate(u *expr.Expr) {
	if len(expr.Variables(u, z.Lo, z.Hi)) > 1 {
		unsolved()
	}
	inner := Find(z.Oracle, u, z.Range)
	if !inner.Complete || inner.Inexact != nil {
		unsolved()
	}
	cuts := slices.Concat([]*expr.Expr{z.Lo}, inner.Exact, []*expr.Expr{z.Hi})
	for i, cut := range cuts[1:] {
		piece := Range{z.X, cuts[i], cut}
		numerator, _ := simplify.Fraction(Factor(z.Budget, piece.Resolve(z.Oracle, u)))
		z.Complete = z.Complete && !numerator.IsZero()
		for _, factor := range numerator.Factors() {
			if factor.Base().Has(z.X) {
				z.accept(roots.Isolate(z.Budget, factor.Base(), z.X, piece.Lo, piece.Hi))
			}
		}
	}
}

// Factor is [algebra.Factor] that keeps exponentials decaying if they all are, lest they overflow.
func Factor(b *budget.Budget, e *expr.Expr) *expr.Expr {
	isExponential := func(part *expr.Expr) bool { return part.Base() == expr.E && !part.IsConstant() }
	if e.Find(func(part *expr.Expr) bool { return isExponential(part) && !simplify.LooksNegative(part.Exponent()) }) != nil {
		return algebra.Factor(b, e)
	}
	inverse := expr.Fresh(expr.Positive, e)
	return simplify.Subst(algebra.Factor(b, simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		if !isExponential(part) {
			return nil
		}
		return simplify.Pow(inverse, simplify.Neg(part.Exponent()))
	})), inverse, simplify.Inv(expr.E))
}

func (z *finder) accept(found []roots.Root, complete bool) {
	z.Complete = z.Complete && complete
	for _, root := range found {
		if root.Exact != nil {
			z.offer(root.Exact)
		} else {
			z.Inexact = append(z.Inexact, root)
		}
	}
}

// A finder collects the solutions of equations in a range.
type finder struct {
	decide.Oracle
	Range
	Points
	inside *facts.Set
}

// crossings finds where u is 0 or, if it is complex, where it meets the real axis.
func (z *finder) crossings(u *expr.Expr) {
	if u.Has(expr.I) {
		inside := z.Closed()
		inside.Facts = z.inside
		re, im := inside.Parts(u)
		if u = im; z.IsZero(im) {
			u = re
		}
	}
	o := z.Oracle
	o.Generic = nil
	solve.Invert(o, z, u, z.X, func(c solve.Candidate) { z.offer(c.Value) })
}

// offer adds a real point if it is inside the range.
func (z *finder) offer(point *expr.Expr) {
	if z.isOffAxis(point) || z.Compare(point, z.Lo) <= 0 || z.Compare(point, z.Hi) >= 0 {
		return
	}
	point = z.Facts.Refine(algebra.Smallest(simplify.Expand(z.Budget, point), point))
	if at, found := slices.BinarySearchFunc(z.Exact, point, z.Compare); !found {
		z.Exact = slices.Insert(z.Exact, at, point)
	}
}
