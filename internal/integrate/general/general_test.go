package general_test

import (
	"context"
	"testing"

	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/integrate"
	"toi/internal/integrate/general"
	"toi/internal/method"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/verify"
)

// whole does each sub-integral as an integral of its own.
type whole struct{}

func (whole) Integrate(c *method.Context, f, x *expr.Expr) *expr.Expr {
	if result := integrate.Antiderivative(c.Budget, f, x, integrate.Options{}); result.Outcome == integrate.Found {
		return result.Value
	}
	return nil
}

func (w whole) Lookup(c *method.Context, f, x *expr.Expr) *expr.Expr { return w.Integrate(c, f, x) }

func TestEachMethodTakesItsKindAndNoOther(t *testing.T) {
	x := expr.Sym("x")
	for _, c := range []struct {
		method          method.Method
		takes, declines string
	}{
		{general.Linearity, "sin(x)+%e^x", "sin(x)+x^x"},
		{general.Regrouping, "sin(x)+x^x+x^x*log(x)", "sin(x)+x^x"},
		{general.Expansion, "erf(x)*(erf(x)+x)", "x^x"},
		{general.PartialFractions, "%e^x/(x^2-1)", "x*%e^x"},
		{general.Cancellation, "(x^2*sin(x)-sin(x))/(x+1)", "x*sin(x)"},
		{general.PowerRule, "(4*x+2)*(x^2+x)^n", "x*(x^2+x)^n"},
		{general.Polynomial, "(x^2+a)*(3*x+b)^40", "1/x"},
		{general.LinearChange, "(2*a+2*b*x)*sin((a+b*x)^2)", "x*sin(x+1)"},
		{general.Shift, "x*sin(sqrt(x+1))", "x*sin(x)"},
		{general.PowerChange, "x^(2*n-1)*sin(x^n)", "x*sin(x)"},
		{general.PowerChange, "%e^x^(1/3)/sqrt(x)", "x^m*sin(x^2)"},
		{general.InnerPowerChange, "x^m*%e^(x^3)", "x^m*%e^x"},
		{general.ExponentialChange, "4^x/(2^(x+1)+3)", "x*%e^x"},
		{general.DerivativeDivides, "sin(log(log(x)))/(x*log(x))", "sin(log(log(x)))"},
		{general.ProductChange, "(1+log(x))*sqrt(4+x^2*log(x)^2)", "sqrt(4+x^2*log(x)^2)"},
		{general.ProductChange, "10^x/(25^x+4^x)", "1/(25^x+4^x)"},
		{general.TranscendentalFractions, "((2*x+1)*log(x)+x^2)/(x*log(x)*(log(x)+x))", "x*log(x)"},
		{general.PolynomialParts, "(x^2+1)*cos(x)", "x*sin(sin(x))"},
		{general.PolynomialParts, "x^20*sqrt(x+1)", "x^1000000*sqrt(x+1)"},
		{general.Parts, "x*atan(x)", "x*sin(x)"},
		{general.Derivative, "'diff(f(x),x,3)", "'diff(f(x,y),y,1)"},
		{general.Signs, "abs(sin(x))*cos(x)", "sin(x)"},
		{general.NestedPowers, "sqrt(a*log(x)^3)/x", "sqrt(x+1)"},
		{general.SplitPowers, "(x*(x+1))^p/(x+1)^p", "sqrt(x^2+1)"},
		{general.Cases, "1/(1+x^2+x*abs(x))", "abs(sin(x))"},
	} {
		attempt := func(f *expr.Expr) *expr.Expr {
			b := budget.New(context.Background(), budget.Unlimited)
			return (&method.Context{Budget: b, Driver: whole{}}).Attempt(c.method, f, x)
		}
		f := parser.MustExpr(c.takes)
		if got := attempt(f); got == nil || verify.Antiderivative(nil, got, f, x, nil).Verdict != verify.Verified {
			t.Errorf("%s on %s gave %v", c.method.Name, c.takes, got)
		}
		if got := attempt(parser.MustExpr(c.declines)); got != nil {
			t.Errorf("%s on %s gave %s", c.method.Name, c.declines, render.Text(got))
		}
	}
}
