package repl

import (
	"fmt"
	"io"
	"sync"
	"time"
)

const eraseLine = "\r\x1b[K"

// A status is the line that shows that a long computation is under way. It gives way to any output.
type status struct {
	terminal io.Writer

	mu    sync.Mutex
	shown bool
}

// during runs f, and keeps the line up to date from the first second on.
func (s *status) during(f func()) {
	finished, began := make(chan struct{}), time.Now()
	var ticking sync.WaitGroup
	ticking.Go(func() {
		ticker := time.NewTicker(time.Second)
		defer ticker.Stop()
		for {
			select {
			case <-finished:
				s.show("")
				return
			case <-ticker.C:
				s.show(fmt.Sprintf("working: %.0f s, Ctrl-C stops", time.Since(began).Seconds()))
			}
		}
	})
	defer ticking.Wait()
	defer close(finished)
	f()
}

func (s *status) show(text string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.replace(text)
}

func (s *status) replace(text string) {
	if s.shown || text != "" {
		_, _ = io.WriteString(s.terminal, eraseLine+text) // a terminal that has gone shows in the next read
	}
	s.shown = text != ""
}

// soiled notes that the terminal has echoed something, such as ^C, on the line.
func (s *status) soiled() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.shown = true
}

// sharing is a writer that erases the status line before it writes.
type sharing struct {
	status *status
	to     io.Writer
}

func (w sharing) Write(p []byte) (int, error) {
	w.status.mu.Lock()
	defer w.status.mu.Unlock()
	w.status.replace("")
	return w.to.Write(p)
}
