// Package lazy holds values that are computed when they are first needed.
//
// It does what [sync.OnceValue] does. But the compiler can lay out a package-level [Value], whereas
// that closure must be made at every start of the program, which reads a part of the executable for
// each package that has one.
package lazy

import "sync"

// A Value is safe for concurrent use.
type Value[T any] struct {
	Make func() T // is called at most once, and must not fail

	once  sync.Once
	value T
}

// Get returns what Make gives.
func (v *Value[T]) Get() T {
	v.once.Do(func() { v.value = v.Make() })
	return v.value
}
