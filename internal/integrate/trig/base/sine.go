package base

import (
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// sine integrates r(t)*du for t = b*C + c*S, continuously wherever r is.
func (in integral) sine(r Rest) (*expr.Expr, Rest) {
	if r.polynomial.Degree() > 0 {
		return expr.Zero, r
	}
	terms := []*expr.Expr{simplify.Mul(in.Expr(r.polynomial.Coeff(0)), in.Turn())}
	var left Rest
	for _, p := range r.poles {
		if found := in.overRoots(p, false, in.sinePole); found != nil {
			terms = append(terms, found)
		} else {
			left.poles = append(left.poles, p)
		}
	}
	k := in.Rate(in.One())
	if k.Has(in.X) {
		return simplify.Mul(k, simplify.Add(terms...)), left
	}
	for i, term := range terms {
		terms[i] = simplify.Mul(k, term)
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
		return in.winding(c, root, value.Neg())
	case in.Value.Func() == function.Cosh && !root.IsZero():
		half := function.Tanh.Of(simplify.Scale(in.U, number.Half))
		return in.arc(c.Add(c), value, simplify.Div(half, in.Expr(in.One().Sub(root))))
	case !in.IsCircular() && !in.looksNegative(in.Expr(q[0])):
		return in.arc(c.Neg(), value, simplify.Div(in.Plain().Write(polar.Div(value)), y))
	}
	return in.arc(c.Neg(), value, simplify.Mul(y, in.Plain().Write(polar.Inv())))
}

// winding is sinePole for a circle that the pole need not lie on. With r^2 = a^2 - b^2*q(0), where r
// has the sign of a, the integral of du/(a+b*t) is (u + 2*atan(b*y/(a+r+b*t)))/r.
func (in integral) winding(c, root, square poly.Frac) *expr.Expr {
	scale, _ := root.Num().Primitive()
	b := root.Den().Frac().Scale(scale.Den())
	if in.looksNegative(in.Expr(root.Neg().Mul(b))) {
		b = b.Neg()
	}
	a, square := in.Expr(root.Neg().Mul(b)), square.Mul(b.Pow(2))
	r, reciprocal := in.signedRoot(square, a)
	below := simplify.Add(a, r, simplify.Mul(in.Expr(b), in.Value))
	angle := function.Atan.Of(simplify.Div(simplify.Mul(in.Expr(b), in.Partners[0].Value), below))
	return simplify.Mul(in.Expr(c.Mul(b)), reciprocal, simplify.Add(in.Turn(), simplify.Mul(expr.Two, angle)))
}

// signedRoot returns the square root r for which r/a has no negative real part, and 1/r.
func (in integral) signedRoot(square poly.Frac, a *expr.Expr) (r, reciprocal *expr.Expr) {
	if !a.Is(expr.Real) {
		r = simplify.Mul(a, simplify.Sqrt(simplify.Add(expr.One, simplify.Div(in.Expr(square.Sub(in.Frac(a).Pow(2))), simplify.PowInt(a, 2)))))
		return r, simplify.Inv(r)
	}
	sign, root := function.Signum.Of(a), in.c.Facts.Refine(simplify.Sqrt(in.Expr(square)))
	if known := in.sign(a); known != 0 {
		sign = expr.Int(known)
	}
	return simplify.Mul(sign, root), simplify.Div(sign, root)
}
