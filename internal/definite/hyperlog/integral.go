package hyperlog

import (
	"maps"
	"slices"
	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/numeric/mp"
	"toi/internal/simplify"
)

// A power is (x-letter)^exponent. Only that of the letter 0 has an exponent that is not negative.
type power struct {
	letter
	exponent int
}

// fractions returns the partial fractions of a rational function with numerical coefficients.
func (in *integrator) fractions(r *expr.Expr) sum[power] {
	above, below := simplify.Fraction(algebra.Factor(in.Budget, r))
	var poles []letter
	for _, factor := range below.Factors() {
		c, _ := algebra.Coefficients(in.Budget, factor.Base(), in.x)
		n, _ := factor.Exponent().Int()
		if len(c) == 0 || n > maxOrder {
			unsupported()
		}
		lead := c[len(c)-1]
		above = simplify.Div(above, simplify.Pow(lead, factor.Exponent()))
		switch last := simplify.Div(c[0], lead); {
		case len(c) == 1:
		case len(c) == 2 && (last.IsZero() || last.IsOne() || last.IsRat(-1, 1)):
			k, _ := last.Int()
			poles = append(poles, slices.Repeat([]letter{letter(slices.Index(points[:], complex(float64(-k), 0)))}, n)...)
		case len(c) == 3 && last.IsOne() && c[1].IsZero():
			poles, in.isComplex = append(poles, slices.Repeat([]letter{3, 4}, n)...), true
		default:
			unsupported()
		}
	}
	coefficients, ok := algebra.Coefficients(in.Budget, above, in.x)
	if !ok || len(coefficients) > maxOrder || slices.ContainsFunc(coefficients, func(c *expr.Expr) bool { return !c.IsNumeric() }) {
		unsupported()
	}
	fractions := sum[power]{}
	for k, c := range coefficients {
		if !c.IsZero() {
			fractions[power{zero, k}] = in.number(c)
		}
	}
	for _, pole := range poles {
		next := sum[power]{}
		for p, c := range fractions {
			next.addTimes(in.divided(p, pole), c)
		}
		fractions = next
	}
	maps.DeleteFunc(fractions, func(_ power, c mp.Complex) bool { return c.HasZero() })
	return fractions
}

// divided returns the partial fractions of p/(x-c).
func (in *integrator) divided(p power, c letter) sum[power] {
	in.Budget.Spend(1)
	gap := in.unit.Const(points[c] - points[p.letter])
	switch {
	case p.exponent == 0:
		return sum[power]{{c, -1}: in.unit}
	case p.letter == c:
		return sum[power]{{c, p.exponent - 1}: in.unit}
	case p.exponent > 0:
		lower := power{zero, p.exponent - 1}
		fractions := sum[power]{lower: in.unit}
		fractions.addTimes(in.divided(lower, c), gap)
		return fractions
	}
	fractions := sum[power]{p: gap.Inv().Neg()}
	fractions.addTimes(in.divided(power{p.letter, p.exponent + 1}, c), gap.Inv())
	return fractions
}

// A moment is a power times a hyperlogarithm.
type moment struct {
	power
	word
}

// integral returns that of a moment, by weight. Powers and logarithms that diverge at the ends are dropped: they
// cancel in a sum that converges.
func (in *integrator) integral(m moment) sum[int] {
	if m.exponent == -1 {
		return sum[int]{len(m.word) + 1: in.value(m.before(m.word))}
	}
	if known, ok := in.integrals[m]; ok {
		return known
	}
	u, parts := power{m.letter, m.exponent + 1}, sum[int]{}
	at := func(x complex128) mp.Complex { return in.unit.Const(x - points[u.letter]).PowInt(u.exponent) }
	if u.letter == one {
		for i := 1; i <= len(m.word); i++ {
			parts.add(len(m.word)-i, in.expand(one, m.word[:i]).terms[0][-u.exponent].Mul(at(0)).Mul(in.value(m.word[i:])))
		}
	} else {
		parts.add(len(m.word), at(1).Mul(in.value(m.word)))
	}
	switch {
	case u.letter == zero && u.exponent < 0:
		parts.add(0, in.expand(zero, m.word).terms[0][-u.exponent].Neg())
	case u.letter != zero && m.word == "":
		parts.add(0, at(0).Neg())
	}
	if m.word != "" {
		for pole, residue := range in.forms[m.word[0]] {
			for p, c := range in.divided(u, pole.letter) {
				parts.addTimes(in.integral(moment{p, m.word[1:]}), c.Mul(residue).Neg())
			}
		}
	}
	in.integrals[m] = sum[int]{}
	in.integrals[m].addTimes(parts, in.unit.Over(float64(u.exponent)))
	return in.integrals[m]
}

// value returns G(w; 1), without the powers of log(1-x). The series at 0 and at 1 meet at 1/2.
func (in *integrator) value(w word) mp.Complex {
	value, ok := in.values[w]
	if !ok {
		value = in.expand(zero, w).atHalf
		for i := 1; i <= len(w); i++ {
			value = value.Sub(in.expand(one, w[:i]).atHalf.Mul(in.value(w[i:])))
		}
		in.values[w] = value
	}
	return value
}

// An expansion is that of an iterated integral from an end, in the distance y from it.
type expansion struct {
	terms  [][]mp.Complex // the coefficient of log(y)^j*y^n is at [j][n]
	atHalf mp.Complex
}

func (in *integrator) expand(end letter, w word) *expansion {
	if e, ok := in.expansions[end][w]; ok {
		return e
	}
	nothing := in.unit.Const(0)
	e := &expansion{terms: [][]mp.Complex{slices.Repeat([]mp.Complex{nothing}, in.bits+guardBits)}, atHalf: nothing}
	if w == "" {
		e.terms[0][0] = in.unit
	} else {
		for _, c := range in.expand(end, w[1:]).terms {
			e.terms = slices.Insert(e.terms, len(e.terms)-1, in.timesForm(c, in.forms[w[0]], end))
		}
		integrate(e.terms)
		if !slices.ContainsFunc(e.terms[len(e.terms)-1], func(c mp.Complex) bool { return !c.IsZero() }) {
			e.terms = e.terms[:len(e.terms)-1]
		}
	}
	logHalf := in.unit.Ldexp(-1).Log()
	for _, coefficients := range slices.Backward(e.terms) {
		e.atHalf = e.atHalf.Mul(logHalf)
		for n, c := range coefficients {
			e.atHalf = e.atHalf.Add(c.Ldexp(-n))
		}
	}
	in.expansions[end][w] = e
	return e
}

// timesForm multiplies a power series in y, the distance from an end, by y and by a sum of simple fractions.
func (in *integrator) timesForm(c []mp.Complex, form sum[power], end letter) []mp.Complex {
	product := slices.Repeat([]mp.Complex{in.unit.Const(0)}, len(c))
	for p, residue := range form {
		pole := points[p.letter]
		if end == one {
			pole = 1 - pole
		}
		quotient := in.unit.Const(0)
		for n := range c {
			switch {
			case pole == 0:
				quotient = c[n]
			case n > 0:
				quotient = quotient.Sub(c[n-1]).Mul(in.unit.Const(1 / pole))
			}
			product[n] = product[n].Add(quotient.Mul(residue))
		}
	}
	return product
}

// integrate replaces the terms of an expansion, whose last row is 0, by those of its integral over y.
func integrate(terms [][]mp.Complex) {
	for j := len(terms) - 2; j >= 0; j-- {
		terms[j+1][0], terms[j][0] = terms[j][0].Over(float64(j+1)), terms[j][0].Const(0)
		for n := 1; n < len(terms[j]); n++ {
			terms[j][n] = terms[j][n].Sub(terms[j+1][n].Times(float64(j + 1))).Over(float64(n))
		}
	}
}
