package curve

import (
	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// inTermsOf returns l as c0 + c1*z, for a linear z.
func inTermsOf(l Line, z poly.Frac) (c0, c1 poly.Frac) {
	u, _ := z.Uni(T)
	return l.At(LineOf(u)), l.C1.Div(u[1])
}

// sine takes z = sin(phi)^2 to be linear, 0 at the root of a, 1 at that of b and 1/m at that of d.
func (c cubic) sine(a, b, d Line) *amplitude {
	z, m := a.Frac().Div(a.At(b)), a.At(b).Div(a.At(d))
	cos2, delta2 := b.Frac().Div(b.At(a)), d.Frac().Div(d.At(a))
	sin, cos, delta := c.SquareRoot(z), c.Sqrt(cos2), c.Sqrt(delta2)
	rate := z.Diff(T).Scale(number.Half)
	phi := c.amplitude(function.Asin.Of(sin), m, rate, sin, cos, delta)
	consider := func(other *amplitude) {
		if other.cost.Less(phi.cost) {
			phi = other
		}
	}
	// Two roots may be joined if a combination of their radicands with positive weights is 1.
	if c.hasJoinedRadicals() {
		consider(c.amplitude(function.Asin.Of(c.Sqrt(z)), m, rate, c.Sqrt(z.Mul(cos2)), delta))
		if c.Is(c.Ring.Expr(m), expr.Negative) {
			consider(c.amplitude(phi.Phi, m, rate, phi.Phi.Arg(0), c.Sqrt(cos2.Mul(delta2))))
		}
	}

	phi.Z, phi.second = z, d
	return phi
}

// hasJoinedRadicals reports whether H is written with fewer radicals than it has branch points.
func (c cubic) hasJoinedRadicals() bool { return len(c.Powers) < 3 || len(c.H().SymbolicFactors()) < 3 }

// tangent takes w = tan(phi)^2 to be linear, 0 at the root of a, -1 at that of b and 1/(m-1) at
// that of d.
func (c cubic) tangent(a, b, d Line) *amplitude {
	one, w, complement := c.Int(1), a.Frac().Div(a.At(b)).Neg(), a.At(b).Div(a.At(d))
	sec2, top := b.Frac().Div(b.At(a)), d.Frac().Div(d.At(a))
	tan, rate := c.SquareRoot(w), w.Diff(T).Scale(number.Half)
	phi := c.amplitude(function.Atan.Of(tan), one.Sub(complement), rate, tan, c.Expr(sec2), c.Sqrt(top.Div(sec2)))

	phi.Z, phi.second = w.Div(sec2), a
	return phi
}

// byHalfAngle takes w = tan(phi/2)^2 to be the multiple of the line for which the cubic is a
// multiple of Y^2 = w*(1 + (2-4*m)*w + w^2). That is real if the other two roots are not.
func (c cubic) byHalfAngle(line Line) Answer {
	one, two := c.Int(1), c.Int(2)
	q := c.w.Quo(line.Uni()).Shift(line.Zero())
	_, scale := c.Root(line.Frac(), 2)
	// w = (t-root)/k. Its sign is that of the line as written, or else that of the radicand.
	k := c.Ring.Frac(c.Radical(q[0].Div(q[2]), 2))
	orientation := line.C1.Mul(scale)
	if square, ok := c.Exact(2); ok && len(c.Powers) == 1 {
		orientation = square.Num().Lead(T).Over(square.Den().Lead(T))
	}
	if c.Sign(orientation.Mul(k)) < 0 {
		k = k.Neg()
	}
	w, m := line.Frac().Div(line.C1.Mul(k)), two.Sub(q[1].Div(q[2].Mul(k))).Scale(number.Frac(1, 4))
	y2 := c.w.Frac(T).Div(line.C1.Mul(q[0]).Mul(k))
	tan, sec2 := c.SquareRoot(w), c.Expr(one.Add(w))
	delta2 := c.Product(algebra.Smallest(c.Expr(y2.Div(w)), simplify.Div(c.Expr(y2), c.Expr(w))), simplify.PowInt(sec2, -2))
	phi := c.amplitude(simplify.Scale(function.Atan.Of(tan), number.Int(2)), m, k.Inv(), tan, sec2, simplify.Sqrt(delta2))

	// The integral of w*dw/Y is 2*Y/(1+w) + F - 2*E.
	c0, c1 := inTermsOf(c.linear, w)
	l := legendre{first: c0.Add(c1), second: c1.Mul(two).Neg()}
	terms := []*expr.Expr{c.Scaled(c1.Mul(two).Mul(k), c.Product(c.Times(y2), simplify.Inv(sec2)))}
	for _, f := range c.fractions {
		c0, c1 := inTermsOf(f.Line, w)
		terms = append(terms, c.halfAnglePole(&l, f.Residue.Div(c1), c0.Div(c1), m, w, y2))
	}
	return Answer{Rest: simplify.Add(append(terms, c.legendreIntegral(phi.Amplitude, l))...)}
}

// halfAnglePole adds to l the elliptic part of weight/(w+p), and integrates the other part. With
// a = 4*p and b = (1-p)^2,
//
//	1/(w+p) = 1/(p-1) + (2*(1+p)/(1-p) + 2*cos(phi)) / (a + b*sin(phi)^2),
//
// and v = sin(phi)/Delta = 2*w/Y makes the last part dv/(a + (b+a*m)*v^2).
func (c cubic) halfAnglePole(l *legendre, weight, p, m, w, y2 poly.Frac) *expr.Expr {
	one, two := c.Int(1), c.Int(2)
	a, b := p.Scale(number.Int(4)), one.Sub(p).Pow(2)
	if b.IsZero() {
		l.first = l.first.Add(weight.Div(two))
	} else {
		l.first = l.first.Sub(weight.Div(one.Sub(p)))
		l.third = append(l.third, characteristic{weight.Mul(two).Mul(one.Add(p)).Div(one.Sub(p)).Div(a), b.Div(a).Neg()})
	}
	ratio, principal := c.Principal()
	h2, _ := principal.Exact(2)
	arctangent := c.Arctangent(a, b.Add(a.Mul(m)).Div(h2.Mul(y2)), principal.Times(w.Mul(two)), false)
	return c.Scaled(weight.Mul(two).Div(w.Diff(T)), simplify.Mul(ratio, arctangent))
}
