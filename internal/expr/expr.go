// Package expr defines toi's one node type: an immutable expression tree.
//
// Sums, products and powers are made only by package simplify, and calls only by [Func.Of], so
// every tree is in the canonical form that package simplify states.
package expr

import (
	"fmt"
	"math"
	"strings"

	"toi/internal/number"
)

// Kind is the sort of a node.
type Kind uint8

// The kinds. Comparisons, logic and "if" are calls, of functions with a [Notation].
const (
	Number Kind = iota // an exact rational
	Float              // a float64, or a big float
	Symbol
	String
	Sum
	Product
	Power
	Call
	List
)

// An Expr is an immutable expression. Compare with [Expr.Equal], not with ==.
type Expr struct {
	kind    Kind
	traits  Traits
	depth   uint16
	size    uint32
	hash    uint64
	key     uint64 // see Compare
	symbols uint64 // a bit for each variable in the tree; see symbolBit
	args    []*Expr
	fn      *Func
	*leaf   // nil unless the kind is at most String
	ordered orderCache
}

// A leaf is what only a node without operands has.
type leaf struct {
	rat    number.Rat // of a Number or a big float; for a float64, its bits
	digits int        // of a big float
	name   string     // of a Symbol or String
}

// Kind returns the sort of e.
func (e *Expr) Kind() Kind { return e.kind }

// Args returns the terms of a sum, the factors of a product, the base and exponent of a power, the
// subscripts and arguments of a call, or the items of a list. The slice must not be changed.
// In a sum or product a number comes first, and the order of the rest means nothing: see [Expr.Ordered].
func (e *Expr) Args() []*Expr { return e.args }

// Arg returns Args()[i].
func (e *Expr) Arg(i int) *Expr { return e.args[i] }

// Name returns the name of a symbol or the text of a string.
func (e *Expr) Name() string {
	if e.leaf == nil {
		return ""
	}
	return e.name
}

// Func returns the function of a call, and nil for any other kind.
func (e *Expr) Func() *Func { return e.fn }

// Size returns the number of nodes in the tree.
func (e *Expr) Size() int { return int(e.size) }

// Hash returns a digest. Equal hashes are no proof of equality, and no result may depend on its value.
func (e *Expr) Hash() uint64 { return e.hash }

// Rat returns the value of e if it is an exact number.
func (e *Expr) Rat() (number.Rat, bool) {
	if e.kind != Number {
		return number.Zero, false
	}
	return e.rat, true
}

// Int returns the value of e if it is an integer of at most 31 bits, so that sums and products of
// a few such values cannot overflow.
func (e *Expr) Int() (int, bool) {
	if e.kind != Number {
		return 0, false
	}
	if n, ok := e.rat.Int64(); ok && max(n, -n) <= math.MaxInt32 {
		return int(n), true
	}
	return 0, false
}

// Float64 returns the value of e if it is a number, exact or not.
func (e *Expr) Float64() (float64, bool) {
	switch {
	case e.kind == Number || e.Digits() > 0:
		return e.rat.Float64(), true
	case e.kind == Float:
		bits, _ := e.rat.Int64()
		return math.Float64frombits(uint64(bits)), true
	}
	return 0, false
}

// IsNumeric reports whether e is a number, exact or not.
func (e *Expr) IsNumeric() bool { return e.kind <= Float }

// IsInt reports whether e is an exact integer, of any size.
func (e *Expr) IsInt() bool { return e.kind == Number && e.rat.IsInt() }

// IsZero reports whether e is the exact number 0.
func (e *Expr) IsZero() bool { return e == Zero }

// IsOne reports whether e is the exact number 1.
func (e *Expr) IsOne() bool { return e == One }

// IsRat reports whether e is the exact number p/q, given in lowest terms with q > 0.
func (e *Expr) IsRat(p, q int64) bool {
	r, exact := e.Rat()
	num, den, ok := r.Frac64()
	return exact && ok && num == p && den == q
}

// Terms returns the terms of a sum, or else e alone.
func (e *Expr) Terms() []*Expr {
	if e.kind == Sum {
		return e.args
	}
	return []*Expr{e}
}

// Factors returns the factors of a product, or else e alone.
func (e *Expr) Factors() []*Expr {
	if e.kind == Product {
		return e.args
	}
	return []*Expr{e}
}

// Base returns the base of a power, or else e.
func (e *Expr) Base() *Expr {
	if e.kind == Power {
		return e.args[0]
	}
	return e
}

// Exponent returns the exponent of a power, or else 1.
func (e *Expr) Exponent() *Expr {
	if e.kind == Power {
		return e.args[1]
	}
	return One
}

// Coefficient returns the numeric factor of e: e itself for a number, and 1 if there is none.
func (e *Expr) Coefficient() *Expr {
	switch {
	case e.IsNumeric():
		return e
	case e.kind == Product && e.args[0].IsNumeric():
		return e.args[0]
	}
	return One
}

// String writes e in prefix form, for test failures and debugging. Package render is for users.
func (e *Expr) String() string {
	switch e.kind {
	case Number:
		return e.rat.String()
	case Float:
		f, _ := e.Float64()
		return fmt.Sprintf("%#g", f)
	case Symbol, String:
		return e.name
	}
	words := []string{map[Kind]string{Sum: "+", Product: "*", Power: "^", List: "list"}[e.kind]}
	if e.kind == Call {
		words[0] = e.fn.Name
	}
	for _, arg := range e.args {
		words = append(words, arg.String())
	}
	return "(" + strings.Join(words, " ") + ")"
}
