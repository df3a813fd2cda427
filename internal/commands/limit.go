package commands

import (
	"slices"

	"toi/internal/decide"
	"toi/internal/definite/closed"
	"toi/internal/delta"
	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/limit"
	"toi/internal/parser"
	"toi/internal/proviso"
	"toi/internal/render"
	"toi/internal/series"
)

func init() {
	register([]command{{
		name: "limit", usage: "limit(f, x, a)\nlimit(f, x, a, plus)\nlimit(f, x, a, minus)",
		about: "Finds the limit of f as x tends to a, which may be inf or minf: from both sides, from above or from below. " +
			"It may be inf, minf, infinity (of no one sign), ind (bounded, but none) or und. What is not found stays unevaluated.",
		example: "limit((1+1/x)^x, x, inf)", result: "%e",
		min: 3, max: 4, quoted: (*Session).limit,
	}})
}

func (s *Session) limit(args []*parser.Node) *expr.Expr {
	x := s.variable("limit", args[1])
	defer func(outer *facts.Set) { s.Facts = outer }(s.Facts)
	s.Facts = s.Facts.WithoutSymbol(x)
	var f eval.Value
	var at *expr.Expr
	decimals := s.Exactly(func() {
		at = limitArg("limit", s.Exact(s.Eval(args[2])))
		if at.Has(expr.I) {
			x = expr.ComplexSym(x.Name())
		}
		f = s.Taking(args[0], func() *expr.Expr { return s.Exact(s.evalWith(args[0], x)) })
	})
	if at.Has(x) {
		refuse("limit: the point must be free of the variable %s", x.Name())
	}
	side, sides := s.EvalAll(args[3:]), []series.Point{{At: at}, {At: at, Below: true}}
	if len(side) > 0 {
		i := slices.Index([]string{"plus", "minus"}, side[0].Name())
		if i < 0 {
			refuse("limit: the side must be plus or minus, not %s", brief(side[0]))
		}
		sides = sides[i : i+1]
	} else if series.IsInfinite(at) {
		sides = sides[:1]
	}
	forms := make([]*expr.Expr, len(sides))
	for i, p := range sides {
		forms[i] = s.Give(s.near(f, x, p))
	}
	s.Give(eval.Value{Derived: true})
	return s.Elementwise(forms, func(forms []*expr.Expr) *expr.Expr {
		result := s.limitOf(forms, x, sides)
		if result == nil && !forms[0].Equal(forms[len(forms)-1]) {
			result = function.Limit.Of(function.If.Of(function.Greater.Of(x, at), forms[0], forms[1]), x, at)
		} else if result == nil {
			result = function.Limit.Of(append([]*expr.Expr{forms[0], x, at}, side...)...)
		}
		return decimals.Round(s.Budget, result, forms[0], nil)
	})
}

// limitOf returns the limit of a function that has the given form on each side, or nil.
func (s *Session) limitOf(forms []*expr.Expr, x *expr.Expr, sides []series.Point) *expr.Expr {
	parameters := slices.DeleteFunc(expr.Variables(append([]*expr.Expr{sides[0].At}, forms...)...), x.Equal)
	value, provided := limit.InSomeCase(s.Oracle(), parameters, func(o decide.Oracle) (value *expr.Expr, provided []*expr.Expr) {
		var limits []*expr.Expr
		for i, p := range sides {
			value, conditions := limit.OneSided(o, delta.Punctured(algebraicArg("limit", forms[i]), x), x, p)
			if value == nil {
				return nil, nil
			}
			limits, provided = append(limits, closed.Form(o, s.withIntegralsDone(value))), append(provided, conditions...)
		}
		var gaps []*expr.Expr
		o.Generic = &gaps
		_ = fail.Tolerate(func() { value = series.TwoSided(o, limits[0], limits[len(limits)-1]) }, fail.Undefined) // else there is none
		return value, append(provided, proviso.OfValue(o, expr.One, gaps)...)
	})
	if value != nil {
		s.Give(eval.Value{Provided: provided})
	}
	return value
}

// near returns the form that f has close to p, with provisos that are free of x. Where one of its
// provisos fails there, f is worked out again on the other side of that proviso.
func (s *Session) near(f eval.Value, x *expr.Expr, p series.Point) eval.Value {
	const maxReworks = 6
	defer func(outer *facts.Set) { s.Facts = outer }(s.Facts)
	o := s.Oracle()
	for range maxReworks {
		var open []*expr.Expr
		var broken *expr.Expr
		for _, condition := range f.Provided {
			switch left := limit.Eventually(o, condition, x, p); left {
			case nil:
				refuse("limit: cannot tell whether the proviso %s holds close to %s", render.Text(condition), brief(p.At))
			case expr.False:
				broken = condition
			case expr.True:
			default:
				open = append(open, left)
			}
		}
		if broken == nil {
			f.Provided = open
			return f
		}
		opposite := map[*expr.Func]*expr.Func{function.Less: function.Greater, function.Greater: function.Less}[broken.Func()]
		if f.Origin == nil || opposite == nil {
			refuse("limit: the proviso %s fails close to %s = %s", render.Text(broken), x.Name(), brief(p.At))
		}
		s.Facts, _ = s.Facts.With(opposite.Of(broken.Args()...))
		f = s.Rework(f.Origin)
	}
	refuse("limit: no form of %s is found that holds close to %s", brief(f.Expr), brief(p.At))
	return f
}
