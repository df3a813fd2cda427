package headroom

import (
	"runtime"
	"runtime/debug"
	"syscall"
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

// usualHeap is the number of bytes that the heap holds before a collection, while little of it lives.
const usualHeap = 36 << 20

// spreadOverHugePages asks for huge pages for all of the usual heap. The advice needs memory that is
// mapped, so it is given for a block, which is then collected for reuse.
func spreadOverHugePages() {
	defer debug.SetGCPercent(debug.SetGCPercent(-1)) // else the block would start a collection, and outlive it
	block := make([]byte, usualHeap)
	askForHugePages(uintptr(unsafe.Pointer(&block[0]))&^(hugePage-1), usualHeap)
	runtime.GC()
}

func askForHugePages(start, size uintptr) {
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, start, size, syscall.MADV_HUGEPAGE) // it is only advice
}
