package delta

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/decide"
	"toi/internal/definite/breaks"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/series"
	"toi/internal/simplify"
)

// Split returns the regular part of f, and its impulses in the closed range, with any whose place is
// not known to be outside. It reports false if it cannot find them, and fails if f has no meaning.
func Split(o decide.Oracle, f *expr.Expr, r breaks.Range) (regular *expr.Expr, impulses []Impulse, ok bool) {
	if f = Inward(o.Budget, f); !Occurs(f, r.X) {
		return f, nil, true
	}
	s := splitter{o.Closed(), r}
	var rest []*expr.Expr
	for _, term := range simplify.DistributeIf(o.Budget, f, func(sum *expr.Expr) bool { return Occurs(sum, r.X) }) {
		at := slices.IndexFunc(term.Factors(), func(e *expr.Expr) bool { return IsCall(e) && e.Has(r.X) })
		switch {
		case !Occurs(term, r.X):
			rest = append(rest, term)
		case at < 0:
			s.checkLinear(term)
			return nil, nil, false
		default:
			found, ok := s.sift(term.Factors()[at], simplify.WithoutFactor(term, at))
			if !ok {
				return nil, nil, false
			}
			impulses = append(impulses, found...)
		}
	}
	return simplify.Add(rest...), collect(impulses), true
}

type splitter struct {
	decide.Oracle
	breaks.Range
}

// checkLinear refuses a delta in a power or in the argument of a function.
func (s splitter) checkLinear(e *expr.Expr) {
	for _, factor := range e.Factors() {
		f := factor.Func()
		if Occurs(factor, s.X) && !IsCall(factor) && (f == nil || f.Notation == expr.Plain) {
			meaningless(s.Budget, factor, s.X, "an impulse has no value, so no power or function can be taken of it", nil)
		}
	}
}

// sift returns the impulses of g times a call of delta. At a simple zero r of u, the nth derivative of
// delta at u takes a function h to (-d/dx * 1/u')^n h / abs(u'). For h = g*(x-r)^k/k! that is (-1)^k
// times the weight of order k.
func (s splitter) sift(call, g *expr.Expr) (impulses []Impulse, ok bool) {
	u, x, product := call.Arg(0), s.X, simplify.Mul(call, g)
	n, _ := call.Arg(1).Int()
	s.checkLinear(g)
	if Occurs(u, x) {
		meaningless(s.Budget, call, x, "an impulse has no value, so no function can be taken of it", nil)
	}
	zeros, ok := s.zeros(u)
	if !ok {
		return nil, false
	}
	slope := calculus.Diff(s.Budget, u, x)
	for _, z := range zeros {
		steepness := s.value(slope, z.at)
		if steepness == nil || algebra.IsZero(s.Budget, steepness) {
			meaningless(s.Budget, call, x, "its argument has a zero that is not simple", z.at)
		}
		for k := range n + 1 {
			scale := expr.Rat(number.MinusOne.Pow(int64(k)).Div(number.Factorial(int64(k))))
			h := simplify.Mul(scale, g, simplify.PowInt(simplify.Sub(x, z.at), k))
			for range n {
				s.mustHaveValue(h, z.at, product) // or its derivative holds an impulse too
				h = simplify.Neg(calculus.Diff(s.Budget, simplify.Div(h, slope), x))
			}
			weight := simplify.Div(s.mustHaveValue(h, z.at, product), s.Facts.Refine(function.Abs.Of(steepness)))
			impulses = append(impulses, Impulse{simplify.Mul(z.exists, weight), z.at, k})
		}
	}
	return impulses, true
}

func (s splitter) mustHaveValue(h, at, product *expr.Expr) *expr.Expr {
	value := s.value(h, at)
	switch {
	case value != nil:
	case Occurs(h, s.X):
		meaningless(s.Budget, product, s.X, "two impulses meet", at)
	default:
		meaningless(s.Budget, product, s.X, "the impulse meets a jump, a corner or a singularity of its factor", at)
	}
	return value
}

// value returns h at a point, by continuity if need be; or nil.
func (s splitter) value(h, at *expr.Expr) (value *expr.Expr) {
	var broken, met bool
	err := fail.Catch(func() {
		h.Walk(func(part *expr.Expr) bool {
			f := part.Func()
			if (IsCall(part) || f == function.Hstep || f == function.Signum || f == function.UnitStep) && part.Has(s.X) &&
				algebra.IsZero(s.Budget, simplify.Subst(part.Arg(0), s.X, at)) {
				broken, met = true, met || IsCall(part)
			}
			broken = broken || (f == function.Floor || f == function.Ceiling) && part.Has(s.X) && simplify.Subst(part.Arg(0), s.X, at).Is(expr.Integer)
			return true
		})
		value = s.Facts.Refine(At(s.Budget, h, s.X, at))
	})
	if err == nil && !broken {
		return value
	}
	if value = nil; !met {
		_ = fail.Tolerate(func() { // else it has none
			above := series.Limit(s.Oracle, h, s.X, series.Point{At: at})
			below := series.Limit(s.Oracle, h, s.X, series.Point{At: at, Below: true})
			if above != nil && below != nil && series.IsFinite(above) && algebra.Equal(s.Budget, above, below) {
				value = above
			}
		}, fail.Undefined)
	}
	return value
}

// At puts a point for x in e, and beside each unevaluated derivative by x.
func At(b *budget.Budget, e, x, point *expr.Expr) *expr.Expr {
	if point.Equal(x) {
		return e
	}
	return simplify.At(b, Binding(e, x), x, point)
}

// Binding returns e with x bound in each unevaluated derivative by x, so that a value can be put for it.
func Binding(e, x *expr.Expr) *expr.Expr {
	return simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		if part.Func() == function.Diff && slices.ContainsFunc(part.Args()[1:], x.Equal) {
			return function.At.Of(part, x, x)
		} else if part.Func() == function.At {
			return part
		}
		return nil
	})
}

// A zero is a point, and what is 1 for the parameters that make it real and else 0.
type zero struct{ at, exists *expr.Expr }

// zeros returns the real zeros of u that may be in the range.
func (s splitter) zeros(u *expr.Expr) (zeros []zero, ok bool) {
	if u.Has(expr.I) {
		meaningless(s.Budget, Derivative(u, 0), s.X, "its argument is not real", nil)
	}
	factors := []*expr.Expr{u}
	if _, _, isLinear := algebra.Linear(s.Budget, u, s.X); !isLinear && algebra.IsRational(u, s.X) {
		numerator, _ := simplify.Fraction(algebra.Factor(s.Budget, u))
		factors = numerator.Factors()
	}
	for _, factor := range factors {
		if n, _ := factor.Exponent().Int(); n > 0 {
			factor = factor.Base()
		}
		switch c, _ := algebra.Coefficients(s.Budget, factor, s.X); len(c) {
		case 1:
		case 2:
			zeros = append(zeros, zero{simplify.Neg(simplify.Div(c[0], c[1])), expr.One})
		case 3:
			centre := simplify.Div(c[1], simplify.Mul(expr.Int(-2), c[2]))
			square := algebra.Together(s.Budget, simplify.Sub(simplify.PowInt(centre, 2), simplify.Div(c[0], c[2])))
			if exists := s.step(square); !s.Facts.Traits(square).Has(expr.NonPositive) && !exists.IsZero() {
				root := simplify.Sqrt(square)
				zeros = append(zeros, zero{simplify.Sub(centre, root), exists}, zero{simplify.Add(centre, root), exists})
			}
		default:
			found, ok := s.search(factor)
			if !ok {
				return nil, false
			}
			zeros = append(zeros, found...)
		}
	}
	return slices.DeleteFunc(zeros, func(z zero) bool { return s.share(z.at).IsZero() }), true
}

// search finds the zeros of any u in the closed range.
func (s splitter) search(u *expr.Expr) (zeros []zero, ok bool) {
	r := s.Range
	if s.Is(function.Greater.Of(r.Lo, r.Hi)) == function.Yes {
		r.Lo, r.Hi = r.Hi, r.Lo
	}
	err := fail.Catch(func() {
		points := breaks.Find(s.Oracle, function.Signum.Of(u), r)
		ok = points.Complete && points.Inexact == nil
		for _, at := range append(points.Exact, r.Lo, r.Hi) {
			var value *expr.Expr
			if !series.IsInfinite(at) && fail.Tolerate(func() { value = simplify.Subst(u, r.X, at) }, fail.Undefined) == nil && s.IsZero(value) {
				zeros = append(zeros, zero{at, expr.One})
			}
		}
	})
	return zeros, ok && err == nil
}

// step returns hstep(e), as far as the facts decide it.
func (s splitter) step(e *expr.Expr) *expr.Expr {
	if sign, ok := decide.Sign(s.Budget, s.Facts, e); ok {
		e = expr.Int(sign)
	}
	return function.Hstep.Of(e)
}

// beyond returns the step that is 1 where a limit lies above the point.
func (s splitter) beyond(limit, at *expr.Expr) *expr.Expr {
	if series.IsInfinite(limit) {
		return function.Hstep.Of(limit)
	}
	return s.step(simplify.Sub(limit, at))
}

// share returns the integral over the range of a delta at the point.
func (s splitter) share(at *expr.Expr) *expr.Expr {
	if s.Hi == expr.Inf && !series.IsInfinite(s.Lo) {
		return s.step(simplify.Sub(at, s.Lo))
	}
	return simplify.Sub(s.beyond(s.Hi, at), s.beyond(s.Lo, at))
}

// collect adds up the impulses of one place and order.
func collect(impulses []Impulse) (sums []Impulse) {
	for _, p := range impulses {
		if i := slices.IndexFunc(sums, func(q Impulse) bool { return q.Order == p.Order && q.At.Equal(p.At) }); i >= 0 {
			sums[i].Weight = simplify.Add(sums[i].Weight, p.Weight)
		} else {
			sums = append(sums, p)
		}
	}
	return slices.DeleteFunc(sums, func(p Impulse) bool { return p.Weight.IsZero() })
}
