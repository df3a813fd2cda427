package lazy

import (
	"sync"
	"testing"
)

func TestAValueIsMadeOnce(t *testing.T) {
	calls := 0
	var cell Cell[int]
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			if got := cell.Get(func() int { calls++; return 7 }); got != 7 {
				t.Errorf("got %d", got)
			}
		})
	}
	group.Wait()
	if calls != 1 {
		t.Errorf("made %d times", calls)
	}
}
