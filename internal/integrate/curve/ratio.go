package curve

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// Ratio multiplies radicals that largely cancel, such as sqrt(1-x)*sqrt(1+x)/sqrt(1-x^2). It splits
// a radical whose radicand is a multiple of another one, if that holds for all signs and is shorter.
func (ch *Chart) Ratio(factors ...*expr.Expr) *expr.Expr {
	e := ch.Product(factors...)
	radicals := slices.DeleteFunc(slices.Clone(e.Factors()), func(f *expr.Expr) bool {
		return f.Exponent().IsInt() || f.FreeOf(ch.X) || f.Base().Equal(ch.X) && !ch.At.Equal(ch.X)
	})
	for _, whole := range radicals {
		for _, part := range radicals {
			if whole == part {
				continue
			}
			rest, ok := ch.cofactor(whole.Base(), part.Base())
			if !ok {
				continue
			}
			p := whole.Exponent()
			split := ch.Product(e, simplify.Inv(whole), simplify.Pow(part.Base(), p), ch.Pow(rest, p))
			if algebra.Smaller(split, e) {
				return ch.Ratio(split)
			}
		}
	}
	return e
}

// cofactor returns the polynomial w = u/v, if u^p = v^p*w^p. That holds if v or w is positive, or if
// a combination of them with positive weights is 1: then their arguments have opposite signs.
func (ch *Chart) cofactor(u, v *expr.Expr) (poly.Frac, bool) {
	whole, isWhole := ch.Frac(u)
	part, isPart := ch.Frac(v)
	if !isWhole || !isPart {
		return whole, false
	}
	rest := whole.Div(part)
	p, isPolynomial := part.Uni(T)
	q, divides := rest.Uni(T)
	if !isPolynomial || !divides {
		return rest, false
	}
	if p.Degree() == 1 && q.Degree() == 1 && ch.IsPositive(LineOf(p).At(LineOf(q))) && ch.IsPositive(LineOf(q).At(LineOf(p))) {
		return rest, true
	}
	return rest, ch.Is(v, expr.NonNegative) || ch.Is(ch.Expr(rest), expr.NonNegative)
}
