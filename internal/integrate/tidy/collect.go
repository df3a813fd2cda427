package tidy

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/simplify"
)

// A term of a flattened sum is a constant, times a light part that is rational in x and in
// periodic functions, times a heavy part: logarithms, radicals and the like. Terms with one heavy
// part are collected, and their sum is written either term by term or as one fraction.
type term struct{ constant, light, heavy *expr.Expr }

// flattened returns e with its products of sums multiplied out and like terms collected.
func (t *tidier) flattened(e *expr.Expr, dropConstant bool) *expr.Expr {
	var groups expr.Map[*expr.Map[[]*expr.Expr]] // constants by light part, by heavy part
	t.flatten(e, nil, func(m term) {
		group, ok := groups.Get(m.heavy)
		if !ok {
			group = new(expr.Map[[]*expr.Expr])
			groups.Set(m.heavy, group)
		}
		constants, _ := group.Get(m.light)
		group.Set(m.light, append(constants, m.constant))
	})
	var terms []*expr.Expr
	for heavy, group := range groups.All {
		terms = append(terms, t.collected(heavy, group, dropConstant && heavy.IsOne()))
	}
	return t.withCommonFactor(simplify.Add(terms...))
}

// flatten calls emit with each term of e times the factors.
func (t *tidier) flatten(e *expr.Expr, factors []*expr.Expr, emit func(term)) {
	t.budget.Spend(10 + 4*len(factors))
	if e.Kind() == expr.Sum {
		for _, arg := range e.Args() {
			t.flatten(arg, factors, emit)
		}
		return
	}
	product := simplify.Mul(append(factors[:len(factors):len(factors)], e)...)
	if sum := t.sumToOpen(product); sum != nil {
		t.flatten(sum, slices.DeleteFunc(slices.Clone(product.Factors()), sum.Equal), emit)
		return
	}
	emit(t.classify(product))
}

// sumToOpen returns a factor of the product that is to be multiplied out, or nil. A sum that is
// light stays whole if it is one factor among several that hold x.
func (t *tidier) sumToOpen(product *expr.Expr) *expr.Expr {
	var sum *expr.Expr
	dependent := 0
	for _, factor := range product.Factors() {
		if factor.FreeOf(t.x) {
			continue
		}
		dependent++
		if factor.Kind() == expr.Sum && !t.isUsers(factor) {
			if !t.isLight(factor) {
				return factor
			}
			sum = factor
		}
	}
	if dependent > 1 {
		return nil
	}
	return sum
}

// isLight reports whether e is rational in x and in the periodic functions of the integrand.
func (t *tidier) isLight(e *expr.Expr) bool {
	switch {
	case e.FreeOf(t.x) || e.Kind() == expr.Symbol:
		return true
	case e.Kind() == expr.Call:
		return trigform.IsCall(e)
	case e.Kind() == expr.Power:
		return e.Exponent().Is(expr.Integer) && t.isLight(e.Base())
	}
	for _, arg := range e.Args() {
		if !t.isLight(arg) {
			return false
		}
	}
	return true
}

// classify splits a product. Of u^(5/2) and u^(n+2) with a light u, the u^2 counts as light.
func (t *tidier) classify(product *expr.Expr) term {
	constant, light, heavy := make([]*expr.Expr, 0, 8), make([]*expr.Expr, 0, 8), make([]*expr.Expr, 0, 8)
	for _, factor := range product.Factors() {
		switch base := factor.Base(); {
		case factor.FreeOf(t.x):
			constant = append(constant, factor)
		case t.isLight(factor):
			light = append(light, factor)
		case factor.Kind() == expr.Power && base.Has(t.x) && t.isLight(base):
			shift, _ := factor.Exponent().Terms()[0].Rat()
			whole := expr.Rat(shift.Floor())
			light = append(light, simplify.Pow(base, whole))
			heavy = append(heavy, simplify.Pow(base, simplify.Sub(factor.Exponent(), whole)))
		default:
			heavy = append(heavy, factor)
		}
	}
	return term{simplify.Mul(constant...), simplify.Mul(light...), simplify.Mul(heavy...)}
}

// collected returns the shortest form found for the sum of the terms with one heavy part.
func (t *tidier) collected(heavy *expr.Expr, group *expr.Map[[]*expr.Expr], dropConstant bool) *expr.Expr {
	var lights, terms []*expr.Expr
	for light, constants := range group.All {
		if dropConstant && light.IsOne() {
			continue
		}
		constant := simplify.Add(constants...)
		if hasNestedSum(constant) {
			constant = algebra.Smallest(constant, t.together(constant))
		}
		lights = append(lights, simplify.Mul(constant, light))
		terms = append(terms, t.withBasesJoined(simplify.Mul(constant, light, heavy)))
	}
	sum := simplify.Add(lights...)
	const short, manyTerms = 60, 200
	if heavy.IsOne() && algebra.IsPolynomial(sum, t.x) && (sum.Size() < short || len(sum.Terms()) > manyTerms) {
		return sum // people read a polynomial term by term, and a common denominator would lengthen each of many
	}
	best := simplify.Add(terms...)
	forms := []*expr.Expr{t.withCommonFactor(sum)}
	if sum.Kind() == expr.Sum || hasNestedSum(sum) {
		fraction := t.together(sum)
		forms = append(forms, fraction, t.withRadicandsOut(fraction, heavy))
	}
	for _, form := range slices.CompactFunc(forms, (*expr.Expr).Equal) {
		joined := t.withBasesJoined(simplify.Mul(form, heavy))
		if isPreferred(joined, best, heavy.IsOne() && best.Kind() == expr.Sum) {
			best = joined
		}
	}
	return best
}
