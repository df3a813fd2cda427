package rectify_test

import (
	"fmt"
	"math/cmplx"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"toi/internal/approx"
	"toi/internal/expr"
	"toi/internal/integrate"
	"toi/internal/parser"
	"toi/internal/render"
)

var x = expr.Sym("x")

func solve(t *testing.T, f string) *expr.Expr {
	t.Helper()
	result := integrate.Antiderivative(nil, parser.MustExpr(f), x, integrate.Options{})
	if !result.Verified || !strings.HasPrefix(result.Steps[0].Name, "trig") {
		t.Fatalf("%s: no verified answer by trigonometric reduction: %s", f, render.Text(result.Value))
	}
	return result.Value
}

// checkSteady compares differences of the integral with quadrature on adjoining intervals, which
// shows a jump. It skips those on which the quadrature does not settle, near a pole.
func checkSteady(t *testing.T, f string, at approx.Point) {
	t.Helper()
	integral := solve(t, f)
	slope, _ := approx.Compile(nil, parser.MustExpr(f), x, at)
	value, _ := approx.Compile(nil, integral, x, at)
	area := func(lo, hi float64, n int) float64 {
		return quad.Fixed(func(x float64) float64 { y, _ := slope(x); return real(y) }, lo, hi, n, nil, 0)
	}
	const width = 0.23
	compared := 0
	for lo := -3.4; lo < 3.4; lo += width {
		want := complex(area(lo, lo+width, 12), 0)
		if cmplx.Abs(want-complex(area(lo, lo+width, 9), 0)) > 1e-8*cmplx.Abs(want) {
			continue
		}
		compared++
		from, _ := value(lo)
		if to, _ := value(lo + width); cmplx.Abs(to-from-want) > 1e-6*(1+cmplx.Abs(want)) {
			t.Fatalf("%s at %v: %s gives %v from %.2f, want %v", f, at, render.Text(integral), to-from, lo, want)
		}
	}
	if compared == 0 {
		t.Errorf("%s: no interval could be compared", f)
	}
}

func TestNoJumps(t *testing.T) {
	for _, f := range []string{
		"1/(1+sin(x)^2)", "1/(1-3*sin(x)^2)", "1/(1+2*cos(x))^2", "1/(2+cot(x)+cot(x)^2)", "1/(1+cos(x)^4)",
		"1/(3+sin(x)^3)", "1/(1+sin(x)^5)", "1/(3+sin(x)+cos(x)^3)", "sin(x)/((3+sin(x))*(2-cos(x)))",
		"1/(2+sin(x)+sin(x)^2)", "cos(x)/(1-3*cos(x)+5*cos(x)^2)", "1/(3+sin(x)+cos(x)+sin(x)*cos(x))", "1/(sin(x)^7+cos(x)^7+2)",
		"1/(1+sin(x)^8)",
	} {
		checkSteady(t, f, nil)
	}
}

func TestNoJumpsForAnyParameters(t *testing.T) {
	for _, f := range []string{"1/(p+q*sin(x))", "1/(p+q*cos(x)^2)", "1/(p+q*cos(x)+sin(x))", "1/(p+q*tan(x)+tan(x)^2)", "1/(p+q*tan(x))"} {
		for _, values := range [][2]float64{{3, 2}, {-3, 2}, {3, -2}, {-3, -2}, {0.5, -2}, {-0.5, 2}} {
			checkSteady(t, f, approx.Point{"p": complex(values[0], 0), "q": complex(values[1], 0)})
		}
	}
}

func TestNoJumpsForComplexPairsOfPoles(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 12 {
		wave := []string{"sin(x)", "cos(x)", "(sin(x)-cos(x))"}[random.IntN(3)]
		checkSteady(t, fmt.Sprintf("(%s+2)/((%s+%d/3)^2+%d/4)", wave, wave, 2*random.IntN(6)-5, 1+random.IntN(6)), nil)
	}
}

func TestRandomRationalFunctions(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	monomials := []string{"sin(x)", "cos(x)", "tan(x)", "sin(x)^2", "cos(2*x)", "sin(x)*cos(x)"}
	sum := func() string {
		pick := func() string { return monomials[random.IntN(len(monomials))] }
		return fmt.Sprintf("(%d+%d*%s)", 2*random.IntN(6)-5, 2+2*random.IntN(2), pick())
	}
	for range 60 {
		checkSteady(t, fmt.Sprintf("sin(x)*%s/(%s*%s)", sum(), sum(), sum()), nil)
	}
}
