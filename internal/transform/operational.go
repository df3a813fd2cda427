package transform

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/calculus"
	"toi/internal/delta"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/simplify"
	"toi/internal/sum"
)

// This file has the rules for unknown functions, and for unevaluated integrals and sums.

// isSymbolic reports whether f holds such a function of x, or an unevaluated transform.
func isSymbolic(f, x *expr.Expr) bool {
	return f.Find(func(e *expr.Expr) bool {
		g := e.Func()
		if g == nil || e.FreeOf(x) || g == function.Diff || g == function.Lsum || delta.IsCall(e) {
			return false
		}
		return g == function.Integrate || g == function.Sum || g.Notation == expr.Noun || !function.IsBuiltin(g)
	}) != nil
}

// inner returns the transform of a part of a symbolic function, or nil.
func (w *work) inner(f, t *expr.Expr) *expr.Expr {
	image, _ := w.laplace(f, t)
	return image
}

// operational transforms a symbolic term. What no rule takes apart stays unevaluated.
func (w *work) operational(term, t *expr.Expr) *expr.Expr {
	constant, f := splitConstant(w.Budget, term, t)
	if image := w.attempt(&w.forward, "", "", f, func() *expr.Expr { return w.reduce(f, t) }); image != nil {
		return mul(constant, image)
	}
	return mul(constant, function.Laplace.Of(f, t, w.s))
}

// reduce applies one rule to a symbolic term, and names it in the step. It returns nil if none applies.
func (w *work) reduce(f, t *expr.Expr) *expr.Expr {
	by := func(name, source string) { w.step.Name, w.step.Source = name, source }
	rate, undamped := splitRate(w.Budget, f, t)
	n, lower := splitPower(f, t)
	step := slices.IndexFunc(f.Factors(), func(e *expr.Expr) bool { return e.Func() == function.Hstep || e.Func() == function.UnitStep })
	waves := exponentials(w.Budget, f, t, function.Sin, function.Cos, function.Sinh, function.Cosh)
	switch {
	case step >= 0 && !holds(f, t, function.Diff):
		by("delay", "L[f(t)*hstep(t-a)] = %e^(-a*s)*L[f(t+a)]")
		c0, c1, ok := algebra.Linear(w.Budget, f.Factors()[step].Arg(0), t)
		if !ok || w.sign(c1) < 0 {
			return nil
		}
		at := neg(div(c0, c1))
		w.assumeOrder(expr.Zero, at)
		return method.Times(exp(neg(at), w.s), w.inner(shifted(w.Budget, simplify.WithoutFactor(f, step), t, at), t))
	case n > 0 && n <= maxDerivatives && slices.ContainsFunc(f.Factors(), simplify.PowInt(t, n).Equal):
		by("multiplication by t", "L[t*f] = -F'(s)")
		image := w.inner(lower, t)
		for ; image != nil && n > 0; n-- {
			image = neg(calculus.Diff(w.Budget, image, w.s))
		}
		return image
	case !waves.Equal(f) || len(terms(w.Budget, f, t)) > 1:
		by("linearity", "")
		return w.inner(simplify.Distribute(w.Budget, waves, t), t)
	case !rate.IsZero():
		by("shift", "L[%e^(a*t)*f] = F(s-a)")
		if image := w.moving(rate, func() *expr.Expr { return w.inner(undamped, t) }); image != nil {
			return delta.At(w.Budget, image, w.s, sub(w.s, rate))
		}
	case f.Func() == function.Diff:
		by("derivative", "L[f'] = s*F(s) - f(0)")
		return w.ofDerivative(f, t)
	case f.Func() == function.Integrate:
		by("convolution", "L[integrate(f(u)*g(t-u), u, 0, t)] = F(s)*G(s)")
		return w.ofIntegral(f.Args(), t)
	case f.Func() == function.Sum:
		by("linearity", "")
		return w.ofSum(f.Args(), t)
	case f.Func() == function.InverseLaplace && f.Arg(2).Equal(t) && f.Arg(0).FreeOf(t):
		by("inversion", "")
		return simplify.Subst(f.Arg(0), f.Arg(1), w.s)
	case f.Kind() == expr.Call && len(f.Args()) == 1:
		by("change of scale", "L[f(a*t)] = F(s/a)/a")
		if a := div(f.Arg(0), t); a.FreeOf(t) && !a.IsOne() && w.sign(a) > 0 {
			return div(function.Laplace.Of(f.Func().Of(t), t, div(w.s, a)), a)
		}
	}
	return nil
}

func (w *work) ofDerivative(f, t *expr.Expr) *expr.Expr {
	g, n := f.Arg(0), 0
	var others []*expr.Expr
	for pair := range slices.Chunk(f.Args()[1:], 2) {
		order, ok := pair[1].Int()
		if !ok || order < 0 || order > maxDerivatives {
			return nil
		} else if pair[0].Equal(t) {
			n += order
		} else {
			others = append(others, slices.Repeat(pair[:1], order)...)
		}
	}
	image := w.inner(g, t)
	if image == nil {
		return nil
	}
	terms := []*expr.Expr{mul(simplify.PowInt(w.s, n), image)}
	for k := range n {
		terms, g = append(terms, neg(mul(simplify.PowInt(w.s, n-1-k), delta.At(w.Budget, g, t, expr.Zero)))), calculus.Diff(w.Budget, g, t)
	}
	image = add(terms...)
	for _, x := range others {
		image = calculus.Diff(w.Budget, image, x)
	}
	return image
}

func (w *work) ofIntegral(args []*expr.Expr, t *expr.Expr) *expr.Expr {
	g, u := args[0], args[1]
	switch {
	case len(args) == 2 && u.Equal(t):
		start := function.At.Of(function.Integrate.Of(args...), t, expr.Zero)
		return method.Times(simplify.Inv(w.s), method.Plus(w.inner(g, t), start))
	case len(args) == 2 || !args[3].Equal(t) || args[2].Has(t):
		return nil
	case u.Equal(t) || g.FreeOf(t):
		start := expr.Zero
		if !args[2].IsZero() {
			start = function.Integrate.Of(g, u, args[2], expr.Zero)
		}
		return method.Times(simplify.Inv(w.s), method.Plus(w.inner(simplify.Subst(g, u, t), t), start))
	case !args[2].IsZero():
		return nil
	}
	return method.Sum(simplify.DistributeIf(w.Budget, g, func(e *expr.Expr) bool { return isSymbolic(e, u) }), func(term *expr.Expr) *expr.Expr {
		first, second := simplify.SplitFactors(term, t)
		rate, rest := splitRate(w.Budget, simplify.Expand(w.Budget, simplify.Subst(second, t, add(t, u))), u)
		if rest.Has(u) {
			return nil
		}
		f, g := w.inner(simplify.Subst(mul(first, exp(rate, u)), u, t), t), w.inner(rest, t)
		if f == nil {
			return nil
		}
		return method.Times(f, g)
	})
}

func (w *work) ofSum(args []*expr.Expr, t *expr.Expr) *expr.Expr {
	term, k, lo, hi := args[0], args[1], args[2], args[3]
	if lo.Has(t) || hi.Has(t) || lo == expr.Minf {
		return nil
	}
	index := w.fresh(expr.Integer | expr.NonNegative)
	image := w.inner(simplify.Subst(term, k, add(index, lo)), t)
	if image == nil || expr.ListOf(slices.Concat(w.provided, w.edges)...).Has(index) {
		return nil
	}
	if hi != expr.Inf {
		hi = sub(hi, lo)
	} else {
		w.converges(expr.Zero)
	}
	total := sum.Definite(w.oracle(), image, index, expr.Zero, hi)
	if total.Value == nil || expr.ListOf(total.Provided...).Has(w.s) || holds(total.Value, w.s, function.Sum) {
		return nil
	}
	for _, condition := range total.Provided {
		w.assume(condition)
	}
	return total.Value
}

// ofUnknown inverts a term that holds the unevaluated transform of a function y, or returns nil.
func (w *work) ofUnknown(term *expr.Expr) *expr.Expr {
	s, t := w.s, w.To
	nouns, rest := simplify.Partition(term, func(e *expr.Expr) bool { return isSymbolic(e, s) })
	var originals []*expr.Expr
	for _, noun := range nouns.Factors() {
		scale := expr.One
		if noun.Func() == function.Diff && len(noun.Args()) == 3 && noun.Arg(1).Equal(s) {
			noun, scale = noun.Arg(0), simplify.Pow(neg(t), noun.Arg(2))
		}
		if noun.Func() != function.Laplace || noun.Arg(0).Has(s) || sub(noun.Arg(2), s).Has(s) {
			return nil
		}
		originals = append(originals, mul(scale, exp(sub(s, noun.Arg(2)), t), simplify.Subst(noun.Arg(0), noun.Arg(1), t)))
	}
	y := originals[0]
	for _, other := range originals[1:] {
		y = w.folded(y, other)
	}
	g := w.inverse(rest)
	if g == nil {
		return nil
	}
	g, impulses, _ := delta.Split(w.oracle(), simplify.SubstAll(g, []*expr.Expr{w.t, w.origin}, []*expr.Expr{t, t}), line(t))
	var terms []*expr.Expr
	if !g.IsZero() {
		terms = append(terms, w.folded(y, g))
	}
	for _, p := range impulses {
		derivative := y
		for k := range p.Order {
			terms = append(terms, mul(p.Weight, delta.At(w.Budget, derivative, t, expr.Zero), delta.Derivative(sub(t, p.At), p.Order-1-k)))
			derivative = calculus.Diff(w.Budget, derivative, t)
		}
		if !p.At.IsZero() {
			derivative = mul(delta.At(w.Budget, derivative, t, sub(t, p.At)), function.Hstep.Of(sub(t, p.At)))
		}
		terms = append(terms, mul(p.Weight, derivative))
	}
	return add(terms...)
}

// folded returns the convolution of two functions that start at 0, unevaluated.
func (w *work) folded(f, g *expr.Expr) *expr.Expr {
	u := Dummy([]string{"u", "v", "tau"}, f, g, w.To)
	return function.Integrate.Of(mul(simplify.Subst(f, w.To, u), delta.At(w.Budget, g, w.To, sub(w.To, u))), u, expr.Zero, w.To)
}

// Dummy returns a variable for the user to see, with the first of the names that none of the expressions has.
func Dummy(names []string, avoid ...*expr.Expr) *expr.Expr {
	for _, name := range names {
		if v := expr.Sym(name); expr.ListOf(avoid...).Find(v.Equal) == nil {
			return v
		}
	}
	return expr.Fresh(expr.Real, avoid...)
}

// symbolicSpectrum applies the rules for derivatives, shifts and modulation to unknown functions.
func (w *work) symbolicSpectrum(f *expr.Expr, noun *expr.Func) *expr.Expr {
	t, y := w.From, w.spectral.to
	unit, inverse := expr.I, function.InverseFourier
	if noun == inverse {
		unit, inverse = neg(unit), function.Fourier
	}
	known := func(f *expr.Expr) *expr.Expr {
		if f = function.WithSteps(simplify.Subst(f, t, w.spectral.from), w.spectral.from); noun == function.InverseFourier {
			f = div(simplify.Subst(f, w.spectral.from, neg(w.spectral.from)), twoPi)
		}
		return w.spectrum(plain(w.Budget, f, w.spectral.from))
	}
	var transform func(term *expr.Expr) *expr.Expr
	transform = func(term *expr.Expr) *expr.Expr {
		c, f := splitConstant(w.Budget, term, t)
		rate, undamped := splitRate(w.Budget, f, t)
		shift := simplify.Distribute(w.Budget, div(rate, unit), nil)
		switch n, lower := splitPower(f, t); {
		case !isSymbolic(f, t):
			return known(term)
		case delta.Occurs(f, t):
			if rest, impulses, ok := delta.Split(w.oracle(), term, line(t)); ok && rest.IsZero() {
				return known(delta.Sum(impulses, t))
			}
		case n > 0 && slices.ContainsFunc(f.Factors(), simplify.PowInt(t, n).Equal):
			return w.differentiated(transform(lower), y, append(slices.Repeat([]*expr.Expr{expr.Zero}, n), mul(c, simplify.PowInt(unit, n))))
		case !rate.IsZero() && shift.FreeOf(expr.I):
			if image := transform(undamped); image != nil {
				return mul(c, delta.At(w.Budget, image, y, sub(y, shift)))
			}
		case f.Func() == function.Diff && len(f.Args()) == 3 && f.Arg(1).Equal(t):
			return method.Times(mul(c, simplify.Pow(mul(unit, y), f.Arg(2))), transform(f.Arg(0)))
		case f.Func() == function.Diff && len(f.Args()) == 3:
			if image := transform(f.Arg(0)); image != nil {
				return mul(c, function.Diff.Of(image, f.Arg(1), f.Arg(2)))
			}
		case f.Func() == inverse && f.Arg(2).Equal(t) && f.Arg(0).FreeOf(t):
			return mul(c, simplify.Subst(f.Arg(0), f.Arg(1), y))
		case f.Kind() == expr.Call && len(f.Args()) == 1:
			if c0, c1, ok := algebra.Linear(w.Budget, f.Arg(0), t); ok && f.FreeOf(expr.I) {
				return mul(c, exp(unit, y, div(c0, c1)), div(noun.Of(f.Func().Of(t), t, div(y, c1)), function.Abs.Of(c1)))
			}
		}
		return mul(c, noun.Of(delta.Outward(w.Budget, f, t), t, y))
	}
	return method.Sum(terms(w.Budget, exponentials(w.Budget, f, t, function.Sin, function.Cos), t), transform)
}
