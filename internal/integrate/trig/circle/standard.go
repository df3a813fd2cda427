package circle

import (
	"slices"
	"sync"

	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// The standard variables are the sine, the cosine, the tangent, the cotangent and their squares. Their
// formulas do not depend on the angle, so they are worked out once for each family.
var (
	circularModels   = sync.OnceValue(func() []*Variable { return models(trigform.Circular) })
	hyperbolicModels = sync.OnceValue(func() []*Variable { return models(trigform.Hyperbolic) })
)

func models(family *trigform.Family) []*Variable {
	x := expr.Sym("x")
	c := NewCircle(nil, family.Sin.Of(x), x)
	one, zero := c.One(), poly.Frac{}
	variables := []*Variable{c.sine(zero, one), c.sine(one, zero), c.tangent(one, false), c.tangent(one, true)}
	for _, v := range variables {
		variables = append(variables, v.squared())
	}
	return variables
}

// standard returns the standard variables of c.
func (c *Circle) standard() []*Variable {
	all := hyperbolicModels
	if c.IsCircular() {
		all = circularModels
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
	variables := make([]*Variable, 0, 16)
	for _, model := range all() {
		variables = append(variables, c.copyOf(model, atAngle))
	}
	return variables
}

// copyOf returns the variable on c that has the formulas of a model.
func (c *Circle) copyOf(model *Variable, atAngle func(*expr.Expr) *expr.Expr) *Variable {
	v, ring := *model, c.Ring.Ring
	v.Circle, v.Angle, v.Value, v.Partners = c, c.U, atAngle(model.Value), slices.Clone(model.Partners)
	for i, p := range v.Partners {
		factors := make([]poly.Poly, len(p.Factors))
		for j, factor := range p.Factors {
			factors[j] = factor.In(ring)
		}
		v.Partners[i] = Partner{atAngle(p.Value), p.Square.In(ring), factors}
	}
	for m := range v.sin {
		v.sin[m], v.cos[m] = v.sin[m].In(ring), v.cos[m].In(ring)
	}
	v.speed.value = v.speed.value.In(ring)
	return &v
}
