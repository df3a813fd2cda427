package algebra

import (
	"math"
	"slices"

	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/number"
)

// Together returns e as one cancelled fraction, in the compact form of [Ring.Expr].
func Together(b *budget.Budget, e *expr.Expr) *expr.Expr { return TogetherWithin(b, e, math.MaxInt) }

// TogetherWithin is [Together], but leaves e as it is if the numerator has more than so many terms.
func TogetherWithin(b *budget.Budget, e *expr.Expr, terms int) *expr.Expr {
	switch {
	case e.Find(func(node *expr.Expr) bool { return node.Kind() == expr.Sum }) == nil:
		return Product(e)
	case isCancelled(e):
		return absorbSign(Product(e))
	}
	r := NewRing(b, e)
	if f := r.Frac(e); f.Num().Len() <= terms {
		return r.Expr(f)
	}
	return e
}

// isCancelled reports whether e is evidently a product of powers of irreducible polynomials, each
// with the sign that [Ring.Spell] would leave it.
func isCancelled(e *expr.Expr) bool {
	for _, factor := range e.SymbolicFactors() {
		switch base, exponent := factor.Base(), factor.Exponent(); {
		case base.Kind() == expr.Sum:
			if !exponent.IsInt() || !isPlainlyIrreducible(base) || growthByNegation(base) < -2 {
				return false
			}
		case !isFreeKernel(base) || !exponent.IsInt() && (exponent.Kind() != expr.Number || !base.IsVariable()):
			return false
		}
	}
	return e.Coefficient().Kind() == expr.Number && !mayRespellCall(e)
}

// mayRespellCall reports whether e has two different calls of one function, whose arguments may be equal.
func mayRespellCall(e *expr.Expr) (may bool) {
	calls := make([]*expr.Expr, 0, 8)
	e.Walk(func(node *expr.Expr) bool {
		if node.Kind() != expr.Call {
			return !may
		}
		if at := slices.IndexFunc(calls, func(c *expr.Expr) bool { return c.Func().Name == node.Func().Name }); at < 0 {
			calls = append(calls, node)
		} else {
			may = may || !calls[at].Equal(node)
		}
		return false
	})
	return may
}

// isPlainlyIrreducible reports whether a sum is a short primitive polynomial without a monomial
// factor, and has a kernel that occurs just once, to the first power.
func isPlainlyIrreducible(sum *expr.Expr) bool {
	const maxTerms = 8
	terms := sum.Args()
	if len(terms) > maxTerms || !isFlat(sum) {
		return false
	}
	content, linear := number.Zero, false
	for _, term := range terms {
		c, exact := term.Coefficient().Rat()
		if !exact {
			return false
		}
		content = number.GCD(content, c)
		for _, factor := range term.SymbolicFactors() {
			holders := countHolders(terms, factor.Base())
			if holders == len(terms) {
				return false
			}
			linear = linear || holders == 1 && factor.Exponent().IsOne()
		}
	}
	return linear && content.IsOne()
}

// countHolders returns the number of terms that have a power of the kernel as a factor.
func countHolders(terms []*expr.Expr, kernel *expr.Expr) (n int) {
	for _, term := range terms {
		if slices.ContainsFunc(term.Factors(), func(f *expr.Expr) bool { return f.Base().Equal(kernel) }) {
			n++
		}
	}
	return n
}
