package form

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/simplify"
)

// maxShared is the number of operands up to which two parts try every way to share them. Of more,
// the first part takes one.
const maxShared = 5

// commutative matches a sum or a product. Anything else counts as one with a single operand.
func (s *Subject) commutative(n *node, e *expr.Expr, then func() bool) bool {
	if n.number != nil {
		if n.shape == sum {
			e = simplify.Sub(e, n.number)
		} else {
			e = simplify.Div(e, n.number)
		}
	}
	operands := s.operandsOf(n, e)
	if len(operands) < len(n.args) {
		return false
	}
	if len(n.parts) == 0 && len(operands) > len(n.args) {
		varying := 0
		for _, operand := range operands {
			if operand.Has(s.x) {
				varying++
			}
		}
		if varying > len(n.args) {
			return false
		}
	}
	var taken [8]int
	return s.pair(n, operands, taken[:0], then)
}

// operandsOf returns the terms of e, with a*u+b*u as one, or its factors, in the order of display.
func (s *Subject) operandsOf(n *node, e *expr.Expr) []*expr.Expr {
	if n.shape == sum && e.Kind() != expr.Sum || n.shape == product && e.Kind() != expr.Product {
		return []*expr.Expr{e}
	}
	operands, known := s.operands[e]
	if !known {
		s.budget.Spend(5 * len(e.Args()))
		if operands = e.Ordered(); n.shape == sum {
			operands = s.collect(operands)
		}
		s.operands[e] = operands
	}
	return operands
}

func (s *Subject) collect(terms []*expr.Expr) (collected []*expr.Expr) {
	var like expr.Map[[]*expr.Expr]
	for _, term := range terms {
		if c, rest := simplify.SplitFactors(term, s.x); rest.IsOne() {
			collected = append(collected, term)
		} else {
			others, _ := like.Get(rest)
			like.Set(rest, append(others, c))
		}
	}
	for rest, coefficients := range like.All {
		collected = append(collected, simplify.Mul(simplify.Add(coefficients...), rest))
	}
	return collected
}

// pair gives one operand to each of n.args that has none yet. taken are the positions of those given.
func (s *Subject) pair(n *node, operands []*expr.Expr, taken []int, then func() bool) bool {
	if len(taken) == len(n.args) {
		return s.leftOver(n, operands, taken, then)
	}
	next := n.args[len(taken)]
	for i, operand := range operands {
		if operand.Has(s.x) == next.varies && !slices.Contains(taken, i) &&
			s.match(next, operand, func() bool { return s.pair(n, operands, append(taken, i), then) }) {
			return true
		}
	}
	return false
}

// leftOver gives the bare parameters the operands that were not taken.
func (s *Subject) leftOver(n *node, operands []*expr.Expr, taken []int, then func() bool) bool {
	var free, rest []*expr.Expr
	for i, operand := range operands {
		switch {
		case slices.Contains(taken, i):
		case len(n.constants) > 0 && operand.FreeOf(s.x):
			free = append(free, operand)
		default:
			rest = append(rest, operand)
		}
	}
	if len(n.parts) == 0 {
		return rest == nil && s.share(n, n.constants, free, then)
	}
	return s.share(n, n.constants, free, func() bool { return s.share(n, n.parts, rest, then) })
}

// share divides the operands among the parameters. Only an optional one may get none.
func (s *Subject) share(n *node, params []*node, operands []*expr.Expr, then func() bool) bool {
	give := func(own []*expr.Expr, then func() bool) bool {
		return (len(own) > 0 || params[0].optional) && s.bind(params[0].param, n.join(own), then)
	}
	switch len(params) {
	case 0:
		return len(operands) == 0 && then()
	case 1:
		return give(operands, then)
	}
	for own, others := range divisions(operands) {
		s.budget.Spend(3 * len(operands))
		if give(own, func() bool { return s.share(n, params[1:], others, then) }) {
			return true
		}
	}
	return false
}

// divisions yields ways to divide the operands in two. The one that leaves the first half empty is last.
func divisions(operands []*expr.Expr) func(yield func(own, others []*expr.Expr) bool) {
	return func(yield func(own, others []*expr.Expr) bool) {
		ways, owns := 1<<min(len(operands), maxShared)-1, func(way, i int) bool { return (way+1)>>i&1 == 1 }
		if len(operands) > maxShared {
			ways, owns = len(operands), func(way, i int) bool { return way == i }
		}
		for way := range ways {
			var own, others []*expr.Expr
			for i, operand := range operands {
				if owns(way, i) {
					own = append(own, operand)
				} else {
					others = append(others, operand)
				}
			}
			if !yield(own, others) {
				return
			}
		}
		yield(nil, operands)
	}
}
