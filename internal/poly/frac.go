package poly

import (
	"fmt"
	"math"
	"slices"

	"toi/internal/fail"
	"toi/internal/number"
)

// A Frac is a rational function in lowest terms.
//
// The denominator is kept as a product, as [Poly.Split] leaves it, so that a common denominator is
// mostly found by comparing factors and cancelling is mostly trial division. Unlike a Poly, a Frac
// obeys the relations of its ring: see [Ring.Adjoin].
type Frac struct {
	num Poly
	den []Power // square-free, pairwise coprime and sorted
}

// Frac returns p as a rational function.
func (p Poly) Frac() Frac { return Frac{num: p.reduce()} }

// Over returns p / q.
func (p Poly) Over(q Poly) Frac { return p.Frac().Div(q.Frac()) }

// Ring returns the ring of f. It is nil, and still usable, for the zero value.
func (f Frac) Ring() *Ring { return f.num.ring }

// Num returns the numerator, which carries the numeric factor.
func (f Frac) Num() Poly { return f.num }

// WithNum returns num over the denominator of f.
func (f Frac) WithNum(num Poly) Frac {
	num, den := cancel(num.reduce(), f.den)
	return Frac{num, den}
}

// Den returns the denominator, expanded. It is primitive, with a positive first term.
func (f Frac) Den() Poly { return f.Ring().Expand(f.den) }

// DenFactors returns the square-free, pairwise coprime factors of the denominator. They need not be
// irreducible, and must not be changed.
func (f Frac) DenFactors() []Power { return f.den }

// IsZero reports whether f is 0.
func (f Frac) IsZero() bool { return f.num.IsZero() }

// IsOne reports whether f is 1.
func (f Frac) IsOne() bool { return f.IsPoly() && f.num.IsOne() }

// IsPoly reports whether the denominator is 1.
func (f Frac) IsPoly() bool { return len(f.den) == 0 }

// Rat returns f if it is a rational number.
func (f Frac) Rat() (number.Rat, bool) { return f.num.LeadCoef(), f.IsPoly() && f.num.IsConst() }

// Int returns f if it is an integer of at most 31 bits.
func (f Frac) Int() (int, bool) {
	r, rational := f.Rat()
	if n, whole := r.Int64(); rational && whole && max(n, -n) <= math.MaxInt32 {
		return int(n), true
	}
	return 0, false
}

// IsInt reports whether f is an integer.
func (f Frac) IsInt() bool {
	r, rational := f.Rat()
	return rational && r.IsInt()
}

// Split is [Poly.Split] for a fraction. The factors of the denominator have negative exponents.
func (f Frac) Split() (c number.Rat, factors []Power) {
	c, factors = f.num.Split()
	for _, p := range f.den {
		factors = append(factors, Power{p.Base, -p.Exp})
	}
	return c, factors
}

// Equal reports whether f - g is 0.
func (f Frac) Equal(g Frac) bool {
	if samePowers(f.den, g.den) {
		return f.num.Equal(g.num)
	}
	return f.Sub(g).IsZero()
}

func samePowers(a, b []Power) bool {
	return slices.EqualFunc(a, b, func(p, q Power) bool { return p.Exp == q.Exp && p.Base.Equal(q.Base) })
}

// Has reports whether v occurs in f.
func (f Frac) Has(v Var) bool {
	return f.num.Has(v) || slices.ContainsFunc(f.den, func(p Power) bool { return p.Base.Has(v) })
}

// Vars returns the variables that occur in f, in order.
func (f Frac) Vars() []Var {
	vars := f.num.Vars()
	for _, p := range f.den {
		vars = append(vars, p.Base.Vars()...)
	}
	slices.Sort(vars)
	return slices.Compact(vars)
}

// Len returns the number of terms in the numerator and in the factors of the denominator.
func (f Frac) Len() int {
	n := f.num.Len()
	for _, p := range f.den {
		n += p.Base.Len()
	}
	return n
}

// Neg returns -f.
func (f Frac) Neg() Frac { return Frac{f.num.Neg(), f.den} }

// Scale returns c * f.
func (f Frac) Scale(c number.Rat) Frac {
	if c.IsZero() {
		f.den = nil
	}
	return Frac{f.num.Scale(c), f.den}
}

// Sub returns f - g.
func (f Frac) Sub(g Frac) Frac {
	if f.IsPoly() && g.IsPoly() {
		return Frac{num: f.num.Sub(g.num)}
	}
	return f.Add(g.Neg())
}

// Add returns f + g.
func (f Frac) Add(g Frac) Frac {
	if f.IsZero() || g.IsZero() || f.IsPoly() && g.IsPoly() {
		if f.IsZero() {
			f.den = g.den
		}
		return Frac{f.num.Add(g.num), f.den}
	}
	if samePowers(f.den, g.den) {
		return f.WithNum(f.num.Add(g.num))
	}
	// Only a factor that has the same exponent in both denominators can cancel.
	lasting, shared := f.Ring().roomForPowers(len(f.den)+len(g.den)), []Power(nil)
	a, b := f.num, g.num
	align(f.den, g.den, func(p pair) {
		switch {
		case p.left < p.right:
			a, lasting = a.Mul(p.base.Pow(p.right-p.left)), append(lasting, Power{p.base, p.right})
		case p.left > p.right:
			b, lasting = b.Mul(p.base.Pow(p.left-p.right)), append(lasting, Power{p.base, p.left})
		default:
			shared = append(shared, Power{p.base, p.left})
		}
	})
	sum := a.Add(b)
	if sum.staysInLowestTerms() {
		sum = sum.reduce()
	} else if sum.reducible() {
		sum, lasting, shared = sum.reduce(), nil, append(shared, lasting...)
	}
	if sum.IsZero() {
		return Frac{num: sum}
	}
	sum, shared = cancel(sum, shared)
	return Frac{sum, sortPowers(append(lasting, shared...))}
}

// Mul returns f * g.
func (f Frac) Mul(g Frac) Frac {
	switch {
	case f.IsOne() && g.Ring() != nil:
		return g
	case g.IsOne() && f.Ring() != nil:
		return f
	case f.IsZero() || g.IsZero() || f.IsPoly() && g.IsPoly():
		return f.num.Mul(g.num).Frac()
	}
	if c, ok := f.Rat(); ok && g.Ring() != nil {
		return g.Scale(c)
	}
	if c, ok := g.Rat(); ok && f.Ring() != nil {
		return f.Scale(c)
	}
	a, denG := cancel(f.num, g.den)
	b, denF := cancel(g.num, f.den)
	return reduced(a.Mul(b), mulPowers(denF, denG))
}

// reduced returns num/den, which is in lowest terms until the ring's relations are applied.
func reduced(num Poly, den []Power) Frac {
	if num.staysInLowestTerms() {
		num = num.reduce()
	} else if num.reducible() {
		num, den = cancel(num.reduce(), den)
	}
	return Frac{num, den}
}

// Div returns f / g.
func (f Frac) Div(g Frac) Frac {
	if g.num.Len() > 1 && f.num.Len() >= g.num.Len() {
		if quo, ok := f.num.Div(g.num); ok {
			return Frac{quo, f.den}.mulDen(g.den)
		}
	}
	return f.Mul(g.num.inverse()).mulDen(g.den)
}

// mulDen returns f times the product of the powers, cancelling factors before it expands them.
func (f Frac) mulDen(powers []Power) Frac {
	if len(powers) == 0 || f.IsZero() {
		return f
	}
	var den []Power
	align(f.den, powers, func(p pair) {
		if p.left > p.right {
			den = append(den, Power{p.base, p.left - p.right})
		} else {
			f.num = f.num.Mul(p.base.Pow(p.right - p.left))
		}
	})
	return reduced(f.num, sortPowers(den))
}

// Inv returns 1/f.
func (f Frac) Inv() Frac { return f.num.inverse().mulDen(f.den) }

// inverse returns 1/p, with roots and algebraic numbers moved to the numerator.
func (p Poly) inverse() Frac {
	if p.IsZero() {
		fail.With(fail.Undefined, "division by zero")
	}
	if p.IsConst() {
		return Frac{num: p.ring.Const(p.LeadCoef().Inv())}
	}
	if p.ring.isFactoring() {
		return p.factoredInverse()
	}
	c, factors := p.Split()
	if !p.IsAlgebraic() {
		return Frac{p.ring.Const(c.Inv()), factors}
	}
	f := Frac{num: p.ring.Const(c.Inv())}
	var algebraic []Power
	for _, factor := range factors {
		if p.ring.staysBelow(factor.Base) {
			f.den = append(f.den, factor)
		} else {
			algebraic = append(algebraic, factor)
		}
	}
	for _, factor := range algebraic {
		f = f.Mul(factor.Base.rationalInverse().Pow(factor.Exp))
	}
	return f
}

// Pow returns f^n.
func (f Frac) Pow(n int) Frac {
	switch {
	case n < 0:
		return f.Inv().Pow(-n)
	case n == 0:
		return Frac{num: f.Ring().Int(1)}
	case n == 1 || f.IsOne():
		return f
	case f.num.IsAlgebraic():
		half := f.Pow(n / 2)
		return half.Mul(half).Mul(f.Pow(n % 2))
	}
	den := append(f.Ring().roomForPowers(len(f.den)), f.den...)
	for i := range den {
		checkDegree(max(n, den[i].Exp*n))
		den[i].Exp *= n
	}
	return Frac{f.num.Pow(n), den}
}

// Diff returns the partial derivative with respect to v.
func (f Frac) Diff(v Var) Frac {
	return f.Derive(func(p Poly) Frac { return Frac{num: p.Diff(v)} })
}

// Derive extends the derivation d from polynomials to f.
func (f Frac) Derive(d func(Poly) Frac) Frac {
	var logarithmic Frac // of the denominator
	for _, p := range f.den {
		reciprocal := Frac{f.Ring().Int(int64(p.Exp)), []Power{{p.Base, 1}}}
		logarithmic = logarithmic.Add(d(p.Base).Mul(reciprocal))
	}
	return d(f.num).Sub(Frac{num: f.num}.Mul(logarithmic)).Mul(Frac{f.Ring().Int(1), f.den})
}

// Subst returns f with g in place of v.
func (f Frac) Subst(v Var, g Frac) Frac {
	if !f.Has(v) {
		return f
	}
	result := f.num.Uni(v).Eval(g)
	for _, p := range f.den {
		result = result.Mul(p.Base.Uni(v).Eval(g).Pow(-p.Exp))
	}
	return result
}

// Root returns a rational function whose n-th power is f, if there is an evident one.
func (f Frac) Root(n int) (Frac, bool) {
	den := slices.Clone(f.den)
	for i, p := range den {
		if p.Exp%n != 0 {
			return Frac{}, false
		}
		den[i].Exp /= n
	}
	num, ok := f.num.Root(n)
	return Frac{num, den}, ok
}

// String writes f with the variables x0, x1, ...
func (f Frac) String() string {
	s := "(" + f.num.String() + ")"
	for _, p := range f.den {
		s += fmt.Sprintf("/(%v)^%d", p.Base, p.Exp)
	}
	return s
}
