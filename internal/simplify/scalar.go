package simplify

import (
	"toi/internal/expr"
	"toi/internal/number"
)

// A scalar is a numeric coefficient. One floating-point operand makes a result floating-point.
type scalar struct {
	exact   number.Rat
	float   float64
	inexact bool
}

func scalarOf(e *expr.Expr) scalar {
	if r, ok := e.Rat(); ok {
		return scalar{exact: r}
	}
	f, _ := e.Float64()
	return scalar{float: f, inexact: true}
}

func (s scalar) float64() float64 {
	if s.inexact {
		return s.float
	}
	return s.exact.Float64()
}

func (s scalar) add(t scalar) scalar {
	if s.inexact || t.inexact {
		return scalar{float: s.float64() + t.float64(), inexact: true}
	}
	return scalar{exact: s.exact.Add(t.exact)}
}

func (s scalar) mul(t scalar) scalar {
	if (s.inexact || t.inexact) && !s.is(number.Zero) && !t.is(number.Zero) {
		return scalar{float: s.float64() * t.float64(), inexact: true}
	}
	return scalar{exact: s.exact.Mul(t.exact)}
}

// is reports whether s is exactly r, a number that fits a machine word.
func (s scalar) is(r number.Rat) bool { return !s.inexact && s.exact == r }

func (s scalar) isZero() bool { return s.exact.IsZero() && s.float == 0 }

func (s scalar) expr() *expr.Expr {
	if s.inexact {
		return expr.Float64(s.float)
	}
	return expr.Rat(s.exact)
}
