package rectify

import (
	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate/curve"
	"toi/internal/integrate/trig/circle"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// sine integrates r(t)*du for t = b*C + c*S, continuously wherever r is. It leaves the poles that
// would bring in %i, but for a pair of complex numbers. An even pair is left to the tangent.
func (in integral) sine(r curve.Fractions) (integral *expr.Expr, left curve.Fractions) {
	k := in.Rate(in.g, in.One())
	terms := []*expr.Expr{simplify.Mul(k, in.Expr(r.Polynomial.Coeff(0)), in.Turn())}
	for _, p := range r.Poles {
		q := p.Base
		switch fractions, ok := in.g.Fractions(p.Over[0], q); {
		case ok && !in.g.BringI(fractions, q):
			for _, f := range fractions {
				terms = append(terms, simplify.Mul(k, in.sinePole(f.Residue.Div(f.Line.C1), f.Line.Zero())))
			}
		case q.Degree() == 2 && !q[1].IsZero() && in.IsCircular() && in.Expr(q.Discriminant()).IsConstant():
			terms = append(terms, in.g.Classical(curve.Reduction{Remainder: curve.Fractions{Poles: []curve.Pole{p}}}))
		default:
			left.Poles = append(left.Poles, p)
		}
	}
	return simplify.Add(terms...), left
}

// sinePole returns the integral of c*du/(t-root). With y = dt/du and y^2 = q(t), that is
//
//	-c*atanh(sqrt(q(root))*y/l)/sqrt(q(root)),    where l = q(0) + q'(root)*t/2,
//
// which is continuous if the pole is real. Other forms serve where it may not be.
func (in integral) sinePole(c, root poly.Frac) *expr.Expr {
	y := in.Partners[0].Value
	q, _ := in.Partners[0].Square.Uni(t)
	value, polar := q.Eval(root), poly.NewUni(q[0], q[2].Mul(root)).Frac(t)
	switch {
	case in.IsCircular() && !root.IsZero() && in.sign(in.Expr(value)) <= 0:
		return in.offCircle(c, root, value.Neg())
	case in.Value.Func() == function.Cosh && !root.IsZero():
		half := function.Tanh.Of(simplify.Scale(in.U, number.Half))
		return in.arc(c.Add(c), value, simplify.Div(half, in.Expr(in.One().Sub(root))))
	case !in.IsCircular() && !in.looksNegative(in.Expr(q[0])):
		return in.arc(c.Neg(), value, simplify.Div(in.write(polar.Div(value)), y))
	}
	return in.arc(c.Neg(), value, simplify.Mul(y, in.write(polar.Inv())))
}

// overPartner is Arctangent for v = l/y, where y is the partner of a sine t, l is linear in t, and all
// is numeric. It serves a pair of complex poles, for which 1+k*v^2 keeps its sign.
//
// For k > 0 the integral is an argument of z = sqrt(k)*l + %i*y, which winds with that of t + %i*y. The
// product w = z*(t - %i*y) is never negative, so its argument is 2*atan(Im(w)/(abs(w) + Re(w))).
func (f Family) overPartner(k poly.Frac, v *expr.Expr) *expr.Expr {
	if !f.IsCircular() || !f.Rational || f.Kind != circle.Sine || f.Squared || !f.Expr(k).IsConstant() {
		return nil
	}
	y := f.Partners[0]
	fraction, ok := f.InT(simplify.Mul(v, y.Value))
	l, isPolynomial := fraction.Uni(t)
	if !ok || !isPolynomial || l.Degree() > 1 {
		return nil
	}
	sign := f.sign(f.Expr(k))
	root := algebra.Root(f.Budget(), f.Expr(k.Mul(f.Number(sign, 1))), 2)
	along := simplify.Mul(root, f.Polynomial(l))
	if sign < 0 {
		return simplify.Div(function.Atanh.Of(simplify.Div(y.Value, along)), root)
	}
	if f.sign(f.Expr(l.Lead())) < 0 {
		root, along = simplify.Neg(root), simplify.Neg(along)
	}
	square, _ := y.Square.Uni(t)
	re := simplify.Add(simplify.Mul(along, f.Value), simplify.PowInt(y.Value, 2))
	im := simplify.Mul(y.Value, simplify.Sub(f.Value, along))
	modulus := simplify.Sqrt(f.Polynomial(l.Pow(2).Scale(k).Add(square).Scale(square[0])))
	angle := simplify.Mul(expr.Two, function.Atan.Of(simplify.Div(im, simplify.Add(modulus, re))))
	return simplify.Div(simplify.Sub(f.Turn(), angle), root)
}

// offCircle is sinePole for a pole that may be off the angle.
func (in integral) offCircle(c, root, square poly.Frac) *expr.Expr {
	scale, _ := root.Num().Primitive()
	b := root.Den().Frac().Scale(scale.Den())
	if in.looksNegative(in.Expr(root.Neg().Mul(b))) {
		b = b.Neg()
	}
	w := winding{
		offset: in.Expr(root.Neg().Mul(b)), wave: simplify.Mul(in.Expr(b), in.Value),
		slope: simplify.Mul(in.Expr(b), in.Partners[0].Value), turn: in.Turn(), square: square.Mul(b.Pow(2)),
	}
	return simplify.Mul(in.Expr(c.Mul(b)), in.unwind(w))
}

// A winding is the integral of du/(offset + wave), where the wave is b*cos(u) + c*sin(u).
type winding struct {
	offset, wave *expr.Expr
	slope        *expr.Expr // the derivative of the wave
	turn         *expr.Expr // u, up to a constant
	square       poly.Frac  // offset^2 - b^2 - c^2
}

// unwind returns (u + 2*atan(slope/(offset+r+wave)))/r, where r is the root of the square for which
// r/offset has no negative real part. Then offset+r outweighs the wave, so nothing jumps.
func (in integral) unwind(w winding) *expr.Expr {
	a := w.offset
	sign, root := function.Signum.Of(a), in.Facts.Refine(simplify.Sqrt(in.Expr(w.square)))
	if known := in.sign(a); known != 0 || a.IsZero() {
		sign = expr.Int(known | 1)
	} else if !a.Is(expr.Real) {
		amplitude := in.Expr(in.Frac(a).Pow(2).Sub(w.square))
		sign, root = expr.One, simplify.Mul(a, simplify.Sqrt(simplify.Sub(expr.One, simplify.Div(amplitude, simplify.PowInt(a, 2)))))
	}
	angle := function.Atan.Of(simplify.Div(w.slope, simplify.Add(a, simplify.Mul(sign, root), w.wave)))
	return simplify.Mul(sign, simplify.Inv(root), simplify.Add(w.turn, simplify.Mul(expr.Two, angle)))
}
