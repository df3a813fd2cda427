package expr

// A binder, such as a definite integral, a limit or a sum, has its body as argument 0 and its
// variable as argument 1. The variable is bound in the body, and free in the other arguments.
// [Expr.Has], [Expr.IsConstant] and [Variables] see only free variables. [Expr.Walk] and [Expr.Find] see every node.

// Bound returns the variable that e binds, or nil if e is no binder.
func (e *Expr) Bound() *Expr {
	if e.fn == nil || e.fn.Binding == 0 || len(e.args) < e.fn.Binding || !e.args[1].IsVariable() {
		return nil
	}
	return e.args[1]
}

// freeSymbols returns the bits of the free variables of a binder.
func (e *Expr) freeSymbols() (symbols uint64) {
	for _, v := range Variables(e.args[0]) {
		if v.name != e.args[1].name {
			symbols |= v.symbols
		}
	}
	for _, arg := range e.args[2:] {
		symbols |= arg.symbols
	}
	return symbols
}

// scopeOf returns the operands of e in which the variables of part mean what they do outside.
func (e *Expr) scopeOf(part *Expr) []*Expr {
	if v := e.Bound(); v != nil && part.hasVariable(v) {
		return e.args[2:]
	}
	return e.args
}
