package headroom

import (
	"runtime/debug"
	"strings"
	"testing"
	"testing/iotest"
)

func TestWatchingChangesNeitherTheInputNorTheCollector(t *testing.T) {
	const input, percent = "a; b; c;", 123
	before := debug.SetGCPercent(percent)
	if err := iotest.TestReader(Watch(iotest.OneByteReader(strings.NewReader(input))), []byte(input)); err != nil {
		t.Error(err)
	}
	if after := debug.SetGCPercent(before); after != percent {
		t.Errorf("the collector is left at %d%%", after)
	}
}
