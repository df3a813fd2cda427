package eval

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/simplify"
)

// An array holds the elements a[i, ...] of one name, by the lists of their subscripts.
type array struct {
	rank     int
	assigned expr.Map[Value]
	rule     *definition // its parameters are the subscripts and then, for f[i](x), the variables
	computed expr.Map[memo]
}

// A memo is an element that the rule has given. It is worked out again under other facts, since those
// inside an integrand hold only there.
type memo struct {
	Value
	facts *facts.Set
}

func isElement(e *expr.Expr) bool { return e.Func() != nil && e.Func().Notation == expr.Indexed }

// IsArray reports whether name has elements, or a rule for them.
func (s *Evaluator) IsArray(name string) bool { return s.arrays[name] != nil }

// arrayOfRank returns the array of that name, which it makes if there is none.
func (s *Evaluator) arrayOfRank(name string, rank int) *array {
	if s.arrays[name] == nil {
		VariableArg("assignment", expr.Sym(name))
		s.arrays[name] = &array{rank: rank}
	}
	a := s.arrays[name]
	if a.rank != rank {
		refuse("the array %s has the wrong number of subscripts: it takes %d, not %d", name, a.rank, rank)
	}
	return a
}

// defineArray gives an array a new rule. The elements that were assigned stay.
func (s *Evaluator) defineArray(name string, rank int, rule *definition) {
	if old := s.arrays[name]; old != nil && old.rank != rank {
		delete(s.arrays, name)
	}
	a := s.arrayOfRank(name, rank)
	a.rule, a.computed = rule, expr.Map[memo]{}
}

// arrayNamedBy returns the name of the array that name[...] refers to: its value, if that names one.
func (s *Evaluator) arrayNamedBy(name string) string {
	if v := s.values[name]; v != nil && v.IsVariable() && s.arrays[v.Name()] != nil {
		return v.Name()
	}
	return name
}

// index returns an item of a list or a matrix, an element of an array, or else a subscripted symbol.
func (s *Evaluator) index(n *parser.Node) *expr.Expr {
	base := n.Args[0]
	if base.Kind == parser.Name && s.values[base.Name] == nil && s.arrays[base.Name] != nil {
		return s.Element(base.Name, s.EvalAll(n.Args[1:])...)
	}
	s.checkSquareBrackets(n)
	value, subscripts := s.Eval(base), s.EvalAll(n.Args[1:])
	switch {
	case IsCollection(value) && len(subscripts) == 1:
		return Item(value, value.Args(), subscripts[0])
	case IsMatrix(value) && len(subscripts) == 2:
		row := Item(value, value.Args(), subscripts[0])
		return Item(row, row.Args(), subscripts[1])
	case IsMatrix(value):
		refuse("a matrix takes 1 or 2 subscripts, not %d", len(subscripts))
	case base.Kind != parser.Name:
		refuse("%s is not a list; a product needs a *", parser.Excerpt(base.Source))
	}
	return s.Element(s.arrayNamedBy(base.Name), subscripts...)
}

// Element returns the value of name[subscripts], which is that symbol if it has none.
func (s *Evaluator) Element(name string, subscripts ...*expr.Expr) *expr.Expr {
	if s.arrays[name] != nil {
		a := s.arrayOfRank(name, len(subscripts))
		if v, ok := a.assigned.Get(expr.ListOf(subscripts...)); ok {
			return s.Exact(s.Give(s.underFacts(v)))
		}
		if a.rule != nil && len(a.rule.params) == a.rank {
			return s.Exact(s.Give(s.byRule(name, subscripts)))
		}
	}
	return function.Indexed(name, subscripts...)
}

// byRule evaluates the body of an array's rule once for each list of subscripts. As in Maxima, the
// variables of f[i](x) have no values meanwhile.
func (s *Evaluator) byRule(name string, subscripts []*expr.Expr) Value {
	a, key := s.arrays[name], expr.ListOf(subscripts...)
	if m, ok := a.computed.Get(key); ok && m.facts == s.Facts {
		return m.Value
	}
	s.Alone()
	defer s.Inexactly()()
	values := make([]Value, len(a.rule.params))
	for i, subscript := range subscripts {
		values[i].Expr = subscript
	}
	m := memo{facts: s.Facts}
	s.With(a.rule.params, values, func() *expr.Expr {
		m.Value = s.Take(a.rule.body)
		return m.Expr
	})
	s.checkElements(name, a.computed.Len())
	a.computed.Set(key, m)
	return m.Value
}

func (s *Evaluator) checkElements(name string, n int) {
	if n >= s.Config.Limits.Items {
		fail.With(fail.Limit, "the array %s is past the limit of %d elements", name, s.Config.Limits.Items)
	}
}

// applySubscripted returns the value of name[subscripts](args).
func (s *Evaluator) applySubscripted(name string, subscripts, args []*expr.Expr) *expr.Expr {
	if list := s.values[name]; list != nil && IsList(list) && len(subscripts) == 1 && slices.ContainsFunc(list.Args(), s.IsFunction) {
		return s.Call(name, Item(list, list.Args(), subscripts[0]), args...)
	}
	name = s.arrayNamedBy(name)
	a := s.arrays[name]
	if a != nil && a.rank == len(subscripts) {
		_, isAssigned := a.assigned.Get(expr.ListOf(subscripts...))
		if !isAssigned && a.rule != nil && len(a.rule.params) > a.rank {
			return s.applyRule(name, subscripts, args)
		}
		if f := s.Element(name, subscripts...); s.IsFunction(f) {
			return s.Call(name, f, args...)
		}
	}
	return parser.Apply(&s.Scope, name, len(subscripts), slices.Concat(subscripts, args))
}

func (s *Evaluator) applyRule(name string, subscripts, args []*expr.Expr) *expr.Expr {
	rule := s.arrays[name].rule
	variables := rule.params[len(subscripts):]
	if len(args) != len(variables) {
		refuse("%s: wrong number of arguments (%d); write %s", name, len(args), parser.Excerpt(rule.head.Source))
	}
	var by Substitution
	for i, x := range variables {
		by.Add(expr.Sym(x), args[i])
	}
	return s.Exact(s.Give(s.Put(s.byRule(name, subscripts), by)))
}

// assignElement carries out target: v, where target has subscripts. A list or a matrix is a value
// like any other, so the variable gets a changed copy.
func (s *Evaluator) assignElement(target *parser.Node, v Value) {
	base, subscripts := target.Args[0], s.EvalAll(target.Args[1:])
	if base.Kind == parser.Index || s.values[base.Name] != nil && IsCollection(s.values[base.Name]) {
		s.assign(base, s.Taking(nil, func() *expr.Expr { return s.withItem(s.Eval(base), subscripts, s.Give(v)) }))
		return
	}
	name := s.arrayNamedBy(NameArg("assignment", base))
	a := s.arrayOfRank(name, len(subscripts))
	s.checkElements(name, a.assigned.Len())
	a.assigned.Set(expr.ListOf(subscripts...), v)
}

// withItem returns a list or a matrix with another item at a position.
func (s *Evaluator) withItem(whole *expr.Expr, position []*expr.Expr, item *expr.Expr) *expr.Expr {
	if len(position) == 0 {
		return item
	}
	if !IsCollection(whole) {
		refuse("assignment: %s is no list or matrix", Brief(whole))
	}
	s.Budget.Spend(len(whole.Args()) / 4)
	changed := s.withItem(Item(whole, whole.Args(), position[0]), position[1:], item)
	items := slices.Clone(whole.Args())
	n, _ := position[0].Int()
	items[n-1] = changed
	return simplify.Rebuild(whole, items)
}
