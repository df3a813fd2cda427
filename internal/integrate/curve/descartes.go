package curve

import (
	"toi/internal/algebra"
	"toi/internal/approx"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/parser"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// The real factors of y^4 + p*y^2 + q*y + r are y^2 ± w*y + (p+z ∓ q/w)/2, where z = w^2 is the greatest
// root of Descartes's resolvent. The involution that exchanges the roots of each fixes g ± h. With
// u = (y-g-h)/(y-g+h), the factors are (y-g+h)^2/(4*h) times c[0] + c[1]*u^2 and c[2] + c[3]*u^2.
var (
	fixedCentre      = parser.NewFormula("q/(2*z)", "q", "z")
	fixedRadius      = parser.NewFormula("sqrt(g^2+(p+z)/2)", "p", "g", "z")
	evenCoefficients = parser.NewFormula("[2*(h+g)+w, 2*(h-g)-w, 2*(h+g)-w, 2*(h-g)+w]", "g", "h", "w")
	// If the first factor has no real root, this is atan(rate*u) without its jump.
	smoothAmplitude = parser.NewFormula("atan((2*y+w)/sqrt(2*p+w^2-2*q/w))-acot(rate)", "y", "p", "q", "w", "rate")
)

// An evenQuartic is a change of variable v = rate*(t-zero)/(t-pole) after which dt over the square root
// of a monic quartic is 2*dv/sqrt(scale*(signs[0] + signs[1]*v^2)*(signs[2] + signs[3]*k*v^2)), with 0 < k < 1.
type evenQuartic struct {
	rate, zero, pole, scale, k *expr.Expr
	signs                      [4]*expr.Expr
	amplitude                  *expr.Expr // a continuous atan(v), or nil
}

// descartes returns that change for a quartic with real numbers for coefficients.
func (in Integrand) descartes(quartic poly.Uni) (e evenQuartic, ok bool) {
	centre := quartic[3].Div(quartic[4]).Scale(number.Frac(-1, 4))
	monic := quartic.Shift(centre).Monic()
	if monic[1].IsZero() {
		return e, false
	}
	shift := monic[2].Scale(number.Frac(-2, 3))
	resolvent := poly.NewUni(monic[1].Pow(2).Neg(), poly.NewUni(monic[0], monic[2], monic[4]).Discriminant(), monic[2].Add(monic[2]), monic[4]).Shift(shift)
	z := simplify.Add(in.Ring.Expr(shift), in.cubicRoot(resolvent[1].Scale(number.Frac(-1, 3)), resolvent[0].Scale(number.Frac(-1, 2))))
	p, q := in.Ring.Expr(monic[2]), in.Ring.Expr(monic[1])
	g := fixedCentre.Of(q, z)
	h := fixedRadius.Of(p, g, z)
	middle := simplify.Add(in.Ring.Expr(centre), g)
	e.zero, e.pole = simplify.Add(middle, h), simplify.Sub(middle, h)

	for _, w := range []*expr.Expr{simplify.Sqrt(z), simplify.Neg(simplify.Sqrt(z))} { // -w exchanges the factors
		var c [4]*expr.Expr
		for i, coefficient := range evenCoefficients.Of(g, h, w).Args() {
			sign, known := approx.Sign(coefficient)
			if !known {
				return e, false
			}
			e.signs[i], c[i] = expr.Int(sign), simplify.Mul(expr.Int(sign), coefficient)
		}
		e.rate, e.scale = simplify.Sqrt(simplify.Div(c[1], c[0])), simplify.Mul(c[1], c[2])
		e.k = simplify.Div(simplify.Mul(c[0], c[3]), e.scale)
		if sign, _ := approx.Sign(simplify.Sub(e.k, expr.One)); sign < 0 {
			if e.signs[0].Equal(e.signs[1]) {
				e.amplitude = smoothAmplitude.Of(simplify.Sub(in.At, in.Ring.Expr(centre)), p, q, w, e.rate)
			}
			return e, true
		}
	}
	return e, false
}

// byQuarticRoots integrates R*H, where H is 1/sqrt of a quartic with real numbers for coefficients, by the
// change of variable that makes it even. Symbols stand for the radicals until the end. It returns nil for any other H.
func byQuarticRoots(in Integrand) *expr.Expr {
	if in.Order() != 2 || in.BranchPoints() != 4 {
		return nil
	}
	quartic := in.Radicand().Uni(T)
	for _, c := range quartic {
		if e := in.Ring.Expr(c); !e.IsConstant() || e.Has(expr.I) {
			return nil
		}
	}
	e, ok := in.descartes(quartic)
	if !ok {
		return nil
	}
	avoid := append(in.Ring.Kernels(), in.X, in.At)
	fresh := func(traits expr.Traits) *expr.Expr {
		avoid = append(avoid, expr.Fresh(traits, avoid...))
		return avoid[len(avoid)-1]
	}
	v, k, rate, zero, pole := fresh(expr.Real), fresh(expr.Positive), fresh(expr.Positive), fresh(expr.Real), fresh(expr.Real)
	sign := expr.Int(in.Sign(quartic[4]))
	even := simplify.Mul(sign,
		simplify.Add(e.signs[0], simplify.Mul(e.signs[1], v, v)),
		simplify.Add(e.signs[2], simplify.Mul(e.signs[3], k, v, v)))
	t := simplify.Div(simplify.Sub(simplify.Mul(zero, rate), simplify.Mul(pole, v)), simplify.Sub(rate, v))
	rational := algebra.Together(in.C.Budget, simplify.Subst(in.Ring.Expr(in.R), in.Ring.Kernel(T), t))

	known := in.C.Facts
	in.C.Facts, _ = known.With(function.Less.Of(k, expr.One))
	integral := in.C.Integrate(simplify.Div(rational, simplify.Sqrt(even)), v)
	if in.C.Facts = known; integral == nil {
		return nil
	}
	if e.amplitude != nil {
		integral = simplify.Subst(integral, function.Atan.Of(v), e.amplitude)
	}
	integral = simplify.SubstAll(integral, []*expr.Expr{k, rate, zero, pole, v}, []*expr.Expr{
		e.k, e.rate, e.zero, e.pole, simplify.Mul(e.rate, simplify.Div(simplify.Sub(in.At, e.zero), simplify.Sub(in.At, e.pole))),
	})
	scale := simplify.Mul(sign, in.Ring.Expr(quartic[4]), e.scale)
	ratio := in.Ratio(in.H(), simplify.Sqrt(in.Expr(quartic.Frac(T))))
	return simplify.Mul(expr.Two, ratio, simplify.Pow(scale, expr.MinusHalf), integral)
}
