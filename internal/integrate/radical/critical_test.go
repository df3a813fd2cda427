package radical_test

import (
	"testing"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/integrate/methodtest"
	"toi/internal/integrate/radical"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
	"toi/internal/verify"
)

func TestCriticalPointsRecoverTheSubstitution(t *testing.T) {
	x := expr.Sym("x")
	for _, test := range [][2]string{ // g and u
		{"1/(a-u^2)", "sqrt(x^5+x^2)/x^4"},
		{"u^2/(2+u^4)", "(a*x^3+b)^(1/4)/x^2"},
		{"1/(b-u^3)", "(x*(1-x)*(1-a*x))^(1/3)/(1-x)^2"},
		{"1/(1+u^2)", "sqrt((1+x)/(x^2-3))/(x^2+2)"}, // with a factor that the integrand does not show
		{"u/(1+u^3)", "(x^2+5)/(x^4+x+1)^(1/3)"},
		{"sqrt(1+u^2)", "(x^5+2)/x^2"},
	} {
		b, u := budget.New(t.Context(), budget.Unlimited), parser.NewFormula(test[1], "x").Of(x)
		f := simplify.Mul(parser.NewFormula(test[0], "u").Of(u), calculus.Diff(b, u, x))
		ring := algebra.NewRing(b, x, f)
		f = ring.Expr(ring.Frac(f).Rationalize())
		if got := methodtest.Attempt(f, radical.CriticalPoints); got == nil {
			t.Errorf("%s at %s: no answer", test[0], test[1])
		} else if verify.Antiderivative(b, got, f, x, nil).Verdict != verify.Verified {
			t.Errorf("%s at %s: got %s", test[0], test[1], render.Text(got))
		}
	}
}
