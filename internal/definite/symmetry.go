package definite

import (
	"math"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/approx"
	"toi/internal/definite/breaks"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/simplify"
)

// moved returns the integrand at another value of the variable, with its angles multiplied out.
func (s *solver) moved(q integral, value *expr.Expr) *expr.Expr {
	s.Budget.Spend(10 * q.f.Size())
	return s.Facts.Refine(simplify.Transform(q.at(value), func(e *expr.Expr) *expr.Expr {
		if e.Kind() == expr.Call && len(e.Args()) == 1 && e.Has(q.X) {
			if expanded := simplify.Distribute(s.Budget, e.Arg(0), nil); trigform.IsCall(e) || expanded.Size() < e.Arg(0).Size() {
				return e.Func().Of(expanded)
			}
		}
		return e
	}))
}

// likeness returns 1 if the integrand is the same at the other value, -1 if it is its negative, and else 0.
func (s *solver) likeness(q integral, value *expr.Expr) int {
	image := s.moved(q, value)
	for _, sign := range []int{1, -1} {
		if d := simplify.Sub(q.f, simplify.Mul(expr.Int(sign), image)); algebra.IsZero(s.Budget, d) {
			return sign
		}
	}
	return 0
}

func (q integral) isCentred() bool {
	return q.spans(expr.Minf, expr.Inf) || q.IsFinite() && simplify.Add(q.Lo, q.Hi).IsZero()
}

// mirror returns the reflection of x about the middle of a finite range or of the whole line.
func (q integral) mirror() *expr.Expr {
	if q.isCentred() {
		return simplify.Neg(q.X)
	}
	return simplify.Sub(simplify.Add(q.Lo, q.Hi), q.X)
}

func (s *solver) byParity(q integral) *expr.Expr {
	if !q.isCentred() {
		return nil
	}
	switch s.likeness(q, q.mirror()) {
	case 1:
		return times(expr.Two, s.integrate(q.between(expr.Zero, q.Hi)))
	case -1:
		if s.converges(q) {
			return expr.Zero
		}
	}
	return nil
}

// converges reports whether the survey shows q to converge.
func (s *solver) converges(q integral) bool {
	v := s.survey(q)
	s.unproved = s.unproved || v.converges && !v.Proved
	return v.converges
}

// byUnfolding looks up the integral over twice or four times a range that starts at 0.
func (s *solver) byUnfolding(q integral) *expr.Expr {
	if !q.Lo.IsZero() || !q.Hi.Equal(halfPi) && !q.Hi.Equal(expr.Pi) {
		return nil
	}
	for share := expr.Half; !q.Hi.Equal(twoPi); share = simplify.Mul(share, expr.Half) {
		if q = q.between(q.Lo, simplify.Mul(expr.Two, q.Hi)); s.likeness(q, q.mirror()) != 1 {
			break
		}
		if value := s.lookup(q); value != nil {
			return simplify.Mul(share, value)
		}
	}
	return nil
}

// byFolding halves a range about whose middle the integrand is symmetric. A range that is centred
// on 0 is halved in any case.
func (s *solver) byFolding(q integral) *expr.Expr {
	switch {
	case q.isCentred():
		half := q.between(expr.Zero, q.Hi)
		return s.total(half, half.of(s.moved(q, q.mirror())))
	case q.IsFinite() && trigform.Occurs(q.f) && s.likeness(q, q.mirror()) == 1 && !q.spans(expr.Zero, halfPi):
		return times(expr.Two, s.integrate(q.between(q.Lo, q.Middle())))
	case q.spans(expr.Zero, halfPi) && s.uses("folding") == 1:
		return s.lookup(q.of(s.moved(q, q.mirror())))
	}
	return nil
}

// byReflection replaces the integrand by the mean of it and its mirror image, if that is simpler.
// On the half line the mirror is x -> 1/x.
func (s *solver) byReflection(q integral) *expr.Expr {
	var image *expr.Expr
	switch {
	case s.uses("reflection") > 2 || !s.converges(q):
		return nil
	case q.spans(expr.Zero, expr.Inf):
		image = simplify.Div(q.at(simplify.Inv(q.X)), simplify.PowInt(q.X, 2))
	case q.IsFinite() || q.isCentred():
		image = s.moved(q, q.mirror())
	default:
		return nil
	}
	withoutPhases := simplify.Transform(image, func(e *expr.Expr) *expr.Expr {
		if trigform.IsCall(e) && e.Has(q.X) {
			return s.waves(trigform.SinCos(e, q.X), q.X)
		}
		return e
	})
	f := s.tidied(q).f
	mean := algebra.Together(s.Budget, simplify.Mul(expr.Half, simplify.Add(f, s.tidied(q.of(withoutPhases)).f)))
	if _, rest := simplify.SplitFactors(mean, q.X); weight(rest, q.X) >= weight(f, q.X) && len(breaks.Kernels(rest, q.X)) >= len(breaks.Kernels(f, q.X)) {
		return nil
	}
	return s.integrate(q.of(mean))
}

// weight counts the places of x in e.
func weight(e, x *expr.Expr) (n int) {
	e.Walk(func(part *expr.Expr) bool {
		if part.Equal(x) {
			n++
		}
		return true
	})
	return n
}

// frequency returns the greatest w such that each circular function of a linear form in e has the
// period 2*%pi/w, or nil.
func (s *solver) frequency(e, x *expr.Expr) *expr.Expr {
	var slopes []*expr.Expr
	e.Walk(func(part *expr.Expr) bool {
		if m, ok := trigform.Of(part); ok && m.Family == trigform.Circular {
			if _, slope, ok := algebra.Linear(s.Budget, m.Arg, x); ok {
				slopes = append(slopes, slope)
			}
		}
		return part.Has(x)
	})
	return breaks.Measure(s.Budget, slopes)
}

// byPeriods takes the whole periods out of the range of a periodic integrand.
func (s *solver) byPeriods(q integral) *expr.Expr {
	w := s.frequency(q.f, q.X)
	if w == nil || !q.IsFinite() || !s.Facts.Traits(w).Has(expr.Positive) {
		return nil
	}
	period := simplify.Div(expr.Pi, w)
	if s.likeness(q, simplify.Add(q.X, period)) != 1 {
		if period = simplify.Mul(expr.Two, period); s.likeness(q, simplify.Add(q.X, period)) != 1 {
			return nil
		}
	}
	count := algebra.Together(s.Budget, simplify.Div(simplify.Sub(q.Hi, q.Lo), period))
	one := q.between(expr.Zero, period)
	if s.Facts.Traits(count).Has(expr.Integer) && !q.spans(one.Lo, one.Hi) {
		return times(count, s.integrate(one))
	}
	n, ok := approx.Value(s.Budget, count, nil)
	if !ok || real(n.Mid) < 3 || real(n.Mid) > math.MaxInt32 {
		return nil
	}
	whole := expr.Int(int(real(n.Mid)))
	return s.total(one.of(simplify.Mul(whole, q.f)), q.between(q.Lo, simplify.Sub(q.Hi, simplify.Mul(whole, period))))
}

// byGeometricSeries integrates a decaying exponential times a periodic function over a half line.
func (s *solver) byGeometricSeries(q integral) *expr.Expr {
	if q.Hi != expr.Inf || q.Lo == expr.Minf || q.f.Find(isPiecewise) == nil {
		return nil
	}
	period := expr.One
	if w := s.frequency(q.f, q.X); w != nil {
		period = simplify.Div(twoPi, simplify.Mul(expr.Int(s.oracle().Sign(w)), w))
	}
	var ratio *expr.Expr
	if fail.Catch(func() {
		ratio = algebra.Together(s.Budget, simplify.Expand(s.Budget, simplify.Div(s.moved(q, simplify.Add(q.X, period)), q.f)))
	}) != nil || ratio.Has(q.X) || !ratio.Is(expr.Positive) || s.oracle().Sign(function.Log.Of(ratio)) >= 0 {
		return nil
	}
	return times(simplify.Inv(simplify.Sub(expr.One, ratio)), s.integrate(q.between(q.Lo, simplify.Add(q.Lo, period))))
}
