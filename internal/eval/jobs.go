package eval

import (
	"context"
	"errors"
	"io"
	"maps"
	"slices"
	"sync"
	"time"

	"toi/internal/parser"
)

// This file runs statements side by side. Each runs on a fork of the evaluator, which reads the state but
// stops as soon as it would change it or look at an earlier result. That statement is a barrier: the work
// on later ones is dropped, and it runs on the evaluator itself. What forks say is passed on in order.

// MaxJobs is the most statements that may run at once.
const MaxJobs = 256

// maxAhead is the most statements that are taken on past one that is unfinished. A miss takes as long as
// hundreds of answers.
const maxAhead = 1024

// A fork is the state that only an evaluator made by [Evaluator.fork] has.
type fork struct {
	stopped  bool // at a barrier
	ownsMaps bool // values, grounds and constants are its own copies
}

// Alone is called before a change that later statements could see, or a look at an earlier one's result.
// On a fork it does not return.
func (s *Evaluator) Alone() {
	if s.forked != nil {
		s.forked.stopped = true
		panic(quitting{})
	}
}

// beforeBinding is called before a change that the statement will undo, such as binding a parameter.
func (s *Evaluator) beforeBinding() {
	if s.forked != nil && !s.forked.ownsMaps {
		s.forked.ownsMaps = true
		s.values, s.grounds, s.constants = maps.Clone(s.values), maps.Clone(s.grounds), maps.Clone(s.constants)
	}
}

// A job is one statement on a fork, and the [Output] of that.
type job struct {
	statement parser.Statement
	evaluator *Evaluator
	join      func() // see [Library]
	said      []func(Output)
	result    *Result
	took      time.Duration
	done      chan struct{}
}

func (*job) Begin(int, parser.Statement) {}
func (j *job) Print(text string)         { j.said = append(j.said, func(out Output) { out.Print(text) }) }
func (j *job) Note(text string)          { j.said = append(j.said, func(out Output) { out.Note(text) }) }
func (j *job) Finish(r *Result)          { j.result, j.took = r, time.Since(j.evaluator.began) }

func (s *Evaluator) fork(statement parser.Statement) *job {
	j := &job{statement: statement, evaluator: new(*s), done: make(chan struct{})}
	f := j.evaluator
	f.forked, f.Out, f.history, f.Scope.BeforeChange = new(fork), j, history{}, f.Alone
	f.library, j.join = s.library.Fork(f)
	return j
}

// adopt finishes a job's statement as if s had run it.
func (s *Evaluator) adopt(ctx context.Context, j *job) {
	j.result.Label = s.Label()
	s.Out.Begin(j.result.Label, j.statement)
	for _, say := range j.said {
		say(s.Out)
	}
	s.history.reserve(j.statement.Text)
	s.history.record(j.result.Label, j.evaluator.history.latest)
	j.join()
	defer func(outer frame) { s.frame = outer }(s.frame)
	s.frame = frame{Context: ctx, began: time.Now().Add(-j.took), worked: j.result.Worked} // waiting its turn is not counted
	s.finish(j.result)
}

// looksIndependent spares the attempt at a statement that is plainly a barrier.
func (s *Evaluator) looksIndependent(statement parser.Statement) bool {
	n, err := statement.Parse()
	return err == nil && !statement.Lisp() && n.Find(func(part *parser.Node) bool {
		if part != nil && part.Kind == parser.Call {
			c, ok := s.command(part.Name)
			return ok && !c.Independent
		}
		return part != nil && (part.Kind == parser.Assign || part.Kind == parser.Define)
	}) == nil
}

// runSideBySide is [Evaluator.Run] with several jobs.
func (s *Evaluator) runSideBySide(ctx context.Context, statements *parser.Reader) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	read, failure := make(chan parser.Statement, maxAhead), make(chan error, 1)
	go func() { // so that waiting for a pipe holds no result back
		defer close(read)
		for ctx.Err() == nil {
			statement, err := statements.Next()
			if err != nil {
				failure <- err
				return
			}
			select {
			case read <- statement:
			case <-ctx.Done():
			}
		}
	}()
	var rest []parser.Statement
	for !s.quit && ctx.Err() == nil {
		if rest = s.runToBarrier(ctx, rest, read); ctx.Err() != nil {
			break
		}
		if len(rest) == 0 {
			if err := <-failure; !errors.Is(err, io.EOF) {
				return err
			}
			break
		}
		s.RunStatement(ctx, rest[0], Maxima.Parse)
		rest = rest[1:]
	}
	return nil
}

// runToBarrier runs the waiting statements and then those that it reads, until the end or a barrier.
// It returns that and the later ones that it has read.
func (s *Evaluator) runToBarrier(ctx context.Context, waiting []parser.Statement, read <-chan parser.Statement) []parser.Statement {
	ctx, stop := context.WithCancel(ctx)
	work := make(chan *job, maxAhead)
	var workers sync.WaitGroup
	defer func() { stop(); close(work); workers.Wait() }()
	worker := func() {
		for j := range work {
			if ctx.Err() == nil {
				j.evaluator.RunStatement(ctx, j.statement, Maxima.Parse)
			}
			close(j.done)
		}
	}

	// The look-ahead grows with each result, so that little is wasted where barriers are frequent.
	var started []*job
	ahead, hired, blocked := 2*s.Config.Jobs, 0, false
	for ctx.Err() == nil {
		for len(waiting) > 0 && len(started) < ahead && !blocked {
			if blocked = !s.looksIndependent(waiting[0]); blocked {
				break
			}
			j := s.fork(waiting[0])
			started, waiting = append(started, j), waiting[1:]
			if work <- j; hired < s.Config.Jobs {
				hired++
				workers.Go(worker)
			}
		}
		var next <-chan parser.Statement
		if len(waiting) == 0 {
			next = read
		}
		var done <-chan struct{}
		if len(started) > 0 {
			done = started[0].done
		} else if next == nil {
			break
		}
		select {
		case statement, ok := <-next:
			if ok {
				waiting = append(waiting, statement)
			} else {
				read = nil
			}
		case <-done:
			if j := started[0]; j.result == nil || j.evaluator.forked.stopped {
				return slices.Concat(statementsOf(started), waiting)
			}
			s.adopt(ctx, started[0])
			started[0] = nil // for the collector
			started, ahead = started[1:], min(ahead+2, maxAhead)
		}
	}
	return waiting
}

func statementsOf(jobs []*job) []parser.Statement {
	statements := make([]parser.Statement, len(jobs))
	for i, j := range jobs {
		statements[i] = j.statement
	}
	return statements
}
