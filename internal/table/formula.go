package table

import (
	"slices"

	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/match"
	"toi/internal/parser"
	"toi/internal/simplify"
)

// A Formula is a rule's parts as expressions.
type Formula struct {
	Variable, Integrand, Integral *expr.Expr
	Limits                        []*expr.Expr
	When                          *expr.Expr // true if there is no condition
}

// Formula returns the parts of a valid rule as they are written.
func (r *Rule) Formula() Formula {
	env := r.written()
	return Formula{env.x, r.left.integrand, env.eval(r.rhs().integral), r.left.limits, env.when()}
}

// An Instance is a valid rule with values for its parameters. Its methods fail as package fail
// describes where a part is undefined.
type Instance struct {
	rule     *Rule
	budget   *budget.Budget
	facts    *facts.Set
	x        *expr.Expr
	values   []*expr.Expr
	locals   []*expr.Expr // those evaluated so far
	bound    []binding    // by the sums and the uses of matches being evaluated
	finisher finisher     // has no context outside a look-up
	inert    bool         // helpers stay as they are written
}

type binding struct {
	name  string
	value *expr.Expr
}

// At returns the rule with values for its [Rule.Params] and x for its variable.
func (r *Rule) At(b *budget.Budget, known *facts.Set, x *expr.Expr, values []*expr.Expr) *Instance {
	return &Instance{rule: r, budget: b, facts: known, x: x, values: values}
}

func (r *Rule) written() *Instance {
	return &Instance{rule: r, x: r.Variable(), values: r.Params(), inert: true}
}

// Values returns those of the rule's parameters. The slice must not be changed.
func (in *Instance) Values() []*expr.Expr { return in.values }

// Integrand returns the instance's integrand.
func (in *Instance) Integrand() *expr.Expr {
	if in.rule.ByForm() {
		return in.eval(in.rule.lhs().syntax)
	}
	return in.substitute(in.rule.lhs().integrand)
}

// Limits returns the instance's limits, if it is a definite integral.
func (in *Instance) Limits() (limits []*expr.Expr) {
	for _, limit := range in.rule.lhs().limits {
		limits = append(limits, in.substitute(limit))
	}
	return limits
}

func (in *Instance) substitute(e *expr.Expr) *expr.Expr {
	olds := append(slices.Clone(in.rule.Params()), in.rule.Variable())
	return simplify.SubstAll(e, olds, append(slices.Clone(in.values), in.x))
}

// Integral returns the instance's integral, with those that it leaves over unevaluated.
func (in *Instance) Integral() *expr.Expr { return in.eval(in.rule.rhs().integral) }

// when returns the whole condition, undecided.
func (in *Instance) when() *expr.Expr {
	if n := in.rule.rhs().when; n != nil {
		return in.eval(n)
	}
	return expr.True
}

func (in *Instance) eval(n *parser.Node) *expr.Expr {
	in.budget.Spend(3)
	switch n.Kind {
	case parser.Name:
		return in.symbol(n.Name)
	case parser.Quote:
		return in.eval(n.Args[0])
	case parser.If:
		return n.Branch(in.eval, in.decide)
	case parser.Call:
		return in.call(n)
	case parser.Sum:
		sum := simplify.Add(parser.Map(n.Args, in.eval)...)
		if in.inert || sum.Has(in.x) {
			return sum
		}
		return match.Compact(in.budget, sum)
	case parser.Operator:
		if in.rule.ByForm() && !in.inert {
			return expr.Bool(in.judge(n).Extent >= AlmostAlways)
		}
		fallthrough
	case parser.Product, parser.Negative, parser.Reciprocal, parser.Power, parser.List:
		return n.Combine(parser.Map(n.Args, in.eval))
	}
	return (&parser.Converter{Scope: in.rule.scope, Symbol: in.symbol}).Convert(n)
}

func (in *Instance) symbol(name string) *expr.Expr {
	if value := in.meaning(name); value != nil {
		return value
	}
	return expr.Sym(name)
}

// meaning returns the value of a name that the instance binds, or nil.
func (in *Instance) meaning(name string) *expr.Expr {
	for _, b := range slices.Backward(in.bound) {
		if b.name == name {
			return b.value
		}
	}
	if name == in.rule.Variable().Name() {
		return in.x
	}
	for i, param := range in.rule.Params() {
		if param.Name() == name {
			return in.values[i]
		}
	}
	for i, local := range in.rule.Let {
		if local.Name == name {
			return in.local(i)
		}
	}
	return nil
}

// local evaluates a local when it is first used, so the condition can guard it.
func (in *Instance) local(i int) *expr.Expr {
	if in.locals == nil {
		in.locals = make([]*expr.Expr, len(in.rule.Let))
	}
	if in.locals[i] == nil {
		bound := in.bound
		in.bound = nil
		in.locals[i], in.bound = in.finished(in.rule.rhs().locals[i]), bound
	}
	return in.locals[i]
}

// finished evaluates n and, during a look-up, the integrals in it.
func (in *Instance) finished(n *parser.Node) *expr.Expr {
	e := in.eval(n)
	if in.finisher.Context != nil {
		if e = in.finisher.finish(e); e == nil {
			fail.With(fail.Declined, "an integral in %s was not found", n.Source)
		}
	}
	return e
}

// with evaluates f while the bindings hold.
func with[T any](in *Instance, bindings []binding, f func() T) T {
	outer := len(in.bound)
	in.bound = append(in.bound, bindings...)
	defer func() { in.bound = in.bound[:min(outer, len(in.bound))] }()
	return f()
}

// decide chooses the branch of an "if".
func (in *Instance) decide(condition *expr.Expr) function.Truth {
	switch {
	case in.inert:
		return function.Decide(condition, function.ByForm)
	case !in.rule.ByForm():
		return in.facts.Is(condition)
	case in.extent(condition) >= AlmostAlways:
		return function.Yes
	}
	return function.No
}
