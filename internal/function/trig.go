package function

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/numeric"
)

// The circular and the hyperbolic functions.
var (
	Sin, Cos   = declare("sin", 1), declare("cos", 1)
	Tan, Cot   = declare("tan", 1), declare("cot", 1)
	Sec, Csc   = declare("sec", 1), declare("csc", 1)
	Sinh, Cosh = declare("sinh", 1), declare("cosh", 1)
	Tanh, Coth = declare("tanh", 1), declare("coth", 1)
	Sech, Csch = declare("sech", 1), declare("csch", 1)
)

// A side is one of the three sides of a right triangle.
type side uint8

const (
	opposite side = iota
	adjacent
	hypotenuse
)

// A triangle holds the lengths of the sides, up to a common factor.
type triangle [3]*expr.Expr

// A ratio is a circular or hyperbolic function as a quotient of two sides.
type ratio struct {
	above, below side
	hyperbolic   bool
}

func init() {
	realValued, positive := given(expr.Real, expr.Real), given(expr.Real, expr.Positive)
	for _, d := range []struct {
		ratio
		value  *numeric.Function
		traits traitsRule
		slope  func(z *expr.Expr) *expr.Expr
	}{
		{ratio{opposite, hypotenuse, false}, numeric.Sin, realValued, func(z *expr.Expr) *expr.Expr { return Cos.Of(z) }},
		{ratio{adjacent, hypotenuse, false}, numeric.Cos, realValued, func(z *expr.Expr) *expr.Expr { return neg(Sin.Of(z)) }},
		{ratio{opposite, adjacent, false}, numeric.Tan, realValued, func(z *expr.Expr) *expr.Expr { return square(Sec.Of(z)) }},
		{ratio{adjacent, opposite, false}, numeric.Cot, realValued, func(z *expr.Expr) *expr.Expr { return neg(square(Csc.Of(z))) }},
		{ratio{hypotenuse, adjacent, false}, numeric.Sec, realValued, func(z *expr.Expr) *expr.Expr { return mul(Sec.Of(z), Tan.Of(z)) }},
		{ratio{hypotenuse, opposite, false}, numeric.Csc, realValued, func(z *expr.Expr) *expr.Expr { return neg(mul(Csc.Of(z), Cot.Of(z))) }},
		{ratio{opposite, hypotenuse, true}, numeric.Sinh, keepsSign, func(z *expr.Expr) *expr.Expr { return Cosh.Of(z) }},
		{ratio{adjacent, hypotenuse, true}, numeric.Cosh, positive, func(z *expr.Expr) *expr.Expr { return Sinh.Of(z) }},
		{ratio{opposite, adjacent, true}, numeric.Tanh, keepsSign, func(z *expr.Expr) *expr.Expr { return square(Sech.Of(z)) }},
		{ratio{adjacent, opposite, true}, numeric.Coth, keepsSign, func(z *expr.Expr) *expr.Expr { return neg(square(Csch.Of(z))) }},
		{ratio{hypotenuse, adjacent, true}, numeric.Sech, positive, func(z *expr.Expr) *expr.Expr { return neg(mul(Sech.Of(z), Tanh.Of(z))) }},
		{ratio{hypotenuse, opposite, true}, numeric.Csch, keepsSign, func(z *expr.Expr) *expr.Expr { return neg(mul(Csch.Of(z), Coth.Of(z))) }},
	} {
		f, parity := d.function(), expr.Even
		if d.count(opposite) != 0 {
			parity = expr.Odd
		}
		tex := `\` + f.Name
		if f == Sech || f == Csch {
			tex = `\mathrm{` + f.Name + `}`
		}
		define(f, definition{
			tex: tex, parity: parity, value: d.value, traits: d.traits, exact: of1(d.exact), partials: slope(d.slope),
		})
	}
}

func (r ratio) function() *expr.Func {
	if r.hyperbolic {
		return [3][3]*expr.Func{{nil, Tanh, Sinh}, {Coth, nil, Cosh}, {Csch, Sech, nil}}[r.above][r.below]
	}
	return [3][3]*expr.Func{{nil, Tan, Sin}, {Cot, nil, Cos}, {Csc, Sec, nil}}[r.above][r.below]
}

// count returns the exponent of a side in the ratio.
func (r ratio) count(s side) int {
	switch s {
	case r.above:
		return 1
	case r.below:
		return -1
	}
	return 0
}

func (r ratio) of(t triangle) *expr.Expr {
	if t[r.below].IsZero() {
		return undefined(r.function(), "at its pole")
	}
	return div(t[r.above], t[r.below])
}

func (r ratio) exact(z *expr.Expr) *expr.Expr {
	if z.IsZero() {
		return r.of(triangle{expr.Zero, expr.One, expr.One})
	}
	if t, ok := triangleOf(z, r.hyperbolic); ok {
		return r.of(t)
	}
	if y := overI(z); y != nil { // sin(%i*y) = %i*sinh(y) and sinh(%i*y) = %i*sin(y)
		twin := ratio{r.above, r.below, !r.hyperbolic}
		return mul(pow(expr.I, expr.Int(r.count(opposite))), twin.function().Of(y))
	}
	for _, term := range z.Terms() {
		if k := r.halfTurns(term); k != nil {
			if value := r.turned(sub(z, term), k); value != nil {
				return value
			}
		}
	}
	return nil
}

// halfTurns returns k if term is k*%pi, or k*%i*%pi for a hyperbolic function, and else nil.
func (r ratio) halfTurns(term *expr.Expr) *expr.Expr {
	switch {
	case term != expr.Pi && (term.Kind() != expr.Product || !slices.Contains(term.Args(), expr.Pi)):
		return nil
	case r.hyperbolic:
		return overI(div(term, expr.Pi))
	}
	return div(term, expr.Pi)
}

// turned returns the ratio at k half turns past z, or nil if that is no simpler.
func (r ratio) turned(z, k *expr.Expr) *expr.Expr {
	turns, isNumber := k.Rat()
	switch {
	case k.Is(expr.Integer):
		if r.count(hypotenuse) == 0 || half(k).Is(expr.Integer) {
			return r.function().Of(z)
		}
		return mul(pow(expr.MinusOne, k), r.function().Of(z))
	case !isNumber:
		return nil
	case turns.Add(turns).IsInt():
		return r.quarterTurned(z, sub(k, expr.Half))
	case !z.IsZero():
		return nil
	case turns.Sign() < 0 || turns.Cmp(number.Half) > 0:
		if !turns.Mul(number.Int(4)).IsInt() && !turns.Mul(number.Int(6)).IsInt() {
			return nil
		}
		acute := turns.Mod(number.Half)
		return r.turned(mul(expr.Rat(acute), expr.Pi), expr.Rat(turns.Sub(acute)))
	case k.IsRat(1, 6):
		return r.of(triangle{expr.One, sqrt(expr.Int(3)), expr.Two})
	case k.IsRat(1, 4):
		return r.of(triangle{expr.One, expr.One, sqrt(expr.Two)})
	case k.IsRat(1, 3):
		return r.of(triangle{sqrt(expr.Int(3)), expr.One, expr.Two})
	}
	return nil
}

// quarterTurned returns the ratio at k+1/2 half turns past z. A quarter turn takes (sin, cos) to
// (cos, -sin), and (sinh, cosh) to %i*(cosh, sinh).
func (r ratio) quarterTurned(z, k *expr.Expr) *expr.Expr {
	swap := [...]side{adjacent, opposite, hypotenuse}
	next := ratio{swap[r.above], swap[r.below], r.hyperbolic}
	if z.IsZero() && next.below == opposite {
		return undefined(r.function(), "at its pole")
	}
	factor := pow(expr.MinusOne, expr.Int(r.count(adjacent)))
	if r.hyperbolic {
		factor = pow(expr.I, expr.Int(-r.count(hypotenuse)))
	}
	return mul(factor, next.turned(z, k))
}

// triangleOf returns the triangle with the angle z, if z is a call of an inverse function.
func triangleOf(z *expr.Expr, hyperbolic bool) (triangle, bool) {
	f := z.Func()
	if f == Atan2 && !hyperbolic {
		y, x := z.Arg(0), z.Arg(1)
		return triangle{y, x, sqrt(add(square(x), square(y)))}, true
	}
	inverses := [...]*expr.Func{Asin, Acos, Atan, Acsc, Asec, Acot}
	if hyperbolic {
		inverses = [...]*expr.Func{Asinh, Acosh, Atanh, Acsch, Asech, Acoth}
	}
	at := slices.Index(inverses[:], f)
	if at < 0 {
		return triangle{}, false
	}
	u := z.Arg(0)
	if at >= 3 {
		u, f = inv(u), inverses[at-3]
	}
	switch f {
	case Asin:
		return triangle{u, sqrt(oneMinus(square(u))), expr.One}, true
	case Acos:
		return triangle{sqrt(oneMinus(square(u))), u, expr.One}, true
	case Atan:
		return triangle{u, expr.One, sqrt(plus(square(u), 1))}, true
	case Asinh:
		return triangle{u, sqrt(plus(square(u), 1)), expr.One}, true
	case Acosh:
		return triangle{splitRoot(u), u, expr.One}, true
	}
	return triangle{u, expr.One, sqrt(oneMinus(square(u)))}, true
}

// splitRoot returns sinh(acosh(z)), which is the negative of sqrt(z^2-1) in the left half plane.
func splitRoot(z *expr.Expr) *expr.Expr { return mul(sqrt(plus(z, -1)), sqrt(plus(z, 1))) }
