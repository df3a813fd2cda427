package simplify

import (
	"slices"

	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/number"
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
	case fn != nil && fn.Decide != nil:
		return Branch(fn, e.Args(), f, fn.Decide)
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

// Branch rebuilds a conditional from f of its arguments. It leaves out the branches that decide rules
// out without applying f to them, since they may be undefined just where they are not taken.
func Branch(conditional *expr.Func, args []*expr.Expr, f func(*expr.Expr) *expr.Expr, decide func(*expr.Expr) (holds, decided bool)) *expr.Expr {
	var open []*expr.Expr
	last := args[len(args)-1]
	for ; len(args) > 1; args = args[2:] {
		condition := f(args[0])
		holds, decided := decide(condition)
		if holds {
			last = args[1]
			break
		}
		if !decided {
			open = append(open, condition, f(args[1]))
		}
	}
	if open == nil {
		return f(last)
	}
	return conditional.Unsimplified(append(open, f(last))...)
}

// Replace rewrites e from the top down. Where rule returns an expression, that takes the node's
// place and is not looked into; where it returns nil, the node's operands are rewritten.
func Replace(e *expr.Expr, rule func(*expr.Expr) *expr.Expr) *expr.Expr {
	if replaced := rule(e); replaced != nil {
		return replaced
	}
	return Map(e, func(arg *expr.Expr) *expr.Expr { return Replace(arg, rule) })
}

// Transform rewrites e from the bottom up: f sees each node after its operands were rewritten.
func Transform(e *expr.Expr, f func(*expr.Expr) *expr.Expr) *expr.Expr {
	return f(Map(e, func(arg *expr.Expr) *expr.Expr { return Transform(arg, f) }))
}

// Subst returns e with value in the place of each free occurrence of old.
func Subst(e, old, value *expr.Expr) *expr.Expr {
	return SubstAll(e, []*expr.Expr{old}, []*expr.Expr{value})
}

// SubstAll makes several substitutions at once: values[i] for olds[i]. A bound variable that would
// capture one in a value is renamed. Nothing can interrupt it, so it fails past [MaxHugeNumbers].
func SubstAll(e *expr.Expr, olds, values []*expr.Expr) *expr.Expr { return AtAll(nil, e, olds, values) }

// At is [Subst] for a point at which e may take huge values. The time limit of b holds, in place of one on their number.
func At(b *budget.Budget, e, x, point *expr.Expr) *expr.Expr {
	return AtAll(b, e, []*expr.Expr{x}, []*expr.Expr{point})
}

// AtAll is [At] for several variables.
func AtAll(b *budget.Budget, e *expr.Expr, xs, point []*expr.Expr) *expr.Expr {
	s := substitution{budget: b, olds: xs, values: point}
	return s.in(e)
}

// MaxHugeNumbers is how many numbers of the greatest size a substitution may make that cannot be
// interrupted. Each takes some 10 ms, and one half as long counts a quarter.
const MaxHugeNumbers = 16

type substitution struct {
	budget       *budget.Budget
	olds, values []*expr.Expr
	made         float64 // as MaxHugeNumbers counts
}

func (s *substitution) in(e *expr.Expr) *expr.Expr {
	if at := slices.IndexFunc(s.olds, e.Equal); at >= 0 {
		return s.values[at]
	}
	switch {
	case !slices.ContainsFunc(s.olds, func(old *expr.Expr) bool { return !old.IsVariable() || e.Has(old) }):
		return e
	case e.Bound() != nil:
		return substUnder(e, s.olds, s.values)
	}
	result := Map(e, s.in)
	if result != e && (e.Kind() == expr.Power || e.Kind() == expr.Call) {
		s.note(result.Coefficient())
	}
	return result
}

// note takes account of a number that a power or a function has given.
func (s *substitution) note(n *expr.Expr) {
	if s.budget != nil {
		s.budget.Poll()
		return
	}
	r, _ := n.Rat()
	size := float64(r.BitLen()) / number.MaxBits
	if s.made += size * size; s.made > MaxHugeNumbers {
		fail.With(fail.Limit, "too many huge numbers: the limit for one substitution is %d of the greatest size", MaxHugeNumbers)
	}
}

// substUnder is SubstAll for a binder, whose variable neither is replaced nor captures another.
func substUnder(binder *expr.Expr, olds, values []*expr.Expr) *expr.Expr {
	args, v := slices.Clone(binder.Args()), binder.Bound()
	var inner, inserted []*expr.Expr
	for i, old := range olds {
		if old.FreeOf(v) && args[0].Has(old) {
			inner, inserted = append(inner, old), append(inserted, values[i])
		}
	}
	args[0], args[1] = Rebind(args[0], v, inserted)
	args[0] = SubstAll(args[0], inner, inserted)
	for i := 2; i < len(args); i++ {
		args[i] = SubstAll(args[i], olds, values)
	}
	return binder.Func().Of(args...)
}

// Rebind renames the variable v of a binder's body if it would capture one in what is to be inserted there.
func Rebind(body, v *expr.Expr, inserted []*expr.Expr) (renamed, variable *expr.Expr) {
	if !slices.ContainsFunc(inserted, func(e *expr.Expr) bool { return e.Has(v) }) {
		return body, v
	}
	fresh := expr.Fresh(v.Traits(), append(slices.Clip(inserted), body)...)
	return Subst(body, v, fresh), fresh
}
