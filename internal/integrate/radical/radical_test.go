package radical_test

import (
	"fmt"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"toi/internal/algebra"
	"toi/internal/approx"
	"toi/internal/expr"
	"toi/internal/integrate"
	"toi/internal/method"
	"toi/internal/parser"
	"toi/internal/render"
)

var x = expr.Sym("x")

// solve returns the integral of f, which the check must have verified for both signs of everything.
func solve(t testing.TB, f string) integrate.Result {
	t.Helper()
	result := integrate.Antiderivative(nil, parser.MustExpr(f), x, integrate.Options{})
	if result.Outcome != integrate.Found || !result.Verified {
		t.Errorf("%s: no verified answer: %s", f, render.Text(result.Value))
	}
	return result
}

func TestFamiliarAnswers(t *testing.T) {
	for _, test := range [][2]string{
		{"sqrt(4-x^2)", "x*sqrt(4-x^2)/2+2*asin(x/2)"},
		{"1/sqrt(k^2-x^2)", "asin(x/abs(k))"},
		{"1/sqrt(x^2+2*x+5)", "asinh((x+1)/2)"},
		{"1/sqrt(6*x-x^2)", "asin((x-3)/3)"},
		{"1/(sqrt(3-x)*sqrt(3+x))", "asin(x/3)"},
		{"1/(sqrt(x-2)*sqrt(x+2))", "acosh(x/2)"},
		{"1/sqrt(p+q*x^2)", "atanh(sqrt(q)*x/sqrt(p+q*x^2))/sqrt(q)"},
		{"1/(x*sqrt(p+q*x))", "-2*atanh(sqrt(p+q*x)/sqrt(p))/sqrt(p)"},
		{"1/(x*sqrt(x^2-4))", "atan(sqrt(x^2-4)/2)/2"},
		{"x*sqrt(x+2)", "2*(x+2)^(3/2)*(3*x-4)/15"},
		{"(p+q*x^2)^(-3/2)", "x/(p*sqrt(p+q*x^2))"},
		{"x^k*(p+q*x)^(-k-2)", "x^(k+1)*(p+q*x)^(-k-1)/(p*(k+1))"},
		{"x*sqrt(k*x)", "2*(k*x)^(5/2)/(5*k^2)"},
		{"sqrt(4+x^2)/sqrt(16-x^4)", "asin(x/2)"},
		{"1/sqrt(16+x^4)", "elliptic_f(2*atan(x/2),1/2)/4"},
		{"1/(4+x^2)^(3/4)", "sqrt(2)*elliptic_f(atan(x/2)/2,2)"},
		{"x^k*(1-x^3)^p", "x^(k+1)*hypergeometric([(k+1)/3,-p],[(k+4)/3],x^3)/(k+1)"},
	} {
		if got := solve(t, test[0]).Value; !algebra.Equal(nil, got, parser.MustExpr(test[1])) {
			t.Errorf("%s: got %s, want %s", test[0], render.Text(got), test[1])
		}
	}
}

// highest names the highest class of function in e.
func highest(e *expr.Expr) string {
	text := render.Text(e)
	for _, name := range []string{"lsum", "appell_f1", "hypergeometric", "elliptic_pi", "elliptic_e", "elliptic_f", "%i"} {
		if strings.Contains(text, name) {
			return name
		}
	}
	return "elementary"
}

func TestClasses(t *testing.T) {
	for _, class := range []struct {
		name, highest string
		integrands    []string
	}{
		{"no remainder", "elementary", []string{
			"x^2*(p+q*x)^k", "x*(p+q*x)^(2001/2)", "(p+q*x)^(1/5)/(r+s*x)^(16/5)", "x^(2*n-1)*(p+q*x^n)^k", "(p+q/x^2)^(3/2)/x^5",
			"k*x^(k-1)*sqrt(p+x^2)+x^(k+1)/sqrt(p+x^2)", "sqrt(x^2+2*sqrt(2)*x+2)/sqrt(x+1)", "sqrt(x+sqrt(2))/sqrt(x^2-2)",
		}},
		{"Euler's sum with a factor", "elementary", []string{"sqrt(x^2+x*sqrt(x^2+1))/(x+2)"}},
		{"two branch points", "elementary", []string{
			"sqrt(p+q*x)/(x^2*(r+x))", "sqrt(p+x)/(x*sqrt(q+x))", "sqrt((p+x)/(q-x))", "(p+x)^(1/3)/x^2",
			"(p+q*x^4)^(3/4)", "x^(3/2)/(p+x^2)", "sqrt(p*x^2+q*x^4)/x^3", "1/(x*sqrt(p+q*(r*x)^n))",
			"1/sqrt(p*x^2+q*x^n)", "(p*x^2)^(1/3)*x^(1/3)/sqrt(1+x)",
		}},
		{"roots of quadratics", "elementary", []string{
			"x^3/(p+q*x+r*x^2)^(3/2)", "sqrt(p+q*x+x^2)/(r+x)^2", "1/((x^2+x+3)*sqrt(x^2+5))",
			"(x+2)/((x^2+2*x+7)*sqrt(x^2+2*x+3))", "x/((p+x+x^2)*sqrt(q+x^2))", "1/((x^3+8)*sqrt(x^2+x+1))",
		}},
		{"points of finite order", "elementary", []string{
			"(x+2)/((x-4)*sqrt(x^3+8))", "x/((32+x^3)*sqrt(8+x^3))", "1/((x^2+6)*(x^2+3)^(1/4))",
			"1/((x^2+24)*(8-x^2)^(1/3))", "1/((x+2)*(8-x^3)^(1/3))", "(5*x+1)/sqrt(x^4+2*x^2+4*x+1)",
			"(3*x^5-4)/((x^5+x^2+2)*sqrt(x^5+2))", "x^2*(x^5-8)/((x^5+3*x^4+2)*(x^5+2)^(3/4))", "(x^5-8)/((x^5+3*x^4+2)*(x^5+2)^(1/4))",
			"(5*x+1)/sqrt(-x^4-2*x^2-4*x-1)",
		}},
		{"poles of a high degree", "lsum", []string{"1/((x^3+x+1)*sqrt(x+1)*sqrt(x+2))", "1/((x^4+2)*sqrt(x^2+x+1))"}},
		{"nested radicals", "elementary", []string{
			"sqrt(p+sqrt(q+x))/x", "1/(x+sqrt(x+6))", "(x+sqrt(x^2+3))^k*x", "x/(sqrt(x+p)-sqrt(x+q))",
			"1/(2*x+sqrt(5-x^2))", "sqrt(2*x^2+sqrt(4*x^4+7))/sqrt(4*x^4+7)",
		}},
		{"first kind", "elliptic_f", []string{
			"1/sqrt((p+x)*(q+x)*(r+x))", "1/(sqrt(p+x)*sqrt(q+x)*sqrt(r+x)*sqrt(s+x))", "sqrt(p+q*x^3)", "sqrt(p-q*x^4)",
			"1/sqrt(p+q*x^2+r*x^4)", "1/(sqrt(x)*(p+x^2)^(3/4))", "(p+x^2)^(1/3)", "1/sqrt(x^3+2*x+5)",
			"1/(sqrt(x^2+x+2)*sqrt(x^2+3))", "1/(sqrt(2*x+p)*sqrt(x^2+p*x+q))", "1/sqrt((x+1)^3+2)", "1/sqrt(x^3-3*x+1)",
			"1/((x+1)*sqrt(x^3+x))", "1/sqrt(x*(x^3+2))", "1/(sqrt(x^2+p)*sqrt(x^2+x+q))", "1/sqrt(x^4+x^3+3*x^2+x+1)",
			"1/sqrt(x^4+4*x^3+x^2+8*x+4)",
		}},
		{"second kind", "elliptic_e", []string{
			"sqrt(p+x)/sqrt(q+x+x^2)", "sqrt(2+x^2)/sqrt(5+x^2)", "x/sqrt(p+x^3)", "x^2/sqrt(p+x^4)", "(p+q*x^2)^(3/4)",
		}},
		{"third kind", "elliptic_pi", []string{
			"1/((x+5)*sqrt(x)*sqrt(1-x)*sqrt(x+2))", "1/((p+x^2)*sqrt(2+x^2)*sqrt(3+x^2))", "1/((x+3)*sqrt(x^3+8))",
			"1/((3+x^2)*sqrt(x^4+x^2+4))",
		}},
		{"Gauss", "hypergeometric", []string{
			"(p+x)^k*(q+x)^n*x", "(p+x)^k/(x^2+q)", "x/(p+q*x^n)^2", "(p+q*x+x^2)^k", "(p+x)^k/((q+x)^k*x)",
			"(p+x)^k*(q+x)^n*x^(-2-k-n)", "(p+x)^k/(q+x^3)", "(1+x)*sqrt(p+x^5)", "(p+x)^k/(q+x^4)",
			"(1+x)*(p+x^2)^k", "x^4*(p+x)^k*(q+x)^n",
		}},
		{"Appell", "appell_f1", []string{"x^k*(p+x)^n*(q+x)^r", "(p+q*x^3+x^6)^k", "(p+x^2)^k/(q+x)"}},
	} {
		t.Run(class.name, func(t *testing.T) {
			for _, f := range class.integrands {
				if got := solve(t, f).Value; highest(got) != class.highest {
					t.Errorf("%s: got %s, want a form that is %s", f, render.Text(got), class.highest)
				}
			}
		})
	}
}

// The quartics have no, two and four real roots, and no rational symmetry.
func TestAnyQuarticIsElliptic(t *testing.T) {
	for _, f := range []string{"x/sqrt(x^4+8*x+12)", "1/sqrt(x^4+x-1)", "1/sqrt(x^4-4*x^2+x+1)"} {
		if got := solve(t, f).Value; algebra.CostOf(got).Level != algebra.Elliptic || got.Has(expr.I) {
			t.Errorf("%s: got %s", f, render.Text(got))
		}
	}
	const want = 3.2362296814831293 // from -3 to 3, by quadrature
	got := solve(t, "1/sqrt(x^4+x+1)").Value
	above, _ := approx.Value(nil, got, approx.Point{"x": 3})
	below, _ := approx.Value(nil, got, approx.Point{"x": -3})
	if cmplx.Abs(above.Mid-below.Mid-want) > 1e-9 {
		t.Errorf("the antiderivative of 1/sqrt(x^4+x+1) rises by %v, want %v", above.Mid-below.Mid, want)
	}
}

func TestAnswersAreRealWhereTheIntegrandIs(t *testing.T) {
	for _, test := range []struct {
		f  string
		at complex128
	}{
		{"1/sqrt(x^2-9)", 4}, {"1/sqrt(x^2-9)", -4}, {"1/(x*sqrt(x+4))", 1}, {"1/(x*sqrt(4-x))", 1}, {"sqrt(x^2+4)/x", 1},
		{"1/sqrt(x^3-4*x)", 3}, {"1/sqrt(x^4-16)", 3}, {"1/sqrt(8-x^3)", 1}, {"1/sqrt(x^4+3*x^2+2)", 5}, {"1/sqrt((x+1)^3+2)", 1},
	} {
		got := solve(t, test.f).Value
		if value, ok := approx.Value(nil, got, approx.Point{"x": test.at}); !ok || !value.Im().HasZero() {
			t.Errorf("%s: %s is not real at %v", test.f, render.Text(got), test.at)
		}
	}
}

// Any rational function times a power of one linear form, or the square root of a polynomial that
// has at most four linear factors, is within the reduction's reach.
func TestRandomProducts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	line := func() string { return fmt.Sprintf("(%d+%d*x)", random.IntN(13)-6, 1+random.IntN(3)) }
	for range 120 {
		factors := []string{line() + fmt.Sprintf("^(%d)", random.IntN(6)-3)}
		for range 1 + random.IntN(3) {
			factors = append(factors, line()+fmt.Sprintf("^(%d/2)", 2*random.IntN(4)-3))
		}
		solve(t, strings.Join(factors, "*"))
	}
}

func TestExplainsItself(t *testing.T) {
	steps := solve(t, "x^2/(3+x^2)^(1/4)").Steps
	var names []string
	steps[0].Walk(func(s *method.Step) { names = append(names, s.Name) })
	if want := []string{"reduction of radicals", "radical.lemniscatic-tangent-second"}; !slices.Equal(names, want) {
		t.Errorf("the steps are %q, want %q", names, want)
	}
}

func BenchmarkIntegrate(b *testing.B) {
	for _, test := range [][2]string{
		{"linear", "x^3*(p+q*x)^(5/2)/(r+s*x)^2"},
		{"quadratic", "(p+q*x+r*x^2)^(3/2)/(s+x)^3"},
		{"elliptic", "x^2*(p+q*x^2+r*x^4)^(3/2)"},
		{"hypergeometric", "x^k*(p+q*x^n)^r"},
	} {
		b.Run(test[0], func(b *testing.B) {
			for b.Loop() {
				solve(b, test[1])
			}
		})
	}
}
