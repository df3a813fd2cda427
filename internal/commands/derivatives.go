package commands

import (
	"maps"
	"slices"

	"toi/internal/calculus"
	"toi/internal/delta"
	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/simplify"
)

func init() {
	register([]command{{
		name: "diff", usage: "diff(f, x)\ndiff(f, x, n)\ndiff(f, x, n, y, m, ...)",
		about:   "Differentiates f with respect to x, n times. The variable may be an unknown function or its derivative, as in a Lagrangian.",
		example: "diff(x*sin(x), x, 2)", result: "2*cos(x)-x*sin(x)",
		min: 2, max: many, quoted: (*Session).diff,
	}, {
		name: "gradef", usage: "gradef(f(x, ...), dfdx, ...)\ngradef(y, x, dydx)",
		about:   "Gives a function that toi does not know its derivative, one for each argument; or makes the symbol y depend on x, with that derivative.",
		example: "gradef(f(x), x*f(x))$ diff(f(2*t), t)", result: "4*t*f(2*t)",
		min: 2, max: many, quoted: (*Session).gradef,
	}, {
		name: "depends", usage: "depends(y, x, ...)\ndepends([y, ...], [x, ...], ...)",
		about:   "Makes the symbol y stand for a function of x in diff and integrate, until kill(y).",
		example: "depends(y, x)$ subst(diff(y, x) = p, diff(x*y^2, x))", result: "y^2+2*p*x*y",
		yields: true, min: 2, max: many, run: (*Session).depends,
	}})
}

func (s *Session) diff(args []*parser.Node) *expr.Expr {
	if len(args) > 2 && len(args)%2 == 0 {
		commands["diff"].misused("each variable needs its order")
	}
	e := s.Eval(args[0])
	for rest := args[1:]; len(rest) > 0; rest = rest[min(2, len(rest)):] {
		x, order := s.standIn("diff", rest[0]), 1
		if len(rest) > 1 {
			given := s.Eval(rest[1])
			if given.Kind() != expr.Number || !given.Is(expr.Integer|expr.NonNegative) {
				commands["diff"].misused("the order must be a nonnegative integer, not %s", brief(given))
			}
			order = integerArg("diff", given)
		}
		checkVariableIsNotCalled(e, x.symbol)
		e = s.Each(e, func(f *expr.Expr) *expr.Expr {
			if f = algebraicArg("diff", f); !delta.Concerns(f, x.symbol) { // a step at the end of a range has its impulse too
				f = s.Facts.Refine(f)
			}
			f = x.put(f)
			for i := 0; i < order && !f.IsZero(); i++ {
				s.Budget.Spend(1)
				f = s.Dependencies.Diff(s.Budget, s.Facts, f, x.symbol)
			}
			return x.restore(f)
		})
	}
	return e
}

func (s *Session) gradef(args []*parser.Node) *expr.Expr {
	head := args[0]
	if head.Kind == parser.Name && len(args) == 3 {
		y := expr.Sym(head.Name)
		addDependence("gradef", s.Dependencies, y, calculus.Dependence{Variable: s.Eval(args[1]), Slope: algebraicArg("gradef", s.Eval(args[2]))})
		return y
	}
	f, names := s.OwnFunction("gradef", head)
	if len(args)-1 != len(names) {
		commands["gradef"].misused("%s needs %d derivatives, not %d", parser.Excerpt(head.Source), len(names), len(args)-1)
	}
	params := make([]*expr.Expr, len(names))
	for i, name := range names {
		params[i] = expr.Sym(name)
	}
	unbound := make([]eval.Value, len(names))
	partials := s.With(names, unbound, func() *expr.Expr { return expr.ListOf(s.EvalAll(args[1:])...) }).Args()
	f.Partial = func(at []*expr.Expr, i int) *expr.Expr {
		if len(at) != len(params) {
			return nil
		}
		return simplify.SubstAll(partials[i], params, at)
	}
	return f.Of(params...)
}

func (s *Session) depends(args []*expr.Expr) *expr.Expr {
	if len(args)%2 != 0 {
		commands["depends"].misused("each function needs its variables")
	}
	stated := maps.Clone(s.Dependencies)
	var calls []*expr.Expr
	for pair := range slices.Chunk(args, 2) {
		for _, y := range flatten(pair[:1]) {
			for _, x := range flatten(pair[1:]) {
				addDependence("depends", stated, y, calculus.Dependence{Variable: x})
			}
			calls = append(calls, function.Arbitrary(eval.VariableArg("depends", y).Name()).Of(stated.Variables(y)...))
		}
	}
	s.Dependencies = stated
	return expr.ListOf(calls...)
}

func addDependence(name string, to calculus.Dependencies, y *expr.Expr, d calculus.Dependence) {
	if eval.VariableArg(name, d.Variable); !to.Add(eval.VariableArg(name, y), d) {
		refuse("%s: %s would depend on itself", name, y.Name())
	}
}
