package base

import (
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/method"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// maxCyclicOrder is the highest root for which logarithms are a better answer than one 2F1.
const maxCyclicOrder = 6

// cyclic integrates r*G*dt for G = l^(-1/n) * m^(1/n-1) with linear l and m. In v = m*G, whose n-th
// power is a linear fraction in t, the integrand is rational.
func (in integral) cyclic(r Rest, n int) *expr.Expr {
	points := in.linearPoints()
	if points == nil {
		return nil
	}
	var m poly.Frac
	switch first := in.Branches[0].Exp; {
	case first.Equal(in.Number(-1, n)):
		m = points[1].Frac()
	case first.Equal(in.Number(1-n, n)):
		m = points[0].Frac()
	default:
		return nil
	}
	k, exact, power := in.Power(n)
	constant, value := simplify.SplitFactors(exact.Write(m), in.X)
	m = m.Div(in.Frac(constant))
	power = power.Mul(m.Pow(n))
	v := in.Ident()
	weight := v
	if reciprocal := trigform.CompactProduct(simplify.Inv(value)); value.Exponent().Is(expr.Negative) || reciprocal.Size() < value.Size() {
		value, power, weight = reciprocal, power.Inv(), v.Inv()
	}
	old := power.Solve(t, v.Pow(n))
	integrand := r.Frac().Div(m).Subst(t, old).Mul(weight).Mul(old.Diff(t))
	symbol := expr.Fresh(0, in.Kernels()...)
	return method.Times(k, in.c.Substitute(simplify.Subst(in.Expr(integrand), in.Kernel(t), symbol), symbol, value))
}
