package trigform

import (
	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/simplify"
)

// Root is [algebra.RootAssuming] that also sees the squares in 1-cos(a)^2 and 1+cos(a).
func Root(b *budget.Budget, known *facts.Set, e *expr.Expr, n int) *expr.Expr {
	root := algebra.RootAssuming(b, known, e, n)
	if n != 2 || root.IsConstant() || root.Find(isRadicalOfSum) == nil {
		return root
	}
	for _, square := range []*expr.Expr{Simplify(b, e), simplify.Transform(algebra.Factor(b, e), byHalfAngle)} {
		if other := algebra.RootAssuming(b, known, square, n); !other.IsZero() && other.FreeOf(expr.I) && other.Find(isRadicalOfSum) == nil {
			return other
		}
	}
	return root
}

// isRadicalOfSum reports whether e is a root of a sum that holds one of the twelve functions.
func isRadicalOfSum(e *expr.Expr) bool {
	return e.Base().Kind() == expr.Sum && !e.Exponent().Is(expr.Integer) && Occurs(e.Base())
}

// byHalfAngle writes C(u)+1 as 2*C(u/2)^2 and C(u)-1 as -2*s*S(u/2)^2, and leaves all else as it is.
func byHalfAngle(e *expr.Expr) *expr.Expr {
	terms := e.Terms()
	if len(terms) != 2 || !terms[0].IsNumeric() {
		return e
	}
	m, ok := Of(simplify.WithoutCoefficient(terms[1]))
	if !ok || m.Sin != 0 || m.Cos != 1 {
		return e
	}
	k, half := terms[1].Coefficient(), simplify.Mul(expr.Half, m.Arg)
	switch {
	case terms[0].Equal(k):
		return simplify.Mul(expr.Two, k, simplify.PowInt(m.Family.Cos.Of(half), 2))
	case terms[0].Equal(simplify.Neg(k)):
		return simplify.Mul(expr.Int(-2*m.Family.Sign), k, simplify.PowInt(m.Family.Sin.Of(half), 2))
	}
	return e
}
