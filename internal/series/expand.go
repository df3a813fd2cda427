package series

import (
	"slices"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// expand returns the series in 1/g of a rewritten expression that holds no faster generator.
func (x *expander) expand(g *generator, e *expr.Expr) *series {
	if e.FreeOf(g.symbol) {
		return single(e, expr.Zero)
	}
	s, ok := g.series.Get(e)
	if !ok {
		x.Budget.Spend(10)
		s = x.expandAnew(g, e)
		g.series.Set(e, s)
	}
	return s
}

func (x *expander) expandAnew(g *generator, e *expr.Expr) *series {
	switch n, isInt := e.Exponent().Int(); {
	case e.Base().Equal(g.symbol) && x.isConstant(e.Exponent()) && (isInt || !x.isMeromorphic):
		return single(expr.One, simplify.Neg(e.Exponent()))
	case e.Kind() == expr.Sum:
		c, rest := simplify.SplitTerms(e, g.symbol)
		parts := []*series{single(c, expr.Zero)}
		for _, t := range rest.Terms() {
			parts = append(parts, x.expand(g, t))
		}
		return x.add(parts...)
	case e.Kind() == expr.Product:
		return x.product(g, e)
	case e.Kind() == expr.Power && isInt && n > 0:
		return x.power(x.expand(g, e.Base()), n)
	case e.Kind() == expr.Power && x.isConstant(e.Exponent()):
		return x.pow(g, e.Base(), e.Exponent())
	case e.Func() == function.Log:
		return x.log(g, e.Arg(0))
	}
	if simpler := x.rewrite(e); !simpler.Equal(e) { // arithmetic on coefficients can make abs and its kind
		return x.expand(g, simpler)
	}
	return x.analytic(g, e)
}

func (x *expander) product(g *generator, e *expr.Expr) *series {
	c, rest := simplify.SplitFactors(e, g.symbol)
	shift := expr.Zero
	var product *series
	for _, factor := range rest.Factors() {
		switch s := x.expand(g, factor); {
		case s.next == nil && len(s.terms) == 1:
			c, shift = simplify.Mul(c, s.terms[0].c), simplify.Add(shift, s.terms[0].e)
		case product == nil:
			product = s
		default:
			product = x.mul(product, s)
		}
	}
	if product == nil {
		return single(c, shift)
	}
	return product.times(0, c, shift)
}

// lead returns the first term that is not 0, of a series that has one, and its position.
func (x *expander) lead(s *series) (int, term) {
	for i := 0; ; i++ {
		if t, _ := s.at(i); x.dominant(t.c) != nil {
			return i, t
		}
	}
}

// factor writes e as lead*(1+u), where u tends to 0. It also reports whether e comes up to the negative
// axis from below while lead is on it, so that the argument of e is 2*%pi less than that of lead.
func (x *expander) factor(g *generator, e *expr.Expr, hasCut bool) (lead term, u *series, isUnderCut bool) {
	dominant := x.dominant(e)
	switch {
	case dominant == nil:
		decide.Undecided("a power or logarithm of 0")
	case x.mayVanish(dominant.c):
		decide.Undecided("the size of an oscillating quantity")
	case dominant.c.FreeOf(x.theta):
		x.TakeNonZero(dominant.c)
	}
	s := x.expand(g, e)
	i, lead := x.lead(s)
	if x.isConstant(lead.c) {
		lead.c = dominant.c
	}
	u = s.times(i+1, simplify.Inv(lead.c), simplify.Neg(lead.e))
	side := 0
	if hasCut && !dominant.c.Is(expr.Positive) && !x.isPlainlyReal(e) && x.isNegative(dominant.c) && x.side(lead.c) == 0 {
		side = x.side(e)
	}
	if hasCut && x.isMeromorphic && (side != 0 || !lead.e.IsZero()) {
		decide.Undecided("a series at a branch point")
	}
	return lead, u, side < 0
}

// isNegative reports whether a constant, which may be complex, is on the negative axis.
func (x *expander) isNegative(c *expr.Expr) bool {
	if c.IsConstant() && decide.Real(x.Budget, c) == function.No {
		return false
	}
	re, im := x.Parts(c)
	return x.IsZero(im) && x.Sign(re) < 0
}

// isPlainlyReal is isReal that asks for no sign if e holds %i.
func (x *expander) isPlainlyReal(e *expr.Expr) bool {
	return e.Is(expr.Real) || x.Facts.Traits(e).Has(expr.Real) || e.FreeOf(expr.I) && x.isReal(e)
}

// pow returns the series of base^p for a real constant p.
func (x *expander) pow(g *generator, base, p *expr.Expr) *series {
	if x.dominant(base) == nil && x.Sign(p) > 0 {
		return &series{}
	}
	lead, u, isUnderCut := x.factor(g, base, !p.Is(expr.Integer))
	c := simplify.Pow(lead.c, p)
	if isUnderCut {
		c = simplify.Mul(c, simplify.Pow(expr.MinusOne, simplify.Mul(expr.Int(-2), p)))
	}
	return x.binomial(u, p).times(0, c, simplify.Mul(p, lead.e))
}

func (x *expander) log(g *generator, e *expr.Expr) *series {
	lead, u, isUnderCut := x.factor(g, e, true)
	c := function.Log.Of(lead.c)
	if height := simplify.Div(lead.c, expr.I); height.IsNumeric() {
		c = simplify.Add(function.Log.Of(function.Abs.Of(height)), simplify.Mul(function.Signum.Of(height), expr.Half, expr.I, expr.Pi))
	}
	if isUnderCut {
		c = simplify.Sub(c, simplify.Mul(expr.Two, expr.I, expr.Pi))
	}
	if !lead.e.IsZero() {
		c = simplify.Sub(c, simplify.Mul(lead.e, x.logOf(g)))
	}
	return startingWith(x.rewrite(c), func() *series { return x.integral(x.binomial(u, expr.MinusOne), u) })
}

// analytic returns the series of a call whose arguments tend to a point at which it is analytic, as the
// integral of its differential. The series of a derivative may lead back to this one, as for sin and cos.
func (x *expander) analytic(g *generator, call *expr.Expr) *series {
	args := slices.Clone(call.Args())
	smalls := make([]*series, len(args))
	for i, arg := range args {
		if arg.Has(g.symbol) {
			if args[i], smalls[i] = x.split(x.expand(g, arg)); x.isConstant(args[i]) {
				args[i] = x.normal(args[i])
			}
		}
	}
	return startingWith(x.rewrite(call.Func().Of(args...)), func() *series {
		var parts []*series
		for i, small := range smalls {
			if small == nil {
				continue
			}
			if partial := x.partial(call, i); partial != nil {
				parts = append(parts, x.integral(x.boundedSeries(g, x.rewrite(partial)), small).from(0, x.withNewUnknowns))
			} else {
				parts = append(parts, small.times(0, x.bounded(false), expr.Zero))
			}
		}
		return x.add(parts...)
	})
}

// boundedSeries is expand that leaves out the terms with negative exponents, which cancel.
func (x *expander) boundedSeries(g *generator, e *expr.Expr) *series {
	s := x.expand(g, e)
	for i, t := range s.all {
		if sign, ok := x.evidentOrder(t.e, expr.Zero); !ok || sign >= 0 {
			return s.times(i, expr.One, expr.Zero)
		}
	}
	return &series{}
}

// withNewUnknowns renames the unknown functions in a term of an integral, which are not those of the integrand.
func (x *expander) withNewUnknowns(t term) term {
	if t.c.Has(x.theta) {
		t.c = simplify.Replace(t.c, func(part *expr.Expr) *expr.Expr {
			if isUnknown(part) {
				return x.bounded(part.Is(expr.Real))
			}
			return nil
		})
	}
	return t
}
