package expr

// A hash serves only to tell trees apart quickly. No order, and so no result, depends on it.

// salt is set by the linker, with -X, in the test that shows this.
var salt string

var multiplier = 0x9e3779b97f4a7c15 + 2*uint64(len(salt))

func mix(h, word uint64) uint64 {
	h = (h ^ word) * multiplier
	return h ^ h>>29
}

func hashString(s string) uint64 {
	h := uint64(len(s))
	for i := range len(s) {
		h = mix(h+1, uint64(s[i]))
	}
	return h
}

// setLeafHash completes a leaf, given a digest of its value.
func (e *Expr) setLeafHash(value uint64) {
	e.size = 1
	e.hash = mix(mix(uint64(e.kind)+7, value), 1)
	e.setKey(initials(e.name))
}

func (e *Expr) setHash() {
	e.hash = mix(0x51ed27, uint64(e.kind))
	if e.fn != nil {
		e.hash = hashString(e.fn.Name)
	}
	for _, arg := range e.args {
		if e.kind == Sum {
			e.hash += termHash(arg)
		} else {
			e.hash = mix(e.hash, arg.hash)
		}
	}
}

// termHash is what a term adds to the hash of a sum, wherever it stands.
func termHash(term *Expr) uint64 { return mix(term.hash, 1) }

// Equal reports whether e and f are the same tree.
func (e *Expr) Equal(f *Expr) bool {
	return e == f || e.hash == f.hash && Compare(e, f) == 0
}
