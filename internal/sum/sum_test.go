package sum_test

import (
	"math/cmplx"
	"testing"

	"toi/internal/approx"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/parser"
	"toi/internal/simplify"
	"toi/internal/sum"
)

func TestDifferenceOfTheSumIsTheTerm(t *testing.T) {
	n := expr.Sym("n")
	o := decide.Oracle{}.Assuming(parser.MustExpr("n > 0"))
	for _, text := range []string{"n^3+1", "1/(n*(2*n+1)^2)", "n^2/3^n", "(-1)^n/(n+2)", "n*log((n+1)/n)", "log(2*n+3)"} {
		term := parser.MustExpr(text)
		sum := sum.Indefinite(o, term, n)
		if sum == nil {
			t.Errorf("%s has no sum", text)
			continue
		}
		at := func(e *expr.Expr, k int) complex128 {
			v, _ := approx.Value(nil, simplify.Subst(e, n, expr.Int(k)), nil)
			return v.Mid
		}
		if got, want := at(sum, 6)-at(sum, 5), at(term, 5); cmplx.Abs(got-want) > 1e-9 {
			t.Errorf("the sum of %s grows by %v, want %v", text, got, want)
		}
	}
}
