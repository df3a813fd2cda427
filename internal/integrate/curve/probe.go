package curve

import (
	"slices"

	"toi/internal/approx"
	"toi/internal/expr"
)

// probes are the values of x, from the right, at which forms that are all right are tried, to find
// one that is also real.
var probes = [...]float64{100, 7.3, 2.7, 1.3, 0.7, 0.3, 0.07, -0.07, -0.3, -0.7, -1.3, -2.7, -7.3, -100}

// realAt returns the value of e at x, if that is a real number.
func (s *frame) realAt(e *expr.Expr, x float64) (float64, bool) {
	value, ok := approx.Value(s.C.Budget, e, approx.Point{s.X.Name(): complex(x, 0)})
	return real(value.Approx()), ok && value.Im().HasZero()
}

// LooksReal reports whether the expressions are all real at a probe where each radical in H is real,
// and x is positive if it can be. It gives the benefit of the doubt if there is no such probe, as
// when there are parameters.
func (in Integrand) LooksReal(exprs ...*expr.Expr) bool {
	if len(expr.Variables(append(exprs, in.value)...)) > 1 {
		return true
	}
	tried := false
	for _, x := range probes {
		complexAt := func(e *expr.Expr) bool {
			_, ok := in.realAt(e, x)
			return !ok
		}
		if x < 0 && tried {
			return false
		}
		if !slices.ContainsFunc(in.value.Factors(), complexAt) {
			if tried = true; !slices.ContainsFunc(exprs, complexAt) {
				return true
			}
		}
	}
	return !tried
}
