package commands

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/parser"
	"toi/internal/render"
)

// A recording is an Output that keeps everything as text.
type recording struct {
	last                   string // the value of the last statement
	printed, notes, errors []string
	integrals              *eval.Integrals
	provided               []*expr.Expr
}

func (*recording) Begin(int, parser.Statement) {}
func (r *recording) Print(text string)         { r.printed = append(r.printed, text) }
func (r *recording) Note(text string)          { r.notes = append(r.notes, text) }

func (r *recording) Finish(result *eval.Result) {
	r.provided = result.Provided
	r.last, r.integrals = "", result.Integrals
	if result.Err != nil {
		r.errors = append(r.errors, result.Err.Error())
	} else if result.Value != nil {
		r.last = render.Text(result.Value)
	}
}

func (r *recording) all() string {
	return strings.Join(slices.Concat(r.printed, r.notes, r.errors), "\n")
}

func runWith(ctx context.Context, tb testing.TB, config eval.Config, statements string) *recording {
	tb.Helper()
	var r recording
	if err := New(config, &r).Run(ctx, strings.NewReader(statements)); err != nil {
		tb.Fatal(err)
	}
	return &r
}

func run(tb testing.TB, statements string) *recording {
	tb.Helper()
	return runWith(tb.Context(), tb, eval.Config{Format: eval.Text}, statements)
}

func TestValues(t *testing.T) {
	for _, c := range [][2]string{
		{"a: b$ b: 2$ a", "b"},
		{"[diff(x[1]^2*x[2], x[1]), integrate(x[1]*x[2], x[2])]", "[2*x[1]*x[2],x[1]*x[2]^2/2]"},
		{"integrate(integrate(x[1]*x[2], x[2], 0, x[1]), x[1], 0, 2)", "2"},
		{"integrate(x^n, x), n = -1", "log(x)"},
		{"ev(integrate(x^n, x), n = 2, x = 3)", "9"},
		{"integrate(%e^-x, x, 0, Inf)", "1"},
		{"integrate(x*diff(f(x), x, 2), x)", "x*'diff(f(x),x,1)-f(x)"},
		{"ratsimp(diff(integrate((x+a)/(x^5-x+1), x), x))", "(x+a)/(x^5-x+1)"},
		{"F: integrate(1/(x^3+x+1), x)$ is(abs(float(subst(x = 1, F) - subst(x = 0, F)) - 0.6303193224124) < 1e-12)", "true"},
		{"[gcd(12, 18), gcd(2*x+2, 4*x^2-4), gcd(0, x), resultant(x/2-a, x^2-1/b, x)]", "[6,2*x+2,x,(4*a^2*b-1)/(4*b)]"},
		{"a: b$ b: 2$ [ev(a), ''a, 'b]", "[2,2,b]"},
		{"[a, b]: [1, 2]$ (a: a+b, a*b)", "6"},
		{"x+1$ %^2$ [%, %o1, %i2]", "[(x+1)^2,x+1,%^2]"},
		{"f(n) := if n = 0 then 1 else n*f(n-1)$ [f(5), ev(f(n), n=3)]", "[120,6]"},
		{"f(x) := x^2", "f(x) := x^2"},
		{"f(x) := ''(integrate(2*x, x))$ f(3)", "9"},
		{"f(x) := 2*x$ ['f(1+1), ev('f(3))]", "[f(2),6]"},
		{"Si(x) := x$ Si(2)", "2"},
		{"x: 5$ [ev(x+1, x=2), x]", "[3,5]"},
		{"x^2, x = x+1", "(x+1)^2"},
		{"ev(diff(x^3, x), x=2)", "12"},
		{"ev('diff(x^3, x) + 'integrate(2*x, x), nouns, x=2)", "16"},
		{"[ev(integrate(1/x, x), logabs), logabs]", "[log(abs(x)),false]"},
		{"subst([x=y, y=2], x*y)", "4"},
		{"subst(x=2, 'integrate(f(x), x, 0, x))", "'integrate(f(x),x,0,2)"},
		{"piecewise: true$ subst(n=-1, integrate(x^n, x))", "log(x)"},
		{"2*[a, b] + [1, 2]", "[2*a+1,2*b+2]"},
		{"(x = 1) + 1", "x+1 = 2"},
		{"integrate([1, 2*x], x)[2]", "x^2"},
		{"s: 0$ for i: 10 step -3 thru 1 do s: s+i$ [s, i]", "[22,i]"},
		{"s: 1$ for k in [2, 3] do s: s*k$ while s < 50 do s: 2*s$ s", "96"},
		{"block([a: 1], block(return(2), 3) + a)", "3"},
		{"[1 < 2 and 2 < 3, 1 > 2 and 1/0 > 0, not 1 = 1]", "[true,false,false]"},
		{`[is(x > 0), is(x = y), is([1] = [1]), is("a" # "b")]`, "[unknown,false,true,true]"},
		{"assume(a > 1)$ assume(a > 0, a < 0)", "[redundant,inconsistent]"},
		{"assume(a > 0)$ declare([m, n], even)$ forget(facts())$ facts()", "[]"},
		{"assume(a > 0)$ b: 1$ f(x) := 1$ gradef(g(x), 1)$ kill(all)$ [abs(a), b, f(x), diff(g(x), x)]", "[abs(a),b,f(x),'diff(g(x),x,1)]"},
		{"integrate(0.5*x, x)", "0.25*x^2"},
		{"integrate(.5*x^2.0*6 + 1e-3, x)", "x^3+0.001*x"},
		{"integrate(1/(x^2+0.25), x)", "2.0*atan(2*x)"},
		{"[0!!, 1!!, 6!!, (-1)!!]", "[1,1,48,1]"},
		{"integrate(x^0.5, x)", "0.6666666666666666*x^1.5"},
		{"integrate(x^(1/3.0 - 4/3), x)", "log(x)"},
		{"integrate(f(0.1*x), x)", "'integrate(f(0.1*x),x)"},
		{"integrate(f(x), x, -oo, infinity)", "'integrate(f(x),x,minf,inf)"},
		{"table_integrate(f(x), x)", "false"},
		{"1$ quit()$ 2", ""},
		{strings.Repeat("%+x$", 2*500)[2:] + "%o7", "7*x"},
	} {
		if got := run(t, c[0]); got.last != c[1] || got.errors != nil {
			t.Errorf("%s gives %s, %q; want %s", parser.Excerpt(c[0]), got.last, got.errors, c[1])
		}
	}
}

// Each of these is refused with its cause, and the next statement runs with the variables intact.
func TestRefusals(t *testing.T) {
	for _, c := range [][2]string{
		{"1/0", "division by zero"},
		{"inf-inf", "undefined"},
		{"0*inf", "undefined"},
		{"log(x, 2)", "log(x)/log(b)"},
		{"diff(x)", "wrong number of arguments"},
		{"sin(1, 2)", "takes 1 argument"},
		{"integrate(x, 2)", "must be a symbol"},
		{"integrate(kept, kept)", "kept has the value 7"},
		{"integrate(x > 0, x)", "expected an expression"},
		{"%pi: 3", "fixed meaning"},
		{"sin(x) := 1", "built in"},
		{"linel: 0", "linel must be an integer"},
		{"logabs: 1", "true or false"},
		{"%o99", "no value"},
		{"[1, 2][3]", "no item 3"},
		{"[1] + [1, 2]", "differ in length"},
		{"return(1)", "outside"},
		{"block([kept: 1], 1/0)", "division by zero"},
		{"subst(x=1, 'integrate(f(x), x))", "unevaluated"},
		{"explain()", "no integral yet"},
		{"plot2d(a*x, [x, 0, 1])", "a has no value"},
		{`batch("missing.mac")`, "cannot read missing.mac"},
		{":lisp (print 1)\n", "does not run Lisp"},

		{"2x", "write 2*x"},
		{"sin x", "write sin(x)"},
		{"x(x+1)", "write x*(x+1)"},
		{"integrate(x(a+1), x)", "write x*(a+1)"},
		{"Sin[x]", "write sin(x)"},
		{"Integrate[Sin[x], x]", "write integrate("},
		{"SIN(x)", "write sin(x)"},
		{"ArcTan(x)", "write atan(x)"},
		{"integrate(t^2)", "write integrate(t^2, t)"},
		{"integrate(f, (x, 0, 1))", "write integrate(f, x, 0, 1)"},

		{"9^9^9", "limit"},
		{"100000000!", "limit"},
		{"expand((a+b+c+d)^100000)", "limit"},
		{"f(x) := f(x+1)$ f(0)", "recursion is past the limit"},
		{"makelist(i, i, 10^9)", "limit"},
		{"block([e: x], for i thru 99 do e: f(e, e))", "limit"},
		{"block([e: x], for i thru 9999 do e: f(e))", "limit"},
		{`block([s: "s"], for i thru 99 do s: sconcat(s, s))`, "limit"},
		{strings.Repeat("(", 1e6), "nesting is past the limit"},
	} {
		got := run(t, "kept: 7$ "+c[0]+"; kept")
		if len(got.errors) != 1 || !strings.Contains(got.errors[0], c[1]) || got.last != "7" {
			t.Errorf("%s: got %q and then %s, want %q", parser.Excerpt(c[0]), got.errors, got.last, c[1])
		}
	}
}

func TestHints(t *testing.T) {
	for _, c := range [][2]string{
		{"e^x", "is %e"},
		{"sin(pi*x)", "is %pi"},
		{"exp(i*x)", "is %i"},
		{"i^2", "is %i"},
		{"integrat(x, x)", "did you mean integrate?"},
		{"sni(x)", "did you mean sin?"},
		{"besel_j(0, x)", "did you mean bessel_j?"},
		{"factor(720)", "2^4*3^2*5"},
		{"integrate(sinx, x)", "write sin(x)"},
		{"integrate(at^2, t)", "write a*t"},
		{"a(x+1)", "write a*(x+1)"},
		{`load("toi-support.lisp")`, "skipped"},
		{`:lisp (toi-read-add-table "table.lisp")`, "skipped"},
		{"(d+e*x)^2/e^2 + f(x+1) + gamma[1] + sum(i^2, i, 1, 3)", ""},
		{"e: 2$ e^x", ""},
	} {
		got := run(t, c[0])
		if notes := strings.Join(got.notes, "\n"); got.errors != nil || !strings.Contains(notes, c[1]) || c[1] == "" && notes != "" {
			t.Errorf("%s: got the notes %q and errors %q, want %q", c[0], notes, got.errors, c[1])
		}
	}
}

func TestProvisosOfAStatementAreCollected(t *testing.T) {
	got := run(t, "[integrate(x^n, x), integrate(2*x^n, x), integrate(x^m, x)]")
	if text := eval.Proviso(got.provided); text != "provided n # -1 and m # -1" || got.integrals.Missed || got.integrals.Unverified {
		t.Errorf("got %s, %+v", text, got)
	}
}

const endless = "while true do errcatch(1)"

func TestTimeoutEndsOneStatement(t *testing.T) {
	got := runWith(t.Context(), t, eval.Config{Limits: eval.Limits{Time: 50 * time.Millisecond}}, endless+"; 1")
	if len(got.errors) != 1 || !strings.Contains(got.errors[0], "timed out") || got.last != "1" {
		t.Errorf("got %q and then %s", got.errors, got.last)
	}
}

func TestInterruptEndsAllStatements(t *testing.T) {
	ctx, cancel := context.WithTimeoutCause(t.Context(), 200*time.Millisecond, errors.New("interrupted"))
	defer cancel()
	if got := runWith(ctx, t, eval.Config{}, endless+"; 1"); !slices.Equal(got.errors, []string{"interrupted"}) || got.last != "" {
		t.Errorf("got %q and then %s", got.errors, got.last)
	}
}

func TestABugIsAnInternalError(t *testing.T) {
	var r recording
	s := New(eval.Config{}, &r)
	s.Scope.Func("f", 0).Simplify = func(args []*expr.Expr) *expr.Expr { return args[9] }
	if err := s.Run(t.Context(), strings.NewReader("f(x); 1")); err != nil || !strings.HasPrefix(r.all(), "internal error") || r.last != "1" {
		t.Errorf("got %v, %q and then %s", err, r.all(), r.last)
	}
}

func TestAFileCannotBatchItself(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("self.mac", []byte(`n: n+1$ batch("self.mac")$ batch("self")$`), 0o600); err != nil {
		t.Fatal(err)
	}
	if got := run(t, `n: 0$ batch("self.mac")$ n`); len(got.errors) != 2 || !strings.Contains(got.errors[0], "recursion") || got.last != "1" {
		t.Errorf("got %q and then %s", got.errors, got.last)
	}
}

// Whatever a command or a function is given, it answers or names the fault.
func TestOddArgumentsAreNoInternalErrors(t *testing.T) {
	t.Chdir(t.TempDir())
	odd := strings.Fields(`x n 0 1 -1 1/2 2.5 %i inf und true "" [] [x,0,1] [[x]] x=1 [x=1] x>0 not(a) f(x) a[1] x^2+a
		sin(x)/x 'integrate(f(x),x) 'diff(f(x),x) (if(a>0)then(x)) (x,1) (y:2) tables=[] sin`)
	random := rand.New(rand.NewPCG(1, 2))
	for _, name := range New(eval.Config{}, nil).FunctionNames() {
		for i := range 40 {
			args := make([]string, (i+3)%5+i%2*random.IntN(2))
			for j := range args {
				args[j] = odd[random.IntN(len(odd))]
			}
			call := name + "(" + strings.Join(args, ",") + ")"
			if got := run(t, call).all(); strings.Contains(got, "internal error") {
				t.Errorf("%s: %s", call, got)
			}
		}
	}
}

// discard is an Output for benchmarks.
type discard struct{ recording }

func (*discard) Finish(*eval.Result) {}

func benchmark(b *testing.B, format string) {
	for _, n := range []int{10_000, 100_000} {
		var text strings.Builder
		for i := range n {
			fmt.Fprintf(&text, format, i+1)
		}
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				s := New(eval.Config{}, new(discard))
				if err := s.Run(b.Context(), strings.NewReader(text.String())); err != nil || s.Failed() {
					b.Fatal("a statement failed", err)
				}
			}
		})
	}
}

// BenchmarkLongSum reads and simplifies one sum of so many distinct terms.
func BenchmarkLongSum(b *testing.B) { benchmark(b, "+%[1]d*x^%[1]d") }

// BenchmarkManyIntegrals runs so many statements in one session.
func BenchmarkManyIntegrals(b *testing.B) { benchmark(b, "integrate(cos(%d*x), x);\n") }
