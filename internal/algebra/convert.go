package algebra

import (
	"math"
	"slices"

	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// Frac returns e as a rational function of its kernels. Floats become nearby fractions.
func (r *Ring) Frac(e *expr.Expr) poly.Frac {
	r.Budget().Spend(2)
	if e.IsVariable() {
		return r.Var(r.Variable(e)).Frac()
	}
	if isMonomial(e) {
		t := r.term(e)
		return r.Term(t.Coef, t.Mono).Frac()
	}
	if e.Kind() == expr.Product { // its factors are remembered
		return r.product(e.Args())
	}
	f, ok := r.fracs.Get(e)
	if !ok {
		f = r.convert(e)
		r.fracs.Set(e, f)
	}
	return f
}

func (r *Ring) convert(e *expr.Expr) poly.Frac {
	switch {
	case e.Digits() > 0:
		return r.Const(e.Exact()).Frac()
	case e.Kind() == expr.Float:
		f, _ := e.Float64()
		return r.Const(nearbyFraction(f)).Frac()
	case e.Kind() == expr.Sum:
		sum := r.sum(e.Args())
		r.spellings = append(r.spellings, spelling{e, sum, sum.Len() == len(e.Args()) && isFlat(e)})
		return sum
	case e.Kind() == expr.Power || e == expr.I:
		return r.power(e)
	case e.Func() == simplify.Abs && e.Arg(0).Is(expr.Real):
		if !slices.ContainsFunc(r.kernels, func(k *expr.Expr) bool { return r.sameKernel(e, k) }) {
			return r.adjoin(e, 2, r.Frac(e.Arg(0)).Pow(2))
		}
	}
	return r.Var(r.Variable(e)).Frac()
}

// isMonomial reports whether e is a product of a rational number and positive powers of variables.
// Most terms are, and need neither the memory of conversions nor any arithmetic on polynomials.
func isMonomial(e *expr.Expr) bool {
	switch e.Kind() {
	case expr.Product:
		return !slices.ContainsFunc(e.Args(), func(f *expr.Expr) bool { return !isMonomial(f) })
	case expr.Power:
		n, _ := e.Exponent().Int()
		return n > 0 && e.Base().IsVariable()
	}
	return e.Kind() == expr.Number || e.IsVariable()
}

// isFlat reports whether each term of a sum is a product of positive powers of free kernels.
func isFlat(sum *expr.Expr) bool {
	for _, term := range sum.Args() {
		for _, factor := range term.SymbolicFactors() {
			if !isFreeKernel(factor.Base()) || !factor.Exponent().Is(expr.Integer|expr.Positive) {
				return false
			}
		}
	}
	return true
}

// term converts a product of monomials.
func (r *Ring) term(monomials ...*expr.Expr) poly.Term {
	t := poly.Term{Coef: number.One}
	for _, e := range monomials {
		for _, factor := range e.Factors() {
			if c, ok := factor.Rat(); ok {
				t.Coef = c
			} else {
				n, _ := factor.Exponent().Int()
				t.Mono = t.Mono.With(r.Variable(factor.Base()), n)
			}
		}
	}
	return t
}

func (r *Ring) sum(terms []*expr.Expr) poly.Frac {
	monomials := make([]poly.Term, 0, len(terms))
	others := make([]poly.Frac, 0, 8)
	for _, term := range terms {
		if isMonomial(term) {
			monomials = append(monomials, r.term(term))
		} else {
			others = append(others, r.Frac(term))
		}
	}
	return poly.Sum(others...).Add(r.FromTerms(monomials).Frac())
}

// product takes the denominators first, so that each numerator cancels before it is multiplied in.
func (r *Ring) product(factors []*expr.Expr) poly.Frac {
	monomials, above, below := make([]*expr.Expr, 0, 8), make([]*expr.Expr, 0, 8), make([]*expr.Expr, 0, 8)
	for _, factor := range factors {
		switch {
		case isMonomial(factor):
			monomials = append(monomials, factor)
		case factor.Exponent().Is(expr.Negative):
			below = append(below, factor)
		default:
			above = append(above, factor)
		}
	}
	t, divisor, others := r.term(monomials...), poly.Monomial{}, make([]poly.Frac, 0, 8)
	for _, factor := range append(below, above...) {
		switch n, whole := factor.Exponent().Int(); {
		case !whole || !isFreeKernel(factor.Base()):
			others = append(others, r.Frac(factor))
		case n < 0:
			divisor = divisor.Mul(poly.Monomial{}.With(r.Variable(factor.Base()), -n))
		default:
			t.Mono = t.Mono.Mul(poly.Monomial{}.With(r.Variable(factor.Base()), n))
		}
	}
	product := r.Quotient(t, divisor)
	for _, f := range others {
		product = product.Mul(f)
	}
	return product
}

// isFreeKernel reports whether e is a kernel that obeys no relation.
func isFreeKernel(e *expr.Expr) bool {
	return e.Kind() == expr.Symbol && e != expr.I || e.Kind() == expr.Call && e.Func() != simplify.Abs
}

// adjoin returns the new kernel e, whose n-th power is the radicand. A relation is between
// polynomials, so the variable stands for e times the radicand's denominator.
func (r *Ring) adjoin(e *expr.Expr, n int, radicand poly.Frac) poly.Frac {
	if radicand.IsZero() {
		return radicand
	}
	power, inverse, kernel := radicand.Num(), r.Number(1, 1), []*expr.Expr{e}
	for _, p := range radicand.DenFactors() {
		k := (p.Exp + n - 1) / n
		power, inverse = power.Mul(p.Base.Pow(k*n-p.Exp)), inverse.Mul(p.Base.Frac().Pow(-k))
		kernel = append(kernel, simplify.PowInt(r.Expr(p.Base.Frac()), k))
	}
	v := r.newVariable(simplify.Mul(kernel...))
	r.Adjoin(v, n, power)
	return r.Var(v).Frac().Mul(inverse)
}

// nearbyFraction returns the first convergent of f's continued fraction that is f up to rounding.
func nearbyFraction(f float64) number.Rat {
	const tolerance = 2e-15
	mantissa, exponent := math.Frexp(f)
	rest := number.Int(int64(mantissa * (1 << 53))).Mul(number.Int(2).Pow(int64(exponent - 53)))
	p, q, lastP, lastQ := number.One, number.Zero, number.Zero, number.One
	for {
		whole := rest.Floor()
		p, q, lastP, lastQ = whole.Mul(p).Add(lastP), whole.Mul(q).Add(lastQ), p, q
		if c := p.Div(q); math.Abs(c.Float64()-f) <= tolerance*math.Abs(f) {
			return c
		}
		rest = rest.Sub(whole).Inv()
	}
}
