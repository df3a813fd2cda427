package form

import (
	"slices"

	"toi/internal/budget"
	"toi/internal/expr"
)

// A Subject is an expression made ready to be matched against many patterns, on one goroutine.
type Subject struct {
	budget   *budget.Budget
	e, x     *expr.Expr
	operands map[*expr.Expr][]*expr.Expr // of the sums and products met so far

	values []*expr.Expr // every step undoes its bindings before it reports failure
}

// NewSubject prepares e, in the variable x.
func NewSubject(b *budget.Budget, e, x *expr.Expr) *Subject {
	return &Subject{budget: b, e: e, x: x, operands: map[*expr.Expr][]*expr.Expr{}}
}

// Match offers accept the values of the parameters for each way in which the subject is an instance
// of p, until it returns true, and reports whether it did. accept must not match this subject again.
func (s *Subject) Match(p *Pattern, accept func(values []*expr.Expr) bool) bool {
	s.values = slices.Grow(s.values[:0], len(p.Params))[:len(p.Params)]
	clear(s.values)
	return s.match(p.root, s.e, func() bool {
		values := slices.Clone(s.values)
		for i, value := range values {
			if value.Has(s.x) {
				values[i] = resimplified(value)
			}
		}
		return accept(values)
	})
}

// match goes on with then for each way in which e is an instance of n.
func (s *Subject) match(n *node, e *expr.Expr, then func() bool) bool {
	s.budget.Spend(1)
	if (n.fixed || !n.varies) && e.Has(s.x) != n.fixed {
		return false
	}
	switch n.shape {
	case literal:
		return e.Equal(n.source) && then()
	case variable:
		return e.Kind() == expr.Symbol && then() // the only symbol that has the variable
	case parameter:
		return s.bind(n.param, e, then)
	case power:
		return s.power(n, e, then)
	case call:
		return s.call(n, e, then)
	}
	return s.commutative(n, e, then)
}

func (s *Subject) bind(param int, value *expr.Expr, then func() bool) bool {
	if known := s.values[param]; known != nil {
		return known.Equal(value) && then()
	}
	s.values[param] = value
	ok := then()
	s.values[param] = nil
	return ok
}

func (s *Subject) power(n *node, e *expr.Expr, then func() bool) bool {
	base, exponent := n.args[0], n.args[1]
	as := func(b, k *expr.Expr) bool {
		return (base.shape != sum || len(base.args) < 2 || b.Kind() == expr.Sum) &&
			s.match(exponent, k, func() bool { return s.match(base, b, then) })
	}
	if e.Kind() == expr.Power && as(e.Base(), e.Exponent()) || exponent.optional && as(e, expr.One) {
		return true
	}
	b, k, ok := overturned(e)
	return ok && (!k.IsOne() || exponent.optional) && as(b, k)
}

func (s *Subject) call(n *node, e *expr.Expr, then func() bool) bool {
	want, have := n.source.Func(), e.Func()
	if e.Kind() != n.source.Kind() || len(e.Args()) != len(n.args) {
		b, k, ok := overturned(e)
		return ok && k.IsOne() && s.call(n, b, then)
	}
	switch {
	case n.param >= 0:
		return have.Notation == expr.Plain && have.Subscripts == 0 &&
			s.bind(n.param, expr.Text(have.Name), func() bool { return s.each(n.args, e.Args(), then) })
	case want == nil || want.Name == have.Name:
		return s.each(n.args, e.Args(), then)
	}
	return false
}

func (s *Subject) each(nodes []*node, args []*expr.Expr, then func() bool) bool {
	if len(nodes) == 0 {
		return then()
	}
	return s.match(nodes[0], args[0], func() bool { return s.each(nodes[1:], args[1:], then) })
}
