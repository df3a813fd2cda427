package simplify

import (
	"toi/internal/expr"
	"toi/internal/number"
)

// addNumbers returns a + b. As in mulNumbers, one floating-point operand makes the result floating-point.
func addNumbers(a, b *expr.Expr) *expr.Expr {
	if a.IsZero() {
		return b
	}
	if p, exact := a.Rat(); exact {
		if q, exact := b.Rat(); exact {
			return expr.Rat(p.Add(q))
		}
	}
	if digits := expr.MostDigits(a, b); digits > 0 {
		return expr.BigFloat(spelt(a).Add(spelt(b)), digits)
	}
	if p, q, ok := decimals(a, b); ok {
		return expr.Float64(p.Add(q).Float64())
	}
	return expr.Float64(toFloat(a) + toFloat(b))
}

// mulNumbers returns a * b, which is exact if either is the exact 0.
func mulNumbers(a, b *expr.Expr) *expr.Expr {
	switch {
	case a.IsOne() || b.IsZero():
		return b
	case b.IsOne() || a.IsZero():
		return a
	}
	if p, exact := a.Rat(); exact {
		if q, exact := b.Rat(); exact {
			return expr.Rat(p.Mul(q))
		}
	}
	if digits := expr.MostDigits(a, b); digits > 0 {
		return expr.BigFloat(spelt(a).Mul(spelt(b)), digits)
	}
	if p, q, ok := decimals(a, b); ok {
		return expr.Float64(p.Mul(q).Float64())
	}
	return expr.Float64(toFloat(a) * toFloat(b))
}

// decimals returns the exact values of two numbers, if each is exact or a decimal as people type them.
// Arithmetic on those is rounded only once, so that 3*0.1 is 0.3.
func decimals(a, b *expr.Expr) (p, q number.Rat, ok bool) {
	exact := func(e *expr.Expr) (number.Rat, bool) {
		if r, ok := e.Rat(); ok {
			return r, true
		}
		return number.Decimal(toFloat(e))
	}
	if p, ok = exact(a); ok {
		q, ok = exact(b)
	}
	return p, q, ok
}

func toFloat(e *expr.Expr) float64 {
	f, _ := e.Float64()
	return f
}

// isZero reports whether a number is 0 or 0.0.
func isZero(e *expr.Expr) bool { return e.Is(expr.NonNegative | expr.NonPositive) }
