package numeric

// The Airy functions and their derivatives.
var (
	AiryAi  = unary(airyAi, airyAi)
	AiryBi  = unary(airyBi, airyBi)
	AiryDai = unary(airyDai, airyDai)
	AiryDbi = unary(airyDbi, airyDbi)
)

// airyParts returns f and g with Ai = f - g and Bi = sqrt(3)(f + g), or their derivatives for
// d = 1. They are the Bessel functions of the orders ∓(1+d)/3 at ζ = 2 z^(3/2)/3.
func airyParts[T Scalar[T]](d int, z T) (f, g T) {
	w, three := z.PowInt(3).Over(9), z.Const(3)
	zeta := z.Mul(z.Sqrt()).Times(2).Over(3)
	if z.Sign() < 0 {
		zeta = z.Mul(z.Neg().Sqrt()).Times(2).Over(3).MulI() // the sign is immaterial; this has no cut here
	}
	v := z.Const(complex(float64(1+d), 0)).Over(3)
	scale := three.Pow(v)
	f = besselSeries(v.Neg(), zeta, w).Mul(scale).Over(3)
	g = besselSeries(v, zeta, w).Mul(z.PowInt(1 + d)).Div(scale).Over(3)
	if d == 1 {
		return g, f
	}
	return f, g
}

// airyA returns the d-th derivative of Ai, by Bessel's K where it decays.
func airyA[T Scalar[T]](d int, z T) T {
	if re(z) > 1 {
		root, v := z.Sqrt(), z.Const(complex(float64(1+d), 0)).Over(3)
		k := besselK(v, z.Mul(root).Times(2).Over(3))
		return alternate(d, k.Mul(root.PowInt(1+d)).Div(z.Pi().Mul(z.Const(3).Sqrt())))
	}
	f, g := airyParts(d, z)
	return f.Sub(g)
}

func airyB[T Scalar[T]](d int, z T) T {
	f, g := airyParts(d, z)
	return f.Add(g).Mul(z.Const(3).Sqrt())
}

func airyAi[T Scalar[T]](z T) T  { return airyA(0, z) }
func airyBi[T Scalar[T]](z T) T  { return airyB(0, z) }
func airyDai[T Scalar[T]](z T) T { return airyA(1, z) }
func airyDbi[T Scalar[T]](z T) T { return airyB(1, z) }
