package linear

import (
	"math/rand/v2"
	"testing"

	"toi/internal/poly"
)

func apply(terms []Term, x []poly.Frac) (sum poly.Frac) {
	for _, t := range terms {
		sum = sum.Add(t.Coef.Mul(x[t.Unknown]))
	}
	return sum
}

func TestRandomSystems(t *testing.T) {
	rng, r := rand.New(rand.NewPCG(1, 1)), poly.NewRing(nil)
	r.Adjoin(1, 2, r.Int(2))
	for round := range 200 {
		random := func() poly.Frac {
			return r.Int(rng.Int64N(7) - 3).Mul(r.VarPow(poly.Var(round%2), rng.IntN(2))).Frac()
		}
		x, system := make([]poly.Frac, 1+rng.IntN(8)), make([]Equation, 1+rng.IntN(8))
		for i := range x {
			x[i] = random()
		}
		for i := range system {
			for range 3 {
				system[i].Terms = append(system[i].Terms, Term{rng.IntN(len(x)), random()})
			}
			system[i].Value = apply(system[i].Terms, x)
		}
		solution, ok := Solve(r, len(x), system)
		for _, e := range system {
			if !ok || !apply(e.Terms, solution).Equal(e.Value) {
				t.Fatalf("round %d: not solved", round)
			}
		}
		contradiction := Equation{system[0].Terms, system[0].Value.Add(r.Int(1).Frac())}
		if _, ok := Solve(r, len(x), append(system, contradiction)); ok {
			t.Fatalf("round %d: solved a contradiction", round)
		}
	}
}
