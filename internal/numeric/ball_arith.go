package numeric

import (
	"math"
	"math/bits"
	"math/cmplx"
)

// sumError returns the rounding error of x + y, by Knuth's two-sum.
func sumError(x, y float64) float64 {
	sum := x + y
	part := sum - x
	return margin * math.Abs((x-(sum-part))+(y-part))
}

// Add returns z + w.
func (z Ball) Add(w Ball) Ball {
	err := sumError(real(z.Mid), real(w.Mid))
	if !z.IsReal() {
		err += sumError(imag(z.Mid), imag(w.Mid))
	}
	return Ball{z.Mid + w.Mid, z.Rad + w.Rad + err}
}

// Sub returns z - w.
func (z Ball) Sub(w Ball) Ball { return z.Add(w.Neg()) }

// Plus returns z + x.
func (z Ball) Plus(x float64) Ball {
	return Ball{z.Mid + complex(x, 0), z.Rad + sumError(real(z.Mid), x)}
}

// Times returns z·x.
func (z Ball) Times(x float64) Ball {
	re, im := float64(real(z.Mid)*x), float64(imag(z.Mid)*x)
	err := math.Abs(math.FMA(real(z.Mid), x, -re)) + math.Abs(math.FMA(imag(z.Mid), x, -im))
	if math.Abs(re)+math.Abs(im) < underflow/eps && x != 0 && !z.IsZero() {
		err += underflow
	}
	return Ball{complex(re, im), z.Rad*math.Abs(x) + margin*err}
}

// Over returns z/x.
func (z Ball) Over(x float64) Ball {
	re, im := real(z.Mid)/x, imag(z.Mid)/x
	rest := math.Abs(math.FMA(re, x, -real(z.Mid))) + math.Abs(math.FMA(im, x, -imag(z.Mid)))
	quotient := Ball{complex(re, im), (z.Rad + margin*rest) / math.Abs(x)}
	if math.Abs(re)+math.Abs(im) < underflow/eps && !z.IsZero() {
		quotient.Rad += underflow
	}
	return quotient
}

// Ldexp returns z·2^n.
func (z Ball) Ldexp(n int) Ball { return z.Times(math.Ldexp(1, n)) }

// isOrdinary reports whether a size is one at which no product or quotient underflows. Mul and Div
// have a shortcut for such real operands, which are most.
func isOrdinary(size float64) bool { return 0x1p-400 < size && size < 0x1p400 }

// Mul returns z·w.
func (z Ball) Mul(w Ball) Ball {
	x, y := math.Abs(real(z.Mid)), math.Abs(real(w.Mid))
	if moved := z.Rad*y + w.Rad*(x+z.Rad); z.IsReal() && w.IsReal() && moved > underflow/eps {
		return Ball{complex(real(z.Mid)*real(w.Mid), 0), moved + margin*eps*(x*y)}
	}
	return z.mul(w)
}

// mul is Mul for operands that are complex, exact or tiny.
func (z Ball) mul(w Ball) Ball {
	if x, y := real(z.Mid), real(w.Mid); z.IsReal() && w.IsReal() && z.IsExact() && w.IsExact() && isOrdinary(math.Abs(x*y)) {
		product := float64(x * y)
		return Ball{complex(product, 0), margin * math.Abs(math.FMA(x, y, -product))}
	}
	if !w.IsReal() {
		z, w = w, z
	}
	size := modulus(z.Mid)
	if w.IsReal() {
		product := z.Times(real(w.Mid))
		product.Rad += w.Rad * (size + z.Rad)
		if product.Rad == 0 && w.Rad != 0 && !z.IsZero() {
			product.Rad = underflow
		}
		return product
	}
	other := modulus(w.Mid)
	return Ball{z.Mid * w.Mid, (z.Rad+2.25*eps*size)*other + w.Rad*(size+z.Rad) + underflow}
}

// Div returns z/w, which is unknown if w may be 0.
func (z Ball) Div(w Ball) Ball {
	if x, y := real(z.Mid), real(w.Mid); z.IsReal() && w.IsReal() && isOrdinary(math.Abs(x)) && isOrdinary(math.Abs(y)) && math.Abs(y) > w.Rad {
		q := x / y
		rad := (z.Rad + margin*math.Abs(math.FMA(q, y, -x))) / math.Abs(y)
		return Ball{complex(q, 0), rad + (math.Abs(q)+rad)*(w.Rad/(math.Abs(y)-w.Rad))}
	}
	if w.HasZero() {
		return z.Unknown()
	}
	size := modulus(w.Mid)
	var q Ball
	switch {
	case w.IsReal():
		q = z.Over(real(w.Mid))
	case !z.IsZero():
		q.Mid = z.Mid / w.Mid
		q.Rad = z.Rad/size + 4*eps*modulus(q.Mid) + underflow
	}
	q.Rad += (modulus(q.Mid) + q.Rad) * (w.Rad / (size - w.Rad))
	return q
}

// Inv returns 1/z.
func (z Ball) Inv() Ball { return Real(1).Div(z) }

// Neg returns -z.
func (z Ball) Neg() Ball { return Ball{complex(0-real(z.Mid), 0-imag(z.Mid)), z.Rad} }

// Conj returns the conjugate of z.
func (z Ball) Conj() Ball { return Ball{complex(real(z.Mid), 0-imag(z.Mid)), z.Rad} }

// MulI returns i·z.
func (z Ball) MulI() Ball { return Ball{complex(0-imag(z.Mid), real(z.Mid)), z.Rad} }

// Re returns the real part of z.
func (z Ball) Re() Ball {
	if !z.IsFinite() {
		return z.Unknown()
	}
	return Ball{complex(real(z.Mid), 0), z.Rad}
}

// Im returns the imaginary part of z.
func (z Ball) Im() Ball {
	if z.IsReal() && z.IsFinite() {
		return Ball{}
	}
	return z.Conj().MulI().Re()
}

// Abs returns |z|.
func (z Ball) Abs() Ball {
	size := modulus(z.Mid)
	if !z.IsReal() {
		z.Rad += 2 * eps * size
	}
	return Ball{complex(size, 0), z.Rad}
}

// PowInt returns z^n.
func (z Ball) PowInt(n int) Ball {
	switch {
	case n < 0:
		return z.PowInt(-n).Inv()
	case n == 0:
		return Real(1)
	}
	power := z
	for bit := bits.Len(uint(n)) - 2; bit >= 0; bit-- {
		if power = power.Mul(power); n>>bit&1 == 1 {
			power = power.Mul(z)
		}
	}
	return power
}

// Pow returns the principal value of z^w.
func (z Ball) Pow(w Ball) Ball {
	if n, ok := w.Int(); ok {
		return z.PowInt(n)
	}
	if n, ok := w.Times(2).Int(); ok {
		return z.Sqrt().PowInt(n)
	}
	if z.IsZero() && real(w.Mid) > w.Rad {
		return z
	}
	return z.Log().Mul(w).Exp()
}

// Sqrt returns the principal square root of z.
func (z Ball) Sqrt() Ball {
	size := modulus(z.Mid)
	switch {
	case z.HasZero():
		return Ball{Rad: math.Sqrt(size + z.Rad)}
	case z.StraddlesCut():
		return z.Unknown()
	}
	root := math.Sqrt(size)
	rad := z.Rad / root / (2 - z.Rad/size)
	if !z.IsReal() {
		return Ball{cmplx.Sqrt(z.Mid), rad + 4*eps*root}
	}
	rad += math.Abs(math.FMA(root, root, -size)) / root
	if real(z.Mid) < 0 {
		return Ball{complex(0, root), rad}
	}
	return Ball{complex(root, 0), rad}
}

// growth bounds e^r - 1.
func growth(r float64) float64 {
	if r < 1 {
		return r * (1 + r)
	}
	return math.Expm1(r)
}

// Exp returns e^z.
func (z Ball) Exp() Ball {
	switch {
	case z.IsZero():
		return Real(1)
	case z.IsFinite() && real(z.Mid)+z.Rad < -750:
		return Ball{Rad: underflow}
	case !z.IsFinite() || z.Rad > 1:
		return z.Unknown()
	}
	size := math.Exp(real(z.Mid))
	if z.IsReal() {
		return Ball{complex(size, 0), size*(growth(z.Rad)+2*eps) + underflow}
	}
	sin, cos := math.Sincos(imag(z.Mid))
	return Ball{complex(size*cos, size*sin), size*(growth(z.Rad)+4*eps) + underflow}
}

// Log returns the principal logarithm of z.
func (z Ball) Log() Ball {
	if z.HasZero() || z.StraddlesCut() {
		return z.Unknown()
	}
	size := modulus(z.Mid)
	rad, angle := z.Rad/(size-z.Rad), 0.0
	if !z.IsReal() {
		rad, angle = rad+2*eps, cmplx.Phase(z.Mid)
	} else if real(z.Mid) < 0 {
		angle = math.Pi
	}
	mid := complex(math.Log(size), angle)
	return Ball{mid, rad + 2*eps*modulus(mid)}
}

// SinCos returns sin z and cos z.
func (z Ball) SinCos() (sin, cos Ball) {
	if z.IsZero() {
		return z, Real(1)
	}
	s, c := math.Sincos(real(z.Mid))
	sinh, cosh := 0.0, 1.0
	if !z.IsReal() {
		sinh, cosh = math.Sinh(imag(z.Mid)), math.Cosh(imag(z.Mid))
	}
	sin.Mid, cos.Mid = complex(s*cosh, c*sinh+0), complex(c*cosh, 0-s*sinh)
	// The reduction of the argument by multiples of π has an absolute error.
	moved := (growth(z.Rad) + eps*min(math.Abs(real(z.Mid)), 1)) * cosh
	sin.Rad, cos.Rad = moved+4*eps*modulus(sin.Mid), moved+4*eps*modulus(cos.Mid)
	return sin, cos
}

// SinhCosh returns sinh z and cosh z.
func (z Ball) SinhCosh() (sinh, cosh Ball) {
	sin, cos := z.MulI().SinCos()
	return sin.MulI().Neg(), cos
}
