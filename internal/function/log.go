package function

import (
	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/numeric"
	"toi/internal/simplify"
)

// Log is the natural logarithm.
var Log = simplify.Log

func init() {
	define(Log, definition{
		tex: `\log`, value: numeric.Log, exact: of1(exactLog), partials: slope(inv), traits: logTraits,
	})
}

func exactLog(z *expr.Expr) *expr.Expr {
	r, isNumber := z.Rat()
	switch {
	case z.Is(expr.NonNegative | expr.NonPositive):
		return undefined(Log, "at 0")
	case z.IsOne():
		return expr.Zero
	case z == expr.E:
		return expr.One
	case isNumber && r.Num().IsOne():
		return neg(Log.Of(inv(z)))
	case z.Kind() == expr.Power:
		return logOfPower(z.Base(), z.Exponent())
	case z.Kind() == expr.Product && len(z.Args()) == 2:
		return logOfSurd(z.Arg(0), z.Arg(1))
	}
	return nil
}

// logOfPower uses log(b^n) = n*log(b), which holds if n*log(b) stays within the principal strip.
func logOfPower(b, n *expr.Expr) *expr.Expr {
	r, isNumber := n.Rat()
	if b.Is(expr.NonNegative) && n.Is(expr.Real) || isNumber && r.Abs().Cmp(number.One) < 0 {
		return mul(n, Log.Of(b))
	}
	return nil
}

// logOfSurd knows that b^k*b^n, which is how 1/sqrt(2) and 3^(n+1) are stored, is a power of b.
func logOfSurd(coefficient, surd *expr.Expr) *expr.Expr {
	b := surd.Base()
	base, isNumber := b.Rat()
	c, exact := coefficient.Rat()
	if !isNumber || !exact || !base.IsInt() || base.Cmp(number.One) <= 0 {
		return nil
	}
	above, up := number.Remove(c.Num(), base)
	below, down := number.Remove(c.Den(), base)
	if !above.IsOne() || !below.IsOne() {
		return nil
	}
	return logOfPower(b, plus(surd.Exponent(), int(up-down)))
}

func logTraits(args []*expr.Expr, of func(*expr.Expr) expr.Traits) expr.Traits {
	r, isNumber := args[0].Rat()
	switch {
	case !of(args[0]).Has(expr.NonNegative):
		return 0
	case !isNumber:
		return expr.Real
	case r.Cmp(number.One) > 0:
		return expr.Positive
	}
	return expr.Negative
}
