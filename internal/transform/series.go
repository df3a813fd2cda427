package transform

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/decide"
	"toi/internal/definite"
	"toi/internal/definite/closed"
	"toi/internal/delta"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/method"
	"toi/internal/proviso"
	"toi/internal/simplify"
	"toi/internal/verify"
)

// Endless is the number of harmonics in the whole of a Fourier series.
const Endless = -1

// maxExceptional bounds the harmonics that stand before the general term.
const maxExceptional = 100

// Series returns the Fourier series of F on the period from lo to hi, up to a harmonic. The problem's To
// is its From. The value is nil if a coefficient is not found.
func Series(p Problem, lo, hi *expr.Expr, last int) integrate.Result {
	w := newWork(p, lo, hi)
	h := &harmonics{work: w, lo: lo, hi: hi, verdict: verify.Verified}
	value, outcome := w.search(func() *expr.Expr {
		w.assume(function.Greater.Of(hi, lo))
		n := Dummy([]string{"n", "k", "m"}, append([]*expr.Expr{p.F, p.From, lo, hi}, p.Facts.List()...)...)
		general, exceptions := h.general(n)
		if general == nil && last == Endless {
			return nil
		}
		tail := expr.Zero
		if last == Endless {
			if last = slices.Max(append(exceptions, 0)); !general.IsZero() {
				tail = function.Sum.Of(general, n, expr.Int(last+1), expr.Inf)
			}
		}
		terms := []*expr.Expr{tail}
		for k := range last + 1 {
			w.Budget.Spend(1)
			if k == 0 || general == nil || slices.Contains(exceptions, k) {
				terms = append(terms, h.term(expr.Int(k), w.known))
			} else {
				terms = append(terms, simplify.Subst(general, n, expr.Int(k)))
			}
		}
		return method.Plus(terms...)
	})
	return w.result(value, nil, outcome, h.verdict, nil, nil)
}

// harmonics finds the terms of one series.
type harmonics struct {
	*work
	lo, hi  *expr.Expr
	verdict verify.Verdict
	open    []*expr.Expr // the provisos that speak of the index
}

// general returns the term with the index n, or nil; and the indices for which that does not hold.
func (h *harmonics) general(n *expr.Expr) (term *expr.Expr, exceptions []int) {
	known, _ := h.known.With(function.Integerp.Of(n))
	known, _ = known.With(function.Greater.Of(n, expr.Zero))
	before, steps := h.notes, h.step.Steps
	if term = h.term(n, known); term != nil {
		for _, c := range slices.Concat(h.open, proviso.OfValue(h.oracle(), term, nil)) {
			found, ok := h.exceptions(c, n)
			if exceptions = append(exceptions, found...); !ok {
				term = nil
			}
		}
	}
	if term == nil {
		h.notes, h.step.Steps = before, steps
	}
	return term, exceptions
}

// exceptions returns the positive n at which a condition fails, if it can tell. A condition that has other
// parameters too becomes a proviso on those.
func (h *harmonics) exceptions(condition, n *expr.Expr) (indices []int, ok bool) {
	if condition.FreeOf(n) {
		return nil, true
	}
	if op := condition.Func(); op != function.NotEquals && op != function.NotEqual {
		return nil, false
	}
	for _, factor := range algebra.Factor(h.Budget, sub(condition.Arg(0), condition.Arg(1))).Factors() {
		c0, c1, isLinear := algebra.Linear(h.Budget, factor.Base(), n)
		if !isLinear {
			if factor.Has(n) && !algebra.IsPolynomial(factor, n) {
				return nil, false
			}
			continue
		}
		root := neg(div(c0, c1))
		switch k, isInt := root.Int(); {
		case isInt && k > maxExceptional:
			return nil, false
		case isInt && k > 0:
			indices = append(indices, k)
		case !root.IsConstant():
			if simplify.LooksNegative(root) {
				root = neg(root)
			}
			h.assume(function.Not.Of(function.Integerp.Of(root)))
		}
	}
	return indices, true
}

// term returns the harmonic with the index n, or nil.
func (h *harmonics) term(n *expr.Expr, known *facts.Set) *expr.Expr {
	x, length := h.From, sub(h.hi, h.lo)
	angle, scale := div(mul(twoPi, n, x), length), div(expr.Two, length)
	if n.IsZero() {
		scale = simplify.Inv(length)
	}
	return method.Sum([]*expr.Expr{function.Cos.Of(angle), function.Sin.Of(angle)}, func(wave *expr.Expr) *expr.Expr {
		if wave.IsZero() {
			return wave
		}
		o := h.oracle()
		o.Facts = known
		r := delta.Integrate(o, mul(h.F, wave), x, []*expr.Expr{h.lo, h.hi}, func(f *expr.Expr) integrate.Result {
			return h.piecewise(f, known, n.IsZero())
		})
		if r.Outcome != integrate.Found {
			return nil
		}
		for _, condition := range r.Provided {
			if n.IsVariable() && condition.Has(n) {
				h.open = append(h.open, condition)
			} else {
				h.assume(condition)
			}
		}
		if h.unchecked = h.unchecked || r.Unchecked; !r.Verified && !r.Unchecked {
			h.verdict = verify.Undecided
		}
		h.step.Steps = append(h.step.Steps, r.Steps...)
		return mul(scale, known.Refine(r.Value), wave)
	})
}

// piecewise integrates f over the period. If the integral must exist, it fails where it is proved not to.
func (h *harmonics) piecewise(f *expr.Expr, known *facts.Set, mustExist bool) integrate.Result {
	x, pieces := h.From, []piece{{f, h.lo, h.hi}}
	_ = fail.Tolerate(func() { pieces = h.pieces(pieces[0], x) }, fail.Undefined) // else the integrator cuts the range
	total := integrate.Result{Value: expr.Zero, Verified: true}
	for _, p := range pieces {
		r := definite.Integrate(h.Budget, p.f, x, p.lo, p.hi, integrate.Options{Tables: h.Tables, Facts: known})
		if r.DivergesAt != nil && mustExist {
			divergent(x, r.DivergesAt)
		} else if r.Outcome != integrate.Found {
			return r.Result
		}
		total.Value, total.Verified = add(total.Value, r.Value), total.Verified && r.Verified
		total.Provided, total.Steps = append(total.Provided, r.Provided...), append(total.Steps, r.Steps...)
	}
	if len(pieces) > 1 {
		total.Value = closed.Form(decide.Oracle{Budget: h.Budget, Facts: known}, total.Value)
	}
	return total
}
