package commands

import (
	"slices"

	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/render"
	"toi/internal/simplify"
)

func init() {
	register([]command{{
		name: "lhs", usage: "lhs(e)",
		about:   "Gives the left side of an equation or a comparison, or else e.",
		example: "lhs(x^2 = 2)", result: "x^2",
		min: 1, max: 1,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr { return side(args[0], 0, args[0]) },
	}, {
		name: "rhs", usage: "rhs(e)",
		about:   "Gives the right side of an equation or a comparison, or else 0.",
		example: "rhs(x^2 = 2)", result: "2",
		min: 1, max: 1,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr { return side(args[0], 1, expr.Zero) },
	}, {
		name: "num", usage: "num(e)",
		about:   "Gives what stands above the fraction bar.",
		example: "num(2*x/(3*y))", result: "2*x",
		min: 1, max: 1,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr {
			above, _ := simplify.Fraction(args[0])
			return above
		},
	}, {
		name: "denom", usage: "denom(e)",
		about:   "Gives what stands below the fraction bar.",
		example: "denom(2*x/(3*y))", result: "3*y",
		min: 1, max: 1,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr {
			_, below := simplify.Fraction(args[0])
			return below
		},
	}, {
		name: "first", usage: "first(e)",
		about:   "Gives the first item of a list, or the first operand of e as it is displayed.",
		example: "first(1 + x + x^2)", result: "x^2",
		min: 1, max: 1,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr { return item(args[0], expr.One) },
	}, {
		name: "second", usage: "second(e)",
		about:   "Gives the second item of a list, or the second operand of e.",
		example: "second([a, b, c])", result: "b",
		min: 1, max: 1,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr { return item(args[0], expr.Two) },
	}, {
		name: "last", usage: "last(e)",
		about:   "Gives the last item of a list, or the last operand of e.",
		example: "last([a, b, c])", result: "c",
		min: 1, max: 1,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr {
			return item(args[0], expr.Int(max(1, len(operands("last", args[0])))))
		},
	}, {
		name: "part", usage: "part(e, n, ...)",
		about:   "Gives the n-th operand of e as it is displayed; further numbers go deeper.",
		example: "part(a + sin(x)/y, 1, 2)", result: "y",
		min: 2, max: many,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr {
			e := args[0]
			for _, n := range args[1:] {
				e = item(e, n)
			}
			return e
		},
	}, {
		name: "args", usage: "args(e)",
		about:   "Lists the operands of e as it is displayed.",
		example: "args(1 + x + x^2)", result: "[x^2,x,1]",
		min: 1, max: 1,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr { return expr.ListOf(operands("args", args[0])...) },
	}, {
		name: "length", usage: "length(e)",
		about:   "Counts the items of a list, or the operands of e.",
		example: "length(expand((x+y)^4))", result: "5",
		min: 1, max: 1,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr { return expr.Int(len(operands("length", args[0]))) },
	}, {
		name: "freeof", usage: "freeof(x, ..., e)",
		about:   "Tells whether none of the first arguments occurs in e, other than as a bound variable. A name also counts as a function's.",
		example: "freeof(x, a*y + 1)", result: "true",
		min: 2, max: many, run: freeof,
	}, {
		name: "listofvars", usage: "listofvars(e)",
		about:   "Lists the variables in e, by name.",
		example: "listofvars(a*sin(%pi*x))", result: "[a,x]",
		min: 1, max: 1,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr { return expr.ListOf(expr.Variables(args[0])...) },
	}})
}

func side(e *expr.Expr, i int, otherwise *expr.Expr) *expr.Expr {
	if f := e.Func(); f != nil && f.Notation == expr.Relation {
		return e.Arg(i)
	}
	return otherwise
}

// operands returns the parts of e as it is displayed.
func operands(name string, e *expr.Expr) []*expr.Expr {
	parts, _ := displayed(name, e)
	return parts
}

// displayed returns the parts of e as it is displayed, and the function that joins such parts. A negative
// term has one, as a square root has, and a quotient two. Subscripts belong to the function.
func displayed(name string, e *expr.Expr) (parts []*expr.Expr, join func([]*expr.Expr) *expr.Expr) {
	parts, join = slices.Clone(e.Ordered()), func(parts []*expr.Expr) *expr.Expr { return simplify.Rebuild(e, parts) }
	switch above, below := render.Fraction(e); {
	case function.IsLambda(e) || e.Func() != nil && e.Func().Notation == expr.Template:
		refuse("%s: the program %s cannot be taken apart", name, brief(e))
	case e.Coefficient().Is(expr.Negative):
		return []*expr.Expr{simplify.Neg(e)}, func(parts []*expr.Expr) *expr.Expr { return simplify.Neg(parts[0]) }
	case !below.IsOne():
		return []*expr.Expr{above, below}, func(parts []*expr.Expr) *expr.Expr { return simplify.Div(parts[0], parts[1]) }
	case e.Kind() == expr.Sum:
		return render.Terms(e), join
	case e.Exponent().IsRat(1, 2):
		return parts[:1], func(parts []*expr.Expr) *expr.Expr { return simplify.Sqrt(parts[0]) }
	case e.Kind() == expr.Call && e.Func().Notation == expr.Plain:
		subscripts := e.Args()[:e.Func().Subscripts]
		return parts[len(subscripts):], func(parts []*expr.Expr) *expr.Expr { return e.Func().Of(slices.Concat(subscripts, parts)...) }
	case len(parts) == 0 && !eval.IsList(e):
		refuse("%s: %s has no parts", name, brief(e))
	}
	return parts, join
}

// item returns an operand of e by its position, which counts from 1.
func item(e, position *expr.Expr) *expr.Expr {
	if eval.IsCollection(e) {
		return eval.Item(e, e.Args(), position)
	}
	return eval.Item(e, operands("part", e), position)
}

func freeof(s *Session, args []*expr.Expr) *expr.Expr {
	e, sought := args[len(args)-1], args[:len(args)-1]
	return expr.Bool(!slices.ContainsFunc(sought, func(x *expr.Expr) bool {
		s.Budget.Spend(e.Size())
		return e.Has(x) || x.Kind() == expr.Symbol && e.Find(func(part *expr.Expr) bool { return part.Func() != nil && part.Func().Name == x.Name() }) != nil
	}))
}
