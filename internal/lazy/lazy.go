// Package lazy holds values that are computed when they are first needed.
//
// It does what [sync.OnceValue] does. But the compiler can lay out a package-level [Value], whereas
// that closure must be made at every start of the program, which reads a part of the executable for
// each package that has one.
package lazy

import "sync"

// A Value is what Make gives. It is safe for concurrent use.
type Value[T any] struct {
	Make func() T // is called at most once, and must not fail

	cell Cell[T]
}

// Get returns the value.
func (v *Value[T]) Get() T { return v.cell.Get(v.Make) }

// A Cell is a [Value] for a field, whose computation needs the rest of its struct. The zero value is empty.
type Cell[T any] struct {
	once  sync.Once
	value T
}

// Get returns what compute gave at the first call.
func (c *Cell[T]) Get(compute func() T) T {
	c.once.Do(func() { c.value = compute() })
	return c.value
}
