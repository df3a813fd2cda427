package approx

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/numeric"
	"toi/internal/simplify"
)

func isHypergeometric(call *expr.Expr) bool {
	return call.Func().Name == "hypergeometric" && len(call.Args()) == 3
}

func isMeijerG(call *expr.Expr) bool {
	return call.Func().Name == "meijer_g" && call.Func().Arity == 5
}

// flatten returns the numerical function of a call and its arguments, with those in lists spread out.
func flatten(call *expr.Expr) (*numeric.Function, []*expr.Expr) {
	args := call.Args()
	if isHypergeometric(call) {
		upper, lower := args[0].Args(), args[1].Args()
		return numeric.Hypergeometric(len(upper), len(lower)), slices.Concat(upper, lower, args[2:])
	}
	if isMeijerG(call) {
		a, b := slices.Concat(args[0].Args(), args[1].Args()), slices.Concat(args[2].Args(), args[3].Args())
		return numeric.MeijerG(len(args[2].Args()), len(args[0].Args()), len(a), len(b)), slices.Concat(a, b, args[4:])
	}
	return call.Func().Value, args
}

// seriesStandIn is the stand-in for a hypergeometric function with so many upper parameters. Like
// the function itself, it does not depend on the order of the upper ones, nor of the lower.
func (m *Machine[T]) seriesStandIn(upper int, args []T) T {
	digest := func(parameters []T) T {
		sum := m.like.Const(0)
		for i := range parameters {
			sum = sum.Add(m.standIn("parameter", parameters[i:i+1]))
		}
		return sum
	}
	last := len(args) - 1
	return m.standIn("hypergeometric", []T{digest(args[:upper]), digest(args[upper:last]), args[last]})
}

// The hypergeometric functions that integrals give have a lower parameter a+1 over an upper one a.
// The terms of their series then hold a/(a+k), so that F + z*F'/a is the simpler series without that
// pair. A derivative in this form cancels against F itself, whose value is then not needed.

// seriesSlope returns the derivative of hypergeometric(upper, lower, z) by z.
func (t *Tape) seriesSlope(call *expr.Expr) *expr.Expr {
	upper, lower, z := call.Arg(0).Args(), call.Arg(1).Args(), call.Arg(2)
	without := func(items []*expr.Expr, i int) *expr.Expr {
		return expr.ListOf(slices.Delete(slices.Clone(items), i, i+1)...)
	}
	for i, a := range upper {
		if j := slices.IndexFunc(lower, func(c *expr.Expr) bool { return t.isSuccessor(c, a) }); j >= 0 {
			simpler := call.Func().Of(without(upper, i), without(lower, j), z)
			return simplify.Mul(a, simplify.Sub(simpler, call), simplify.Inv(z))
		}
	}
	if i := slices.IndexFunc(upper, (*expr.Expr).IsOne); i >= 0 && len(upper) == 2 && len(lower) == 1 {
		// F = 2F1(1, b; c; z) obeys z*(1-z)*F' = (b*z-c+1)*F + c-1.
		b, shift := upper[1-i], simplify.Add(lower[0], expr.MinusOne)
		above := simplify.Add(simplify.Mul(simplify.Sub(simplify.Mul(b, z), shift), call), shift)
		return simplify.Div(above, simplify.Mul(z, simplify.Sub(expr.One, z)))
	}
	return call.Func().Partial(call.Args(), 2)
}

// appellX is the position of x in appell_f1(a, b1, b2, c, x, y).
const appellX = 4

// appellSlope returns the derivative of appell_f1 by x. Here z*F' stands for x*F_x + y*F_y.
func (t *Tape) appellSlope(call *expr.Expr) *expr.Expr {
	f, args := call.Func(), call.Args()
	a, b1, b2, c, x, y := args[0], args[1], args[2], args[3], args[4], args[5]
	if !t.isSuccessor(c, a) {
		return f.Partial(args, appellX)
	}
	total := simplify.Mul(a, simplify.Sub(f.Of(a, b1, b2, a, x, y), call))
	return simplify.Div(simplify.Sub(total, simplify.Mul(y, f.Partial(args, appellX+1))), x)
}

// isSuccessor reports whether c is seen to be a+1.
func (t *Tape) isSuccessor(c, a *expr.Expr) bool {
	return simplify.Distribute(t.budget, simplify.Sub(c, a), nil).IsOne()
}
