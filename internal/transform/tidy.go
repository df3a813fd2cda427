package transform

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/gamma"
	"toi/internal/hyper"
	"toi/internal/simplify"
)

// try returns the rewritten e, or e itself if that fails or takes too long.
func (w *work) try(e *expr.Expr, rewrite func(*budget.Budget, *expr.Expr) *expr.Expr) *expr.Expr {
	w.Budget.Share(budget.Scaled(budget.Trial, e.Size()), func() { _ = fail.Tolerate(func() { e = rewrite(w.Budget, e) }, fail.Undefined) })
	return e
}

// best returns the first of the smallest forms. Each %i counts as several nodes.
func best(forms ...*expr.Expr) *expr.Expr {
	cost := func(e *expr.Expr) (total int) {
		e.Walk(func(part *expr.Expr) bool {
			if total++; part == expr.I {
				total += 6
			}
			return true
		})
		return total
	}
	return slices.MinFunc(forms, func(a, b *expr.Expr) int { return cost(a) - cost(b) })
}

// tidy returns a short form of a function of x.
func (w *work) tidy(e, x *expr.Expr) *expr.Expr {
	e = w.known.Refine(w.elementary(e))
	if e.Find(gamma.IsCall) != nil {
		e = best(e, gamma.Only(e))
		e = best(e, w.try(e, gamma.Shorten))
	}
	if e.Find(func(part *expr.Expr) bool { return part.Kind() == expr.Sum && len(part.Args()) > 1 && part.Has(x) }) == nil || len(e.Factors()) > 1 && e.Size() < 14 {
		return e
	}
	forms := []*expr.Expr{e}
	for _, f := range []*expr.Func{function.Erf, function.Erfc} {
		if holds(e, x, f) {
			forms = append(forms, complemented(e, f))
		}
	}
	if holds(e, x, function.BesselJ, function.BesselI, function.BesselK) {
		forms = append(forms, w.try(e, func(b *budget.Budget, e *expr.Expr) *expr.Expr { return hyper.Collect(b, e, x) }))
	}
	for _, form := range forms {
		flat := w.try(form, func(_ *budget.Budget, e *expr.Expr) *expr.Expr { return w.collected(e, x) })
		waves := hyperbolic(w.Budget, flat, x)
		if !holds(waves, x, function.Sinh, function.Cosh) {
			waves = flat
		}
		if e = best(e, waves); !holds(e, x, function.Abs) {
			e = best(e, w.try(waves, algebra.Together))
		}
	}
	return e
}

// collected multiplies e out, and adds up the rational functions that stand beside each kernel.
func (w *work) collected(e, x *expr.Expr) *expr.Expr {
	return add(byKernel(w.Budget, e, x, func(b *budget.Budget, sum *expr.Expr) *expr.Expr { return best(sum, algebra.Together(b, sum)) })...)
}

// hyperbolic multiplies e out, and writes its exponentials by cosh and sinh where they pair up.
func hyperbolic(b *budget.Budget, e, x *expr.Expr) *expr.Expr {
	return trigform.JoinExponentials(add(terms(b, e, x)...), x)
}

// complemented writes f, which is erf or erfc, by the other.
func complemented(e *expr.Expr, f *expr.Func) *expr.Expr {
	other := map[*expr.Func]*expr.Func{function.Erf: function.Erfc, function.Erfc: function.Erf}[f]
	return simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		if part.Func() == f {
			return sub(expr.One, other.Of(part.Arg(0)))
		}
		return part
	})
}

// elementary writes out the special functions whose orders make them simpler ones.
func (w *work) elementary(e *expr.Expr) *expr.Expr {
	return simplify.Transform(e, func(call *expr.Expr) *expr.Expr {
		if call.Kind() != expr.Call || len(call.Args()) < 2 || !call.Arg(0).IsNumeric() {
			return call
		}
		z := call.Arg(len(call.Args()) - 1)
		switch n, _ := call.Arg(0).Int(); call.Func() {
		case function.Hermite:
			if n < 0 && n >= -hyper.MaxShift {
				return hermiteFunction(w.Budget, n, z)
			}
		case function.KummerM:
			if named := hyper.Name(w.oracle(), hyper.Series{Upper: call.Args()[:1], Lower: call.Args()[1:2], Z: z}); named.Find(hyper.IsCall) == nil {
				return named
			}
		case function.BesselJ, function.BesselY, function.BesselI, function.BesselK:
			y := expr.Fresh(expr.Positive, call)
			if constant, value := function.Elementary(w.Budget, call.Func().Of(call.Arg(0), y), y); value != nil {
				return simplify.Subst(mul(constant, value), y, z)
			}
		}
		return call
	})
}

// hermiteFunction returns that of a negative degree n, by the recurrence from the degrees 0 and -1.
func hermiteFunction(b *budget.Budget, n int, z *expr.Expr) *expr.Expr {
	upper, h := expr.One, mul(expr.Half, simplify.Sqrt(expr.Pi), exp(z, z), function.Erfc.Of(z))
	for k := -1; k > n; k-- {
		upper, h = h, simplify.Distribute(b, div(sub(mul(expr.Two, z, h), upper), expr.Int(2*k)), nil)
	}
	return h
}

// real returns the form of a function of the real x that has the least of %i.
func (w *work) real(e, x *expr.Expr) *expr.Expr {
	if e.FreeOf(expr.I) {
		return w.tidy(e, x)
	}
	cancelled := func(b *budget.Budget, e *expr.Expr) *expr.Expr {
		return add(byKernel(b, e, x, func(b *budget.Budget, sum *expr.Expr) *expr.Expr {
			return best(sum, algebra.Factor(b, algebra.Ratsimp(b, sum)))
		})...)
	}
	waves := w.try(w.try(e, func(b *budget.Budget, e *expr.Expr) *expr.Expr { return demoivre(b, e, x) }), cancelled)
	e = w.try(e, cancelled)
	if !holds(e, x, function.Abs) {
		e, waves = best(e, w.try(e, algebra.Together)), best(waves, w.try(waves, algebra.Together))
	}
	if _, rest := simplify.SplitFactors(waves, x); rest.Has(expr.I) {
		return e
	}
	return best(e, waves)
}

// demoivre writes the imaginary parts of exponents in x by cosines and sines.
func demoivre(b *budget.Budget, e, x *expr.Expr) *expr.Expr {
	return simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		if part.Base() != expr.E || part.FreeOf(x) || part.FreeOf(expr.I) {
			return part
		}
		imaginary, others := partitionTerms(simplify.Distribute(b, part.Exponent(), nil), func(term *expr.Expr) bool { return term.Has(expr.I) })
		angle := simplify.Distribute(b, div(imaginary, expr.I), nil)
		return mul(exp(others), add(function.Cos.Of(angle), mul(expr.I, function.Sin.Of(angle))))
	})
}

// exponentials writes the given functions of linear forms in x by exponentials.
func exponentials(b *budget.Budget, f, x *expr.Expr, functions ...*expr.Func) *expr.Expr {
	return simplify.Replace(f, func(e *expr.Expr) *expr.Expr {
		switch {
		case e.Kind() == expr.Call && slices.Contains(functions, e.Func()):
			if _, _, ok := algebra.Linear(b, e.Arg(0), x); ok {
				return trigform.Exponential(e, x)
			}
			return e
		case e.Kind() == expr.Call, e.Kind() == expr.Power && !e.Exponent().Is(expr.Integer|expr.Positive):
			return e
		}
		return nil
	})
}

// joined returns the function that is left for x < 0 and right for x > 0. Terms that mirror each other are
// written with abs or signum, and the others with steps.
func (w *work) joined(left, right, x *expr.Expr) *expr.Expr {
	var even, odd, signed, rest []*expr.Expr
	left = simplify.Distribute(w.Budget, left, nil)
	for _, term := range simplify.Distribute(w.Budget, right, nil).Terms() {
		switch mirror := simplify.Subst(term, x, neg(x)); {
		case term.Has(expr.I) && slices.ContainsFunc(left.Terms(), neg(term).Equal):
			signed, left = append(signed, mul(term, function.Signum.Of(x))), add(left, term)
		case slices.ContainsFunc(left.Terms(), mirror.Equal):
			even, left = append(even, term), sub(left, mirror)
		case slices.ContainsFunc(left.Terms(), neg(mirror).Equal):
			odd, left = append(odd, term), add(left, mirror)
		default:
			rest = append(rest, term)
		}
	}
	var sums []*expr.Expr
	for i, term := range slices.Concat(even, odd) {
		free, others := simplify.Partition(term, func(e *expr.Expr) bool { return simplify.Subst(e, x, neg(x)).Equal(neg(e)) })
		term = mul(free, simplify.Subst(others, x, function.Abs.Of(x)))
		if flips := len(free.Factors()); (!free.IsOne() && flips%2 == 1) != (i >= len(even)) {
			term = mul(term, function.Signum.Of(x))
		}
		sums = append(sums, algebra.SignumAsAbs(term))
	}
	return add(w.tidy(add(sums...), x), add(signed...), mul(w.real(add(rest...), x), function.Hstep.Of(x)), mul(w.real(left, x), function.Hstep.Of(neg(x))))
}
