package tablecheck

import (
	"hash/fnv"
	"iter"
	"math/rand/v2"
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/simplify"
	"toi/internal/table"
)

// A sampler draws values for the parameters of a rule.
type sampler struct {
	budget    *budget.Budget
	rule      *table.Rule
	formula   table.Formula
	random    *rand.Rand
	equations []*expr.Expr // the condition may want these to be 0
	poles     []pole
}

// A pole is a part of the integral that must not be 0, or for a gamma function 0, -1, -2, ...
type pole struct {
	*expr.Expr
	repeats bool
}

func newSampler(b *budget.Budget, r *table.Rule, member int) *sampler {
	seed := fnv.New64a()
	_, _ = seed.Write([]byte(r.Integrand)) // a hash takes all that it is given
	s := &sampler{budget: b, rule: r, formula: r.Formula(), random: rand.New(rand.NewPCG(seed.Sum64(), uint64(member)))}
	s.formula.When.Walk(func(e *expr.Expr) bool {
		if e.Func() == function.Equals || e.Func() == function.Equal {
			s.equations = append(s.equations, simplify.Sub(e.Arg(0), e.Arg(1)))
		}
		return true
	})
	s.formula.Integral.Walk(s.findPoles)
	return s
}

// isLogarithmic reports whether f is singular at 0.
func isLogarithmic(f *expr.Func) bool {
	return slices.Contains([]*expr.Func{function.Log, function.ExpintegralEi, function.ExpintegralE1, function.ExpintegralCi, function.ExpintegralChi}, f)
}

func (s *sampler) findPoles(e *expr.Expr) bool {
	switch {
	case e.Kind() == expr.Power && !e.Exponent().Is(expr.NonNegative):
		s.addPole(e.Base(), false)
	case isLogarithmic(e.Func()):
		s.addPole(e.Arg(0), false)
	case e.Func() == function.Gamma:
		s.addPole(e.Arg(0), true)
	case e.Func() == function.Hypergeometric:
		for _, lower := range e.Arg(1).Args() {
			s.addPole(lower, true)
		}
	}
	return !e.IsConstant()
}

func (s *sampler) addPole(e *expr.Expr, repeats bool) {
	parts := []*expr.Expr{e}
	if !repeats {
		parts = e.Factors()
	}
	for _, part := range parts {
		if !repeats {
			part = part.Base()
		}
		if isHelper(part, "root") {
			part = part.Arg(0)
		}
		known := slices.ContainsFunc(s.poles, func(p pole) bool { return p.Equal(part) && p.repeats == repeats })
		if !known && !part.IsConstant() && part.FreeOf(s.formula.Variable) {
			s.poles = append(s.poles, pole{part, repeats})
		}
	}
}

func isHelper(e *expr.Expr, name string) bool { return e.Kind() == expr.Call && e.Func().Name == name }

// dividesBy reports whether the integral divides by the bare parameter.
func (s *sampler) dividesBy(param *expr.Expr) bool {
	isUndefined := func(e *expr.Expr) bool {
		return fail.Tolerate(func() { simplify.Subst(e, param, expr.Zero) }, fail.Input, fail.Undefined) != nil
	}
	return slices.ContainsFunc(s.poles, func(p pole) bool { return !p.repeats && p.Equal(param) }) ||
		s.formula.Integral.Find(func(e *expr.Expr) bool { return e.Kind() == expr.Power && isUndefined(e) }) != nil
}

// maxRejections is the number of draws in a row that may fail the condition.
const maxRejections = 10_000

// allowed yields values that the condition allows, starting with the parameters themselves.
func (s *sampler) allowed(yield func([]*expr.Expr) bool) {
	if params := s.rule.Params(); s.allows(params) && !yield(params) || len(params) == 0 {
		return
	}
	// A substitution such as (a*x+b)/(p*x+q) is constant if the parameters are all equal, and a
	// definite integral that lacks a condition tends to diverge if they are all negative.
	if s.rule.IsDefinite() || s.formula.Integral.Find(func(e *expr.Expr) bool { return isHelper(e, "subst") }) != nil {
		if equal := slices.Repeat([]*expr.Expr{expr.Frac(-5, 4)}, len(s.rule.Params())); s.allows(equal) && !yield(equal) {
			return
		}
	}
	// A definite entry gets few instances, so these come first: no whole numbers, which make terms vanish, and mixed signs.
	for _, sign := range []int{-1, 1} {
		values := make([]*expr.Expr, len(s.rule.Params()))
		for i := range values {
			values[i] = expr.Frac([]int{1, sign}[i%2]*(2*i+3), 8)
		}
		if s.rule.IsDefinite() && s.allows(values) && !yield(values) {
			return
		}
	}
	for rejected := 0; rejected < maxRejections; rejected++ {
		values := s.draw(true)
		for _, equation := range s.equations {
			if s.random.IntN(3) > 0 {
				s.aim(values, equation)
			}
		}
		if s.allows(values) {
			if rejected = 0; !yield(values) {
				return
			}
		}
	}
}

// suspects yields allowed values at which the integral could be undefined.
func (s *sampler) suspects(effort int) iter.Seq[[]*expr.Expr] {
	return func(yield func([]*expr.Expr) bool) {
		for _, values := range slices.Concat(s.atPoles(effort), s.small(effort)) {
			if s.allows(values) && !yield(values) {
				return
			}
		}
	}
}

// atPoles returns values that are aimed at each pole, the first with the other parameters left as symbols.
func (s *sampler) atPoles(effort int) (aimed [][]*expr.Expr) {
	for _, p := range s.poles {
		if p.IsVariable() && !p.repeats {
			continue
		}
		for i := range 4 * effort {
			values, target := slices.Clone(s.rule.Params()), p.Expr
			if i > 0 {
				values = s.draw(false)
			}
			if p.repeats {
				target = simplify.Add(target, expr.Int(i%4))
			}
			if s.aim(values, target) {
				aimed = append(aimed, values)
			}
		}
	}
	return aimed
}

// small returns the values at which functions tend to degenerate: a small integer for one parameter
// or for all, and small numbers at random.
func (s *sampler) small(effort int) (all [][]*expr.Expr) {
	params := s.rule.Params()
	for _, k := range []*expr.Expr{expr.One, expr.Two, expr.MinusOne, expr.Int(-2)} {
		for i := range params {
			all = append(all, slices.Replace(slices.Clone(params), i, i+1, k))
		}
		all = append(all, slices.Repeat([]*expr.Expr{k}, len(params)))
	}
	for range effort * len(params) {
		all = append(all, s.draw(false))
	}
	return all
}

// allows reports whether a look-up with no facts would rely on the rule for these values.
func (s *sampler) allows(values []*expr.Expr) (ok bool) {
	err := fail.Catch(func() {
		ok = s.rule.At(s.budget, nil, s.formula.Variable, values).Condition().Extent >= table.AlmostAlways
	})
	return ok && err == nil
}

// draw gives each parameter a number or, if symbols are wanted, perhaps itself or its negative.
// One draw in three has no fractions, since conditions often want several integers at once.
func (s *sampler) draw(symbols bool) []*expr.Expr {
	whole := s.random.IntN(3) == 0
	values := slices.Clone(s.rule.Params())
	for i, param := range values {
		odds := 2 // a parameter without a condition stays a symbol every other time
		if s.formula.When.Has(param) {
			odds = 8
		}
		switch kind := s.random.IntN(10); {
		case symbols && s.random.IntN(odds) == 0:
			if kind < 3 {
				values[i] = simplify.Neg(param)
			}
		case whole || kind < 4:
			values[i] = expr.Int(s.random.IntN(11) - 5)
		case kind < 6:
			values[i] = expr.Frac(2*s.random.IntN(8)-7, 2)
		case kind < 7:
			values[i] = expr.Frac(s.random.IntN(17)-8, 3)
		default:
			values[i] = expr.Frac(2*s.random.IntN(20)-19, 8)
		}
	}
	return s.withParts(values)
}

// aim changes one of the values so that e is 0, and reports whether it could.
func (s *sampler) aim(values []*expr.Expr, e *expr.Expr) bool {
	params := s.rule.Params()
	for _, i := range s.random.Perm(len(params)) {
		if e.FreeOf(params[i]) {
			continue
		}
		unknown, trial := expr.Fresh(expr.Real, e), slices.Clone(values)
		trial[i] = unknown
		var root *expr.Expr
		if fail.Tolerate(func() { root = s.solve(simplify.SubstAll(e, params, trial), unknown) }, fail.Input, fail.Undefined) == nil && root != nil {
			values[i] = root
			return true
		}
	}
	return false
}

// solve returns a real zero of e: exactly if it is linear or a difference of squares, and else by
// trying small numbers. It returns nil if it finds none.
func (s *sampler) solve(e, unknown *expr.Expr) *expr.Expr {
	c, _ := algebra.Coefficients(s.budget, e, unknown)
	switch {
	case len(c) == 2:
		return simplify.Neg(simplify.Div(c[0], c[1]))
	case len(c) == 3 && c[1].IsZero():
		root := algebra.Root(s.budget, simplify.Neg(simplify.Div(c[0], c[2])), 2)
		if !root.Is(expr.Real) {
			return nil
		}
		return simplify.Mul(expr.Int(2*s.random.IntN(2)-1), root)
	}
	const reach = 8
	for _, k := range s.random.Perm(2*reach + 1) {
		guess, isZero := expr.Frac(k-reach, 2), false
		if fail.Tolerate(func() { isZero = simplify.Subst(e, unknown, guess).IsZero() }, fail.Input, fail.Undefined) == nil && isZero {
			return guess
		}
	}
	return nil
}
