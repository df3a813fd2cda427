package commands

import (
	"toi/internal/eval"
	"toi/internal/expr"
)

func init() {
	register([]command{{
		name: "block", usage: "block([name, name: value, ...], e1, ..., en)",
		about:   "Evaluates the expressions in turn, with local variables, and gives the last value.",
		example: "block([a: 2], a: a+1, a^2)", result: "9",
		max: many, quoted: (*Session).Block,
	}, {
		name: "return", usage: "return(value)",
		about:   "Leaves the innermost block or loop with this value.",
		example: "for n: 1 thru 99 do if n^2 > 50 then return(n)", result: "8",
		min: 1, max: 1, run: (*Session).Return,
	}, {
		name: "error", usage: "error(e, ...)",
		about:   "Fails, with its arguments as the message.",
		example: `errcatch(error("too small:", 1/2))`, result: "[]",
		min: 1, max: many,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			refuse("%s", s.Style().InTime(expr.ListOf(args...), func() string { return eval.Joined(args, " ") }))
			return nil
		},
	}, {
		name: "errcatch", usage: "errcatch(e1, ..., en)",
		about:   "Gives a list of the last value, or an empty list if there was an error.",
		example: "[errcatch(1/2), errcatch(1/0)]", result: "[[1/2],[]]",
		min: 1, max: many, quoted: (*Session).Errcatch,
	}, {
		name: "quit", usage: "quit()",
		about:   "Leaves toi. At the prompt, so does Ctrl-D.",
		example: "quit()",
		run: func(s *Session, _ []*expr.Expr) *expr.Expr {
			s.Leave()
			return nil
		},
	}})
}
