package curve

import "toi/internal/poly"

// A Line is the linear form C0 + C1*t. It stands for its root, which is infinity if C1 is 0.
type Line struct{ C0, C1 poly.Frac }

// LineOf returns the polynomial u, of degree at most 1, as a line.
func LineOf(u poly.Uni) Line { return Line{u.Coeff(0), u.Coeff(1)} }

// Uni returns l as a polynomial.
func (l Line) Uni() poly.Uni { return poly.NewUni(l.C0, l.C1) }

// Frac returns l as a rational function.
func (l Line) Frac() poly.Frac { return l.Uni().Frac(T) }

// Zero returns the finite root of l.
func (l Line) Zero() poly.Frac { return l.C0.Div(l.C1).Neg() }

// At returns the value of l at the root of m, which is finite.
func (l Line) At(m Line) poly.Frac { return m.Det(l).Div(m.C1) }

// Det returns l'*m - l*m'.
func (l Line) Det(m Line) poly.Frac { return l.C1.Mul(m.C0).Sub(l.C0.Mul(m.C1)) }

// IsInfinity reports whether l is constant.
func (l Line) IsInfinity() bool { return l.C1.IsZero() }

// CrossRatio returns the quotient of linear forms that is 0, 1 and infinite at the roots of three lines.
func CrossRatio(zero, one, infinity Line) poly.Frac {
	return zero.Frac().Mul(one.Det(infinity)).Div(infinity.Frac().Mul(one.Det(zero)))
}
