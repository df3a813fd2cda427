package numeric

import (
	"math"
	"math/cmplx"
)

// The elliptic integrals of the amplitude φ and the parameter m: elliptic_f(φ, m), elliptic_e(φ, m),
// elliptic_pi(n, φ, m), and the complete elliptic_kc(m) and elliptic_ec(m).
var (
	EllipticF  = binary(ellipticF, ellipticF)
	EllipticE  = binary(ellipticE, ellipticE)
	EllipticPi = ternary(ellipticPi, ellipticPi)
	EllipticKc = unary(ellipticKc, ellipticKc)
	EllipticEc = unary(ellipticEc, ellipticEc)
)

// quasiPeriodic extends an integral, given by sin φ and cos φ for |Re φ| ≤ π/2, to all φ: each
// step of π adds twice the complete integral.
func quasiPeriodic[T Scalar[T]](phi T, integral func(sin, cos T) T) T {
	turns := phi.Div(phi.Pi()).Round()
	if phi.Re().Abs().Sub(phi.Pi().Times(0.5)).HasZero() {
		turns = phi.Const(0) // the edge of the strip belongs to it
	}
	sin, cos := phi.Sub(turns.Mul(phi.Pi())).SinCos()
	if !phi.IsExact() {
		sin, cos = ontoAxis(sin), ontoAxis(cos)
	}
	v := integral(sin, cos)
	if turns.IsZero() {
		return v
	}
	return v.Add(integral(phi.Const(1), phi.Const(0)).Mul(turns).Times(2))
}

// ontoAxis takes a value that is on an axis within its error to be exactly there. An amplitude like
// asin(2) has a real sine, which may be on a cut, but its real part π/2 cannot be held exactly.
func ontoAxis[T Scalar[T]](z T) T {
	switch {
	case z.Im().HasZero():
		return z.Re().Widen(z.Im().Center())
	case z.Re().HasZero():
		return z.Im().MulI().Widen(z.Re().Center())
	}
	return z
}

// legendreForm returns the arguments cos² φ, 1 - m sin² φ, 1.
func legendreForm[T Scalar[T]](sin, cos, m T) carlson[T] {
	return carlson[T]{cos, oneMinus(m.Mul(sin).Mul(sin)).Sqrt(), m.Const(1)}
}

func firstKind[T Scalar[T]](sin, cos, m T) T { return legendreForm(sin, cos, m).rf().Mul(sin) }

func secondKind[T Scalar[T]](sin, cos, m T) T {
	if oneMinus(m).IsZero() {
		return sin
	}
	c := legendreForm(sin, cos, m)
	return c.rf().Sub(c.rj(c.z).Mul(m).Mul(sin).Mul(sin).Over(3)).Mul(sin)
}

func thirdKind[T Scalar[T]](n, sin, cos, m T) T {
	c, square := legendreForm(sin, cos, m), sin.Mul(sin)
	p := oneMinus(n.Mul(square)).Sqrt()
	if withinRightAngle(c.x, c.y, p) {
		return c.rf().Add(c.rj(p).Mul(n).Mul(square).Over(3)).Mul(sin)
	}
	if cos.Sign() == 0 && im(cos) < 0 {
		return m.Unknown() // the integral below would take the other root of cos² φ
	}
	// Substitute sin² θ = t sin² φ.
	root := m.Const(-0.5)
	factors := powerProduct[T]{{square, root}, {m.Mul(square), root}, {n.Mul(square), m.Const(-1)}}
	return eulerIntegrand[T]{m.Const(0.5), m.Const(1), factors}.integral().Mul(sin).Times(0.5)
}

// withinRightAngle reports whether a right angle at 0 holds the points and the positive axis.
func withinRightAngle[T Scalar[T]](points ...T) bool {
	low, high := 0.0, 0.0
	for _, z := range points {
		if !z.HasZero() {
			angle := cmplx.Phase(z.Approx())
			low, high = min(low, angle), max(high, angle)
		}
	}
	return high-low < math.Pi/2+1e-9
}

func ellipticF[T Scalar[T]](phi, m T) T {
	return quasiPeriodic(phi, func(sin, cos T) T { return firstKind(sin, cos, m) })
}

func ellipticE[T Scalar[T]](phi, m T) T {
	return quasiPeriodic(phi, func(sin, cos T) T { return secondKind(sin, cos, m) })
}

func ellipticPi[T Scalar[T]](n, phi, m T) T {
	return quasiPeriodic(phi, func(sin, cos T) T { return thirdKind(n, sin, cos, m) })
}

func ellipticKc[T Scalar[T]](m T) T { return firstKind(m.Const(1), m.Const(0), m) }
func ellipticEc[T Scalar[T]](m T) T { return secondKind(m.Const(1), m.Const(0), m) }
