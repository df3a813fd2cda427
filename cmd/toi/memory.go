package main

import (
	"fmt"
	"runtime"
)

// maxMemory limits the live data of the process, in bytes. Like the clock it is only a backstop, behind
// the limits on sizes and steps.
const maxMemory = 1 << 30

// checkMemory fails if the heap is past the limit even after a collection.
func checkMemory() error {
	tooMuch := func() bool {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return stats.HeapAlloc > maxMemory
	}
	if !tooMuch() {
		return nil
	}
	if runtime.GC(); !tooMuch() {
		return nil
	}
	return fmt.Errorf("the computation is past the limit of %d GB of memory", maxMemory>>30)
}
