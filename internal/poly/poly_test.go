package poly

import (
	"context"
	"errors"
	"math/rand/v2"
	"testing"

	"toi/internal/budget"
	"toi/internal/fail"
	"toi/internal/number"
)

// generator makes random polynomials in a fixed choice of variables.
type generator struct {
	*rand.Rand
	ring *Ring
	vars []Var
}

// newGenerator spreads n variables so that both the packed and the overflow exponents are used.
func newGenerator(seed, n int) generator {
	return generator{rand.New(rand.NewPCG(uint64(seed), 1)), NewRing(nil), []Var{1, 0, 14, 5, 9, 30, 2, 3}[:n]}
}

// poly returns a polynomial that is not constant.
func (g generator) poly(terms, degree int) Poly {
	for {
		ts := make([]Term, terms)
		for i := range ts {
			ts[i].Coef = number.Int(g.Int64N(19) - 9)
			for range g.IntN(degree + 1) {
				ts[i].Mono = ts[i].Mono.Mul(Monomial{}.With(g.vars[g.IntN(len(g.vars))], 1))
			}
		}
		if p := g.ring.FromTerms(ts); !p.IsConst() {
			return p
		}
	}
}

func (g generator) frac() Frac { return g.poly(3, 2).Over(g.poly(2, 2).Mul(g.poly(2, 1))) }

func TestArithmetic(t *testing.T) {
	for seed := range 300 {
		g := newGenerator(seed, 1+seed%6)
		a, b, c := g.poly(6, 4), g.poly(5, 3), g.poly(2, 3)
		if !a.Mul(b.Add(c)).Equal(b.Mul(a).Add(a.Mul(c))) {
			t.Fatalf("%v does not distribute over %v and %v", a, b, c)
		}
		if q, ok := a.Mul(b).Div(b); !ok || !q.Equal(a) {
			t.Fatalf("(%v)*(%v) divided back is %v", a, b, q)
		}
		if b.Divides(a.Mul(b).Add(g.ring.Int(1))) {
			t.Fatalf("%v divides 1", b)
		}
		if !c.Pow(3).Equal(c.Mul(c).Mul(c)) {
			t.Fatalf("wrong cube of %v", c)
		}
	}
}

func TestDegreeLimit(t *testing.T) {
	for _, v := range []Var{0, 7, 20} {
		x := NewRing(nil).VarPow(v, 20000)
		if fail.Catch(func() { x.Mul(x) }) == nil {
			t.Errorf("x%d^40000 overflowed silently", v)
		}
	}
}

func TestBudget(t *testing.T) {
	b := budget.New(context.Background(), 100_000)
	r := NewRing(b)
	err := b.Run(func() { r.Var(0).Add(r.Var(1)).Add(r.Int(1)).Pow(1000) })
	if !errors.Is(err, budget.ErrExhausted) {
		t.Errorf("got %v", err)
	}
}

func TestGCD(t *testing.T) {
	for seed := range 240 {
		g := newGenerator(seed, 1+seed%8)
		a, b, c := g.poly(5, 4), g.poly(4, 4), g.poly(5, 4)
		if seed%3 == 0 {
			a = a.Mul(c).Add(c.Pow(2))
		}
		want := c.Mul(GCD(a, b)).primitive()
		if got := GCD(a.Mul(c), b.Mul(c)); !got.Equal(want) {
			t.Fatalf("seed %d: gcd is %v, want %v", seed, got, want)
		}
		if v := g.vars[0]; seed%8 < 2 && !remainderGCD(a.Mul(c), b.Mul(c), v).Equal(want) {
			t.Fatalf("seed %d: the remainder sequence disagrees", seed)
		}
	}
}

func TestFactorProducts(t *testing.T) {
	count := func(p Poly) (n int) {
		c, factors := p.Factor()
		if !p.ring.Expand(factors).Scale(c).Equal(p) {
			t.Fatalf("the factors of %v have another product", p)
		}
		for _, f := range factors {
			n += f.Exp
		}
		return n
	}
	for seed := range 200 {
		g := newGenerator(seed, 1+seed%5)
		a, b, c := g.poly(4, 4), g.poly(4, 3), g.poly(3, 3)
		if got, want := count(a.Mul(b).Mul(c.Pow(2))), count(a)+count(b)+2*count(c); got != want {
			t.Fatalf("seed %d: %d factors, want %d", seed, got, want)
		}
	}
}

func TestHomogeneous(t *testing.T) {
	r := NewRing(nil)
	a, b, x := r.Var(0), r.Var(1), r.Var(2)
	f, g, h := a.Add(b.Mul(x)), a.Pow(2).Sub(b.Pow(3)), a.Pow(3).Add(b.Mul(x).Pow(3).Scale(number.Int(2)))
	if got := GCD(f.Pow(9).Mul(g).Mul(h), f.Pow(4).Mul(g.Pow(2))); !got.Equal(f.Pow(4).Mul(g)) {
		t.Errorf("the gcd is %v", got)
	}
	if _, got := f.Mul(h).Factor(); len(got) != 2 || !r.Expand(got).Equal(f.Mul(h)) {
		t.Errorf("the factors are %v", got)
	}
}

func univariate(coeffs ...int64) Poly {
	r, ps := NewRing(nil), make([]Poly, len(coeffs))
	for i, c := range coeffs {
		ps[i] = r.Int(c)
	}
	return r.FromCoeffs(0, ps)
}

func TestFactorCounts(t *testing.T) {
	r := NewRing(nil)
	for _, test := range []struct {
		p    Poly
		want int
	}{
		{r.VarPow(0, 1000).Sub(r.Int(1)), 16},
		{r.VarPow(0, 12).Add(r.VarPow(1, 6)), 2},
		{r.VarPow(0, 4).Add(r.VarPow(1, 4).Scale(number.Int(4))), 2},
		{r.VarPow(0, 6).Add(r.Int(27)), 3},
		{univariate(576, 0, -960, 0, 352, 0, -40, 0, 1), 1}, // splits modulo every prime
		{univariate(1, 1, 0, 0, 0, 1), 2},
	} {
		if c, got := test.p.Factor(); len(got) != test.want || !r.Expand(got).Scale(c).Equal(test.p) {
			t.Errorf("%v has the factors %v, want %d", test.p, got, test.want)
		}
	}
}

func TestResultant(t *testing.T) {
	for seed := range 60 {
		g := newGenerator(seed, 2)
		v, p := g.vars[0], g.poly(5, 4)
		q, want := g.ring.Int(1), g.ring.Int(1)
		for range 1 + seed%3 {
			root := g.poly(3, 1).Eval(v, number.One)
			q, want = q.Mul(g.ring.Var(v).Sub(root)), want.Mul(p.Subst(v, root))
		}
		if got := Resultant(q, p, v); !got.Equal(want) {
			t.Fatalf("resultant of %v and %v is %v, want %v", q, p, got, want)
		}
	}
}

func TestFracField(t *testing.T) {
	for seed := range 200 {
		g := newGenerator(seed, 1+seed%4)
		a, b, c := g.frac(), g.frac(), g.frac()
		back := a.Add(b).Mul(c).Sub(b.Mul(c)).Div(c)
		if !back.Num().Equal(a.Num()) || !back.Den().Equal(a.Den()) {
			t.Fatalf("seed %d: got %v, want %v", seed, back, a)
		}
		if v := g.vars[0]; !a.Mul(b).Diff(v).Equal(a.Diff(v).Mul(b).Add(a.Mul(b.Diff(v)))) {
			t.Fatalf("seed %d: the product rule fails", seed)
		}
	}
}

func TestRoots(t *testing.T) {
	r := NewRing(nil)
	r.Adjoin(1, 2, r.Int(-1))
	r.Adjoin(2, 3, r.Var(0))
	x, i, cubeRoot := r.Var(0), r.Var(1), r.Var(2)
	if got := x.Pow(2).Add(r.Int(1)).Over(x.Add(i)); !got.IsPoly() || !got.Num().Equal(x.Sub(i)) {
		t.Errorf("(x^2+1)/(x+i) = %v", got)
	}
	sum := cubeRoot.Add(i).Add(r.Int(2)).Frac()
	if inverse := sum.Inv().Rationalize(); inverse.Den().IsAlgebraic() || !inverse.Mul(sum).IsOne() {
		t.Errorf("1/%v = %v", sum, inverse)
	}
}

func TestUni(t *testing.T) {
	for seed := range 60 {
		g := newGenerator(seed, 2)
		v := g.vars[0]
		a, b, c := g.poly(5, 4).Uni(v), g.poly(4, 3).Uni(v), g.poly(2, 1).Eval(v, number.One).Frac()
		gcd, s, u := a.ExtendedGCD(b)
		if !s.Mul(a).Add(u.Mul(b)).Equal(gcd) || !gcd.Equal(a.GCD(b)) {
			t.Fatalf("seed %d: Bézout's identity fails", seed)
		}
		if !a.Shift(c).Equal(a.Compose(NewUni(c, g.ring.Int(1).Frac()))) || !a.Integral().Diff().Equal(a) {
			t.Fatalf("seed %d: wrong shift or integral", seed)
		}
		if !b.Coeff(0).IsZero() && !a.DivSeries(b, 4).MulTruncated(b, 4).Equal(a.Truncate(4)) {
			t.Fatalf("seed %d: wrong series", seed)
		}
	}
}
