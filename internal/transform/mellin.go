package transform

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/decide"
	"toi/internal/definite"
	"toi/internal/definite/breaks"
	"toi/internal/definite/closed"
	"toi/internal/delta"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/mellin"
	"toi/internal/method"
	"toi/internal/proviso"
	"toi/internal/simplify"
	"toi/internal/table"
	"toi/internal/verify"
)

// Mellin returns the integral of F*From^(To-1) from 0 to inf, with the strip among its provisos.
func Mellin(p Problem) integrate.Result {
	w := newWork(p)
	w.known = p.Facts.WithoutSymbol(p.From)
	d := &direction{name: "Mellin transform", from: w.t, to: p.To}
	return w.overHalfLine(d, simplify.Pow(w.t, sub(p.To, expr.One)), function.Mellin.Of(p.F, p.From, p.To), func(f *expr.Expr) *expr.Expr {
		value, strip := w.lookup(query{transform: table.Mellin, side: table.Function, variables: [2]*expr.Expr{w.t, p.To}}, f)
		if value != nil {
			for _, condition := range between(strip[0], p.To, strip[1]) {
				w.assume(condition)
			}
		}
		return value
	})
}

// Hankel returns the integral of F*bessel_j(order, To*From)*From from 0 to inf, for To > 0. It is its own inverse.
func Hankel(p Problem, order *expr.Expr) integrate.Result {
	w := newWork(p, order)
	d := &direction{name: "Hankel transform", from: w.t, to: w.s}
	w.provided = append(w.provided, function.Greater.Of(p.To, expr.Zero))
	kernel := mul(w.t, function.BesselJ.Of(order, mul(w.s, w.t)))
	return w.overHalfLine(d, kernel, function.Hankel.Of(p.F, p.From, p.To, order), func(f *expr.Expr) *expr.Expr {
		q := query{transform: table.Hankel, side: table.Function, variables: [2]*expr.Expr{w.t, w.s}, order: []*expr.Expr{order}}
		if value, _ := w.lookup(q, f); value != nil {
			return value
		}
		q.side, q.variables = table.Image, [2]*expr.Expr{w.s, w.t}
		if value, _ := w.lookup(q, f); value != nil || f.Func() != function.BesselJ || !f.Arg(0).Equal(order) {
			return value
		}
		a := div(f.Arg(1), w.t)
		if a.Has(w.t) || w.sign(a) < 0 {
			return nil
		}
		w.step.Name, w.unchecked = "closure relation of Bessel functions", true
		return div(delta.Derivative(sub(w.s, a), 0), a)
	})
}

// overHalfLine integrates the problem's function against a kernel in t: by a pair if there is one.
func (w *work) overHalfLine(d *direction, kernel, noun *expr.Expr, pair func(*expr.Expr) *expr.Expr) integrate.Result {
	x, verdict := w.From, verify.Undecided
	inX := simplify.Subst(kernel, w.t, x)
	w.isOneIntegral = true
	value, outcome := w.search(func() *expr.Expr {
		f, impulses, ok := delta.Split(w.oracle(), function.WithSteps(w.F, x), breaks.Range{X: x, Lo: expr.Zero, Hi: expr.Inf})
		if !ok || isSymbolic(f, x) {
			return nil
		}
		constant, f := simplify.SplitFactors(w.known.Refine(plain(w.Budget, simplify.Subst(f, x, w.t), w.t)), w.t)
		value := expr.Zero
		if w.unchecked = constant.IsZero(); !w.unchecked {
			if value = w.attempt(d, "", "", f, func() *expr.Expr { return pair(f) }); value != nil && !w.unchecked {
				value = w.tidy(value, d.to)
				verdict = w.checkHalfLine(value, mul(f, kernel))
			} else if value == nil {
				value = w.attempt(d, "definite integral", "", f, func() *expr.Expr {
					value, _ := w.integral(mul(f, kernel), w.t, expr.Zero, expr.Inf, nil)
					return value
				})
				if !w.unproved {
					verdict = verify.Verified
				}
				w.unproved = false
			}
		}
		values := []*expr.Expr{method.Times(constant, value)}
		for _, p := range impulses {
			values = append(values, w.attempt(d, "sifting", "", p.In(x), func() *expr.Expr {
				w.assume(function.Greater.Of(p.At, expr.Zero))
				c := append(slices.Repeat([]*expr.Expr{expr.Zero}, p.Order), mul(p.Weight, simplify.PowInt(expr.MinusOne, p.Order)))
				return simplify.Subst(w.differentiated(kernel, w.t, c), w.t, p.At)
			}))
		}
		return method.Plus(values...)
	})
	if value == nil {
		w.refuseDivergent(mul(w.F, inX), x, expr.Zero, expr.Inf)
	}
	return w.result(value, noun, outcome, verdict, []*expr.Expr{w.t, w.s}, []*expr.Expr{x, w.To})
}

// checkHalfLine compares a value with the integral of a function of t from 0 to inf.
func (w *work) checkHalfLine(value, f *expr.Expr) (verdict verify.Verdict) {
	x := w.fresh(expr.Real)
	cuts := slices.DeleteFunc(w.corners(f, w.t), func(at *expr.Expr) bool { return !w.isInOrder(expr.Zero, at) })
	in := verify.Integral{F: simplify.Subst(f, w.t, x), X: x, Cuts: append(cuts, expr.Zero, expr.Inf), Unordered: true}
	w.Budget.Share(budget.Problem, func() { verdict = verify.Definite(w.Budget, value, in, w.known).Verdict })
	return verdict
}

// between returns the conditions that x is between two ends, which may be infinite.
func between(lo, x, hi *expr.Expr) (conditions []*expr.Expr) {
	if lo != expr.Minf {
		conditions = append(conditions, function.Greater.Of(x, lo))
	}
	if hi != expr.Inf {
		conditions = append(conditions, function.Less.Of(x, hi))
	}
	return conditions
}

// InverseMellin returns the function of To > 0 whose Mellin transform is F in the strip from lo to hi.
func InverseMellin(p Problem, lo, hi *expr.Expr) integrate.Result {
	w := newWork(p, lo, hi)
	s, verdict := w.fresh(expr.Real), verify.Undecided
	strip := stripOf{w, s, lo, hi}
	d := &direction{name: "inverse Mellin transform", from: s, to: w.t}
	d.rules = []rule{
		{"residues", "", func(_ *work, f *expr.Expr) *expr.Expr { return strip.rational(f) }},
		{"", "", func(_ *work, f *expr.Expr) *expr.Expr { return strip.pair(f) }},
		{"change of scale", "a^s*F(s) is the transform of f(x/a)", func(w *work, f *expr.Expr) *expr.Expr {
			if rate, rest := splitRate(w.Budget, f, s); !rate.IsZero() {
				w.assumePositiveBases(f, s)
				if g := w.apply(d, rest); g != nil {
					return simplify.Subst(g, w.t, div(w.t, exp(rate)))
				}
			}
			return nil
		}},
		{"Mellin-Barnes integral", "Slater's theorem", func(_ *work, f *expr.Expr) *expr.Expr { return strip.barnes(f) }},
		{"linearity", "", func(w *work, f *expr.Expr) *expr.Expr { return w.termwise(d, kernelTerms(w.Budget, f, s)) }},
	}
	value, outcome := w.search(func() *expr.Expr {
		if lo != expr.Minf && hi != expr.Inf {
			w.assume(function.Less.Of(lo, hi))
		}
		image := simplify.Subst(p.F, p.From, s)
		f := w.apply(d, image)
		if f == nil {
			return nil
		}
		f = w.known.Refine(f)
		if w.unchecked = delta.Occurs(f, w.t); !w.unchecked {
			verdict = strip.check(f, image)
		}
		return f
	})
	return w.result(value, function.InverseMellin.Of(p.F, p.From, p.To, lo, hi), outcome, verdict, []*expr.Expr{w.t, s}, []*expr.Expr{p.To, p.From})
}

func (w *work) assumePositiveBases(f, s *expr.Expr) {
	for _, factor := range f.Factors() {
		if algebra.IsExponential(factor, s) {
			w.assume(function.Greater.Of(factor.Base(), expr.Zero))
		}
	}
}

// A stripOf is the strip in which an image in s is inverted.
type stripOf struct {
	*work
	s, lo, hi *expr.Expr
}

// check transforms f forward. The integral must also converge close to each edge, or the strip holds a pole.
func (v stripOf) check(f, image *expr.Expr) verify.Verdict {
	x, near, far := v.fresh(expr.Real), expr.Frac(1, 1000), expr.Int(1000)
	g := mul(delta.Renamed(f, v.t, function.Hstep, function.UnitStep), simplify.Pow(v.t, sub(v.s, expr.One)))
	places := []*expr.Expr{add(v.lo, near), sub(v.hi, near)}
	if v.lo == expr.Minf {
		places[0] = neg(far)
	}
	if v.hi == expr.Inf {
		places[1] = far
	}
	defer func(known *facts.Set) { v.known = known }(v.known)
	for _, at := range places {
		inside := v.oracle().Assuming(between(v.lo, at, v.hi)...).Facts
		if v.known.Is(function.And.Of(append(between(v.lo, at, v.hi), expr.True)...)) != function.No &&
			definite.Diverges(v.Budget, simplify.SubstAll(g, []*expr.Expr{v.t, v.s}, []*expr.Expr{x, at}), x, expr.Zero, expr.Inf, inside) != nil {
			return verify.Refuted
		}
	}
	v.known = v.oracle().Assuming(between(v.lo, v.s, v.hi)...).Facts
	return v.checkHalfLine(image, g)
}

// rational inverts a two-sided Laplace transform, whose time is -log(x).
func (v stripOf) rational(f *expr.Expr) *expr.Expr {
	if !algebra.IsRational(f, v.s) {
		return nil
	}
	middle := expr.Zero
	if v.lo != expr.Minf || v.hi != expr.Inf {
		middle = breaks.Range{X: v.s, Lo: v.lo, Hi: v.hi}.Middle()
	}
	whole, below, above := v.twoSided(f, v.s, neg(function.Log.Of(v.t)), middle)
	if len(whole) > 1 {
		return nil
	}
	return add(v.atOne(below, above), mul(polynomial(whole, v.s), delta.Derivative(sub(v.t, expr.One), 0)))
}

// atOne joins the formulas for x < 1 and for x > 1.
func (v stripOf) atOne(below, above *expr.Expr) *expr.Expr {
	if algebra.Equal(v.Budget, below, above) {
		return below
	}
	return add(mul(v.tidy(below, v.t), function.Hstep.Of(sub(expr.One, v.t))), mul(v.tidy(above, v.t), function.Hstep.Of(sub(v.t, expr.One))))
}

func (v stripOf) pair(f *expr.Expr) *expr.Expr {
	value, _ := v.lookup(query{transform: table.Mellin, side: table.Image, variables: [2]*expr.Expr{v.t, v.s}, admits: func(p table.Pair) bool {
		return v.isInOrder(p.Strip()[0], v.lo) && v.isInOrder(v.hi, p.Strip()[1])
	}}, f)
	return value
}

func (v stripOf) barnes(f *expr.Expr) *expr.Expr {
	f, strip := mul(f, simplify.Pow(v.t, neg(v.s))), between(v.lo, v.s, v.hi)
	var value *expr.Expr
	if fail.Tolerate(func() { value = v.work.barnes(f, v.s, strip) }, fail.Undefined) == nil && value != nil {
		return value
	}
	known := v.known
	defer func() { v.known = known }()
	var sides [2]*expr.Expr
	for i, op := range []*expr.Func{function.Less, function.Greater} {
		v.known = decide.Oracle{Budget: v.Budget, Facts: known}.Assuming(op.Of(v.t, expr.One)).Facts
		if sides[i] = v.work.barnes(f, v.s, strip); sides[i] == nil {
			return nil
		}
	}
	v.known = known
	return v.atOne(sides[0], sides[1])
}

// barnes returns the integral of f up a line in the strip of z, over 2*%pi*%i; or nil.
func (w *work) barnes(f, z *expr.Expr, strip []*expr.Expr) *expr.Expr {
	q, ok := mellin.Read(w.oracle(), f, z, proviso.Relations(strip))
	if !ok {
		return nil
	}
	value := mellin.Evaluator{Oracle: w.oracle(), Tables: w.Tables}.Integral(q)
	if value == nil {
		return nil
	}
	w.unproved = true
	return closed.Form(w.oracle(), value)
}
