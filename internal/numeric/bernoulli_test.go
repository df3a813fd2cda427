package numeric

import (
	"testing"

	"toi/internal/numeric/mp"
)

func TestBernoulliNumbersAgreeInBothPrecisions(t *testing.T) {
	for k := 1; k <= 64; k++ {
		fast, precise := bernoulli(Ball{}, k), FromPrecise(bernoulli(mp.New(0, 128), k))
		if !fast.Sub(precise).HasZero() || Accuracy(fast) < 44 {
			t.Errorf("number %d is %v, and not %v", k, fast, precise)
		}
	}
}
