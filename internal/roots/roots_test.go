package roots

import (
	"math"
	"slices"
	"testing"

	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/parser"
)

func TestIsolate(t *testing.T) {
	for _, c := range []struct {
		u, lo, hi string
		want      []float64
	}{
		{"x^2+%e^(-x^2)-100", "minf", "inf", []float64{-10, 10}},
		{"x+log(x)+20", "0", "1", []float64{2.0611536181902e-9}},
		{"%e^x-x^50", "0", "inf", []float64{1.0206222, 282.11589874882}},
		{"%e^x-x-1", "-1", "3", []float64{0}},
		{"x-sin(x)", "0", "inf", nil},
		{"(x-%pi)^2+sin(x)^2", "1", "inf", []float64{math.Pi}},
		{"x*log(x)+1/1000", "0", "inf", []float64{1.0967309e-4, 0.9989995}},
		{"cos(x)-x/10^15", "1", "5", []float64{math.Pi / 2, 3 * math.Pi / 2}},
		{"x^5-x+1", "minf", "inf", []float64{-1.1673039782614}},
		{"bessel_j(0,x)", "1", "6", []float64{2.4048255577, 5.5200781103}},
		{"1+log(1-x)/100", "0", "1", []float64{1}},
	} {
		found, complete := Isolate(nil, parser.MustExpr(c.u), expr.Sym("x"), parser.MustExpr(c.lo), parser.MustExpr(c.hi))
		if !complete || !slices.EqualFunc(found, c.want, func(r Root, x float64) bool { return math.Abs(r.At-x) <= 1e-6*math.Abs(x) }) {
			t.Errorf("%s has the zeros %v, complete: %v; want %v", c.u, found, complete, c.want)
		}
	}
}

func TestWhatIsNotProvedIsNotComplete(t *testing.T) {
	for _, u := range []string{"x+log(x)+1000", "sin(x)+%e^-x", "sqrt(-x)+x"} {
		b := budget.New(t.Context(), budget.Unlimited)
		if _, complete := Isolate(b, parser.MustExpr(u), expr.Sym("x"), expr.Zero, expr.Inf); complete {
			t.Errorf("for %s, complete is %v", u, complete)
		}
	}
}
