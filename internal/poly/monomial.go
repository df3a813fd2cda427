package poly

import (
	"encoding/binary"
	"math/bits"

	"toi/internal/fail"
)

// MaxDegree is the greatest exponent of a variable.
const MaxDegree = 1<<15 - 1

// A Monomial is a product of powers of variables. The zero value is 1.
//
// It takes four words, which is the most that the compiler keeps in registers.
type Monomial struct {
	_    [0]func() // forbids ==
	head block     // the exponents of the first variables
	tail *Monomial // those of the others, numbered from 0 again; nil if all are 0
}

// join returns the monomial with a head and a tail.
func join(head block, tail Monomial) Monomial {
	if tail.IsOne() {
		return Monomial{head: head}
	}
	return Monomial{head: head, tail: new(tail)}
}

// rest returns the tail of m.
func (m Monomial) rest() Monomial {
	if m.tail == nil {
		return Monomial{}
	}
	return *m.tail
}

// Exp returns the exponent of v.
func (m Monomial) Exp(v Var) int {
	for ; v >= blockVars; v -= blockVars {
		m = m.rest()
	}
	return m.head.exp(v)
}

// With returns m with the exponent of v set to n >= 0.
func (m Monomial) With(v Var, n int) Monomial {
	checkDegree(n)
	if v >= blockVars {
		return join(m.head, m.rest().With(v-blockVars, n))
	}
	m.head = m.head.with(v, n)
	return m
}

// Mul returns m * n.
func (m Monomial) Mul(n Monomial) Monomial {
	if m.head = m.head.plus(n.head); m.head.overflows() {
		refuseDegree()
	}
	switch {
	case m.tail == nil:
		m.tail = n.tail
	case n.tail != nil:
		m.tail = new(m.tail.Mul(*n.tail))
	}
	return m
}

// Div returns m / n, if that is a monomial.
func (m Monomial) Div(n Monomial) (Monomial, bool) {
	if m.head = m.head.minus(n.head); m.head.overflows() || n.tail == nil {
		return m, !m.head.overflows()
	}
	tail, ok := m.rest().Div(*n.tail)
	return join(m.head, tail), ok
}

// Cmp compares monomials lexicographically.
func (m Monomial) Cmp(n Monomial) int {
	for m.head == n.head {
		if m.tail == n.tail {
			return 0
		}
		m, n = m.rest(), n.rest()
	}
	if m.head.less(n.head) {
		return -1
	}
	return 1
}

// Equal reports whether m and n are the same monomial.
func (m Monomial) Equal(n Monomial) bool {
	return m.head == n.head && (m.tail == n.tail || m.Cmp(n) == 0)
}

// A Key stands for a monomial in a map.
type Key struct {
	head block
	tail string
}

// Key returns a value that is == to that of an equal monomial.
func (m Monomial) Key() Key {
	var tail []byte
	for t := m.tail; t != nil; t = t.tail {
		for _, word := range t.head.words() {
			tail = binary.BigEndian.AppendUint64(tail, word)
		}
	}
	return Key{m.head, string(tail)}
}

// IsOne reports whether m has no variables.
func (m Monomial) IsOne() bool { return m.head == block{} && m.tail == nil }

// Powers yields the variables of m, in order, with their exponents.
func (m Monomial) Powers(yield func(Var, int) bool) {
	for first := 0; !m.IsOne(); m, first = m.rest(), first+blockVars {
		for i, w := range m.head.words() {
			for w != 0 {
				field := bits.LeadingZeros64(w) / 16
				shift := 48 - 16*uint(field)
				if !yield(Var(first+4*i+field), int(w>>shift)) {
					return
				}
				w &= 1<<shift - 1
			}
		}
	}
}

// degree returns the sum of the exponents.
func (m Monomial) degree() int {
	sum := 0
	for _, n := range m.Powers {
		sum += n
	}
	return sum
}

// countVars returns the number of variables in m.
func (m Monomial) countVars() (count int) {
	for range m.Powers {
		count++
	}
	return count
}

// gcd returns the greatest monomial that divides m and n.
func (m Monomial) gcd(n Monomial) Monomial {
	if m.tail == nil || n.tail == nil {
		return Monomial{head: m.head.min(n.head)}
	}
	return join(m.head.min(n.head), m.tail.gcd(*n.tail))
}

// lcm returns the least monomial that m and n divide.
func (m Monomial) lcm(n Monomial) Monomial {
	m.head = m.head.plus(n.head).minus(m.head.min(n.head))
	switch {
	case m.tail == nil:
		m.tail = n.tail
	case n.tail != nil:
		m.tail = new(m.tail.lcm(*n.tail))
	}
	return m
}

func checkDegree(n int) {
	if n > MaxDegree {
		refuseDegree()
	}
}

func refuseDegree() {
	fail.With(fail.Limit, "degree too large: the limit for polynomials is %d", MaxDegree)
}
