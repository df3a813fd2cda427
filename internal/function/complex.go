package function

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/numeric"
	"toi/internal/simplify"
)

// The parts of a complex value. They are not analytic, and so have derivatives only along the real axis.
var (
	Realpart  = declare("realpart", 1)
	Imagpart  = declare("imagpart", 1)
	Conjugate = declare("conjugate", 1)
)

func init() {
	define(Realpart, definition{
		tex: `\mathrm{Re}`, parity: expr.Odd, value: numeric.Realpart, traits: always(expr.Real),
		exact: fromParts(func(re, _ *expr.Expr) *expr.Expr { return re }),
	})
	define(Imagpart, definition{
		tex: `\mathrm{Im}`, parity: expr.Odd, value: numeric.Imagpart, traits: always(expr.Real),
		exact: fromParts(func(_, im *expr.Expr) *expr.Expr { return im }),
	})
	define(Conjugate, definition{
		tex: `\overline{#1}`, parity: expr.Odd, value: numeric.Conjugate,
		exact: of1(conjugate),
	})
	for _, f := range []*expr.Func{Realpart, Imagpart, Conjugate} {
		f.Along = func(_, slope *expr.Expr) *expr.Expr { return f.Of(slope) }
	}
}

func fromParts(f func(re, im *expr.Expr) *expr.Expr) formula {
	return of1(func(z *expr.Expr) *expr.Expr {
		if re, im, ok := rectangular(z); ok {
			return f(re, im)
		}
		return nil
	})
}

// conjugate keeps the form of z where it can, by Schwarz's reflection principle. It returns nil if it gets nowhere.
func conjugate(z *expr.Expr) *expr.Expr {
	switch {
	case z.Is(expr.Real):
		return z
	case z == expr.I:
		return neg(z)
	case z.Kind() == expr.Sum || z.Kind() == expr.Product,
		z.Kind() == expr.Power && (z.Exponent().Is(expr.Integer) || z.Base().Is(expr.Positive)),
		slices.Contains([]*expr.Func{Sin, Cos, Tan, Cot, Sec, Csc, Sinh, Cosh, Tanh, Coth, Sech, Csch, Gamma, Erf, Erfc, Erfi}, z.Func()):
		return simplify.Map(z, func(arg *expr.Expr) *expr.Expr { return Conjugate.Of(arg) })
	case z.Func() == Conjugate:
		return z.Arg(0)
	}
	if re, im, ok := rectangular(z); ok {
		return sub(re, mul(expr.I, im))
	}
	return nil
}

// HasParts reports whether the real and imaginary parts of f follow from those of its argument.
func HasParts(f *expr.Func) bool {
	return slices.Contains([]*expr.Func{Log, Sin, Cos, Sinh, Cosh, Tan, Tanh}, f)
}

// maxRectangularSize stops rectangular, whose result doubles with each complex factor.
const maxRectangularSize = 2000

// rectangular returns the real and imaginary parts of z, if they follow from its form.
func rectangular(z *expr.Expr) (re, im *expr.Expr, ok bool) {
	switch {
	case z.Is(expr.Real):
		return z, expr.Zero, true
	case z == expr.I:
		return expr.Zero, expr.One, true
	case z.Kind() == expr.Power:
		return rectangularPower(z.Base(), z.Exponent())
	case z.Kind() == expr.Call:
		return rectangularCall(z)
	case z.Kind() != expr.Sum && z.Kind() != expr.Product:
		return nil, nil, false
	}
	re, im, ok = rectangular(z.Arg(0))
	for _, arg := range z.Args()[1:] {
		x, y, known := rectangular(arg)
		switch {
		case !ok || !known || re.Size()+im.Size() > maxRectangularSize:
			return nil, nil, false
		case z.Kind() == expr.Sum:
			re, im = add(re, x), add(im, y)
		default:
			re, im = complexProduct(re, im, x, y)
		}
	}
	return re, im, true
}

func complexProduct(a, b, c, d *expr.Expr) (re, im *expr.Expr) {
	return sub(mul(a, c), mul(b, d)), add(mul(a, d), mul(b, c))
}

func rectangularPower(base, exponent *expr.Expr) (re, im *expr.Expr, ok bool) {
	n, isInt := exponent.Int()
	if x, y, ok := gaussian(base); ok && exponent.IsRat(1, 2) {
		if r := sqrt(add(square(x), square(y))); r.IsNumeric() {
			return sqrt(mul(expr.Half, add(r, x))), mul(Signum.Of(y), sqrt(mul(expr.Half, sub(r, x)))), true
		}
	}
	if !isInt { // base^exponent = %e^(exponent*log(base))
		a, b, baseKnown := rectangular(Log.Of(base))
		c, d, exponentKnown := rectangular(exponent)
		if !baseKnown || !exponentKnown {
			return nil, nil, false
		}
		size, angle := complexProduct(a, b, c, d)
		return mul(exp(size), Cos.Of(angle)), mul(exp(size), Sin.Of(angle)), true
	}
	x, y, ok := rectangular(base)
	if size := max(n, -n); !ok || size > maxRectangularSize || size > 8 && (!x.IsNumeric() || !y.IsNumeric()) {
		return nil, nil, false
	}
	if n < 0 {
		norm := add(square(x), square(y))
		x, y, n = div(x, norm), neg(div(y, norm)), -n
	}
	re, im = x, y
	for range n - 1 {
		re, im = complexProduct(re, im, x, y)
	}
	return re, im, true
}

// gaussian returns the parts of z if they are numbers, of which the second is not 0.
func gaussian(z *expr.Expr) (x, y *expr.Expr, ok bool) {
	if !z.IsConstant() || z.Size() > 5 {
		return nil, nil, false
	}
	x, y, ok = rectangular(z)
	return x, y, ok && x.IsNumeric() && y.IsNumeric() && !y.IsZero()
}

func rectangularCall(z *expr.Expr) (re, im *expr.Expr, ok bool) {
	if !HasParts(z.Func()) {
		return nil, nil, false
	}
	x, y, ok := rectangular(z.Arg(0))
	if !ok {
		return nil, nil, false
	}
	switch z.Func() {
	case Log:
		return Log.Of(sqrt(add(square(x), square(y)))), Atan2.Of(y, x), true
	case Sin:
		return mul(Sin.Of(x), Cosh.Of(y)), mul(Cos.Of(x), Sinh.Of(y)), true
	case Cos:
		return mul(Cos.Of(x), Cosh.Of(y)), neg(mul(Sin.Of(x), Sinh.Of(y))), true
	case Tan:
		d := add(Cos.Of(add(x, x)), Cosh.Of(add(y, y)))
		return div(Sin.Of(add(x, x)), d), div(Sinh.Of(add(y, y)), d), true
	case Tanh:
		d := add(Cosh.Of(add(x, x)), Cos.Of(add(y, y)))
		return div(Sinh.Of(add(x, x)), d), div(Sin.Of(add(y, y)), d), true
	case Sinh:
		return mul(Sinh.Of(x), Cos.Of(y)), mul(Cosh.Of(x), Sin.Of(y)), true
	}
	return mul(Cosh.Of(x), Cos.Of(y)), mul(Sinh.Of(x), Sin.Of(y)), true
}

// overI returns z/%i if each term of z has the factor %i, and else nil.
func overI(z *expr.Expr) *expr.Expr {
	if z.Is(expr.Real) {
		return nil
	}
	var terms []*expr.Expr
	for _, term := range z.Terms() {
		if !slices.Contains(term.Factors(), expr.I) {
			return nil
		}
		terms = append(terms, div(term, expr.I))
	}
	return add(terms...)
}
