package function

import (
	"toi/internal/expr"
	"toi/internal/numeric"
	"toi/internal/simplify"
)

// The error functions and Fresnel's integrals.
var (
	Erf      = declare("erf", 1)
	Erfc     = declare("erfc", 1)
	Erfi     = declare("erfi", 1)
	FresnelS = declare("fresnel_s", 1)
	FresnelC = declare("fresnel_c", 1)
)

func init() {
	gaussian := func(factor int, exponent *expr.Expr) *expr.Expr {
		return div(mul(expr.Int(factor), exp(exponent)), sqrt(expr.Pi))
	}
	define(Erf, definition{
		value: numeric.Erf, tex: `\mathrm{erf}`, parity: expr.Odd, traits: keepsSign,
		exact: func(args []*expr.Expr) *expr.Expr {
			if args[0].Func() == InverseErf {
				return args[0].Arg(0)
			}
			return sigmoid(expr.One)(args)
		},
		partials: slope(func(z *expr.Expr) *expr.Expr { return gaussian(2, neg(square(z))) }),
	})
	define(Erfc, definition{
		value: numeric.Erfc, tex: `\mathrm{erfc}`, traits: given(expr.Real, expr.Positive),
		partials: slope(func(z *expr.Expr) *expr.Expr { return gaussian(-2, neg(square(z))) }),
		exact: of1(func(z *expr.Expr) *expr.Expr {
			switch {
			case z.IsZero() || z == expr.Inf || z == expr.Minf:
				return oneMinus(Erf.Of(z))
			case simplify.LooksNegative(z):
				return sub(expr.Two, Erfc.Of(neg(z)))
			}
			return nil
		}),
	})
	define(Erfi, definition{
		value: numeric.Erfi, tex: `\mathrm{erfi}`, parity: expr.Odd, traits: keepsSign, exact: sigmoid(expr.Inf),
		partials: slope(func(z *expr.Expr) *expr.Expr { return gaussian(2, square(z)) }),
	})
	define(FresnelS, definition{
		value: numeric.FresnelS, tex: `S`, parity: expr.Odd, traits: keepsSign, exact: sigmoid(expr.Half),
		partials: slope(func(z *expr.Expr) *expr.Expr { return Sin.Of(mul(piTimes(1, 2), square(z))) }),
	})
	define(FresnelC, definition{
		value: numeric.FresnelC, tex: `C`, parity: expr.Odd, traits: keepsSign, exact: sigmoid(expr.Half),
		partials: slope(func(z *expr.Expr) *expr.Expr { return Cos.Of(mul(piTimes(1, 2), square(z))) }),
	})
}
