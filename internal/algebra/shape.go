package algebra

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/simplify"
)

// IsPolynomial reports whether e is a polynomial in x, with any coefficients free of x.
func IsPolynomial(e, x *expr.Expr) bool {
	return IsPolynomialIn(e, func(part *expr.Expr) bool { return part.FreeOf(x) || part.Equal(x) })
}

// IsRational is [IsPolynomial] with negative powers too.
func IsRational(e, x *expr.Expr) bool {
	return IsRationalIn(e, func(part *expr.Expr) bool { return part.FreeOf(x) || part.Equal(x) })
}

// IsExponential reports whether e is a power with x in its exponent only.
func IsExponential(e, x *expr.Expr) bool {
	return e.Kind() == expr.Power && e.Exponent().Has(x) && e.Base().FreeOf(x)
}

// IsAlgebraic reports whether x occurs in no call and no exponent of e.
func IsAlgebraic(e, x *expr.Expr) bool {
	return e.Find(func(node *expr.Expr) bool {
		return node.Kind() == expr.Call && node.Has(x) || node.Exponent().Has(x)
	}) == nil
}

// IsPolynomialIn reports whether e is built by sums, products and positive integer powers from
// parts that satisfy isAtom.
func IsPolynomialIn(e *expr.Expr, isAtom func(*expr.Expr) bool) bool {
	return builtFrom(e, isAtom, expr.Integer|expr.Positive)
}

// IsRationalIn is [IsPolynomialIn] with negative powers too.
func IsRationalIn(e *expr.Expr, isAtom func(*expr.Expr) bool) bool {
	return builtFrom(e, isAtom, expr.Integer)
}

func builtFrom(e *expr.Expr, isAtom func(*expr.Expr) bool, exponents expr.Traits) bool {
	switch {
	case isAtom(e):
		return true
	case e.Kind() == expr.Power:
		return e.Exponent().Kind() == expr.Number && e.Exponent().Is(exponents) && builtFrom(e.Base(), isAtom, exponents)
	case e.Kind() == expr.Sum || e.Kind() == expr.Product:
		return !slices.ContainsFunc(e.Args(), func(arg *expr.Expr) bool { return !builtFrom(arg, isAtom, exponents) })
	}
	return false
}

// PowersIn lists the bases that hold x, and their exponents, in a product of powers of such products.
// It equals the product of those powers up to a factor with zero derivative.
func PowersIn(e, x *expr.Expr) (bases, exponents []*expr.Expr) {
	var visit func(e, n *expr.Expr)
	visit = func(e, n *expr.Expr) {
		switch {
		case e.FreeOf(x):
		case e.Kind() == expr.Product:
			for _, factor := range e.Args() {
				visit(factor, n)
			}
		case e.Kind() == expr.Power && e.Exponent().FreeOf(x):
			visit(e.Base(), simplify.Mul(n, e.Exponent()))
		case e.Func() == simplify.Abs && e.Arg(0).Is(expr.Real):
			visit(e.Arg(0), n)
		default:
			bases, exponents = append(bases, e), append(exponents, n)
		}
	}
	visit(e, expr.One)
	return bases, exponents
}
