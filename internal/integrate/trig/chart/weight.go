package chart

import (
	"slices"

	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/integrate/curve"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A Weight is a function G = H * partners * scale(t) that is a piecewise constant multiple of the
// product of its Branches. Their bases are irreducible, and their numeric exponents lie in (-1, 0).
type Weight struct {
	*Chart
	Branches curve.Powers

	h       *expr.Expr
	mask    mask
	scale   poly.Frac
	anchors []anchor
	known   []poly.Poly // factors that are worth looking for in numerators
}

// Plain returns the weight 1.
func (ch *Chart) Plain() *Weight { return &Weight{Chart: ch, h: expr.One, scale: ch.One()} }

// part returns r times H times the partners, with powers moved between r and the weight so that its
// exponents are as Weight says.
func (v *View) part(r poly.Frac, m mask) Part {
	w := &Weight{Chart: v.Chart, h: v.form.h, mask: m, scale: v.One()}
	for _, b := range v.withPartners(v.divisor, m, v.One()) {
		n := ceiling(b.Exp)
		r, w.scale = r.Mul(b.Base.Frac().Pow(n)), w.scale.Mul(b.Base.Frac().Pow(-n))
		if b.Exp = b.Exp.Sub(v.Number(n, 1)); !b.Exp.IsZero() {
			w.Branches = append(w.Branches, b)
		}
	}
	return Part{r, w}
}

// ceiling returns the least integer that is at least the numeric term of the exponent.
func ceiling(exp poly.Frac) int {
	terms := exp.Num().Terms()
	if len(terms) == 0 || !exp.IsPoly() || !terms[len(terms)-1].Mono.IsOne() {
		return 0
	}
	n, _ := expr.Rat(terms[len(terms)-1].Coef.Neg().Floor()).Int()
	return -n
}

// IsRational reports whether the integrand was a rational function of the sine and the cosine.
func (w *Weight) IsRational() bool { return w.h.IsOne() }

// Power returns a piecewise constant k and the weight G/k, with the n-th power of that as a rational
// function. The exponents times n must be integers.
func (w *Weight) Power(n int) (k *expr.Expr, exact *Weight, power poly.Frac) {
	if h, ok := w.liftPure(simplify.PowInt(w.h, n)); ok {
		if p, _ := w.mul(h.element(), w.pow(pure{w.scale, w.mask}.element(), n)).pure(); p.mask == 0 {
			return expr.One, w, p.value
		}
	}
	exact, power = w.Plain(), w.One()
	exact.Branches = w.Branches
	for _, b := range w.Branches {
		e, _ := b.Exp.Mul(w.Number(n, 1)).Int()
		base := w.Upright(b.Base.Uni(T))
		power = power.Mul(base.Frac(T).Pow(e))
		exact.h = simplify.Mul(exact.h, simplify.Pow(w.Polynomial(base), w.Expr(b.Exp)))
	}
	exact.anchors = w.Chart.anchors(exact.h)
	return trigform.CompactProduct(w.Write(w.One()), simplify.Inv(exact.h)), exact, power
}

// Upright returns p or -p, whichever is more likely to be positive.
func (ch *Chart) Upright(p poly.Uni) poly.Uni {
	c := p[slices.IndexFunc(p, func(c poly.Frac) bool { return !c.IsZero() })]
	if !ch.IsCircular() && ch.Kind == Sine && ch.Value.Is(expr.Positive) {
		c = p.Lead()
	}
	if c.Num().LeadCoef().Sign() < 0 {
		return p.Neg()
	}
	return p
}

// Rate returns r*G*dt/du.
func (w *Weight) Rate(r poly.Frac) *expr.Expr {
	p, _ := w.mul(pure{r.Mul(w.scale), w.mask}.element(), w.speed.element()).pure()
	rate := *w
	rate.mask, rate.scale = p.mask, w.One()
	return rate.Write(p.value)
}

// Form returns r*G*dt/du as a form, to be looked at in other charts, or nil.
func (w *Weight) Form(r poly.Frac) *Form {
	t, ok := w.rational(w.Value)
	if !ok {
		return nil
	}
	p, _ := w.mul(pure{r.Mul(w.scale), w.mask}.element(), w.speed.element()).pure()
	scalar, factors := p.value.Split()
	f := &Form{Circle: w.Circle, scalar: w.Const(scalar).Frac(), h: w.h}
	for _, factor := range w.byPartners(factors, p.mask, f) {
		f.multiply(factor.Base.Frac().Subst(T, t), factor.Exp)
	}
	if w.IsRational() {
		return f
	}
	d := w.withPartners(w.Branches, w.mask, w.One().Neg())
	for _, factor := range irreducibles(w.scale) {
		d = d.Times(factor.Base, w.Number(-factor.Exp, 1))
	}
	w.recordDivisor(f, d)
	f.releaseWholePowers()
	return f
}

// byPartners multiplies f by the partners in m and by those whose squares are among the factors, and
// returns the other factors.
func (w *Weight) byPartners(factors []poly.Power, m mask, f *Form) []poly.Power {
	for i, partner := range w.Partners {
		c, square := partner.Square.Num().Primitive()
		n := exponentOf(factors, square)
		y, _ := w.rational(partner.Value)
		f.multiply(y, 2*n+int(m>>i&1))
		f.multiply(w.Const(c).Frac(), -n)
		factors = raise(factors, square, -n)
	}
	return factors
}

// recordDivisor gives f the divisor d in t. Where the factors of a partner's square have exponents
// that differ by integers, they count as a power of the partner, and H is divided by what is over.
func (w *Weight) recordDivisor(f *Form, d curve.Powers) {
	exponent := func(p poly.Poly) poly.Frac {
		if i := d.Index(p); i >= 0 {
			return d[i].Exp
		}
		return poly.Frac{}
	}
	for _, partner := range w.Partners {
		exp := exponent(partner.Factors[0])
		if exponent(partner.Factors[len(partner.Factors)-1]).Sub(exp).IsInt() {
			f.record(partner.Value, exp.Add(exp))
			for _, factor := range partner.Factors {
				d = d.Times(factor, exp.Neg())
			}
		}
	}
	for _, b := range d {
		if !b.Exp.IsZero() {
			f.record(w.Polynomial(b.Base.Uni(T)), b.Exp)
		}
	}
}
