package function

import (
	"toi/internal/expr"
	"toi/internal/numeric"
)

// ZetaDiff is zeta_diff(n,s,a), the nth derivative of hurwitz_zeta(s,a) by s. Stieltjes is stieltjes(n,a), the
// coefficient of (1-s)^n/n! in that function at its pole.
var (
	ZetaDiff  = declare("zeta_diff", 3)
	Stieltjes = declare("stieltjes", 2)
)

func init() {
	define(ZetaDiff, definition{
		value: numeric.ZetaDiff, tex: `\zeta^{(#1)}\left(#2,#3\right)`, traits: realIfPositive, exact: of3(exactZetaDiff),
		partials: partials{nil, of3(func(n, s, a *expr.Expr) *expr.Expr { return ZetaDiff.Of(plus(n, 1), s, a) })},
	})
	define(Stieltjes, definition{
		value: numeric.Stieltjes, tex: `\gamma_{#1}\left(#2\right)`, traits: realIfPositive,
		exact: of2(func(n, a *expr.Expr) *expr.Expr {
			if n.IsZero() {
				return neg(digamma(a))
			}
			return nil
		}),
	})
}

func exactZetaDiff(n, s, a *expr.Expr) *expr.Expr {
	switch {
	case n.IsZero():
		return HurwitzZeta.Of(s, a)
	case s.IsOne():
		return undefined(ZetaDiff, "for s = 1")
	case n.IsOne() && s.IsZero() && a.Is(expr.Positive): // Lerch's formula
		return sub(LogGamma.Of(a), half(Log.Of(piTimes(2, 1))))
	}
	return nil
}
