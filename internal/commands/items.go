package commands

import (
	"slices"

	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
)

func init() {
	register([]command{{
		name: "cons", usage: "cons(e, list)",
		about:   "Gives the list with e in front.",
		example: "cons(0, [1, 2])", result: "[0,1,2]",
		yields: true, min: 2, max: 2,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			return s.joined("cons", args[:1], eval.ListArg("cons", args[1]))
		},
	}, {
		name: "endcons", usage: "endcons(e, list)",
		about:   "Gives the list with e at its end.",
		example: "endcons(3, [1, 2])", result: "[1,2,3]",
		yields: true, min: 2, max: 2,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			return s.joined("endcons", eval.ListArg("endcons", args[1]), args[:1])
		},
	}, {
		name: "push", usage: "push(e, name)",
		about:   "Puts e in front of the list that is the value of name.",
		example: "L: [1]$ push(0, L)$ L", result: "[0,1]",
		yields: true, min: 2, max: 2,
		quoted: func(s *Session, args []*parser.Node) *expr.Expr {
			return s.Assign(args[1], s.Taking(nil, func() *expr.Expr {
				return s.joined("push", s.EvalAll(args[:1]), eval.ListArg("push", s.Eval(args[1])))
			}))
		},
	}, {
		name: "rest", usage: "rest(list)\nrest(list, n)",
		about:   "Gives a list without its first item, its first n, or its last -n.",
		example: "rest([1, 2, x])", result: "[2,x]",
		min: 1, max: 2, run: rest,
	}, {
		name: "third", usage: "third(e)",
		about:   "Gives the third item of a list, or the third operand of e.",
		example: "third([a, b, c])", result: "c",
		yields: true, min: 1, max: 1,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr { return item(args[0], expr.Int(3)) },
	}, {
		name: "fourth", usage: "fourth(e)",
		about:   "Gives the fourth item of a list, or the fourth operand of e.",
		example: "fourth([a, b, c, d])", result: "d",
		yields: true, min: 1, max: 1,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr { return item(args[0], expr.Int(4)) },
	}, {
		name: "pop", usage: "pop(name)",
		about:   "Takes the first item off the list that is the value of name, and gives it.",
		example: "L: [a, b]$ [pop(L), L]", result: "[a,[b]]",
		yields: true, min: 1, max: 1,
		quoted: func(s *Session, args []*parser.Node) *expr.Expr {
			list := s.Take(args[0])
			items := eval.ListArg("pop", list.Expr)
			first := item(s.Give(list), expr.One)
			s.Assign(args[0], eval.Value{Expr: expr.ListOf(items[1:]...), Provided: list.Provided, Derived: list.Derived})
			return first
		},
	}, {
		name: "copylist", usage: "copylist(list)",
		about:   "Gives the list. Unlike in Maxima, b: a makes a copy too.",
		example: "a: [1, 2]$ b: copylist(a)$ b[1]: 0$ a", result: "[1,2]",
		yields: true, min: 1, max: 1,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr {
			return expr.ListOf(eval.ListArg("copylist", args[0])...)
		},
	}, {
		name: "member", usage: "member(e, list)",
		about:   "Tells whether e is one of the items, just as it is written.",
		example: "member(x, [1, x])", result: "true",
		yields: true, min: 2, max: 2,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr {
			return expr.Bool(slices.ContainsFunc(operands("member", args[1]), args[0].Equal))
		},
	}, {
		name: "delete", usage: "delete(e, list)",
		about:   "Gives a list, a sum or a product without the items that are e.",
		example: "delete(0, [1, 0, x, 0])", result: "[1,x]",
		yields: true, min: 2, max: 2,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr {
			whole := args[1]
			if whole.Kind() != expr.Sum && whole.Kind() != expr.Product {
				eval.ListArg("delete", whole)
			}
			return simplify.Rebuild(whole, slices.DeleteFunc(slices.Clone(whole.Args()), args[0].Equal))
		},
	}, {
		name: "flatten", usage: "flatten(list)",
		about:   "Replaces the lists inside a list by their items.",
		example: "flatten([[1, 2], [[x]]])", result: "[1,2,x]",
		yields: true, min: 1, max: 1,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr {
			if !eval.IsList(args[0]) {
				return args[0]
			}
			return expr.ListOf(flatten(args)...)
		},
	}, {
		name: "assoc", usage: "assoc(key, list)\nassoc(key, list, otherwise)",
		about:   "Gives the value of the first item that is key = value or [key, value], or else false.",
		example: "assoc(b, [a = 1, b = 2])", result: "2",
		yields: true, min: 2, max: 3, run: assoc,
	}, {
		name: "lmax", usage: "lmax(list)",
		about:   "Gives the greatest item.",
		example: "lmax([1, 7/2, 3])", result: "7/2",
		yields: true, min: 1, max: 1,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			return s.Apply("max", append(slices.Clone(eval.ListArg("lmax", args[0])), expr.Minf))
		},
	}, {
		name: "lmin", usage: "lmin(list)",
		about:   "Gives the least item.",
		example: "lmin([1, 7/2, 3])", result: "1",
		yields: true, min: 1, max: 1,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			return s.Apply("min", append(slices.Clone(eval.ListArg("lmin", args[0])), expr.Inf))
		},
	}, {
		name: "emptyp", usage: "emptyp(e)",
		about:   "Tells whether e is the empty list.",
		example: "emptyp([])", result: "true",
		yields: true, min: 1, max: 1, run: predicate(func(e *expr.Expr) bool { return eval.IsCollection(e) && len(e.Args()) == 0 }),
	}, {
		name: "listp", usage: "listp(e)",
		about:   "Tells whether e is a list.",
		example: "listp([x])", result: "true",
		yields: true, min: 1, max: 1, run: predicate(eval.IsList),
	}, {
		name: "matrixp", usage: "matrixp(e)",
		about:   "Tells whether e is a matrix.",
		example: "matrixp(ident(2))", result: "true",
		yields: true, min: 1, max: 1, run: predicate(eval.IsMatrix),
	}, {
		name: "atom", usage: "atom(e)",
		about:   "Tells whether e is a name, a string, an integer or a decimal.",
		example: "map(atom, [x, -1, 1/2, -x])", result: "[true,true,false,false]",
		yields: true, min: 1, max: 1, run: predicate(isAtom),
	}, {
		name: "symbolp", usage: "symbolp(e)",
		about:   "Tells whether e is a name.",
		example: "symbolp(%pi)", result: "true",
		yields: true, min: 1, max: 1, run: predicate(func(e *expr.Expr) bool { return e.Kind() == expr.Symbol }),
	}, {
		name: "constantp", usage: "constantp(e)",
		about:   "Tells whether e holds no variable.",
		example: "constantp(sqrt(%pi))", result: "true",
		yields: true, min: 1, max: 1, run: predicate(function.IsKnownConstant),
	}, {
		name: "op", usage: "op(e)",
		about:   "Gives the main operator or function of e as it is displayed, so that apply(op(e), args(e)) is e.",
		example: "map(op, [a + b, a/b, -a, sin(x)])", result: `["+","/","-",sin]`,
		yields: true, min: 1, max: 1,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr { return operator(args[0]) },
	}})
}

func predicate(is func(*expr.Expr) bool) func(*Session, []*expr.Expr) *expr.Expr {
	return func(_ *Session, args []*expr.Expr) *expr.Expr { return expr.Bool(is(args[0])) }
}

func (s *Session) joined(name string, front, back []*expr.Expr) *expr.Expr {
	s.checkItems(name, len(front)+len(back))
	s.Budget.Spend((len(front) + len(back)) / 4)
	return expr.ListOf(slices.Concat(front, back)...)
}

func isAtom(e *expr.Expr) bool {
	return e.Kind() <= expr.String && (e.Kind() != expr.Number || e.Is(expr.Integer))
}

func rest(_ *Session, args []*expr.Expr) *expr.Expr {
	items, n := eval.ListArg("rest", args[0]), 1
	if len(args) == 2 {
		n = integerArg("rest", args[1])
	}
	if n != 0 {
		item(args[0], expr.Int(max(n, -n)))
	}
	return expr.ListOf(items[max(n, 0) : len(items)+min(n, 0)]...)
}

func assoc(_ *Session, args []*expr.Expr) *expr.Expr {
	for _, pair := range eval.ListArg("assoc", args[1]) {
		if len(pair.Args()) != 2 || !eval.IsList(pair) && !eval.IsEquation(pair) {
			refuse("assoc: expected key = value or [key, value], not %s", brief(pair))
		}
		if pair.Arg(0).Equal(args[0]) {
			return pair.Arg(1)
		}
	}
	if len(args) == 3 {
		return args[2]
	}
	return expr.False
}

// operator follows the cases of [displayed].
func operator(e *expr.Expr) *expr.Expr {
	switch _, below := render.Fraction(e); {
	case isAtom(e):
		refuse("op: %s has no operator", brief(e))
	case e.Coefficient().Is(expr.Negative):
		return expr.Text("-")
	case !below.IsOne():
		return expr.Text("/")
	case e.Exponent().IsRat(1, 2):
		return expr.Sym("sqrt")
	case e.Kind() != expr.Call:
		return expr.Text(map[expr.Kind]string{expr.Sum: "+", expr.Product: "*", expr.Power: "^", expr.List: "["}[e.Kind()])
	}
	switch f := e.Func(); {
	case parser.IsOperator(f.Name):
		return expr.Text(f.Name)
	case f.Subscripts > 0 && f.Notation != expr.Indexed:
		return function.Indexed(f.Name, e.Args()[:f.Subscripts]...)
	}
	return expr.Sym(e.Func().Name)
}
