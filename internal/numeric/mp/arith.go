package mp

import "math/big"

// Add returns z + w.
func (z Complex) Add(w Complex) Complex {
	c := z.join(w.context)
	if z.size.less(w.size) {
		z, w = w, z
	}
	if w.size.isZero() {
		z.context = c
		return z.widen(w.rad)
	}
	if floor := z.size.exp - 2*c.Prec(); w.size.exp < floor {
		// Only the signs of w can matter; aligning all its bits would take unbounded space.
		w = z.Const(complex(float64(w.re.Sign()), float64(w.im.Sign()))).Ldexp(floor).
			widen(w.rad.add(magnitude{0.5, floor + 3}))
	}
	if z.exp < w.exp {
		z, w = w, z
	}
	sum := Complex{exp: w.exp, rad: z.rad.add(w.rad), context: c}
	shift := uint(z.exp - w.exp)
	sum.re.Add(sum.re.Lsh(&z.re, shift), &w.re)
	sum.im.Add(sum.im.Lsh(&z.im, shift), &w.im)
	sum.round()
	return sum
}

// Sub returns z - w.
func (z Complex) Sub(w Complex) Complex { return z.Add(w.Neg()) }

// Mul returns z·w.
func (z Complex) Mul(w Complex) Complex {
	p := Complex{exp: z.exp + w.exp, context: z.join(w.context)}
	p.rad = z.rad.mul(w.size.add(w.rad)).add(w.rad.mul(z.size))
	p.spend(z.bitLen(), w.bitLen())
	multiply(&p, &z, &w)
	p.round()
	return p
}

// multiply sets the mantissas of p to the exact product of those of z and w.
func multiply(p, z, w *Complex) {
	p.re.Mul(&z.re, &w.re)
	switch {
	case w.im.Sign() == 0:
		p.im.Mul(&z.im, &w.re)
	case z.im.Sign() == 0:
		p.im.Mul(&z.re, &w.im)
	default:
		var t big.Int
		p.re.Sub(&p.re, t.Mul(&z.im, &w.im))
		p.im.Add(p.im.Mul(&z.re, &w.im), t.Mul(&z.im, &w.re))
	}
}

// Div returns z/w, which is unknown if w may be 0.
func (z Complex) Div(w Complex) Complex {
	q := Complex{exp: z.exp - w.exp, context: z.join(w.context)}
	if w.HasZero() {
		return q.Unknown()
	}
	least := w.size.times(1 - w.rad.div(w.size).float())
	q.rad = z.rad.add(z.size.div(w.size).mul(w.rad)).div(least)
	divisor := &w.re
	if !w.IsReal() {
		var numerator, norm Complex
		conj := w.Conj()
		multiply(&numerator, &z, &conj)
		multiply(&norm, &w, &conj)
		z, divisor = numerator, &norm.re
	}
	q.spend(q.Prec(), divisor.BitLen())
	shift := max(0, q.Prec()+1+divisor.BitLen()-max(z.re.BitLen(), z.im.BitLen()))
	q.exp -= shift
	lostRe, lostIm := divide(&q.re, &z.re, divisor, uint(shift)), divide(&q.im, &z.im, divisor, uint(shift))
	if lostRe || lostIm {
		q.rad = q.rad.add(magnitude{0.75, q.exp + 1})
	}
	q.round()
	return q
}

// divide sets q to n·2^shift/d, not rounded to 0, and reports whether there is a remainder.
func divide(q, n, d *big.Int, shift uint) bool {
	if n.Sign() == 0 {
		return false
	}
	var rest big.Int
	if q.QuoRem(q.Lsh(n, shift), d, &rest); q.Sign() == 0 {
		q.SetInt64(int64(n.Sign() * d.Sign()))
	}
	return rest.Sign() != 0
}

// Inv returns 1/z.
func (z Complex) Inv() Complex { return z.float(1).Div(z) }

// Plus returns z + x.
func (z Complex) Plus(x float64) Complex { return z.Add(z.Const(complex(x, 0))) }

// Times returns z·x.
func (z Complex) Times(x float64) Complex { return z.Mul(z.Const(complex(x, 0))) }

// Over returns z/x.
func (z Complex) Over(x float64) Complex { return z.Div(z.Const(complex(x, 0))) }

// Ldexp returns z·2^n.
func (z Complex) Ldexp(n int) Complex {
	z.exp += n
	z.size, z.rad = scaled(z.size.frac, z.size.exp+n), scaled(z.rad.frac, z.rad.exp+n)
	return z
}

// negated returns -n, sharing its digits.
func negated(n *big.Int) big.Int {
	m := *n
	return *m.Neg(&m)
}

// Neg returns -z.
func (z Complex) Neg() Complex {
	z.re, z.im = negated(&z.re), negated(&z.im)
	return z
}

// Conj returns the conjugate of z.
func (z Complex) Conj() Complex {
	z.im = negated(&z.im)
	return z
}

// MulI returns i·z.
func (z Complex) MulI() Complex {
	z.re, z.im = negated(&z.im), z.re
	return z
}

// Re returns the real part of z.
func (z Complex) Re() Complex {
	z.im = big.Int{}
	z.size = modulus(&z.re, &z.im, z.exp)
	return z
}

// Im returns the imaginary part of z.
func (z Complex) Im() Complex {
	if z.IsReal() && z.IsFinite() {
		return Complex{context: z.context}
	}
	z.re = z.im
	return z.Re()
}

// Abs returns |z|.
func (z Complex) Abs() Complex {
	switch {
	case !z.IsReal():
		c := z.Center()
		return c.Mul(c.Conj()).Sqrt().widen(z.rad)
	case z.Sign() < 0:
		return z.Neg()
	}
	return z
}

// PowInt returns z^n.
func (z Complex) PowInt(n int) Complex {
	if n < 0 {
		return z.PowInt(-n).Inv()
	}
	power := z.float(1)
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			power = power.Mul(z)
		}
		if n > 1 {
			z = z.Mul(z)
		}
	}
	return power
}
