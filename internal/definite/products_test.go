package definite_test

import (
	"flag"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"strings"
	"testing"
	"toi/internal/approx"
	"toi/internal/expr"
	"toi/internal/integrate"
	"toi/internal/numeric/quadrature"
	"toi/internal/parser"
)

var products = flag.Int("products", 40, "the number of random products")

// A product of a power and two functions is found, and agrees with quadrature at parameters that the check has not seen.
func TestRandomProducts(t *testing.T) {
	decaying := strings.Fields("%e^-U expintegral_e1(U) bessel_k(0,U) bessel_k(1/3,U) airy_ai(U) erfc(U) gamma_incomplete(2/3,U)")
	others := append(strings.Fields("sin(U) cos(U) 1/(1+U) log(1+U) atan(U) asinh(U) erf(U) bessel_j(1,U) bessel_y(0,U) struve_h(0,U) expintegral_si(U) elliptic_kc(-U)"), decaying...)
	random := rand.New(rand.NewPCG(18, 1))
	pick := func(items ...string) string { return items[random.IntN(len(items))] }
	factor := func(items []string, scale string) string {
		return strings.ReplaceAll(pick(items...), "U", "("+scale+pick("*x", "*x", "*x^2")+")")
	}
	for range *products {
		first, end, hi := factor(decaying, "a"), "inf", math.Inf(1)
		if random.IntN(4) == 0 {
			first, end, hi = pick("(1-x)^a", "(1-x^2)^a", "sqrt(1-x)"), "1", 1
		}
		f := pick("x", "x^2", "sqrt(x)", "x^s") + "*" + first + "*" + factor(others, "b")
		got := evaluate(f+", 0, "+end, "a > 0, b > 0, s > 0")
		if got.Outcome != integrate.Found {
			t.Errorf("%s from 0 to %s is not found", f, end)
			continue
		}
		at := approx.Point{"a": complex(1+random.Float64(), 0), "b": complex(0.3+random.Float64()/2, 0), "s": 1.3}
		integrand, _ := approx.Compile(nil, parser.MustExpr(f), expr.Sym("x"), at)
		want := quadrature.Adaptive(integrand, 0, hi, quadrature.Options{Relative: 1e-8, Intervals: 200})
		if value, ok := approx.Value(nil, got.Value, at); !ok || cmplx.Abs(value.Mid-want.Value) > 1e-6*cmplx.Abs(want.Value)+10*want.Error {
			t.Errorf("%s from 0 to %s is %v at %v, want %v", f, end, value.Mid, at, want.Value)
		}
	}
}
