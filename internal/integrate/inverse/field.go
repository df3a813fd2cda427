package inverse

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// v is the variable of a field's ring that stands for x.
const v poly.Var = 0

// A field holds the algebraic functions that arise from a product whose arc has a rational argument.
// Each is a rational function times one of two carriers, whose index is called the side.
type field struct {
	*method.Context
	product
	ring     *algebra.Ring
	rational poly.Frac  // the amplitude is rational*carriers[0]
	carriers [2]carrier // the radicals of the amplitude, and those over root
	root     *expr.Expr // the companion of the arc is cofactor*root
	cofactor poly.Frac
	square   poly.Frac // of root
	slope    poly.Frac // t' for an inverse tangent, and else t'*root
}

// A carrier is a product of radicals. It is scale*N, where N has no rational factor to spare.
type carrier struct {
	radicals *expr.Expr
	scale    poly.Frac
	growth   poly.Frac // N'/N
}

// isConstant reports whether N is constant between its jumps.
func (h carrier) isConstant() bool { return h.growth.IsZero() }

// newField returns the field of p, if its amplitude is a product of powers of rational functions.
func newField(c *method.Context, p product) (*field, bool) {
	rational, radicals, ok := separate(p.amplitude, p.x)
	if !ok || !algebra.IsRational(p.U, p.x) {
		return nil, false
	}
	k := &field{Context: c, product: p, ring: algebra.NewRing(c.Budget, p.x, rational, p.U)}
	u := expr.Fresh(0, p.U)
	cofactor, root, _ := separate(p.At(u).Companion(), u)
	cofactor, k.root = simplify.Subst(cofactor, u, p.U), simplify.Subst(root, u, p.U)
	k.cofactor, k.square = k.ring.Frac(cofactor), k.ring.Frac(simplify.PowInt(k.root, 2))
	k.rational = k.ring.Frac(rational)
	if p.IsTangent() {
		cofactor = p.Companion()
	}
	k.slope = k.ring.Frac(p.Slope(cofactor)).Mul(k.ring.Frac(p.U).Diff(v))
	if k.slope.IsZero() {
		return nil, false
	}
	k.carriers = [2]carrier{k.carrier(radicals), k.carrier(k.overRoot(radicals))}
	return k, true
}

// separate writes a product as a rational function times powers of rational functions. Numeric
// exponents in the latter lie between 0 and 1.
func separate(product, x *expr.Expr) (rational, radicals *expr.Expr, ok bool) {
	var whole, fractional []*expr.Expr
	for _, factor := range product.Factors() {
		base, exponent := factor.Base(), factor.Exponent()
		switch n, numeric := exponent.Rat(); {
		case algebra.IsRational(factor, x):
			whole = append(whole, factor)
		case exponent.Has(x) || !algebra.IsRational(base, x):
			return nil, nil, false
		case numeric:
			whole = append(whole, simplify.Pow(base, expr.Rat(n.Floor())))
			fractional = append(fractional, simplify.Pow(base, expr.Rat(n.Sub(n.Floor()))))
		default:
			fractional = append(fractional, factor)
		}
	}
	return simplify.Mul(whole...), simplify.Mul(fractional...), true
}

// overRoot returns radicals/root, with sqrt(k*w)/sqrt(w) as sqrt(k) if k or w is positive.
func (k *field) overRoot(radicals *expr.Expr) *expr.Expr {
	if radicals.Exponent().IsRat(1, 2) && k.root.Exponent().IsRat(1, 2) {
		if ratio := k.ring.Frac(radicals.Base()).Div(k.square); !ratio.Has(v) {
			if r := k.ring.Expr(ratio); r.Is(expr.Positive) || k.root.Base().Is(expr.Positive) {
				return simplify.Sqrt(r)
			}
		}
	}
	return simplify.Div(radicals, k.root)
}

// carrier takes the squares out of the square roots among the radicals. N is then 1/sqrt(P) for a
// square-free polynomial P, times the other radicals.
func (k *field) carrier(radicals *expr.Expr) carrier {
	h := carrier{radicals, k.ring.Number(1, 1), k.ring.Number(0, 1)}
	square := h.scale
	for _, factor := range radicals.Factors() {
		if factor.FreeOf(k.x) {
			continue
		}
		b, exponent := factor.Base(), factor.Exponent()
		if b.Func() == function.Abs {
			b, exponent = simplify.PowInt(b.Arg(0), 2), simplify.Scale(exponent, number.Half)
		}
		base := k.ring.Frac(b)
		if n, ok := simplify.Scale(exponent, number.Int(2)).Int(); ok {
			square = square.Mul(base.Pow(n))
		} else {
			h.growth = h.growth.Add(logDerivative(base).Mul(k.ring.Frac(exponent)))
		}
	}
	below := square.Den().SquareFree(v)
	for i := range below {
		below[i].Exp = -below[i].Exp
	}
	for _, factor := range slices.Concat(square.Num().SquareFree(v), below) {
		if base := factor.Base.Frac(); base.Has(v) {
			h.scale = h.scale.Mul(base.Pow((factor.Exp + 1) >> 1))
			if factor.Exp%2 != 0 {
				h.growth = h.growth.Sub(logDerivative(base).Scale(number.Half))
			}
		}
	}
	return h
}

func logDerivative(f poly.Frac) poly.Frac { return f.Diff(v).Div(f) }

// isNative reports whether the amplitude is rational in x and the companion, up to a factor with
// zero derivative.
func (k *field) isNative() bool { return k.carriers[0].isConstant() || k.carriers[1].isConstant() }

// write returns r times a carrier, with any power of the square of root in r joined to root.
func (k *field) write(r poly.Frac, side int) *expr.Expr {
	radicals := k.carriers[side].radicals
	plain := simplify.Mul(k.ring.Expr(r), radicals)
	if side == 0 || k.root.Kind() != expr.Product {
		return plain
	}
	r, n := withoutPowers(r, k.square)
	if n == 0 {
		return plain
	}
	return algebra.Smallest(plain, simplify.Mul(k.ring.Expr(r), radicals, simplify.PowInt(k.root, 2*n)))
}

// withoutPowers writes r as rest*base^n, for the n that leaves no numerator of base in rest.
func withoutPowers(r, base poly.Frac) (rest poly.Frac, n int) {
	p := base.Num()
	if r.IsZero() || !p.Has(v) {
		return r, 0
	}
	for ; p.Divides(r.Num()); n++ {
		r = r.Div(base)
	}
	for ; p.Divides(r.Den()); n-- {
		r = r.Mul(base)
	}
	return r, n
}

// constant returns the N of a carrier for which that has zero derivative.
func (k *field) constant(side int) *expr.Expr { return k.write(k.carriers[side].scale.Inv(), side) }

// timesSlope returns the product of t', r and a carrier, as a multiple of a carrier.
func (k *field) timesSlope(r poly.Frac, side int) (poly.Frac, int) {
	switch r = r.Mul(k.slope); {
	case k.IsTangent():
		return r, side
	case side == 0:
		return r, 1
	}
	return r.Div(k.square), 0
}

// overSlope is the inverse of timesSlope.
func (k *field) overSlope(r poly.Frac, side int) (poly.Frac, int) {
	switch r = r.Div(k.slope); {
	case k.IsTangent():
		return r, side
	case side == 1:
		return r, 0
	}
	return r.Mul(k.square), 1
}
