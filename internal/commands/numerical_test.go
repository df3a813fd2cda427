package commands

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
)

// floatOf returns the value of the last statement.
func floatOf(t *testing.T, format string, args ...any) float64 {
	t.Helper()
	statements := fmt.Sprintf(format, args...)
	r := run(t, statements+"$ float(%)")
	x, err := strconv.ParseFloat(r.last, 64)
	if err != nil || r.errors != nil {
		t.Fatalf("%s gives %s, %q", statements, r.last, r.errors)
	}
	return x
}

func checkNear(t *testing.T, want float64, format string, args ...any) {
	t.Helper()
	if got := floatOf(t, format, args...); math.Abs(got-want) > 1e-8*(1+math.Abs(want)) {
		t.Errorf("%s gives %v, want %v", fmt.Sprintf(format, args...), got, want)
	}
}

func TestQuadratureAgainstAntiderivatives(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 3))
	for range 20 {
		a, b, k := random.Float64(), 2+3*random.Float64(), 1+5*random.Float64()
		wave := func(x float64) float64 { return math.Exp(-x) * (k*math.Sin(k*x) - math.Cos(k*x)) / (1 + k*k) }
		checkNear(t, wave(b)-wave(a), "romberg(exp(-x)*cos(%v*x), x, %v, %v)", k, a, b)
		checkNear(t, wave(a)-wave(b), "first(quad_qag(exp(-x)*cos(%v*x), x, %v, %v, 3))", k, b, a)
		checkNear(t, math.Pow(b, 4)/8, "romberg(lambda([x], romberg(x*y, y, 0, x)), 0, %v)", b)
		// x^2/(x-c) = x + c + c^2/(x-c), with the pole inside the range or not.
		c := 6 * random.Float64()
		checkNear(t, (b*b-a*a)/2+c*(b-a)+c*c*math.Log(math.Abs((b-c)/(a-c))), "first(quad_qawc(x^2, x, %v, %v, %v))", c, a, b)
	}
}

// checkDigits compares a big float with a value from math/big, to within one unit of its last digit.
func checkDigits(t *testing.T, digits int, statement string, want *big.Float) {
	t.Helper()
	text := run(t, fmt.Sprintf("fpprec: %d$ %s", digits, statement)).last
	got, _, err := big.ParseFloat(strings.Replace(text, "b", "e", 1), 10, want.Prec(), big.ToNearestEven)
	if err != nil || !strings.Contains(text, "b") {
		t.Fatalf("%s gives %s", statement, text)
	}
	if off, _ := got.Quo(got.Sub(got, want), want).Float64(); math.Abs(off) > math.Pow10(1-digits) {
		t.Errorf("%s to %d digits gives %s, want %.*g", statement, digits, text, digits, want)
	}
}

func TestBigFloatsAgainstMathBig(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 3))
	ratio := func(p, q int) *big.Float { return new(big.Float).SetPrec(1000).SetRat(big.NewRat(int64(p), int64(q))) }
	for i := range 40 {
		digits, p, q := 5+random.IntN(200), 1+random.IntN(999), 1+random.IntN(999)
		root := new(big.Float).Sqrt(ratio(p, q))
		checkDigits(t, digits, fmt.Sprintf("(%db0/%d + 0.1)*7", p, q), ratio(70*p+7*q, 10*q))
		checkDigits(t, digits, fmt.Sprintf("sqrt(%db0/%d)", p, q), root)
		checkDigits(t, digits, fmt.Sprintf("exp(log(bfloat(%d/%d))/2)", p, q), root)
		checkDigits(t, digits, fmt.Sprintf("bfloat(10^30*(sqrt(10^60 + 2*sqrt(%d/%d)) - 10^30)*(sqrt(10^60 + 2*sqrt(%[1]d/%d)) + 10^30)/(2*10^30))", p, q), root)
		if i%8 != 0 {
			continue
		}
		// Each integral is sqrt(p/q): with a singular end, over a half line, and with a kink.
		digits = 20 + digits/8
		for _, integral := range []string{"1/(2*sqrt(c-x)), x, 0, c", "c*x/(x^2+c)^(3/2), x, 0, inf", "signum(x-1/3)*3*sqrt(c), x, 0, 1"} {
			checkDigits(t, digits, fmt.Sprintf("c: %d/%d$ bfloat('integrate(%s))", p, q, integral), root)
		}
	}
}

func TestChangeOfVariableKeepsTheValue(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	changed := 0
	for _, equation := range strings.Fields("u=x^2 u=1/x u=exp(x) x=tan(u) u=3-2*x x=sinh(u) u=cos(x) u=x/(x+1)") {
		for range 4 {
			a, b := random.IntN(9)-4, random.IntN(9)-4
			statement := fmt.Sprintf("changevar('integrate(cos(x)/(x^2-x+1), x, %d/2, %d/2), %s, u, x)", a, b, equation)
			if r := run(t, statement); r.errors != nil {
				if !strings.Contains(r.errors[0], "one to one") {
					t.Errorf("%s: %s", statement, r.errors[0])
				}
				continue
			}
			changed++
			want := quad.Fixed(func(x float64) float64 { return math.Cos(x) / (x*x - x + 1) }, -2, float64(b)/2, 80, nil, 0) -
				quad.Fixed(func(x float64) float64 { return math.Cos(x) / (x*x - x + 1) }, -2, float64(a)/2, 80, nil, 0)
			checkNear(t, want, "%s", statement)
		}
	}
	if changed < 20 {
		t.Errorf("only %d changes were made", changed)
	}
}

// With y = sin(x) and x = t^2+1, the chain rule of depends must agree with differentiating the composition.
func TestDependentSymbolsFollowTheChainRule(t *testing.T) {
	for _, e := range strings.Fields("y^2*x exp(y*t)/x sqrt(1+y^2+t) diff(y,x)*y") {
		for order := 1; order <= 3; order++ {
			want := floatOf(t, "y: sin(x)$ subst(t = 1/3, diff(subst(x = t^2+1, %s), t, %d))", e, order)
			checkNear(t, want, "depends(y, x, x, t)$ d: diff(%s, t, %d)$ d: subst([diff(x,t) = 2*t, diff(x,t,2) = 2, diff(x,t,3) = 0], d)$ "+
				"subst([x = t^2+1, t = 1/3], ev(d, y = sin(x), nouns))", e, order)
		}
	}
}
