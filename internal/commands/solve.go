package commands

import (
	"slices"
	"strconv"
	"toi/internal/decide"
	"toi/internal/decimal"
	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/series"
	"toi/internal/simplify"
	"toi/internal/solve"
)

func init() {
	register([]command{{
		name: "solve", usage: "solve(equation, x)\nsolve([equation, ...], [x, ...])",
		about: "Solves equations exactly: linear systems, polynomials by factoring and radicals, and an unknown under " +
			"invertible functions. An expression e stands for e = 0. Each solution is put back. A note says if there may " +
			"be others, and what cannot be solved stays unevaluated.",
		example: "solve(x^2 - 3*x + 2, x)", result: "[x = 1,x = 2]",
		min: 1, max: 2, yields: true, quoted: (*Session).solve,
	}, {
		name: "linsolve", usage: "linsolve([equation, ...], [x, ...])",
		about:   "Solves a linear system. The unknowns that it leaves free become %r1, %r2, ... It gives [] if there is no solution.",
		example: "linsolve([x + y = a, x - y = 1], [x, y])", result: "[x = (a+1)/2,y = (a-1)/2]",
		min: 2, max: 2, yields: true, quoted: (*Session).linsolve,
	}})
}

// A system is a set of equations as the solver takes them.
type system struct {
	name      string
	args      []*expr.Expr // as they were given
	equations []*expr.Expr // each is to be 0
	given     []*expr.Expr // the provisos that they rest on
	written   []*expr.Expr // the unknowns, which may be calls
	unknowns  []*expr.Expr // the variables that stand for those
	decimals  *decimal.Reader
}

func (s *Session) readSystem(name string, args []*parser.Node) *system {
	q := &system{name: name}
	var v eval.Value
	q.decimals = s.Exactly(func() { v = s.Taking(nil, func() *expr.Expr { return s.Exact(s.Eval(args[0])) }) })
	q.args, q.given = append([]*expr.Expr{v.Expr}, s.EvalAll(args[1:])...), v.Provided
	for _, e := range flatten(q.args[:1]) {
		q.equations = append(q.equations, zeroSide(name, e))
	}
	if q.written = flatten(q.args[1:]); len(args) == 1 {
		if q.written = expr.Variables(q.equations...); len(q.written) > len(q.equations) {
			commands[name].misused("there are more variables than equations, so the unknowns must be named")
		}
	}
	for i, x := range q.written {
		switch {
		case slices.ContainsFunc(q.written[:i], x.Equal):
			refuse("%s: the unknown %s is named twice", name, brief(x))
		case x.Kind() == expr.Call && !eval.IsCondition(x):
			x = expr.Fresh(expr.Real, slices.Concat(q.args, q.unknowns)...)
		case len(args) > 1 && args[1].Kind == parser.List && len(args[1].Args) == len(q.written):
			s.checkVariable(name, args[1].Args[i], x)
		default:
			s.checkVariable(name, args[len(args)-1], x)
		}
		q.unknowns = append(q.unknowns, x)
	}
	all := simplify.SubstAll(expr.ListOf(slices.Concat(q.equations, q.given)...), q.written, q.unknowns).Args()
	q.equations, q.given = all[:len(q.equations)], all[len(q.equations):]
	return q
}

// zeroSide returns what is 0 if the equation holds.
func zeroSide(name string, e *expr.Expr) *expr.Expr {
	if e.Func() == function.Equals || e.Func() == function.Equal {
		return simplify.Sub(zeroSide(name, algebraicArg(name, e.Arg(0))), zeroSide(name, algebraicArg(name, e.Arg(1))))
	}
	if eval.IsCondition(e) || e.Kind() == expr.String || eval.IsList(e) {
		refuse("%s: expected an equation or an expression, not %s", name, brief(e))
	}
	if e.Find(func(part *expr.Expr) bool { return part.Kind() == expr.Symbol && !series.IsFinite(part) }) != nil && e.Find(isBinder) == nil {
		refuse("%s: %s is not finite", name, brief(e))
	}
	return e
}

func isBinder(e *expr.Expr) bool { return e.Bound() != nil }

// solutions returns a list of equations for each solution, and whether they were found.
func (s *Session) solutions(q *system) (lists []*expr.Expr, ok bool) {
	answer, ok := solve.System(s.Oracle(), q.equations, q.unknowns, q.given)
	if !ok {
		s.Give(eval.Value{Provided: q.restore(q.given...), Derived: len(q.given) > 0})
		return nil, false
	}
	s.Give(eval.Value{Provided: q.restore(answer.Provided...), Derived: len(answer.Provided) > 0})
	if answer.IsPartial {
		s.Note("%s: there may be other solutions, on other branches of an inverse function or where a proviso fails", q.name)
	}
	for _, values := range answer.Solutions {
		all := expr.ListOf(values...)
		for _, x := range q.unknowns {
			if all.Has(x) {
				s.Alone()
				s.freeParameters++
				all = simplify.Subst(all, x, expr.Sym("%r"+strconv.Itoa(s.freeParameters)))
			}
		}
		equations := make([]*expr.Expr, len(values))
		for i, value := range all.Args() {
			equations[i] = function.Equals.Of(q.written[i], q.decimals.Round(s.Budget, value, q.args[0], nil))
		}
		lists = append(lists, expr.ListOf(equations...))
	}
	return lists, true
}

func (q *system) restore(conditions ...*expr.Expr) []*expr.Expr {
	return simplify.SubstAll(expr.ListOf(conditions...), q.unknowns, q.written).Args()
}

// unevaluated returns the call of a command that could not be carried out.
func (s *Session) unevaluated(name string, args ...*expr.Expr) *expr.Expr {
	return s.Scope.Func(name, 0).Of(args...)
}

func (s *Session) solve(args []*parser.Node) *expr.Expr {
	q := s.readSystem("solve", args)
	isSingle := len(q.equations) == 1 && len(q.unknowns) <= 1
	if isSingle && len(q.given) == 0 && decide.Zero(s.Budget, nil, q.equations[0]) == function.Yes {
		return expr.Sym("all")
	}
	lists, ok := s.solutions(q)
	switch {
	case !ok:
		s.Note("solve: no complete solution is found; find_root and allroots give numerical ones")
		return s.unevaluated("solve", q.args...)
	case isSingle:
		return expr.ListOf(flatten(lists)...)
	}
	return expr.ListOf(lists...)
}

func (s *Session) linsolve(args []*parser.Node) *expr.Expr {
	q := s.readSystem("linsolve", args)
	for i := range q.equations {
		if !solve.AreLinear(s.Budget, q.equations[i:i+1], q.unknowns) {
			refuse("linsolve: %s is not linear in the unknowns; solve may serve", brief(flatten(q.args[:1])[i]))
		}
	}
	lists, ok := s.solutions(q)
	if !ok {
		return s.unevaluated("linsolve", q.args...)
	}
	return expr.ListOf(flatten(lists)...)
}
