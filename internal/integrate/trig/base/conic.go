package base

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/integrate/branch"
	"toi/internal/integrate/trig/chart"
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
		!slices.ContainsFunc(in.Branches, func(b branch.Power) bool { return !slices.ContainsFunc(factors, b.Base.Equal) })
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

// pencil integrates a fraction over a quadratic q without its roots. For two values of m, which are
// real if the roots are not, m*q - p is a square k*l^2, and then
//
//	(atan(sqrt(k)*l*G)/sqrt(k))' = (l'*p - l*p'/2)*G/(m*q).
func (co conic) pencil(f pole) *expr.Expr {
	p, q := co.p, f.base
	mixed := p.Add(q).Discriminant().Sub(p.Discriminant()).Sub(q.Discriminant())
	equation := poly.NewUni(p.Discriminant(), mixed.Neg(), q.Discriminant())
	ms := co.roots(equation, false)
	if ms == nil || ms[0].Equal(ms[1]) {
		return nil
	}
	var ks [2]poly.Frac
	var ls, images [2]poly.Uni
	for i, m := range ms {
		square := q.Scale(m).Sub(p)
		ks[i], ls[i] = square.Lead(), poly.NewUni(co.One())
		if square.Degree() == 2 {
			ls[i] = square.Diff().Monic().Map(poly.Frac.Rationalize)
		}
		images[i] = ls[i].Diff().Mul(p).Sub(ls[i].Mul(p.Diff()).Scale(co.Number(1, 2)))
	}
	var terms []*expr.Expr
	for i, m := range ms {
		other := branch.LineOf(images[1-i])
		c := other.Det(branch.LineOf(f.over)).Mul(m).Div(other.Det(branch.LineOf(images[i])))
		k, v := ks[i].Neg(), ls[i].Frac(t)
		if !co.looksNegative(co.Expr(k)) && co.looksNegative(co.Expr(m.Mul(q.Lead()))) {
			v = p.Frac(t).Div(v.Mul(k))
		}
		terms = append(terms, algebra.Smallest(co.arc(c.Rationalize(), k, co.Write(v)), co.arc(c, k, co.Write(v))))
	}
	return simplify.Add(terms...)
}
