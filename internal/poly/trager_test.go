package poly_test

import (
	"testing"

	"toi/internal/poly"
)

func TestFactorOverRoots(t *testing.T) {
	r := poly.NewFactoringRing(nil)
	r.Adjoin(2, 2, r.Int(-1))
	r.Adjoin(3, 2, r.Int(2))
	x, y, i, root, one := r.Var(0), r.Var(1), r.Var(2), r.Var(3), r.Int(1)
	for _, test := range []struct {
		p     poly.Poly
		count int // with multiplicity
	}{
		{x.Pow(4).Add(one), 4},
		{x.Pow(2).Add(r.Int(3)), 1},
		{x.Pow(2).Sub(i), 2},
		{x.Pow(4).Add(y.Pow(4)), 4},
		{x.Pow(3).Add(y.Pow(3).Mul(i)), 2},
		{x.Mul(y).Add(root).Pow(2).Add(one), 2},
		{x.Add(i.Mul(y)).Add(one).Pow(2), 2},
		{x.Pow(2).Add(y.Pow(2).Mul(r.Int(2))), 2},
		{x.Add(i.Mul(y)).Pow(3).Mul(x.Mul(y).Add(root)).Mul(i.Add(one)), 4},
		{x.Pow(2).Add(i.Mul(x).Mul(y)).Sub(one).Mul(y.Add(i)).Mul(y), 3},
	} {
		p := test.p.Frac().Num()
		unit, factors := p.FactorOverRoots()
		count := 0
		for _, f := range factors {
			count += f.Exp
		}
		if count != test.count || !unit.Mul(r.Expand(factors)).Frac().Equal(p.Frac()) {
			t.Errorf("%v: got %v times %v, want %d factors", p, unit, factors, test.count)
		}
	}
}

func TestFactoringRingHasLowestTerms(t *testing.T) {
	r := poly.NewFactoringRing(nil)
	r.Adjoin(1, 2, r.Int(-1))
	x, i, one := r.Var(0), r.Var(1), r.Int(1)
	if f := i.Mul(x).Sub(one).Over(x.Pow(2).Add(one)); !f.Num().IsNumeric() || f.Den().Degree(0) != 1 {
		t.Errorf("(i*x-1)/(x^2+1) is %v", f)
	}
	r.Adjoin(2, 2, x)
	root := r.Var(2)
	if f := x.Sub(one).Over(root.Add(one)); !f.IsPoly() || !f.Equal(root.Sub(one).Frac()) {
		t.Errorf("(x-1)/(sqrt(x)+1) is %v", f)
	}
}
