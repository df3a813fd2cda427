package continuous

import (
	"cmp"
	"slices"

	"toi/internal/algebra"
	"toi/internal/decide"
	"toi/internal/definite/breaks"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/proviso"
	"toi/internal/simplify"
	"toi/internal/solve"
)

// This file integrates abs, floor and their kind, whatever their arguments.

func (p *problem) isSwitch(e *expr.Expr) bool {
	return (breaks.IsPiecewise(e) || e.Func() == function.Round) && e.Has(p.x)
}

// integrate returns an antiderivative that holds under the facts of o.
func (p *problem) integrate(o decide.Oracle, f *expr.Expr, logAbs bool) integrate.Result {
	options := p.options.Options
	options.Facts, options.Piecewise, options.LogAbs = o.Facts, false, logAbs
	return integrate.Antiderivative(p.Budget, f, p.x, options)
}

// byCases integrates with a symbol for each sign and each integer part, which leaves the jumps to be
// removed, or else piece by piece. It returns the miss if neither serves.
func (p *problem) byCases(miss integrate.Result) integrate.Result {
	if p.f.Find(p.isSwitch) == nil || p.f.Has(expr.I) {
		return miss
	}
	domain := p.realDomain()
	inside := *p
	inside.Oracle = p.Assuming(domain...)
	s := &signs{problem: &inside, in: p.f}
	r := inside.integrate(inside.Oracle, s.squaredAway(s.replace(p.f)), p.options.LogAbs)
	isExceptional := func(symbol *expr.Expr) bool {
		return expr.ListOf(r.Provided...).Has(symbol) || !symbol.Is(expr.NonZero) && proviso.DividesBy(r.Value, symbol) && !proviso.DividesBy(s.replace(p.f), symbol)
	}
	if r.Outcome == integrate.Found && !slices.ContainsFunc(s.symbols, isExceptional) {
		r.Value = s.restore(r.Value)
	} else if r = (integrate.Result{Value: inside.byPieces(draft{})}); r.Value == nil {
		return miss
	}
	if !inside.isAntiderivative(r.Value) {
		return miss
	}
	r.Verified, r.Provided = true, append(r.Provided, domain...)
	return r
}

// realDomain returns the conditions under which the arguments of the switches are real.
func (p *problem) realDomain() (conditions []*expr.Expr) {
	need := func(relation *expr.Func, u *expr.Expr) {
		if condition := proviso.Compared(relation, u); p.Assuming(conditions...).Is(condition) != function.Yes {
			conditions = append(conditions, condition)
		}
	}
	p.f.Walk(func(call *expr.Expr) bool {
		if !p.isSwitch(call) {
			return true
		}
		simplify.Transform(call, func(e *expr.Expr) *expr.Expr {
			switch f := e.Func(); {
			case e.Is(expr.Real):
			case f == function.Log:
				need(function.Greater, e.Arg(0))
			case f == function.Asin || f == function.Acos:
				need(function.GreaterEqual, simplify.Add(expr.One, e.Arg(0)))
				need(function.GreaterEqual, simplify.Sub(expr.One, e.Arg(0)))
			case e.Kind() == expr.Power && !e.Exponent().Is(expr.Integer):
				need(function.GreaterEqual, e.Base())
			}
			return e
		})
		return false
	})
	return proviso.WithoutRedundant(p.Oracle, conditions)
}

// replace writes the switches in e by symbols.
func (s *signs) replace(e *expr.Expr) *expr.Expr {
	return simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		if !s.isSwitch(part) {
			return nil
		}
		switch f, u := part.Func(), part.Arg(0); f {
		case function.Abs:
			return simplify.Mul(s.of(u), s.replace(u))
		case function.Signum:
			return s.of(u)
		case function.UnitStep:
			return simplify.Mul(expr.Half, simplify.Add(expr.One, s.of(u)))
		case function.Floor, function.Ceiling:
			return s.standIn(part, expr.Real)
		case function.Round:
			return s.replace(function.Floor.Of(simplify.Add(u, expr.Half)))
		default:
			v := f.Of(part.Args()[1:]...)
			gap := simplify.Mul(s.of(simplify.Sub(u, v)), s.replace(simplify.Sub(u, v)))
			if f == function.Min {
				gap = simplify.Neg(gap)
			}
			return simplify.Mul(expr.Half, simplify.Add(s.replace(u), s.replace(v), gap))
		}
	})
}

// maxPieces is the most that byPieces takes.
const maxPieces = 6

// byPieces adds up the integrals between the breaks of the switches, each taken at the point of its
// piece that is nearest to x. No formula is then used outside its piece.
func (p *problem) byPieces(draft) *expr.Expr {
	var switches []*expr.Expr
	p.f.Walk(func(e *expr.Expr) bool {
		if p.isSwitch(e) {
			switches = append(switches, e)
		}
		return true
	})
	if switches == nil {
		return nil
	}
	whole := breaks.Range{X: p.x, Lo: expr.Minf, Hi: expr.Inf}
	points := breaks.Find(p.Closed(), expr.ListOf(switches...), whole)
	if !points.Complete || points.Inexact != nil || len(points.Exact) >= maxPieces {
		return nil
	}
	var terms []*expr.Expr
	cuts := slices.Concat([]*expr.Expr{whole.Lo}, points.Exact, []*expr.Expr{whole.Hi})
	isOutside := func(relation *expr.Func, cut *expr.Expr) bool {
		return cut == expr.Minf && relation == function.GreaterEqual || cut == expr.Inf && relation == function.LessEqual ||
			cut != expr.Minf && cut != expr.Inf && p.Is(relation.Of(p.x, cut)) == function.Yes
	}
	for i, hi := range cuts[1:] {
		lo := cuts[i]
		if isOutside(function.LessEqual, lo) || isOutside(function.GreaterEqual, hi) {
			continue
		}
		piece, inside := breaks.Range{X: p.x, Lo: lo, Hi: hi}, p.Closed()
		inside.Facts = piece.Within(p.Facts)
		r := p.integrate(inside, piece.Resolve(p.Closed(), p.f), true)
		if r.Outcome != integrate.Found || r.Provided != nil {
			return nil
		}
		nearest := p.x
		for _, end := range []struct {
			at             *expr.Expr
			clamp, implied *expr.Func
		}{{lo, function.Max, function.GreaterEqual}, {hi, function.Min, function.LessEqual}} {
			if isOutside(end.implied, end.at) {
				continue
			}
			if _, isDefined := p.exactly(r.Value, end.at); !isDefined {
				return nil
			}
			nearest = end.clamp.Of(nearest, end.at)
		}
		terms = append(terms, simplify.Subst(inside.Facts.Refine(r.Value), p.x, nearest))
	}
	return simplify.Add(terms...)
}

// withStairs removes the jumps of floor(u) for a u that is not linear, if each level of u has one height.
func (p *problem) withStairs(d draft) *expr.Expr {
	if !d.jumps() || p.f.Find(func(e *expr.Expr) bool { return p.isSwitch(e) && !p.isLinear(e.Arg(0)) && !p.isPeriodic(e) }) == nil {
		return nil
	}
	e := cmp.Or(p.withSigns(d), d.value)
	stairs := e.Find(func(e *expr.Expr) bool {
		return (e.Func() == function.Floor || e.Func() == function.Ceiling) && e.Has(p.x) && !p.isLinear(e.Arg(0))
	})
	if stairs == nil {
		return nil
	}
	k := expr.Fresh(expr.Positive, e, p.f)
	before, level := simplify.Add(k, expr.MinusOne), k
	if stairs.Func() == function.Ceiling {
		level = before
	}
	answer, _ := solve.System(p.Closed(), []*expr.Expr{simplify.Sub(stairs.Arg(0), level)}, []*expr.Expr{p.x}, nil)
	rise, integers := simplify.Sub(simplify.Subst(e, stairs, k), simplify.Subst(e, stairs, before)), p.Assuming(function.Integerp.Of(k)).Facts
	var height *expr.Expr
	for _, at := range answer.Solutions {
		own := integers.Refine(algebra.Ratsimp(p.Budget, integers.Refine(simplify.Subst(rise, p.x, at[0]))))
		if height != nil && !own.Equal(height) {
			return nil
		}
		height = own
	}
	if height == nil {
		return nil
	}
	return simplify.Sub(e, simplify.Subst(p.partialSums(height, k), k, stairs))
}

// again integrates anew, with the signs that the roots in the integrand hide taken out first.
func (p *problem) again() (d draft) {
	s := &signs{problem: p, in: p.f}
	f := s.cancelled(s.unfold(p.withHalfAngle(p.f)))
	if s.symbols == nil || p.f.Find(p.isSwitch) != nil {
		return d
	}
	r := p.integrate(p.Oracle, f, p.options.LogAbs)
	if r.Outcome != integrate.Found || r.Provided != nil || !p.isAntiderivative(s.restore(r.Value)) {
		return d
	}
	return p.survey(s.restore(r.Value))
}

// byPeriods integrates a function of x-floor(x), or of the like, on one period and repeats that.
func (p *problem) byPeriods(draft) *expr.Expr {
	stairs := p.f.Find(func(e *expr.Expr) bool { return e.Func() == function.Floor && p.isLinear(e.Arg(0)) })
	if stairs == nil {
		return nil
	}
	n := expr.Fresh(expr.Integer, p.f)
	c0, c1, _ := algebra.Linear(p.Budget, stairs.Arg(0), p.x)
	first := p.put(simplify.Subst(p.f, stairs, n), simplify.Add(p.x, simplify.Div(n, c1)))
	if first.Has(n) {
		return nil
	}
	r := Antiderivative(p.Budget, first, p.x, p.options)
	if r.Outcome != integrate.Found || r.Provided != nil {
		return nil
	}
	at := func(level *expr.Expr) *expr.Expr { return p.put(r.Value, simplify.Div(simplify.Sub(level, c0), c1)) }
	gain := algebra.Ratsimp(p.Budget, simplify.Sub(at(expr.One), at(expr.Zero)))
	return simplify.Add(simplify.Subst(r.Value, p.x, simplify.Sub(p.x, simplify.Div(stairs, c1))), simplify.Mul(gain, stairs))
}
