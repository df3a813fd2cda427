package trigform_test

import (
	"testing"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/parser"
	"toi/internal/simplify"
)

func check(t *testing.T, rewrite func(*expr.Expr) *expr.Expr, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		if got := rewrite(parser.MustExpr(c[0])); !got.Equal(parser.MustExpr(c[1])) {
			t.Errorf("%s: got %v, want %s", c[0], got, c[1])
		}
	}
}

func TestCompact(t *testing.T) {
	check(t, trigform.Compact, [][2]string{
		{"sin(x)/cos(x)^2", "sec(x)*tan(x)"},
		{"a*cosh(x)^3/sinh(x)^3+1/sin(y)", "a*coth(x)^3+csc(y)"},
		{"cos(x)*sqrt(sec(x))", "1/sqrt(sec(x))"},
		{"cot(x)*sin(x)^(2/3)/cos(x)^(2/3)", "cos(x)^(1/3)/sin(x)^(1/3)"},
		{"log(tan(x)*cos(x))*sin(x)/cos(y)", "log(sin(x))*sin(x)*sec(y)"},
	})
}

func TestSinCos(t *testing.T) {
	check(t, func(e *expr.Expr) *expr.Expr { return trigform.SinCos(e, expr.Sym("x")) }, [][2]string{
		{"tan(a)*cot(x)*sech(x)", "tan(a)*cos(x)/sin(x)/cosh(x)"},
	})
}

func TestExponential(t *testing.T) {
	check(t, func(e *expr.Expr) *expr.Expr { return simplify.Expand(nil, trigform.Exponential(e, nil)) }, [][2]string{
		{"cos(x)+%i*sin(x)", "%e^(%i*x)"},
		{"cosh(x)-sinh(x)", "%e^(-x)"},
		{"tanh(x)", "%e^(2*x)/(%e^(2*x)+1)-1/(%e^(2*x)+1)"},
	})
}

func TestExpand(t *testing.T) {
	check(t, func(e *expr.Expr) *expr.Expr { return trigform.Expand(nil, e) }, [][2]string{
		{"sin(x-y)", "sin(x)*cos(y)-cos(x)*sin(y)"},
		{"cos(3*x)", "cos(x)^3-3*cos(x)*sin(x)^2"},
		{"cosh(2*x)", "cosh(x)^2+sinh(x)^2"},
		{"tan(x+y)", "(tan(x)+tan(y))/(1-tan(x)*tan(y))"},
		{"sin(x/2)+sin(2)", "sin(x/2)+sin(2)"},
	})
}

func TestReduce(t *testing.T) {
	check(t, func(e *expr.Expr) *expr.Expr { return trigform.Reduce(nil, e) }, [][2]string{
		{"sin(x)^3", "3*sin(x)/4-sin(3*x)/4"},
		{"sinh(x)^2", "cosh(2*x)/2-1/2"},
		{"2*sin(x)*sin(y)", "cos(x-y)-cos(x+y)"},
		{"sin(x)/cos(x)", "tan(x)"},
		{"log(2*sin(x)*cos(x))", "log(sin(2*x))"},
	})
}

func TestLinearize(t *testing.T) {
	check(t, func(e *expr.Expr) *expr.Expr { return trigform.Linearize(nil, e, expr.Sym("x")) }, [][2]string{
		{"2*x*sin(a)^2*cos(a+x)^2", "x*sin(a)^2+x*sin(a)^2*cos(2*a+2*x)"},
		{"4*sin(x)^2*cosh(x)^2", "1-cos(2*x)+cosh(2*x)-cos(2*x)*cosh(2*x)"},
	})
}

func TestSimplify(t *testing.T) {
	check(t, func(e *expr.Expr) *expr.Expr { return algebra.Ratsimp(nil, trigform.Simplify(nil, e)) }, [][2]string{
		{"1+tan(x)^2", "1/cos(x)^2"},
		{"cosh(x)^2-sinh(x)^2", "1"},
		{"(1-cos(x)^2)/sin(x)", "sin(x)"},
		{"sin(x)^2*sin(y)^2-(1-cos(x)^2)*(1-cos(y)^2)", "0"},
		{"log(sin(x)^2+cos(x)^2)+y", "y"},
	})
}
