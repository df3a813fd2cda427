package curve

import (
	"slices"

	"toi/internal/number"
	"toi/internal/poly"
)

// A Reduction says that the integral of R*H is Quotient*Carrier*H plus that of Remainder*H.
type Reduction struct {
	Carrier   poly.Poly // D, which raises each exponent in H by one
	Quotient  Fractions
	Remainder Fractions
}

// Integrated returns the G with integral(R*H) = G*H + integral(Remainder*H).
func (r Reduction) Integrated(x poly.Var) poly.Frac {
	return r.Quotient.Frac(x).Mul(r.Carrier.Frac())
}

// HermiteReduce reduces the integral by x of r*H, given H'/H.
func HermiteReduce(r, logDerivative poly.Frac, x poly.Var) Reduction {
	if r.IsZero() {
		return Reduction{}
	}
	n, singular := logDerivative.UniFactors(x)
	carrier := r.Ring().Expand(singular)
	d := carrier.Uni(x)
	op := operator{d: d, e: d.Diff().Add(n)}

	parts := PartialFractions(r, x, singular...)
	result, polynomial := Reduction{Carrier: carrier}, parts.Polynomial
	for _, pole := range parts.Poles {
		quotient, left, carry := op.lowerPole(pole)
		result.Quotient.add(quotient)
		result.Remainder.add(left)
		polynomial = polynomial.Add(carry)
	}
	result.Quotient.Polynomial, result.Remainder.Polynomial = op.lowerDegree(polynomial)
	return result
}

// HermiteReducePole is the reduction for H = 1: the integral of the pole is the quotient, whose order
// is lower, plus the integral of rest/Base.
func HermiteReducePole(pole Pole) (quotient Pole, rest poly.Uni) {
	order := len(pole.Over)
	if order == 1 {
		return Pole{Base: pole.Base}, pole.Over[0]
	}
	quotient, left, _ := operator{d: pole.Base.Pow(0)}.lowerPole(pole)
	return Pole{pole.Base, quotient.Over[:order-1]}, left.Over[0]
}

// An operator maps Q to Q'*d + Q*e, which is (Q*D*H)'/H.
type operator struct{ d, e poly.Uni }

func (op operator) apply(q poly.Uni) poly.Uni { return q.Diff().Mul(op.d).Add(q.Mul(op.e)) }

// lowerPole writes the pole as the image of quotient, plus left, plus the polynomial carry.
func (op operator) lowerPole(pole Pole) (quotient, left Pole, carry poly.Uni) {
	p, order := pole.Base, len(pole.Over)
	quotient, left = Pole{p, make([]poly.Uni, order)}, Pole{p, make([]poly.Uni, order)}

	// The image of S/p^j is (apply(S)*scale - j*S*slope)/p^(j+gain).
	cofactor, rest := op.d.DivMod(p)
	slope, scale, gain := cofactor.Mul(p.Diff()), p.Pow(0), 0
	if !rest.IsZero() {
		slope, scale, gain = op.d.Mul(p.Diff()), p, 1
	}
	d, e := op.d.Mul(scale), op.e.Mul(scale)
	fixed, moving := e.Rem(p), slope.Rem(p)
	var slopeInverse poly.Uni // serves for every j if nothing is fixed
	if fixed.IsZero() {
		slopeInverse, _ = invert(moving, p)
	}
	for k := order; k > 0; k-- {
		j := k - gain
		var top poly.Uni
		if carry, top = carry.Add(pole.Over[k-1]).DivMod(p); top.IsZero() {
			continue
		}
		inverse, ok := slopeInverse, j > 0 && slopeInverse != nil
		if ok {
			inverse = inverse.Map(func(c poly.Frac) poly.Frac { return c.Scale(number.Frac(-1, int64(j))) })
		} else {
			inverse, ok = invert(fixed.Sub(times(moving, j)), p)
		}
		if !ok {
			left.Over[k-1] = top
			continue
		}
		s := top.Mul(inverse).Rem(p)
		quotient.Over[j-1] = s
		carry = carry.Sub(operator{d, e.Sub(times(slope, j))}.apply(s).Quo(p))
	}
	return quotient, left, carry
}

func invert(u, modulus poly.Uni) (poly.Uni, bool) {
	if u.IsZero() {
		return nil, false
	}
	return u.InvMod(modulus)
}

func times(u poly.Uni, n int) poly.Uni {
	return u.Map(func(c poly.Frac) poly.Frac { return c.Scale(number.Int(int64(n))) })
}

// lowerDegree writes the polynomial u as the image of quotient, plus left.
func (op operator) lowerDegree(u poly.Uni) (quotient, left poly.Uni) {
	quotient, left = op.divide(u)
	j, ok := op.resonance()
	if !ok || left.IsZero() {
		return quotient, left
	}
	// The image of x^j lacks its leading term, so it is one more relation among the lower powers.
	monomial := op.d.Pow(0).MulPower(j)
	lower, relation := op.divide(op.apply(monomial))
	c := left.Coeff(relation.Degree())
	if c.IsZero() {
		return quotient, left
	}
	c = c.Div(relation.Lead())
	return quotient.Add(monomial.Sub(lower).Scale(c)), left.Sub(relation.Scale(c))
}

// rise is the amount by which the operator raises a degree.
func (op operator) rise() int { return max(op.d.Degree()-1, op.e.Degree()) }

// resonance returns the j >= 0, if any, for which the image of x^j has a degree below j+rise.
func (op operator) resonance() (int, bool) {
	if op.e.Degree() >= op.d.Degree() {
		return 0, false
	}
	r, rational := op.e.Coeff(op.rise()).Div(op.d.Lead()).Rat()
	j, whole := r.Neg().Int64()
	return int(j), rational && whole && j >= 0
}

// divide cancels, from the top down, each term of u that leads the image of a power of x.
func (op operator) divide(u poly.Uni) (quotient, left poly.Uni) {
	rise := op.rise()
	if u.IsZero() || u.Degree() < rise {
		return nil, u
	}
	work, q, raised := slices.Clone(u), make(poly.Uni, len(u)-rise), op.e.MulPower(1)
	for j := len(q) - 1; j >= 0 && j+rise >= 0; j-- {
		if work[j+rise].IsZero() {
			continue
		}
		image := times(op.d, j).Add(raised) // image[i] is the coefficient of x^(j-1+i)
		if image.Degree() <= rise {
			continue
		}
		q[j], work[j+rise] = work[j+rise].Div(image.Lead()), poly.Frac{}
		for i, c := range image[:rise+1] {
			if !c.IsZero() {
				work[j-1+i] = work[j-1+i].Sub(q[j].Mul(c))
			}
		}
	}
	return poly.NewUni(q...), poly.NewUni(work...)
}
