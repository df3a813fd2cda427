package numeric

// maxTerms bounds the length of every series, product and recurrence.
const maxTerms = 4000

// either returns the value of the first method, unless that loses many digits and the second
// loses fewer.
func either[T Scalar[T]](first, second func() T) T {
	v := first()
	if Accuracy(v) >= 0.8*float64(v.Prec()) {
		return v
	}
	if w := second(); w.IsFinite() && (!v.IsFinite() || w.Log2Rad() < v.Log2Rad()) {
		return w
	}
	return v
}

// bySize chooses between a method for small arguments and one for large arguments, whose error is
// of the order of exp(-size).
func bySize[T Scalar[T]](z T, small, large func() T) T {
	switch r := size(z); {
	case r < 2:
		return small()
	case r > 0.75*float64(z.Prec()):
		return either(large, small)
	}
	return either(small, large)
}

// limit returns f(0) for an analytic f whose formula has poles there, of at most the given order,
// that cancel. It extrapolates the even part of f from the points h, 2h, ...
func limit[T Scalar[T]](like T, order int, f func(h T) T) T {
	points := 2
	if like.Prec() <= (Ball{}).Prec() {
		points = 4 // no more precision is to be had, so h must stay large
	}
	step := like.Const(1).Ldexp(-like.Prec() / (2*points - 2 + order))
	table := make([]T, points)
	for i := range table {
		h := step.Times(float64(i + 1))
		table[i] = f(h).Add(f(h.Neg())).Times(0.5)
	}
	var correction T
	for level := 1; level < points; level++ {
		for i := range points - level {
			near, far := float64((i+1)*(i+1)), float64((i+1+level)*(i+1+level))
			correction = table[i].Sub(table[i+1]).Times(near).Over(far - near)
			table[i] = table[i].Add(correction)
		}
	}
	return table[0].Widen(correction)
}

// isPole reports whether z is exactly a pole of the gamma function.
func isPole[T Scalar[T]](z T) bool {
	n, ok := z.Int()
	return ok && n <= 0
}

// natural returns z if it is exactly an integer from 0 to maxTerms.
func natural[T Scalar[T]](z T) (int, bool) {
	n, ok := z.Int()
	return n, ok && 0 <= n && n <= maxTerms
}

func allReal[T Scalar[T]](zs ...T) bool {
	for _, z := range zs {
		if !z.IsReal() {
			return false
		}
	}
	return true
}

// isPositive reports whether z is real with a positive centre.
func isPositive[T Scalar[T]](z T) bool { return z.IsReal() && z.Sign() > 0 }

// alternate returns (-1)^n z.
func alternate[T Scalar[T]](n int, z T) T {
	if n%2 != 0 {
		return z.Neg()
	}
	return z
}

// sinCosPi returns sin πz and cos πz, exactly at the multiples of 1/2.
func sinCosPi[T Scalar[T]](z T) (sin, cos T) {
	halves := z.Times(2).Round()
	sin, cos = z.Sub(halves.Times(0.5)).Mul(z.Pi()).SinCos()
	quarterTurns, _ := halves.Sub(halves.Times(0.25).Round().Times(4)).Int()
	for range quarterTurns & 3 {
		sin, cos = cos, sin.Neg()
	}
	return sin, cos
}

// expPiI returns e^(πiz).
func expPiI[T Scalar[T]](z T) T {
	if !z.IsReal() {
		return z.Mul(z.Pi()).MulI().Exp()
	}
	sin, cos := sinCosPi(z)
	return cos.Add(sin.MulI())
}
