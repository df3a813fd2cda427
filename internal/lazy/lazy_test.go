package lazy

import (
	"sync"
	"testing"
)

func TestAValueIsMadeOnceAndOnDemand(t *testing.T) {
	calls := 0
	v := Value[int]{Make: func() int { calls++; return 7 }}
	if calls != 0 {
		t.Fatal("made before it was needed")
	}
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			if got := v.Get(); got != 7 {
				t.Errorf("got %d", got)
			}
		})
	}
	group.Wait()
	if calls != 1 {
		t.Errorf("made %d times", calls)
	}
}
