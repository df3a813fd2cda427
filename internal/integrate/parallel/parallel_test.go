package parallel_test

import (
	"context"
	"flag"
	"math/rand/v2"
	"testing"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/integrate/parallel"
	"toi/internal/method"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
	"toi/internal/verify"
)

var (
	x     = expr.Sym("x")
	trees = flag.Int("trees", 100, "how many random exp-log integrands to try")
	seed  = flag.Uint64("seed", 1, "the seed for the random integrands")
)

func unlimited() *budget.Budget { return budget.New(context.Background(), budget.Unlimited) }

type noDriver struct{}

func (noDriver) Integrate(*method.Context, *expr.Expr, *expr.Expr) *expr.Expr { return nil }
func (noDriver) Lookup(*method.Context, *expr.Expr, *expr.Expr) *expr.Expr    { return nil }

func rischNorman(f *expr.Expr) *expr.Expr {
	return (&method.Context{Budget: unlimited(), Driver: noDriver{}}).Attempt(parallel.RischNorman, f, x)
}

// Each integrand is the derivative of one of these, as one fraction.
func TestFindsTheFunctionFromItsDerivative(t *testing.T) {
	for _, text := range []string{
		"%e^(x+1)/(%e^(2*x)+x)",
		"%e^(x/2)*log(%e^x+x)",
		"x^x/(x+log(x))",
		"atan(%e^x/x)+log(log(x)+a*x)",
		"x/(tan(x)+x)+log(1+tan(x)^2)",
		"%e^x*sin(x)/(x+cos(x))",
		"x*sinh(2*x)/(x+cosh(x))",
		"x*erf(x)^2+%e^-x^2*erf(x)",
		"airy_dai(x)/(x+airy_ai(x))",
		"x*bessel_j(n+2,x)/bessel_j(n,x)",
		"bessel_k(0,x)*bessel_i(1,x)*%e^x",
		"log(%w[k,m](x))+%m[k,m](x)^2",
		"x^2/lambert_w(x)",
		"wright_omega(x)^3+log(x+wright_omega(x))",
		"x*sqrt(x^2+1)*asinh(x)^2",
		"x^n*%e^(x^2)*log(x)",
	} {
		f := algebra.Ratsimp(nil, calculus.Diff(nil, parser.MustExpr(text), x))
		if got := rischNorman(f); got == nil || verify.Antiderivative(unlimited(), got, f, x, nil).Verdict != verify.Verified {
			t.Errorf("the derivative of %s gave %v", text, got)
		}
	}
}

func TestTakesDerivativesFromDescriptors(t *testing.T) {
	g := new(function.Scope).Func("g", 0)
	g.Partial = func(args []*expr.Expr, _ int) *expr.Expr {
		return simplify.Add(simplify.PowInt(g.Of(args[0]), 2), args[0])
	}
	want := simplify.Mul(x, g.Of(x))
	if got := rischNorman(calculus.Diff(nil, want, x)); got == nil || !got.Equal(want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// The method runs here without its share of the budget, so it must come to an end by itself.
func TestDeclinesWhatIsNotElementary(t *testing.T) {
	for _, f := range []string{"%e^(x^2)", "1/log(x)", "x^x", "sin(x)/x"} {
		c := &method.Context{Budget: unlimited(), Driver: noDriver{}}
		if got := parallel.RischNorman.Try(c, parser.MustExpr(f), x); got != nil {
			t.Errorf("%s gave %v", f, got)
		}
		if spent := c.Budget.Spent(); spent > parallel.RischNorman.Steps {
			t.Errorf("%s was declined only after %d steps", f, spent)
		}
	}
}

// randomTree returns a tree of so many nodes over + - * /, log, exp and squaring, whose leaves are
// x or an integer from 1 to 5, as in Hebisch's benchmark.
func randomTree(r *rand.Rand, nodes int) *expr.Expr {
	if nodes == 1 {
		if r.IntN(2) == 0 {
			return x
		}
		return expr.Int(1 + r.IntN(5))
	}
	op := r.IntN(7)
	if nodes == 2 || op >= 4 {
		u := randomTree(r, nodes-1)
		return [...]func() *expr.Expr{
			func() *expr.Expr { return function.Log.Of(u) },
			func() *expr.Expr { return simplify.Exp(u) },
			func() *expr.Expr { return simplify.PowInt(u, 2) },
		}[r.IntN(3)]()
	}
	left := 1 + r.IntN(nodes-2)
	u, v := randomTree(r, left), randomTree(r, nodes-1-left)
	if op%2 == 1 {
		v = [...]func(*expr.Expr) *expr.Expr{simplify.Neg, simplify.Inv}[op/2](v)
	}
	return [...]func(...*expr.Expr) *expr.Expr{simplify.Add, simplify.Mul}[op/2](u, v)
}

func TestRandomExpLogDerivatives(t *testing.T) {
	r := rand.New(rand.NewPCG(*seed, 0))
	solved := 0
	for tried := 0; tried < *trees; {
		var tree, f *expr.Expr
		if err := fail.Catch(func() {
			tree = randomTree(r, 15)
			f = algebra.Ratsimp(nil, calculus.Diff(nil, tree, x))
		}); err != nil || f.FreeOf(x) {
			continue
		}
		tried++
		result := integrate.Antiderivative(unlimited(), f, x, integrate.Options{})
		if result.Outcome != integrate.Found {
			t.Logf("missed (outcome %d) the derivative of %s", result.Outcome, render.Text(tree))
			continue
		}
		if solved++; !result.Verified {
			t.Errorf("the integral of the derivative of %s is not verified: %s", render.Text(tree), render.Text(result.Value))
		}
	}
	if 100*solved < 97**trees {
		t.Errorf("solved only %d of %d", solved, *trees)
	}
}
