package numeric

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"toi/internal/numeric/mp"
)

// randomPoint returns a number from 1e-3 to 50 in size, on an axis half of the time.
func randomPoint(random *rand.Rand) complex128 {
	r := math.Pow(10, 1.7-4.7*random.Float64()*random.Float64())
	if random.IntN(2) == 0 {
		return complex(r, 0) * []complex128{1, 1, -1, 1i, -1i}[random.IntN(5)]
	}
	return cmplx.Rect(r, 2*math.Pi*random.Float64())
}

func operations[T Scalar[T]](z, w T) []T {
	sin, cos := z.SinCos()
	sinh, cosh := z.SinhCosh()
	return []T{
		z.Add(w), z.Sub(w), z.Mul(w), z.Div(w), z.Pow(w), z.PowInt(-7), z.Plus(0.1), z.Times(0.1), z.Over(3),
		z.Sqrt(), z.Exp(), z.Log(), z.Abs(), sin, cos, sinh, cosh,
	}
}

func TestBallsHoldThePreciseValue(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 1500 {
		// Thirds are inexact; every other pair is exact.
		z, w, divisor := randomPoint(random), randomPoint(random), float64(1+2*(i%2))
		precise := operations(mp.New(z, 128).Over(divisor), mp.New(w, 128).Over(divisor))
		for op, got := range operations(Exact(z).Over(divisor), Exact(w).Over(divisor)) {
			if !got.Precise(128).Sub(precise[op]).HasZero() || got.IsReal() != precise[op].IsReal() {
				t.Errorf("operation %d on %v and %v: got %v, want %v", op, z, w, got, precise[op])
			}
		}
	}
}

func TestSingularBallsAreUnknown(t *testing.T) {
	for name, z := range map[string]Ball{
		"pole":         Ball{1e-20, 1e-16}.Inv(),
		"branch point": Real(0).Log(),
		"cut of log":   Ball{-1 + 1e-20i, 1e-16}.Log(),
		"cut of sqrt":  Ball{-1 - 1e-20i, 1e-16}.Sqrt(),
		"overflow":     Real(800).Exp(),
		"contagion":    Real(0).Inv().Mul(Real(0)),
	} {
		if z.IsFinite() {
			t.Errorf("%s: got %v", name, z)
		}
	}
}

func TestUnderflowIsNotExactlyZero(t *testing.T) {
	tiny := Real(1e-200)
	for _, z := range []Ball{tiny.Mul(tiny), Rounded(1e-200).Mul(Rounded(1e-200)), tiny.Over(1e200), Rounded(-1e30).Exp()} {
		if z.IsZero() || !z.HasZero() || z.Rad > 1e-300 {
			t.Errorf("got %v", z)
		}
	}
}
