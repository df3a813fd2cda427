package simplify

import (
	"slices"

	"toi/internal/expr"
)

// Rebuild returns the simplified expression of the same kind and function as e, with other operands.
func Rebuild(e *expr.Expr, args []*expr.Expr) *expr.Expr {
	switch e.Kind() {
	case expr.Sum:
		return Add(args...)
	case expr.Product:
		return Mul(args...)
	case expr.Power:
		return Pow(args[0], args[1])
	case expr.Call:
		return e.Func().Of(slices.Clone(args)...)
	case expr.List:
		return expr.ListOf(slices.Clone(args)...)
	}
	return e
}

// Map returns e with f applied to each operand. If f changes none, that is e itself.
func Map(e *expr.Expr, f func(*expr.Expr) *expr.Expr) *expr.Expr {
	switch fn := e.Func(); {
	case fn != nil && fn.Map != nil:
		return fn.Map(e.Args(), f)
	case len(e.Args()) == 0:
		return e
	}
	args, changed := make([]*expr.Expr, 0, 8), false
	for _, arg := range e.Args() {
		mapped := f(arg)
		args, changed = append(args, mapped), changed || mapped != arg
	}
	if !changed {
		return e
	}
	return Rebuild(e, args)
}

// Replace rewrites e from the top down. Where rule returns an expression, that takes the node's
// place and is not looked into; where it returns nil, the node's operands are rewritten.
func Replace(e *expr.Expr, rule func(*expr.Expr) *expr.Expr) *expr.Expr {
	var visit func(*expr.Expr) *expr.Expr
	visit = func(node *expr.Expr) *expr.Expr {
		if replaced := rule(node); replaced != nil {
			return replaced
		}
		return Map(node, visit)
	}
	return visit(e)
}

// Transform rewrites e from the bottom up: f sees each node after its operands were rewritten.
func Transform(e *expr.Expr, f func(*expr.Expr) *expr.Expr) *expr.Expr {
	var visit func(*expr.Expr) *expr.Expr
	visit = func(node *expr.Expr) *expr.Expr { return f(Map(node, visit)) }
	return visit(e)
}

// Subst returns e with value in the place of each node that equals old.
func Subst(e, old, value *expr.Expr) *expr.Expr {
	return SubstAll(e, []*expr.Expr{old}, []*expr.Expr{value})
}

// SubstAll makes several substitutions at once: values[i] for olds[i].
func SubstAll(e *expr.Expr, olds, values []*expr.Expr) *expr.Expr {
	return Replace(e, func(node *expr.Expr) *expr.Expr {
		if at := slices.IndexFunc(olds, node.Equal); at >= 0 {
			return values[at]
		}
		for _, old := range olds {
			if !old.IsVariable() || node.Has(old) {
				return nil
			}
		}
		return node
	})
}
