package classroom

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/render"
	"toi/internal/simplify"
	"toi/internal/worked"
)

// The techniques here serve the circular and the hyperbolic functions alike, as package trigform does.

// monomials returns the calls of these functions that hold x.
func (p problem) monomials() (all []trigform.Monomial) {
	p.f.Walk(func(e *expr.Expr) bool {
		if m, ok := trigform.Of(e); ok && e.Has(p.x) {
			all = append(all, m)
		}
		return true
	})
	return all
}

// An angle is the one linear argument of the functions in an integrand, with their family.
type angle struct {
	*trigform.Family
	w *expr.Expr
}

func (p problem) angle() (angle, bool) {
	all := p.monomials()
	if all == nil || p.slope(all[0].Arg) == nil || slices.ContainsFunc(all, func(m trigform.Monomial) bool { return !m.SameAngle(all[0]) }) {
		return angle{}, false
	}
	return angle{all[0].Family, all[0].Arg}, true
}

// at returns e with values for the sine and the cosine of the angle.
func (a angle) at(e, sin, cos *expr.Expr) *expr.Expr {
	return simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		if m, ok := trigform.Of(part); ok && m.Arg.Equal(a.w) {
			return m.At(sin, cos)
		}
		return nil
	})
}

func (a angle) times(k *expr.Expr) *expr.Expr {
	return simplify.Distribute(nil, simplify.Mul(k, a.w), nil)
}

// powers splits the integrand into integer powers of the sine and the cosine of one angle, and a
// factor without these functions.
func (p problem) powers() (m trigform.Monomial, other *expr.Expr, ok bool) {
	a, ok := p.angle()
	if !ok {
		return m, nil, false
	}
	m, other = trigform.Monomial{Family: a.Family, Arg: a.w}, expr.One
	for _, factor := range p.f.Factors() {
		of, isCall := trigform.Of(factor.Base())
		if n, ok := factor.Exponent().Int(); ok && isCall && factor.Has(p.x) {
			m.Sin, m.Cos = m.Sin+n*of.Sin, m.Cos+n*of.Cos
		} else {
			other = simplify.Mul(other, factor)
		}
	}
	return m, other, !trigform.Occurs(varying(other, p.x))
}

// monomial returns the product of powers of which the integrand is a constant multiple.
func (p problem) monomial() (trigform.Monomial, bool) {
	m, other, ok := p.powers()
	return m, ok && other.FreeOf(p.x)
}

// A pythagorean is an identity other^2 = square(u) between two functions, where the derivative of u
// is a product of the two.
type pythagorean struct {
	u, other *expr.Expr
	square   func(u *expr.Expr) *expr.Expr
	sinCos   func(u, other *expr.Expr) (sin, cos *expr.Expr)
}

func (y pythagorean) identity() *expr.Expr {
	return equation(simplify.PowInt(y.other, 2), y.square(y.u))
}

// The places of the identities in what [angle.identities] returns.
const (
	byCos = iota
	bySin
	byTan
	bySec
	byCot
	byCsc
)

func (a angle) identities() []pythagorean {
	type e = *expr.Expr
	s, div, inv := a.Sign, simplify.Div, simplify.Inv
	form := func(c0, c2 int) func(e) e {
		return func(u e) e { return simplify.Add(expr.Int(c0), simplify.Mul(expr.Int(c2), u, u)) }
	}
	return []pythagorean{
		byCos: {a.Cos.Of(a.w), a.Sin.Of(a.w), form(s, -s), func(u, o e) (e, e) { return o, u }},
		bySin: {a.Sin.Of(a.w), a.Cos.Of(a.w), form(1, -s), func(u, o e) (e, e) { return u, o }},
		byTan: {a.Tan.Of(a.w), a.Sec.Of(a.w), form(1, s), func(u, o e) (e, e) { return div(u, o), inv(o) }},
		bySec: {a.Sec.Of(a.w), a.Tan.Of(a.w), form(-s, s), func(u, o e) (e, e) { return div(o, u), inv(u) }},
		byCot: {a.Cot.Of(a.w), a.Csc.Of(a.w), form(s, 1), func(u, o e) (e, e) { return inv(o), div(u, o) }},
		byCsc: {a.Csc.Of(a.w), a.Cot.Of(a.w), form(-s, 1), func(u, o e) (e, e) { return inv(u), div(o, u) }},
	}
}

// byIdentities returns the move that rewrites the integrand as g by the identities, and multiplies out.
func (p problem) byIdentities(g *expr.Expr, identities ...*expr.Expr) []move {
	terms := p.multipliedOut(g)
	reason := say("Use "+worked.List(len(identities))+".", identities...)
	if !isSum(varying(g, p.x)) && len(terms) > 1 {
		reason = []worked.Line{
			worked.Say("Use "+worked.List(len(identities))+", and multiply out:", identities...),
			worked.Show(equation(g, render.SumOf(terms...))),
		}
	}
	return []move{{technique: worked.TrigIdentity, reason: reason, rest: terms}}
}

// trigSimplification uses the definitions of the functions, and sin^2+cos^2 = 1, where they shorten the integrand.
func trigSimplification(p problem) []move {
	if p.monomials() == nil {
		return nil
	}
	f := varying(p.f, p.x)
	if f.Find(isSum) == nil {
		if g := trigform.Compact(p.f); g.Count(p.x) < f.Count(p.x) {
			return p.rewritten(worked.TrigIdentity, "By the definitions of the functions,", g)
		}
		return nil
	}
	g := trigform.Compact(trigform.Simplify(p.budget, p.f))
	if g.Find(isSum) != nil && 3*varying(g, p.x).Size() > 2*f.Size() {
		return nil
	}
	return p.rewritten(worked.TrigIdentity, "By the Pythagorean identity and the definitions of the functions,", g)
}

// trigSimplificationOfSum competes with linearity, since the terms may cancel.
func trigSimplificationOfSum(p problem) []move {
	if !isSum(varying(p.f, p.x)) {
		return nil
	}
	return trigSimplification(p)
}

// squareOfSum multiplies out a sum of sines and cosines whose squares then add up to 1.
func squareOfSum(p problem) []move {
	a, ok := p.angle()
	if f := varying(p.f, p.x); !ok || !isSum(f.Base()) || !f.Exponent().IsRat(2, 1) {
		return nil
	}
	y := a.identities()[bySin]
	expanded := simplify.Distribute(p.budget, p.f, p.x)
	g := simplify.Distribute(p.budget, simplify.Subst(expanded, simplify.PowInt(y.other, 2), y.square(y.u)), p.x)
	if len(g.Terms()) >= len(expanded.Terms()) {
		return nil
	}
	return []move{{technique: worked.Rewrite, reason: say("Multiply out, and use $.", y.identity()), rest: p.termsOf(g)}}
}

// tangentPower splits a square off a power of a tangent or a cotangent.
func tangentPower(p problem) []move {
	m, other, ok := p.powers()
	n := max(m.Sin, m.Cos)
	if !ok || m.Sin+m.Cos != 0 || n < 2 || n > lowPower {
		return nil
	}
	y := angle{m.Family, m.Arg}.identities()[bySec]
	if m.Sin < 0 {
		y = angle{m.Family, m.Arg}.identities()[byCsc]
	}
	return p.byIdentities(simplify.Mul(other, simplify.PowInt(y.other, n-2), y.square(y.u)), y.identity())
}

// oddPower keeps a factor for du and writes the rest by u, where that leaves powers of u.
func oddPower(p problem) []move { return p.byPythagoras(false) }

// pythagoreanSubstitution does so where it leaves a quotient.
func pythagoreanSubstitution(p problem) []move { return p.byPythagoras(true) }

func (p problem) byPythagoras(quotient bool) (moves []move) {
	a, ok := p.angle()
	if m, isMonomial := p.monomial(); !ok || isMonomial && m.Sin+m.Cos == 0 && m.Sin%2 != 0 && !quotient {
		return nil
	}
	for _, y := range a.identities() {
		c := p.change(y.u)
		other := expr.Fresh(expr.Real, p.f, c.t)
		sin, cos := y.sinCos(c.t, other)
		spelt := a.at(simplify.Div(p.f, c.du), sin, cos)
		g := withSquare(spelt, other, y.square(c.t))
		if g.Has(other) && g.FreeOf(p.x) {
			g = withSquare(algebra.Together(p.budget, spelt), other, y.square(c.t))
		}
		_, below := simplify.Fraction(varying(g, c.t))
		if g.Has(other) || g.Has(p.x) || (below.Find(isSum) != nil) != quotient {
			continue
		}
		m := c.move(g)
		if !p.f.Has(y.u) && !p.f.Has(y.other) {
			m.extra = stepEffort / 2
		}
		prepared := simplify.Mul(simplify.Subst(simplify.Subst(m.rest[0], m.variable, c.t), c.t, y.u), c.du)
		if varying(prepared, p.x).Equal(varying(p.f, p.x)) {
			moves = append(moves, m)
			continue
		}
		reason := say("Keep a factor $, and write the rest in terms of $ by $.", varying(c.du, p.x), y.u, y.identity())
		if spelt.FreeOf(other) {
			reason = say("Keep a factor $, and write the rest in terms of $.", varying(c.du, p.x), y.u)
		} else if quotient {
			reason = say("Write the integrand as $ times a function of $, by $.", varying(c.du, p.x), y.u, y.identity())
		}
		moves = append(moves, move{technique: worked.TrigIdentity, reason: reason, rest: []*expr.Expr{prepared}, next: &m})
	}
	return moves
}

// withSquare writes the even powers of v in e by its square.
func withSquare(e, v, square *expr.Expr) *expr.Expr {
	return simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		if n, ok := part.Exponent().Int(); ok && n%2 == 0 && part.Base().Equal(v) {
			return simplify.PowInt(square, n/2)
		}
		return nil
	})
}

// evenPowers lowers the powers of a sine and a cosine by doubling the angle.
func evenPowers(p problem) []move {
	m, other, ok := p.powers()
	if !ok || m.Sin < 0 || m.Cos < 0 || m.Sin+m.Cos < 2 {
		return nil
	}
	a := angle{m.Family, m.Arg}
	sin, cos, double := a.Sin.Of(a.w), a.Cos.Of(a.w), a.times(expr.Two)
	if m.Sin == m.Cos {
		product := simplify.Mul(expr.Half, a.Sin.Of(double))
		return p.byIdentities(simplify.Mul(other, simplify.PowInt(product, m.Sin)), equation(simplify.Mul(sin, cos), product))
	}
	if m.Sin%2 != 0 || m.Cos%2 != 0 {
		return nil
	}
	sinSquared := simplify.Mul(expr.Half, simplify.Distribute(nil, simplify.Mul(expr.Int(a.Sign), simplify.Sub(expr.One, a.Cos.Of(double))), nil))
	cosSquared := simplify.Mul(expr.Half, simplify.Add(expr.One, a.Cos.Of(double)))
	var identities []*expr.Expr
	if m.Sin > 0 {
		identities = append(identities, equation(simplify.PowInt(sin, 2), sinSquared))
	}
	if m.Cos > 0 {
		identities = append(identities, equation(simplify.PowInt(cos, 2), cosSquared))
	}
	return p.byIdentities(simplify.Mul(other, simplify.PowInt(sinSquared, m.Sin/2), simplify.PowInt(cosSquared, m.Cos/2)), identities...)
}

// productToSum writes a product of sines and cosines of one family as a sum.
func productToSum(p problem) []move {
	all := p.monomials()
	waves, other := simplify.Partition(p.f, func(factor *expr.Expr) bool {
		m, ok := trigform.Of(factor.Base())
		return ok && factor.Has(p.x) && m.Family == all[0].Family && m.Sin+m.Cos == 1 &&
			factor.Exponent().Is(expr.Integer|expr.Positive) && p.slope(m.Arg) != nil
	})
	if waves.IsOne() || waves.Kind() == expr.Call || trigform.Occurs(varying(other, p.x)) {
		return nil
	}
	sum := simplify.Replace(trigform.Linearize(p.budget, waves, p.x), func(e *expr.Expr) *expr.Expr {
		if trigform.IsCall(e) {
			return e.Func().Of(algebra.Smallest(e.Arg(0), algebra.Factor(p.budget, e.Arg(0))))
		}
		return nil
	})
	return []move{{
		technique: worked.TrigIdentity, rest: p.multipliedOut(simplify.Mul(other, sum)),
		reason: []worked.Line{worked.Say("Turn the product into a sum, by the addition formulas:"), worked.Show(equation(waves, sum))},
	}}
}

// secantPowers brings the remaining products of powers to powers of one function.
func secantPowers(p problem) []move {
	m, ok := p.monomial()
	if !ok || m.Sin*m.Cos == 0 {
		return nil
	}
	a := angle{m.Family, m.Arg}
	constant, _ := simplify.SplitFactors(p.f, p.x)
	if m.Sin < 0 && m.Cos < 0 {
		one := simplify.Add(simplify.PowInt(a.Cos.Of(a.w), 2), simplify.Mul(expr.Int(a.Sign), simplify.PowInt(a.Sin.Of(a.w), 2)))
		return p.byIdentities(simplify.Mul(trigform.SinCos(p.f, p.x), one), equation(expr.One, one))
	}
	even, rest, choices := m.Sin, m.Cos, [2]int{byCos, bySec}
	if m.Sin < 0 {
		even, rest, choices = m.Cos, m.Sin, [2]int{bySin, byCsc}
	}
	if even%2 != 0 || rest > 0 {
		return nil
	}
	y := a.identities()[choices[0]]
	if even+rest < 0 {
		y, rest = a.identities()[choices[1]], -even-rest
	}
	return p.byIdentities(simplify.Mul(constant, simplify.PowInt(y.square(y.u), even/2), simplify.PowInt(y.u, rest)), y.identity())
}

// onePlus finds a factor k*(1 ± fn(w)), to some power, in an integrand with one angle.
func (p problem) onePlus(fn func(angle) *expr.Func) (a angle, factor, k *expr.Expr, sign int) {
	a, ok := p.angle()
	for _, factor := range p.f.Factors() {
		k, b, g := simplify.SplitAffine(factor.Base(), p.x)
		if ok && g.Func() == fn(a) && !k.IsZero() {
			if sign, ok := simplify.Div(b, k).Int(); ok && sign*sign == 1 {
				return a, factor, k, sign
			}
		}
	}
	return a, nil, nil, 0
}

// halfAngleIdentity writes 1 ± cos(w) as a square.
func halfAngleIdentity(p problem) []move {
	a, factor, k, sign := p.onePlus(func(a angle) *expr.Func { return a.Cos })
	if factor == nil || factor.Exponent().Is(expr.Integer|expr.Positive) || trigform.Occurs(varying(simplify.Div(p.f, factor), p.x)) {
		return nil
	}
	square := simplify.Mul(expr.Two, k, simplify.PowInt(a.Cos.Of(a.times(expr.Half)), 2))
	if sign < 0 {
		square = simplify.Mul(expr.Int(2*a.Sign), k, simplify.PowInt(a.Sin.Of(a.times(expr.Half)), 2))
	}
	return p.byIdentities(simplify.Subst(p.f, factor.Base(), square), equation(factor.Base(), square))
}

// trigConjugate clears 1 ± sin(w) from a denominator.
func trigConjugate(p problem) []move {
	a, factor, k, sign := p.onePlus(func(a angle) *expr.Func { return a.Sin })
	if factor == nil || a.Sign < 0 || !factor.Exponent().IsRat(-1, 1) {
		return nil
	}
	conjugate := simplify.Sub(expr.One, simplify.Mul(expr.Int(sign), a.Sin.Of(a.w)))
	y := a.identities()[bySin]
	g := simplify.Mul(p.f, factor.Base(), conjugate, simplify.Inv(k), simplify.PowInt(y.other, -2))
	moves := p.byIdentities(g, y.identity())
	moves[0].reason = append(say("Multiply above and below by $.", conjugate), moves[0].reason...)
	return moves
}

// multipleAngles brings functions of several multiples of an angle to that angle.
func multipleAngles(p problem) []move {
	all := p.monomials()
	if _, single := p.angle(); single || all == nil {
		return nil
	}
	var angles, olds, values, identities []*expr.Expr
	for _, m := range all {
		angles = append(angles, m.Arg)
	}
	unit := algebra.CommonUnit(p.budget, angles)
	if unit == nil || p.slope(unit) == nil {
		return nil
	}
	const maxMultiple = 4
	for _, m := range all {
		n, _ := algebra.Together(p.budget, simplify.Div(m.Arg, unit)).Int()
		if n > maxMultiple || n < 1 {
			return nil
		}
		if call := m.Expr(); n > 1 && !slices.ContainsFunc(olds, call.Equal) {
			value := m.At(m.Family.Multiple(p.budget, n, m.Family.Sin.Of(unit), m.Family.Cos.Of(unit)))
			olds, values, identities = append(olds, call), append(values, value), append(identities, equation(call, value))
		}
	}
	if olds == nil {
		return nil
	}
	return []move{{
		technique: worked.TrigIdentity, reason: say("Use "+worked.List(len(identities))+".", identities...),
		rest: []*expr.Expr{trigform.Compact(simplify.SubstAll(p.f, olds, values))},
	}}
}

// halfAngle makes a rational function of the circular functions one of t = tan(w/2).
func halfAngle(p problem) []move {
	a, ok := p.angle()
	if !ok || a.Family != trigform.Circular {
		return nil
	}
	t, tangent := p.letter("t", "z", "s"), function.Tan.Of(a.times(expr.Half))
	below := simplify.Inv(simplify.Add(expr.One, simplify.Mul(t, t)))
	sin, cos := simplify.Mul(expr.Two, t, below), simplify.Mul(simplify.Sub(expr.One, simplify.Mul(t, t)), below)
	dx := simplify.Mul(expr.Two, below, simplify.Inv(calculus.Diff(p.budget, a.w, p.x)))
	g := simplify.Mul(a.at(p.f, sin, cos), dx)
	if g.Has(p.x) || !algebra.IsRational(g, t) {
		return nil
	}
	is := equation(t, tangent)
	return []move{{
		technique: worked.HalfAngle, variable: t, rest: []*expr.Expr{algebra.Together(p.budget, g)},
		reason: say("Substitute the tangent of the half angle, $, so that $, $ and $.",
			is, equation(a.Sin.Of(a.w), sin), equation(a.Cos.Of(a.w), cos), equation(differential(expr.One, p.x), differential(dx, t))),
		undo: &undo{
			worked.Say("Substitute back $. The result holds on each interval on which that is finite.", is),
			func(e *expr.Expr) *expr.Expr { return simplify.Subst(e, t, tangent) },
		},
	}}
}
