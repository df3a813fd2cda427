package form

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/method"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// Read returns f dx as an integrand, if f is a product of powers of rational functions of one
// monomial t, such as x, 1/x, x^n or (c*x)^(1/3), and of a power of x.
func Read(c *method.Context, f, x *expr.Expr) (Integrand, bool) {
	if !IsAlgebraic(f, x) {
		return Integrand{}, false
	}
	f = withoutZeros(c.Budget, f, x)
	r := reader{x: x, symbol: expr.Fresh(0, f, x), budget: c.Budget}
	if !r.survey(f) {
		return Integrand{}, false
	}
	r.ring = algebra.NewRing(c.Budget, r.symbol, constants(f, x))
	if !r.chooseVariable() {
		return Integrand{}, false
	}
	chart := &Chart{shared: &shared{C: c, Ring: r.ring, X: x, symbol: r.symbol}, At: r.at(), read: r.frac}
	in := Integrand{Chart: chart, R: chart.Int(1), value: expr.One, unit: chart.Int(1)}
	if !chart.At.Equal(x) {
		// dx = x/(rate*t) dt
		f, in.R = simplify.Mul(f, x), r.rate(chart.At).Mul(chart.Var()).Inv()
	}
	for _, factor := range f.Factors() {
		if !r.take(&in, factor) {
			return Integrand{}, false
		}
	}
	for _, u := range r.radicands {
		chart.learn(u, r.factored(chart, u))
	}
	if len(r.radicands) > 1 {
		in.value = chart.Ratio(in.value)
	}
	return in.normalized(), true
}

// IsAlgebraic reports whether x occurs in e only under arithmetic, abs, and powers with exponents
// that are free of it.
func IsAlgebraic(e, x *expr.Expr) bool {
	switch {
	case e.Equal(x) || e.FreeOf(x):
		return true
	case e.Kind() == expr.Power:
		return e.Exponent().FreeOf(x) && IsAlgebraic(e.Base(), x)
	case e.Kind() == expr.Sum || e.Kind() == expr.Product || e.Func() == simplify.Abs:
		return !slices.ContainsFunc(e.Args(), func(arg *expr.Expr) bool { return !IsAlgebraic(arg, x) })
	}
	return false
}

// withoutZeros drops the terms whose coefficients are 0 in disguise.
func withoutZeros(b *budget.Budget, f, x *expr.Expr) *expr.Expr {
	return simplify.Replace(f, func(e *expr.Expr) *expr.Expr {
		switch {
		case e.Has(x):
			return nil
		case e.Kind() == expr.Sum && e.Size() > 5 && algebra.IsZero(b, e):
			return expr.Zero
		}
		return e
	})
}

// constants lists the greatest parts of e that are free of x.
func constants(e, x *expr.Expr) *expr.Expr {
	var parts []*expr.Expr
	e.Walk(func(node *expr.Expr) bool {
		free := node.FreeOf(x)
		if free && len(node.Args()) > 0 {
			parts = append(parts, node)
		}
		return !free
	})
	return expr.ListOf(parts...)
}

// A reader finds the variable t = base^step and converts to it.
type reader struct {
	budget    *budget.Budget
	ring      *algebra.Ring
	x, symbol *expr.Expr

	monomials []*expr.Expr // those that occur within sums
	base      *expr.Expr
	step      poly.Frac
	radicands []*expr.Expr
}

// isMonomial reports whether e is built from x by products and powers alone.
func (r *reader) isMonomial(e *expr.Expr) bool {
	switch {
	case e.Equal(r.x) || e.FreeOf(r.x):
		return true
	case e.Kind() == expr.Power || e.Func() == simplify.Abs:
		return r.isMonomial(e.Arg(0))
	}
	return e.Kind() == expr.Product && !slices.ContainsFunc(e.Args(), func(f *expr.Expr) bool { return !r.isMonomial(f) })
}

// rate returns x*m'/m for a monomial m.
func (r *reader) rate(m *expr.Expr) poly.Frac {
	switch {
	case m.FreeOf(r.x):
		return r.ring.Number(0, 1)
	case m.Kind() == expr.Symbol:
		return r.ring.Number(1, 1)
	case m.Kind() == expr.Power:
		return r.rate(m.Base()).Mul(r.ring.Frac(m.Exponent()))
	}
	var sum poly.Frac
	for _, arg := range m.Args() {
		sum = sum.Add(r.rate(arg))
	}
	return sum
}

// survey collects the monomials in the sums of the product e. It fails on a radical within a sum.
func (r *reader) survey(e *expr.Expr) bool {
	switch {
	case r.isMonomial(e):
		return true
	case e.Kind() == expr.Sum:
		_, sum := r.withoutLowest(e)
		return r.surveyRational(sum)
	}
	return !slices.ContainsFunc(e.Args(), func(arg *expr.Expr) bool { return !r.survey(arg) })
}

func (r *reader) surveyRational(e *expr.Expr) bool {
	switch {
	case e.FreeOf(r.x):
		return true
	case e.Kind() != expr.Product && r.isMonomial(e):
		r.monomials = append(r.monomials, e)
		return true
	case e.Kind() == expr.Call || e.Kind() == expr.Power && !isInteger(e.Exponent()):
		return false
	}
	return !slices.ContainsFunc(e.Args(), func(arg *expr.Expr) bool { return !r.surveyRational(arg) })
}

// withoutLowest writes a sum of symbolic powers of x, such as a*x^j+b*x^n, as x^j*(a+b*x^(n-j)).
func (r *reader) withoutLowest(sum *expr.Expr) (power, rest *expr.Expr) {
	symbolic := false
	for _, term := range sum.Args() {
		_, p := simplify.SplitFactors(term, r.x)
		if !p.Base().Equal(r.x) {
			return expr.One, sum
		}
		symbolic = symbolic || !p.Exponent().IsNumeric()
		if power == nil || p.Size() < power.Size() {
			power = p
		}
	}
	if !symbolic {
		return expr.One, sum
	}
	return power, simplify.Map(sum, func(term *expr.Expr) *expr.Expr { return simplify.Div(term, power) })
}

// chooseVariable finds a t of which every monomial is a multiple of an integer power.
func (r *reader) chooseVariable() bool {
	r.base, r.step = r.x, r.ring.Number(1, 1)
	if len(r.monomials) == 0 {
		return true
	}
	for _, m := range r.monomials {
		if !m.Base().Equal(r.x) {
			r.base = m.Base()
		}
	}
	var common number.Rat
	rising := false
	for i, m := range r.monomials {
		_, exponent, ok := r.asPower(m)
		if !ok || exponent.IsZero() {
			return false
		}
		if i == 0 {
			r.step = exponent
		}
		k, rational := exponent.Div(r.step).Rat()
		if !rational {
			return false
		}
		common, rising = number.GCD(common, k), rising || !simplify.LooksNegative(r.ring.Expr(exponent))
	}
	if r.step = r.step.Scale(common); simplify.LooksNegative(r.ring.Expr(r.step)) == rising {
		r.step = r.step.Neg()
	}
	return true
}

func (r *reader) at() *expr.Expr { return simplify.Pow(r.base, r.ring.Expr(r.step)) }

// asPower writes the monomial m as c*base^exponent.
func (r *reader) asPower(m *expr.Expr) (c *expr.Expr, exponent poly.Frac, ok bool) {
	if m.Base().Equal(r.base) {
		return expr.One, r.ring.Frac(m.Exponent()), true
	}
	exponent = r.rate(m).Div(r.rate(r.base))
	if Order(exponent) != 1 {
		return nil, exponent, false
	}
	c = simplify.Div(m, simplify.Pow(r.base, r.ring.Expr(exponent)))
	return c, exponent, c.FreeOf(r.x)
}

// frac returns e as a rational function of t, if it is one.
func (r *reader) frac(e *expr.Expr) (poly.Frac, bool) {
	ok := true
	inT := simplify.Replace(e, func(node *expr.Expr) *expr.Expr {
		switch {
		case !ok || node.FreeOf(r.x):
			return node
		case node.Kind() != expr.Product && r.isMonomial(node):
			c, exponent, isPower := r.asPower(node)
			k, rational := exponent.Div(r.step).Rat()
			if ok = isPower && rational && k.IsInt(); ok {
				return simplify.Mul(c, simplify.Pow(r.symbol, expr.Rat(k)))
			}
		case node.Kind() == expr.Call || node.Kind() == expr.Power && !isInteger(node.Exponent()):
			ok = false
		default:
			return nil
		}
		return node
	})
	if !ok {
		return poly.Frac{}, false
	}
	r.budget.Spend(e.Size())
	return r.ring.Frac(inT), true
}

// take multiplies the integrand by a factor.
func (r *reader) take(in *Integrand, factor *expr.Expr) bool {
	if f, ok := r.frac(factor); ok {
		if base, ok := r.frac(factor.Base()); ok && !base.IsZero() && factor.Base().Kind() == expr.Sum {
			in.remember(base)
		}
		in.R = in.R.Mul(f)
		return true
	}
	in.value = simplify.Mul(in.value, factor)
	return r.takeFormal(in, factor, in.Int(1))
}

// takeFormal multiplies the formal H by e^exponent.
func (r *reader) takeFormal(in *Integrand, e *expr.Expr, exponent poly.Frac) bool {
	switch {
	case e.FreeOf(r.x):
		return true
	case e.Kind() == expr.Symbol:
		in.Powers = append(in.Powers, Power{r.ring.Var(T), exponent.Div(r.rate(in.At))})
		return true
	case e.Kind() == expr.Power:
		if !e.Base().Equal(r.x) && !isInteger(e.Exponent()) {
			r.radicands = append(r.radicands, e.Base())
		}
		return r.takeFormal(in, e.Base(), exponent.Mul(r.ring.Frac(e.Exponent())))
	case e.Kind() == expr.Sum:
		power, rest := r.withoutLowest(e)
		f, ok := r.frac(rest)
		if !ok || f.IsZero() {
			return false
		}
		in.remember(f)
		in.Powers = append(in.Powers, powersOf(f, exponent)...)
		return r.takeFormal(in, power, exponent)
	}
	return !slices.ContainsFunc(e.Args(), func(arg *expr.Expr) bool { return !r.takeFormal(in, arg, exponent) })
}

// factored returns a radicand as the product that the chart writes for it, and registers its
// spelling if it has one factor only.
func (r *reader) factored(chart *Chart, u *expr.Expr) *expr.Expr {
	switch {
	case u.Kind() == expr.Product || u.Kind() == expr.Power && isInteger(u.Exponent()):
		return simplify.Map(u, func(part *expr.Expr) *expr.Expr { return r.factored(chart, part) })
	case u.Kind() != expr.Sum || u.FreeOf(r.x):
		return u
	}
	power, rest := r.withoutLowest(u)
	f, _ := r.frac(rest)
	if power.IsOne() {
		chart.spell(f, u)
	}
	return simplify.Mul(power, chart.Expr(f))
}

func isInteger(e *expr.Expr) bool {
	n, ok := e.Rat()
	return ok && n.IsInt()
}

// degree returns the integer n, which is to be an exponent.
func degree(n number.Rat) int {
	k, ok := n.Int64()
	if !ok || max(k, -k) > poly.MaxDegree {
		fail.With(fail.Limit, "degree too large: the limit for polynomials is %d", poly.MaxDegree)
	}
	return int(k)
}
