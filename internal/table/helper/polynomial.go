package helper

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/simplify"
)

// A monomial is coefficient*x^exponent, with any exponent that is free of x.
type monomial struct{ coefficient, exponent *expr.Expr }

// monomials returns e as a sum of monomials in x with distinct exponents, or nil if it is none.
func (c Context) monomials(e, x *expr.Expr) (all []monomial) {
	if !multipliesOut(e, x) {
		return nil
	}
	for power, coefficient := range c.likeTerms(simplify.Distribute(c.Budget, e, x), x).All {
		if power.IsOne() {
			all = append(all, monomial{coefficient, expr.Zero})
		} else {
			all = append(all, monomial{coefficient, power.Exponent()})
		}
	}
	return all
}

// multipliesOut reports whether e is built from powers of x by sums, products and positive integer powers.
func multipliesOut(e, x *expr.Expr) bool {
	switch {
	case e.FreeOf(x):
		return true
	case e.Base().Equal(x):
		return e.Exponent().FreeOf(x)
	case e.Kind() == expr.Power:
		n, _ := e.Exponent().Int()
		return n > 0 && multipliesOut(e.Base(), x)
	}
	return e.Kind() != expr.Call && !slices.ContainsFunc(e.Args(), func(arg *expr.Expr) bool { return !multipliesOut(arg, x) })
}

// isExpanded reports whether e is written as a sum of monomials in x.
func (Context) isExpanded(e, x *expr.Expr) bool {
	return !slices.ContainsFunc(e.Terms(), func(term *expr.Expr) bool {
		_, power := simplify.SplitFactors(term, x)
		return !power.IsOne() && (!power.Base().Equal(x) || power.Exponent().Has(x))
	})
}

// step returns n if e is a+b*x^n for degree 1, or a+b*x^n+c*x^(2*n) for degree 2; else nil.
// In the first, a may be 0.
func (c Context) step(e, x *expr.Expr, degree int) *expr.Expr {
	all := c.monomials(e, x)
	powers := slices.DeleteFunc(slices.Clone(all), func(m monomial) bool { return m.exponent.IsZero() })
	switch {
	case len(powers) != degree:
		return nil
	case degree == 1:
		return powers[0].exponent
	}
	for i, m := range powers {
		if len(all) == 3 && c.isZero(simplify.Sub(simplify.Mul(expr.Two, m.exponent), powers[1-i].exponent)) {
			return m.exponent
		}
	}
	return nil
}

// powersOf returns the monomials of e in v, which is the variable or a power of it.
func (c Context) powersOf(e, v *expr.Expr) []monomial {
	all := c.monomials(e, v.Base())
	if v.Kind() == expr.Power {
		for i, m := range all {
			all[i].exponent = c.short(simplify.Div(m.exponent, v.Exponent()))
		}
	}
	return all
}

// coefficients returns those of e as a polynomial in v, from the constant one up, or nil.
func (c Context) coefficients(e, v *expr.Expr) (all []*expr.Expr) {
	if v.IsVariable() {
		if algebra.IsPolynomial(e, v) {
			all, _ = algebra.Coefficients(c.Budget, e, v)
		}
		return all
	}
	for _, m := range c.powersOf(e, v) {
		n, ok := m.exponent.Int()
		if !ok || n < 0 || n > MaxInteger {
			return nil
		}
		for len(all) <= n {
			all = append(all, expr.Zero)
		}
		all[n] = m.coefficient
	}
	return all
}

// coefficient returns that of v^n in e.
func (c Context) coefficient(e, v, n *expr.Expr) *expr.Expr {
	if e.Has(v.Base()) && !multipliesOut(e, v.Base()) {
		fail.With(fail.Input, "coeff takes a sum of powers of the variable")
	}
	for _, m := range c.powersOf(e, v) {
		if c.isZero(simplify.Sub(m.exponent, n)) {
			return m.coefficient
		}
	}
	return expr.Zero
}

// extremePower returns the highest exponent of v in e if sign is 1, and the lowest if it is -1.
func (c Context) extremePower(e, v *expr.Expr, sign int) *expr.Expr {
	all := c.powersOf(e, v)
	switch {
	case c.isZero(e):
		return expr.Int(-sign)
	case all == nil:
		fail.With(fail.Input, "hipow and lopow take a sum of powers of the variable")
	}
	best := all[0].exponent
	for _, m := range all[1:] {
		if c.looksNegative(simplify.Mul(expr.Int(sign), simplify.Sub(best, m.exponent))) {
			best = m.exponent
		}
	}
	return best
}

// divide returns the quotient and the remainder of polynomials in x, or nil.
func (c Context) divide(p, q, x *expr.Expr) (quotient, remainder *expr.Expr) {
	if !algebra.IsPolynomial(p, x) || !algebra.IsPolynomial(q, x) || c.isZero(q) {
		return nil, nil
	}
	ring := algebra.NewRing(c.Budget, x, p, q)
	dividend, _ := ring.Uni(p, x)
	divisor, _ := ring.Uni(q, x)
	whole, rest := dividend.DivMod(divisor)
	return ring.UniExpr(whole, x), ring.UniExpr(rest, x)
}
