package function

import (
	"toi/internal/expr"
	"toi/internal/numeric"
	"toi/internal/simplify"
)

// The inverse circular and hyperbolic functions. Those of the reciprocal functions are the others
// at 1/z, so acot is odd and jumps at 0, where it is %pi/2.
var (
	Asin, Acos   = declare("asin", 1), declare("acos", 1)
	Atan, Acot   = declare("atan", 1), declare("acot", 1)
	Asec, Acsc   = declare("asec", 1), declare("acsc", 1)
	Asinh, Acosh = declare("asinh", 1), declare("acosh", 1)
	Atanh, Acoth = declare("atanh", 1), declare("acoth", 1)
	Asech, Acsch = declare("asech", 1), declare("acsch", 1)
	Atan2        = declare("atan2", 2)
)

func init() {
	define(Asin, definition{
		tex: `\arcsin`, parity: expr.Odd, value: numeric.Asin, traits: realIfBounded,
		exact:    of1(func(z *expr.Expr) *expr.Expr { return inverseAt(z, Sin, Asinh, 1) }),
		partials: slope(func(z *expr.Expr) *expr.Expr { return inv(sqrt(oneMinus(square(z)))) }),
	})
	define(Acos, definition{
		tex: `\arccos`, value: numeric.Acos, traits: realIfBounded,
		exact:    of1(func(z *expr.Expr) *expr.Expr { return complementAt(Acos, z, Sin) }),
		partials: slope(func(z *expr.Expr) *expr.Expr { return neg(inv(sqrt(oneMinus(square(z))))) }),
	})
	define(Atan, definition{
		tex: `\arctan`, parity: expr.Odd, value: numeric.Atan, traits: keepsSign, exact: of1(exactAtan),
		partials: slope(func(z *expr.Expr) *expr.Expr { return inv(plus(square(z), 1)) }),
	})
	define(Acot, definition{
		tex: `\mathrm{arccot}`, parity: expr.Odd, value: numeric.Acot, traits: given(expr.Real, expr.Real|expr.NonZero),
		exact:    of1(func(z *expr.Expr) *expr.Expr { return inverseAt(z, Cot, Acoth, -1) }),
		partials: slope(func(z *expr.Expr) *expr.Expr { return neg(inv(plus(square(z), 1))) }),
	})
	define(Asec, definition{
		tex: `\mathrm{arcsec}`, value: numeric.Asec, partials: reciprocalSlope(Acos),
		exact: nonzero(Asec, func(z *expr.Expr) *expr.Expr { return complementAt(Asec, z, Csc) }),
	})
	define(Acsc, definition{
		tex: `\mathrm{arccsc}`, parity: expr.Odd, value: numeric.Acsc, partials: reciprocalSlope(Asin),
		exact: nonzero(Acsc, func(z *expr.Expr) *expr.Expr { return inverseAt(z, Csc, Acsch, -1) }),
	})
	define(Atan2, definition{
		value: numeric.Atan2, traits: realIfArgumentsAre, exact: of2(exactAtan2),
		partials: partials{
			of2(func(y, x *expr.Expr) *expr.Expr { return div(x, add(square(x), square(y))) }),
			of2(func(y, x *expr.Expr) *expr.Expr { return neg(div(y, add(square(x), square(y)))) }),
		},
	})
}

func init() {
	areaSlope := slope(func(z *expr.Expr) *expr.Expr { return inv(oneMinus(square(z))) })
	define(Asinh, definition{
		tex: `\mathrm{arsinh}`, parity: expr.Odd, value: numeric.Asinh, traits: keepsSign,
		exact:    of1(func(z *expr.Expr) *expr.Expr { return areaAt(z, Sinh, Asin, 1) }),
		partials: slope(func(z *expr.Expr) *expr.Expr { return inv(sqrt(plus(square(z), 1))) }),
	})
	define(Acosh, definition{
		tex: `\mathrm{arcosh}`, value: numeric.Acosh,
		exact:    of1(func(z *expr.Expr) *expr.Expr { return evenAreaAt(z, Cosh) }),
		partials: slope(func(z *expr.Expr) *expr.Expr { return inv(splitRoot(z)) }),
	})
	define(Atanh, definition{
		tex: `\mathrm{artanh}`, parity: expr.Odd, value: numeric.Atanh, traits: realIfBounded, partials: areaSlope,
		exact: notUnit(Atanh, func(z *expr.Expr) *expr.Expr { return areaAt(z, Tanh, Atan, 1) }),
	})
	define(Acoth, definition{
		tex: `\mathrm{arcoth}`, parity: expr.Odd, value: numeric.Acoth, partials: areaSlope,
		exact: notUnit(Acoth, func(z *expr.Expr) *expr.Expr {
			if z.IsZero() {
				return mul(expr.I, piTimes(1, 2))
			}
			return areaAt(z, Coth, Acot, -1)
		}),
	})
	define(Asech, definition{
		tex: `\mathrm{arsech}`, value: numeric.Asech, partials: reciprocalSlope(Acosh),
		exact: nonzero(Asech, func(z *expr.Expr) *expr.Expr { return evenAreaAt(z, Sech) }),
	})
	define(Acsch, definition{
		tex: `\mathrm{arcsch}`, parity: expr.Odd, value: numeric.Acsch, traits: keepsSign, partials: reciprocalSlope(Asinh),
		exact: nonzero(Acsch, func(z *expr.Expr) *expr.Expr { return areaAt(z, Csch, Acsc, -1) }),
	})
}

// reciprocalSlope is the derivative of f(1/z).
func reciprocalSlope(f *expr.Func) partials {
	return slope(func(z *expr.Expr) *expr.Expr { return neg(div(f.Partial([]*expr.Expr{inv(z)}, 0), square(z))) })
}

// nonzero returns the exact rules of a function that is infinite at 0.
func nonzero(f *expr.Func, elsewhere func(z *expr.Expr) *expr.Expr) formula {
	return of1(func(z *expr.Expr) *expr.Expr {
		if z.Is(expr.NonNegative | expr.NonPositive) {
			return undefined(f, "at 0")
		}
		return elsewhere(z)
	})
}

// notUnit returns the exact rules of an odd function that is infinite at 1.
func notUnit(f *expr.Func, elsewhere func(z *expr.Expr) *expr.Expr) formula {
	return of1(func(z *expr.Expr) *expr.Expr {
		if z.IsOne() {
			return undefined(f, "at 1 and -1")
		}
		return elsewhere(z)
	})
}

// realIfBounded is the traits of a function that is real between -1 and 1.
func realIfBounded(args []*expr.Expr, of func(*expr.Expr) expr.Traits) expr.Traits {
	z := args[0]
	x, isNumber := z.Float64()
	f := z.Func()
	if isNumber && max(x, -x) < 1 || (f == Sin || f == Cos || f == Tanh || f == Sech) && of(z.Arg(0)).Has(expr.Real) {
		return expr.Real
	}
	return 0
}

// angleWith returns the angle from 0 to %pi/2 at which f has the value z, if it is a well-known one.
func angleWith(f *expr.Func, z *expr.Expr) *expr.Expr {
	if !z.IsConstant() || z.Size() > 6 {
		return nil
	}
	for _, twelfths := range []int{0, 2, 3, 4, 6} {
		isPole := twelfths == 0 && (f == Cot || f == Csc) || twelfths == 6 && f == Tan
		if angle := piTimes(twelfths, 12); !isPole && f.Of(angle).Equal(z) {
			return angle
		}
	}
	return nil
}

// inverseAt simplifies the odd inverse of f at z. At %i*y it is %i^turn*twin(y).
func inverseAt(z *expr.Expr, f, twin *expr.Func, turn int) *expr.Expr {
	if y := overI(z); y != nil {
		return mul(simplify.PowInt(expr.I, turn), twin.Of(y))
	}
	return angleWith(f, z)
}

// complementAt simplifies acos or asec, which is %pi/2 minus the inverse of cofunction.
func complementAt(f *expr.Func, z *expr.Expr, cofunction *expr.Func) *expr.Expr {
	if simplify.LooksNegative(z) {
		return sub(expr.Pi, f.Of(neg(z)))
	}
	if angle := angleWith(cofunction, z); angle != nil {
		return sub(piTimes(1, 2), angle)
	}
	return nil
}

func exactAtan(z *expr.Expr) *expr.Expr {
	switch {
	case z == expr.Inf:
		return piTimes(1, 2)
	case z == expr.Minf:
		return piTimes(-1, 2)
	case z.Kind() == expr.Sum && z.IsConstant() && z.Size() == 5:
		root2, root3 := sqrt(expr.Two), sqrt(expr.Int(3))
		for _, known := range []struct {
			tangent *expr.Expr
			p, q    int
		}{{plus(root2, -1), 1, 8}, {plus(root2, 1), 3, 8}, {plus(root3, -2), -1, 12}, {plus(root3, 2), 5, 12}} {
			if z.Equal(known.tangent) {
				return piTimes(known.p, known.q)
			}
		}
	}
	return inverseAt(z, Tan, Atanh, 1)
}

// areaAt simplifies the odd inverse of the hyperbolic function f, which is one to one on the reals.
func areaAt(z *expr.Expr, f, twin *expr.Func, turn int) *expr.Expr {
	switch {
	case z.IsZero():
		return z
	case z.Func() == f && z.Arg(0).Is(expr.Real):
		return z.Arg(0)
	}
	if y := overI(z); y != nil {
		return mul(simplify.PowInt(expr.I, turn), twin.Of(y))
	}
	return nil
}

// evenAreaAt simplifies the inverse of f, which is cosh or sech.
func evenAreaAt(z *expr.Expr, f *expr.Func) *expr.Expr {
	switch {
	case z.IsOne():
		return expr.Zero
	case z.IsZero():
		return mul(expr.I, piTimes(1, 2))
	case z.IsRat(-1, 1):
		return mul(expr.I, expr.Pi)
	case z.Func() == f && z.Arg(0).Is(expr.Real):
		return Abs.Of(z.Arg(0))
	}
	return nil
}

func exactAtan2(y, x *expr.Expr) *expr.Expr { return Atan2InHalfPlane(y, x, signOf(y), signOf(x)) }

// Atan2InHalfPlane returns atan2(y, x) by simpler functions if the traits of y and x allow, and else nil.
func Atan2InHalfPlane(y, x *expr.Expr, vertical, horizontal expr.Traits) *expr.Expr {
	switch {
	case y.IsZero() && x.IsZero():
		return undefined(Atan2, "at the origin")
	case !vertical.Has(expr.Real):
		return nil
	case horizontal.Has(expr.Positive), y.IsZero() && horizontal.Has(expr.NonNegative):
		return Atan.Of(div(y, x))
	case horizontal.Has(expr.Negative) && vertical.Has(expr.NonNegative):
		return add(Atan.Of(div(y, x)), expr.Pi)
	case horizontal.Has(expr.Negative) && vertical.Has(expr.Negative):
		return sub(Atan.Of(div(y, x)), expr.Pi)
	case x.IsZero() && vertical.Has(expr.NonZero):
		return mul(Signum.Of(y), piTimes(1, 2))
	}
	return nil
}
