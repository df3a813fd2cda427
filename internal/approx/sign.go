package approx

import (
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/numeric"
	"toi/internal/numeric/mp"
)

// This file is the numerical half of package decide. It can show that a constant is not 0, but
// never that it is.

const (
	// briefBits is the precision at which [Enclose] stops if it has no budget.
	briefBits = 256
)

// Sign returns the sign of e if that is a real constant, and either the number 0 or quickly shown not to be.
func Sign(e *expr.Expr) (int, bool) {
	if r, ok := e.Rat(); ok {
		return r.Sign(), true
	}
	z, ok := Enclose(nil, e, nil)
	return z.Sign(), ok && z.IsReal() && !z.HasZero()
}

// Over returns a disc that is proved to hold the values of e while x runs over a ball.
func Over(b *budget.Budget, e, x *expr.Expr, values numeric.Ball) mp.Complex {
	const bits = 128
	tape := NewTape(b, e.Size())
	result, input := tape.Add(e), tape.Add(x)
	m := tape.Precise(bits).Strictly()
	for _, other := range tape.Inputs(result) {
		m.set(other, m.like.Unknown())
	}
	m.set(input, values.Precise(bits))
	return m.Get(result)
}

// Enclose returns a disc that is proved to hold e at a point. It raises the precision until the
// disc leaves out 0: a little if b is nil, and else as far as a share of b allows.
func Enclose(b *budget.Budget, e *expr.Expr, point Point) (mp.Complex, bool) {
	if point == nil && !e.IsConstant() || !isArithmetic(e) && e != expr.I {
		return mp.Complex{}, false
	}
	v, ok := bind(b, e, point)
	if !ok {
		return mp.Complex{}, false
	}
	if z := run(v, v.tape.Fast().Strictly()); !z.HasZero() || z.IsZero() {
		return z.Precise(doubleBits), true
	}
	strict := func(bits uint) *Machine[mp.Complex] { return v.tape.Precise(bits).Strictly() }
	z := run(v, strict(briefBits))
	if b != nil && z.HasZero() && !z.IsZero() {
		if finer, ok := v.rise(4*briefBits, budget.Algorithm, strict, func(z mp.Complex) bool { return !z.HasZero() }); ok {
			return finer, true
		}
	}
	return z, z.IsFinite()
}
