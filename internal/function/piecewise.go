package function

import (
	"cmp"
	"slices"

	"toi/internal/approx"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/number"
	"toi/internal/numeric"
	"toi/internal/simplify"
)

// The functions that are made of pieces. Their partial derivatives are those along the real axis,
// between the jumps.
var (
	Abs      = simplify.Abs
	Signum   = declare("signum", 1)
	UnitStep = declare("unit_step", 1)
	Floor    = declare("floor", 1)
	Ceiling  = declare("ceiling", 1)
	Round    = declare("round", 1)
	Min      = declare("min", expr.Variadic)
	Max      = declare("max", expr.Variadic)
)

func init() {
	flat := partials{constant(expr.Zero)}
	define(Abs, definition{
		tex: `\left|#1\right|`, parity: expr.Even, value: numeric.Abs, exact: of1(exactAbs),
		partials: slope(func(z *expr.Expr) *expr.Expr { return div(z, Abs.Of(z)) }),
		traits: func(args []*expr.Expr, of func(*expr.Expr) expr.Traits) expr.Traits {
			return expr.NonNegative | of(args[0])&(expr.NonZero|expr.Integer)
		},
	})
	define(Signum, definition{
		tex: `\mathrm{sgn}`, parity: expr.Odd, value: numeric.Signum, exact: of1(exactSignum),
		partials: flat, traits: keepsSign,
	})
	// The logarithms of abs(u) and of signum(u) are the two parts of log(u), whose derivative is
	// conjugate(u)*u'/abs(u)^2.
	Abs.Along = func(u, slope *expr.Expr) *expr.Expr { return div(Realpart.Of(mul(Conjugate.Of(u), slope)), Abs.Of(u)) }
	Signum.Along = func(u, slope *expr.Expr) *expr.Expr {
		return div(mul(expr.I, Signum.Of(u), Imagpart.Of(mul(Conjugate.Of(u), slope))), square(Abs.Of(u)))
	}
	define(UnitStep, definition{
		value: numeric.UnitStep, exact: of1(exactUnitStep), partials: flat, traits: always(expr.NonNegative | expr.Integer),
	})
	define(Floor, definition{
		tex: `\left\lfloor #1\right\rfloor`, value: numeric.Floor, partials: flat, traits: given(expr.Real, expr.Integer),
	})
	define(Ceiling, definition{
		tex: `\left\lceil #1\right\rceil`, value: numeric.Ceiling, partials: flat, traits: given(expr.Real, expr.Integer),
	})
	// The value is an exact integer even if the argument is a float.
	Floor.Simplify = of1(func(z *expr.Expr) *expr.Expr { return rounded(Floor, z) })
	Ceiling.Simplify = of1(func(z *expr.Expr) *expr.Expr { return rounded(Ceiling, z) })
	define(Round, definition{parity: expr.Odd, value: numeric.Round, traits: given(expr.Real, expr.Integer)})
	Round.Simplify = func(args []*expr.Expr) *expr.Expr { return cmp.Or(nearestInteger(args[0]), reflected(Round, args)) }
	defineExtreme(Max, numeric.Max, expr.NonNegative, expr.NonPositive)
	defineExtreme(Min, numeric.Min, expr.NonPositive, expr.NonNegative)
}

// signOf returns the traits of z, with the sign of a real constant found numerically.
func signOf(z *expr.Expr) expr.Traits {
	if z.IsConstant() && !z.Is(expr.Positive) && !z.Is(expr.Negative) {
		if sign, ok := approx.Sign(z); ok {
			return expr.Int(sign).Traits() & (expr.Positive | expr.Negative)
		}
	}
	return z.Traits()
}

func exactAbs(z *expr.Expr) *expr.Expr {
	switch sign := signOf(z); {
	case z == expr.Minf || z == expr.Infinity:
		return expr.Inf
	case sign.Has(expr.NonNegative):
		return z
	case sign.Has(expr.NonPositive):
		return neg(z)
	case z.Kind() == expr.Product:
		return simplify.Map(z, func(factor *expr.Expr) *expr.Expr { return Abs.Of(factor) })
	case z.Kind() == expr.Power && z.Exponent().Is(expr.Real):
		return pow(Abs.Of(z.Base()), z.Exponent())
	case z.Is(expr.Real) || z.FreeOf(expr.I):
		return nil
	case z.Base().Is(expr.Positive):
		if re, _, ok := rectangular(z.Exponent()); ok {
			return pow(z.Base(), re)
		}
	}
	if re, im, ok := rectangular(z); ok {
		return sqrt(add(square(re), square(im)))
	}
	return nil
}

func exactSignum(z *expr.Expr) *expr.Expr {
	switch sign := signOf(z); {
	case sign.Has(expr.Positive):
		return expr.One
	case sign.Has(expr.Negative):
		return expr.MinusOne
	case z.IsZero() || z == expr.I || z.Func() == Signum:
		return z
	case z.Kind() == expr.Product:
		isPositive := func(factor *expr.Expr) bool { return factor.Is(expr.Positive) }
		if slices.ContainsFunc(z.Args(), isPositive) {
			return Signum.Of(mul(slices.DeleteFunc(slices.Clone(z.Args()), isPositive)...))
		}
		if c := z.Coefficient(); c.Is(expr.Negative) {
			return neg(Signum.Of(div(z, c)))
		}
	}
	return nil
}

func exactUnitStep(z *expr.Expr) *expr.Expr {
	switch sign := signOf(z); {
	case sign.Has(expr.Positive):
		return expr.One
	case sign.Has(expr.NonPositive):
		return expr.Zero
	}
	return nil
}

// rounded simplifies the floor or the ceiling of z.
func rounded(f *expr.Func, z *expr.Expr) *expr.Expr {
	isInteger := func(term *expr.Expr) bool { return term.Is(expr.Integer) }
	r, isNumber := z.Rat()
	switch {
	case isInteger(z):
		return z
	case z.Digits() > 0:
		return rounded(f, expr.Rat(z.Exact()))
	case isNumber && f == Floor:
		return expr.Rat(r.Floor())
	case isNumber:
		return expr.Rat(r.Neg().Floor().Neg())
	case slices.ContainsFunc(z.Terms(), isInteger):
		rest := add(slices.DeleteFunc(slices.Clone(z.Terms()), isInteger)...)
		return add(sub(z, rest), f.Of(rest))
	case z.IsConstant():
		return roundedConstant(f, z)
	}
	return nil
}

// nearestInteger simplifies round(z), which takes a tie to the even integer.
func nearestInteger(z *expr.Expr) *expr.Expr {
	if z.Kind() == expr.Float {
		z = expr.Rat(z.Exact())
	}
	r, isNumber := z.Rat()
	switch above := r.Add(number.Half); {
	case z.Is(expr.Integer):
		return z
	case isNumber && above.IsOdd():
		return expr.Rat(r.Floor())
	case isNumber:
		return expr.Rat(above.Floor())
	case z.IsConstant():
		return roundedConstant(Round, z)
	}
	return nil
}

// roundedBits is the length of the largest integer that a constant is rounded to.
const roundedBits = 256

func roundedConstant(f *expr.Func, z *expr.Expr) *expr.Expr {
	n, ok := approx.Precise(nil, f.Unsimplified(z), nil, roundedBits)
	if !ok || !n.IsExact() || !n.IsReal() || n.Log2Abs() > roundedBits {
		return nil
	}
	value, _ := n.Parts()
	integer, _ := value.Int(nil)
	return expr.Rat(number.FromBigInt(integer))
}

// defineExtreme defines max, for which the winner minus a loser is nonnegative, or min.
func defineExtreme(f *expr.Func, value *numeric.Function, wins, loses expr.Traits) {
	f.TeX, f.Value = `\`+f.Name, value
	f.Simplify = func(args []*expr.Expr) *expr.Expr { return extreme(f, wins, args) }
	f.Traits = func(args []*expr.Expr, of func(*expr.Expr) expr.Traits) expr.Traits {
		all := expr.Integer | loses | expr.NonZero
		var best expr.Traits
		for _, arg := range args {
			all &= of(arg)
			if of(arg).Has(wins) {
				best |= of(arg) & (wins | expr.NonZero)
			}
		}
		return all | best
	}
	f.Partial = func(args []*expr.Expr, i int) *expr.Expr {
		lead := sub(args[i], f.Of(slices.Delete(slices.Clone(args), i, i+1)...))
		if f == Min {
			lead = neg(lead)
		}
		return UnitStep.Of(lead)
	}
	register(f)
}

// extreme flattens a max or min, and drops each argument that another is known to beat.
func extreme(f *expr.Func, wins expr.Traits, args []*expr.Expr) *expr.Expr {
	if len(args) == 0 {
		fail.With(fail.Input, "%s takes at least 1 argument", f.Name)
	}
	top, bottom := expr.Inf, expr.Minf
	if f == Min {
		top, bottom = bottom, top
	}
	beats := func(a, b *expr.Expr) bool {
		return a == top || b == bottom || a != bottom && b != top && signOf(sub(a, b)).Has(wins)
	}
	var kept []*expr.Expr
	for _, arg := range args {
		candidates := []*expr.Expr{arg}
		if arg.Func() == f {
			candidates = arg.Args()
		}
		for _, c := range candidates {
			if !slices.ContainsFunc(kept, func(k *expr.Expr) bool { return beats(k, c) }) {
				kept = append(slices.DeleteFunc(kept, func(k *expr.Expr) bool { return beats(c, k) }), c)
			}
		}
	}
	if len(kept) == 1 {
		return kept[0]
	}
	slices.SortFunc(kept, func(a, b *expr.Expr) int {
		if expr.Greater(a, b) {
			return 1
		}
		return -1
	})
	return f.Unsimplified(kept...)
}
