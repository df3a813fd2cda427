package function

import (
	"toi/internal/expr"
	"toi/internal/numeric"
	"toi/internal/simplify"
)

// The orthogonal polynomials, continued to any degree, and Ferrers' functions. One of an explicit
// degree is written out.
var (
	LegendreP      = declare("legendre_p", 2)
	LegendreQ      = declare("legendre_q", 2)
	AssocLegendreP = declare("assoc_legendre_p", 3)
	ChebyshevT     = declare("chebyshev_t", 2)
	ChebyshevU     = declare("chebyshev_u", 2)
	Ultraspherical = declare("ultraspherical", 3)
	JacobiP        = declare("jacobi_p", 4)
	Hermite        = declare("hermite", 2)
	Laguerre       = declare("laguerre", 2)
	GenLaguerre    = declare("gen_laguerre", 3)
)

func init() {
	define(LegendreP, definition{
		value: numeric.LegendreP, tex: ordered(`P`), traits: realIfEntire, partials: partials{nil, lowering(LegendreP, constant(expr.Zero))},
		exact: orOneAtOne(ofDegree(func(n int, a []*expr.Expr) *expr.Expr { return gegenbauer(n, expr.Half, a[1]) })),
	})
	define(LegendreQ, definition{
		value: numeric.LegendreQ, tex: ordered(`Q`), exact: ofDegree(func(n int, a []*expr.Expr) *expr.Expr { return legendreQ(n, a[1]) }),
		partials: partials{nil, of2(func(n, z *expr.Expr) *expr.Expr { // lowering would meet the pole at degree -1
			return div(mul(plus(n, 1), sub(mul(z, LegendreQ.Of(n, z)), LegendreQ.Of(plus(n, 1), z))), oneMinus(square(z)))
		})},
	})
	define(AssocLegendreP, definition{
		value: numeric.AssocLegendreP, tex: `P_{#1}^{#2}\left(#3\right)`, exact: of3(exactAssocLegendreP),
		partials: partials{nil, nil, lowering(AssocLegendreP, of2(func(_, m *expr.Expr) *expr.Expr { return m }))},
	})
	define(ChebyshevT, definition{
		value: numeric.ChebyshevT, tex: ordered(`T`), traits: realIfEntire, partials: partials{nil, lowering(ChebyshevT, constant(expr.Zero))},
		exact: orOneAtOne(ofDegree(func(n int, a []*expr.Expr) *expr.Expr { return chebyshevT(n, a[1]) })),
	})
	define(ChebyshevU, definition{
		value: numeric.ChebyshevU, tex: ordered(`U`), traits: realIfEntire, partials: partials{nil, lowering(ChebyshevU, constant(expr.One))},
		exact: ofDegree(func(n int, a []*expr.Expr) *expr.Expr { return gegenbauer(n, expr.One, a[1]) }),
	})
	define(Ultraspherical, definition{
		value: numeric.Ultraspherical, tex: `C_{#1}^{(#2)}\left(#3\right)`, traits: realIfEntire,
		exact: ofDegree(func(n int, a []*expr.Expr) *expr.Expr { return gegenbauer(n, a[1], a[2]) }),
		partials: partials{nil, nil, of3(func(n, a, z *expr.Expr) *expr.Expr {
			return mul(expr.Two, a, Ultraspherical.Of(plus(n, -1), plus(a, 1), z))
		})},
	})
	define(JacobiP, definition{
		value: numeric.JacobiP, tex: `P_{#1}^{(#2,#3)}\left(#4\right)`, traits: realIfEntire,
		exact: ofDegree(func(n int, a []*expr.Expr) *expr.Expr { return jacobiP(n, a[1], a[2], a[3]) }),
		partials: partials{nil, nil, nil, func(args []*expr.Expr) *expr.Expr {
			n, a, b, z := args[0], args[1], args[2], args[3]
			return mul(expr.Half, add(n, a, b, expr.One), JacobiP.Of(plus(n, -1), plus(a, 1), plus(b, 1), z))
		}},
	})
}

func init() {
	define(Hermite, definition{
		value: numeric.Hermite, tex: ordered(`H`), traits: realIfArgumentsAre,
		partials: partials{nil, of2(func(n, z *expr.Expr) *expr.Expr { return mul(expr.Two, n, Hermite.Of(plus(n, -1), z)) })},
		exact: ofDegree(func(n int, a []*expr.Expr) *expr.Expr {
			return alternating(n, a[1], func(int) *expr.Expr { return factorial(n) })
		}),
	})
	define(Laguerre, definition{
		value: numeric.Laguerre, tex: ordered(`L`), traits: realIfArgumentsAre,
		exact: ofDegree(func(n int, a []*expr.Expr) *expr.Expr { return laguerre(n, expr.Zero, a[1]) }),
		partials: partials{nil, of2(func(n, z *expr.Expr) *expr.Expr {
			return div(mul(n, sub(Laguerre.Of(n, z), Laguerre.Of(plus(n, -1), z))), z)
		})},
	})
	define(GenLaguerre, definition{
		value: numeric.GenLaguerre, tex: `L_{#1}^{(#2)}\left(#3\right)`, traits: realIfArgumentsAre,
		exact: ofDegree(func(n int, a []*expr.Expr) *expr.Expr { return laguerre(n, a[1], a[2]) }),
		partials: partials{nil, nil, of3(func(n, a, z *expr.Expr) *expr.Expr {
			return neg(GenLaguerre.Of(plus(n, -1), plus(a, 1), z))
		})},
	})
}

// lowering is the derivative ((n+shift)*f(n-1,...,z) - n*z*f(n,...,z))/(1-z^2).
func lowering(f *expr.Func, shift formula) formula {
	return func(args []*expr.Expr) *expr.Expr {
		n, z := args[0], args[len(args)-1]
		lower := f.Of(append([]*expr.Expr{plus(n, -1)}, args[1:]...)...)
		return div(sub(mul(add(n, shift(args)), lower), mul(n, z, f.Of(args...))), oneMinus(square(z)))
	}
}

// ofDegree is the rule that writes out a function whose first argument is an explicit degree.
func ofDegree(written func(n int, args []*expr.Expr) *expr.Expr) formula {
	return func(args []*expr.Expr) *expr.Expr {
		if n, ok := smallNatural(args[0]); ok {
			return written(n, args)
		}
		return nil
	}
}

func orOneAtOne(rule formula) formula {
	return func(args []*expr.Expr) *expr.Expr {
		if args[1].IsOne() {
			return expr.One
		}
		return rule(args)
	}
}

// series returns the sum of term(k) for k from 0 to last.
func series(last int, term func(k int) *expr.Expr) *expr.Expr {
	terms := make([]*expr.Expr, last+1)
	for k := range terms {
		terms[k] = term(k)
	}
	return add(terms...)
}

// monomial returns z^n, which is 1 for n = 0 even if z is 0.
func monomial(z *expr.Expr, n int) *expr.Expr {
	if n == 0 {
		return expr.One
	}
	return simplify.PowInt(z, n)
}

// alternating returns the sum of weight(k)*(-1)^k*(2*z)^(n-2*k)/(k!*(n-2*k)!).
func alternating(n int, z *expr.Expr, weight func(k int) *expr.Expr) *expr.Expr {
	return series(n/2, func(k int) *expr.Expr {
		power := mul(monomial(expr.MinusOne, k), monomial(mul(expr.Two, z), n-2*k))
		return div(mul(weight(k), power), mul(factorial(k), factorial(n-2*k)))
	})
}

func gegenbauer(n int, a, z *expr.Expr) *expr.Expr {
	return alternating(n, z, func(k int) *expr.Expr { return Rising(a, n-k) })
}

func chebyshevT(n int, z *expr.Expr) *expr.Expr {
	if n == 0 {
		return expr.One
	}
	return alternating(n, z, func(k int) *expr.Expr { return mul(expr.Frac(n, 2), factorial(n-k-1)) })
}

func laguerre(n int, a, z *expr.Expr) *expr.Expr {
	return series(n, func(k int) *expr.Expr {
		return div(mul(Rising(plus(a, k+1), n-k), monomial(neg(z), k)), mul(factorial(k), factorial(n-k)))
	})
}

func jacobiP(n int, a, b, z *expr.Expr) *expr.Expr {
	return series(n, func(k int) *expr.Expr {
		weight := mul(Rising(plus(add(a, b), n+1), k), Rising(plus(a, k+1), n-k))
		return div(mul(weight, monomial(mul(expr.Half, plus(z, -1)), k)), mul(factorial(k), factorial(n-k)))
	})
}

// legendreQ is Christoffel's formula. As in Maxima, the cuts beyond 1 and -1 belong to the upper half plane.
func legendreQ(n int, z *expr.Expr) *expr.Expr {
	rest := series((n+1)/2-1, func(k int) *expr.Expr {
		return mul(expr.Frac(2*n-4*k-1, (2*k+1)*(n-k)), gegenbauer(n-2*k-1, expr.Half, z))
	})
	return sub(mul(expr.Half, gegenbauer(n, expr.Half, z), Log.Of(div(plus(z, 1), oneMinus(z)))), rest)
}

func exactAssocLegendreP(degree, order, z *expr.Expr) *expr.Expr {
	n, explicitDegree := smallNatural(degree)
	m, explicitOrder := smallNatural(order)
	switch {
	case order.IsZero():
		return LegendreP.Of(degree, z)
	case !explicitDegree || !explicitOrder:
		return nil
	case m > n:
		return expr.Zero
	}
	weight := mul(monomial(expr.Int(-2), m), Rising(expr.Half, m))
	return mul(weight, pow(oneMinus(square(z)), half(order)), gegenbauer(n-m, add(order, expr.Half), z))
}
