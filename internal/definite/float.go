package definite

import (
	"math/cmplx"

	"toi/internal/budget"
	"toi/internal/definite/breaks"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/method"
	"toi/internal/numeric/quadrature"
	"toi/internal/simplify"
	"toi/internal/verify"
)

// Float returns the value by quadrature of an integral without parameters, or nil if it cannot be
// had to about eight digits.
func Float(b *budget.Budget, f, x, lo, hi *expr.Expr) (value *expr.Expr) {
	q := integral{f, breaks.Range{X: x, Lo: lo, Hi: hi}}
	if len(q.parameters()) > 0 {
		return nil
	}
	var found survey
	s := &solver{Context: &method.Context{Budget: b}}
	b.Share(caseSteps, func() { _ = fail.Catch(func() { found = s.survey(q) }) }) // else quadrature has no help
	if found.divergesAt != nil {
		return nil
	}
	numerical := verify.Integral{F: f, X: x, Cuts: found.cuts(q)}
	for _, tolerance := range []float64{1e-13, 1e-8} {
		b.Share(totalSteps, func() {
			r := numerical.Quadrature(b, nil, quadrature.Options{Relative: tolerance, Intervals: 1000})
			if r.Status == quadrature.Converged {
				if cmplx.Abs(r.Value) <= r.Error {
					r.Value = 0
				}
				value = simplify.Complex(r.Value)
			}
		})
		if value != nil {
			break
		}
	}
	return value
}
