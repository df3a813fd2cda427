package eval

import (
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
	s.budget = budget.New(s.ctx, budget.Unlimited)
	s.budget.Guard = newGuard(s.config.Timeout)
	var stopped error
	if err := caught(func() { stopped = s.budget.Run(f) }); err != nil {
		return err
	}
	return stopped
}

const memoryInterval = 250 * time.Millisecond

// newGuard returns the test of the limits on time, unless that is 0, and on memory. It reads the
// clock, since a timer would wake another thread for each statement.
func newGuard(limit time.Duration) func() error {
	began, weighAt := time.Now(), memoryInterval
	return func() error {
		switch elapsed := time.Since(began); {
		case limit > 0 && elapsed >= limit:
			return fmt.Errorf("timed out: the time limit for a statement is %v (see --timeout)", limit)
		case elapsed >= weighAt:
			weighAt = elapsed + memoryInterval
			return checkMemory()
		}
		return nil
	}
}

// checkMemory fails if the heap is past the limit even after a collection.
func checkMemory() error {
	tooMuch := func() bool {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return stats.HeapAlloc > MaxMemory
	}
	if !tooMuch() {
		return nil
	}
	if runtime.GC(); !tooMuch() {
		return nil
	}
	return fmt.Errorf("the computation is past the limit of %d GB of memory", MaxMemory>>30)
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
