package algebra

import (
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// WithoutRootSums works out each sum of a rational function g over the roots of a polynomial P.
// It is the sum of the residues of g*P'/P, and so the coefficient of 1/r in (g*P' mod P)/P.
func WithoutRootSums(b *budget.Budget, e *expr.Expr) *expr.Expr {
	return simplify.Replace(e, func(node *expr.Expr) *expr.Expr {
		if node.Func() != function.Lsum || node.Arg(2).Func() != function.RootsOf {
			return nil
		}
		g, root, polynomial := node.Arg(0), node.Arg(1), node.Arg(2).Arg(0)
		if !root.IsVariable() || !IsRational(g, root) || !IsPolynomial(polynomial, root) || polynomial.FreeOf(root) {
			return nil
		}
		r := NewRing(b, root, g, polynomial)
		v, term := r.Variable(root), r.Frac(g)
		p, _ := r.Uni(polynomial, root)
		if p.Degree() < 1 {
			return nil
		}
		inverse, ok := term.Den().Uni(v).InvMod(p)
		if !ok {
			return nil
		}
		rest := term.Num().Uni(v).Mul(inverse).Mul(p.Diff()).Rem(p)
		return r.Expr(rest.Coeff(p.Degree() - 1).Div(p.Lead()))
	})
}
