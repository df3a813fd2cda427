package breaks

import (
	"testing"

	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/parser"
	"toi/internal/render"
)

func TestFind(t *testing.T) {
	for _, c := range []struct {
		e, lo, hi, exact string
		inexact          int
		complete         bool
	}{
		{"tan(x)+1/(x^2-2)", "0", "5", "[sqrt(2),%pi/2,3*%pi/2]", 0, true},
		{"abs(%e^(2*x)-3*%e^x+2)", "minf", "inf", "[0,log(2)]", 0, true},
		{"floor(2*x)", "0", "3/2", "[1/2,1]", 0, true},
		{"1/(%e^x-x-1)", "-1", "1", "[0]", 0, true},
		{"log(x+log(x)+20)", "0", "1", "[]", 1, true},
		{"1/(x^6+x+1)", "minf", "inf", "[]", 0, true},
		{"1/(x+log(x)+a)", "0", "1", "[]", 0, false},
		{"f(x)", "0", "1", "[]", 0, false},
	} {
		got := Find(decide.Oracle{}, parser.MustExpr(c.e), Range{expr.Sym("x"), parser.MustExpr(c.lo), parser.MustExpr(c.hi)})
		if exact := render.Text(expr.ListOf(got.Exact...)); exact != c.exact || len(got.Inexact) != c.inexact || got.Complete != c.complete {
			t.Errorf("%s has the breaks %s and %d more; complete: %v", c.e, exact, len(got.Inexact), got.Complete)
		}
	}
}
