package base

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/integrate/curve"
	"toi/internal/integrate/trig/chart"
	"toi/internal/method"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A conic is an integral whose weight is G = 1/sqrt(p), on either branch, for p of degree 1 or 2.
type conic struct {
	integral
	p poly.Uni
}

func (in integral) conic(r Rest) (*expr.Expr, Rest) {
	if in.Kind == chart.Sine && !in.Squared && in.isPartnerAlone() {
		return in.sine(r)
	}
	k, exact, square := in.Power(2)
	p, ok := square.Inv().Uni(t)
	if !ok || r.polynomial.Degree() > p.Degree()-2 && !r.polynomial.IsZero() {
		return expr.Zero, r
	}
	co := conic{integral{exact, in.c}, p}
	terms, left := r.eachPole(co.pole)
	if !r.polynomial.IsZero() {
		terms = append(terms, co.simple(r.polynomial[0].Neg(), co.infinity()))
	}
	return simplify.Mul(k, simplify.Add(terms...)), left
}

// isPartnerAlone reports whether the branch points are those of the chart's partner.
func (in integral) isPartnerAlone() bool {
	factors := in.Partners[0].Factors
	return len(in.Branches) == len(factors) &&
		!slices.ContainsFunc(in.Branches, func(b curve.Power) bool { return !slices.ContainsFunc(factors, b.Base.Equal) })
}

// realBonus is how many times larger a real answer may be than one with %i and be preferred.
const realBonus = 2

func (co conic) pole(p pole) *expr.Expr {
	simple := func(residue, root poly.Frac) *expr.Expr { return co.simple(residue, co.pointAt(root)) }
	if found := co.overRoots(p, false, simple); found != nil || co.IsRational() || p.base.Degree() != 2 {
		return found
	}
	const maxRealTerms = 2 // with more, the real form nests the roots of two sums of squares
	radicand := co.p.Frac(t).Num().PrimitivePart(t)
	if len(radicand.Vars()) == 1 && !co.Expr(co.p.Lead()).Has(expr.I) {
		if found := co.pencil(p); found != nil {
			return found
		}
	}
	split := co.overRoots(p, true, simple)
	if unfactored := co.linearPoints() == nil; unfactored || radicand.Len() <= maxRealTerms {
		if found := co.pencil(p); found != nil && (unfactored || found.Size() <= realBonus*split.Size()) {
			return found
		}
	}
	return split
}

// simple returns the integral of c*G/(t-a), or of -c*G if a is infinity. If p has the factor l, that is
//
//	-2*c*atanh(sqrt(p(a))*G*l/l(a))/sqrt(p(a)),
//
// which is real around the zero of l.
func (co conic) simple(c poly.Frac, a point) *expr.Expr {
	value := co.p.Lead()
	at := func(l poly.Uni) poly.Frac { return l.Lead() }
	if !a.IsInfinity() {
		at = func(l poly.Uni) poly.Frac { return l.Eval(a.Zero()) }
		value = at(co.p)
	}
	points := co.linearPoints()
	if points == nil {
		return co.unfactored(c, value, a)
	}
	if reached := slices.DeleteFunc(slices.Clone(points), func(l point) bool { return !co.Reaches(l) }); len(reached) > 0 {
		points = reached
	}
	arguments := make([]*expr.Expr, len(points))
	for i, l := range points {
		arguments[i] = co.Write(l.Frac().Div(at(l.Uni())))
	}
	v := slices.MinFunc(arguments, func(a, b *expr.Expr) int { return co.varying(a).Size() - co.varying(b).Size() })
	return co.arc(c.Scale(number.Int(-2)), value, v)
}

func (in integral) varying(e *expr.Expr) *expr.Expr {
	_, rest := simplify.SplitFactors(e, in.X)
	return rest
}

// unfactored is simple for any quadratic p, with its polar l = p(a) + p'(a)*(t-a)/2:
//
//	-c*atanh(l*G/sqrt(p(a)))/sqrt(p(a)).
//
// The argument is less than 1 if p has no real roots. Otherwise its reciprocal is.
func (co conic) unfactored(c, value poly.Frac, a point) *expr.Expr {
	polar := co.p.Diff().Frac(t).Scale(number.Half)
	if !a.IsInfinity() {
		polar = value.Add(polar.Subst(t, a.Zero()).Mul(a.Frac()))
	}
	v := co.Write(polar.Div(value))
	if co.sign(co.Expr(co.p.Discriminant())) > 0 && !co.looksNegative(co.Expr(value)) {
		v = co.Write(co.p.Frac(t).Div(polar))
	}
	return co.arc(c.Neg(), value, v)
}

// pencil integrates a fraction over a quadratic without its roots, or returns nil.
func (co conic) pencil(f pole) *expr.Expr {
	squares := co.squaresInPencil(f, co.p)
	if squares == nil {
		return nil
	}
	return method.Sum(squares, func(s square) *expr.Expr {
		k, v := s.k.Neg(), s.l.Frac(t)
		if !co.looksNegative(co.Expr(k)) && co.looksNegative(co.Expr(s.m.Mul(f.base.Lead()))) {
			v = co.p.Frac(t).Div(v.Mul(k))
		}
		return algebra.Smallest(co.arc(s.weight.Rationalize(), k, co.Write(v)), co.arc(s.weight, k, co.Write(v)))
	})
}

// A square is m*q - p = k*l^2. It contributes weight*atan(sqrt(k)*l/sqrt(p))/sqrt(k) to an integral.
type square struct {
	m, k, weight poly.Frac
	l            poly.Uni
}

// squaresInPencil returns the two squares that integrate f/sqrt(p), where f is over a quadratic q, or
// nil. They are real if the roots of q are not, and
//
//	(atan(sqrt(k)*l/sqrt(p))/sqrt(k))' = (l'*p - l*p'/2)/(m*q*sqrt(p)).
func (in integral) squaresInPencil(f pole, p poly.Uni) []square {
	q := f.base
	mixed := p.Add(q).Discriminant().Sub(p.Discriminant()).Sub(q.Discriminant())
	ms := in.roots(poly.NewUni(p.Discriminant(), mixed.Neg(), q.Discriminant()), false)
	if ms == nil || ms[0].Equal(ms[1]) {
		return nil
	}
	squares := make([]square, len(ms))
	var images [2]curve.Line
	for i, m := range ms {
		member, l := q.Scale(m).Sub(p), poly.NewUni(in.One())
		if member.Degree() == 2 {
			l = member.Diff().Monic().Map(poly.Frac.Rationalize)
		}
		squares[i] = square{m: m, k: member.Lead(), l: l}
		images[i] = curve.LineOf(l.Diff().Mul(p).Sub(l.Mul(p.Diff()).Scale(in.Number(1, 2))))
	}
	for i, m := range ms {
		other := images[1-i]
		squares[i].weight = other.Det(curve.LineOf(f.over)).Mul(m).Div(other.Det(images[i]))
	}
	return squares
}
