package numeric

// maxDuplications bounds Carlson's iteration, which gains 12 bits a step.
const maxDuplications = 400

// A carlson holds the principal square roots of the arguments x, y, z of a symmetric elliptic
// integral. Working with the roots keeps each on its side of the cut.
type carlson[T Scalar[T]] struct{ x, y, z T }

// duplicated replaces each argument t by (t + λ)/4, where λ = √x√y + √y√z + √z√x. That leaves R_F
// unchanged.
func (c carlson[T]) duplicated() carlson[T] {
	xy, yz, zx := c.x.Add(c.y).Sqrt(), c.y.Add(c.z).Sqrt(), c.z.Add(c.x).Sqrt()
	return carlson[T]{xy.Mul(zx).Times(0.5), xy.Mul(yz).Times(0.5), yz.Mul(zx).Times(0.5)}
}

// clustered reports whether the sixth powers of the relative gaps between roots are negligible.
func clustered[T Scalar[T]](first T, others ...T) bool {
	for _, root := range others {
		if !root.Sub(first).Div(first).Times(2).PowInt(6).Negligible(first.Const(1)) {
			return false
		}
	}
	return true
}

// deviation returns 1 - root²/mean.
func deviation[T Scalar[T]](root, mean T) T { return oneMinus(root.Mul(root).Div(mean)) }

// sumOfSquares returns x + y + z.
func (c carlson[T]) sumOfSquares() T { return c.x.Mul(c.x).Add(c.y.Mul(c.y)).Add(c.z.Mul(c.z)) }

// rf returns R_F(x, y, z).
func (c carlson[T]) rf() T {
	for n := 0; !clustered(c.z, c.x, c.y); n++ {
		if c = c.duplicated(); n == maxDuplications || c.z.HasZero() {
			return c.z.Unknown()
		}
	}
	mean := c.sumOfSquares().Over(3)
	x, y := deviation(c.x, mean), deviation(c.y, mean)
	z := x.Add(y).Neg()
	e2, e3 := x.Mul(y).Sub(z.Mul(z)), x.Mul(y).Mul(z)
	sum := e2.Mul(e2.Times(385).Sub(e3.Times(630)).Plus(-924)).Add(e3.Times(660)).Over(9240).Plus(1)
	return sum.Widen(sum.Ldexp(-sum.Prec())).Div(mean.Sqrt())
}

// rj returns R_J(x, y, z, p²). Either p is one of the three roots, or all four must lie within a
// right angle.
func (c carlson[T]) rj(p T) T {
	sum, weight := p.Const(0), p.Const(1)
	for n := 0; !clustered(p, c.x, c.y, c.z); n++ {
		d := p.Add(c.x).Mul(p.Add(c.y)).Mul(p.Add(c.z))
		e := p.Sub(c.x).Mul(p.Sub(c.y)).Mul(p.Sub(c.z)).Div(d)
		sum, weight = sum.Add(atanRatio(e).Mul(weight).Div(d)), weight.Times(0.25)
		p = p.Mul(p).Add(c.x.Mul(c.y)).Add(c.z.Mul(c.x.Add(c.y))).Sqrt().Times(0.5)
		if c = c.duplicated(); n == maxDuplications || p.HasZero() || !sum.IsFinite() {
			return p.Unknown()
		}
	}
	mean := c.sumOfSquares().Add(p.Mul(p).Times(2)).Over(5)
	x, y, z := deviation(c.x, mean), deviation(c.y, mean), deviation(c.z, mean)
	q, xyz := x.Add(y).Add(z).Times(-0.5), x.Mul(y).Mul(z)
	q2 := q.Mul(q)
	e2 := x.Mul(y).Add(z.Mul(x.Add(y))).Sub(q2.Times(3))
	e3 := xyz.Add(q.Mul(e2.Times(2).Add(q2.Times(4))))
	e4 := q.Mul(xyz.Times(2).Add(q.Mul(e2.Add(q2.Times(3)))))
	tail := e2.Mul(e2.Times(2457).Sub(e3.Times(4158)).Plus(-5148)).Add(e3.Times(4004)).
		Sub(e4.Times(3276)).Add(xyz.Mul(q2).Times(2772)).Over(24024).Plus(1)
	return tail.Widen(tail.Ldexp(-p.Prec())).Mul(weight).Div(mean.Mul(mean.Sqrt())).Add(sum.Times(6))
}

// atanRatio returns atan(√e)/√e, which is R_C(1, 1+e).
func atanRatio[T Scalar[T]](e T) T {
	if size(e) < smallArgument*smallArgument {
		return series[T]{[]T{e.Const(0.5), e.Const(1)}, []T{e.Const(1.5)}, e.Neg()}.sum()
	}
	if e.Sign() < 0 {
		root := e.Neg().Sqrt()
		return atanh(root).Div(root)
	}
	root := e.Sqrt()
	return atan(root).Div(root)
}
