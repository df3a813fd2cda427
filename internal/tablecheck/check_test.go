package tablecheck

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/render"
	"toi/internal/table"
	"toi/internal/verify"
)

func TestFindings(t *testing.T) {
	for _, test := range []struct{ integrand, integral, when, want string }{
		{"x^n", "x^(n+1)/(n+1)", "n # -1", "verified"},
		{"x^n", "x^(n+1)/(n+1)", "", "undefined at n = -1"},
		{"x^n", "x^(n+1)/(n+1)", "n # 1", "undefined at n = -1"},
		{"x^n", "if n = -1 then log(x) else x^(n+1)/(n+1)", "", "verified"},
		{"x^n", "abs(x)*x^n/(n+1)", "", "; and the derivative of the integral differs"},
		{"sin(a*x)", "-cos(a*x)/a", "", "verified"},
		{"sin(a*x)", "cos(a*x)/a", "", "differs from the integrand at a = "},
		{"1/sqrt(a^2-x^2)", "asin(x/a)", "", "differs from the integrand at a = -"},
		{"1/sqrt(a^2-x^2)", "asin(x/a)", "a > 0", "verified"},
		{"sin(a*x)*cos(b*x)", "-cos((a+b)*x)/(2*(a+b))-cos((a-b)*x)/(2*(a-b))", "a # b", "undefined"},
		{"1/(a*x^2+b*x+c)", "-2/(2*a*x+b)", "b^2 = 4*a*c", "verified"},
		{"1/(a*x^2+b*x+c)", "2/(2*a*x+b)", "b^2 = 4*a*c", "differs"},
		{"x^(7*n)", "x^(7*n+1)/(7*n+1)", "", "undefined at n = -1/7"},
		{"x^n*%e^x", "x^n*%e^x-n*integrate(x^(n-1)*%e^x,x)", "", "verified"},
		{"x^n*%e^x", "x^n*%e^x+n*integrate(x^(n-1)*%e^x,x)", "", "differs"},
		{"x*log(x)", "log(x)*integrate(x,x)-integrate(integrate(x,x)/x,x)", "", "verified"},
		{"abs(x)^n", "x^(n+1)/(n+1)", "integerp(n) and n >= 0", "differs"},
		{"abs(x)^n", "x^(n+1)/(n+1)", "evenp(n)", "verified"},
		{"f(x)", "g(x)", "", "undecided: toi knows no derivative of g"},
		{"x^n", "x", "n > 1 and n < 0", "undecided: no values"},
	} {
		text := fmt.Sprintf("[[entry]]\nintegrand = %q\nintegral = %q\nwhen = %q", test.integrand, test.integral, test.when)
		parsed, err := table.Parse("t.toml", []byte(text), nil)
		if err != nil {
			t.Fatal(err)
		}
		if got := Entries(t.Context(), parsed.Entries())[0].String(); !strings.Contains(got, test.want) {
			t.Errorf("%s -> %s when %q: got %s, want %s", test.integrand, test.integral, test.when, got, test.want)
		}
	}
}

// TestEntriesAreFound puts allowed values into each built-in rule, and looks the integrand up.
func TestEntriesAreFound(t *testing.T) {
	t.Parallel()
	set := table.Builtin()
	for _, e := range set.Entries() {
		if e.Transform != table.NoTransform {
			continue // package transform looks these up
		}
		for _, r := range e.Rules() {
			tried := 0
			for values := range newSampler(nil, r, 0).allowed {
				if tried++; tried > 2 {
					break
				}
				var f *expr.Expr
				var limits []*expr.Expr
				in := r.At(nil, nil, r.Variable(), values)
				if fail.Catch(func() { f, limits = in.Integrand(), in.Limits(); in.Integral() }) != nil ||
					slices.ContainsFunc(values, (*expr.Expr).IsZero) || !slices.Equal(shape(f), shape(r.Formula().Integrand)) {
					continue
				}
				if near := set.Nearest(nil, nil, f, r.Variable(), limits...); len(near) == 0 || near[0].Fit != table.Applies {
					t.Errorf("%s: %s finds no entry", r.Name(), render.Text(f))
				}
			}
		}
	}
}

// shape lists the functions in f. It changes when values make one simplify, as for hermite(2,x).
func shape(f *expr.Expr) (names []string) {
	isCall := func(e *expr.Expr) bool { return e.Kind() == expr.Call && !e.IsConstant() }
	for _, factor := range f.Factors() {
		if !isCall(factor.Base()) && factor.Base().Find(isCall) != nil {
			names = append(names, "compound")
		}
	}
	f.Walk(func(e *expr.Expr) bool {
		if e.Func() == function.Hypergeometric {
			names = append(names, fmt.Sprint(len(e.Arg(0).Args())))
		}
		if isCall(e) {
			names = append(names, e.Func().Name)
		}
		return true
	})
	slices.Sort(names)
	return names
}

func TestFamilyNamesTheFaultyMember(t *testing.T) {
	parsed, err := table.Parse("t.toml", []byte(`
[[entry]]
id = "wave"
integrand = "T(x)"
integral = "U(x)"
family = { "T, U" = ["cos, sin", "cosh, sinh", "sin, cos"] }`), nil)
	if err != nil {
		t.Fatal(err)
	}
	got := Entry(t.Context(), parsed.Entries()[0], Usual)
	if want := "t.toml:2: wave (T = sin, U = cos): refuted"; got.Verdict != verify.Refuted || !strings.HasPrefix(got.String(), want) {
		t.Errorf("got %v, want %s", got, want)
	}
}

func BenchmarkBuiltin(b *testing.B) {
	for b.Loop() {
		Entries(b.Context(), table.Builtin().Entries())
	}
}

func TestADivergentEntryIsRefuted(t *testing.T) {
	const text = "[[entry]]\nintegrand = '%e^(a*x)'\nlimits = ['0', 'inf']\nintegral = '1/a'\nwhen = 'a > 0'"
	own, err := table.Parse("own.toml", []byte(text), nil)
	if err != nil {
		t.Fatal(err)
	}
	if f := Entry(t.Context(), own.Entries()[0], Usual); f.Verdict != verify.Refuted {
		t.Errorf("the finding is %v", f)
	}
}
