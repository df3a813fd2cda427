package hyper

import (
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"toi/internal/approx"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
)

// agrees reports whether a formula has the value of the series, where both have one.
func agrees(t *testing.T, s Series, formula *expr.Expr) bool {
	t.Helper()
	want, ok := approx.Value(nil, s.Call(), nil)
	got, alsoOK := approx.Value(nil, formula, nil)
	if !ok || !alsoOK {
		t.Errorf("%s = %s cannot be computed", render.Text(s.Call()), render.Text(formula))
	}
	return cmplx.Abs(got.Mid-want.Mid) <= 1e-9*cmplx.Abs(want.Mid)
}

func at(pattern []*expr.Expr, values string) []*expr.Expr {
	return slices.Clone(simplify.SubstAll(expr.ListOf(slices.Clone(pattern)...), unknowns, parser.MustExpr(values).Args()).Args())
}

func TestKnownSeriesHoldForEitherRoot(t *testing.T) {
	const values = "[2/7,3/11,0]"
	for _, k := range knowns {
		for sign, text := range map[int]string{1: k.plus, -1: k.minus} {
			for _, r := range parser.MustExpr("[2/3,-2/3,%i/2,1/5-%i/3]").Args() {
				p := patterns()[k.parameters]
				s := Series{at(p[0], values), at(p[1], values), simplify.Mul(expr.Int(sign), r, r)}
				if text != "" && !agrees(t, s, parser.NewFormula(text, "a", "b", "r").Of(expr.Frac(2, 7), expr.Frac(3, 11), r)) {
					t.Errorf("%s is wrong at r = %s", text, render.Text(r))
				}
			}
		}
	}
}

func TestSummations(t *testing.T) {
	for _, theorem := range summations {
		values := "[2/7,3/11,13/3]"
		if strings.HasPrefix(theorem.parameters, "[[a,b,c],[1+a-b") {
			values = "[13/3,3/11,2/7]"
		}
		p := patterns()[theorem.parameters]
		s := Series{at(p[0], values), at(p[1], values), parser.MustExpr(theorem.at)}
		if value := Name(decide.Oracle{}, s); value.Find(IsCall) != nil || !agrees(t, s, value) {
			t.Errorf("%s is named %s", render.Text(s.Call()), render.Text(value))
		}
	}
}

func TestNeighboursOfKnownSeriesAreNamed(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	all := append(slices.Clone(knowns), known{"[[1,1],[2]]", "+", "-", false}, known{"[[1/2,1],[3/2]]", "+", "-", false})
	named, tried := 0, 0
	for range 400 {
		k := all[random.IntN(len(all))]
		lists := parser.NewFormula(k.parameters, "a", "b").Of(expr.Frac(2, 7), expr.Frac(3, 11))
		s := Series{slices.Clone(lists.Arg(0).Args()), slices.Clone(lists.Arg(1).Args()), expr.Frac(2*random.IntN(2)-1, 3)}
		for _, list := range [][]*expr.Expr{s.Upper, s.Lower} {
			for i := range list {
				if list[i] = simplify.Add(list[i], expr.Int(random.IntN(4)-1)); list[i].IsZero() {
					list[i] = expr.One
				}
			}
		}
		value := Name(decide.Oracle{}, s)
		if !agrees(t, s, value) {
			t.Errorf("%s is named %s", render.Text(s.Call()), render.Text(value))
		}
		if s.Z.Is(expr.Positive) && k.plus != "" || s.Z.Is(expr.Negative) && k.minus != "" {
			if tried++; value.Find(IsCall) == nil {
				named++
			} else {
				t.Log(render.Text(value))
			}
		}
	}
	if 100*named < 95*tried {
		t.Errorf("only %d of %d are named", named, tried)
	}
}
