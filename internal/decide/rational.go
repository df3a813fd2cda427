package decide

import (
	"math"

	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/function"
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
			return rational(b, Piece(b, part))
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

// Piece returns the value of abs, floor or their kind at a constant that is too close to a break for the
// simplifier, if that can be decided. Any other e is returned as it is.
func Piece(b *budget.Budget, e *expr.Expr) *expr.Expr {
	if e.Kind() != expr.Call || !e.IsConstant() || len(e.Args()) == 0 {
		return e
	}
	switch f, u := e.Func(), e.Arg(0); f {
	case function.Abs:
		if sign, ok := Sign(b, nil, u); ok {
			return simplify.Mul(expr.Int(sign), u)
		}
	case function.Signum, function.UnitStep:
		if sign, ok := Sign(b, nil, u); ok {
			return f.Of(expr.Int(sign))
		}
	case function.Floor, function.Ceiling, function.Round: // their breaks are at multiples of 1/2
		z, ok := approx.Enclose(nil, u, nil)
		if !ok || z.Log2Abs() > 40 || z.Log2Rad() > -4 {
			break
		}
		near := expr.Frac(int(math.Round(2*real(z.Approx()))), 2)
		if sign, ok := Sign(b, nil, simplify.Sub(u, near)); ok {
			return f.Of(simplify.Add(near, expr.Frac(sign, 4)))
		}
	case function.Max, function.Min:
		for _, v := range e.Args()[1:] {
			sign, ok := Sign(b, nil, simplify.Sub(v, u))
			if !ok {
				return e
			} else if (sign > 0) == (f == function.Max) {
				u = v
			}
		}
		return u
	}
	return e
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
