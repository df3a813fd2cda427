package eval

import (
	"context"
	"fmt"
	"time"

	"toi/internal/budget"
	"toi/internal/fail"
)

// Limits bound what one evaluator does.
type Limits struct {
	Time      time.Duration // for one statement; 0 for none
	Recursion int           // the depth of operators and calls inside one another; 0 for DefaultRecursion
	Items     int           // the length of a list or a range; 0 for DefaultItems
	// Watch, unless nil, is called a few times a second. Its error stops the statement.
	Watch func() error
}

// The usual limits.
const (
	DefaultRecursion = 10_000
	DefaultItems     = 1_000_000
)

// guarded runs f within the limits, and returns whatever stopped it.
func (s *Evaluator) guarded(f func()) error {
	s.Budget = budget.New(s.Context, budget.Unlimited)
	s.Budget.Guard = s.Config.Limits.guard(s.began)
	var stopped error
	if err := Caught(func() { stopped = s.Budget.Run(f) }); err != nil {
		return err
	}
	return stopped
}

// A TimeoutError is the limit on time that stopped a statement.
type TimeoutError time.Duration

func (e TimeoutError) Error() string {
	return fmt.Sprintf("timed out: the time limit for a statement is %v (see --timeout)", time.Duration(e))
}

const watchInterval = 250 * time.Millisecond

// guard returns the test of the limit on time, and of what is watched. It reads the clock, since a
// timer would wake another thread for each statement.
func (l Limits) guard(began time.Time) func() error {
	watchAt := time.Since(began) + watchInterval
	return func() error {
		switch elapsed := time.Since(began); {
		case l.Time > 0 && elapsed >= l.Time:
			return TimeoutError(l.Time)
		case l.Watch != nil && elapsed >= watchAt:
			watchAt = elapsed + watchInterval
			return l.Watch()
		}
		return nil
	}
}

// await runs f, which counts no steps, until ctx ends or the time that began then is up. After that f is
// left to finish by itself, so it must change nothing that is used again.
func (l Limits) await(ctx context.Context, began time.Time, f func()) error {
	ctx, cancel := l.bounded(ctx, began)
	defer cancel()
	done := make(chan error, 1)
	go func() { done <- Caught(f) }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

func (l Limits) bounded(ctx context.Context, began time.Time) (context.Context, context.CancelFunc) {
	if l.Time == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithDeadlineCause(ctx, began.Add(l.Time), TimeoutError(l.Time))
}

// Bounded returns a context that also ends at the statement's time limit, for work on other budgets.
func (s *Evaluator) Bounded() (context.Context, context.CancelFunc) {
	return s.Config.Limits.bounded(s.Context, s.began)
}

// Caught turns every panic of f into an error.
func Caught(f func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil, quitting:
		default:
			err = fmt.Errorf("internal error: %v", r)
		}
	}()
	return fail.Catch(f)
}
