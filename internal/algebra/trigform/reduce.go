package trigform

import (
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/simplify"
)

// Reduce is Maxima's trigreduce: at every level it turns products and powers of sines and cosines
// into sums, and takes the functions out of denominators.
func Reduce(b *budget.Budget, e *expr.Expr) *expr.Expr {
	if !Occurs(e) {
		return e
	}
	if e.Kind() != expr.Product && e.Kind() != expr.Power {
		return simplify.Map(e, func(arg *expr.Expr) *expr.Expr { return Reduce(b, arg) })
	}
	var factors []*expr.Expr
	for _, factor := range e.Factors() {
		factors = append(factors, simplify.Map(factor, func(arg *expr.Expr) *expr.Expr { return Reduce(b, arg) }))
	}
	var terms []*expr.Expr
	for _, term := range simplify.Distribute(b, simplify.Mul(factors...), nil).Terms() {
		terms = append(terms, linearizeTerm(b, CompactProduct(term), nil))
	}
	return simplify.Add(terms...)
}

// Linearize writes e as a sum in which no term has more than one sine or cosine of each family
// whose argument holds x. It multiplies out the sums that hold x, and leaves denominators,
// fractional powers and arguments alone. The new arguments are sums of the old, multiplied out.
func Linearize(b *budget.Budget, e, x *expr.Expr) *expr.Expr {
	var terms []*expr.Expr
	for _, term := range simplify.Distribute(b, e, x).Terms() {
		terms = append(terms, linearizeTerm(b, term, x))
	}
	return simplify.Add(terms...)
}

func linearizeTerm(b *budget.Budget, term, x *expr.Expr) *expr.Expr {
	for _, family := range [...]*Family{Circular, Hyperbolic} {
		var terms []*expr.Expr
		for _, t := range term.Terms() {
			terms = append(terms, family.linearize(b, t, x))
		}
		term = simplify.Add(terms...)
	}
	return term
}

// A wave is amplitude*S(angle) if odd, and otherwise amplitude*C(angle).
type wave struct {
	amplitude number.Rat
	odd       bool
	angle     *expr.Expr
}

// linearize turns the family's sines and cosines in one product into a sum.
func (f *Family) linearize(b *budget.Budget, product, x *expr.Expr) *expr.Expr {
	var powers, rest []*expr.Expr
	degree := 0
	for _, factor := range product.Factors() {
		m, ok := concerns(factor.Base(), x)
		if n, _ := factor.Exponent().Int(); ok && n > 0 && m.Family == f && min(m.Sin, m.Cos) == 0 {
			powers, degree = append(powers, factor), degree+n
		} else {
			rest = append(rest, factor)
		}
	}
	if degree < 2 {
		return product
	}
	series := []wave{{number.One, false, expr.Zero}}
	for _, power := range powers {
		n, _ := power.Exponent().Int()
		next := wave{number.One, power.Base().Func() == f.Sin, simplify.Distribute(b, power.Base().Arg(0), nil)}
		for range n {
			series = f.multiply(b, series, next)
		}
	}
	others := simplify.Mul(rest...)
	terms := make([]*expr.Expr, len(series))
	for i, w := range series {
		fn := f.Cos
		if w.odd {
			fn = f.Sin
		}
		terms[i] = simplify.Mul(expr.Rat(w.amplitude), others, fn.Of(w.angle))
	}
	return simplify.Add(terms...)
}

// multiply multiplies a sum of waves, all odd or all even, by a wave of amplitude 1:
//
//	2*C(u)*C(v) = C(u+v) + C(u-v)    2*S(u)*C(v) = S(u+v) + S(u-v)
//	2*C(u)*S(v) = S(u+v) - S(u-v)    2*S(u)*S(v) = -s*(C(u+v) - C(u-v))
func (f *Family) multiply(b *budget.Budget, series []wave, v wave) []wave {
	odd := series[0].odd != v.odd
	var sum expr.Map[number.Rat]
	add := func(amplitude number.Rat, angle *expr.Expr) {
		b.Spend(stepsPerTerm + amplitude.BitLen()/8)
		if simplify.LooksNegative(angle) {
			if angle = simplify.Neg(angle); odd {
				amplitude = amplitude.Neg()
			}
		}
		earlier, _ := sum.Get(angle)
		sum.Set(angle, earlier.Add(amplitude))
	}
	for _, u := range series {
		half := u.amplitude.Mul(number.Half)
		if u.odd && v.odd && f.Sign > 0 {
			half = half.Neg()
		}
		add(half, simplify.Add(u.angle, v.angle))
		if v.odd {
			half = half.Neg()
		}
		add(half, simplify.Sub(u.angle, v.angle))
	}
	product := make([]wave, 0, sum.Len())
	for angle, amplitude := range sum.All {
		product = append(product, wave{amplitude, odd, angle})
	}
	return product
}
