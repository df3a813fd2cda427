package proviso

import (
	"testing"

	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/parser"
	"toi/internal/render"
)

func TestOfAntiderivative(t *testing.T) {
	for _, c := range [][3]string{
		{"1", "hypergeometric([1,b+1],[b+2],x)/(b+1)", "[not integerp(b) or b > -1]"},
		{"1", "gamma(n/2)*x", "[not evenp(n) or n > 0]"},
		{"gamma(n)", "gamma(n+1)*x", "[]"},
		{"1", "expintegral_ei((a-1)*x)", "[a # 1]"},
		{"1", "log(x+a+sqrt(x^2+2*a*x+b))", "[b # a^2]"},
		{"1", "log(a*x+b)/a", "[]"},
		{"1/(a-1)", "x/(a-1)/(a^2+1)", "[]"},
	} {
		got := OfAntiderivative(decide.Oracle{}, parser.MustExpr(c[0]), parser.MustExpr(c[1]), expr.Sym("x"), nil)
		if text := render.Text(expr.ListOf(got...)); text != c[2] {
			t.Errorf("%s has the provisos %s, want %s", c[1], text, c[2])
		}
	}
}
