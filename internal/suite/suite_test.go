package suite

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"toi/internal/budget"
	"toi/internal/eval"
	"toi/internal/parser"
)

// folder writes files, given as name and text in turn, and returns the folder that holds them.
func folder(t *testing.T, files ...string) string {
	t.Helper()
	root := t.TempDir()
	for file := range slices.Chunk(files, 2) {
		path := filepath.Join(root, file[0])
		if err := os.MkdirAll(filepath.Dir(path), 0o750); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(file[1]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return root
}

func run(t *testing.T, path string, o Options) []Row {
	t.Helper()
	problems, err := Read(path, ByEntry)
	if err != nil {
		t.Fatal(err)
	}
	o.Jobs, o.Timeout = 2, time.Minute
	rows, err := Run(t.Context(), problems, o)
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func expect(t *testing.T, rows []Row, want ...string) {
	t.Helper()
	var got []string
	for _, row := range rows {
		got = append(got, row.Group+" "+filepath.Base(row.Place)+" "+string(row.Verdict))
	}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestFormatsAndGroups(t *testing.T) {
	root := folder(t,
		"deep/er/a.mac", "lst: '[\n[t^2,t,1,1/3*t^3],\n[x^,x,1,x],\n[x^x,x,0,CannotIntegrate(x^x,x)],\n[x,x\n[cos(x),x,1,sin(x)]]$\n",
		"b.tsv", "assume\tintegrand\r\na>0\tabs(a)*x\r\n\r\na+\tx\r\n",
		"notes.txt", "# a comment\nsin(x);\n\nf(x)\n")
	expect(t, run(t, root, Options{}), "b b.tsv:2 A", "b b.tsv:4 unreadable",
		"deep a.mac:2 A", "deep a.mac:3 unreadable", "deep a.mac:4 none", "deep a.mac:5 unreadable", "deep a.mac:6 A")
	expect(t, run(t, filepath.Join(root, "notes.txt"), Options{}), "notes notes.txt:2 A", "notes notes.txt:4 none")
}

func TestFormatsAsSpreadsheetsSaveThemAndWithoutAName(t *testing.T) {
	const columns = "# exported\n\n\"Var\"\t INTEGRAND \n\"t\"\t\"atan2(t,1)\"\n"
	root := folder(t, "a.TSV", columns, "b", columns, "c", "\n  [x^2,x,1,x^3/3],\n")
	expect(t, run(t, root, Options{}), "a a.TSV:4 A")
	expect(t, run(t, filepath.Join(root, "b"), Options{}), "b b:4 A")
	expect(t, run(t, filepath.Join(root, "c"), Options{}), "c c:2 A")
}

func TestReferencesInTheRubiSpelling(t *testing.T) {
	rows := run(t, folder(t, "r.mac", `[%e^x/x,x,1,Ei(x)+EulerGamma],
[x^n/%e^x,x,1,-GAMMA(n+1,x)],
[log(1-x)/x,x,1,-polylog(2,x)],
[1/(1+x^2),x,1,atan(1,x)],
[Psi(1,x),x,1,Psi(0,x)],
[1/sqrt(a^2-x^2),x,1,asin(x/a)]`), Options{References: true})
	expect(t, rows, "r r.mac:1 verified", "r r.mac:2 verified", "r r.mac:3 verified", "r r.mac:4 verified", "r r.mac:5 verified", "r r.mac:6 refuted")
	if !strings.HasPrefix(rows[5].Why, "at a = -") {
		t.Errorf("the reason is %q, want a point with a < 0", rows[5].Why)
	}
}

func TestSize(t *testing.T) {
	for text, want := range map[string]int{
		"x": 1, "-x": 2, "1/2": 4, "a-b*c": 6, "(a*b)/c": 5, "-(a*b)/c": 7, "x^-2": 4, "li[2](x)": 3,
		"hypergeometric([a,b],[c],x)": 7, "if a>0 then x elseif b>0 then y else z": 11, "'lsum(x,x,y)": 4,
	} {
		if m, err := measureOf(text); err != nil || m.size != want {
			t.Errorf("the size of %s: got %d, %v; want %d", text, m.size, err, want)
		}
	}
}

func TestGrade(t *testing.T) {
	for _, c := range []struct {
		answer, reference string
		want              Verdict
	}{
		{"asinh(x)", "log(x+sqrt(x^2+1))", GradeA},
		{"log(x+sqrt(x^2+1))", "asinh(x)", GradeA},
		{"log(x+sqrt(x^2+1))/2-log(sqrt(x^2+1)-x)/2", "asinh(x)", GradeB},
		{"%i*asin(-%i*x)", "asinh(x)", GradeC},
		{"erf(x)", "x", GradeC},
		{"hypergeometric([a],[b],x)", "GAMMA(a,x)", GradeC},
		{"hypergeometric([a],[b],x)", "AppellF1(a,b,c,d,x,x)", GradeA},
		{"erf(x)", "Unintegrable(f(x),x)", GradeA},
	} {
		if got, why := (Problem{Reference: c.reference}).grade(c.answer); got != c.want {
			t.Errorf("%s against %s: got %s (%s), want %s", c.answer, c.reference, got, why, c.want)
		}
	}
}

func TestDefiniteValueIsComparedWithinTheFacts(t *testing.T) {
	for _, c := range []struct {
		value, reference, assume string
		want                     Verdict
	}{
		{"%pi/(2*a)", "%pi/(2*abs(a))", "a>0", GradeA},
		{"%pi/(2*a)", "%pi/(2*abs(a))", "", Wrong},
		{"log(6)-log(2)-log(3)", "0", "", GradeA},
		{"1", diverges, "", Wrong},
	} {
		row := Row{Problem: Problem{Integrand: "x", Variable: "x", Assume: c.assume, Reference: c.reference}, Answer: c.value}
		in, err := row.parse()
		if err != nil {
			t.Fatal(err)
		}
		if got, why := in.gradeValue(nil, &eval.Result{Value: parser.MustExpr(c.value)}, &row); got != c.want {
			t.Errorf("%s against %s, given [%s]: got %s (%s), want %s", c.value, c.reference, c.assume, got, why, c.want)
		}
	}
}

func TestLargerSampleHoldsSmaller(t *testing.T) {
	problems := make([]Problem, 100)
	for i := range problems {
		problems[i].Integrand = strings.Repeat("x", i)
	}
	small, large := Sample(problems, 5, 7), Sample(problems, 20, 7)
	if len(small) != 5 || len(large) != 20 || slices.ContainsFunc(small, func(p Problem) bool { return !slices.Contains(large, p) }) {
		t.Errorf("the samples are %v and %v", small, large)
	}
	if slices.Equal(large, Sample(problems, 20, 8)) {
		t.Error("the seed changes nothing")
	}
}

func TestRowsAreComparedAndRunAgain(t *testing.T) {
	rows := run(t, folder(t, "p.tsv", "integrand\tvar\nx\nsin(t)\tt\nf(x)\n"), Options{})
	earlier := slices.Clone(rows)
	earlier[0].Verdict, earlier[2].Verdict = GradeB, GradeA
	var text strings.Builder
	if err := WriteRows(&text, earlier); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(folder(t, "rows.tsv", text.String()), "rows.tsv")
	expect(t, run(t, path, Options{}), "p p.tsv:2 A", "p p.tsv:3 A", "p p.tsv:4 none")

	baseline, err := ReadBaseline(path)
	if err != nil {
		t.Fatal(err)
	}
	text.Reset()
	const want = "gained, was B: p.tsv:2: A: x\nlost, was A: p.tsv:4: none (declined): f(x)\n1 gained and 1 lost, of 3 problems in both runs\n"
	if err := baseline.WriteComparison(&text, rows); err != nil || text.String() != want {
		t.Errorf("got %q, %v; want %q", text.String(), err, want)
	}
}

func TestSummaryLeavesOutProblemsWithoutClosedForm(t *testing.T) {
	var text strings.Builder
	err := WriteSummary(&text, []Row{
		{Problem: Problem{Group: "g"}, Verdict: GradeA, Time: time.Millisecond},
		{Problem: Problem{Group: "g"}, Verdict: GradeB, Time: 2 * time.Millisecond},
		{Problem: Problem{Group: "g", Reference: "Unintegrable(x,x)"}, Verdict: Unanswered, Time: 6 * time.Millisecond},
	}, false)
	got := strings.Join(strings.Fields(strings.Split(text.String(), "\n")[1]), " ")
	if want := "g 3 100.0 50.0 1 1 0 0 1 2.00 3.00 6.00"; err != nil || got != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestPanicIsACrash(t *testing.T) {
	row := attempt(t.Context(), Problem{Integrand: "x", Variable: "x"}, func(*budget.Budget, integral, *Row) { panic("fault") })
	if row.Verdict != Crashed || !strings.HasPrefix(row.Why, "fault at suite/suite_test.go:") {
		t.Errorf("got %s (%s), want a crash with its place", row.Verdict, row.Why)
	}
}

// BenchmarkReferences reports the median time to read and check an answer in the problem files
// under $TOI_PROBLEMS, such as the Rubi suite.
func BenchmarkReferences(b *testing.B) {
	problems, err := Read(os.Getenv("TOI_PROBLEMS"), ByEntry)
	if err != nil {
		b.Skip("set TOI_PROBLEMS to a file or folder of problems")
	}
	problems = Sample(slices.DeleteFunc(problems, func(p Problem) bool { return !p.HasCheckableReference() }), 1000, 1)
	var times []time.Duration
	for b.Loop() {
		rows, err := Run(b.Context(), problems, Options{References: true, Timeout: time.Minute})
		if err != nil {
			b.Fatal(err)
		}
		for _, row := range rows {
			times = append(times, row.Time)
		}
	}
	slices.Sort(times)
	b.ReportMetric(float64(times[len(times)/2].Microseconds()), "median-µs/answer")
}
