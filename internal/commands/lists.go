package commands

import (
	"slices"

	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/number"
	"toi/internal/parser"
	"toi/internal/simplify"
)

func init() {
	register([]command{{
		name: "makelist", usage: "makelist(e, i, from, to)\nmakelist(e, i, from, to, step)\nmakelist(e, i, to)\nmakelist(e, i, list)\nmakelist(e, n)",
		about:   "Lists the values of e as i runs through a range or a list; or evaluates e n times.",
		example: "makelist(integrate(x^n, x), n, 0, 2)", result: "[x,x^2/2,x^3/3]",
		min: 2, max: 5,
		quoted: func(s *Session, args []*parser.Node) *expr.Expr {
			if len(args) == 2 {
				args = []*parser.Node{args[0], {Kind: parser.Name, Name: "no index"}, args[1]}
			}
			return expr.ListOf(s.tabulate("makelist", args)...)
		},
	}, {
		name: "create_list", usage: "create_list(e, i, from, to, j, list, ...)",
		about:   "Lists the values of e for all values of several indices, each with a range or a list.",
		example: "create_list(x^i*y^j, i, 0, 1, j, [0, 2])", result: "[1,y^2,x,x*y^2]",
		yields: true, min: 3, max: many,
		quoted: func(s *Session, args []*parser.Node) *expr.Expr {
			return expr.ListOf(s.combinations(args[0], args[1:])...)
		},
	}, {
		name: "product", usage: "product(e, i, from, to)",
		about:   "Multiplies the values of e as i runs through a finite range.",
		example: "product(x+k, k, 0, 2)", result: "x*(x+1)*(x+2)",
		min: 4, max: 4,
		quoted: func(s *Session, args []*parser.Node) *expr.Expr {
			return s.total(s.tabulate("product", args), simplify.Mul)
		},
	}, {
		name: "double_factorial", usage: "double_factorial(n)\nn!!",
		about:   "Gives n*(n-2)*(n-4)*..., down to 1 or 2, for an integer n that is at least -1.",
		example: "double_factorial(7)", result: "105",
		min: 1, max: 1,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr {
			return doubleFactorial(integerArg("double_factorial", args[0]))
		},
	}, {
		name: "append", usage: "append(list, ...)",
		about:   "Joins lists.",
		example: "append([1, 2], [x])", result: "[1,2,x]",
		max: many,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			var items []*expr.Expr
			for _, list := range args {
				items = append(items, eval.ListArg("append", list)...)
				s.checkItems("append", len(items))
			}
			return expr.ListOf(items...)
		},
	}, {
		name: "reverse", usage: "reverse(list)",
		about:   "Gives the items of a list in the opposite order.",
		example: "reverse([1, 2, x])", result: "[x,2,1]",
		min: 1, max: 1,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr {
			items := slices.Clone(eval.ListArg("reverse", args[0]))
			slices.Reverse(items)
			return expr.ListOf(items...)
		},
	}})
}

// doubleFactorial uses (2*k)!! = 2^k*k! and (2*k-1)!! = (2*k)!/(2*k)!!.
func doubleFactorial(n int) *expr.Expr {
	if n < -1 {
		refuse("double_factorial: the argument must be at least -1, not %d", n)
	}
	k := int64(n+1) / 2
	even := number.Int(2).Pow(k).Mul(number.Factorial(k))
	if n%2 == 0 {
		return expr.Rat(even)
	}
	return expr.Rat(number.Factorial(2 * k).Div(even))
}

func (s *Session) checkItems(name string, n int) {
	if n > s.Config.Limits.Items {
		fail.With(fail.Limit, "%s: %d items are past the limit of %d", name, n, s.Config.Limits.Items)
	}
}

// total combines many items by halves. That keeps big numbers of like size, and can be interrupted.
func (s *Session) total(items []*expr.Expr, combine func(...*expr.Expr) *expr.Expr) *expr.Expr {
	const atOnce = 256
	if half := len(items) / 2; len(items) > atOnce {
		items = []*expr.Expr{s.total(items[:half], combine), s.total(items[half:], combine)}
	}
	return s.Elementwise(items, func(args []*expr.Expr) *expr.Expr { return combine(args...) })
}

// tabulate evaluates args[0] for each value that the other arguments give the index args[1].
func (s *Session) tabulate(name string, args []*parser.Node) []*expr.Expr {
	index, size := []string{indexName(name, args[1])}, 0
	count, at := s.indexValues(name, s.EvalAll(args[2:]))
	symbol, given := expr.Sym(index[0]), s.Resting(nil)
	items := make([]*expr.Expr, count)
	for i := range items {
		given.Expr = at(i)
		var item eval.Value
		s.With(index, []eval.Value{given}, func() *expr.Expr {
			item = s.Take(args[0])
			return item.Expr
		})
		// As in Maxima, the index in a variable's value is that of a sum or a product, but not that of a list.
		if name != "makelist" && given.FreeOf(symbol) && slices.ContainsFunc(append(slices.Clip(item.Provided), item.Expr), func(e *expr.Expr) bool { return e.Has(symbol) }) {
			item = s.Put(item, eval.Substitution{Olds: []*expr.Expr{symbol}, Values: []*expr.Expr{given.Expr}, Captures: true})
		}
		items[i] = s.Give(item)
		if size += items[i].Size(); size > expr.MaxSize/2 {
			fail.With(fail.Limit, "%s: the items are past the limit of %d parts in all", name, expr.MaxSize/2)
		}
	}
	return items
}

// indexValues reads a range: a list; an end; a start and an end; or these two and a step.
func (s *Session) indexValues(name string, args []*expr.Expr) (count int, value func(int) *expr.Expr) {
	if len(args) == 1 && eval.IsList(args[0]) {
		return len(args[0].Args()), args[0].Arg
	}
	if len(args) == 1 {
		args = []*expr.Expr{expr.One, args[0]}
	}
	from, to, step := args[0], args[1], expr.One
	if len(args) == 3 {
		step = args[2]
	}
	steps, ok := simplify.Div(simplify.Sub(to, from), step).Float64()
	if !ok {
		refuse("%s: the range from %s to %s must have a known, finite length", name, brief(from), brief(to))
	}
	if steps >= float64(s.Config.Limits.Items) {
		fail.With(fail.Limit, "%s: the range is past the limit of %d items", name, s.Config.Limits.Items)
	}
	return int(max(steps+1, 0)), func(i int) *expr.Expr { return simplify.Add(from, simplify.Mul(expr.Int(i), step)) }
}

// combinations evaluates e for each value of the first index in ranges, and within that of the others.
func (s *Session) combinations(e *parser.Node, ranges []*parser.Node) (items []*expr.Expr) {
	const name = "create_list"
	if len(ranges) == 0 {
		return []*expr.Expr{s.Eval(e)}
	}
	index, bounds := eval.NameArg(name, ranges[0]), s.EvalAll(ranges[1:min(2, len(ranges))])
	if len(bounds) == 0 || !eval.IsList(bounds[0]) {
		if len(ranges) < 3 {
			commands[name].misused("the index %s needs a list, or two ends", index)
		}
		bounds = append(bounds, s.Eval(ranges[2]))
	}
	count, at := s.indexValues(name, bounds)
	for i := range count {
		s.With([]string{index}, []eval.Value{s.Resting(at(i))}, func() *expr.Expr {
			items = append(items, s.combinations(e, ranges[1+len(bounds):])...)
			return nil
		})
		s.checkItems(name, len(items))
	}
	return items
}
