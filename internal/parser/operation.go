package parser

import (
	"strconv"

	"toi/internal/fail"
	"toi/internal/function"
)

// IsOperator reports whether sign is one that [Operation] takes.
func IsOperator(sign string) bool {
	switch sign {
	case "+", "-", "*", "/", "^", ".", "^^", "[", "=", "#", "<", "<=", ">", ">=", "and", "or", "not":
		return true
	}
	return false
}

// Operation returns the node in which an operator, or the [ of a list, has these operands.
func Operation(sign string, args []*Node) *Node {
	n := &Node{Args: args, Source: strconv.Quote(sign)}
	withInverse := func(kind, inverse Kind) {
		n.Kind, n.Args = kind, []*Node{args[0], {Kind: inverse, Args: args[1:], Source: n.Source}}
	}
	switch f := function.Lookup(sign, false); {
	case sign == "+":
		n.Kind = Sum
	case sign == "*":
		n.Kind = Product
	case sign == "[":
		n.Kind = List
	case f != nil:
		n.Kind, n.Func = Operator, f
	case sign == "-" && len(args) == 1:
		n.Kind = Negative
	case len(args) != 2:
		fail.With(fail.Input, "%q takes 2 arguments, not %d", sign, len(args))
	case sign == "-":
		withInverse(Sum, Negative)
	case sign == "/":
		withInverse(Product, Reciprocal)
	case sign == "^":
		n.Kind = Power
	default:
		n.Kind, n.Name = Call, sign
	}
	return n
}
