package commands

import (
	"slices"

	"toi/internal/decimal"
	"toi/internal/definite/closed"
	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/gamma"
	"toi/internal/parser"
	"toi/internal/proviso"
	"toi/internal/render"
	"toi/internal/series"
	"toi/internal/simplify"
	"toi/internal/sum"
)

func init() {
	register([]command{{
		name: "sum", usage: "sum(e, i, from, to)",
		about: "Adds the values of e as i runs through a range. One of unknown length, which may reach minf or inf, " +
			"stays unevaluated unless simpsum is true.",
		example: "sum(x^k/k!, k, 0, 2)", result: "x^2/2+x+1",
		min: 4, max: 4,
		quoted: func(s *Session, args []*parser.Node) *expr.Expr {
			return s.sum("sum", args, s.IsOn(simpsum) || s.IsForeign)
		},
	}, {
		name: "nusum", usage: "nusum(e, i, from, to)",
		about:   "Finds a sum in closed form, as sum does if simpsum is true.",
		example: "nusum(k*k!, k, 0, n)", result: "(n+1)!-1",
		min: 4, max: 4, yields: true,
		quoted: func(s *Session, args []*parser.Node) *expr.Expr { return s.sum("nusum", args, true) },
	}})
}

var simpsum = option(eval.Option{
	Name: "simpsum", About: "If true, sum seeks a closed form for a range of unknown or infinite length. In another notation than Maxima's it always does.",
	Example: "sum(1/k^2, k, 1, inf), simpsum", Result: "%pi^2/6", Yields: true,
})

func (s *Session) sum(name string, args []*parser.Node, closedForm bool) *expr.Expr {
	k := expr.Sym(indexName(name, args[1]))
	lo, hi := limitArg(name, s.Eval(args[2])), limitArg(name, s.Eval(args[3]))
	if simplify.Distribute(s.Budget, simplify.Sub(hi, lo), nil).IsNumeric() && !series.IsInfinite(lo) {
		return s.total(s.tabulate(name, append(slices.Clone(args[:2]), eval.Literals([]*expr.Expr{lo, hi})...)), simplify.Add)
	}
	if lo == expr.Inf || hi == expr.Minf || lo.Has(k) || hi.Has(k) && closedForm {
		refuse("%s: the range from %s to %s must run upwards, and be free of %s", name, brief(lo), brief(hi), k.Name())
	}
	term := s.summand(name, args[0], k, lo, hi)
	return s.Each(term, func(term *expr.Expr) *expr.Expr {
		var decimals decimal.Reader
		exact, r := decimals.Exact(algebraicArg(name, term)), sum.Result{}
		if closedForm {
			r = sum.Definite(s.Oracle(), exact, k, lo, hi)
		}
		switch {
		case r.Diverges:
			fail.With(fail.Undefined, "%s: the sum is divergent", name)
		case r.Value == nil:
			return function.Sum.Of(term, k, lo, hi)
		}
		o := s.Oracle().Assuming(proviso.Relations(r.Provided)...)
		value := closed.Form(o, r.Value)
		if term.Find(func(e *expr.Expr) bool { return e.Func() == function.Gamma }) == nil && hi != expr.Inf {
			value = gamma.Factorials(value)
		}
		value = decimals.Round(s.Budget, value, exact, nil)
		return s.Give(eval.Value{Expr: value, Provided: proviso.WithoutRedundant(s.Oracle(), r.Provided), Derived: true})
	})
}

// summand evaluates the term of a sum for an integer k in its range.
func (s *Session) summand(name string, n *parser.Node, k, lo, hi *expr.Expr) *expr.Expr {
	defer func(outer *facts.Set) { s.Facts = outer }(s.Facts)
	s.Facts = s.Facts.WithoutSymbol(k)
	if lo.Is(expr.Integer) || lo == expr.Minf {
		s.Facts, _ = s.Facts.With(function.Integerp.Of(k))
	}
	if lo != expr.Minf {
		s.Facts, _ = s.Facts.With(function.GreaterEqual.Of(k, lo))
	}
	if hi != expr.Inf && hi.FreeOf(k) {
		s.Facts, _ = s.Facts.With(function.LessEqual.Of(k, hi))
	}
	return s.With([]string{k.Name()}, make([]eval.Value, 1), func() *expr.Expr {
		term := s.Take(n)
		if at := slices.IndexFunc(term.Provided, func(c *expr.Expr) bool { return c.Has(k) }); at >= 0 {
			refuse("%s: the proviso %s is not known to hold for each term", name, render.Text(term.Provided[at]))
		}
		return s.Facts.Refine(s.Give(term))
	})
}

// indexName returns the name of an index, which is a symbol if it comes from an unevaluated sum.
func indexName(command string, n *parser.Node) string {
	if n.Kind == parser.Literal && n.Value.IsVariable() {
		return n.Value.Name()
	}
	return eval.NameArg(command, n)
}
