package continuous

import (
	"context"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"strings"
	"testing"

	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/integrate"
	"toi/internal/numeric"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
)

var x = expr.Sym("x")

// families has forms of integrands. In them N is a small positive integer, M a power of x, P a polynomial,
// L a linear form, W a sine or a cosine, and U anything that changes its sign.
var families = map[string]string{
	"rational":      "P/(x^2+N) P/(x^4+N) 1/(x^4+x^2+N) M/(x^6+N) P/((x^2+N)^2+x^2)",
	"radical":       "sqrt(x^2*(N+x^2)) M*sqrt(x^4+N*x^2) 1/(N+sqrt(x^2+N)) M/sqrt(x^4+N) 1/((x^2+N)*sqrt(x^2+N)) sqrt(L^2*(x+9)) sqrt((N-x)/(N+x)) M*sqrt(N-x^2) 1/(N+sqrt(N-x^2)) (x^2)^(1/3)*P M/(x^2+N)^(1/3) sqrt(x^3+N) 1/((x+9)*sqrt(N-x^2))",
	"trigonometric": "1/(N+1+W) W/(N+2+W+W) 1/(N+W^2) 1/(N+W^4) 1/(sin(x)^4+N*cos(x)^4) sqrt(1+W) sqrt(1-W)*W M*sqrt(1+W) sqrt(N+1+W) 1/(N+tan(x)^2) sqrt(W^2)*W sqrt(N+W^2) (1+W)^(3/2) W/sqrt(N+W^2) sqrt(W) x/(N+1+W) 1/sqrt(N+tan(x)^2) sqrt(1+W)/(N+1+W)",
	"exponential":   "M*%e^(-N*x^4) %e^(-M^3) %e^(-N/x^2) (%e^(N*x)-1)/x sqrt(cosh(N*x)-1) 1/(N+cosh(x)) sqrt(N+sinh(x)^2) x/(N+%e^x) M*log(N+x^2) log(N+1+W) cos(x^3/9) sqrt(%e^x-N) sqrt(tanh(x)^2)",
	"inverse":       "M*atan(N/x) M*acot(L) asin(W) acos(W)*M atan(tan(L)) asin(2*x/(1+x^2)) M*asin(x/N) atan(L/(x+3)) M*asinh(x) atan(x)/(N+x^2) acos(1/(1+x^2)) M*asec(x) atan(sqrt(x^2+N))",
	"piecewise":     "abs(U) M*abs(U) signum(U)*P max(U,N/4) unit_step(U)*W 1/(N+abs(L)) 1/(abs(L)+abs(L)+1) %e^(-abs(L))*P M*floor(L) W*floor(x) %e^-x*abs(W) min(x^2,L) (x-floor(x))^N abs(abs(x)-N) M*ceiling(x) sqrt(abs(L))*M",
}

var parts = map[string]string{
	"N": "1 2 3", "M": "1 x x^2", "P": "1 x+N x^2-N x^2+N*x", "L": "x x-N N*x+1 N-x x/2",
	"W": "sin(x) cos(x) sin(2*x) cos(2*x) cos(x) sin(x)",
	"U": "x^2-N W log(x) sqrt(x)-N %e^x-N x^3-N*x W-1/2 sin(x)+cos(x) atan(L) sinh(L) x^2-x-N",
}

func draw(random *rand.Rand, forms string) string {
	all := strings.Fields(forms)
	var text strings.Builder
	for _, c := range all[random.IntN(len(all))] {
		if choices, ok := parts[string(c)]; ok {
			text.WriteString("(" + draw(random, choices) + ")")
		} else {
			text.WriteRune(c)
		}
	}
	return text.String()
}

// quadrature returns the integral of f over a range if f is real and bounded on it.
func quadrature(f func(float64) numeric.Ball, lo, hi float64) (total float64, ok bool) {
	ok = true
	value := func(at float64) float64 {
		z := f(at).Mid
		ok = ok && cmplx.Abs(z) < 1e4 && math.Abs(imag(z)) < 1e-9
		return real(z)
	}
	// Simpson's rule, halved where it disagrees with itself. As it takes the ends, it sees each jump.
	var simpson func(a, b, fa, fm, fb float64, depth int) float64
	simpson = func(a, b, fa, fm, fb float64, depth int) float64 {
		m := (a + b) / 2
		fl, fr := value((a+m)/2), value((m+b)/2)
		coarse, fine := (b-a)*(fa+4*fm+fb)/6, (b-a)*(fa+4*fl+2*fm+4*fr+fb)/12
		if !ok || depth > 25 || depth > 3 && math.Abs(fine-coarse) < 1e-7 {
			return fine
		}
		return simpson(a, m, fa, fl, fm, depth+1) + simpson(m, b, fm, fr, fb, depth+1)
	}
	lo, hi = lo+1e-9, hi-3e-9
	total = simpson(lo, hi, value(lo), value((lo+hi)/2), value(hi), 0)
	return total, ok
}

func valueAt(e, at *expr.Expr) (z complex128, ok bool) {
	_ = fail.Catch(func() { // else it has none
		ball, defined := approx.Value(nil, simplify.Subst(e, x, at), nil)
		z, ok = ball.Mid, defined
	})
	return z, ok
}

func TestIncreaseAgreesWithQuadrature(t *testing.T) {
	var limits []*expr.Expr
	for text := range strings.FieldsSeq("-7 -%pi -2 -%pi/2 -1 -1/3 0 1/2 1 %pi/2 2 %pi 9/2 2*%pi 8") {
		limits = append(limits, parser.MustExpr(text))
	}
	const draws = 40
	found, noted, compared := 0, 0, 0
	for family, forms := range families {
		random := rand.New(rand.NewPCG(21, uint64(len(family))))
		for range draws {
			var f *expr.Expr
			text := draw(random, forms)
			if fail.Catch(func() { f = parser.MustExpr(text) }) != nil {
				continue
			}
			r := Antiderivative(budget.New(context.Background(), budget.Command), f, x, Options{})
			if r.Outcome != integrate.Found {
				continue
			}
			if found++; r.Jumps != nil {
				noted++
				continue
			}
			values := approx.CompileRough(nil, f, x, approx.Point{})
			for i := 0; i+1 < len(limits); i++ {
				lo, hi := limits[i], limits[min(i+1+random.IntN(3), len(limits)-1)]
				a, _ := valueAt(x, lo)
				b, _ := valueAt(x, hi)
				_, atLo := valueAt(f, lo)
				_, atHi := valueAt(f, hi)
				want, ok := quadrature(values, real(a), real(b))
				if !ok || !atLo || !atHi || r.Provided != nil && real(a) <= 0 {
					continue
				}
				compared++
				from, hasFrom := valueAt(r.Value, lo)
				to, hasTo := valueAt(r.Value, hi)
				if !hasFrom || !hasTo || cmplx.Abs(to-from-complex(want, 0)) > 1e-4*(1+math.Abs(want)) {
					t.Errorf("%s from %s to %s is %g, but %s goes from %v to %v", text, render.Text(lo), render.Text(hi), want, render.Text(r.Value), from, to)
					break
				}
			}
		}
	}
	if 50*noted > found || compared < 5*found {
		t.Errorf("of %d answers %d have the note, and %d ranges were compared", found, noted, compared)
	}
}
