package match_test

import (
	"strings"
	"testing"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/match"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
)

func TestMatch(t *testing.T) {
	x := expr.Sym("x")
	for _, test := range []struct{ pattern, subject, want string }{
		{"x^(p+1)*bessel_j(p,x)", "x^3*bessel_j(2,x)", "p=2"},
		{"x^(p+1)*bessel_j(p,x)", "x*bessel_j(0,x)", "p=0"},
		{"x^(p+1)*bessel_j(p,x)", "bessel_j(q-1,x)*x^q", "p=q-1"},
		{"x^(p+1)*bessel_j(p,x)", "x^2*bessel_j(2,x)", "no"},
		{"x^(2*p+1)*f(p,x)", "x^(2*q+3)*f(q+1,x)", "p=q+1"},
		{"x^n*f(a*x)", "f(b*x+x)", "a=b+1 n=0"},
		{"f(a*x)", "f(x+1)", "no"},
		{"f(a*x+b)", "f(b*x+a)", "a=b b=a"},
		{"f(a*x+b)", "f(2*(x+c))", "a=2 b=2*c"},
		{"f(a*x)", "f(%i*x)", "a=%i"},
		{"sqrt(a+b*x^2)", "sqrt((1-x)*(1+x))", "a=1 b=-1"},
		{"1/(a*x^2+b*x+c)", "1/(x^2+1)", "a=1 b=0 c=1"},
		{"1/(a*x^2+b*x+c)", "1/(x+1)", "no"},
		{"1/(x^2+a^2)", "1/(4*x^2+9)", "a=3/2 times 1/4"},
		{"1/(x^2+a^2)", "1/(x^2-4)", "no"},
		{"1/(x^n+a^n)", "1/(x^k+c^k)", "a=c n=k"},
		{"sqrt(1-x)", "sqrt(x-1)", "no"},
		{"1/(1-sin(a*x))", "1/(3*sin(x)-3)", "a=1 times -1/3"},
		{"1/(a+b*sin(x))", "1/(c*sin(x)+sin(x)+2)", "a=2 b=c+1"},
		{"x*%e^(a*x)", "x*%e^(2*x+c)", "a=2 times %e^c"},
		{"f(a*x)*cos(a*x)", "f(-x)*cos(x)", "a=-1"},
		{"f(a*x)*sin(a*x)", "f(-x)*sin(x)", "a=-1 times -1"},
		{"f(a*x)*f(b*x)", "f(2*x)^2", "a=2 b=2"},
		{"f((a+b)*x)*g((a-b)*x)", "f(5*x)*g(x)", "a=3 b=2"},
		{"sin(a*x)^m*cos(a*x)^n", "cos(2*x)^3", "a=2 m=0 n=3"},
		{"f(x/a)", "f(2*x)", "a=1/2"},
		{"c*f(x)", "5*f(x)", "c=1 times 5"},
		{"x^(c-1)*hypergeometric([a,c],[b],x)", "x^q*hypergeometric([r,q+1],[s],x)", "a=r b=s c=q+1"},
		{"f(a,x)", "f(x,x)", "no"},
	} {
		pattern, subject := parser.MustExpr(test.pattern), parser.MustExpr(test.subject)
		p, got := match.Compile(pattern, x), "no"
		match.NewSubject(nil, subject, x).Match(p, func(m match.Match) bool {
			var words []string
			for i, param := range p.Params {
				words = append(words, param.Name()+"="+render.Text(m.Values[i]))
			}
			if !m.Scale.IsOne() {
				words = append(words, "times "+render.Text(m.Scale))
			}
			got = strings.Join(words, " ")
			back := simplify.Mul(m.Scale, simplify.SubstAll(pattern, p.Params, m.Values))
			if !algebra.IsZero(nil, simplify.Expand(nil, simplify.Sub(back, subject))) {
				t.Errorf("%s with %s is not %s", test.pattern, got, test.subject)
			}
			return true
		})
		if got != test.want {
			t.Errorf("%s against %s: got %s, want %s", test.subject, test.pattern, got, test.want)
		}
	}
}
