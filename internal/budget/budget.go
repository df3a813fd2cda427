// Package budget limits work.
//
// Work is counted in steps, so that a method gives up at the same point on every run and under any
// load. A step is about 100 ns: one term of a polynomial product, or one node visited. The clock
// and Ctrl-C are only the backstop, and are looked at now and then.
package budget

import (
	"context"
	"errors"
	"math"
)

// ErrExhausted is returned by [Budget.Run] when the steps run out.
var ErrExhausted = errors.New("the computation needs too many steps")

// pollInterval is the number of steps between two looks at the context.
const pollInterval = 256

// A Budget counts the steps of one computation, on one goroutine. A nil Budget is unlimited.
type Budget struct {
	// Guard, if set, is called whenever the context is looked at. Its error stops the computation.
	Guard func() error

	ctx   context.Context
	spent int64
	limit int64 // the value of spent at which the innermost share ends
	poll  int64 // the value of spent at which to look at ctx again
}

// exhausted and interrupted are the panics that unwind to Share and Run.
type (
	exhausted   struct{}
	interrupted struct{ cause error }
)

// Unlimited is a number of steps that is never reached.
const Unlimited = math.MaxInt64 / 2

// New returns a budget of so many steps that also ends when ctx does.
func New(ctx context.Context, steps int64) *Budget {
	return &Budget{ctx: ctx, limit: steps}
}

// Spend charges n steps. When the budget is used up it does not return, but unwinds to the
// innermost [Budget.Share] or [Budget.Run].
func (b *Budget) Spend(n int) {
	if b == nil {
		return
	}
	b.spent += int64(n)
	if b.spent > b.poll {
		b.check()
	}
}

// Poll looks at the context at once. It is for work that is slow, but is not to be given up for that.
func (b *Budget) Poll() {
	if b != nil {
		b.check()
	}
}

func (b *Budget) check() {
	if b.spent > b.limit {
		b.spent = b.limit + 1 // work that was refused in advance is not charged
		panic(exhausted{})
	}
	if b.ctx.Err() != nil {
		panic(interrupted{context.Cause(b.ctx)})
	}
	if b.Guard != nil {
		if err := b.Guard(); err != nil {
			panic(interrupted{err})
		}
	}
	b.poll = min(b.spent+pollInterval, b.limit)
}

// Spent returns the steps charged so far.
func (b *Budget) Spent() int64 {
	if b == nil {
		return 0
	}
	return b.spent
}

// Left returns the steps that remain in the current share.
func (b *Budget) Left() int64 {
	if b == nil {
		return Unlimited
	}
	return max(0, b.limit-b.spent)
}

// Share runs f with at most so many of the remaining steps, and reports whether it finished.
// If it was an enclosing share that ran out, the unwinding goes on to that one.
func (b *Budget) Share(steps int64, f func()) (finished bool) {
	if b == nil {
		f()
		return true
	}
	outer := b.limit
	b.limit = min(outer, b.spent+steps)
	b.poll = min(b.poll, b.limit)
	defer func() {
		b.limit = outer
		if finished || b.spent > outer {
			return
		}
		if r := recover(); r != nil && r != (exhausted{}) {
			panic(r)
		}
	}()
	f()
	return true
}

// Run runs f, and returns [ErrExhausted], the context's cause or the guard's error if f was stopped.
func (b *Budget) Run(f func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case exhausted:
			err = ErrExhausted
		case interrupted:
			err = r.cause
		default:
			panic(r)
		}
	}()
	f()
	return nil
}
