package hyper

import (
	"cmp"
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/simplify"
)

// rationalTerms returns the coefficient of Z^k in the series, and k, if that is a rational function of k.
func (s Series) rationalTerms(b *budget.Budget) (ratio, k *expr.Expr) {
	if len(s.Upper) != len(s.Lower)+1 {
		return nil, nil
	}
	k, ratio = expr.Fresh(expr.Real, s.Call()), expr.One
	lower := append(slices.Clone(s.Lower), expr.One)
	for _, a := range s.Upper {
		var m int
		j := slices.IndexFunc(lower, func(c *expr.Expr) (ok bool) {
			m, ok = simplify.Sub(c, a).Int()
			return ok && max(m, -m) <= MaxShift
		})
		if j < 0 || a.Is(expr.Integer|expr.NonPositive) {
			return nil, nil
		}
		b.Spend(20 * max(m, -m))
		ratio = simplify.Mul(ratio, function.Rising(a, m), simplify.Inv(function.Rising(simplify.Add(a, k), m)))
		lower = without(lower, j)
	}
	return ratio, k
}

// pole reads a partial fraction as weight/(k+c)^m. It fails if the denominator is not a power of a linear form.
func pole(b *budget.Budget, fraction, k *expr.Expr) (weight, c *expr.Expr, m int) {
	weight, power := simplify.SplitFactors(fraction, k)
	c0, c1, isLinear := algebra.Linear(b, power.Base(), k)
	m, isInt := simplify.Neg(power.Exponent()).Int()
	if !isLinear || !isInt {
		decide.Undecided("the poles of a term")
	}
	return simplify.Mul(weight, simplify.PowInt(c1, -m)), simplify.Distribute(b, simplify.Div(c0, c1), nil), m
}

// RationalSum returns the sum of ratio*z^k for k from 0 on, which must converge. The ratio is a rational
// function of k whose denominator has linear factors.
func RationalSum(o decide.Oracle, ratio, k, z *expr.Expr) *expr.Expr {
	var terms []*expr.Expr
	for _, fraction := range algebra.Partfrac(o.Budget, ratio, k).Terms() {
		coefficients, isPolynomial := algebra.Coefficients(o.Budget, fraction, k)
		if !isPolynomial {
			weight, c, m := pole(o.Budget, fraction, k)
			terms = append(terms, simplify.Mul(weight, Lerch(o, z, expr.Int(m), c)))
			continue
		}
		for m, c := range coefficients {
			terms = append(terms, simplify.Mul(c, function.Polylog.Of(expr.Int(-m), z)))
		}
		terms = append(terms, coefficients[0])
	}
	return simplify.Add(terms...)
}

// Lerch returns the sum of z^k/(k+c)^s for k from 0 on, or nil if s is no integer and there is no
// formula. For z = 1 and s = 1 it leaves out the divergent part, which is the same for every c.
func Lerch(o decide.Oracle, z, s, c *expr.Expr) *expr.Expr {
	r, isNumber := c.Rat()
	whole, _ := expr.Rat(r.Neg().Floor().Neg().Sub(number.One)).Int() // so that 0 < c-whole <= 1
	m, isInt := s.Int()
	switch {
	case z.IsOne() && s.IsOne():
		return simplify.Neg(function.Psi.Of(expr.Zero, c))
	case isNumber && whole != 0 && max(whole, -whole) <= 10*MaxShift && (isInt || whole > 0):
		first := simplify.Sub(c, expr.Int(whole))
		sum := Lerch(o, z, s, first)
		if sum == nil {
			return nil
		}
		terms := []*expr.Expr{sum}
		for k := min(whole, 0); k < max(whole, 0); k++ {
			terms = append(terms, simplify.Mul(expr.Int(-cmp.Compare(whole, 0)), simplify.PowInt(z, k), simplify.Pow(simplify.Add(first, expr.Int(k)), simplify.Neg(s))))
		}
		return simplify.Mul(simplify.Add(terms...), simplify.PowInt(z, -whole))
	case z.IsOne():
		return function.HurwitzZeta.Of(s, c)
	case c.IsOne():
		return simplify.Div(function.Polylog.Of(s, z), z)
	case z.IsRat(-1, 1): // the even and the odd terms apart
		half := func(c *expr.Expr) *expr.Expr {
			return Lerch(o, expr.One, s, simplify.Distribute(o.Budget, simplify.Mul(expr.Half, c), nil))
		}
		return simplify.Div(simplify.Sub(half(c), half(simplify.Add(c, expr.One))), simplify.Pow(expr.Two, s))
	case c.IsRat(1, 2) && s.IsOne() && algebra.LooksNegative(o.Facts, z):
		root := algebra.RootAssuming(o.Budget, o.Facts, simplify.Neg(z), 2)
		return simplify.Mul(expr.Two, function.Atan.Of(root), simplify.Inv(root))
	case c.IsRat(1, 2) && !algebra.LooksNegative(o.Facts, z): // the odd terms of a polylogarithm
		root := algebra.RootAssuming(o.Budget, o.Facts, z, 2)
		odd := simplify.Mul(expr.Half, simplify.Sub(function.Polylog.Of(s, root), function.Polylog.Of(s, simplify.Neg(root))))
		if s.IsOne() {
			odd = function.Atanh.Of(root)
		}
		return simplify.Mul(simplify.Pow(expr.Two, s), odd, simplify.Inv(root))
	case !isInt || m < 1 || m > MaxShift:
		return nil
	}
	pairs := slices.Repeat([]*expr.Expr{c}, m)
	return simplify.Mul(simplify.PowInt(c, -m), Series{append([]*expr.Expr{expr.One}, pairs...), plus(pairs, 1), z}.Call())
}
