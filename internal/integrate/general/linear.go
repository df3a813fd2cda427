package general

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/method"
	"toi/internal/simplify"
)

// A line is a subexpression of the form c0 + c1*x.
type line struct{ form, c0, c1 *expr.Expr }

// lines returns the greatest linear subexpressions of f, once each. A bare x counts as one.
func lines(c *method.Context, f, x *expr.Expr) []line {
	var found []line
	f.Walk(func(node *expr.Expr) bool {
		if node.FreeOf(x) || slices.ContainsFunc(found, func(l line) bool { return l.form.Equal(node) }) {
			return false
		}
		if algebra.IsPolynomial(node, x) && degree(node, x) == 1 {
			if c0, c1, ok := algebra.Linear(c.Budget, node, x); ok {
				found = append(found, line{node, c0, c1})
				return false
			}
		}
		return true
	})
	return found
}

// isMultipleOf reports whether l and m have the same root.
func (l line) isMultipleOf(c *method.Context, m line) bool {
	return l.c0.IsZero() == m.c0.IsZero() &&
		algebra.IsZero(c.Budget, simplify.Sub(simplify.Mul(l.c0, m.c1), simplify.Mul(l.c1, m.c0)))
}

// substituteLine integrates f by t = l.form, and puts the integrand's own linear forms back.
func substituteLine(c *method.Context, f, x *expr.Expr, l line, all []line) *expr.Expr {
	t := expr.Fresh(l.form.Traits()&expr.Real, f)
	forms, images := make([]*expr.Expr, len(all)), make([]*expr.Expr, len(all))
	for i, m := range all {
		slope := algebra.Together(c.Budget, simplify.Div(m.c1, l.c1))
		offset := algebra.Together(c.Budget, simplify.Sub(m.c0, simplify.Mul(slope, l.c0)))
		forms[i], images[i] = m.form, simplify.Add(simplify.Mul(slope, t), offset)
	}
	integral := c.Integrate(simplify.SubstAll(f, forms, images), t)
	if integral == nil {
		return nil
	}
	c.Bind(t, l.form)
	return simplify.Div(simplify.SubstAll(integral, append(images, t), append(forms, l.form)), l.c1)
}

// LinearChange substitutes t = a + b*x where x occurs only in multiples of that.
var LinearChange = method.Method{
	Name: "linear substitution", Source: "t = a + b*x",
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		all := lines(c, f, x)
		if len(all) == 0 {
			return nil
		}
		least := slices.MinFunc(all, func(l, m line) int { return l.form.Size() - m.form.Size() })
		if least.c0.IsZero() || slices.ContainsFunc(all, func(m line) bool { return m != least && !m.isMultipleOf(c, least) }) {
			return nil
		}
		return substituteLine(c, f, x, least, all)
	},
}

// Shift substitutes t = a + b*x for a linear form deep inside the integrand, though x occurs elsewhere too.
var Shift = method.Method{
	Name: "shift", Source: "t = a + b*x", Steps: 200_000, Nesting: 1,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		all := lines(c, f, x)
		var deepest line
		most := 0
		for _, l := range all {
			if depth := nesting(f, l.form); depth > most || depth == most && l.c0.IsZero() {
				deepest, most = l, depth
			}
		}
		if most == 0 || deepest.c0.IsZero() {
			return nil
		}
		return substituteLine(c, f, x, deepest, all)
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
