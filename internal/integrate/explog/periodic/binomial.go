package periodic

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/integrate/curve"
	"toi/internal/method"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// Binomials integrates an exponential times any powers of rational functions of another one, w. Up to
// a factor with zero derivative that is w^s times powers of polynomials in w, which package curve takes.
var Binomials = method.Method{
	Name: "substitution of an exponential", Source: "w = exp(k*x), and Hermite's reduction", Steps: budget.Algorithm, Nesting: budget.Once,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		s := solver{c, x}
		if integral := s.byBinomials(f); integral != nil {
			return integral
		}
		if model := s.overFirstTerms(f); !model.Equal(f) {
			return method.Times(simplify.Div(f, model), s.byBinomials(model))
		}
		return nil
	},
}

// overFirstTerms replaces each factor (a*u + b*v)^p, where u and v are exponentials, by the
// exponential u^p times (a + b*v/u)^p. Their quotient has zero derivative.
func (s solver) overFirstTerms(f *expr.Expr) *expr.Expr {
	isOther := func(e *expr.Expr) bool { return !algebra.IsExponential(e, s.x) }
	flat := func(product, p *expr.Expr) *expr.Expr {
		base, exponent := algebra.AsOnePower(product)
		return simplify.Pow(base, algebra.Together(s.Budget, simplify.Mul(p, exponent)))
	}
	factors := slices.Clone(f.Factors())
	for i, factor := range factors {
		sum, p := factor.Base(), factor.Exponent()
		if sum.Kind() != expr.Sum || len(sum.Args()) != 2 || p.Has(s.x) {
			continue
		}
		a, u := simplify.SplitFactors(sum.Ordered()[0], s.x)
		b, v := simplify.SplitFactors(sum.Ordered()[1], s.x)
		if !slices.ContainsFunc(slices.Concat(u.Factors(), v.Factors()), isOther) {
			factors[i] = simplify.Mul(flat(u, p), simplify.Pow(simplify.Add(a, simplify.Mul(b, flat(simplify.Div(v, u), expr.One))), p))
		}
	}
	return simplify.Mul(factors...)
}

// byBinomials integrates f if it is an exponential times powers of rational functions of another.
func (s solver) byBinomials(f *expr.Expr) *expr.Expr {
	x := s.x
	growth, rest := simplify.Partition(f, func(factor *expr.Expr) bool { return algebra.IsExponential(factor, x) })
	if growth.IsOne() || rest.IsOne() || !isRational(growth, x) || slices.ContainsFunc(rest.Factors(), func(factor *expr.Expr) bool {
		return !isRational(factor.Base(), x) || factor.Exponent().Has(x)
	}) {
		return nil
	}
	rate := algebra.Together(s.Budget, calculus.LogDiff(s.Budget, growth, x))
	r, ok := s.variable(rest)
	if !ok || rate.Has(x) {
		return nil
	}
	ring := r.ring
	w, speed := ring.Frac(ring.X), ring.Frac(r.rate()).Scale(r.share) // w' = speed*w
	order := ring.Frac(rate).Div(speed)
	whole, radicals := simplify.Partition(rest, func(factor *expr.Expr) bool { return isRational(factor, x) })
	if _, numeric := order.Rat(); numeric && radicals.IsOne() {
		return nil
	}
	chart, powers := curve.NewChart(s.Context, ring.Ring, x, r.inX(ring.X), exponential{solver: s, w: r}), curve.PowersOf(w, order)
	for _, factor := range radicals.SymbolicFactors() {
		base := ring.Frac(r.inW(factor.Base()))
		chart.Spell(base, factor.Base())
		powers = append(powers, curve.PowersOf(base, ring.Frac(factor.Exponent()))...)
	}
	rational := ring.Frac(r.inW(whole)).Div(speed.Mul(w))
	s.Bind(ring.X, chart.At)
	if radicals.IsOne() {
		if reduction := curve.HermiteReduce(rational, order.Div(w), curve.T); reduction.Remainder.IsZero() {
			return simplify.Mul(growth, r.real(reduction.Integrated(curve.T)))
		}
	}
	return curve.Integrate(chart.Integrand(rational, simplify.Mul(growth, radicals), powers))
}

// An exponential is the change of variable to w.
type exponential struct {
	curve.Monomial
	solver
	w rationalInW
}

// InT implements [curve.Family].
func (f exponential) InT(e *expr.Expr) (poly.Frac, bool) {
	if !isRational(e, f.x) {
		return poly.Frac{}, false
	}
	all, ok := f.generators(e)
	for _, g := range all {
		multiple, rational := f.w.ring.Frac(g.rate()).Div(f.w.ring.Frac(f.w.rate())).Rat()
		if ok = ok && rational && multiple.Div(f.w.share).IsInt(); ok {
			e = simplify.Subst(e, g.node, f.image(g, f.w, multiple, f.w.ring.X))
		}
	}
	if !ok {
		return poly.Frac{}, false
	}
	return f.w.ring.Frac(e), true
}

// real writes a rational function of w by the functions of the integrand's own kind.
func (r rationalInW) real(f poly.Frac) *expr.Expr {
	m, ok := trigform.Of(r.node)
	if !ok {
		return r.inX(r.ring.Expr(f))
	}
	f, stride := deflate(f)
	tangent, one := r.ring.Frac(simplify.Mul(r.unit, r.ring.X)), r.ring.Number(1, 1)
	angle := simplify.Scale(r.arg, r.share.Mul(number.Frac(int64(stride), 2)))
	return simplify.Subst(r.ring.Expr(f.Subst(curve.T, one.Add(tangent).Div(one.Sub(tangent))).Rationalize()), r.ring.X, m.Family.Tan.Of(angle))
}
