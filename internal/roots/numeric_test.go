package roots

import (
	"math"
	"math/rand/v2"
	"testing"

	"toi/internal/approx"
	"toi/internal/expr"
	"toi/internal/simplify"
)

func TestBracketed(t *testing.T) {
	for name, c := range map[string]struct {
		f      func(float64) float64
		at     float64
		isRoot bool
	}{
		"simple": {func(x float64) float64 { return x - 1.25 }, 1.25, true},
		"steep":  {func(x float64) float64 { return math.Cbrt(x*x*x - 2) }, math.Cbrt(2), true},
		"zero":   {func(x float64) float64 { return x }, 0, true},
		"pole":   {func(x float64) float64 { return 1 / (x*x*x - 2) }, math.Cbrt(2), false},
		"jump":   {func(x float64) float64 { return x + math.Floor(x) - 1.5 }, 1, false},
	} {
		at, isRoot := Bracketed(func(x float64) (float64, bool) { y := c.f(x); return y, !math.IsInf(y, 0) }, -1, 1.9)
		if isRoot != c.isRoot || math.Abs(at-c.at) > 1e-15*c.at {
			t.Errorf("%s: got %v, %v", name, at, isRoot)
		}
	}
}

// The sum and the product of the roots are fixed by the coefficients.
func TestOfPolynomial(t *testing.T) {
	random := rand.New(rand.NewPCG(17, 5))
	for n := 1; n <= 20; n++ {
		c := make([]*expr.Expr, n+1)
		for k := range c {
			c[k] = simplify.Add(expr.Int(random.IntN(200)-100), expr.Pi)
		}
		discs, ok := OfPolynomial(nil, c, 64)
		if !ok || len(discs) != n {
			t.Fatalf("%v has %d roots", c, len(discs))
		}
		sum, _ := approx.Precise(nil, simplify.Div(c[n-1], c[n]), nil, 100)
		product, _ := approx.Precise(nil, simplify.Div(c[n], c[0]), nil, 100)
		for _, z := range discs {
			sum, product = sum.Add(z), product.Mul(z.Neg())
		}
		if !sum.HasZero() || !product.Plus(-1).HasZero() {
			t.Errorf("the roots of %v are %v", c, discs)
		}
	}
}
