package expr

import (
	"cmp"
	"slices"
	"strings"
)

// The upper half of a hash depends on the shape of a tree but not on the names of its variables.
// Operands are stored in the order of their hashes, which is quick to sort by, and which lets
// renaming a parameter change as little as possible in what an algorithm meets first.
const shapeBits = 0xffffffff_00000000

func mix(h, word uint64) uint64 {
	h = (h ^ word) * 0x9e3779b97f4a7c15
	return h ^ h>>29
}

func hashString(s string) uint64 {
	h := uint64(len(s))
	for i := range len(s) {
		h = mix(h+1, uint64(s[i]))
	}
	return h
}

func joinHash(shape, identity uint64) uint64 {
	return mix(shape, 1)&shapeBits | mix(identity, 2)>>32
}

func (e *Expr) setLeafHash(shape, identity uint64) {
	e.size = 1
	e.hash = joinHash(mix(uint64(e.kind)+7, shape), mix(uint64(e.kind)+7, identity))
	e.termKey = e.hash
}

func hashArgs(seed uint64, args []*Expr) uint64 {
	shape, identity := seed, seed
	for _, arg := range args {
		shape, identity = mix(shape, arg.hash>>32), mix(identity, arg.hash)
	}
	return joinHash(shape, identity)
}

func (e *Expr) setHash() {
	seed := mix(0x51ed27, uint64(e.kind))
	if e.fn != nil {
		seed = hashString(e.fn.Name)
	}
	e.hash = hashArgs(seed, e.args)
	switch {
	case e.kind != Product || !e.args[0].IsNumeric():
		e.termKey = e.hash
	case len(e.args) == 2:
		e.termKey = e.args[1].hash
	default:
		e.termKey = hashArgs(seed, e.args[1:])
	}
}

// Equal reports whether e and f are the same tree.
func (e *Expr) Equal(f *Expr) bool {
	return e == f || e.hash == f.hash && compareStructure(e, f) == 0
}

// Compare is a total order on expressions that is quick and the same on every run, but otherwise
// arbitrary. For the order in which people see terms, see [Greater].
func Compare(e, f *Expr) int {
	switch {
	case e == f:
		return 0
	case e.hash != f.hash:
		return cmp.Compare(e.hash, f.hash)
	}
	return compareStructure(e, f)
}

func compareStructure(e, f *Expr) int {
	if e.kind != f.kind {
		return cmp.Compare(e.kind, f.kind)
	}
	switch e.kind {
	case Number, Float:
		return cmp.Or(min(e.digits, 1)-min(f.digits, 1), e.rat.Cmp(f.rat))
	case Symbol, String:
		return cmp.Or(strings.Compare(e.name, f.name), cmp.Compare(e.traits, f.traits))
	case Call:
		if e.fn != f.fn {
			if c := cmp.Or(strings.Compare(e.fn.Name, f.fn.Name), e.fn.Subscripts-f.fn.Subscripts); c != 0 {
				return c
			}
		}
	}
	return slices.CompareFunc(e.args, f.args, Compare)
}

// CompareTerms is [Compare] without regard to numeric coefficients: it is 0 for 2*x*y and -x*y.
func CompareTerms(e, f *Expr) int {
	if e.termKey != f.termKey {
		return cmp.Compare(e.termKey, f.termKey)
	}
	return slices.CompareFunc(e.SymbolicFactors(), f.SymbolicFactors(), Compare)
}

// SymbolicFactors returns the factors of e other than its numeric coefficient.
func (e *Expr) SymbolicFactors() []*Expr {
	factors := e.Factors()
	if factors[0].IsNumeric() {
		return factors[1:]
	}
	return factors
}
