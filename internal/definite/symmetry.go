package definite

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/method"
	"toi/internal/simplify"
	"toi/internal/solve"
)

// moved returns the integrand at another value of the variable, with its angles multiplied out.
func (s *solver) moved(q integral, value *expr.Expr) *expr.Expr {
	s.Budget.Spend(10 * q.f.Size())
	image := simplify.Transform(q.at(value), func(e *expr.Expr) *expr.Expr {
		if c := e.Base().Coefficient(); e.Kind() == expr.Power && c.Is(expr.Negative) && e.Base().Has(q.X) && s.Facts.Traits(e.Exponent()).Has(expr.Integer) {
			return simplify.Mul(simplify.Pow(expr.MinusOne, e.Exponent()), simplify.Pow(simplify.Neg(e.Base()), e.Exponent()))
		}
		if e.Base() == expr.E && e.Has(expr.I) && e.Has(q.X) {
			constant, rest := simplify.SplitTerms(simplify.Distribute(s.Budget, e.Exponent(), nil), q.X)
			if turns := simplify.Div(constant, simplify.Mul(expr.I, twoPi())); s.Facts.Traits(turns).Has(expr.Integer) {
				return simplify.Exp(rest)
			}
		}
		if f := families[e.Func()]; f != nil && f.isSymmetric && simplify.LooksNegative(e.Arg(len(e.Args())-1)) && s.isNatural(e.Arg(0)) {
			args := slices.Clone(e.Args())
			args[len(args)-1] = simplify.Neg(args[len(args)-1])
			return simplify.Mul(simplify.Pow(expr.MinusOne, args[0]), e.Func().Of(args...))
		}
		if e.Kind() == expr.Call && len(e.Args()) == 1 && e.Has(q.X) {
			if expanded := simplify.Distribute(s.Budget, e.Arg(0), nil); trigform.IsCall(e) || expanded.Size() < e.Arg(0).Size() {
				return e.Func().Of(expanded)
			}
		}
		return e
	})
	return s.Facts.Refine(s.Facts.Refine(image)) // the first may leave an even power of (-1)^n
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
		return method.Times(expr.Two, s.integrate(q.between(expr.Zero, q.Hi)))
	case -1:
		if s.converges(q) {
			return expr.Zero
		}
	}
	return nil
}

// converges reports whether the survey shows q to converge.
func (s *solver) converges(q integral) bool { return s.survey(q).converges }

// byUnfolding looks up the integral over twice or four times a range that starts at 0.
func (s *solver) byUnfolding(q integral) *expr.Expr {
	if !q.Lo.IsZero() || !q.Hi.Equal(halfPi()) && !q.Hi.Equal(expr.Pi) {
		return nil
	}
	for share := expr.Half; !q.Hi.Equal(twoPi()); share = simplify.Mul(share, expr.Half) {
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
	case q.IsFinite() && trigform.Occurs(q.f) && s.likeness(q, q.mirror()) == 1 && !q.spans(expr.Zero, halfPi()):
		return method.Times(expr.Two, s.integrate(q.between(q.Lo, q.Middle())))
	case q.spans(expr.Zero, halfPi()) && s.uses("folding") == 1:
		return s.lookup(q.of(s.moved(q, q.mirror())))
	}
	return nil
}

// byReflection replaces the integrand by the mean of it and its mirror image, if that is simpler.
// On the half line the mirror is x -> 1/x.
func (s *solver) byReflection(q integral) *expr.Expr {
	switch {
	case s.uses("reflection") > 2 || !s.converges(q):
	case q.spans(expr.Zero, expr.Inf):
		return s.byMean(q, inverted(q, expr.One))
	case q.IsFinite() || q.isCentred():
		return s.byMean(q, s.moved(q, q.mirror()))
	}
	return nil
}

// byGeometricReflection is byReflection for the mirror x -> a*b/x of a positive range from a to b.
func (s *solver) byGeometricReflection(q integral) *expr.Expr {
	if !q.IsFinite() || len(s.path) > 2 || !s.Facts.Traits(q.Lo).Has(expr.Positive) || !s.converges(q) {
		return nil
	}
	return s.byMean(q, inverted(q, simplify.Mul(q.Lo, q.Hi)))
}

// inverted returns the integrand after the substitution x -> c/x.
func inverted(q integral, c *expr.Expr) *expr.Expr {
	return simplify.Mul(c, q.at(simplify.Div(c, q.X)), simplify.PowInt(q.X, -2))
}

func (s *solver) byMean(q integral, image *expr.Expr) *expr.Expr {
	withoutPhases := simplify.Transform(image, func(e *expr.Expr) *expr.Expr {
		if trigform.IsCall(e) && e.Has(q.X) {
			return s.waves(trigform.SinCos(e, q.X), q.X)
		}
		return e
	})
	f := s.tidied(q).f
	mean := s.together(simplify.Mul(expr.Half, simplify.Add(f, s.tidied(q.of(withoutPhases)).f)))
	if _, rest := simplify.SplitFactors(mean, q.X); rest.Count(q.X) >= f.Count(q.X) && len(solve.Kernels(rest, q.X)) >= len(solve.Kernels(f, q.X)) {
		return nil
	}
	return s.integrate(q.of(mean))
}

// maxOpenPower is the highest power that together looks into.
const maxOpenPower = 30

// together makes e one fraction, with each high power taken as a whole.
func (s *solver) together(e *expr.Expr) *expr.Expr {
	var names, powers []*expr.Expr
	masked := simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		n, _ := part.Exponent().Int()
		if max(n, -n) <= maxOpenPower {
			return nil
		}
		power := simplify.PowInt(part.Base(), max(n, -n))
		if !slices.ContainsFunc(powers, power.Equal) {
			names, powers = append(names, expr.Fresh(expr.Real, append(names, e)...)), append(powers, power)
		}
		return simplify.PowInt(names[slices.IndexFunc(powers, power.Equal)], n/max(n, -n))
	})
	return simplify.SubstAll(algebra.Together(s.Budget, masked), names, powers)
}
