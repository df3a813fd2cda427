package radical

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/integrate/curve"
	"toi/internal/method"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// read returns f dx as an integrand, if f is a product of powers of rational functions of one
// monomial t, such as x, 1/x, x^n or (c*x)^(1/3), and of a power of x.
func read(c *method.Context, f, x *expr.Expr) (curve.Integrand, bool) {
	if !isAlgebraic(f, x) {
		return curve.Integrand{}, false
	}
	f = withoutZeros(c.Budget, f, x)
	r := reader{x: x, symbol: expr.Fresh(0, f, x), budget: c.Budget}
	if !r.survey(f) {
		return curve.Integrand{}, false
	}
	r.ring = algebra.NewRing(c.Budget, r.symbol, constants(f, x))
	if !r.chooseVariable() {
		return curve.Integrand{}, false
	}
	chart := curve.NewChart(c, r.ring, x, r.at(), &r)
	in := product{Chart: chart, r: chart.Int(1), h: expr.One}
	if !chart.At.Equal(x) {
		// dx = x/(rate*t) dt
		f, in.r = simplify.Mul(f, x), r.rate(chart.At).Mul(chart.Var()).Inv()
	}
	for _, factor := range f.Factors() {
		if !r.take(&in, factor) {
			return curve.Integrand{}, false
		}
	}
	for _, u := range r.radicands {
		chart.Learn(u, r.factored(chart, u))
	}
	if len(r.radicands) > 1 {
		in.h = chart.Ratio(in.h)
	}
	return chart.Integrand(in.r, in.h, in.powers), true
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
	curve.Monomial
	budget    *budget.Budget
	ring      *algebra.Ring
	x, symbol *expr.Expr

	monomials []*expr.Expr // those that occur within sums
	base      *expr.Expr
	step      poly.Frac
	radicands []*expr.Expr
}

// InT returns e as a rational function of t, if it is one.
func (r *reader) InT(e *expr.Expr) (poly.Frac, bool) {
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
		case node.Kind() == expr.Call || node.Kind() == expr.Power && !node.Exponent().IsInt():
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

// A product is the factors of an integrand that have been read: r*h, where h is formally the powers.
type product struct {
	*curve.Chart
	r      poly.Frac
	h      *expr.Expr
	powers curve.Powers
}

// take multiplies the integrand by a factor.
func (r *reader) take(in *product, factor *expr.Expr) bool {
	if f, ok := r.InT(factor); ok {
		if base, ok := r.InT(factor.Base()); ok && !base.IsZero() && factor.Base().Kind() == expr.Sum {
			in.Remember(base)
		}
		in.r = in.r.Mul(f)
		return true
	}
	in.h = simplify.Mul(in.h, factor)
	return r.takeFormal(in, factor, in.Int(1))
}

// takeFormal multiplies the formal H by e^exponent.
func (r *reader) takeFormal(in *product, e *expr.Expr, exponent poly.Frac) bool {
	switch {
	case e.FreeOf(r.x):
		return true
	case e.Kind() == expr.Symbol:
		in.powers = append(in.powers, curve.Power{Base: r.ring.Var(curve.T), Exp: exponent.Div(r.rate(in.At))})
		return true
	case e.Kind() == expr.Power:
		if !e.Base().Equal(r.x) && !e.Exponent().IsInt() {
			r.radicands = append(r.radicands, e.Base())
		}
		return r.takeFormal(in, e.Base(), exponent.Mul(r.ring.Frac(e.Exponent())))
	case e.Kind() == expr.Sum:
		power, rest := r.withoutLowest(e)
		f, ok := r.InT(rest)
		if !ok || f.IsZero() {
			return false
		}
		in.Remember(f)
		in.powers = append(in.powers, curve.PowersOf(f, exponent)...)
		return r.takeFormal(in, power, exponent)
	}
	return !slices.ContainsFunc(e.Args(), func(arg *expr.Expr) bool { return !r.takeFormal(in, arg, exponent) })
}

// factored returns a radicand as the product that the chart writes for it, and registers its
// spelling if it has one factor only.
func (r *reader) factored(chart *curve.Chart, u *expr.Expr) *expr.Expr {
	switch {
	case u.Kind() == expr.Product || u.Kind() == expr.Power && u.Exponent().IsInt():
		return simplify.Map(u, func(part *expr.Expr) *expr.Expr { return r.factored(chart, part) })
	case u.Kind() != expr.Sum || u.FreeOf(r.x):
		return u
	}
	power, rest := r.withoutLowest(u)
	f, _ := r.InT(rest)
	if power.IsOne() {
		chart.Spell(f, u)
	}
	return simplify.Mul(power, chart.Expr(f))
}

// isAlgebraic reports whether x occurs in e only under arithmetic, abs, and powers with exponents
// that are free of it.
func isAlgebraic(e, x *expr.Expr) bool {
	switch {
	case e.Equal(x) || e.FreeOf(x):
		return true
	case e.Kind() == expr.Power:
		return e.Exponent().FreeOf(x) && isAlgebraic(e.Base(), x)
	case e.Kind() == expr.Sum || e.Kind() == expr.Product || e.Func() == simplify.Abs:
		return !slices.ContainsFunc(e.Args(), func(arg *expr.Expr) bool { return !isAlgebraic(arg, x) })
	}
	return false
}
