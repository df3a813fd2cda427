package function

import (
	"toi/internal/expr"
	"toi/internal/numeric"
)

// The exponential, logarithmic, sine and cosine integrals.
var (
	ExpintegralE   = declare("expintegral_e", 2)
	ExpintegralE1  = declare("expintegral_e1", 1)
	ExpintegralEi  = declare("expintegral_ei", 1)
	ExpintegralLi  = declare("expintegral_li", 1)
	ExpintegralSi  = declare("expintegral_si", 1)
	ExpintegralCi  = declare("expintegral_ci", 1)
	ExpintegralShi = declare("expintegral_shi", 1)
	ExpintegralChi = declare("expintegral_chi", 1)
)

func init() {
	overArgument := func(f *expr.Func) partials {
		return slope(func(z *expr.Expr) *expr.Expr { return div(f.Of(z), z) })
	}
	define(ExpintegralE, definition{
		value: numeric.ExpintegralE, tex: `E_{#1}\left(#2\right)`, traits: realIfPositive, exact: of2(exactExpintegralE),
		partials: partials{nil, of2(func(n, z *expr.Expr) *expr.Expr { return neg(ExpintegralE.Of(plus(n, -1), z)) })},
	})
	define(ExpintegralE1, definition{
		value: numeric.ExpintegralE1, tex: `E_1`, traits: realIfPositive, exact: nonzero(ExpintegralE1, valueAt(expr.Inf, expr.Zero)),
		partials: slope(func(z *expr.Expr) *expr.Expr { return neg(div(exp(neg(z)), z)) }),
	})
	define(ExpintegralEi, definition{
		value: numeric.ExpintegralEi, tex: `\mathrm{Ei}`, traits: realIfArgumentsAre, exact: nonzero(ExpintegralEi, valueAt(expr.Minf, expr.Zero)),
		partials: slope(func(z *expr.Expr) *expr.Expr { return div(exp(z), z) }),
	})
	define(ExpintegralLi, definition{
		value: numeric.ExpintegralLi, tex: `\mathrm{li}`, traits: realIfPositive,
		partials: slope(func(z *expr.Expr) *expr.Expr { return inv(Log.Of(z)) }),
		exact: of1(func(z *expr.Expr) *expr.Expr {
			if z.IsOne() {
				return undefined(ExpintegralLi, "at 1")
			}
			return valueAt(expr.Zero, expr.Zero)(z)
		}),
	})
	define(ExpintegralSi, definition{
		value: numeric.ExpintegralSi, tex: `\mathrm{Si}`, parity: expr.Odd, traits: keepsSign, exact: sigmoid(piTimes(1, 2)), partials: overArgument(Sin),
	})
	define(ExpintegralCi, definition{
		value: numeric.ExpintegralCi, tex: `\mathrm{Ci}`, traits: realIfPositive, partials: overArgument(Cos),
		exact: nonzero(ExpintegralCi, valueAt(expr.Inf, expr.Zero)),
	})
	define(ExpintegralShi, definition{
		value: numeric.ExpintegralShi, tex: `\mathrm{Shi}`, parity: expr.Odd, traits: keepsSign, exact: sigmoid(expr.Inf), partials: overArgument(Sinh),
	})
	define(ExpintegralChi, definition{
		value: numeric.ExpintegralChi, tex: `\mathrm{Chi}`, traits: realIfPositive, partials: overArgument(Cosh),
		exact: nonzero(ExpintegralChi, valueAt(expr.Inf, expr.Inf)),
	})
}

// valueAt returns the rule that gives value at point, and nothing elsewhere.
func valueAt(point, value *expr.Expr) func(z *expr.Expr) *expr.Expr {
	return func(z *expr.Expr) *expr.Expr {
		if z.Equal(point) {
			return value
		}
		return nil
	}
}

// sigmoid returns the exact rules of an odd function that tends to limit.
func sigmoid(limit *expr.Expr) formula {
	return of1(func(z *expr.Expr) *expr.Expr {
		switch {
		case z.IsZero():
			return z
		case z == expr.Minf && limit == expr.Inf:
			return z
		case z == expr.Minf:
			return neg(limit)
		}
		return valueAt(expr.Inf, limit)(z)
	})
}

func exactExpintegralE(n, z *expr.Expr) *expr.Expr {
	switch {
	case z == expr.Inf:
		return expr.Zero
	case n.IsZero():
		return div(exp(neg(z)), z)
	case z.IsZero() && plus(n, -1).Is(expr.Positive):
		return inv(plus(n, -1))
	case z.IsZero() && plus(n, -1).Is(expr.NonPositive):
		return undefined(ExpintegralE, "at 0 unless its order is above 1")
	}
	return nil
}
