package function

import (
	"toi/internal/expr"
	"toi/internal/numeric"
)

// LambertW is the principal solution of w*%e^w = z, and WrightOmega is lambert_w(%e^z).
var (
	LambertW    = declare("lambert_w", 1)
	WrightOmega = declare("wright_omega", 1)
)

func init() {
	define(LambertW, definition{
		value: numeric.LambertW, tex: `W`, exact: of1(exactLambertW),
		partials: slope(func(z *expr.Expr) *expr.Expr { return div(LambertW.Of(z), mul(z, plus(LambertW.Of(z), 1))) }),
		traits: func(args []*expr.Expr, of func(*expr.Expr) expr.Traits) expr.Traits {
			if t := of(args[0]); t.Has(expr.NonNegative) {
				return t & expr.Positive
			}
			return 0
		},
	})
	define(WrightOmega, definition{
		value: numeric.WrightOmega, tex: `\mathrm{\omega}`, traits: given(expr.Real, expr.Positive), exact: of1(valueAt(expr.One, expr.One)),
		partials: slope(func(z *expr.Expr) *expr.Expr { return div(WrightOmega.Of(z), plus(WrightOmega.Of(z), 1)) }),
	})
}

// exactLambertW knows that lambert_w(w*%e^w) = w for w >= -1.
func exactLambertW(z *expr.Expr) *expr.Expr {
	if z.IsZero() {
		return z
	}
	for _, factor := range z.Factors() {
		w := factor.Exponent()
		if factor.Base() == expr.E && plus(w, 1).Is(expr.NonNegative) && mul(w, factor).Equal(z) {
			return w
		}
	}
	return nil
}
