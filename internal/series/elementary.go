package series

import (
	"slices"

	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/simplify"
)

func overFactorial(k int) *expr.Expr { return expr.Rat(number.Factorial(int64(k)).Inv()) }

// isVague reports whether nothing is known of s but that it is bounded.
func (x *expander) isVague(s series) bool {
	return len(s.terms) == 0 && s.rest != nil && x.growth(*s.rest) == 0
}

func (x *expander) exp(s series) series {
	if x.isVague(s) {
		return s
	}
	large, c, small := x.split(s)
	m := unit()
	var phase []term
	for _, t := range large {
		if t.c.Has(x.w) {
			decide.Undecided("the size of an exponential")
		}
		re, im := x.Parts(t.c)
		if im = x.normal(im); !im.IsZero() {
			phase = append(phase, term{im, t.scale})
		}
		switch re = x.normal(re); {
		case re.IsZero():
		case x.compare(t.scale, iterated(1)) == 0:
			m.powers[0] = re
		case x.compare(t.scale, iterated(2)) == 0:
			m.powers[1] = re
		default:
			m.exponent = append(m.exponent, term{re, t.scale})
		}
	}
	angle := x.written(phase...)
	turn := simplify.Add(function.Cos.Of(angle), simplify.Mul(expr.I, function.Sin.Of(angle)))
	return x.mul(x.sum([]term{{simplify.Mul(simplify.Exp(c), turn), m}}), x.compose(small, overFactorial))
}

// sine returns sin(s + quarters*%pi/2).
func (x *expander) sine(s series, quarters int) series {
	isComplex := func(t term) bool { return x.growth(t.scale) > 0 && !x.IsReal(t.c) }
	if slices.ContainsFunc(s.terms, isComplex) {
		wave := func(turn *expr.Expr) series {
			return x.scaled(x.exp(x.scaled(s, turn)), simplify.Mul(expr.Half, simplify.PowInt(turn, quarters-1)))
		}
		return x.add(wave(expr.I), wave(simplify.Neg(expr.I)))
	}
	if s.rest != nil && x.growth(*s.rest) >= 0 && x.length == longest {
		return series{rest: new(unit())}
	}
	large, c, small := x.split(s)
	angle := x.written(large...)
	return x.compose(small, func(k int) *expr.Expr {
		shift := simplify.Add(c, simplify.Mul(expr.Frac(quarters+k, 2), expr.Pi))
		return simplify.Mul(overFactorial(k), simplify.Add(
			simplify.Mul(function.Sin.Of(shift), function.Cos.Of(angle)),
			simplify.Mul(function.Cos.Of(shift), function.Sin.Of(angle))))
	})
}

// factor writes s as lead*(1+u). The coefficient of lead must keep away from 0.
func (x *expander) factor(s series) (lead term, u series) {
	if s.isZero() {
		decide.Undecided("a power or logarithm of 0")
	}
	if lead = s.lead(); lead.c.Has(x.w) && x.steadySign(lead.c) == 0 {
		decide.Undecided("the size of an oscillating quantity")
	}
	if lead.c.FreeOf(x.w) {
		x.TakeNonZero(lead.c)
	}
	inverse := term{simplify.Inv(lead.c), x.times(unit(), lead.scale, expr.MinusOne)}
	return lead, x.mul(series{s.terms[1:], s.rest}, series{terms: []term{inverse}})
}

// steadySign returns the sign of an oscillating coefficient that keeps away from 0, and else 0.
func (x *expander) steadySign(c *expr.Expr) int {
	if x.Facts.Traits(c).Has(expr.Real) {
		if lo, hi := x.Facts.Bounds(c); lo > 0 {
			return 1
		} else if hi < 0 {
			return -1
		}
	}
	return 0
}

// side returns the sign that the imaginary part of s has in the end, as far as its terms show.
func (x *expander) side(s series) int {
	for _, t := range s.terms {
		_, im := x.Parts(t.c)
		if sign := x.Sign(im); sign != 0 {
			return sign
		}
	}
	return 0
}

// underCut reports whether s comes up to the negative axis from below, where its argument is not
// near that of its leading term but 2*%pi less.
func (x *expander) underCut(s series) bool {
	c := s.lead().c
	if c.Is(expr.Positive) {
		return false
	}
	if x.length == shortest && s.rest != nil && slices.ContainsFunc(s.terms, func(t term) bool { return t.c.Is(expr.Negative) }) {
		tooShort()
	}
	if !slices.ContainsFunc(s.terms[1:], func(t term) bool { return !x.IsReal(t.c) }) {
		return false
	}
	re, im := x.Parts(c)
	return x.IsZero(im) && x.Sign(re) < 0 && x.side(s) < 0
}

func (x *expander) log(s series) series {
	lead, u := x.factor(s)
	if !lead.powers[2].IsZero() {
		decide.Undecided("the size of a thrice iterated logarithm")
	}
	c := function.Log.Of(lead.c)
	if x.underCut(s) {
		c = simplify.Sub(c, simplify.Mul(expr.Two, expr.I, expr.Pi))
	}
	terms := append([]term{{c, unit()}, {lead.powers[0], iterated(1)}, {lead.powers[1], iterated(2)}}, lead.exponent...)
	return x.add(series{terms: terms}, x.compose(u, func(k int) *expr.Expr {
		if k == 0 {
			return expr.Zero
		}
		return expr.Frac(k%2*2-1, k)
	}))
}

// maxMultiplied is the highest power that is taken by multiplying.
const maxMultiplied = 8

// pow returns s^p for a constant p.
func (x *expander) pow(s series, p *expr.Expr) series {
	if n, ok := p.Int(); ok && n > 0 && (n <= maxMultiplied || len(s.terms) > 0 && s.lead().c.Has(x.w)) {
		power := s
		for range n - 1 {
			power = x.mul(power, s)
		}
		return power
	}
	switch {
	case !x.IsReal(p):
		return x.exp(x.scaled(x.log(s), p))
	case s.isZero() && x.Sign(p) > 0:
		return s
	case !s.isZero() && (len(s.terms) == 0 || s.lead().c.Has(x.w) && x.steadySign(s.lead().c) == 0) && x.Sign(p) > 0:
		return series{rest: new(x.times(unit(), s.size(), p))}
	}
	lead, u := x.factor(s)
	c := simplify.Pow(lead.c, p)
	if !p.Is(expr.Integer) && x.underCut(s) {
		c = simplify.Mul(c, simplify.Pow(expr.MinusOne, simplify.Mul(expr.Int(-2), p)))
	}
	binomial := func(k int) *expr.Expr { return function.Binomial.Of(p, expr.Int(k)) }
	return x.mul(x.sum([]term{{c, x.times(unit(), lead.scale, p)}}), x.compose(u, binomial))
}

// hypergeometric returns the series pFq(above; below; u) for a small u.
func (x *expander) hypergeometric(above, below []*expr.Expr, u series) series {
	return x.compose(u, func(k int) *expr.Expr {
		factors := []*expr.Expr{overFactorial(k)}
		for j := range k {
			for _, a := range above {
				factors = append(factors, simplify.Add(a, expr.Int(j)))
			}
			for _, b := range below {
				factors = append(factors, simplify.Inv(simplify.Add(b, expr.Int(j))))
			}
		}
		return simplify.Mul(factors...)
	})
}
