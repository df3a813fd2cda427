//go:build unix

package tests

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
)

// patience bounds every wait. It only keeps a broken test from hanging.
const patience = 20 * time.Second

// A terminal is toi on a pseudo-terminal.
type terminal struct {
	t      *testing.T
	toi    *exec.Cmd
	pty    *os.File
	chunks chan string
	raw    string // all that toi wrote
	unread string // the part of it after the last match
}

func newTerminal(t *testing.T, toi *exec.Cmd, columns uint16) *terminal {
	t.Helper()
	file, err := pty.StartWithSize(toi, &pty.Winsize{Rows: 24, Cols: columns})
	if err != nil {
		t.Fatal(err)
	}
	term := &terminal{t: t, toi: toi, pty: file, chunks: make(chan string, 1<<16)}
	t.Cleanup(func() { _, _ = file.Close(), toi.Wait() })
	go func() {
		defer close(term.chunks)
		for buffer := make([]byte, 1<<16); ; {
			n, err := file.Read(buffer)
			if err != nil {
				return
			}
			term.chunks <- string(buffer[:n])
		}
	}()
	term.expect("(%i1) ")
	return term
}

// prompt starts toi for a new user, in 80 columns and with results on one line.
func prompt(t *testing.T) *terminal {
	t.Helper()
	t.Parallel()
	return newTerminal(t, command(t, t.TempDir(), binary(t), "--format", "text"), 80)
}

func (term *terminal) send(keys string) {
	term.t.Helper()
	if _, err := term.pty.WriteString(keys); err != nil {
		term.t.Fatalf("%v, after:\n%s", err, term.unread)
	}
}

var escapes = regexp.MustCompile("\x1b\\[[0-9;?]*[A-Za-z]|\r")

// expect waits for text, without regard to escape sequences.
func (term *terminal) expect(text string) {
	term.t.Helper()
	for deadline := time.After(patience); ; {
		term.unread = escapes.ReplaceAllString(term.unread, "")
		if _, rest, found := strings.Cut(term.unread, text); found {
			term.unread = rest
			return
		}
		select {
		case chunk, open := <-term.chunks:
			if !open {
				term.t.Fatalf("toi ended before %q, with:\n%s", text, term.unread)
			}
			chunk += term.waiting() // a search for each of thousands of chunks would take quadratic time
			term.raw, term.unread = term.raw+chunk, term.unread+chunk
		case <-deadline:
			term.t.Fatalf("no %q in:\n%s", text, term.unread)
		}
	}
}

// waiting takes the output that has already arrived.
func (term *terminal) waiting() string {
	var text strings.Builder
	for range len(term.chunks) {
		text.WriteString(<-term.chunks)
	}
	return text.String()
}

// enter types keys and Enter, and waits for the answer and the next prompt.
func (term *terminal) enter(keys, answer string) {
	term.t.Helper()
	term.send(keys + "\r")
	term.expect(answer + "\n")
	term.expect("(%i")
}

// leave types Ctrl-D and expects a clean exit.
func (term *terminal) leave() {
	term.t.Helper()
	term.send("\x04")
	if err := term.toi.Wait(); err != nil {
		term.t.Fatal(err)
	}
}
