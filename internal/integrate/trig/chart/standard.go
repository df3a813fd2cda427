package chart

import (
	"slices"

	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/lazy"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// The standard charts are the sine, the cosine, the tangent, the cotangent and their squares. Their
// formulas do not depend on the angle, so they are worked out once for each family.
var (
	circularModels   = lazy.Value[[]*Chart]{Make: func() []*Chart { return models(trigform.Circular) }}
	hyperbolicModels = lazy.Value[[]*Chart]{Make: func() []*Chart { return models(trigform.Hyperbolic) }}
)

func models(family *trigform.Family) []*Chart {
	x := expr.Sym("x")
	c := NewCircle(nil, family.Sin.Of(x), x)
	one, zero := c.One(), poly.Frac{}
	charts := []*Chart{c.sine(zero, one), c.sine(one, zero), c.tangent(one, false), c.tangent(one, true)}
	for _, ch := range charts {
		charts = append(charts, ch.squared())
	}
	return charts
}

// standard returns the standard charts of c.
func (c *Circle) standard() []*Chart {
	all := &hyperbolicModels
	if c.IsCircular() {
		all = &circularModels
	}
	var values expr.Map[*expr.Expr]
	var atAngle func(e *expr.Expr) *expr.Expr
	atAngle = func(e *expr.Expr) *expr.Expr {
		value, known := values.Get(e)
		switch {
		case known:
			return value
		case e.IsVariable():
			return c.U
		}
		value = simplify.Map(e, atAngle)
		values.Set(e, value)
		return value
	}
	charts := make([]*Chart, 0, 16)
	for _, model := range all.Get() {
		charts = append(charts, c.copyOf(model, atAngle))
	}
	return charts
}

// copyOf returns the chart on c that has the formulas of a model.
func (c *Circle) copyOf(model *Chart, atAngle func(*expr.Expr) *expr.Expr) *Chart {
	ch, ring := *model, c.Ring.Ring
	ch.Circle, ch.Angle, ch.Value, ch.Partners = c, c.U, atAngle(model.Value), slices.Clone(model.Partners)
	for i, p := range ch.Partners {
		factors := make([]poly.Poly, len(p.Factors))
		for j, factor := range p.Factors {
			factors[j] = factor.In(ring)
		}
		ch.Partners[i] = Partner{atAngle(p.Value), p.Square.In(ring), factors}
	}
	for m := range ch.sin {
		ch.sin[m], ch.cos[m] = ch.sin[m].In(ring), ch.cos[m].In(ring)
	}
	ch.speed.value = ch.speed.value.In(ring)
	return &ch
}
