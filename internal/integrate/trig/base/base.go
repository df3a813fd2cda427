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
	"toi/internal/expr"
	"toi/internal/integrate/curve"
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
func NewRest(f curve.Fractions) (Rest, bool) {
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
		for _, part := range curve.PartialFractions(p.Over[0].Frac(t).Div(base), t, factors...).Poles {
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
	switch points, order := in.branchPoints(), w.Branches.Order(); {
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

// constant returns the value of a piecewise constant k if it is rational in t, and otherwise k.
func (in integral) constant(k *expr.Expr) *expr.Expr {
	free, rest := simplify.SplitFactors(k, in.X)
	if value, ok := in.InT(rest); ok && !value.Has(t) {
		return simplify.Mul(free, in.Expr(value))
	}
	return k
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
