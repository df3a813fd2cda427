package circle

import (
	"slices"

	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/integrate/curve"
	"toi/internal/method"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// Integrands returns those that the form times du is the sum of, one for each product of partners.
func (v *View) Integrands(c *method.Context, family curve.Family) []curve.Integrand {
	ch := v.chart(c, family)
	product := v.mul(element{v.form.scalar}, v.inverse(v.speed.element()))
	for i, p := range v.form.factors {
		product = v.mul(product, v.pow(v.lifted[i], p.Exp))
		if lifted, ok := v.lifted[i].pure(); ok && p.Base.Len() > 1 && (p.Exp < 0 || p.Exp > 1) {
			v.teach(ch, v.restore(v.Expr(p.Base.Frac())), lifted)
		}
	}
	var integrands []curve.Integrand
	for m, r := range product {
		if !r.IsZero() {
			h := trigform.CompactProduct(v.form.h, v.partners(mask(m)))
			integrands = append(integrands, ch.Integrand(r, h, v.withPartners(v.divisor, mask(m), v.One())).Lowered())
		}
	}
	return integrands
}

// chart returns the chart of the variable, which writes with the partners and with the bases of H.
func (v *View) chart(c *method.Context, family curve.Family) *curve.Chart {
	ch := curve.NewChart(c, v.Ring, v.X, v.Value, family)
	for _, power := range v.form.h.Factors() {
		if base := power.Base(); base.Kind() == expr.Sum {
			if value, ok := v.liftPure(base); ok {
				v.teach(ch, base, value)
			}
		}
	}
	for _, y := range v.Partners {
		v.teach(ch, simplify.PowInt(y.Value, 2), pure{value: y.Square})
	}
	for _, b := range v.divisor {
		ch.Remember(b.Base.Frac())
	}
	return ch
}

// teach has the chart write the value in the given way.
func (v *Variable) teach(ch *curve.Chart, written *expr.Expr, value pure) {
	factors := irreducibles(value.value)
	if value.mask == 0 && len(factors) == 1 && factors[0].Exp == 1 {
		ch.Spell(value.value, written)
		return
	}
	for _, p := range factors {
		if !slices.ContainsFunc(v.Partners, func(y Partner) bool { return len(y.Factors) == 1 && y.Factors[0].Equal(p.Base) }) {
			upright := v.Upright(p.Base.Uni(T))
			ch.Spell(upright.Frac(T), v.Polynomial(upright))
		}
	}
	ch.Learn(written, trigform.CompactProduct(ch.Expr(value.value), v.partners(value.mask)))
}

// partners returns the product of those in m.
func (v *Variable) partners(m mask) *expr.Expr {
	product := expr.One
	for i, y := range v.Partners {
		if m>>i&1 == 1 {
			product = simplify.Mul(product, y.Value)
		}
	}
	return product
}

// Rate returns r*H*dt/du.
func (v *Variable) Rate(in curve.Integrand, r poly.Frac) *expr.Expr {
	rate := in.Times(r.Mul(v.speed.value), v.partners(v.speed.mask))
	if free, rest := simplify.SplitFactors(rate, v.X); !rest.IsOne() {
		if value, ok := v.InT(rest); ok && !value.Has(T) {
			return simplify.Mul(free, v.Expr(value))
		}
	}
	return rate
}

// Mul implements [curve.Family].
func (*Variable) Mul(factors ...*expr.Expr) *expr.Expr { return trigform.CompactProduct(factors...) }

// Upright returns p or -p, whichever is more likely to be positive.
func (v *Variable) Upright(p poly.Uni) poly.Uni {
	c := p[slices.IndexFunc(p, func(c poly.Frac) bool { return !c.IsZero() })]
	if !v.IsCircular() && v.Kind == Sine && v.Value.Is(expr.Positive) {
		c = p.Lead()
	}
	if c.Num().LeadCoef().Sign() < 0 {
		return p.Neg()
	}
	return p
}

// Polynomial returns p at the value of t.
func (v *Variable) Polynomial(p poly.Uni) *expr.Expr { return v.UniExpr(p, v.Value) }

// Homogeneous writes p, for a variable of the kind Tangent, as a polynomial in the sine and the
// cosine times a power of the first partner.
func (v *Variable) Homogeneous(p poly.Uni) (sum *expr.Expr, degree int) {
	if degree = p.Degree(); v.Squared {
		degree *= 2
	}
	divisor := simplify.PowInt(v.Partners[0].Value, -degree)
	terms := make([]*expr.Expr, len(p))
	for i, c := range p {
		terms[i] = simplify.Mul(v.Expr(c), trigform.CompactProduct(simplify.PowInt(v.Value, i), divisor))
	}
	return simplify.Add(terms...), degree
}

// Form returns r*H*dt/du as a form, to be looked at in other variables, or nil. Where the factors of a
// partner's square have exponents that differ by integers, they count as a power of the partner.
func (v *Variable) Form(in curve.Integrand, r poly.Frac) *Form {
	if v.IsHalfAngle() || v.Kind == Exponential {
		return nil
	}
	powers, factors := in.Powers, []*expr.Expr(nil)
	exponent := func(p poly.Poly) poly.Frac {
		if i := powers.Index(p); i >= 0 {
			return powers[i].Exp
		}
		return poly.Frac{}
	}
	for _, y := range v.Partners {
		if exp := exponent(y.Factors[0]); exponent(y.Factors[len(y.Factors)-1]).Sub(exp).IsInt() {
			factors = append(factors, simplify.Pow(y.Value, v.Expr(exp.Add(exp))))
			for _, p := range y.Factors {
				powers = powers.Times(p, exp.Neg())
			}
		}
	}
	for _, p := range powers {
		factors = append(factors, simplify.Pow(v.Polynomial(p.Base.Uni(T)), v.Expr(p.Exp)))
	}
	model := simplify.Mul(factors...) // H is a piecewise constant multiple of it
	f := v.Circle.Form(simplify.Mul(model, in.Expr(r.Mul(v.speed.value)), v.partners(v.speed.mask)))
	if f == nil {
		return nil
	}
	f.h = in.Times(v.One(), f.h, simplify.Inv(model))
	if c, ok := v.InT(f.h); ok && !c.Has(T) {
		f.scalar, f.h = f.scalar.Mul(c), expr.One
	}
	return f
}
