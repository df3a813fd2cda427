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

// Spell returns a number k and a short expression e such that p = k*e, without factoring p.
func (r *Ring) Spell(p poly.Poly) (k number.Rat, e *expr.Expr) {
	if p.Len() == 1 {
		return number.One, r.monomial(p.Terms()[0])
	}
	r.Budget().Spend((len(r.spellings) + len(r.spelt)) / 8)
	for _, s := range r.spellings {
		if num := s.value.Num(); s.value.IsPoly() && num.Len() == p.Len() && num.Terms()[0].Mono.Equal(p.Terms()[0].Mono) {
			k := p.LeadCoef().Div(num.LeadCoef())
			if p.IsMultiple(k, num) && r.serves(s, k, p) {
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

// serves reports whether p, which is k times the value of s, is best written by s.
func (r *Ring) serves(s spelling, k number.Rat, p poly.Poly) bool {
	return s.flat && k.IsOne() || r.isBase(s.written) || k.Abs().IsOne() && s.written.Size() <= r.Expanded(p).Size()+2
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
