package classroom_test

import (
	"cmp"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"toi/internal/algebra"
	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/classroom"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/verify"
	"toi/internal/worked"
)

var x = expr.Sym("x")

func read(text string) *expr.Expr { return parser.NewFormula(text).Of() }

func newBudget(t testing.TB) *budget.Budget { return budget.New(t.Context(), budget.Unlimited) }

func steps(t testing.TB, f string) classroom.Result {
	return classroom.Antiderivative(newBudget(t), read(f), x, integrate.Options{})
}

func isAdvanced(s worked.Step) bool { return s.Technique == worked.Advanced }

// exercises returns pairs of a technique and an integrand.
func exercises(t testing.TB) (pairs [][]string) {
	data, err := os.ReadFile("testdata/exercises.tsv")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		if line[0] != '#' {
			pairs = append(pairs, strings.Split(strings.TrimSpace(line), "\t"))
		}
	}
	return pairs
}

func TestExercises(t *testing.T) {
	for _, pair := range exercises(t) {
		technique, f := worked.Technique(pair[0]), pair[1]
		r := steps(t, f)
		if r.Outcome != integrate.Found || !r.Verified || slices.ContainsFunc(r.Solution, isAdvanced) {
			t.Errorf("%s is not worked out:\n%s", f, r.Solution.Text(0))
			continue
		}
		if first := r.Solution[0].Technique; first != technique {
			t.Errorf("%s begins with %q, want %q", f, first, technique)
		}
		checkSolution(t, read(f), r)
	}
}

// checkSolution holds a solution to what a teacher would: each result and each line is true, and the
// last is the answer, real and with its constant.
func checkSolution(t *testing.T, f *expr.Expr, r classroom.Result) {
	t.Helper()
	var known *facts.Set
	for _, condition := range r.Provided {
		known, _ = known.With(condition)
	}
	isAntiderivative := func(answer, f, x *expr.Expr) bool {
		return verify.Antiderivative(newBudget(t), answer, f, x, known).Verdict == verify.Verified
	}
	for i, step := range r.Solution {
		if !isAntiderivative(step.Result, step.Integrand, step.Variable) {
			t.Errorf("the result of step %d is wrong:\n%s", i+1, r.Solution.Text(0))
		}
		if step.Outcome == nil || step.Aside > 0 {
			continue
		}
		line := read(render.Verbatim(step.Outcome.Arg(1)))
		isByX := !slices.ContainsFunc(expr.Variables(line), func(v *expr.Expr) bool { return f.FreeOf(v) && v.Name() != "C" })
		if isByX && !isAntiderivative(line, f, x) {
			t.Errorf("the line of step %d is wrong:\n%s", i+1, r.Solution.Text(0))
		}
	}
	last := r.Solution[len(r.Solution)-1]
	if !last.Result.Equal(r.Value) || last.Depth != 0 || !strings.HasSuffix(render.Text(last.Outcome), "+C") {
		t.Errorf("the last step is not the answer %s:\n%s", render.Text(r.Value), r.Solution.Text(0))
	}
	for _, at := range []float64{-7.3, -3.4, -1.7, -0.6, 0.3, 0.8, 1.9, 3.6, 8.1} {
		point := approx.Point{"x": complex(at, 0), "a": -2.5}
		if value, ok := approx.Value(nil, f, point); ok && value.IsReal() && r.Provided == nil {
			if answer, ok := approx.Value(nil, r.Value, point); !ok || math.Abs(imag(answer.Mid)) > 1e-9 {
				t.Errorf("%s, the integral of %s, is not real at x = %v", render.Text(r.Value), render.Text(f), at)
			}
		}
	}
}

func TestClassroomForms(t *testing.T) {
	for f, want := range map[string]string{
		"sec(x)":                "log(abs(sec(x)+tan(x)))",
		"1/sqrt(x^2-4)":         "log(abs(x+sqrt(x^2-4)))",
		"1/sqrt(x^2+a^2)":       "log(x+sqrt(x^2+a^2))",
		"1/sqrt(a^2-x^2)":       "asin(x/abs(a))",
		"1/(x^2-9)":             "log(abs(x-3))/6-log(abs(x+3))/6",
		"sqrt(x^2-9)/x":         "sqrt(x^2-9)-3*asec(abs(x)/3)",
		"x*log(x+1)":            "x^2*log(x+1)/2-log(x+1)/2-x^2/4+x/2",
		"abs(x-1)":              "(x-1)*abs(x-1)/2",
		"asec(x)":               "x*asec(x)-signum(x)*log(abs(x+sqrt(x^2-1)))",
		"1/(x*sqrt(x^2+x+1))":   "-log((2*sqrt(x^2+x+1)+x+2)/abs(x))",
		"1/(x*sqrt(x^2-2*x-3))": "-signum(x)*asin((x+3)/(2*x))/sqrt(3)",
		"x*atan(x)^2":           "x^2*atan(x)^2/2+atan(x)^2/2-x*atan(x)+log(x^2+1)/2", // parts can also lead back to I = I
		"%e^(a*x)*cos(x)":       "a*%e^(a*x)*cos(x)/(a^2+1)+%e^(a*x)*sin(x)/(a^2+1)",
		"%e^(x+%e^x)":           "%e^(%e^x)",
		"sin(x)^2+cos(x)^2":     "x",
		"sin(2*x)/(1+cos(x)^2)": "-log(cos(x)^2+1)",
		"sqrt((1-x)/(1+x))":     "(x+1)*sqrt((1-x)/(x+1))-2*atan(sqrt((1-x)/(x+1)))",
		"1/(sinh(x)^2*cosh(x))": "-atan(sinh(x))-csch(x)",
		"x*%e^x*cos(x)":         "x*%e^x*sin(x)/2+x*%e^x*cos(x)/2-%e^x*sin(x)/2",
	} {
		r := steps(t, f)
		if !r.Value.Equal(read(want)) || slices.ContainsFunc(r.Solution, isAdvanced) {
			t.Errorf("%s: want %s, got\n%s", f, want, r.Solution.Text(0))
		}
		checkSolution(t, read(f), r)
	}
}

func TestTheUsualTechniqueWinsOverAShorterOne(t *testing.T) {
	for f, want := range map[string]worked.Technique{
		"1/(x*(x^2+1)^2)":     worked.PartialFractions,
		"1/(x^3*sqrt(x^2-1))": worked.TrigSubstitution,
		"1/sqrt(9*x^2+1)":     worked.TrigSubstitution,
		"(1+cos(x))^2":        worked.Rewrite,
		"log(x)/sqrt(x)":      worked.Parts,
	} {
		if r := steps(t, f); r.Solution[0].Technique != want {
			t.Errorf("%s does not begin with %q:\n%s", f, want, r.Solution.Text(0))
		}
	}
}

func TestSupposedSignsAreProvisos(t *testing.T) {
	for f, want := range map[string]string{
		"1/(x^2+b)":       "b > 0",
		"1/sqrt(a*x^2+1)": "a > 0",
		"1/(x*sqrt(x+b))": "b > 0",
		"1/(a+b*cos(x))":  "a^2 > b^2",
		"x^n":             "n # -1",
	} {
		r := steps(t, f)
		if got := render.Text(function.And.Of(r.Provided...)); got != want || !strings.Contains(r.Solution.Text(1000), want) {
			t.Errorf("%s: provided %s, want %s, in\n%s", f, got, want, r.Solution.Text(0))
		}
		checkSolution(t, read(f), r)
		if verify.Antiderivative(newBudget(t), r.Value, read(f), x, nil).Verdict != verify.Verified {
			t.Errorf("%s is wrong for the other sign, where it need only not be real", render.Text(r.Value))
		}
	}
}

func TestOnlyTheHardTermIsAdvanced(t *testing.T) {
	r := steps(t, "x*%e^x+%e^(-x^2)")
	advanced := slices.DeleteFunc(slices.Clone(r.Solution), func(s worked.Step) bool { return !isAdvanced(s) })
	if len(advanced) != 1 || !advanced[0].Integrand.Equal(read("%e^(-x^2)")) {
		t.Errorf("got\n%s", r.Solution.Text(0))
	}
	if r := steps(t, "x^x"); r.Outcome == integrate.Found || r.Solution != nil {
		t.Errorf("x^x has steps:\n%s", r.Solution.Text(0))
	}
}

func TestDefinite(t *testing.T) {
	for _, c := range []struct{ f, lo, hi, value, says string }{
		{"x^2", "1", "2", "7/3", "F(2) = 8/3"},
		{"1/x", "2", "1", "-log(2)", "F(2) = log(2)"},
		{"x^2", "a", "b", "(b^3-a^3)/3", "F(a) = a^3/3"},
		{"abs(x^2-1)", "0", "2", "2", "changes its formula at x = 1"},
		{"if x < 1 then x else 2", "0", "2", "5/2", "changes its formula at x = 1"},
		{"1/(2+cos(x))", "0", "2*%pi", "2*%pi/sqrt(3)", "F(x) is not defined at x = %pi"},
		{"x*%e^(-x)", "0", "inf", "1", "improper"},
		{"log(x)", "0", "1", "-1", "'limit(x*log(x)-x,x,0,plus) = 0"},
		{"1/(1+x^2)", "minf", "inf", "%pi", "both ends"},
		{"1/sqrt(abs(x))", "-1", "4", "6", "x = 0"},
		{"1/x^2", "-1", "1", "", "diverges"},
		{"cos(x)", "0", "inf", "", "diverges"},
	} {
		r := classroom.Definite(newBudget(t), read(c.f), x, read(c.lo), read(c.hi), integrate.Options{})
		text := r.Solution.Text(1000)
		if !strings.Contains(text, c.says) || slices.ContainsFunc(r.Solution, isAdvanced) || (r.DivergesAt != nil) != (c.value == "") {
			t.Errorf("%s from %s to %s does not say %q:\n%s", c.f, c.lo, c.hi, c.says, text)
		} else if last := r.Solution[len(r.Solution)-1]; c.value != "" && (!algebra.Equal(nil, r.Value, read(c.value)) || !last.Result.Equal(r.Value)) {
			t.Errorf("%s from %s to %s is %s, want %s:\n%s", c.f, c.lo, c.hi, render.Text(r.Value), c.value, text)
		}
	}
}

func TestCheck(t *testing.T) {
	for _, c := range []struct {
		answer, f string
		verdict   verify.Verdict
		why       string
	}{
		{"sin(x)^2/2+C", "sin(x)*cos(x)", verify.Verified, ""},
		{"-cos(2*x)/4", "sin(x)*cos(x)", verify.Verified, ""},
		{"log(abs(tan(x/2+%pi/4)))", "sec(x)", verify.Verified, ""},
		{"x*log(x)", "log(x)", verify.Refuted, "At x = 1 that is 1, but the integrand is 0."},
		{"sin(2*x)+C", "cos(2*x)", verify.Refuted, "off by the factor 2"},
		{"x^2/2", "abs(x)", verify.Refuted, "At x = -1 that is -1, but the integrand is 1."},
		{"asin(x/a)", "1/sqrt(a^2-x^2)", verify.Refuted, "a = -"},
		{"g(x)", "f(x)", verify.Undecided, ""},
	} {
		mark := classroom.Check(newBudget(t), read(c.answer), read(c.f), x, nil)
		if mark.Verdict != c.verdict || !strings.Contains(mark.Why, c.why) {
			t.Errorf("%s for %s is %v: %s", c.answer, c.f, mark.Verdict, cmp.Or(mark.Why, "no reason"))
		}
	}
}

func BenchmarkExercises(b *testing.B) {
	pairs := exercises(b)
	for b.Loop() {
		for _, pair := range pairs {
			steps(b, pair[1])
		}
	}
}
