package simplify

import (
	"toi/internal/expr"
	"toi/internal/number"
)

// A scalar is a numeric coefficient. One floating-point operand makes a result floating-point.
type scalar struct {
	exact number.Rat
	float *expr.Expr // nil if it is exact
}

func scalarOf(e *expr.Expr) scalar {
	if r, ok := e.Rat(); ok {
		return scalar{exact: r}
	}
	return scalar{float: e}
}

func (s scalar) float64() float64 {
	f, _ := s.expr().Float64()
	return f
}

func (s scalar) add(t scalar) scalar {
	if s.float != nil || t.float != nil {
		return scalar{float: expr.Float64(s.float64() + t.float64())}
	}
	return scalar{exact: s.exact.Add(t.exact)}
}

func (s scalar) mul(t scalar) scalar {
	if (s.float != nil || t.float != nil) && !s.is(number.Zero) && !t.is(number.Zero) {
		return scalar{float: expr.Float64(s.float64() * t.float64())}
	}
	return scalar{exact: s.exact.Mul(t.exact)}
}

// is reports whether s is exactly r, a number that fits a machine word.
func (s scalar) is(r number.Rat) bool { return s.float == nil && s.exact == r }

func (s scalar) isZero() bool { return s.is(number.Zero) || s.float != nil && s.float64() == 0 }

func (s scalar) expr() *expr.Expr {
	if s.float != nil {
		return s.float
	}
	return expr.Rat(s.exact)
}
