package numeric

import (
	"math"
	"math/cmplx"
)

// LambertW is the principal solution w of w·e^w = z, and WrightOmega is LambertW(e^z).
var (
	LambertW    = unary(lambertW, lambertW)
	WrightOmega = unary(wrightOmega, wrightOmega)
)

// maxNewtonSteps is ample for a quadratic iteration to reach any precision.
const maxNewtonSteps = 40

func wrightOmega[T Scalar[T]](z T) T { return lambertW(z.Exp()) }

func lambertW[T Scalar[T]](z T) T {
	y := z.Mul(z.Const(1).Exp()).Plus(1).Sqrt() // it has the cut of W
	switch {
	case z.IsZero():
		return z
	case !y.IsFinite():
		return y
	case y.HasZero():
		return z.Const(-1).Widen(y.Times(2))
	}
	w := lambertGuess(z, y)
	for range maxNewtonSteps {
		step := w.Sub(z.Mul(w.Neg().Exp())).Div(w.Plus(1))
		if step.HasZero() || step.Ldexp(-4).Negligible(w) {
			return w.Widen(step.Times(2))
		}
		w = w.Sub(step).Center()
	}
	return z.Unknown()
}

// lambertGuess approximates W(z), given y = sqrt(1 + ez).
func lambertGuess[T Scalar[T]](z, y T) T {
	switch {
	case size(z) < 0.1:
		return z.Center()
	case size(y) < 0.1:
		return y.Times(math.Sqrt2).Plus(-1).Center()
	case size(z) > 100:
		log := z.Log()
		return log.Sub(log.Log()).Center()
	}
	// The form is that of Iacono and Boyd. Its constants make it right at z = -1/e and at z = 0.
	const a = 2.036
	root := math.Exp(1 / a)
	c := complex((root-1-math.Sqrt2/a)/(1-root*math.Ln2), 0)
	return z.Const(a*cmplx.Log((1+(math.Sqrt2/a+c)*y.Approx())/(1+c*cmplx.Log(1+y.Approx()))) - 1)
}
