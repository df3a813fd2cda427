package definite

import (
	"slices"
	"toi/internal/algebra"
	"toi/internal/definite/breaks"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/gamma"
	"toi/internal/hyper"
	"toi/internal/mellin"
	"toi/internal/method"
	"toi/internal/simplify"
)

// The transforms and moments that Parseval's formula multiplies, from the tables.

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
