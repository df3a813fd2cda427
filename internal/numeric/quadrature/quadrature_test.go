package quadrature

import (
	"math"
	"math/cmplx"
	"testing"
)

var inf = math.Inf(1)

type problem struct {
	name string
	f    func(x float64) float64
	a, b float64
	want float64
}

func (p problem) integrand(x float64) (complex128, bool) { return complex(p.f(x), 0), true }

func power(e float64) func(float64) float64 { return func(x float64) float64 { return math.Pow(x, e) } }
func sinc(x float64) float64                { return math.Sin(x) / x }

var singularEnds = []problem{
	{"polynomial", power(3), 2, 0, -4},
	{"root", power(-0.5), 0, 1, 2},
	{"strong pole", power(-0.9), 0, 1, 10},
	{"logarithms", func(x float64) float64 { return math.Log(x) * math.Log(1-x) }, 0, 1, 2 - math.Pi*math.Pi/6},
	{"logarithm over root", func(x float64) float64 { return math.Log(x) / math.Sqrt(x) }, 0, 1, -4},
	{"Gaussian", func(x float64) float64 { return math.Exp(-x * x) }, -inf, inf, math.SqrtPi},
	{"slow decay", power(-1.5), 1, inf, 2},
	{"left tail", math.Exp, -inf, 1, math.E},
	{"cancelling", math.Sin, 0, 2 * math.Pi, 0},
}

var irregular = []problem{
	{"both ends", func(x float64) float64 { return 1 / math.Sqrt(1-x*x) }, -1, 1, math.Pi},
	{"kink", func(x float64) float64 { return math.Abs(x - 0.3) }, 0, 1, 0.29},
	{"jumps", math.Floor, 0, 2.7, 2.4},
	{"inner pole", func(x float64) float64 { return 1 / math.Sqrt(math.Abs(x)) }, -1, 2, 2 + 2*math.Sqrt2},
	{"removable", sinc, -1, 1, 2 * 0.946083070367183},
	{"peak", func(x float64) float64 { return 1 / (1e-6 + x*x) }, -1, 2, 1000 * (math.Atan(1000) + math.Atan(2000))},
}

var oscillatingTails = []problem{
	{"Dirichlet", sinc, 0, inf, math.Pi / 2},
	{"Fresnel", func(x float64) float64 { return math.Sin(x * x) }, -inf, inf, math.Sqrt(math.Pi / 2)},
	{"Bessel", math.J0, 0, inf, 1},
	{"root", func(x float64) float64 { return math.Cos(x) / math.Sqrt(x) }, 0, inf, math.Sqrt(math.Pi / 2)},
	{"of one sign", func(x float64) float64 { return sinc(x) * sinc(x) }, 0, inf, math.Pi / 2},
	{"two frequencies", func(x float64) float64 { return sinc(x) * math.Cos(x/3) }, 0, inf, math.Pi / 2},
	{"Bessel product", func(x float64) float64 { return math.J0(x) * math.J1(x) }, 0, inf, 0.5},
	{"slow mean", func(x float64) float64 { return math.J1(x) * math.J1(x) / math.Sqrt(x) }, 0, inf, math.Gamma(1.25) * math.SqrtPi / (math.Sqrt2 * math.Gamma(0.75) * math.Gamma(0.75) * math.Gamma(1.75))},
	{"Laplace", func(x float64) float64 { return math.Cos(3*x) / (1 + x*x) }, 0, inf, math.Pi / 2 * math.Exp(-3)},
}

func TestErrorEstimatesHold(t *testing.T) {
	for name, c := range map[string]struct {
		method   method
		problems []problem
	}{
		"Adaptive at ends": {Adaptive, singularEnds},
		"Adaptive within":  {Adaptive, irregular},
		"TanhSinh":         {TanhSinh, singularEnds},
		"Oscillating":      {Oscillating, oscillatingTails},
		"Integrate":        {Integrate, oscillatingTails},
	} {
		for _, p := range c.problems {
			r := c.method(p.integrand, p.a, p.b, Options{})
			miss := cmplx.Abs(r.Value - complex(p.want, 0))
			if r.Status != Converged || miss > r.Error || r.Error > 1e-8*max(1, math.Abs(p.want)) {
				t.Errorf("%s, %s: got %+v, want %v", name, p.name, r, p.want)
			}
		}
	}
}

func TestDivergenceIsNeverConvergence(t *testing.T) {
	for _, p := range []problem{
		{name: "1/x", f: power(-1), b: 1},
		{name: "1/x^2", f: power(-2), b: 1},
		{name: "x^-1.1", f: power(-1.1), b: 1},
		{name: "symmetric pole", f: power(-1), a: -1, b: 1},
		{name: "inner pole", f: power(-1), a: -1, b: 2},
		{name: "inner double pole", f: power(-2), a: -1, b: math.Pi},
		{name: "tangent", f: math.Tan, b: 2},
		{name: "harmonic tail", f: power(-1), a: 1, b: inf},
		{name: "odd", f: power(1), a: -inf, b: inf},
		{name: "overflowing", f: func(x float64) float64 { return x + 3 }, b: inf},
		{name: "sine", f: math.Sin, b: inf},
		{name: "fading to a sine", f: func(x float64) float64 { return math.Sin(x) + sinc(x) }, b: inf},
		{name: "sin^2/x", f: func(x float64) float64 { return math.Sin(x) * sinc(x) }, b: inf},
		{name: "no value", f: math.Sqrt, a: -1, b: 1},
	} {
		if r := Integrate(p.integrand, p.a, p.b, Options{}); r.Status == Converged {
			t.Errorf("%s: got %+v", p.name, r)
		}
	}
}

func TestRuleIsExactToDegree31(t *testing.T) {
	for n := range 32 {
		p := newPanel(problem{f: power(float64(n))}.integrand, 0, 1, 0)
		if got := real(p.value) * float64(n+1); math.Abs(got-1) > 1e-14 || n < 20 && p.err > p.noise {
			t.Errorf("degree %d: got %+v", n, p)
		}
	}
}

func TestComplexValuesAndCount(t *testing.T) {
	r := Adaptive(func(x float64) (complex128, bool) { return cmplx.Exp(complex(0, x)), true }, 0, math.Pi, Options{})
	if cmplx.Abs(r.Value-2i) > r.Error || r.Evaluations != 21 {
		t.Errorf("got %+v", r)
	}
}

// The Laplace transform of x^v·L₅ᵛ(a·x) has a hump that dwarfs what the weak pole at 0 contributes.
func TestWeakPoleBesideHump(t *testing.T) {
	const n, s = 5, 0.125
	for _, v := range []float64{-0.875, -0.75, -0.5} {
		for a := 0.5; a < 2.5; a += 1.0 / 128 {
			r := Adaptive(func(x float64) (complex128, bool) {
				previous, laguerre := 0.0, 1.0
				for k := 0.0; k < n; k++ {
					previous, laguerre = laguerre, ((2*k+1+v-a*x)*laguerre-(k+v)*previous)/(k+1)
				}
				return complex(math.Pow(x, v)*laguerre*math.Exp(-s*x), 0), true
			}, 0, inf, Options{Relative: 1e-7})
			want := math.Gamma(n+v+1) * math.Pow(s-a, n) / (math.Gamma(n+1) * math.Pow(s, n+v+1))
			if r.Status != Converged || math.Abs(real(r.Value)/want-1) > 1e-6 {
				t.Errorf("v = %v, a = %v: got %+v, want %v", v, a, r, want)
			}
		}
	}
}
