package eval

import (
	"context"
	"fmt"
	"runtime"
	"time"

	"toi/internal/budget"
	"toi/internal/fail"
)

// MaxMemory limits the live data, in bytes. Like the clock it is only a backstop, behind the limits
// on sizes and steps.
const MaxMemory = 1 << 30

// guarded runs f within the limits on time and memory, and returns whatever stopped it.
func (s *Session) guarded(f func()) error {
	ctx, stop := context.WithCancelCause(s.ctx)
	defer stop(nil)
	if limit := s.config.Timeout; limit > 0 {
		defer time.AfterFunc(limit, func() {
			stop(fmt.Errorf("timed out: the time limit for a statement is %v (see --timeout)", limit))
		}).Stop()
	}
	defer time.AfterFunc(memoryInterval, func() { watchMemory(ctx, stop) }).Stop()

	s.budget = budget.New(ctx, budget.Unlimited)
	var stopped error
	if err := caught(func() { stopped = s.budget.Run(f) }); err != nil {
		return err
	}
	return stopped
}

const memoryInterval = 250 * time.Millisecond

// watchMemory stops a statement when the heap is past the limit even after a collection.
func watchMemory(ctx context.Context, stop context.CancelCauseFunc) {
	tooMuch := func() bool {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return stats.HeapAlloc > MaxMemory
	}
	for ; ctx.Err() == nil; time.Sleep(memoryInterval) {
		if !tooMuch() {
			continue
		}
		if runtime.GC(); tooMuch() {
			stop(fmt.Errorf("the computation is past the limit of %d GB of memory", MaxMemory>>30))
		}
	}
}

// caught turns every panic of f into an error.
func caught(f func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil, quitting:
		default:
			err = fmt.Errorf("internal error: %v", r)
		}
	}()
	return fail.Catch(f)
}
