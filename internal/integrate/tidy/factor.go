package tidy

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// withCommonFactor takes out of a sum the factors that most terms share, if that is clearly shorter.
func (t *tidier) withCommonFactor(sum *expr.Expr) *expr.Expr {
	if sum.Kind() != expr.Sum {
		return sum
	}
	t.budget.Spend(2 * sum.Size())
	terms := sum.Args()
	var outside []*expr.Expr
	for _, factor := range sharedFactors(terms) {
		t.budget.Spend(10 * len(terms))
		if makesPole(factor, terms) {
			continue
		}
		divided, gain, inverse := make([]*expr.Expr, len(terms)), -factor.Size(), simplify.Inv(factor)
		for i, term := range terms {
			if at := slices.IndexFunc(term.Factors(), factor.Equal); at >= 0 {
				divided[i] = simplify.WithoutFactor(term, at)
			} else {
				divided[i] = simplify.Mul(term, inverse)
			}
			gain += term.Size() - divided[i].Size()
		}
		if gain > 0 {
			terms, outside = divided, append(outside, factor)
		}
	}
	if outside == nil {
		return sum
	}
	if factored := simplify.Mul(append(outside, simplify.Add(terms...))...); clearlyShorter(factored, sum) {
		return factored
	}
	return sum
}

// makesPole reports whether the factor can be zero and a term lacks it, which would then be divided by it.
func makesPole(factor *expr.Expr, terms []*expr.Expr) bool {
	base := factor.Base()
	if base.IsConstant() || simplify.LooksNegative(factor.Exponent()) {
		return false
	}
	return slices.ContainsFunc(terms, func(term *expr.Expr) bool {
		return !slices.ContainsFunc(term.Factors(), func(own *expr.Expr) bool {
			n := own.Exponent()
			return own.Equal(factor) || own.Base().Equal(base) && (n.Is(expr.Negative) || simplify.Sub(n, factor.Exponent()).Is(expr.NonNegative))
		})
	})
}

// sharedFactors returns the factors that more than half of the terms have.
func sharedFactors(terms []*expr.Expr) (shared []*expr.Expr) {
	var counts expr.Map[int]
	for i, term := range terms {
		for _, factor := range term.SymbolicFactors() {
			if n, met := counts.Get(factor); met || 2*i < len(terms) { // a later one cannot get there
				counts.Set(factor, n+1)
			}
		}
	}
	for factor, n := range counts.All {
		if 2*n > len(terms) {
			shared = append(shared, factor)
		}
	}
	return shared
}

// withContentsOut takes the common numeric factor, and a minus sign, out of each sum in a product
// where that is no longer: (2*x/5-4/15)*y is 2*(3*x-2)*y/15.
func (t *tidier) withContentsOut(e *expr.Expr) *expr.Expr {
	if e.Kind() == expr.Sum {
		return simplify.Map(e, t.withContentsOut)
	}
	for _, sum := range e.Factors() {
		if sum.Kind() != expr.Sum || sum.FreeOf(t.x) || t.isUsers(sum) {
			continue
		}
		t.budget.Spend(sum.Size())
		content := number.Zero
		for _, term := range sum.Args() {
			c, _ := term.Coefficient().Rat()
			content = number.GCD(content, c)
		}
		if !slices.ContainsFunc(sum.Args(), func(term *expr.Expr) bool { return !simplify.LooksNegative(term) }) {
			content = content.Neg()
		}
		if content.IsOne() || content.IsZero() {
			continue
		}
		primitive := simplify.Map(sum, func(term *expr.Expr) *expr.Expr { return simplify.Scale(term, content.Inv()) })
		e = algebra.Smallest(simplify.Mul(e, simplify.Inv(sum), primitive, expr.Rat(content)), e)
	}
	return e
}

// withRadicandsOut shows the sums under the radicals of heavy as factors of the fraction, as often
// as they divide it, so that they can join those radicals.
func (t *tidier) withRadicandsOut(fraction, heavy *expr.Expr) *expr.Expr {
	outside := expr.One
	for _, radical := range heavy.Factors() {
		u := radical.Base()
		for u.Kind() == expr.Sum && !radical.Exponent().Is(expr.Integer) && fraction.Size() < 100 && hasNestedSum(fraction) && t.mayShareFactor(fraction, u) {
			quotient := t.together(simplify.Div(fraction, u))
			if !algebra.Smaller(quotient, fraction) {
				break
			}
			fraction, outside = quotient, simplify.Mul(outside, u)
		}
	}
	return simplify.Mul(fraction, outside)
}

// mayShareFactor reports whether the numerator of a fraction has a factor in x in common with u.
func (t *tidier) mayShareFactor(fraction, u *expr.Expr) bool {
	r := algebra.NewRing(t.budget, u)
	divisor := r.Frac(u).Num()
	return slices.ContainsFunc(fraction.Factors(), func(factor *expr.Expr) bool {
		return factor.Has(t.x) && !factor.Exponent().Is(expr.Negative) && !poly.GCD(r.Frac(factor.Base()).Num(), divisor).IsConst()
	})
}

// withBasesJoined merges an integer power into a radical whose base is a constant multiple of its
// own: x*sqrt(d*x) is (d*x)^(3/2)/d, and (x-1)*sqrt(1-x) is -(1-x)^(3/2).
func (t *tidier) withBasesJoined(product *expr.Expr) *expr.Expr {
	for _, radical := range product.Factors() {
		u := radical.Base()
		if radical.Exponent().Is(expr.Integer) || u.FreeOf(t.x) {
			continue
		}
		for _, factor := range product.Factors() {
			v, n := factor.Base(), factor.Exponent()
			if !n.Is(expr.Integer) || v.FreeOf(t.x) || len(v.Terms()) != len(u.Terms()) {
				continue
			}
			if k := t.proportion(v, u); k != nil {
				joined := simplify.Mul(product, simplify.Inv(factor), simplify.Inv(radical),
					simplify.Pow(k, n), simplify.Pow(u, simplify.Add(radical.Exponent(), n)))
				if algebra.Smaller(joined, product) {
					return t.withBasesJoined(joined)
				}
			}
		}
	}
	return product
}

// proportion returns v/u if that is a constant that shows term by term, and else nil.
func (t *tidier) proportion(v, u *expr.Expr) *expr.Expr {
	for _, first := range u.Terms() {
		t.budget.Spend(10)
		if !t.variesAlike(v.Terms()[0], first) {
			continue
		}
		k := simplify.Div(v.Terms()[0], first)
		if k.FreeOf(t.x) && algebra.IsZero(t.budget, simplify.Sub(v, simplify.Mul(k, u))) {
			return k
		}
	}
	return nil
}

// variesAlike is a quick test that two products pass if their factors with x are the same.
func (t *tidier) variesAlike(a, b *expr.Expr) bool {
	digest := func(product *expr.Expr) (sum uint64) {
		for _, factor := range product.Factors() {
			if factor.Has(t.x) {
				sum += factor.Hash()
			}
		}
		return sum
	}
	return digest(a) == digest(b)
}
