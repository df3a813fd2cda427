// Package fail is the one typed panic by which deep code reports an error of the user's.
//
// Returning errors from every arithmetic step would bury the mathematics, so code calls [With]
// and the few places that can go on afterwards call [Catch].
package fail

import "fmt"

// Cause classifies an [Error].
type Cause uint8

const (
	// Input is a request that makes no sense, such as a wrong number of arguments.
	Input Cause = iota
	// Undefined is a value that does not exist, such as 1/0 or log(0).
	Undefined
	// Limit is a request past one of the stated limits on size and depth.
	Limit
	// Declined is work that has turned out not to apply. Its caller goes on by other means.
	Declined
)

// Error is a message for the user.
type Error struct {
	Cause   Cause
	Message string
}

func (e *Error) Error() string { return e.Message }

// With abandons the computation under way.
func With(cause Cause, format string, args ...any) {
	panic(&Error{cause, fmt.Sprintf(format, args...)})
}

// Catch runs f and returns the [*Error] with which it failed, or nil. Other panics pass through.
func Catch(f func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case *Error:
			err = r
		default:
			panic(r)
		}
	}()
	f()
	return nil
}
