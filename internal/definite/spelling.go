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
		if part.Base() == expr.E {
			constant, rest := simplify.SplitTerms(simplify.Distribute(s.Budget, part.Exponent(), q.X), q.X)
			factor, part = simplify.Mul(factor, simplify.Exp(constant)), simplify.Exp(rest)
		}
		factors = append(factors, part)
	}
	return spelling{factor, simplify.Mul(factors...)}
}

// plain rewrites the integrand by what holds inside the range: powers and logarithms of products of
// positive factors are taken apart.
func (s *solver) plain(q integral) *expr.Expr {
	known := s.Facts
	if !s.isSmooth(q.f, q.Range) || s.Facts.Is(function.Less.Of(q.Lo, q.Hi)) == function.Yes {
		o := s.inside(q)
		if q.Lo.IsZero() && trigform.Occurs(q.f) && s.Facts.Is(function.LessEqual.Of(q.Hi, expr.Pi)) == function.Yes {
			o = o.Assuming(function.Greater.Of(function.Sin.Of(q.X), expr.Zero))
			if s.Facts.Is(function.LessEqual.Of(q.Hi, halfPi)) == function.Yes {
				o = o.Assuming(function.Greater.Of(function.Cos.Of(q.X), expr.Zero))
			}
		}
		known = o.Facts
	}
	isPositive := func(e *expr.Expr) bool { return known.Traits(e).Has(expr.Positive) }
	s.Budget.Spend(30 * q.f.Size())
	return simplify.Transform(trigform.SinCos(q.f, q.X), func(e *expr.Expr) *expr.Expr {
		switch {
		case e.FreeOf(q.X):
		case e.Kind() == expr.Power && e.Base().FreeOf(q.X):
			return simplify.Exp(simplify.Mul(e.Exponent(), function.Log.Of(e.Base())))
		case e.Kind() == expr.Power && !e.Exponent().Is(expr.Integer), e.Func() == function.Abs:
			return known.Refine(e)
		case e.Func() == function.Log && !slices.ContainsFunc(e.Arg(0).Factors(), func(f *expr.Expr) bool { return !isPositive(f.Base()) }):
			var logs []*expr.Expr
			for _, factor := range e.Arg(0).Factors() {
				logs = append(logs, simplify.Mul(factor.Exponent(), function.Log.Of(factor.Base())))
			}
			return simplify.Add(logs...)
		case e.Func() == function.Atan && e.Arg(0).Exponent().Is(expr.Negative) && isPositive(e.Arg(0)):
			return simplify.Sub(halfPi, function.Atan.Of(simplify.Inv(e.Arg(0))))
		case e.Func() == function.Acot && isPositive(e.Arg(0)):
			return simplify.Sub(halfPi, function.Atan.Of(e.Arg(0)))
		}
		return e
	})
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
		}
		return e
	})
	return q.of(s.plain(q))
}

var (
	halfPi = simplify.Mul(expr.Half, expr.Pi)
	twoPi  = simplify.Mul(expr.Two, expr.Pi)
)
