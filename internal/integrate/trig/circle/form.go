package circle

import (
	"slices"

	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate/curve"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A Form is an integrand scalar*factors*H, where the factors are polynomials in the sine and the cosine.
type Form struct {
	*Circle
	scalar  poly.Frac
	factors []poly.Power
	h       *expr.Expr
	divisor curve.Powers // of h
}

// Form returns f as a form, or nil if it has a root inside a sum, or another kind of function.
func (c *Circle) Form(f *expr.Expr) *Form {
	form := &Form{Circle: c, scalar: c.One()}
	var radicals []*expr.Expr
	for _, factor := range f.Factors() {
		if n, whole := factor.Exponent().Int(); whole {
			if r, ok := c.rational(factor.Base()); ok {
				form.multiply(r, n)
				continue
			}
		}
		if radicals = append(radicals, factor); !form.record(factor, c.One()) {
			return nil
		}
	}
	form.h = simplify.Mul(radicals...)
	form.releaseWholePowers()
	return form
}

func onCircle(p poly.Poly) bool { return p.Has(sinVar) || p.Has(cosVar) }

// multiply multiplies the rational part by r^n.
func (f *Form) multiply(r poly.Frac, n int) {
	c, factors := r.Split()
	f.scalar = f.scalar.Mul(f.Const(c).Frac().Pow(n))
	for _, p := range factors {
		if onCircle(p.Base) {
			f.factors = raise(f.factors, p.Base, p.Exp*n)
		} else {
			f.scalar = f.scalar.Mul(p.Base.Frac().Pow(p.Exp * n))
		}
	}
}

// raise returns the powers multiplied by base^n.
func raise(powers []poly.Power, base poly.Poly, n int) []poly.Power {
	if n == 0 {
		return powers
	}
	powers = slices.Clone(powers)
	i := slices.IndexFunc(powers, func(p poly.Power) bool { return p.Base.Equal(base) })
	switch {
	case i < 0:
		return append(powers, poly.Power{Base: base, Exp: n})
	case powers[i].Exp == -n:
		return slices.Delete(powers, i, i+1)
	}
	powers[i].Exp += n
	return powers
}

// exponentOf returns the exponent of base among the powers.
func exponentOf(powers []poly.Power, base poly.Poly) int {
	if i := slices.IndexFunc(powers, func(p poly.Power) bool { return p.Base.Equal(base) }); i >= 0 {
		return powers[i].Exp
	}
	return 0
}

// record multiplies the divisor by that of e^exp, and reports whether e has one.
func (f *Form) record(e *expr.Expr, exp poly.Frac) bool {
	switch {
	case e.FreeOf(f.X):
		return true
	case e.Kind() == expr.Product:
		return !slices.ContainsFunc(e.Args(), func(factor *expr.Expr) bool { return !f.record(factor, exp) })
	case e.Kind() == expr.Power:
		return e.Exponent().FreeOf(f.X) && f.record(e.Base(), exp.Mul(f.Frac(e.Exponent())))
	case e.Func() == function.Abs && e.Arg(0).Is(expr.Real):
		return f.record(e.Arg(0), exp)
	}
	r, ok := f.rational(e)
	if !ok || r.IsZero() {
		return false
	}
	_, factors := r.Split()
	for _, p := range factors {
		if onCircle(p.Base) {
			f.divisor = f.divisor.Times(p.Base, exp.Mul(f.Number(p.Exp, 1)))
		}
	}
	return true
}

// releaseWholePowers moves powers with integer exponents from H to the rational part: all if that
// leaves H piecewise constant, and otherwise those that would rule out most variables.
func (f *Form) releaseWholePowers() {
	fractional := slices.ContainsFunc(f.divisor, func(b curve.Power) bool { return !b.Exp.IsInt() })
	f.divisor = slices.DeleteFunc(f.divisor, func(b curve.Power) bool {
		n, whole := b.Exp.Int()
		if !whole || n != 0 && fractional && b.Base.Len() == 1 {
			return false
		}
		f.factors = raise(f.factors, b.Base, n)
		f.h = trigform.CompactProduct(f.h, simplify.PowInt(f.restore(f.Expr(b.Base.Frac())), -n))
		return true
	})
}

// Rational returns the piecewise constant H, and the form without it, if that is rational.
func (f *Form) Rational() (constant *expr.Expr, rest *Form, ok bool) {
	if len(f.divisor) > 0 {
		return nil, nil, false
	}
	return f.h, &Form{Circle: f.Circle, scalar: f.scalar, factors: f.factors, h: expr.One}, true
}

// IsLaurent reports whether f is a polynomial in the six functions.
func (f *Form) IsLaurent() bool {
	return len(f.divisor) == 0 && !slices.ContainsFunc(f.factors, func(p poly.Power) bool { return p.Exp < 0 && p.Base.Len() > 1 })
}

// Orders returns the exponents of the sine and of the cosine among the factors.
func (f *Form) Orders() (sin, cos int) {
	return exponentOf(f.factors, f.Var(sinVar)), exponentOf(f.factors, f.Var(cosVar))
}

// ByParity splits a Laurent polynomial into forms that are even or odd in both the sine and the cosine.
func (f *Form) ByParity() []*Form {
	sums := slices.DeleteFunc(slices.Clone(f.factors), func(p poly.Power) bool { return p.Base.Len() == 1 })
	monomial := slices.DeleteFunc(slices.Clone(f.factors), func(p poly.Power) bool { return p.Base.Len() > 1 })
	var classes [4][]poly.Term
	for _, t := range f.Expand(sums).Terms() {
		class := t.Mono.Exp(sinVar)%2 + t.Mono.Exp(cosVar)%2*2
		classes[class] = append(classes[class], t)
	}
	var forms []*Form
	for _, terms := range classes {
		if terms != nil {
			form := &Form{Circle: f.Circle, scalar: f.scalar, factors: monomial, h: f.h}
			form.multiply(f.FromTerms(terms).Frac(), 1)
			forms = append(forms, form)
		}
	}
	return forms
}

// singular returns the polynomials that are in the denominator or in H.
func (f *Form) singular() []poly.Poly {
	var found []poly.Poly
	for _, b := range f.divisor {
		found = append(found, b.Base)
	}
	for _, p := range f.factors {
		if p.Exp < 0 && !slices.ContainsFunc(found, p.Base.Equal) {
			found = append(found, p.Base)
		}
	}
	return found
}

// HasPowerOfSum reports whether a sum is a repeated factor.
func (f *Form) HasPowerOfSum() bool {
	return slices.ContainsFunc(f.factors, func(p poly.Power) bool { return p.Base.Len() > 1 && p.Exp > 1 })
}

// vanishesAtHalfTurn reports whether f is rational with a denominator like 1 + cos(u) + k*sin(u), which
// is linear in tan(u/2).
func (f *Form) vanishesAtHalfTurn() bool {
	return len(f.divisor) == 0 && slices.ContainsFunc(f.factors, func(p poly.Power) bool {
		return p.Exp < 0 && p.Base.Degree(sinVar) == 1 && p.Base.Degree(cosVar) == 1 &&
			p.Base.Eval(sinVar, number.Zero).Eval(cosVar, number.MinusOne).IsZero()
	})
}
