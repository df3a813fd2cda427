package poly

import (
	"cmp"
	"math/bits"
	"strings"

	"toi/internal/fail"
)

// MaxDegree is the greatest exponent of a variable.
const MaxDegree = 1<<15 - 1

const (
	packedVars = 12
	guardBits  = 0x8000_8000_8000_8000
)

// A Monomial is a product of powers of variables. The zero value is 1. Monomials are comparable.
//
// Each exponent takes 16 bits, of which the top one is clear and catches overflow. Variable 0 is the
// most significant, so the lexicographic order of monomials is that of their words.
type Monomial struct {
	w0, w1, w2 uint64
	rest       string // the exponents past packedVars, big-endian, without trailing zero exponents
}

// Exp returns the exponent of v.
func (m Monomial) Exp(v Var) int {
	shift := 48 - 16*(uint(v)&3)
	switch v >> 2 {
	case 0:
		return int(uint16(m.w0 >> shift))
	case 1:
		return int(uint16(m.w1 >> shift))
	case 2:
		return int(uint16(m.w2 >> shift))
	}
	return unpack(m.rest, 2*int(v-packedVars))
}

// With returns m with the exponent of v set to n >= 0.
func (m Monomial) With(v Var, n int) Monomial {
	checkDegree(n)
	shift := 48 - 16*(uint(v)&3)
	change := uint64(m.Exp(v)^n) << shift
	switch {
	case change == 0:
	case v < 4:
		m.w0 ^= change
	case v < 8:
		m.w1 ^= change
	case v < packedVars:
		m.w2 ^= change
	default:
		mask := make([]byte, 2*(v-packedVars+1))
		mask[len(mask)-2], mask[len(mask)-1] = byte(change>>shift>>8), byte(change>>shift)
		m.rest, _ = combine(m.rest, string(mask), func(a, b int) int { return a ^ b })
	}
	return m
}

// Mul returns m * n.
func (m Monomial) Mul(n Monomial) Monomial {
	p := Monomial{w0: m.w0 + n.w0, w1: m.w1 + n.w1, w2: m.w2 + n.w2}
	if (p.w0|p.w1|p.w2)&guardBits != 0 {
		checkDegree(MaxDegree + 1)
	}
	if m.rest != "" || n.rest != "" {
		p.rest, _ = combine(m.rest, n.rest, func(a, b int) int { return a + b })
	}
	return p
}

// Div returns m / n, if that is a monomial.
func (m Monomial) Div(n Monomial) (q Monomial, ok bool) {
	q = Monomial{w0: m.w0 - n.w0, w1: m.w1 - n.w1, w2: m.w2 - n.w2, rest: m.rest}
	ok = (q.w0|q.w1|q.w2)&guardBits == 0
	if ok && n.rest != "" {
		q.rest, ok = combine(m.rest, n.rest, func(a, b int) int { return a - b })
	}
	return q, ok
}

// Cmp compares monomials lexicographically.
func (m Monomial) Cmp(n Monomial) int {
	switch {
	case m.w0 != n.w0:
		return cmp.Compare(m.w0, n.w0)
	case m.w1 != n.w1:
		return cmp.Compare(m.w1, n.w1)
	case m.w2 != n.w2:
		return cmp.Compare(m.w2, n.w2)
	case m.rest == "" && n.rest == "":
		return 0
	}
	return strings.Compare(m.rest, n.rest)
}

// IsOne reports whether m has no variables.
func (m Monomial) IsOne() bool { return m.w0|m.w1|m.w2 == 0 && m.rest == "" }

// Powers yields the variables of m, in order, with their exponents.
func (m Monomial) Powers(yield func(Var, int) bool) {
	for i, w := range [...]uint64{m.w0, m.w1, m.w2} {
		for w != 0 {
			field := bits.LeadingZeros64(w) / 16
			shift := 48 - 16*field
			if !yield(Var(4*i+field), int(w>>shift)) {
				return
			}
			w &= 1<<shift - 1
		}
	}
	for i := 0; i < len(m.rest); i += 2 {
		if n := unpack(m.rest, i); n > 0 && !yield(Var(packedVars+i/2), n) {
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

// gcd returns the greatest monomial that divides m and n.
func (m Monomial) gcd(n Monomial) Monomial {
	g := Monomial{w0: minFields(m.w0, n.w0), w1: minFields(m.w1, n.w1), w2: minFields(m.w2, n.w2)}
	if m.rest != "" && n.rest != "" {
		g.rest, _ = combine(m.rest, n.rest, func(a, b int) int { return min(a, b) })
	}
	return g
}

// lcm returns the least monomial that m and n divide.
func (m Monomial) lcm(n Monomial) Monomial {
	l := Monomial{w0: maxFields(m.w0, n.w0), w1: maxFields(m.w1, n.w1), w2: maxFields(m.w2, n.w2)}
	if m.rest != "" || n.rest != "" {
		l.rest, _ = combine(m.rest, n.rest, func(a, b int) int { return max(a, b) })
	}
	return l
}

// minFields returns the smaller of each pair of 16-bit fields.
func minFields(a, b uint64) uint64 {
	atLeast := ((a | guardBits) - b) & guardBits
	mask := atLeast - atLeast>>15
	return b&mask | a&^mask
}

func maxFields(a, b uint64) uint64 { return a ^ b ^ minFields(a, b) }

func unpack(s string, i int) int {
	if i >= len(s) {
		return 0
	}
	return int(s[i])<<8 | int(s[i+1])
}

// combine applies op to each pair of unpacked exponents, and fails if a result is negative.
func combine(s, t string, op func(a, b int) int) (string, bool) {
	out, end := make([]byte, 0, 64), 0
	for i := 0; i < max(len(s), len(t)); i += 2 {
		n := op(unpack(s, i), unpack(t, i))
		if n < 0 {
			return "", false
		}
		checkDegree(n)
		out = append(out, byte(n>>8), byte(n))
		if n > 0 {
			end = len(out)
		}
	}
	return string(out[:end]), true
}

func checkDegree(n int) {
	if n > MaxDegree {
		fail.With(fail.Limit, "degree too large: the limit for polynomials is %d", MaxDegree)
	}
}
