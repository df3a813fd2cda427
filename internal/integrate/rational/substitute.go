package rational

import (
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// powerStride returns the greatest k for which x*f is evidently a function of x^k.
func powerStride(f poly.Frac) int {
	f = f.Mul(f.Ring().Var(v).Frac())
	k := f.Num().Stride(v)
	for _, p := range f.DenFactors() {
		if n := p.Base.Stride(v); p.Base.Len() == 1 {
			k = number.IntGCD(k, n*p.Exp)
		} else {
			k = number.IntGCD(k, n)
		}
	}
	return k
}

// deflate returns g with f(x)*dx = g(t)*dt for t = x^k.
func (s solver) deflate(f poly.Frac, k int) poly.Frac {
	x := s.Var(v).Frac()
	f = f.Mul(x)
	g := f.Num().Deflate(v, k).Frac().Div(x).Mul(s.Number(1, k))
	for _, p := range f.DenFactors() {
		if p.Base.Equal(x.Num()) {
			g = g.Mul(x.Pow(-p.Exp / k))
		} else {
			g = g.Mul(p.Base.Deflate(v, k).Frac().Pow(-p.Exp))
		}
	}
	return g
}

// deflateAll returns those of the polynomials that are in x^k, with x in its place.
func deflateAll(ps []poly.Poly, k int) []poly.Poly {
	var deflated []poly.Poly
	for _, p := range ps {
		if p.Stride(v)%k == 0 {
			deflated = append(deflated, p.Deflate(v, k))
		}
	}
	return deflated
}

// inflate puts x^k for x in an integral, and k*log(x) for log(x).
func (s solver) inflate(e *expr.Expr, k int) *expr.Expr {
	s.Budget().Spend(2 * e.Size())
	return simplify.Replace(e, func(node *expr.Expr) *expr.Expr {
		switch {
		case node.FreeOf(s.x):
			return node
		case node.Equal(s.x):
			return simplify.PowInt(s.x, k)
		case node.Func() == function.Log && node.Arg(0).Equal(s.x):
			return simplify.Mul(expr.Int(k), node)
		}
		return nil
	})
}

// substitute puts value for x.
func (s solver) substitute(e, value *expr.Expr) *expr.Expr {
	s.Budget().Spend(2 * e.Size())
	return simplify.Subst(e, s.x, value)
}

// invert returns the inverse function of a linear polynomial.
func (s solver) invert(y poly.Poly) poly.Frac {
	return s.Var(v).Sub(y.Coeff(v, 0)).Over(y.Coeff(v, 1))
}

// centre returns a linear y, other than x, such that p is a polynomial in y^k for some k > 1.
func (s solver) centre(p poly.Poly) (y poly.Poly, ok bool) {
	n := p.Degree(v)
	second := p.Coeff(v, n-1)
	if n < 2 || second.IsZero() {
		return poly.Poly{}, false
	}
	y = s.Var(v).Frac().Add(second.Over(p.Lead(v).Scale(number.Int(int64(n))))).Num()
	_, y = y.Primitive()
	// The term in y^(n-1) now vanishes. That in y is the cheapest of the others to test.
	if low := p.Uni(v).Taylor(y.Coeff(v, 0).Neg().Over(y.Coeff(v, 1)), 2); !low.Coeff(1).IsZero() {
		return poly.Poly{}, false
	}
	return y, p.Frac().Subst(v, s.invert(y)).Num().Stride(v) > 1
}

// commonCentre returns the centre of the denominator of f, if that is one power of degree above two.
func (s solver) commonCentre(f poly.Frac) (y poly.Poly, ok bool) {
	var only poly.Poly
	for _, p := range f.DenFactors() {
		if p.Base.Has(v) {
			if !only.IsZero() || p.Base.Degree(v) < 3 {
				return poly.Poly{}, false
			}
			only = p.Base
		}
	}
	return s.centre(only)
}
