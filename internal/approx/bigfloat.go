package approx

import (
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/numeric"
	"toi/internal/numeric/mp"
	"toi/internal/simplify"
)

// A Binder computes a constant that a tape cannot, such as a definite integral, to about so many bits.
// The result is not finite if it cannot either.
type Binder func(e *expr.Expr, bits uint) mp.Complex

// CompilePrecise returns e as a function of the real variable x, which works with so many bits.
// Both x and binder may be nil.
func CompilePrecise(b *budget.Budget, e, x *expr.Expr, binder Binder) func(at mp.Complex, bits uint) mp.Complex {
	tape := NewTape(b, e.Size())
	result := tape.Add(e)
	inputs, machines := tape.Inputs(result), map[uint]*Machine[mp.Complex]{}
	return func(at mp.Complex, bits uint) mp.Complex {
		m, isUsed := machines[bits]
		if !isUsed {
			m = tape.Precise(bits)
			machines[bits] = m
		}
		for _, input := range inputs {
			switch source := tape.Source(input); {
			case x != nil && source.Equal(x):
				m.set(input, at.WithPrec(bits).Charged(b))
			case binder == nil:
				return at.Unknown()
			case x != nil && source.Has(x):
				m.set(input, binder(simplify.Subst(source, x, expr.Rat(at.Exact())), bits))
			case !isUsed:
				m.set(input, binder(source, bits))
			}
		}
		return m.Get(result)
	}
}

// BigValue returns the constant e as a big float whose digits are all right, or nil.
func BigValue(b *budget.Budget, e *expr.Expr, digits int, binder Binder) (value *expr.Expr) {
	if e.Kind() == expr.Float {
		decimal := simplify.Mul(e, expr.BigFloat(number.One, digits)) // a float64 counts as the decimal that it spells
		return expr.BigFloat(decimal.Exact(), digits)
	}
	bits, compiled := expr.BigFloatBits(digits), CompilePrecise(b, e, nil, binder)
	isSettled := func(part mp.Complex) bool { return part.HasZero() || numeric.Accuracy(part) >= float64(bits) }
	try := func(lost uint) (isFinite bool) {
		z := compiled(mp.Complex{}, min(bits+lost, mp.MaxPrec))
		if z.IsFinite() && numeric.Accuracy(z) >= float64(bits) && isSettled(z.Re()) && isSettled(z.Im()) {
			value = simplify.BigComplex(z, digits)
		}
		return z.IsFinite()
	}
	const fewBits, blankBits = 24, 2000
	if try(fewBits); value == nil {
		b.Share(budget.Command, func() {
			for lost := uint(4 * fewBits); value == nil && lost < 4*mp.MaxPrec && (try(lost) || lost < blankBits); {
				lost *= 4
			}
		})
	}
	return value
}

// BigFloat is [Float] with big floats of so many digits. The binder may be nil.
func BigFloat(b *budget.Budget, e *expr.Expr, digits int, binder Binder) *expr.Expr {
	b.Spend(1)
	isIntegral := e.Func() != nil && e.Func().Notation == expr.Integral
	if e.IsConstant() && (isArithmetic(e) || isIntegral) {
		if value := BigValue(b, e, digits, binder); value != nil {
			return value
		}
		if e.Find(func(part *expr.Expr) bool { return lacksValue(part) && part.Bound() == nil }) == nil { // its parts could be rounded, but what came of those would be wrong
			return e
		}
	}
	if isIntegral {
		return e
	}
	return floatOperands(e, func(part *expr.Expr) *expr.Expr { return BigFloat(b, part, digits, binder) })
}
