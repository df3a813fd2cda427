package helper

import (
	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/simplify"
)

// split writes e as a sum of terms that are easier to integrate, in the first of these ways that
// gives several: its rational factor in powers of a linear form, or in partial fractions; the same
// for a factor that is rational in one function of x; or multiplied out.
func (c Context) split(e, x *expr.Expr) *expr.Expr {
	if e.Kind() == expr.Sum {
		return simplify.Map(e, func(term *expr.Expr) *expr.Expr { return c.split(term, x) })
	}
	if sum := c.splitRational(e, x); sum != nil {
		return sum
	}
	if sum := c.splitInKernel(e, x); sum != nil {
		return sum
	}
	return c.collect(e, x)
}

func (c Context) splitRational(e, x *expr.Expr) *expr.Expr {
	rational, rest := simplify.Partition(e, func(factor *expr.Expr) bool { return algebra.IsRational(factor, x) })
	if rational.FreeOf(x) {
		return nil
	}
	var sum *expr.Expr
	if pivot := c.pivot(e, x); pivot != nil {
		sum = c.inPowersOf(pivot, simplify.Div(e, pivot), x)
	} else if algebra.IsPolynomial(rational, x) {
		sum = c.distribute(rest, c.collect(rational, x))
	} else {
		sum = c.distribute(rest, c.partialFractions(rational, x))
	}
	if sum.Kind() != expr.Sum {
		return nil
	}
	return sum
}

// pivot returns the factor of e, a power of a linear form, in whose base the polynomial factors
// should be written: one that cannot be multiplied out, or else one of more than their degree.
// It returns nil if there is none, or if e has another denominator.
func (c Context) pivot(e, x *expr.Expr) (pivot *expr.Expr) {
	const unlimited = 1 << 30
	best, total := 0, 0
	for _, factor := range e.Factors() {
		n, whole := factor.Exponent().Int()
		degree := len(c.coefficients(factor.Base(), x)) - 1
		weight := n
		switch {
		case degree < 1 || factor.Exponent().Has(x):
			if factor.Has(x) && algebra.IsRational(factor, x) {
				return nil
			}
			continue
		case n < 0 && (degree > 1 || best == unlimited+1):
			return nil
		case n < 0:
			weight = unlimited + 1
		case !whole:
			weight = unlimited
		default:
			total += n * degree
		}
		if degree == 1 && weight > best {
			pivot, best = factor, weight
		}
	}
	if best < unlimited && (best < 3 || 2*best <= total) {
		return nil
	}
	return pivot
}

// inPowersOf returns pivot*e, with the polynomial factors of e written in powers of pivot's base.
func (c Context) inPowersOf(pivot, e, x *expr.Expr) *expr.Expr {
	polynomial, rest := simplify.Partition(e, func(factor *expr.Expr) bool { return algebra.IsPolynomial(factor, x) })
	line := c.coefficients(pivot.Base(), x)
	shifted := simplify.Subst(polynomial, x, simplify.Div(simplify.Sub(x, line[0]), line[1]))
	var terms []*expr.Expr
	for k, coefficient := range c.coefficients(shifted, x) {
		terms = append(terms, simplify.Mul(c.factored(coefficient), simplify.PowInt(pivot.Base(), k), pivot, rest))
	}
	return simplify.Add(terms...)
}

func (c Context) factored(e *expr.Expr) *expr.Expr {
	if e.Size() <= 3 {
		return e
	}
	return algebra.Smallest(algebra.Factor(c.Budget, e), e)
}

// partialFractions multiplies out the numerator if there is only one fraction.
func (c Context) partialFractions(e, x *expr.Expr) *expr.Expr {
	if sum := algebra.Partfrac(c.Budget, e, x); sum.Kind() == expr.Sum {
		return sum
	}
	return c.collect(e, x)
}

// splitInKernel takes partial fractions in a function k of x, or a power x^n, that a denominator holds.
func (c Context) splitInKernel(e, x *expr.Expr) *expr.Expr {
	for _, factor := range e.Factors() {
		if n, _ := factor.Exponent().Int(); n >= 0 || factor.Base().Kind() != expr.Sum {
			continue
		}
		kernel := factor.Base().Find(func(part *expr.Expr) bool {
			return part.Has(x) && (part.Kind() == expr.Call || !part.Exponent().Is(expr.Integer))
		})
		if kernel == nil {
			continue
		}
		t := expr.Fresh(0, e)
		inKernel, rest := simplify.Partition(e, func(f *expr.Expr) bool {
			g := c.replace(f, kernel, t, x)
			return g.FreeOf(x) && algebra.IsRational(g, t)
		})
		if sum := c.splitRational(c.replace(inKernel, kernel, t, x), t); sum != nil {
			return c.distribute(rest, simplify.Subst(sum, t, kernel))
		}
	}
	return nil
}
