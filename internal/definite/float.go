package definite

import (
	"math/cmplx"

	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/definite/breaks"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/number"
	"toi/internal/numeric"
	"toi/internal/numeric/quadrature"
	"toi/internal/simplify"
	"toi/internal/verify"
)

// Floats replaces each definite integral in e that has no parameter by its value, if quadrature can find
// that to about eight digits.
func Floats(b *budget.Budget, e *expr.Expr) *expr.Expr {
	return simplify.Replace(e, func(part *expr.Expr) (value *expr.Expr) {
		if !isDefinite(part) {
			return nil
		}
		q := integral{Floats(b, part.Arg(0)), breaks.Range{X: part.Arg(1), Lo: Floats(b, part.Arg(2)), Hi: Floats(b, part.Arg(3))}}
		principal := part.Func() == function.PrincipalValue
		for _, tolerance := range []float64{1e-13, 1e-8} {
			b.Share(totalSteps, func() { value = q.float(b, principal, quadrature.Options{Relative: tolerance, Intervals: 1000}) })
			if value != nil {
				return value
			}
		}
		return part
	})
}

func isDefinite(e *expr.Expr) bool {
	return (e.Func() == function.Integrate || e.Func() == function.PrincipalValue) && len(e.Args()) == 4
}

func (q integral) float(b *budget.Budget, principal bool, o quadrature.Options) *expr.Expr {
	var r quadrature.Result
	switch {
	case len(expr.Variables(q.Lo, q.Hi)) > 0:
		return nil
	case q.f.Find(isDefinite) != nil && !principal:
		r = quadrature.Adaptive(q.nested(b), verify.Position(b, q.Lo, nil), verify.Position(b, q.Hi, nil), o)
	case len(q.parameters()) > 0:
		return nil
	default:
		s := &solver{Context: &method.Context{Budget: b}, principal: principal}
		if principal {
			q = problem{budget: b, integral: q}.cauchy().integral
		}
		found := s.surveyAlone(q)
		if found.divergesAt != nil || principal && !found.converges {
			return nil
		}
		r = s.numerical(q, found).Quadrature(b, nil, o)
	}
	// An integrand that is 0 at every node may have its weight between them.
	if r.Status != quadrature.Converged || r.Value == 0 && r.Error == 0 && q.f.Is(expr.Positive) {
		return nil
	}
	if cmplx.Abs(r.Value) <= r.Error {
		r.Value = 0
	}
	return simplify.Complex(r.Value)
}

// surveyAlone returns the survey of an integral without parameters, or an empty one.
func (s *solver) surveyAlone(q integral) (found survey) {
	s.Budget.Share(caseSteps, func() { _ = fail.Tolerate(func() { found = s.survey(q) }) }) // else quadrature has no help
	return found
}

// nested returns an integrand that finds its inner integrals at each point.
func (q integral) nested(b *budget.Budget) quadrature.Integrand {
	return func(x float64) (complex128, bool) {
		var v numeric.Ball
		ok := false
		_ = fail.Tolerate(func() { v, ok = approx.Value(b, Floats(b, q.at(expr.Rat(number.FromFloat(x)))), nil) }, fail.Undefined) // else it has no value
		return v.Mid, ok
	}
}
