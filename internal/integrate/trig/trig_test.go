package trig_test

import (
	"strings"
	"testing"

	"toi/internal/expr"
	"toi/internal/integrate"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
)

var x = expr.Sym("x")

// solve returns the verified integral of f, which a method of this package must have found.
func solve(t *testing.T, f string) *expr.Expr {
	t.Helper()
	result := integrate.Antiderivative(nil, parser.MustExpr(f), x, integrate.Options{})
	if result.Outcome != integrate.Found || !result.Verified {
		t.Fatalf("%s: no verified answer: %s", f, render.Text(result.Value))
	}
	if name := result.Steps[0].Name; !strings.HasPrefix(name, "trig") && name != "products to sums" {
		t.Errorf("%s was found by %s", f, name)
	}
	return result.Value
}

func TestFamiliarAnswers(t *testing.T) {
	for _, test := range [][2]string{
		{"sin(x)^2", "x/2-sin(2*x)/4"},
		{"sin(x)^3", "cos(x)^3/3-cos(x)"},
		{"sin(x)^2*cos(x)^2", "x/8-sin(4*x)/32"},
		{"sin(x)^3*cos(x)^2", "cos(x)^5/5-cos(x)^3/3"},
		{"tan(x)^4", "tan(x)^3/3-tan(x)+x"},
		{"sec(x)^3", "sec(x)*tan(x)/2+atanh(sin(x))/2"},
		{"1/cos(x)^4", "tan(x)^3/3+tan(x)"},
		{"1/(sin(x)*cos(x))", "log(tan(x))"},
		{"sin(2*x)*cos(3*x)", "cos(x)/2-cos(5*x)/10"},
		{"tanh(x)^2", "x-tanh(x)"},
		{"1/(1+sin(x))", "-cos(x)/(1+sin(x))"},
		{"1/(1+tan(x))", "x/2+log(sin(x)+cos(x))/2"},
		{"1/(5+4*cos(x))", "(x-2*atan(sin(x)/(cos(x)+2)))/3"},
		{"1/(sin(x)^3+cos(x)^3)", "2*atan(sin(x)-cos(x))/3+sqrt(2)*atanh((sin(x)-cos(x))/sqrt(2))/3"},
		{"1/(cos(x)^2-sin(x)^2)", "atanh(sin(2*x))/2"},
		{"sin(x)/sin(x+a)", "x*cos(a)-sin(a)*log(sin(x+a))"},
		{"sqrt(1+cos(x))", "2*sin(x)/sqrt(1+cos(x))"},
		{"sqrt(a+a*sin(x))/sin(x)", "-2*sqrt(a)*atanh(sqrt(a)*cos(x)/sqrt(a+a*sin(x)))"},
		{"sqrt(sec(x))", "2*sqrt(sec(x))*sqrt(cos(x))*elliptic_f(x/2,2)"},
		{"sec(x)^2*(1+%i*tan(x))^7", "-%i*(1+%i*tan(x))^8/8"},
	} {
		got := solve(t, test[0])
		if !simplify.Distribute(nil, got, nil).Equal(simplify.Distribute(nil, parser.MustExpr(test[1]), nil)) {
			t.Errorf("%s: got %s, want %s", test[0], render.Text(got), test[1])
		}
	}
}

// Each base integral must be reached, and must need no higher function than the one named, nor %i.
func TestBaseIntegrals(t *testing.T) {
	ladder := []string{"elliptic_f", "elliptic_e", "elliptic_pi", "hypergeometric", "appell_f1", "lsum"}
	for _, test := range []struct{ f, uses string }{
		{"cos(x)^3/(p+q*sin(x))^2", "log"},
		{"cot(x)^2/(p+q*tan(x))", "log"},
		{"1/(p+q*cos(2*x+1)+r*sin(2*x+1))^2", "atan"},
		{"1/(p+q*sin(x)*cos(x))", "atan"},
		{"1/(p-q*cos(x)^4)", "atan"},
		{"sinh(x)^2/(p+q*cosh(x))", "tanh"},
		{"cosh(x)/(p+q*cosh(x)+q*sinh(x))", "%e"},
		{"1/(1+cos(x)+3*sin(x))", "tan(x/2)"},
		{"sqrt(p-p*cos(x))*sqrt(q+q*cos(x))/(1-cos(x))", "log"},
		{"sqrt(p+p*sec(x))/(q+r*sec(x))", "atan"},
		{"sin(x)/sqrt(3-2*cos(x)^2)", "asin"},
		{"tan(x)^(3/2)", "atanh"},
		{"1/sqrt(3+tan(x)+tan(x)^2)", "atan"},
		{"sin(x)^(1/3)/cos(x)^(1/3)", "log"},
		{"cos(x)/sqrt(p+q*cos(x))", "elliptic_e"},
		{"1/(p+q*sinh(x)^2)^(3/2)", "elliptic_e"},
		{"sqrt(p*cos(x)+q*sin(x))", "elliptic_e"},
		{"sqrt(sin(x))*sqrt(cos(x))", "elliptic_e"},
		{"sec(x)/sqrt(p+q*sec(x))", "elliptic_f"},
		{"sqrt(p+q*sin(x))/sqrt(r+sin(x))", "elliptic_pi"},
		{"sqrt(sin(x))/(p+q*cos(x))^2", "elliptic_pi"},
		{"(p+p*cos(x))^n*cos(x)", "hypergeometric"},
		{"tan(x)^n/(p+q*tan(x))", "hypergeometric"},
		{"(p*cos(x)+q*sin(x))^n", "hypergeometric"},
		{"(p+q*cos(x))^n", "appell_f1"},
		{"p*sqrt(cos(x))+q*cos(x)^(3/2)+r*cos(x)^(5/2)+cos(x)^(7/2)+cos(x)^(9/2)", "elliptic_e"},
		{"sin(2*x)/(1+sqrt(2+cos(x)))", "log"},
		{"sin(p*x)^2*cos(q*x)", "sin"},
		{"1/(sin(x)^5+cos(x)^5)", "atanh"},
		{"1/(sec(x)+csc(x)+tan(x)+cot(x)+sin(x)+cos(x))", "atanh"},
		{"sqrt(sin(x-p)/sin(x+p))", "atanh"},
		{"1/(p+q*sinh(x))", "atanh"},
		{"1/(1+sin(x)^8)", "atan"},
		{"sin(x)/sqrt(2+cos(x)^2)", "asinh"},
		{"cot(x)/sqrt(tan(x)^2+3*tan(x)+1)", "atanh"},
		{"1/(5+3*cos(x)+4*sin(x))^(3/2)", "atanh"},
		{"(sin(x)^3)^(1/6)*cos(x)/(1+sin(x))", "atan"},
		{"(tan(x)^3)^(1/6)", "atanh"},
		{"sqrt(p+q*sin(x)^2)", "elliptic_e"},
		{"sqrt(p+q*tan(x))*sqrt(r+tan(x))*sqrt(tan(x))*sec(x)^2", "elliptic_e"},
	} {
		got := render.Text(solve(t, test.f))
		if !strings.Contains(got, test.uses) || strings.Contains(got, "%i") {
			t.Errorf("%s: got %s, want a real answer with %s", test.f, got, test.uses)
		}
		for i := len(ladder) - 1; i >= 0 && ladder[i] != test.uses; i-- {
			if strings.Contains(got, ladder[i]) {
				t.Errorf("%s: got %s, which needs %s", test.f, got, ladder[i])
			}
		}
	}
}

// 1+%i*t divides 1+t^2, and its square is no square while %i counts as a variable.
func TestComplexCoefficients(t *testing.T) {
	for _, f := range []string{
		"tan(x)^3/(1+%i*tan(x))^(4/3)", "sqrt(1+%i*tan(x))/(3-tan(x))^(5/2)", "sec(x)^(7/2)/(1+%i*tan(x))", "cosh(x)^2/(%i+sinh(x))^2",
	} {
		solve(t, f)
	}
}

func BenchmarkReduction(b *testing.B) {
	for _, f := range []string{"sin(x)^5*cos(x)^2", "cos(x)^2/(p+q*cos(x))^3", "(r+s*sec(x)^2)*sqrt(sec(x))/(p+q*sec(x))^(3/2)"} {
		b.Run(f, func(b *testing.B) {
			integrand := parser.MustExpr(f)
			for b.Loop() {
				integrate.Antiderivative(nil, integrand, x, integrate.Options{})
			}
		})
	}
}
