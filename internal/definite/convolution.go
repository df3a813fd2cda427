package definite

import (
	"cmp"
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/approx"
	"toi/internal/definite/breaks"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/gamma"
	"toi/internal/hyper"
	"toi/internal/mellin"
	"toi/internal/method"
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
		for gap := range len(factors) {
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

// transformOf returns the Mellin transform of a function of y. A power series that grows, or has a cut on
// the positive axis, has a formal one: that of the series with alternating signs.
func (s *solver) transformOf(g, y, t *expr.Expr) (mellin.Quotient, bool) {
	of := func(g *expr.Expr) (mellin.Quotient, bool) {
		return s.quotient(integral{simplify.Mul(simplify.Pow(y, simplify.Add(t, expr.MinusOne)), g), breaks.Range{X: y, Lo: expr.Zero, Hi: expr.Inf}}, t)
	}
	if transform, ok := of(g); ok {
		return transform, true
	}
	twin, step := alternated(g, y)
	if twin == nil {
		return mellin.Quotient{}, false
	}
	transform, ok := of(twin)
	if !ok {
		return transform, false
	}
	s.unproved = true
	return transform.Alternating(step)
}

// alternated returns the function whose series in y is that of g with every other sign changed, and the
// step between its powers; or nil.
func alternated(g, y *expr.Expr) (twin *expr.Expr, step int) {
	twins := map[*expr.Func]*expr.Func{
		function.Sinh: function.Sin, function.Cosh: function.Cos, function.Asin: function.Asinh, function.Atanh: function.Atan,
		function.Erfi: function.Erf, function.ExpintegralShi: function.ExpintegralSi,
		function.BesselI: function.BesselJ, function.StruveL: function.StruveH,
	}
	mirror := simplify.Neg(y)
	if g.Find(func(e *expr.Expr) bool { return twins[e.Func()] != nil && e.Has(y) }) == nil {
		if g.Find(func(e *expr.Expr) bool { return e.Base().Equal(y) && !e.IsVariable() }) != nil {
			return nil, 0
		}
		return simplify.Subst(g, y, mirror), 1
	}
	isEven := true
	twin = simplify.Replace(g, func(e *expr.Expr) *expr.Expr {
		switch {
		case twins[e.Func()] != nil && simplify.Div(e.Arg(len(e.Args())-1), y).FreeOf(y):
			return twins[e.Func()].Of(e.Args()...)
		case e.Base().Equal(y):
			isEven = isEven && e.Exponent().IsRat(2, 1)
			return simplify.Neg(e)
		}
		return nil
	})
	if !isEven {
		return nil, 0
	}
	return twin, 2
}

// quotient returns the value of q, whose integrand holds t, if that is a quotient of gamma functions of t.
func (s *solver) quotient(q integral, t *expr.Expr) (quotient mellin.Quotient, ok bool) {
	s.allOrNothing(func() *expr.Expr {
		value, strip := s.moment(q, t)
		if value == nil {
			value, strip = s.momentOfPolynomial(q, t)
		}
		if value != nil {
			quotient, ok = mellin.Read(s.oracle(), value, t, strip)
		}
		if !ok {
			return nil
		}
		return value
	})
	return quotient, ok
}

// moment looks q up, if need be after a change of scale and of power. It disregards the conditions on
// variables other than the parameters, and returns those on t.
func (s *solver) moment(q integral, t *expr.Expr) (value *expr.Expr, strip []*expr.Expr) {
	find := func(q integral) *expr.Expr {
		constant, f := simplify.SplitFactors(q.f, q.X)
		if strip = nil; f.IsOne() || f.Base().Equal(q.X) && f.Exponent().FreeOf(q.X) {
			return method.Times(constant, powerMoment(q.of(f), &strip))
		}
		if value := s.seriesMoment(q.of(f)); value != nil {
			return simplify.Mul(constant, value)
		}
		return method.Times(constant, s.lookupIf(q.of(f), func(condition *expr.Expr) bool {
			if condition.Has(t) {
				strip = append(strip, condition)
			}
			return condition.Has(t) || slices.ContainsFunc(expr.Variables(condition), s.isBound)
		}))
	}
	if value = find(q); value != nil {
		return value, strip
	}
	if standard, ok := s.standardised(q); ok {
		value = find(standard)
	}
	return value, strip
}

// momentOfPolynomial is moment for an integrand with a polynomial factor. That of each term is, as a
// rule, a rational multiple of the first.
func (s *solver) momentOfPolynomial(q integral, t *expr.Expr) (first *expr.Expr, strip []*expr.Expr) {
	polynomial, rest := simplify.Partition(q.f, func(f *expr.Expr) bool { return isSum(f) && algebra.IsPolynomial(f, q.X) })
	if polynomial.FreeOf(q.X) || rest.Base().Equal(q.X) {
		return nil, nil
	}
	var ratios []*expr.Expr
	for _, term := range simplify.Distribute(s.Budget, polynomial, q.X).Terms() {
		value, conditions := s.moment(q.of(simplify.Mul(term, rest)), t)
		if value == nil {
			return nil, nil
		}
		if first == nil {
			first, strip = value, conditions
		}
		ratios = append(ratios, gamma.Cancel(s.Budget, simplify.Expand(s.Budget, simplify.Div(value, first))))
	}
	return simplify.Mul(first, algebra.Together(s.Budget, simplify.Add(ratios...))), strip
}

// powerMoment returns the continued integral of a power of x over the half line or from 0 to 1, or nil.
func powerMoment(q integral, strip *[]*expr.Expr) *expr.Expr {
	z := expr.One
	if !q.f.IsOne() {
		z = simplify.Add(z, q.f.Exponent())
	}
	switch {
	case q.spans(expr.Zero, expr.Inf):
		return expr.Zero
	case q.spans(expr.Zero, expr.One):
		*strip = []*expr.Expr{function.Greater.Of(z, expr.Zero)}
		return simplify.Inv(z)
	}
	return nil
}

// seriesMoment returns the Mellin transform of a hypergeometric series in -c*x, by Ramanujan's master theorem; or nil.
// It needs no strip, since the path passes the poles of each gamma function on their usual side.
func (s *solver) seriesMoment(q integral) *expr.Expr {
	call, power := simplify.Partition(q.f, hyper.IsCall)
	if !hyper.IsCall(call) || !q.spans(expr.Zero, expr.Inf) || !power.IsOne() && !power.Base().Equal(q.X) {
		return nil
	}
	c, z := simplify.Div(call.Arg(2), simplify.Neg(q.X)), expr.One
	if c.Has(q.X) || !s.oracle().IsReal(c) || s.oracle().Sign(c) <= 0 {
		return nil
	}
	if !power.IsOne() {
		z = simplify.Add(z, power.Exponent())
	}
	factors := []*expr.Expr{function.Gamma.Of(z), simplify.Pow(c, simplify.Neg(z))}
	for i, sign := range []int{1, -1} {
		for _, a := range call.Arg(i).Args() {
			factors = append(factors, simplify.PowInt(simplify.Div(function.Gamma.Of(simplify.Sub(a, z)), function.Gamma.Of(a)), sign))
		}
	}
	return simplify.Mul(factors...)
}

// standardised brings a range that ends at 0 or inf to (0, 1) or (0, inf), by x = c*y^k, so that the integrand
// becomes a function of y itself, whose binomials start with 1. It reports whether that changes anything.
func (s *solver) standardised(q integral) (integral, bool) {
	y, scale, k, hi := s.fresh(expr.Positive, q), q.Hi, expr.One, expr.One
	if inner := s.innerPower(q.f, q.X); inner != nil {
		k = inner.Exponent()
	}
	switch sign := expr.Int(s.oracle().Sign(k)); {
	case q.spans(expr.Zero, expr.Inf):
		scale, hi = expr.One, expr.Inf
	case q.Lo.IsZero():
		k = simplify.Mul(sign, k)
	case q.Hi == expr.Inf && s.Facts.Traits(q.Lo).Has(expr.Positive):
		scale, k = q.Lo, simplify.Neg(simplify.Mul(sign, k))
	default:
		return q, false
	}
	x := simplify.Mul(scale, simplify.Pow(y, simplify.Inv(k)))
	f := simplify.Mul(s.Facts.Refine(q.at(x)), x, simplify.Inv(y), expr.Int(s.oracle().Sign(k)), simplify.Inv(k))
	f = simplify.Transform(f, func(e *expr.Expr) *expr.Expr {
		if e.Kind() != expr.Power || len(e.Base().Terms()) != 2 || e.FreeOf(y) {
			return e
		}
		for _, term := range e.Base().Terms() {
			c, power := simplify.SplitFactors(term, y)
			if s.Facts.Traits(c).Has(expr.Positive) && (power.IsOne() || power.Base().Equal(y)) {
				rest := simplify.Add(expr.One, simplify.Div(simplify.Sub(e.Base(), term), term))
				return simplify.Mul(simplify.Pow(c, e.Exponent()), simplify.Pow(power, e.Exponent()), simplify.Pow(rest, e.Exponent()))
			}
		}
		return e
	})
	return integral{f, breaks.Range{X: y, Lo: expr.Zero, Hi: hi}}, !q.Hi.Equal(hi) || !simplify.Subst(f, y, q.X).Equal(q.f)
}
