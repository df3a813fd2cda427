package numeric

// Sinc is sin(z)/z, and 1 at 0. SphericalHarmonic is Y(l, m, θ, φ) for integers l >= 0 and m, without the
// phase of Condon and Shortley. KronDelta is 1 for equal arguments, and else 0.
var (
	Sinc              = unary(sinc, sinc)
	SphericalHarmonic = ofArity(4, sphericalHarmonic, sphericalHarmonic)
	KronDelta         = binary(kronDelta, kronDelta)
)

func sinc[T Scalar[T]](z T) T {
	if z.HasZero() && z.Log2Rad() < -1 {
		return z.Const(1).Widen(z.Mul(z))
	}
	return sin(z).Div(z)
}

func kronDelta[T Scalar[T]](a, b T) T {
	switch difference := a.Sub(b); {
	case difference.IsZero():
		return a.Const(1)
	case difference.HasZero():
		return a.Unknown()
	}
	return a.Const(0)
}

// sphericalHarmonic uses P_l^m(cos θ) = (2m-1)!! sin^m θ C_(l-m)^(m+1/2)(cos θ).
func sphericalHarmonic[T Scalar[T]](args []T) T {
	theta, phi := args[2], args[3]
	l, isDegree := natural(args[0])
	order, isOrder := args[1].Int()
	m := max(order, -order)
	switch {
	case !isDegree || !isOrder:
		return theta.Unknown()
	case m > l:
		return theta.Const(0)
	}
	one := theta.Const(1)
	sine, cosine := theta.SinCos()
	norm := one.Times(float64(2*l + 1)).Div(one.Pi().Times(4)).Div(rising(one.Times(float64(l-m+1)), 2*m)).Sqrt()
	if order < 0 {
		sine = sine.Neg()
	}
	legendre := rising(one.Times(0.5), m).Mul(sine.Times(2).PowInt(m)).Mul(ultraspherical(one.Times(float64(l-m)), one.Times(float64(m)+0.5), cosine))
	return norm.Mul(legendre).Mul(phi.Times(float64(order)).MulI().Exp())
}
