package limit

import (
	"testing"

	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/series"
)

func TestEventually(t *testing.T) {
	for _, c := range [][3]string{
		{"x < 1/3", "inf", "false"}, {"x > a", "inf", "true"}, {"a*x > 1", "inf", "a > 0"}, {"x # 0", "0", "true"},
		{"x > a", "0", "a < 0"}, {"x > 0 and x < 1", "0", "true"},
	} {
		got := Eventually(decide.Oracle{}, parser.MustExpr(c[0]), expr.Sym("x"), series.Point{At: parser.MustExpr(c[1])})
		if got == nil || render.Text(got) != c[2] {
			t.Errorf("close to %s, %s is %v; want %s", c[1], c[0], got, c[2])
		}
	}
}
