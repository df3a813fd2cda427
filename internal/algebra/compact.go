package algebra

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A spelling is a sum as it was written, with its value.
type spelling struct {
	written *expr.Expr
	value   poly.Frac
	flat    bool // it has no sum in it to multiply out
}

// Expr returns f as a compact expression: a product of powers of sums, each spelt as it was in the
// input if that is no longer.
func (r *Ring) Expr(f poly.Frac) *expr.Expr {
	if c, ok := f.Rat(); ok {
		return expr.Rat(c)
	}
	f, roots := r.lowerRoots(f)
	c, above := f.Num().Split()
	factors := append(make([]*expr.Expr, 0, 12), roots...)
	for i, powers := range [...][]poly.Power{above, f.DenFactors()} {
		for _, p := range powers {
			k, base := r.Spell(p.Base)
			n := p.Exp * (1 - 2*i)
			c, factors = c.Mul(k.Pow(int64(n))), append(factors, simplify.PowInt(base, n))
		}
	}
	r.Budget().Spend(4 + 4*len(factors))
	return absorbSign(Product(append(factors, expr.Rat(c))...))
}

// powers returns the factors of c times the powers, whose bases are written by write.
func (r *Ring) powers(c number.Rat, factors []poly.Power, write writer) []*expr.Expr {
	var powers []*expr.Expr
	for _, p := range factors {
		k, base := write(p.Base)
		c = c.Mul(k.Pow(int64(p.Exp)))
		powers = append(powers, simplify.PowInt(base, p.Exp))
	}
	return append(powers, expr.Rat(c))
}

// A writer returns an expression e and a number k such that p = k*e.
type writer func(p poly.Poly) (k number.Rat, e *expr.Expr)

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

// Spell returns a number k and a short expression e such that p = k*e, without factoring p.
func (r *Ring) Spell(p poly.Poly) (k number.Rat, e *expr.Expr) {
	if p.Len() == 1 {
		return number.One, r.Expanded(p)
	}
	r.Budget().Spend((len(r.spellings) + len(r.spelt)) / 8)
	for _, s := range r.spellings {
		if num := s.value.Num(); s.value.IsPoly() && num.Len() == p.Len() && num.Terms()[0].Mono.Equal(p.Terms()[0].Mono) {
			k := p.LeadCoef().Div(num.LeadCoef())
			if p.IsMultiple(k, num) && (r.isBase(s.written) || k.Abs().IsOne() && (s.flat && k.IsOne() || s.written.Size() <= r.Expanded(p).Size()+2)) {
				return k, s.written
			}
		}
	}
	if i := slices.IndexFunc(r.spelt, func(s spelt) bool { return s.p.Equal(p) }); i >= 0 {
		return r.spelt[i].k, r.spelt[i].e
	}
	k, e = r.upright(p)
	if p.Len() > 3 {
		if grouped := r.grouped(p.Scale(k)); grouped != nil {
			e = Smallest(e, grouped)
		}
	}
	r.spelt = append(r.spelt, spelt{p, k, e})
	return k, e
}

// A spelt is a result of [Ring.Spell].
type spelt struct {
	p poly.Poly
	k number.Rat
	e *expr.Expr
}

// isBase reports whether e is the base of a power that is a kernel.
func (r *Ring) isBase(e *expr.Expr) bool {
	return slices.ContainsFunc(r.families, func(f *family) bool { return f.base.Equal(e) })
}

// upright writes p, expanded, with the sign that Maxima gives a factor.
func (r *Ring) upright(p poly.Poly) (number.Rat, *expr.Expr) {
	e := r.Expanded(p)
	if simplify.LooksNegative(e) {
		return number.MinusOne, simplify.Neg(e)
	}
	return number.One, e
}

// grouped collects p by the variable that has the fewest different exponents. It returns nil if
// no two terms would join.
func (r *Ring) grouped(p poly.Poly) *expr.Expr {
	var main poly.Var
	best := 0
	for _, v := range p.Vars() {
		counts := make([]int, p.Degree(v)+1)
		r.Budget().Spend(1 + (p.Len()+len(counts))/8)
		score := 0 // the terms that join an earlier one's group, those with v counting double
		for _, t := range p.Terms() {
			n := t.Mono.Exp(v)
			score += min(counts[n], 1) * min(n+1, 2)
			counts[n]++
		}
		if score > best {
			main, best = v, score
		}
	}
	if best == 0 {
		return nil
	}
	return r.UniExpr(p.Uni(main), r.kernels[main])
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
		factors := append(make([]*expr.Expr, 0, 8), expr.Rat(t.Coef))
		for v, n := range t.Mono.Powers {
			factors = append(factors, simplify.PowInt(r.kernels[v], n))
		}
		r.Budget().Spend(3 * len(factors))
		terms = append(terms, mergeRadicals(simplify.Mul(factors...)))
	}
	return simplify.Add(terms...)
}

// Smallest returns the first of the smallest among equivalent forms.
func Smallest(forms ...*expr.Expr) *expr.Expr {
	return slices.MinFunc(forms, func(a, b *expr.Expr) int { return a.Size() - b.Size() })
}
