package transform

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/decide"
	"toi/internal/definite"
	"toi/internal/definite/breaks"
	"toi/internal/delta"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/method"
	"toi/internal/proviso"
	"toi/internal/render"
	"toi/internal/simplify"
	"toi/internal/table"
	"toi/internal/verify"
)

// Laplace returns the integral of F*%e^(-To*From) from just below 0 to inf, with the region of
// convergence among its provisos. It fails if the integral is proved to diverge for every To.
func Laplace(p Problem) integrate.Result {
	w := newWork(p)
	verdict := verify.Undecided
	value, outcome := w.search(func() *expr.Expr {
		image, claim := w.laplace(p.F, p.From)
		if image != nil && !claim.F.IsZero() {
			claim.Edges = w.edges
			verdict = verify.Laplace(w.Budget, claim, w.known)
		} else if image != nil {
			verdict, w.unchecked = verify.Verified, !image.IsZero()
		}
		return image
	})
	if value == nil {
		w.refuseDivergent(mul(p.F, exp(neg(w.s), p.From)), p.From, expr.Zero, expr.Inf)
	} else {
		w.stateRegion(value)
	}
	return w.result(value, function.Laplace.Of(p.F, p.From, p.To), outcome, verdict, []*expr.Expr{w.t, w.s}, []*expr.Expr{p.From, p.To})
}

// AtZero returns the integral of F from 0 to inf, as a Laplace transform at 0. The value is nil if it is not found.
func AtZero(p Problem) integrate.Result {
	r := Laplace(p)
	o := decide.Oracle{Budget: p.Budget, Facts: p.Facts}
	provided := r.Provided
	if r.Provided = nil; r.Outcome != integrate.Found {
		r.Value = nil
		return r
	}
	holds := fail.Tolerate(func() { r.Value = delta.At(p.Budget, r.Value, p.To, expr.Zero) }, fail.Undefined) == nil
	for _, condition := range provided {
		condition = proviso.Reworded(o, simplify.Subst(condition, p.To, expr.Zero))
		truth := o.Is(condition)
		if holds = holds && truth != function.No; truth == function.Unknown {
			r.Provided = append(r.Provided, condition)
		}
	}
	if holds {
		return r
	}
	d := definite.Integrate(p.Budget, delta.Renamed(p.F, p.From, function.Hstep, function.UnitStep), p.From, expr.Zero, expr.Inf, integrate.Options{Tables: p.Tables, Facts: p.Facts})
	if d.DivergesAt != nil {
		divergent(p.From, d.DivergesAt)
	} else if d.Outcome != integrate.Found {
		d.Value = nil
	}
	return d.Result
}

func divergent(x, at *expr.Expr) {
	fail.With(fail.Undefined, "the integral is divergent at %s = %s", x.Name(), render.Text(at))
}

// refuseDivergent fails if an integral is proved to diverge.
func (w *work) refuseDivergent(f, x, lo, hi *expr.Expr) {
	if delta.Occurs(f, x) || isSymbolic(f, x) {
		return
	}
	w.Budget.Share(budget.Search, func() {
		if at := definite.Diverges(w.Budget, function.WithSteps(plain(w.Budget, f, x), x), x, lo, hi, w.known); at != nil {
			divergent(x, at)
		}
	})
}

// stateRegion makes provisos of the edges.
func (w *work) stateRegion(image *expr.Expr) {
	var edges []*expr.Expr
	for _, edge := range w.edges {
		if edge = w.known.Refine(edge); edge.Func() == function.Max {
			edges = append(edges, edge.Args()...)
		} else if edge != expr.Minf {
			edges = append(edges, edge)
		}
	}
	for i := len(edges) - 1; i >= 0; i-- {
		others := slices.Delete(slices.Clone(edges), i, i+1)
		if slices.ContainsFunc(others, func(other *expr.Expr) bool { return w.isInOrder(edges[i], other) }) {
			edges = others
		}
	}
	for _, edge := range edges {
		condition := function.Greater.Of(w.To, edge)
		if w.Facts.Is(condition) == function.No {
			fail.With(fail.Undefined, "the integral is divergent: it needs %s", render.Text(condition))
		}
		w.provided = append(w.provided, condition)
	}
	if w.entire {
		for _, c := range proviso.OfValue(w.oracle(), simplify.Subst(image, w.s, w.To), nil) {
			if c.Func() == function.NotEquals && algebra.IsPolynomial(c.Arg(0), w.To) { // the other poles are on an edge
				w.provided = append(w.provided, c)
			}
		}
	}
}

// laplace returns the transform of any f in the real variable t, or nil; and the part of it that quadrature can check.
func (w *work) laplace(f, t *expr.Expr) (image *expr.Expr, claim verify.LaplacePair) {
	f = simplify.Subst(function.WithSteps(f, t), function.Hstep.Of(t), expr.One)
	series, f := partitionTerms(add(simplify.DistributeIf(w.Budget, f, func(e *expr.Expr) bool { return isSymbolic(e, t) })...),
		func(term *expr.Expr) bool { return holds(term, t, function.Sum) })
	f, impulses, ok := delta.Split(w.oracle(), f, breaks.Range{X: t, Lo: expr.Zero, Hi: expr.Inf})
	if !ok {
		return nil, claim
	}
	symbolic, f := partitionTerms(f, func(term *expr.Expr) bool { return isSymbolic(term, t) })
	claim = verify.LaplacePair{F: plain(w.Budget, simplify.Subst(f, t, w.t), w.t), T: w.t, S: w.s}
	claim.F = w.known.Refine(claim.F)
	if claim.Image = w.apply(&w.forward, claim.F); claim.Image == nil {
		return nil, claim
	}
	claim.Image = w.tidy(claim.Image, w.s)
	images := []*expr.Expr{claim.Image}
	for _, p := range impulses {
		images = append(images, w.attempt(&w.forward, "sifting", "L[delta(t-a)] = %e^(-a*s)", p.In(t), func() *expr.Expr {
			w.assumeOrder(expr.Zero, p.At)
			return mul(p.Weight, simplify.PowInt(w.s, p.Order), exp(neg(p.At), w.s))
		}))
	}
	if rest := add(series, symbolic); !rest.IsZero() {
		images = append(images, method.Sum(rest.Terms(), func(term *expr.Expr) *expr.Expr { return w.operational(term, t) }))
		w.unchecked = true
	}
	return method.Plus(images...), claim
}

func forwardRules() []rule {
	rewriting := func(name, source string, rewrite func(w *work, f *expr.Expr) *expr.Expr) rule {
		return rule{name, source, func(w *work, f *expr.Expr) *expr.Expr { return w.apply(&w.forward, rewrite(w, f)) }}
	}
	return []rule{
		{"", "", (*work).forwardPair},
		{"periodic function", "F = (L[one period] + %e^(-s*T)*L[f(t+T) - c*f(t)])/(1 - c*%e^(-s*T))", (*work).periodic},
		{"delay", "L[f(t)*hstep(t-a)] = %e^(-a*s)*L[f(t+a)]", (*work).delayed},
		{"linearity", "", func(w *work, f *expr.Expr) *expr.Expr { return w.termwise(&w.forward, w.stepTerms(f, w.t)) }},
		{"shift", "L[%e^(a*t)*f] = F(s-a)", (*work).damped},
		{"multiplication by t", "L[t*f] = -F'(s)", (*work).timesT},
		{"linearity", "", func(w *work, f *expr.Expr) *expr.Expr { return w.termwise(&w.forward, terms(w.Budget, f, w.t)) }},
		rewriting("products to sums", "", func(w *work, f *expr.Expr) *expr.Expr { return trigform.Linearize(w.Budget, f, w.t) }),
		rewriting("addition formulas", "", (*work).withoutPhases),
		rewriting("exponential form", "", func(w *work, f *expr.Expr) *expr.Expr {
			return exponentials(w.Budget, f, w.t, function.Sinh, function.Cosh)
		}),
		{"definite integral", "", (*work).laplaceIntegral},
		rewriting("exponential form", "", func(w *work, f *expr.Expr) *expr.Expr {
			return exponentials(w.Budget, f, w.t, function.Sin, function.Cos)
		}),
	}
}

// laplacePair looks one side up, and notes where the integral converges.
func (w *work) laplacePair(side table.Side, f *expr.Expr, admits func(table.Pair) bool) *expr.Expr {
	d := [...]*direction{table.Function: &w.forward, table.Image: &w.backward}[side]
	value, strip := w.lookup(query{
		transform: table.Laplace, side: side, variables: [2]*expr.Expr{w.t, w.s}, admits: admits,
		rest: func(e *expr.Expr) *expr.Expr { return w.apply(d, e) },
	}, f)
	if value != nil {
		w.converges(strip[0])
	}
	return value
}

// forwardPair leaves a polynomial, with or without steps, to the rules, though it may be a case of a pair.
func (w *work) forwardPair(f *expr.Expr) *expr.Expr {
	if isSpline(f, w.t) || f.Base().Kind() == expr.Sum && algebra.IsPolynomial(f, w.t) {
		return nil
	}
	return w.laplacePair(table.Function, f, nil)
}

// converges notes that the integral does so only beyond the edge.
func (w *work) converges(edge *expr.Expr) {
	if edge != expr.Minf {
		w.edges = append(slices.Clip(w.edges), edge)
	}
}

// moving runs find, and moves the edges that it notes to the right by the real part of a shift.
func (w *work) moving(by *expr.Expr, find func() *expr.Expr) *expr.Expr {
	mark := len(w.edges)
	value := find()
	if value == nil {
		return nil
	}
	if by.Has(expr.I) {
		by = function.Realpart.Of(by)
	}
	w.edges = slices.Clone(w.edges)
	for i := mark; i < len(w.edges); i++ {
		if edge := w.edges[i]; edge.Func() == function.Max {
			w.edges[i] = simplify.Map(edge, func(e *expr.Expr) *expr.Expr { return add(e, by) })
		} else {
			w.edges[i] = add(edge, by)
		}
	}
	return value
}

func (w *work) damped(f *expr.Expr) *expr.Expr {
	rate, rest := splitRate(w.Budget, f, w.t)
	if rate.IsZero() {
		return nil
	}
	if rate.FreeOf(expr.I) {
		w.assumeReal(rate)
	}
	if image := w.moving(rate, func() *expr.Expr { return w.apply(&w.forward, rest) }); image != nil {
		image = w.tidy(image, w.s)
		return best(simplify.Subst(image, w.s, sub(w.s, rate)), shifted(w.Budget, image, w.s, neg(rate)))
	}
	return nil
}

// maxDerivatives bounds the order of a derivative that a rule takes.
const maxDerivatives = 40

func (w *work) timesT(f *expr.Expr) *expr.Expr {
	n, rest := splitPower(f, w.t)
	if n == 0 || n > maxDerivatives || rest.Base().Equal(w.t) {
		return nil
	}
	var image *expr.Expr
	for k := 1; k < n && image == nil; k++ {
		lower := div(f, simplify.PowInt(w.t, k))
		if image = w.attempt(&w.forward, "", "", lower, func() *expr.Expr { return w.forwardPair(lower) }); image != nil {
			n = k
		}
	}
	if image == nil {
		image = w.apply(&w.forward, rest)
	}
	if image == nil || holds(image, w.s, function.Hypergeometric) { // one series is better than its derivatives
		return nil
	} else if !algebra.IsRational(image, w.s) {
		image = w.try(image, withRationalDenominators)
	}
	for range n {
		image = w.collected(neg(calculus.Diff(w.Budget, image, w.s)), w.s)
	}
	return image
}

// withoutPhases takes the constant terms out of the arguments of waves and logarithms.
func (w *work) withoutPhases(f *expr.Expr) *expr.Expr {
	return simplify.Transform(f, func(e *expr.Expr) *expr.Expr {
		if e.Kind() != expr.Call || e.FreeOf(w.t) {
			return e
		}
		phase, u := simplify.SplitTerms(e.Arg(0), w.t)
		if e.Func() == function.Log {
			if scale, power := simplify.SplitFactors(u, w.t); phase.IsZero() && power.Is(expr.Positive) {
				return add(function.Log.Of(scale), function.Log.Of(power))
			} else if w.known.Traits(phase).Has(expr.Positive) {
				return add(function.Log.Of(phase), function.Log.Of(add(expr.One, div(u, phase))))
			}
		}
		m, ok := trigform.Of(e)
		if !ok || phase.IsZero() || m.Sin < 0 || m.Cos < 0 {
			return e
		}
		sin, cos := m.Family.Sin, m.Family.Cos
		return m.At(m.Family.Add(sin.Of(u), cos.Of(u), sin.Of(phase), cos.Of(phase)))
	})
}

func (w *work) laplaceIntegral(f *expr.Expr) *expr.Expr {
	return w.window(piece{f, expr.Zero, expr.Inf})
}

// window returns the transform of a piece from the definite integrator, or nil.
func (w *work) window(p piece) *expr.Expr {
	value, region := w.integral(mul(p.f, exp(neg(w.s), w.t)), w.t, p.lo, p.hi, w.s)
	if value == nil || holds(value, w.s, function.If, function.Abs, function.Signum, function.UnitStep) {
		return nil
	}
	w.converges(expr.Zero)
	for _, condition := range region {
		if proviso.IsException(condition) {
			w.entire = true
			continue
		}
		op := condition.Func()
		if op != function.Greater && op != function.Less && op != function.GreaterEqual && op != function.LessEqual {
			return nil
		}
		c, _ := algebra.Coefficients(w.Budget, sub(condition.Arg(0), condition.Arg(1)), w.s)
		n := len(c) - 1
		if n < 1 || n > 2 || n == 2 && !c[1].IsZero() || (w.sign(c[n]) > 0) != (op == function.Greater || op == function.GreaterEqual) {
			return nil
		}
		w.converges(simplify.Pow(neg(div(c[0], c[n])), expr.Frac(1, n)))
	}
	return value
}

// delayed transforms a function with steps or corners.
func (w *work) delayed(f *expr.Expr) *expr.Expr {
	if innermost(f, w.t) == nil {
		return nil
	}
	isSum := len(w.stepTerms(f, w.t)) > 1
	if isSum && !w.isOrdered(f, w.t) {
		return nil
	}
	pieces := w.pieces(piece{f, expr.Zero, expr.Inf}, w.t)
	last := pieces[len(pieces)-1]
	if !slices.ContainsFunc(pieces[:len(pieces)-1], func(p piece) bool { return !isExponentialPolynomial(w.Budget, p.f, w.t) }) {
		return w.byJumps(pieces)
	}
	if isSum && !w.isZero(last) {
		return nil
	}
	return method.Sum(pieces, func(p piece) *expr.Expr {
		if w.isZero(p) {
			return expr.Zero
		} else if p.hi == expr.Inf {
			return w.tail(p.f, p.lo)
		}
		g := plain(w.Budget, mul(shifted(w.Budget, p.f, w.t, p.lo), function.UnitStep.Of(sub(sub(p.hi, p.lo), w.t))), w.t)
		if image := w.attempt(&w.forward, "", "", g, func() *expr.Expr { return w.forwardPair(g) }); image != nil {
			return mul(exp(neg(p.lo), w.s), image)
		}
		return w.window(p)
	})
}

// tail returns the transform of f from a point on, or nil.
func (w *work) tail(f, from *expr.Expr) *expr.Expr {
	g := w.known.Refine(plain(w.Budget, shifted(w.Budget, f, w.t, from), w.t))
	if image := w.apply(&w.forward, g); image != nil {
		return mul(exp(neg(from), w.s), w.tidy(image, w.s))
	}
	return nil
}

// byJumps adds up what changes at the start of each piece. All but the last must be exponential
// polynomials, and so have no bearing on convergence.
func (w *work) byJumps(pieces []piece) *expr.Expr {
	edges, before := w.edges, expr.Zero
	image := method.Sum(pieces, func(p piece) *expr.Expr {
		jump := sub(p.f, before)
		if before = p.f; jump.Kind() == expr.Sum {
			jump = best(jump, simplify.Distribute(w.Budget, jump, w.t))
		}
		return w.tail(jump, p.lo)
	})
	last := pieces[len(pieces)-1]
	if image == nil || !slices.ContainsFunc(pieces[:len(pieces)-1], func(p piece) bool { return !p.f.IsZero() }) {
		return image
	}
	steps := w.step.Steps
	w.edges, w.entire = edges, true
	if !w.isZero(last) && w.tail(last.f, last.lo) == nil {
		return nil
	}
	w.step.Steps = steps
	return image
}

// periodic transforms a function with endless steps or corners, if a period later it is a multiple of
// itself plus a simpler function.
func (w *work) periodic(f *expr.Expr) *expr.Expr {
	period := w.period(f)
	if period == nil {
		return nil
	}
	if rate, _ := splitRate(w.Budget, f, w.t); !rate.IsZero() {
		return nil
	}
	for _, period := range []*expr.Expr{mul(expr.Half, period), period, mul(expr.Two, period)} {
		later := w.known.Refine(simplify.Transform(shifted(w.Budget, f, w.t, period), func(e *expr.Expr) *expr.Expr {
			if e.Kind() == expr.Call || e.Exponent().Has(w.t) {
				return simplify.Map(e, func(u *expr.Expr) *expr.Expr { return simplify.Distribute(w.Budget, u, nil) })
			}
			return e
		}))
		ratio, change := algebra.Together(w.Budget, div(later, f)), expr.Zero
		if ratio.Has(w.t) {
			ratio, change = expr.One, simplify.Distribute(w.Budget, sub(later, f), w.t)
		}
		if change.Find(func(e *expr.Expr) bool { return breaks.IsPiecewise(e) && !f.Has(e) }) != nil {
			continue
		}
		first, rest := w.onePeriod(f, period), w.apply(&w.forward, change)
		if first == nil || rest == nil {
			continue
		}
		w.converges(div(function.Log.Of(function.Abs.Of(ratio)), period))
		z := exp(neg(period), w.s)
		return div(w.tidy(add(first, mul(z, rest)), w.s), sub(expr.One, mul(ratio, z)))
	}
	return nil
}

// period returns the least common period of the waves under steps and corners and of the floors in f, or nil.
func (w *work) period(f *expr.Expr) *expr.Expr {
	var frequencies []*expr.Expr
	note := func(u, turn *expr.Expr) {
		if _, slope, ok := algebra.Linear(w.Budget, u, w.t); ok {
			frequencies = append(frequencies, div(slope, turn))
		}
	}
	f.Walk(func(e *expr.Expr) bool {
		if g := e.Func(); g == function.Floor || g == function.Ceiling {
			note(e.Arg(0), expr.One)
		} else if breaks.IsPiecewise(e) || g == function.Asin || g == function.Acos || g == function.Atan {
			e.Walk(func(part *expr.Expr) bool {
				if m, ok := trigform.Of(part); ok && m.Family == trigform.Circular {
					note(m.Arg, mul(expr.Two, expr.Pi))
				}
				return true
			})
		}
		return e.Has(w.t)
	})
	if frequencies == nil {
		return nil
	}
	unit := algebra.CommonUnit(w.Budget, frequencies)
	if unit == nil {
		return nil
	}
	return div(expr.Int(w.sign(unit)), unit)
}

// onePeriod returns the transform of f up to a point, or nil.
func (w *work) onePeriod(f, period *expr.Expr) *expr.Expr {
	if holds(f, w.t, function.Asin, function.Acos, function.Atan) {
		return w.window(piece{f, expr.Zero, period})
	}
	pieces := w.pieces(piece{f, expr.Zero, period}, w.t)
	if slices.ContainsFunc(pieces, func(p piece) bool { return !isExponentialPolynomial(w.Budget, p.f, w.t) }) {
		return method.Sum(pieces, w.window)
	}
	return w.byJumps(append(pieces, piece{expr.Zero, period, expr.Inf}))
}
