package function

import (
	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/numeric"
)

// The gamma function and its relatives.
var (
	Gamma                = declare("gamma", 1)
	Factorial            = declare("factorial", 1)
	LogGamma             = declare("log_gamma", 1)
	Psi                  = subscripted("psi", 1)
	Beta                 = declare("beta", 2)
	Binomial             = declare("binomial", 2)
	GammaIncomplete      = declare("gamma_incomplete", 2)
	GammaIncompleteLower = declare("gamma_incomplete_lower", 2)
	BetaIncomplete       = declare("beta_incomplete", 3)
)

// maxExpansion bounds the terms or factors that a function of an explicit integer is written out in.
const maxExpansion = 100

func init() {
	Factorial.Notation = expr.Postfix
	define(Gamma, definition{
		value: numeric.Gamma, tex: `\Gamma`, traits: gammaTraits, exact: of1(exactGamma),
		partials: slope(func(z *expr.Expr) *expr.Expr { return mul(Gamma.Of(z), digamma(z)) }),
	})
	define(Factorial, definition{
		value: numeric.Factorial, traits: gammaTraits, exact: of1(exactFactorial),
		partials: slope(func(z *expr.Expr) *expr.Expr { return mul(Factorial.Of(z), digamma(plus(z, 1))) }),
	})
	define(LogGamma, definition{
		value: numeric.LogGamma, tex: `\log\Gamma`, traits: realIfPositive, partials: slope(digamma),
		exact: of1(func(z *expr.Expr) *expr.Expr {
			if isGammaPole(z) || z.Is(expr.Positive) && z.Is(expr.Integer) && z.IsNumeric() {
				return Log.Of(Gamma.Of(z))
			}
			return nil
		}),
	})
	define(Psi, definition{
		value: numeric.Psi, tex: `\psi^{(#1)}\left(#2\right)`, exact: of2(exactPsi),
		partials: partials{nil, of2(func(n, z *expr.Expr) *expr.Expr { return Psi.Of(plus(n, 1), z) })},
		traits: func(args []*expr.Expr, of func(*expr.Expr) expr.Traits) expr.Traits {
			if !of(args[0]).Has(expr.Integer | expr.NonNegative) {
				return 0
			}
			return realIfArgumentsAre(args, of)
		},
	})
	define(Beta, definition{
		value: numeric.Beta, tex: `\mathrm{B}`, traits: gammaTraits, exact: of2(exactBeta),
		partials: partials{
			of2(func(a, b *expr.Expr) *expr.Expr { return mul(Beta.Of(a, b), sub(digamma(a), digamma(add(a, b)))) }),
			of2(func(a, b *expr.Expr) *expr.Expr { return mul(Beta.Of(a, b), sub(digamma(b), digamma(add(a, b)))) }),
		},
	})
	define(Binomial, definition{
		value: numeric.Binomial, tex: `{#1 \choose #2}`, traits: realIfArgumentsAre, exact: of2(exactBinomial),
		partials: partials{
			of2(func(n, k *expr.Expr) *expr.Expr {
				return mul(Binomial.Of(n, k), sub(digamma(plus(n, 1)), digamma(plus(sub(n, k), 1))))
			}),
			of2(func(n, k *expr.Expr) *expr.Expr {
				return mul(Binomial.Of(n, k), sub(digamma(plus(sub(n, k), 1)), digamma(plus(k, 1))))
			}),
		},
	})
}

func init() {
	density := func(a, z *expr.Expr) *expr.Expr { return mul(pow(z, plus(a, -1)), exp(neg(z))) }
	define(GammaIncomplete, definition{
		value: numeric.GammaIncomplete, tex: `\Gamma`, traits: realIfPositive, exact: of2(exactGammaIncomplete),
		partials: partials{nil, of2(func(a, z *expr.Expr) *expr.Expr { return neg(density(a, z)) })},
	})
	define(GammaIncompleteLower, definition{
		value: numeric.GammaIncompleteLower, tex: `\gamma`, traits: realIfPositive, partials: partials{nil, of2(density)},
		exact: of2(func(a, z *expr.Expr) *expr.Expr {
			if isGammaPole(a) {
				return undefined(GammaIncompleteLower, "for the orders 0, -1, -2, ...")
			}
			if upper := exactGammaIncomplete(a, z); upper != nil {
				return sub(Gamma.Of(a), upper)
			}
			return nil
		}),
	})
	define(BetaIncomplete, definition{
		value: numeric.BetaIncomplete, tex: `\mathrm{B}_{#3}\left(#1,#2\right)`,
		partials: partials{nil, nil, of3(func(a, b, z *expr.Expr) *expr.Expr { return mul(pow(z, plus(a, -1)), pow(oneMinus(z), plus(b, -1))) })},
		exact: of3(func(a, b, z *expr.Expr) *expr.Expr {
			switch {
			case z.IsZero() && a.Is(expr.Positive):
				return z
			case z.IsOne() && b.Is(expr.Positive):
				return Beta.Of(a, b)
			case b.IsOne():
				return div(pow(z, a), a)
			}
			return nil
		}),
	})
}

func gammaTraits(args []*expr.Expr, of func(*expr.Expr) expr.Traits) expr.Traits {
	return given(expr.Positive, expr.Positive)(args, of) | realIfArgumentsAre(args, of)
}

func digamma(z *expr.Expr) *expr.Expr { return Psi.Of(expr.Zero, z) }

// isGammaPole reports whether z is one of 0, -1, -2, ...
func isGammaPole(z *expr.Expr) bool { return z.Is(expr.Integer | expr.NonPositive) }

// overGamma returns 1/gamma(z), which is 0 at the poles.
func overGamma(z *expr.Expr) *expr.Expr {
	if isGammaPole(z) {
		return expr.Zero
	}
	return inv(Gamma.Of(z))
}

// Rising returns z*(z+1)*...*(z+n-1), which for a negative n is 1/((z-1)*...*(z+n)).
func Rising(z *expr.Expr, n int) *expr.Expr {
	if n < 0 {
		return inv(Rising(plus(z, n), -n))
	}
	factors := make([]*expr.Expr, n)
	for k := range factors {
		factors[k] = plus(z, k)
	}
	return mul(factors...)
}

func factorial(n int) *expr.Expr { return expr.Rat(number.Factorial(int64(n))) }

// smallNatural returns z if it is an integer from 0 to maxExpansion.
func smallNatural(z *expr.Expr) (int, bool) {
	n, ok := z.Int()
	return n, ok && 0 <= n && n <= maxExpansion
}

// smallHalfOdd returns n if z is n+1/2 for an integer n no larger than maxExpansion.
func smallHalfOdd(z *expr.Expr) (int, bool) {
	if z.Kind() != expr.Number {
		return 0, false
	}
	n, ok := sub(z, expr.Half).Int()
	return n, ok && max(n, -n) <= maxExpansion
}

func exactGamma(z *expr.Expr) *expr.Expr {
	if isGammaPole(z) {
		return undefined(Gamma, "at 0, -1, -2, ...")
	}
	if n, ok := z.Int(); ok {
		return factorial(n - 1)
	}
	r, isNumber := z.Rat()
	n, ok := expr.Rat(r.Floor()).Int()
	switch {
	case z.IsRat(1, 2):
		return sqrt(expr.Pi)
	case !isNumber || !ok || n == 0 || max(n, -n) > maxExpansion:
		return nil
	}
	return mul(Gamma.Of(plus(z, -n)), Rising(plus(z, -n), n))
}

func exactFactorial(z *expr.Expr) *expr.Expr {
	if isGammaPole(plus(z, 1)) {
		return undefined(Factorial, "at -1, -2, ...")
	}
	if _, isHalfOdd := smallHalfOdd(z); isHalfOdd || z.Is(expr.Integer) {
		return exactGamma(plus(z, 1))
	}
	return nil
}

// exactPsi steps from 1 or 1/2 by psi[n](z+1) = psi[n](z) + (-1)^n*n!/z^(n+1).
func exactPsi(order, z *expr.Expr) *expr.Expr {
	n, ok := smallNatural(order)
	switch {
	case order.IsRat(-1, 1):
		return LogGamma.Of(z)
	case !ok:
		return nil
	case isGammaPole(z):
		return undefined(Psi, "at 0, -1, -2, ...")
	}
	start := expr.One
	steps, ok := smallNatural(plus(z, -1))
	if !ok {
		if steps, ok = smallHalfOdd(z); !ok {
			return nil
		}
		start = expr.Half
	}
	weight := mul(pow(expr.MinusOne, order), factorial(n))
	terms := []*expr.Expr{psiAtStart(order, weight, start)}
	for k := min(steps, 0); k < max(steps, 0); k++ {
		terms = append(terms, mul(Signum.Of(expr.Int(steps)), weight, pow(plus(start, k), expr.Int(-n-1))))
	}
	return add(terms...)
}

// psiAtStart returns psi[n](z) for z = 1 or 1/2, given the weight (-1)^n*n!.
func psiAtStart(n, weight, z *expr.Expr) *expr.Expr {
	if n.IsZero() {
		return sub(mul(expr.Two, Log.Of(z)), expr.EulerGamma)
	}
	return neg(mul(weight, HurwitzZeta.Of(plus(n, 1), z)))
}

func exactBeta(a, b *expr.Expr) *expr.Expr {
	for range 2 {
		if n, ok := smallNatural(a); ok && n > 0 {
			return div(factorial(n-1), Rising(b, n))
		}
		a, b = b, a
	}
	_, aIsHalfOdd := smallHalfOdd(a)
	if _, ok := smallHalfOdd(b); ok && aIsHalfOdd {
		return mul(Gamma.Of(a), Gamma.Of(b), overGamma(add(a, b)))
	}
	return nil
}

// maxBinomialBits bounds the product that an exact binomial coefficient is made from.
const maxBinomialBits = 20_000

func exactBinomial(n, k *expr.Expr) *expr.Expr {
	r, isNumber := n.Rat()
	count, isInt := k.Int()
	if top, ok := n.Int(); ok && top >= 0 {
		count = min(count, top-count)
	}
	if isNumber && isInt && (count >= 0 || !isGammaPole(plus(n, 1))) {
		if count*r.BitLen() > maxBinomialBits {
			return nil
		}
		return expr.Rat(number.Binomial(r, int64(count)))
	}
	if count, ok := smallNatural(k); ok {
		return div(Rising(plus(n, 1-count), count), factorial(count))
	}
	return nil
}

func exactGammaIncomplete(a, z *expr.Expr) *expr.Expr {
	switch {
	case z == expr.Inf:
		return expr.Zero
	case a.IsOne():
		return exp(neg(z))
	case z.IsZero() && a.Is(expr.Positive):
		return Gamma.Of(a)
	case z.IsZero() && a.Is(expr.NonPositive):
		return undefined(GammaIncomplete, "at 0 unless its order is positive")
	}
	return nil
}
