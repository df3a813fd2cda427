package commands

import (
	"cmp"
	"slices"

	"toi/internal/decide"
	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/function"
	"toi/internal/parser"
)

func init() {
	register([]command{{
		name: "assume", usage: "assume(fact, ...)",
		about:   "Adds facts about parameters, such as a > 0 or n # -1. One that is redundant or inconsistent is not added.",
		example: "assume(a > 0)$ sqrt(a^2)", result: "a",
		min: 1, max: many, quoted: claims((*Session).assume),
	}, {
		name: "assuming", usage: "assuming(facts, e)",
		about:   "Evaluates e with a fact, or a list of them, that holds only there. Those that were not known become its provisos.",
		example: "assuming(a > 0, sqrt(a^2))", result: "a",
		yields: true, min: 2, max: 2, quoted: (*Session).assuming,
	}, {
		name: "forget", usage: "forget(fact, ...)",
		about:   "Removes facts. forget(facts()) removes them all.",
		example: "assume(a > 0)$ forget(a > 0)$ sqrt(a^2)", result: "abs(a)",
		min: 1, max: many, quoted: claims((*Session).forget),
	}, {
		name: "facts", usage: "facts()\nfacts(name)",
		about:   "Lists the facts, or those about one name.",
		example: "assume(a > 0, b > a)$ facts()", result: "[a > 0,b > a]",
		max: 1,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			return expr.ListOf(slices.DeleteFunc(slices.Clone(s.Facts.List()), func(fact *expr.Expr) bool {
				return len(args) == 1 && fact.FreeOf(args[0])
			})...)
		},
	}, {
		name: "declare", usage: "declare(name, kind, ...)\ndeclare([name, ...], kind)",
		about:   "States that a name stands for an integer, or for an even, odd, noninteger or real number.",
		example: "declare(n, integer)$ sin(n*%pi)", result: "0",
		min: 2, max: many, quoted: (*Session).declare,
	}, {
		name: "is", usage: "is(condition)",
		about: "Decides a condition by the facts, and gives true, false or unknown. As in Maxima, a = b is false " +
			"unless it is known to hold, while equal(a, b) may be unknown.",
		example: "assume(a > 1)$ is(a^2 > 1)", result: "true",
		min: 1, max: 1, run: (*Session).is,
	}, {
		name: "sign", usage: "sign(e)",
		about:   "Tells what the facts say of a real e: pos, neg, zero, pz or nz if it may also be 0, pn if it is not 0, or pnz.",
		example: "assume(a > 1)$ map(sign, [1 - a, x^2, x])", result: "[neg,pz,pnz]",
		yields: true, min: 1, max: 1, run: (*Session).sign,
	}})
}

// claims makes a command whose arguments state facts, so that integerp(n) in them is not tested.
func claims(run func(*Session, []*expr.Expr) *expr.Expr) func(*Session, []*parser.Node) *expr.Expr {
	return func(s *Session, args []*parser.Node) *expr.Expr {
		return run(s, s.Claims(args))
	}
}

func (s *Session) assume(args []*expr.Expr) *expr.Expr {
	known := s.Facts
	var outcomes []*expr.Expr
	for _, fact := range flatten(args) {
		var outcome facts.Outcome
		switch known, outcome = known.With(fact); outcome {
		case facts.Added:
			outcomes = append(outcomes, fact)
		case facts.Redundant:
			outcomes = append(outcomes, expr.Sym("redundant"))
		case facts.Inconsistent:
			outcomes = append(outcomes, expr.Sym("inconsistent"))
		}
	}
	s.Facts = known
	return expr.ListOf(outcomes...)
}

func (s *Session) assuming(args []*parser.Node) *expr.Expr {
	outer := s.Facts
	defer func() { s.Facts = outer }()
	for _, fact := range flatten(s.Claims(args[:1])) {
		var outcome facts.Outcome
		if s.Facts, outcome = s.Facts.With(fact); outcome == facts.Inconsistent {
			refuse("assuming: %s is inconsistent with the facts", brief(fact))
		}
	}
	added := s.Facts.List()[len(outer.List()):]
	return s.Give(eval.Value{Expr: s.Facts.Refine(s.Eval(args[1])), Provided: added, Derived: len(added) > 0})
}

func (s *Session) forget(args []*expr.Expr) *expr.Expr {
	given := flatten(args)
	for _, fact := range given {
		if fact.Func() == nil {
			commands["forget"].misused("expected a fact such as a > 0, not %s", brief(fact))
		}
		s.Facts = s.Facts.Without(fact)
	}
	return expr.ListOf(given...)
}

func (s *Session) declare(args []*parser.Node) *expr.Expr {
	if len(args)%2 != 0 {
		commands["declare"].misused("each name needs its kind")
	}
	known := s.Facts
	for pair := range slices.Chunk(args, 2) {
		for _, v := range flatten([]*expr.Expr{s.Quote(pair[0])}) {
			for _, kind := range flatten([]*expr.Expr{s.Quote(pair[1])}) {
				var outcome facts.Outcome
				if known, outcome = known.With(declaration(eval.VariableArg("declare", v), kind)); outcome == facts.Inconsistent {
					refuse("declare: that %s is %s is inconsistent with the facts", v.Name(), kind.Name())
				}
			}
		}
	}
	s.Facts = known
	return done
}

// declaration returns the fact that v is of this kind.
func declaration(v, kind *expr.Expr) *expr.Expr {
	switch kind.Name() {
	case "integer":
		return function.Integerp.Of(v)
	case "even":
		return function.Evenp.Of(v)
	case "odd":
		return function.Oddp.Of(v)
	case "noninteger":
		return function.Not.Of(function.Integerp.Of(v))
	case "real", "constant": // as every parameter is
		return expr.True
	}
	refuse("declare: the kind must be integer, even, odd, noninteger or real, not %s", brief(kind))
	return nil
}

func (s *Session) is(args []*expr.Expr) *expr.Expr {
	truth := s.Decide(args[0])
	if f := args[0].Func(); truth == function.Unknown && (f == function.Equals || f == function.NotEquals) {
		return expr.Bool(f == function.NotEquals)
	} else if truth == function.Unknown {
		return expr.Sym("unknown")
	}
	return expr.Bool(truth == function.Yes)
}

func (s *Session) sign(args []*expr.Expr) *expr.Expr {
	e, possible := algebraicArg("sign", args[0]), ""
	if e.IsConstant() && decide.Real(s.Budget, e) == function.No {
		refuse("sign: %s is not real", brief(e))
	}
	for i, relation := range []*expr.Func{function.LessEqual, function.GreaterEqual, function.NotEqual} {
		if s.Decide(relation.Of(e, expr.Zero)) != function.Yes {
			possible += "pnz"[i : i+1]
		}
	}
	return expr.Sym(cmp.Or(map[string]string{"p": "pos", "n": "neg", "z": "zero"}[possible], possible))
}
