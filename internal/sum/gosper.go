package sum

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/poly/linear"
)

// maxDegree bounds the degree of the polynomial that Gosper's algorithm seeks, and the shifts that it undoes.
const maxDegree = 300

// gosper returns the rational function R for which R*kernel is an indefinite sum of the part, or nil.
//
// The ratio of successive terms is written a(n)/b(n)*c(n+1)/c(n), where no shift of b has a factor in
// common with a. The sum is then b(n-1)*x(n)/c(n) times the term, for a polynomial x with
// a(n)*x(n+1) - b(n-1)*x(n) = c(n).
func (s summer) gosper(p part) *expr.Expr {
	r := algebra.NewRing(s.Budget, s.n, p.rational, p.ratio)
	v, rational := r.Variable(s.n), r.Frac(p.rational)
	if rational.IsZero() {
		return expr.Zero
	}
	c, below := rational.Num().Uni(v), rational.Den().Uni(v)
	ratio := r.Frac(p.ratio).Mul(below.Frac(v)).Div(below.Shift(r.Number(1, 1)).Frac(v))
	a, b := ratio.Num().Uni(v), ratio.Den().Uni(v)
	for _, h := range dispersions(ratio, v) {
		common := a.GCD(b.Shift(r.Number(h, 1)))
		a, b = a.Quo(common), b.Quo(common.Shift(r.Number(-h, 1)))
		for j := 1; j <= h; j++ {
			c = c.Mul(common.Shift(r.Number(-j, 1)))
		}
	}
	b = b.Shift(r.Number(-1, 1))
	x, ok := solveGosper(r, a, b, c)
	if !ok {
		return nil
	}
	return r.Expr(b.Mul(x).Frac(v).Mul(rational).Div(c.Frac(v)))
}

// dispersions returns, in increasing order, the h > 0 for which a factor of the numerator of f may be
// one of the denominator at n+h.
func dispersions(f poly.Frac, v poly.Var) (shifts []int) {
	_, above := f.Num().Factor()
	for _, p := range above {
		for _, q := range poly.Irreducibles(f.DenFactors()) {
			u, w := p.Base.Uni(v), q.Base.Uni(v)
			if d := u.Degree(); d > 0 && d == w.Degree() {
				h, ok := u.Monic().Coeff(d - 1).Sub(w.Monic().Coeff(d - 1)).Scale(number.Frac(1, int64(d))).Int()
				if ok && 0 < h && h <= maxDegree {
					shifts = append(shifts, h)
				}
			}
		}
	}
	slices.Sort(shifts)
	return slices.Compact(shifts)
}

// solveGosper returns a polynomial x with a*x(n+1) - b*x(n) = c.
func solveGosper(r *algebra.Ring, a, b, c poly.Uni) (x poly.Uni, ok bool) {
	d := max(a.Degree(), b.Degree())
	degree := c.Degree() - d
	if difference := b.Sub(a); difference.Degree() < d { // the leading terms cancel, and for one degree the next do too
		degree++
		if special, ok := difference.Coeff(max(d-1, 0)).Div(a.Lead()).Int(); ok {
			degree = max(degree, special)
		}
	}
	if degree < 0 || degree > maxDegree {
		return nil, false
	}
	rows := max(degree+d, c.Degree()) + 1
	matrix, values := make([][]poly.Frac, rows), make([]poly.Frac, rows)
	power, shifted := poly.NewUni(r.Number(1, 1)), poly.NewUni(r.Number(1, 1))
	for range degree + 1 {
		column := a.Mul(shifted).Sub(b.Mul(power))
		for i := range matrix {
			matrix[i], values[i] = append(matrix[i], column.Coeff(i)), c.Coeff(i)
		}
		power, shifted = power.MulPower(1), shifted.Add(shifted.MulPower(1))
	}
	coefficients, ok := linear.SolveDense(r.Ring, matrix, values)
	return poly.NewUni(coefficients...), ok
}
