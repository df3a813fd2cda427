package helper

import (
	"cmp"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/number"
	"toi/internal/simplify"
)

// looksNegative goes by the sign of e if that is known, and else by how e is written.
func (c Context) looksNegative(e *expr.Expr) bool {
	traits := c.Facts.Traits(e)
	return !traits.Has(expr.NonNegative) && (traits.Has(expr.NonPositive) || simplify.LooksNegative(e))
}

// looksSquare reports whether e is a positive number, or has a square root without radicals.
func (c Context) looksSquare(e *expr.Expr) bool {
	if e.IsNumeric() {
		return e.Is(expr.Positive)
	}
	return algebra.Root(c.Budget, e, 2).Find(func(part *expr.Expr) bool {
		return part == expr.I || part.Kind() == expr.Power && !part.Exponent().Is(expr.Integer)
	}) == nil
}

// isSimpler is a strict order: numbers come first, by denominator and size, and then shorter expressions.
func (Context) isSimpler(e, f *expr.Expr) bool {
	r, eIsNumber := e.Rat()
	s, fIsNumber := f.Rat()
	switch {
	case eIsNumber && fIsNumber:
		return cmp.Or(r.Den().Cmp(s.Den()), r.Abs().Cmp(s.Abs()), s.Cmp(r)) < 0
	case eIsNumber || fIsNumber:
		return eIsNumber
	case e.Size() != f.Size():
		return e.Size() < f.Size()
	}
	return expr.Greater(f, e)
}

// sumIsSimpler reports whether adding the number k takes the numeric term of e towards [-1, 0].
func (c Context) sumIsSimpler(e, k *expr.Expr) bool {
	step, isNumber := k.Rat()
	if !isNumber {
		return simplify.Add(e, k).Size() < e.Size()
	}
	switch r := c.numericTerm(e); {
	case e.Kind() != expr.Number:
		return r.Add(step).Abs().Cmp(r.Abs()) < 0
	case k.Is(expr.Positive):
		return r.Cmp(number.MinusOne) < 0
	default:
		return r.Cmp(step.Neg()) >= 0 && !step.IsZero()
	}
}

// rootIsSimpler compares the square roots of e and f. A real one is simpler than an imaginary one.
func (c Context) rootIsSimpler(e, f *expr.Expr) bool {
	if c.looksNegative(e) != c.looksNegative(f) {
		return c.looksNegative(f)
	}
	return c.isSimpler(algebra.Root(c.Budget, e, 2), algebra.Root(c.Budget, f, 2))
}

// numericTerm returns the number that is added to the rest of e: 1/2 for (n+1)/2.
func (c Context) numericTerm(e *expr.Expr) number.Rat {
	r, _ := simplify.Distribute(c.Budget, e, nil).Terms()[0].Rat()
	return r
}

// intPart returns the numeric term of e, rounded towards 0.
func (c Context) intPart(e *expr.Expr) *expr.Expr {
	r := c.numericTerm(e)
	if r.Cmp(number.Zero) < 0 {
		return expr.Rat(r.Neg().Floor().Neg())
	}
	return expr.Rat(r.Floor())
}

func (Context) mod(a, b *expr.Expr) *expr.Expr {
	if b.IsZero() {
		return a
	}
	return expr.Rat(exact("mod", a).Mod(exact("mod", b)))
}

func (Context) gcd(a, b *expr.Expr) *expr.Expr {
	return expr.Rat(number.GCD(exact("gcd", a), exact("gcd", b)))
}

func exact(helper string, e *expr.Expr) number.Rat {
	r, ok := e.Rat()
	if !ok {
		fail.With(fail.Input, "%s takes rational numbers", helper)
	}
	return r
}
