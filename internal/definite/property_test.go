package definite_test

import (
	"flag"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"toi/internal/approx"
	"toi/internal/expr"
	"toi/internal/integrate"
	"toi/internal/numeric/quadrature"
	"toi/internal/parser"
)

var draws = flag.Int("draws", 120, "the number of random integrals")

// A place is where an integrand is singular, known without the code under test.
type place struct {
	at, period float64 // period is 0 for a single point
	diverges   bool
}

// A shape is an integrand in u and a small positive integer K, with its singular places in u.
type shape struct {
	text   string
	places []place
}

func pole(at, period float64) place { return place{at, period, true} }
func mild(at, period float64) place { return place{at, period, false} }

const pi = math.Pi

func shapes(k float64) []shape {
	return []shape{
		{"1/(u^2-K)", []place{pole(math.Sqrt(k), 0), pole(-math.Sqrt(k), 0)}},
		{"(u+9)/((u-K)^2*(u^2+1))", []place{pole(k, 0)}},
		{"1/(u^3+K)", []place{pole(-math.Cbrt(k), 0)}},
		{"(u^2+K)/(u^4+K^2)", nil},
		{"(u^2-K^2)/(u-K)", []place{mild(k, 0)}},
		{"1/(K+1+cos(u))", nil},
		{"1/(K+2+sin(u)+cos(u))^2", nil},
		{"1/(K+sin(u)^2)", nil},
		{"1/(1+K*cos(u))", []place{pole(math.Acos(-1/k), 2*pi), pole(-math.Acos(-1/k), 2*pi)}},
		{"tan(u)^K", []place{pole(pi/2, pi)}},
		{"u*csc(u)^2+K", []place{pole(0, pi)}},
		{"sec(u)^2/(K+1+tan(u)^2)", []place{mild(pi/2, pi)}},
		{"1/(sin(u)+cos(u))^K", []place{pole(-pi/4, pi)}},
		{"abs(sin(u))^K", []place{mild(0, pi)}},
		{"K*sqrt(1+cos(u))", []place{mild(pi, 2*pi)}},
		{"sqrt(K+sin(u)^2)", nil},
		{"cos(u)/sqrt(abs(sin(u)))+K", []place{mild(0, pi)}},
		{"u^K*sin(u)", nil},
		{"u*abs(u^2-K)", []place{mild(math.Sqrt(k), 0), mild(-math.Sqrt(k), 0)}},
		{"signum(u-K)*%e^(u/4)", []place{mild(k, 0)}},
		{"u/sqrt(u+K)", []place{mild(-k, 0)}},
		{"1/sqrt(K^2-u^2)", []place{mild(k, 0), mild(-k, 0)}},
		{"sqrt(u^2-K^2)", []place{mild(k, 0), mild(-k, 0)}},
		{"1/(u*sqrt(u^2+K))", []place{pole(0, 0)}},
		{"1/((u^2+1)*sqrt(u^2+K+1))", nil},
		{"abs(u)^(-K/4)", []place{{0, 0, k >= 4}}},
		{"sqrt(u^4+K*u^2)", []place{mild(0, 0)}},
		{"u^K*log(u^2)", []place{mild(0, 0)}},
		{"log(u+K)", []place{mild(-k, 0)}},
		{"log(u^2+K)/u^2", []place{{0, 0, k != 1}}},
		{"atan(K/u)", []place{mild(0, 0)}},
		{"atan((u+1)/(u-K))", []place{mild(k, 0)}},
		{"1/(%e^u-K)", []place{pole(math.Log(k), 0)}},
		{"1/(K+cosh(u))", nil},
		{"%e^(u/3)/(u-K)", []place{pole(k, 0)}},
		{"sin(K*u)/u", []place{mild(0, 0)}},
		{"u/(%e^(u/K)-1)", []place{mild(0, 0)}},
	}
}

// A draw is a random integral.
type draw struct {
	text     string // the arguments of integrate
	cuts     []float64
	diverges bool
}

func newDraw(random *rand.Rand) draw {
	k := 1 + random.IntN(4)
	all := shapes(float64(k))
	s := all[random.IntN(len(all))]
	slope, offset := []float64{1, 1, 2, -1}[random.IntN(4)], float64(random.IntN(5)/3)
	f := strings.NewReplacer("signum", "signum", "K", fmt.Sprint(k), "u", fmt.Sprintf("(%g*x+%g)", slope, offset)).Replace(s.text)
	unit, name := 0.5, "1/2"
	if random.IntN(3) == 0 {
		unit, name = pi/4, "%pi/4"
	}
	from := random.IntN(21) - 12
	to := from + 1 + random.IntN(3+random.IntN(20))
	lo, hi := float64(from)*unit, float64(to)*unit
	d := draw{text: fmt.Sprintf("%s, %d*%s, %d*%[3]s", f, from, name, to), cuts: []float64{lo, hi}}
	for _, p := range s.places {
		for n := -20.0; n <= 20; n++ {
			if x := (p.at + n*p.period - offset) / slope; lo-1e-9 < x && x < hi+1e-9 {
				d.cuts, d.diverges = append(d.cuts, x), d.diverges || p.diverges
			}
		}
	}
	slices.Sort(d.cuts)
	d.cuts = slices.CompactFunc(d.cuts, func(a, b float64) bool { return math.Abs(a-b) < 1e-8 })
	return d
}

// quadrature integrates between the cuts, after a substitution that flattens the integrand at each.
func (d draw) quadrature() (sum complex128) {
	f, _ := approx.Compile(nil, parser.MustExpr("["+d.text+"]").Arg(0), expr.Sym("x"), nil)
	for i, hi := range d.cuts[1:] {
		lo := d.cuts[i]
		sum += quadrature.Adaptive(func(t float64) (complex128, bool) {
			v, ok := f(lo + (hi-lo)*t*t*(3-2*t))
			return v * complex(6*(hi-lo)*t*(1-t), 0), ok
		}, 0, 1, quadrature.Options{Relative: 1e-7, Absolute: 1e-9}).Value
	}
	return sum
}

func TestRandomRanges(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 1))
	missed, divergent := 0, 0
	for range *draws {
		d := newDraw(random)
		switch result := evaluate(d.text, ""); {
		case result.DivergesAt != nil:
			if divergent++; !d.diverges {
				t.Errorf("%s is called divergent", d.text)
			}
		case result.Outcome != integrate.Found:
			missed++
			t.Logf("%s is unevaluated", d.text)
		case d.diverges:
			t.Errorf("%s diverges, but is given a value", d.text)
		default:
			got, ok := approx.Value(nil, result.Value, nil)
			if want := d.quadrature(); !ok || cmplx.Abs(got.Mid-want) > 1e-5*(1+cmplx.Abs(want)) {
				t.Errorf("%s = %v, want %v", d.text, got.Mid, want)
			}
		}
	}
	t.Logf("of %d integrals, %d diverge and %d are unevaluated", *draws, divergent, missed)
	if 10*missed > *draws {
		t.Error("more than a tenth are unevaluated")
	}
}
