package budget

import (
	"context"
	"errors"
	"testing"
)

func (b *Budget) spendAll() {
	for {
		b.Spend(1)
	}
}

func TestRunStopsAtTheLimit(t *testing.T) {
	b := New(t.Context(), 10_000)
	if err := b.Run(func() { b.Spend(10_000) }); err != nil || b.Left() != 0 {
		t.Errorf("spending exactly the budget: %v, %d left", err, b.Left())
	}
	if err := b.Run(func() { b.Spend(1) }); !errors.Is(err, ErrExhausted) {
		t.Errorf("one step more: %v", err)
	}
}

func TestShareLeavesTheRest(t *testing.T) {
	b := New(t.Context(), 1000)
	if b.Share(100, b.spendAll) || b.Share(100, func() { b.Spend(1e9) }) {
		t.Error("a share that ran out counts as finished")
	}
	if !b.Share(100, func() { b.Spend(8) }) || b.Spent() != 210 || b.Left() != 790 {
		t.Errorf("spent %d, left %d", b.Spent(), b.Left())
	}
}

func TestAnOuterShareUnwindsThroughAnInnerOne(t *testing.T) {
	b := New(t.Context(), 1000)
	finished := b.Share(10, func() {
		b.Share(100, b.spendAll)
		t.Error("went on after the outer share ran out")
	})
	if finished {
		t.Error("the outer share counts as finished")
	}
}

func TestCancellingPassesThroughShares(t *testing.T) {
	ctx, cancel := context.WithCancelCause(t.Context())
	cause := errors.New("interrupted")
	b := New(ctx, Unlimited)
	b.Spend(1)
	cancel(cause)
	if err := b.Run(func() { b.Share(1e6, b.spendAll) }); !errors.Is(err, cause) || b.Spent() > 2*pollInterval {
		t.Errorf("got %v after %d steps", err, b.Spent())
	}
}

func TestAGuardStopsTheComputation(t *testing.T) {
	b, late := New(t.Context(), Unlimited), errors.New("late")
	b.Guard = func() error {
		if b.Spent() > 10_000 {
			return late
		}
		return nil
	}
	if err := b.Run(func() { b.Share(Unlimited, b.spendAll) }); !errors.Is(err, late) || b.Spent() > 10_001+pollInterval {
		t.Errorf("stopped by %v after %d steps", err, b.Spent())
	}
}

func TestOtherPanicsPassThrough(t *testing.T) {
	defer func() {
		if r := recover(); r != "bug" {
			t.Errorf("recovered %v", r)
		}
	}()
	b := New(t.Context(), 10)
	_ = b.Run(func() { b.Share(5, func() { panic("bug") }) })
}

func TestNilIsUnlimited(t *testing.T) {
	var b *Budget
	if !b.Share(1, func() { b.Spend(100) }) || b.Left() != Unlimited {
		t.Error("a nil budget has a limit")
	}
}
