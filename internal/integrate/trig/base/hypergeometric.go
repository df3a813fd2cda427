package base

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate/curve"
	"toi/internal/integrate/trig/chart"
	"toi/internal/method"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A singularity is a point at which a differential has an exponent other than 0.
type singularity struct {
	point
	exp poly.Frac
}

// Gauss is the [Finisher] that gives Gauss's hypergeometric function.
func Gauss(c *method.Context, w *chart.Weight, r Rest) (*expr.Expr, Rest) {
	return means{}.finish(c, w, r)
}

// Appell is [Gauss], and gives Appell's function too.
func Appell(c *method.Context, w *chart.Weight, r Rest) (*expr.Expr, Rest) {
	return means{appell: true}.finish(c, w, r)
}

// ComplexAppell is [Appell], and splits quadratics by %i.
func ComplexAppell(c *method.Context, w *chart.Weight, r Rest) (*expr.Expr, Rest) {
	return means{appell: true, withI: true}.finish(c, w, r)
}

// means are what an answer may use besides Gauss's function: Appell's, and %i to split a quadratic.
type means struct{ appell, withI bool }

func (m means) finish(c *method.Context, w *chart.Weight, r Rest) (*expr.Expr, Rest) {
	h := hypergeometric{integral{w, c}, m}
	terms, left := r.eachPole(h.pole)
	if found := h.polynomial(r.polynomial); found != nil {
		terms = append(terms, found)
	} else {
		left.polynomial = r.polynomial
	}
	return simplify.Add(terms...), left
}

// Euler returns the integral of r*w*dt as one hypergeometric function, or nil if it is none.
func Euler(c *method.Context, w *chart.Weight, r poly.Frac) *expr.Expr {
	factors := r.FactorsIn(t)
	if slices.ContainsFunc(factors, func(p poly.Power) bool { return p.Base.Degree(t) > 2 }) {
		return nil // not worth factoring
	}
	var extra []singularity
	for _, p := range poly.Irreducibles(factors) {
		if p.Base.Degree(t) > 1 {
			return nil
		}
		extra = append(extra, singularity{curve.LineOf(p.Base.Uni(t)), w.Number(p.Exp, 1)})
	}
	return hypergeometric{integral{w, c}, means{appell: true}}.term(r, extra...)
}

type hypergeometric struct {
	integral
	means
}

// polynomial integrates p*G by writing p in powers of a linear form that vanishes at a branch point.
func (h hypergeometric) polynomial(p poly.Uni) *expr.Expr {
	if p.IsZero() {
		return expr.Zero
	}
	branches := h.singularities(nil)
	if len(branches) == 0 {
		return nil
	}
	at := branches[0].point
	root := at.Zero()
	var terms []*expr.Expr
	for n, c := range p.Shift(root) {
		if c.IsZero() {
			continue
		}
		term := h.term(c.Mul(h.Ident().Sub(root).Pow(n)), singularity{at, h.Number(n, 1)})
		if term == nil {
			return nil
		}
		terms = append(terms, term)
	}
	return simplify.Add(terms...)
}

func (h hypergeometric) pole(p pole) *expr.Expr {
	return h.overRoots(p, h.withI, func(residue, root poly.Frac) *expr.Expr {
		at := h.pointAt(root)
		return h.term(residue.Div(at.Frac()), singularity{at, h.Number(-1, 1)})
	})
}

// singularities returns those of G*dt times the extra powers, or nil if one has no closed form.
// Infinity comes last.
func (h hypergeometric) singularities(extra []singularity) (all []singularity) {
	for _, b := range h.Branches {
		roots := h.roots(b.Base.Uni(t), h.withI)
		if roots == nil || len(roots) > 1 && !h.OnAxis(b.Base) {
			return nil
		}
		for _, root := range roots {
			all = append(all, singularity{h.pointAt(root), b.Exp})
		}
	}
	infinity := singularity{h.infinity(), h.Number(-2, 1).Sub(h.Branches.Growth())}
	for _, s := range extra {
		infinity.exp = infinity.exp.Sub(s.exp)
		if i := slices.IndexFunc(all, func(old singularity) bool { return old.Det(s.point).IsZero() }); i >= 0 {
			all[i].exp = all[i].exp.Add(s.exp)
		} else {
			all = append(all, s)
		}
	}
	return slices.DeleteFunc(append(all, infinity), func(s singularity) bool { return s.exp.IsZero() })
}

// term integrates r*G*dt, where r is a constant times the extra powers. Of the singularities, one is
// sent to 0 and one to infinity. Real angles should reach the first, so that the series converges.
func (h hypergeometric) term(r poly.Frac, extra ...singularity) *expr.Expr {
	all := h.singularities(extra)
	if len(all) < 2 || len(all) > 4 || len(all) == 4 && !h.appell {
		return nil
	}
	var near, far []int
	for i, s := range all {
		if n, ok := s.exp.Rat(); ok && n.IsInt() && n.Sign() < 0 {
			continue
		}
		if h.Reaches(s.point) && !s.IsInfinity() {
			near = append(near, i)
		} else {
			far = append(far, i)
		}
	}
	if near == nil {
		near = far
	}
	var forms []*expr.Expr
	for _, i := range near {
		others := slices.Delete(slices.Clone(all), i, i+1)
		last := len(others) - 1
		forms = append(forms, h.euler(r, all[i], others[last].point, others[:last]))
	}
	if forms == nil {
		return nil
	}
	return algebra.Smallest(forms...)
}

// euler applies Euler's integral. If z and w vanish at the origin, which has the exponent e, have one
// pole, and are 1 at points with the exponents p and q, then the integral of D*dt is
//
//	D*z/z' * (1-z)^(-p)*(1-w)^(-q) * F1(e+1; -p, -q; e+2; z, w)/(e+1).
//
// Without w, that is D*z/z' * (1-z) * 2F1(1, e+p+2; e+2; z)/(e+1).
func (h hypergeometric) euler(r poly.Frac, origin singularity, pole point, others []singularity) *expr.Expr {
	ratio := origin.Frac().Div(pole.Frac())
	a, c := origin.exp.Add(h.One()), h.Expr(origin.exp.Add(h.Number(2, 1)))
	r = r.Mul(ratio).Div(ratio.Diff(t)).Div(a)
	var zs []poly.Frac
	for _, s := range others {
		zs = append(zs, curve.CrossRatio(origin.point, s.point, pole))
	}
	plain := h.Plain()
	switch len(others) {
	case 0:
		return h.Write(r)
	case 1:
		upper := expr.ListOf(expr.One, h.Expr(a.Add(others[0].exp).Add(h.One())))
		return simplify.Mul(h.Write(r.Mul(h.One().Sub(zs[0]))), function.Hypergeometric.Of(upper, expr.ListOf(c), plain.Write(zs[0])))
	}
	var factors []*expr.Expr
	for i, s := range others {
		if n, whole := s.exp.Int(); whole {
			r = r.Mul(h.One().Sub(zs[i]).Pow(-n))
		} else {
			factors = append(factors, simplify.Pow(plain.Write(h.One().Sub(zs[i])), h.Expr(s.exp.Neg())))
		}
	}
	series := function.AppellF1.Of(h.Expr(a), h.Expr(others[0].exp.Neg()), h.Expr(others[1].exp.Neg()), c, plain.Write(zs[0]), plain.Write(zs[1]))
	return trigform.CompactProduct(append(factors, h.Write(r), series)...)
}
