package headroom

import (
	"runtime"
	"runtime/debug"
	"syscall"
	"unsafe"
)

// mapInBackground has another processor take the page faults of the heap that an ordinary integral
// needs. A huge page would do the same, but under a hypervisor that can take as long as the whole run.
func mapInBackground(heap uintptr) {
	const (
		size          = 512 << 10
		populateWrite = 23 // MADV_POPULATE_WRITE, which leaves the contents as they are
	)
	go advise(heap&^uintptr(syscall.Getpagesize()-1), size, populateWrite)
}

const hugePage = 2 << 20

// usualHeap is the number of bytes that the heap holds before a collection, while little of it lives.
const usualHeap = 36 << 20

// spreadOverHugePages asks for huge pages for all of the usual heap. The advice needs memory that is
// mapped, so it is given for a block, which is then collected for reuse.
func spreadOverHugePages() {
	defer debug.SetGCPercent(debug.SetGCPercent(-1)) // else the block would start a collection, and outlive it
	block := make([]byte, usualHeap)
	advise(uintptr(unsafe.Pointer(&block[0]))&^(hugePage-1), usualHeap, syscall.MADV_HUGEPAGE)
	runtime.GC()
}

func advise(start, size, advice uintptr) {
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, start, size, advice) // it is only advice
}
