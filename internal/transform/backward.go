package transform

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/match"
	"toi/internal/method"
	"toi/internal/simplify"
	"toi/internal/table"
	"toi/internal/transform/poles"
)

// backwardRules invert an image without delay, for t > 0. A term may have a finite part for its inverse, as
// log(s) has -1/t, so long as the sum is integrable.
func backwardRules() []rule {
	return []rule{
		{"residues", "Heaviside's expansion theorem", (*work).residues},
		{"", "", (*work).backwardPair},
		{"linearity", "", (*work).byKernels},
		{"integral by s", "F'(s) is the transform of -t*f", (*work).byIntegral},
		{"shift", "F(s-a) is the transform of %e^(a*t)*f", (*work).recentred},
		{"partial fractions in sqrt(s)", "", (*work).inRoot},
		{"rational denominator", "", (*work).rationalised},
		{"derivative by s", "F'(s) is the transform of -t*f", (*work).bySlope},
		{"partial fractions", "", (*work).fractions},
		{"multiplication by s", "s*F(s) is the transform of f'", (*work).timesS},
		{"", "", func(w *work, f *expr.Expr) *expr.Expr { return w.laplacePair(table.Image, f, nil) }},
		{"convolution", "F(s)*G(s) is the transform of integrate(f(u)*g(t-u), u, 0, t)", (*work).convolved},
		{"Mellin transform", "that of F at z is gamma(z) times that of f at 1-z", (*work).byMellin},
	}
}

// backwardPair looks an image up among the pairs whose functions need no hypergeometric series. A power of
// s+a is left to the shift, since it is also a special case of pairs that converge less far.
func (w *work) backwardPair(f *expr.Expr) *expr.Expr {
	if f.Base().Kind() == expr.Sum && match.Degree(f.Base(), w.s) == 1 {
		return nil
	}
	return w.laplacePair(table.Image, f, func(p table.Pair) bool {
		return !holds(p.Side(table.Function), w.t, function.KummerM, function.Hypergeometric)
	})
}

func (w *work) residues(f *expr.Expr) *expr.Expr {
	if !algebra.IsRational(f, w.s) {
		return nil
	}
	whole, groups := poles.Of(w.oracle(), f, w.s)
	w.finitePart = w.finitePart || len(whole) > 0
	var waves []*expr.Expr
	for _, g := range groups {
		roots := g.Roots()
		if roots == nil {
			w.converges(g.Bound())
			waves = append(waves, g.Sum(w.t))
		}
		for _, root := range roots {
			waves = append(waves, g.Wave(root, w.t))
			for _, point := range root.Points() {
				w.converges(point)
			}
		}
	}
	return add(waves...)
}

func (w *work) byKernels(f *expr.Expr) *expr.Expr {
	if len(kernelTerms(w.Budget, f, w.s)) < 2 {
		return nil
	}
	return method.Sum(byKernel(w.Budget, f, w.s, algebra.Together), func(term *expr.Expr) *expr.Expr { return w.apply(&w.backward, w.normal(term)) })
}

// byIntegral inverts a derivative by s whose terms have no inverses of their own.
func (w *work) byIntegral(f *expr.Expr) *expr.Expr {
	if len(kernelTerms(w.Budget, f, w.s)) < 2 || w.integrations == maxNested {
		return nil
	}
	w.integrations++
	defer func() { w.integrations-- }()
	var r integrate.Result
	if !w.Budget.Share(budget.Algorithm/2, func() {
		r = integrate.Antiderivative(w.Budget, f, w.s, integrate.Options{Tables: w.Tables, Facts: w.known})
	}) || r.Outcome != integrate.Found {
		return nil
	}
	w.finitePart = true
	return method.Times(neg(w.t), w.apply(&w.backward, w.normal(r.Value)))
}

func (w *work) normal(image *expr.Expr) *expr.Expr { return atInfinity(w.Budget, image, w.s) }

func (w *work) recentred(f *expr.Expr) *expr.Expr {
	if w.shifts == maxNested {
		return nil
	}
	w.shifts++
	defer func() { w.shifts-- }()
	for _, centre := range centres(w.Budget, f, w.s) {
		if g := w.moving(centre, func() *expr.Expr { return w.apply(&w.backward, w.normal(shifted(w.Budget, f, w.s, centre))) }); g != nil {
			return mul(exp(centre, w.t), g)
		}
	}
	return nil
}

// inRoot inverts a rational function of q = sqrt(s), perhaps times %e^(-k*q). Each pole gives a pair with
// 1/(q*(q+a)), or a derivative of that by a.
func (w *work) inRoot(f *expr.Expr) *expr.Expr {
	exponent, rest := splitExponential(w.Budget, f, w.s)
	q, a := w.fresh(expr.Positive), w.fresh(expr.Real)
	root, decay := simplify.Sqrt(w.s), exp(add(exponent...))
	g := mul(q, simplify.Subst(rest, w.s, simplify.PowInt(q, 2)))
	rational, _ := splitRational(rest, w.s)
	if !algebra.IsRational(g, q) || div(add(exponent...), root).Has(w.s) || exponent == nil && div(rest, rational).Base().Equal(w.s) {
		return nil
	}
	whole, groups := poles.Of(w.oracle(), g, q)
	var parts []*expr.Expr
	for n, c := range whole {
		parts = append(parts, w.apply(&w.backward, mul(c, decay, simplify.PowInt(root, n-1))))
	}
	edges := w.edges
	simple := w.apply(&w.backward, div(decay, mul(root, add(root, a))))
	if w.edges = edges; simple == nil {
		return nil
	}
	for _, group := range groups {
		roots := group.Roots()
		if roots == nil {
			return nil
		}
		for _, r := range roots {
			for _, point := range r.Points() {
				c := group.At(point)
				for k := 1; k < len(c); k += 2 {
					c[k] = neg(c[k])
				}
				parts = append(parts, simplify.Subst(w.differentiated(simple, a, c), a, neg(point)))
				w.converges(simplify.PowInt(function.Abs.Of(point), 2))
			}
		}
	}
	return method.Plus(parts...)
}

func (w *work) rationalised(f *expr.Expr) *expr.Expr {
	g := withRationalDenominators(w.Budget, f)
	if g == f {
		return nil
	}
	return w.apply(&w.backward, w.normal(add(kernelTerms(w.Budget, g, w.s)...)))
}

// withRationalDenominators clears the roots out of the sums that a product divides by.
func withRationalDenominators(b *budget.Budget, f *expr.Expr) *expr.Expr {
	isRoot := func(e *expr.Expr) bool {
		return !e.IsConstant() && e.Exponent().IsNumeric() && !e.Exponent().Is(expr.Integer)
	}
	surds, rest := simplify.Partition(f, func(e *expr.Expr) bool {
		n, _ := e.Exponent().Int()
		return n < 0 && e.Base().Kind() == expr.Sum && e.Find(isRoot) != nil
	})
	if surds.IsOne() {
		return f
	}
	ring := algebra.NewRing(b, surds)
	return mul(rest, ring.Expr(ring.Frac(surds).Rationalize()))
}

// bySlope inverts a logarithm, an inverse function or the like by its derivative, which is simpler.
func (w *work) bySlope(f *expr.Expr) *expr.Expr {
	isDigamma := f.Func() == function.Psi && f.Arg(0).IsZero() || f.Func() == function.LogGamma
	if f.Kind() != expr.Call || len(f.Args()) != 1 && !isDigamma {
		return nil
	}
	slope := calculus.Diff(w.Budget, f, w.s)
	if !isDigamma && slope.Find(func(e *expr.Expr) bool { return e.Kind() == expr.Call && e.Has(w.s) }) != nil {
		return nil
	}
	w.finitePart = true
	return method.Times(neg(simplify.Inv(w.t)), w.apply(&w.backward, w.normal(algebra.Together(w.Budget, slope))))
}

func (w *work) fractions(f *expr.Expr) *expr.Expr {
	rational, kernel := splitRational(f, w.s)
	if algebra.IsPolynomial(rational, w.s) {
		return nil
	}
	whole, parts := partitionTerms(algebra.Partfrac(w.Budget, rational, w.s), func(term *expr.Expr) bool { return algebra.IsPolynomial(term, w.s) })
	var terms []*expr.Expr
	for _, part := range append(slices.Clone(parts.Terms()), whole) {
		if !part.IsZero() {
			terms = append(terms, w.normal(mul(part, kernel)))
		}
	}
	return w.termwise(&w.backward, terms)
}

// timesS takes a polynomial factor for a differential operator. It may first divide and multiply by a power of s.
func (w *work) timesS(f *expr.Expr) *expr.Expr {
	const maxRaised = 2
	w.finitePart = true
	rational, kernel := splitRational(f, w.s)
	numerator, denominator := simplify.Fraction(algebra.Together(w.Budget, rational))
	c, _ := algebra.Coefficients(w.Budget, numerator, w.s)
	lower := w.normal(div(kernel, denominator))
	if len(c) > 1 {
		return w.differentiated(w.apply(&w.backward, lower), w.t, c)
	}
	for range maxRaised {
		lower, c = div(lower, w.s), slices.Insert(slices.Clone(c), 0, expr.Zero)
		if g := w.attempt(&w.backward, "", "", lower, func() *expr.Expr { return w.backwardPair(lower) }); g != nil {
			return w.differentiated(g, w.t, c)
		}
	}
	return nil
}

// convolved inverts a kernel and a proper rational function separately.
func (w *work) convolved(f *expr.Expr) *expr.Expr {
	rational, kernel := splitRational(f, w.s)
	if algebra.IsPolynomial(rational, w.s) {
		return nil
	}
	for _, scale := range []*expr.Expr{expr.One, w.s} {
		if value := w.attempt(&w.backward, w.step.Name, w.step.Source, f, func() *expr.Expr {
			defer func(before bool) { w.finitePart = before }(w.finitePart)
			g, impulses := w.original(div(kernel, scale))
			r, whole := w.original(mul(rational, scale))
			if g == nil || r == nil || !polynomial(impulses, w.s).IsZero() || len(whole) > 1 {
				return nil
			}
			u := w.fresh(expr.Real)
			integrand := mul(simplify.Subst(g, w.t, u), simplify.Subst(r, w.t, sub(w.t, u)))
			value, onT := w.integral(integrand, u, expr.Zero, w.t, w.t)
			if onT != nil {
				return nil
			}
			return method.Plus(value, mul(polynomial(whole, w.s), g))
		}); value != nil {
			w.step.Steps = w.step.Steps[0].Steps
			return value
		}
	}
	return nil
}

func (w *work) byMellin(f *expr.Expr) *expr.Expr {
	if f.Kind() == expr.Sum || centres(w.Budget, f, w.s) != nil || holds(f, w.s, siciF, siciG, fresnelF, fresnelG) {
		return nil
	}
	z := w.fresh(expr.Real)
	moment, strip := w.integral(mul(simplify.Pow(w.s, sub(z, expr.One)), f), w.s, expr.Zero, expr.Inf, z)
	if moment == nil {
		return nil
	}
	w.converges(expr.Zero)
	w.finitePart, w.unproved = true, true
	return w.barnes(div(mul(moment, simplify.Pow(w.t, sub(z, expr.One))), function.Gamma.Of(z)), z, strip)
}
