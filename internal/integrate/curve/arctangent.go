package curve

import (
	"math"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// Arctangent returns the integral of 1/(a+b*u^2) with respect to u. It takes atan(z), atanh(z) or
// atanh(1/z), whichever the signs suggest is real; each holds for all signs. Where parameters keep it
// from seeing whether |z| > 1, it takes the caller's word, large.
func (ch *Chart) Arctangent(a, b poly.Frac, u *expr.Expr, large bool) *expr.Expr {
	switch {
	case b.IsZero():
		return simplify.Div(u, ch.Ring.Expr(a))
	case a.IsZero():
		return simplify.Inv(simplify.Mul(ch.Ring.Expr(b.Neg()), u))
	}
	constant, u := simplify.SplitFactors(u, ch.X)
	k := ch.Ring.Frac(constant)
	ratio := b.Div(a).Mul(k).Mul(k)
	if steady := ch.family.Arctangent(ratio, u); steady != nil {
		return ch.Scaled(k.Div(a), steady)
	}
	circular := ch.Sign(ratio) > 0
	if !circular {
		ratio = ratio.Neg()
	}
	root := ch.Radical(ratio, 2)
	z := simplify.Mul(root, u)
	var angle *expr.Expr
	switch {
	case circular && ch.isReciprocalRoot(u):
		angle = simplify.Neg(function.Atan.Of(simplify.Inv(z)))
	case circular:
		angle = function.Atan.Of(z)
	case ch.isLarge(z, large):
		angle = function.Atanh.Of(ch.family.Mul(simplify.Inv(z)))
	default:
		angle = function.Atanh.Of(z)
	}
	return ch.Scaled(k.Div(a), simplify.Mul(simplify.Inv(root), angle))
}

// isReciprocalRoot reports whether u is 1/sqrt(v) for a finite v. That keeps its sign, so atan(1/u)
// has no jump.
func (ch *Chart) isReciprocalRoot(u *expr.Expr) bool {
	return u.Exponent().IsRat(-1, 2) && ch.reach(Line{C0: ch.Int(1)}) == Unknown
}

// isLarge reports whether atanh(1/z) suits better than atanh(z). That is so if |z| > 1 on the last
// interval on which z is real, unless z passes through 0 on another, where it would jump.
func (ch *Chart) isLarge(z *expr.Expr, otherwise bool) bool {
	if len(expr.Variables(z)) > 1 {
		return otherwise
	}
	var seen, above, below bool
	for _, x := range probes {
		v, ok := ch.realAt(z, x)
		if !ok {
			continue
		}
		if !seen && math.Abs(v) <= 1 {
			return false
		}
		seen, above, below = true, above || 0 < v && v < 1, below || -1 < v && v < 0
	}
	if !seen {
		return otherwise
	}
	return !above || !below
}
