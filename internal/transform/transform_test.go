package transform

import (
	"flag"
	"fmt"
	"math/cmplx"
	"math/rand/v2"
	"strings"
	"testing"

	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/decide"
	"toi/internal/delta"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
	"toi/internal/table"
)

var draws = flag.Int("draws", 15, "the number of functions in each round trip")

var time, frequency = expr.Sym("t"), expr.Sym("y")

// drawPair returns the function of a built-in pair, at values for which its condition holds.
func drawPair(random *rand.Rand, transform table.Transform) *expr.Expr {
	pairs := table.Builtin().Pairs(transform)
	for {
		r := pairs[random.IntN(len(pairs))]
		values := make([]*expr.Expr, len(r.Params()))
		for i, param := range r.Params() {
			switch values[i] = expr.Frac(1+random.IntN(6), 1+random.IntN(2)); param.Name() {
			case "n":
				values[i] = expr.Int(random.IntN(4))
			case "u", "v":
				values[i] = expr.Frac(random.IntN(10)-2, 3)
			}
		}
		var f *expr.Expr
		_ = fail.Catch(func() { // else another is drawn
			pair, _ := r.Pair(nil, nil, [2]*expr.Expr{time, frequency}, r.Params(), values)
			if extent, _ := pair.Condition(); extent == table.Always {
				f = pair.Side(table.Function)
			}
		})
		if f != nil {
			return f
		}
	}
}

// drawTerm gives a function a scale, and perhaps a power of t, a shift of its image and a delay.
func drawTerm(random *rand.Rand, transform table.Transform) *expr.Expr {
	small := func() *expr.Expr { return expr.Frac(1+random.IntN(4), 1+random.IntN(2)) }
	f := drawPair(random, transform)
	if transform == table.Fourier && random.IntN(3) == 0 {
		f = parser.MustExpr([]string{"1", "hstep(t)", "signum(t)", "sin(t)", "%e^-t*hstep(t)", "1/(t^2+1)", "sin(t)/t", "hstep(1-abs(t))"}[random.IntN(8)])
	}
	f = simplify.Subst(f, time, mul(small(), time))
	if random.IntN(3) == 0 {
		f = mul(f, simplify.PowInt(time, 1+random.IntN(2)))
	}
	if rate := neg(small()); random.IntN(3) == 0 {
		if transform == table.Fourier {
			rate = mul(rate, expr.I)
		}
		f = mul(f, exp(rate, time))
	}
	if later := sub(time, small()); random.IntN(3) == 0 {
		if f = simplify.Subst(f, time, later); transform == table.Laplace {
			f = mul(f, function.Hstep.Of(later))
		}
	}
	return mul(expr.Int(1+random.IntN(5)), f)
}

// agree compares two functions of t at some points. The second must have no impulse.
func agree(f, g *expr.Expr, points []float64) bool {
	g, impulses, ok := delta.Split(decide.Oracle{}, g, line(time))
	if !ok || len(impulses) > 0 {
		return false
	}
	compared := 0
	for _, at := range points {
		point := approx.Point{"t": complex(at, 0)}
		a, okA := approx.Value(nil, f, point)
		b, okB := approx.Value(nil, g, point)
		if okA && okB {
			if compared++; cmplx.Abs(a.Mid-b.Mid) > 1e-8*(1+cmplx.Abs(a.Mid)) {
				return false
			}
		}
	}
	return compared > 0
}

// TestRoundTrip gets functions back from their transforms.
func TestRoundTrip(t *testing.T) {
	for _, test := range []struct {
		transform     table.Transform
		forward, back func(Problem) integrate.Result
		points        []float64
	}{
		{table.Laplace, Laplace, InverseLaplace, []float64{0.3, 0.8, 1.7, 2.6, 4.3, 5.1}},
		{table.Fourier, Fourier, InverseFourier, []float64{-2.7, -0.4, 0.3, 1.2, 2.2, 4.3}},
	} {
		t.Run(test.transform.String(), func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(1, uint64(test.transform)))
			var missed []string
			for range *draws {
				f := drawTerm(random, test.transform)
				if random.IntN(4) == 0 {
					f = add(f, drawTerm(random, test.transform))
				}
				b := budget.New(t.Context(), budget.Unlimited)
				r := test.forward(Problem{Budget: b, F: f, From: time, To: frequency})
				if r.Outcome == integrate.Found {
					r = test.back(Problem{Budget: b, F: r.Value, From: frequency, To: time})
				}
				if r.Outcome != integrate.Found {
					missed = append(missed, fmt.Sprintf("%s: %s", render.Text(f), render.Text(r.Value)))
				} else if !agree(f, r.Value, test.points) {
					t.Errorf("%s comes back as %s", render.Text(f), render.Text(r.Value))
				}
			}
			if t.Logf("%d of %d come back\n%s", *draws-len(missed), *draws, strings.Join(missed, "\n")); 50*len(missed) > *draws {
				t.Error("that is under 98%")
			}
		})
	}
}

func BenchmarkLaplace(b *testing.B) {
	f := parser.MustExpr("t*%e^(-a*t)*sin(b*t)")
	for b.Loop() {
		Laplace(Problem{F: f, From: time, To: frequency})
	}
}

func BenchmarkInverseLaplace(b *testing.B) {
	f := parser.MustExpr("(y+3)/((y^2+2*y+5)^2*(y+a))")
	for b.Loop() {
		InverseLaplace(Problem{F: f, From: frequency, To: time})
	}
}
