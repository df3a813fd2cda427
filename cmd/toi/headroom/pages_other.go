//go:build !linux

package headroom

// Only Linux gives huge pages on request.

func moveToHugePage()      {}
func spreadOverHugePages() {}
