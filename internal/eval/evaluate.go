package eval

import (
	"slices"

	"toi/internal/decide"
	"toi/internal/decimal"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/parser"
)

// MaxRecursion limits the depth of evaluation: operators and calls, inside one another.
const MaxRecursion = 10_000

// eval returns the value of n. As in Maxima, a variable's value is not evaluated again.
func (s *Session) eval(n *parser.Node) *expr.Expr {
	s.budget.Spend(2)
	if s.depth++; s.depth > MaxRecursion {
		fail.With(fail.Limit, "the recursion is past the limit of %d levels", MaxRecursion)
	}
	value := s.dispatch(n)
	s.depth--
	return value
}

func (s *Session) evalAll(nodes []*parser.Node) []*expr.Expr { return parser.Map(nodes, s.eval) }

func (s *Session) dispatch(n *parser.Node) *expr.Expr {
	switch n.Kind {
	case parser.Literal:
		return s.literal(n)
	case parser.Name:
		return s.lookup(n.Name)
	case parser.Call:
		return s.call(n)
	case parser.Index:
		return s.index(n)
	case parser.List:
		return expr.ListOf(s.evalAll(n.Args)...)
	case parser.Operator:
		return s.logic(n)
	case parser.If:
		return n.Branch(s.eval, s.decide)
	case parser.Sequence:
		return s.sequence(n.Args)
	case parser.Quote:
		return s.quote(n.Args[0])
	case parser.Unquote:
		return s.reevaluate(s.take(n.Args[0]), false)
	case parser.Assign:
		v := s.take(n.Args[1])
		s.assign(n.Args[0], v)
		return s.give(v)
	case parser.Define:
		return s.define(n.Args[0], s.unquoted(n.Args[1]))
	case parser.Loop:
		return s.loop(n)
	}
	args := s.evalAll(n.Args)
	if n.Kind == parser.Power {
		s.hintAtConstants(args[0], args[1])
	}
	return s.elementwise(args, func(args []*expr.Expr) *expr.Expr {
		value := n.Combine(args)
		if slices.ContainsFunc(args, isInfinite) && value.Find(isInfinite) == nil {
			fail.With(fail.Undefined, "%s is undefined", parser.Excerpt(n.Source))
		}
		return value
	})
}

func (s *Session) literal(n *parser.Node) *expr.Expr {
	switch v, ok := s.constants[n]; {
	case !ok:
		return s.exact(n.Value)
	case v.Expr == nil:
		return s.carryOut(s.exact(v.origin))
	default:
		return s.exact(s.give(s.underFacts(v)))
	}
}

// exact returns e, with its decimals as fractions if an integrand or the like is being evaluated.
func (s *Session) exact(e *expr.Expr) *expr.Expr {
	if s.decimals == nil {
		return e
	}
	return s.decimals.Exact(e)
}

// exactly runs f while decimals are read as fractions. If they already were, the reader that it
// returns has met none, so that only the outermost answer is rounded.
func (s *Session) exactly(f func()) *decimal.Reader {
	if s.decimals != nil {
		f()
		return new(decimal.Reader)
	}
	s.decimals = new(decimal.Reader)
	defer func() { s.decimals = nil }()
	f()
	return s.decimals
}

// inexactly lets decimals be floats until the function that it returns is called.
func (s *Session) inexactly() (restore func()) {
	outer := s.decimals
	s.decimals = nil
	return func() { s.decimals = outer }
}

// isInfinite reports whether an infinity, which the simplifier would cancel like any symbol, is a factor of e.
func isInfinite(e *expr.Expr) bool {
	return slices.ContainsFunc(e.Factors(), func(f *expr.Expr) bool {
		return f.Base() == expr.Inf || f.Base() == expr.Minf || f.Base() == expr.Infinity
	})
}

func (s *Session) sequence(nodes []*parser.Node) *expr.Expr {
	if len(nodes) == 0 {
		return done
	}
	for _, n := range nodes[:len(nodes)-1] {
		s.discard(n)
	}
	return s.eval(nodes[len(nodes)-1])
}

// elementwise applies f to args, item by item where some are lists, and side by side where some
// are equations.
func (s *Session) elementwise(args []*expr.Expr, f func([]*expr.Expr) *expr.Expr) *expr.Expr {
	isLike := isList
	if !slices.ContainsFunc(args, isList) {
		isLike = isEquation
	}
	at := slices.IndexFunc(args, isLike)
	if at < 0 {
		for _, arg := range args {
			s.budget.Spend(cost(arg))
		}
		return f(args)
	}
	results := make([]*expr.Expr, len(args[at].Args()))
	for _, arg := range args {
		if isLike(arg) && len(arg.Args()) != len(results) {
			refuse("the lists differ in length: %d and %d items", len(results), len(arg.Args()))
		}
	}
	for i := range results {
		items := slices.Clone(args)
		for j, arg := range args {
			if isLike(arg) {
				items[j] = arg.Arg(i)
			}
		}
		results[i] = s.elementwise(items, f)
	}
	if isList(args[at]) {
		return expr.ListOf(results...)
	}
	return function.Equals.Of(results...)
}

// cost is roughly the number of steps that arithmetic takes on an operand.
func cost(e *expr.Expr) int {
	coefficient, _ := e.Coefficient().Rat()
	return 1 + len(e.Args()) + coefficient.BitLen()/16
}

// each applies f to e, or to the items of a list or the sides of an equation.
func (s *Session) each(e *expr.Expr, f func(*expr.Expr) *expr.Expr) *expr.Expr {
	return s.elementwise([]*expr.Expr{e}, func(args []*expr.Expr) *expr.Expr { return f(args[0]) })
}

func isList(e *expr.Expr) bool { return e.Kind() == expr.List }

func isEquation(e *expr.Expr) bool { return e.Func() == function.Equals }

// logic leaves a comparison as it is. Under "and", "or" and "not", it decides those that need no
// assumption, and evaluates no more of them than it must.
func (s *Session) logic(n *parser.Node) *expr.Expr {
	if n.Func.Notation == expr.Relation {
		return n.Combine(s.evalAll(n.Args))
	}
	var args []*expr.Expr
	for _, operand := range n.Args {
		arg := s.eval(operand)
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

func (s *Session) call(n *parser.Node) *expr.Expr {
	if n.Subscripts > 0 {
		return parser.Apply(&s.scope, n.Name, n.Subscripts, s.evalAll(n.Args))
	}
	name := s.namedBy(n.Name)
	if d := s.functions[name]; d != nil {
		args := make([]value, len(n.Args))
		for i, arg := range n.Args {
			args[i] = s.take(arg)
		}
		return s.invoke(name, d, args)
	}
	if c := s.command(name); c != nil {
		return c.call(s, n.Args)
	}
	if name == n.Name && !parser.IsFunction(name) && !s.scope.IsClaimed(name) {
		s.checkUnknownCall(n)
	}
	return s.apply(name, s.evalAll(n.Args))
}

// apply calls the user's function, the command or the mathematical function of that name.
func (s *Session) apply(name string, args []*expr.Expr) *expr.Expr {
	if d := s.functions[name]; d != nil {
		values := make([]value, len(args))
		for i, arg := range args {
			values[i] = s.resting(arg)
		}
		return s.invoke(name, d, values)
	}
	if c := s.command(name); c != nil {
		return c.apply(s, args)
	}
	if f := function.Lookup(name, false); isPredicate(f) && !s.claiming {
		return expr.Bool(s.facts.Is(f.Of(args...)) == function.Yes)
	}
	if len(args) == 2 {
		checkSecondArgument(parser.Alias(name))
	}
	if !parser.IsFunction(name) || len(args) != 1 {
		return decide.Piece(s.budget, parser.Apply(&s.scope, name, 0, args))
	}
	if name == "exp" {
		s.hintAtConstants(expr.E, args[0])
	}
	return s.elementwise(args, func(args []*expr.Expr) *expr.Expr {
		return decide.Piece(s.budget, parser.Apply(&s.scope, name, 0, args))
	})
}

// index returns an item of a list, or else a subscripted symbol.
func (s *Session) index(n *parser.Node) *expr.Expr {
	s.checkSquareBrackets(n)
	value, subscripts := s.eval(n.Args[0]), s.evalAll(n.Args[1:])
	switch {
	case isList(value) && len(subscripts) == 1:
		return item(value, subscripts[0])
	case n.Args[0].Kind != parser.Name:
		refuse("%s is not a list; a product needs a *", parser.Excerpt(n.Args[0].Source))
	}
	return function.Indexed(n.Args[0].Name, subscripts...)
}

// quote leaves a name or an expression unevaluated. Of 'f(x), only the call is held back.
func (s *Session) quote(n *parser.Node) *expr.Expr {
	if n.Kind == parser.Call && n.Source[0] != '(' {
		return parser.Apply(&s.scope, n.Name, n.Subscripts, s.evalAll(n.Args))
	}
	return (&parser.Converter{Scope: &s.scope}).Convert(n)
}
