package algebra

import (
	"context"
	"math/cmplx"
	"math/rand/v2"
	"strings"
	"testing"

	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
)

func randomTree(rng *rand.Rand, leaves []*expr.Expr, size int) *expr.Expr {
	if size <= 1 {
		return leaves[rng.IntN(len(leaves))]
	}
	if rng.IntN(6) == 0 {
		exponents := []*expr.Expr{expr.Two, expr.Int(-2), expr.Half, expr.MinusHalf, expr.Frac(2, 3), expr.Sym("a")}
		return simplify.Pow(randomTree(rng, leaves, size-1), exponents[rng.IntN(len(exponents))])
	}
	left := 1 + rng.IntN(size-1)
	a, b := randomTree(rng, leaves, left), randomTree(rng, leaves, size-left)
	return []func() *expr.Expr{
		func() *expr.Expr { return simplify.Add(a, b) },
		func() *expr.Expr { return simplify.Sub(a, b) },
		func() *expr.Expr { return simplify.Mul(a, b) },
		func() *expr.Expr { return simplify.Div(a, b) },
	}[rng.IntN(4)]()
}

func TestFormsKeepTheValue(t *testing.T) {
	var leaves []*expr.Expr
	for _, text := range strings.Fields("x x x a a 1 2 -3 %i sqrt(2) sqrt(6) abs(x) %e^x %e^(-x/2) x^(a+1) sin(x) sqrt(x) 2^x") {
		leaves = append(leaves, parser.MustExpr(text))
	}
	forms := map[string]func(*budget.Budget, *expr.Expr) *expr.Expr{
		"Together": Together, "Ratsimp": Ratsimp, "Factor": Factor,
		"Partfrac": func(b *budget.Budget, e *expr.Expr) *expr.Expr { return Partfrac(b, e, x) },
		"Root":     func(b *budget.Budget, e *expr.Expr) *expr.Expr { return simplify.PowInt(Root(b, e, 2), 2) },
	}
	value := func(e *expr.Expr, at float64) (complex128, bool) {
		f, ok := approx.Compile(nil, e, x, approx.Point{"a": -0.83})
		if !ok {
			return 0, false
		}
		return f(at)
	}
	for seed := range 800 {
		rng := rand.New(rand.NewPCG(uint64(seed), 2))
		var e *expr.Expr
		if fail.Catch(func() { e = randomTree(rng, leaves, 3+seed%10) }) != nil {
			continue
		}
		at := []float64{0.61, -1.37}[seed%2]
		want, defined := value(e, at)
		if !defined || e.Has(expr.Zero) {
			continue
		}
		for name, form := range forms {
			b := budget.New(context.Background(), 300_000)
			var result *expr.Expr
			var failure error
			if b.Run(func() { failure = fail.Catch(func() { result = form(b, e) }) }) != nil {
				continue // a few answers are huge
			}
			if failure != nil {
				t.Errorf("%s of %s: %v", name, render.Text(e), failure)
			} else if got, ok := value(result, at); !ok || cmplx.Abs(got-want) > 1e-7*(1+cmplx.Abs(want)) {
				t.Errorf("%s of %s at %v is %s: %v, want %v", name, render.Text(e), at, render.Text(result), got, want)
			}
		}
	}
}
