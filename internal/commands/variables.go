package commands

import (
	"strconv"

	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/parser"
)

func init() {
	register([]command{{
		name: "kill", usage: "kill(name, ...)\nkill(all)",
		about:   "Removes the value, the function, the array, the derivative and the facts of each name, or of all names.",
		example: "a: 2$ kill(a)$ a+1", result: "a+1",
		min: 1, max: many,
		quoted: func(s *Session, args []*parser.Node) *expr.Expr {
			for _, arg := range args {
				s.Kill(eval.NameArg("kill", arg))
			}
			return done
		},
	}, {
		name: "define", usage: "define(f(x, ...), body)",
		about:   "Defines a function, as := does, but evaluates the body first.",
		example: "define(f(x), integrate(2*x, x))$ f(3)", result: "9",
		min: 2, max: 2,
		quoted: func(s *Session, args []*parser.Node) *expr.Expr {
			return s.Define(args[0], s.Held(s.Take(args[1])))
		},
	}, {
		name: "%th", usage: "%th(n)",
		about:   "Gives the result of the n-th statement before this one.",
		example: "a$ b$ %th(2)", result: "a",
		min: 1, max: 1,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			label := s.Label() - 1 - integerArg("%th", args[0])
			if label < 1 {
				refuse("%%th: there are not so many results")
			}
			return s.Lookup("%o" + strconv.Itoa(label))
		},
	}})
}
