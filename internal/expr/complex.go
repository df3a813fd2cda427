package expr

// ComplexSym is [Sym] for a variable that may take any complex value, so that the simplifier leaves
// (c*x^2)^p as it is. It must not meet the real variable of that name in one tree.
func ComplexSym(name string) *Expr {
	if e := Sym(name); !e.IsVariable() {
		return e
	}
	return variable(name, 0)
}
