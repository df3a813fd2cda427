// Package lazy holds the fields of a struct that are computed when they are first needed.
package lazy

import "sync"

// A Cell is what [sync.OnceValue] is to a variable: its computation may use the rest of its struct, and
// its zero value is ready. It is safe for concurrent use.
type Cell[T any] struct {
	once  sync.Once
	value T
}

// Get returns what compute gave at the first call. That must not fail.
func (c *Cell[T]) Get(compute func() T) T {
	c.once.Do(func() { c.value = compute() })
	return c.value
}
