package periodic

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate/curve"
	"toi/internal/integrate/rational"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A fraction is weight*z/(1-z), where z = factor*w^degree.
type fraction struct {
	weight, factor *expr.Expr
	degree         int
}

// simpleFractions integrates the polynomial p times t, if t has only simple poles as a function of w.
func (s solver) simpleFractions(p, t *expr.Expr) *expr.Expr {
	if t.FreeOf(s.x) {
		return s.Integrate(simplify.Mul(p, t), s.x)
	}
	r, ok := s.inOneExponential(t)
	if !ok {
		return nil
	}
	constant := r.frac.Subst(curve.T, poly.Frac{})
	fractions, ok := r.fractions(r.frac.Sub(constant))
	polynomial := s.Integrate(p, s.x)
	if !ok || polynomial == nil {
		return nil
	}
	terms := []*expr.Expr{simplify.Mul(r.ring.Expr(constant), polynomial)}
	for _, f := range s.joinOpposites(fractions) {
		z := simplify.Mul(f.factor, r.inX(simplify.PowInt(r.ring.X, f.degree)))
		rate := simplify.Mul(expr.Int(f.degree), expr.Rat(r.share), r.rate())
		q := simplify.Div(simplify.Mul(f.weight, p), rate)
		for order := 1; !q.IsZero(); order++ {
			s.Budget.Spend(order * q.Size())
			terms = append(terms, simplify.Mul(q, function.Polylog.Of(expr.Int(order), z)))
			q = simplify.Div(calculus.Diff(s.Budget, q, s.x), simplify.Neg(rate))
		}
	}
	return simplify.Add(terms...)
}

// fractions splits f, which vanishes at w = 0. Then f/w is the sum of c/(w-root), and
// c*w/(w-root) is -c*z/(1-z) for z = w/root.
func (r rationalInW) fractions(f poly.Frac) (all []fraction, ok bool) {
	b, w := r.ring.Budget(), r.ring.X
	whole, poles, ok := rational.LinearFractions(b, r.ring.Expr(f.Div(r.ring.Frac(w))), w)
	if !ok || !whole.IsZero() {
		return nil, false
	}
	for _, pole := range poles {
		if pole.Order > 1 {
			return nil, false
		}
		all = append(all, fraction{simplify.Neg(pole.Coefficient), r.ring.Short(simplify.Inv(pole.Root)), 1})
	}
	return all, true
}

// joinOpposites uses z/(1-z) - z/(1+z) = 2*z^2/(1-z^2).
func (s solver) joinOpposites(fractions []fraction) (joined []fraction) {
	for _, f := range fractions {
		i := slices.IndexFunc(joined, func(g fraction) bool {
			return g.degree == 1 && algebra.IsZero(s.Budget, simplify.Add(f.factor, g.factor)) && algebra.Equal(s.Budget, f.weight, g.weight)
		})
		if i < 0 {
			joined = append(joined, f)
		} else {
			joined[i] = fraction{simplify.Mul(expr.Two, f.weight), simplify.PowInt(f.factor, 2), 2}
		}
	}
	return joined
}
