package function

import (
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/numeric"
)

// Dirac's delta, which has no values, and the step whose derivative it is.
var (
	Delta     = declare("delta", 1)
	Hstep     = declare("hstep", 1)
	heaviside = declare("heaviside", 1)
)

// The transforms, unevaluated: a function, its variable, and the point at which the transform is taken.
var (
	Laplace        = transform("laplace", 3)
	InverseLaplace = transform("ilt", 3)
	Fourier        = transform("fourier_transform", 3)
	InverseFourier = transform("inverse_fourier_transform", 3)
	Mellin         = transform("mellin_transform", 3)
	InverseMellin  = transform("inverse_mellin_transform", 5) // and the edges of the strip
	Hankel         = transform("hankel_transform", 4)         // and the order
)

// Transforms returns the descriptors of the transforms.
func Transforms() []*expr.Func {
	return []*expr.Func{Laplace, InverseLaplace, Fourier, InverseFourier, Mellin, InverseMellin, Hankel}
}

func transform(name string, arity int) *expr.Func {
	return &expr.Func{Name: name, Arity: arity, Notation: expr.Noun, Binding: arity}
}

func init() {
	define(Delta, definition{tex: `\delta`, parity: expr.Even, traits: realIfArgumentsAre})
	Delta.Simplify = func(args []*expr.Expr) *expr.Expr {
		if z := args[0]; z.IsConstant() && z.Has(expr.I) {
			fail.With(fail.Undefined, "delta is undefined for a complex argument")
		} else if signOf(z).Has(expr.Real | expr.NonZero) {
			return expr.Zero
		}
		return reflected(Delta, args)
	}
	define(Hstep, definition{
		tex: `\theta`, value: numeric.Hstep, traits: always(expr.NonNegative),
		partials: slope(func(z *expr.Expr) *expr.Expr { return Delta.Of(z) }),
	})
	Hstep.Simplify = of1(func(z *expr.Expr) *expr.Expr {
		if x, ok := z.Float64(); ok && x == 0 {
			return expr.Half
		} else if signOf(z).Has(expr.NonZero) {
			return exactUnitStep(z)
		}
		return nil
	})
	define(heaviside, definition{})
	heaviside.Simplify = func(args []*expr.Expr) *expr.Expr { return Hstep.Of(args...) }
	for _, f := range Transforms() {
		register(f)
	}
}
