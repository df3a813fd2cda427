package explog_test

import (
	"testing"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/integrate"
	"toi/internal/integrate/explog"
	"toi/internal/integrate/methodtest"
	"toi/internal/parser"
	"toi/internal/render"
)

var x = expr.Sym("x")

func TestSums(t *testing.T) {
	methodtest.Check(t, [][]string{
		{"x*sin(2*x)^(1/3)+2*x/sin(2*x)^(5/3)"},
		{"x*cosh(x)^(1/3)+2*x/cosh(x)^(5/3)"},
		{"cos(x^2+x)/x^2+sin(x^2+x)/x", "fresnel"},
		{"sec(log(x))^3-sec(log(x))"},
		{"x^2*log(x)^2+2*p*x*log(x)^2+p^2*log(x)^2"},
	}, explog.Sums()...)
}

func TestFamiliarAnswers(t *testing.T) {
	for _, test := range [][2]string{
		{"x^2*%e^(-x)", "-(x^2+2*x+2)*%e^(-x)"},
		{"%e^(p*x)*sin(q*x)", "%e^(p*x)*(p*sin(q*x)-q*cos(q*x))/(p^2+q^2)"},
		{"%e^(-p*x^2)", "sqrt(%pi)*erf(sqrt(p)*x)/(2*sqrt(p))"},
		{"x*sinh(x)*sin(x)", "(x*cosh(x)*sin(x)-x*sinh(x)*cos(x)+cosh(x)*cos(x))/2"},
		{"sin(x)/x^2", "expintegral_ci(x)-sin(x)/x"},
		{"x*sec(x)^2", "x*tan(x)+log(cos(x))"},
		{"x/(1+%e^x)", "x^2/2-x*log(1+%e^x)-li[2](-%e^x)"},
		{"1/log(x)", "expintegral_li(x)"},
		{"log(1+x)/x", "-li[2](-x)"},
		{"log(x)/(1-x)", "li[2](1-x)"},
		{"log(1-x)*log(x)", "(x-1)*log(1-x)*(log(x)-1)+log(x)*log(1-x)-x*log(x)+2*x+li[2](1-x)"},
		{"log(x+sqrt(x^2+1))", "x*log(x+sqrt(x^2+1))-sqrt(x^2+1)"},
	} {
		got := integrate.Antiderivative(nil, parser.MustExpr(test[0]), x, integrate.Options{}).Value
		if !algebra.Equal(nil, got, parser.MustExpr(test[1])) {
			t.Errorf("%s: got %s, want %s", test[0], render.Text(got), test[1])
		}
	}
}

// These have no integral in toi's functions.
func TestDeclines(t *testing.T) {
	for _, f := range []string{"tan(x)/x", "%e^(x^2)/(x+1)", "log(x)/log(x+1)", "sqrt(x)/(1+%e^x)", "1/((x+1)*log(x))"} {
		if answer := methodtest.Attempt(parser.MustExpr(f), explog.Methods()...); answer != nil {
			t.Errorf("%s: got an answer of size %d", f, answer.Size())
		}
	}
}

// An answer of millions of digits is found. One that is out of reach must not read as if no method applied.
func TestHighPowers(t *testing.T) {
	for f, want := range map[string]integrate.Outcome{"x^3000*sin(x)": integrate.Found, "x^30000*sin(x)": integrate.OutOfSteps} {
		if got := integrate.Antiderivative(budget.New(t.Context(), budget.Unlimited), parser.MustExpr(f), x, integrate.Options{}); got.Outcome != want {
			t.Errorf("%s has the outcome %d, want %d", f, got.Outcome, want)
		}
	}
}

func BenchmarkEngines(b *testing.B) {
	for _, f := range []string{"(p+q*x)^3*sin(r*x)^2", "x^2*cos(x)^2/(p+q*sin(x))", "x^2*log(p*(x+1)/(x+q))^2/(x+r)"} {
		b.Run(f, func(b *testing.B) {
			e := parser.MustExpr(f)
			for range b.N {
				integrate.Antiderivative(nil, e, x, integrate.Options{})
			}
		})
	}
}
