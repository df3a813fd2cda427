package base

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate/curve"
	"toi/internal/integrate/trig/chart"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// An amplitude is an angle phi for which z = sin(phi)^2 is a linear fraction in t that takes the four
// branch points to 0, 1, infinity and 1/m. Then G*dt = k*dphi/sqrt(1-m*z), with k piecewise constant.
type amplitude struct {
	z, m   poly.Frac
	phi, k *expr.Expr
}

// amplitude returns the most natural amplitude for the branch points.
func (in integral) amplitude() (amplitude, bool) {
	var axes, others []point // the zeros of the partners, and the other branch points
	for _, b := range in.Branches {
		isAxis := in.IsPartnerFactor(b.Base)
		roots := in.roots(b.Base.Uni(t), isAxis && in.Kind == chart.Sine)
		if roots == nil || len(roots) > 1 && !isAxis {
			return amplitude{}, false
		}
		for _, root := range roots {
			if isAxis {
				axes = append(axes, in.pointAt(root))
			} else {
				others = append(others, in.pointAt(root))
			}
		}
	}
	atInfinity := in.branchesAtInfinity()
	switch {
	case in.Squared && len(axes) == 2 && atInfinity:
		return in.wholeAngle(others[0]), true
	case in.Kind == chart.Sine && !in.Squared && len(axes) == 2 && atInfinity:
		return in.halfAngle(axes, others[0]), true
	case in.Kind == chart.Sine && !in.Squared && len(axes) == 2:
		return in.halfTangent(axes, others), true
	case atInfinity:
		others = append(others, in.infinity())
	}
	return in.anyAmplitude(append(axes, others...)), true
}

// parameter returns the m for which 1 - m*z vanishes at p, if z is 0, 1 and infinite at the others.
func parameter(zero, one, infinity, p point) poly.Frac {
	return p.Det(infinity).Mul(one.Det(zero)).Div(p.Det(zero).Mul(one.Det(infinity)))
}

// delta returns sqrt(1 - m*z).
func (in integral) delta(z, m poly.Frac) *expr.Expr {
	return simplify.Sqrt(in.Plain().Write(in.One().Sub(m.Mul(z))))
}

// uniform returns the amplitude phi, given z and dphi/du.
func (in integral) uniform(z poly.Frac, fourth point, phi, rate *expr.Expr) amplitude {
	m := z.Subst(t, fourth.Zero()).Inv()
	return amplitude{z, m, phi, trigform.CompactProduct(in.Rate(in.One()), in.delta(z, m), simplify.Inv(rate))}
}

// wholeAngle is for a squared chart that branches where the sine is 0, 1 and infinite. The amplitude
// is u, or its Gudermannian.
func (in integral) wholeAngle(fourth point) amplitude {
	sin, cos := in.Squares()
	if in.IsCircular() {
		return in.uniform(sin, fourth, in.U, expr.One)
	}
	return in.uniform(sin.Div(cos), fourth, function.Atan.Of(function.Sinh.Of(in.U)), function.Sech.Of(in.U))
}

// halfAngle is for t = r*cos(theta) with branch points at r, -r and infinity. The amplitude is theta/2.
// Either sign of r will do. With numbers, one of them may spare the piecewise constant factor.
func (in integral) halfAngle(axes []point, fourth point) amplitude {
	radius := axes[0].Zero()
	if in.looksNegative(in.Expr(radius)) {
		radius = radius.Neg()
	}
	a := in.halfAngleFrom(radius, fourth)
	if a.k.Has(in.X) && in.IsCircular() && in.Expr(a.m).IsConstant() {
		if other := in.halfAngleFrom(radius.Neg(), fourth); other.k.FreeOf(in.X) {
			return other
		}
	}
	return a
}

func (in integral) halfAngleFrom(radius poly.Frac, fourth point) amplitude {
	z := in.One().Sub(in.Ident().Div(radius)).Scale(number.Half)
	b, c := in.Coordinates()
	theta, rate := in.U, expr.Half
	if !in.IsCircular() { // cosh(u) is cos(%i*u), and sinh(u) is -%i*sin(%i*u)
		theta, rate, c = simplify.Mul(expr.I, theta), simplify.Mul(expr.I, rate), c.Mul(in.Frac(expr.I)).Neg()
	}
	phase := in.phase(in.Expr(b.Div(radius)), in.Expr(c.Div(radius)))
	return in.uniform(z, fourth, simplify.Mul(expr.Half, simplify.Sub(theta, phase)), rate)
}

// phase returns the angle with this cosine and sine.
func (in integral) phase(cos, sin *expr.Expr) *expr.Expr {
	if cos.Is(expr.Real) && sin.Is(expr.Real) {
		_, common := simplify.Fraction(cos)
		if !common.Is(expr.NonNegative) {
			common = expr.One
		}
		return function.Atan2.Of(simplify.Mul(sin, common), simplify.Mul(cos, common))
	}
	return simplify.Mul(expr.MinusOne, expr.I, function.Log.Of(algebra.Together(in.Budget(), simplify.Add(cos, simplify.Mul(expr.I, sin)))))
}

// halfTangent is for t = r*cos(theta) with branch points at r, -r and two finite ones. The sine of
// the amplitude is a multiple of tan(theta/2) = y/(r+t).
func (in integral) halfTangent(axes, others []point) amplitude {
	if in.looksNegative(in.Expr(axes[0].Zero())) {
		axes = []point{axes[1], axes[0]}
	}
	below := axes[1].Frac()
	tangent := simplify.Div(in.Partners[0].Value, in.Polynomial(axes[1].Uni()))
	if in.Value.Func() == in.Family.Cos {
		tangent = in.Family.Tan.Of(simplify.Scale(in.U, number.Half))
	}
	var choices []amplitude
	for i, one := range others {
		a := amplitude{z: curve.CrossRatio(axes[0], one, axes[1]), m: parameter(axes[0], one, axes[1], others[1-i])}
		scale := algebra.Root(in.Budget(), in.Expr(a.z.Mul(below.Pow(2)).Div(in.Partners[0].Square)), 2)
		a.phi = function.Asin.Of(simplify.Mul(scale, tangent))
		if in.Value.Func() == function.Cos { // the partner is -sin(u)
			scale = simplify.Neg(scale)
		}
		// k = 2*G*sin(phi)*cos(phi)*delta/z', where a positive denominator leaves the two roots.
		positive := in.One()
		if _, known := axes[1].C0.Rat(); known && in.Value.Is(expr.Real) {
			positive = below
		}
		root := func(m poly.Frac) *expr.Expr {
			return simplify.Sqrt(in.Plain().Write(in.One().Sub(m.Mul(a.z)).Mul(positive)))
		}
		rate := in.Rate(in.Number(2, 1).Div(a.z.Diff(t).Mul(below).Mul(positive)))
		a.k = trigform.CompactProduct(scale, rate, root(in.One()), root(a.m))
		choices = append(choices, a)
	}
	return slices.MinFunc(choices, compareAmplitudes)
}

func compareAmplitudes(a, b amplitude) int {
	const costOfI = 100
	cost := func(a amplitude) int {
		if a.phi.Has(expr.I) {
			return a.phi.Size() + costOfI
		}
		return a.phi.Size()
	}
	return cost(a) - cost(b)
}

// anyAmplitude is asin(sqrt(z)), where z vanishes at a branch point that real angles reach, if any does.
func (in integral) anyAmplitude(points []point) amplitude {
	if i := slices.IndexFunc(points, in.Reaches); i > 0 {
		points[0], points[i] = points[i], points[0]
	}
	zero, one, infinity := points[0], points[1], points[3]
	a := amplitude{z: curve.CrossRatio(zero, one, infinity), m: parameter(zero, one, infinity, points[2])}
	sin := simplify.Sqrt(in.Plain().Write(a.z))
	a.phi = function.Asin.Of(sin)
	a.k = trigform.CompactProduct(in.Write(in.Number(2, 1).Div(a.z.Diff(t))), sin, in.delta(a.z, in.One()), in.delta(a.z, a.m))
	return a
}
