// Package headroom prepares the heap and the stack, so that less of a run goes to page faults. For a
// short run, importing it is all that it takes: it is initialised ahead of toi's other packages, since
// its path sorts before theirs. Nothing depends on it but speed.
package headroom

func init() {
	moveToHugePage()
	growStack(0)
}

// usualStack is the number of bytes of stack that an ordinary integral needs.
const usualStack = 40 << 10

// growStack has the stack grow at once, while it holds few frames. Each frame that has to be moved
// later makes the runtime read another part of the executable.
//
//go:noinline
func growStack(i int) byte {
	var frame [usualStack]byte
	return frame[i]
}
