package periodic

import (
	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate/curve"
	"toi/internal/integrate/linear"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A generator is a node that is a function of base^(unit*arg), where arg = offset + slope*x.
type generator struct{ node, base, unit, arg, offset, slope *expr.Expr }

func (g generator) rate() *expr.Expr { return simplify.Mul(g.unit, g.slope, algebra.PrimeLogs(g.base)) }

// power returns base^(n*unit*arg).
func (g generator) power(n number.Rat) *expr.Expr {
	return simplify.Pow(g.base, simplify.Mul(expr.Rat(n), g.unit, g.arg))
}

// generators lists those of e, if all their arguments are linear.
func (s solver) generators(e *expr.Expr) (all []generator, ok bool) {
	var seen expr.Map[bool]
	ok = true
	e.Walk(func(node *expr.Expr) bool {
		if !isGenerator(node, s.x) {
			return node.Has(s.x)
		}
		if known, _ := seen.Get(node); known || !ok {
			return false
		}
		seen.Set(node, true)
		g := generator{node: node, base: node.Base(), unit: expr.One, arg: node.Exponent()}
		if m, isCall := trigform.Of(node); isCall {
			g.base, g.unit, g.arg = expr.E, m.Family.Unit(), m.Arg
		}
		g.offset, g.slope, ok = algebra.Linear(s.Budget, g.arg, s.x)
		all = append(all, g)
		return false
	})
	return all, ok
}

// A rationalInW is a rational function of w, which is the power share of a generator.
type rationalInW struct {
	ring *linear.Ring // of w
	frac poly.Frac
	generator
	share         number.Rat
	nodes, images []*expr.Expr // the generators, and their values in w as it was first chosen
}

func (r rationalInW) inW(e *expr.Expr) *expr.Expr { return simplify.SubstAll(e, r.nodes, r.images) }

// inOneExponential writes e, which is rational in generators, as a function of the highest power of
// one exponential that will do.
func (s solver) inOneExponential(e *expr.Expr) (r rationalInW, ok bool) {
	if r, ok = s.variable(e); ok {
		var stride int
		r.frac, stride = deflate(r.ring.Frac(r.inW(e)))
		r.share = r.share.Mul(number.Int(int64(stride)))
	}
	return r, ok
}

// variable finds an exponential in which all the generators of e are rational.
func (s solver) variable(e *expr.Expr) (r rationalInW, ok bool) {
	all, ok := s.generators(e)
	if !ok || len(all) == 0 {
		return r, false
	}
	r.generator = all[0]
	for _, g := range all {
		if g.arg.Size() < r.arg.Size() || g.arg.Size() == r.arg.Size() && simplify.LooksNegative(r.slope) {
			r.generator = g
		}
	}
	multiples := make([]number.Rat, len(all))
	for i, g := range all {
		if multiples[i], ok = algebra.Together(s.Budget, simplify.Div(g.rate(), r.rate())).Rat(); !ok {
			return r, false
		}
		r.share = number.GCD(r.share, multiples[i])
	}
	w := expr.Fresh(0, e)
	for i, g := range all {
		r.nodes, r.images = append(r.nodes, g.node), append(r.images, s.image(g, r, multiples[i], w))
	}
	r.ring = linear.NewRing(algebra.NewRing(s.Budget, append([]*expr.Expr{w, e}, r.images...)...))
	return r, true
}

// image returns the node of g by the w of r, given the quotient of their rates.
func (s solver) image(g generator, r rationalInW, multiple number.Rat, w *expr.Expr) *expr.Expr {
	return g.at(simplify.Mul(s.lag(g, r.generator, multiple), simplify.Pow(w, expr.Rat(multiple.Div(r.share)))))
}

// lag returns the constant quotient of the exponential of g by the n-th power of that of h.
func (s solver) lag(g, h generator, n number.Rat) *expr.Expr {
	own, other := simplify.Mul(g.unit, g.offset), simplify.Mul(expr.Rat(n.Neg()), h.unit, h.offset)
	if g.base.Equal(h.base) {
		return simplify.Pow(g.base, simplify.Distribute(s.Budget, simplify.Add(own, other), nil))
	}
	return simplify.Mul(simplify.Pow(g.base, own), simplify.Pow(h.base, other))
}

// at returns the node of g, given the value of its exponential.
func (g generator) at(w *expr.Expr) *expr.Expr {
	if m, ok := trigform.Of(g.node); ok {
		return m.AtExponential(w)
	}
	return w
}

// deflate returns g and the greatest k for which f(w) = g(w^k).
func deflate(f poly.Frac) (poly.Frac, int) {
	num, den := f.Num(), f.Den()
	if k := number.IntGCD(num.Stride(curve.T), den.Stride(curve.T)); k > 1 {
		return num.Deflate(curve.T, k).Over(den.Deflate(curve.T, k)), k
	}
	return f, 1
}

// inX returns e with the exponential in the place of w.
func (r rationalInW) inX(e *expr.Expr) *expr.Expr {
	return simplify.Subst(e, r.ring.X, r.power(r.share))
}

func (r rationalInW) expr() *expr.Expr { return r.inX(r.ring.Expr(r.frac)) }

// isLaurent reports whether r is a polynomial in w and 1/w.
func (r rationalInW) isLaurent() bool {
	_, ok := r.ring.Laurent(r.frac, r.ring.Identity())
	return ok
}

// laurent writes a polynomial in w and 1/w as a sum of exponentials.
func (r rationalInW) laurent() *expr.Expr {
	series, _ := r.ring.Laurent(r.frac, r.ring.Identity())
	return r.inX(r.ring.Sum(series))
}

// fourier writes a polynomial in w = exp(%i*u) and 1/w as a sum of sines and cosines.
func (r rationalInW) fourier() *expr.Expr {
	series, _ := r.ring.Laurent(r.frac, r.ring.Identity())
	coeff := func(n int) poly.Frac {
		if n < series.Low {
			return poly.Frac{}
		}
		return poly.Uni(series.Coeffs).Coeff(n - series.Low)
	}
	terms := []*expr.Expr{r.ring.Expr(coeff(0))}
	for n := 1; n <= max(-series.Low, len(series.Coeffs)); n++ {
		angle := simplify.Mul(expr.Int(n), expr.Rat(r.share), r.arg)
		terms = append(terms,
			simplify.Mul(r.ring.Expr(coeff(n).Add(coeff(-n))), function.Cos.Of(angle)),
			simplify.Mul(r.ring.Expr(coeff(n).Sub(coeff(-n)).Mul(r.ring.Frac(expr.I))), function.Sin.Of(angle)))
	}
	return simplify.Add(terms...)
}
