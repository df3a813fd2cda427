package calculus

import (
	"maps"
	"slices"
	"strings"

	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/function"
	"toi/internal/simplify"
)

// Dependencies give each symbol that stands for a function the variables of that function. They have no cycle.
type Dependencies map[string][]Dependence

// A Dependence is on one variable, with the partial derivative by it if that is known.
type Dependence struct{ Variable, Slope *expr.Expr }

// Variables returns those on which the symbol y depends directly.
func (ds Dependencies) Variables(y *expr.Expr) (variables []*expr.Expr) {
	for _, d := range ds[y.Name()] {
		variables = append(variables, d.Variable)
	}
	return variables
}

// Add states that y depends on a variable, and reports false if that depends on y.
func (ds Dependencies) Add(y *expr.Expr, d Dependence) bool {
	if slices.ContainsFunc(ds.on(y), d.Variable.Equal) {
		return false
	}
	stated := slices.Clone(ds[y.Name()])
	if at := slices.IndexFunc(ds.Variables(y), d.Variable.Equal); at < 0 {
		stated = append(stated, d)
	} else if d.Slope != nil {
		stated[at] = d
	}
	ds[y.Name()] = stated
	return true
}

// on returns x and all the symbols that depend on it.
func (ds Dependencies) on(x *expr.Expr) []*expr.Expr {
	found, names := []*expr.Expr{x}, slices.Sorted(maps.Keys(ds))
	for i := 0; i < len(found); i++ {
		for _, name := range names {
			if y := expr.Sym(name); slices.ContainsFunc(ds.Variables(y), found[i].Equal) && !slices.ContainsFunc(found, y.Equal) {
				found = append(found, y)
			}
		}
	}
	return found
}

// Diff is [DiffAssuming] for the total derivative.
func (ds Dependencies) Diff(b *budget.Budget, known *facts.Set, e, x *expr.Expr) *expr.Expr {
	return differentiator{budget: b, known: known, x: x, dependencies: ds, dependents: ds.on(x)[1:]}.diff(e)
}

// chainRule differentiates a dependent symbol, or a derivative of one, whose operands are args.
// Mixed derivatives are taken to commute, and so have their variables in order.
func (d differentiator) chainRule(args []*expr.Expr) *expr.Expr {
	var terms []*expr.Expr
	for _, on := range d.dependencies[args[0].Name()] {
		v := on.Variable
		if on.Slope != nil && len(args) == 1 {
			terms = append(terms, simplify.Mul(on.Slope, d.diff(v)))
			continue
		}
		pairs := slices.Collect(slices.Chunk(raised(args, v)[1:], 2))
		slices.SortFunc(pairs, func(a, b []*expr.Expr) int { return strings.Compare(a[0].Name(), b[0].Name()) })
		terms = append(terms, simplify.Mul(function.Diff.Of(slices.Concat(args[:1], slices.Concat(pairs...))...), d.diff(v)))
	}
	return simplify.Add(terms...)
}

// AsCalls writes each symbol that depends on x as a call, y as y(x), so that it is not taken for a constant.
// The function that it returns undoes that, except under an integral sign.
func (ds Dependencies) AsCalls(e, x *expr.Expr) (written *expr.Expr, restore func(*expr.Expr) *expr.Expr) {
	dependents := ds.on(x)[1:]
	if len(dependents) == 0 {
		return e, func(e *expr.Expr) *expr.Expr { return e }
	}
	calls := make([]*expr.Expr, len(dependents))
	var callOf func(y *expr.Expr) *expr.Expr
	callOf = func(y *expr.Expr) *expr.Expr {
		at := slices.IndexFunc(dependents, y.Equal)
		if at < 0 {
			return y
		}
		if calls[at] == nil {
			var args []*expr.Expr
			for _, v := range ds.Variables(y) {
				args = append(args, callOf(v))
			}
			calls[at] = function.Arbitrary(y.Name()).Of(args...)
		}
		return calls[at]
	}
	for _, y := range dependents {
		callOf(y)
	}
	return simplify.SubstAll(e, dependents, calls), func(e *expr.Expr) *expr.Expr {
		return simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
			if at := slices.IndexFunc(calls, part.Equal); at >= 0 {
				return dependents[at]
			}
			if part.Func() == function.Integrate {
				return part
			}
			return nil
		})
	}
}
