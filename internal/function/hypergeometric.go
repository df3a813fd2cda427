package function

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/numeric"
)

// The hypergeometric functions. Hypergeometric takes two lists of parameters and z.
var (
	Hypergeometric     = declare("hypergeometric", 3)
	AppellF1           = &expr.Func{Name: "appell_f1", Arity: 6, Principal: 4}
	KummerM            = declare("kummer_m", 3)
	KummerU            = declare("kummer_u", 3)
	WhittakerM         = subscripted("%m", 2)
	WhittakerW         = subscripted("%w", 2)
	ParabolicCylinderD = declare("parabolic_cylinder_d", 2)
)

func init() {
	define(Hypergeometric, definition{
		tex: `F\left(#1;#2;#3\right)`, exact: of3(exactHypergeometric),
		partials: partials{nil, nil, of3(func(upper, lower, z *expr.Expr) *expr.Expr {
			return mul(div(mul(upper.Args()...), mul(lower.Args()...)), Hypergeometric.Of(raised(upper), raised(lower), z))
		})},
	})
	define(AppellF1, definition{
		value: numeric.AppellF1, tex: `F_1\left(#1;#2,#3;#4;#5,#6\right)`, exact: exactAppellF1,
		partials: partials{nil, nil, nil, nil, appellSlope(1), appellSlope(2)},
	})
}

func init() {
	define(KummerM, definition{
		value: numeric.KummerM, tex: `M`, traits: realIfArgumentsAre,
		partials: partials{nil, nil, of3(func(a, b, z *expr.Expr) *expr.Expr { return mul(div(a, b), KummerM.Of(plus(a, 1), plus(b, 1), z)) })},
		exact:    of3(func(a, b, z *expr.Expr) *expr.Expr { return exactHypergeometric(expr.ListOf(a), expr.ListOf(b), z) }),
	})
	define(KummerU, definition{
		value: numeric.KummerU, tex: `U`, traits: realIfPositive,
		partials: partials{nil, nil, of3(func(a, b, z *expr.Expr) *expr.Expr { return neg(mul(a, KummerU.Of(plus(a, 1), plus(b, 1), z))) })},
		exact: of3(func(a, b, z *expr.Expr) *expr.Expr {
			if n, ok := smallNatural(neg(a)); ok {
				return mul(pow(expr.MinusOne, a), factorial(n), laguerre(n, plus(b, -1), z))
			}
			return nil
		}),
	})
	define(WhittakerM, definition{
		value: numeric.WhittakerM, tex: `M_{#1,#2}\left(#3\right)`, traits: realIfPositive,
		partials: whittakerSlope(WhittakerM, func(k, m *expr.Expr) *expr.Expr { return add(k, m, expr.Half) }),
		exact: of3(func(_, m, z *expr.Expr) *expr.Expr {
			if z.IsZero() && add(m, expr.Half).Is(expr.Positive) {
				return z
			}
			return nil
		}),
	})
	define(WhittakerW, definition{
		value: numeric.WhittakerW, tex: `W_{#1,#2}\left(#3\right)`, traits: realIfPositive,
		partials: whittakerSlope(WhittakerW, func(_, _ *expr.Expr) *expr.Expr { return expr.MinusOne }),
	})
	define(ParabolicCylinderD, definition{
		value: numeric.ParabolicCylinderD, tex: ordered(`D`), traits: realIfArgumentsAre,
		partials: partials{nil, of2(func(v, z *expr.Expr) *expr.Expr {
			return sub(mul(expr.Half, z, ParabolicCylinderD.Of(v, z)), ParabolicCylinderD.Of(plus(v, 1), z))
		})},
		exact: of2(func(v, z *expr.Expr) *expr.Expr {
			if !z.IsZero() {
				return nil
			}
			return mul(pow(expr.Two, half(v)), sqrt(expr.Pi), overGamma(half(oneMinus(v))))
		}),
	})
}

// whittakerSlope is the derivative ((z/2-k)*f[k,m](z) + weight*f[k+1,m](z))/z.
func whittakerSlope(f *expr.Func, weight func(k, m *expr.Expr) *expr.Expr) partials {
	return partials{nil, nil, of3(func(k, m, z *expr.Expr) *expr.Expr {
		return div(add(mul(sub(half(z), k), f.Of(k, m, z)), mul(weight(k, m), f.Of(plus(k, 1), m, z))), z)
	})}
}

// raised adds 1 to each item of a list.
func raised(list *expr.Expr) *expr.Expr {
	items := make([]*expr.Expr, len(list.Args()))
	for i, item := range list.Args() {
		items[i] = plus(item, 1)
	}
	return expr.ListOf(items...)
}

func exactHypergeometric(upperList, lowerList, z *expr.Expr) *expr.Expr {
	if upperList.Kind() != expr.List || lowerList.Kind() != expr.List {
		fail.With(fail.Input, "hypergeometric takes two lists of parameters and an argument")
	}
	if z.IsZero() {
		return expr.One
	}
	upper, lower := upperList.Args(), lowerList.Args()
	if degree, ok := lastTerm(upper); ok {
		return series(degree, func(k int) *expr.Expr {
			return div(mul(risingAll(upper, k), monomial(z, k)), mul(risingAll(lower, k), factorial(k)))
		})
	}
	for i, a := range upper {
		if j := slices.IndexFunc(lower, a.Equal); j >= 0 && !isGammaPole(a) {
			return Hypergeometric.Of(without(upper, i), without(lower, j), z)
		}
	}
	switch {
	case slices.ContainsFunc(lower, isGammaPole) && !slices.ContainsFunc(upper, isGammaPole):
		return undefined(Hypergeometric, "for a lower parameter 0, -1, -2, ...")
	case len(lower) == 0 && len(upper) == 0:
		return exp(z)
	case len(lower) == 0 && len(upper) == 1:
		return pow(oneMinus(z), neg(upper[0]))
	case len(lower) == 1 && len(upper) == 2 && z.IsOne():
		return gaussSum(upper[0], upper[1], lower[0])
	}
	return nil
}

// lastTerm returns the degree of a series that one of its upper parameters ends.
func lastTerm(upper []*expr.Expr) (degree int, ends bool) {
	for _, a := range upper {
		if n, ok := a.Int(); ok && -maxExpansion <= n && n <= 0 && (!ends || -n < degree) {
			degree, ends = -n, true
		}
	}
	return degree, ends
}

func risingAll(parameters []*expr.Expr, n int) *expr.Expr {
	factors := make([]*expr.Expr, len(parameters))
	for i, a := range parameters {
		factors[i] = Rising(a, n)
	}
	return mul(factors...)
}

func without(items []*expr.Expr, i int) *expr.Expr {
	return expr.ListOf(slices.Delete(slices.Clone(items), i, i+1)...)
}

// gaussSum returns hypergeometric([a,b],[c],1) if that is known to converge.
func gaussSum(a, b, c *expr.Expr) *expr.Expr {
	excess := sub(c, add(a, b))
	if !excess.Is(expr.Positive) || isGammaPole(c) {
		return nil
	}
	return mul(Gamma.Of(c), Gamma.Of(excess), overGamma(sub(c, a)), overGamma(sub(c, b)))
}

func exactAppellF1(args []*expr.Expr) *expr.Expr {
	a, b1, b2, c, x, y := args[0], args[1], args[2], args[3], args[4], args[5]
	gauss := func(b, z *expr.Expr) *expr.Expr { return Hypergeometric.Of(expr.ListOf(a, b), expr.ListOf(c), z) }
	switch {
	case a.IsZero():
		return expr.One
	case b1.IsZero() || x.IsZero():
		return gauss(b2, y)
	case b2.IsZero() || y.IsZero():
		return gauss(b1, x)
	case x.Equal(y):
		return gauss(add(b1, b2), x)
	case isGammaPole(c) && !isGammaPole(a):
		return undefined(AppellF1, "for a lower parameter 0, -1, -2, ...")
	case a.Equal(c) && !isGammaPole(a):
		return mul(pow(oneMinus(x), neg(b1)), pow(oneMinus(y), neg(b2)))
	}
	return nil
}

// appellSlope is the derivative by the variable whose exponent is argument b.
func appellSlope(b int) formula {
	return func(args []*expr.Expr) *expr.Expr {
		next := slices.Clone(args)
		for _, i := range []int{0, b, 3} {
			next[i] = plus(args[i], 1)
		}
		return mul(div(mul(args[0], args[b]), args[3]), AppellF1.Of(next...))
	}
}
