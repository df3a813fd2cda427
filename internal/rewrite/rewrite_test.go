package rewrite

import (
	"context"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
)

var variables = []*expr.Expr{expr.Sym("x"), expr.Sym("a")}

// fill replaces each U in the form by one of the operands.
func fill(random *rand.Rand, form, operands string) string {
	all := strings.Fields(operands)
	for strings.Contains(form, "U") {
		form = strings.Replace(form, "U", "("+all[random.IntN(len(all))]+")", 1)
	}
	return form
}

func valueAt(e *expr.Expr, point []*expr.Expr) (z complex128, ok bool) {
	_ = fail.Catch(func() { // else it has none
		if f, compiled := approx.Compile(nil, simplify.SubstAll(e, variables, point), variables[0], nil); compiled {
			z, ok = f(0)
		}
	})
	return z, ok
}

func exact(form func(decide.Oracle, *expr.Expr) *expr.Expr) func(decide.Oracle, *expr.Expr) Result {
	return func(o decide.Oracle, e *expr.Expr) Result { return Result{Value: form(o, e)} }
}

func TestFormsKeepTheValueForBothSigns(t *testing.T) {
	const (
		reals     = "x a -x x-1 x+1 1-x^2 x^2 a*x x/a 2*x -3 6 2/3 x^3 %e^x x^2+1 -a^2*x 1/x"
		complexes = "x a %i x+%i*a 1-%i 2+%i*x -2 %e^(%i*x) sqrt(x) 3+4*%i"
		waves     = "sin(x) cos(x) sin(2*x) tan(x) cos(3*x) sin(x+a) 1 2 cos(a) sin(x+%pi/3) sinh(x)"
		logs      = "log(U)+log(U) log(U)-log(U) 2*log(U)-log(U)/2 a*log(U)-3*a*log(U)+log(U) log(U*U/U) log(U^2) log(U^a) -log(U)-log(U)"
		radicals  = logs + " sqrt(U*U)/sqrt(U) (U*U)^a/U^a (U^3)^(1/3) sqrt(U^2*U) %e^(a*log(U)) 1/(2*(U/2-1))"
		parts     = "U*U U/U U^U log(U) sqrt(U) tan(U) sin(U)*U U^-3 atan(U/3) asin(U) gamma(U/3)*U sech(U) tanh(U) %e^(U*U)"
	)
	x, a := variables[0], variables[1]
	for _, c := range []struct {
		name, forms, operands string
		rewrite               func(decide.Oracle, *expr.Expr) Result
	}{
		{"radcan", radicals, reals, Radcan},
		{"logcontract", logs, reals, LogContract},
		{"logexpand", logs, reals, func(o decide.Oracle, e *expr.Expr) Result { return LogExpand(o, e, Fractions) }},
		{"plain", radicals, reals, exact(func(_ decide.Oracle, e *expr.Expr) *expr.Expr { return Plain(e) })},
		{"rectform", parts, complexes, exact(Rectangular)},
		{"polarform", parts, complexes, exact(Polar)},
		{"cabs and carg", parts, complexes, exact(func(o decide.Oracle, e *expr.Expr) *expr.Expr {
			return simplify.Mul(Modulus(o, e), simplify.Exp(simplify.Mul(expr.I, Argument(o, e))))
		})},
		{"conjugate", parts, complexes, exact(func(o decide.Oracle, e *expr.Expr) *expr.Expr {
			re, _ := Parts(o, e)
			return simplify.Sub(simplify.Add(re, re), function.Conjugate.Of(e))
		})},
		{"demoivre", parts, complexes, exact(func(o decide.Oracle, e *expr.Expr) *expr.Expr { return DeMoivre(o.Budget, e) })},
		{"trigrat", "U*U U/U U^2/(U+3) U+U^3", waves, exact(func(o decide.Oracle, e *expr.Expr) *expr.Expr { return Trigrat(o.Budget, e) })},
		{"ratsubst", "U*U+U U^2/(U+5) sin(U*U)*U", reals, exact(func(o decide.Oracle, e *expr.Expr) *expr.Expr {
			old, u := []*expr.Expr{simplify.Add(x, a), simplify.PowInt(x, 2), simplify.Div(x, a), simplify.Inv(x)}[e.Size()%4], expr.Sym("u")
			return simplify.Subst(Ratsubst(o.Budget, u, old, e), u, old)
		})},
	} {
		random, forms, compared := rand.New(rand.NewPCG(17, 4)), strings.Fields(c.forms), 0
		const draws = 70
		for i := range draws {
			var e *expr.Expr
			if fail.Catch(func() { e = parser.MustExpr(fill(random, forms[i%len(forms)], c.operands)) }) != nil {
				continue
			}
			r := c.rewrite(decide.Oracle{Budget: budget.New(context.Background(), budget.Problem)}, e)
			for _, point := range [][]*expr.Expr{
				{expr.Frac(3, 7), expr.Frac(5, 3)}, {expr.Frac(-9, 7), expr.Frac(2, 3)}, {expr.Frac(11, 7), expr.Frac(-4, 3)}, {expr.Frac(-2, 7), expr.Frac(-1, 3)},
			} {
				want, defined := valueAt(e, point)
				if !defined || slices.ContainsFunc(r.Provided, func(condition *expr.Expr) bool {
					return decide.Is(nil, nil, simplify.SubstAll(condition, variables, point)) != function.Yes
				}) {
					continue
				}
				compared++
				if got, ok := valueAt(r.Value, point); !ok || cmplx.Abs(got-want) > 1e-8*(1+cmplx.Abs(want)) {
					t.Errorf("%s of %s is %s, which at %v is %v, not %v", c.name, render.Text(e), render.Text(r.Value), point, got, want)
				}
			}
		}
		if compared < draws {
			t.Errorf("%s was compared at only %d points", c.name, compared)
		}
	}
}
