package rational

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/simplify"
)

// sign returns the sign that e is known to have, or else the one it has if its parameters are
// positive, or else a guess. It chooses between forms that are all right.
func (s solver) sign(e *expr.Expr) int {
	if sign, known := algebra.Sign(s.known, e); known {
		return sign
	}
	switch n, _ := e.Exponent().Int(); {
	case e.Kind() == expr.Product:
		sign := 1
		for _, factor := range e.Args() {
			sign *= s.sign(factor)
		}
		return sign
	case e.Kind() == expr.Power && n%2 != 0:
		return s.sign(e.Base())
	case e.Kind() == expr.Sum:
		// The shortest term decides: b^2-4*a*c and a-b are positive.
		return s.sign(slices.MinFunc(e.Ordered(), func(a, b *expr.Expr) int {
			return simplify.WithoutCoefficient(a).Size() - simplify.WithoutCoefficient(b).Size()
		}))
	}
	return 1
}

// isIndefinite reports whether e is a sum whose sign is open even if its parameters are positive.
func (s solver) isIndefinite(e *expr.Expr) bool {
	_, known := algebra.Sign(s.known, e)
	return !known && e.Kind() == expr.Sum && e.Find(func(part *expr.Expr) bool { return part.Is(expr.Negative) }) != nil
}

// root returns an n-th root of e, which is real if the facts allow.
func (s solver) root(e *expr.Expr, n int) *expr.Expr {
	return trigform.Root(s.Budget(), s.known, e, n)
}
