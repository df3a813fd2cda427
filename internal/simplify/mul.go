package simplify

import (
	"slices"

	"toi/internal/expr"
)

// Mul returns the product of the factors. Call it once with all of them.
func Mul(factors ...*expr.Expr) *expr.Expr {
	switch {
	case len(factors) == 1 || len(factors) == 2 && factors[1].IsOne():
		return factors[0]
	case len(factors) == 2 && factors[0].IsOne():
		return factors[1]
	}
	coefficient := expr.One
	var buffer [16]*expr.Expr
	flat := buffer[:0]
	for _, factor := range factors {
		for _, f := range factor.Factors() {
			if f.IsNumeric() {
				coefficient = mulNumbers(coefficient, f)
			} else {
				flat = append(flat, f)
			}
		}
	}
	if isZero(coefficient) {
		return coefficient
	}
	n, changed := len(flat), false
	if !sortDistinct(flat) {
		slices.SortFunc(flat, compareBases)
		n, changed = collectPowers(flat)
	}
	if flat = flat[:n]; changed || balanceAbs(flat) {
		return Mul(append(slices.Clone(flat), coefficient)...)
	}
	return product(coefficient, flat)
}

func compareBases(a, b *expr.Expr) int { return expr.Compare(a.Base(), b.Base()) }

// sortDistinct sorts a few factors by their bases, and reports whether those all differ. It reports
// false for many factors, which it leaves as they are.
func sortDistinct(factors []*expr.Expr) bool {
	const few = 12
	if len(factors) > few {
		return false
	}
	distinct := true
	for i, f := range factors {
		for ; i > 0; i-- {
			c := compareBases(factors[i-1], f)
			if c <= 0 {
				distinct = distinct && c < 0
				break
			}
			factors[i] = factors[i-1]
		}
		factors[i] = f
	}
	return distinct
}

// collectPowers multiplies, in place, the neighbours with one base. It reports how many factors remain,
// and whether one is no power of its base, as for sqrt(a*b)*sqrt(a*b), so that they must be sorted again.
func collectPowers(sorted []*expr.Expr) (n int, changed bool) {
	for i := 0; i < len(sorted); {
		factor, next := sorted[i], i+1
		for next < len(sorted) && factor.Base().Equal(sorted[next].Base()) {
			next++
		}
		if next > i+1 {
			base, exponents := factor.Base(), make([]*expr.Expr, 0, 4)
			for _, like := range sorted[i:next] {
				exponents = append(exponents, like.Exponent())
			}
			factor = Pow(base, Add(exponents...))
			changed = changed || !factor.IsOne() &&
				(factor.IsNumeric() || factor.Kind() == expr.Product || !factor.Base().Equal(base))
		}
		if !factor.IsOne() {
			sorted[n], n = factor, n+1
		}
		i = next
	}
	return n, changed
}

// balanceAbs cancels, in place, u^2 against abs(u)^2 in one pair of factors such as x^3/abs(x),
// and reports whether it found one.
func balanceAbs(factors []*expr.Expr) bool {
	for i, abs := range factors {
		if abs.Base().Func() != Abs || !abs.Base().Arg(0).Is(expr.Real) {
			continue
		}
		u := abs.Base().Arg(0)
		j := slices.IndexFunc(factors, func(f *expr.Expr) bool { return f.Base().Equal(u) })
		if j < 0 {
			continue
		}
		m, _ := abs.Exponent().Int()
		if n, _ := factors[j].Exponent().Int(); m*n <= -2 {
			factors[i], factors[j] = Inv(abs), PowInt(u, n+2*m)
			return true
		}
	}
	return false
}

// withCoefficient returns e with its numeric coefficient replaced by c.
func withCoefficient(e, c *expr.Expr) *expr.Expr { return product(c, e.SymbolicFactors()) }

// product joins a coefficient with factors that are already collected and sorted.
func product(c *expr.Expr, factors []*expr.Expr) *expr.Expr {
	switch {
	case len(factors) == 0 || isZero(c):
		return c
	case len(factors) == 1 && c.IsOne():
		return factors[0]
	case len(factors) == 1 && c == expr.MinusOne && factors[0].Kind() == expr.Sum:
		return Map(factors[0], Neg)
	case c.IsOne():
		return expr.Canonical(expr.Product, factors[0], factors[1:]...)
	}
	return expr.Canonical(expr.Product, c, factors...)
}

// subproduct is [Mul] for some of the factors of one product, in their order.
func subproduct(factors []*expr.Expr) *expr.Expr {
	if len(factors) > 0 && factors[0].IsNumeric() {
		return product(factors[0], factors[1:])
	}
	return product(expr.One, factors)
}
