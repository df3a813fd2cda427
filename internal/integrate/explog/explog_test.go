package explog_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/integrate"
	"toi/internal/integrate/explog"
	"toi/internal/integrate/explog/logarithm"
	"toi/internal/integrate/explog/periodic"
	"toi/internal/integrate/explog/wave"
	"toi/internal/method"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/verify"
)

var x = expr.Sym("x")

// driver gives a method its sub-integrals.
type driver struct{}

func (driver) Integrate(c *method.Context, f, x *expr.Expr) *expr.Expr {
	return found(integrate.Antiderivative(c.Budget, f, x, integrate.Options{}))
}

func (driver) Lookup(c *method.Context, f, x *expr.Expr) *expr.Expr {
	return found(integrate.Antiderivative(c.Budget, f, x, integrate.Options{Mode: integrate.TablesOnly}))
}

func found(result integrate.Result) *expr.Expr {
	if result.Outcome != integrate.Found {
		return nil
	}
	return result.Value
}

// attempt returns the first answer of the methods. No other method can make up for a fault in it.
func attempt(f *expr.Expr, methods ...method.Method) *expr.Expr {
	c := &method.Context{Budget: budget.New(context.Background(), 20_000_000), Driver: driver{}}
	for _, m := range methods {
		if answer := c.Attempt(m, f, x); answer != nil {
			return answer
		}
	}
	return nil
}

// costly is what an answer must not hold unless it needs it.
var costly = []string{"%i", "li[2]", "li[3]", "li[4]", "erf(", "erfi(", "fresnel", "expintegral", "gamma_incomplete", "hypergeometric", "elliptic"}

// check takes rows of an integrand and the costly things that its integral is to hold, and no others.
func check(t *testing.T, rows [][]string, methods ...method.Method) {
	t.Helper()
	for _, row := range rows {
		f := parser.MustExpr(row[0])
		answer := attempt(f, methods...)
		if answer == nil {
			t.Errorf("%s: declined", row[0])
			continue
		}
		text := render.Verbatim(answer)
		if verify.Antiderivative(nil, answer, f, x, nil).Verdict != verify.Verified {
			t.Errorf("%s: not verified: %s", row[0], text)
		}
		for _, name := range costly {
			if want := slices.Contains(row[1:], name); strings.Contains(text, name) != want {
				t.Errorf("%s: want %s %v, got %s", row[0], name, want, text)
			}
		}
	}
}

func TestWaves(t *testing.T) {
	check(t, [][]string{
		{"(p+q*x)^3*3^(r*x+1)"},
		{"x^2*%e^(p*x)*cos(q*x+1)^2"},
		{"x*%e^(2*x)*sinh(x)^2"},
		{"x*sin(x)*cosh(2*x)"},
		{"x*4^x/2^(2*x)"},
		{"x*%e^(%i*x)*sin(x)", "%i"},
		{"%e^(p/(x+1)+x/(x+1))", "expintegral"},
		{"(x^p+x^q)^2*%e^x", "gamma_incomplete"},
		{"%e^x*(x-2)/x^3"},
		{"x^5*%e^(x^3)*sin(2*x^3)"},
		{"%e^(p*x)/(x*(x+q)^2)", "expintegral"},
		{"cos(p*x+1)/(x^2+q)^2", "expintegral"},
		{"cosh(x)^3/(2*x+p)^2", "expintegral"},
		{"sin(p/(x+1))/(x+2)", "expintegral"},
		{"x^2*%e^(p*x-x^2)", "erf("},
		{"sinh(x+p)/(x+1)^(3/2)", "erf(", "erfi("},
		{"x^2*sin(x^2+p*x)", "fresnel"},
		{"(3*x+3)^(2/3)*cos((x+1)^(2/3))", "fresnel"},
		{"%e^(-x^2)*cos(p*x)", "%i", "erf("},
		{"(x+2)*(p*x+q)^r*%e^x", "gamma_incomplete"},
		{"x^p*sin(x^q)", "%i", "gamma_incomplete"},
		{"%e^(p*x^2)/x^14", "gamma_incomplete"},
	}, wave.Method)
}

func TestRewritingToWaves(t *testing.T) {
	check(t, [][]string{{"x/(2+(p^x)^q)", "li[2]"}}, wave.NestedExponentials)
	check(t, [][]string{{"x*3^(1+p*log(x+2))"}}, wave.LogarithmsInExponents)
	check(t, [][]string{{"cos(3*sqrt(x)/sqrt(x+2))/(x*(x+2))", "expintegral"}}, wave.PhaseSubstitution)
	check(t, [][]string{
		{"x*sqrt(3-3*sin(2*x))"},
		{"x*sqrt(p+p*sin(x))"},
		{"x*sqrt(1+cos(x))"},
		{"sqrt(p-p*cosh(x))/x", "expintegral"},
		{"x*(1-%i*sinh(x))^(3/2)", "%i"},
	}, wave.HalfAngles)
	check(t, [][]string{{"cosh(log(x*(1-x^2)))"}, {"tanh(p+log(x+x^2)/2)"}, {"%e^x*sinh(log(x^2))", "expintegral"}}, wave.HyperbolicsOfLogarithms)
}

func TestPolynomialTimesPeriodic(t *testing.T) {
	check(t, [][]string{
		{"(x+p)*sec(2*x)^4"},
		{"x*sin(3*x)/sin(x)"},
		{"x*(x+1)*tan(x)^2", "%i", "li[2]"},
		{"%e^x*tanh(x)^2"},
		{"x^2/(p+%e^(q*x))^2", "li[2]", "li[3]"},
		{"x*sinh(x)/(p+q*cosh(x))", "li[2]"},
		{"x*3^x/(2+9^x)", "%i", "li[2]"},
		{"x^3*tan(p*x+q)^3", "%i", "li[2]", "li[3]", "li[4]"},
		{"x/(p+q*cos(x))^2", "%i", "li[2]"},
		{"1/(x*(1+tanh(x))^2)", "expintegral"},
	}, periodic.Polylogarithms)
}

func TestExponentialTimesPeriodic(t *testing.T) {
	check(t, [][]string{
		{"%e^x*(2+sin(2*x))/cos(x)^2"},
		{"%e^(p*x)*sech(x)^3", "hypergeometric"},
		{"%e^(p*x)*coth(x)^2", "hypergeometric"},
		{"2^x*sin(x)^p", "%i", "hypergeometric"},
		{"%e^(p*x)*cosh(x)^(p-2)"},
		{"%e^(3*x)*sqrt(sinh(2*x))"},
		{"%e^(p*x)*(1+%e^x)^(-p-1)"},
		{"%e^(p*x)*(p+(p-1)*%e^x)/(1+%e^x)^2"},
		{"(r^(p*x)+r^(q*x))^n", "hypergeometric"},
		{"%e^x/(2^x-5*3^x)", "hypergeometric"},
	}, periodic.Binomials)
}

func TestLogarithms(t *testing.T) {
	check(t, [][]string{
		{"(x+3)^2*(1+p*log(q*(2*x+1)^r))^2"},
		{"log(p*(x^2+q)^r)/x^4"},
		{"log(p*((x+1)/(x+q))^r)^3/(x+1)^3"},
		{"log(x)*log(p*x^q)^2/x"},
		{"log(p*x^q)/(x+r)", "li[2]"},
		{"log(5+p*x)/x", "li[2]"},
		{"x^2*atanh(x)*log(1-x^2)"},
		{"x^3*atanh(x)*log(1-x^2)"},
		{"atan(2*x)*log(4*x^2+1)/x^2", "li[2]"},
		{"log(2*x/(x+sqrt(p)))/(x^2-p)", "li[2]"},
		{"log(p*(x+1)/(x+q))^2/(x*(x+3))", "li[2]", "li[3]"},
		{"log(x^3+p)/(x+1)", "li[2]"},
		{"log(x^2+3)/(x^2+2)", "%i", "li[2]"},
		{"(x+x^4)*log(x)/(1+x^2)^2", "%i", "li[2]"},
		{"log(p*x^q)/(x*(2+x^r))", "li[2]"},
		{"log(x)*log(1+p*sqrt(x))", "li[2]"},
		{"log(x+1)/((x+1)*sqrt(x+p))", "li[2]"},
		{"log(x)/sqrt(x^2+p)", "li[2]"},
		{"log(x+1)*log(x+p)/x", "li[2]", "li[3]"},
		{"log(x^2+3*x+2)^2/x", "li[2]", "li[3]"},
		{"log(x)^2*log(1+p*x^2)/x", "li[2]", "li[3]", "li[4]"},
		{"x*log(x)*li[3](p*x)", "li[2]", "li[3]"},
		{"li[2](p*x)/(x+1)", "li[2]", "li[3]"},
		{"atanh(p*x)^2/x^2", "li[2]"},
		{"log(x)*(3*x^2+2*x+1)/((x^2+1)*(x+1))", "li[2]"},
		{"(1+log(1-p*x))/x", "li[2]"},
		{"log(x)*li[2](p*x)/x", "li[3]", "li[4]"},
		{"log(x+1)*log(x+2)/(x*(x+3))", "li[2]", "li[3]"},
	}, logarithm.Polylogarithms)
	check(t, [][]string{{"log(x+sqrt(x^2+p))/x^2"}, {"sinh(x)*log(tanh(x))"}, {"x*log(cosh(x))", "li[2]", "li[3]"}}, logarithm.Parts)
}

func TestLogarithmicSubstitution(t *testing.T) {
	check(t, [][]string{
		{"x^p*(2+x^q)^2*log(3*x^r)"},
		{"x*cos(p*log(q*x^r))^2"},
		{"x^2/(1+log(p*(x+2)^q))^2", "expintegral"},
		{"1/((x+1)^3*log(p*(x+1)^q/(x+2)^q))", "expintegral"},
		{"log(x^p)/log(3*x^q)", "expintegral"},
		{"sqrt(log(p*x^2))/x^2", "erf("},
		{"log(p*x^q)^r", "gamma_incomplete"},
	}, logarithm.Substitution)
}

func TestSums(t *testing.T) {
	check(t, [][]string{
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
		if answer := attempt(parser.MustExpr(f), explog.Methods()...); answer != nil {
			t.Errorf("%s: got an answer of size %d", f, answer.Size())
		}
	}
}

// An answer of millions of digits may be out of reach, but it must not read as if no method applied.
func TestHighPowersAreNotDeclined(t *testing.T) {
	for _, f := range []string{"x^3000*sin(x)", "log(x)^5000"} {
		if got := integrate.Antiderivative(budget.New(t.Context(), budget.Unlimited), parser.MustExpr(f), x, integrate.Options{}); got.Outcome == integrate.Declined {
			t.Errorf("%s is declined", f)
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
