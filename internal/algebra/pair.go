package algebra

import (
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// GCD returns the greatest common divisor of the numerators of e and f, as polynomials in their kernels.
func GCD(b *budget.Budget, e, f *expr.Expr) *expr.Expr {
	r := NewRing(b, e, f)
	p, q := r.Frac(e).Num(), r.Frac(f).Num()
	c, _ := p.Primitive()
	d, _ := q.Primitive()
	gcd := poly.GCD(p, q).Scale(number.GCD(c, d))
	if simplify.LooksNegative(r.nested(gcd)) {
		gcd = gcd.Neg()
	}
	return r.nested(gcd)
}

// Resultant returns the resultant of the polynomials e and f in x, which is zero where they have a common root.
func Resultant(b *budget.Budget, e, f, x *expr.Expr) *expr.Expr {
	r := NewRing(b, x, e, f)
	v, p, q := r.Variable(x), r.Frac(e), r.Frac(f)
	scale := p.Den().Pow(max(0, q.Num().Degree(v))).Mul(q.Den().Pow(max(0, p.Num().Degree(v))))
	return r.quotient(poly.Resultant(p.Num(), q.Num(), v).Frac().Div(scale.Frac()))
}
