package helper

import (
	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// constantRatio returns e/f if that is free of x, or nil.
func (c Context) constantRatio(e, f, x *expr.Expr) *expr.Expr {
	if c.isZero(f) {
		return nil
	}
	ratio := simplify.Div(e, f)
	if ratio.Has(x) && trigform.Occurs(ratio) {
		ratio = trigform.SinCos(ratio, x)
	}
	if ratio.Has(x) {
		ratio = algebra.Together(c.Budget, ratio)
	}
	if ratio.Has(x) {
		return nil
	}
	return ratio
}

// inTermsOf returns the g(x) for which e is g(v), or nil if it finds none.
func (c Context) inTermsOf(e, v, x *expr.Expr) *expr.Expr {
	scale, kernel := simplify.SplitFactors(v, x)
	t := expr.Fresh(0, e, v)
	c.Budget.Spend(5 * e.Size())
	g := c.replace(e, kernel, t, x)
	if g.Has(x) && kernel.Exponent().Has(x) {
		g = c.replace(trigform.Exponential(e, x), kernel, t, x)
	}
	if g.Has(x) && trigform.IsCall(kernel) {
		g = c.inTermsOfTrig(e, kernel, t, x)
	}
	if g == nil || g.Has(x) {
		return nil
	}
	return simplify.Subst(g, t, simplify.Div(x, scale))
}

// exponentialIn returns the power F^(k*x) of which e is a function, or false.
func (c Context) exponentialIn(e, x *expr.Expr) *expr.Expr {
	isExponential := func(part *expr.Expr) bool { return part.Exponent().Has(x) && part.Base().FreeOf(x) }
	first := e.Find(isExponential)
	if first == nil {
		return expr.False
	}
	var rates []*expr.Expr
	trigform.Exponential(e, x).Walk(func(part *expr.Expr) bool {
		if isExponential(part) {
			if _, rate, ok := algebra.Linear(c.Budget, part.Exponent(), x); ok {
				rates = append(rates, rate)
			}
		}
		return true
	})
	if rates == nil {
		return expr.False
	}
	if unit := algebra.CommonUnit(c.Budget, rates); unit != nil {
		if kernel := simplify.Pow(first.Base(), simplify.Mul(unit, x)); c.inTermsOf(e, kernel, x) != nil {
			return kernel
		}
	}
	return expr.False
}

// replace puts t for kernel in e, and t^k for what is its power with an integer k. If the kernel is
// an exponential, such a power may have a constant factor in its exponent too.
func (c Context) replace(e, kernel, t, x *expr.Expr) *expr.Expr {
	return simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		if part.FreeOf(x) {
			return part
		}
		if !part.Base().Equal(kernel.Base()) {
			return nil
		}
		have, unit := part.Exponent(), kernel.Exponent()
		if kernel.Base().FreeOf(x) {
			have, unit = calculus.Diff(c.Budget, have, x), calculus.Diff(c.Budget, unit, x)
		}
		k := algebra.Ratsimp(c.Budget, simplify.Div(have, unit))
		if k.Kind() != expr.Number || !k.Is(expr.Integer) {
			return nil
		}
		rest := algebra.Ratsimp(c.Budget, simplify.Sub(part.Exponent(), simplify.Mul(k, kernel.Exponent())))
		return simplify.Mul(simplify.Pow(t, k), simplify.Pow(kernel.Base(), rest))
	})
}

// inTermsOfTrig writes e in t = kernel, a circular or hyperbolic function of some u, or returns nil.
// It writes sin(u) and cos(u) in t and one root w, and succeeds if e holds only even powers of w.
func (c Context) inTermsOfTrig(e, kernel, t, x *expr.Expr) *expr.Expr {
	w, u := expr.Fresh(0, e, t), kernel.Arg(0)
	sin, cos, sign := function.Sin, function.Cos, expr.MinusOne
	if f := kernel.Func(); f == function.Sinh || f == function.Cosh || f == function.Tanh || f == function.Coth {
		sin, cos, sign = function.Sinh, function.Cosh, expr.One
	}
	// cos^2 = 1 + sign*sin^2.
	var sine, cosine, square *expr.Expr
	switch tt := simplify.PowInt(t, 2); kernel.Func() {
	case function.Sin, function.Sinh:
		sine, cosine, square = t, w, simplify.Add(expr.One, simplify.Mul(sign, tt))
	case function.Cos, function.Cosh:
		sine, cosine, square = w, t, simplify.Mul(sign, simplify.Sub(tt, expr.One))
	case function.Tan, function.Tanh:
		sine, cosine, square = simplify.Mul(t, w), w, simplify.Inv(simplify.Sub(expr.One, simplify.Mul(sign, tt)))
	case function.Cot, function.Coth:
		sine, cosine, square = w, simplify.Mul(t, w), simplify.Inv(simplify.Sub(tt, sign))
	default:
		return nil
	}
	g := simplify.SubstAll(trigform.SinCos(e, x), []*expr.Expr{sin.Of(u), cos.Of(u)}, []*expr.Expr{sine, cosine})
	if g.Has(x) {
		return nil
	}
	wSquared := simplify.PowInt(w, 2)
	for _, spelling := range []func() *expr.Expr{func() *expr.Expr { return g }, func() *expr.Expr { return algebra.Together(c.Budget, g) }} {
		if even := c.replace(spelling(), wSquared, square, w); even.FreeOf(w) {
			return even
		}
	}
	return nil
}
