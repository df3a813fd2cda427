package algebra

import (
	"toi/internal/expr"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// Expr returns f as a compact expression: a product of powers of sums, each spelt as it was in the
// input if that is no longer.
func (r *Ring) Expr(f poly.Frac) *expr.Expr {
	if c, ok := f.Rat(); ok {
		return expr.Rat(c)
	}
	f, roots := r.lowerRoots(f)
	c, above := f.Num().Split()
	factors := append(make([]*expr.Expr, 0, 12), roots...)
	put := func(p poly.Poly, n int) {
		k, base := r.Spell(p)
		c, factors = c.Mul(k.Pow(int64(n))), append(factors, simplify.PowInt(base, n))
	}
	for _, p := range above {
		put(p.Base, p.Exp)
	}
	for _, p := range f.DenFactors() {
		put(p.Base, -p.Exp)
	}
	r.Budget().Spend(4 + 4*len(factors))
	return absorbSign(Product(append(factors, expr.Rat(c))...))
}

// lowerRoots takes radicands out of the denominator of f, to be joined with their roots in the
// numerator: sqrt(a*b)/(a*b) is 1/sqrt(a*b). It returns the powers that it took out.
func (r *Ring) lowerRoots(f poly.Frac) (poly.Frac, []*expr.Expr) {
	var taken []*expr.Expr
	for v := poly.Var(len(r.kernels) - 1); v >= 0 && !f.IsPoly(); v-- {
		n, radicand := r.Radicand(v)
		if n == 0 || radicand.IsConst() || !f.Num().Has(v) {
			continue
		}
		k := 0
		for r.VarPow(v, k+1).Divides(f.Num()) {
			k++
		}
		if k == 0 || dividesZero(radicand) {
			continue
		}
		f = f.WithNum(f.Num().Quo(r.VarPow(v, k)))
		for ; !f.IsPoly(); k -= n {
			lower := f.Mul(radicand.Frac())
			if lower.Num().TotalDegree() > f.Num().TotalDegree() || denDegree(lower) >= denDegree(f) {
				break
			}
			f = lower
		}
		taken = append(taken, simplify.PowInt(r.kernels[v], k))
	}
	return f, taken
}

// dividesZero reports whether p may vanish on a whole region, as x+abs(x) does.
func dividesZero(p poly.Poly) bool {
	if !p.IsAlgebraic() || p.IsNumeric() {
		return false
	}
	_, norm := p.Norm()
	return norm.IsZero()
}

func denDegree(f poly.Frac) int {
	degree := 0
	for _, p := range f.DenFactors() {
		degree += p.Exp * p.Base.TotalDegree()
	}
	return degree
}

// UniExpr returns the sum of the powers of x times the compact coefficients of u.
func (r *Ring) UniExpr(u poly.Uni, x *expr.Expr) *expr.Expr {
	var terms []*expr.Expr
	for n, c := range u {
		if !c.IsZero() {
			terms = append(terms, simplify.Mul(r.Expr(c), simplify.PowInt(x, n)))
		}
	}
	return simplify.Add(terms...)
}

// Expanded returns p as a sum of monomials.
func (r *Ring) Expanded(p poly.Poly) *expr.Expr {
	terms := make([]*expr.Expr, 0, 8)
	for _, t := range p.Terms() {
		terms = append(terms, r.monomial(t))
	}
	return simplify.Add(terms...)
}

func (r *Ring) monomial(t poly.Term) *expr.Expr {
	factors := append(make([]*expr.Expr, 0, 8), expr.Rat(t.Coef))
	for v, n := range t.Mono.Powers {
		factors = append(factors, simplify.PowInt(r.kernels[v], n))
	}
	r.Budget().Spend(3 * len(factors))
	return mergeRadicals(simplify.Mul(factors...))
}
