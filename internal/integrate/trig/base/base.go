// Package base gives the integrals that Hermite's reduction leaves in a chart, in trigonometric form.
//
// Such an integral is that of R*G*dt, where R has simple poles and a low degree. The branch points of
// the weight G, with the one at infinity, decide what it is:
//
//	none                      logarithms
//	two, of order 2           inverse tangents
//	two, of a higher order    a rational integral in a root of a linear fraction
//	four, of order 2          Legendre's elliptic integrals
//	three or four with poles  Gauss's 2F1 and Appell's F1
package base

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/integrate/hermite"
	"toi/internal/integrate/trig/chart"
	"toi/internal/method"
	"toi/internal/poly"
	"toi/internal/simplify"
)

const t = chart.T

// A Rest is a polynomial plus fractions with irreducible denominators.
type Rest struct {
	// Integrated is a multiple of the weight that a finisher leaves to be added to its integral, so
	// that it can join the one from the reduction.
	Integrated poly.Frac

	polynomial poly.Uni
	poles      []pole
}

// A pole is over/base.
type pole struct{ over, base poly.Uni }

// NewRest splits the remainder of a reduction. It fails on a multiple pole.
func NewRest(f hermite.Fractions) (Rest, bool) {
	rest := Rest{polynomial: f.Polynomial}
	for _, p := range f.Poles {
		if len(p.Over) > 1 {
			return Rest{}, false
		}
		if p.Base.Degree() == 1 {
			rest.poles = append(rest.poles, pole{p.Over[0], p.Base})
			continue
		}
		base := p.Base.Frac(t)
		_, factors := base.Num().Factor()
		for _, part := range hermite.Split(p.Over[0].Frac(t).Div(base), t, factors...).Poles {
			rest.poles = append(rest.poles, pole{part.Over[0], part.Base})
		}
	}
	return rest, true
}

// IsZero reports whether nothing is left to integrate.
func (r Rest) IsZero() bool { return r.polynomial.IsZero() && len(r.poles) == 0 }

// Frac returns r as one fraction.
func (r Rest) Frac() poly.Frac {
	sum := r.polynomial.Frac(t)
	for _, p := range r.poles {
		sum = sum.Add(p.frac())
	}
	return sum
}

func (p pole) frac() poly.Frac { return p.over.Frac(t).Div(p.base.Frac(t)) }

// A Finisher integrates the part of r*w that it can, and returns that integral and the other part.
type Finisher func(c *method.Context, w *chart.Weight, r Rest) (*expr.Expr, Rest)

// An integral is the work on the rest of one reduction.
type integral struct {
	*chart.Weight
	c *method.Context
}

// Classical is the finisher for elementary and elliptic integrals.
func Classical(c *method.Context, w *chart.Weight, r Rest) (*expr.Expr, Rest) {
	in := integral{w, c}
	switch points, order := in.branchPoints(), w.Order(); {
	case points == 0:
		return in.logarithms(r)
	case points == 2 && order == 2:
		return in.conic(r)
	case points == 2 && order > 2 && order <= maxCyclicOrder:
		if found := in.cyclic(r, order); found != nil {
			return found, Rest{}
		}
	case points == 4 && order == 2 && in.isLemniscate() && r.polynomial.Degree() <= 1:
		return in.lemniscate(r)
	case points == 4 && order == 2:
		return in.elliptic(r)
	}
	return expr.Zero, r
}

func isInteger(f poly.Frac) bool {
	r, ok := f.Rat()
	return ok && r.IsInt()
}

func (in integral) branchPoints() (n int) {
	for _, b := range in.Branches {
		n += b.Base.Degree(t)
	}
	if !isInteger(in.AtInfinity()) {
		n++
	}
	return n
}

// constant returns the value of a piecewise constant k if it is rational in t, and otherwise k.
func (in integral) constant(k *expr.Expr) *expr.Expr {
	free, rest := simplify.SplitFactors(k, in.X)
	if value, ok := in.InT(rest); ok && !value.Has(t) {
		return simplify.Mul(free, in.Expr(value))
	}
	return k
}

// A point is a value of t, given by a linear form that vanishes there. A constant is infinity.
type point poly.Uni

func (in integral) infinity() point { return point{in.One()} }

func (in integral) pointAt(root poly.Frac) point { return point(poly.NewUni(root.Neg(), in.One())) }

func (p point) frac() poly.Frac { return poly.Uni(p).Frac(t) }

// at returns the value of the form p at q, up to a factor that depends on q alone.
func (p point) at(q point) poly.Frac {
	return poly.Uni(p).Coeff(0).Mul(poly.Uni(q).Coeff(1)).Sub(poly.Uni(p).Coeff(1).Mul(poly.Uni(q).Coeff(0)))
}

// A frame is the linear fraction in t that takes three points to 0, 1 and infinity.
type frame struct{ zero, one, pole point }

func (f frame) scale() poly.Frac { return f.pole.at(f.one).Div(f.zero.at(f.one)) }

func (f frame) frac() poly.Frac { return f.scale().Mul(f.zero.frac()).Div(f.pole.frac()) }

// invert returns the t at which the linear fraction f has the value z.
func invert(f, z poly.Frac) poly.Frac {
	num, den := f.Num().Uni(t), f.Den().Uni(t)
	return z.Mul(den.Coeff(0)).Sub(num.Coeff(0)).Div(num.Coeff(1).Sub(z.Mul(den.Coeff(1))))
}

// linearPoints returns the branch points, or nil if a branch is not linear.
func (in integral) linearPoints() (points []point) {
	for _, b := range in.Branches {
		if b.Base.Degree(t) > 1 {
			return nil
		}
		points = append(points, point(b.Base.Uni(t)))
	}
	if !isInteger(in.AtInfinity()) {
		points = append(points, in.infinity())
	}
	return points
}

// roots returns the roots of a linear or quadratic polynomial or of a binomial, and otherwise nil.
// Unless withI is set, it also refuses those that bring in %i.
func (in integral) roots(p poly.Uni, withI bool) []poly.Frac {
	n := p.Degree()
	if n == 1 {
		return []poly.Frac{p[0].Div(p[1]).Neg()}
	}
	var centre poly.Frac
	if n == 2 {
		centre = p[1].Div(p[2].Add(p[2])).Neg()
		p = p.Shift(centre)
	}
	if slices.ContainsFunc(p[1:n], func(c poly.Frac) bool { return !c.IsZero() }) {
		return nil
	}
	power := in.Expr(p[0].Div(p[n]).Neg())
	radius := algebra.Root(in.Budget(), power, n)
	roots := make([]poly.Frac, n)
	for k := range roots {
		root := simplify.Mul(radius, simplify.Pow(expr.MinusOne, expr.Frac(2*k, n)))
		if !withI && root.Has(expr.I) && power.FreeOf(expr.I) {
			return nil
		}
		roots[k] = centre.Add(in.Frac(root))
	}
	return roots
}

// overRoots returns the sum of the integrals of residue/(t-root) over the roots of a pole, or nil.
func (in integral) overRoots(p pole, withI bool, simple func(residue, root poly.Frac) *expr.Expr) *expr.Expr {
	roots := in.roots(p.base, withI)
	if roots == nil {
		return nil
	}
	return method.Sum(roots, func(root poly.Frac) *expr.Expr {
		return simple(p.over.Eval(root).Div(p.base.Diff().Eval(root)), root)
	})
}

// eachPole returns the integrals of those poles for which integrate finds one, and the other poles.
func (r Rest) eachPole(integrate func(pole) *expr.Expr) (integrals []*expr.Expr, left Rest) {
	for _, p := range r.poles {
		if found := integrate(p); found != nil {
			integrals = append(integrals, found)
		} else {
			left.poles = append(left.poles, p)
		}
	}
	return integrals, left
}
