package definite

import (
	"slices"

	"toi/internal/budget"
	"toi/internal/definite/breaks"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/method"
	"toi/internal/proviso"
	"toi/internal/series"
	"toi/internal/simplify"
)

// A long search for an antiderivative is only for the given integrand. It waits for the convolution, and over an
// infinite range for the changes of variable too.

func (s *solver) byQuickAntiderivative(q integral) *expr.Expr {
	return s.byAntiderivative(q, 2*budget.Search)
}

func (s *solver) bySlowAntiderivative(q integral) *expr.Expr {
	if !q.IsFinite() {
		return nil
	}
	return s.byLongSearch(q)
}

func (s *solver) byLastAntiderivative(q integral) *expr.Expr {
	if q.IsFinite() {
		return nil
	}
	return s.byLongSearch(q)
}

func (s *solver) byLongSearch(q integral) *expr.Expr {
	if cutShort, _ := s.cutShort.Get(s.key(q)); !cutShort || len(s.path) > 2 {
		return nil
	}
	return s.byAntiderivative(q, s.Budget.Left())
}

// byAntiderivative adds up the increases of an antiderivative between its jumps and the singular points.
func (s *solver) byAntiderivative(q integral, steps int64) *expr.Expr {
	v := s.survey(q)
	if !v.isMapped() || s.isRenamed() || len(s.small) > 0 {
		return nil
	}
	antiderivative, outcome := s.antiderivative(q, steps)
	if antiderivative == nil && len(s.path) == 1 && q.f.Find(func(e *expr.Expr) bool {
		return e.Base() == expr.E && !isSum(e.Exponent()) && e.Exponent().Find(isSum) != nil
	}) != nil {
		plain := s.standard(q) // with the exponents multiplied out
		antiderivative, _ = s.antiderivative(q.of(plain.f), steps)
		antiderivative = method.Times(plain.factor, antiderivative)
	}
	if antiderivative == nil {
		s.cutShort.Set(s.key(q), outcome == integrate.OutOfSteps)
		return nil
	}
	var increases []*expr.Expr
	cuts := v.cuts(q)
	for i, cut := range cuts[1:] {
		increase := s.increase(antiderivative, q.between(cuts[i], cut).Range)
		if increase == nil {
			return nil
		}
		increases = append(increases, increase)
	}
	return simplify.Add(increases...)
}

// isRenamed reports whether the integral under way came by a mere change of variable from one whose
// antiderivative has been sought.
func (s *solver) isRenamed() bool {
	all := techniques()
	named := func(name string) int { return slices.IndexFunc(all, func(t technique) bool { return t.name == name }) }
	if len(s.path) < 2 {
		return false
	}
	previous := named(s.path[len(s.path)-2])
	return all[previous].role == renaming && previous > named(s.path[len(s.path)-1])
}

// antiderivative returns one that holds on the range, or nil, and records its steps and provisos.
func (s *solver) antiderivative(q integral, steps int64) (*expr.Expr, integrate.Outcome) {
	options := s.options
	if options.Facts = s.Facts; !s.isSmooth(q.f, q.Range) {
		options.Facts = q.Within(s.Facts)
	}
	result := integrate.Result{Outcome: integrate.OutOfSteps}
	s.Budget.Share(steps, func() { result = integrate.Antiderivative(s.Budget, q.f, q.X, options) })
	if result.Outcome != integrate.Found {
		return nil, result.Outcome
	}
	// The poles of its functions are those of the value, unless they cancel between the ends.
	conditions := slices.DeleteFunc(result.Provided, func(c *expr.Expr) bool { return c.Func() == function.Or && proviso.IsException(c) })
	for _, v := range s.parameters {
		if proviso.DividesBy(result.Value, v) && !proviso.DividesBy(q.f, v) {
			conditions = append(conditions, function.NotEquals.Of(v, expr.Zero))
		}
	}
	step := s.Step()
	if !s.settle(step, append(conditions, step.Provided...)) {
		return nil, result.Outcome
	}
	for _, sub := range result.Steps {
		sub.Walk(func(below *method.Step) { below.Provided = nil })
	}
	step.Steps = append(step.Steps, result.Steps...)
	s.unproved = s.unproved || !result.Verified
	return result.Value, result.Outcome
}

// increase returns what e gains over a range apart from its jumps, or nil if that is not found.
func (s *solver) increase(e *expr.Expr, r breaks.Range) *expr.Expr {
	if s.isSmooth(e, r) {
		return simplify.Sub(simplify.At(s.Budget, e, r.X, r.Hi), simplify.At(s.Budget, e, r.X, r.Lo))
	}
	o := s.oracle()
	switch o.Compare(r.Lo, r.Hi) {
	case 0:
		return expr.Zero
	case 1:
		return method.Times(expr.MinusOne, s.increase(e, breaks.Range{X: r.X, Lo: r.Hi, Hi: r.Lo}))
	}
	jumps := breaks.Find(o, e, r)
	if !jumps.Complete || jumps.Inexact != nil {
		// Quadrature can rule out a jump for given numbers, but not for every value of a parameter.
		if s.unproved = true; !jumps.Complete && s.mayJump(e, r) {
			return nil
		}
	}
	var terms []*expr.Expr
	cuts := slices.Concat([]*expr.Expr{r.Lo}, jumps.Exact, []*expr.Expr{r.Hi})
	for i, cut := range cuts[1:] {
		start := s.valueAt(e, r.X, series.Point{At: cuts[i]})
		if start == nil {
			return nil
		}
		end := s.valueAt(e, r.X, series.Point{At: cut, Below: true})
		if end == nil {
			return nil
		}
		terms = append(terms, end, simplify.Neg(start))
	}
	return simplify.Add(terms...)
}

// mayJump reports whether a place where e may jump is unknown and moves with a parameter.
func (s *solver) mayJump(e *expr.Expr, r breaks.Range) bool {
	suspects, _ := breaks.Suspects(r.Within(s.Facts), e, r.X)
	return slices.ContainsFunc(suspects, func(u *expr.Expr) bool {
		return len(integral{u, r}.parameters()) > 0 && !breaks.Find(s.oracle(), simplify.Inv(u), r).Complete
	})
}

// valueAt returns the finite limit of e at a point, or nil.
func (s *solver) valueAt(e, x *expr.Expr, p series.Point) *expr.Expr {
	if value := s.plainValue(e, x, p.At); value != nil {
		return value
	}
	if p.At == expr.Inf {
		e = farFromRoots(e, x)
	}
	if limit := series.Limit(s.oracle(), e, x, p); series.IsFinite(limit) {
		return limit
	}
	return nil
}

// farFromRoots replaces each term of e that is a sum of c*log(x-r) over roots r by that of c*log(x),
// from which it differs by little for a large x.
func farFromRoots(e, x *expr.Expr) *expr.Expr {
	var terms []*expr.Expr
	for _, term := range e.Terms() {
		if factor, sum := simplify.SplitFactors(term, x); sum.Func() == function.Lsum {
			if c, log := simplify.SplitFactors(sum.Arg(0), x); log.Func() == function.Log && simplify.Sub(log.Arg(0), x).FreeOf(x) {
				term = simplify.Mul(factor, function.Lsum.Of(c, sum.Arg(1), sum.Arg(2)), function.Log.Of(x))
			}
		}
		terms = append(terms, term)
	}
	return simplify.Add(terms...)
}

// plainValue returns e at a point where it is analytic, and else nil.
func (s *solver) plainValue(e, x, at *expr.Expr) (value *expr.Expr) {
	suspects, complete := breaks.Suspects(s.Facts, e, x)
	if series.IsInfinite(at) || !complete && !at.IsConstant() {
		return nil
	}
	_ = fail.Tolerate(func() { // else e is undefined there
		if !slices.ContainsFunc(suspects, func(u *expr.Expr) bool { return u.Has(expr.I) || s.oracle().IsZero(simplify.At(s.Budget, u, x, at)) }) {
			value = s.Facts.Refine(simplify.At(s.Budget, e, x, at))
		}
	}, fail.Undefined)
	return value
}
