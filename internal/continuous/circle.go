package continuous

import (
	"math"
	"slices"
	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
	"toi/internal/solve"
)

// angle returns the argument of e if that is a wave in a linear form, with the period 2*%pi in it; and else nil.
func (p *problem) angle(e *expr.Expr) (angle *expr.Expr) {
	switch m, isWave := trigform.Of(e); {
	case e.Kind() == expr.Call && isWave && m.Family == trigform.Circular:
		if angle = m.Arg; e.Func() == function.Tan || e.Func() == function.Cot {
			angle = simplify.Mul(expr.Two, angle)
		}
	case e.Base() == expr.E && e.Has(expr.I):
		if angle = simplify.Distribute(p.Budget, simplify.Div(e.Exponent(), expr.I), expr.I); angle.Has(expr.I) {
			return nil
		}
	case e.Base().IsRat(-1, 1) && e.Exponent().Func() == function.Floor:
		angle = simplify.Mul(expr.Pi, e.Exponent().Arg(0))
	}
	if angle == nil || !p.isLinear(angle) {
		return nil
	}
	return angle
}

// isLinear reports whether e shows by its form that it is of degree 1 in x.
func (p *problem) isLinear(e *expr.Expr) bool {
	count := 0
	for _, arg := range e.Args() {
		if arg.Has(p.x) {
			if count++; !p.isLinear(arg) {
				return false
			}
		}
	}
	return e.Equal(p.x) || e.Kind() == expr.Sum && count > 0 || e.Kind() == expr.Product && count == 1
}

// isPeriodic reports whether x occurs in e only in waves.
func (p *problem) isPeriodic(e *expr.Expr) bool {
	if e.FreeOf(p.x) || p.angle(e) != nil {
		return true
	}
	return !e.Equal(p.x) && !slices.ContainsFunc(e.Args(), func(arg *expr.Expr) bool { return !p.isPeriodic(arg) })
}

// A circle is an angle rate*x + phase, of which some waves are functions with the period 2*%pi.
type circle struct {
	rate, phase, period *expr.Expr
	gap, start          float64 // at the sample: the period, and the x at which the angle is 0
}

// at returns the x of an angle, at the sample.
func (c *circle) at(angle float64) float64 { return c.start + c.gap*angle/(2*math.Pi) }

func (c *circle) exactlyAt(angle *expr.Expr) *expr.Expr {
	return simplify.Div(simplify.Sub(angle, c.phase), c.rate)
}

// circle returns the fastest one for all the waves in the expressions, or nil.
func (p *problem) circle(exprs ...*expr.Expr) *circle {
	var angles, rates []*expr.Expr
	var shift *expr.Expr
	for _, e := range exprs {
		e.Walk(func(part *expr.Expr) bool {
			if part.FreeOf(p.x) {
				return false
			}
			angle := p.angle(part)
			if angle != nil && !slices.ContainsFunc(angles, angle.Equal) {
				c0, c1, ok := algebra.Linear(p.Budget, angle, p.x)
				if !ok {
					return false
				}
				if angles, rates = append(angles, angle), append(rates, c1); shift == nil {
					_, free := splitConstant(simplify.Expand(p.Budget, c0))
					shift = simplify.Div(free, c1)
				}
			}
			return angle == nil
		})
	}
	rate := solve.Measure(p.Budget, rates)
	if rate == nil {
		return nil
	}
	return &circle{
		rate: rate, phase: simplify.Expand(p.Budget, simplify.Mul(rate, shift)), period: simplify.Div(simplify.Mul(expr.Two, expr.Pi), rate),
		gap: 2 * math.Pi / p.number(rate), start: -p.number(shift),
	}
}

// splitConstant returns the terms of e without variables, and the others.
func splitConstant(e *expr.Expr) (constant, rest *expr.Expr) {
	constant, rest = expr.Zero, expr.Zero
	for _, term := range e.Terms() {
		if term.IsConstant() {
			constant = simplify.Add(constant, term)
		} else {
			rest = simplify.Add(rest, term)
		}
	}
	return constant, rest
}
