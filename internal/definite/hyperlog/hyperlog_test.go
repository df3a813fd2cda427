package hyperlog

import (
	"testing"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
)

func TestIntegrate(t *testing.T) {
	for f, want := range map[string]string{
		"log(x)^2/(1-x)":              "2*zeta(3)",
		"log(1-x)^2/x^2":              "%pi^2/3",
		"log(x)^2*log(1+x)^2/x":       "%pi^2*zeta(3)/3-29*zeta(5)/8",
		"log(x)^2/(1-x)^2":            "%pi^2/3",
		"x*log(x)*log(1-x)":           "1-%pi^2/12",
		"a*li[2](1-x)/(1-x)+log(x)^2": "a*zeta(3)+2",
		"log(x)^2/(1+x^2)":            "%pi^3/16",
		"atan(x)*log(x)/(1+x)":        "%catalan*log(2)/2-%pi^3/64",
		"log(x)^2/(2+x)":              "none",
		"log(x)^2*sqrt(x)":            "none",
		"log(x)^9/(1+x)":              "none",
	} {
		got := Integrate(decide.Oracle{}, parser.MustExpr(f), expr.Sym("x"))
		switch {
		case got == nil && want != "none":
			t.Errorf("%s is not found", f)
		case got != nil && !simplify.Sub(got, parser.MustExpr(want)).IsZero():
			t.Errorf("%s gives %s, want %s", f, render.Text(got), want)
		}
	}
}
