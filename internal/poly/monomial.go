package poly

import "toi/internal/fail"

// MaxDegree is the greatest exponent of a variable.
const MaxDegree = 1<<15 - 1

// A Monomial is a product of powers of variables. The zero value is 1.
//
// It takes four words, which is the most that the compiler keeps in registers.
type Monomial struct {
	_    [0]func() // forbids ==
	head block     // the exponents of the first variables
	tail *tail
}

// Exp returns the exponent of v.
func (m Monomial) Exp(v Var) int {
	if v >= blockVars {
		m.head, v = m.tail.at(int(v/blockVars)-1), v%blockVars
	}
	return m.head.exp(v)
}

// With returns m with the exponent of v set to n >= 0.
func (m Monomial) With(v Var, n int) Monomial {
	if checkDegree(n); v < blockVars {
		m.head = m.head.with(v, n)
	} else {
		m.tail = m.tail.with(v-blockVars, n)
	}
	return m
}

// Mul returns m * n.
func (m Monomial) Mul(n Monomial) Monomial {
	if m.head = m.head.plus(n.head); m.head.overflows() {
		refuseDegree()
	}
	if n.tail != nil {
		m.tail = m.tail.join(n.tail, block.plus)
	}
	return m
}

// Div returns m / n, if that is a monomial.
func (m Monomial) Div(n Monomial) (Monomial, bool) {
	m.head = m.head.minus(n.head)
	ok := !m.head.overflows()
	if ok && n.tail != nil {
		m.tail, ok = m.tail.minus(n.tail)
	}
	return m, ok
}

// Cmp compares monomials lexicographically.
func (m Monomial) Cmp(n Monomial) int {
	if c := m.head.cmp(n.head); c != 0 || m.tail == n.tail {
		return c
	}
	return m.tail.cmp(n.tail)
}

// Equal reports whether m and n are the same monomial.
func (m Monomial) Equal(n Monomial) bool {
	return m.head == n.head && (m.tail == n.tail || m.tail.cmp(n.tail) == 0)
}

// A Key stands for a monomial in a map.
type Key struct {
	head block
	tail string
}

// Key returns a value that is == to that of an equal monomial.
func (m Monomial) Key() Key { return Key{m.head, m.tail.key()} }

// IsOne reports whether m has no variables.
func (m Monomial) IsOne() bool { return m.head == block{} && m.tail == nil }

// Powers yields the variables of m, in order, with their exponents.
func (m Monomial) Powers(yield func(Var, int) bool) {
	if !m.head.powers(0, yield) || m.tail == nil {
		return
	}
	for i, b := range m.tail.blocks {
		if b != (block{}) && !b.powers(Var(m.tail.first+i+1)*blockVars, yield) {
			return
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
	if m.tail != nil {
		m.tail = m.tail.min(n.tail)
	}
	m.head = m.head.min(n.head)
	return m
}

// lcm returns the least monomial that m and n divide.
func (m Monomial) lcm(n Monomial) Monomial {
	if n.tail != nil {
		m.tail = m.tail.join(n.tail, block.max)
	}
	m.head = m.head.max(n.head)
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
