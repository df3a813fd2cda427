package headroom

import (
	"runtime"
	"syscall"
	"time"
	"unsafe"
)

const hugePage = 2 << 20

// skipped keeps the blocks of moveToHugePage off the stack.
var skipped *[64 << 10]byte

// moveToHugePage has the next 2 MB of the heap cost one fault instead of 512, where the system gives
// huge pages on request. The page that the heap starts in is already in use, so the rest of it is
// filled with blocks, which take no memory since nothing touches them.
func moveToHugePage() {
	skip := func() (page uintptr) {
		skipped = new([64 << 10]byte)
		return uintptr(unsafe.Pointer(skipped)) &^ (hugePage - 1)
	}
	first := skip()
	page := first
	for page == first {
		page = skip()
	}
	askForHugePages(page, hugePage)
}

// ForManyStatements has a run that lasts get huge pages for all that the heap holds between two
// collections. The advice needs memory that is mapped, so it is given for a block, which is then
// collected for reuse. That takes as long as a whole short run, which is therefore waited out.
func ForManyStatements() {
	const shortRun, usualHeap = 4 * time.Millisecond, 24 << 20
	time.AfterFunc(shortRun, func() {
		block := make([]byte, usualHeap)
		askForHugePages(uintptr(unsafe.Pointer(&block[0]))&^(hugePage-1), usualHeap)
		runtime.GC()
	})
}

func askForHugePages(start, size uintptr) {
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, start, size, syscall.MADV_HUGEPAGE) // it is only advice
}
