//go:build !linux

package headroom

// Only Linux takes such advice.

func mapInBackground(uintptr) {}
func spreadOverHugePages()    {}
