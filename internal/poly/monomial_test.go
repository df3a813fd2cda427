package poly

import (
	"math/rand/v2"
	"slices"
	"testing"

	"toi/internal/fail"
)

// exponents is a monomial at its plainest, with room for four blocks.
type exponents [4 * blockVars]int

func randomExponents(random *rand.Rand) (e exponents) {
	for range random.IntN(4) {
		e[[]int{0, 3, 4, 11, 12, 13, 23, 24, 47}[random.IntN(9)]] = []int{1, 2, MaxDegree / 2}[random.IntN(3)]
	}
	return e
}

func (e exponents) monomial() (m Monomial) {
	for v, n := range e {
		m = m.With(Var(v), 1).With(Var(v), n)
	}
	return m
}

func (e exponents) combine(f exponents, op func(a, b int) int) exponents {
	for v := range e {
		e[v] = op(e[v], f[v])
	}
	return e
}

func TestMonomialsAgreeWithPlainExponents(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		e, f := randomExponents(random), randomExponents(random)
		m, n := e.monomial(), f.monomial()
		check := func(name string, got Monomial, op func(a, b int) int) {
			var listed exponents
			for v, k := range got.Powers {
				listed[v] = k
			}
			want := e.combine(f, op)
			if listed != want || got.Key() != want.monomial().Key() || got.IsOne() != (want == exponents{}) {
				t.Fatalf("%s of %v and %v is %v", name, e, f, listed)
			}
		}
		check("the product", m.Mul(n), func(a, b int) int { return a + b })
		check("the gcd", m.gcd(n), func(a, b int) int { return min(a, b) })
		check("the lcm", m.lcm(n), func(a, b int) int { return max(a, b) })
		difference := e.combine(f, func(a, b int) int { return a - b })
		if quotient, ok := m.Div(n); ok != (slices.Min(difference[:]) >= 0) {
			t.Fatalf("%v over %v is a monomial: %v", e, f, ok)
		} else if ok {
			check("the quotient", quotient, func(a, b int) int { return a - b })
		}
		if m.Cmp(n) != slices.Compare(e[:], f[:]) || m.Equal(n) != (e == f) || (m.Key() == n.Key()) != (e == f) {
			t.Fatalf("%v and %v compare as %d", e, f, m.Cmp(n))
		}
	}
}

func TestTheDegreeLimitHoldsInEveryBlock(t *testing.T) {
	for _, v := range []Var{0, 11, 12, 100} {
		m := Monomial{}.With(v, MaxDegree)
		if m.Exp(v) != MaxDegree || fail.Catch(func() { m.Mul(Monomial{}.With(v, 1)) }) == nil {
			t.Errorf("variable %d has the exponent %d, or may go past it", v, m.Exp(v))
		}
	}
}
