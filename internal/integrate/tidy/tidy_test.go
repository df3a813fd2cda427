package tidy_test

import (
	"testing"

	"toi/internal/expr"
	"toi/internal/integrate/tidy"
	"toi/internal/parser"
	"toi/internal/render"
)

func TestAnswer(t *testing.T) {
	for _, c := range []struct{ why, integrand, answer, want string }{
		{"constants go", "x", "x^2/2+a+log(3*x)", "x^2/2+log(x)"},
		{"nested sums open", "x", "x^2*sin(x)-2*(sin(x)-x*cos(x))+sin(x)", "x^2*sin(x)-sin(x)+2*x*cos(x)"},
		{"a polynomial stays term by term", "x", "x^3/3+x^2/2", "x^3/3+x^2/2"},
		{"powers of a root join", "x", "2*(x+1)^(5/2)/5-2*(x+1)^(3/2)/3", "2*(3*x-2)*(x+1)^(3/2)/15"},
		{"a content comes out", "x", "(x/2-1/4)*%e^(2*x)+(-x-1)*%e^-x", "(2*x-1)*%e^(2*x)/4-(x+1)*%e^-x"},
		{"a multiple joins its root", "x", "2*x*sqrt(d*x)*d/3", "2*(d*x)^(3/2)/3"},
		{"the user's sum stays whole", "x*(a+b*log(x))", "x^2*(a+b*log(x))/2-b*x^2/4", "x^2*(a+b*log(x))/2-b*x^2/4"},
		{"no pole is made", "x", "(a+b+c)*sin(x)+(a+b+c)*log(x)+(a+b+c)*erf(x)+x", "(a+b+c)*sin(x)+(a+b+c)*log(x)+(a+b+c)*erf(x)+x"},
		{"conjugates join", "x", "%i*%e^x/(x+%i)-%i*%e^x/(x-%i)+sin(x)", "2*%e^x/(x^2+1)+sin(x)"},
		{"arguments are cancelled", "x", "atan((x^3-x)/(x^2-x))", "atan(x+1)"},
	} {
		got := tidy.Answer(nil, nil, parser.MustExpr(c.answer), parser.MustExpr(c.integrand), expr.Sym("x"))
		if !got.Equal(parser.MustExpr(c.want)) {
			t.Errorf("%s: got %s, want %s", c.why, render.Text(got), c.want)
		}
	}
}
