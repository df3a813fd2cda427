package periodic

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate/curve"
	"toi/internal/integrate/explog/linear"
	"toi/internal/integrate/rational"
	"toi/internal/method"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// Binomials integrates an exponential times any powers of rational functions of another one, w.
// Up to a factor with zero derivative that is w^s times powers of polynomials in w, and
//
//	integral of w^s*(1-z)^p*dw/w = w^s*hypergeometric([-p, s/k], [1+s/k], z)/s    for z = c*w^k.
var Binomials = method.Method{
	Name: "substitution of an exponential", Source: "w = exp(k*x), and the binomial series", Steps: 3_000_000, Nesting: 1,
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
	r, ok := s.chart(rest)
	if !ok || rate.Has(x) {
		return nil
	}
	b := binomials{solver: s, rationalInW: r, growth: growth, rest: rest}
	b.speed = simplify.Mul(expr.Rat(r.share), r.rate())
	b.order = r.ring.Short(simplify.Div(rate, b.speed))
	if isRational(rest, x) {
		return b.rational()
	}
	return b.radical()
}

// binomials integrates growth*rest, where growth is a constant times w^order, and w' = speed*w.
type binomials struct {
	solver
	rationalInW
	growth, rest *expr.Expr
	order, speed *expr.Expr
}

// powers writes e as a constant times w^degree times powers of polynomials that are 1 at w = 0.
func (b binomials) powers(e *expr.Expr) (constant *expr.Expr, degree int, bases []*expr.Expr, exponents []int) {
	f := b.ring.Frac(b.inW(e))
	rest := f
	for i, p := range []poly.Poly{f.Num(), f.Den()} {
		sign := 1 - 2*i
		for _, factor := range p.SquareFree(linear.V) {
			u := factor.Base.Uni(linear.V)
			for ; u[0].IsZero(); u = u.MulPower(-1) {
				degree += sign * factor.Exp
			}
			if u = u.Scale(u[0].Inv()); u.Degree() > 0 {
				bases, exponents = append(bases, b.ring.UniExpr(u, b.ring.X)), append(exponents, sign*factor.Exp)
				rest = rest.Div(u.Frac(linear.V).Pow(sign * factor.Exp))
			}
		}
	}
	return b.ring.Expr(rest.Div(b.ring.Frac(b.ring.X).Pow(degree))), degree, bases, exponents
}

// radical integrates where some exponent is no integer.
func (b binomials) radical() *expr.Expr {
	w, order := b.ring.X, b.order
	var factors []*expr.Expr
	for _, factor := range b.rest.Factors() {
		_, degree, bases, exponents := b.powers(factor.Base())
		order = simplify.Add(order, simplify.Mul(expr.Int(degree), factor.Exponent()))
		for i, base := range bases {
			factors = append(factors, simplify.Pow(base, simplify.Mul(expr.Int(exponents[i]), factor.Exponent())))
		}
	}
	order, model := algebra.Together(b.Budget, order), simplify.Mul(factors...)
	integral := b.series(order, model)
	if integral == nil {
		power := simplify.Pow(w, order)
		if integral = b.Integrate(simplify.Mul(power, model, simplify.Inv(w)), w); integral == nil {
			return nil
		}
		integral = simplify.Distribute(b.Budget, simplify.Div(integral, power), w)
	}
	b.Bind(w, b.inX(w))
	return simplify.Mul(b.growth, b.rest, b.inX(simplify.Div(integral, model)), simplify.Inv(b.speed))
}

// series returns the integral of w^s*model*dw/w, divided by w^s, if the model is a power of a
// binomial and nothing simpler than a hypergeometric function is to be expected.
func (b binomials) series(s, model *expr.Expr) *expr.Expr {
	w, p := b.ring.X, model.Exponent()
	z := simplify.Sub(expr.One, model.Base())
	_, power := simplify.SplitFactors(z, w)
	if s.IsNumeric() || !power.Base().Equal(w) {
		return nil
	}
	ratio := algebra.Together(b.Budget, simplify.Div(s, power.Exponent()))
	if algebra.IsZero(b.Budget, simplify.Add(ratio, p, expr.One)) {
		return simplify.Div(simplify.Mul(model, model.Base()), s)
	}
	return simplify.Div(function.Hypergeometric.Of(expr.ListOf(simplify.Neg(p), ratio), expr.ListOf(simplify.Add(ratio, expr.One)), z), s)
}

// rational integrates where the rest is a rational function of w.
func (b binomials) rational() *expr.Expr {
	if b.order.IsNumeric() {
		return nil
	}
	w := b.ring.X
	f, logSlope := b.ring.Frac(b.inW(b.rest)), b.ring.Frac(simplify.Div(b.order, w))
	if r := curve.HermiteReduce(f.Div(b.ring.Frac(w)), logSlope, linear.V); r.Remainder.IsZero() {
		return simplify.Mul(b.growth, b.real(r.Integrated(linear.V).Div(b.ring.Frac(b.speed))))
	}
	constant, degree, bases, exponents := b.powers(b.rest)
	if len(bases) == 1 {
		if integral := b.term(degree, simplify.PowInt(bases[0], exponents[0])); integral != nil {
			return simplify.Mul(constant, integral)
		}
	}
	return b.fractions(f, degree)
}

// term integrates growth*w^degree*model, where the model is 1 or a power of a binomial.
func (b binomials) term(degree int, model *expr.Expr) *expr.Expr {
	s := simplify.Add(b.order, expr.Int(degree))
	integral := simplify.Inv(s)
	if !model.IsOne() {
		if integral = b.series(s, model); integral == nil {
			return nil
		}
	}
	return simplify.Mul(b.growth, b.inX(simplify.Mul(simplify.PowInt(b.ring.X, degree), integral)), simplify.Inv(b.speed))
}

// fractions integrates growth*f by partial fractions in the highest power of w of which f/w^degree is a function.
func (b binomials) fractions(f poly.Frac, degree int) *expr.Expr {
	w := b.ring.X
	_, stride := deflate(f.Div(b.ring.Frac(w).Pow(degree)))
	degree = min(degree, degree%stride)
	f = f.Div(b.ring.Frac(w).Pow(degree))
	f, stride = deflate(f)
	whole, fractions, ok := rational.LinearFractions(b.Budget, b.ring.Expr(f), w)
	if !ok {
		return nil
	}
	coeffs, _ := algebra.Coefficients(b.Budget, whole, w)
	var terms []*expr.Expr
	for i, c := range coeffs {
		terms = append(terms, simplify.Mul(c, b.term(degree+i*stride, expr.One)))
	}
	for _, fraction := range fractions {
		base := simplify.Sub(expr.One, simplify.Div(simplify.PowInt(w, stride), fraction.Root))
		integral := b.term(degree, simplify.PowInt(base, -fraction.Order))
		terms = append(terms, simplify.Mul(fraction.Coefficient, simplify.PowInt(simplify.Neg(fraction.Root), -fraction.Order), integral))
	}
	return simplify.Add(terms...)
}

// real writes a rational function of w by the functions of the integrand's own kind.
func (b binomials) real(f poly.Frac) *expr.Expr {
	m, ok := trigform.Of(b.node)
	if !ok {
		return b.inX(b.ring.Expr(f))
	}
	f, stride := deflate(f)
	tangent, one := b.ring.Frac(simplify.Mul(b.unit, b.ring.X)), b.ring.Number(1, 1)
	angle := simplify.Scale(b.arg, b.share.Mul(number.Frac(int64(stride), 2)))
	return simplify.Subst(b.ring.Expr(f.Subst(linear.V, one.Add(tangent).Div(one.Sub(tangent))).Rationalize()), b.ring.X, m.Family.Tan.Of(angle))
}
