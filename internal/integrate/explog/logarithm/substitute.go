package logarithm

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate/curve"
	"toi/internal/integrate/linear"
	"toi/internal/method"
	"toi/internal/simplify"
)

// Substitution integrates powers of w times any function of t = log(c*w^n), where w is a linear
// form or a quotient of two. The quotient of w^m by exp(m*t/n) has zero derivative.
var Substitution = method.Method{Name: substitutionName, Source: substitutionSource, Steps: budget.Algorithm, Nesting: budget.Few, Try: substitute}

const substitutionName, substitutionSource = "logarithmic substitution", "t = log(c*w^n), with w^m/exp(m*t/n) outside"

// Waves is [Substitution] for a sum whose terms are not yet parted, since in a sum of powers of
// sec(log(x)) their hypergeometric functions may cancel.
var Waves = method.Method{
	Name: substitutionName, Source: substitutionSource, Steps: budget.Search,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		if f.Kind() != expr.Sum || !trigform.Occurs(f) {
			return nil
		}
		return substitute(c, f, x)
	},
}

// A change is the substitution t = log, where log has the derivative of n*log(above/below).
type change struct {
	*method.Context
	ring         *linear.Ring
	t, log, n    *expr.Expr
	above, below linear.Form
}

func substitute(c *method.Context, f, x *expr.Expr) *expr.Expr {
	logs := innermostLogs(f, x)
	if len(logs) == 0 {
		return nil
	}
	ch := change{Context: c, ring: linear.NewRing(algebra.NewRing(c.Budget, x)), t: expr.Fresh(logs[0].Traits()&expr.Real, f), log: logs[0]}
	if !ch.findLines() {
		return nil
	}
	// Other logarithms of w are multiples of t, plus constants that get symbols of their own.
	images, symbols, values := []*expr.Expr{ch.t}, []*expr.Expr{}, []*expr.Expr{}
	for _, log := range logs[1:] {
		m, degree, ok := ch.exponent(log.Arg(0))
		if !ok || degree != 0 {
			return nil
		}
		k, constant := simplify.Div(m, ch.n), expr.Fresh(0, append(images, f)...)
		images = append(images, simplify.Add(simplify.Mul(k, ch.t), constant))
		symbols, values = append(symbols, constant), append(values, simplify.Sub(log, simplify.Mul(k, ch.log)))
	}
	g, amplitude := simplify.Partition(simplify.SubstAll(f, logs, images), func(factor *expr.Expr) bool { return factor.FreeOf(x) })
	if !algebra.IsAlgebraic(amplitude, x) || amplitude.Has(ch.t) {
		return nil
	}
	integral := ch.integrate(amplitude, g)
	if integral == nil {
		return nil
	}
	c.Bind(ch.t, ch.log)
	integral = simplify.SubstAll(integral, images[1:], logs[1:])
	return simplify.SubstAll(ch.inX(integral), symbols, values)
}

// innermostLogs returns the logarithms of algebraic functions in f. Those that are no mere factors
// of the integrand come first.
func innermostLogs(f, x *expr.Expr) (logs []*expr.Expr) {
	simple, others := simplify.Partition(f, func(factor *expr.Expr) bool { return isKernelPower(factor, x) })
	for _, part := range []*expr.Expr{others, simple} {
		part.Walk(func(node *expr.Expr) bool {
			if node.Func() == function.Log && node.Has(x) && algebra.IsAlgebraic(node.Arg(0), x) && !slices.ContainsFunc(logs, node.Equal) {
				logs = append(logs, node)
			}
			return node.Has(x)
		})
	}
	return logs
}

func (c *change) findLines() (ok bool) {
	bases, exponents := algebra.PowersIn(c.log.Arg(0), c.ring.X)
	if len(bases) == 1 && !algebra.IsPolynomial(bases[0], c.ring.X) {
		bases, exponents = algebra.PowersIn(simplify.Pow(algebra.Together(c.Budget, bases[0]), exponents[0]), c.ring.X)
	}
	if len(bases) == 0 || len(bases) > 2 {
		return false
	}
	c.n, c.below = exponents[0], c.ring.Infinity()
	if c.above, ok = c.ring.Form(bases[0]); !ok || len(bases) == 1 {
		return ok
	}
	c.below, ok = c.ring.Form(bases[1])
	return ok && algebra.IsZero(c.Budget, simplify.Add(exponents...)) && !c.above.Meets(c.below)
}

// exponent returns the m and the degree for which a product of powers is w^m*below^degree, up to a
// factor with zero derivative.
func (c *change) exponent(product *expr.Expr) (m *expr.Expr, degree int, ok bool) {
	m = expr.Zero
	bases, exponents := algebra.PowersIn(product, c.ring.X)
	for i, base := range bases {
		switch l, ok := c.ring.Form(base); {
		case ok && l.Meets(c.above):
			m = simplify.Add(m, exponents[i])
		case !ok || !l.Meets(c.below):
			return nil, 0, false
		}
	}
	if c.below.IsInfinity() {
		return m, 0, true
	}
	degree, ok = algebra.Together(c.Budget, simplify.Add(exponents...)).Int()
	return m, degree, ok
}

// integrate returns the integral by x of amplitude*g, where g holds t and not x.
func (c *change) integrate(amplitude, g *expr.Expr) *expr.Expr {
	x := c.ring.X
	rational, radicals := simplify.Partition(amplitude, func(factor *expr.Expr) bool { return algebra.IsRational(factor, x) })
	m, degree, ok := c.exponent(radicals)
	if !ok {
		return c.termByTerm(amplitude, g)
	}
	carrier := simplify.Div(radicals, simplify.PowInt(c.below.Written, degree))
	series, ok := c.inPowersOfW(simplify.Mul(rational, simplify.PowInt(c.below.Written, degree)))
	if !ok {
		return nil
	}
	var terms []*expr.Expr
	for i, coefficient := range series.Coeffs {
		if coefficient.IsZero() {
			continue
		}
		growth := simplify.Exp(simplify.Mul(c.ring.Short(simplify.Div(simplify.Add(m, expr.Int(series.Low+i)), c.n)), c.t))
		integral := c.Integrate(simplify.Mul(growth, g), c.t)
		if integral == nil {
			return nil
		}
		power := simplify.PowInt(simplify.Div(c.above.Written, c.below.Written), series.Low+i)
		terms = append(terms, c.times(integral, simplify.Mul(c.ring.Expr(coefficient), carrier, power, simplify.Inv(growth))))
	}
	return simplify.Add(terms...)
}

// inPowersOfW writes r*dx/dt as a polynomial in w and 1/w.
func (c *change) inPowersOfW(r *expr.Expr) (linear.Series, bool) {
	ring := c.ring
	dx := simplify.Div(simplify.Mul(c.above.Written, c.below.Written), simplify.Mul(c.n, ring.Expr(c.above.Det(c.below.Line))))
	x := c.above.Frac().Div(c.below.Frac()).Solve(curve.T, ring.Frac(ring.X)) // with w in the place of x
	product := ring.Number(1, 1)
	for _, factor := range simplify.Mul(r, dx).Factors() {
		base, n := factor, 1
		if k, ok := factor.Exponent().Int(); ok {
			base, n = factor.Base(), k
		}
		product = product.Mul(ring.Frac(base).Subst(curve.T, x).Pow(n))
	}
	return ring.Laurent(product, ring.Identity())
}

// termByTerm multiplies out an amplitude that holds sums of unlike powers.
func (c *change) termByTerm(amplitude, g *expr.Expr) *expr.Expr {
	terms := simplify.Distribute(c.Budget, amplitude, c.ring.X)
	if terms.Kind() != expr.Sum {
		return nil
	}
	return method.Sum(terms.Args(), func(term *expr.Expr) *expr.Expr {
		factor, rest := simplify.SplitFactors(term, c.ring.X)
		return c.integrate(rest, simplify.Mul(factor, g))
	})
}

// times multiplies e by a factor, term by term where exponentials may cancel.
func (c *change) times(e, factor *expr.Expr) *expr.Expr {
	sum, rest := simplify.Partition(e, func(part *expr.Expr) bool {
		return part.Kind() == expr.Sum && part.Find(func(node *expr.Expr) bool { return algebra.IsExponential(node, c.t) }) != nil
	})
	if sum.Kind() != expr.Sum {
		return simplify.Mul(e, factor)
	}
	return simplify.Map(sum, func(term *expr.Expr) *expr.Expr { return c.times(term, simplify.Mul(rest, factor)) })
}

// inX puts the logarithm back, with exp(k*log(u)) as u^k.
func (c *change) inX(e *expr.Expr) *expr.Expr {
	return simplify.Replace(e, func(node *expr.Expr) *expr.Expr {
		if node.Equal(c.t) {
			return c.log
		}
		if node.Func() == function.ExpintegralEi && node.Arg(0).Equal(c.t) {
			return function.ExpintegralLi.Of(c.log.Arg(0))
		}
		if node.Base() != expr.E || node.FreeOf(c.t) {
			return nil
		}
		coeffs, ok := algebra.Coefficients(c.Budget, node.Exponent(), c.t)
		if !ok || len(coeffs) > 2 {
			return nil
		}
		coeffs = append(coeffs, expr.Zero)
		return simplify.Mul(simplify.Exp(coeffs[0]), simplify.Pow(c.log.Arg(0), c.ring.Short(coeffs[1])))
	})
}
