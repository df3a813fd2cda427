package linear

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/integrate/curve"
	"toi/internal/integrate/rational"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A Series is the sum of Coeffs[i] * Written^(Low+i).
type Series struct {
	Form
	Low    int
	Coeffs []poly.Frac
}

// Sum returns the series as an expression.
func (r *Ring) Sum(s Series) *expr.Expr {
	var terms []*expr.Expr
	for i, c := range s.Coeffs {
		if !c.IsZero() {
			terms = append(terms, simplify.Mul(r.Expr(c), simplify.PowInt(s.Written, s.Low+i)))
		}
	}
	return simplify.Add(terms...)
}

// Taylor writes the polynomial p in powers of l.
func (r *Ring) Taylor(p poly.Uni, l Form) Series {
	if l.Written.Equal(r.X) {
		return Series{l, 0, p}
	}
	slope := l.C1.Inv()
	return Series{l, 0, p.Compose(poly.NewUni(l.C0.Mul(slope).Neg(), slope))}
}

// Laurent writes f in powers of l, if it has no pole elsewhere.
func (r *Ring) Laurent(f poly.Frac, l Form) (Series, bool) {
	order := 0
	for _, factor := range f.DenFactors() {
		order += factor.Base.Degree(curve.T) * factor.Exp
	}
	p, ok := f.Mul(l.Frac().Pow(order)).Uni(curve.T)
	if !ok {
		return Series{}, false
	}
	s := r.Taylor(p, l)
	s.Low = -order
	return s, true
}

// Shortest writes p in powers of the known line that takes the least room. If anyConstant is set,
// it leaves out the constant term.
func (r *Ring) Shortest(p poly.Uni, anyConstant bool) Series {
	var best Series
	for i, l := range r.forms {
		if i > 0 && (p.Degree() < 2 || l.C0.IsZero() || !r.occursIn(l, p)) {
			continue
		}
		s := r.Taylor(p, l)
		if anyConstant && len(s.Coeffs) > 0 {
			s.Low, s.Coeffs = 1, s.Coeffs[1:]
		}
		if i == 0 || algebra.Smaller(r.Sum(s), r.Sum(best)) {
			best = s
		}
	}
	return best
}

// occursIn reports whether p holds every parameter of the root of l.
func (r *Ring) occursIn(l Form, p poly.Uni) bool {
	return !slices.ContainsFunc(l.Zero().Vars(), func(v poly.Var) bool {
		return !slices.ContainsFunc(p, func(c poly.Frac) bool { return c.Has(v) })
	})
}

// Split writes f as a sum of series: its polynomial part, and its principal part at each pole. It
// fails unless the poles are found in radicals.
func (r *Ring) Split(f poly.Frac) ([]Series, bool) {
	whole, poles := f.Apart(curve.T)
	var all []Series
	if !whole.IsZero() {
		all = append(all, r.Shortest(whole, false))
	}
	for _, pole := range poles {
		if pole.Base.Degree(curve.T) == 1 {
			all = append(all, r.principalPart(pole))
			continue
		}
		parts, ok := r.principalParts(pole)
		if !ok {
			return nil, false
		}
		all = append(all, parts...)
	}
	return all, true
}

// FormOf returns a line with the root of p, which has degree 1.
func (r *Ring) FormOf(p poly.Poly) Form {
	return r.Through(r.Expr(p.Coeff(curve.T, 0).Neg().Over(p.Lead(curve.T))))
}

func (r *Ring) principalPart(pole poly.Pole) Series {
	l, order := r.FormOf(pole.Base), len(pole.Numerators)
	s := Series{l, -order, make([]poly.Frac, order)}
	scale := l.C1.Div(pole.Base.Lead(curve.T).Frac())
	for i, numerator := range pole.Numerators {
		s.Coeffs[order-1-i] = numerator.Coeff(0).Mul(scale.Pow(i + 1))
	}
	return s
}

// principalParts returns a series for each root of the base of the pole.
func (r *Ring) principalParts(pole poly.Pole) (all []Series, ok bool) {
	_, fractions, ok := rational.LinearFractions(r.Budget(), r.Expr(pole.Frac(curve.T)), r.X)
	order := len(pole.Numerators)
	var roots []*expr.Expr
	for _, fraction := range fractions {
		i := slices.IndexFunc(roots, fraction.Root.Equal)
		if i < 0 {
			i, roots = len(roots), append(roots, fraction.Root)
			all = append(all, Series{r.Through(fraction.Root), -order, make([]poly.Frac, order)})
		}
		all[i].Coeffs[order-fraction.Order] = r.Frac(fraction.Coefficient).Mul(all[i].C1.Pow(fraction.Order))
	}
	return all, ok
}

// Write returns the polynomial part and the partial fractions of a function as an expression.
func (r *Ring) Write(whole Series, poles []poly.Pole) *expr.Expr {
	terms := []*expr.Expr{r.Sum(whole)}
	for _, pole := range poles {
		base := r.Expr(pole.Base.Frac())
		for i, numerator := range pole.Numerators {
			if !numerator.IsZero() {
				terms = append(terms, simplify.Mul(r.Expr(numerator.Frac(curve.T)), simplify.PowInt(base, -i-1)))
			}
		}
	}
	return simplify.Add(terms...)
}
