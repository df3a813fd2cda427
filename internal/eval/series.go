package eval

import "toi/internal/expr"

// A Series is how the sum that taylor gives is shown. It travels with that very value, through variables
// and labels; whatever is computed from it is an ordinary expression.
type Series struct{ Sum, Shown *expr.Expr }

// shownAs returns what is displayed for v.
func (v Value) shownAs() *expr.Expr {
	if v.Series != nil && v.Series.Sum.Equal(v.Expr) {
		return v.Series.Shown
	}
	return v.Expr
}

// Plain returns e, which is from now on not shown as a series.
func (s *Evaluator) Plain(e *expr.Expr) *expr.Expr {
	s.series = nil
	return e
}
