package trigform

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/simplify"
)

// Simplify is Maxima's trigsimp: it writes e as one fraction in sines and cosines, and makes that
// as small as it can with C^2 + s*S^2 = 1. A rational function that is 0 by this identity gives 0.
func Simplify(b *budget.Budget, e *expr.Expr) *expr.Expr { return pythagoras(b, SinCos(e, nil)) }

func pythagoras(b *budget.Budget, e *expr.Expr) *expr.Expr {
	if e.Kind() == expr.List || e.Kind() == expr.Call {
		return simplify.Map(e, func(arg *expr.Expr) *expr.Expr { return pythagorasWithin(b, arg) })
	}
	e = algebra.Ratsimp(b, simplifyKernels(b, e))
	all := angles(e)
	best := e
	if len(all) > 1 {
		best = algebra.Smallest(best, eliminate(b, e, true, all...))
	}
	for _, angle := range all {
		best = algebra.Smallest(best, eliminate(b, best, true, angle), eliminate(b, best, false, angle))
	}
	return best
}

func pythagorasWithin(b *budget.Budget, e *expr.Expr) *expr.Expr {
	if !Occurs(e) {
		return e
	}
	return pythagoras(b, e)
}

// simplifyKernels simplifies the arguments and the radicands in e.
func simplifyKernels(b *budget.Budget, e *expr.Expr) *expr.Expr {
	return simplify.Replace(e, func(node *expr.Expr) *expr.Expr {
		if _, whole := node.Exponent().Int(); whole && node.Kind() != expr.Call {
			return nil
		}
		return simplify.Map(node, func(arg *expr.Expr) *expr.Expr { return pythagorasWithin(b, arg) })
	})
}

// angles returns a monomial for each family and argument in e.
func angles(e *expr.Expr) (found []Monomial) {
	e.Walk(func(node *expr.Expr) bool {
		if m, ok := Of(node); ok && !slices.ContainsFunc(found, m.SameAngle) {
			found = append(found, m)
		}
		return true
	})
	return found
}

// eliminate removes from e the squares of the sines, or else of the cosines, of the angles.
func eliminate(b *budget.Budget, e *expr.Expr, sines bool, angles ...Monomial) *expr.Expr {
	rewritten := simplify.Replace(e, func(node *expr.Expr) *expr.Expr {
		n, whole := node.Exponent().Int()
		if node.Kind() == expr.Call || !whole {
			return node
		}
		m, ok := Of(node.Base())
		if !ok || n/2 == 0 || (m.Sin != 0) != sines || !slices.ContainsFunc(angles, m.SameAngle) {
			return nil
		}
		return simplify.Mul(simplify.PowInt(m.square(), n/2), simplify.PowInt(node.Base(), n%2))
	})
	if rewritten == e {
		return e
	}
	return algebra.Ratsimp(b, rewritten)
}

// square returns the square of a sine by the cosine, or that of a cosine by the sine.
func (m Monomial) square() *expr.Expr {
	sign := expr.Int(m.Family.Sign)
	if m.Sin != 0 {
		return simplify.Mul(sign, simplify.Sub(expr.One, simplify.PowInt(m.Family.Cos.Of(m.Arg), 2)))
	}
	return simplify.Sub(expr.One, simplify.Mul(sign, simplify.PowInt(m.Family.Sin.Of(m.Arg), 2)))
}
