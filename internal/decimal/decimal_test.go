package decimal

import (
	"testing"

	"toi/internal/expr"
	"toi/internal/parser"
	"toi/internal/render"
)

func TestRound(t *testing.T) {
	for _, c := range [][3]string{
		{"0.5*x", "x^2/4", "0.25*x^2"},
		{"1.05^x", "(21/20)^x", "1.05^x"},
		{"0.5*%e^-1000", "x*%e^-1000/2", "%e^(-1000)*x/2"},
		{"%e^(1e-12*x)", "10^12*%e^(x/10^12)", "1000000000000*%e^(x/1000000000000)"},
	} {
		var r Reader
		f := r.Exact(parser.MustExpr(c[0]))
		if got := render.Text(r.Round(nil, parser.MustExpr(c[1]), f, expr.Sym("x"))); got != c[2] {
			t.Errorf("for %s, %s is written %s; want %s", c[0], c[1], got, c[2])
		}
	}
}
