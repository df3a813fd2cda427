// Package rectify integrates rational functions of a sine and a cosine without the jumps that a
// change of variable brings, in the manner of Jeffrey and Rich.
//
// An inverse tangent of a tangent, or of a quotient by a sine, jumps where its argument passes through
// infinity. It equals the angle plus an inverse tangent whose argument stays finite, up to those jumps.
package rectify

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/function"
	"toi/internal/integrate/curve"
	"toi/internal/integrate/trig/circle"
	"toi/internal/method"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

const t = circle.T

// A Family is a variable that writes inverse tangents without jumps.
type Family struct {
	*circle.Variable
	Facts    *facts.Set
	Rational bool // whether the integrand is a rational function of the sine and the cosine
}

// An integral is that of a rational function of t times the H of g.
type integral struct {
	Family
	g curve.Integrand
}

// Fits reports whether g*dt is a rational function of t times dt or, for a sine t, times du.
func (f Family) Fits(g curve.Integrand) bool {
	if len(g.Powers) == 0 {
		return true
	}
	return f.Kind == circle.Sine && !f.Squared && g.Order() == 2 && g.BranchPoints() == 2 &&
		!slices.ContainsFunc(g.Powers, func(p curve.Power) bool { return !f.IsPartnerFactor(p.Base) })
}

// Remainder integrates what it can of r*H, for a g that fits and simple poles in r, and returns the rest.
func (f Family) Remainder(g curve.Integrand, r curve.Fractions) (*expr.Expr, curve.Fractions) {
	if len(g.Powers) > 0 {
		return integral{f, g}.sine(r)
	}
	if found := (integral{f, g}).logarithms(slices.Clone(r.Poles)); found != nil {
		return found, curve.Fractions{}
	}
	return expr.Zero, r
}

// sign returns the sign of e where the facts or its value decide it, and otherwise 0.
func (f Family) sign(e *expr.Expr) int {
	if e.IsZero() {
		return 0
	}
	sign, _ := algebra.Sign(f.Facts, e)
	return sign
}

func (f Family) looksNegative(e *expr.Expr) bool { return algebra.LooksNegative(f.Facts, e) }

// arc returns the integral of c*dv/(1-k*v^2).
func (in integral) arc(c, k poly.Frac, v *expr.Expr) *expr.Expr {
	return in.g.Scaled(c, in.g.Arctangent(in.One(), k.Neg(), v, false))
}

// write returns r as an expression in x.
func (in integral) write(r poly.Frac) *expr.Expr { return in.g.Product(in.g.Expr(r)) }

// Arctangent implements [curve.Family].
func (f Family) Arctangent(k poly.Frac, v *expr.Expr) *expr.Expr {
	m, ok := trigform.Of(v)
	switch {
	case v.Func() == function.Cosh && k.Neg().IsOne():
		return function.Acoth.Of(v)
	case !ok || m.Sin+m.Cos != 0:
		if integral := f.overPartner(k, v); integral != nil {
			return integral
		}
		return f.plain(k, v)
	case m.Sin < 0: // atan(z) and -atan(1/z) have one derivative
		return method.Times(f.Expr(k.Inv().Neg()), f.ofTangent(k.Inv(), m.Arg))
	}
	return f.ofTangent(k, m.Arg)
}

// plain is Arctangent in the usual form, but with no turn to 1/v, which would jump where v passes
// through 0. It leaves an irrational integrand to package curve.
func (f Family) plain(k poly.Frac, v *expr.Expr) *expr.Expr {
	if !f.Rational {
		return nil
	}
	square, arc := f.Expr(k), function.Atan
	if f.looksNegative(square) {
		square, arc = simplify.Neg(square), function.Atanh
	}
	root := trigform.Root(f.Budget(), nil, square, 2)
	return simplify.Div(arc.Of(simplify.Mul(root, v)), root)
}

// turn returns the circle's angle, or half of it, without its constant term.
func (f Family) turn(angle *expr.Expr) *expr.Expr {
	if angle.Equal(f.U) {
		return f.Turn()
	}
	return simplify.Scale(f.Turn(), number.Half)
}

// ofTangent is Arctangent for v = tan(u). For Re(r) >= 0,
//
//	atan(r*tan(u)) = u + atan(sin(u)*cos(u)/(sin(u)^2 + 1/(r-1)))    up to multiples of %pi.
func (f Family) ofTangent(k poly.Frac, u *expr.Expr) *expr.Expr {
	switch {
	case k.Equal(f.Number(f.Family.Sign, 1)):
		return f.turn(u)
	case !f.IsCircular() || !f.Rational:
		return f.plain(k, f.Family.Tan.Of(u))
	}
	sin, cos := function.Sin.Of(u), function.Cos.Of(u)
	if square := f.Expr(k.Neg()); f.sign(square) > 0 {
		root := trigform.Root(f.Budget(), nil, square, 2)
		below := simplify.Sub(expr.One, simplify.Mul(f.Expr(k.Add(f.One())), simplify.PowInt(sin, 2)))
		double := function.Sin.Of(simplify.Mul(expr.Two, u))
		return simplify.Div(function.Atanh.Of(simplify.Div(simplify.Mul(root, double), below)), simplify.Mul(expr.Two, root))
	}
	root := f.Facts.Refine(simplify.Sqrt(f.Expr(k)))
	offset := simplify.Inv(simplify.Sub(root, expr.One))
	scale := expr.One
	if offset.IsConstant() {
		offset, scale = simplify.Fraction(algebra.Together(f.Budget(), offset))
	}
	below := simplify.Add(simplify.Mul(scale, simplify.PowInt(sin, 2)), offset)
	return simplify.Div(simplify.Add(f.turn(u), function.Atan.Of(simplify.Div(simplify.Mul(scale, sin, cos), below))), root)
}
