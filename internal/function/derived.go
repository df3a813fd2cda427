package function

import (
	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/numeric"
	"toi/internal/simplify"
)

// The functions that are other names for expressions in the rest, and the inverse of erf.
var (
	KronDelta         = declare("kron_delta", 2)
	Sinc              = declare("sinc", 1)
	Pochhammer        = declare("pochhammer", 2)
	SphericalHarmonic = declare("spherical_harmonic", 4)
	InverseErf        = declare("inverse_erf", 1)
)

func init() {
	define(KronDelta, definition{
		value: numeric.KronDelta, tex: `\delta_{#1,#2}`, traits: always(expr.NonNegative | expr.Integer),
		partials: partials{constant(expr.Zero), constant(expr.Zero)},
	})
	KronDelta.Simplify = of2(exactKronDelta) // the value is exact even if an argument is a float
	define(Sinc, definition{
		value: numeric.Sinc, tex: `\mathrm{sinc}`, parity: expr.Even, traits: realIfArgumentsAre, exact: of1(exactSinc),
		partials: slope(func(z *expr.Expr) *expr.Expr { return div(sub(Cos.Of(z), Sinc.Of(z)), z) }),
	})
	define(Pochhammer, definition{
		value: numeric.Pochhammer, tex: `{\left(#1\right)_{#2}}`, traits: gammaTraits, exact: of2(exactPochhammer),
		partials: partials{
			of2(func(z, n *expr.Expr) *expr.Expr { return mul(Pochhammer.Of(z, n), sub(digamma(add(z, n)), digamma(z))) }),
			of2(func(z, n *expr.Expr) *expr.Expr { return mul(Pochhammer.Of(z, n), digamma(add(z, n))) }),
		},
	})
	define(SphericalHarmonic, definition{
		value: numeric.SphericalHarmonic, tex: `Y_{#1}^{#2}\left(#3,#4\right)`, exact: exactSphericalHarmonic,
		partials: partials{nil, nil, raising, func(a []*expr.Expr) *expr.Expr { return mul(expr.I, a[1], SphericalHarmonic.Of(a...)) }},
	})
	define(InverseErf, definition{
		value: numeric.InverseErf, tex: `\mathrm{erf}^{-1}`, parity: expr.Odd, traits: realIfBounded, exact: of1(exactInverseErf),
		partials: slope(func(z *expr.Expr) *expr.Expr { return mul(expr.Half, sqrt(expr.Pi), exp(square(InverseErf.Of(z)))) }),
	})
}

// ByDefinitions writes out the calls of sinc, pochhammer and kron_delta that hold x, and takes the
// azimuth out of a spherical harmonic. That keeps the value of e at all but isolated x.
func ByDefinitions(e, x *expr.Expr) *expr.Expr {
	isDerived := func(part *expr.Expr) bool {
		f := part.Func()
		return (f == Sinc || f == Pochhammer || f == KronDelta || f == SphericalHarmonic) && part.Has(x)
	}
	if e.Find(isDerived) == nil {
		return e
	}
	return simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		switch f, args := part.Func(), part.Args(); {
		case !isDerived(part):
		case f == Sinc:
			return div(Sin.Of(args[0]), args[0])
		case f == Pochhammer && !isGammaPole(args[0]):
			return div(Gamma.Of(add(args...)), Gamma.Of(args[0]))
		case f == KronDelta && isLinear(sub(args[0], args[1]), x):
			return expr.Zero
		case f == SphericalHarmonic:
			return mul(f.Of(args[0], args[1], args[2], expr.Zero), exp(mul(expr.I, args[1], args[3])))
		}
		return part
	})
}

// isLinear reports whether e is seen to be a + b*x, with a b that is not 0.
func isLinear(e, x *expr.Expr) bool {
	_, b, g := simplify.SplitAffine(e, x)
	return g.Equal(x) && b.Is(expr.NonZero)
}

func exactKronDelta(a, b *expr.Expr) *expr.Expr {
	switch isZero(signOf(sub(a, b))) {
	case Yes:
		return expr.One
	case No:
		return expr.Zero
	}
	if expr.Greater(a, b) && !expr.Greater(b, a) {
		return KronDelta.Unsimplified(b, a)
	}
	return nil
}

func exactSinc(z *expr.Expr) *expr.Expr {
	switch {
	case z.IsZero():
		return expr.One
	case z == expr.Inf || z == expr.Minf:
		return expr.Zero
	case z.IsConstant() && z.Is(expr.NonZero) && z.Has(expr.Pi):
		if sine := Sin.Of(z); sine.Find(func(e *expr.Expr) bool { return e.Func() != nil }) == nil {
			return div(sine, z)
		}
	}
	return nil
}

func exactPochhammer(z, count *expr.Expr) *expr.Expr {
	r, isNumber := z.Rat()
	switch n, isInt := count.Int(); {
	case isInt && max(n, -n) <= maxExpansion:
		return Rising(z, n)
	case isInt && isNumber && n > 0 && n*r.BitLen() <= maxBinomialBits:
		return mul(expr.Rat(number.Binomial(r.Add(number.Int(int64(n-1))), int64(n))), factorial(n))
	case z.IsOne():
		return Factorial.Of(count)
	case isNumber && count.Kind() == expr.Number && !count.Is(expr.Integer):
		return mul(Gamma.Of(add(z, count)), overGamma(z))
	}
	return nil
}

func exactSphericalHarmonic(args []*expr.Expr) *expr.Expr {
	theta, phi := args[2], args[3]
	l, isDegree := smallNatural(args[0])
	order, isOrder := args[1].Int()
	m, sine := max(order, -order), Sin.Of(theta)
	switch {
	case !isDegree || !isOrder:
		return nil
	case m > l:
		return expr.Zero
	case order < 0:
		sine = neg(sine)
	}
	norm := sqrt(div(mul(expr.Frac(2*l+1, 4), factorial(l-m)), mul(expr.Pi, factorial(l+m))))
	legendre := mul(Rising(expr.Half, m), monomial(mul(expr.Two, sine), m), gegenbauer(l-m, expr.Frac(2*m+1, 2), Cos.Of(theta)))
	return mul(norm, legendre, exp(mul(expr.I, args[1], phi)))
}

// raising is the derivative of a spherical harmonic by theta, from the operator that raises its order.
func raising(args []*expr.Expr) *expr.Expr {
	l, m, theta, phi := args[0], args[1], args[2], args[3]
	next := mul(sqrt(mul(sub(l, m), add(l, m, expr.One))), exp(neg(mul(expr.I, phi))), SphericalHarmonic.Of(l, plus(m, 1), theta, phi))
	return sub(mul(m, Cot.Of(theta), SphericalHarmonic.Of(args...)), next)
}

func exactInverseErf(z *expr.Expr) *expr.Expr {
	switch {
	case z.IsZero():
		return z
	case z.IsOne():
		return undefined(InverseErf, "at 1 and -1")
	case z.Func() == Erf && z.Arg(0).Is(expr.Real):
		return z.Arg(0)
	}
	return nil
}

func (l locals) derived() {
	l.describe(Sinc, "z", "z", "", otherwise("sin(z)/z"))
	l.describe(Pochhammer, "a z", "sin(%pi*(a+z)) sin(%pi*a)", "", otherwise("gamma(a+z)/gamma(a)"))
	l.describe(KronDelta, "a z", "z-a", "", whenever("z > a", "0"), whenever("z < a", "0"))
	l.describe(SphericalHarmonic, "l m z p", "", "")
	// From erfc(y) = %e^-y^2/(sqrt(%pi)*y)*(1 + O(1/y^2)).
	l.describe(InverseErf, "z", "z-1 z+1", beyondOne,
		near("1", "sqrt(-log(1-z)-log(-%pi*log(1-z))/2+O(log(-log(1-z))/log(1-z)))"),
		near("-1", "-sqrt(-log(1+z)-log(-%pi*log(1+z))/2+O(log(-log(1+z))/log(1+z)))"))
}
