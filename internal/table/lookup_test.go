package table_test

import (
	"fmt"
	"strings"
	"testing"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/method"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
	"toi/internal/table"
)

// tablesOnly is the least driver: it gives left-over integrals back to a set.
type tablesOnly struct{ *table.Set }

func (d tablesOnly) Integrate(c *method.Context, f, x *expr.Expr) *expr.Expr {
	return d.Lookup(c, f, x)
}

func outcome(c *method.Context, integral *expr.Expr, want string) (got, provided string) {
	var provisos []string
	c.Step().Walk(func(step *method.Step) {
		for _, p := range step.Provided {
			provisos = append(provisos, render.Text(p))
		}
	})
	switch {
	case integral == nil:
		got = "false"
	case algebra.IsZero(nil, simplify.Sub(integral, parser.MustExpr(want))):
		got = want
	default:
		got = render.Text(integral)
	}
	return got, strings.Join(provisos, "; ")
}

func expect(t *testing.T, set *table.Set, f, x, want, wantProvided string, assumed ...string) {
	t.Helper()
	var known *facts.Set
	for _, fact := range assumed {
		known, _ = known.With(parser.MustExpr(fact))
	}
	c := &method.Context{Driver: tablesOnly{set}, Facts: known}
	if got, provided := outcome(c, set.Lookup(c, parser.MustExpr(f), expr.Sym(x)), want); got != want || provided != wantProvided {
		t.Errorf("%s: got %s provided %q, want %s provided %q", f, got, provided, want, wantProvided)
	}
}

// setOf makes a table of lines such as "integrand | integral | when".
func setOf(t testing.TB, lines ...string) *table.Set {
	t.Helper()
	var entries []*table.Entry
	for i, line := range lines {
		parts := append(strings.Split(line, " | "), "")
		entries = append(entries, &table.Entry{ID: fmt.Sprint(i), Var: "x", Integrand: parts[0], Integral: parts[1], When: parts[2]})
	}
	made, err := table.New("test", "", entries, nil)
	if err != nil {
		t.Fatal(err)
	}
	return table.NewSet(made)
}

func TestConditions(t *testing.T) {
	set := setOf(t, "x^n | x^(n+1)/(n+1) | n # -1", "f(a*x) | g(a*x)/a | a > 0", "h(m,n,x) | x | integerp(m) or m+n < 0 and n # 2")
	expect(t, set, "x^(2*k)", "x", "x^(2*k+1)/(2*k+1)", "k # -1/2")
	expect(t, set, "x^(k-1)", "x", "x^k/k", "")
	expect(t, set, "x^k", "x", "x^(k+1)/(k+1)", "", "k > 0")
	expect(t, set, "1/x", "x", "false", "")
	expect(t, set, "f(b^2*x)", "x", "g(b^2*x)/b^2", "")
	expect(t, set, "h(k,k,x)", "x", "false", "")
	expect(t, set, "h(k,k,x)", "x", "x", "", "integerp(k)")
	expect(t, set, "h(j,k,x)", "x", "x", "integerp(j) or k # 2", "j+k < 0")
}

func TestChangesOfSpelling(t *testing.T) {
	set := setOf(t, "x*f(x) | g(x)", "f(x) | h(x)", "1/(1-x^2) | atanh(x)", "jacobi_cn(x,m)/jacobi_sn(x,m) | k(x,m)")
	expect(t, set, "(a*t+x)*f(a*t+x)", "t", "g(a*t+x)/a", "")
	expect(t, set, "(2*x+2)*f(x+1)", "x", "2*g(x+1)", "")
	expect(t, set, "x*f(x+1)", "x", "g(x+1)-h(x+1)", "")
	expect(t, set, "(x+3)*f(x)", "x", "g(x)+3*h(x)", "")
	expect(t, set, "1/((1-x)*(1+x))", "x", "atanh(x)", "")
	expect(t, set, "jacobi_cs(2*x,m)", "x", "k(2*x,m)/2", "")
	expect(t, set, "f(x^2)", "x", "false", "")
}

func TestOrderAndHelpers(t *testing.T) {
	expect(t, setOf(t, "f(x) | g(x)", "f(a*x) | h(x)"), "f(2*x)", "x", "g(2*x)/2", "")
	set := setOf(t,
		"1/(x^2+c) | if looks_negative(c) then -atanh(x/root(-c,2))/root(-c,2) else atan(x/root(c,2))/root(c,2)",
		"x^n*%e^x | %e^x*sum((-1)^(n-k)*n!/k!*x^k,k,0,n) | integerp(n) and n >= 0",
		"x*%e^(x^2) | subst(x^2,x,integrate(%e^x,x))/2")
	expect(t, set, "1/(x^2+a^2)", "x", "atan(x/a)/a", "")
	expect(t, set, "1/(x^2-4)", "x", "-atanh(x/2)/2", "")
	expect(t, set, "k^2*%e^k", "k", "(k^2-2*k+2)*%e^k", "")
	expect(t, set, "x*%e^(x^2)", "x", "%e^(x^2)/2", "")
}

func TestDefinite(t *testing.T) {
	saved, err := table.Parse("testdata/format1.toml", contents(t, "testdata/format1.toml"), nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, test := range []struct{ f, upper, want, provided string }{
		{"%e^(-b*x^2)", "inf", "sqrt(%pi/b)/2", "b > 0"},
		{"%e^(-4*x^2)", "inf", "sqrt(%pi)/4", ""},
		{"%e^(x^2)", "inf", "false", ""},
		{"%e^(-x^2)", "1", "false", ""},
	} {
		c := new(method.Context)
		integral := table.NewSet(saved).LookupDefinite(c, parser.MustExpr(test.f), expr.Sym("x"), expr.Zero, parser.MustExpr(test.upper), nil)
		if got, provided := outcome(c, integral, test.want); got != test.want || provided != test.provided {
			t.Errorf("%s up to %s: got %s provided %q", test.f, test.upper, got, provided)
		}
	}
}

var (
	hits = []string{
		"x^(k+1)*bessel_j(k,x)", "x*bessel_y(k,c*x)^2", "t^2*x*hankel_1(2,3*x)*bessel_j(2,x)", "bessel_j(2,x)*bessel_y(3,x)/x",
		"x^4*bessel_j(1,x)*bessel_j(2,x)", "%e^x*x^2*bessel_i(2,x)", "x^3*struve_h(2,x)", "x^2*airy_bi(x)",
		"jacobi_sn(x,m)*jacobi_dn(x,m)/jacobi_cn(x,m)", "cos(2*x)*expintegral_si(3*x)",
	}
	misses = []string{"sin(x)*log(x)*atan(x)", "tan(x)^2/(1+x*erf(x))", "sqrt(a+b*sec(x))*gamma(x)", "x^x*log(log(x))"}
)

func benchmarkLookups(b *testing.B, set *table.Set, integrands []string, found bool) {
	var parsed []*expr.Expr
	for _, text := range integrands {
		parsed = append(parsed, parser.MustExpr(text))
	}
	x, i := expr.Sym("x"), 0
	for b.Loop() {
		f := parsed[i%len(parsed)]
		if i++; (set.LookupIn(&method.Context{Driver: tablesOnly{set}}, table.AllTiers&^table.Expansions, f, x) != nil) != found {
			b.Fatalf("the look-up of %s did not go as expected", render.Text(f))
		}
	}
}

func BenchmarkHit(b *testing.B)  { benchmarkLookups(b, table.Builtin(), hits, true) }
func BenchmarkMiss(b *testing.B) { benchmarkLookups(b, table.Builtin(), misses, false) }

func BenchmarkHitAmongTenTimesTheEntries(b *testing.B) {
	var lines []string
	for i := range 9 * len(table.Builtin().Entries()) {
		lines = append(lines, fmt.Sprintf("x^n*f%d(a*x) | g%[1]d(n,a*x)", i))
	}
	benchmarkLookups(b, table.Builtin().With(setOf(b, lines...).Tables()...), hits, true)
}
