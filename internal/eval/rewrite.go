package eval

import (
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/simplify"
)

func init() {
	register([]command{{
		name: "expand", usage: "expand(e)",
		about:   "Multiplies out products and powers of sums.",
		example: "expand((x+1)^3)", result: "x^3+3*x^2+3*x+1",
		min: 1, max: 1, run: rewriting(simplify.Expand),
	}})
}

// rewriting makes a command of a function that gives another form of an expression.
func rewriting(rewrite func(*budget.Budget, *expr.Expr) *expr.Expr) func(*Session, []*expr.Expr) *expr.Expr {
	return func(s *Session, args []*expr.Expr) *expr.Expr {
		return s.each(args[0], func(e *expr.Expr) *expr.Expr { return rewrite(s.budget, s.facts.Refine(e)) })
	}
}
