package risch_test

import (
	"math/rand/v2"
	"testing"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/exprtest"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/integrate/risch"
	"toi/internal/render"
	"toi/internal/simplify"
	"toi/internal/verify"
)

var x = expr.Sym("x")

// transcendental returns a random function without roots.
func transcendental(r *rand.Rand, depth int) *expr.Expr {
	if depth == 0 {
		leaves := []*expr.Expr{x, x, x, x, x, expr.One, expr.Two, expr.Int(-3), expr.Half, expr.Sym("a"), expr.Pi, simplify.Sqrt(expr.Two)}
		return leaves[r.IntN(len(leaves))]
	}
	operand := func() *expr.Expr { return transcendental(r, depth-1-r.IntN(depth)/2) }
	switch r.IntN(12) {
	case 0, 1, 2:
		return simplify.Add(operand(), operand())
	case 3, 4:
		return simplify.Mul(operand(), operand())
	case 5:
		return simplify.Div(operand(), operand())
	case 6, 7:
		return simplify.Exp(operand())
	case 8:
		return function.Log.Of(operand())
	}
	funcs := []*expr.Func{function.Sin, function.Cos, function.Tan, function.Atan, function.Atan, function.Tanh, function.Atanh}
	return funcs[r.IntN(len(funcs))].Of(operand())
}

// differentiateAndDecide fails the test if the derivative of g is called non-elementary or gets a wrong
// integral. It reports whether an integral was found.
func differentiateAndDecide(t *testing.T, g *expr.Expr) (found bool) {
	t.Helper()
	c := newContext(t)
	var f *expr.Expr
	c.Budget.Share(budget.Search, func() {
		_ = fail.Catch(func() { f = algebra.Ratsimp(c.Budget, calculus.Diff(c.Budget, g, x)) })
	})
	if f == nil {
		return true
	}
	integral, proof := risch.Decide(c, f, x)
	if proof != nil {
		t.Errorf("the derivative of %s is called non-elementary: %s", render.Text(g), proof.Reason)
	}
	if integral != nil && verify.Antiderivative(c.Budget, integral, f, x, nil).Verdict == verify.Refuted {
		t.Errorf("the derivative of %s has the wrong integral %s", render.Text(g), render.Text(integral))
	}
	return integral != nil
}

func TestDerivativesAreFound(t *testing.T) {
	const n = 900
	r, missed := rand.New(rand.NewPCG(20, 1)), 0
	for i := range n {
		var g *expr.Expr
		if fail.Catch(func() { g = transcendental(r, 2+i%4) }) != nil || g.FreeOf(x) {
			continue
		}
		if !differentiateAndDecide(t, g) {
			missed++
		}
	}
	if missed > n/100 { // a root may come about, as in sin(atan(x)), or the steps run out
		t.Errorf("%d of %d derivatives were missed", missed, n)
	}
}

// These functions have roots, symbolic powers, %i and constants of every kind.
func TestNoDerivativeIsCalledNonElementary(t *testing.T) {
	for _, g := range exprtest.Random(2000, function.Log, function.Log, function.Atan, function.Tan, function.Sin, function.Cosh, function.Acoth) {
		if g.Has(x) {
			differentiateAndDecide(t, g)
		}
	}
}
