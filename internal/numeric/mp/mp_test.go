package mp

import (
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"toi/internal/number"
)

func TestConstants(t *testing.T) {
	one := New(1, 200)
	for want, got := range map[string]Complex{
		"3.141592653589793238462643383279502884197": one.Pi(),
		"0.577215664901532860606512090082402431042": one.Euler(),
		"0.915965594177219015054603514932384110774": one.Catalan(),
		"2.718281828459045235360287471352662497757": one.Exp(),
		"0.693147180559945309417232121458176568076": one.Plus(1).Log(),
	} {
		if re, _ := got.Parts(); re.Text('f', 39) != want {
			t.Errorf("got %s, want %s", re.Text('f', 39), want)
		}
	}
}

func TestIdentitiesHoldToFullPrecision(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		prec := uint(64 + random.IntN(600))
		z := New(cmplx.Rect(math.Exp(3*random.NormFloat64()), 6*random.Float64()), prec).Over(3)
		sin, cos := z.Re().SinCos()
		for name, one := range map[string]Complex{
			"inverse":    z.Inv().Mul(z),
			"root":       z.Sqrt().PowInt(2).Div(z),
			"logarithm":  z.Log().Exp().Div(z),
			"cube root":  z.Pow(z.Rat(number.Frac(1, 3))).PowInt(3).Div(z),
			"modulus":    z.Abs().PowInt(-2).Mul(z).Mul(z.Conj()),
			"Pythagoras": sin.Mul(sin).Add(cos.Mul(cos)),
		} {
			if !one.Plus(-1).HasZero() || one.Log2Rad() > 20-float64(prec) {
				t.Fatalf("%s at %v with %d bits: got %v", name, z, prec, one)
			}
		}
	}
}

func TestExactResultsStayExact(t *testing.T) {
	three := New(3, 128)
	for want, got := range map[int]Complex{
		0:  Complex{}.Add(three).Sub(three),
		1:  three.Over(4).Plus(0.25),
		3:  three.Mul(three).Sqrt(),
		-2: three.Times(-0.6).Round(),
		-9: New(-9, 128).Sqrt().PowInt(2),
	} {
		if n, ok := got.Int(); !ok || n != want {
			t.Errorf("got %v, want %d", got, want)
		}
	}
}

func TestTinyPartKeepsItsSideOfTheCut(t *testing.T) {
	z := New(-1, 64).Add(New(-1i, 64).Ldexp(-5000))
	if z.IsReal() || z.Log().IsFinite() {
		t.Errorf("%v was taken for a real number", z)
	}
}

func TestWideExponents(t *testing.T) {
	huge := New(0, 128).Rat(number.FromBigInt(new(big.Int).Lsh(big.NewInt(1), 9000)))
	if got := huge.Log().Div(huge.Const(2).Log()); !got.Plus(-9000).HasZero() {
		t.Errorf("got %v, want 9000", got)
	}
	if got := huge.Neg().Exp(); !got.HasZero() || got.IsZero() || got.Log2Rad() > -1e6 {
		t.Errorf("underflow gave %v", got)
	}
	if got := huge.Exp(); got.IsFinite() {
		t.Errorf("overflow gave %v", got)
	}
}

func BenchmarkExp(b *testing.B) {
	z := New(1+2i, 256).Over(3)
	for b.Loop() {
		z.Exp()
	}
}
