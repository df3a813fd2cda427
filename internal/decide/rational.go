package decide

import (
	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/simplify"
)

// WithRationals replaces each constant in e that is a rational number in disguise, such as
// log(4)/log(2), by that number. So too the constant that like terms of a sum add up to.
func WithRationals(b *budget.Budget, e *expr.Expr) *expr.Expr {
	if e.Find(func(part *expr.Expr) bool { return part.IsConstant() && isCompound(part) }) == nil {
		return e
	}
	return simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		switch {
		case part.IsConstant():
			return rational(b, part)
		case part.Kind() != expr.Sum && part.Kind() != expr.Product:
			return part
		}
		var groups expr.Map[[]*expr.Expr]
		for _, term := range part.Terms() {
			c, rest := simplify.Partition(term, (*expr.Expr).IsConstant)
			earlier, _ := groups.Get(rest)
			groups.Set(rest, append(earlier, c))
		}
		var terms []*expr.Expr
		for rest, constants := range groups.All {
			if c := rational(b, simplify.Add(constants...)); c.Kind() == expr.Number {
				constants = []*expr.Expr{c}
			}
			for _, c := range constants {
				terms = append(terms, simplify.Mul(c, rest))
			}
		}
		return simplify.Add(terms...)
	})
}

// isCompound reports whether the constant e is more than a rational combination of symbols.
func isCompound(e *expr.Expr) bool {
	return e == expr.Phi || e.Kind() == expr.Call || !e.Exponent().Is(expr.Integer) || e.Base().Kind() == expr.Sum
}

// rational returns the constant e, as a number if it is proved to be one.
func rational(b *budget.Budget, e *expr.Expr) *expr.Expr {
	if e.Find(isCompound) == nil || e.Find(func(part *expr.Expr) bool { return part.Kind() == expr.Float }) != nil {
		return e
	}
	const maxDenominator = 1 << 12
	z, ok := approx.Rough(b, e, nil)
	if !ok || !z.Im().HasZero() {
		return e
	}
	r := number.Simplest(number.FromFloat(real(z.Mid)-2*z.Rad), number.FromFloat(real(z.Mid)+2*z.Rad))
	if r.Den().Cmp(number.Int(maxDenominator)) > 0 || !isProvedZero(b, nil, simplify.Sub(e, expr.Rat(r))) {
		return e
	}
	return expr.Rat(r)
}
