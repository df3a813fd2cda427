package modular

import (
	"math/rand/v2"
	"slices"
	"testing"

	"toi/internal/number"
)

func TestRat(t *testing.T) {
	f := Field{P: LargePrime}
	huge := number.Int(-7).Pow(101)
	if got, _ := f.Rat(huge.Div(number.Int(3))); f.Mul(got, 3) != f.Pow(f.Sub(0, 7), 101) {
		t.Errorf("wrong image of (-7)^101/3: %d", got)
	}
	if _, ok := f.Rat(number.Frac(1, LargePrime)); ok {
		t.Error("1/P has an image")
	}
}

func TestFactor(t *testing.T) {
	// x^81 - x is the product of the 3 + 3 + 18 irreducibles of degrees 1, 2 and 4 modulo 3.
	f, a := Field{P: 3}, make(Poly, 82)
	a[1], a[81] = 2, 1
	factors, product := f.Factor(a), Poly{1}
	for _, factor := range factors {
		product = f.Product(product, factor)
	}
	if len(factors) != 24 || !slices.Equal(product, a) {
		t.Errorf("got %d factors with the product %v", len(factors), product)
	}
}

func TestGCDDegree(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, f := range []Field{{P: 3}, {P: LargePrime}} {
		draw := func() Poly {
			a := make(Poly, 1+random.IntN(10))
			for i := range a {
				a[i] = random.Uint64N(f.P)
			}
			a[len(a)-1] = 1 + random.Uint64N(f.P-1)
			return a
		}
		for range 300 {
			common := draw()
			a, b := f.Product(common, draw()), f.Product(common, draw())
			if got, want := f.GCDDegree(slices.Clone(a), slices.Clone(b)), f.GCD(a, b).Degree(); got != want {
				t.Errorf("modulo %d, the gcd of %v and %v has the degree %d, not %d", f.P, a, b, want, got)
			}
		}
	}
}

// x^n - 1 has a factor for each orbit of multiplication by P modulo n. It is long and sparse.
func TestDegreesOfALongPolynomial(t *testing.T) {
	const n = 143
	for _, f := range []Field{{P: 3}, {P: 4099}} {
		var want []int
		seen := make([]bool, n)
		for start := range seen {
			length := 0
			for k := start; !seen[k]; k = k * int(f.P) % n {
				seen[k], length = true, length+1
			}
			if length > 0 {
				want = append(want, length)
			}
		}
		a := make(Poly, n+1)
		a[0], a[n] = f.P-1, 1
		slices.Sort(want)
		if got := f.Degrees(a); !slices.Equal(got, want) {
			t.Errorf("modulo %d: got %v, want %v", f.P, got, want)
		}
	}
}
