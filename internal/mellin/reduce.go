package mellin

import (
	"slices"

	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/simplify"
)

// maxOrder bounds the gamma functions of a G-function.
const maxOrder = 24

// unit returns a quotient with the same integral whose slopes are 1 and -1, and the n for which the
// old variable is n times the new. It splits gamma(k*s) by Gauss's multiplication formula.
func (q Quotient) unit() (Quotient, number.Rat) {
	n := number.Zero
	for _, u := range slices.Concat(q.above, q.below) {
		n = number.GCD(n, u.slope.Abs())
	}
	if n.IsZero() {
		n = number.One
	}
	n = n.Inv()
	q = q.mapped(func(u line) line { return line{u.shift, u.slope.Mul(n)} })
	factors, bases := []*expr.Expr{q.factor, expr.Rat(n)}, []*expr.Expr{}
	for _, f := range q.base.Factors() {
		bases = append(bases, simplify.Pow(f.Base(), simplify.Scale(f.Exponent(), n)))
	}
	whole := q.clone()
	whole.factor, whole.base = simplify.Mul(factors...), simplify.Mul(bases...)
	q.whole = &whole
	split := func(gammas []line, power int) (units []line) {
		for _, u := range gammas {
			k, ok := expr.Rat(u.slope.Abs()).Int()
			if !ok || k+len(units) > maxOrder {
				decide.Undecided("an integral of so many gamma functions")
			}
			for j := range k {
				units = append(units, u.plus(j).times(u.slope.Abs().Inv()))
			}
			exponent := line{simplify.Add(u.shift, expr.MinusHalf), u.slope}.times(number.Int(int64(power)))
			factors = append(factors, simplify.Pow(simplify.Mul(expr.Two, expr.Pi), expr.Frac(power*(1-k), 2)), simplify.Pow(expr.Int(k), exponent.shift))
			bases = append(bases, simplify.Pow(expr.Int(k), expr.Rat(exponent.slope)))
		}
		return units
	}
	q.above, q.below = split(q.above, 1), split(q.below, -1)
	for i, u := range q.zeros {
		q.zeros[i], factors = u.times(u.slope.Abs().Inv()), append(factors, expr.Rat(u.slope.Abs()))
	}
	for i, u := range q.poles {
		q.poles[i], factors = u.times(u.slope.Abs().Inv()), append(factors, expr.Rat(u.slope.Abs().Inv()))
	}
	q.factor, q.base = simplify.Mul(factors...), simplify.Mul(bases...)
	return q, n
}

// reduced returns a quotient of unit slopes with as few gamma functions and linear factors as the
// recurrence allows.
func (q Quotient) reduced() Quotient {
	q = q.clone()
	for q.pairGammas() || q.absorbPole() || q.absorbZero() {
		continue
	}
	return q
}

// rising returns u, u+1, ..., u+n-1.
func rising(u line, n int) (lines []line) {
	for k := range n {
		lines = append(lines, u.plus(k))
	}
	return lines
}

// pairGammas trades two gamma functions across the bar, a whole number apart, for linear factors.
func (q *Quotient) pairGammas() bool {
	for i, u := range q.above {
		for j, v := range q.below {
			if k, ok := u.over(v); ok {
				q.zeros, q.poles = append(q.zeros, rising(v, k)...), append(q.poles, rising(u, -k)...)
				q.above, q.below = slices.Delete(q.above, i, i+1), slices.Delete(q.below, j, j+1)
				return true
			}
		}
	}
	return false
}

// along returns u or -u, whichever has the slope of v, and the sign that it took.
func (u line) along(v line) (line, *expr.Expr) {
	if u.rises() == v.rises() {
		return u, expr.One
	}
	return u.neg(), expr.MinusOne
}

// absorbPole cancels a linear denominator against a zero, or makes it part of a gamma function.
func (q *Quotient) absorbPole() bool {
	for i, u := range q.poles {
		done := func(sign *expr.Expr, zeros []line) bool {
			q.factor, q.poles, q.zeros = simplify.Mul(q.factor, sign), slices.Delete(q.poles, i, i+1), append(q.zeros, zeros...)
			return true
		}
		for j, v := range q.zeros {
			if w, sign := u.along(v); w.shift.Equal(v.shift) {
				q.zeros = slices.Delete(q.zeros, j, j+1)
				return done(sign, nil)
			}
		}
		for j, v := range q.below { // 1/gamma(v) is 0 where v+k is
			w, sign := u.along(v)
			if k, ok := w.over(v); ok && k >= 0 {
				q.below[j] = w.plus(1)
				return done(sign, rising(v, k))
			}
		}
		for j, v := range q.above {
			if k, ok := v.over(u); ok && k > 0 {
				q.above[j] = u
				return done(expr.One, rising(u.plus(1), k-1))
			}
		}
	}
	return false
}

// absorbZero makes a linear factor part of a gamma function.
func (q *Quotient) absorbZero() bool {
	for i, u := range q.zeros {
		for _, side := range []struct {
			gammas []line
			gap    int
		}{{q.above, 0}, {q.below, -1}} {
			for j, v := range side.gammas {
				if w, sign := u.along(v); w.shift.Equal(v.plus(side.gap).shift) {
					side.gammas[j] = v.plus(2*side.gap + 1)
					q.factor, q.zeros = simplify.Mul(q.factor, sign), slices.Delete(q.zeros, i, i+1)
					return true
				}
			}
		}
	}
	return false
}

// withoutLinear writes each linear factor as a quotient of two gamma functions.
func (q Quotient) withoutLinear() Quotient {
	q = q.clone()
	for _, u := range q.zeros {
		q.above, q.below = append(q.above, u.plus(1)), append(q.below, u)
	}
	for _, u := range q.poles {
		q.above, q.below = append(q.above, u), append(q.below, u.plus(1))
	}
	q.zeros, q.poles = nil, nil
	return q
}

// parameters returns the four lists of a G-function, for a quotient of unit slopes without linear factors.
func (q Quotient) parameters() [][]*expr.Expr {
	lists := make([][]*expr.Expr, 4)
	for _, u := range q.above {
		if u.rises() {
			lists[0] = append(lists[0], u.neg().plus(1).shift)
		} else {
			lists[2] = append(lists[2], u.shift)
		}
	}
	for _, u := range q.below {
		if u.rises() {
			lists[3] = append(lists[3], u.neg().plus(1).shift)
		} else {
			lists[1] = append(lists[1], u.shift)
		}
	}
	return lists
}

// growth is positive if the residues on the right fall off like a power of a factorial, and negative if
// those on the left do.
func (q Quotient) growth() (n int) {
	for _, u := range q.above {
		n -= u.slope.Sign()
	}
	for _, u := range q.below {
		n += u.slope.Sign()
	}
	return n
}
