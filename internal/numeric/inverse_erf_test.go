package numeric

import (
	"math"
	"math/rand/v2"
	"testing"

	"toi/internal/numeric/mp"
)

func TestInverseErf(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for range 200 {
		x := 2*random.Float64() - 1
		if got, ok := InverseErf.Eval([]Ball{Real(x)}); !ok || math.Abs(real(got.Mid)-math.Erfinv(x)) > 1e-10 {
			t.Errorf("at %v: got %v, want %v", x, got, math.Erfinv(x))
		}
	}
	for _, bits := range []int{1, 20, 150} {
		gap := mp.New(1, 400).Ldexp(-bits)
		y, ok := InverseErf.Precise([]mp.Complex{gap.Neg().Plus(1)}, 200)
		if back, _ := Erfc.Precise([]mp.Complex{y}, 200); !ok || back.Div(gap).Plus(-1).Log2Abs() > -180 {
			t.Errorf("at 1 - 2^-%d: got %v", bits, y)
		}
	}
}
