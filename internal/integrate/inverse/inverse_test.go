package inverse_test

import (
	"context"
	"strings"
	"testing"

	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/integrate"
	"toi/internal/integrate/inverse"
	"toi/internal/method"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
)

var x = expr.Sym("x")

func solve(t *testing.T, f string) integrate.Result {
	t.Helper()
	result := integrate.Antiderivative(nil, parser.MustExpr(f), x, integrate.Options{})
	if result.Outcome != integrate.Found || !result.Verified {
		t.Fatalf("%s: no verified answer: %s", f, render.Text(result.Value))
	}
	return result
}

func TestFamiliarAnswers(t *testing.T) {
	for _, test := range [][2]string{
		{"asin(x)^2", "x*asin(x)^2+2*sqrt(1-x^2)*asin(x)-2*x"},
		{"x*acosh(x)", "(x^2/2-1/4)*acosh(x)-x*sqrt(x-1)*sqrt(x+1)/4"},
		{"x*asec(x)", "x^2*asec(x)/2-x*sqrt(1-1/x^2)/2"},
		{"sqrt(1-x^2)*asin(x)", "asin(x)^2/4+x*sqrt(1-x^2)*asin(x)/2-x^2/4"},
		{"1/acos(x)", "-expintegral_si(acos(x))"},
		{"%e^atanh(x)", "asin(x)-sqrt(1-x^2)"},
		{"%e^asin(x)", "%e^asin(x)*(x+sqrt(1-x^2))/2"},
		{"x*%e^atan(x)/(1+x^2)^(3/2)", "(x-1)*%e^atan(x)/(2*sqrt(1+x^2))"},
		{"atanh(x^4)/x", "(li[2](x^4)-li[2](-x^4))/8"},
		{"sin(2*asin(x))", "-2*(1-x^2)^(3/2)/3"},
		{"atan(sqrt(1+x^2)-x)", "x*atan(sqrt(1+x^2)-x)+log(1+x^2)/4"},
	} {
		got := solve(t, test[0]).Value
		if !simplify.Distribute(nil, got, nil).Equal(simplify.Distribute(nil, parser.MustExpr(test[1]), nil)) {
			t.Errorf("%s: got %s, want %s", test[0], render.Text(got), test[1])
		}
	}
}

// Each reduction must be the first step for its integrands, and the answer must hold the given text.
func TestReductions(t *testing.T) {
	for _, test := range []struct {
		by       method.Method
		f, holds string
	}{
		{inverse.Parts, "x^2*(p+q*acos(k*x))^3", "(q*acos(k*x)+p)^3"},
		{inverse.Parts, "(p+q*acosh(x))^2*sqrt(r-r*x^2)", "sqrt(r-r*x^2)"},
		{inverse.Parts, "sqrt(r+r*x)*asin(x)/sqrt(s-s*x)", "sqrt(s-s*x)"},
		{inverse.Parts, "asinh(x)^2/(x^2*(2+x))", "li[3]"},
		{inverse.Parts, "x^2*acoth(x)/sqrt(x^2-1)", "li[2]"},
		{inverse.Parts, "x*acsc(x)/(2+x^2)^(3/2)", "acsc(x)"},
		{inverse.Parts, "x^s*acosh(2*x)/sqrt(1-4*x^2)", "hypergeometric"},
		{inverse.Parts, "x^(1/3)*asinh(x)^2", "hypergeometric"},
		{inverse.Parts, "acosh(1+3*x^2)^3", "acosh(3*x^2+1)^3"},
		{inverse.Substitution, "x/(p+q*asin(x))^2", "expintegral_ci"},
		{inverse.Substitution, "sqrt(acot(x))/(r+r*x^2)^(3/2)", "fresnel"},
		{inverse.Substitution, "asech(x)^s/x^2", "gamma_incomplete"},
		{inverse.Substitution, "1/((x+2)^2*acos(3/(x+2)))", "expintegral_si"},
		{inverse.Substitution, "acos(x)/(1+sqrt(1-x^2))", "acos(x)^2"},
		{inverse.HalfAngle, "x^2/acos(1-3*x^2)", "expintegral"},
		{inverse.HalfAngle, "1/acosh(k*x^2-1)", "expintegral_shi"},
		{inverse.HalfAngle, "sqrt(asin(1-x^2))", "fresnel"},
		{inverse.Shift, "(r*x+2*r)^3*asinh(x+2)^2", "asinh(x+2)^2"},
		{inverse.Exponential, "x*%e^(3*acoth(x))", "atanh"},
		{inverse.Exponential, "%e^(k*atan(x))/(1+x^2)^2", "%e^(k*atan(x))"},
		{inverse.Exponential, "x^2*%e^(k*atanh(x))", "hypergeometric"},
		{inverse.Exponential, "x^3*%e^(-2*acsch(x))", "^(3/2)"},
		{inverse.Exponential, "cos(3*atan(x))", "sqrt(x^2+1)"},
		{inverse.Exponential, "sqrt(1+x)*cos(2*x)/%e^atanh(x)", "fresnel"},
		{inverse.Proportional, "acot(3*%e^x)", "li[2]"},
		{inverse.Proportional, "asinh(sqrt(x+1)/sqrt(x))^2/(x^2+x)", "li[3]"},
		{inverse.Proportional, "1/(sqrt(r-r*x^2)*atan(x/sqrt(1-x^2)))", "log(atan("},
		{inverse.ConstantSlope, "x^2/acot(tan(2*x+1))", "log(acot(tan(2*x+1)))"},
		{inverse.ConstantSlope, "x*sqrt(acos(sin(x)))", "acos(sin(x))"},
		{inverse.BesideLogarithm, "acos(x)^2*log(3+x)/sqrt(1-x^2)", "li[4]"},
		{inverse.Nested, "log(x+sqrt(x^2+k))^2", "x*log(sqrt(x^2+k)+x)^2"},
	} {
		result := solve(t, test.f)
		if name := result.Steps[0].Name; name != test.by.Name {
			t.Errorf("%s was found by %s, not by %s", test.f, name, test.by.Name)
		}
		if text := render.Text(result.Value); !strings.Contains(text, test.holds) {
			t.Errorf("%s: %s lacks %s", test.f, text, test.holds)
		}
	}
}

func TestEveryFunction(t *testing.T) {
	for _, name := range strings.Fields("asin acos atan acot asec acsc asinh acosh atanh acoth asech acsch") {
		for _, shape := range []string{"x*F(k*x)^2", "F(2*x)^2/x", "F(x+3)/x^2", "x^2*F(k/x)"} {
			solve(t, strings.ReplaceAll(shape, "F", name))
		}
	}
}

func TestNoClosedForm(t *testing.T) {
	for _, f := range []string{"1/(x*acos(x))", "sqrt(atan(x))", "asinh(x)^2*sqrt(2+x^2)"} {
		b := budget.New(context.Background(), 20_000_000)
		if result := integrate.Antiderivative(b, parser.MustExpr(f), x, integrate.Options{}); result.Outcome != integrate.Declined {
			t.Errorf("%s: outcome %d, with %s", f, result.Outcome, render.Text(result.Value))
		}
	}
}

func BenchmarkParts(b *testing.B) {
	f := parser.MustExpr("x^3*(r-r*k^2*x^2)^(3/2)*(p+q*acosh(k*x))^2")
	for range b.N {
		integrate.Antiderivative(nil, f, x, integrate.Options{})
	}
}
