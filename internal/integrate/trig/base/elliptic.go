package base

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate/hermite"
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

// elliptic reduces the integral once more, in z, where the polynomial part is linear. There
// 1, z and 1/(1-n*z) give F, (F-E)/m and Pi(n).
func (in integral) elliptic(r Rest) *expr.Expr {
	if in.Kind == chart.Tangent && in.IsCircular() && len(r.poles) == 0 && in.isLemniscate() {
		return in.lemniscate(r.polynomial)
	}
	a, ok := in.amplitude()
	if !ok {
		return nil
	}
	z := in.Ident()
	cubic := z.Mul(in.One().Sub(z)).Mul(in.One().Sub(a.m.Mul(z)))
	reduced := hermite.Reduce(r.Frac().Subst(t, invert(a.z, z)), cubic.Diff(t).Div(cubic).Scale(number.Frac(-1, 2)), t)
	if r, ok = NewRest(reduced.Remainder); !ok {
		return nil
	}
	m, linear := in.Expr(a.m), r.polynomial.Coeff(1).Div(a.m)
	terms := []*expr.Expr{
		simplify.Mul(in.Expr(r.polynomial.Coeff(0).Add(linear)), function.EllipticF.Of(a.phi, m)),
		simplify.Mul(in.Expr(linear.Neg()), function.EllipticE.Of(a.phi, m)),
	}
	for _, p := range r.poles {
		third := in.overRoots(p, true, func(residue, root poly.Frac) *expr.Expr {
			return simplify.Mul(in.Expr(residue.Div(root).Neg()), function.EllipticPi.Of(in.Expr(root.Inv()), a.phi, m))
		})
		if third == nil {
			return nil
		}
		terms = append(terms, third)
	}
	integrated := in.Write(reduced.Integrated(t).Subst(t, a.z).Div(a.z.Diff(t)))
	return simplify.Add(integrated, simplify.Mul(a.k, simplify.Add(terms...)))
}

func (in integral) isLemniscate() bool {
	return len(in.Branches) == 2 && !in.Squared && !in.IsHalfAngle() &&
		in.OnAxis(in.Branches[0].Base) && in.OnAxis(in.Branches[1].Base)
}

// lemniscate integrates (a+b*t)*dt/sqrt(t*(1+t^2)) for a tangent or a cotangent t. There G*dt is
// k*du/sqrt(sin(2*u)), and t*G*dt is d(2*t^2*G) - k*sqrt(sin(2*u))*du.
func (in integral) lemniscate(p poly.Uni) *expr.Expr {
	if p.Degree() > 1 {
		return nil
	}
	k := simplify.Mul(in.Rate(in.One()), simplify.Sqrt(function.Sin.Of(simplify.Mul(expr.Two, in.U))))
	phi := simplify.Sub(in.U, simplify.Scale(expr.Pi, number.Frac(1, 4)))
	return simplify.Add(
		in.Write(p.Coeff(1).Mul(in.Ident().Pow(2)).Scale(number.Int(2))),
		simplify.Mul(k, simplify.Sub(
			simplify.Mul(in.Expr(p.Coeff(0)), function.EllipticF.Of(phi, expr.Two)),
			simplify.Mul(in.Expr(p.Coeff(1)), function.EllipticE.Of(phi, expr.Two)))))
}

// amplitude returns the most natural amplitude for the branch points.
func (in integral) amplitude() (amplitude, bool) {
	var axes, others []point // the zeros of the partners, and the other branch points
	for _, b := range in.Branches {
		isAxis := slices.ContainsFunc(in.Partners, func(p chart.Partner) bool { return slices.ContainsFunc(p.Factors, b.Base.Equal) })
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
	atInfinity := !isInteger(in.AtInfinity())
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

// parameter returns the m for which 1 - m*z vanishes at p.
func (f frame) parameter(p point) poly.Frac { return f.pole.at(p).Div(f.zero.at(p).Mul(f.scale())) }

// delta returns sqrt(1 - m*z).
func (in integral) delta(z, m poly.Frac) *expr.Expr {
	return simplify.Sqrt(in.Plain().Write(in.One().Sub(m.Mul(z))))
}

// uniform returns the amplitude phi, given z and dphi/du.
func (in integral) uniform(z poly.Frac, fourth point, phi, rate *expr.Expr) amplitude {
	m := z.Subst(t, fourth[0].Neg()).Inv()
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
func (in integral) halfAngle(axes []point, fourth point) amplitude {
	radius := in.crest(axes, fourth)
	z := in.One().Sub(in.Ident().Div(radius)).Scale(number.Half)
	b, c := in.Coordinates()
	theta, rate := in.U, expr.Half
	if !in.IsCircular() { // cosh(u) is cos(%i*u), and sinh(u) is -%i*sin(%i*u)
		theta, rate, c = simplify.Mul(expr.I, theta), simplify.Mul(expr.I, rate), c.Mul(in.Frac(expr.I)).Neg()
	}
	phase := in.phase(in.Expr(b.Div(radius)), in.Expr(c.Div(radius)))
	return in.uniform(z, fourth, simplify.Mul(expr.Half, simplify.Sub(theta, phase)), rate)
}

// crest returns the root of the partner at which the amplitude is to be 0: the positive one, unless
// the integrand is known to be real only at the other.
func (in integral) crest(axes []point, fourth point) poly.Frac {
	radius := axes[0][0].Neg()
	if in.looksNegative(in.Expr(radius)) {
		radius = radius.Neg()
	}
	if ratio := in.Expr(fourth[0].Div(radius)); in.IsCircular() && ratio.IsConstant() && in.sign(ratio) < 0 &&
		in.sign(simplify.Add(ratio, expr.One)) > 0 {
		return radius.Neg()
	}
	return radius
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
	if in.looksNegative(in.Expr(axes[0][0].Neg())) {
		axes = []point{axes[1], axes[0]}
	}
	below := axes[1].frac()
	tangent := simplify.Div(in.Partners[0].Value, in.Polynomial(poly.Uni(axes[1])))
	if in.Value.Func() == in.Family.Cos {
		tangent = in.Family.Tan.Of(simplify.Scale(in.U, number.Half))
	}
	var choices []amplitude
	for i, one := range others {
		f := frame{axes[0], one, axes[1]}
		a := amplitude{z: f.frac(), m: f.parameter(others[1-i])}
		scale := algebra.Root(in.Budget(), in.Expr(a.z.Mul(below.Pow(2)).Div(in.Partners[0].Square)), 2)
		a.phi = function.Asin.Of(simplify.Mul(scale, tangent))
		if in.Value.Func() == function.Cos { // the partner is -sin(u)
			scale = simplify.Neg(scale)
		}
		// k = 2*G*sin(phi)*cos(phi)*delta/z', where a positive denominator leaves the two roots.
		positive := in.One()
		if _, known := axes[1][0].Rat(); known && in.Value.Is(expr.Real) {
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
	if i := slices.IndexFunc(points, func(p point) bool { return in.Reaches(poly.Uni(p)) }); i > 0 {
		points[0], points[i] = points[i], points[0]
	}
	f := frame{points[0], points[1], points[3]}
	a := amplitude{z: f.frac(), m: f.parameter(points[2])}
	sin := simplify.Sqrt(in.Plain().Write(a.z))
	a.phi = function.Asin.Of(sin)
	a.k = trigform.CompactProduct(in.Write(in.Number(2, 1).Div(a.z.Diff(t))), sin, in.delta(a.z, in.One()), in.delta(a.z, a.m))
	return a
}
