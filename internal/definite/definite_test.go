package definite_test

import (
	"context"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"toi/internal/budget"
	"toi/internal/definite"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/integrate"
	"toi/internal/parser"
	"toi/internal/proviso"
	"toi/internal/render"
	"toi/internal/simplify"
	"toi/internal/verify"
)

func list(text string) []*expr.Expr { return parser.MustExpr("[" + text + "]").Args() }

func assuming(conditions ...*expr.Expr) (known *facts.Set) {
	for _, fact := range conditions {
		known, _ = known.With(fact)
	}
	return known
}

// evaluate integrates "f, lo, hi" by x, given a list of facts.
func evaluate(text, assumed string) definite.Result {
	return evaluateWith(text, integrate.Options{Facts: assuming(list(assumed)...)})
}

func evaluateWith(text string, options integrate.Options) definite.Result {
	q := list(text)
	return definite.Integrate(budget.New(context.Background(), budget.Unlimited), q[0], expr.Sym("x"), q[1], q[2], options)
}

type example struct{ integral, assumed, value, provided string }

func examples(t testing.TB) (all []example) {
	text, err := os.ReadFile("testdata/integrals.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		if f := strings.Split(line+"|", "|"); len(f) > 3 && line[0] != '#' {
			all = append(all, example{f[0], f[1], strings.TrimSpace(f[2]), strings.TrimSpace(f[3])})
		}
	}
	return all
}

func texts(exprs []*expr.Expr) (all []string) {
	for _, e := range exprs {
		all = append(all, render.Text(e))
	}
	slices.Sort(all)
	return all
}

func TestExamples(t *testing.T) {
	x := expr.Sym("x")
	for _, e := range examples(t) {
		got := evaluate(e.integral, e.assumed)
		outcome := "unevaluated"
		if got.DivergesAt != nil {
			outcome = "divergent " + render.Text(got.DivergesAt)
		}
		if got.Outcome != integrate.Found {
			if outcome != e.value {
				t.Errorf("%s is %s, want %s", e.integral, outcome, e.value)
			}
			continue
		}
		want, known := parser.MustExpr(e.value), assuming(slices.Concat(list(e.assumed), proviso.Relations(list(e.provided)))...)
		// Two constants are equal if one times x is an antiderivative of the other.
		if verify.Antiderivative(nil, simplify.Mul(got.Value, x), want, x, known).Verdict != verify.Verified || got.Value.Size() > 2*want.Size()+4 {
			t.Errorf("%s = %s, want %s", e.integral, render.Text(got.Value), e.value)
		}
		if !slices.Equal(texts(got.Provided), texts(list(e.provided))) {
			t.Errorf("%s is provided %v, want %s", e.integral, texts(got.Provided), e.provided)
		}
	}
}

func TestExceptionalCasesAreWorkedOut(t *testing.T) {
	got := evaluateWith("cos(n*x), 0, %pi", integrate.Options{Piecewise: true, Facts: assuming(list("integerp(n)")...)})
	if text := render.Text(got.Value); text != "if equal(n,0) then %pi else 0" || len(got.Provided) > 0 {
		t.Errorf("got %s, provided %v", text, texts(got.Provided))
	}
}

func TestTermsThatCanBeDoneAreDone(t *testing.T) {
	if got := render.Text(evaluate("x^x+x, 0, 1", "").Value); got != "'integrate(x^x,x,0,1)+1/2" {
		t.Errorf("got %s", got)
	}
}

// BenchmarkExamples also reports the time of the median example.
func BenchmarkExamples(b *testing.B) {
	all := examples(b)
	times := make([]time.Duration, len(all))
	for b.Loop() {
		for i, e := range all {
			start := time.Now()
			evaluate(e.integral, e.assumed)
			times[i] += time.Since(start)
		}
	}
	slices.Sort(times)
	b.ReportMetric(times[len(times)/2].Seconds()*1000/float64(b.N), "median-ms")
}
