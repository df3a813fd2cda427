package closed

import (
	"slices"

	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/parser"
	"toi/internal/simplify"
)

var (
	betaByGamma     = parser.Formula("gamma(a)*gamma(b)/gamma(a+b)", "a", "b")
	gammaReflection = parser.Formula("%pi/sin(%pi*z)", "z")
	psiByZeta       = parser.Formula("(-1)^(n+1)*n!*hurwitz_zeta(n+1,z)", "n", "z")
	psiOfFraction   = parser.Formula("-%gamma-log(2*q)-%pi/2*cot(%pi*z)", "z", "q")
	psiTerm         = parser.Formula("2*cos(2*%pi*k*z)*log(sin(%pi*k/q))", "z", "q", "k")
	zetaOfOddOrder  = parser.Formula("(q^n-(q-2)^n)*zeta(n)/2+d/2", "n", "q", "d")
	lemniscatic     = parser.Formula("gamma(1/4)^2/(4*sqrt(%pi))")
)

// maxShift bounds the steps of a recurrence.
const maxShift = 24

// isUnfamiliar reports whether a call is one that is better replaced, even by something longer.
func isUnfamiliar(call *expr.Expr) bool {
	return slices.Contains([]*expr.Func{function.HurwitzZeta, function.Psi, function.Polylog, function.Hypergeometric}, call.Func()) ||
		call.IsConstant() && slices.Contains([]*expr.Func{function.Beta, function.Gamma, function.GammaIncomplete, function.Atanh, function.Acoth}, call.Func())
}

// special brings the gamma function and its relatives to arguments from 0 to 1/2.
func (s shortener) special(e *expr.Expr) *expr.Expr {
	switch f := e.Func(); {
	case f == function.Beta:
		return simplify.Transform(betaByGamma(e.Args()...), s.special)
	case f == function.EllipticKc && e.Arg(0).IsRat(1, 2):
		return lemniscatic()
	case f == function.Psi && e.Arg(0).Is(expr.Positive|expr.Integer) && e.IsConstant():
		return simplify.Transform(psiByZeta(e.Args()...), s.special)
	case f != function.Gamma && f != function.Psi && f != function.HurwitzZeta:
		return e
	}
	z, ok := e.Arg(len(e.Args()) - 1).Rat()
	switch {
	case !ok || z.Abs().Cmp(number.Int(maxShift)) > 0:
		return e
	case e.Func() == function.Gamma:
		return gamma(z)
	case e.Func() == function.HurwitzZeta:
		return s.hurwitzZeta(e.Arg(0), z)
	case e.Arg(0).IsZero():
		return s.digamma(z)
	}
	return e
}

func gamma(z number.Rat) *expr.Expr {
	switch below := z.Sub(number.One); {
	case z.Sign() < 0:
		return simplify.Scale(gamma(z.Add(number.One)), z.Inv())
	case below.Sign() > 0:
		return simplify.Scale(gamma(below), below)
	case z.Cmp(number.Half) > 0:
		return simplify.Div(gammaReflection(expr.Rat(z)), gamma(below.Neg()))
	}
	return function.Gamma.Of(expr.Rat(z))
}

// gammaPair simplifies a product of powers of gamma(u) and gamma(v) if u+v or u-v is an integer.
func (s shortener) gammaPair(first, second *expr.Expr) *expr.Expr {
	u, v, p := first.Base().Arg(0), second.Base().Arg(0), first.Exponent()
	if !p.Is(expr.Integer) {
		return nil
	}
	ratio := func(z *expr.Expr, n int) *expr.Expr { // gamma(z+n)/gamma(z)
		var factors []*expr.Expr
		for k := min(n, 0); k < max(n, 0); k++ {
			factors = append(factors, simplify.PowInt(simplify.Add(z, expr.Int(k)), n/max(n, -n)))
		}
		return simplify.Mul(factors...)
	}
	if n, ok := s.expand(simplify.Sub(u, v)).Int(); ok && max(n, -n) <= maxShift {
		return simplify.Mul(simplify.Pow(ratio(v, n), p), simplify.Pow(second.Base(), simplify.Add(p, second.Exponent())))
	}
	// With any other sum, the formula would be undefined at an integer u where the product is not.
	if s.expand(simplify.Add(u, v)).IsOne() && p.Equal(second.Exponent()) && p.Is(expr.Positive) {
		return simplify.Pow(gammaReflection(slices.MinFunc([]*expr.Expr{u, v}, func(a, b *expr.Expr) int { return a.Size() - b.Size() })), p)
	}
	return nil
}

// digamma uses Gauss's theorem.
func (s shortener) digamma(z number.Rat) *expr.Expr {
	if below := z.Sub(number.One); below.Sign() > 0 {
		return simplify.Add(s.digamma(below), expr.Rat(below.Inv()))
	}
	_, q, _ := z.Frac64()
	if z.Sign() < 0 || q < 3 || q > 12 {
		return function.Psi.Of(expr.Zero, expr.Rat(z))
	}
	terms := []*expr.Expr{psiOfFraction(expr.Rat(z), expr.Int(int(q)))}
	for k := 1; 2*k < int(q); k++ {
		terms = append(terms, psiTerm(expr.Rat(z), expr.Int(int(q)), expr.Int(k)))
	}
	return simplify.Transform(simplify.Add(terms...), s.reduce)
}

func (s shortener) hurwitzZeta(order *expr.Expr, z number.Rat) *expr.Expr {
	if below := z.Sub(number.One); below.Sign() > 0 {
		return simplify.Sub(s.hurwitzZeta(order, below), simplify.Pow(expr.Rat(below), simplify.Neg(order)))
	}
	switch n, ok := order.Int(); {
	case !ok || n < 2 || n > maxShift || z.Sign() < 0 || z.IsOne():
	case z.Cmp(number.Half) > 0:
		return simplify.Sub(s.latticeSum(n, z), simplify.Mul(simplify.PowInt(expr.MinusOne, n), s.hurwitzZeta(order, number.One.Sub(z))))
	case n == 2 && z.Equal(number.Frac(1, 4)):
		return simplify.Add(simplify.PowInt(expr.Pi, 2), simplify.Mul(expr.Int(8), expr.Catalan))
	case n%2 == 1 && (z.Equal(number.Frac(1, 3)) || z.Equal(number.Frac(1, 4))):
		return zetaOfOddOrder(order, expr.Rat(z.Inv()), s.latticeSum(n, z))
	}
	return function.HurwitzZeta.Of(order, expr.Rat(z))
}

// latticeSum returns the sum of 1/(z+k)^n over all integers k, a derivative of %pi*cot(%pi*z).
func (s shortener) latticeSum(n int, z number.Rat) *expr.Expr {
	t := expr.Fresh(expr.Real)
	sum := simplify.Mul(expr.Pi, function.Cot.Of(simplify.Mul(expr.Pi, t)))
	for k := 1; k < n; k++ {
		sum = s.expand(simplify.Mul(expr.Frac(-1, k), calculus.Diff(s.Budget, sum, t)))
	}
	return simplify.Subst(sum, t, expr.Rat(z))
}
