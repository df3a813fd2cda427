package table

import (
	"strings"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/match"
	"toi/internal/simplify"
)

// respell returns another spelling of f that has another skeleton, or nil if there is none.
func respell(f, x *expr.Expr) *expr.Expr {
	if f.Find(isJacobiQuotient) != nil {
		return simplify.Transform(f, inSnCnDn)
	}
	return joinLinearFactors(f, x)
}

// isJacobiQuotient reports whether e is one of Glaisher's nine functions, such as sc = sn/cn.
func isJacobiQuotient(e *expr.Expr) bool {
	if e.Kind() != expr.Call {
		return false
	}
	pq, ok := strings.CutPrefix(e.Func().Name, "jacobi_")
	return ok && len(pq) == 2 && strings.Contains("scd", pq[1:]) && function.IsBuiltin(e.Func())
}

// inSnCnDn uses pq = pn/qn, with nn = 1.
func inSnCnDn(e *expr.Expr) *expr.Expr {
	if !isJacobiQuotient(e) {
		return e
	}
	part := func(letter byte) *expr.Expr {
		if letter == 'n' {
			return expr.One
		}
		return function.Lookup("jacobi_"+string(letter)+"n", false).Of(e.Args()...)
	}
	pq := strings.TrimPrefix(e.Func().Name, "jacobi_")
	return simplify.Div(part(pq[0]), part(pq[1]))
}

// joinLinearFactors writes (1-x)^n*(1+x)^n as (1-x^2)^n for a negative integer n.
func joinLinearFactors(f, x *expr.Expr) *expr.Expr {
	joinable := func(factor *expr.Expr) bool {
		return factor.Exponent().Is(expr.Integer|expr.Negative) && factor.Base().Kind() == expr.Sum && match.Degree(factor.Base(), x) == 1
	}
	factors := f.Factors()
	for i, first := range factors {
		for _, second := range factors[i+1:] {
			if joinable(first) && joinable(second) && first.Exponent().Equal(second.Exponent()) {
				quadratic := simplify.Distribute(nil, simplify.Mul(first.Base(), second.Base()), x)
				return simplify.Mul(f, simplify.Inv(first), simplify.Inv(second), simplify.Pow(quadratic, first.Exponent()))
			}
		}
	}
	return nil
}
