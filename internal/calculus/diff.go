// Package calculus differentiates expressions.
package calculus

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/function"
	"toi/internal/simplify"
)

// stepsPerNode is the cost of differentiating one node.
const stepsPerNode = 8

// Diff returns the derivative of e with respect to the variable x. What has no known derivative
// stays as 'diff(...).
func Diff(b *budget.Budget, e, x *expr.Expr) *expr.Expr {
	return DiffAssuming(b, nil, e, x)
}

// DiffAssuming is [Diff] that knows from the facts which arguments of abs and its kind are real.
func DiffAssuming(b *budget.Budget, known *facts.Set, e, x *expr.Expr) *expr.Expr {
	return differentiator{budget: b, known: known, x: x}.diff(e)
}

// LogDiff returns e'/e, without the powers that cancel in it.
func LogDiff(b *budget.Budget, e, x *expr.Expr) *expr.Expr {
	bases, terms := algebra.PowersIn(e, x)
	for i, base := range bases {
		terms[i] = simplify.Mul(terms[i], Diff(b, base, x), simplify.Inv(base))
	}
	return simplify.Add(terms...)
}

type differentiator struct {
	budget *budget.Budget
	known  *facts.Set
	x      *expr.Expr

	dependencies Dependencies
	dependents   []*expr.Expr // the other symbols that vary with x
}

func (d differentiator) varies(e *expr.Expr) bool {
	return e.Has(d.x) || d.dependents != nil && slices.ContainsFunc(d.dependents, e.Has)
}

func (d differentiator) diff(e *expr.Expr) *expr.Expr {
	if e.Kind() == expr.List || e.Kind() == expr.Call && e.Func().Notation == expr.Relation {
		return simplify.Map(e, d.diff)
	}
	if !d.varies(e) {
		return expr.Zero
	}
	d.budget.Spend(stepsPerNode)
	switch e.Kind() {
	case expr.Sum:
		return simplify.Map(e, d.diff)
	case expr.Product:
		return d.product(e.Args())
	case expr.Power:
		return d.power(e)
	case expr.Call:
		return d.call(e)
	}
	if d.dependents != nil && !e.Equal(d.x) {
		return d.chainRule([]*expr.Expr{e})
	}
	return expr.One
}

func (d differentiator) product(factors []*expr.Expr) *expr.Expr {
	var terms []*expr.Expr
	for i, factor := range factors {
		if d.varies(factor) {
			d.budget.Spend(len(factors))
			term := slices.Clone(factors)
			term[i] = d.diff(factor)
			terms = append(terms, simplify.Mul(term...))
		}
	}
	return simplify.Add(terms...)
}

// power uses (u^v)' = v*u^(v-1)*u' + u^v*log(u)*v'.
func (d differentiator) power(e *expr.Expr) *expr.Expr {
	u, v := e.Base(), e.Exponent()
	switch {
	case !d.varies(v):
		return simplify.Mul(v, simplify.Pow(u, simplify.Add(v, expr.MinusOne)), d.diff(u))
	case !d.varies(u):
		return simplify.Mul(e, function.Log.Of(u), d.diff(v))
	}
	return simplify.Mul(e, simplify.Add(simplify.Mul(v, d.diff(u), simplify.Inv(u)), simplify.Mul(function.Log.Of(u), d.diff(v))))
}

func (d differentiator) call(e *expr.Expr) *expr.Expr {
	f, args := e.Func(), e.Args()
	if v := e.Bound(); v != nil && slices.ContainsFunc(d.dependents, v.Equal) { // bound, it depends on nothing
		args = slices.Clone(args)
		args[0], args[1] = simplify.Rebind(args[0], v, []*expr.Expr{v})
	}
	switch f {
	case function.Integrate:
		return d.integral(args)
	case function.Diff:
		if slices.ContainsFunc(d.dependents, args[0].Equal) {
			return d.chainRule(args)
		}
		if args[0].Equal(d.x) && !d.varies(expr.ListOf(slices.Clone(args[1:])...)) { // y and y' are independent, as in a Lagrangian
			return expr.Zero
		}
		return function.Diff.Of(raised(args, d.x)...)
	case function.If:
		return d.branches(args)
	case function.Lsum, function.Sum:
		if !d.varies(expr.ListOf(slices.Clone(args[2:])...)) {
			return f.Of(append([]*expr.Expr{d.diff(args[0])}, args[1:]...)...)
		}
	}
	if f.Along != nil && !d.known.Traits(args[0]).Has(expr.Real) {
		return f.Along(args[0], d.diff(args[0]))
	}
	var terms []*expr.Expr
	for i, arg := range args {
		if !d.varies(arg) {
			continue
		}
		var partial *expr.Expr
		if f.Partial != nil {
			partial = f.Partial(args, i)
		}
		if partial == nil {
			return function.Diff.Of(e, d.x, expr.One)
		}
		terms = append(terms, simplify.Mul(partial, d.diff(arg)))
	}
	return simplify.Add(terms...)
}

// integral differentiates 'integrate(f, t) and, by Leibniz's rule, 'integrate(f, t, a, b).
func (d differentiator) integral(args []*expr.Expr) *expr.Expr {
	f, t := args[0], args[1]
	if len(args) == 2 && t.Equal(d.x) {
		return f
	}
	var terms []*expr.Expr
	if !t.Equal(d.x) && d.varies(f) {
		terms = append(terms, function.Integrate.Of(append([]*expr.Expr{d.diff(f)}, args[1:]...)...))
	}
	for i, limit := range args[2:] {
		if d.varies(limit) {
			terms = append(terms, simplify.Mul(expr.Int(2*i-1), simplify.Subst(f, t, limit), d.diff(limit)))
		}
	}
	return simplify.Add(terms...)
}

// raised returns the operands of 'diff(f, x, n, ...) with one more derivative by v.
func raised(args []*expr.Expr, v *expr.Expr) []*expr.Expr {
	args = slices.Clone(args)
	for i := 1; i < len(args); i += 2 {
		if args[i].Equal(v) {
			args[i+1] = simplify.Add(args[i+1], expr.One)
			return args
		}
	}
	return append(args, v, expr.One)
}

// branches differentiates each value of an "if".
func (d differentiator) branches(args []*expr.Expr) *expr.Expr {
	args = slices.Clone(args)
	for i := range args {
		if i%2 == 1 || i == len(args)-1 {
			args[i] = d.diff(args[i])
		}
	}
	return function.If.Of(args...)
}
