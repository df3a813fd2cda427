//go:build !unix

package textfile

// Elsewhere a folder cannot be locked, nor a signal sent again.

func lock(string) (unlock func())   { return func() {} }
func holdSignals() (release func()) { return func() {} }
