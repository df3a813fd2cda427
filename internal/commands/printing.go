package commands

import (
	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/parser"
	"toi/internal/render"
)

func init() {
	register([]command{{
		name: "print", usage: "print(e, ...)",
		about:   "Writes its arguments on one line, and gives the last.",
		example: `print("half of", x, "is", x/2)`, result: "x/2",
		min: 1, max: many,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			s.Show()
			s.Out.Print(eval.Joined(args, " "))
			return args[len(args)-1]
		},
	}, {
		name: "disp", usage: "disp(e, ...)",
		about:   "Shows each argument as a result is shown.",
		example: "disp(x^2, 1/x)", result: "done",
		min: 1, max: many,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			s.Show()
			for _, arg := range args {
				s.Out.Print(s.Style().Render(s.Facts.Refine(arg), ""))
			}
			return done
		},
	}, {
		name: "tex", usage: "tex(e)\ntex(e, false)",
		about:   "Writes e as LaTeX between $$ and $$, and gives false. With false, it gives that text as a string.",
		example: "tex(x^2/2)", result: "false",
		min: 1, max: 2,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			text := "$$" + render.TeX(s.Facts.Refine(args[0])) + "$$"
			if len(args) == 1 {
				s.Show()
				s.Out.Print(text)
				return expr.False
			}
			if args[1] != expr.False {
				commands["tex"].misused("the second argument can only be false")
			}
			return expr.Text(text)
		},
	}, {
		name: "string", usage: "string(e)",
		about:   "Gives e on one line, as a string.",
		example: "string(x^2/2)", result: `"x^2/2"`,
		min: 1, max: 1,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr { return boundedText(render.Text(args[0])) },
	}, {
		name: "sconcat", usage: "sconcat(e, ...)",
		about:   "Joins its arguments into a string.",
		example: `sconcat("n = ", 1+2)`, result: `"n = 3"`,
		max: many,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr { return boundedText(eval.Joined(args, "")) },
	}})
}

func boundedText(text string) *expr.Expr {
	if len(text) > parser.MaxLength {
		fail.With(fail.Limit, "the string is past the limit of %d MB", parser.MaxLength>>20)
	}
	return expr.Text(text)
}
