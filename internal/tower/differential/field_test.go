package differential_test

import (
	"testing"

	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
	"toi/internal/tower/differential"
	"toi/internal/verify"
)

var x = expr.Sym("x")

func TestMonomialsAreIndependent(t *testing.T) {
	for text, want := range map[string]int{
		"%e^(x/2)+%e^(x/3)+%e^(x+1)":            1,
		"%e^x+%e^(x^2)+%e^(x^2-2*x)":            2,
		"%e^x+%e^(sqrt(2)*x)+sin(x)":            3,
		"log(x)+log(x+1)+log(2*x^2+2*x)":        2,
		"log(x*%e^x)+%e^x*log(x)":               2,
		"atan(x)+atan(2*x/(1-x^2))+log(1+x^2)":  2,
		"atanh(x)+log(1+x)+log(1-x)":            2,
		"tan(x)+sin(3*x+1)+cos(x)":              1,
		"tan(atan(x)-3*x)+tan(atan(x)-4*x)":     2,
		"%e^(x+atanh(x))+%e^((3*x+atanh(x))/2)": 2,
		"x^a+x^(2*a+1)":                         2,
	} {
		b, f := budget.New(t.Context(), budget.Unlimited), parser.NewFormula(text, "x").Of(x)
		k, g := differential.New(b, f, x)
		if got := len(k.Monomials) - 1; got != want || !k.IsTranscendental() {
			t.Errorf("%s: %d monomials, want %d", text, got, want)
		}
		// The element is written back as f, and its derivative as that of f.
		sum := simplify.Add(k.Restore(k.Expr(g)), f)
		slope := simplify.Add(k.Restore(k.Expr(k.D(g))), calculus.Diff(b, f, x))
		if sum.Has(expr.I) || verify.Antiderivative(b, sum, slope, x, nil).Verdict != verify.Verified {
			t.Errorf("%s is written as %s", text, render.Text(k.Expr(g)))
		}
	}
}
