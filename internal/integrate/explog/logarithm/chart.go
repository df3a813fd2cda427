package logarithm

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/simplify"
)

// A chart is a variable t, which stands for value, and differentials forms[i]*dt. Only these change
// with the variable. The kernels stay as they are, functions of x.
type chart struct {
	t, value *expr.Expr
	forms    []*expr.Expr
}

// rationalize changes the variable to one in which the forms are rational and of the least degree.
// The new variables are not among those of f.
func (c *chart) rationalize(b *budget.Budget, f *expr.Expr) bool {
	c.takePower(b, f)
	if !c.isRational() {
		c.takeRoot(b, f)
	}
	return c.isRational()
}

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
	k := commonUnit(b, exponents)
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

// commonUnit returns the greatest k of which each value is an integer multiple, or nil. It looks
// negative only if all values do.
func commonUnit(b *budget.Budget, values []*expr.Expr) *expr.Expr {
	if len(values) == 0 {
		return nil
	}
	first, gcd := values[0], number.One
	for _, value := range values {
		if simplify.LooksNegative(first) {
			first = value
		}
	}
	for _, value := range values {
		ratio := simplify.Div(value, first)
		if !ratio.IsNumeric() {
			ratio = algebra.Together(b, ratio)
		}
		r, ok := ratio.Rat()
		if !ok {
			return nil
		}
		gcd = number.GCD(gcd, r)
	}
	return simplify.Scale(first, gcd)
}

// takeRoot substitutes for a root of a linear form, if there is one.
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
	c0, c1, ok := algebra.Linear(b, base, c.t)
	if !ok {
		return
	}
	u, q := expr.Fresh(0, f, c.t), expr.Rat(unit.Inv())
	t := simplify.Div(simplify.Sub(simplify.Pow(u, q), c0), c1)
	dt := simplify.Mul(q, simplify.Pow(u, q), simplify.Inv(u), simplify.Inv(c1))
	for i, form := range c.forms {
		c.forms[i] = simplify.Mul(dt, simplify.Replace(form, func(node *expr.Expr) *expr.Expr {
			switch {
			case node.Base().Equal(base):
				return simplify.Pow(u, simplify.Mul(q, node.Exponent()))
			case node.Equal(c.t):
				return t
			}
			return nil
		}))
	}
	c.t, c.value = u, simplify.Pow(simplify.Subst(base, c.t, c.value), expr.Rat(unit))
}
