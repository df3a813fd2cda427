package chart

import (
	"slices"

	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/integrate/curve"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// Atlas returns the charts that may suit the form.
func Atlas(f *Form) []*Chart {
	charts, singular := f.standard(), f.singular()
	if slices.ContainsFunc(singular, f.isComplex) || slices.ContainsFunc(f.factors, func(p poly.Power) bool { return f.isComplex(p.Base) }) {
		i := f.Frac(expr.I)
		if charts = slices.Insert(charts, 0, f.tangent(i, false), f.tangent(i, true)); !f.IsCircular() {
			charts = append(charts, f.sine(poly.Frac{}, i))
		}
	}
	if f.IsLaurent() {
		return charts
	}
	hypergeometric := slices.ContainsFunc(f.divisor, func(b curve.Power) bool { return !isHalfInteger(b.Exp) })
	if hypergeometric {
		charts = append(charts, f.secant(false), f.secant(true))
	}
	for _, p := range singular {
		ch := f.along(p)
		if ch == nil {
			continue
		}
		if charts = append(charts, ch); hypergeometric && ch.Kind == Sine {
			charts = append(charts, ch.squared())
		}
	}
	return append(append(charts, f.diagonals()...), f.halfAngle())
}

// diagonals returns the charts t = S + C and t = S - C if a singular polynomial is pure in either, as
// one that is symmetric in the sine and the cosine is, and the usual charts do not serve.
func (f *Form) diagonals() []*Chart {
	mixed := slices.DeleteFunc(f.singular(), func(p poly.Poly) bool {
		isLinear := !onCircle(p.Diff(sinVar)) && !onCircle(p.Diff(cosVar))
		return isLinear || p.Stride(sinVar)%2 == 0 || p.Stride(cosVar)%2 == 0
	})
	if !f.IsCircular() || len(mixed) == 0 || f.isRationalInTangent() {
		return nil
	}
	charts := []*Chart{f.sine(f.One(), f.One()), f.sine(f.One().Neg(), f.One())}
	for _, ch := range charts {
		if slices.ContainsFunc(mixed, func(p poly.Poly) bool { _, ok := ch.lift(p).pure(); return ok }) {
			return charts
		}
	}
	return nil
}

func (f *Form) isRationalInTangent() bool {
	ch := f.tangent(f.One(), false)
	var product mask
	for _, p := range f.factors {
		lifted, ok := ch.lift(p.Base).pure()
		if !ok {
			return false
		}
		product ^= lifted.mask * mask(p.Exp&1)
	}
	return product == 0 && len(f.divisor) == 0
}

// isHalfInteger reports whether 2*f is an integer.
func isHalfInteger(f poly.Frac) bool {
	r, ok := f.Rat()
	return ok && r.Add(r).IsInt()
}

func (c *Circle) isComplex(p poly.Poly) bool {
	return slices.ContainsFunc(p.Vars(), func(v poly.Var) bool { return c.Kernel(v) == expr.I })
}

func (c *Circle) partner(value *expr.Expr, square poly.Frac) Partner {
	partner := Partner{Value: value, Square: square}
	for _, p := range irreducibles(square) {
		partner.Factors = append(partner.Factors, p.Base)
	}
	return partner
}

// combination returns b*C + c*S.
func (c *Circle) combination(ofCos, ofSin poly.Frac) *expr.Expr {
	return simplify.Add(simplify.Mul(c.Expr(ofCos), c.Family.Cos.Of(c.U)), simplify.Mul(c.Expr(ofSin), c.Family.Sin.Of(c.U)))
}

// sine returns the chart t = b*C + k*S. Its partner y = k*C - s*b*S has y^2 + s*t^2 = k^2 + s*b^2.
func (c *Circle) sine(b, k poly.Frac) *Chart {
	t, sb := c.Ident(), c.sign().Mul(b)
	radius := k.Pow(2).Add(sb.Mul(b))
	return &Chart{
		Circle: c, Kind: Sine, Angle: c.U, Value: c.combination(b, k),
		Partners: []Partner{c.partner(c.combination(k, sb.Neg()), radius.Sub(c.sign().Mul(t.Pow(2))))},
		sin:      element{k.Mul(t).Div(radius), b.Div(radius).Neg()},
		cos:      element{sb.Mul(t).Div(radius), k.Div(radius)},
		speed:    pure{c.One(), 1},
	}
}

// tangent returns the chart t = k*tan(u), or t = k*cot(u).
func (c *Circle) tangent(k poly.Frac, co bool) *Chart {
	ratio := c.Ident().Div(k)
	fn, partner, square := c.Family.Tan, c.Family.Sec, c.One().Add(c.sign().Mul(ratio.Pow(2)))
	if co {
		fn, partner, square = c.Family.Cot, c.Family.Csc, c.sign().Add(ratio.Pow(2))
	}
	ch := &Chart{
		Circle: c, Kind: Tangent, Angle: c.U, Value: simplify.Mul(c.Expr(k), fn.Of(c.U)),
		Partners: []Partner{c.partner(partner.Of(c.U), square)},
		sin:      element{1: ratio.Div(square)},
		cos:      element{1: square.Inv()},
		speed:    pure{k.Mul(square), 0},
	}
	if co {
		ch.sin, ch.cos, ch.speed.value = ch.cos, ch.sin, ch.speed.value.Neg()
	}
	return ch
}

// secant returns the chart t = sec(u), or t = csc(u).
func (c *Circle) secant(co bool) *Chart {
	t := c.Ident()
	ch := &Chart{Circle: c, Kind: Secant, Angle: c.U, sin: element{1: t.Inv()}, cos: element{t.Inv()}}
	if co {
		ch.Value, ch.sin, ch.cos, ch.speed = c.Family.Csc.Of(c.U), ch.cos, ch.sin, pure{t.Neg(), 1}
		ch.Partners = []Partner{c.partner(c.Family.Cot.Of(c.U), t.Pow(2).Sub(c.sign()))}
		return ch
	}
	ch.Value, ch.speed = c.Family.Sec.Of(c.U), pure{t.Mul(c.sign()), 1}
	ch.Partners = []Partner{c.partner(c.Family.Tan.Of(c.U), t.Pow(2).Sub(c.One()).Mul(c.sign()))}
	return ch
}

// halfAngle returns the chart t = tan(u/2), in which everything is rational.
func (c *Circle) halfAngle() *Chart {
	t, half := c.Ident(), simplify.Scale(c.U, number.Half)
	square := c.One().Add(c.sign().Mul(t.Pow(2)))
	return &Chart{
		Circle: c, Kind: Tangent, Angle: half, Value: c.Family.Tan.Of(half),
		Partners: []Partner{c.partner(c.Family.Sec.Of(half), square)},
		sin:      element{t.Add(t).Div(square)},
		cos:      element{c.Number(2, 1).Sub(square).Div(square)},
		speed:    pure{square.Scale(number.Half), 0},
	}
}

// exponential returns the chart t = C + k*S = %e^(k*u), for k^2 = -s.
func (c *Circle) exponential(k poly.Frac) *Chart {
	t := c.Ident()
	return &Chart{
		Circle: c, Kind: Exponential, Angle: c.U, Value: simplify.Exp(simplify.Mul(c.Expr(k), c.U)),
		sin:   element{t.Sub(t.Inv()).Div(k.Add(k))},
		cos:   element{t.Add(t.Inv()).Scale(number.Half)},
		speed: pure{k.Mul(t), 0},
	}
}

// along returns the chart in which p = a + b*C + k*S is linear, or nil if p is not of that shape.
func (c *Circle) along(p poly.Poly) *Chart {
	b, k := p.Diff(cosVar), p.Diff(sinVar)
	if b.IsZero() || k.IsZero() || onCircle(b) || onCircle(k) {
		return nil
	}
	a := p.Coeff(sinVar, 0).Coeff(cosVar, 0).Frac()
	switch radius := b.Frac().Pow(2).Add(c.sign().Mul(k.Frac().Pow(2))); {
	case radius.IsZero():
		return c.exponential(k.Over(b))
	case radius.Equal(a.Pow(2)): // the partner vanishes with p, which shows once a is 1
		return c.sine(b.Frac().Div(a), k.Frac().Div(a))
	}
	return c.sine(b.Frac(), k.Frac())
}

// squared returns the chart whose variable is t^2, and in which t is a second partner.
func (ch *Chart) squared() *Chart {
	first := ch.Partners[0]
	convert := func(e element) (converted element) { // whose terms are each even or odd in t
		for m, f := range e {
			if f.IsZero() {
				continue
			}
			if f.Num().Degree(T)%2 == 1 {
				f, m = f.Div(ch.Ident()), m|2
			}
			converted[m] = f.Num().Deflate(T, 2).Over(f.Den().Deflate(T, 2))
		}
		return converted
	}
	speed, _ := convert(pure{ch.speed.value.Mul(ch.Ident()).Scale(number.Int(2)), ch.speed.mask}.element()).pure()
	return &Chart{
		Circle: ch.Circle, Kind: ch.Kind, Squared: true, Angle: ch.Angle, Value: simplify.PowInt(ch.Value, 2),
		Partners: []Partner{ch.partner(first.Value, convert(element{first.Square})[0]), ch.partner(ch.Value, ch.Ident())},
		sin:      convert(ch.sin),
		cos:      convert(ch.cos),
		speed:    speed,
	}
}

// Function returns the function that t is a multiple or the square of, if there is one.
func (ch *Chart) Function() (trigform.Monomial, bool) {
	_, value := simplify.SplitFactors(ch.Value, ch.X)
	return trigform.Of(value.Base())
}

// IsHalfAngle reports whether t is tan(u/2).
func (ch *Chart) IsHalfAngle() bool { return ch.Angle != ch.U }

// Coordinates returns the b and c of t = b*C + c*S, for a chart of the kind Sine.
func (ch *Chart) Coordinates() (b, c poly.Frac) {
	t, _ := ch.rational(ch.Value)
	return t.Diff(cosVar), t.Diff(sinVar)
}

// Squares returns those of the sine and the cosine, for a squared chart.
func (ch *Chart) Squares() (sin, cos poly.Frac) { return ch.pow(ch.sin, 2)[0], ch.pow(ch.cos, 2)[0] }

// IsSlanted reports whether t is a combination of the sine and the cosine.
func (ch *Chart) IsSlanted() bool {
	_, upright := ch.Function()
	return ch.Kind == Sine && !upright
}
