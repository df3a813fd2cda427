package form_test

import (
	"testing"

	"toi/internal/expr"
	"toi/internal/match/form"
	"toi/internal/parser"
	"toi/internal/render"
)

func TestFirstMatchAmongSpellings(t *testing.T) {
	roles := form.Roles{Parts: []string{"u", "F"}, Optional: []string{"b", "c", "n", "u"}}
	for _, test := range []struct{ formula, subject, want string }{
		{"(a+b*x)^n", "1+x", "1: 1 1 1"},
		{"(a+b*x)^n", "sqrt(p+q+2*x+r*x)", "1: q+p r+2 1/2"},
		{"(a+b*x)^n", "x^2", ""},
		{"(c+b*x)^m", "x^2", "1: 1 0 2"},
		{"(c+b*x)^m", "x", ""},
		{"a+b*x", "2*(x+1)", ""},
		{"u*log(x)^n", "x*sin(x)/log(x)", "1: -1 x*sin(x)"},
		{"u*log(x)", "log(x)", "1: 1"},
		{"x^m*(1+x)^m", "x^2*(1+x)^3", ""},
		{"F(b*x)/x", "erf(2*x)/x", `1: "erf" 2`},
		{"sin(x)^n", "csc(x)^2", "1: -2"},
		{"(b*x^2)^m", "abs(x)", "1: 1 1/2"},
		{"abs(c+b*x)", "abs(x)", "1: 1 0"},
		{"tan(c+b*x)", "cot(x)", "-1: 1 %pi/2"},
		{"sin(c+b*x)", "sinh(2*x)", "-%i: 2*%i 0"},
	} {
		formula, err := (&parser.Converter{Symbol: expr.ComplexSym}).Expr(test.formula)
		if err != nil {
			t.Fatal(err)
		}
		pattern, got := form.Compile(formula, expr.ComplexSym("x"), roles), ""
		spellings := form.Spellings(nil, parser.MustExpr(test.subject), expr.Sym("x"))
		for _, spelling := range spellings {
			if spelling.Match(pattern, func(values []*expr.Expr) bool {
				got = render.Text(spelling.Scale) + ":"
				for _, value := range values {
					got += " " + render.Text(value)
				}
				return true
			}) {
				break
			}
		}
		if got != test.want {
			t.Errorf("%s in %s: got %q, want %q", test.formula, test.subject, got, test.want)
		}
	}
}
