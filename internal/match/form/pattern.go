// Package form matches an expression against a formula by the way in which both are written.
//
// Where package match works up to algebra, this one works up to the order of terms and factors, so
// that a long list of rules can tell a+b*x from b*x, and u^n from u. A parameter is free of the
// variable unless it is declared a part, and must be present unless it is declared optional.
package form

import (
	"cmp"
	"slices"

	"toi/internal/expr"
	"toi/internal/simplify"
)

// A Pattern is a compiled formula. It is safe for concurrent use.
type Pattern struct {
	// Params are the parameters, sorted by name. One that is called stands for a function, and its
	// value is that function's name as a string.
	Params []*expr.Expr

	root *node
}

// Roles says what the names in a formula stand for.
type Roles struct {
	Params   []*expr.Expr // if not nil, all the parameters; any other symbol matches only itself
	Parts    []string     // may hold the variable or, if they are called, be any function
	Optional []string     // may be absent: 0 in a sum, and 1 in a product or an exponent
}

type shape uint8

const (
	literal shape = iota
	variable
	parameter
	sum
	product
	power
	call
)

type node struct {
	shape  shape
	source *expr.Expr
	varies bool // it holds the variable or a part
	fixed  bool // it holds the variable

	param    int  // of a parameter, or of a call of one; else -1
	optional bool // of a parameter

	args []*node // of a sum or a product: those that take exactly one operand each
	// The bare parameters and the number of a sum or a product, which share the other operands.
	constants, parts []*node
	number           *expr.Expr
}

type compiler struct {
	Roles
	x      *expr.Expr
	params []*expr.Expr
}

// Compile makes the pattern of the formula e in the variable x.
func Compile(e, x *expr.Expr, roles Roles) *Pattern {
	params := roles.Params
	if params == nil {
		params = slices.DeleteFunc(expr.Variables(e), x.Equal)
	}
	e.Walk(func(part *expr.Expr) bool {
		if f := part.Func(); f != nil && slices.Contains(roles.Parts, f.Name) {
			params = append(params, expr.Sym(f.Name))
		}
		return true
	})
	params = expr.Variables(params...)
	return &Pattern{params, compiler{roles, x, params}.node(e)}
}

// IsSum reports whether the formula is a sum.
func (p *Pattern) IsSum() bool { return p.root.shape == sum }

// Functions returns the names of the functions of the variable that every match must have.
func (p *Pattern) Functions() (names []string) {
	var visit func(n *node)
	visit = func(n *node) {
		if f := n.source.Func(); n.shape == call && n.varies && n.param < 0 && f != nil && !slices.Contains(names, f.Name) {
			names = append(names, f.Name)
		}
		for _, arg := range n.args {
			visit(arg)
		}
	}
	visit(p.root)
	return names
}

func (c compiler) index(name string) int {
	return slices.IndexFunc(c.params, func(param *expr.Expr) bool { return param.Name() == name })
}

func (c compiler) node(e *expr.Expr) *node {
	n := &node{source: e, param: -1}
	switch {
	case e.Equal(c.x):
		n.shape, n.varies, n.fixed = variable, true, true
	case e.IsVariable() && c.index(e.Name()) >= 0:
		n.shape, n.param = parameter, c.index(e.Name())
		n.varies, n.optional = slices.Contains(c.Parts, e.Name()), slices.Contains(c.Optional, e.Name())
	case e.IsVariable(), e.IsConstant() && e.Kind() != expr.Product:
	default:
		c.compound(n, e)
	}
	return n
}

func (c compiler) compound(n *node, e *expr.Expr) {
	for _, arg := range e.Args() {
		child := c.node(arg)
		n.args, n.varies, n.fixed = append(n.args, child), n.varies || child.varies, n.fixed || child.fixed
	}
	switch e.Kind() {
	case expr.Sum:
		n.shape = sum
		n.sortOperands()
	case expr.Product:
		n.shape = product
		n.sortOperands()
	case expr.Power:
		n.shape = power
	default:
		n.shape = call
		if f := e.Func(); f != nil && slices.Contains(c.Parts, f.Name) {
			n.param = c.index(f.Name)
		}
	}
}

// sortOperands sets the bare parameters aside. Of the others, the most particular go first, and
// like ones go by their parameters' names, so that in (a+b*x)^m*(c+d*x)^n the first factor is
// offered to a+b*x first.
func (n *node) sortOperands() {
	all := slices.Clone(n.args)
	slices.SortStableFunc(all, func(a, b *node) int {
		return cmp.Or(a.generality()-b.generality(), cmp.Compare(a.firstName(), b.firstName()))
	})
	n.args = nil
	for _, operand := range all {
		switch {
		case operand.source.IsNumeric() && !n.varies:
			n.number = operand.source
		case operand.shape != parameter:
			n.args = append(n.args, operand)
		case operand.varies:
			n.parts = append(n.parts, operand)
		default:
			n.constants = append(n.constants, operand)
		}
	}
}

func (n *node) generality() int {
	switch {
	case n.fixed:
		return 0
	case n.varies:
		return 1
	}
	return 2
}

func (n *node) firstName() string {
	if names := expr.Variables(n.source); len(names) > 0 {
		return names[0].Name()
	}
	return ""
}

// join returns the sum or the product of the operands, as n is one.
func (n *node) join(operands []*expr.Expr) *expr.Expr {
	switch {
	case len(operands) == 1:
		return operands[0]
	case n.shape == sum:
		return simplify.Add(operands...)
	}
	return simplify.Mul(operands...)
}
