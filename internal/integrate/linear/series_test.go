package linear

import (
	"testing"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/parser"
	"toi/internal/simplify"
)

func TestSplitKeepsTheSpelling(t *testing.T) {
	for text, want := range map[string]string{
		"x/(2*x+2)^2":       "1/(2*(2*x+2))-1/(2*x+2)^2",
		"1/(x*(a-b*x))":     "1/(a*x)+b/(a*(a-b*x))",
		"(a+b*x)^5":         "(a+b*x)^5",
		"(x^3+1)/(x*(x+1))": "x-1+1/x",
	} {
		f := parser.MustExpr(text)
		r := NewRing(algebra.NewRing(nil, expr.Sym("x")), f)
		all, ok := r.Split(r.Frac(f))
		sum := expr.Zero
		for _, s := range all {
			sum = simplify.Add(sum, r.Sum(s))
		}
		if !ok || !sum.Equal(parser.MustExpr(want)) {
			t.Errorf("%s gives %v, want %s", text, sum, want)
		}
	}
}
