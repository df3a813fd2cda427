package poly

import "math/bits"

// A block packs the exponents of twelve variables. Each takes 16 bits, of which the top one is clear
// and catches overflow. The first is the most significant, so the lexicographic order of blocks is
// that of their words.
type block struct{ w0, w1, w2 uint64 }

const (
	blockVars = 12
	guardBits = 0x8000_8000_8000_8000
)

func (b block) words() [3]uint64 { return [3]uint64{b.w0, b.w1, b.w2} }

// shiftOf returns the place of the exponent of v in its word.
func shiftOf(v Var) uint { return 16 * (^uint(v) & 3) }

func (b block) exp(v Var) int {
	if v >= 8 {
		b.w0 = b.w2
	} else if v >= 4 {
		b.w0 = b.w1
	}
	return int(uint16(b.w0 >> shiftOf(v)))
}

func (b block) with(v Var, n int) block {
	switch change := uint64(b.exp(v)^n) << shiftOf(v); {
	case v < 4:
		b.w0 ^= change
	case v < 8:
		b.w1 ^= change
	default:
		b.w2 ^= change
	}
	return b
}

func (b block) plus(c block) block  { return block{b.w0 + c.w0, b.w1 + c.w1, b.w2 + c.w2} }
func (b block) minus(c block) block { return block{b.w0 - c.w0, b.w1 - c.w1, b.w2 - c.w2} }

// overflows reports whether a sum or difference has left the range of an exponent.
func (b block) overflows() bool { return (b.w0|b.w1|b.w2)&guardBits != 0 }

func (b block) cmp(c block) int {
	switch {
	case b == c:
		return 0
	case b.w0 < c.w0 || b.w0 == c.w0 && (b.w1 < c.w1 || b.w1 == c.w1 && b.w2 < c.w2):
		return -1
	}
	return 1
}

// powers yields the variables, counted from first, with their exponents. It returns false if told to stop.
func (b block) powers(first Var, yield func(Var, int) bool) bool {
	for i, w := range b.words() {
		for w != 0 {
			v := Var(4*i + bits.LeadingZeros64(w)/16)
			if !yield(first+v, int(w>>shiftOf(v))) {
				return false
			}
			w &= 1<<shiftOf(v) - 1
		}
	}
	return true
}

// min returns the smaller of each pair of exponents.
func (b block) min(c block) block {
	return block{minFields(b.w0, c.w0), minFields(b.w1, c.w1), minFields(b.w2, c.w2)}
}

func (b block) max(c block) block { return b.plus(c).minus(b.min(c)) }

func minFields(a, b uint64) uint64 {
	atLeast := ((a | guardBits) - b) & guardBits
	return a ^ (a^b)&(atLeast-atLeast>>15)
}
