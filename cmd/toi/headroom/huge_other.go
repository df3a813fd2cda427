//go:build !linux

package headroom

func moveToHugePage() {}
