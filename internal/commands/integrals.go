package commands

import (
	"slices"
	"strings"

	"toi/internal/continuous"
	"toi/internal/decide"
	"toi/internal/decimal"
	"toi/internal/delta"
	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/integrate/risch"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
)

func init() {
	register([]command{{
		name: "integrate", usage: "integrate(f, x)\nintegrate(f, x, a, b)",
		about: "Integrates f with respect to x, by the tables and then by the algorithms, and checks the answer. " +
			`What is not found stays unevaluated. A last argument tables=["name", ...] chooses and orders the tables.`,
		example: "integrate(x*cos(x^2), x)", result: "sin(x^2)/2",
		max: many,
		quoted: func(s *Session, args []*parser.Node) *expr.Expr {
			return s.integrate(s.readIntegral(commands["integrate"], args, integrate.Everything))
		},
	}, {
		name: "table_integrate", usage: "table_integrate(f, x)\ntable_integrate(f, x, a, b)",
		about: "Looks up the integral of each term of f in the tables, and gives false if one has no entry. " +
			`With a last argument tables=["name", ...] it uses those tables only, and no algorithm at all.`,
		example: "table_integrate(x*bessel_j(0, x), x)", result: "bessel_j(1,x)*x",
		max: many,
		quoted: func(s *Session, args []*parser.Node) *expr.Expr {
			return s.integrate(s.readIntegral(commands["table_integrate"], args, integrate.TablesFirst))
		},
	}, {
		name: "risch", usage: "risch(f, x)",
		about: "Gives an elementary antiderivative, or else the unevaluated integral. If f is made of exponentials, logarithms, " +
			"circular functions and arctangents, without roots, a note then says that none exists, and explain() says why.",
		example: "risch((2*x^2+1)*%e^x^2, x)", result: "x*%e^(x^2)",
		yields: true, min: 2, max: 2,
		quoted: func(s *Session, args []*parser.Node) *expr.Expr {
			return s.integrate(s.readIntegral(commands["risch"], args, integrate.ElementaryOnly))
		},
	}, definiteAlias("defint", "Is integrate with limits."),
		definiteAlias("ldefint", "Is integrate with limits. Unlike Maxima's, it allows for the singular points between them."),
	})
}

func definiteAlias(name, about string) command {
	return command{
		name: name, usage: name + "(f, x, a, b)", about: about,
		example: name + "(x*%e^-x, x, 0, inf)", result: "1",
		yields: true, min: 4, max: 4,
		quoted: func(s *Session, args []*parser.Node) *expr.Expr {
			return s.integrate(s.readIntegral(commands[name], args, integrate.Everything))
		},
	}
}

var (
	logabs = option(eval.Option{
		Name: "logabs", About: "If true, an antiderivative has log(abs(u)) in place of log(u).",
		Example: "logabs: true$ integrate(1/x, x)", Result: "log(abs(x))",
	})
	continuity = option(eval.Option{
		Name: "continuous", About: "If true, the jumps of an antiderivative are removed however much longer that makes it.",
		Example: "continuous: true$ integrate(x*floor(x/h), x)", Yields: true,
	})
	piecewise = option(eval.Option{
		Name: "piecewise", About: "If true, an integral works out the exceptional values of its parameters, in place of a proviso.",
		Example: "piecewise: true$ integrate(x^n, x)", Result: "if equal(n,-1) then log(x) else x^(n+1)/(n+1)",
	})
)

// An integral is what integrate or table_integrate was asked for.
type integral struct {
	command  string // integrate or principal_value
	f, x     *expr.Expr
	limits   []*expr.Expr // none, or the lower and the upper
	options  integrate.Options
	variable standIn
	decimals *decimal.Reader
}

func (s *Session) readIntegral(c *command, args []*parser.Node, mode integrate.Mode) integral {
	var names []string
	if n := len(args); n > 0 && args[n-1].Func == function.Equals && args[n-1].Args[0].IsName("tables") {
		names = []string{}
		for _, name := range flatten(s.EvalAll(args[n-1].Args[1:])) {
			names = append(names, textArg("tables", name))
		}
		if args = args[:n-1]; mode == integrate.TablesFirst {
			mode = integrate.TablesOnly
		}
	}
	checkIntegralSpelling(c, args)
	x := s.standIn(c.name, args[1])
	q := integral{command: strings.TrimPrefix(c.name, "table_"), x: x.symbol, variable: x, options: integrate.Options{
		Mode: mode, Tables: s.tableSet(names), Facts: s.Facts, Piecewise: s.IsOn(piecewise), LogAbs: s.IsOn(logabs),
	}}
	q.decimals = s.Exactly(func() {
		for _, limit := range args[2:] {
			q.limits = append(q.limits, limitArg(c.name, s.Exact(s.Eval(limit))))
		}
		if q.limits == nil {
			q.f = s.Exact(s.Eval(args[0]))
		} else {
			q.f = s.Exact(s.integrand(args[0], &q))
		}
	})
	q.f = x.put(q.f)
	checkVariableIsNotCalled(q.f, q.x)
	s.hintAtJoinedNames(q.f, q.x)
	s.hintAtDifferential(q.f, q.x)
	return q
}

// limitArg reads a limit of integration, where infinity and oo mean inf.
func limitArg(name string, e *expr.Expr) *expr.Expr {
	spellings := []*expr.Expr{expr.Infinity, expr.Sym("oo"), expr.Sym("Infinity"), expr.Sym("Inf"), expr.Sym("infty")}
	e = simplify.SubstAll(algebraicArg(name, e), spellings, slices.Repeat([]*expr.Expr{expr.Inf}, len(spellings)))
	switch negated := simplify.Neg(e); negated {
	case expr.Inf:
		return expr.Minf
	case expr.Minf:
		return expr.Inf
	}
	return e
}

// algebraicArg refuses what has no numerical value: a list, a matrix, a lambda, a string or a condition.
func algebraicArg(name string, e *expr.Expr) *expr.Expr {
	var odd *expr.Expr
	e.Walk(func(part *expr.Expr) bool {
		if eval.IsCollection(part) || function.IsLambda(part) || part.Kind() == expr.String || eval.IsCondition(part) {
			odd = part
		}
		return part.Kind() != expr.Call
	})
	if odd != nil {
		refuse("%s: expected an expression, not %s", name, brief(odd))
	}
	return e
}

func (s *Session) integrate(q integral) *expr.Expr {
	return s.Each(q.f, func(f *expr.Expr) *expr.Expr {
		if eval.IsInfinite(f) {
			refuse("integrate: the integrand %s is infinite", brief(f))
		}
		if q.f = algebraicArg("integrate", f); q.limits == nil {
			q.f = s.Facts.Refine(q.f)
		}
		written, restore := s.Dependencies.AsCalls(q.f, q.x)
		q.f = function.ByDefinitions(written, q.x)
		return q.variable.restore(restore(s.integrateOne(q)))
	})
}

func (s *Session) integrateOne(q integral) *expr.Expr {
	q.f = decide.WithRationals(s.Budget, q.f)
	s.last = &derivation{integral: q} // for explain(), should the integral fail
	result := s.distribution(q)
	s.last.result = result
	s.account(result)

	if result.Outcome == integrate.NonElementary {
		s.Note("no elementary antiderivative exists%s", forGeneric(result.Proof))
	}
	if result.Outcome != integrate.Found && q.options.Mode.IsTablesAlone() {
		if s.Config.Prompt {
			s.Note("no table entry fits; try integrate, or explain() for the nearest entries")
		}
		return expr.False
	}
	if q.limits != nil || result.Value.Find(eval.IsIndefinite) != nil {
		return q.decimals.Round(s.Budget, result.Value, q.f, nil)
	}
	return q.decimals.Round(s.Budget, result.Value, q.f, q.x)
}

// distribution integrates what may hold impulses.
func (s *Session) distribution(q integral) integrate.Result {
	regular := func(f *expr.Expr) integrate.Result {
		if q.f = f; q.limits == nil {
			return s.noteJumps(q, continuous.Antiderivative(s.Budget, q.f, q.x, continuous.Options{Options: q.options, AnySize: s.IsOn(continuity)}))
		}
		return s.forOuterIntegrals(q, s.definite(q))
	}
	if !delta.Concerns(q.f, q.x) {
		return regular(q.f)
	}
	result := delta.Integrate(s.Oracle(), q.f, q.x, q.limits, regular)
	result.Value = simplify.Replace(result.Value, s.resolveAt)
	return result
}

// noteJumps says where an antiderivative is not continuous, and returns it.
func (s *Session) noteJumps(q integral, r continuous.Result) integrate.Result {
	if r.Jumps == nil {
		return r.Result
	}
	var places []string
	for _, equation := range r.Jumps {
		equation = q.variable.restore(equation)
		s.Integrals().Jumps, places = append(s.Integrals().Jumps, equation), append(places, render.Text(equation))
	}
	note := "the antiderivative is not continuous where "
	if r.Doubtful {
		note = "the antiderivative may jump where "
	}
	note += strings.Join(places, " or ")
	if expr.ListOf(r.Jumps...).Has(continuous.Turn) {
		note += ", for an integer " + continuous.Turn.Name()
	}
	if r.MayBeMended {
		s.Note("%s; continuous: true allows a longer answer", note)
	} else {
		s.Note("%s; integrate(f, x, a, b) allows for that", note)
	}
	return r.Result
}

// forGeneric returns the clause that limits a proof with parameters.
func forGeneric(proof *risch.Proof) string {
	if len(proof.Generic) == 0 {
		return ""
	}
	return " for generic values of " + eval.Joined(proof.Generic, ", ")
}

// account adds an integral to what the statement's Result will say.
func (s *Session) account(result integrate.Result) {
	all, found := s.Integrals(), result.Outcome == integrate.Found
	all.Missed = all.Missed || !found
	all.NonElementary = all.NonElementary || result.Outcome == integrate.NonElementary
	all.Unverified = all.Unverified || !result.Verified && !result.Unchecked && (found || len(result.Steps) > 0)
	all.Unchecked = all.Unchecked || result.Unchecked
	s.Give(eval.Value{Provided: result.Provided, Derived: true})
	if s.Config.Steps {
		all.Steps = append(all.Steps, result.Steps...)
		all.Derivations = append(all.Derivations, s.explanation(s.last))
	}
}
