package headroom

import (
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
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, page, hugePage, syscall.MADV_HUGEPAGE) // it is only advice
}
