package base

import (
	"slices"

	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/integrate/curve"
	"toi/internal/method"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A point is a value of t, given by a linear form that vanishes there.
type point = curve.Line

func (in integral) infinity() point { return point{C0: in.One()} }

func (in integral) pointAt(root poly.Frac) point { return point{C0: root.Neg(), C1: in.One()} }

func (in integral) branchesAtInfinity() bool { return !in.Branches.Growth().IsInt() }

// branchPoints returns their number, infinity included.
func (in integral) branchPoints() int {
	if in.branchesAtInfinity() {
		return in.Branches.BranchPoints() + 1
	}
	return in.Branches.BranchPoints()
}

// linearPoints returns the branch points, or nil if a branch is not linear.
func (in integral) linearPoints() (points []point) {
	for _, b := range in.Branches {
		if b.Degree() > 1 {
			return nil
		}
		points = append(points, curve.LineOf(b.Base.Uni(t)))
	}
	if in.branchesAtInfinity() {
		points = append(points, in.infinity())
	}
	return points
}

// roots returns the roots of a linear or quadratic polynomial or of a binomial, and otherwise nil.
// Unless withI is set, it also refuses those that bring in %i.
func (in integral) roots(p poly.Uni, withI bool) []poly.Frac {
	n := p.Degree()
	if n == 1 {
		return []poly.Frac{p[0].Div(p[1]).Neg()}
	}
	var centre poly.Frac
	if n == 2 {
		centre = p[1].Div(p[2].Add(p[2])).Neg()
		p = p.Shift(centre)
	}
	if slices.ContainsFunc(p[1:n], func(c poly.Frac) bool { return !c.IsZero() }) {
		return nil
	}
	power := in.Expr(p[0].Div(p[n]).Neg())
	radius := trigform.Root(in.Budget(), nil, power, n)
	roots := make([]poly.Frac, n)
	for k := range roots {
		root := simplify.Mul(radius, simplify.Pow(expr.MinusOne, expr.Frac(2*k, n)))
		if !withI && root.Has(expr.I) && power.FreeOf(expr.I) {
			return nil
		}
		roots[k] = centre.Add(in.Frac(root))
	}
	return roots
}

// overRoots returns the sum of the integrals of residue/(t-root) over the roots of a pole, or nil.
func (in integral) overRoots(p pole, withI bool, simple func(residue, root poly.Frac) *expr.Expr) *expr.Expr {
	roots := in.roots(p.base, withI)
	if roots == nil {
		return nil
	}
	return method.Sum(roots, func(root poly.Frac) *expr.Expr {
		return simple(p.over.Eval(root).Div(p.base.Diff().Eval(root)), root)
	})
}
