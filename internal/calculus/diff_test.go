package calculus_test

import (
	"testing"

	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/parser"
)

func TestDiff(t *testing.T) {
	for e, want := range map[string]string{
		"a*x^n":                      "a*n*x^(n-1)",
		"x*sin(2*x)":                 "sin(2*x)+2*x*cos(2*x)",
		"x^x":                        "x^x*(log(x)+1)",
		"a^(x^2)":                    "2*x*a^(x^2)*log(a)",
		"[x^2, a] = [x, x]":          "[2*x, 0] = [1, 1]",
		"f(x)^2":                     "2*f(x)*'diff(f(x),x,1)",
		"'diff(f(x),x,2)":            "'diff(f(x),x,3)",
		"'integrate(f(x),x)":         "f(x)",
		"'integrate(f(t),t,x,x^2)":   "2*x*f(x^2)-f(x)",
		"if a > 0 then x^2 else a*x": "if a > 0 then 2*x else a",
	} {
		if got := calculus.Diff(nil, parser.MustExpr(e), expr.Sym("x")); !got.Equal(parser.MustExpr(want)) {
			t.Errorf("diff(%s) = %v, want %s", e, got, want)
		}
	}
}
