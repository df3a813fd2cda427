//go:build unix

package commands

import (
	"fmt"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"toi/internal/eval"
)

// These count no steps, and without the limit would take long or never end.
func TestTheTimeLimitHoldsForWritingAndWaiting(t *testing.T) {
	pipe := filepath.Join(t.TempDir(), "pipe")
	if err := syscall.Mkfifo(pipe, 0o600); err != nil {
		t.Fatal(err)
	}
	for _, statement := range []string{
		"(e: x, for k thru 16 do e: sin(e)+cos(e), tex(e))", fmt.Sprintf("batch(%q)", pipe), fmt.Sprintf("toi_read_table(%q)", pipe),
		"integrate(sum((x+i)!, i, 1, 1000)*delta(x-60000), x, minf, inf)", "lsum(x!, x, makelist(60000+i, i, 1, 1000))",
	} {
		got := runWith(t.Context(), t, eval.Config{Limits: eval.Limits{Time: 10 * time.Millisecond}}, statement)
		if !strings.Contains(got.all(), "timed out") {
			t.Errorf("%s gives %.100s", statement, got.all())
		}
	}
}
