package algebra

import (
	"slices"

	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/number"
	"toi/internal/simplify"
)

// Root returns the simplest r with r^n = e, on any branch: Root(4*a^2*c, 2) is 2*a*sqrt(c). For a
// real constant it is real if any root is, and positive if any is.
func Root(b *budget.Budget, e *expr.Expr, n int) *expr.Expr { return RootAssuming(b, nil, e, n) }

// Sign returns 1 or -1 if e is known to have that sign wherever it is not zero.
func Sign(known *facts.Set, e *expr.Expr) (sign int, ok bool) {
	if e.IsConstant() && !e.IsNumeric() {
		if sign, ok := approx.Sign(e); ok && sign != 0 {
			return sign, true
		}
	}
	switch traits := known.Traits(e); {
	case traits.Has(expr.NonNegative):
		return 1, true
	case traits.Has(expr.NonPositive):
		return -1, true
	}
	return 0, false
}

// LooksNegative reports whether e is known to be negative or, if its sign is open, is written so. It
// serves to choose between forms that are both right.
func LooksNegative(known *facts.Set, e *expr.Expr) bool {
	if sign, ok := Sign(known, e); ok {
		return sign < 0
	}
	return simplify.LooksNegative(e)
}

// RootAssuming is [Root] that takes no root of a factor that is known to be negative, if it can.
func RootAssuming(b *budget.Budget, known *facts.Set, e *expr.Expr, n int) *expr.Expr {
	if n == 1 || e.IsZero() {
		return e
	}
	factors, negative := positiveFactors(known, Together(b, e))
	roots := make([]*expr.Expr, 0, len(factors)+1)
	if negative {
		i := signCarrier(known, factors)
		switch {
		case n%2 == 1:
			roots = append(roots, expr.MinusOne)
		case i < 0:
			roots = append(roots, simplify.Pow(expr.MinusOne, expr.Frac(1, n)))
		default:
			factors[i].base = simplify.Neg(factors[i].base)
		}
	}
	for _, f := range factors {
		if n == 2 {
			f = f.denested()
		}
		roots = append(roots, simplify.Pow(f.base, simplify.Mul(f.exponent, expr.Frac(1, n))))
	}
	return mergeRadicals(simplify.Mul(roots...))
}

// A factor is base^exponent, held apart so that the simplifier does not move its sign.
type factor struct{ base, exponent *expr.Expr }

func (f factor) isOdd() bool {
	n, _ := f.exponent.Rat()
	return n.IsOdd()
}

// positiveFactors returns the factors of e or of -e, whichever has none that is known to be negative.
func positiveFactors(known *facts.Set, e *expr.Expr) (factors []factor, negative bool) {
	for _, power := range e.Factors() {
		f := factor{power.Base(), power.Exponent()}
		if f.exponent.IsInt() {
			if sign, _ := Sign(known, f.base); sign < 0 {
				f.base, negative = simplify.Neg(f.base), negative != f.isOdd()
			}
		}
		factors = append(factors, f)
	}
	return factors, negative
}

// signCarrier returns the index of the factor that best takes a minus sign, or -1.
func signCarrier(known *facts.Set, factors []factor) int {
	carries := func(f factor) bool {
		return f.isOdd() && !f.base.IsConstant() && !known.Traits(f.base).Has(expr.NonNegative)
	}
	mixed := func(f factor) bool {
		return carries(f) && f.base.Kind() == expr.Sum && slices.ContainsFunc(f.base.Args(), simplify.LooksNegative)
	}
	if i := slices.IndexFunc(factors, mixed); i >= 0 {
		return i
	}
	return slices.IndexFunc(factors, carries)
}

// denested writes a positive base p + q, where p and q^2 are rational, as the square of
// sqrt((p+d)/2) ± sqrt((p-d)/2), if d = sqrt(p^2-q^2) is rational.
func (f factor) denested() factor {
	if f.base.Kind() != expr.Sum || len(f.base.Args()) != 2 || !f.exponent.IsInt() {
		return f
	}
	p, _ := f.base.Arg(0).Rat()
	q := f.base.Arg(1)
	square, rational := simplify.PowInt(q, 2).Rat()
	d, exact := p.Mul(p).Sub(square).Root(2)
	if p.Sign() <= 0 || square.Sign() <= 0 || !rational || !exact {
		return f
	}
	half := func(r number.Rat) *expr.Expr { return mergeRadicals(simplify.Sqrt(expr.Rat(r.Mul(number.Half)))) }
	small := half(p.Sub(d))
	if simplify.LooksNegative(q) {
		small = simplify.Neg(small)
	}
	return factor{simplify.Add(half(p.Add(d)), small), simplify.Mul(expr.Two, f.exponent)}
}
