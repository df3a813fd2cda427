package definite

import (
	"math"
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/decide"
	"toi/internal/definite/breaks"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/series"
	"toi/internal/simplify"
	"toi/internal/solve"
	"toi/internal/sum"
	"toi/internal/verify"
)

// This file sums the integrals over many cells, in each of which the piecewise functions repeat themselves.

// byGeometricSeries integrates a decaying exponential times a periodic function over a half line.
func (s *solver) byGeometricSeries(q integral) *expr.Expr {
	if q.Hi != expr.Inf || q.Lo == expr.Minf || q.f.Find(breaks.IsPiecewise) == nil {
		return nil
	}
	period := expr.One
	if w := s.frequency(q.f, q.X); w != nil {
		period = simplify.Div(twoPi(), simplify.Mul(expr.Int(s.oracle().Sign(w)), w))
	}
	var ratio *expr.Expr
	if fail.Tolerate(func() {
		ratio = algebra.Together(s.Budget, simplify.Expand(s.Budget, simplify.Div(s.moved(q, simplify.Add(q.X, period)), q.f)))
	}, fail.Undefined) != nil || ratio.Has(q.X) || !ratio.Is(expr.Positive) || s.oracle().Sign(function.Log.Of(ratio)) >= 0 {
		return nil
	}
	return method.Times(simplify.Inv(simplify.Sub(expr.One, ratio)), s.integrate(q.between(q.Lo, simplify.Add(q.Lo, period))))
}

func isStair(e *expr.Expr) bool { return e.Func() == function.Floor || e.Func() == function.Ceiling }

// phases returns the functions of x at whose integer values the piecewise functions in e start anew: the
// arguments of stairs, and the half turns of the waves within others.
func phases(e, x *expr.Expr) (all []*expr.Expr) {
	for _, call := range breaks.Piecewise(e, x) {
		call.Walk(func(part *expr.Expr) bool {
			if m, ok := trigform.Of(part); ok && m.Family == trigform.Circular && part.Has(x) {
				all = append(all, simplify.Div(m.Arg, expr.Pi))
				return false
			}
			if isStair(part) && part.Has(x) {
				all = append(all, part.Arg(0))
			}
			return part.Has(x)
		})
	}
	return all
}

func repeats(e, x *expr.Expr) bool { return phases(e, x) != nil }

// hasOpenCount reports whether the number of breaks in a finite range may grow with a parameter.
func (s *solver) hasOpenCount(q integral) bool {
	return q.IsFinite() && slices.ContainsFunc(phases(q.f, q.X), func(u *expr.Expr) bool {
		lo, hi := q.Within(s.Facts).Bounds(u)
		return math.IsInf(hi-lo, 0) && len(q.of(u).parameters()) > 0
	})
}

// forBreaks returns the oracle with which to survey the breaks. It does not ask for them one by one
// where they may be summed.
func (s *solver) forBreaks(q integral) decide.Oracle {
	if s.hasOpenCount(q) {
		return s.oracle().Closed()
	}
	return s.oracle()
}

// byCells sums the integrals over the cells, where those are too many to list.
func (s *solver) byCells(q integral) *expr.Expr {
	if !repeats(q.f, q.X) || s.survey(q).isMapped() {
		return nil
	}
	var value *expr.Expr
	_ = fail.Tolerate(func() { value = s.allOrNothing(func() *expr.Expr { return s.overLattice(q) }) }, fail.Undefined) // else there is no sum
	if value == nil && s.hasOpenCount(q) {
		breaks.Find(s.oracle(), q.f, q.Range) // this asks for the cases in which the cells are few
	}
	return value
}

// numerical returns a surveyed integral as quadrature takes it.
func (s *solver) numerical(q integral, v survey) verify.Integral {
	in := verify.Integral{F: q.f, X: q.X, Cuts: v.cuts(q)}
	if !v.isMapped() && repeats(q.f, q.X) {
		in.Stairs.Phases = phases(q.f, q.X)
		if _, rate, _ := s.lattice(q); rate != nil {
			in.Stairs.Period = simplify.Div(expr.Two, rate)
		}
	}
	if s.principal && v.reversed {
		in.F = simplify.Neg(in.F)
		slices.Reverse(in.Cuts)
	}
	if s.principal {
		return verify.Principal(in)
	}
	return in
}

// lattice returns a place from which each phase gains an integer whenever x gains 1/rate. Without one it
// returns a nil rate, and perhaps a phase that is not linear.
func (s *solver) lattice(q integral) (origin, rate, curved *expr.Expr) {
	origin = expr.Zero
	var slopes []*expr.Expr
	for _, u := range phases(q.f, q.X) {
		trend := simplify.Transform(u, func(e *expr.Expr) *expr.Expr {
			if isStair(e) && e.Has(q.X) {
				return e.Arg(0)
			}
			return e
		})
		offset, slope, ok := algebra.Linear(s.Budget, trend, q.X)
		if !ok {
			return nil, nil, u
		}
		if slopes = append(slopes, slope); !offset.IsConstant() {
			origin = simplify.Neg(simplify.Div(offset, slope))
		}
	}
	return origin, solve.Measure(s.Budget, slopes), nil
}

// overLattice changes the variable so that the cells lie between the integers.
func (s *solver) overLattice(q integral) *expr.Expr {
	origin, rate, curved := s.lattice(q)
	switch {
	case curved != nil:
		return s.byInverse(q, curved)
	case rate == nil || q.spans(expr.Minf, expr.Inf):
		return nil
	}
	period := simplify.Div(expr.Int(s.oracle().Sign(rate)), rate)
	for _, width := range []*expr.Expr{period, simplify.Mul(expr.Two, period)} {
		step, lo, hi := width, q.Lo, q.Hi
		if lo == expr.Minf {
			step, lo, hi = simplify.Neg(width), hi, expr.Inf
		}
		place := func(x *expr.Expr) *expr.Expr {
			if x == expr.Inf {
				return x
			}
			return simplify.Expand(s.Budget, simplify.Div(simplify.Sub(x, origin), step))
		}
		unit := q.of(s.withOpenPhases(q.at(simplify.Add(origin, simplify.Mul(step, q.X))), q.X)).between(place(lo), place(hi))
		if n := s.fresh(expr.Integer, q); s.inCell(unit, n) != nil {
			s.Bind(q.X, simplify.Add(origin, simplify.Mul(step, q.X)))
			return method.Times(width, s.overCells(unit, n))
		}
	}
	return nil
}

// withOpenPhases multiplies out the arguments of stairs and waves, so that whole steps and turns come out.
func (s *solver) withOpenPhases(e, x *expr.Expr) *expr.Expr {
	return s.Facts.Refine(simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		if !isStair(part) && !trigform.IsCall(part) || part.FreeOf(x) {
			return part
		}
		u := simplify.Distribute(s.Budget, part.Arg(0), nil)
		if r, ok := u.Terms()[0].Rat(); ok && isStair(part) {
			whole := expr.Rat(r.Floor())
			return simplify.Add(whole, part.Func().Of(simplify.Sub(u, whole)))
		}
		return part.Func().Of(u)
	}))
}

// inCell returns the integrand at n+x, in which each piecewise function is one of x alone; or nil. From one
// cell to the next, such a function may gain a constant or change its sign.
func (s *solver) inCell(q integral, n *expr.Expr) *expr.Expr {
	olds, news := []*expr.Expr{q.X}, []*expr.Expr{simplify.Add(n, q.X)}
	for _, call := range breaks.Piecewise(q.f, q.X) {
		next := s.withOpenPhases(q.of(call).at(simplify.Add(q.X, expr.One)), q.X)
		switch gain := simplify.Distribute(s.Budget, simplify.Sub(next, call), nil); {
		case gain.FreeOf(q.X):
			news = append(news, simplify.Add(call, simplify.Mul(n, gain)))
		case simplify.Add(next, call).IsZero():
			news = append(news, simplify.Mul(simplify.Pow(expr.MinusOne, n), call))
		default:
			return nil
		}
		olds = append(olds, call)
	}
	return simplify.SubstAll(q.f, olds, news)
}

// A cell holds the integrals over the pieces of n < x < n+1, each from its start to n+r.
type cell struct {
	n, r   *expr.Expr
	pieces []breaks.Range
	values []*expr.Expr
}

// upTo returns the integral from n to n+r, for 0 <= r <= 1.
func (c cell) upTo(r *expr.Expr) *expr.Expr {
	var terms []*expr.Expr
	for i, piece := range c.pieces {
		end := r
		switch {
		case r.IsZero():
			continue
		case r.IsOne():
			end = piece.Hi
		case len(c.pieces) > 1:
			end = function.Min.Of(function.Max.Of(r, piece.Lo), piece.Hi)
		}
		terms = append(terms, simplify.Subst(c.values[i], c.r, end))
	}
	return simplify.Add(terms...)
}

// overCells integrates a function whose cells lie between the integers.
func (s *solver) overCells(q integral, n *expr.Expr) *expr.Expr {
	head := expr.Zero
	first, start := s.wholeAndFraction(q.Lo)
	if second := simplify.Add(first, expr.One); first.IsConstant() && (q.Hi == expr.Inf || s.Facts.Is(function.GreaterEqual.Of(q.Hi, second)) == function.Yes) {
		// The first cell may be singular where the others are not.
		if head, first, start = s.integrate(q.between(q.Lo, second)), second, expr.Zero; head == nil {
			return nil
		}
	}
	s.assume(function.GreaterEqual.Of(n, first))
	if least, _ := s.Facts.Bounds(q.Lo); math.Abs(least) < 1e9 {
		s.assume(function.GreaterEqual.Of(n, expr.Int(int(math.Floor(least)))))
	}
	last, end := q.Hi, expr.Zero
	if q.Hi != expr.Inf {
		last, end = s.wholeAndFraction(q.Hi)
		s.assume(function.LessEqual.Of(n, q.Hi))
	}
	c, ok := s.cell(q, n)
	if !ok {
		return nil
	}
	part := func(k, r *expr.Expr) *expr.Expr { return simplify.Subst(c.upTo(r), n, k) }
	return method.Plus(head, simplify.Neg(part(first, start)), s.sumOfCells(c, first, last), part(last, end))
}

// wholeAndFraction returns floor(x) and x - floor(x).
func (s *solver) wholeAndFraction(x *expr.Expr) (whole, fraction *expr.Expr) {
	whole, fraction = expr.Zero, expr.Zero
	for _, term := range x.Terms() {
		if s.Facts.Traits(term).Has(expr.Integer) {
			whole = simplify.Add(whole, term)
		} else {
			fraction = simplify.Add(fraction, term)
		}
	}
	more := function.Floor.Of(fraction)
	return simplify.Add(whole, more), simplify.Sub(fraction, more)
}

// cell integrates over the nth cell. On an infinite range the integral over each part of it must tend to 0,
// for else the sum over whole cells may converge where the integral does not.
func (s *solver) cell(q integral, n *expr.Expr) (c cell, ok bool) {
	unit := q.of(s.inCell(q, n)).between(expr.Zero, expr.One)
	points := breaks.Find(s.oracle(), expr.ListOf(breaks.Piecewise(unit.f, q.X)...), unit.Range)
	if !isMapped(points) {
		return c, false
	}
	c = cell{n: n, r: s.fresh(expr.Positive, unit), pieces: unit.Split(points.Exact)}
	known := s.Facts
	defer func() { s.Facts = known }()
	for _, piece := range c.pieces {
		f := s.withOpenPhases(piece.Resolve(s.oracle(), unit.f), q.X)
		if !s.converges(integral{f, piece}) {
			return c, false
		}
		s.Facts = breaks.Range{X: c.r, Lo: piece.Lo, Hi: piece.Hi}.Within(known)
		value := s.integrate(unit.of(f).between(piece.Lo, c.r))
		if value == nil || q.Hi == expr.Inf && !s.fades(value, n) {
			return c, false
		}
		c.values, s.Facts = append(c.values, value), known
	}
	return c, true
}

// fades reports whether e tends to 0 as n grows.
func (s *solver) fades(e, n *expr.Expr) bool {
	unsigned := simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		if part.Base().IsRat(-1, 1) && part.Exponent().Has(n) && slices.ContainsFunc(e.Factors(), part.Equal) {
			return expr.One
		}
		return nil
	})
	limit := s.valueAt(unsigned, n, series.Point{At: expr.Inf})
	return limit != nil && limit.IsZero()
}

// maxListed bounds the cells that are added one by one if their sum has no closed form.
const maxListed = 1000

// sumOfCells returns the integral from the integer first to last, or nil.
//
// That is also the increase of an antiderivative less its jumps at the integers, which may be easier to sum.
func (s *solver) sumOfCells(c cell, first, last *expr.Expr) *expr.Expr {
	at := func(e, k *expr.Expr) *expr.Expr {
		if k == expr.Inf {
			return s.valueAt(e, c.n, series.Point{At: k})
		}
		return s.Facts.Refine(simplify.Expand(s.Budget, simplify.Subst(e, c.n, k)))
	}
	whole := at(c.upTo(expr.One), c.n)
	_, antiderivative := simplify.SplitTerms(at(c.values[0], c.n), c.r)
	for _, start := range []*expr.Expr{expr.Zero, simplify.Subst(antiderivative, c.r, expr.Zero)} {
		// The cells from first to k-1 make start(k) - start(first), and the drops from first+1 to k.
		drop := simplify.Sub(at(simplify.Add(whole, start), simplify.Sub(c.n, expr.One)), start)
		if partial := sum.Indefinite(s.oracle(), at(drop, simplify.Add(c.n, expr.One)), c.n); partial != nil {
			partial = simplify.Add(partial, start)
			if value := method.Plus(at(partial, last), simplify.Neg(at(partial, first))); value != nil {
				return value
			}
		}
		drops := sum.Definite(s.oracle(), drop, c.n, simplify.Add(first, expr.One), last)
		if drops.Value != nil && s.settle(s.Step(), append(drops.Provided, s.Step().Provided...)) {
			if value := method.Plus(drops.Value, at(start, last), simplify.Neg(at(start, first))); value != nil {
				return value
			}
		}
	}
	count, ok := simplify.Sub(last, first).Int()
	if !ok || count > maxListed {
		return nil
	}
	terms := make([]*expr.Expr, count)
	for k := range terms {
		terms[k] = at(whole, simplify.Add(first, expr.Int(k)))
	}
	return simplify.Add(terms...)
}

// byInverse makes a phase linear if it is so in x^k, log(x) or %e^(k*x), and that is monotonic.
func (s *solver) byInverse(q integral, phase *expr.Expr) *expr.Expr {
	t := s.fresh(expr.Real, q)
	_, _, core := simplify.SplitAffine(phase, q.X)
	var value *expr.Expr
	isPositive := s.inside(q).Facts.Traits(q.X).Has(expr.Positive)
	switch rate := simplify.Div(core.Exponent(), q.X); {
	case s.uses("cells") > 1:
		return nil
	case core.Base().Equal(q.X) && core.Exponent().FreeOf(q.X) && isPositive:
		t = s.fresh(expr.Positive, q)
		value = simplify.Pow(t, simplify.Inv(core.Exponent()))
	case core.Equal(function.Log.Of(q.X)) && isPositive:
		value = simplify.Exp(t)
	case core.Base().Is(expr.Positive) && core.Base().FreeOf(q.X) && rate.FreeOf(q.X):
		t = s.fresh(expr.Positive, q)
		value = simplify.Div(function.Log.Of(t), simplify.Mul(rate, function.Log.Of(core.Base())))
	default:
		return nil
	}
	lo, hi := series.Limit(s.oracle(), core, q.X, series.Point{At: q.Lo}), series.Limit(s.oracle(), core, q.X, series.Point{At: q.Hi, Below: true})
	if lo == nil || hi == nil {
		return nil
	}
	return s.substitute(q, change{t, value, s.Facts.Refine(lo), s.Facts.Refine(hi), putting(core, t)})
}
