package numeric

import "testing"

func TestBernoulliNumbersAgreeInBothPrecisions(t *testing.T) {
	for k := 1; k <= fewBernoulli; k++ {
		fast, precise := fastBernoulli.item(k), FromPrecise(preciseBernoulli.item(k))
		if !fast.Sub(precise).HasZero() || Accuracy(fast) < 44 {
			t.Errorf("number %d is %v, and not %v", k, fast, precise)
		}
	}
}
