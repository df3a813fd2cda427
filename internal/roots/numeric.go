package roots

import (
	"cmp"
	"math"
	"slices"
	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/numeric"
	"toi/internal/numeric/mp"
)

// A Function gives the real value at a point, if there is one.
type Function func(x float64) (y float64, ok bool)

// bisect narrows a cell, at whose lower end a function has the given sign and at whose upper end it has
// not, until its ends are neighbours or the sign in between cannot be told.
func (c cell) bisect(start int, signAt func(float64) (int, bool), middle func(cell) float64) cell {
	for t := middle(c); c.lo < t && t < c.hi; t = middle(c) {
		sign, ok := signAt(t)
		if !ok {
			break
		} else if sign == start {
			c.lo = t
		} else {
			c.hi = t
		}
	}
	return c
}

// Bracketed returns a point between lo and hi at which f changes its sign, which must differ at those two.
// It reports whether f is continuous there, and has no pole, jump or gap.
func Bracketed(f Function, lo, hi float64) (at float64, isRoot bool) {
	value := func(x float64) float64 {
		y, ok := f(x)
		if !ok {
			return math.NaN()
		}
		return y
	}
	// Once the cell is this much narrower, a continuous function varies much less on it.
	const shrink = 0x1p-20
	near := cell{lo, hi}
	c := near.bisect(cmp.Compare(value(lo), 0), func(x float64) (int, bool) {
		y := value(x)
		return cmp.Compare(y, 0), !math.IsNaN(y)
	}, func(c cell) float64 {
		if c.hi-c.lo > shrink*min(hi-lo, max(1, -c.lo, c.hi)) {
			near = c
		}
		if c.lo < 0 && c.hi > 0 && c != near && value(0) == 0 {
			return 0
		}
		if c.hi == 0 && value(0) == 0 {
			return c.hi
		}
		return c.lo/2 + c.hi/2
	})
	below, above := value(c.lo), value(c.hi)
	if at = c.hi; math.Abs(below) < math.Abs(above) {
		at = c.lo
	}
	return at, above == 0 || math.Abs(above-below) < math.Abs(value(near.hi)-value(near.lo))/2
}

// OfPolynomial returns a disc around each complex root of a square-free polynomial with constant
// coefficients, the constant one first. Each holds just that root, and has so many correct bits.
// The real roots of a real polynomial are exactly real.
func OfPolynomial(b *budget.Budget, coefficients []*expr.Expr, bits int) ([]mp.Complex, bool) {
	n := len(coefficients) - 1
	for precision := 2 * bits; precision <= mp.MaxPrec/4; precision *= 2 {
		b.Spend(n * n)
		values := make([]mp.Complex, n+1)
		for i, c := range coefficients {
			z, ok := approx.Precise(b, c, nil, uint(precision))
			if !ok {
				return nil, false
			}
			values[i] = z.WithPrec(uint(precision)).Charged(b)
		}
		discs, ok := numeric.Roots(values)
		if ok && !slices.ContainsFunc(discs, func(z mp.Complex) bool { return z.Log2Rad() > z.Log2Abs()-float64(bits) }) {
			return discs, true
		}
	}
	return nil, false
}
