package table

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/calculus"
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
	rule    *Rule
	budget  *budget.Budget
	facts   *facts.Set
	x       *expr.Expr
	values  []*expr.Expr
	indices []binding // of the sums being evaluated
	inert   bool      // helpers stay as they are written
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
func (in *Instance) Integrand() *expr.Expr { return in.substitute(in.rule.lhs().integrand) }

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
		if e := in.helper(n); e != nil {
			return e
		}
		return parser.Apply(in.rule.scope, n.Name, n.Subscripts, parser.Map(n.Args, in.eval))
	case parser.Sum:
		sum := simplify.Add(parser.Map(n.Args, in.eval)...)
		if in.inert || sum.Has(in.x) {
			return sum
		}
		return match.Compact(in.budget, sum)
	case parser.Product, parser.Negative, parser.Reciprocal, parser.Power, parser.Operator, parser.List:
		return n.Combine(parser.Map(n.Args, in.eval))
	}
	return (&parser.Converter{Scope: in.rule.scope, Symbol: in.symbol}).Convert(n)
}

func (in *Instance) symbol(name string) *expr.Expr {
	for _, index := range slices.Backward(in.indices) {
		if index.name == name {
			return index.value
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
	return expr.Sym(name)
}

// decide chooses the branch of an "if".
func (in *Instance) decide(condition *expr.Expr) function.Truth {
	if in.inert {
		return function.Decide(condition, function.ByForm)
	}
	return in.facts.Is(condition)
}

// helper evaluates the functions that only a table may use. It returns nil for any other call.
func (in *Instance) helper(n *parser.Node) *expr.Expr {
	switch arity := len(n.Args); {
	case in.inert:
	case n.Name == "root" && arity == 2:
		return algebra.Root(in.budget, in.eval(n.Args[0]), in.integer(n.Args[1], 1))
	case n.Name == "looks_negative" && arity == 1:
		return expr.Bool(in.looksNegative(in.eval(n.Args[0])))
	case n.Name == "diff" && arity == 2:
		return calculus.Diff(in.budget, in.eval(n.Args[0]), in.eval(n.Args[1]))
	case n.Name == "subst" && arity == 3:
		return substitution.Of(parser.Map(n.Args, in.eval)...)
	case n.Name == "sum" && arity == 4 && n.Args[1].Kind == parser.Name:
		return in.sum(n.Args[0], n.Args[1].Name, in.integer(n.Args[2], -maxTerms), in.integer(n.Args[3], -maxTerms))
	}
	return nil
}

// substitution is subst(value, x, e), which waits until the integrals in e are done.
var substitution = &expr.Func{Name: "subst", Arity: 3, Simplify: func(args []*expr.Expr) *expr.Expr {
	if args[2].Find(isIntegral) != nil {
		return nil
	}
	return simplify.Subst(args[2], args[1], args[0])
}}

// maxTerms bounds the integers that the helpers take.
const maxTerms = 1000

func (in *Instance) integer(n *parser.Node, least int) int {
	k, ok := in.eval(n).Int()
	if !ok || k < least || k > maxTerms {
		fail.With(fail.Input, "%s must be an integer from %d to %d", n.Source, least, maxTerms)
	}
	return k
}

// looksNegative goes by the sign of e if that is known, and else by how e is written.
func (in *Instance) looksNegative(e *expr.Expr) bool {
	traits := in.facts.Traits(e)
	return !traits.Has(expr.NonNegative) && (traits.Has(expr.NonPositive) || simplify.LooksNegative(e))
}

func (in *Instance) sum(term *parser.Node, index string, from, to int) *expr.Expr {
	var terms []*expr.Expr
	for k := from; k <= to; k++ {
		in.indices = append(in.indices, binding{index, expr.Int(k)})
		terms = append(terms, in.eval(term))
		in.indices = in.indices[:len(in.indices)-1]
	}
	return simplify.Add(terms...)
}
