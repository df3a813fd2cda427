package base

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// sign returns the sign of e where the facts or its value decide it, and otherwise 0.
func (in integral) sign(e *expr.Expr) int {
	if e.IsZero() {
		return 0
	}
	sign, _ := algebra.Sign(in.c.Facts, e)
	return sign
}

func (in integral) looksNegative(e *expr.Expr) bool { return algebra.LooksNegative(in.c.Facts, e) }

// arc returns c*atanh(sqrt(k)*v)/sqrt(k), the integral of c*dv/(1-k*v^2), in a real form.
func (in integral) arc(c, k poly.Frac, v *expr.Expr) *expr.Expr {
	if c.IsZero() {
		return expr.Zero
	}
	constant, v := simplify.SplitFactors(v, in.X)
	s := in.Frac(constant)
	c, k = c.Mul(s), k.Mul(s.Pow(2))
	if m, ok := trigform.Of(v); ok && m.Sin+m.Cos == 0 {
		if m.Sin < 0 { // atanh(z) and atanh(1/z) have one derivative
			c, k, v = c.Div(k), k.Inv(), m.Family.Tan.Of(m.Arg)
		}
		if k.Equal(in.Number(-m.Family.Sign, 1)) {
			return simplify.Mul(in.Expr(c), in.turn(m.Arg))
		}
		if in.IsCircular() && in.IsRational() {
			return simplify.Mul(in.Expr(c), in.arcOfTangent(k, m.Arg))
		}
	}
	square, fn := in.Expr(k), function.Atanh
	if in.looksNegative(square) {
		square, fn = simplify.Neg(square), function.Atan
	} else if v.Func() == function.Cosh && k.IsOne() {
		fn = function.Acoth
	}
	root := trigform.Root(in.Budget(), nil, square, 2)
	value := fn.Of(simplify.Mul(root, v))
	if sine := in.sineOf(k, v); sine != nil && fn == function.Atan {
		value = function.Asin.Of(simplify.Mul(root, sine))
	} else if sine != nil {
		value = function.Asinh.Of(simplify.Mul(root, sine))
	}
	return simplify.Mul(value, algebra.Smallest(simplify.Div(in.Expr(c), root), simplify.Mul(in.Expr(c.Div(in.Frac(square))), root)))
}

// sineOf returns s if v is s/sqrt(1+k*s^2), and otherwise nil.
func (in integral) sineOf(k poly.Frac, v *expr.Expr) *expr.Expr {
	i := slices.IndexFunc(v.Factors(), func(f *expr.Expr) bool { return f.Exponent().IsRat(-1, 2) })
	if i < 0 {
		return nil
	}
	root := v.Factors()[i]
	s := simplify.Div(v, root)
	radicand, ok := in.InT(root.Base())
	square, rational := in.InT(simplify.PowInt(s, 2))
	if !ok || !rational {
		return nil
	}
	c, isNumber := radicand.Sub(k.Mul(square)).Rat()
	if !isNumber || c.Sign() <= 0 {
		return nil
	}
	return simplify.Div(s, simplify.Sqrt(expr.Rat(c)))
}

// turn returns the circle's angle, or half of it, without its constant term.
func (in integral) turn(angle *expr.Expr) *expr.Expr {
	if angle.Equal(in.U) {
		return in.Turn()
	}
	return simplify.Scale(in.Turn(), number.Half)
}

// arcOfTangent is arc for v = tan(u), without the jumps at the poles of the tangent. For Re(r) >= 0,
//
//	atan(r*tan(u)) = u + atan(sin(u)*cos(u)/(sin(u)^2 + 1/(r-1)))    up to multiples of %pi.
func (in integral) arcOfTangent(k poly.Frac, u *expr.Expr) *expr.Expr {
	sin, cos := function.Sin.Of(u), function.Cos.Of(u)
	if square := in.Expr(k); in.sign(square) > 0 {
		root := trigform.Root(in.Budget(), nil, square, 2)
		below := simplify.Add(expr.One, simplify.Mul(in.Expr(k.Sub(in.One())), simplify.PowInt(sin, 2)))
		double := function.Sin.Of(simplify.Mul(expr.Two, u))
		return simplify.Div(function.Atanh.Of(simplify.Div(simplify.Mul(root, double), below)), simplify.Mul(expr.Two, root))
	}
	root := in.c.Facts.Refine(simplify.Sqrt(in.Expr(k.Neg())))
	offset := simplify.Inv(simplify.Sub(root, expr.One))
	scale := expr.One
	if offset.IsConstant() {
		offset, scale = simplify.Fraction(algebra.Together(in.Budget(), offset))
	}
	below := simplify.Add(simplify.Mul(scale, simplify.PowInt(sin, 2)), offset)
	return simplify.Div(simplify.Add(in.turn(u), function.Atan.Of(simplify.Div(simplify.Mul(scale, sin, cos), below))), root)
}
