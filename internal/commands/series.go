package commands

import (
	"slices"
	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/limit"
	"toi/internal/number"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/series"
	"toi/internal/simplify"
)

func init() {
	register([]command{{
		name: "taylor", usage: "taylor(f, x, a, n)\ntaylor(f, x, a, n, y, b, m, ...)\ntaylor(f, [x, y], [a, b], n)",
		about: "Expands f about x = a up to (x-a)^n, or about inf up to 1/x^n. There may be negative and fractional powers, and " +
			"logarithms. With a list of variables, n is the total degree. In further work the series is the sum of its terms.",
		example: "taylor(cot(x), x, 0, 3)", result: "1/x-x/3-x^3/45",
		min: 2, max: many, yields: true, quoted: (*Session).taylor,
	}, {
		name: "ratdisrep", usage: "ratdisrep(e)",
		about:   "Gives a series as an ordinary sum.",
		example: "ratdisrep(taylor(%e^x, x, 0, 2))", result: "x^2/2+x+1",
		min: 1, max: 1, yields: true, keepsValue: true,
		run: func(s *Session, args []*expr.Expr) *expr.Expr { return s.Plain(args[0]) },
	}, {
		name: "residue", usage: "residue(f, z, a)",
		about: "Gives the coefficient of 1/(z-a) in the Laurent series of f, for a complex z. " +
			"At a branch point or an essential singularity it stays unevaluated.",
		example: "residue(%e^z/(z^2+1), z, %i)", result: "-%e^%i*%i/2",
		min: 3, max: 3, yields: true, quoted: (*Session).residue,
	}})
}

// maxOrder bounds the order of a series.
const maxOrder = 10_000

// A centre says where and how far to expand. With several variables, the order is the total degree.
type centre struct {
	variables, points []*expr.Expr
	order             number.Rat
}

func (s *Session) taylor(args []*parser.Node) *expr.Expr {
	var f eval.Value
	var rest []*expr.Expr
	decimals := s.Exactly(func() {
		f = s.Taking(args[0], func() *expr.Expr { return s.Exact(s.Eval(args[0])) })
		rest = s.Exact(expr.ListOf(s.EvalAll(args[1:])...)).Args()
	})
	if !eval.IsList(rest[0]) {
		s.checkVariable("taylor", args[1], rest[0])
	}
	centres := readCentres(rest)
	s.Give(f)
	var shown *eval.Series
	result := s.Each(f.Expr, func(e *expr.Expr) *expr.Expr {
		terms, ok := s.expansion(algebraicArg("taylor", e), centres)
		if !ok {
			s.Note("taylor: no series of %s is found there", brief(e))
			return s.unevaluated("taylor", append([]*expr.Expr{e}, rest...)...)
		}
		var pairs []*expr.Expr
		for i, t := range terms {
			terms[i].Coefficient = decimals.Round(s.Budget, s.Facts.Refine(t.Coefficient), e, nil)
			pairs = append(pairs, terms[i].Coefficient, s.Facts.Refine(t.Power))
		}
		shown = &eval.Series{Sum: s.Facts.Refine(limit.Sum(terms)), Shown: render.Series.Of(pairs...)}
		return shown.Sum
	})
	return s.Give(eval.Value{Expr: result, Derived: true, Series: shown})
}

// readCentres reads the arguments of taylor after the first: triples, or lists of three.
func readCentres(args []*expr.Expr) (centres []centre) {
	if !slices.ContainsFunc(args, func(arg *expr.Expr) bool { return !eval.IsList(arg) || len(arg.Args()) != 3 || arg.Arg(2).IsVariable() }) &&
		args[0].Arg(0).IsVariable() {
		args = flatten(args)
	}
	if len(args)%3 != 0 {
		commands["taylor"].misused("each variable needs its point and its order")
	}
	for triple := range slices.Chunk(args, 3) {
		c := centre{variables: flatten(triple[:1]), points: flatten(triple[1:2])}
		if len(c.points) == 1 {
			c.points = slices.Repeat(c.points, len(c.variables))
		}
		if len(c.points) != len(c.variables) || c.variables == nil {
			commands["taylor"].misused("each variable needs its point")
		}
		for i, x := range c.variables {
			c.points[i] = pointArg("taylor", c.points[i], eval.VariableArg("taylor", x))
			if len(c.variables) > 1 && series.IsInfinite(c.points[i]) {
				refuse("taylor: with a list of variables, the points must be finite")
			}
		}
		orders := slices.CompactFunc(flatten(triple[2:]), (*expr.Expr).Equal)
		if len(orders) != 1 || orders[0].Kind() != expr.Number {
			refuse("taylor: the order must be one rational number, not %s", brief(triple[2]))
		}
		if c.order, _ = orders[0].Rat(); c.order.Cmp(number.Int(maxOrder)) > 0 {
			fail.With(fail.Limit, "taylor: the order is past the limit of %d", maxOrder)
		}
		centres = append(centres, c)
	}
	return centres
}

// pointArg checks the point to which the variable x of a command tends.
func pointArg(name string, at, x *expr.Expr) *expr.Expr {
	if at = limitArg(name, at); at.Has(x) {
		refuse("%s: the point must be free of the variable %s", name, x.Name())
	} else if !series.IsInfinite(at) && at.Find(func(e *expr.Expr) bool { return !series.IsFinite(e) }) != nil && at.Find(isBinder) == nil {
		refuse("%s: the point must be finite, inf or minf, not %s", name, brief(at))
	}
	return at
}

// expansion returns the terms of f about the first centre, each expanded about the others, and gives their provisos.
func (s *Session) expansion(f *expr.Expr, centres []centre) ([]series.Term, bool) {
	c := centres[0]
	x, at := c.variables[0], c.points[0]
	if len(c.variables) > 1 { // along the ray from the point, whose parameter counts the degree
		x, at = expr.Fresh(expr.Real, slices.Concat(c.variables, c.points, []*expr.Expr{f})...), expr.Zero
		ray := make([]*expr.Expr, len(c.points))
		for i, a := range c.points {
			ray[i] = simplify.Add(a, simplify.Mul(x, simplify.Sub(c.variables[i], a)))
		}
		f = simplify.SubstAll(f, c.variables, ray)
	}
	terms, provided, ok := limit.Taylor(s.Oracle(), f, x, at, c.order)
	for i, t := range terms {
		if t.Coefficient = s.withIntegralsDone(t.Coefficient); len(c.variables) > 1 {
			t = series.Term{Coefficient: simplify.Subst(t.Coefficient, x, expr.One), Power: expr.One}
		}
		if len(centres) > 1 {
			inner, found := s.expansion(t.Coefficient, centres[1:])
			t.Coefficient, ok = limit.Sum(inner), ok && found
		}
		terms[i] = t
	}
	if len(c.variables) > 1 {
		provided = slices.DeleteFunc(provided, func(condition *expr.Expr) bool { return condition.Has(x) })
	}
	s.Give(eval.Value{Provided: provided})
	return slices.DeleteFunc(terms, func(t series.Term) bool { return t.Coefficient.IsZero() }), ok
}

// withIntegralsDone works out the definite integrals that an expansion has left.
func (s *Session) withIntegralsDone(e *expr.Expr) *expr.Expr {
	return simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		if part.Func() != function.Integrate || part.Bound() == nil {
			return nil
		}
		return commands["integrate"].apply(s, part.Args())
	})
}

func (s *Session) residue(args []*parser.Node) *expr.Expr {
	x := s.variable("residue", args[1])
	z := expr.ComplexSym(x.Name())
	defer func(outer *facts.Set) { s.Facts = outer }(s.Facts)
	s.Facts = s.Facts.WithoutSymbol(x)
	var f eval.Value
	var at *expr.Expr
	decimals := s.Exactly(func() {
		at = pointArg("residue", s.Exact(s.Eval(args[2])), x)
		f = s.Taking(nil, func() *expr.Expr { return s.Exact(s.evalWith(args[0], z)) })
	})
	for _, condition := range f.Provided {
		if condition.FreeOf(z) { // the residue is that of the analytic continuation
			s.Give(eval.Value{Provided: []*expr.Expr{condition}})
		}
	}
	return s.Each(f.Expr, func(e *expr.Expr) *expr.Expr {
		value, provided := limit.Residue(s.Oracle(), algebraicArg("residue", e), z, at)
		if value == nil {
			return s.unevaluated("residue", e, z, at)
		}
		return s.Give(eval.Value{Expr: decimals.Round(s.Budget, value, e, nil), Provided: provided, Derived: true})
	})
}
