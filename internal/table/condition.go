package table

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/simplify"
)

// Extent says for how many of the values that the facts allow a condition holds.
type Extent int8

// The extents, ordered so that "and" is the minimum, "or" the maximum, and "not" the negative.
const (
	Never        Extent = iota - 2
	Rarely              // only for exceptional values, as n = -1 or integerp(n)
	Partly              // as a > 0
	AlmostAlways        // as n # -1
	Always
)

// A Verdict is what became of a condition.
type Verdict struct {
	Extent Extent
	// Open is what remains once the decided parts are taken out. If the whole is decided, it is the
	// part that decides it.
	Open *expr.Expr
}

// Condition judges the instance's condition. It stops at the first part that decides it, so a later
// part may rely on an earlier one to be defined.
func (in *Instance) Condition() Verdict {
	if n := in.rule.rhs().when; n != nil {
		return in.judge(n)
	}
	return Verdict{Always, expr.True}
}

func (in *Instance) judge(n *parser.Node) Verdict {
	switch n.Func {
	case function.Not:
		v := in.judge(n.Args[0])
		if in.rule.ByForm() { // what is not known to hold counts as false
			if v.Extent < AlmostAlways {
				return Verdict{Always, expr.True}
			}
			v.Extent = Always
		}
		return Verdict{-v.Extent, function.Not.Of(v.Open)}
	case function.And:
		return in.connect(n, 1)
	case function.Or:
		return in.connect(n, -1)
	}
	if n.Kind == parser.Operator {
		condition := n.Combine(parser.Map(n.Args, in.eval))
		return Verdict{in.extent(condition), condition}
	}
	if h := helperOf(n); h != nil && h.Predicate {
		args := parser.Map(n.Args, in.finished)
		return Verdict{in.extent(in.apply(h, n, args)), (&expr.Func{Name: n.Name, Arity: h.Arity}).Of(args...)}
	}
	condition := in.eval(n)
	return Verdict{in.extent(condition), condition}
}

// connect judges a conjunction if sign is 1, and a disjunction if it is -1.
func (in *Instance) connect(n *parser.Node, sign Extent) Verdict {
	least := Always
	var open, decided []*expr.Expr
	for _, arg := range n.Args {
		v := in.judge(arg)
		switch sign * v.Extent {
		case Never:
			return v
		case Always:
			decided = append(decided, v.Open)
		default:
			open = append(open, v.Open)
		}
		least = min(least, sign*v.Extent)
	}
	if open == nil {
		open = decided
	}
	return Verdict{sign * least, n.Func.Of(open...)}
}

// extent judges a comparison or a predicate.
func (in *Instance) extent(condition *expr.Expr) Extent {
	if op := condition.Func(); (op == function.Equals || op == function.NotEquals) && slices.ContainsFunc(condition.Args(), isLabel) {
		if condition.Arg(0).Equal(condition.Arg(1)) == (op == function.Equals) {
			return Always
		}
		return Never
	}
	if truth := in.facts.Is(condition); truth != function.Unknown {
		return Always * Extent(truth)
	}
	switch op := condition.Func(); op {
	case function.NotEquals, function.NotEqual:
		return -in.extent(function.Equals.Of(condition.Args()...))
	case function.Equals, function.Equal:
		if algebra.IsZero(in.budget, simplify.Sub(condition.Arg(0), condition.Arg(1))) {
			return Always
		}
		return Rarely
	case function.Integerp, function.Evenp, function.Oddp:
		if slices.ContainsFunc(expr.Variables(condition), func(v *expr.Expr) bool { return !in.facts.IsInteger(v) }) {
			return Rarely
		}
	case function.Greater, function.Less:
		// a^2 > 0 fails only for a = 0.
		if in.facts.Is(function.Not.Of(op.Of(condition.Arg(1), condition.Arg(0)))) == function.Yes {
			return AlmostAlways
		}
	case function.GreaterEqual, function.LessEqual:
		return -in.extent(function.Not.Of(condition))
	}
	return Partly
}

// isLabel reports whether e is no quantity: a truth value, or the name of a function.
func isLabel(e *expr.Expr) bool { return e == expr.True || e == expr.False || e.Kind() == expr.String }

// isQuantity reports whether e is built of numbers, and not of labels, lists or conditions.
func isQuantity(e *expr.Expr) bool {
	switch f := e.Func(); {
	case isLabel(e) || e.Kind() == expr.List:
		return false
	case f != nil:
		isCondition := f.Notation == expr.Relation || f.Notation == expr.Connective || f.Notation == expr.Negation
		return !isCondition && (f == function.If || e.FreeOf(expr.False))
	}
	return !slices.ContainsFunc(e.Args(), func(arg *expr.Expr) bool { return !isQuantity(arg) })
}

// provisos returns the open condition as a list of the conditions to show under an answer.
func (in *Instance) provisos(v Verdict) []*expr.Expr {
	if v.Extent == Always {
		return nil
	}
	parts := []*expr.Expr{v.Open}
	if v.Open.Func() == function.And {
		parts = v.Open.Args()
	}
	var provisos []*expr.Expr
	for _, part := range parts {
		switch op := part.Func(); {
		case part.Has(in.x), in.rule.ByForm() && op == function.Or: // these only choose among entries
		case op == function.NotEquals || op == function.NotEqual,
			(op == function.Greater || op == function.Less) && in.extent(part) == AlmostAlways:
			provisos = append(provisos, in.nonzero(simplify.Sub(part.Arg(0), part.Arg(1)))...)
		default:
			provisos = append(provisos, part)
		}
	}
	return provisos
}

// nonzero says e # 0 as a person would: n # -1 for 2*n+2, and nothing for a bare parameter, which
// is taken to be nonzero.
func (in *Instance) nonzero(e *expr.Expr) (provisos []*expr.Expr) {
	for _, factor := range e.Factors() {
		base := factor.Base()
		if base.IsNumeric() || base.IsVariable() && !in.rule.IsDefinite() || factor.Exponent().Is(expr.Negative) ||
			in.facts.Traits(base).Has(expr.NonZero) {
			continue
		}
		provisos = append(provisos, function.NotEquals.Of(in.sides(base)))
	}
	return provisos
}

// sides writes e = 0 as left = right, solved for its variable if it is linear in a single one.
func (in *Instance) sides(e *expr.Expr) (left, right *expr.Expr) {
	if vars := expr.Variables(e); len(vars) == 1 {
		if c0, c1, ok := algebra.Linear(in.budget, e, vars[0]); ok {
			return vars[0], simplify.Neg(simplify.Div(c0, c1))
		}
	}
	var plus, minus []*expr.Expr
	for _, term := range e.Terms() {
		if term.IsNumeric() || simplify.LooksNegative(term) {
			minus = append(minus, simplify.Neg(term))
		} else {
			plus = append(plus, term)
		}
	}
	if plus == nil {
		return in.sides(simplify.Neg(e))
	}
	return simplify.Add(plus...), simplify.Add(minus...)
}
