package inverse

import (
	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/integrate/curve"
	"toi/internal/method"
	"toi/internal/number"
	"toi/internal/parser"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// Parts integrates an algebraic amplitude times a natural power of a + b*t, which is kept whole.
var Parts = method.Method{
	Name: "parts on an inverse function", Source: "(G*U^n)' = G'*U^n + n*G*U'*U^(n-1), with G from Hermite reduction",
	Steps: budget.Algorithm,
	Try:   func(c *method.Context, f, x *expr.Expr) *expr.Expr { return asProduct(c, f, x, byParts) },
}

// A power is (a + b*t)^n.
type power struct {
	base, b *expr.Expr
	n       int
}

func byParts(c *method.Context, p product) *expr.Expr {
	n, _ := p.outer.Exponent().Int()
	if n < 1 || p.IsTangent() && algebra.IsRational(p.amplitude, p.x) {
		return nil // the latter is a logarithm to package explog
	}
	_, b, ok := algebra.Linear(c.Budget, p.outer.Base(), p.t)
	if !ok {
		return nil
	}
	k, ok := newField(c, p)
	if !ok {
		return nil
	}
	return k.byParts(power{p.outer.Base(), b, n})
}

func (k *field) byParts(u power) *expr.Expr {
	var terms []*expr.Expr
	r, side, factor := k.rational, 0, expr.One
	for ; u.n >= 0 && !r.IsZero(); u.n-- {
		if u.n == 0 && !k.isNative() {
			return method.Plus(append(terms, method.Times(factor, k.Integrate(k.write(r, side), k.x)))...)
		}
		h := k.carriers[side]
		reduction := curve.HermiteReduce(r.Mul(h.scale), h.growth, v)
		rest := k.remainder(reduction.Remainder, side, u)
		if rest == nil {
			return nil
		}
		g := reduction.Integrated(v).Div(h.scale)
		written := k.write(g, side)
		if h.isConstant() {
			written = algebra.Smallest(written, simplify.Mul(k.termByTerm(reduction.Quotient), k.constant(side)))
		}
		terms = append(terms, simplify.Mul(factor, written, k.raised(u, u.n)), simplify.Mul(factor, rest))
		r, side = k.timesSlope(g.Scale(number.Int(int64(-u.n))), side)
		factor = simplify.Mul(factor, u.b)
	}
	return simplify.Add(terms...)
}

func (k *field) termByTerm(f curve.Fractions) *expr.Expr {
	var terms []*expr.Expr
	for _, term := range f.Terms(v) {
		terms = append(terms, k.ring.Expr(term))
	}
	return simplify.Add(terms...)
}

// raised returns (a + b*t)^n as a function of x.
func (k *field) raised(u power, n int) *expr.Expr {
	return simplify.PowInt(simplify.Subst(u.base, k.t, k.Call), n)
}

// remainder integrates u times what Hermite reduction has left of a multiple of N.
func (k *field) remainder(left curve.Fractions, side int, u power) *expr.Expr {
	var done []*expr.Expr
	h, poles := k.carriers[side], k.ring.Number(0, 1)
	for _, term := range left.Terms(v) {
		term = term.Div(h.scale)
		integral := k.elementary(term, side, u)
		if integral == nil && u.n == 1 && !k.isNative() {
			if integral = k.series(term, side, u); integral == nil {
				return nil
			}
		}
		if integral == nil {
			poles = poles.Add(term)
		} else {
			done = append(done, integral)
		}
	}
	switch {
	case poles.IsZero():
		return simplify.Add(done...)
	case u.n > 0:
		return method.Plus(append(done, k.undo(poles, side, simplify.PowInt(u.base, u.n)))...)
	case h.isConstant():
		return method.Plus(append(done, method.Times(k.constant(side), k.Integrate(k.ring.Expr(poles.Mul(h.scale)), k.x)))...)
	}
	return method.Plus(append(done, k.Integrate(k.write(poles, side), k.x))...)
}

// elementary integrates u times r times a carrier, if the last two are a multiple of t'.
func (k *field) elementary(r poly.Frac, side int, u power) *expr.Expr {
	r, side = k.overSlope(r, side)
	switch h := k.carriers[side]; {
	case !h.isConstant() || r.Mul(h.scale).Has(v):
		return nil
	case u.n == 0:
		return simplify.Mul(k.write(r, side), k.Call)
	}
	return simplify.Mul(k.write(r, side), k.raised(u, u.n+1), simplify.Inv(u.b), expr.Frac(1, u.n+1))
}

// Let A be x^m/sqrt(1-z), where z is a multiple of x^2. Its integral is x*A*(1-z) times the first
// series. As A*(1-z)*t' is a multiple of x^m, the second comes from integrating term by term.
var (
	innerSeries = parser.NewFormula("hypergeometric([1,1+m/2],[(3+m)/2],z)/(m+1)", "m", "z")
	outerSeries = parser.NewFormula("hypergeometric([1,1+m/2,1+m/2],[(3+m)/2,2+m/2],z)/((m+1)*(m+2))", "m", "z")
)

// series integrates (a + b*t)*x^m/r for an inverse sine or cosine of c*x, by power series in x.
func (k *field) series(r poly.Frac, side int, u power) *expr.Expr {
	x, h := k.ring.Frac(k.x), k.carriers[side]
	if !k.IsSine() || k.ring.Frac(k.U).Div(x).Has(v) {
		return nil
	}
	m := logDerivative(r.Mul(h.scale)).Add(h.growth).Add(logDerivative(k.square).Scale(number.Half)).Mul(x)
	if m.Has(v) {
		return nil
	}
	one := k.ring.Number(1, 1)
	z := one.Sub(k.square.Div(k.square.Subst(v, k.ring.Number(0, 1))))
	exponent, argument := k.ring.Expr(m), k.ring.Expr(z)
	r = r.Mul(x).Mul(one.Sub(z))
	return simplify.Sub(
		simplify.Mul(k.write(r, side), innerSeries.Of(exponent, argument), k.raised(u, 1)),
		simplify.Mul(u.b, k.write(k.timesSlope(r.Mul(x), side)), outerSeries.Of(exponent, argument)))
}
