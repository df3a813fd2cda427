package function

import (
	"toi/internal/expr"
	"toi/internal/numeric"
	"toi/internal/simplify"
)

// The Bessel, Hankel and Struve functions, of an order and an argument.
var (
	BesselJ          = declare("bessel_j", 2)
	BesselY          = declare("bessel_y", 2)
	BesselI          = declare("bessel_i", 2)
	BesselK          = declare("bessel_k", 2)
	Hankel1          = declare("hankel_1", 2)
	Hankel2          = declare("hankel_2", 2)
	StruveH          = declare("struve_h", 2)
	StruveL          = declare("struve_l", 2)
	SphericalBesselJ = declare("spherical_bessel_j", 2)
	SphericalBesselY = declare("spherical_bessel_y", 2)
	SphericalHankel1 = declare("spherical_hankel1", 2)
	SphericalHankel2 = declare("spherical_hankel2", 2)
)

func init() {
	define(BesselJ, definition{
		value: numeric.BesselJ, tex: ordered(`J`), traits: realIfEntire, exact: firstKind(BesselJ, -1), partials: neighbours(BesselJ, 1, -1),
	})
	define(BesselI, definition{
		value: numeric.BesselI, tex: ordered(`I`), traits: realIfEntire, exact: firstKind(BesselI, 1), partials: neighbours(BesselI, 1, 1),
	})
	define(BesselY, definition{
		value: numeric.BesselY, tex: ordered(`Y`), traits: realIfPositive, exact: secondKind(BesselY, -1), partials: neighbours(BesselY, 1, -1),
	})
	define(BesselK, definition{
		value: numeric.BesselK, tex: ordered(`K`), traits: realIfPositive, exact: secondKind(BesselK, 1), partials: neighbours(BesselK, -1, -1),
	})
	define(Hankel1, definition{
		value: numeric.Hankel1, tex: ordered(`H^{(1)}`), exact: secondKind(Hankel1, -1), partials: neighbours(Hankel1, 1, -1),
	})
	define(Hankel2, definition{
		value: numeric.Hankel2, tex: ordered(`H^{(2)}`), exact: secondKind(Hankel2, -1), partials: neighbours(Hankel2, 1, -1),
	})
	define(StruveH, definition{
		value: numeric.StruveH, tex: ordered(`\mathbf{H}`), traits: realIfEntire, exact: of2(exactStruve), partials: struveSlope(StruveH, -1),
	})
	define(StruveL, definition{
		value: numeric.StruveL, tex: ordered(`\mathbf{L}`), traits: realIfEntire, exact: of2(exactStruve), partials: struveSlope(StruveL, 1),
	})
	define(SphericalBesselJ, definition{
		value: numeric.SphericalBesselJ, tex: ordered(`j`), traits: realIfEntire, exact: of2(firstKindAtZero), partials: sphericalSlope(SphericalBesselJ),
	})
	define(SphericalBesselY, definition{
		value: numeric.SphericalBesselY, tex: ordered(`y`), traits: realIfEntire, partials: sphericalSlope(SphericalBesselY),
	})
	define(SphericalHankel1, definition{
		value: numeric.SphericalHankel1, tex: ordered(`h^{(1)}`), partials: sphericalSlope(SphericalHankel1),
	})
	define(SphericalHankel2, definition{
		value: numeric.SphericalHankel2, tex: ordered(`h^{(2)}`), partials: sphericalSlope(SphericalHankel2),
	})
}

// ordered is the TeX of a function whose order is written below its letter.
func ordered(letter string) string { return letter + `_{#1}\left(#2\right)` }

// realIfEntire is the traits of a function that has a cut unless its order is an integer.
func realIfEntire(args []*expr.Expr, of func(*expr.Expr) expr.Traits) expr.Traits {
	if of(args[0]).Has(expr.Integer) {
		return realIfArgumentsAre(args, of)
	}
	return realIfPositive(args, of)
}

// neighbours is the derivative (below*f(v-1,z) + above*f(v+1,z))/2.
func neighbours(f *expr.Func, below, above int) partials {
	return partials{nil, of2(func(v, z *expr.Expr) *expr.Expr {
		return mul(expr.Half, add(mul(expr.Int(below), f.Of(plus(v, -1), z)), mul(expr.Int(above), f.Of(plus(v, 1), z))))
	})}
}

func struveSlope(f *expr.Func, above int) partials {
	return partials{nil, of2(func(v, z *expr.Expr) *expr.Expr {
		source := div(mul(pow(mul(expr.Half, z), v), overGamma(add(v, expr.Frac(3, 2)))), sqrt(expr.Pi))
		return mul(expr.Half, add(f.Of(plus(v, -1), z), mul(expr.Int(above), f.Of(plus(v, 1), z)), source))
	})}
}

func sphericalSlope(f *expr.Func) partials {
	return partials{nil, of2(func(n, z *expr.Expr) *expr.Expr { return sub(div(mul(n, f.Of(n, z)), z), f.Of(plus(n, 1), z)) })}
}

// positiveOrder uses f(-n,z) = sign^n*f(n,z) for a negative integer order.
func positiveOrder(f *expr.Func, sign int, v, z *expr.Expr) *expr.Expr {
	if n, ok := v.Int(); ok && n < 0 {
		return mul(pow(expr.Int(sign), v), f.Of(neg(v), z))
	}
	return nil
}

// firstKind returns the exact rules of a function that behaves like z^v at 0.
func firstKind(f *expr.Func, sign int) formula {
	return of2(func(v, z *expr.Expr) *expr.Expr {
		n, isInt := v.Int()
		switch {
		case isInt && n < 0:
			return positiveOrder(f, sign, v, z)
		case isInt && simplify.LooksNegative(z):
			return mul(pow(expr.MinusOne, v), f.Of(v, neg(z)))
		case z.IsZero() && v.Kind() == expr.Number && v.Is(expr.Negative):
			return undefined(f, "at 0 for this order")
		}
		return firstKindAtZero(v, z)
	})
}

func firstKindAtZero(v, z *expr.Expr) *expr.Expr {
	switch {
	case z.IsZero() && v.IsZero():
		return expr.One
	case z.IsZero() && v.Is(expr.Positive):
		return expr.Zero
	}
	return nil
}

// secondKind returns the exact rules of a function that is infinite at 0.
func secondKind(f *expr.Func, sign int) formula {
	return of2(func(v, z *expr.Expr) *expr.Expr {
		if z.IsZero() && (f != BesselY || v.Is(expr.NonNegative)) {
			return undefined(f, "at 0")
		}
		return positiveOrder(f, sign, v, z)
	})
}

func exactStruve(v, z *expr.Expr) *expr.Expr {
	if z.IsZero() && plus(v, 1).Is(expr.Positive) {
		return z
	}
	if z.IsZero() && v.IsRat(-1, 1) {
		return div(expr.Two, expr.Pi)
	}
	return nil
}
