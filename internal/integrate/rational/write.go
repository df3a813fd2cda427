package rational

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A rationalPart is the part of an integral without logarithms, up to a constant.
type rationalPart struct {
	polynomial poly.Uni
	poles      []poly.Pole
	bases      []poly.Poly // repeated factors of the integrand's numerator
}

// write returns the shortest of a few forms. Partial fractions are kept unless another form is
// clearly shorter.
func (s solver) write(part rationalPart) *expr.Expr {
	polynomial := s.writePolynomial(part)
	var terms []*expr.Expr
	for _, pole := range part.poles {
		terms = append(terms, s.writePole(pole)...)
	}
	best := simplify.Add(append(terms, polynomial)...)
	if len(best.Terms()) < 2 {
		return best
	}
	limit := length(best) * 4 / 5
	// consider tries rest + f, unless f is plainly too long without its factor base.
	consider := func(f poly.Frac, base poly.Poly, rest *expr.Expr) {
		num, order := f.Num(), 0
		for quo, ok := num.Div(base); ok && !quo.IsZero(); quo, ok = num.Div(base) {
			num, order = quo, order+1
		}
		if minTermSize*num.Len() > limit-rest.Size() {
			return
		}
		form := algebra.Product(s.Expr(f.WithNum(num)), simplify.PowInt(s.Expr(base.Frac()), order))
		if form = simplify.Add(form, rest); length(form) < limit {
			best, limit = form, length(form)
		}
	}
	s.Budget().Share(budget.Scaled(budget.Trial, limit), func() {
		proper, bases := sumOfPoles(part.poles), part.bases
		if len(terms) > 1 {
			consider(proper, s.Var(v), polynomial)
			bases = append(slices.Clip(bases), s.Var(v))
		}
		// Where the integrand has a zero, one antiderivative has a zero of higher order.
		for _, base := range bases {
			if c, ok := s.valueAtRoots(part, base.Uni(v)); ok {
				consider(proper.Add(part.polynomial.Frac(v)).Sub(c), base, expr.Zero)
			}
		}
	})
	return best
}

func length(e *expr.Expr) int { return algebra.CostOf(e).Length }

// minTermSize is about the least size of a term of a polynomial, even when terms are grouped.
const minTermSize = 3

// valueAtRoots returns the value of the rational part at the roots of m, if it has only one.
func (s solver) valueAtRoots(part rationalPart, m poly.Uni) (poly.Frac, bool) {
	value := part.polynomial.Rem(m)
	for _, pole := range part.poles {
		inverse, ok := pole.Base.Uni(v).InvMod(m)
		if !ok {
			return poly.Frac{}, false
		}
		var nested poly.Uni
		for _, a := range slices.Backward(pole.Numerators) {
			nested = nested.Add(a).Mul(inverse).Rem(m)
		}
		value = value.Add(nested)
	}
	return value.Coeff(0), value.Degree() < 1
}

func sumOfPoles(poles []poly.Pole) (sum poly.Frac) {
	for _, pole := range poles {
		sum = sum.Add(pole.Frac(v))
	}
	return sum
}

// writePole returns the terms of a pole.
func (s solver) writePole(pole poly.Pole) []*expr.Expr {
	var terms []*expr.Expr
	inverse := pole.Base.Frac().Inv()
	for i, a := range pole.Numerators {
		if !a.IsZero() {
			terms = append(terms, algebra.Product(s.polynomial(a), s.Expr(inverse.Pow(i+1))))
		}
	}
	return terms
}

// writePolynomial writes the polynomial part in powers of x, or of a linear factor of the integrand.
func (s solver) writePolynomial(part rationalPart) *expr.Expr {
	u := part.polynomial
	best := s.UniExpr(u, s.x)
	if len(u) < 3 {
		return best
	}
	limit := length(best) * 4 / 5
	bases := slices.Clone(part.bases)
	for _, pole := range part.poles {
		bases = append(bases, pole.Base)
	}
	for _, base := range bases {
		if base.Degree(v) > 1 || base.Len() == 1 {
			continue
		}
		s.Budget().Share(budget.Scaled(budget.Trial, best.Size()), func() {
			if form := s.inPowersOf(u, base); length(form) < limit {
				best, limit = form, length(form)
			}
		})
	}
	return best
}

// inPowersOf writes u, less a constant, in powers of a linear polynomial.
func (s solver) inPowersOf(u poly.Uni, base poly.Poly) *expr.Expr {
	linear, written := base.Uni(v), s.Expr(base.Frac())
	digits := u.Digits(linear, len(u))
	terms := []*expr.Expr{simplify.Mul(s.Expr(digits[1].Coeff(0).Mul(linear[1])), s.x)}
	for i, d := range digits[2:] {
		terms = append(terms, simplify.Mul(s.Expr(d.Coeff(0)), simplify.PowInt(written, i+2)))
	}
	return simplify.Add(terms...)
}

// log returns the logarithm of a polynomial, without its constant factors.
func (s solver) log(p poly.Poly) *expr.Expr {
	p = p.PrimitivePart(v)
	if lead := p.Lead(v); p.Degree(v) == 1 && lead.IsAlgebraic() && s.Expanded(lead).Has(expr.I) {
		// With a real slope the argument runs parallel to the cut, and cannot cross it.
		if sign, _ := algebra.Sign(s.known, s.Expanded(p.Coeff(v, 0))); sign == 0 {
			p = p.Over(lead).Rationalize().Num().PrimitivePart(v)
		}
	}
	_, argument := s.Spell(p)
	if p.Len() > 3 {
		argument = algebra.Smallest(argument, s.UniExpr(p.Uni(v), s.x))
	}
	if free, rest := simplify.SplitTerms(argument, s.x); s.sign(free) < 0 && simplify.LooksNegative(rest) {
		argument = simplify.Neg(argument)
	}
	return function.Log.Of(argument)
}

// polynomial writes u compactly.
func (s solver) polynomial(u poly.Uni) *expr.Expr {
	whole := s.Expr(u.Frac(v))
	if len(u) < 2 || whole.Size() < 6*len(u) {
		return whole
	}
	return algebra.Smallest(whole, s.UniExpr(u, s.x))
}

// times returns f*e. Radicals of numbers are multiplied out if that is shorter.
func (s solver) times(f poly.Frac, e *expr.Expr) *expr.Expr {
	product := algebra.Product(s.Expr(f), e)
	if f.Num().IsAlgebraic() {
		return s.shorter(product)
	}
	return product
}

// shorter returns e or, if it is shorter, e over one denominator.
func (s solver) shorter(e *expr.Expr) *expr.Expr {
	s.Budget().Share(budget.Trial, func() { e = algebra.Smallest(e, algebra.Together(s.Budget(), e)) })
	return e
}
