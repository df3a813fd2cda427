package definite

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// A spelling is an integrand written as a constant factor times f.
type spelling struct{ factor, f *expr.Expr }

// spellings returns the integrand as it stands, and in the form that the built-in tables use.
func (s *solver) spellings(q integral) []spelling {
	all := []spelling{{expr.One, q.f}}
	if standard := s.standard(q); !standard.f.Equal(q.f) && standard.f.Has(q.X) {
		all = append(all, standard)
	}
	return all
}

// standard writes the integrand with sines and cosines, powers of %e without constants, and powers
// of single factors.
func (s *solver) standard(q integral) spelling {
	factor, f := simplify.SplitFactors(s.plain(q), q.X)
	var factors []*expr.Expr
	for _, part := range f.Factors() {
		switch {
		case part.Base() == expr.E:
			constant, rest := simplify.SplitTerms(simplify.Distribute(s.Budget, part.Exponent(), q.X), q.X)
			factor, part = simplify.Mul(factor, simplify.Exp(constant)), simplify.Exp(rest)
		case part.Exponent().Is(expr.Negative|expr.Integer) && s.isWaveBelowZero(part.Base(), q.X):
			factor, part = simplify.Mul(factor, simplify.Pow(expr.MinusOne, part.Exponent())), simplify.Pow(simplify.Neg(part.Base()), part.Exponent())
		case part.Exponent().Is(expr.Negative):
			part = simplify.Pow(trigform.JoinExponentials(part.Base(), q.X), part.Exponent())
		}
		factors = append(factors, part)
	}
	constant, f := simplify.SplitFactors(simplify.Mul(factors...), q.X)
	return spelling{simplify.Mul(factor, constant), f}
}

// isWaveBelowZero reports whether e is a negative constant plus something with a circular or hyperbolic function.
func (s *solver) isWaveBelowZero(e, x *expr.Expr) bool {
	constant, rest := simplify.SplitTerms(e, x)
	return trigform.Occurs(rest) && s.Facts.Traits(constant).Has(expr.Negative)
}

// plain rewrites the integrand by what holds inside the range: powers and logarithms of products of
// positive factors are taken apart.
func (s *solver) plain(q integral) *expr.Expr {
	known := s.Facts
	if !s.isSmooth(q.f, q.Range) || s.Facts.Is(function.Less.Of(q.Lo, q.Hi)) == function.Yes {
		known = q.WithWaves(known, q.f)
	}
	isPositive := func(e *expr.Expr) bool { return known.Traits(e).Has(expr.Positive) }
	s.Budget.Spend(30 * q.f.Size())
	return simplify.Transform(trigform.SinCos(q.f, q.X), func(e *expr.Expr) *expr.Expr {
		switch {
		case e.FreeOf(q.X):
		case e.Kind() == expr.Power && (e.Base().FreeOf(q.X) || e.Exponent().Has(q.X) && isPositive(e.Base())):
			return s.exponential(simplify.Mul(e.Exponent(), function.Log.Of(e.Base())), q.X)
		case e.Func() == function.SphericalBesselJ && isPositive(e.Arg(1)):
			return known.Refine(simplify.Mul(simplify.Sqrt(simplify.Div(halfPi(), e.Arg(1))), function.BesselJ.Of(simplify.Add(e.Arg(0), expr.Half), e.Arg(1))))
		case e.Kind() == expr.Power && !e.Exponent().Is(expr.Integer), e.Func() == function.Abs:
			return known.Refine(e)
		case e.Func() == function.Log && e.Arg(0).Func() == function.Gamma && isPositive(e.Arg(0).Arg(0)):
			return function.LogGamma.Of(e.Arg(0).Arg(0))
		case e.Func() == function.Log && !slices.ContainsFunc(e.Arg(0).Factors(), func(f *expr.Expr) bool { return !isPositive(f.Base()) }):
			var logs []*expr.Expr
			for _, factor := range e.Arg(0).Factors() {
				logs = append(logs, simplify.Mul(factor.Exponent(), function.Log.Of(factor.Base())))
			}
			return simplify.Add(logs...)
		case e.Func() == function.Atan && simplify.LooksNegative(e.Arg(0).Exponent()) && isPositive(e.Arg(0)):
			return simplify.Sub(halfPi(), function.Atan.Of(simplify.Inv(e.Arg(0))))
		case e.Func() == function.Acot && isPositive(e.Arg(0)):
			return simplify.Sub(halfPi(), function.Atan.Of(e.Arg(0)))
		}
		return e
	})
}

// exponential returns %e^u, with each term c*log(v) of u taken out as v^c.
func (s *solver) exponential(u, x *expr.Expr) *expr.Expr {
	if u.Find(func(e *expr.Expr) bool { return e.Func() == function.Log && e.Has(x) }) == nil {
		return simplify.Exp(u)
	}
	var factors []*expr.Expr
	for _, term := range simplify.Distribute(s.Budget, u, x).Terms() {
		if c, rest := simplify.SplitFactors(term, x); rest.Func() == function.Log {
			factors = append(factors, simplify.Pow(rest.Arg(0), c))
		} else {
			factors = append(factors, simplify.Exp(term))
		}
	}
	return simplify.Mul(factors...)
}

// tidied returns the integrand after a change of variable in its plain form, with each sum that is
// a base or an argument made one factored fraction.
func (s *solver) tidied(q integral) integral {
	together := func(e *expr.Expr) *expr.Expr {
		if e.Kind() != expr.Sum || e.FreeOf(q.X) {
			return e
		}
		if numerator, denominator := simplify.Fraction(algebra.Together(s.Budget, e)); denominator.Has(q.X) || numerator.Size() < e.Size() {
			return simplify.Div(numerator, denominator)
		}
		if c, rest := simplify.SplitFactors(algebra.Factor(s.Budget, e), q.X); !c.IsNumeric() {
			if rest = simplify.Expand(s.Budget, rest); s.inside(q).Facts.Traits(rest).Has(expr.Negative) {
				c, rest = simplify.Neg(c), simplify.Neg(rest)
			}
			return simplify.Mul(c, rest)
		}
		return e
	}
	q.f = simplify.Transform(s.plain(q), func(e *expr.Expr) *expr.Expr {
		switch {
		case e.Func() == function.Log:
			return simplify.Map(e, together)
		case e.Kind() == expr.Power:
			return simplify.Pow(together(e.Base()), e.Exponent())
		case trigform.IsCall(e):
			return e.Func().Of(simplify.Distribute(s.Budget, e.Arg(0), q.X))
		case e.Kind() == expr.Call && e.Has(q.X):
			return simplify.Map(e, func(u *expr.Expr) *expr.Expr {
				if c0, c1, ok := algebra.Linear(s.Budget, u, q.X); ok && u.Has(q.X) && u.Kind() != expr.List {
					return algebra.Smallest(u, simplify.Add(algebra.Together(s.Budget, c0), simplify.Mul(algebra.Together(s.Budget, c1), q.X)))
				}
				return u
			})
		}
		return e
	})
	return q.of(s.plain(q))
}

func halfPi() *expr.Expr { return simplify.Mul(expr.Half, expr.Pi) }
func twoPi() *expr.Expr  { return simplify.Mul(expr.Two, expr.Pi) }
