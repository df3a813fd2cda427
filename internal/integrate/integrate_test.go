package integrate_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/exprtest"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
)

var x = expr.Sym("x")

func solve(f string, options integrate.Options) integrate.Result {
	return integrate.Antiderivative(budget.New(context.Background(), budget.Unlimited), parser.MustExpr(f), x, options)
}

func TestTextbookAnswers(t *testing.T) {
	for f, want := range map[string]string{
		"a":                  "a*x",
		"x^2+x+1":            "x^3/3+x^2/2+x",
		"(x+1)^100":          "(x+1)^101/101",
		"x*(x+1)^100":        "(x+1)^102/102-(x+1)^101/101",
		"x*(x^2+1)^100":      "(x^2+1)^101/202",
		"(2*x+1)/(x^2+x+7)":  "log(x^2+x+7)",
		"cos(x)*%e^sin(x)":   "%e^sin(x)",
		"1/(x*log(x)^2)":     "-1/log(x)",
		"abs(x-1)":           "(x-1)*abs(x-1)/2",
		"signum(2*x+1)":      "abs(2*x+1)/2",
		"x^x*(log(x)+1)":     "x^x",
		"x^x+x":              "'integrate(x^x,x)+x^2/2",
		"3*sin(sin(x))":      "3*'integrate(sin(sin(x)),x)",
		"%e^(x^2)*(2*x^2+1)": "x*%e^(x^2)",
	} {
		if got := solve(f, integrate.Options{}); !got.Value.Equal(parser.MustExpr(want)) || !got.Verified {
			t.Errorf("integral of %s = %s (verified: %t), want %s", f, render.Text(got.Value), got.Verified, want)
		}
	}
}

func TestAnswersAreContinuousAtCorners(t *testing.T) {
	for _, f := range []string{"abs(x-1)", "abs(x^2-1)", "max(x,1)", "floor(x)", "ceiling(2*x)", "sqrt(2+abs(3*x-3))", "x*abs(x-1)", "signum(x-1)*%e^x", "abs(x-1)*abs(x+2)", "sqrt(abs(x-1))", "1/(1+abs(x-1))", "%e^-abs(x-1)", "unit_step(x-1)*sin(x)", "abs(x-1)*%e^x/(1+abs(x))"} {
		answer := solve(f, integrate.Options{}).Value
		at := func(n int) *expr.Expr { return simplify.Subst(answer, x, expr.Frac(n, 1_000_000)) }
		jump, ok := approx.Value(nil, simplify.Sub(at(1_000_001), at(999_999)), nil)
		if !ok || max(real(jump.Mid), -real(jump.Mid), imag(jump.Mid), -imag(jump.Mid)) > 1e-4 {
			t.Errorf("integral of %s = %s jumps by %v at 1", f, render.Text(answer), jump.Mid)
		}
	}
}

func TestProvisos(t *testing.T) {
	for f, want := range map[string]string{
		"sin(a*x)":          "",
		"x^n":               "n # -1",
		"x*(a*x+b)^n":       "n # -1, n # -2",
		"x/(a+b)":           "",
		"x^sqrt(a)":         "",
		"x^-sqrt(a)":        "a # 1",
		"x^(a+%i*b)":        "",
		"1/(p+q*sin(x)^2)":  "q+p # 0",
		"a^x":               "a # 1",
		"%e^(a*x)*sin(b*x)": "",
		"1/((x+a)*(x+b))":   "b # a",
	} {
		var got []string
		for _, proviso := range solve(f, integrate.Options{}).Provided {
			got = append(got, render.Text(proviso))
		}
		if !slices.Equal(got, strings.FieldsFunc(strings.ReplaceAll(want, ", ", ","), func(r rune) bool { return r == ',' })) {
			t.Errorf("provisos of %s: %q, want %q", f, got, want)
		}
	}
}

func TestOptions(t *testing.T) {
	for _, c := range []struct {
		f, want string
		options integrate.Options
	}{
		{"x^n", "if equal(n,-1) then log(x) else x^(n+1)/(n+1)", integrate.Options{Piecewise: true}},
		{"1/(x^2-4)", "log(abs(x-2))/4-log(abs(x+2))/4", integrate.Options{LogAbs: true}},
		{"1/(x-1)", "log(abs(x-1))", integrate.Options{LogAbs: true}},
		{"cos(x)*%e^sin(x)^2*sin(x)", "'integrate(cos(x)*%e^sin(x)^2*sin(x),x)", integrate.Options{Mode: integrate.TablesOnly}},
	} {
		if got := solve(c.f, c.options); !got.Value.Equal(parser.MustExpr(c.want)) || got.Provided != nil {
			t.Errorf("integral of %s = %s provided %v, want %s", c.f, render.Text(got.Value), got.Provided, c.want)
		}
	}
}

func BenchmarkMiss(b *testing.B) {
	for _, f := range []string{"x^x", "sin(sin(x))", "%e^(x^2)/log(x)"} {
		b.Run(f, func(b *testing.B) {
			for b.Loop() {
				solve(f, integrate.Options{})
			}
		})
	}
}

// A test crashes if a method fails in a way that it does not expect.
func TestNoMethodFailsOnRandomIntegrands(t *testing.T) {
	found := 0
	for _, f := range exprtest.Random(2000, function.Sin, function.Tan, function.Cosh, function.Log, function.Atan, function.Asin, function.Abs) {
		if f.FreeOf(x) || f.Size() > 25 {
			continue
		}
		b := budget.New(t.Context(), budget.Search)
		_ = b.Run(func() {
			if result := integrate.Antiderivative(b, f, x, integrate.Options{}); result.Outcome == integrate.Found && result.Verified {
				found++
			}
		})
	}
	if found < 100 {
		t.Errorf("only %d integrals were found", found)
	}
}

func TestDegenerateIntegrandsDivideByNoZero(t *testing.T) {
	for f, want := range map[string]integrate.Outcome{
		"x/(x-x^3)":                           integrate.Found,
		"1/(x*(1+lambert_w(1/x^2)))":          integrate.Found,
		"sqrt(x)*sqrt(x+%i)/sqrt(1+x^2)":      integrate.Found,
		"sqrt(1-1/(%i*x))*%e^(3*atanh(%i*x))": integrate.Found,
		"sin(%i*log(x)+2)":                    integrate.Found,
		"cos(x/sqrt(%i*x))":                   integrate.Found,
		"0^x":                                 integrate.Declined,
	} {
		if got := solve(f, integrate.Options{}); got.Outcome != want {
			t.Errorf("%s has the outcome %d, want %d", f, got.Outcome, want)
		}
	}
	if got := solve("sqrt(sqrt(x)*sqrt(1+x)-x)/sqrt(1+x)", integrate.Options{}); got.Refuted {
		t.Error("a zero divisor among the roots led to a wrong answer")
	}
}

// These meet a sub-integral again after its first user has dropped some of the steps that were offered.
func TestRememberedStepsStayWhole(t *testing.T) {
	for _, f := range []string{"(a*x)^(1/3)*(1-x^2)^(1/3)*log(abs(x^3+1))", "abs(a/x+1)*atan(a^2*x^2)*(x^3+1)^(3/2)"} {
		if got := solve(f, integrate.Options{}); got.Value == nil || slices.Contains(got.Steps, nil) {
			t.Errorf("%s has no value, or a step that is nil", f)
		}
	}
}
