package continuous

import (
	"cmp"
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/simplify"
)

// signs stands a symbol in for the sign of each of some expressions, and for some integer parts.
type signs struct {
	*problem
	in               *expr.Expr // what the symbols must not occur in
	symbols, meaning []*expr.Expr
}

// standIn returns the symbol for a locally constant value.
func (s *signs) standIn(value *expr.Expr, traits expr.Traits) *expr.Expr {
	if at := slices.IndexFunc(s.meaning, value.Equal); at >= 0 {
		return s.symbols[at]
	}
	symbol := expr.Fresh(traits, append(slices.Clone(s.symbols), s.in, s.f)...)
	s.symbols, s.meaning = append(s.symbols, symbol), append(s.meaning, value)
	return symbol
}

// of returns the sign of u. That of a sine is a power of -1, which changes together with a staircase.
func (s *signs) of(u *expr.Expr) *expr.Expr {
	value := function.Signum.Of(u)
	if sign, angle := s.asSine(u); angle != nil {
		halfTurns := s.count(simplify.Div(angle, expr.Pi))
		if constant, _ := splitConstant(halfTurns); constant.Is(expr.Negative) { // a staircase counts from a place below 0
			halfTurns, sign = simplify.Add(halfTurns, expr.One), simplify.Neg(sign)
		}
		turns := function.Floor.Of(halfTurns)
		return simplify.Mul(sign, s.standIn(simplify.Pow(expr.MinusOne, turns), expr.Real|expr.NonZero))
	}
	if pulse := s.asPulse(u); pulse != nil {
		return s.standIn(pulse, expr.Real|expr.NonZero)
	}
	if value.Coefficient().IsRat(-1, 1) {
		return simplify.Neg(s.standIn(simplify.Neg(value), expr.Real|expr.NonZero))
	}
	return s.standIn(value, expr.Real|expr.NonZero)
}

// asSine returns an angle whose sine has the sign of sign*u, if u is a*sin(v) + b*cos(v) with numbers a and b.
func (s *signs) asSine(u *expr.Expr) (sign, angle *expr.Expr) {
	wave := u.Find(func(e *expr.Expr) bool {
		return (e.Func() == function.Sin || e.Func() == function.Cos) && e.Has(s.x) && e.Is(expr.Real)
	})
	if wave == nil {
		return nil, nil
	}
	v := wave.Arg(0)
	both := []*expr.Expr{function.Sin.Of(v), function.Cos.Of(v)}
	a, b := expr.Zero, expr.Zero
	for _, term := range u.Terms() {
		switch c, rest := simplify.SplitFactors(term, s.x); {
		case !c.IsConstant() || !c.Is(expr.Real):
			return nil, nil
		case rest.Equal(both[0]):
			a = simplify.Add(a, c)
		case rest.Equal(both[1]):
			b = simplify.Add(b, c)
		default:
			return nil, nil
		}
	}
	if a.IsZero() {
		return function.Signum.Of(b), simplify.Add(v, simplify.Mul(expr.Half, expr.Pi))
	}
	return function.Signum.Of(a), simplify.Add(v, function.Atan.Of(simplify.Div(b, a)))
}

// asPulse returns the sign of u by two staircases, if it is periodic and changes its sign just twice in a period.
func (s *signs) asPulse(u *expr.Expr) *expr.Expr {
	if !s.isPeriodic(u) || len(expr.Variables(u)) > 1 {
		return nil
	}
	places := s.places(function.Signum.Of(u))
	if len(places) != 2 || places[0].at == nil || places[1].at == nil {
		return nil
	}
	values, middle := s.curve(u, coarse), (places[0].near+places[1].near)/2
	inside, _ := values(middle)
	if outside, _ := values(middle + places[0].gap/2); !(real(inside)*real(outside) < 0) {
		return nil
	}
	pulse := simplify.Sub(function.Floor.Of(s.periodsFrom(places[0])), function.Floor.Of(s.periodsFrom(places[1])))
	return simplify.Mul(expr.Int(cmp.Compare(real(inside), 0)), simplify.Sub(simplify.Mul(expr.Two, pulse), expr.One))
}

// squaredAway uses that the square of a sign is 1.
func (s *signs) squaredAway(e *expr.Expr) *expr.Expr {
	isSymbol := func(e *expr.Expr) bool { return e.Is(expr.NonZero) && slices.Contains(s.symbols, e) }
	return simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		if n, ok := part.Exponent().Int(); ok && isSymbol(part.Base()) {
			return simplify.PowInt(part.Base(), n&1)
		}
		if part.Func() == function.Abs && isSymbol(part.Arg(0)) {
			return expr.One
		}
		return part
	})
}

func (s *signs) restore(e *expr.Expr) *expr.Expr {
	return simplify.SubstAll(s.squaredAway(e), s.symbols, s.meaning)
}

// withSigns shows each locally constant factor, such as abs(u)/u or sqrt(u^2*v)/(u*sqrt(v)), as a sign.
// The quotient has no value where u is 0, and the sign has.
func (p *problem) withSigns(d draft) *expr.Expr {
	s := &signs{problem: p, in: d.value}
	e := s.unfold(p.withHalfAngle(d.value))
	if s.symbols == nil {
		return nil
	}
	return s.restore(s.cancelled(e))
}

// unfold writes abs(u) as a sign times u, also where it is hidden under a square root.
func (s *signs) unfold(e *expr.Expr) *expr.Expr {
	return simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		base, n := part.Base(), part.Exponent()
		switch {
		case part.FreeOf(s.x):
			return part
		case base.Func() == function.Abs && !n.Is(expr.Integer):
			return part
		case part.Func() == function.Abs && part.FreeOf(expr.I):
			return simplify.Mul(s.of(part.Arg(0)), s.unfold(part.Arg(0)))
		case part.Func() == function.Signum && s.isPeriodic(part):
			return s.of(part.Arg(0))
		case part.Kind() == expr.Power && !n.Is(expr.Integer) && simplify.Add(n, n).Is(expr.Integer) && base.FreeOf(expr.I):
			return s.outOfRoot(s.factored(base), n, part)
		case part.Kind() == expr.Call && (s.f.Has(part) || s.divisors(expr.ListOf(part.Args()...)) == 0):
			return part
		}
		return nil
	})
}

// factored returns a radicand as a product in sines and cosines, with sinh(v)^2 for (cosh(v)-1)*(cosh(v)+1) and its kind.
func (p *problem) factored(radicand *expr.Expr) *expr.Expr {
	product := algebra.Factor(p.Budget, trigform.SinCos(radicand, p.x))
	for _, factor := range product.Factors() {
		wave, n := simplify.Add(factor.Base(), expr.One), factor.Exponent()
		m, isWave := trigform.Of(wave)
		conjugate := simplify.Pow(simplify.Add(wave, expr.One), n)
		if !isWave || !slices.ContainsFunc(product.Factors(), conjugate.Equal) {
			continue
		}
		square := simplify.Mul(expr.Int(-m.Family.Sign), simplify.PowInt(m.Family.Sin.Of(m.Arg), 2))
		if wave.Func() == function.Sin {
			square = simplify.Neg(simplify.PowInt(function.Cos.Of(m.Arg), 2))
		} else if wave.Func() != m.Family.Cos {
			continue
		}
		product = simplify.Mul(product, simplify.Inv(factor), simplify.Inv(conjugate), simplify.Pow(square, n))
	}
	return product
}

// outOfRoot takes the squares out of a power of a product. It returns whole if there are none.
func (s *signs) outOfRoot(product, n, whole *expr.Expr) *expr.Expr {
	outside, inside := expr.One, expr.One
	for _, factor := range product.Factors() {
		u := factor.Base()
		k, _ := factor.Exponent().Int()
		if k%2 != 0 || k == 0 || u.FreeOf(s.x) || !u.Is(expr.Real) {
			inside = simplify.Mul(inside, factor)
			continue
		}
		if !s.Facts.Traits(u).Has(expr.NonNegative) && k%4 != 0 {
			u = simplify.Mul(s.of(u), u)
		}
		outside = simplify.Mul(outside, simplify.Pow(u, simplify.Mul(factor.Exponent(), n)))
	}
	if outside.IsOne() {
		return whole
	}
	return simplify.Mul(outside, s.Facts.Refine(simplify.Pow(inside, n)))
}

// cancelled cancels in each product the factors that are rational in x, its waves and the signs.
func (s *signs) cancelled(e *expr.Expr) *expr.Expr {
	return s.squaredAway(simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		if part.Kind() != expr.Product || s.divisors(part) == 0 {
			return part
		}
		roots, rest := simplify.Partition(s.squaredAway(part), func(factor *expr.Expr) bool { return !factor.Exponent().Is(expr.Integer) })
		if factored := algebra.Factor(s.Budget, s.inSines(rest)); s.divisors(factored) < s.divisors(rest) {
			return simplify.Mul(roots, factored)
		}
		return part
	}))
}

// inSines writes the tangents and their kind by sines and cosines, outside all calls.
func (s *signs) inSines(e *expr.Expr) *expr.Expr {
	return simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		switch {
		case trigform.IsCall(part):
			return trigform.SinCos(part, s.x)
		case part.Kind() == expr.Call:
			return part
		}
		return nil
	})
}

// divisors returns the size of what e divides by, as far as that holds x.
func (s *signs) divisors(e *expr.Expr) (size int) {
	e.Walk(func(part *expr.Expr) bool {
		if m, ok := trigform.Of(part); ok && part.Kind() == expr.Call && min(m.Sin, m.Cos) < 0 && part.Has(s.x) {
			size += part.Size() + 2 // that of the power in its place
		}
		if part.Exponent().Is(expr.Negative) && part.Base().Has(s.x) {
			n, _ := part.Exponent().Int()
			size += part.Size() * max(1, -n)
		}
		return part.Kind() != expr.Call
	})
	return size
}

// halves holds the sums that are twice the square of a wave of half the angle v.
var halves = []struct{ sum, wave *parser.Formula }{
	{ofV("cos(v)+1"), ofV("cos(v/2)")},
	{ofV("cos(v)-1"), ofV("sin(v/2)")},
	{ofV("sin(v)+1"), ofV("cos(v/2-%pi/4)")},
	{ofV("sin(v)-1"), ofV("sin(v/2-%pi/4)")},
	{ofV("cosh(v)-1"), ofV("sinh(v/2)")},
}

func ofV(text string) *parser.Formula { return parser.NewFormula(text, "v") }

// halfWave returns u if that is a sine or a cosine, the wave whose square is a multiple of u, or nil.
func halfWave(u *expr.Expr) *expr.Expr {
	if u.Func() == function.Sin || u.Func() == function.Cos {
		return u
	}
	if u.Kind() != expr.Sum || len(u.Args()) != 2 || !u.Arg(0).IsNumeric() || !trigform.IsCall(simplify.WithoutCoefficient(u.Arg(1))) {
		return nil
	}
	v := simplify.WithoutCoefficient(u.Arg(1)).Arg(0)
	for _, h := range halves {
		if sum := h.sum.Of(v); sum.Equal(u) || simplify.Neg(sum).Equal(u) {
			return h.wave.Of(v).Find(trigform.IsCall)
		}
	}
	return nil
}

// withHalfAngle writes the terms of e that have such as 1+cos(v) under a root by the waves of v/2, so that the square shows.
func (p *problem) withHalfAngle(e *expr.Expr) *expr.Expr {
	var wave *expr.Expr
	isHalved := func(part *expr.Expr) bool {
		if part.Exponent().Is(expr.Integer) || part.Base().FreeOf(p.x) || !trigform.Occurs(part.Base()) {
			return false
		}
		for _, factor := range p.factored(part.Base()).Factors() {
			if u := factor.Base(); u.Kind() == expr.Sum && halfWave(u) != nil && p.isLinear(halfWave(u).Arg(0)) {
				wave = halfWave(u)
				return true
			}
		}
		return false
	}
	return p.mapTerms(e, func(term *expr.Expr) *expr.Expr {
		if term.Find(isHalved) == nil {
			return term
		}
		return p.inWave(term, wave)
	})
}

// inWave writes the circular or hyperbolic functions in e as polynomials in a wave, of degree 1 in its partner.
func (p *problem) inWave(e, wave *expr.Expr) *expr.Expr {
	h := expr.Fresh(expr.Real, e, wave)
	c0, c1, _ := algebra.Linear(p.Budget, wave.Arg(0), p.x)
	own, partner, sign := wave.Func().Of(h), function.Sin.Of(h), expr.MinusOne
	switch wave.Func() {
	case function.Sin:
		partner = function.Cos.Of(h)
	case function.Sinh:
		partner, sign = function.Cosh.Of(h), expr.One
	}
	square := simplify.Add(expr.One, simplify.Mul(sign, simplify.PowInt(own, 2)))
	reduced := func(e *expr.Expr) *expr.Expr {
		return simplify.Replace(simplify.Expand(p.Budget, e), func(part *expr.Expr) *expr.Expr {
			if n, _ := part.Exponent().Int(); n > 1 && part.Base().Equal(partner) {
				return simplify.Mul(simplify.PowInt(square, n/2), simplify.PowInt(partner, n%2))
			}
			return nil
		})
	}
	e = simplify.Replace(trigform.SinCos(e, p.x), func(part *expr.Expr) *expr.Expr {
		if !trigform.IsCall(part) || !p.isLinear(part.Arg(0)) {
			return nil
		}
		moved := part.Func().Of(simplify.Expand(p.Budget, simplify.Subst(part.Arg(0), p.x, simplify.Div(simplify.Sub(h, c0), c1))))
		return simplify.Expand(p.Budget, reduced(trigform.Expand(p.Budget, moved)))
	})
	return simplify.Subst(e, h, wave.Arg(0))
}
