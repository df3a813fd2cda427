package mp

import (
	"math/bits"

	"toi/internal/budget"
	"toi/internal/lazy"
)

// MaxPrec is the greatest useful precision in bits, about 9,800 digits: the constants are known no further.
const MaxPrec = 1 << 15

const minPrec = 64

// A context is what a result inherits from its operands.
type context struct {
	prec   int
	budget *budget.Budget
}

func (c context) join(d context) context {
	if c.budget == nil {
		c.budget = d.budget
	}
	c.prec = max(c.prec, d.prec)
	return c
}

// Prec returns the working precision in bits.
func (c context) Prec() int { return max(c.prec, minPrec) }

// spend charges for one pass over a number of m bits, and for multiplying it by one of n bits.
func (c context) spend(m, n int) { c.budget.Spend(1 + (m/64)*(1+n/64)/96) }

// Charged returns z, such that all that is computed from it is charged to b.
func (z Complex) Charged(b *budget.Budget) Complex {
	z.budget = b
	return z
}

const tiers = 7

// Tiers keeps something that is costly to compute at a few precisions, each when it is first needed.
// It is safe for concurrent use, and the zero value is empty.
type Tiers[T any] struct{ cells [tiers]lazy.Cell[T] }

// At returns what compute gave for a precision that is no less than prec, or else for [MaxPrec].
func (t *Tiers[T]) At(prec int, compute func(prec uint) T) T {
	const lowest = MaxPrec >> (tiers - 1)
	tier := bits.Len(uint((min(prec, MaxPrec) - 1) / lowest))
	return t.cells[tier].Get(func() T { return compute(uint(lowest) << tier) })
}
