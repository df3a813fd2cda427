package eval

import (
	"slices"
	"strings"

	"toi/internal/decimal"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/rewrite"
)

// Eval returns the value of n. As in Maxima, a variable's value is not evaluated again.
func (s *Evaluator) Eval(n *parser.Node) *expr.Expr {
	s.Budget.Spend(2)
	if s.depth++; s.depth > s.Config.Limits.Recursion {
		fail.With(fail.Limit, "the recursion is past the limit of %d levels", s.Config.Limits.Recursion)
	}
	value := s.dispatch(n)
	s.depth--
	return value
}

// EvalAll returns the value of each node.
func (s *Evaluator) EvalAll(nodes []*parser.Node) []*expr.Expr { return parser.Map(nodes, s.Eval) }

func (s *Evaluator) dispatch(n *parser.Node) *expr.Expr {
	switch n.Kind {
	case parser.Literal:
		return s.literal(n)
	case parser.Name:
		return s.Lookup(n.Name)
	case parser.Call:
		return s.call(n)
	case parser.Index:
		return s.index(n)
	case parser.List:
		return expr.ListOf(s.EvalAll(n.Args)...)
	case parser.Operator:
		return s.logic(n)
	case parser.If:
		return n.Branch(s.Eval, s.Decide)
	case parser.Sequence:
		return s.sequence(n.Args)
	case parser.Quote:
		return s.Quote(n.Args[0])
	case parser.Unquote:
		return s.Reevaluate(s.Take(n.Args[0]), false)
	case parser.Assign:
		return s.Assign(n.Args[0], s.Take(n.Args[1]))
	case parser.Define:
		return s.Define(n.Args[0], s.unquoted(n.Args[1]))
	case parser.Loop:
		return s.loop(n)
	}
	args := s.EvalAll(n.Args)
	if n.Kind == parser.Power {
		s.hintAtConstants(args[0], args[1])
	}
	return s.Elementwise(args, func(args []*expr.Expr) *expr.Expr {
		value := n.Combine(args)
		if slices.ContainsFunc(args, IsInfinite) && value.Find(IsInfinite) == nil {
			fail.With(fail.Undefined, "%s is undefined", parser.Excerpt(n.Source))
		}
		return rewrite.PlainAtTop(value)
	})
}

func (s *Evaluator) literal(n *parser.Node) *expr.Expr {
	switch v, ok := s.constants[n]; {
	case !ok:
		return s.Exact(s.atPrecision(n.Value))
	case v.Expr == nil:
		return s.carryOut(s.Exact(v.Origin))
	default:
		return s.Exact(s.Give(s.underFacts(v)))
	}
}

// Exact returns e, with its decimals as fractions if an integrand or the like is being evaluated.
func (s *Evaluator) Exact(e *expr.Expr) *expr.Expr {
	if s.decimals == nil {
		return e
	}
	return s.decimals.Exact(e)
}

// Exactly runs f while decimals are read as fractions. If they already were, the reader that it
// returns has met none, so that only the outermost answer is rounded.
func (s *Evaluator) Exactly(f func()) *decimal.Reader {
	if s.decimals != nil {
		f()
		return new(decimal.Reader)
	}
	s.decimals = new(decimal.Reader)
	defer func() { s.decimals = nil }()
	f()
	return s.decimals
}

// Inexactly lets decimals be floats until the function that it returns is called.
func (s *Evaluator) Inexactly() (restore func()) {
	outer := s.decimals
	s.decimals = nil
	return func() { s.decimals = outer }
}

// IsInfinite reports whether an infinity, which the simplifier would cancel like any symbol, is a factor of e.
func IsInfinite(e *expr.Expr) bool {
	return slices.ContainsFunc(e.Factors(), func(f *expr.Expr) bool {
		return f.Base() == expr.Inf || f.Base() == expr.Minf || f.Base() == expr.Infinity
	})
}

// previous is the name of the value before the present one in a sequence.
const previous = "%%"

func (s *Evaluator) sequence(nodes []*parser.Node) *expr.Expr {
	if len(nodes) == 0 {
		return Done
	}
	for i, n := range nodes[:len(nodes)-1] {
		if strings.Contains(nodes[i+1].Source, previous) {
			return s.With([]string{previous}, []Value{s.Take(n)}, func() *expr.Expr { return s.sequence(nodes[i+1:]) })
		}
		s.discard(n)
	}
	return s.Eval(nodes[len(nodes)-1])
}

// logic leaves a comparison as it is. Under "and", "or" and "not", it decides those that need no
// assumption, and evaluates no more of them than it must.
func (s *Evaluator) logic(n *parser.Node) *expr.Expr {
	if n.Func.Notation == expr.Relation {
		return n.Combine(s.EvalAll(n.Args))
	}
	var args []*expr.Expr
	for _, operand := range n.Args {
		arg := s.Eval(operand)
		if truth := decideByForm(arg); truth != function.Unknown {
			arg = expr.Bool(truth == function.Yes)
		}
		args = append(args, arg)
		if arg == expr.Bool(n.Func == function.Or) {
			break
		}
	}
	return n.Combine(args)
}

// Item returns one of the parts of e by its position, which counts from 1.
func Item(e *expr.Expr, parts []*expr.Expr, position *expr.Expr) *expr.Expr {
	n, ok := position.Int()
	if !ok || n < 1 || n > len(parts) {
		refuse("%s has no item %s", Brief(e), Brief(position))
	}
	return parts[n-1]
}

// Quote leaves a name or an expression unevaluated. Of 'f(x), only the call is held back.
func (s *Evaluator) Quote(n *parser.Node) *expr.Expr {
	if n.Kind == parser.Call && n.Source[0] != '(' {
		args := s.EvalAll(n.Args)
		if n.Name == function.Integrate.Name && len(args) > 1 { // or the noun would give up a dependent symbol as a constant factor
			args[0], _ = s.Dependencies.AsCalls(args[0], args[1])
		}
		return parser.Apply(&s.Scope, n.Name, n.Subscripts, args)
	}
	return (&parser.Converter{Scope: &s.Scope}).Convert(n)
}

func isPredicate(f *expr.Func) bool {
	return f == function.Integerp || f == function.Evenp || f == function.Oddp || f == function.Numberp
}

// Decide returns the truth of a condition.
func (s *Evaluator) Decide(condition *expr.Expr) function.Truth {
	if truth := decideByForm(condition); truth != function.Unknown {
		return truth
	}
	return s.Oracle().Is(condition)
}

// decideByForm returns the truth of a condition that needs no facts. As in Maxima, a decimal is not = to an
// exact number. Lists, matrices, strings and truth values are equal only to themselves.
func decideByForm(condition *expr.Expr) function.Truth {
	f, sides := condition.Func(), condition.Args()
	isData := func(e *expr.Expr) bool { return IsCollection(e) || e.Kind() == expr.String || IsCondition(e) }
	if (f == function.Equals || f == function.NotEquals) && (slices.ContainsFunc(sides, isData) || sides[0].IsNumeric() && sides[1].IsNumeric()) {
		condition = expr.Bool(sides[0].Equal(sides[1]) == (f == function.Equals))
	}
	return function.Decide(condition, function.ByForm)
}

// IsCondition reports whether e is a comparison, a combination of those, or a truth value.
func IsCondition(e *expr.Expr) bool {
	if f := e.Func(); f != nil {
		return f.Notation == expr.Relation || f.Notation == expr.Connective || f.Notation == expr.Negation
	}
	return e == expr.True || e == expr.False
}

// IsIndefinite reports whether e is an unevaluated integral without limits.
func IsIndefinite(e *expr.Expr) bool { return e.Func() == function.Integrate && e.Bound() == nil }

// Claims evaluates statements of fact, in which integerp(n) and its kind are not tested.
func (s *Evaluator) Claims(args []*parser.Node) []*expr.Expr {
	defer func(outer bool) { s.claiming = outer }(s.claiming)
	s.claiming = true
	return s.EvalAll(args)
}
