package number

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"toi/internal/fail"
)

// edges returns fractions on both sides of the size at which a Rat leaves machine words.
func edges() []Rat {
	huge := Int(math.MaxInt64).Mul(Int(6))
	parts := []Rat{One, Int(2), Int(6), Int(math.MaxInt32), Int(1 << 31), Int(1 << 32), Int(math.MaxInt64), Int(math.MinInt64), huge}
	values := []Rat{Zero}
	for _, p := range parts {
		for _, q := range parts {
			values = append(values, p.Div(q), p.Div(q).Neg())
		}
	}
	return values
}

func TestArithmeticAgreesWithMathBig(t *testing.T) {
	check := func(x Rat, op string, y, got Rat, exact *big.Rat) {
		if want := FromBig(exact); !got.Equal(want) || got.Hash() != want.Hash() {
			t.Errorf("%v %s %v = %v, want %v in its one representation", x, op, y, got, want)
		}
	}
	values := edges()
	for _, x := range values {
		for _, y := range values {
			check(x, "+", y, x.Add(y), new(big.Rat).Add(x.Big(), y.Big()))
			check(x, "-", y, x.Sub(y), new(big.Rat).Sub(x.Big(), y.Big()))
			check(x, "*", y, x.Mul(y), new(big.Rat).Mul(x.Big(), y.Big()))
			if !y.IsZero() {
				check(x, "/", y, x.Div(y), new(big.Rat).Quo(x.Big(), y.Big()))
			}
			nums := new(big.Int).GCD(nil, nil, new(big.Int).Mul(x.BigInt(), y.Big().Denom()), new(big.Int).Mul(y.BigInt(), x.Big().Denom()))
			check(x, "gcd", y, GCD(x, y), new(big.Rat).SetFrac(nums, new(big.Int).Mul(x.Big().Denom(), y.Big().Denom())))
			if x.Cmp(y) != x.Big().Cmp(y.Big()) {
				t.Errorf("%v compared with %v gives %d", x, y, x.Cmp(y))
			}
		}
	}
}

func TestFloorAndRoot(t *testing.T) {
	for _, x := range edges() {
		if floor := x.Floor(); !floor.IsInt() || floor.Cmp(x) > 0 || floor.Add(One).Cmp(x) <= 0 {
			t.Errorf("floor(%v) = %v", x, floor)
		}
		if root, ok := x.Pow(3).Root(3); !ok || !root.Equal(x) {
			t.Errorf("the cube root of (%v)^3 is %v, %v", x, root, ok)
		}
		if _, ok := x.Pow(2).Mul(Int(2)).Root(2); ok && !x.IsZero() {
			t.Errorf("2*(%v)^2 is taken for a square", x)
		}
	}
}

func TestValues(t *testing.T) {
	rest, k := Remove(Int(6).Pow(100).Mul(Int(4)), Int(6))
	for _, c := range []struct {
		got  Rat
		want string
	}{
		{Frac(-2, 3).Pow(-3), "-27/8"},
		{Frac(-7, 2).Mod(Int(2)), "1/2"},
		{GCD(Frac(4, 9), Frac(-6, 5)), "2/45"},
		{LCM(Int(-4), Int(6)), "12"},
		{Factorial(21), "51090942171709440000"},
		{Binomial(Half, 3), "1/16"},
		{rest, "4"},
		{Int(k), "100"},
	} {
		if c.got.String() != c.want {
			t.Errorf("got %v, want %s", c.got, c.want)
		}
	}
}

func TestFactor(t *testing.T) {
	prime := Int(1_000_003)
	want := []Power{{Int(2), 3}, {Int(7), 1}, {prime, 6}}
	if got := Factor(Int(56).Mul(prime.Pow(6))); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestRefusals(t *testing.T) {
	for name, f := range map[string]func(){
		"1/0":          func() { Zero.Inv() },
		"factors of 0": func() { Factor(Zero) },
		"3^10^9":       func() { Int(3).Pow(1e9) },
		"(10^8)!":      func() { Factorial(1e8) },
	} {
		if fail.Catch(f) == nil {
			t.Errorf("%s was not refused", name)
		}
	}
}
