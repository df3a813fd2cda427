package definite

import (
	"math"
	mathbits "math/bits"
	"math/cmplx"

	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/definite/breaks"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/numeric/mp"
	"toi/internal/numeric/quadrature"
	"toi/internal/series"
	"toi/internal/simplify"
)

// BigFloat is [approx.BigFloat], with each definite integral that has no parameter found by quadrature.
// One stays as it is unless that converges.
func BigFloat(b *budget.Budget, e *expr.Expr, digits int) *expr.Expr {
	return approx.BigFloat(b, e, digits, (&bigQuadrature{budget: b}).value)
}

// A bigQuadrature remembers the integrals on which it has failed, since more bits would not help.
type bigQuadrature struct {
	budget *budget.Budget
	failed expr.Map[bool]
}

// maxBisections bounds the depth to which a piece is cut, to keep clear of poles near the range.
const maxBisections = 12

// value is an [approx.Binder].
func (p *bigQuadrature) value(e *expr.Expr, bits uint) mp.Complex {
	sum := mp.New(0, bits).Charged(p.budget)
	if failed, _ := p.failed.Get(e); failed || !isDefinite(e) || e.Func() == function.PrincipalValue || !e.IsConstant() {
		return sum.Unknown()
	}
	q := integral{e.Arg(0), breaks.Range{X: e.Arg(1), Lo: e.Arg(2), Hi: e.Arg(3)}}
	found := (&solver{Context: &method.Context{Budget: p.budget}}).surveyAlone(q)
	if found.divergesAt != nil {
		sum = sum.Unknown()
	}
	cuts := found.cuts(q)
	for i := 1; i < len(cuts) && sum.IsFinite(); i++ {
		sum = sum.Add(p.piece(q.between(cuts[i-1], cuts[i]), bits, math.Inf(-1), maxBisections))
	}
	if !sum.IsFinite() || !p.agrees(q, sum) {
		p.failed.Set(e, true)
		return sum.Unknown()
	}
	return sum
}

// agrees compares a value with that in double precision, if there is one, since that also looks for narrow peaks.
func (p *bigQuadrature) agrees(q integral, value mp.Complex) bool {
	var rough *expr.Expr
	p.budget.Share(caseSteps, func() { rough = q.float(p.budget, false, quadrature.Options{Relative: 1e-8, Intervals: 200}) })
	if rough == nil {
		return true
	}
	z, _ := approx.Value(p.budget, rough, nil)
	return z.Mid == 0 || cmplx.Abs(z.Mid-value.Approx()) <= 1e-4*cmplx.Abs(z.Mid)
}

// piece integrates over a range that has no singular point inside, and bisects it if that does not converge.
func (p *bigQuadrature) piece(q integral, bits uint, negligible float64, bisections int) mp.Complex {
	middle, isFinite := simplify.Mul(expr.Half, simplify.Add(q.Lo, q.Hi)), q.IsFinite()
	rule := quadrature.Precise{Budget: p.budget, Bits: bits, Halvings: mathbits.Len(bits)}
	var value mp.Complex
	if series.IsInfinite(q.Lo) && series.IsInfinite(q.Hi) {
		middle = expr.Zero
	} else {
		if !isFinite {
			rule.Halvings += 2
			middle, bisections = farPoint(q), bisections-maxBisections/4
		}
		var converged bool
		left, right := p.flanks(q)
		if value, converged = rule.Integrate(left, right, negligible); converged || !value.IsFinite() {
			return value
		}
	}
	if bisections <= 0 {
		return value.Unknown()
	}
	negligible = max(negligible, value.Log2Abs()-float64(bits+maxBisections))
	if value = p.piece(q.between(middle, q.Hi), bits, negligible, bisections-1); !value.IsFinite() {
		return value
	}
	return value.Add(p.piece(q.between(q.Lo, middle), bits, negligible, bisections-1))
}

// ray returns the finite end of a half line, and 1 or -1 for its direction.
func ray(r breaks.Range) (end, direction *expr.Expr) {
	end, far := r.Lo, r.Hi
	if series.IsInfinite(end) {
		end, far = far, end
	}
	if far == expr.Inf {
		return end, expr.One
	}
	return end, expr.MinusOne
}

func farPoint(q integral) *expr.Expr {
	end, direction := ray(q.Range)
	return simplify.Add(end, simplify.Mul(expr.Int(16), direction, simplify.Add(expr.One, simplify.Abs.Of(end))))
}

// flanks carries the integrand to [0, 1], from each end. A half line is x = end ± u/(1-u).
func (p *bigQuadrature) flanks(q integral) (left, right quadrature.Flank) {
	u := expr.Fresh(expr.Positive, q.f)
	flank := func(start, step, jacobian *expr.Expr) quadrature.Flank {
		return approx.CompilePrecise(p.budget, simplify.Mul(jacobian, q.at(simplify.Add(start, step))), u, p.value)
	}
	if q.IsFinite() {
		width := simplify.Sub(q.Hi, q.Lo)
		return flank(q.Lo, simplify.Mul(width, u), width), flank(q.Hi, simplify.Neg(simplify.Mul(width, u)), width)
	}
	end, direction := ray(q.Range)
	sign, v := direction, simplify.Sub(expr.One, u)
	if series.IsInfinite(q.Lo) {
		sign = simplify.Neg(sign)
	}
	return flank(end, simplify.Mul(direction, simplify.Div(u, v)), simplify.Mul(sign, simplify.PowInt(v, -2))),
		flank(end, simplify.Mul(direction, simplify.Div(v, u)), simplify.Mul(sign, simplify.PowInt(u, -2)))
}
