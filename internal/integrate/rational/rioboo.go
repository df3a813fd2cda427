package rational

import (
	"slices"

	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/poly"
)

// A root is re + %i*im. If im is not nil, it also stands for its conjugate re - %i*im.
type root struct{ re, im *expr.Expr }

// pairedRoots returns the roots of the square-free q in radicals, or nil. Those of a real polynomial
// are paired if their parts are found in real radicals, or if it is a quadratic whose discriminant
// looks negative.
func (s solver) pairedRoots(q poly.Uni) []root {
	isReal := s.Expr(q.Frac(v)).FreeOf(expr.I)
	if q.Degree() == 2 && isReal {
		if square := s.Expr(q.Monic().Discriminant().Scale(number.Frac(-1, 4))); s.sign(square) > 0 {
			return []root{{s.Expr(q[1].Div(q[2]).Scale(number.Frac(-1, 2))), s.root(square, 2)}}
		}
	}
	var paired, unpaired []root
	count := 0
	for _, z := range s.roots(q.Frac(v).Num()) {
		if unpaired = append(unpaired, root{re: z}); !isReal || !z.IsConstant() {
			continue
		}
		if decide.Real(s.Budget(), z) == function.Yes {
			paired, count = append(paired, root{re: z}), count+1
		} else if re, im := s.rectangular(z); im != nil && s.sign(im) > 0 {
			paired, count = append(paired, root{re, im}), count+2
		}
	}
	if count != len(unpaired) {
		return unpaired
	}
	return paired
}

// rectangular returns the parts of the constant z, or nil if they need an angle that is not known.
func (s solver) rectangular(z *expr.Expr) (re, im *expr.Expr) {
	re, im = function.Realpart.Of(z), function.Imagpart.Of(z)
	if expr.ListOf(re, im).Find(func(e *expr.Expr) bool {
		return e.Kind() == expr.Call && e.Func() != function.Sin && e.Func() != function.Cos && z.FreeOf(e)
	}) != nil {
		return nil, nil
	}
	return s.shorter(re), s.shorter(im)
}

// parts returns the real and the imaginary part of the polynomial u at a paired root.
func (s solver) parts(u poly.Uni, z root) (re, im poly.Frac) {
	a, b := s.Frac(z.re), s.Frac(z.im)
	for _, c := range slices.Backward(u) {
		re, im = re.Mul(a).Sub(im.Mul(b)).Add(c), re.Mul(b).Add(im.Mul(a))
	}
	return re, im
}

// logToReal writes the sum in radicals, or returns nil. Two conjugate roots c ± %i*d, at which the
// argument is A ± %i*B, give
//
//	c*log(A^2+B^2) + 2*d*atan(A/B).
func (s solver) logToReal(sum logSum) *expr.Expr {
	roots := s.pairedRoots(sum.q)
	if roots == nil {
		return nil
	}
	c := combination{solver: s}
	for _, z := range roots {
		if z.im == nil {
			c.add(s.logAt(sum.argument, z.re), z.re)
			continue
		}
		a, b := make(poly.Uni, len(sum.argument)), make(poly.Uni, len(sum.argument))
		for i, coefficient := range sum.argument {
			a[i], b[i] = s.parts(coefficient, z)
		}
		a, b = poly.NewUni(a...), poly.NewUni(b...)
		c.add(s.log(a.Pow(2).Add(b.Pow(2)).Frac(v).Num()), z.re)
		for _, tangent := range logToAtan(a, b) {
			c.add(function.Atan.Of(s.polynomial(tangent)), expr.Two, z.im)
		}
	}
	return c.sum()
}

// logAt returns the logarithm of a polynomial in x whose coefficients are polynomials in z.
func (s solver) logAt(argument []poly.Uni, z *expr.Expr) *expr.Expr {
	u, value := make(poly.Uni, len(argument)), s.Frac(z)
	for i, coefficient := range argument {
		u[i] = coefficient.Eval(value)
	}
	return s.log(u.Frac(v).Num())
}

// logToAtan returns polynomials whose arctangents sum to atan(f/g) up to a constant between the
// zeros of g, and so to a continuous function (Rioboo). With d*g - c*f = 1,
// atan(f/g) = atan(f*d + g*c) + atan(d/c).
func logToAtan(f, g poly.Uni) []poly.Uni {
	var tangents []poly.Uni
	for !g.IsZero() {
		if quo, rem := f.DivMod(g); rem.IsZero() {
			return append(tangents, quo)
		}
		if f.Degree() < g.Degree() {
			f, g = g.Neg(), f
			continue
		}
		common, d, c := g.ExtendedGCD(f.Neg())
		tangents = append(tangents, f.Mul(d).Add(g.Mul(c)).Quo(common))
		f, g = d, c
	}
	return tangents
}
