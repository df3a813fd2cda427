package logarithm

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/simplify"
)

// A chart is a variable t, which stands for value, and differentials forms[i]*dt. Only these change
// with the variable. The kernels stay as they are, functions of x.
type chart struct {
	t, value *expr.Expr
	forms    []*expr.Expr
	euler    bool // whether t is a sum with a square root, whose powers make long answers
}

// rationalize changes the variable to one in which the forms are rational and of the least degree.
// The new variables are not among those of f.
func (c *chart) rationalize(b *budget.Budget, f *expr.Expr) bool {
	c.takePower(b, f)
	if !c.isRational() {
		c.takeRoot(b, f)
	}
	if c.euler && c.isRational() {
		for i, form := range c.forms {
			c.forms[i] = algebra.Ratsimp(b, simplify.Mul(form, c.t))
			c.forms[i] = simplify.Div(c.forms[i], c.t)
		}
		c.takePower(b, f)
	}
	return c.isRational()
}

// inX returns e in the original variable.
func (c *chart) inX(e *expr.Expr) *expr.Expr { return simplify.Subst(e, c.t, c.value) }

func (c *chart) isRational() bool {
	return !slices.ContainsFunc(c.forms, func(form *expr.Expr) bool { return !algebra.IsRational(form, c.t) })
}

func (c *chart) isPower(e *expr.Expr) bool { return e.Base().Equal(c.t) && e.Exponent().FreeOf(c.t) }

// perLog returns the coefficient of dt/t in a form, term by term.
func (c *chart) perLog(form *expr.Expr) *expr.Expr {
	constant, rest := simplify.SplitFactors(form, c.t)
	if rest.Kind() == expr.Sum {
		return simplify.Mul(constant, simplify.Map(rest, c.perLog))
	}
	return simplify.Mul(form, c.t)
}

// takePower substitutes for t^k, if the forms are functions of that times dt/t.
func (c *chart) takePower(b *budget.Budget, f *expr.Expr) {
	forms := make([]*expr.Expr, len(c.forms))
	var exponents []*expr.Expr
	for i, form := range c.forms {
		forms[i] = c.perLog(form)
		forms[i].Walk(func(node *expr.Expr) bool {
			if c.isPower(node) {
				exponents = append(exponents, node.Exponent())
			}
			return !c.isPower(node) && node.Has(c.t)
		})
	}
	k := algebra.CommonUnit(b, exponents)
	if k == nil || k.IsOne() {
		return
	}
	u := expr.Fresh(0, f, c.t)
	for i, form := range forms {
		c.forms[i] = simplify.Div(simplify.Replace(form, func(node *expr.Expr) *expr.Expr {
			if c.isPower(node) {
				return simplify.Pow(u, algebra.Together(b, simplify.Div(node.Exponent(), k)))
			}
			return nil
		}), simplify.Mul(k, u))
	}
	c.t, c.value = u, simplify.Pow(c.value, k)
}

// takeRoot substitutes for the first radical, if it is a root of a linear form or the square root of a quadratic.
func (c *chart) takeRoot(b *budget.Budget, f *expr.Expr) {
	var base *expr.Expr
	unit := number.One
	for _, form := range c.forms {
		form.Walk(func(node *expr.Expr) bool {
			if n, ok := node.Exponent().Rat(); ok && !n.IsInt() && node.Has(c.t) && (base == nil || base.Equal(node.Base())) {
				base, unit = node.Base(), number.GCD(unit, n)
			}
			return node.Has(c.t)
		})
	}
	if base == nil {
		return
	}
	u, root := expr.Fresh(0, f, c.t), simplify.Pow(base, expr.Rat(unit))
	switch p, _ := algebra.Coefficients(b, base, c.t); {
	case len(p) == 2:
		c.change(b, u, root, root, u, simplify.Div(simplify.Sub(simplify.Pow(u, expr.Rat(unit.Inv())), p[0]), p[1]))
	case len(p) == 3 && unit.Equal(number.Half):
		// Euler's u = root + y, where y is linear and root^2 - y^2 is a constant.
		lead := algebra.Root(b, p[2], 2)
		shift := simplify.Div(p[1], simplify.Mul(expr.Two, lead))
		conjugate := simplify.Div(algebra.Together(b, simplify.Sub(p[0], simplify.PowInt(shift, 2))), u) // root - y
		t := simplify.Div(simplify.Sub(simplify.Mul(expr.Half, simplify.Sub(u, conjugate)), shift), lead)
		c.change(b, u, simplify.Add(root, simplify.Mul(lead, c.t), shift), root, simplify.Mul(expr.Half, simplify.Add(u, conjugate)), t)
		c.euler = true
	}
}

// change takes the new variable u = value, given the old one and a radical as functions of it.
func (c *chart) change(b *budget.Budget, u, value, root, rootInU, t *expr.Expr) {
	dt := calculus.Diff(b, t, u)
	for i, form := range c.forms {
		c.forms[i] = simplify.Mul(dt, simplify.Replace(form, func(node *expr.Expr) *expr.Expr {
			switch {
			case node.Base().Equal(root.Base()):
				return simplify.Pow(rootInU, simplify.Div(node.Exponent(), root.Exponent()))
			case node.Equal(c.t):
				return t
			}
			return nil
		}))
	}
	c.t, c.value = u, simplify.Subst(value, c.t, c.value)
}
