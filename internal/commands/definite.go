package commands

import (
	"slices"

	"toi/internal/approx"
	"toi/internal/definite"
	"toi/internal/definite/breaks"
	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/parser"
	"toi/internal/proviso"
	"toi/internal/render"
	"toi/internal/series"
	"toi/internal/simplify"
)

// definite integrates between limits. Its Value after a miss is the unevaluated integral.
func (s *Session) definite(q integral) integrate.Result {
	checkLimits("integrate", q.limits)
	result := definite.Integrate(s.Budget, q.f, q.x, q.limits[0], q.limits[1], q.options)
	if result.DivergesAt != nil {
		refuseDivergent("integrate", q.x, result.DivergesAt, result.Provided)
	}
	return result.Result
}

func checkLimits(name string, limits []*expr.Expr) {
	for _, limit := range limits {
		if !series.IsInfinite(limit) && limit.Find(func(e *expr.Expr) bool { return !series.IsFinite(e) }) != nil {
			refuse("%s: a limit must be finite, inf or minf, not %s", name, brief(limit))
		}
	}
}

func refuseDivergent(name string, x, at *expr.Expr, provided []*expr.Expr) {
	where := x.Name() + " = " + render.Text(at)
	if len(provided) > 0 {
		where += ", " + eval.Proviso(provided)
	}
	fail.With(fail.Undefined, "%s: the integral is divergent at %s", name, where)
}

// integrand evaluates the integrand of a definite integral, for x between the limits whatever has
// been assumed of it. An inner integral that holds for only part of that range stays unevaluated.
// Between complex limits the variable is complex.
func (s *Session) integrand(n *parser.Node, q *integral) *expr.Expr {
	x, lo, hi := q.x, q.limits[0], q.limits[1]
	outer, bound := s.Facts, s.bound
	defer func() { s.Facts, s.bound = outer, bound }()
	s.Facts, s.bound = outer.WithoutSymbol(x), append(slices.Clip(bound), x)
	switch {
	case (lo.Has(expr.I) || hi.Has(expr.I)) && q.variable.written == x:
		q.x = expr.ComplexSym(x.Name())
	case lo.Has(x) || hi.Has(x):
	case lo == expr.Minf || hi == expr.Inf || s.Facts.Is(function.LessEqual.Of(lo, hi)) == function.Yes:
		s.Facts = breaks.Range{X: x, Lo: lo, Hi: hi}.Within(s.Facts)
	case lo == expr.Inf || hi == expr.Minf || s.Facts.Is(function.GreaterEqual.Of(lo, hi)) == function.Yes:
		s.Facts = breaks.Range{X: x, Lo: hi, Hi: lo}.Within(s.Facts)
	}
	f := s.Taking(n, func() *expr.Expr { return s.evalWith(n, q.x) })
	if provided, stuck := withoutBound(f.Provided, x); stuck == nil {
		f.Provided = provided
	} else if f.Origin != nil {
		f = s.Rework(f.Origin)
	} else {
		refuse("integrate: the proviso %s is not known to hold between the limits", render.Text(stuck))
	}
	return s.Give(f)
}

// evalWith evaluates n with x, which may be complex, as the variable of its name.
func (s *Session) evalWith(n *parser.Node, x *expr.Expr) *expr.Expr {
	if x.Is(expr.Real) {
		return s.Eval(n)
	}
	e := s.With([]string{x.Name()}, []eval.Value{{Expr: x}}, func() *expr.Expr { return s.Eval(n) })
	return simplify.Subst(e, expr.Sym(x.Name()), x)
}

// withoutBound drops the exceptions at single values of the variables of integration, which do not matter.
// It also returns any other condition on those.
func withoutBound(conditions []*expr.Expr, variables ...*expr.Expr) (free []*expr.Expr, stuck *expr.Expr) {
	for _, c := range conditions {
		if !slices.ContainsFunc(variables, c.Has) {
			free = append(free, c)
		} else if !proviso.IsException(c) {
			stuck = c
		}
	}
	return free, stuck
}

// forOuterIntegrals fits an inner integral to those under way. An exception at single values of their
// variables does not matter to them, but any other condition on those makes the result useless.
func (s *Session) forOuterIntegrals(q integral, result integrate.Result) integrate.Result {
	var stuck *expr.Expr
	if result.Provided, stuck = withoutBound(result.Provided, s.bound...); stuck != nil {
		return integrate.Result{Outcome: integrate.Declined, Value: function.Integrate.Of(append([]*expr.Expr{q.f, q.x}, q.limits...)...)}
	}
	return result
}

// numerical is float(e): it also finds definite integrals by quadrature.
func (s *Session) numerical(e *expr.Expr) *expr.Expr {
	return approx.Float(s.Budget, definite.Floats(s.Budget, e))
}
