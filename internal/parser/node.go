// Package parser reads Maxima's syntax.
//
// [Parse] gives the syntax tree of a statement, which package eval runs. [Expr] and [Formula] go
// straight to an expression, evaluating nothing. A [Reader] cuts a stream into statements.
package parser

import (
	"slices"
	"toi/internal/expr"
)

// Kind is the sort of a [Node].
type Kind uint8

// The kinds, each with the fields that it uses.
const (
	Literal    Kind = iota // Value: a number or a string
	Name                   // Name
	Sum                    // Args; a-b is a + Negative(b)
	Product                // Args; a/b is a * Reciprocal(b)
	Negative               // Args[0]
	Reciprocal             // Args[0]
	Power                  // Args[0]^Args[1]
	Operator               // Func of Args: a comparison, "and", "or" or "not"
	If                     // Args: condition, value, condition, value, ..., the value otherwise
	Call                   // Name(Args), or Name[Args[:Subscripts]](Args[Subscripts:])
	Index                  // Args[0][Args[1:]]
	List                   // [Args]
	Sequence               // (Args), two or more
	Quote                  // 'Args[0]
	Unquote                // ''Args[0]
	Assign                 // Args[0] : Args[1]
	Define                 // Args[0] := Args[1]
	Loop                   // Name, the variable if any; Args, indexed by LoopFrom and the rest
)

// The positions of a loop's clauses in its Args. One that is left out is nil.
const (
	LoopFrom = iota
	LoopIn
	LoopStep
	LoopNext
	LoopThru
	LoopWhile
	LoopUnless
	LoopBody
	loopClauses
)

// A Node is a part of a statement as it was written.
type Node struct {
	Kind       Kind
	Subscripts int
	Name       string
	Value      *expr.Expr
	Func       *expr.Func
	Args       []*Node
	Source     string // the text that the node was read from
}

// Find returns the first node of n, from the top down, that satisfies is, or nil.
func (n *Node) Find(is func(*Node) bool) *Node {
	if n == nil || is(n) {
		return n
	}
	for _, arg := range n.Args {
		if found := arg.Find(is); found != nil {
			return found
		}
	}
	return nil
}

// IsName reports whether n is the bare name.
func (n *Node) IsName(name string) bool { return n.Kind == Name && n.Name == name }

// LikelyVariable returns the usual letter for a variable that n has, or else its only symbol, or else x.
func (n *Node) LikelyVariable() string {
	var names []string
	n.Find(func(part *Node) bool {
		if part != nil && part.Kind == Name && expr.Sym(part.Name).IsVariable() && part.Name[0] != '%' && !slices.Contains(names, part.Name) {
			names = append(names, part.Name)
		}
		return false
	})
	for _, usual := range []string{"x", "t", "theta", "u", "y", "z", "r", "phi"} {
		if slices.Contains(names, usual) {
			return usual
		}
	}
	if len(names) == 1 {
		return names[0]
	}
	return "x"
}
