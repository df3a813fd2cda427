package transform

import (
	"slices"

	"toi/internal/calculus"
	"toi/internal/delta"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/method"
	"toi/internal/proviso"
	"toi/internal/series"
	"toi/internal/simplify"
	"toi/internal/verify"
)

// Convolution returns the integral over the line of F at u times g at From - u. The problem's To is its From.
func Convolution(p Problem, g *expr.Expr) integrate.Result {
	w := newWork(p, g)
	t, verdict := p.From, verify.Verified
	u := Dummy([]string{"u", "v", "tau"}, p.F, g, t)
	integrand := mul(delta.At(w.Budget, p.F, t, u), delta.At(w.Budget, g, t, sub(t, u)))
	d := &direction{name: "convolution", from: t, to: t}
	value, outcome := w.search(func() *expr.Expr {
		f, first, ok1 := delta.Split(w.oracle(), function.WithSteps(p.F, t), line(t))
		g, second, ok2 := delta.Split(w.oracle(), function.WithSteps(g, t), line(t))
		if !ok1 || !ok2 {
			return nil
		}
		both := expr.ListOf(f, g)
		value := expr.Zero
		if w.unchecked = f.IsZero() || g.IsZero(); !w.unchecked {
			f, g := w.known.Refine(plain(w.Budget, f, t)), w.known.Refine(plain(w.Budget, g, t))
			if value = w.attempt(d, "pieces", "", both, func() *expr.Expr { return w.overlaps(f, g, t) }); value != nil && w.unproved {
				verdict, w.unproved = verify.Undecided, false
			} else if value == nil && !isSymbolic(both, t) {
				value = w.attempt(d, "convolution theorem", "F[convolution(f, g, t)] = F(w)*G(w)", both, func() *expr.Expr { return w.bySpectra(f, g, t) })
				w.unproved = true // spectra have products where the integral diverges
				verdict = w.checkConvolution(value, mul(simplify.Subst(f, t, u), simplify.Subst(g, t, sub(t, u))), u)
			}
		}
		if value == nil {
			return nil
		}
		value = add(value, w.sifted(first, add(g, delta.Sum(second, t)), t), w.sifted(second, f, t))
		if holds(both, t, function.UnitStep) && !holds(both, t, function.Hstep) {
			return delta.Renamed(value, t, function.Hstep, function.UnitStep)
		}
		return value
	})
	return w.result(value, function.Integrate.Of(integrand, u, expr.Minf, expr.Inf), outcome, verdict, nil, nil)
}

func (w *work) checkConvolution(value, f, u *expr.Expr) verify.Verdict {
	if value == nil {
		return verify.Undecided
	}
	in := verify.Integral{F: f, X: u, Cuts: append(w.corners(f, u), expr.Minf, expr.Inf), Unordered: true}
	return verify.Definite(w.Budget, value, in, w.known).Verdict
}

// sifted returns the convolution of f with impulses.
func (w *work) sifted(impulses []delta.Impulse, f, t *expr.Expr) *expr.Expr {
	return method.Sum(impulses, func(p delta.Impulse) *expr.Expr {
		g := f
		for range p.Order {
			g = delta.Inward(w.Budget, calculus.Diff(w.Budget, bySteps(g, t), t))
			if rest, found, ok := delta.Split(w.oracle(), g, line(t)); ok {
				g = add(rest, delta.Sum(found, t))
			}
		}
		return mul(p.Weight, delta.At(w.Budget, g, t, sub(t, p.At)))
	})
}

// bySteps writes the jumps of f by hstep, so that they have derivatives.
func bySteps(f, t *expr.Expr) *expr.Expr {
	return simplify.Transform(delta.Renamed(f, t, function.UnitStep, function.Hstep), func(e *expr.Expr) *expr.Expr {
		if e.Func() != function.Signum && e.Func() != function.Abs || e.FreeOf(t) {
			return e
		}
		sign := sub(mul(expr.Two, function.Hstep.Of(e.Arg(0))), expr.One)
		if e.Func() == function.Abs {
			return mul(sign, e.Arg(0))
		}
		return sign
	})
}

// overlaps integrates each piece of f against each of g, for each way in which their ranges can overlap.
func (w *work) overlaps(f, g, t *expr.Expr) *expr.Expr {
	var spans []piece
	first := slices.DeleteFunc(w.pieces(piece{f, expr.Minf, expr.Inf}, t), w.isZero)
	second := slices.DeleteFunc(w.pieces(piece{g, expr.Minf, expr.Inf}, t), w.isZero)
	for _, p := range first {
		for _, q := range second {
			spans = append(spans, w.overlap(p, q, t)...)
		}
	}
	var jumps []*expr.Expr
	left, right, isCentred := expr.Zero, expr.Zero, true
	for _, p := range spans {
		if p.lo == expr.Minf {
			left = add(left, p.f)
		}
		if p.hi == expr.Inf {
			right = add(right, p.f)
		}
		for _, end := range []*expr.Expr{p.lo, p.hi} {
			isCentred = isCentred && (series.IsInfinite(end) || end.IsZero())
		}
		switch {
		case p.lo == expr.Minf && p.hi == expr.Inf:
			jumps = append(jumps, p.f)
		case p.lo == expr.Minf:
			jumps = append(jumps, mul(p.f, function.Hstep.Of(sub(p.hi, t))))
		case p.hi == expr.Inf:
			jumps = append(jumps, mul(p.f, function.Hstep.Of(sub(t, p.lo))))
		default:
			jumps = append(jumps, mul(p.f, function.Hstep.Of(sub(t, p.lo))), neg(mul(p.f, function.Hstep.Of(sub(t, p.hi)))))
		}
	}
	if value := w.stepwise(add(jumps...), t); !isCentred || !holds(value, t, function.Hstep) {
		return value
	}
	return w.joined(left, right, t)
}

// overlap returns the convolution of two pieces. The range of integration ends at an end of p or at a
// moving one of q, and each end changes at one t.
func (w *work) overlap(p, q piece, t *expr.Expr) (spans []piece) {
	sum := func(a, b, ifOpposite *expr.Expr) *expr.Expr {
		switch {
		case series.IsInfinite(a) && series.IsInfinite(b) && a != b:
			return ifOpposite
		case series.IsInfinite(a):
			return a
		case series.IsInfinite(b):
			return b
		}
		return simplify.Expand(w.Budget, add(a, b))
	}
	lower, upper := sum(p.lo, q.hi, expr.Inf), sum(p.hi, q.lo, expr.Minf)
	cuts := []*expr.Expr{sum(p.lo, q.lo, nil), lower, upper, sum(p.hi, q.hi, nil)}
	isLowerFirst := !w.isInOrder(upper, lower)
	if isLowerFirst {
		w.assumeOrder(lower, upper)
	} else {
		cuts[1], cuts[2] = upper, lower
	}
	u := w.fresh(expr.Real)
	integrand := mul(simplify.Subst(p.f, t, u), simplify.Subst(q.f, t, sub(t, u)))
	for i, from := range cuts[:3] {
		to, lo, hi := cuts[i+1], p.lo, p.hi
		if from.Equal(to) {
			continue
		}
		if i == 2 || i == 1 && isLowerFirst {
			lo = sub(t, q.hi)
		}
		if i == 0 || i == 1 && isLowerFirst {
			hi = sub(t, q.lo)
		}
		value, onT := w.integral(integrand, u, lo, hi, t, between(from, t, to)...)
		if value == nil || slices.ContainsFunc(onT, func(c *expr.Expr) bool { return !proviso.IsException(c) }) {
			decline()
		}
		spans = append(spans, piece{value, from, to})
	}
	return spans
}

func (w *work) bySpectra(f, g, t *expr.Expr) *expr.Expr {
	x, y := w.startSpectral()
	first, second := w.spectrum(simplify.Subst(f, t, x)), w.spectrum(simplify.Subst(g, t, x))
	if first == nil || second == nil {
		return nil
	}
	value := w.spectrum(plain(w.Budget, div(simplify.Subst(mul(first, second), y, neg(x)), twoPi), x))
	if value == nil {
		return nil
	}
	return simplify.Subst(value, y, t)
}
