package function_test

import (
	"errors"
	"math/cmplx"
	"slices"
	"testing"

	"toi/internal/approx"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/simplify"
)

// numerical returns the functions that have a value and a fixed number of arguments.
func numerical() []*expr.Func {
	all := append(function.All(), function.Factorial)
	return slices.DeleteFunc(all, func(f *expr.Func) bool { return f.Value == nil || f.Arity == expr.Variadic })
}

func near(got, want complex128, tolerance float64) bool {
	return cmplx.Abs(got-want) <= tolerance*(1+cmplx.Abs(want))
}

// rough evaluates e in double precision alone.
func rough(e *expr.Expr, point approx.Point) (complex128, bool) {
	tape := approx.NewTape(nil, e.Size())
	r := tape.Add(e)
	m := tape.Fast()
	for _, input := range tape.Inputs(r) {
		m.Set(input, point[tape.Source(input).Name()])
	}
	z := m.Get(r)
	return z.Mid, z.IsFinite() && z.Rad <= 1e-10*(1+cmplx.Abs(z.Mid))
}

// TestPartials compares each derivative with a central difference: in the four quadrants, and along
// both axes, where the cuts are.
func TestPartials(t *testing.T) {
	const h = 1.0 / (1 << 15)
	names := []string{"%r", "b", "c", "d", "e", "f"} // %r is complex
	others := []complex128{0.375, 0.75, 0.625, 1.75, 0.25, -0.125}
	places := []complex128{0.3125, -0.4375, 1.625, -2.375, 0.4375i, -0.3125i, 1.625i, -2.375i, 1.25 + 0.75i, -1.25 + 0.75i, -0.5 - 1.5i, 0.5 - 1.5i}
	for _, f := range numerical() {
		for i := range f.Arity {
			args, point := make([]*expr.Expr, f.Arity), approx.Point{}
			for j := range args {
				args[j] = expr.Sym(names[(j-i+f.Arity)%f.Arity])
				point[args[j].Name()] = others[j]
			}
			if (f == function.Psi || f == function.ZetaDiff) && i == 1 {
				args[0] = expr.Two
			}
			if f == function.SphericalHarmonic && i > 1 { // it has values only for integers
				point[args[0].Name()], point[args[1].Name()] = 3, complex(float64(3*i-7), 0)
			}
			partial, compared := f.Partial(args, i), 0
			if partial == nil {
				continue
			}
			for _, z := range places {
				step := complex(h, 0)
				if real(z) == 0 {
					step = complex(0, h)
				}
				isPiecewise := f == function.Abs || f == function.Signum || f == function.Floor || f == function.Ceiling
				if isPiecewise && imag(z) != 0 || f == function.JacobiAm && imag(z) < -2 {
					continue
				}
				at := func(e *expr.Expr, z complex128) (complex128, bool) {
					point["%r"] = z
					return rough(e, point)
				}
				above, ok1 := at(f.Of(args...), z+step)
				below, ok2 := at(f.Of(args...), z-step)
				got, ok3 := at(partial, z)
				if want := (above - below) / (2 * step); ok1 && ok2 && ok3 {
					if compared++; !near(got, want, 1e-5) {
						t.Errorf("%s by argument %d at %v: the formula gives %v, the difference %v", f.Name, i, z, got, want)
					}
				}
			}
			if compared < 2 {
				t.Errorf("%s by argument %d: only %d points could be compared", f.Name, i, compared)
			}
		}
	}
}

// TestRecurrences compares both sides of each recurrence, on which the check of answers relies.
func TestRecurrences(t *testing.T) {
	for _, f := range numerical() {
		if f.Recurrence == nil {
			continue
		}
		args := func(order string) []*expr.Expr { return append(parseAll(order, "m")[:f.Arity-1], expr.RootVariable) }
		a, b := f.Recurrence(args("v"))
		right := simplify.Add(simplify.Mul(a, f.Of(args("v")...)), simplify.Mul(b, f.Of(args("v-1")...)))
		for _, v := range []complex128{0.375, -1.625, 2.25} {
			for _, z := range []complex128{0.3125, -0.4375, 1.625, -2.375, 1.625i, -1.25 + 0.75i, -0.5 - 1.5i} {
				point := approx.Point{"v": v, "m": 0.3, "%r": z}
				want, ok := approx.Value(nil, f.Of(args("v+1")...), point)
				got, alsoOK := approx.Value(nil, right, point)
				if !ok || !alsoOK || !near(got.Mid, want.Mid, 1e-9) {
					t.Errorf("%s of order %v at %v: the recurrence gives %v, not %v", f.Name, v+1, z, got.Mid, want.Mid)
				}
			}
		}
	}
}

func parseAll(texts ...string) []*expr.Expr {
	exprs := make([]*expr.Expr, len(texts))
	for i, text := range texts {
		exprs[i] = parser.MustExpr(text)
	}
	return exprs
}

// checkCall compares the simplified call with the call as it stands, in value and in traits.
func checkCall(t *testing.T, f *expr.Func, args ...*expr.Expr) {
	t.Helper()
	raw := f.Unsimplified(args...)
	var simplified *expr.Expr
	err := fail.Catch(func() { simplified = f.Of(args...) })
	if err == nil && simplified.Equal(raw) && raw.Traits() == 0 {
		return
	}
	for _, x := range []complex128{0.375, -0.625, 1.75, -4.25} {
		point := approx.Point{"x": x, "a": 0.3125, "%r": x + 0.5i}
		want, ok := rough(raw, point)
		if err != nil {
			if ok {
				t.Errorf("%v has the value %v, but fails with: %v", raw, want, err)
			}
			return
		}
		if got, known := rough(simplified, point); ok && known && !near(got, want, 1e-7) {
			t.Errorf("%v is %v at x = %v, but was simplified to %v, which is %v", raw, want, x, simplified, got)
		}
		if ok && (raw.Is(expr.Real) && !near(complex(real(want), 0), want, 1e-7) ||
			raw.Is(expr.NonNegative) && real(want) < -1e-9 || raw.Is(expr.NonPositive) && real(want) > 1e-9) {
			t.Errorf("%v is %v at x = %v, against its traits %b", raw, want, x, raw.Traits())
		}
		if raw.IsConstant() {
			return
		}
	}
}

func TestSimplificationsOfOneArgument(t *testing.T) {
	args := parseAll("0", "1", "-1", "2", "-2", "4", "-3", "1/2", "-1/2", "5/2", "-3/2", "7/3", "-4/3", "%e", "-1/%e", "%i", "-%i", "2*%i", "1+%i",
		"sqrt(3)", "1/sqrt(3)", "-1/sqrt(2)", "sqrt(3)/2", "2/sqrt(3)", "sqrt(2)-1", "sqrt(2)+1", "2-sqrt(3)", "2+sqrt(3)", "%pi-4", "1.25", "-2.5",
		"%pi", "%pi/2", "-%pi/3", "5*%pi/6", "7*%pi/4", "11*%pi/3", "7*%pi/5", "%i*%pi/2", "%i*%pi",
		"x", "-x", "1-x", "x+2", "-3*a*x", "x^2", "-x^2", "1/x", "x^3", "sqrt(x)", "x^(-1/3)", "3^(x+1)", "%e^x", "%e^%r", "%e^(%i*x)", "-%r", "x^%i", "(x+%i)^-2",
		"%i*x", "-%i*x", "%i*x+%i*a", "%i*%r", "x+%i*a", "x+%pi", "x+%pi/2", "x-%pi/2", "3*%pi/2-x", "x+%i*%pi", "x+%i*%pi/2", "x-%i*%pi/2", "x+%pi*floor(x)",
		"asin(x)", "acos(x)", "atan(x)", "acot(x)", "asec(x)", "acsc(x)", "atan2(a,x)", "asinh(x)", "acosh(x)", "atanh(x)", "acoth(x)", "asech(x)", "acsch(x)",
		"acosh(%r)", "atanh(%r)", "atan(%r)", "sin(x)", "sinh(x)", "cosh(x)", "tanh(x)", "coth(x)", "sech(x)", "csch(x)", "log(x)", "sin(x+%i)", "cosh(x+%i)", "abs(x)", "signum(x)")
	for _, f := range numerical() {
		for _, arg := range args {
			if f.Arity == 1 {
				checkCall(t, f, arg)
			}
		}
	}
}

func TestSimplificationsOfSeveralArguments(t *testing.T) {
	many := parseAll("0", "1", "-1", "2", "3", "-2", "1/2", "-3/2", "%i", "%pi/2", "a", "x", "-x", "x^2")
	few := parseAll("0", "1", "3", "-2", "1/2", "x")
	for _, f := range numerical() {
		choices := map[int][]*expr.Expr{2: many, 3: few, 4: few[1:4]}[f.Arity]
		var fill func(args []*expr.Expr)
		fill = func(args []*expr.Expr) {
			if len(args) == f.Arity {
				checkCall(t, f, args...)
				return
			}
			for _, choice := range choices {
				fill(append(slices.Clip(args), choice))
			}
		}
		fill(nil)
	}
	for _, args := range parseAll("[[a,2],[2],x]", "[[-3,a],[1/2],x]", "[[a],[a],x]", "[[1/2,1/3],[2],1]", "[[1,a,1/2],[3/2,a],-x^2]") {
		checkCall(t, function.Hypergeometric, args.Args()...)
	}
	for _, args := range parseAll("[a,0,1/2,2,x,1/3]", "[a,1/2,1,2,x,0]", "[a,1/2,1,2,x,x]", "[a,1/2,1/3,a,x,-x]") {
		checkCall(t, function.AppellF1, args.Args()...)
	}
	for _, f := range []*expr.Func{function.JacobiSn, function.JacobiCd, function.JacobiDn, function.JacobiDs} {
		for _, u := range parseAll("elliptic_kc(a)", "-3*elliptic_kc(a)") {
			checkCall(t, f, u, expr.Sym("a"))
		}
	}
}

func TestWhatIsSimplified(t *testing.T) {
	for text, want := range map[string]string{
		"sin(-x)": "-sin(x)", "tan(5*%pi/6)": "-1/sqrt(3)", "cos(x+%pi/2)": "-sin(x)", "sin(%i*x)": "%i*sinh(x)",
		"cos(asin(x))": "sqrt(1-x^2)", "acos(-1/2)": "2*%pi/3", "acot(-1)": "-%pi/4", "atan2(-1,-1)": "-3*%pi/4",
		"log(%e^x)": "x", "log(1/sqrt(2))": "-log(2)/2", "abs(-2*x*y)": "2*abs(x)*abs(y)", "abs(%pi-4)": "4-%pi",
		"abs(%e^(%i*x))": "1", "floor(10^20*%pi)": "314159265358979323846", "ceiling(x+2)": "ceiling(x)+2",
		"max(1,x,2)": "max(x,2)", "min(x,inf)": "x", "sin(1.0)": "0.8414709848078965", "5!": "120",
		"binomial(10^9,10^9-1)": "10^9", "abs(minf)": "inf",
		"gamma(-1/2)": "-2*sqrt(%pi)", "psi[1](1/2)": "%pi^2/2", "zeta(4)": "%pi^4/90", "li[1](x)": "-log(1-x)",
		"li[2](-1)": "-%pi^2/12", "hermite(3,x)": "8*x^3-12*x", "bessel_j(-1,x)": "-bessel_j(1,x)", "erf(minf)": "-1",
		"hypergeometric([a,b],[b],x)": "(1-x)^-a", "jacobi_sn(x,0)": "sin(x)", "lambert_w(%e)": "1",
	} {
		if got := parser.MustExpr(text); !got.Equal(parser.MustExpr(want)) {
			t.Errorf("%s = %v, want %s", text, got, want)
		}
	}
}

func TestWhatHoldsForOneSignStays(t *testing.T) {
	for _, call := range parseAll("[log,x^2]", "[log,1/x]", "[log,%e^%r]", "[asin,sin(x)]", "[atan,tan(x)]", "[asinh,sinh(%r)]") {
		f := function.Lookup(call.Arg(0).Name(), false)
		if got := f.Of(call.Arg(1)); !got.Equal(f.Unsimplified(call.Arg(1))) {
			t.Errorf("%s of %v became %v", f.Name, call.Arg(1), got)
		}
	}
}

func TestWhatIsTooLargeToWriteOutStays(t *testing.T) {
	for _, text := range []string{"binomial(1/3,10^5)", "hermite(10^6,x)", "zeta(10^6)", "psi[1](10^6)", "li[-1000](x)"} {
		if got := parser.MustExpr(text); got.Kind() != expr.Call {
			t.Errorf("%s was written out, in %d nodes", text, got.Size())
		}
	}
}

func TestRoundingAtAJumpIsNotGuessed(t *testing.T) {
	for _, text := range []string{"floor(sin(1)^2+cos(1)^2)", "ceiling(sin(1)^2+cos(1)^2)", "floor(log(8)/log(2))", "ceiling(log(8)/log(2))"} {
		if got := parser.MustExpr(text); got.Kind() != expr.Call {
			t.Errorf("%s became %v, which numbers cannot show", text, got)
		}
	}
}

func TestPolesAreUndefined(t *testing.T) {
	for _, text := range []string{"log(x)", "cot(x)", "tan(x+%pi/2)", "csch(x)", "atanh(x-1)", "asec(x)", "gamma(x-2)", "zeta(x+1)",
		"bessel_k(1,x)", "expintegral_ci(x)", "elliptic_kc(x+1)", "jacobi_ns(x,m)", "hypergeometric([1,1],[x],z)", "atan2(x,x)",
		"zeta(x+1.0)", "gamma(x-1.0)", "atanh(x-1.0)", "bessel_y(0.0,x)", "sinh(x+1000.0)"} {
		err := fail.Catch(func() { simplify.Subst(parser.MustExpr(text), expr.Sym("x"), expr.Zero) })
		if failure, ok := errors.AsType[*fail.Error](err); !ok || failure.Cause != fail.Undefined {
			t.Errorf("%s at x = 0: got the error %v, want one of an undefined value", text, err)
		}
	}
}
