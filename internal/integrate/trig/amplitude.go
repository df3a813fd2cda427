package trig

import (
	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate/curve"
	"toi/internal/integrate/trig/circle"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
	"toi/internal/table"
)

// On the circle an amplitude can often be the angle itself, or half of it. That is shorter than the
// inverse sine that serves any curve, and it does not turn back.

// Legendre's integrals of a sine, for which the amplitude is half the angle.
var (
	sineRoot           = &table.Citation{Table: "base-trig", ID: "trig.sin-root"}
	sineReciprocalRoot = &table.Citation{Table: "base-trig", ID: "trig.sin-reciprocal-root"}
)

// byAngle is the finisher for the amplitudes of the circle. It returns nil if none fits.
func (in part) byAngle(reduction curve.Reduction) (integral *expr.Expr, left curve.Fractions) {
	var others []curve.Line // the branch points at which no partner vanishes
	for _, p := range in.g.Powers {
		if !in.IsPartnerFactor(p.Base) {
			if p.Degree() > 1 {
				return nil, left
			}
			others = append(others, curve.LineOf(p.Base.Uni(circle.T)))
		}
	}
	if !in.g.IsElliptic() || in.g.BranchPoints() != len(others)+2 {
		return nil, left
	}
	var a curve.Amplitude
	switch {
	case in.Squared && len(others) == 1:
		a = in.wholeAngle(others[0])
	case in.Squared:
		return nil, left
	case in.Kind == circle.Sine && len(others) == 1:
		a = in.halfAngle(others[0])
	case in.Kind == circle.Sine:
		a = in.halfTangent(others)
	case in.Winds() && !in.IsHalfAngle() && len(others) == 1 && others[0].C0.IsZero():
		return in.lemniscate(reduction), curve.Fractions{Poles: reduction.Remainder.Poles}
	default:
		return nil, left
	}
	answer, ok := in.g.Legendre(a, reduction.Remainder.Frac(circle.T))
	if !ok {
		return nil, left
	}
	return in.g.WithAnswers(reduction, answer), left
}

// radius returns the r of t = r*cos(theta).
func (in part) radius() poly.Frac {
	square, _ := in.Partners[0].Square.Uni(circle.T)
	radius := in.Frac(in.g.Radical(square[0].Div(square[2]).Neg(), 2))
	if algebra.LooksNegative(in.Facts, in.Expr(radius)) {
		return radius.Neg()
	}
	return radius
}

// uniform returns the amplitude phi, given sin(phi)^2 and dphi/du.
func (in part) uniform(z poly.Frac, fourth curve.Line, phi, rate *expr.Expr) curve.Amplitude {
	m := z.Subst(circle.T, fourth.Zero()).Inv()
	delta := in.g.Sqrt(in.One().Sub(m.Mul(z)))
	return curve.Amplitude{Phi: phi, Z: z, M: m, Ratio: in.Mul(in.Rate(in.g, in.One()), delta, simplify.Inv(rate))}
}

// wholeAngle is for a squared variable that branches where the sine is 0, 1 and infinite. The
// amplitude is u, or its Gudermannian.
func (in part) wholeAngle(fourth curve.Line) curve.Amplitude {
	sin, cos := in.Squares()
	if in.IsCircular() {
		return in.uniform(sin, fourth, in.U, expr.One)
	}
	return in.uniform(sin.Div(cos), fourth, function.Atan.Of(function.Sinh.Of(in.U)), function.Sech.Of(in.U))
}

// halfAngle is for t = r*cos(theta) with branch points at r, -r and infinity. The amplitude is theta/2.
// Either sign of r will do. With numbers, one of them may spare the piecewise constant factor.
func (in part) halfAngle(fourth curve.Line) curve.Amplitude {
	radius := in.radius()
	a := in.halfAngleFrom(radius, fourth)
	if a.Ratio.Has(in.X) && in.IsCircular() && in.Expr(a.M).IsConstant() {
		if other := in.halfAngleFrom(radius.Neg(), fourth); other.Ratio.FreeOf(in.X) {
			return other
		}
	}
	return a
}

func (in part) halfAngleFrom(radius poly.Frac, fourth curve.Line) curve.Amplitude {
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
func (in part) phase(cos, sin *expr.Expr) *expr.Expr {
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
func (in part) halfTangent(others []curve.Line) curve.Amplitude {
	radius := in.radius()
	zero, infinity := curve.Line{C0: radius.Neg(), C1: in.One()}, curve.Line{C0: radius, C1: in.One()}
	below, tangent := infinity.Frac(), simplify.Div(in.Partners[0].Value, in.Polynomial(infinity.Uni()))
	if in.Value.Func() == in.Circle.Family.Cos {
		tangent = in.Circle.Family.Tan.Of(simplify.Scale(in.U, number.Half))
	}
	var a curve.Amplitude
	var scale *expr.Expr
	for i, one := range others {
		z := curve.CrossRatio(zero, one, infinity)
		k := in.g.Radical(z.Mul(below.Pow(2)).Div(in.Partners[0].Square), 2)
		if phi := function.Asin.Of(simplify.Mul(k, tangent)); algebra.Smallest(a.Phi, phi) == phi {
			a, scale = curve.Amplitude{Phi: phi, Z: z, M: z.Subst(circle.T, others[1-i].Zero()).Inv()}, k
		}
	}
	if in.Value.Func() == function.Cos { // the partner is -sin(u)
		scale = simplify.Neg(scale)
	}
	// The ratio is 2*H*sin(phi)*cos(phi)*Delta/z', where a positive denominator leaves the two roots.
	positive := in.One()
	if _, known := radius.Rat(); known && in.Value.Is(expr.Real) {
		positive = below
	}
	root := func(m poly.Frac) *expr.Expr { return in.g.Sqrt(in.One().Sub(m.Mul(a.Z)).Mul(positive)) }
	rate := in.Rate(in.g, in.Number(2, 1).Div(a.Z.Diff(circle.T).Mul(below).Mul(positive)))
	a.Ratio = in.Mul(scale, rate, root(in.One()), root(a.M))
	return a
}

// lemniscate integrates (a+b*t)*dt/sqrt(t*(1+t^2)) for a tangent or a cotangent t. There H*dt is
// k*du/sqrt(sin(2*u)), and t*H*dt is d(2*t^2*H) - k*sqrt(sin(2*u))*du.
func (in part) lemniscate(reduction curve.Reduction) *expr.Expr {
	double := simplify.Mul(expr.Two, in.U)
	linear := curve.LineOf(reduction.Remainder.Polynomial)
	k := simplify.Mul(expr.Half, in.Rate(in.g, in.One()), simplify.Sqrt(function.Sin.Of(double)))
	integral := func(weight poly.Frac, entry *table.Citation) *expr.Expr {
		return simplify.Mul(in.Expr(weight), entry.Of(in.g.C, in.Kernel(circle.T), double, expr.Zero, expr.One))
	}
	rest := simplify.Mul(k, simplify.Sub(integral(linear.C0, sineReciprocalRoot), integral(linear.C1, sineRoot)))
	algebraic := linear.C1.Add(linear.C1).Mul(in.Ident().Pow(2))
	return in.g.WithAnswers(reduction, curve.Answer{Algebraic: algebraic, Rest: rest})
}
