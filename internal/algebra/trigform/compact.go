package trigform

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/simplify"
)

// Compact writes each product in e with the fewest of the six functions: sin(x)/cos(x)^2 becomes
// sec(x)*tan(x), and cos(x)*sqrt(sec(x)) becomes 1/sqrt(sec(x)).
func Compact(e *expr.Expr) *expr.Expr {
	if e.Kind() != expr.Product && e.Kind() != expr.Power {
		return simplify.Map(e, Compact)
	}
	factors := slices.Clone(e.Factors())
	for i, factor := range factors {
		factors[i] = simplify.Map(factor, Compact)
	}
	return CompactProduct(factors...)
}

// CompactProduct returns the product of the factors as [Compact] writes it, without looking into them.
func CompactProduct(factors ...*expr.Expr) *expr.Expr {
	product := simplify.Mul(factors...)
	if isCompact(product) {
		return product
	}
	monomials, rest := gather(product)
	for _, m := range monomials {
		for i, factor := range rest {
			m, rest[i] = absorb(m, factor)
		}
		rest = append(rest, m.Expr())
	}
	return simplify.Mul(rest...)
}

// isCompact reports whether a product has at most one power of the twelve functions, which is not a negative integer.
func isCompact(product *expr.Expr) bool {
	waves := 0
	for _, factor := range product.Factors() {
		if IsCall(factor.Base()) {
			if waves++; waves > 1 || factor.Exponent().Is(expr.Integer|expr.Negative) {
				return false
			}
		}
	}
	return true
}

// gather splits a product into one monomial for each angle, and the other factors.
func gather(e *expr.Expr) (monomials []Monomial, rest []*expr.Expr) {
	rest = make([]*expr.Expr, 0, len(e.Factors()))
	for _, factor := range e.Factors() {
		m, isCall := Of(factor.Base())
		n, isInt := factor.Exponent().Int()
		if !isCall || !isInt {
			rest = append(rest, factor)
			continue
		}
		at := slices.IndexFunc(monomials, m.SameAngle)
		if at < 0 {
			at, monomials = len(monomials), append(monomials, Monomial{Family: m.Family, Arg: m.Arg})
		}
		monomials[at].Sin += n * m.Sin
		monomials[at].Cos += n * m.Cos
	}
	return monomials, rest
}

// absorb moves a part of m into a fractional power of one of the six functions, if that leaves a
// smaller monomial.
func absorb(m Monomial, power *expr.Expr) (Monomial, *expr.Expr) {
	base, ok := Of(power.Base())
	if _, whole := power.Exponent().Int(); !ok || whole || !base.SameAngle(m) {
		return m, power
	}
	best, shift := m, 0
	for _, k := range [...]int{m.Sin * base.Sin, m.Cos * base.Cos} {
		left := Monomial{m.Family, m.Arg, m.Sin - k*base.Sin, m.Cos - k*base.Cos}
		if left.complexity() < best.complexity() {
			best, shift = left, k
		}
	}
	return best, simplify.Mul(power, simplify.PowInt(power.Base(), shift))
}

// complexity orders monomials: 1, a power of the sine or the cosine, one of the tangent, any other.
func (m Monomial) complexity() int {
	switch {
	case m.Sin == 0 && m.Cos == 0:
		return 0
	case m.Sin == 0 || m.Cos == 0:
		return 1
	case m.Sin+m.Cos == 0:
		return 2
	}
	return 3
}
