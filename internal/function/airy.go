package function

import (
	"toi/internal/expr"
	"toi/internal/numeric"
)

// Airy's functions and their derivatives.
var (
	AiryAi  = declare("airy_ai", 1)
	AiryBi  = declare("airy_bi", 1)
	AiryDai = declare("airy_dai", 1)
	AiryDbi = declare("airy_dbi", 1)
)

func init() {
	define(AiryAi, definition{
		value: numeric.AiryAi, tex: `\mathrm{Ai}`, traits: realIfArgumentsAre, exact: airyAtZero(1, -4, 2),
		partials: slope(func(z *expr.Expr) *expr.Expr { return AiryDai.Of(z) }),
	})
	define(AiryBi, definition{
		value: numeric.AiryBi, tex: `\mathrm{Bi}`, traits: realIfArgumentsAre, exact: airyAtZero(1, -1, 2),
		partials: slope(func(z *expr.Expr) *expr.Expr { return AiryDbi.Of(z) }),
	})
	define(AiryDai, definition{
		value: numeric.AiryDai, tex: `\mathrm{Ai}'`, traits: realIfArgumentsAre, exact: airyAtZero(-1, -2, 1),
		partials: slope(func(z *expr.Expr) *expr.Expr { return mul(z, AiryAi.Of(z)) }),
	})
	define(AiryDbi, definition{
		value: numeric.AiryDbi, tex: `\mathrm{Bi}'`, traits: realIfArgumentsAre, exact: airyAtZero(1, 1, 1),
		partials: slope(func(z *expr.Expr) *expr.Expr { return mul(z, AiryBi.Of(z)) }),
	})
}

// airyAtZero is the rule that gives sign*3^(sixths/6)/gamma(thirds/3) at 0.
func airyAtZero(sign, sixths, thirds int) formula {
	return of1(func(z *expr.Expr) *expr.Expr {
		if !z.IsZero() {
			return nil
		}
		return mul(expr.Int(sign), pow(expr.Int(3), expr.Frac(sixths, 6)), overGamma(expr.Frac(thirds, 3)))
	})
}
