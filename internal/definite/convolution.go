package definite

import (
	"cmp"
	"slices"

	"toi/internal/algebra/trigform"
	"toi/internal/approx"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/gamma"
	"toi/internal/hyper"
	"toi/internal/mellin"
	"toi/internal/simplify"
	"toi/internal/solve"
)

// Parseval's formula. If g has the Mellin transform G(t), then the integral of w(x)*g(v(x)) is the
// Mellin-Barnes integral of G(t) times the moment of w, which is the integral of w(x)/v(x)^t. Both come from
// the tables. Where their strips do not overlap, the formula still holds by analytic continuation.

// maxFactors bounds the factors of an integrand, apart from a power of x, that are divided between g and w.
const maxFactors = 4

// Special functions seldom have an antiderivative, so they come here first, and elementary ones later.

func (s *solver) bySpecialConvolution(q integral) *expr.Expr {
	if !q.isSpecial() {
		return nil
	}
	return s.byConvolution(q)
}

func (s *solver) byElementaryConvolution(q integral) *expr.Expr {
	if q.isSpecial() {
		return nil
	}
	return s.byConvolution(q)
}

func (q integral) isSpecial() bool {
	return q.f.Find(func(e *expr.Expr) bool {
		return e.Kind() == expr.Call && e.Has(q.X) && !approx.IsElementary(e.Func().Value)
	}) != nil
}

func (s *solver) byConvolution(q integral) *expr.Expr {
	if len(s.small) > 0 || !s.converges(q) || s.isSmooth(q.f, q.Range) && s.Facts.Is(function.Less.Of(q.Lo, q.Hi)) != function.Yes {
		return nil
	}
	h := s.fresh(expr.Real, q)
	whole := q.WithWaves(s.Facts, q.f).Refine(q.f)
	var tried []*expr.Expr
	for _, forms := range []func() []*expr.Expr{
		func() []*expr.Expr { return []*expr.Expr{whole, simplify.Distribute(s.Budget, whole, q.X)} },
		func() []*expr.Expr { return []*expr.Expr{s.waves(s.withUnitLogs(s.withAreas(q), q.X), q.X)} },
		func() []*expr.Expr { return s.generalised(q.of(whole)) },
	} {
		for _, f := range forms() {
			if slices.ContainsFunc(tried, f.Equal) {
				continue
			}
			tried = append(tried, f)
			if value := s.allOrNothing(func() *expr.Expr { return s.offPoles(s.continuedSum(q.of(f), h, s.convolved)) }); value != nil {
				return value
			}
		}
	}
	return nil
}

// offPoles returns a formula that holds for generic parameters, or nil if whole ones put a gamma function at its poles.
func (s *solver) offPoles(value *expr.Expr) *expr.Expr {
	if value == nil {
		return nil
	}
	meetsPole := func(e *expr.Expr) bool {
		if e.Func() != function.Gamma || e.IsConstant() {
			return false
		}
		u := simplify.Expand(s.Budget, e.Arg(0))
		whole := s.Facts.Traits(simplify.Expand(s.Budget, simplify.Mul(expr.Two, u))).Has(expr.Integer)
		return whole && !s.Facts.Traits(simplify.Add(u, expr.Half)).Has(expr.Integer) && !s.Facts.Traits(u).Has(expr.Positive)
	}
	if value.Find(meetsPole) != nil {
		if value = gamma.Cancel(s.Budget, value); value.Find(meetsPole) != nil {
			return nil
		}
	}
	return value
}

// convolved is a transformer by Parseval's formula.
func (s *solver) convolved(q integral, z, h *expr.Expr, exactly bool) *expr.Expr {
	if s.Facts.Is(function.GreaterEqual.Of(q.Lo, expr.Zero)) != function.Yes || !exactly && q.isAngular() {
		z = simplify.Subst(z, h, expr.Zero)
	}
	kernel := simplify.Pow(q.X, simplify.Add(z, expr.MinusOne))
	if value, _ := s.moment(q.of(simplify.Mul(kernel, q.f)), h); value != nil {
		return value
	}
	var factors []*expr.Expr
	for _, f := range q.f.Factors() {
		if f.Base() != expr.E {
			factors = append(factors, f)
			continue
		}
		var rates expr.Map[*expr.Expr]
		for _, term := range simplify.Distribute(s.Budget, f.Exponent(), q.X).Terms() {
			c, power := simplify.SplitFactors(term, q.X)
			rate, _ := rates.Get(power)
			rates.Set(power, simplify.Add(cmp.Or(rate, expr.Zero), c))
		}
		for power, rate := range rates.All {
			factors = append(factors, simplify.Exp(simplify.Mul(rate, power)))
		}
	}
	factors, constants := splitOn(factors, func(f *expr.Expr) bool { return f.Has(q.X) })
	if n := order(q.f); n > 1 && q.f.Base().Kind() == expr.Call {
		factors = []*expr.Expr{simplify.PowInt(q.f.Base(), n/2), simplify.PowInt(q.f.Base(), n-n/2)}
	}
	if len(factors) > maxFactors {
		return nil
	}
	t := s.fresh(expr.Real, q.of(expr.ListOf(q.f, h, z)))
	for g, w := range divisions(factors) {
		var value *expr.Expr
		for _, v := range s.innerFunctions(q.of(g)) {
			if value = s.allOrNothing(func() *expr.Expr {
				product, ok := s.parseval(q.of(simplify.Mul(kernel, w)), g, v, t)
				evaluator := mellin.Evaluator{Oracle: s.oracle(), Tables: s.options.Tables}
				switch {
				case !ok:
					return nil
				case exactly:
					return evaluator.Integral(product)
				}
				return evaluator.NearZero(product, h)
			}); value != nil {
				s.unproved = s.unproved || !v.Base().Equal(q.X)
				return simplify.Mul(append(constants, value)...)
			}
		}
	}
	return nil
}

// isAngular reports whether x occurs only in circular and hyperbolic functions and exponentials, one of them
// inside another function, so that no table has the integral with a power of x.
func (q integral) isAngular() bool {
	isWave := func(e *expr.Expr) bool { return trigform.IsCall(e) && e.Has(q.X) }
	return q.f.Find(func(e *expr.Expr) bool {
		return e.Kind() == expr.Call && e.Arg(len(e.Args())-1).Find(isWave) != nil || e.Exponent().Find(isWave) != nil
	}) != nil
}

func splitOn(items []*expr.Expr, is func(*expr.Expr) bool) (yes, no []*expr.Expr) {
	return slices.DeleteFunc(slices.Clone(items), func(e *expr.Expr) bool { return !is(e) }), slices.DeleteFunc(items, is)
}

// divisions yields the product of one or two of the factors, and that of the others.
func divisions(factors []*expr.Expr) func(func(g, w *expr.Expr) bool) {
	return func(yield func(g, w *expr.Expr) bool) {
		all := simplify.Mul(factors...)
		for gap := range factors {
			for i, g := range slices.Backward(factors[gap:]) {
				if gap > 0 {
					g = simplify.Mul(g, factors[i])
				}
				if !yield(g, simplify.Div(all, g)) {
					return
				}
			}
		}
	}
}

// innerFunctions returns the positive functions v of x of which the integrand may be a function.
func (s *solver) innerFunctions(q integral) (candidates []*expr.Expr) {
	var argument *expr.Expr
	switch f := q.f.Factors()[len(q.f.Factors())-1]; {
	case f.Base() == expr.E:
		argument = f.Exponent()
	case f.Base().Kind() == expr.Call:
		argument = f.Base().Arg(len(f.Base().Args()) - 1)
	default:
		argument = f.Base()
	}
	_, whole := simplify.SplitFactors(argument, q.X)
	if !hyper.IsCall(q.f) {
		whole = nil
	}
	_, argument = simplify.SplitTerms(argument, q.X)
	_, argument = simplify.SplitFactors(argument, q.X)
	known := q.WithWaves(s.Facts, q.f)
	for _, v := range []*expr.Expr{whole, simplify.Neg(cmp.Or(whole, expr.Zero)), argument, s.innerPower(q.f, q.X)} {
		isPositive := v != nil && v.Has(q.X) && !slices.ContainsFunc(v.Factors(), func(f *expr.Expr) bool { return !known.Traits(f.Base()).Has(expr.Positive) })
		if isPositive && !slices.ContainsFunc(candidates, v.Equal) {
			candidates = append(candidates, v)
		}
	}
	return candidates
}

// innerPower returns the greatest x^k such that x occurs in the factors of e, other than a power of x and
// log(x), only in powers of that; or nil.
func (s *solver) innerPower(e, x *expr.Expr) *expr.Expr {
	var exponents []*expr.Expr
	for _, factor := range e.Factors() {
		factor.Walk(func(e *expr.Expr) bool {
			isPower := e.Base().Equal(x) && e.Exponent().FreeOf(x)
			if isPower && e != factor {
				exponents = append(exponents, e.Exponent())
			}
			return !isPower && e.Has(x) && (e.Func() != function.Log || !e.Arg(0).Equal(x))
		})
	}
	k := solve.Measure(s.Budget, exponents)
	if k == nil {
		return nil
	}
	if !slices.ContainsFunc(exponents, func(e *expr.Expr) bool { return s.oracle().Sign(e) > 0 }) == (s.oracle().Sign(k) > 0) {
		k = simplify.Neg(k)
	}
	return simplify.Pow(x, k)
}

// parseval returns the quotient in t whose Mellin-Barnes integral is that of q.f*g, where g is a function of v.
func (s *solver) parseval(q integral, g, v, t *expr.Expr) (product mellin.Quotient, ok bool) {
	y := s.fresh(expr.Positive, q.of(expr.ListOf(q.f, g, t)))
	if g = inTermsOf(g, q.X, v, y); g.Has(q.X) || q.spans(expr.Zero, expr.Inf) && q.f.Base().Equal(q.X) && v.Base().Equal(q.X) {
		return product, false
	}
	outer, ok := s.transformOf(g, y, t)
	if !ok {
		return product, false
	}
	for _, f := range v.Factors() {
		q.f = simplify.Mul(q.f, simplify.Pow(f.Base(), simplify.Neg(simplify.Mul(f.Exponent(), t))))
	}
	weight, ok := s.quotient(q, t)
	if !ok {
		return product, false
	}
	return outer.Times(weight), true
}

// inTermsOf writes each power of v in e as one of y.
func inTermsOf(e, x, v, y *expr.Expr) *expr.Expr {
	return simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		c, rest := simplify.SplitFactors(part, x)
		if isSum(v) && rest.Equal(simplify.Neg(v)) {
			return simplify.Neg(simplify.Mul(c, y))
		}
		if len(rest.Factors()) != len(v.Factors()) {
			return nil
		}
		m := simplify.Div(rest.Factors()[0].Exponent(), v.Factors()[0].Exponent())
		if m.IsNumeric() && slices.EqualFunc(rest.Factors(), v.Factors(), func(f, g *expr.Expr) bool {
			return f.Base().Equal(g.Base()) && f.Exponent().Equal(simplify.Mul(m, g.Exponent()))
		}) {
			return simplify.Mul(c, simplify.Pow(y, m))
		}
		return nil
	})
}
