package expr

import (
	"math"
	"slices"

	"toi/internal/fail"
	"toi/internal/number"
)

// Limits on a tree. They keep every walk over one finite in time and in stack.
const (
	MaxDepth = 2_000
	MaxSize  = 5_000_000
)

// The fractions p/q with |p| <= smallNum and q <= smallDen, which are most, have one node each.
const smallNum, smallDen = 16, 4

var smallNumbers = func() *[smallDen][2*smallNum + 1]leafNode {
	nodes := new([smallDen][2*smallNum + 1]leafNode)
	for i := range nodes {
		for j := range nodes[i] {
			nodes[i][j].setNumber(number.Frac(int64(j-smallNum), int64(i+1)))
		}
	}
	return nodes
}()

// Common numbers.
var (
	Zero      = Int(0)
	One       = Int(1)
	Two       = Int(2)
	MinusOne  = Int(-1)
	Half      = Frac(1, 2)
	MinusHalf = Frac(-1, 2)
)

// Int returns the integer n.
func Int(n int) *Expr { return Rat(number.Int(int64(n))) }

// Frac returns the number p/q.
func Frac(p, q int) *Expr { return Rat(number.Frac(int64(p), int64(q))) }

// Rat returns the exact number r.
func Rat(r number.Rat) *Expr {
	if p, q, ok := r.Frac64(); ok && -smallNum <= p && p <= smallNum && q <= smallDen {
		return &smallNumbers[q-1][p+smallNum].node
	}
	return new(leafNode).setNumber(r)
}

// A leafNode is a node and its leaf in one allocation.
type leafNode struct {
	node Expr
	leaf leaf
}

// set fills in all but the hash.
func (n *leafNode) set(kind Kind, traits Traits, l leaf) *Expr {
	n.leaf, n.node.kind, n.node.traits, n.node.leaf = l, kind, traits, &n.leaf
	return &n.node
}

func (n *leafNode) setNumber(r number.Rat) *Expr {
	e := n.set(Number, signTraits(r.Sign()), leaf{rat: r})
	if r.IsInt() {
		e.traits |= Integer
	}
	e.setLeafHash(r.Hash())
	return e
}

// Float64 returns the floating-point number f, which must be finite.
func Float64(f float64) *Expr {
	if math.IsInf(f, 0) || math.IsNaN(f) {
		fail.With(fail.Undefined, "floating-point overflow")
	}
	sign := int(math.Copysign(1, f))
	if f == 0 {
		f, sign = 0, 0 // one zero, not two
	}
	bits := math.Float64bits(f)
	e := new(leafNode).set(Float, signTraits(sign), leaf{rat: number.Int(int64(bits))})
	e.setLeafHash(bits)
	return e
}

// Text returns the string s.
func Text(s string) *Expr {
	e := new(leafNode).set(String, 0, leaf{name: s})
	e.setLeafHash(hashString(s))
	return e
}

// ListOf returns the list of the items, and keeps the slice.
func ListOf(items ...*Expr) *Expr { return newNode(List, nil, items) }

// Canonical returns the sum, product or power of the operands as they stand.
// It is for package simplify, which guarantees the canonical form.
func Canonical(kind Kind, first *Expr, rest ...*Expr) *Expr {
	e := withRoom(1 + len(rest))
	e.kind, e.args[0] = kind, first
	for i, arg := range rest { // quicker than copy for so few
		e.args[i+1] = arg
	}
	return e.completed()
}

// WithTerm returns the sum with one more term, before its term i, without looking at the others again.
// Like [Canonical] it is for package simplify.
func WithTerm(sum *Expr, i int, term *Expr) *Expr {
	e := &Expr{
		kind: Sum, args: slices.Concat(sum.args[:i], []*Expr{term}, sum.args[i:]),
		traits: sumTraits([]*Expr{sum, term}, (*Expr).Traits), hash: sum.hash + termHash(term),
		depth: max(sum.depth, term.depth+1), symbols: sum.symbols | term.symbols,
	}
	e.setSize(sum.Size() + term.Size())
	e.setOperationKey()
	return e
}

// withRoom returns a blank node for n operands. A few of them share its allocation.
func withRoom(n int) *Expr {
	switch {
	case n <= 2:
		block := new(struct {
			Expr
			room [2]*Expr
		})
		block.args = block.room[:n:n]
		return &block.Expr
	case n <= 4:
		block := new(struct {
			Expr
			room [4]*Expr
		})
		block.args = block.room[:n:n]
		return &block.Expr
	case n <= 8:
		block := new(struct {
			Expr
			room [8]*Expr
		})
		block.args = block.room[:n:n]
		return &block.Expr
	}
	return &Expr{args: make([]*Expr, n)}
}

func newNode(kind Kind, fn *Func, args []*Expr) *Expr {
	return (&Expr{kind: kind, fn: fn, args: args}).completed()
}

// completed fills in what follows from the kind, the function and the operands of e.
func (e *Expr) completed() *Expr {
	size := 1
	for _, arg := range e.args {
		size += int(arg.size)
		e.depth = max(e.depth, arg.depth+1)
		e.symbols |= arg.symbols
	}
	e.setSize(size)
	if e.Bound() != nil {
		e.symbols = e.freeSymbols()
	}
	e.traits = e.inferTraits()
	e.setHash()
	e.setOperationKey()
	return e
}

// setSize fails if e is past a limit.
func (e *Expr) setSize(size int) {
	if e.depth > MaxDepth {
		fail.With(fail.Limit, "expression nested too deeply: the limit is %d levels", MaxDepth)
	}
	if size > MaxSize {
		fail.With(fail.Limit, "expression too large: the limit is %d nodes", MaxSize)
	}
	e.size = uint32(size)
}
