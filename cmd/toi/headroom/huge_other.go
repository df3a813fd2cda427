//go:build !linux

package headroom

func moveToHugePage() {}

// ForManyStatements does nothing here: only Linux gives huge pages on request.
func ForManyStatements() {}
