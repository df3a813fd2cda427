package series

import (
	"slices"
	"toi/internal/algebra"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// This file is about the derivatives that a function's descriptor does not give.

// partial returns the derivative of a call by argument i, or nil if it is not known.
func (x *expander) partial(call *expr.Expr, i int) *expr.Expr {
	switch f := call.Func(); {
	case f == function.Zeta:
		return function.ZetaDiff.Of(expr.One, call.Arg(0), expr.One)
	case f == function.HurwitzZeta && i == 0:
		return function.ZetaDiff.Of(expr.One, call.Arg(0), call.Arg(1))
	case f.Partial != nil:
		return f.Partial(call.Args(), i)
	}
	return nil
}

// finiteLimit returns the limit of e, or fails.
func (x *expander) finiteLimit(e *expr.Expr) *expr.Expr {
	limit := x.limit(x.rewrite(e))
	if !IsFinite(limit) {
		decide.Undecided("a series with an argument that has no finite limit")
	}
	return limit
}

// rewriteParameters rewrites a hypergeometric function whose parameters vary.
func (x *expander) rewriteParameters(e *expr.Expr) *expr.Expr {
	above, below, z := e.Arg(0).Args(), e.Arg(1).Args(), e.Arg(2)
	p, q, z0 := len(above), len(below), x.finiteLimit(z)
	count, excess := 0, expr.Zero // the terms up to the last pole or zero; the sum of below less that of above
	for i, a := range slices.Concat(above, below) {
		a0 := x.finiteLimit(a)
		if n, ok := a0.Int(); ok {
			count = max(count, 1-n)
		} else if i >= p && !a0.IsNumeric() && !x.Facts.Traits(a0).Has(expr.Positive) {
			x.TakeNonZero(function.Sin.Of(simplify.Mul(expr.Pi, a0)))
		}
		if i < p {
			a0 = simplify.Neg(a0)
		}
		excess = simplify.Add(excess, a0)
	}
	if count > 0 {
		return x.rewrite(x.withFirstTerms(above, below, z, count))
	}
	is := func(op *expr.Func, a, b *expr.Expr) bool { return x.Is(op.Of(a, b)) == function.Yes }
	size := function.Abs.Of(z0)
	converges := p <= q || is(function.Less, size, expr.One) || x.isConstant(z) && size.IsOne() && is(function.Greater, excess, expr.Zero)
	if p > q+1 || !converges && !is(function.Less, z0, expr.One) {
		decide.Undecided("the series of a hypergeometric function in its parameters")
	}
	return x.asAnalytic(x.hypergeometric(p, q, converges && !z0.IsZero()).Of(slices.Concat(above, below, []*expr.Expr{z})...))
}

// withFirstTerms writes out the first n terms of a hypergeometric series. The rest is one again, with
// parameters that are n greater.
func (x *expander) withFirstTerms(above, below []*expr.Expr, z *expr.Expr, n int) *expr.Expr {
	above, below = slices.Clone(above), append(slices.Clone(below), expr.One)
	t, terms := expr.One, []*expr.Expr(nil)
	for range n {
		x.Budget.Spend(10 * t.Size())
		terms = append(terms, t)
		t = simplify.Mul(t, z, simplify.Mul(above...), simplify.Inv(simplify.Mul(below...)))
		above, below = raised(above), raised(below)
	}
	rest := function.Hypergeometric.Of(expr.ListOf(append(above, expr.One)...), expr.ListOf(below...), z)
	return simplify.Add(append(terms, simplify.Mul(t, rest))...)
}

func raised(parameters []*expr.Expr) (next []*expr.Expr) {
	for _, a := range parameters {
		next = append(next, simplify.Add(a, expr.One))
	}
	return next
}

// hypergeometric returns pFq as a function of its parameters and z. If its series converges, a derivative
// by a parameter is the sum of those of its terms.
func (x *expander) hypergeometric(p, q int, converges bool) *expr.Func {
	return x.private(expr.ListOf(expr.Int(p), expr.Int(q), expr.Bool(converges)), func(f *expr.Func) {
		f.Simplify = func(args []*expr.Expr) *expr.Expr {
			if !x.isConstant(expr.ListOf(args...)) {
				return nil
			}
			return function.Hypergeometric.Of(expr.ListOf(args[:p]...), expr.ListOf(args[p:p+q]...), args[p+q])
		}
		n, variables := x.fresh(expr.Integer|expr.NonNegative), make([]*expr.Expr, p+q+1)
		term := simplify.Inv(function.Factorial.Of(n))
		for i := range variables {
			a := x.fresh(0)
			factor := simplify.Div(function.Gamma.Of(simplify.Add(a, n)), function.Gamma.Of(a))
			if i == p+q {
				factor = simplify.Pow(a, n)
			} else if i >= p {
				factor = simplify.Inv(factor)
			}
			variables[i], term = a, simplify.Mul(term, factor)
		}
		f.Partial = func(args []*expr.Expr, i int) *expr.Expr {
			switch {
			case i == p+q:
				return simplify.Mul(simplify.Mul(args[:p]...), simplify.Inv(simplify.Mul(args[p:i]...)), f.Of(append(raised(args[:i]), args[i])...))
			case !converges:
				return nil
			}
			sum := func(term *expr.Expr) *expr.Expr {
				return function.Sum.Of(algebra.Together(x.Budget, term), n, expr.Zero, expr.Inf)
			}
			return x.termwise(term, variables, sum).Partial(args, i)
		}
	})
}

func (x *expander) rewriteUnknown(e *expr.Expr) *expr.Expr {
	decide.Undecided("the series of " + e.Func().Name)
	return nil
}
