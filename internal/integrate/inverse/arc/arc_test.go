package arc

import (
	"math/cmplx"
	"testing"

	"toi/internal/approx"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/parser"
	"toi/internal/simplify"
)

// Each row of the description must hold on the cuts too, and off the real axis.
func TestIdentities(t *testing.T) {
	x, angle := expr.Sym("x"), expr.Fresh(0)
	for _, k := range kinds() {
		for _, argument := range []string{"x", "x+%i/3", "x-2*%i"} {
			a, _ := Of(k.f.Unsimplified(parser.MustExpr(argument)))
			u, r := a.Undone(angle)
			sine, cosine := a.Waves(simplify.Mul(expr.Int(3), angle))
			s, c := a.Multiple(nil, 3)
			for name, pair := range map[string][2]*expr.Expr{
				"argument": {u, a.U}, "companion": {r, a.Companion()}, "sine": {sine, s}, "cosine": {cosine, c},
				"slope": {calculus.Diff(nil, a.Call, x), a.Slope(a.Companion())},
			} {
				for _, at := range []float64{-2.5, -0.4, 0.3, 1.7} {
					left := simplify.Subst(pair[0], angle, numberAt(t, a.Call, at))
					if got, want := valueAt(t, left, at), valueAt(t, pair[1], at); cmplx.Abs(got-want) > 1e-9*cmplx.Abs(want) {
						t.Errorf("%s(%s) at %v: the %s is %v, not %v", k.f.Name, argument, at, name, got, want)
					}
				}
			}
		}
	}
}

func valueAt(t *testing.T, e *expr.Expr, x float64) complex128 {
	t.Helper()
	f, ok := approx.Compile(nil, e, expr.Sym("x"), nil)
	if !ok {
		t.Fatalf("%v cannot be evaluated", e)
	}
	value, ok := f(x)
	if !ok {
		t.Fatalf("%v has no value at %v", e, x)
	}
	return value
}

// numberAt returns a value as a number, to which the simplifier cannot apply identities of its own.
func numberAt(t *testing.T, e *expr.Expr, x float64) *expr.Expr {
	t.Helper()
	return simplify.Complex(valueAt(t, e, x))
}
