package approx_test

import (
	"context"
	"math"
	"math/cmplx"
	"testing"

	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/parser"
)

func TestValue(t *testing.T) {
	for text, want := range map[string]complex128{
		"x^3/2+%pi":                          4 + math.Pi,
		"(-4*x)^(1/3)":                       complex(1, math.Sqrt(3)),
		"(x+10^40)^2-10^80-4*10^40":          4,
		"sin(x)^2+cos(x)^2-1":                0,
		"%phi^2-%phi":                        1,
		"max(x,1,sqrt(x))":                   2,
		"log((-1)^(1/3)*(-x)^(2/3)/x^(2/3))": complex(0, math.Pi), // on the cut only by cancellation
		"if x > 1 and not integerp(x/4) then 5 else 1/(x-2)": 5,
		"hypergeometric([1,1],[2],-x)":                       complex(math.Log(3)/2, 0),
		"'lsum(%r^2,%r,rootsof(%r^3-x*%r+1,%r))":             4,
	} {
		got, ok := approx.Value(nil, parser.MustExpr(text), approx.Point{"x": 2})
		if !ok || cmplx.Abs(got.Mid-want) > 1e-11*cmplx.Abs(want) {
			t.Errorf("%s at x = 2: got %v, %v; want %v", text, got, ok, want)
		}
	}
}

func TestValueRefuses(t *testing.T) {
	for _, text := range []string{"y", "f(x)", "1/(x-2)", "1/(sin(x)^2+cos(x)^2-1)", "gamma(-x)", "%e^(1000*x)", "inf", "[x]"} {
		if got, ok := approx.Value(nil, parser.MustExpr(text), approx.Point{"x": 2}); ok {
			t.Errorf("%s at x = 2: got %v, want a refusal", text, got)
		}
	}
}

func TestSign(t *testing.T) {
	const none = 2
	for text, want := range map[string]int{
		"0": 0, "%pi-22/7": -1, "%e^(%pi*sqrt(163))-262537412640768744": -1, "%e^1000-1": 1,
		"x": none, "true": none, "%i": none, "log(-2)": none, "sin(1)^2+cos(1)^2-1": none,
	} {
		if got, ok := approx.Sign(parser.MustExpr(text)); ok != (want != none) || ok && got != want {
			t.Errorf("the sign of %s: got %d, %v; want %d", text, got, ok, want)
		}
	}
}

func TestFloat(t *testing.T) {
	for text, want := range map[string]string{
		"sqrt(2)*x^2-x^(1/3)": "1.4142135623730951*x^2-x^(1/3)",
		"[1/2, li[2](x/4)]":   "[0.5, li[2](0.25*x)]",
		"x < 1/4":             "x < 0.25",
		"sqrt(-4)+f(1/2)":     "2.0*%i+f(0.5)",
		"zeta(3)":             "1.2020569031595942",

		"hypergeometric([1/3,2/3],[1],1)": "hypergeometric([1/3,2/3],[1],1)", // it diverges, but not once rounded
	} {
		if got := approx.Float(nil, parser.MustExpr(text)); !got.Equal(parser.MustExpr(want)) {
			t.Errorf("float(%s) = %v, want %s", text, got, want)
		}
	}
	if fail.Catch(func() { approx.Float(nil, parser.MustExpr("200!")) }) == nil {
		t.Error("float(200!) did not report its overflow")
	}
}

func TestCompile(t *testing.T) {
	f, ok := approx.Compile(nil, parser.MustExpr("a*(1-cos(x))/x^2"), expr.Sym("x"), approx.Point{"a": 2})
	if !ok {
		t.Fatal("refused")
	}
	if got, ok := f(1e-9); !ok || cmplx.Abs(got-1) > 1e-11 {
		t.Errorf("at 1e-9: got %v, %v; want 1 in spite of the cancellation", got, ok)
	}
	if got, ok := f(0); ok {
		t.Errorf("at 0: got %v, want a refusal", got)
	}
}

// TestDerivative compares the derivative on the tape with a central difference.
func TestDerivative(t *testing.T) {
	const h = 1e-6
	for _, text := range []string{
		"x^x", "(x^2+1)^(-2/3)*%e^sin(x)", "acosh(x)*sqrt(x-3)", "abs(log(x)+x)", "signum(x+%i)", "realpart(sqrt(x)*f)",
		"max(x,x^2,1)-min(x,0)", "if x > 0 then x^2 else floor(x)*x", "bessel_j(x,2)", "li[2](x)", "elliptic_f(asin(x),1/5)",
		"hypergeometric([1/3,f],[f+1],x)", "hypergeometric([1/3,x],[1/2],x/4)", "appell_f1(1/2,1/3,f,3/2,x/4,x^2/9)",
		"hypergeometric([f,1],[1/3],x)", "'lsum(%r*log(x-%r),%r,rootsof(%r^3+%r+f,%r))",
	} {
		e, x := parser.MustExpr(text), expr.Sym("x")
		tape := approx.NewTape(nil, e.Size())
		value, variable, parameter := tape.Add(e), tape.Add(x), tape.Add(expr.Sym("f"))
		slope := tape.Derivative(value, func(input *expr.Expr) *expr.Expr {
			if input.Equal(x) {
				return expr.One
			}
			return expr.Zero
		})
		m := tape.Precise(128)
		m.Set(parameter, 0.75)
		at := func(r approx.Ref, z complex128) complex128 {
			m.Set(variable, z)
			return m.Get(r).Approx()
		}
		for _, z := range []complex128{-1.6, 0.4, 1.7} {
			got, want := at(slope, z), (at(value, z+h)-at(value, z-h))/(2*h)
			if !m.Get(slope).IsFinite() || cmplx.Abs(got-want) > 1e-7*(1+cmplx.Abs(want)) {
				t.Errorf("the derivative of %s at %v: got %v, want %v", text, z, got, want)
			}
		}
	}
}

func TestEvaluationSpendsFromTheBudget(t *testing.T) {
	b := budget.New(context.Background(), 10_000)
	f, _ := approx.Compile(b, parser.MustExpr("sin(x)+x"), expr.Sym("x"), nil)
	err := b.Run(func() {
		for i := range 100_000 {
			f(float64(i))
		}
	})
	if err == nil {
		t.Error("100,000 evaluations took under 10,000 steps")
	}
}
