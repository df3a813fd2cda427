package algebra

import (
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/simplify"
)

// Norm returns the numerator of the product of e over all choices of its roots, up to a factor: an
// expression without those roots that is zero wherever e is. %i and abs(u) count as square roots.
func Norm(b *budget.Budget, e *expr.Expr) *expr.Expr {
	for {
		e, _ = simplify.Fraction(Together(b, e))
		root := greatestRoot(e)
		if root == nil {
			return e
		}
		t := expr.Fresh(0, e)
		inT, relation := withRootAs(e, root, t)
		above, _ := simplify.Fraction(Together(b, inT))
		relation, _ = simplify.Fraction(Together(b, relation))
		if !IsPolynomial(above, t) {
			return e
		}
		e = Resultant(b, above, relation, t)
	}
}

// greatestRoot returns the largest root that e is a rational function of, or nil.
func greatestRoot(e *expr.Expr) (root *expr.Expr) {
	e.Walk(func(node *expr.Expr) bool {
		isFraction := node.Exponent().Kind() == expr.Number && !node.Exponent().Is(expr.Integer)
		isRoot := isFraction || node == expr.I || node.Func() == function.Abs && node.Arg(0).Is(expr.Real)
		if isRoot && (root == nil || node.Size() > root.Size()) {
			root = node
		}
		return node.Kind() != expr.Call && node.Exponent().Is(expr.Integer)
	})
	return root
}

// withRootAs writes e by a variable t that is a root of the relation.
func withRootAs(e, root, t *expr.Expr) (inT, relation *expr.Expr) {
	if root.Kind() != expr.Power {
		square := expr.MinusOne
		if root != expr.I {
			square = simplify.PowInt(root.Arg(0), 2)
		}
		return simplify.Subst(e, root, t), simplify.Sub(simplify.PowInt(t, 2), square)
	}
	// All fractional powers of the base are integer powers of t = base^unit.
	base, unit := root.Base(), number.One
	fraction := func(node *expr.Expr) (number.Rat, bool) {
		r, ok := node.Exponent().Rat()
		return r, ok && !r.IsInt() && node.Base().Equal(base)
	}
	e.Walk(func(node *expr.Expr) bool {
		if r, ok := fraction(node); ok {
			unit = number.GCD(unit, r)
		}
		return true
	})
	inT = simplify.Replace(e, func(node *expr.Expr) *expr.Expr {
		if r, ok := fraction(node); ok {
			return simplify.Pow(t, expr.Rat(r.Div(unit)))
		}
		return nil
	})
	return inT, simplify.Sub(simplify.Pow(t, expr.Rat(unit.Inv())), base)
}
