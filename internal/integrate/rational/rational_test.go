package rational

import (
	"math/cmplx"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"toi/internal/algebra"
	"toi/internal/approx"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
	"toi/internal/verify"
)

var x = expr.Sym("x")

func compile(t *testing.T, e *expr.Expr, at approx.Point) func(float64) complex128 {
	t.Helper()
	f, ok := approx.Compile(nil, e, x, at)
	if !ok {
		t.Fatalf("%s has no value", render.Text(e))
	}
	return func(x float64) complex128 {
		if y, ok := f(x); ok {
			return y
		}
		return cmplx.NaN()
	}
}

// checkIntegral compares differences of the antiderivative with quadrature, on adjoining intervals.
// That finds jumps too. Intervals on which the quadrature does not settle hold a pole, or are near one.
func checkIntegral(t *testing.T, f *expr.Expr, at approx.Point) {
	t.Helper()
	integral := Integrate(nil, nil, f, x)
	slope, value := compile(t, f, at), compile(t, integral, at)
	area := func(lo, hi float64, n int) complex128 {
		return complex(
			quad.Fixed(func(x float64) float64 { return real(slope(x)) }, lo, hi, n, nil, 0),
			quad.Fixed(func(x float64) float64 { return imag(slope(x)) }, lo, hi, n, nil, 0))
	}
	const width = 0.37
	compared := 0
	for lo := -3.1; lo < 3; lo += width {
		want := area(lo, lo+width, 12)
		if !(cmplx.Abs(want-area(lo, lo+width, 9)) <= 1e-8*cmplx.Abs(want)) {
			continue
		}
		compared++
		if got := value(lo+width) - value(lo); !(cmplx.Abs(got-want) <= 1e-6*(1+cmplx.Abs(want))) {
			t.Errorf("%s from %.2f at %v: got %v, want %v, from %s", render.Text(f), lo, at, got, want, render.Text(integral))
			return
		}
	}
	if compared == 0 {
		t.Errorf("%s was compared nowhere", render.Text(f))
	}
}

func TestForms(t *testing.T) {
	for line := range strings.Lines(`1/(x^2+4) => atan(x/2)/2
		1/(a^2-x^2) => atanh(x/a)/a
		1/(x*(1-x)) => log(x)-log(1-x)
		x/(a+b*x) => x/b-a*log(a+b*x)/b^2
		x^5/(1+x^12) => atan(x^6)/6
		1/(a+b*x+c*x^2) => -2*atanh((b+2*c*x)/sqrt(b^2-4*a*c))/sqrt(b^2-4*a*c)
		(a+b*x)^7/(c+d*x)^9 => (a+b*x)^8/(8*(b*c-a*d)*(c+d*x)^8)
		(x^4-3*x^2+6)/(x^6-5*x^4+5*x^2+4) => atan(x*(x^4-3*x^2+1)/2)+atan(x^3)+atan(x)
		1/(x^2+2*x*cos(a)+1) => atan((x+cos(a))/sin(a))/sin(a)
		x*(1+x^2)^7*(2+x^2) => (x^2+1)^9/18+(x^2+1)^8/16
		1/(x^3+x+1) =>  'lsum(log(x-%r)/(3*%r^2+1),%r,rootsof(%r^3+%r+1,%r))`) {
		f, want, _ := strings.Cut(strings.TrimSpace(line), " => ")
		if got := Integrate(nil, nil, parser.MustExpr(f), x); !got.Equal(parser.MustExpr(want)) {
			t.Errorf("%s gives %s, want %s", f, render.Text(got), want)
		}
	}
}

func TestCompositeDenominatorsNeedNoSumOverRoots(t *testing.T) {
	for _, text := range strings.Fields("(3*x^2+1)/((x^3+x)^3+2) (3*x^2+2*x)*(x^3+x^2)/((x^3+x^2+1)^4+a) (4*x^3+1)/(2*(x^4+x)^3+a)") {
		f := parser.MustExpr(text)
		if got := render.Text(Integrate(nil, nil, f, x)); strings.Contains(got, "lsum") {
			t.Errorf("%s gives %s", text, got)
		}
		checkIntegral(t, f, approx.Point{"a": 1.3})
	}
}

// composed returns u'*outer(u) as one fraction.
func composed(outer, u string) *expr.Expr {
	inner := parser.MustExpr(u)
	return algebra.Ratsimp(nil, simplify.Mul(calculus.Diff(nil, inner, x), simplify.Subst(parser.MustExpr(outer), x, inner)))
}

func TestSumsRunOverTheResidues(t *testing.T) {
	for _, test := range []struct {
		outer, u string
		degree   int
	}{
		{"1/(x^3+x+1)", "(x^2+2)/(x^3+1)", 3},
		{"x/(x^3-x+a)", "x^2/(x+1)", 3},
		{"1/(x^5-x+1)", "x+3/(x-1)", 5},
	} {
		f := composed(test.outer, test.u)
		integral := Integrate(nil, nil, f, x)
		roots := integral.Find(func(e *expr.Expr) bool { return e.Func() == function.RootsOf })
		if roots == nil {
			t.Fatalf("%s gives %s", render.Text(f), render.Text(integral))
		}
		if q, _ := algebra.Coefficients(nil, roots.Arg(0), roots.Arg(1)); len(q)-1 != test.degree {
			t.Errorf("%s gives %s, want a sum over %d roots", render.Text(f), render.Text(integral), test.degree)
		}
		if verdict := verify.Antiderivative(nil, integral, f, x, nil).Verdict; verdict != verify.Verified {
			t.Errorf("%s gives %s, which is not verified", render.Text(f), render.Text(integral))
		}
	}
}

func TestConjugateResiduesGiveRealFormsWithoutJumps(t *testing.T) {
	for _, f := range []*expr.Expr{
		composed("1/(x^2+3)", "(x^3-2)/(x^2-x-1)"), composed("1/(x^3+2)", "(x^2-2)/(x^3+x+5)"),
		parser.MustExpr("(1+x^2)^3/((1+x^2)^4+x^8)"), parser.MustExpr("x^2/(2-(1+x^2)^4)"),
	} {
		if got := render.Text(Integrate(nil, nil, f, x)); strings.Contains(got, "lsum") || strings.Contains(got, "%i") {
			t.Errorf("%s gives %s", render.Text(f), got)
		}
		checkIntegral(t, f, nil)
	}
}

func TestSumsCancelLogarithms(t *testing.T) {
	f := parser.MustExpr("1/(x^3+x+1)-(3*x^3+x)/(x^3+x+1)^2")
	if got := Sums.Try(&method.Context{}, f, x); !got.Equal(parser.MustExpr("x/(x^3+x+1)")) {
		t.Errorf("got %s", render.Text(got))
	}
}

func TestFactsChooseTheRealForm(t *testing.T) {
	known, _ := (*facts.Set)(nil).With(parser.MustExpr("a<0"))
	got := Integrate(nil, known, parser.MustExpr("1/(x^2+a)"), x)
	if !got.Equal(parser.MustExpr("-atanh(x/sqrt(-a))/sqrt(-a)")) {
		t.Errorf("got %s", render.Text(got))
	}
}

func TestNumericDenominators(t *testing.T) {
	for _, den := range strings.Fields(`x^3-2 x^4+1 x^5+3 x^6-5 x^7+1 x^8+2 x^12-1 x^4+x^2+2 x^4-10*x^2+1
		x^6+x^3+1 x^6-x^3+2 x^8-x^4+1 x^8+3*x^4+1 x^4+x^3+x^2+x+1 4*x^4+4*x^2+4*x+1 (x+1)^3+2 (x^2+1)^4-2
		(x^2+2)^3+5*x^3 (x^2+1)^3+2*x^6 (x+%i)^2*(x^2+1) (x-sqrt(2))*(x^2-2) (x^2+sqrt(3)*x+1)*(x^6+1)
		(x^2+%pi)^2 x^2+log(2)-1 x^4+2*x^3+3*x^2-2*x+1 (x^2+x+1)^2*(x^3+2)^2`) {
		for _, num := range []string{"1", "x^2-3*x", "x^5+2*x^3+1"} {
			checkIntegral(t, simplify.Div(parser.MustExpr(num), parser.MustExpr(den)), nil)
		}
	}
}

func TestBothSignsOfParameters(t *testing.T) {
	for _, den := range strings.Fields(`(a+b*x)^2*(c+x) a+b*x^2 (a+b*x+c*x^2)^2 a+b*x^3 a+b*x^4 a-b*x^4 a+b*x^6
		a+b*x^2+c*x^4 a+b*(c+x)^3 (a+%i*b*x)*(1+x^2) a^2+b^2*x^4+c*x^2 (a+x^2)^2+b^2 a-b+x^4 x^4+2*cos(a)*x^2+1`) {
		f := simplify.Div(parser.MustExpr("2+x"), parser.MustExpr(den))
		for signs := range 8 {
			sign := func(bit int) complex128 { return complex(float64(1-2*(signs>>bit&1)), 0) }
			checkIntegral(t, f, approx.Point{"a": 1.3 * sign(0), "b": 0.7 * sign(1), "c": 0.9 * sign(2)})
		}
	}
}

func randomPolynomial(rng *rand.Rand, degree int) *expr.Expr {
	terms := []*expr.Expr{simplify.Mul(expr.Int(1+rng.IntN(3)), simplify.PowInt(x, degree))}
	for n := range degree {
		terms = append(terms, simplify.Mul(expr.Int(rng.IntN(2)*(rng.IntN(11)-5)), simplify.PowInt(x, n)))
	}
	return simplify.Add(terms...)
}

func TestRandomFunctions(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 8))
	for range 100 {
		den := expr.One
		for left := 1 + rng.IntN(8); left > 0; {
			degree := 1 + rng.IntN(left)
			power := 1 + rng.IntN(left/degree)
			den, left = simplify.Mul(den, simplify.PowInt(randomPolynomial(rng, degree), power)), left-degree*power
		}
		checkIntegral(t, simplify.Div(randomPolynomial(rng, rng.IntN(9)), simplify.Expand(nil, den)), nil)
	}
}

func TestLinearFractions(t *testing.T) {
	for _, text := range []string{"x^5/((a+b*x)^2*(x^2+c))", "(x+1)/(x^2+a)^3", "1/((x^2+1)*(x-%i))", "x/(x^2+b*x+c)^2"} {
		f := parser.MustExpr(text)
		sum, fractions, ok := LinearFractions(nil, f, x)
		for _, p := range fractions {
			sum = simplify.Add(sum, simplify.Mul(p.Coefficient, simplify.PowInt(simplify.Sub(x, p.Root), -p.Order)))
		}
		if !ok || !algebra.Equal(nil, sum, f) {
			t.Errorf("wrong linear fractions of %s", text)
		}
	}
}

func TestPolesInRadicals(t *testing.T) {
	at := approx.Point{"a": -1.3, "b": 0.7}
	for _, text := range strings.Fields("a+b*x^3 (a+x)^2*(b*x^2+x+1)/3 x^4+a*x^2+b a*(1+x^2)^3+8*b*x^3 a*x^3+b*(1+x)^3") {
		p := parser.MustExpr(text)
		sum, fractions, ok := LinearFractions(nil, simplify.Inv(p), x)
		for _, f := range fractions {
			sum = simplify.Add(sum, simplify.Mul(f.Coefficient, simplify.PowInt(simplify.Sub(x, f.Root), -f.Order)))
		}
		if !ok || !(cmplx.Abs(compile(t, simplify.Mul(sum, p), at)(0.4)-1) < 1e-9) {
			t.Errorf("wrong poles of 1/(%s)", text)
		}
	}
}

func BenchmarkIntegrate(b *testing.B) {
	for _, text := range []string{"1/(x^2+1)", "(a+b*x)^5/(c+d*x)^3", "x^2/(a+b*x^2+c*x^4)^2", "1/(x^7+x+1)^2"} {
		f := parser.MustExpr(text)
		b.Run(strings.ReplaceAll(text, "/", "÷"), func(b *testing.B) {
			for b.Loop() {
				Integrate(nil, nil, f, x)
			}
		})
	}
}
