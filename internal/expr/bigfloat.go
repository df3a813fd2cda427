package expr

import "toi/internal/number"

// A big float is a node of the kind [Float] that has a precision of its own, in decimal digits. It is
// stored as a decimal fraction, so that 0.1b0 is exactly 1/10. Two are equal if their values are.

const (
	// MaxDigits is the greatest precision of a big float. Package mp needs some more for its work.
	MaxDigits = 9_500
	// guardDigits are kept beyond those that are shown, so that 1b0/3*3 shows as 1.0b0.
	guardDigits = 3
)

// BigFloat returns r as a big float of so many digits.
func BigFloat(r number.Rat, digits int) *Expr {
	r = r.Rounded(digits + guardDigits)
	e := new(leafNode).set(Float, signTraits(r.Sign()), leaf{rat: r, digits: digits})
	e.setLeafHash(^r.Hash())
	return e
}

// BigFloatBits returns the number of correct bits that a big float of so many digits is made from.
func BigFloatBits(digits int) uint { return uint(digits+guardDigits)*10/3 + 8 }

// Digits returns the precision of a big float, and 0 for any other node.
func (e *Expr) Digits() int {
	if e.kind != Float {
		return 0
	}
	return e.digits
}

// MostDigits returns the greatest precision of the big floats in the expressions, or 0 if there is none.
func MostDigits(exprs ...*Expr) (digits int) {
	for _, e := range exprs {
		digits = max(digits, e.Digits(), MostDigits(e.args...))
	}
	return digits
}

// Exact returns the value of a number of any kind, just as it is stored.
func (e *Expr) Exact() number.Rat {
	if e.kind == Float && e.digits == 0 {
		f, _ := e.Float64()
		return number.FromFloat(f)
	}
	return e.rat
}
