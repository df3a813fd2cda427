// Package headroom prepares the heap and the stack, so that less of a run goes to page faults. For a
// short run, importing it is all that it takes: it is initialised ahead of toi's other packages, since
// its path sorts before theirs. Nothing depends on it but speed.
package headroom

import (
	"io"
	"unsafe"
)

// The new stack is the latest thing on the heap, so what is allocated next lies behind it.
func init() { mapInBackground(growStack(false)) }

// usualStack is the number of bytes of stack that an ordinary integral needs.
const usualStack = 40 << 10

// growStack has the stack grow at once, while it holds few frames, and returns an address near its
// end. Each frame that has to be moved later makes the runtime read another part of the executable.
//
//go:noinline
func growStack(touch bool) uintptr {
	if touch { // never, but the frame has room for it
		var room [usualStack]byte
		return uintptr(unsafe.Pointer(&room))
	}
	return uintptr(unsafe.Pointer(&touch))
}

// Watch returns a reader of the statements in r that prepares the heap for a long run when a second
// portion of them arrives. That takes half as long as a whole short run, and would not pay in one.
func Watch(r io.Reader) io.Reader { return &watcher{Reader: r} }

type watcher struct {
	io.Reader
	portions int
}

func (w *watcher) Read(p []byte) (int, error) {
	n, err := w.Reader.Read(p)
	if n > 0 {
		if w.portions++; w.portions == 2 {
			spreadOverHugePages()
		}
	}
	return n, err
}
