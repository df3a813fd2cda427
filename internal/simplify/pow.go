package simplify

import (
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/number"
)

// Pow returns the principal value of base^exponent.
func Pow(base, exponent *expr.Expr) *expr.Expr {
	var simpler *expr.Expr
	switch {
	case exponent.IsOne():
		return base
	case base.Is(expr.NonNegative | expr.NonPositive):
		simpler = powerOfZero(base, exponent)
	case exponent.IsZero() || base.IsOne():
		return expr.One
	case exponent.Digits() > 0 || base.Digits() > 0:
		simpler = bigPower(base, exponent)
	case exponent.Kind() == expr.Float || base.Kind() == expr.Float:
		simpler = floatPower(base, exponent)
	case base.Kind() == expr.Number:
		simpler = powerOfNumber(base, exponent)
	case base == expr.I:
		return Pow(expr.MinusOne, Scale(exponent, number.Half))
	case base == expr.E:
		simpler = exponential(exponent)
	case base.Kind() == expr.Power:
		simpler = powerOfPower(base, exponent)
	case base.Kind() == expr.Product:
		simpler = powerOfProduct(base, exponent)
	case base.Func() == Abs:
		simpler = powerOfAbs(base, exponent)
	}
	if simpler != nil {
		return simpler
	}
	return power(base, exponent)
}

func power(base, exponent *expr.Expr) *expr.Expr {
	return expr.Canonical(expr.Power, base, exponent)
}

func powerOfZero(zero, exponent *expr.Expr) *expr.Expr {
	switch {
	case exponent.Is(expr.Positive):
		return zero
	case exponent.Is(expr.Negative):
		fail.With(fail.Undefined, "division by zero")
	case exponent.Is(expr.NonPositive):
		fail.With(fail.Undefined, "0^0 is undefined")
	}
	return nil
}

// powerOfPower uses (b^m)^n = b^(m*n), which holds if n is an integer or log(b^m) = m*log(b).
func powerOfPower(inner, n *expr.Expr) *expr.Expr {
	b, m := inner.Base(), inner.Exponent()
	r, numeric := m.Rat()
	switch {
	case n.Is(expr.Integer),
		b.Is(expr.NonNegative) && m.Is(expr.Real),
		numeric && r.Abs().Cmp(number.One) < 0:
		return Pow(b, Mul(m, n))
	case numeric && r.IsEven() && b.Is(expr.Real):
		return Pow(Abs.Of(b), Mul(m, n))
	}
	return nil
}

// powerOfProduct uses (a*b)^n = a^n*b^n, which holds if n is an integer or a is nonnegative.
func powerOfProduct(base, n *expr.Expr) *expr.Expr {
	powers, rest := make([]*expr.Expr, 0, 8), make([]*expr.Expr, 0, 8)
	for _, factor := range base.Args() {
		switch {
		case n.Is(expr.Integer) || factor.Is(expr.NonNegative):
			powers = append(powers, Pow(factor, n))
		case factor.IsNumeric() && !factor.IsRat(-1, 1):
			powers, rest = append(powers, Pow(Neg(factor), n)), append(rest, expr.MinusOne)
		default:
			rest = append(rest, factor)
		}
	}
	if len(powers) == 0 {
		return nil
	}
	return Mul(append(powers, Pow(Mul(rest...), n))...)
}

// powerOfAbs uses abs(u)^2 = u^2 for real u.
func powerOfAbs(abs, exponent *expr.Expr) *expr.Expr {
	n, ok := exponent.Int()
	if u := abs.Arg(0); ok && n != -1 && u.Is(expr.Real) {
		return Mul(PowInt(u, n-n%2), PowInt(abs, n%2))
	}
	return nil
}

// exponential takes the terms k*log(u) and k*%i*%pi/2 out of a power of %e, and writes a lone
// third, quarter or sixth of a half turn with square roots.
func exponential(exponent *expr.Expr) *expr.Expr {
	terms := exponent.Terms()
	for i, term := range terms {
		var value *expr.Expr
		k, factors := term.Coefficient(), term.SymbolicFactors()
		switch r, exact := k.Rat(); {
		case len(factors) == 1 && factors[0].Func() == Log:
			value = Pow(factors[0].Arg(0), k)
		case exact && r.Add(r).IsInt() && isIPi(factors):
			value = Pow(expr.MinusOne, k)
		case exact && len(terms) == 1 && isIPi(factors):
			return onUnitCircle(r)
		default:
			continue
		}
		return Mul(value, Exp(Add(Add(terms[:i]...), Add(terms[i+1:]...))))
	}
	return nil
}

// onUnitCircle returns cos(k*%pi) + %i*sin(k*%pi) if k is a multiple of 1/4 or 1/6, and else nil.
func onUnitCircle(k number.Rat) *expr.Expr {
	angle := k.Mod(number.Half)
	var cos, sin *expr.Expr
	switch angle {
	case number.Frac(1, 6):
		cos, sin = Sqrt(expr.Frac(3, 4)), expr.Half
	case number.Frac(1, 4):
		cos, sin = Sqrt(expr.Half), Sqrt(expr.Half)
	case number.Frac(1, 3):
		cos, sin = expr.Half, Sqrt(expr.Frac(3, 4))
	default:
		return nil
	}
	turn := rootOfUnity(k.Sub(angle))
	return Add(Mul(turn, cos), Mul(turn, expr.I, sin))
}

func isIPi(factors []*expr.Expr) bool {
	return len(factors) == 2 &&
		(factors[0] == expr.I && factors[1] == expr.Pi || factors[0] == expr.Pi && factors[1] == expr.I)
}
