package expr

import (
	"cmp"
	"slices"
	"strings"
)

// The key of a node packs the first things that [Compare] looks at: from the top, its size, its kind,
// and the initials of its name. An operation has those of its base, or else of its last operand.
const (
	kindShift = 32
	sizeShift = kindShift + 8
)

func (e *Expr) setKey(initials uint32) {
	e.key = uint64(e.size)<<sizeShift | uint64(e.kind)<<kindShift | uint64(initials)
}

// initials returns the first four bytes of a name, as a number that sorts as they do.
func initials(name string) (packed uint32) {
	for i := range min(4, len(name)) {
		packed |= uint32(name[i]) << (24 - 8*i)
	}
	return packed
}

// setOperationKey sets the key of a node that is no leaf.
func (e *Expr) setOperationKey() {
	switch {
	case e.fn != nil:
		e.setKey(initials(e.fn.Name))
	case len(e.args) == 0:
		e.setKey(0)
	case e.kind == Power:
		e.setKey(uint32(e.args[0].key))
	default:
		e.setKey(uint32(e.args[len(e.args)-1].key))
	}
}

// Compare is the total order in which operands are stored, and so in which algorithms meet them. It goes
// by structure: size, kind, initials, the variables, and then the operands in turn. For the order in
// which people see terms, see [Greater].
func Compare(e, f *Expr) int {
	switch {
	case e == f:
		return 0
	case e.key != f.key:
		return cmp.Compare(e.key, f.key)
	case e.symbols != f.symbols:
		return cmp.Compare(e.symbols, f.symbols)
	}
	switch e.kind {
	case Number, Float:
		return cmp.Or(min(e.digits, 1)-min(f.digits, 1), e.rat.Cmp(f.rat))
	case Symbol, String:
		if e.name != f.name {
			return strings.Compare(e.name, f.name)
		}
		return cmp.Compare(e.traits, f.traits)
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
	if k, l := e.termKey(), f.termKey(); k != l {
		return cmp.Compare(k, l)
	}
	if e.symbols != f.symbols {
		return cmp.Compare(e.symbols, f.symbols)
	}
	return slices.CompareFunc(e.SymbolicFactors(), f.SymbolicFactors(), Compare)
}

// termKey returns the key that e would have without its numeric coefficient.
func (e *Expr) termKey() uint64 {
	switch {
	case e.kind != Product || !e.args[0].IsNumeric():
		return e.key
	case len(e.args) == 2:
		return e.args[1].key
	}
	return e.key - 1<<sizeShift
}

// SymbolicFactors returns the factors of e other than its numeric coefficient.
func (e *Expr) SymbolicFactors() []*Expr {
	factors := e.Factors()
	if factors[0].IsNumeric() {
		return factors[1:]
	}
	return factors
}
