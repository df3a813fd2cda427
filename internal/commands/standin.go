package commands

import (
	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
)

// variable evaluates the variable of an operation.
func (s *Session) variable(name string, n *parser.Node) *expr.Expr {
	return s.checkVariable(name, n, s.Eval(n))
}

// checkVariable refuses the value x of n unless it is a variable, and says if n has been given a value.
func (s *Session) checkVariable(name string, n *parser.Node, x *expr.Expr) *expr.Expr {
	if !x.IsVariable() && n.Kind == parser.Name && s.Value(n.Name) != nil {
		refuse("%s: the variable must be a symbol, but %s has the value %s; kill(%[2]s) removes it", name, n.Name, brief(x))
	}
	return eval.VariableArg(name, x)
}

// A standIn is a variable as it was written, which may have subscripts or be an unknown function, and the plain symbol that
// takes its place during an operation.
type standIn struct{ written, symbol *expr.Expr }

func (s *Session) standIn(name string, n *parser.Node) standIn {
	x := s.Eval(n)
	if f := x.Func(); f != nil && (f.Subscripts > 0 && f.Subscripts == len(x.Args()) || name == "diff" && isUnknownFunction(x)) {
		return standIn{x, expr.Sym(render.Text(x))}
	}
	return standIn{x, s.checkVariable(name, n, x)}
}

func (v standIn) put(e *expr.Expr) *expr.Expr     { return replaced(e, v.written, v.symbol) }
func (v standIn) restore(e *expr.Expr) *expr.Expr { return replaced(e, v.symbol, v.written) }

func replaced(e, old, with *expr.Expr) *expr.Expr {
	if old == with {
		return e
	}
	return simplify.Subst(e, old, with)
}

// isUnknownFunction reports whether e is a call of one, or a derivative of that or of a symbol.
func isUnknownFunction(e *expr.Expr) bool {
	_, ok := derivativeOf(e)
	return ok || e.Func() == function.Diff && e.Arg(0).IsVariable()
}
