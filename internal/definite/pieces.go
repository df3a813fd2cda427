package definite

import (
	"math"
	"slices"

	"toi/internal/definite/breaks"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/proviso"
	"toi/internal/simplify"
)

// byPieces cuts the range where an abs or the like changes its formula. If not all such places are
// known, it cuts at those of one function.
func (s *solver) byPieces(q integral) *expr.Expr {
	if breaks.Piecewise(q.f, q.X) == nil || s.isSmooth(q.f, q.Range) {
		return nil
	}
	whole, points := q.f, s.survey(q).Points
	if terms := q.f.Terms(); min(len(terms), len(points.Exact)) > 4 { // each term needs only its own cuts
		parts := make([]integral, len(terms))
		for i, term := range terms {
			parts[i] = q.of(term)
		}
		if value := s.allOrNothing(func() *expr.Expr { return s.total(parts...) }); value != nil {
			return value
		}
	}
	if !isMapped(points) {
		whole = q.f.Find(func(e *expr.Expr) bool {
			if !breaks.IsPiecewise(e) || e.FreeOf(q.X) || repeats(e, q.X) {
				return false
			}
			points = breaks.Find(s.oracle(), e, q.Range)
			return isMapped(points)
		})
	}
	if whole == nil {
		return nil
	}
	var pieces []integral
	for _, piece := range q.Split(points.Exact) {
		pieces = append(pieces, integral{simplify.Subst(q.f, whole, piece.Resolve(s.oracle(), whole)), piece})
	}
	return s.total(pieces...)
}

func isMapped(p breaks.Points) bool { return survey{Points: p}.isMapped() }

// pinned puts into e the value of each integer to which the facts leave only one.
func (p problem) pinned(e *expr.Expr) *expr.Expr {
	for _, v := range expr.Variables(e) {
		if !p.known.IsInteger(v) {
			continue
		}
		if lo, hi := p.known.Bounds(v); math.Ceil(lo) == math.Floor(hi) && math.Abs(lo) < 1e9 {
			e = simplify.Subst(e, v, expr.Int(int(math.Ceil(lo))))
		}
	}
	return e
}

// withNamedExtremes answers a problem in which each max or min of parameters is a parameter of its own,
// so that no case need say which argument it is.
func (p problem) withNamedExtremes() Result {
	var names, extremes []*expr.Expr
	isExtreme := func(e *expr.Expr) bool { return e.Func() == function.Max || e.Func() == function.Min }
	var name func(e *expr.Expr) *expr.Expr
	name = func(e *expr.Expr) *expr.Expr {
		switch {
		case e.Bound() != nil:
			return e
		case !isExtreme(e) || e.IsConstant() || e.Has(p.X) || !p.known.Traits(e).Has(expr.Real):
			return nil
		case slices.ContainsFunc(extremes, e.Equal):
			return names[slices.IndexFunc(extremes, e.Equal)]
		}
		args := simplify.Replace(expr.ListOf(e.Args()...), name).Args()
		m := expr.Fresh(expr.Real, slices.Concat(names, []*expr.Expr{p.f, p.X, p.Lo, p.Hi}, p.known.List())...)
		names, extremes, p.known = append(names, m), append(extremes, e), p.oracle().Assuming(extremeFacts(p.known, e, m, args)...).Facts
		return m
	}
	all := simplify.Replace(expr.ListOf(p.f, p.Lo, p.Hi), name)
	p.f, p.Lo, p.Hi = all.Arg(0), all.Arg(1), all.Arg(2)
	return p.answer().substituted(names, extremes)
}

// extremeFacts returns what is known of m, which stands for the max or min e of the arguments.
func extremeFacts(known *facts.Set, e, m *expr.Expr, args []*expr.Expr) (conditions []*expr.Expr) {
	beats, loses := function.GreaterEqual, function.Less
	if e.Func() == function.Min {
		beats, loses = function.LessEqual, function.Greater
	}
	for _, arg := range args {
		conditions = append(conditions, beats.Of(m, arg))
	}
	for _, fact := range proviso.Relations(known.List()) { // a bound on all the arguments is one on m
		for _, bound := range fact.Args() {
			if !slices.ContainsFunc(e.Args(), func(arg *expr.Expr) bool { return known.Is(loses.Of(arg, bound)) != function.Yes }) {
				conditions = append(conditions, loses.Of(m, bound))
			}
		}
	}
	return conditions
}

// substituted returns the result with values in the place of names.
func (r Result) substituted(names, values []*expr.Expr) Result {
	if names == nil {
		return r
	}
	put := func(places ...**expr.Expr) {
		for _, place := range places {
			if *place != nil {
				*place = simplify.SubstAll(*place, names, values)
			}
		}
	}
	all := func(list []*expr.Expr) []*expr.Expr {
		return simplify.SubstAll(expr.ListOf(list...), names, values).Args()
	}
	put(&r.Value, &r.DivergesAt)
	r.Provided = all(r.Provided)
	for _, top := range r.Steps {
		top.Walk(func(step *method.Step) {
			put(&step.Integrand, &step.Result, &step.Condition)
			step.Limits, step.Provided = all(step.Limits), all(step.Provided)
			for i := range step.Bindings {
				put(&step.Bindings[i].Value)
			}
		})
	}
	return r
}
