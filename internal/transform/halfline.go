package transform

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/delta"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/match"
	"toi/internal/method"
	"toi/internal/series"
	"toi/internal/simplify"
	"toi/internal/transform/poles"
)

// This file finds Fourier transforms from Laplace transforms, one-sided and two-sided.

// ofRational takes R(-%i*s) for the two-sided Laplace transform of a function, of which it wants 2*%pi*f(-w).
func (w *work) ofRational(f *expr.Expr) *expr.Expr {
	x, y := w.spectral.from, w.spectral.to
	if !algebra.IsRational(f, x) {
		return nil
	}
	if _, below := simplify.Fraction(f); match.Degree(below.Base(), x) == 2 && below.FreeOf(expr.I) {
		if found := centres(w.Budget, simplify.Sqrt(below.Base()), x); found != nil { // about its vertex the image is even
			return method.Times(exp(neg(expr.I), found[0], y), w.ofRational(shifted(w.Budget, f, x, found[0])))
		}
	}
	whole, causal, anticausal := w.twoSided(simplify.Subst(f, x, mul(neg(expr.I), x)), x, neg(y), expr.Zero)
	terms := []*expr.Expr{w.joined(mul(twoPi, causal), mul(twoPi, anticausal), y)}
	for n, c := range whole {
		terms = append(terms, mul(twoPi, c, delta.Derivative(neg(y), n)))
	}
	return add(terms...)
}

// twoSided inverts a rational function along the line where s has the given real part. It returns the
// polynomial part, and the function for t > 0 and for t < 0. A pole on the line counts half on each side.
func (w *work) twoSided(f, s, t, line *expr.Expr) (whole []*expr.Expr, causal, anticausal *expr.Expr) {
	whole, groups := poles.Of(w.oracle(), f, s)
	causal, anticausal = expr.Zero, expr.Zero
	place := func(residue *expr.Expr, side int) {
		causal, anticausal = add(causal, mul(expr.Frac(1-side, 2), residue)), sub(anticausal, mul(expr.Frac(1+side, 2), residue))
		w.finitePart = w.finitePart || side == 0
	}
	side := func(point *expr.Expr) int {
		w.assumeRealRoots(point)
		re, _ := w.oracle().Parts(sub(point, line))
		return w.sign(re)
	}
	for _, g := range groups {
		roots := g.Roots()
		if common := w.commonSide(g, roots, line); common != 0 && roots == nil {
			place(g.Sum(t), common)
			continue
		} else if common != 0 {
			place(g.Wave(roots[0], t), common)
			continue
		}
		for _, root := range roots {
			points := root.Points()
			if first := side(points[0]); first == side(points[len(points)-1]) {
				place(g.Wave(root, t), first)
				continue
			}
			for _, point := range points {
				place(g.Wave(poles.Root{Centre: point}, t), side(point))
			}
		}
	}
	return whole, causal, anticausal
}

// commonSide returns the side of a line on which Routh's test puts all the poles of a group, or 0. It is for
// roots that are not known, or not known to be real or complex.
func (w *work) commonSide(g poles.Group, roots []poles.Root, line *expr.Expr) int {
	if roots != nil && (len(roots) > 1 || roots[0].Width == nil || w.known.Traits(roots[0].Width).Has(expr.Real)) {
		return 0
	}
	for _, sign := range []int{1, -1} {
		column := g.Routh(line, sign)
		if !slices.ContainsFunc(column, func(e *expr.Expr) bool {
			return e.IsZero() || e.Has(expr.I) || algebra.LooksNegative(w.known, e) && (e.Kind() != expr.Sum || w.isInOrder(e, expr.Zero))
		}) {
			for _, e := range column {
				w.assume(function.Greater.Of(e, expr.Zero))
			}
			return -sign
		}
	}
	if roots == nil {
		decline()
	}
	return 0
}

func (w *work) byHalfLines(f *expr.Expr) *expr.Expr {
	x, y := w.spectral.from, w.spectral.to
	if innermost(f, x) == nil || len(w.stepTerms(f, x)) > 1 && !w.isOrdered(f, x) {
		return nil
	}
	pieces := w.pieces(piece{f, expr.Minf, expr.Inf}, x)
	return method.Sum(pieces, func(p piece) *expr.Expr {
		switch {
		case w.isZero(p):
			return expr.Zero
		case p.lo == expr.Minf && p.hi == expr.Inf:
			return w.apply(&w.spectral, p.f)
		case p.hi == expr.Inf:
			return w.halfLine(p.f, p.lo, 1)
		case p.lo == expr.Minf:
			return w.halfLine(p.f, p.hi, -1)
		case isExponentialPolynomial(w.Budget, p.f, x):
			g := simplify.Subst(p.f, x, w.t)
			image := method.Plus(w.tail(g, p.lo), w.tail(neg(g), p.hi))
			if image == nil {
				return nil
			}
			return simplify.Subst(image, w.s, mul(expr.I, y))
		}
		value, _ := w.integral(mul(p.f, exp(neg(expr.I), x, y)), x, p.lo, p.hi, y)
		w.unproved = true // the provisos on w are dropped
		return value
	})
}

// halfLine transforms what is f on one side of a point, and 0 on the other.
func (w *work) halfLine(f, from *expr.Expr, side int) *expr.Expr {
	x, y := w.spectral.from, w.spectral.to
	g := simplify.Subst(shifted(w.Budget, f, x, from), x, mul(expr.Int(side), w.t))
	g = w.known.Refine(plain(w.Budget, exponentials(w.Budget, g, w.t, function.Sinh, function.Cosh), w.t))
	image := method.Sum(terms(w.Budget, g, w.t), w.boundary)
	if image == nil {
		return nil
	}
	return mul(exp(neg(expr.I), from, y), simplify.Subst(image, y, mul(expr.Int(side), y)))
}

// ofPole returns Hadamard's finite part of the transform of %e^(-a*t)/t^n on the half line, or nil for any other f.
func (w *work) ofPole(f *expr.Expr) *expr.Expr {
	c, f := splitConstant(w.Budget, f, w.t)
	rate, power := splitRate(w.Budget, f, w.t)
	n, _ := power.Exponent().Int()
	if !power.Base().Equal(w.t) || n >= 0 || rate.Has(expr.I) || w.sign(rate) > 0 {
		return nil
	}
	y := w.spectral.to
	p := sub(mul(expr.I, y), rate)
	log := add(function.Log.Of(function.Abs.Of(y)), mul(expr.Half, expr.Pi, expr.I, function.Signum.Of(y)))
	if a := neg(rate); !a.IsZero() {
		log = add(mul(expr.Half, function.Log.Of(add(mul(a, a), mul(y, y)))), mul(expr.I, function.Atan.Of(div(y, a))))
	}
	w.finitePart = true
	return mul(c, simplify.PowInt(neg(p), -n-1), simplify.Inv(function.Gamma.Of(expr.Int(-n))), sub(function.Psi.Of(expr.Zero, expr.Int(-n)), log))
}

// boundary returns the limit of the Laplace transform of f as s tends to %i*w from the right, or nil.
func (w *work) boundary(f *expr.Expr) *expr.Expr {
	x, y := w.spectral.from, w.spectral.to
	if c, power := simplify.SplitFactors(f, w.t); power.Base().Equal(w.t) && !power.Exponent().Is(expr.Integer) {
		p := add(power.Exponent(), expr.One)
		w.assume(function.Not.Of(function.Integerp.Of(power.Exponent())))
		w.finitePart = true
		angle := mul(expr.Half, expr.Pi, p)
		phase := sub(function.Cos.Of(angle), mul(expr.I, function.Signum.Of(y), function.Sin.Of(angle)))
		return mul(c, function.Gamma.Of(p), simplify.Pow(function.Abs.Of(y), neg(p)), phase)
	}
	if image := w.ofPole(f); image != nil {
		return image
	}
	w.edges = nil
	image := w.apply(&w.forward, f)
	if image == nil {
		return nil
	}
	touches := false
	for _, edge := range w.edges {
		if touches = touches || edge.IsZero(); !edge.IsZero() {
			w.assume(function.Less.Of(w.known.Refine(edge), expr.Zero))
		}
	}
	_, kernel := splitRational(image, w.s)
	hasCut := kernel.Find(func(e *expr.Expr) bool {
		return e.Base().Equal(w.s) && (e.Exponent().IsRat(2, 1) || e.Exponent().IsRat(-2, 1))
	}) != nil
	image = simplify.Subst(image, w.s, mul(expr.I, y))
	switch {
	case !touches:
		return image
	case isExponentialPolynomial(w.Budget, f, w.t): // f*hstep(t) is f/2 + f*signum(t)/2
		w.finitePart = true
		return method.Plus(image, w.apply(&w.spectral, mul(expr.Half, simplify.Subst(f, w.t, x))))
	}
	if limit := series.Limit(w.oracle(), f, w.t, series.Point{At: expr.Inf}); hasCut || limit == nil || !limit.IsZero() {
		return nil
	}
	w.unproved = true
	return image
}
