package commands

import (
	"cmp"
	"slices"

	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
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
			s.Out.Print(s.joinedAsShown(args, " "))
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
			text := "$$" + s.Style().Write(s.Facts.Refine(args[0]), render.TeX) + "$$"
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
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			return boundedText(s.Style().Write(args[0], render.Text))
		},
	}, {
		name: "sconcat", usage: "sconcat(e, ...)",
		about:   "Joins its arguments into a string.",
		example: `sconcat("n = ", 1+2)`, result: `"n = 3"`,
		max: many,
		run: func(s *Session, args []*expr.Expr) *expr.Expr { return boundedText(s.joinedAsShown(args, "")) },
	}, {
		name: "concat", usage: "concat(e, ...)",
		about:   "Joins its arguments into a name if the first is one, and else into a string.",
		example: "makelist(concat(c, i), i, 1, 2)", result: "[c1,c2]",
		yields: true, min: 1, max: many, run: (*Session).concat,
	}, {
		name: "display", usage: "display(e, ...)",
		about:   "Shows each argument as an equation between what was written and its value.",
		example: "a[1]: 1/2$ display(a[1], integrate(x, x))", result: "done",
		yields: true, min: 1, max: many, quoted: (*Session).display,
	}, {
		name: "ldisplay", usage: "ldisplay(e, ...)",
		about:   "Is display: toi gives no labels to what is shown on the way.",
		example: "a: 2$ ldisplay(a)", result: "done",
		yields: true, min: 1, max: many, quoted: (*Session).display,
	}, {
		name: "ldisp", usage: "ldisp(e, ...)",
		about:   "Is disp: toi gives no labels to what is shown on the way.",
		example: "ldisp(x^2)", result: "done",
		yields: true, min: 1, max: many,
		run: func(s *Session, args []*expr.Expr) *expr.Expr { return s.Apply("disp", args) },
	}, {
		name: "grind", usage: "grind(e, ...)",
		about:   "Writes each argument on one line that toi reads back. For the name of a function, that is its definition.",
		example: "f(x) := x^2/2$ grind(f, f(3*y))", result: "done",
		yields: true, min: 1, max: many,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			s.Show()
			for _, arg := range args {
				s.Out.Print(s.Style().Write(cmp.Or(s.definitionOf(arg), s.Facts.Refine(arg)), render.Text) + "$")
			}
			return done
		},
	}, {
		name: "fundef", usage: "fundef(f)",
		about:   "Gives the definition of a function or an array.",
		example: "f(x) := x + x$ fundef(f)", result: "f(x) := x+x",
		yields: true, min: 1, max: 1,
		quoted: func(s *Session, args []*parser.Node) *expr.Expr {
			definition := s.definitionOf(s.Quote(args[0]))
			if definition == nil {
				refuse("fundef: %s has no definition", parser.Excerpt(args[0].Source))
			}
			return definition
		},
	}})
}

func (s *Session) joinedAsShown(items []*expr.Expr, separator string) string {
	return s.Style().Write(expr.ListOf(items...), func(shown *expr.Expr) string { return eval.Joined(shown.Args(), separator) })
}

func (s *Session) concat(args []*expr.Expr) *expr.Expr {
	text := boundedText(s.joinedAsShown(args, ""))
	if args[0].Kind() != expr.Symbol {
		return text
	}
	if n, err := parser.Parse(text.Name()); err != nil || !n.IsName(text.Name()) {
		refuse("concat: %s is not a name; sconcat makes a string", brief(text))
	}
	return expr.Sym(text.Name())
}

func (s *Session) display(args []*parser.Node) *expr.Expr {
	for _, n := range args {
		written, value := *n, n
		if n.Kind == parser.Call && !s.IsCommand(n.Name) || n.Kind == parser.Index { // f(i) is shown as f(1)
			first := map[parser.Kind]int{parser.Index: 1}[n.Kind]
			written.Args = slices.Concat(n.Args[:first], eval.Literals(s.EvalAll(n.Args[first:])))
			value = &written
		}
		equation := function.Equals.Of(parser.Written(&written), s.Facts.Refine(s.Eval(value)))
		s.Show()
		s.Out.Print(s.Style().Render(equation, ""))
	}
	return done
}

// definitionOf returns that of the function that e names, or nil.
func (s *Session) definitionOf(e *expr.Expr) *expr.Expr {
	if !e.IsVariable() {
		return nil
	}
	return s.Definition(e.Name())
}

func boundedText(text string) *expr.Expr {
	if len(text) > parser.MaxLength {
		fail.With(fail.Limit, "the string is past the limit of %d MB", parser.MaxLength>>20)
	}
	return expr.Text(text)
}
