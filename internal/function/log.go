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

// logOfSurd knows that b^n/b, which is how 1/sqrt(2) is stored, is a power of b.
func logOfSurd(coefficient, surd *expr.Expr) *expr.Expr {
	b := surd.Base()
	if b.Kind() != expr.Number || !b.Is(expr.Positive) || !mul(coefficient, b).IsOne() {
		return nil
	}
	return logOfPower(b, plus(surd.Exponent(), -1))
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
