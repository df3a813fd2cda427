package numeric

import (
	"testing"

	"toi/internal/numeric/mp"
)

func polynomial[T Scalar[T]](like T, coefficients ...complex128) []T {
	p := make([]T, len(coefficients))
	for i, c := range coefficients {
		p[i] = like.Const(c)
	}
	return p
}

func checkRoots[T Scalar[T]](t *testing.T, like T) {
	t.Helper()
	for _, c := range []struct {
		coefficients []complex128
		real         int
	}{
		{[]complex128{0, 2}, 1},
		{[]complex128{-1, -1, 0, 0, 0, 1}, 1},
		{[]complex128{1, 0, 0, 0, 0, 0, 0, 0, 3}, 0},
		{[]complex128{0, 24, -50, 35, -10, 1}, 5},
		{[]complex128{1e-6, 1, 1e6i, 1}, 0},
	} {
		p := polynomial(like, c.coefficients...)
		roots, ok := Roots(p)
		reals := 0
		for _, z := range roots {
			ok = ok && horner(p, z).HasZero() && z.Log2Rad() < max(z.Log2Abs(), 0)+16-float64(like.Prec())
			if z.IsReal() {
				reals++
			}
		}
		if !ok || len(roots) != len(p)-1 || reals != c.real {
			t.Errorf("roots of %v: got %v", c.coefficients, roots)
		}
	}
	for _, degenerate := range [][]complex128{{1, -2, 1}, {0, 0, 1}, {1, 1, 0}, {}} {
		if roots, ok := Roots(polynomial(like, degenerate...)); ok {
			t.Errorf("roots of %v: got %v, want a refusal", degenerate, roots)
		}
	}
}

func TestRoots(t *testing.T) {
	checkRoots(t, Ball{})
	checkRoots(t, mp.New(0, 256))
}
