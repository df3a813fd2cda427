package fail

import (
	"runtime/debug"
	"slices"
	"testing"
)

// strict is set by the linker, with -X, for a binary that is to behave as a test does.
var strict string

// Tolerate runs f, which is work that its caller can do without, and returns the error with which it
// failed, or nil. [Limit] and [Declined] are always expected, and so are the given causes.
//
// Any other error is a bug in f. A user loses only that piece of work, but a test crashes.
func Tolerate(f func(), expected ...Cause) (err *Error) {
	defer func() {
		r := recover()
		if r == nil {
			return
		}
		if err, _ = r.(*Error); err == nil {
			panic(r)
		}
		if err.Cause != Limit && err.Cause != Declined && !slices.Contains(expected, err.Cause) && (strict != "" || testing.Testing()) {
			panic("unexpected error: " + err.Message + "\n" + string(debug.Stack()))
		}
	}()
	f()
	return nil
}
