package poly

import (
	"encoding/binary"
	"slices"
)

// A tail holds the exponents of the variables past a monomial's first block: those from its first block
// that is not 0 to its last. It is immutable, and nil stands for all being 0.
type tail struct {
	first  int // the number of blocks that are left out before these
	blocks []block
	room   [1]block // for the usual length, in the same allocation
}

// makeTail returns the tail that has at(i) for each block i from lo up to hi, and else 0.
func makeTail(lo, hi int, at func(i int) block) *tail {
	for lo < hi && at(hi-1) == (block{}) {
		hi--
	}
	if lo >= hi {
		return nil
	}
	for lo < hi-1 && at(lo) == (block{}) {
		lo++
	}
	t := &tail{first: lo}
	t.blocks = slices.Grow(t.room[:0], hi-lo)[:hi-lo]
	for i := range t.blocks {
		if t.blocks[i] = at(lo + i); t.blocks[i].overflows() {
			refuseDegree()
		}
	}
	return t
}

// end returns the number of the block after the last.
func (t *tail) end() int { return t.first + len(t.blocks) }

func (t *tail) at(i int) block {
	if t == nil || i < t.first || i >= t.end() {
		return block{}
	}
	return t.blocks[i-t.first]
}

// with returns t with the exponent of v, counted from the start of the tail, set to n.
func (t *tail) with(v Var, n int) *tail {
	place := int(v / blockVars)
	changed := t.at(place).with(v%blockVars, n)
	if changed == t.at(place) {
		return t
	}
	lo, hi := place, place+1
	if t != nil {
		lo, hi = min(lo, t.first), max(hi, t.end())
	}
	return makeTail(lo, hi, func(i int) block {
		if i == place {
			return changed
		}
		return t.at(i)
	})
}

// join applies op, which leaves a block as it is if the other is 0, to each pair of blocks.
func (t *tail) join(u *tail, op func(b, c block) block) *tail {
	switch {
	case t == nil:
		return u
	case u == nil:
		return t
	}
	return makeTail(min(t.first, u.first), max(t.end(), u.end()), func(i int) block { return op(t.at(i), u.at(i)) })
}

// minus takes a u that is not nil.
func (t *tail) minus(u *tail) (*tail, bool) {
	for i, b := range u.blocks {
		if t.at(u.first + i).minus(b).overflows() {
			return nil, false
		}
	}
	return makeTail(t.first, t.end(), func(i int) block { return t.at(i).minus(u.at(i)) }), true
}

func (t *tail) min(u *tail) *tail {
	if t == nil || u == nil {
		return nil
	}
	return makeTail(max(t.first, u.first), min(t.end(), u.end()), func(i int) block { return t.at(i).min(u.at(i)) })
}

// cmp takes two tails that are not both nil.
func (t *tail) cmp(u *tail) int {
	switch {
	case t == nil || u != nil && t.first > u.first:
		return -1
	case u == nil || t.first < u.first:
		return 1
	}
	return slices.CompareFunc(t.blocks, u.blocks, block.cmp)
}

func (t *tail) key() string {
	if t == nil {
		return ""
	}
	key := binary.AppendUvarint(nil, uint64(t.first))
	for _, b := range t.blocks {
		for _, word := range b.words() {
			key = binary.BigEndian.AppendUint64(key, word)
		}
	}
	return string(key)
}
