package base

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// sine integrates r(t)*du for t = b*C + c*S, continuously wherever r is.
func (in integral) sine(r Rest) (*expr.Expr, Rest) {
	if r.polynomial.Degree() > 0 {
		return expr.Zero, r
	}
	terms, left := r.eachPole(func(p pole) *expr.Expr {
		if found := in.overRoots(p, false, in.sinePole); found != nil {
			return found
		}
		return in.complexPair(p)
	})
	terms = append(terms, simplify.Mul(in.Expr(r.polynomial.Coeff(0)), in.Turn()))
	k := in.constant(in.Rate(in.One()))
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
		return in.offCircle(c, root, value.Neg())
	case in.Value.Func() == function.Cosh && !root.IsZero():
		half := function.Tanh.Of(simplify.Scale(in.U, number.Half))
		return in.arc(c.Add(c), value, simplify.Div(half, in.Expr(in.One().Sub(root))))
	case !in.IsCircular() && !in.looksNegative(in.Expr(q[0])):
		return in.arc(c.Neg(), value, simplify.Div(in.Plain().Write(polar.Div(value)), y))
	}
	return in.arc(c.Neg(), value, simplify.Mul(y, in.Plain().Write(polar.Inv())))
}

// complexPair returns the integral of f*du for a quadratic q below, with numeric coefficients and
// complex roots, or nil. An even q is left to the chart of the tangent.
//
// Of the squares m*q - y^2 = k*l^2, the one with k > 0 gives the argument of z = sqrt(k)*l + %i*y, which
// winds with that of t + %i*y. The product w = z*(t - %i*y) is never negative, so its argument is
// 2*atan(Im(w)/(abs(w) + Re(w))).
func (in integral) complexPair(f pole) *expr.Expr {
	q, y := f.base, in.Partners[0].Value
	p, _ := in.Partners[0].Square.Uni(t)
	if !in.IsCircular() || q.Degree() != 2 || q[1].IsZero() || !isRational(q) || !isRational(p) || in.sign(in.Expr(q.Discriminant())) >= 0 {
		return nil
	}
	return method.Sum(in.squaresInPencil(f, p), func(s square) *expr.Expr {
		weight, l := s.weight.Rationalize(), in.Polynomial(s.l)
		if in.sign(in.Expr(s.k)) < 0 {
			return in.arc(weight, s.k.Neg(), simplify.Div(y, simplify.Mul(in.Expr(s.k.Neg()), l)))
		}
		root := algebra.Root(in.Budget(), in.Expr(s.k), 2)
		along := simplify.Mul(root, l)
		re := simplify.Add(simplify.Mul(along, in.Value), simplify.PowInt(y, 2))
		im := simplify.Mul(y, simplify.Sub(in.Value, along))
		modulus := simplify.Sqrt(simplify.Mul(in.Expr(s.m.Mul(p[0])), in.Polynomial(q)))
		angle := simplify.Mul(expr.Two, function.Atan.Of(simplify.Div(im, simplify.Add(modulus, re))))
		return simplify.Mul(in.Expr(weight), simplify.Inv(root), simplify.Sub(in.Turn(), angle))
	})
}

func isRational(p poly.Uni) bool {
	return !slices.ContainsFunc(p, func(c poly.Frac) bool { _, ok := c.Rat(); return !ok })
}

// offCircle is sinePole for a pole that may be off the circle.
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
	sign, root := function.Signum.Of(a), in.c.Facts.Refine(simplify.Sqrt(in.Expr(w.square)))
	if known := in.sign(a); known != 0 || a.IsZero() {
		sign = expr.Int(known | 1)
	} else if !a.Is(expr.Real) {
		amplitude := in.Expr(in.Frac(a).Pow(2).Sub(w.square))
		sign, root = expr.One, simplify.Mul(a, simplify.Sqrt(simplify.Sub(expr.One, simplify.Div(amplitude, simplify.PowInt(a, 2)))))
	}
	angle := function.Atan.Of(simplify.Div(w.slope, simplify.Add(a, simplify.Mul(sign, root), w.wave)))
	return simplify.Mul(sign, simplify.Inv(root), simplify.Add(w.turn, simplify.Mul(expr.Two, angle)))
}
