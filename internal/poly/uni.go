package poly

import (
	"slices"

	"toi/internal/fail"
	"toi/internal/number"
)

// A Uni is a polynomial in one variable over the field of rational functions in the others. It
// lists the coefficients from the constant one up, the last is not zero, and none is ever changed.
type Uni []Frac

// NewUni returns the polynomial with these coefficients, from the constant one up.
func NewUni(coeffs ...Frac) Uni {
	for len(coeffs) > 0 && coeffs[len(coeffs)-1].IsZero() {
		coeffs = coeffs[:len(coeffs)-1]
	}
	return coeffs
}

// Uni returns p as a polynomial in v.
func (p Poly) Uni(v Var) Uni {
	coeffs := p.appendCoeffs(make([]Poly, 0, 8), v)
	u := make(Uni, len(coeffs))
	for i, c := range coeffs {
		u[i] = c.Frac()
	}
	return NewUni(u...)
}

// Uni returns f as a polynomial in v, if its denominator is free of v.
func (f Frac) Uni(v Var) (Uni, bool) {
	num, den := f.UniFactors(v)
	return num, len(den) == 0
}

// UniFactors writes f as a polynomial in v over the factors of the denominator that hold v.
func (f Frac) UniFactors(v Var) (num Uni, den []Power) {
	scale := Frac{num: f.Ring().Int(1)}
	for _, p := range f.den {
		if p.Base.Has(v) {
			den = append(den, p)
		} else {
			scale.den = append(scale.den, p)
		}
	}
	return f.num.Uni(v).Scale(scale), den
}

// Frac returns u as a rational function, with v for its variable.
func (u Uni) Frac(v Var) Frac {
	if u.IsZero() {
		return Frac{}
	}
	nums, reciprocal := CommonDenominator(u)
	return Frac{u.ring().FromCoeffs(v, nums), reciprocal.den}
}

func (u Uni) ring() *Ring { return u.Lead().Ring() }

// IsZero reports whether u is 0.
func (u Uni) IsZero() bool { return len(u) == 0 }

// Degree returns the degree of u, and -1 for 0.
func (u Uni) Degree() int { return len(u) - 1 }

// Coeff returns the coefficient of the n-th power, for any n.
func (u Uni) Coeff(n int) Frac {
	if n < 0 || n >= len(u) {
		return Frac{}
	}
	return u[n]
}

// Lead returns the leading coefficient.
func (u Uni) Lead() Frac { return u.Coeff(u.Degree()) }

// Equal reports whether u - w is 0.
func (u Uni) Equal(w Uni) bool { return slices.EqualFunc(u, w, Frac.Equal) }

// Map returns the polynomial whose coefficients are the images of those of u that are not 0.
func (u Uni) Map(f func(Frac) Frac) Uni {
	u.ring().spend(1 + len(u)/4)
	image := make(Uni, len(u))
	for i, c := range u {
		if !c.IsZero() {
			image[i] = f(c)
		}
	}
	return NewUni(image...)
}

// Add returns u + w.
func (u Uni) Add(w Uni) Uni { return u.zip(w, Frac.Add) }

// Sub returns u - w.
func (u Uni) Sub(w Uni) Uni { return u.zip(w, Frac.Sub) }

func (u Uni) zip(w Uni, op func(f, g Frac) Frac) Uni {
	if w.IsZero() {
		return u
	}
	result := make(Uni, max(len(u), len(w)))
	w.ring().spend(1 + len(result)/4)
	copy(result, u)
	for i, c := range w {
		if !c.IsZero() {
			result[i] = op(result[i], c)
		}
	}
	return NewUni(result...)
}

// Neg returns -u.
func (u Uni) Neg() Uni { return u.Map(Frac.Neg) }

// Scale returns c * u.
func (u Uni) Scale(c Frac) Uni {
	if c.IsOne() {
		return u
	}
	return u.Map(c.Mul)
}

// Monic returns u divided by its leading coefficient, or 0 if u is.
func (u Uni) Monic() Uni {
	if u.IsZero() || u.Lead().IsOne() {
		return u
	}
	monic := u.Scale(u.Lead().Inv())
	return append(slices.Clip(monic[:u.Degree()]), u.ring().Int(1).Frac())
}

// MulPower returns u times the n-th power of the variable. For n < 0 the low terms are dropped.
func (u Uni) MulPower(n int) Uni {
	if n <= 0 || u.IsZero() {
		return u[min(max(-n, 0), len(u)):]
	}
	checkDegree(n)
	u.ring().spend(1 + (n+len(u))/4)
	return append(make(Uni, n, n+len(u)), u...)
}

// Truncate returns the terms of degree below n.
func (u Uni) Truncate(n int) Uni { return NewUni(slices.Clip(u[:min(n, len(u))])...) }

// Mul returns u * w.
func (u Uni) Mul(w Uni) Uni {
	switch {
	case len(w) == 1:
		return u.Scale(w[0])
	case len(u) == 1:
		return w.Scale(u[0])
	}
	return u.MulTruncated(w, len(u)+len(w))
}

// MulTruncated returns the terms of u * w of degree below n.
func (u Uni) MulTruncated(w Uni, n int) Uni {
	if u.IsZero() || w.IsZero() {
		return nil
	}
	checkDegree(u.Degree() + w.Degree())
	product := make(Uni, min(n, len(u)+len(w)-1))
	for i, c := range u[:min(n, len(u))] {
		product[i:].addMultiple(c, w[:min(n-i, len(w))])
	}
	return NewUni(product...)
}

// addMultiple adds c*w to u in place.
func (u Uni) addMultiple(c Frac, w Uni) {
	if c.IsZero() {
		return
	}
	c.Ring().spend(1 + len(w)/8)
	for j := range w {
		if !w[j].IsZero() {
			u[j] = u[j].Add(c.Mul(w[j]))
		}
	}
}

// Pow returns u^n for n >= 0.
func (u Uni) Pow(n int) Uni {
	power := Uni{u.ring().Int(1).Frac()}
	for range n {
		power = u.Mul(power)
	}
	return power
}

// DivMod returns the quotient and the remainder of u by w.
func (u Uni) DivMod(w Uni) (quo, rem Uni) {
	if len(u) < len(w) {
		return nil, u
	}
	n, inverse := w.Degree(), w.Lead().Inv()
	work, tail := slices.Clone(u), w[:n].Neg()
	for i := len(u) - 1; i >= n; i-- {
		work[i] = work[i].Mul(inverse)
		work[i-n:].addMultiple(work[i], tail)
	}
	return NewUni(work[n:]...), NewUni(work[:n:n]...)
}

// Quo returns the quotient of u by w.
func (u Uni) Quo(w Uni) Uni {
	quo, _ := u.DivMod(w)
	return quo
}

// Rem returns the remainder of u by w.
func (u Uni) Rem(w Uni) Uni {
	_, rem := u.DivMod(w)
	return rem
}

// GCD returns the monic greatest common divisor of u and w.
func (u Uni) GCD(w Uni) Uni {
	if v, free := freeVar(u, w); free && len(u) > 2 && len(w) > 2 {
		return GCD(u.Frac(v).num, w.Frac(v).num).Uni(v).Monic()
	}
	for !w.IsZero() {
		u, w = w, u.Rem(w).Monic()
	}
	return u.Monic()
}

// freeVar returns a variable that is not a root and that the polynomials do not hold, and reports
// whether they are free of roots.
func freeVar(us ...Uni) (v Var, free bool) {
	var used []Var
	var r *Ring
	for _, u := range us {
		for _, c := range u {
			if !c.IsZero() {
				used, r = append(used, c.Vars()...), c.Ring()
			}
		}
	}
	for slices.Contains(used, v) || r.root(v).degree > 0 {
		v++
	}
	return v, !slices.ContainsFunc(used, func(v Var) bool { return r.root(v).degree > 0 })
}

// ExtendedGCD returns the monic gcd g of u and w, not both 0, and s and t with s*u + t*w = g.
func (u Uni) ExtendedGCD(w Uni) (g, s, t Uni) {
	g, s = u.halfGCD(w)
	if !w.IsZero() {
		t = g.Sub(s.Mul(u)).Quo(w)
	}
	return g, s, t
}

// halfGCD returns the monic gcd g and s with s*u = g modulo w.
func (u Uni) halfGCD(w Uni) (g, s Uni) {
	s, next := Uni{u.ring().Int(1).Frac()}, Uni(nil)
	for !w.IsZero() && len(u) != 1 {
		quo, rem := u.DivMod(w)
		u, w, s, next = w, rem, next, s.Sub(quo.Mul(next))
	}
	inverse := u.Lead().Inv()
	return u.Scale(inverse), s.Scale(inverse)
}

// InvMod returns the inverse of u modulo m, if they are coprime.
func (u Uni) InvMod(m Uni) (Uni, bool) {
	g, s := u.Rem(m).halfGCD(m)
	return s, g.Degree() == 0
}

// Eval returns the value of u at c.
func (u Uni) Eval(c Frac) Frac {
	var sum Frac
	for _, coeff := range slices.Backward(u) {
		sum = sum.Mul(c).Add(coeff)
	}
	return sum
}

// Compose returns u(w).
func (u Uni) Compose(w Uni) Uni {
	var sum Uni
	for _, coeff := range slices.Backward(u) {
		sum = w.Mul(sum).Add(NewUni(coeff))
	}
	return sum
}

// Shift returns u(x + c).
func (u Uni) Shift(c Frac) Uni { return u.Taylor(c, len(u)) }

// Taylor returns the terms of u(x + c) of degree below n.
func (u Uni) Taylor(c Frac, n int) Uni {
	if c.IsZero() {
		return u.Truncate(n)
	}
	work := slices.Clone(u)
	for i := range min(n, len(u)) {
		c.Ring().spend(1 + len(u)/8)
		for j := len(u) - 2; j >= i; j-- {
			work[j] = work[j].Add(work[j+1].Mul(c))
		}
	}
	return work.Truncate(n)
}

// DivSeries returns the terms of degree below n of the power series u/w.
func (u Uni) DivSeries(w Uni, n int) Uni {
	if w.Coeff(0).IsZero() {
		fail.With(fail.Undefined, "division by zero")
	}
	quo, inverse, tail := make(Uni, n), w[0].Inv(), w[1:].Neg()
	copy(quo, u)
	for i := range quo {
		quo[i] = quo[i].Mul(inverse)
		quo[i+1:].addMultiple(quo[i], tail[:min(len(tail), n-i-1)])
	}
	return NewUni(quo...)
}

// Diff returns the derivative of u.
func (u Uni) Diff() Uni {
	d := slices.Clone(u.MulPower(-1))
	for i, c := range d {
		d[i] = c.Scale(number.Int(int64(i + 1)))
	}
	return d
}

// Integral returns the antiderivative of u that vanishes at 0.
func (u Uni) Integral() Uni {
	integral := u.MulPower(1)
	for i, c := range u {
		integral[i+1] = c.Scale(number.Frac(1, int64(i+1)))
	}
	return integral
}

// Discriminant returns b^2 - 4*a*c for u = a + b*x + c*x^2.
func (u Uni) Discriminant() Frac {
	return u.Coeff(1).Pow(2).Sub(u.Coeff(0).Mul(u.Coeff(2)).Scale(number.Int(4)))
}

// Wronskian returns u'*w - u*w', the numerator of the derivative of u/w.
func (u Uni) Wronskian(w Uni) Uni { return u.Diff().Mul(w).Sub(u.Mul(w.Diff())) }
