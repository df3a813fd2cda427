package series_test

import (
	"context"
	"flag"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/number"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/series"
	"toi/internal/simplify"
)

var draws = flag.Int("draws", 400, "the number of random problems")

// log2At returns the binary logarithm of the size of e at the distance 2^-bits from p, or at 2^bits.
func log2At(e *expr.Expr, p series.Point, bits int) (size float64, ok bool) {
	step := simplify.PowInt(expr.Two, -bits)
	if series.IsInfinite(p.At) {
		step = simplify.Inv(step)
	}
	if p.At == expr.Minf || p.Below && p.At != expr.Inf {
		step = simplify.Neg(step)
	}
	if !series.IsInfinite(p.At) {
		step = simplify.Add(p.At, step)
	}
	_ = fail.Catch(func() { // else it has no value there
		z, found := approx.Precise(nil, simplify.Subst(e, x, step), nil, uint(3*bits))
		if size, ok = z.Log2Abs(), found; z.HasZero() {
			size = math.Inf(-1)
		}
	})
	return size, ok
}

// checkRemainder fails unless the remainder of the series of f is far smaller than a term of its order.
func checkRemainder(t *testing.T, f *expr.Expr, p series.Point, order, bits int, terms []series.Term) {
	t.Helper()
	rest, bound := f, 0.0
	for i, term := range terms {
		if rest = simplify.Sub(rest, simplify.Mul(term.Coefficient, term.Power)); i == 0 {
			exponential, _ := simplify.Partition(term.Power, func(e *expr.Expr) bool { return e.Exponent().Has(x) })
			bound, _ = log2At(exponential, p, bits)
		}
	}
	size, ok := log2At(rest, p, bits)
	if ok && !math.IsInf(bound, 0) && size > bound-(float64(order)+0.1)*float64(bits) {
		t.Errorf("%s at %v leaves 2^%.0f after order %d: %s", render.Text(f), p, size-bound, order, render.Text(rest))
	}
}

// Each form of a special function holds to an order that none of them is written out to.
func TestFormsHoldToAnyOrder(t *testing.T) {
	for at, functions := range map[string]string{
		"0": "gamma(x-2) gamma(x-40) psi[2](x-1) log_gamma(x) zeta(x) zeta(x-2) zeta(x+1) zeta(x+3) hurwitz_zeta(x+1,1/3) hurwitz_zeta(3/2,x) " +
			"bessel_y(2,x) bessel_y(1/3,x) bessel_k(0,x) bessel_k(3,x) bessel_k(2/3,x) lambert_w(x) li[5/2](x) li[4](1-x) li[5/2](1-x) " +
			"elliptic_kc(1-x) elliptic_ec(1-x) expintegral_ci(x) gamma_incomplete(-2,x) kummer_m(1/3,3/2,x+1) acosh(1+x)",
		"inf": "log_gamma(x) log_gamma(1+%i*x) gamma(x) psi[0](x) psi[2](x) hurwitz_zeta(5/2,x) erfc(x) erfc(-x)-2 bessel_j(1/3,x) bessel_y(2,x) " +
			"bessel_k(1,x) struve_l(1/3,x)-bessel_i(1/3,x) airy_ai(-x) airy_bi(-x) airy_dai(-x) airy_dbi(-x) fresnel_c(x) expintegral_si(x)",
	} {
		p, order, bits := series.Point{At: parser.MustExpr(at)}, 6, 24
		if at == "inf" {
			order, bits = 8, 8
		}
		for text := range strings.FieldsSeq(functions) {
			f := parser.MustExpr(text)
			terms, ok := series.Taylor(decide.Oracle{}, f, x, p, number.Int(int64(order+2)))
			if _, hasValue := log2At(f, p, bits); !ok || !hasValue {
				t.Errorf("%s at %s: has a series: %v, has a value: %v", text, at, ok, hasValue)
			}
			checkRemainder(t, f, p, order, bits, terms)
		}
	}
}

// draw returns a random composition at a random point.
func draw(random *rand.Rand) (f *expr.Expr, p series.Point) {
	unary := strings.Fields("sin(u) cos(u) tan(u) %e^u log(u) log(1+u) sqrt(u) sqrt(1+u) u^(1/3) atan(u) asin(u) asinh(u) tanh(u) " +
		"abs(u) 1/u u^2 -u 1-u gamma(u) erf(u) acosh(u) atanh(u)")
	binary := strings.Fields("u+v u-v u*v u/v u-v u/v u^v")
	atoms := strings.Fields("x x x x 2*x x^2 1/x x+1 2 %i*x")
	var tree func(depth int) *expr.Expr
	tree = func(depth int) *expr.Expr {
		switch n := random.IntN(5); {
		case depth == 0:
			return parser.MustExpr(atoms[random.IntN(len(atoms))])
		case n < 3:
			return parser.NewFormula(unary[random.IntN(len(unary))], "u").Of(tree(depth - 1))
		}
		return parser.NewFormula(binary[random.IntN(len(binary))], "u", "v").Of(tree(depth-1), tree(random.IntN(depth)))
	}
	for f == nil || f.FreeOf(x) {
		_ = fail.Catch(func() { f = tree(2 + random.IntN(2)) }) // else it is undefined
	}
	return f, series.Point{At: parser.MustExpr(strings.Fields("0 0 0 1 inf inf minf")[random.IntN(7)]), Below: random.IntN(3) == 0}
}

func limited() decide.Oracle { return decide.Oracle{Budget: budget.New(context.Background(), 500_000)} }

func TestRemainderAgainstOrder(t *testing.T) {
	random, found := rand.New(rand.NewPCG(17, 1)), 0
	for range *draws {
		f, p := draw(random)
		o, order := limited(), random.IntN(5)
		var terms []series.Term
		ok := false
		if o.Budget.Run(func() { terms, ok = series.Taylor(o, f, x, p, number.Int(int64(order+1))) }) == nil && ok {
			found++
			checkRemainder(t, f, p, order, 40, terms)
		}
	}
	if found < *draws*3/4 {
		t.Errorf("only %d series were found", found)
	}
}

func TestLimitAgainstValues(t *testing.T) {
	random, found := rand.New(rand.NewPCG(17, 2)), 0
	for range *draws {
		f, p := draw(random)
		o := limited()
		var limit *expr.Expr
		if o.Budget.Run(func() { limit = series.Limit(o, f, x, p) }) != nil || limit == nil {
			continue
		}
		if found++; limit == expr.Ind || limit == expr.Und {
			continue
		}
		small := simplify.Sub(f, limit)
		if !series.IsFinite(limit) {
			small = simplify.Inv(f)
		}
		far, ok := log2At(small, p, 15)
		if near, alsoOK := log2At(small, p, 120); ok && alsoOK && near > -20 && near > far-0.1 {
			t.Errorf("%s at %v does not approach %s", render.Text(f), p, render.Text(limit))
		}
	}
	if found < *draws*3/4 {
		t.Errorf("only %d limits were found", found)
	}
}
