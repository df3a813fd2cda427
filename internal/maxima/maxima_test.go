package maxima

import (
	"strings"
	"testing"
)

func TestEachNameFindsItsOwnHint(t *testing.T) {
	hint, count := "", 0
	for line := range strings.Lines(index) {
		if heading, ok := strings.CutPrefix(line, "= "); ok {
			hint = strings.TrimSpace(heading)
			continue
		}
		for word := range strings.FieldsSeq(line) {
			if count++; hintFor(word) != hint {
				t.Errorf("%s has the hint %q, not %q", word, hintFor(word), hint)
			}
		}
	}
	if count < 1500 {
		t.Errorf("the index has only %d names", count)
	}
}

func TestOnlyWholeNamesOfTheKindCount(t *testing.T) {
	for name, kind := range map[string]Kind{"": Function, "=": Function, "ode": Function, "gives": Function, "ratprint": Function, "ode2": Variable, "y": Function} {
		if note := Lacking(name, kind); note != "" {
			t.Errorf("%q: %s", name, note)
		}
	}
}
