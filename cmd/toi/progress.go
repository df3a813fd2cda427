package main

import (
	"fmt"
	"io"
	"strings"
	"sync"
)

// A progressBar shows on one line of a terminal how much of a run is done. It is safe for concurrent
// use. The libraries for this link net/http, whose start-up every toi eval would pay for.
type progressBar struct {
	terminal io.Writer
	total    int

	mutex sync.Mutex
	done  int
}

const (
	barWidth  = 40
	barFrames = 500 // the most times that a bar is drawn
)

// advance counts one more item, and erases the bar after the last.
func (p *progressBar) advance() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.done++
	filled := p.done * barWidth / p.total
	line := fmt.Sprintf("%3d%% [%-*s] %d/%d", 100*p.done/p.total, barWidth, strings.Repeat("=", filled), p.done, p.total)
	switch {
	case p.done == p.total:
		fmt.Fprintf(p.terminal, "\r%*s\r", len(line), "")
	case p.done%(1+p.total/barFrames) == 0:
		fmt.Fprintf(p.terminal, "\r%s", line)
	}
}
