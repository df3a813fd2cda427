// Package delta computes with Dirac's delta function and its derivatives.
//
// A distribution in x is brought to a normal form: a regular function, plus impulses at single points
// whose weights are free of x. Integrals and transforms then treat the two parts separately.
package delta

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/render"
	"toi/internal/simplify"
)

// An Impulse is Weight times the derivative of that Order of delta(x - At).
type Impulse struct {
	Weight, At *expr.Expr
	Order      int
}

// In returns the impulse as a function of x.
func (p Impulse) In(x *expr.Expr) *expr.Expr {
	return simplify.Mul(p.Weight, Derivative(simplify.Sub(x, p.At), p.Order))
}

// Sum returns the sum of the impulses as a function of x.
func Sum(impulses []Impulse, x *expr.Expr) *expr.Expr {
	terms := make([]*expr.Expr, len(impulses))
	for i, p := range impulses {
		terms[i] = p.In(x)
	}
	return simplify.Add(terms...)
}

// derivative is delta(u, n), the nth derivative at u. Users write 'diff(delta(u), x, n), into which
// nothing can be put for x.
var derivative = &expr.Func{Name: "delta", Arity: 2}

func init() {
	derivative.Simplify = func(args []*expr.Expr) *expr.Expr {
		if function.Delta.Of(args[0]).IsZero() {
			return expr.Zero
		}
		if simplify.LooksNegative(args[0]) {
			return simplify.Mul(simplify.Pow(expr.MinusOne, args[1]), derivative.Of(simplify.Neg(args[0]), args[1]))
		}
		return nil
	}
	derivative.Partial = func(args []*expr.Expr, _ int) *expr.Expr {
		return derivative.Of(args[0], simplify.Add(args[1], expr.One))
	}
}

// Derivative returns the nth derivative of delta at u, in the form that [Inward] gives it.
func Derivative(u *expr.Expr, n int) *expr.Expr { return derivative.Of(u, expr.Int(n)) }

// maxOrder bounds the order of a derivative of delta.
const maxOrder = 100

// IsCall reports whether e is a call of delta, or of a derivative as [Inward] writes it.
func IsCall(e *expr.Expr) bool { return e.Func() == function.Delta || e.Func() == derivative }

// Occurs reports whether e holds a delta of x.
func Occurs(e, x *expr.Expr) bool {
	return e.Has(x) && e.Find(func(part *expr.Expr) bool { return IsCall(part) && part.Has(x) }) != nil
}

// Inward writes each delta, and each unevaluated derivative of one, as a call in which a variable may be replaced.
func Inward(b *budget.Budget, e *expr.Expr) *expr.Expr {
	if e.Find(func(part *expr.Expr) bool { return part.Func() == function.Delta }) == nil {
		return e
	}
	return simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		switch {
		case part.Func() == function.Delta:
			return Derivative(part.Arg(0), 0)
		case part.Func() != function.Diff || part.Arg(0).Find(IsCall) == nil:
			return part
		}
		value := part.Arg(0)
		for pair := range slices.Chunk(part.Args()[1:], 2) {
			n, ok := pair[1].Int()
			if !ok || n < 0 || n > maxOrder || !pair[0].IsVariable() {
				fail.With(fail.Input, "a derivative of delta must be by a variable, and of an order from 0 to %d", maxOrder)
			}
			for range n {
				value = calculus.Diff(b, value, pair[0])
			}
		}
		return value
	})
}

// Outward undoes [Inward]. A derivative is written as one by x if it can be.
func Outward(b *budget.Budget, e, x *expr.Expr) *expr.Expr {
	if e.Find(IsCall) == nil {
		return e
	}
	return simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		if part.Func() != derivative {
			return part
		}
		u, n := part.Arg(0), part.Arg(1)
		if n.IsZero() {
			return function.Delta.Of(u)
		}
		for _, v := range append([]*expr.Expr{x}, expr.Variables(u)...) {
			if _, slope, ok := algebra.Linear(b, u, v); ok {
				return simplify.Div(function.Diff.Of(function.Delta.Of(u), v, n), simplify.Pow(slope, n))
			}
		}
		v := expr.Fresh(expr.Real, u)
		return function.At.Of(function.Diff.Of(function.Delta.Of(v), v, n), v, u)
	})
}

// Punctured returns e as it is close to any point but not at it. There a delta of a rational function of x is 0.
func Punctured(e, x *expr.Expr) *expr.Expr {
	if !Occurs(e, x) {
		return e
	}
	return simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		call := part
		if part.Func() == function.Diff {
			call = part.Arg(0)
		}
		if IsCall(call) && call.Has(x) && algebra.IsRational(call.Arg(0), x) {
			return expr.Zero
		}
		return nil
	})
}

// meaningless refuses a product that no distribution is.
func meaningless(b *budget.Budget, e, x *expr.Expr, reason string, at *expr.Expr) {
	if at != nil {
		reason += " at " + x.Name() + " = " + render.Text(at)
	}
	fail.With(fail.Undefined, "%s has no meaning: %s", render.Text(Outward(b, e, x)), reason)
}
