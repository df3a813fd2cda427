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

// A substitution is a variable t, which stands for value, and differentials forms[i]*dt. Only these change
// with the variable. The kernels stay as they are, functions of x.
type substitution struct {
	t, value *expr.Expr
	forms    []*expr.Expr
	euler    bool // whether t is a sum with a square root, whose powers make long answers
}

// rationalize changes the variable to one in which the forms are rational and of the least degree.
// The new variables are not among those of f.
func (s *substitution) rationalize(b *budget.Budget, f *expr.Expr) bool {
	s.takePower(b, f)
	if !s.isRational() {
		s.takeRoot(b, f)
	}
	if s.euler && s.isRational() {
		for i, form := range s.forms {
			s.forms[i] = algebra.Ratsimp(b, simplify.Mul(form, s.t))
			s.forms[i] = simplify.Div(s.forms[i], s.t)
		}
		s.takePower(b, f)
	}
	return s.isRational()
}

// inX returns e in the original variable.
func (s *substitution) inX(e *expr.Expr) *expr.Expr { return simplify.Subst(e, s.t, s.value) }

func (s *substitution) isRational() bool {
	return !slices.ContainsFunc(s.forms, func(form *expr.Expr) bool { return !algebra.IsRational(form, s.t) })
}

func (s *substitution) isPower(e *expr.Expr) bool {
	return e.Base().Equal(s.t) && e.Exponent().FreeOf(s.t)
}

// perLog returns the coefficient of dt/t in a form, term by term.
func (s *substitution) perLog(form *expr.Expr) *expr.Expr {
	constant, rest := simplify.SplitFactors(form, s.t)
	if rest.Kind() == expr.Sum {
		return simplify.Mul(constant, simplify.Map(rest, s.perLog))
	}
	return simplify.Mul(form, s.t)
}

// takePower substitutes for t^k, if the forms are functions of that times dt/t.
func (s *substitution) takePower(b *budget.Budget, f *expr.Expr) {
	forms := make([]*expr.Expr, len(s.forms))
	var exponents []*expr.Expr
	for i, form := range s.forms {
		forms[i] = s.perLog(form)
		forms[i].Walk(func(node *expr.Expr) bool {
			if s.isPower(node) {
				exponents = append(exponents, node.Exponent())
			}
			return !s.isPower(node) && node.Has(s.t)
		})
	}
	k := algebra.CommonUnit(b, exponents)
	if k == nil || k.IsOne() {
		return
	}
	u := expr.Fresh(0, f, s.t)
	for i, form := range forms {
		s.forms[i] = simplify.Div(simplify.Replace(form, func(node *expr.Expr) *expr.Expr {
			if s.isPower(node) {
				return simplify.Pow(u, algebra.Together(b, simplify.Div(node.Exponent(), k)))
			}
			return nil
		}), simplify.Mul(k, u))
	}
	s.t, s.value = u, simplify.Pow(s.value, k)
}

// takeRoot substitutes for the first radical, if it is a root of a linear form or the square root of a quadratic.
func (s *substitution) takeRoot(b *budget.Budget, f *expr.Expr) {
	var base *expr.Expr
	unit := number.One
	for _, form := range s.forms {
		form.Walk(func(node *expr.Expr) bool {
			if n, ok := node.Exponent().Rat(); ok && !n.IsInt() && node.Has(s.t) && (base == nil || base.Equal(node.Base())) {
				base, unit = node.Base(), number.GCD(unit, n)
			}
			return node.Has(s.t)
		})
	}
	if base == nil {
		return
	}
	u, root := expr.Fresh(0, f, s.t), simplify.Pow(base, expr.Rat(unit))
	switch p, _ := algebra.Coefficients(b, base, s.t); {
	case len(p) == 2:
		s.change(b, u, root, root, u, simplify.Div(simplify.Sub(simplify.Pow(u, expr.Rat(unit.Inv())), p[0]), p[1]))
	case len(p) == 3 && unit.Equal(number.Half):
		// Euler's u = root + y, where y is linear and root^2 - y^2 is a constant.
		lead := algebra.Root(b, p[2], 2)
		shift := simplify.Div(p[1], simplify.Mul(expr.Two, lead))
		conjugate := simplify.Div(algebra.Together(b, simplify.Sub(p[0], simplify.PowInt(shift, 2))), u) // root - y
		t := simplify.Div(simplify.Sub(simplify.Mul(expr.Half, simplify.Sub(u, conjugate)), shift), lead)
		s.change(b, u, simplify.Add(root, simplify.Mul(lead, s.t), shift), root, simplify.Mul(expr.Half, simplify.Add(u, conjugate)), t)
		s.euler = true
	}
}

// change takes the new variable u = value, given the old one and a radical as functions of it.
func (s *substitution) change(b *budget.Budget, u, value, root, rootInU, t *expr.Expr) {
	dt := calculus.Diff(b, t, u)
	for i, form := range s.forms {
		s.forms[i] = simplify.Mul(dt, simplify.Replace(form, func(node *expr.Expr) *expr.Expr {
			switch {
			case node.Base().Equal(root.Base()):
				return simplify.Pow(rootInU, simplify.Div(node.Exponent(), root.Exponent()))
			case node.Equal(s.t):
				return t
			}
			return nil
		}))
	}
	s.t, s.value = u, simplify.Subst(value, s.t, s.value)
}
