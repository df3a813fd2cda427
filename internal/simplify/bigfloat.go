package simplify

import (
	"math"
	"math/big"
	"strconv"

	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/numeric"
	"toi/internal/numeric/mp"
)

// Arithmetic with a big float gives one, with the greater precision of the operands.

// spelt returns the value of a number, and for a float64 that of its shortest decimal form.
func spelt(e *expr.Expr) number.Rat {
	if e.Kind() == expr.Number || e.Digits() > 0 {
		return e.Exact()
	}
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(toFloat(e), 'e', -1, 64))
	return number.FromBig(r)
}

// bigPower evaluates a power of numbers, or of %e, in which one is a big float. It returns nil for any other.
func bigPower(base, exponent *expr.Expr) *expr.Expr {
	if !exponent.IsNumeric() || !base.IsNumeric() && base != expr.E {
		return nil
	}
	const maxExponentBits, lostBits = 128, 32
	digits := expr.MostDigits(base, exponent)
	like := mp.New(0, expr.BigFloatBits(digits)+maxExponentBits+lostBits)
	z := like.Rat(spelt(exponent))
	if base == expr.E {
		z = z.Exp()
	} else {
		z = like.Rat(spelt(base)).Pow(z)
	}
	if numeric.Accuracy(z) < float64(expr.BigFloatBits(digits)) {
		number.CheckBits(math.Inf(1))
	}
	return BigComplex(z, digits)
}

// BigComplex is [Complex] for big floats. A part of z that cannot be told from 0 is left out.
func BigComplex(z mp.Complex, digits int) *expr.Expr {
	part := func(x mp.Complex) *expr.Expr {
		if x.HasZero() {
			return expr.BigFloat(number.Zero, digits)
		}
		number.CheckBits(math.Abs(x.Log2Abs()))
		return expr.BigFloat(x.Exact(), digits)
	}
	if z.Im().HasZero() {
		return part(z.Re())
	}
	return Add(part(z.Re()), Mul(part(z.Im()), expr.I))
}
