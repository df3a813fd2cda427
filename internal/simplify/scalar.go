package simplify

import "toi/internal/expr"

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
	return expr.Float64(toFloat(a) * toFloat(b))
}

func toFloat(number *expr.Expr) float64 {
	f, _ := number.Float64()
	return f
}

// isZero reports whether a number is 0 or 0.0.
func isZero(number *expr.Expr) bool { return number.Is(expr.NonNegative | expr.NonPositive) }
