package trig

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/integrate/curve"
	"toi/internal/integrate/trig/circle"
	"toi/internal/integrate/trig/rectify"
	"toi/internal/method"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A part is an integrand of package curve, with the variable that it is in.
type part struct {
	rectify.Family
	g curve.Integrand
}

// inView returns the sum of the integrals of the parts of a view.
func (s *solver) inView(view *circle.View, integrate func(part) *expr.Expr) *expr.Expr {
	family := rectify.Family{Variable: view.Variable, Facts: s.Facts, Rational: view.IsRational()}
	return method.Sum(view.Integrands(s.Context, family), func(g curve.Integrand) *expr.Expr { return integrate(part{family, g}) })
}

// reduce applies Hermite's reduction.
func (p part) reduce() curve.Reduction {
	reduction := p.g.Reduce()
	reduction.Remainder = reduction.Remainder.Irreducible()
	return reduction
}

// A finisher completes a reduction as far as one class of functions allows, and returns the part of
// the remainder that it could not integrate.
type finisher func(part, curve.Reduction) (*expr.Expr, curve.Fractions)

// alone integrates p in its own variable, or returns nil.
func (f finisher) alone(p part) *expr.Expr {
	if integral, left := f(p, p.reduce()); left.IsZero() {
		return integral
	}
	return nil
}

// classical is the finisher for elementary and elliptic integrals.
func classical(p part, r curve.Reduction) (*expr.Expr, curve.Fractions) {
	switch {
	case r.Remainder.IsZero():
	case p.Fits(p.g):
		integral, left := p.Remainder(p.g, r.Remainder)
		return simplify.Add(p.g.Integrated(r), integral), left
	default:
		if integral, left := p.byAngle(r); integral != nil {
			return integral, left
		}
		if integral, left := p.byCurve(r); integral != nil {
			return integral, left
		}
	}
	return p.g.Integrated(r), r.Remainder
}

// series returns the finisher for hypergeometric functions.
func series(means curve.Means) finisher {
	return func(p part, r curve.Reduction) (*expr.Expr, curve.Fractions) {
		if len(p.g.Powers) == 0 {
			return classical(p, r)
		}
		integral, left := p.g.Series(r.Remainder, means)
		return simplify.Add(p.g.Integrated(r), integral), left
	}
}

// finish tries each finisher, from the simplest functions up, first in the variable at hand and then
// in the others.
func (s *solver) finish(p part) *expr.Expr {
	if p.g.Period() > 1 && slices.ContainsFunc(p.g.Powers, func(b curve.Power) bool { return !p.OnAxis(b.Base) && (p.Squared || b.Degree() > 2) }) {
		return curve.Integrate(p.g) // a higher power of t is a better variable than any of the circle
	}
	todo := []finisher{classical, series(curve.Means{}), series(curve.Means{Appell: true}), series(curve.Means{Appell: true, Complex: true})}
	switch {
	case p.Rational:
		todo = todo[:1]
	case p.g.Order() == 0: // a symbolic exponent
		todo = todo[1:]
	}
	var terms []*expr.Expr
	var others []*circle.View
	reduction := p.reduce()
	for i, f := range todo {
		integral, left := f(p, reduction)
		if terms = append(terms, integral); !left.IsZero() {
			if i == 0 || !integral.IsZero() {
				others = s.elsewhere(p, left)
			}
			if integral = s.inFirst(others, f); integral == nil {
				reduction = curve.Reduction{Remainder: left}
				continue
			}
			terms = append(terms, integral)
		}
		found := simplify.Add(terms...)
		if algebra.CostOf(found).Level >= algebra.Gauss {
			return algebra.Smallest(p.g.OneSeries(), found)
		}
		return found
	}
	return nil
}

// elsewhere returns the views of the rest of a reduction in the other variables that are worth trying.
func (s *solver) elsewhere(p part, rest curve.Fractions) (worthwhile []*circle.View) {
	form := p.Form(p.g, rest.Frac(circle.T))
	if form == nil {
		return nil
	}
	others := slices.DeleteFunc(append(slices.Clone(s.variables), s.halfAngle()), func(v *circle.Variable) bool { return v == p.Variable })
	views := circle.Views(others, form, s.integrand)
	slices.SortStableFunc(views, func(a, b *circle.View) int { return a.Difficulty - b.Difficulty })
	for i, view := range views {
		if i < maxViews || view.IsHalfAngle() {
			worthwhile = append(worthwhile, view)
		}
	}
	return worthwhile
}

// inFirst returns the integral in the first of the views in which the finisher leaves nothing.
func (s *solver) inFirst(views []*circle.View, f finisher) *expr.Expr {
	for _, view := range views {
		if integral := s.inView(view, f.alone); integral != nil {
			return integral
		}
	}
	return nil
}

// byCurve is the finisher for the base integrals of package curve. Two kinds of poles are split at
// their roots first.
func (p part) byCurve(r curve.Reduction) (integral *expr.Expr, left curve.Fractions) {
	g, split := p.g, r
	switch {
	case p.Rational && p.Squared:
		// The forms for an irreducible quadratic would jump, so complex poles are left to the tangent.
		split.Remainder, left = p.atRoots(r.Remainder, func(pole curve.Pole, fractions []curve.Fraction) bool { return !g.BringI(fractions, pole.Base) })
	case p.nestsRoots():
		imaginary, others := p.atRoots(r.Remainder, func(pole curve.Pole, _ []curve.Fraction) bool {
			return p.IsPartnerFactor(pole.Base.Frac(circle.T).Num())
		})
		split.Remainder.Poles = append(imaginary.Poles, others.Poles...)
	}
	return g.Classical(split), left
}

// nestsRoots reports whether H is the root of one or two linear forms in a tangent, for which the real
// integral of H/(1+t^2) would have the root of a sum of squares of parameters under another root.
func (p part) nestsRoots() bool {
	g := p.g
	if p.Kind != circle.Tangent || !p.IsCircular() || p.Squared || g.Order() != 2 || g.BranchPoints() > 2 || g.BranchPoints() != len(g.Powers) {
		return false
	}
	return slices.ContainsFunc(g.Powers, func(b curve.Power) bool {
		l := curve.LineOf(b.Base.Uni(circle.T))
		norm := g.Radical(l.C0.Pow(2).Add(l.C1.Pow(2)), 2)
		return !norm.IsConstant() && norm.Exponent().IsRat(1, 2)
	})
}

// atRoots splits the poles that are accepted into linear ones, and returns the others apart.
func (p part) atRoots(r curve.Fractions, accept func(curve.Pole, []curve.Fraction) bool) (split, others curve.Fractions) {
	split.Polynomial = r.Polynomial
	for _, pole := range r.Poles {
		fractions, ok := p.g.Fractions(pole.Over[0], pole.Base)
		if !ok || !accept(pole, fractions) {
			others.Poles = append(others.Poles, pole)
			continue
		}
		for _, f := range fractions {
			split.Poles = append(split.Poles, curve.Pole{Base: f.Line.Uni().Monic(), Over: []poly.Uni{{f.Residue.Div(f.Line.C1)}}})
		}
	}
	return split, others
}
