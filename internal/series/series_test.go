package series_test

import (
	"testing"

	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/series"
	"toi/internal/simplify"
)

var x = expr.Sym("x")

func TestLimit(t *testing.T) {
	for _, c := range []struct {
		f, at string
		below bool
		want  string
	}{
		{"1/x", "0", false, "inf"},
		{"1/x", "0", true, "minf"},
		{"floor(x)", "2", true, "1"},
		{"x^x", "0", false, "1"},
		{"(1+a/x)^x", "inf", false, "%e^a"},
		{"(3^x+5^x)^(1/x)", "inf", false, "5"},
		{"(sin(tan(x))-tan(sin(x)))/x^7", "0", false, "-1/30"},
		{"log(-1+%i*x)", "0", true, "-%i*%pi"},
		{"sin(x)", "inf", false, "ind"},
		{"x*sin(x)", "inf", false, "und"},
		{"x*%e^(x^2)*erfc(x)", "inf", false, "1/sqrt(%pi)"},
		{"gamma(x+1/2)/(gamma(x)*sqrt(x))", "inf", false, "1"},
		{"bessel_k(0,x)+log(x)", "0", false, "log(2)-%gamma"},
		{"zeta(x)-1/(x-1)", "1", false, "%gamma"},
		{"zeta(x)/(x+2)", "-2", false, "-zeta(3)/(4*%pi^2)"},
		{"(hurwitz_zeta(x,1/3)-1/6)/x", "0", false, "log_gamma(1/3)-log(2*%pi)/2"},
		{"'lsum(1/(3*%r^2+1),%r,rootsof(%r^3+%r+1,%r))*log(x)", "inf", false, "0"},
	} {
		var o decide.Oracle
		got, want := series.Limit(o, parser.MustExpr(c.f), x, series.Point{At: parser.MustExpr(c.at), Below: c.below}), parser.MustExpr(c.want)
		if got == nil || !got.Equal(want) && (!series.IsFinite(got) || !o.IsZero(simplify.Sub(got, want))) {
			t.Errorf("the limit of %s at %s is %v, want %s", c.f, c.at, got, c.want)
		}
	}
}

func TestIntegrable(t *testing.T) {
	for f, want := range map[string]function.Truth{
		"1/(x*log(x))":            function.No,
		"1/(x*log(x)^2)":          function.Yes,
		"sin(x)/sqrt(x)":          function.Yes,
		"sin(x)/(sqrt(x)+sin(x))": function.No,
		"x*sin(x^2)":              function.No,
		"x*sin(x^3)":              function.Yes,
		"sin(log(x))/x":           function.No,
		"bessel_j(0,x)^2":         function.No,
		"x^a":                     function.Unknown,
	} {
		if got := series.Integrable(decide.Oracle{}, parser.MustExpr(f), x, series.Point{At: expr.Inf}); got != want {
			t.Errorf("%s at inf: got %v, want %v", f, got, want)
		}
	}
}
