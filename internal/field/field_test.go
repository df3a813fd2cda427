package field

import (
	"math"
	"testing"

	"toi/internal/poly"
)

// radicals returns Q(α, β) for α = sqrt(2) and β = sign*sqrt(3+2*α), with those two.
func radicals(sign float64) (k *Field, alpha, beta poly.Poly) {
	r := poly.NewRing(nil)
	values := []float64{math.Sqrt2, sign * (1 + math.Sqrt2)}
	k = New(func(p poly.Poly) bool {
		sum := 0.0
		for _, t := range p.Terms() {
			sum += t.Coef.Float64() * math.Pow(values[0], float64(t.Mono.Exp(0))) * math.Pow(values[1], float64(t.Mono.Exp(1)))
		}
		return math.Abs(sum) > 0.5 // so that small elements are left to the algebra
	})
	alpha, beta = r.Var(0), r.Var(1)
	k.Adjoin(0, alpha.Pow(2).Sub(r.Int(2)))
	k.Adjoin(1, beta.Pow(2).Sub(r.Int(3)).Sub(alpha.Mul(r.Int(2))))
	return k, alpha, beta
}

func TestTheEmbeddingChoosesTheFactor(t *testing.T) {
	for _, sign := range []float64{1, -1} {
		k, alpha, beta := radicals(sign)
		root := alpha.Add(alpha.Ring().Int(1))
		if got := k.IsZero(beta.Sub(root)); got != (sign > 0) {
			t.Errorf("sign %v: that β = 1+α is %v", sign, got)
		}
		if got := k.IsZero(beta.Add(root)); got != (sign < 0) {
			t.Errorf("sign %v: that β = -1-α is %v", sign, got)
		}
	}
}

func TestWhatIsSmallIsNotZero(t *testing.T) {
	k, alpha, beta := radicals(1)
	if small := beta.Sub(alpha.Ring().Int(2)).Pow(30); k.IsZero(small) {
		t.Error("(β-2)^30 is called 0")
	}
}
