package suite

import (
	"context"
	"fmt"
	"path"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"toi/internal/budget"
	"toi/internal/continuous"
	"toi/internal/fail"
	"toi/internal/integrate"
	"toi/internal/render"
	"toi/internal/table"
	"toi/internal/textfile"
	"toi/internal/translate"
	"toi/internal/verify"
)

// A Verdict is what became of a problem. It is written as it stands in a file of rows.
type Verdict string

// The verdicts on toi's answers.
const (
	GradeA     Verdict = "A"         // right, and at most twice the size of the reference
	GradeB     Verdict = "B"         // right, but larger
	GradeC     Verdict = "C"         // right, but with %i or a higher function where the reference has none
	Unchecked  Verdict = "unchecked" // the check could not decide
	Unanswered Verdict = "none"
	Wrong      Verdict = "wrong" // a definite integral that differs from the reference
	Crashed    Verdict = "crash"
	Hung       Verdict = "hang"
	Unreadable Verdict = "unreadable"
)

// The further verdicts on a file's own answers.
const (
	Verified Verdict = "verified"
	Refuted  Verdict = "refuted"
)

// IsFault reports whether the verdict shows an error, in toi or in the file, and not just a miss.
func (v Verdict) IsFault() bool {
	return v == Wrong || v == Crashed || v == Hung || v == Unreadable || v == Refuted
}

// A Row is the outcome of one problem.
type Row struct {
	Problem
	Verdict Verdict
	Time    time.Duration
	Steps   int64
	Answer  string
	Why     string // what stands between this verdict and the best
}

// Options say how problems are run.
type Options struct {
	Mode       integrate.Mode
	TableFiles []string // tables ahead of the built-in ones
	Only       []string // if not nil, the names of the only tables to use
	References bool     // check the file's own answers, and integrate nothing
	Jobs       int
	Timeout    time.Duration // for one problem
	Progress   func()        // if not nil, called after each problem, from any goroutine
}

// A runner is the options with their tables loaded.
type runner struct {
	Options
	tables *table.Set
}

// Run runs the problems, several at a time, and returns their rows in the same order.
// Its error is that of a table that cannot be read.
func Run(ctx context.Context, problems []Problem, o Options) ([]Row, error) {
	r := runner{o, table.Builtin()}
	for _, file := range slices.Backward(o.TableFiles) {
		t, _, err := translate.Load(file, textfile.ReadFile, nil)
		if err != nil {
			return nil, err
		}
		r.tables = r.tables.With(t)
	}
	if o.Only != nil {
		var err error
		if r.tables, err = r.tables.Only(o.Only...); err != nil {
			return nil, err
		}
		if r.Mode == integrate.TablesFirst {
			r.Mode = integrate.TablesOnly
		}
	}
	rows := make([]Row, len(problems))
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(max(o.Jobs, 1), len(problems)) {
		workers.Go(func() {
			w := newWorker()
			defer func() { close(w.tasks) }()
			for i := next.Add(1) - 1; int(i) < len(problems); i = next.Add(1) - 1 {
				rows[i] = r.watch(ctx, &w, problems[i])
				if o.Progress != nil {
					o.Progress()
				}
			}
		})
	}
	workers.Wait()
	return rows, nil
}

// grace is how long a computation may go on after its time is up before it counts as hung.
const grace = 3 * time.Second

// A worker is a goroutine that runs one problem after another, so that its stack need not grow anew for each.
type worker struct{ tasks chan func() }

func newWorker() worker {
	w := worker{make(chan func())}
	go func() {
		for task := range w.tasks {
			task()
		}
	}()
	return w
}

// watch runs one problem. If that does not heed its budget, it is abandoned together with its worker.
func (r runner) watch(ctx context.Context, w *worker, p Problem) Row {
	ctx, cancel := context.WithTimeout(ctx, r.Timeout)
	defer cancel()
	solve := func(b *budget.Budget, in integral, row *Row) {
		switch {
		case r.References:
			checkReference(b, in, row)
		case len(in.limits) > 0:
			r.definite(ctx, b, in, row)
		default:
			r.indefinite(b, in, row)
		}
	}
	done := make(chan Row, 1)
	w.tasks <- func() { done <- attempt(ctx, p, solve) }
	select {
	case row := <-done:
		return row
	case <-time.After(r.Timeout + grace):
		close(w.tasks)
		*w = newWorker()
		return Row{Problem: p, Verdict: Hung, Time: r.Timeout + grace, Why: "did not stop at the time limit"}
	}
}

// attempt parses a problem and has solve fill in its row.
func attempt(ctx context.Context, p Problem, solve func(*budget.Budget, integral, *Row)) (row Row) {
	row = Row{Problem: p, Verdict: Unanswered}
	b, began := budget.New(ctx, budget.Unlimited), time.Now()
	defer func() {
		if r := recover(); r != nil {
			row.Verdict, row.Why = Crashed, fmt.Sprint(r, culprit())
		}
		row.Time, row.Steps = time.Since(began), b.Spent()
	}()
	in, err := p.parse()
	if err != nil {
		row.Verdict, row.Why = Unreadable, err.Error()
		return row
	}
	if b.Run(func() { err = fail.Catch(func() { solve(b, in, &row) }) }) != nil {
		row.Why = "clock"
	} else if err != nil {
		row.Why = "error: " + err.Error()
	}
	return row
}

// culprit names the innermost places of toi's own in the panic under way.
func culprit() string {
	const shown = 4
	counters := make([]uintptr, 64)
	frames := runtime.CallersFrames(counters[:runtime.Callers(3, counters)])
	var places []string
	for more := true; more && len(places) < shown; {
		var frame runtime.Frame
		frame, more = frames.Next()
		isRethrow := strings.HasPrefix(frame.Function, "toi/internal/budget") || strings.HasPrefix(frame.Function, "toi/internal/fail")
		if strings.HasPrefix(frame.Function, "toi/") && !isRethrow {
			places = append(places, fmt.Sprintf("%s/%s:%d", path.Base(path.Dir(frame.File)), path.Base(frame.File), frame.Line))
		}
	}
	return " at " + strings.Join(places, ", ")
}

func (r runner) indefinite(b *budget.Budget, in integral, row *Row) {
	result := continuous.Antiderivative(b, in.f, in.x, continuous.Options{Options: integrate.Options{Mode: r.Mode, Tables: r.tables, Facts: in.facts}})
	switch result.Outcome {
	case integrate.Declined:
		if row.Why = "declined"; result.Refuted {
			row.Why = "refuted"
		}
	case integrate.NonElementary:
		row.Why = "not elementary"
	case integrate.OutOfSteps:
		row.Why = "budget"
	case integrate.Found:
		text, verbatim := render.TextAndVerbatim(result.Value)
		if row.Answer, row.Verdict = text, Unchecked; result.Verified {
			row.Verdict, row.Why = row.grade(verbatim)
		}
	}
}

// HasCheckableReference reports whether the problem comes with an antiderivative in closed form.
func (p Problem) HasCheckableReference() bool {
	return p.Fault != nil || p.Reference != "" && p.Limits == "" && p.Solvable()
}

func checkReference(b *budget.Budget, in integral, row *Row) {
	reference, err := in.converter.Expr(row.Reference)
	if err != nil {
		row.Verdict, row.Why = Unreadable, "in the reference: "+err.Error()
		return
	}
	row.Verdict = Unchecked
	switch result := verify.Antiderivative(b, reference, in.f, in.x, in.facts); result.Verdict {
	case verify.Verified:
		row.Verdict = Verified
	case verify.Refuted:
		row.Verdict, row.Why = Refuted, "at "+result.Point.String()
	}
}
