// Package arc describes the twelve inverse circular and hyperbolic functions in one way.
//
// An arc t = f(u) has a companion r, the function of t whose square is 1-u^2, 1+u^2 or u^2-1: the
// cosine for the arcsine, the secant for the arctangent, the tangent for the arcsecant. Every
// circular or hyperbolic function of t is rational in u and r, and so is dt/du. The radical that is
// given for r equals it on the whole complex plane.
package arc

import (
	"slices"
	"sync"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/simplify"
)

// A kind is one of the functions.
type kind struct {
	f                   *expr.Func
	argument, companion *parser.Formula // u and r, from the sine s and the cosine c of t
	sine, cosine, slope *parser.Formula // s, c and dt/du, from u and r
	radical             *parser.Formula // r, from u
}

func define(f *expr.Func, u, r, s, c, slope, radical string) kind {
	return kind{
		f, parser.NewFormula(u, "s", "c"), parser.NewFormula(r, "s", "c"),
		parser.NewFormula(s, "u", "r"), parser.NewFormula(c, "u", "r"), parser.NewFormula(slope, "u", "r"),
		parser.NewFormula(radical, "u"),
	}
}

// circular is the number of kinds, at the head of the list, that are not hyperbolic.
const circular = 6

var kinds = sync.OnceValue(func() []kind {
	return []kind{
		define(function.Asin, "s", "c", "u", "r", "1/r", "sqrt(1-u^2)"),
		define(function.Acos, "c", "s", "r", "u", "-1/r", "sqrt(1-u^2)"),
		define(function.Atan, "s/c", "1/c", "u/r", "1/r", "1/r^2", "sqrt(1+u^2)"),
		define(function.Acot, "c/s", "1/s", "1/r", "u/r", "-1/r^2", "u*sqrt(1+1/u^2)"),
		define(function.Asec, "1/c", "s/c", "r/u", "1/u", "1/(u*r)", "u*sqrt(1-1/u^2)"),
		define(function.Acsc, "1/s", "c/s", "1/u", "r/u", "-1/(u*r)", "u*sqrt(1-1/u^2)"),
		define(function.Asinh, "s", "c", "u", "r", "1/r", "sqrt(1+u^2)"),
		define(function.Acosh, "c", "s", "r", "u", "1/r", "sqrt(u-1)*sqrt(u+1)"),
		define(function.Atanh, "s/c", "1/c", "u/r", "1/r", "1/r^2", "sqrt(1-u^2)"),
		define(function.Acoth, "c/s", "1/s", "1/r", "u/r", "-1/r^2", "u*sqrt(1-1/u^2)"),
		define(function.Asech, "1/c", "s/c", "r/u", "1/u", "-1/(u*r)", "(1+u)*sqrt((1-u)/(1+u))"),
		define(function.Acsch, "1/s", "c/s", "1/u", "r/u", "-1/(u*r)", "u*sqrt(1+1/u^2)"),
	}
})

// An Arc is a call of an inverse circular or hyperbolic function.
type Arc struct {
	Call, U *expr.Expr // f(u) and u
	family  *trigform.Family
	kind    *kind
}

// Of returns e as an arc, if it is one.
func Of(e *expr.Expr) (Arc, bool) {
	if e.Kind() != expr.Call {
		return Arc{}, false
	}
	i := slices.IndexFunc(kinds(), func(k kind) bool { return k.f == e.Func() })
	if i < 0 {
		return Arc{}, false
	}
	family := trigform.Circular
	if i >= circular {
		family = trigform.Hyperbolic
	}
	return Arc{e, e.Arg(0), family, &kinds()[i]}, true
}

// Find returns the first arc in e, from the top down, that holds x.
func Find(e, x *expr.Expr) (a Arc, found bool) {
	e.Walk(func(node *expr.Expr) bool {
		if found || node.FreeOf(x) {
			return false
		}
		a, found = Of(node)
		return !found
	})
	return a, found
}

// IsTangent reports whether dt/du is rational in u, as it is for the inverse tangents and cotangents.
func (a Arc) IsTangent() bool {
	return a.kind.f == function.Atan || a.kind.f == function.Atanh || a.IsCotangent()
}

// IsCotangent reports whether u is the cotangent of the arc.
func (a Arc) IsCotangent() bool { return a.kind.f == function.Acot || a.kind.f == function.Acoth }

// Unit returns the j for which exp(j*t) is the cosine plus j times the sine.
func (a Arc) Unit() *expr.Expr { return a.family.Unit() }

// IsSine reports whether u is the sine or the cosine of the arc.
func (a Arc) IsSine() bool {
	f := a.kind.f
	return f == function.Asin || f == function.Acos || f == function.Asinh || f == function.Acosh
}

// At returns the same function of another argument, unsimplified.
func (a Arc) At(u *expr.Expr) Arc {
	a.Call, a.U = a.kind.f.Unsimplified(u), u
	return a
}

// Companion returns r as a function of u.
func (a Arc) Companion() *expr.Expr { return a.kind.radical.Of(a.U) }

// Slope returns dt/du, given r.
func (a Arc) Slope(r *expr.Expr) *expr.Expr { return a.kind.slope.Of(a.U, r) }

// Waves returns the sine and the cosine of t in the family of the arc.
func (a Arc) Waves(t *expr.Expr) (s, c *expr.Expr) { return a.family.Sin.Of(t), a.family.Cos.Of(t) }

// Undone returns u and r as functions of the value t of the arc.
func (a Arc) Undone(t *expr.Expr) (u, r *expr.Expr) {
	s, c := a.Waves(t)
	return a.kind.argument.Of(s, c), a.kind.companion.Of(s, c)
}

// Multiple returns the sine and the cosine of n times the arc, for n > 0, as algebraic functions.
func (a Arc) Multiple(b *budget.Budget, n int) (s, c *expr.Expr) {
	r := a.Companion()
	s, c = a.kind.sine.Of(a.U, r), a.kind.cosine.Of(a.U, r)
	if n == 1 {
		return s, c
	}
	s, c = a.family.Multiple(b, n, s, c)
	return algebra.Smallest(s, algebra.Together(b, s)), algebra.Smallest(c, algebra.Together(b, c))
}

// Algebraic returns e as an algebraic function, if t stands for the arc and e is the sine, tangent
// or the like of n*t for a natural n up to limit. Otherwise it returns nil.
func (a Arc) Algebraic(b *budget.Budget, e, t *expr.Expr, limit int) *expr.Expr {
	m, ok := trigform.Of(e)
	if !ok || m.Family != a.family {
		return nil
	}
	if n, _ := simplify.Div(m.Arg, t).Int(); 0 < n && n <= limit {
		return m.At(a.Multiple(b, n))
	}
	return nil
}

// Restore puts the arc in the place of t in e. Functions of t and of 2*t become algebraic; those of
// higher multiples would grow by it.
func (a Arc) Restore(b *budget.Budget, e, t *expr.Expr) *expr.Expr {
	return simplify.Replace(e, func(node *expr.Expr) *expr.Expr {
		if node.Equal(t) {
			return a.Call
		}
		return a.Algebraic(b, node, t, 2)
	})
}
