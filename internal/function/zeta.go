package function

import (
	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/numeric"
)

// The zeta functions and the polylogarithm li[s](z).
var (
	Zeta        = declare("zeta", 1)
	HurwitzZeta = declare("hurwitz_zeta", 2)
	Polylog     = subscripted("li", 1)
)

func init() {
	define(Zeta, definition{
		value: numeric.Zeta, tex: `\zeta`, traits: realIfArgumentsAre, exact: of1(exactZeta),
	})
	define(HurwitzZeta, definition{
		value: numeric.HurwitzZeta, tex: `\zeta`, traits: realIfPositive, exact: of2(exactHurwitzZeta),
		partials: partials{nil, of2(func(s, a *expr.Expr) *expr.Expr { return neg(mul(s, HurwitzZeta.Of(plus(s, 1), a))) })},
	})
	define(Polylog, definition{
		value: numeric.Polylog, tex: `\mathrm{Li}_{#1}\left(#2\right)`, exact: of2(exactPolylog),
		partials: partials{nil, of2(func(s, z *expr.Expr) *expr.Expr { return div(Polylog.Of(plus(s, -1), z), z) })},
		traits: func(args []*expr.Expr, of func(*expr.Expr) expr.Traits) expr.Traits {
			if x, isNumber := args[1].Float64(); isNumber && x < 1 || of(args[1]).Has(expr.NonPositive) {
				return of(args[0]) & expr.Real
			}
			return 0
		},
	})
}

func exactZeta(s *expr.Expr) *expr.Expr {
	if n, ok := smallNatural(s); ok && n > 0 && n%2 == 0 {
		size := expr.Rat(number.Bernoulli(n)[n].Abs())
		return div(mul(size, pow(piTimes(2, 1), s)), mul(expr.Two, factorial(n)))
	}
	if s.IsOne() {
		return undefined(Zeta, "at 1")
	}
	return zetaPolynomial(s, expr.One)
}

// zetaPolynomial returns hurwitz_zeta(s,a) for s = 0, -1, ...: a multiple of a Bernoulli polynomial.
func zetaPolynomial(s, a *expr.Expr) *expr.Expr {
	n, ok := smallNatural(oneMinus(s))
	if !ok || n == 0 {
		return nil
	}
	var terms []*expr.Expr
	for k, b := range number.Bernoulli(n) {
		weight := b.Mul(number.Binomial(number.Int(int64(n)), int64(k))).Div(number.Int(int64(-n)))
		terms = append(terms, mul(expr.Rat(weight), monomial(a, n-k)))
	}
	return add(terms...)
}

func exactHurwitzZeta(s, a *expr.Expr) *expr.Expr {
	switch {
	case s.IsOne():
		return undefined(HurwitzZeta, "for the order 1")
	case a.IsOne():
		return Zeta.Of(s)
	case a.IsRat(1, 2):
		return mul(plus(pow(expr.Two, s), -1), Zeta.Of(s))
	}
	return zetaPolynomial(s, a)
}

func exactPolylog(s, z *expr.Expr) *expr.Expr {
	if n, ok := smallNatural(neg(s)); ok {
		return rationalPolylog(n, z)
	}
	switch {
	case z.IsZero():
		return z
	case s.IsOne():
		return neg(Log.Of(oneMinus(z)))
	case z.IsOne() && plus(s, -1).Is(expr.Positive):
		return Zeta.Of(s)
	case z.IsRat(-1, 1) && s.IsNumeric():
		return mul(plus(pow(expr.Two, oneMinus(s)), -1), Zeta.Of(s))
	case s.IsRat(2, 1) && z.IsConstant():
		return exactDilog(z)
	case s.IsRat(3, 1) && z.IsRat(1, 2):
		log2 := Log.Of(expr.Two)
		return add(mul(expr.Frac(7, 8), Zeta.Of(s)), mul(expr.Frac(-1, 12), square(expr.Pi), log2), mul(expr.Frac(1, 6), pow(log2, s)))
	}
	return nil
}

func exactDilog(z *expr.Expr) *expr.Expr {
	piSquared, log2 := square(expr.Pi), Log.Of(expr.Two)
	switch {
	case z.IsRat(1, 2):
		return sub(mul(expr.Frac(1, 12), piSquared), half(square(log2)))
	case z.IsRat(2, 1):
		return sub(mul(expr.Frac(1, 4), piSquared), mul(expr.I, expr.Pi, log2))
	case square(z).IsRat(-1, 1):
		return add(mul(expr.Frac(-1, 48), piSquared), mul(z, expr.Catalan))
	}
	return nil
}

// rationalPolylog returns li[-n](z), whose numerator has the Eulerian numbers as its coefficients.
func rationalPolylog(n int, z *expr.Expr) *expr.Expr {
	eulerian := make([]number.Rat, max(n, 1))
	eulerian[0] = number.One
	for row := int64(2); row <= int64(n); row++ {
		for k := row - 1; k > 0; k-- {
			eulerian[k] = eulerian[k].Mul(number.Int(k + 1)).Add(eulerian[k-1].Mul(number.Int(row - k)))
		}
	}
	numerator := series(len(eulerian)-1, func(k int) *expr.Expr { return mul(expr.Rat(eulerian[k]), monomial(z, k)) })
	return mul(z, numerator, pow(oneMinus(z), expr.Int(-n-1)))
}
