package gamma_test

import (
	"math/cmplx"
	"testing"

	"toi/internal/approx"
	"toi/internal/expr"
	"toi/internal/gamma"
	"toi/internal/parser"
	"toi/internal/render"
)

func TestRewritingsKeepTheValue(t *testing.T) {
	cancel := func(e *expr.Expr) *expr.Expr { return gamma.Cancel(nil, e) }
	shorten := func(e *expr.Expr) *expr.Expr { return gamma.Shorten(nil, e) }
	mirrored := func(e *expr.Expr) *expr.Expr { return gamma.Mirrored(nil, e) }
	for _, c := range []struct {
		rewrite  func(*expr.Expr) *expr.Expr
		in, want string
	}{
		{gamma.Only, "binomial(a,b)*b!", "gamma(a+1)/gamma(-b+a+1)"},
		{gamma.Factorials, "beta(a,b)", "(a-1)!*(b-1)!/(b+a-1)!"},
		{gamma.Expand, "gamma(a-2)", "gamma(a)/((a-2)*(a-1))"},
		{cancel, "beta(a+1,b)/beta(a,b)", "a/(b+a)"},
		{cancel, "(a+1)!/(a-1)!", "a*(a+1)"},
		{cancel, "gamma(a)+gamma(b)", "gamma(b)+gamma(a)"},
		{shorten, "gamma(a)*gamma(1-a)", "%pi/sin(%pi*a)"},
		{shorten, "a*gamma(a)", "gamma(a+1)"},
		{shorten, "gamma(a)*gamma(a+1/2)/gamma(2*a)", "sqrt(%pi)*2^(1-2*a)"},
		{mirrored, "psi[0](1-a)-psi[0](a)", "%pi*cot(%pi*a)"},
	} {
		in := parser.MustExpr(c.in)
		got := c.rewrite(in)
		if render.Text(got) != c.want {
			t.Errorf("%s becomes %s, want %s", c.in, render.Text(got), c.want)
		}
		before, _ := approx.Value(nil, in, approx.Generic(in))
		after, ok := approx.Value(nil, got, approx.Generic(in))
		if !ok || cmplx.Abs(after.Mid-before.Mid) > 1e-9*cmplx.Abs(before.Mid) {
			t.Errorf("%s is %v, but %s is %v", c.in, before.Mid, render.Text(got), after.Mid)
		}
	}
}
