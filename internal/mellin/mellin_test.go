package mellin

import (
	"math/cmplx"
	"strings"
	"testing"
	"toi/internal/approx"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
	"toi/internal/table"
)

// Each Mellin-Barnes integral has the value that its residues give.
func TestIntegral(t *testing.T) {
	s := expr.Sym("s")
	isMeijer := func(e *expr.Expr) bool { return e.Func() == function.MeijerG }
	known, _ := (*facts.Set)(nil).With(parser.MustExpr("z > 0"))
	for _, c := range []struct{ integrand, strip, want string }{
		{"gamma(s)/z^s", "s > 0", "%e^-z"},
		{"gamma(s)/z^s", "s < 0, s > -1", "%e^-z-1"},
		{"%pi/(sin(%pi*s)*z^s)", "s > 0, s < 1", "1/(1+z)"},
		{"gamma(s)^2/z^s", "s > 0", "2*bessel_k(0,2*sqrt(z))"},
		{"gamma(s)/(s*z^s)", "s > 0", "expintegral_e1(z)"},
		{"gamma(2*s)/z^s", "s > 0", "%e^-sqrt(z)/2"},
		{"gamma(s)^3/z^s", "s > 0", "meijer_g([],[],[0,0,0],[],z)"},
	} {
		o := decide.Oracle{Facts: known}
		q, ok := Read(o, parser.MustExpr(c.integrand), s, parser.MustExpr("["+c.strip+"]").Args())
		if !ok {
			t.Errorf("%s is not read", c.integrand)
			continue
		}
		got := Evaluator{o, table.Builtin()}.Integral(q)
		gap, ok := approx.Value(nil, simplify.Sub(got, parser.MustExpr(c.want)), approx.Point{"z": 0.7})
		if !ok || cmplx.Abs(gap.Mid) > 1e-12 || (got.Find(isSeries) != nil || got.Find(isMeijer) != nil) != strings.Contains(c.want, "meijer") {
			t.Errorf("%s where %s gives %s, want %s", c.integrand, c.strip, render.Text(got), c.want)
		}
	}
}

func TestOnlyQuotientsOfGammaFunctionsAreRead(t *testing.T) {
	for _, text := range []string{"zeta(s)", "gamma(s^2)", "gamma(s)+1", "sqrt(gamma(s))"} {
		if _, ok := Read(decide.Oracle{}, parser.MustExpr(text), expr.Sym("s"), nil); ok {
			t.Errorf("%s is read", text)
		}
	}
}
