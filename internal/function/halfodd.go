package function

import (
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/simplify"
)

// Elementary writes a Bessel function of half-odd order, or a spherical one of integer order, as
// constant*value. The value is a sum of powers of x times sines, cosines or exponentials, and the
// constant changes only where x does sign. Both are nil for any other call, or if the argument is
// no multiple of x.
func Elementary(b *budget.Budget, call, x *expr.Expr) (constant, value *expr.Expr) {
	f := call.Func()
	if call.Kind() != expr.Call || f.Recurrence == nil || len(call.Args()) != 2 {
		return nil, nil
	}
	z := call.Arg(1)
	if _, rest := simplify.SplitFactors(z, x); !rest.Equal(x) {
		return nil, nil
	}
	order, power, below, value := expr.Half, sqrt(x), Cos.Of(z), Sin.Of(z)
	constant = div(mul(sqrt(div(expr.Two, expr.Pi)), power), sqrt(z))
	switch f {
	case BesselJ, SphericalBesselJ:
	case BesselY, SphericalBesselY:
		below, value = value, neg(below)
	case BesselI:
		below, value = Cosh.Of(z), Sinh.Of(z)
	case BesselK:
		value = mul(expr.Half, expr.Pi, pow(expr.E, neg(z)))
		below = value
	default:
		return nil, nil
	}
	if f == SphericalBesselJ || f == SphericalBesselY {
		order, power, constant = expr.Zero, z, expr.One
	}
	steps, ok := sub(call.Arg(0), order).Int()
	if !ok || steps > maxExpansion || steps < -maxExpansion {
		return nil, nil
	}
	for k := range max(steps, 0) {
		p, q := f.Recurrence([]*expr.Expr{plus(order, k), z})
		below, value = value, simplify.Distribute(b, add(mul(p, value), mul(q, below)), x)
	}
	for k := range max(-steps, 0) {
		p, q := f.Recurrence([]*expr.Expr{plus(order, -k-1), z})
		below, value = simplify.Distribute(b, div(sub(value, mul(p, below)), q), x), below
	}
	return constant, div(value, power)
}
