package general

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/integrate/linear"
	"toi/internal/method"
	"toi/internal/simplify"
)

// substituteLine integrates f by t = l, and puts the integrand's own linear forms back.
func substituteLine(c *method.Context, ring *linear.Ring, f *expr.Expr, l linear.Form, all []linear.Form) *expr.Expr {
	t := expr.Fresh(l.Written.Traits()&expr.Real, f)
	forms, images := make([]*expr.Expr, len(all)), make([]*expr.Expr, len(all))
	for i, m := range all {
		forms[i], images[i] = m.Written, simplify.Add(simplify.Mul(ring.Expr(m.C1.Div(l.C1)), t), ring.Expr(m.At(l.Line)))
	}
	integral := c.Integrate(simplify.SubstAll(f, forms, images), t)
	if integral == nil {
		return nil
	}
	c.Bind(t, l.Written)
	return simplify.Div(simplify.SubstAll(integral, append(images, t), append(forms, l.Written)), ring.Expr(l.C1))
}

// LinearChange substitutes t = a + b*x where x occurs only in multiples of that.
var LinearChange = method.Method{
	Name: "linear substitution", Source: "t = a + b*x",
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		ring := linear.NewRing(algebra.NewRing(c.Budget, x))
		all := ring.Forms(f)
		if len(all) == 0 {
			return nil
		}
		least := slices.MinFunc(all, func(l, m linear.Form) int { return l.Written.Size() - m.Written.Size() })
		if least.C0.IsZero() || slices.ContainsFunc(all, func(m linear.Form) bool { return !m.Meets(least) }) {
			return nil
		}
		return substituteLine(c, ring, f, least, all)
	},
}

// Shift substitutes t = a + b*x for a linear form deep inside the integrand, though x occurs elsewhere too.
var Shift = method.Method{
	Name: "shift", Source: "t = a + b*x", Steps: budget.Search, Nesting: budget.Once, Gamble: true,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		ring := linear.NewRing(algebra.NewRing(c.Budget, x))
		all := ring.Forms(f)
		var deepest linear.Form
		most := 0
		for _, l := range all {
			if depth := nesting(f, l.Written); depth > most || depth == most && l.C0.IsZero() {
				deepest, most = l, depth
			}
		}
		if most == 0 || deepest.C0.IsZero() {
			return nil
		}
		return substituteLine(c, ring, f, deepest, all)
	},
}

// nesting measures how deeply part lies in e under operations that are not rational.
func nesting(e, part *expr.Expr) (depth int) {
	if e.Equal(part) {
		return 0
	}
	for _, arg := range e.Args() {
		if !arg.Has(part) || part.IsVariable() && arg.Kind() == expr.Sum && degree(arg, part) == 1 && algebra.IsPolynomial(arg, part) {
			continue
		}
		weight := 0
		switch {
		case e.Kind() == expr.Call || e.Kind() == expr.Power && arg == e.Exponent():
			weight = 2
		case e.Kind() == expr.Power && !e.Exponent().Is(expr.Integer):
			weight = 1
		}
		depth = max(depth, weight+nesting(arg, part))
	}
	return depth
}
