package poly

import (
	"encoding/binary"
	"slices"
)

// A tail holds the exponents of the variables past a monomial's first block. It is immutable, and
// its last block is not 0: nil stands for all being 0.
type tail struct {
	blocks []block
	room   [1]block // for the usual length, in the same allocation
}

// makeTail returns the tail of at most n blocks that has at(i) for block i.
func makeTail(n int, at func(i int) block) *tail {
	for n > 0 && at(n-1) == (block{}) {
		n--
	}
	if n == 0 {
		return nil
	}
	t := new(tail)
	t.blocks = slices.Grow(t.room[:0], n)[:n]
	for i := range t.blocks {
		if t.blocks[i] = at(i); t.blocks[i].overflows() {
			refuseDegree()
		}
	}
	return t
}

func (t *tail) all() []block {
	if t == nil {
		return nil
	}
	return t.blocks
}

func (t *tail) at(i int) block {
	if t == nil || i >= len(t.blocks) {
		return block{}
	}
	return t.blocks[i]
}

// with returns t with the exponent of v, counted from the start of the tail, set to n.
func (t *tail) with(v Var, n int) *tail {
	place := int(v / blockVars)
	changed := t.at(place).with(v%blockVars, n)
	if changed == t.at(place) {
		return t
	}
	return makeTail(max(len(t.all()), place+1), func(i int) block {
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
	return makeTail(max(len(t.blocks), len(u.blocks)), func(i int) block { return op(t.at(i), u.at(i)) })
}

func (t *tail) minus(u *tail) (*tail, bool) {
	if len(u.all()) > len(t.all()) {
		return nil, false
	}
	for i, b := range u.all() {
		if t.blocks[i].minus(b).overflows() {
			return nil, false
		}
	}
	return makeTail(len(t.all()), func(i int) block { return t.blocks[i].minus(u.at(i)) }), true
}

func (t *tail) min(u *tail) *tail {
	return makeTail(min(len(t.all()), len(u.all())), func(i int) block { return t.blocks[i].min(u.blocks[i]) })
}

func (t *tail) cmp(u *tail) int { return slices.CompareFunc(t.all(), u.all(), block.cmp) }

func (t *tail) key() string {
	var key []byte
	for _, b := range t.all() {
		for _, word := range b.words() {
			key = binary.BigEndian.AppendUint64(key, word)
		}
	}
	return string(key)
}
