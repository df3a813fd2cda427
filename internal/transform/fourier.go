package transform

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/definite"
	"toi/internal/delta"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/method"
	"toi/internal/proviso"
	"toi/internal/simplify"
	"toi/internal/table"
	"toi/internal/verify"
)

// Fourier returns the integral of F*%e^(-%i*To*From) over the line. Where that diverges it is the
// transform of a tempered distribution, and a real pole stands for its principal value or finite part.
func Fourier(p Problem) integrate.Result { return fourier(p, function.Fourier) }

// InverseFourier undoes [Fourier].
func InverseFourier(p Problem) integrate.Result { return fourier(p, function.InverseFourier) }

var twoPi = mul(expr.Two, expr.Pi)

// fourier finds the inverse as the transform of F(-x)/(2*%pi).
func fourier(p Problem, noun *expr.Func) integrate.Result {
	w := newWork(p)
	x, y := w.startSpectral()
	verdict := verify.Undecided
	value, outcome := w.search(func() *expr.Expr {
		given := simplify.Subst(delta.Inward(w.Budget, p.F), p.From, x)
		if isSymbolic(given, x) {
			w.unchecked = true
			return w.symbolicSpectrum(delta.Inward(w.Budget, p.F), noun)
		}
		given = w.known.Refine(plain(w.Budget, function.WithSteps(given, x), x))
		f := given
		if noun == function.InverseFourier {
			f = div(simplify.Subst(given, x, neg(x)), twoPi)
		}
		value := w.spectrum(f)
		switch {
		case value == nil:
		case noun == function.Fourier:
			verdict = w.checkFourier(given, x, value, y)
		default:
			verdict = w.checkFourier(value, y, given, x)
		}
		if value != nil {
			w.provided = slices.DeleteFunc(slices.Clone(w.provided), func(c *expr.Expr) bool { return c.Has(y) && proviso.IsException(c) })
			w.avoidSingularities(value, y)
		}
		return value
	})
	return w.result(value, noun.Of(p.F, p.From, p.To), outcome, verdict, []*expr.Expr{x, y, w.t}, []*expr.Expr{p.From, p.To, p.From})
}

func (w *work) startSpectral() (x, y *expr.Expr) {
	w.spectral = direction{name: "Fourier transform", from: w.fresh(expr.Real), to: w.fresh(expr.Real), rules: fourierRules()}
	return w.spectral.from, w.spectral.to
}

// checkFourier compares the image with quadrature, unless a side is no function or the integral diverges.
func (w *work) checkFourier(f, x, image, y *expr.Expr) (verdict verify.Verdict) {
	if delta.Occurs(f, x) || delta.Occurs(image, y) {
		w.unchecked = true
		return verify.Undecided
	}
	f = delta.Renamed(f, x, function.Hstep, function.UnitStep)
	if w.finitePart && definite.Diverges(w.Budget, mul(f, function.Cos.Of(add(mul(x, expr.Pi, expr.E), expr.One))), x, expr.Minf, expr.Inf, w.known) != nil {
		w.unchecked = true
		return verify.Undecided
	}
	cuts := w.corners(f, x)
	for _, term := range f.Terms() {
		cuts = append(cuts, centres(w.Budget, term, x)...)
	}
	if holds(f, x, function.UnitStep) {
		_ = fail.Tolerate(func() { // else quadrature finds the nested corners by itself
			defer func(before notes) { w.notes = before }(w.notes)
			for _, p := range w.pieces(piece{f, expr.Minf, expr.Inf}, x)[1:] {
				cuts = append(cuts, p.lo)
			}
		}, fail.Undefined)
	}
	cuts = slices.CompactFunc(cuts, (*expr.Expr).Equal)
	off := add(y, expr.Frac(1, 7)) // whole numbers are the places at which an image jumps
	image = simplify.Subst(image, y, off)
	if !slices.ContainsFunc(cuts, (*expr.Expr).IsZero) {
		cuts = append(cuts, expr.Zero)
	}
	in := verify.Integral{F: mul(f, exp(neg(expr.I), x, off)), X: x, Cuts: slices.Concat([]*expr.Expr{expr.Minf}, cuts, []*expr.Expr{expr.Inf}), Unordered: true}
	if mirror := simplify.Subst(f, x, neg(x)); len(cuts) == 1 && (mirror.Equal(f) || mirror.Equal(neg(f))) { // half the line will do
		kernel := mul(expr.Two, function.Cos.Of(mul(x, off)))
		if !mirror.Equal(f) {
			kernel = mul(expr.Int(-2), expr.I, function.Sin.Of(mul(x, off)))
		}
		in.F, in.Cuts = mul(f, kernel), []*expr.Expr{expr.Zero, expr.Inf}
	}
	w.Budget.Share(budget.Problem, func() { verdict = verify.Definite(w.Budget, image, in, w.known).Verdict })
	return verdict
}

// spectrum returns the transform of any known function in a short form, or nil.
func (w *work) spectrum(f *expr.Expr) *expr.Expr {
	d := &w.spectral
	f, impulses, ok := delta.Split(w.oracle(), f, line(d.from))
	if !ok {
		return nil
	}
	images := []*expr.Expr{w.apply(d, f)}
	for _, p := range impulses {
		images = append(images, w.attempt(d, "sifting", "F[delta(t-a)] = %e^(-%i*a*w)", p.In(d.from), func() *expr.Expr {
			return mul(p.Weight, simplify.PowInt(mul(expr.I, d.to), p.Order), exp(neg(expr.I), p.At, d.to))
		}))
	}
	image := method.Plus(images...)
	if image == nil {
		return nil
	}
	image, impulses, _ = delta.Split(w.oracle(), image, line(d.to))
	for i, p := range impulses {
		if waves := w.try(demoivre(w.Budget, p.Weight, expr.I), simplify.Expand); waves.FreeOf(expr.I) {
			impulses[i].Weight = waves
		}
	}
	return add(w.stepwise(w.known.Refine(image), d.to), delta.Sum(impulses, d.to))
}

// stepwise shortens what stands beside each step, and writes signs by steps where that is shorter.
func (w *work) stepwise(f, y *expr.Expr) *expr.Expr {
	isStep := func(e *expr.Expr) bool { return e.Func() == function.Hstep || e.Func() == function.Signum }
	shorten := func(f *expr.Expr) *expr.Expr {
		var sums []*expr.Expr
		all := simplify.DistributeIf(w.Budget, f, func(sum *expr.Expr) bool { return sum.Find(isStep) != nil })
		for step, sum := range grouped(all, func(term *expr.Expr) (key, value *expr.Expr) { return simplify.Partition(term, isStep) }).All {
			sums = append(sums, mul(step, w.real(sum, y)))
		}
		return add(sums...)
	}
	f = shorten(f)
	if !holds(f, y, function.Signum) {
		return f
	}
	return best(f, shorten(simplify.Transform(f, func(e *expr.Expr) *expr.Expr {
		if e.Func() == function.Signum && e.Has(y) {
			return sub(mul(expr.Two, function.Hstep.Of(e.Arg(0))), expr.One)
		}
		return e
	})))
}

func fourierRules() []rule {
	const halfLines = "each half line gives a Laplace transform at s = %i*w"
	return []rule{
		{"residues", "the path is closed above or below, and a real pole counts half", (*work).ofRational},
		{"", "", (*work).fourierPair},
		{"pieces", halfLines, func(w *work, f *expr.Expr) *expr.Expr {
			if !w.isElementary(f) {
				return nil
			}
			return w.byHalfLines(f)
		}},
		{"powers of hyperbolic functions", "F[f'] = %i*w*F(w)", (*work).ofHyperbolic},
		{"linearity", "", func(w *work, f *expr.Expr) *expr.Expr {
			return w.termwise(&w.spectral, kernelTerms(w.Budget, f, w.spectral.from))
		}},
		{"modulation", "F[%e^(%i*a*t)*f] = F(w-a)", (*work).modulated},
		{"exponential form", "", func(w *work, f *expr.Expr) *expr.Expr {
			return w.apply(&w.spectral, exponentials(w.Budget, f, w.spectral.from, function.Sin, function.Cos))
		}},
		{"one-sided function", "a Laplace transform at s = %i*t", (*work).oneSided},
		{"shift", "F[f(t-a)] = %e^(-%i*a*w)*F(w)", (*work).translated},
		{"division of polynomials", "", (*work).reduced},
		{"multiplication by t", "F[t*f] = %i*F'(w)", (*work).timesPolynomial},
		{"pieces", halfLines, (*work).byHalfLines},
		{"derivative", "F[f] = F[f']/(%i*w) + %pi*(f(inf)+f(minf))*delta(w)", (*work).byDerivative},
		{"Euler's formula", "", func(w *work, f *expr.Expr) *expr.Expr {
			return w.apply(&w.spectral, demoivre(w.Budget, f, w.spectral.from))
		}},
		{"cosine and sine transforms", "", (*work).byParity},
		{"division by t", "F[f/t] is -%i times the integral of F(w) that has opposite limits", (*work).overX},
	}
}

// fourierPair reads the pairs forward, and then backward: the transform of an image is 2*%pi*f(-w). An even
// or odd function need only agree for x > 0 with a side that has its parity.
func (w *work) fourierPair(f *expr.Expr) *expr.Expr {
	x, y := w.spectral.from, w.spectral.to
	if isSpline(f, x) {
		return nil
	}
	find := func(q query) *expr.Expr {
		value, _ := w.lookup(q, f)
		if sign := parity(f, x); value == nil && sign != 0 && !w.isElementary(f) {
			q.half, q.admits = w.t, func(p table.Pair) bool { return parity(p.Side(q.side), x) == sign }
			value, _ = w.lookup(q, plain(w.Budget, simplify.Subst(f, x, w.t), w.t))
		}
		return value
	}
	if value := find(query{transform: table.Fourier, side: table.Function, variables: [2]*expr.Expr{x, y}}); value != nil {
		return value
	}
	if value := find(query{transform: table.Fourier, side: table.Image, variables: [2]*expr.Expr{y, x}}); value != nil {
		return mul(twoPi, simplify.Subst(value, y, neg(y)))
	}
	return nil
}

// parity returns 1 if f is plainly even in x, -1 if it is odd, and else 0.
func parity(f, x *expr.Expr) int {
	switch mirror := simplify.Subst(f, x, neg(x)); {
	case mirror.Equal(f):
		return 1
	case mirror.Equal(neg(f)):
		return -1
	}
	return 0
}

// extended returns the function of the real y with the given parity that for y > 0 is f, of the positive t.
func extended(f, t, y *expr.Expr, sign int) *expr.Expr {
	if continued := simplify.Subst(f, t, y); parity(continued, y) == sign {
		return continued
	} else if sign < 0 {
		f = mul(f, function.Signum.Of(y))
	}
	return simplify.Subst(f, t, function.Abs.Of(y))
}

// isElementary reports whether each piece of f is an exponential polynomial.
func (w *work) isElementary(f *expr.Expr) bool {
	x := w.spectral.from
	return isExponentialPolynomial(w.Budget, simplify.Replace(f, func(e *expr.Expr) *expr.Expr {
		if g := e.Func(); g == function.UnitStep || g == function.Signum {
			return w.s
		} else if g == function.Abs || g == function.Max || g == function.Min {
			return mul(w.s, add(e.Args()...))
		}
		return nil
	}), x)
}

func (w *work) modulated(f *expr.Expr) *expr.Expr {
	x, y := w.spectral.from, w.spectral.to
	rate, _ := splitRate(w.Budget, f, x)
	imaginary, _ := partitionTerms(simplify.Distribute(w.Budget, rate, nil), func(term *expr.Expr) bool { return term.Has(expr.I) })
	frequency := simplify.Distribute(w.Budget, div(imaginary, expr.I), nil)
	if frequency.IsZero() {
		return nil
	}
	w.assumeReal(frequency)
	_, rest := splitRate(w.Budget, f, x)
	image := w.apply(&w.spectral, mul(rest, exp(simplify.Distribute(w.Budget, sub(rate, imaginary), nil), x)))
	if image == nil {
		return nil
	}
	return simplify.Subst(image, y, sub(y, frequency))
}

// oneSided transforms G(%i*x) or G(-%i*x), where G is the Laplace transform of a function that decays.
func (w *work) oneSided(f *expr.Expr) *expr.Expr {
	x, y := w.spectral.from, w.spectral.to
	for _, side := range []*expr.Expr{expr.One, expr.MinusOne} {
		image := simplify.Subst(f, x, div(mul(side, w.s), expr.I))
		if f.FreeOf(expr.I) || image.Has(expr.I) || image.Find(func(e *expr.Expr) bool {
			return e.Has(w.s) && !e.Exponent().Is(expr.Integer) && e.Base().Has(w.s) && simplify.LooksNegative(calculus.Diff(w.Budget, e.Base(), w.s))
		}) != nil {
			continue
		}
		w.edges = nil
		if g := w.inverse(image); g != nil && g.FreeOf(w.origin) {
			for _, edge := range w.edges {
				w.assume(function.Less.Of(w.known.Refine(function.Realpart.Of(edge)), expr.Zero))
			}
			time := neg(mul(side, y))
			return mul(twoPi, simplify.Subst(g, w.t, time), function.Hstep.Of(time))
		}
	}
	return nil
}

func (w *work) translated(f *expr.Expr) *expr.Expr {
	x, y := w.spectral.from, w.spectral.to
	found := centres(w.Budget, f, x)
	if found == nil || w.shifts == maxNested {
		return nil
	}
	w.shifts++
	defer func() { w.shifts-- }()
	w.assumeReal(found[0])
	return method.Times(exp(neg(expr.I), found[0], y), w.apply(&w.spectral, plain(w.Budget, shifted(w.Budget, f, x, found[0]), x)))
}

func (w *work) timesPolynomial(f *expr.Expr) *expr.Expr {
	x, y := w.spectral.from, w.spectral.to
	factor, rest := simplify.Partition(f, func(e *expr.Expr) bool { return algebra.IsPolynomial(e, x) })
	if factor.IsOne() {
		return nil
	}
	image := w.apply(&w.spectral, rest)
	if image == nil || holds(image, y, function.Hstep) {
		return nil
	}
	c, _ := algebra.Coefficients(w.Budget, simplify.Subst(factor, x, mul(expr.I, x)), x)
	if innermost(image, y) == nil {
		return w.differentiated(image, y, c)
	}
	// The image has a corner at 0, where its derivative has the impulse that the limits of f call for.
	right, sign, ends := simplify.Subst(image, y, w.s), parity(image, y)*parity(factor, x), w.ends(f, x)
	if sign == 0 || innermost(right, w.s) != nil || delta.Occurs(image, y) || ends == nil {
		return nil
	}
	w.finitePart = true
	return add(extended(w.differentiated(right, w.s, c), w.s, y, sign), mul(expr.Pi, ends, delta.Derivative(y, 0)))
}
