package definite

import (
	"slices"
	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/definite/breaks"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/series"
	"toi/internal/simplify"
)

// These changes of variable make the argument of a function the new variable.

// innerArguments returns the arguments of the calls in the integrand, and the exponents, that hold x.
func (q integral) innerArguments() (arguments []*expr.Expr) {
	q.f.Walk(func(e *expr.Expr) bool {
		switch {
		case e.Kind() == expr.Call && e.Func() != function.Log && e.Has(q.X):
			arguments = append(arguments, e.Arg(len(e.Args())-1))
		case e.Exponent().Has(q.X):
			arguments = append(arguments, e.Exponent())
		case e.Kind() == expr.Power && !e.Exponent().IsNumeric() && isSum(e.Base()) && e.Has(q.X):
			arguments = append(arguments, e.Base())
		}
		return e.Has(q.X)
	})
	return arguments
}

// byInnerWave substitutes for the sine or cosine, circular or hyperbolic, that stands inside another function.
func (s *solver) byInnerWave(q integral) *expr.Expr {
	if !q.Lo.IsZero() || s.uses("wave as variable") > 1 {
		return nil
	}
	q.f = trigform.SinCos(q.f, q.X)
	inner, t := expr.ListOf(q.innerArguments()...), s.fresh(expr.Positive, q)
	holds := func(f *expr.Func) bool { return inner.Has(f.Of(q.X)) }
	isEven := func(f *expr.Func) bool {
		return simplify.Subst(inner, f.Of(q.X), simplify.Neg(t)).Equal(simplify.Subst(inner, f.Of(q.X), t))
	}
	root := func(sign, by int) *expr.Expr {
		return simplify.Sqrt(simplify.Add(expr.Int(sign), simplify.Mul(expr.Int(by), simplify.PowInt(t, 2))))
	}
	over := func(family *trigform.Family, sin, cos, slope, lo, hi *expr.Expr) *expr.Expr {
		f := simplify.Replace(q.f, multiples(s.Budget, family, q.X, sin, cos))
		if f.Has(q.X) {
			return nil
		}
		next := integral{simplify.Div(f, slope), breaks.Range{X: t, Lo: lo, Hi: hi}}
		return s.integrate(next.of(next.Within(s.Facts).Refine(next.f)))
	}
	switch isQuadrant := q.Hi.Equal(halfPi()); {
	case isQuadrant && (holds(function.Sin) || holds(function.Cos)) && isEven(function.Sin) && isEven(function.Cos):
		sin, cos := simplify.Sqrt(t), simplify.Sqrt(simplify.Sub(expr.One, t))
		return over(trigform.Circular, sin, cos, simplify.Mul(expr.Two, sin, cos), expr.Zero, expr.One)
	case isQuadrant && holds(function.Sin):
		return over(trigform.Circular, t, root(1, -1), root(1, -1), expr.Zero, expr.One)
	case isQuadrant && holds(function.Cos):
		return over(trigform.Circular, root(1, -1), t, root(1, -1), expr.Zero, expr.One)
	case q.Hi.Equal(expr.Pi) && holds(function.Cos) && isEven(function.Sin):
		t = s.fresh(expr.Real, q)
		return over(trigform.Circular, root(1, -1), t, root(1, -1), expr.MinusOne, expr.One)
	case q.Hi == expr.Inf && holds(function.Sinh):
		return over(trigform.Hyperbolic, t, root(1, 1), root(1, 1), expr.Zero, expr.Inf)
	case q.Hi == expr.Inf && holds(function.Cosh):
		return over(trigform.Hyperbolic, root(-1, 1), t, root(-1, 1), expr.One, expr.Inf)
	}
	return nil
}

// byInnerLine substitutes for the linear argument of an orthogonal polynomial.
func (s *solver) byInnerLine(q integral) *expr.Expr {
	call := q.f.Find(func(e *expr.Expr) bool { return families[e.Func()] != nil && e.Has(q.X) })
	if call == nil || s.uses("argument as variable") > 1 || s.uses("linear change of variable") > 0 {
		return nil
	}
	offset, slope, ok := algebra.Linear(s.Budget, call.Arg(len(call.Args())-1), q.X)
	if !ok || !s.oracle().IsReal(slope) {
		return nil
	}
	return s.affine(q, simplify.Neg(simplify.Div(offset, slope)), simplify.Inv(slope))
}

// byTurning starts a whole period so that the wave inside another function, or in a denominator, is a cosine
// without a phase.
func (s *solver) byTurning(q integral) *expr.Expr {
	if !q.IsFinite() || !simplify.Sub(q.Hi, q.Lo).Equal(twoPi()) || s.uses("turning") > 1 || s.likeness(q, simplify.Add(q.X, twoPi())) != 1 {
		return nil
	}
	_, below := simplify.Fraction(q.f)
	wave := expr.ListOf(append(q.innerArguments(), below)...).Find(func(e *expr.Expr) bool {
		return (e.Func() == function.Cos || e.Func() == function.Sin) && e.Has(q.X)
	})
	if wave == nil {
		return nil
	}
	phase, slope, ok := algebra.Linear(s.Budget, wave.Arg(0), q.X)
	if !ok || !slope.IsNumeric() || !s.oracle().IsReal(phase) {
		return nil
	}
	if wave.Func() == function.Sin {
		phase = simplify.Sub(phase, halfPi())
	}
	turned := q.of(s.moved(q, simplify.Sub(q.X, simplify.Div(phase, slope)))).between(simplify.Neg(expr.Pi), expr.Pi)
	half := turned.between(expr.Zero, expr.Pi)
	return s.integrate(half.of(s.evenPart(turned)))
}

// evenPart returns f(x)+f(-x), with the addition theorems applied to the outer waves.
func (s *solver) evenPart(q integral) *expr.Expr {
	var factors []*expr.Expr
	for _, f := range q.f.Factors() {
		if f.Base() != expr.E {
			factors = append(factors, f)
			continue
		}
		for _, term := range simplify.Distribute(s.Budget, f.Exponent(), nil).Terms() {
			if angle := simplify.Div(term, expr.I); angle.FreeOf(expr.I) && angle.Has(q.X) && algebra.IsPolynomial(angle, q.X) {
				factors = append(factors, simplify.Add(function.Cos.Of(angle), simplify.Mul(expr.I, function.Sin.Of(angle))))
			} else {
				factors = append(factors, simplify.Exp(term))
			}
		}
	}
	q.f = s.waves(simplify.Distribute(s.Budget, simplify.Mul(factors...), q.X), q.X)
	return simplify.Add(q.f, s.moved(q, simplify.Neg(q.X)))
}

// byCompletingSquare moves to 0 the peak of a Gaussian factor that stands beside a special function on the whole line.
func (s *solver) byCompletingSquare(q integral) *expr.Expr {
	gaussian, _ := simplify.Partition(q.f, func(f *expr.Expr) bool { return f.Base() == expr.E })
	if !q.spans(expr.Minf, expr.Inf) || !q.isSpecial() || gaussian.Has(expr.I) {
		return nil
	}
	if c, _ := algebra.Coefficients(s.Budget, gaussian.Exponent(), q.X); len(c) != 3 {
		return nil
	}
	return s.affine(q, s.centre(q.of(gaussian)), expr.One)
}

// byGlasser drops the term in 1/x from an integrand that is a function of x-a/x, with a > 0.
func (s *solver) byGlasser(q integral) *expr.Expr {
	if !q.spans(expr.Minf, expr.Inf) && !q.spans(expr.Zero, expr.Inf) {
		return nil
	}
	t := s.fresh(expr.Real, q)
	var inner *expr.Expr
	f := simplify.Replace(q.f, func(e *expr.Expr) *expr.Expr {
		constant, rest := simplify.SplitTerms(e, q.X)
		if len(rest.Terms()) != 2 || !slices.ContainsFunc(rest.Terms(), func(e *expr.Expr) bool { return simplify.Mul(e, q.X).FreeOf(q.X) }) {
			return nil
		}
		c, _ := algebra.Coefficients(s.Budget, simplify.Distribute(s.Budget, simplify.Mul(rest, q.X), q.X), q.X)
		if len(c) != 3 || !s.Facts.Traits(simplify.Div(c[0], c[2])).Has(expr.Negative) || inner != nil && !inner.Equal(simplify.Div(c[0], c[2])) {
			return nil
		}
		inner = simplify.Div(c[0], c[2])
		return simplify.Add(constant, simplify.Mul(c[2], t))
	})
	line := integral{f, breaks.Range{X: t, Lo: q.Lo, Hi: q.Hi}}
	if f.Has(q.X) || q.Lo.IsZero() && s.likeness(line, simplify.Neg(t)) != 1 {
		return nil
	}
	return s.integrate(line)
}

// byOrigin writes an integral to infinity from another point as the difference of two from 0.
func (s *solver) byOrigin(q integral) *expr.Expr {
	if len(s.path) > 2 || q.Lo.IsZero() || q.Hi.IsZero() || series.IsInfinite(q.Lo) == series.IsInfinite(q.Hi) {
		return nil
	}
	if q.Hi == expr.Inf {
		return s.total(q.between(expr.Zero, q.Hi), q.between(q.Lo, expr.Zero))
	}
	return s.total(q.between(q.Lo, expr.Zero), q.between(expr.Zero, q.Hi))
}
