package curve

import (
	"testing"

	"toi/internal/number"
	"toi/internal/poly"
)

func TestReduce(t *testing.T) {
	ring := poly.NewRing(nil)
	x, a, m := ring.Var(0).Frac(), ring.Var(1).Frac(), ring.Var(2).Frac()
	n := func(p, q int64) poly.Frac { return ring.Const(number.Frac(p, q)).Frac() }
	one := n(1, 1)
	power := func(base, exponent poly.Frac) poly.Frac { return exponent.Mul(base.Diff(0)).Div(base) }
	linear, quadratic := x.Add(a), x.Pow(2).Add(a)

	for _, test := range []struct {
		name string
		r, k poly.Frac
		left int // the number of terms in the remainder
	}{
		{"polynomial", x.Pow(3), poly.Frac{}, 0},
		{"rational", quadratic.Pow(-3), poly.Frac{}, 1},
		{"root of a linear form", x.Pow(3).Div(linear.Pow(2)), power(linear, n(-1, 2)), 0},
		{"ordinary pole", x.Pow(-3), power(quadratic, n(-1, 2)), 1},
		{"singular and quadratic poles", quadratic.Pow(-2).Mul(x.Pow(2).Add(one).Pow(-2)), power(quadratic, m), 2},
		{"partly singular factor", x.Pow(2).Sub(one).Pow(-2), power(x.Add(one), m), 1},
		{"resonance at infinity", one, power(x, m).Add(power(linear, m.Add(n(4, 1)).Neg())), 0},
		{"resonant monomial", x.Pow(4), power(quadratic, n(-5, 2)), 1},
		{"exponential", x.Pow(4).Add(x.Pow(-2)), x.Mul(a), 1},
		{"essential singularity", x.Pow(-4), x.Pow(-2), 0},
		{"rational factor in H", x.Pow(-3), power(x, n(2, 1)), 1},
	} {
		got := HermiteReduce(test.r, test.k, 0)
		g := got.Integrated(0)
		if back := g.Diff(0).Add(g.Mul(test.k)).Add(got.Remainder.Frac(0)); !back.Equal(test.r) {
			t.Errorf("%s: the derivative is %v, want %v", test.name, back, test.r)
		}
		if left := got.Remainder.Terms(0); len(left) != test.left {
			t.Errorf("%s: the remainder is %v, want %d terms", test.name, left, test.left)
		}
	}
}
