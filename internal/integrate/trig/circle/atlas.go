package circle

import (
	"slices"

	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/integrate/curve"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// Atlas returns the variables that may suit the form, other than [Circle.HalfAngle].
func Atlas(f *Form) []*Variable {
	variables, singular := f.standard(), f.singular()
	if slices.ContainsFunc(singular, f.isComplex) || slices.ContainsFunc(f.factors, func(p poly.Power) bool { return f.isComplex(p.Base) }) {
		i := f.Frac(expr.I)
		if variables = slices.Insert(variables, 0, f.tangent(i, false), f.tangent(i, true)); !f.IsCircular() {
			variables = append(variables, f.sine(poly.Frac{}, i))
		}
	}
	if f.IsLaurent() {
		return variables
	}
	hypergeometric := slices.ContainsFunc(f.divisor, func(b curve.Power) bool { return !isHalfInteger(b.Exp) })
	if hypergeometric {
		variables = append(variables, f.secant(false), f.secant(true))
	}
	for _, p := range singular {
		v := f.along(p)
		if v == nil {
			continue
		}
		if variables = append(variables, v); hypergeometric && v.Kind == Sine {
			variables = append(variables, v.squared())
		}
	}
	return append(variables, f.diagonals()...)
}

// diagonals returns the variables t = S + C and t = S - C if a singular polynomial is pure in either, as
// one that is symmetric in the sine and the cosine is, and the usual variables do not serve.
func (f *Form) diagonals() []*Variable {
	mixed := slices.DeleteFunc(f.singular(), func(p poly.Poly) bool {
		isLinear := !onCircle(p.Diff(sinVar)) && !onCircle(p.Diff(cosVar))
		return isLinear || p.Stride(sinVar)%2 == 0 || p.Stride(cosVar)%2 == 0
	})
	if !f.IsCircular() || len(mixed) == 0 || f.isRationalInTangent() {
		return nil
	}
	variables := []*Variable{f.sine(f.One(), f.One()), f.sine(f.One().Neg(), f.One())}
	for _, v := range variables {
		if slices.ContainsFunc(mixed, func(p poly.Poly) bool { _, ok := v.lift(p).pure(); return ok }) {
			return variables
		}
	}
	return nil
}

func (f *Form) isRationalInTangent() bool {
	v := f.tangent(f.One(), false)
	var product mask
	for _, p := range f.factors {
		lifted, ok := v.lift(p.Base).pure()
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

// sine returns the variable t = b*C + k*S. Its partner y = k*C - s*b*S has y^2 + s*t^2 = k^2 + s*b^2.
func (c *Circle) sine(b, k poly.Frac) *Variable {
	t, sb := c.Ident(), c.sign().Mul(b)
	radius := k.Pow(2).Add(sb.Mul(b))
	return &Variable{
		Circle: c, Kind: Sine, Angle: c.U, Value: c.combination(b, k),
		Partners: []Partner{c.partner(c.combination(k, sb.Neg()), radius.Sub(c.sign().Mul(t.Pow(2))))},
		sin:      element{k.Mul(t).Div(radius), b.Div(radius).Neg()},
		cos:      element{sb.Mul(t).Div(radius), k.Div(radius)},
		speed:    pure{c.One(), 1},
	}
}

// tangent returns the variable t = k*tan(u), or t = k*cot(u).
func (c *Circle) tangent(k poly.Frac, co bool) *Variable {
	ratio := c.Ident().Div(k)
	fn, partner, square := c.Family.Tan, c.Family.Sec, c.One().Add(c.sign().Mul(ratio.Pow(2)))
	if co {
		fn, partner, square = c.Family.Cot, c.Family.Csc, c.sign().Add(ratio.Pow(2))
	}
	v := &Variable{
		Circle: c, Kind: Tangent, Angle: c.U, Value: simplify.Mul(c.Expr(k), fn.Of(c.U)),
		Partners: []Partner{c.partner(partner.Of(c.U), square)},
		sin:      element{1: ratio.Div(square)},
		cos:      element{1: square.Inv()},
		speed:    pure{k.Mul(square), 0},
	}
	if co {
		v.sin, v.cos, v.speed.value = v.cos, v.sin, v.speed.value.Neg()
	}
	return v
}

// secant returns the variable t = sec(u), or t = csc(u).
func (c *Circle) secant(co bool) *Variable {
	t := c.Ident()
	v := &Variable{Circle: c, Kind: Secant, Angle: c.U, sin: element{1: t.Inv()}, cos: element{t.Inv()}}
	if co {
		v.Value, v.sin, v.cos, v.speed = c.Family.Csc.Of(c.U), v.cos, v.sin, pure{t.Neg(), 1}
		v.Partners = []Partner{c.partner(c.Family.Cot.Of(c.U), t.Pow(2).Sub(c.sign()))}
		return v
	}
	v.Value, v.speed = c.Family.Sec.Of(c.U), pure{t.Mul(c.sign()), 1}
	v.Partners = []Partner{c.partner(c.Family.Tan.Of(c.U), t.Pow(2).Sub(c.One()).Mul(c.sign()))}
	return v
}

// HalfAngle returns the variable t = tan(u/2), in which everything is rational.
func (c *Circle) HalfAngle() *Variable {
	t, half := c.Ident(), simplify.Scale(c.U, number.Half)
	square := c.One().Add(c.sign().Mul(t.Pow(2)))
	return &Variable{
		Circle: c, Kind: Tangent, Angle: half, Value: c.Family.Tan.Of(half),
		Partners: []Partner{c.partner(c.Family.Sec.Of(half), square)},
		sin:      element{t.Add(t).Div(square)},
		cos:      element{c.Number(2, 1).Sub(square).Div(square)},
		speed:    pure{square.Scale(number.Half), 0},
	}
}

// exponential returns the variable t = C + k*S = %e^(k*u), for k^2 = -s.
func (c *Circle) exponential(k poly.Frac) *Variable {
	t := c.Ident()
	return &Variable{
		Circle: c, Kind: Exponential, Angle: c.U, Value: simplify.Exp(simplify.Mul(c.Expr(k), c.U)),
		sin:   element{t.Sub(t.Inv()).Div(k.Add(k))},
		cos:   element{t.Add(t.Inv()).Scale(number.Half)},
		speed: pure{k.Mul(t), 0},
	}
}

// along returns the variable in which p = a + b*C + k*S is linear, or nil if p is not of that shape.
func (c *Circle) along(p poly.Poly) *Variable {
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

// squared returns the variable whose variable is t^2, and in which t is a second partner.
func (v *Variable) squared() *Variable {
	first := v.Partners[0]
	convert := func(e element) (converted element) { // whose terms are each even or odd in t
		for m, f := range e {
			if f.IsZero() {
				continue
			}
			if f.Num().Degree(T)%2 == 1 {
				f, m = f.Div(v.Ident()), m|2
			}
			converted[m] = f.Num().Deflate(T, 2).Over(f.Den().Deflate(T, 2))
		}
		return converted
	}
	speed, _ := convert(pure{v.speed.value.Mul(v.Ident()).Scale(number.Int(2)), v.speed.mask}.element()).pure()
	return &Variable{
		Circle: v.Circle, Kind: v.Kind, Squared: true, Angle: v.Angle, Value: simplify.PowInt(v.Value, 2),
		Partners: []Partner{v.partner(first.Value, convert(element{first.Square})[0]), v.partner(v.Value, v.Ident())},
		sin:      convert(v.sin),
		cos:      convert(v.cos),
		speed:    speed,
	}
}

// Function returns the function that t is a multiple or the square of, if there is one.
func (v *Variable) Function() (trigform.Monomial, bool) {
	_, value := simplify.SplitFactors(v.Value, v.X)
	return trigform.Of(value.Base())
}

// IsHalfAngle reports whether t is tan(u/2).
func (v *Variable) IsHalfAngle() bool { return v.Angle != v.U }

// Coordinates returns the b and c of t = b*C + c*S, for a variable of the kind Sine.
func (v *Variable) Coordinates() (b, c poly.Frac) {
	t, _ := v.rational(v.Value)
	return t.Diff(cosVar), t.Diff(sinVar)
}

// Squares returns those of the sine and the cosine, for a squared variable.
func (v *Variable) Squares() (sin, cos poly.Frac) { return v.pow(v.sin, 2)[0], v.pow(v.cos, 2)[0] }

// IsSlanted reports whether t is a combination of the sine and the cosine.
func (v *Variable) IsSlanted() bool {
	_, upright := v.Function()
	return v.Kind == Sine && !upright
}

// Winds reports whether t is a circular tangent or cotangent, which passes from infinity to minus infinity.
func (v *Variable) Winds() bool {
	return v.Kind == Tangent && v.IsCircular() && !v.Squared && v.Value.Kind() == expr.Call
}
