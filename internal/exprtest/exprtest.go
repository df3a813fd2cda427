// Package exprtest makes random expressions for property tests. They are the same on every run.
package exprtest

import (
	"iter"
	"math/rand/v2"

	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/simplify"
)

// Random yields up to n pairs of a tree that has not been simplified and its simplified form.
// The trees are made of exact numbers, %e, %i, %pi, the variables a, b and x, sums, products,
// powers, and calls of the given functions of one argument. Those that are undefined are left out.
func Random(n int, funcs ...*expr.Func) iter.Seq2[*expr.Expr, *expr.Expr] {
	return func(yield func(raw, simplified *expr.Expr) bool) {
		g := generator{rand.New(rand.NewPCG(1, 2)), funcs}
		for i := range n {
			raw := g.tree(1 + i%4)
			var simplified *expr.Expr
			if fail.Catch(func() { simplified = Simplify(raw) }) == nil && !yield(raw, simplified) {
				return
			}
		}
	}
}

// Simplify passes every node of e through its constructor, from the leaves up.
func Simplify(e *expr.Expr) *expr.Expr {
	args := make([]*expr.Expr, len(e.Args()))
	for i, arg := range e.Args() {
		args[i] = Simplify(arg)
	}
	return simplify.Rebuild(e, args)
}

type generator struct {
	*rand.Rand
	funcs []*expr.Func
}

func (g generator) tree(depth int) *expr.Expr {
	if depth == 0 {
		return g.leaf()
	}
	operand := func() *expr.Expr { return g.tree(depth - 1 - g.IntN(depth)/2) }
	switch choice := g.IntN(10); {
	case choice < 2:
		return node(expr.Sum, operand(), operand())
	case choice < 4:
		return node(expr.Product, operand(), operand())
	case choice < 5: // a base that comes twice, so that powers are collected
		base := operand()
		return node(expr.Product, node(expr.Power, base, g.number()), operand(), base)
	case choice < 7:
		return node(expr.Power, operand(), g.number())
	case choice < 8 || len(g.funcs) == 0:
		return node(expr.Power, operand(), operand())
	}
	return g.funcs[g.IntN(len(g.funcs))].Unsimplified(operand())
}

func node(kind expr.Kind, args ...*expr.Expr) *expr.Expr {
	return expr.Canonical(kind, args[0], args[1:]...)
}

func (g generator) leaf() *expr.Expr {
	if g.IntN(3) == 0 {
		return g.number()
	}
	names := [...]string{"x", "x", "x", "a", "a", "b", "%e", "%i", "%pi"}
	return expr.Sym(names[g.IntN(len(names))])
}

func (g generator) number() *expr.Expr {
	numerators, denominators := [...]int{-4, -2, -1, -1, 1, 2, 2, 3, 6, 12}, [...]int{1, 1, 1, 2, 2, 3}
	return expr.Frac(numerators[g.IntN(len(numerators))], denominators[g.IntN(len(denominators))])
}
