package gamma

import (
	"cmp"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// Mirrored shortens a sum in which polygamma or Hurwitz zeta functions stand at z and at an integer less z,
// by the reflection formula.
func Mirrored(b *budget.Budget, e *expr.Expr) *expr.Expr {
	for _, f := range []*expr.Func{function.Psi, function.HurwitzZeta} {
		all := calls(e, f)
		for i, call := range all {
			for _, other := range all[:i] {
				k, isInt := offset(b, call.Arg(1), simplify.Sub(expr.One, other.Arg(1)))
				n, isOrder := call.Arg(0).Int()
				if f == function.Psi {
					n++
				}
				if !isInt || !isOrder || n < 1 || n > maxShift || !call.Arg(0).Equal(other.Arg(0)) {
					continue
				}
				if form := algebra.Together(b, simplify.Subst(e, call, reflection(b, other, n, k))); form.FreeOf(other) {
					e = form
				}
			}
		}
	}
	return e
}

// reflection returns the call at 1-z+k in terms of the given one at z. Both are multiples of the sum
// of 1/(z+j)^n over j >= 0.
func reflection(b *budget.Budget, call *expr.Expr, n, k int) *expr.Expr {
	z, weight := call.Arg(1), expr.One
	if call.Func() == function.Psi {
		weight = simplify.Mul(simplify.PowInt(expr.MinusOne, n), function.Gamma.Of(expr.Int(n)))
	}
	terms := []*expr.Expr{simplify.Mul(simplify.PowInt(expr.MinusOne, n), simplify.Sub(LatticeSum(b, n, z), simplify.Div(call, weight)))}
	for j := min(k, 0); j < max(k, 0); j++ {
		terms = append(terms, simplify.Mul(expr.Int(-cmp.Compare(k, 0)), simplify.PowInt(simplify.Sub(expr.Int(j+1), z), -n)))
	}
	return simplify.Mul(weight, simplify.Add(terms...))
}

// LatticeSum returns the sum of 1/(z+k)^n over all integers k, a derivative of %pi*cot(%pi*z).
func LatticeSum(b *budget.Budget, n int, z *expr.Expr) *expr.Expr {
	t := expr.Fresh(expr.Real)
	sum := simplify.Mul(expr.Pi, function.Cot.Of(simplify.Mul(expr.Pi, t)))
	for k := 1; k < n; k++ {
		sum = simplify.Distribute(b, simplify.Mul(expr.Frac(-1, k), calculus.Diff(b, sum, t)), nil)
	}
	return simplify.Subst(sum, simplify.Mul(expr.Pi, t), simplify.Distribute(b, simplify.Mul(expr.Pi, z), nil))
}
