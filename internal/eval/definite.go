package eval

import (
	"slices"

	"toi/internal/approx"
	"toi/internal/decide"
	"toi/internal/definite"
	"toi/internal/definite/breaks"
	"toi/internal/definite/closed"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/series"
)

func init() {
	register([]command{{
		name: "limit", usage: "limit(f, x, a)\nlimit(f, x, a, plus)\nlimit(f, x, a, minus)",
		about: "Finds the limit of f as x tends to a, which may be inf or minf: from both sides, from above or from below. " +
			"It may be inf, minf, infinity (of no one sign), ind (bounded, but none) or und. What is not found stays unevaluated.",
		example: "limit((1+1/x)^x, x, inf)", result: "%e",
		min: 3, max: 4,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			return s.each(args[0], func(f *expr.Expr) *expr.Expr { return s.limit(algebraicArg("limit", f), args[1:]) })
		},
	}})
}

// limitSteps is the share of the budget for a limit.
const limitSteps = 10_000_000

func (s *Session) limit(f *expr.Expr, args []*expr.Expr) *expr.Expr {
	x, at := variableArg("limit", args[0]), limitArg("limit", args[1])
	if at.Has(x) {
		refuse("limit: the point must be free of the variable %s", x.Name())
	}
	sides := []bool{false, true}
	if len(args) == 3 {
		side := slices.Index([]string{"plus", "minus"}, args[2].Name())
		if side < 0 {
			refuse("limit: the side must be plus or minus, not %s", brief(args[2]))
		}
		sides = sides[side : side+1]
	}
	o := decide.Oracle{Budget: s.budget, Facts: s.facts.WithoutSymbol(x)}
	limits := make([]*expr.Expr, len(sides))
	s.budget.Share(limitSteps, func() {
		for i, below := range sides {
			if limit := series.Limit(o, f, x, series.Point{At: at, Below: below}); limit != nil {
				limits[i] = closed.Form(o, limit)
			}
		}
	})
	if slices.Contains(limits, nil) {
		return function.Limit.Of(append([]*expr.Expr{f, x, at}, args[2:]...)...)
	}
	return series.TwoSided(o, limits[0], limits[len(limits)-1])
}

// definite integrates between limits. Its Value after a miss is the unevaluated integral.
func (s *Session) definite(q integral) integrate.Result {
	for _, limit := range q.limits {
		if !series.IsInfinite(limit) && limit.Find(func(e *expr.Expr) bool { return !series.IsFinite(e) }) != nil {
			refuse("integrate: a limit must be finite, inf or minf, not %s", brief(limit))
		}
	}
	result := definite.Integrate(s.budget, q.f, q.x, q.limits[0], q.limits[1], q.options)
	if result.DivergesAt != nil {
		where := q.x.Name() + " = " + render.Text(result.DivergesAt)
		if len(result.Provided) > 0 {
			where += ", " + Proviso(result.Provided)
		}
		fail.With(fail.Undefined, "integrate: the integral is divergent at %s", where)
	}
	return result.Result
}

// integrand evaluates the integrand of a definite integral, for x between the limits whatever has
// been assumed of it. An inner integral that holds for only part of that range stays unevaluated.
func (s *Session) integrand(n *parser.Node, x, lo, hi *expr.Expr) *expr.Expr {
	outer, bound := s.facts, s.bound
	defer func() { s.facts, s.bound = outer, bound }()
	s.facts, s.bound = outer.WithoutSymbol(x), append(slices.Clip(bound), x)
	if lo.FreeOf(x) && hi.FreeOf(x) {
		switch {
		case lo == expr.Minf || hi == expr.Inf || s.facts.Is(function.LessEqual.Of(lo, hi)) == function.Yes:
			s.facts = breaks.Range{X: x, Lo: lo, Hi: hi}.Within(s.facts)
		case lo == expr.Inf || hi == expr.Minf || s.facts.Is(function.GreaterEqual.Of(lo, hi)) == function.Yes:
			s.facts = breaks.Range{X: x, Lo: hi, Hi: lo}.Within(s.facts)
		}
	}
	return s.eval(n)
}

// forOuterIntegrals fits an inner integral to those under way. An exception at single values of their
// variables does not matter to them, but any other condition on those makes the result useless.
func (s *Session) forOuterIntegrals(q integral, result integrate.Result) integrate.Result {
	isBound := func(condition *expr.Expr) bool { return slices.ContainsFunc(s.bound, condition.Has) }
	result.Provided = slices.DeleteFunc(result.Provided, func(c *expr.Expr) bool { return isBound(c) && c.Func() == function.NotEquals })
	if slices.ContainsFunc(result.Provided, isBound) {
		return integrate.Result{Outcome: integrate.Declined, Value: function.Integrate.Of(append([]*expr.Expr{q.f, q.x}, q.limits...)...)}
	}
	return result
}

// numerical is float(e): it also finds definite integrals by quadrature.
func (s *Session) numerical(e *expr.Expr) *expr.Expr {
	return approx.Float(s.budget, definite.Floats(s.budget, e))
}
