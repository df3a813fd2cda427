package mathematica

import (
	"slices"
	"strconv"

	"toi/internal/translate/draft"
)

// calculus translates derivatives and integrals. Their further arguments are further variables, where
// Maxima's are an order or limits.
func (t *translator) calculus(n *node) (c draft.Code, ok bool) {
	switch name := n.name(); {
	case slices.Contains(t.functions, name): // a pattern of that name
		return c, false
	case name == "D" && len(n.args) > 1:
		c = t.code(n.args[0])
		for _, by := range n.args[1:] {
			c = t.derivative(c, by)
		}
	case (name == "Integrate" || name == "Int") && len(n.args) > 1:
		c = t.code(n.args[0])
		for _, by := range slices.Backward(n.args[1:]) {
			c = t.integral(c, by)
		}
	case t.notes == nil && len(n.args) == 1 && len(n.head.args) == 1 && n.head.head.is("Derivative", 1):
		call := &node{kind: call, head: n.head.args[0], args: n.args}
		c = t.derivative(t.code(call), apply("List", n.args[0], n.head.head.args[0]))
	default:
		return c, false
	}
	return c, true
}

// maxOrder limits the order of a derivative in a rule, where each is a call of its own.
const maxOrder = 20

// derivative differentiates f by x or {x, order}.
func (t *translator) derivative(f draft.Code, by *node) draft.Code {
	if !by.is("List", 2) {
		return draft.Call("diff", f, t.variable(by))
	}
	x := t.variable(by.args[0])
	if t.notes == nil {
		return draft.Call("diff", f, x, t.code(by.args[1]))
	}
	order, err := strconv.Atoi(by.args[1].text)
	if err != nil || by.args[1].kind != numeral || order > maxOrder {
		draft.Refuse("the order of a derivative must be a whole number up to %d", maxOrder)
	}
	for range order {
		f = draft.Call("diff", f, x)
	}
	return f
}

// integral integrates f by x or {x, from, to}.
func (t *translator) integral(f draft.Code, by *node) draft.Code {
	if by.is("List", 3) {
		return draft.Call("integrate", f, t.variable(by.args[0]), t.code(by.args[1]), t.code(by.args[2]))
	}
	return draft.Call("integrate", f, t.variable(by))
}

func (t *translator) variable(n *node) draft.Code {
	if n.kind != symbol {
		t.code(n) // for its unknown functions
		draft.Refuse("the variable of a derivative or an integral must be a symbol")
	}
	return t.code(n)
}
