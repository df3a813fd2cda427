package commands

import (
	"slices"

	"toi/internal/approx"
	"toi/internal/decide"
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

func init() {
	register([]command{{
		name: "principal_value", usage: "principal_value(f, x, a, b)",
		about: "Gives Cauchy's principal value of the integral of f from a to b: equal small distances are left out on " +
			"the two sides of each pole, and minf and inf are approached together.",
		example: "principal_value(1/(x-1), x, 0, 4)", result: "log(3)",
		min: 4, max: 4, yields: true,
		quoted: func(s *Session, args []*parser.Node) *expr.Expr {
			return s.integrate(s.readIntegral(commands["principal_value"], args, integrate.Everything))
		},
	}})
}

func (q integral) isPrincipal() bool { return q.command == function.PrincipalValue.Name }

// definite integrates between limits. Its Value after a miss is the unevaluated integral.
func (s *Session) definite(q integral) integrate.Result {
	for _, limit := range q.limits {
		if start, direction := definite.Ray(s.Budget, limit); direction != nil && !q.x.Is(expr.Real) {
			limit = expr.ListOf(start, direction)
		}
		checkLimits(q.command, limit)
	}
	evaluate := definite.Integrate
	if q.isPrincipal() {
		evaluate = definite.PrincipalValue
	}
	result := evaluate(s.Budget, q.f, q.x, q.limits[0], q.limits[1], q.options)
	if result.DivergesAt != nil {
		advice := ""
		if q.x.Is(expr.Real) && !q.isPrincipal() && definite.HasPrincipalValue(s.Budget, q.f, q.x, q.limits[0], q.limits[1], s.Facts) {
			advice = "; it has a principal value, which principal_value gives"
		}
		refuseDivergent(q.command, q.x, result.DivergesAt, result.Provided, advice)
	}
	return result.Result
}

func checkLimits(name string, limits ...*expr.Expr) {
	for _, limit := range limits {
		if !series.IsInfinite(limit) && limit.Find(func(e *expr.Expr) bool { return !series.IsFinite(e) }) != nil {
			refuse("%s: a limit must be finite, inf or minf, not %s", name, brief(limit))
		}
	}
}

func refuseDivergent(name string, x, at *expr.Expr, provided []*expr.Expr, advice string) {
	where := x.Name() + " = " + render.Text(at)
	if len(provided) > 0 {
		where += ", " + eval.Proviso(provided)
	}
	fail.With(fail.Undefined, "%s: the integral is divergent at %s%s", name, where, advice)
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
	case (s.isComplex(lo) || s.isComplex(hi)) && q.isPrincipal():
		refuse("principal_value: the limits must be real")
	case (s.isComplex(lo) || s.isComplex(hi)) && q.variable.written == x:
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

func (s *Session) isComplex(limit *expr.Expr) bool {
	return limit.Has(expr.I) || limit.IsConstant() && !limit.Is(expr.Real) && decide.Real(s.Budget, limit) == function.No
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
		return integrate.Result{Outcome: integrate.Declined, Value: function.Lookup(q.command, false).Of(append([]*expr.Expr{q.f, q.x}, q.limits...)...)}
	}
	return result
}

// numerical is float(e): it also finds definite integrals by quadrature.
func (s *Session) numerical(e *expr.Expr) *expr.Expr {
	return approx.Float(s.Budget, definite.Floats(s.Budget, e))
}
