package commands

import (
	"slices"

	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

func init() {
	register([]command{{
		name: "lambda", usage: "lambda([x, ...], e, ...)",
		about:   "Makes a function without a name, to be given to map and its kind or kept in a variable.",
		example: "map(lambda([n], integrate(x^n, x, 0, 1)), [1, 2, 3])", result: "[1/2,1/3,1/4]",
		yields: true, min: 2, max: many, quoted: (*Session).Lambda,
	}, {
		name: "map", usage: "map(f, e, ...)",
		about:   "Applies the function f to each item of a list, term of a sum or other operand of e. With several lists, f gets an item of each.",
		example: "map(sqrt, [1, 4, 9])", result: "[1,2,3]",
		min: 2, max: many,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			results, join := s.mapped("map", args[0], args[1:])
			return join(results)
		},
	}, {
		name: "maplist", usage: "maplist(f, e, ...)",
		about:   "Is like map, but always gives a list.",
		example: "maplist(f, a + b)", result: "[f(b),f(a)]",
		yields: true, min: 2, max: many,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			results, _ := s.mapped("maplist", args[0], args[1:])
			return expr.ListOf(results...)
		},
	}, {
		name: "apply", usage: "apply(f, list)",
		about:   "Calls the function f, or an operator in quotes, with the items of the list as its arguments.",
		example: `apply("+", [a, b, a])`, result: "b+2*a",
		min: 2, max: 2, run: (*Session).apply,
	}, {
		name: "sublist", usage: "sublist(list, p)",
		about:   "Lists the items for which the function p gives true.",
		example: "sublist([1, -2, 3], lambda([x], x > 0))", result: "[1,3]",
		yields: true, min: 2, max: 2,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			items := slices.Clone(eval.ListArg("sublist", args[0]))
			return expr.ListOf(slices.DeleteFunc(items, func(item *expr.Expr) bool { return !s.satisfies("sublist", args[1], item) })...)
		},
	}, {
		name: "every", usage: "every(p, list)",
		about:   "Tells whether the function p gives true for each item.",
		example: "every(integerp, [1, 2, 1/2])", result: "false",
		yields: true, min: 2, max: 2,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			fails := func(item *expr.Expr) bool { return !s.satisfies("every", args[0], item) }
			return expr.Bool(!slices.ContainsFunc(eval.ListArg("every", args[1]), fails))
		},
	}, {
		name: "some", usage: "some(p, list)",
		about:   "Tells whether the function p gives true for an item.",
		example: "some(integerp, [1, 2, 1/2])", result: "true",
		yields: true, min: 2, max: 2,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			passes := func(item *expr.Expr) bool { return s.satisfies("some", args[0], item) }
			return expr.Bool(slices.ContainsFunc(eval.ListArg("some", args[1]), passes))
		},
	}, {
		name: "sort", usage: "sort(list)\nsort(list, p)",
		about:   "Sorts a list: real constants by size, and the rest as terms are ordered. With p, a comes before b if p(a, b) is true.",
		example: `[sort([x, %pi, 4, 1/2]), sort([1, 3, 2], ">")]`, result: "[[1/2,%pi,4,x],[3,2,1]]",
		yields: true, min: 1, max: 2, run: (*Session).sort,
	}, {
		name: "unique", usage: "unique(list)",
		about:   "Sorts a list, and leaves out repeated items.",
		example: "unique([b, 1, a, b])", result: "[1,a,b]",
		yields: true, min: 1, max: 1,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			sorted := s.sorted(eval.ListArg("unique", args[0]))
			return expr.ListOf(slices.CompactFunc(sorted, (*expr.Expr).Equal)...)
		},
	}, {
		name: "lreduce", usage: "lreduce(f, list)\nlreduce(f, list, start)",
		about:   "Combines the items from the left by a function of two arguments.",
		example: "lreduce(f, [a, b, c])", result: "f(f(a,b),c)",
		yields: true, min: 2, max: 3,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			items := slices.Concat(args[2:], eval.ListArg("lreduce", args[1]))
			result := item(expr.ListOf(items...), expr.One)
			for _, next := range items[1:] {
				result = s.Call("lreduce", args[0], result, next)
			}
			return result
		},
	}})
}

// mapped applies f to the operands of the wholes, and returns the function that joins those of the first.
func (s *Session) mapped(name string, f *expr.Expr, wholes []*expr.Expr) (results []*expr.Expr, join func([]*expr.Expr) *expr.Expr) {
	results, join = displayed(name, wholes[0])
	columns := make([][]*expr.Expr, len(wholes))
	for j, whole := range wholes {
		if columns[j] = operands(name, whole); len(columns[j]) != len(results) {
			refuse("%s: the lists differ in length: %d and %d items", name, len(results), len(columns[j]))
		}
	}
	for i := range results {
		args := make([]*expr.Expr, len(columns))
		for j, column := range columns {
			args[j] = column[i]
		}
		results[i] = s.Call(name, f, args...)
	}
	if eval.IsMatrix(wholes[0]) && !slices.ContainsFunc(results, eval.IsList) {
		refuse("%s: the operands of a matrix are its rows; matrixmap applies a function to its entries", name)
	}
	return results, join
}

func (s *Session) apply(args []*expr.Expr) *expr.Expr {
	f, items := args[0], slices.Clone(eval.ListArg("apply", args[1]))
	switch f.Name() {
	case "+":
		return s.total(items, simplify.Add)
	case "*":
		return s.total(items, simplify.Mul)
	}
	return s.Call("apply", f, items...)
}

// satisfies calls a predicate, whose truth must be known.
func (s *Session) satisfies(name string, predicate *expr.Expr, args ...*expr.Expr) bool {
	condition := s.Call(name, predicate, args...)
	truth := s.is([]*expr.Expr{condition})
	if truth != expr.True && truth != expr.False {
		refuse("%s: cannot decide whether %s", name, brief(condition))
	}
	return truth == expr.True
}

func (s *Session) sort(args []*expr.Expr) *expr.Expr {
	items := eval.ListArg("sort", args[0])
	if len(args) == 1 {
		return expr.ListOf(s.sorted(items)...)
	}
	return expr.ListOf(slices.SortedStableFunc(slices.Values(items), func(a, b *expr.Expr) int {
		if s.satisfies("sort", args[1], a, b) {
			return -1
		}
		return 0
	})...)
}

// sorted puts the real constants first. Unlike in Maxima they go by their values, so that %pi comes before 4.
func (s *Session) sorted(items []*expr.Expr) []*expr.Expr {
	byForm := func(a, b *expr.Expr) int {
		s.Budget.Spend(1 + min(a.Size(), b.Size()))
		switch {
		case a.Equal(b):
			return 0
		case expr.Greater(a, b):
			return 1
		}
		return -1
	}
	var reals, others []*expr.Expr
	for _, item := range items {
		if function.IsKnownConstant(item) && item.Is(expr.Real) {
			reals = append(reals, item)
		} else {
			others = append(others, item)
		}
	}
	slices.SortFunc(reals, func(a, b *expr.Expr) int {
		switch {
		case a.IsNumeric() && b.IsNumeric():
		case s.Decide(function.Less.Of(a, b)) == function.Yes:
			return -1
		case s.Decide(function.Greater.Of(a, b)) == function.Yes:
			return 1
		}
		return byForm(a, b)
	})
	slices.SortFunc(others, byForm)
	return append(reals, others...)
}
