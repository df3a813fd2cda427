package curve

import (
	"toi/internal/expr"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// Sqrt returns the principal square root of f.
func (ch *Chart) Sqrt(f poly.Frac) *expr.Expr { return ch.Pow(f, expr.Half) }

// Pow returns the principal value of f^exponent.
func (ch *Chart) Pow(f poly.Frac, exponent *expr.Expr) *expr.Expr {
	e := ch.Product(ch.Expr(f))
	if constant, rest := simplify.SplitFactors(e, ch.X); !constant.Is(expr.Positive) {
		switch {
		case ch.Is(constant, expr.Positive):
			return simplify.Mul(simplify.Pow(constant, exponent), simplify.Pow(rest, exponent))
		case ch.Is(constant, expr.Negative):
			return simplify.Mul(simplify.Pow(simplify.Neg(constant), exponent), simplify.Pow(simplify.Neg(rest), exponent))
		}
	}
	return simplify.Pow(e, exponent)
}

// SquareRoot returns a square root of f on any branch, with the question's radicals if they fit.
func (ch *Chart) SquareRoot(f poly.Frac) *expr.Expr {
	root, scale := ch.Root(f, 2)
	if ch.Sign(scale) < 0 && !root.Exponent().IsInt() {
		return ch.Sqrt(f)
	}
	return simplify.Mul(ch.Radical(scale.Inv(), 2), root)
}

// Root returns a simple expression whose n-th power is scale*f, for a constant scale. It is made of
// the question's own radicals where they fit.
func (ch *Chart) Root(f poly.Frac, n int) (root *expr.Expr, scale poly.Frac) {
	constant, written := simplify.SplitFactors(ch.Expr(f), ch.X)
	scale = ch.Ring.Frac(constant).Inv()
	var roots []*expr.Expr
	for _, factor := range ch.Product(written).Factors() {
		b, exponent := factor.Base(), factor.Exponent()
		if factor.FreeOf(ch.X) {
			scale = scale.Div(ch.Ring.Frac(factor))
			continue
		}
		if k, ok := exponent.Int(); ok && k%n != 0 {
			for _, u := range ch.radicands {
				if c := simplify.Div(u.written, b); c.FreeOf(ch.X) {
					b, scale = u.written, scale.Mul(ch.Ring.Frac(c).Pow(k))
					break
				}
			}
		}
		roots = append(roots, simplify.Pow(b, simplify.Mul(exponent, expr.Frac(1, n))))
	}
	return simplify.Mul(roots...), scale
}
