// Package mathematica reads integration rules and problems in Mathematica's syntax, as Rubi writes them.
package mathematica

import "slices"

type kind uint8

const (
	symbol  kind = iota // text
	numeral             // text
	quoted              // text, without the quotes
	blank               // text is the name of the pattern, and suffix the rest: "_", "_." or "_Symbol"
	call                // head[args]
)

// A node is an expression in full form, except that a-b is Plus[a, Minus[b]] and a/b is
// Times[a, Divide[b]].
type node struct {
	kind         kind
	text, suffix string
	head         *node
	args         []*node
	line         int

	left, leftAfter int // the bytes from its start, and from its end, to the end of the text
}

func apply(name string, args ...*node) *node {
	return &node{kind: call, head: &node{text: name}, args: args, line: args[0].line}
}

// name returns the symbol that is the head of a call, or "".
func (n *node) name() string {
	if n.kind != call || n.head.kind != symbol {
		return ""
	}
	return n.head.text
}

// is reports whether n is a call of name with so many arguments.
func (n *node) is(name string, arity int) bool { return n.name() == name && len(n.args) == arity }

func (n *node) isName() bool { return n.kind == symbol || n.kind == blank }

func (n *node) isSymbol(name string) bool { return n.kind == symbol && n.text == name }

// operands returns the arguments of a call of name, or else n alone.
func (n *node) operands(name string) []*node {
	if n.name() == name && len(n.args) > 0 {
		return n.args
	}
	return []*node{n}
}

// walk visits n and all of its parts, heads included.
func (n *node) walk(visit func(*node)) {
	visit(n)
	if n.head != nil {
		n.head.walk(visit)
	}
	for _, arg := range n.args {
		arg.walk(visit)
	}
}

// with returns n with values in the places of the symbols that they name.
func (n *node) with(values map[string]*node) *node {
	if n.kind == symbol && values[n.text] != nil {
		return values[n.text]
	}
	if n.kind != call {
		return n
	}
	copied := &node{kind: call, head: n.head.with(values), args: make([]*node, len(n.args)), line: n.line}
	for i, arg := range n.args {
		copied.args[i] = arg.with(values)
	}
	return copied
}

func (n *node) equal(m *node) bool {
	if n == nil || m == nil {
		return n == m
	}
	return n.kind == m.kind && n.text == m.text && n.suffix == m.suffix && n.head.equal(m.head) &&
		slices.EqualFunc(n.args, m.args, (*node).equal)
}
