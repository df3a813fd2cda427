package transform

import (
	"cmp"
	"slices"

	"toi/internal/algebra"
	"toi/internal/calculus"
	"toi/internal/delta"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/match"
	"toi/internal/method"
	"toi/internal/series"
	"toi/internal/simplify"
	"toi/internal/transform/poles"
	"toi/internal/verify"
)

// InverseLaplace returns the function of To > 0, with any impulses at 0, whose Laplace transform is F.
func InverseLaplace(p Problem) integrate.Result {
	w := newWork(p)
	verdict, t := verify.Undecided, w.fresh(expr.Real)
	value, outcome := w.search(func() *expr.Expr {
		image := simplify.Subst(p.F, p.From, w.s)
		unknown := expr.Zero
		if isSymbolic(image, w.s) {
			all := add(simplify.DistributeIf(w.Budget, image, func(e *expr.Expr) bool { return isSymbolic(e, w.s) })...)
			unknown, image = partitionTerms(all, func(term *expr.Expr) bool { return isSymbolic(term, w.s) })
		}
		f := w.inverse(image)
		if f == nil {
			return nil
		}
		verdict = w.checkInverse(simplify.Subst(f, w.t, t), t, image)
		if w.avoidSingularities(f, w.t); unknown.IsZero() {
			return f
		}
		w.unchecked = true
		return add(f, method.Sum(unknown.Terms(), func(term *expr.Expr) *expr.Expr {
			constant, term := simplify.SplitFactors(term, w.s)
			y := w.attempt(&w.backward, "convolution", "F(s)*G(s) is the transform of integrate(f(u)*g(t-u), u, 0, t)", term, func() *expr.Expr { return w.ofUnknown(term) })
			return mul(constant, cmp.Or(y, function.InverseLaplace.Of(simplify.Subst(term, w.s, p.From), p.From, p.To)))
		}))
	})
	return w.result(value, function.InverseLaplace.Of(p.F, p.From, p.To), outcome, verdict,
		[]*expr.Expr{w.t, w.s, w.origin}, []*expr.Expr{p.To, p.From, p.To})
}

// checkInverse transforms f forward: its impulses exactly, and the rest by quadrature.
func (w *work) checkInverse(f, t, image *expr.Expr) verify.Verdict {
	const enoughTerms = 14 // for the edge that a series notes
	f = simplify.Replace(simplify.Subst(f, w.origin, t), func(e *expr.Expr) *expr.Expr {
		if e.Func() != function.Sum || e.Arg(3) != expr.Inf {
			return nil
		}
		terms := make([]*expr.Expr, enoughTerms)
		for k := range terms {
			terms[k] = simplify.Subst(e.Arg(0), e.Arg(1), expr.Int(k))
		}
		return add(terms...)
	})
	f, impulses, _ := delta.Split(w.oracle(), f, line(t))
	if f.IsZero() {
		w.unchecked = len(impulses) > 0
		return verify.Verified
	}
	for _, p := range impulses {
		image = sub(image, mul(p.Weight, simplify.PowInt(w.s, p.Order), exp(neg(p.At), w.s)))
	}
	return verify.Laplace(w.Budget, verify.LaplacePair{F: f, T: t, Image: image, S: w.s, Edges: w.edges}, w.known)
}

// inverse returns the function of t whose transform is the image, or nil. Its impulses are in the variable origin.
func (w *work) inverse(image *expr.Expr) *expr.Expr {
	s := w.s
	if algebra.IsRational(image, s) {
		return w.undelayed(image, expr.Zero)
	}
	image = atInfinity(w.Budget, w.known.Refine(image), s)
	repeating, rest := partitionTerms(add(kernelTerms(w.Budget, image, s)...), w.repeats)
	var parts []*expr.Expr
	if !repeating.IsZero() {
		parts = append(parts, w.periodicInverse(repeating))
	}
	for delay, group := range w.byDelay(rest).All {
		if delay.IsZero() {
			parts = append(parts, w.undelayed(group, delay))
			continue
		}
		whole := mul(group, exp(neg(delay), s))
		f := w.attempt(&w.backward, "delay", "%e^(-a*s)*F(s) is the transform of f(t-a)*hstep(t-a)", whole, func() *expr.Expr {
			w.assumeOrder(expr.Zero, delay)
			return w.undelayed(group, delay)
		})
		if f == nil { // a user's pair may have the delay in it
			f = w.attempt(&w.backward, "", "", whole, func() *expr.Expr { return w.backwardPair(whole) })
		}
		parts = append(parts, f)
	}
	return method.Plus(parts...)
}

// byDelay groups the terms of an image by their delays, and takes those out.
func (w *work) byDelay(image *expr.Expr) *expr.Map[*expr.Expr] {
	return grouped(image.Terms(), func(term *expr.Expr) (key, value *expr.Expr) {
		delay := w.delay(term)
		return delay, mul(term, exp(delay, w.s))
	})
}

// delay returns the a for which a term is like %e^(-a*s) for large s.
func (w *work) delay(term *expr.Expr) *expr.Expr {
	slope := func(u *expr.Expr) (total *expr.Expr) {
		total = expr.Zero
		for _, part := range terms(w.Budget, u, w.s) {
			c, power := simplify.SplitFactors(part, w.s)
			if power.Equal(w.s) || power.Exponent().IsRat(1, 2) && match.Degree(power.Base(), w.s) == 2 {
				total = add(total, c)
			}
		}
		return total
	}
	exponent, rest := splitExponential(w.Budget, term, w.s)
	delay := neg(slope(add(exponent...)))
	for _, f := range rest.Factors() {
		switch f.Func() {
		case function.ExpintegralE1, function.ExpintegralE, function.GammaIncomplete, function.BesselK:
			delay = add(delay, slope(f.Arg(len(f.Args())-1)))
		case function.BesselI:
			delay = sub(delay, slope(f.Arg(1)))
		case function.Erfc:
			if square := simplify.PowInt(f.Arg(0), 2); match.Degree(square, w.s) <= 2 {
				delay = add(delay, slope(square))
			}
		}
	}
	return simplify.Expand(w.Budget, delay)
}

// undelayed inverts an image that has no delay, and then gives it one.
func (w *work) undelayed(image, delay *expr.Expr) *expr.Expr {
	f, impulses := w.original(image)
	if f == nil {
		return nil
	}
	if !delay.IsZero() {
		f = mul(best(simplify.Subst(f, w.t, sub(w.t, delay)), shifted(w.Budget, f, w.t, neg(delay))), function.Hstep.Of(sub(w.t, delay)))
	}
	for n, weight := range impulses {
		f = add(f, delta.Impulse{Weight: weight, At: delay, Order: n}.In(w.origin))
	}
	return f
}

// original returns the inverse of an image without delay, or nil; and the weights of its impulses at 0.
// The rules find it only for t > 0. The impulses are those of the polynomial to which the image tends.
func (w *work) original(image *expr.Expr) (f *expr.Expr, impulses []*expr.Expr) {
	w.finitePart = false
	if f = w.apply(&w.backward, image); f == nil {
		return nil, nil
	}
	if algebra.IsRational(image, w.s) {
		if w.finitePart {
			impulses, _ = poles.Of(w.oracle(), image, w.s)
		}
		return hyperbolic(w.Budget, f, w.t), impulses
	}
	if delta.Occurs(f, w.t) { // a step in a pair was differentiated
		regular, later, ok := delta.Split(w.oracle(), f, line(w.t))
		if !ok {
			return nil, nil
		}
		f = add(regular, delta.Sum(later, w.t))
	}
	if w.finitePart {
		var ok bool
		if impulses, ok = w.asymptote(image); !ok {
			return nil, nil
		}
	}
	return w.tidy(f, w.t), impulses
}

// asymptote returns the coefficients of the polynomial to which an image tends, if there is one.
func (w *work) asymptote(image *expr.Expr) (coefficients []*expr.Expr, ok bool) {
	const maxOrder = 4
	image = asymptotic(image)
	limit := func(n int) *expr.Expr {
		value := series.Limit(w.oracle(), div(sub(image, polynomial(coefficients, w.s)), simplify.PowInt(w.s, n)), w.s, series.Point{At: expr.Inf})
		if value == nil || !series.IsFinite(value) {
			return nil
		}
		return value
	}
	degree := 0
	lead := limit(0)
	for ; lead == nil; lead = limit(degree) {
		if degree++; degree > maxOrder {
			return nil, false
		}
	}
	coefficients = append(slices.Repeat([]*expr.Expr{expr.Zero}, degree), lead)
	for n := degree - 1; n >= 0; n-- {
		c := limit(n)
		if c == nil {
			return nil, false
		}
		coefficients[n] = c
	}
	return coefficients, true
}

// differentiated applies the polynomial with these coefficients in d/dx to f.
func (w *work) differentiated(f, x *expr.Expr, coefficients []*expr.Expr) *expr.Expr {
	if f == nil || len(coefficients) > maxDerivatives {
		return nil
	}
	terms := make([]*expr.Expr, len(coefficients))
	for i, c := range coefficients {
		if i > 0 {
			f = w.collected(calculus.Diff(w.Budget, f, x), x)
		}
		terms[i] = mul(c, f)
	}
	return add(terms...)
}
