package curve

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// maxShifted bounds the degree of a polynomial that is also tried in powers of other linear forms.
const maxShifted = 64

// Expr returns f as a compact product, in x.
func (ch *Chart) Expr(f poly.Frac) *expr.Expr {
	if !f.Has(T) {
		return ch.Ring.Expr(f)
	}
	if ch.parent != nil {
		if j, g, ok := deflateMonomial(f, ch.degree); ok {
			return simplify.Mul(simplify.PowInt(ch.At, j), ch.parent.Expr(g.Subst(T, ch.inParent)))
		}
	}
	return ch.product(f)
}

// product writes f with the chart's own variable.
func (ch *Chart) product(f poly.Frac) *expr.Expr {
	factors, constant := make([]*expr.Expr, 0, 8), ch.Int(1)
	put := func(p poly.Poly, n int) {
		scale, e := ch.factor(p)
		constant, factors = constant.Mul(scale.Pow(n)), append(factors, simplify.PowInt(e, n))
	}
	split := func(p poly.Poly, exp int) {
		for b := range ch.known {
			n := 0
			for p.Has(T) {
				quo, ok := divide(p, b)
				if !ok {
					break
				}
				p, n = quo, n+1
			}
			if n > 0 {
				put(b, n*exp)
			}
		}
		if p.Has(T) {
			primitive := p.PrimitivePart(T)
			p = p.Quo(primitive)
			put(primitive, exp)
		}
		constant = constant.Mul(p.Frac().Pow(exp))
	}
	for _, p := range f.DenFactors() {
		split(p.Base, -p.Exp)
	}
	split(f.Num(), 1)
	return ch.family.Mul(append(factors, ch.Ring.Expr(constant))...)
}

// known yields the factors that are worth looking for.
func (ch *Chart) known(yield func(poly.Poly) bool) {
	for _, b := range ch.bases {
		if !yield(b.poly) {
			return
		}
	}
	yield(ch.Ring.Var(T))
}

// divide returns p/q if that is a polynomial, perhaps only by virtue of %i^2 = -1.
func divide(p, q poly.Poly) (poly.Poly, bool) {
	if quo, ok := p.Div(q); ok || !q.IsAlgebraic() || p.Degree(T) < q.Degree(T) {
		return quo, ok
	}
	quotient := p.Over(q)
	return quotient.Num(), quotient.IsPoly()
}

// withFewerRoots returns the multiple of p that is smallest: sqrt(a)*x + a becomes
// x + sqrt(a).
func (ch *Chart) withFewerRoots(p poly.Poly) poly.Poly {
	for _, v := range p.Vars() {
		n, _ := ch.Ring.Radicand(v)
		for q := p; n > 1; n-- {
			if q = q.Mul(ch.Ring.Var(v)).Frac().Num().PrimitivePart(T); algebra.Smaller(ch.Ring.Expanded(q), ch.Ring.Expanded(p)) {
				p = q
			}
		}
	}
	return p
}

// factor writes the primitive polynomial p as scale*e.
func (ch *Chart) factor(p poly.Poly) (scale poly.Frac, e *expr.Expr) {
	if p.Len() == 1 {
		return ch.Int(1), simplify.PowInt(ch.At, p.Degree(T))
	}
	known := ch.find(p)
	if known >= 0 && ch.bases[known].written != nil {
		return ch.bases[known].scale, ch.bases[known].written
	}
	if known < 0 && p.Len() <= 6 && p.IsAlgebraic() {
		if q := ch.withFewerRoots(p); !q.Equal(p) {
			scale, e = ch.factor(q)
			return scale.Mul(p.Lead(T).Over(q.Lead(T))), e
		}
	}
	if ch.At.Has(expr.I) && p.Coeff(T, 0).IsAlgebraic() {
		i := ch.Ring.Frac(expr.I)
		if e := ch.Ring.UniExpr(p.Uni(T).Scale(i), ch.At); e.FreeOf(expr.I) {
			return i.Neg(), e
		}
	}
	if known >= 0 || p.Len() <= 3 {
		e = simplify.Subst(ch.Ring.Expr(p.Frac()), ch.Ring.Kernel(T), ch.At)
		return ch.Ring.Frac(e.Coefficient()), simplify.WithoutCoefficient(e)
	}
	u := p.Uni(T)
	e = ch.Ring.UniExpr(u, ch.At)
	if p.Len() <= len(u) && len(u) <= 4 || len(u) > maxShifted {
		return ch.Int(1), e
	}
	for _, b := range ch.bases {
		if b.poly.Degree(T) == 1 {
			e = algebra.Smallest(e, ch.inPowersOf(u, b.poly))
		}
	}
	return ch.Int(1), e
}

// inPowersOf writes u as a polynomial in a linear form. It returns nil if that saves no term, unless the
// coefficients are sums, which may gain by factors.
func (ch *Chart) inPowersOf(u poly.Uni, linear poly.Poly) *expr.Expr {
	line := linear.Uni(T)
	shifted := slices.Clone(u.Shift(line[0].Div(line[1]).Neg()))
	if n := countTerms(u); countTerms(shifted) >= n && n <= len(u) {
		return nil
	}
	scale, e := ch.factor(linear)
	step := scale.Div(line[1])
	for i := range shifted {
		shifted[i] = shifted[i].Mul(step.Pow(i))
	}
	return ch.Ring.UniExpr(shifted, e)
}

func countTerms(u poly.Uni) (n int) {
	for _, c := range u {
		n += c.Num().Len()
	}
	return n
}

// Integrated returns the part of the integral that a reduction has found, as the smaller of one
// fraction and a sum of partial fractions.
func (in Integrand) Integrated(r Reduction) *expr.Expr {
	terms := r.Quotient.Terms(T)
	if len(terms) == 0 {
		return expr.Zero
	}
	if len(terms) == 1 && in.parent == nil {
		return in.whole(r.Integrated(T))
	}
	write, outside := in.product, expr.One
	if slices.ContainsFunc(in.value.Factors(), isRoot) {
		outside = in.Times(r.Carrier.Frac())
	} else {
		write = func(term poly.Frac) *expr.Expr { return in.Times(term.Mul(r.Carrier.Frac())) }
	}
	sum := make([]*expr.Expr, len(terms))
	for i, term := range terms {
		sum[i] = write(term)
	}
	apart := in.Product(simplify.Add(sum...), outside)
	if in.Order() == 0 && len(terms) > 3 {
		return apart // each term has its own denominator in the exponents
	}
	if outside.IsOne() {
		return algebra.Smallest(apart, in.whole(r.Integrated(T)))
	}
	return algebra.Smallest(in.whole(r.Integrated(T)), apart)
}

// whole writes g*H as one product. If H is piecewise constant, it may add the constant that makes g
// divisible by a known linear factor, as the integral of a multiple of that factor's power is.
func (in Integrand) whole(g poly.Frac) *expr.Expr {
	best := in.Times(g)
	if len(in.Powers) > 0 {
		return best
	}
	for b := range in.known {
		if b.Degree(T) > 1 {
			continue
		}
		base := b.Uni(T)
		if value, finite := g.Mod(T, base.Mul(base)); finite && value.Degree() == 0 {
			best = algebra.Smallest(best, in.Times(g.Sub(value[0])))
		}
	}
	return best
}

// Product multiplies the factors, and joins integer powers to the question's radicals where that
// is shorter: x/sqrt(a*x) is sqrt(a*x)/a.
func (s *frame) Product(factors ...*expr.Expr) *expr.Expr {
	e := s.family.Mul(factors...)
	s.C.Budget.Spend(4 * len(e.Args()))
	for _, u := range s.radicands {
		if u.written.Equal(u.factored) && u.written.Kind() == expr.Sum {
			continue
		}
		best := e
		for _, factor := range u.factored.Factors() {
			m, _ := factor.Exponent().Int()
			if n := exponentIn(e, factor.Base()); m != 0 && n/m != 0 && factor.Has(s.X) {
				best = algebra.Smallest(best, s.joined(e, u, n/m))
			}
		}
		e = best
	}
	return s.withShortExponents(e)
}

// joined moves the n-th power of a radicand into its radical.
func (s *frame) joined(e *expr.Expr, u radicand, n int) *expr.Expr {
	factors := slices.Clone(e.Factors())
	i := slices.IndexFunc(factors, func(f *expr.Expr) bool { return f.Base().Equal(u.written) })
	if i < 0 {
		return s.family.Mul(e, simplify.PowInt(u.written, n), simplify.PowInt(u.factored, -n))
	}
	factors[i] = simplify.Pow(u.written, simplify.Add(factors[i].Exponent(), expr.Int(n)))
	return s.family.Mul(append(factors, simplify.PowInt(u.factored, -n))...)
}

// exponentIn returns the integer power of base among the factors of e.
func exponentIn(e, base *expr.Expr) int {
	for _, f := range e.Factors() {
		if f.Base().Equal(base) {
			n, _ := f.Exponent().Int()
			return n
		}
	}
	return 0
}

// withShortExponents simplifies the symbolic exponents of the factors of e.
func (s *frame) withShortExponents(e *expr.Expr) *expr.Expr {
	var factors []*expr.Expr
	for i, f := range e.Factors() {
		exponent := f.Exponent()
		if exponent.Size() <= 3 {
			continue
		}
		if short := s.Ring.Expr(s.Ring.Frac(exponent)); algebra.Smaller(short, exponent) {
			if factors == nil {
				factors = slices.Clone(e.Factors())
			}
			factors[i] = simplify.Pow(f.Base(), short)
		}
	}
	if factors == nil {
		return e
	}
	return simplify.Mul(factors...)
}
