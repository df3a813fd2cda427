package algebra

import (
	"slices"

	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// Coefficients returns the coefficients of e as a polynomial in x, from the constant one up. The last
// is not zero, unless it is the only one. Coefficients that are written out keep their spelling.
func Coefficients(b *budget.Budget, e, x *expr.Expr) ([]*expr.Expr, bool) {
	if e.FreeOf(x) {
		return []*expr.Expr{e}, true
	}
	if !IsPolynomial(e, x) {
		return nil, false
	}
	coeffs, ok := writtenCoefficients(b, e, x)
	if !ok {
		r := NewRing(b, x, e)
		u, _ := r.Uni(e, x)
		coeffs = slices.Repeat([]*expr.Expr{expr.Zero}, max(1, len(u)))
		for i, c := range u {
			coeffs[i] = r.Expr(c)
		}
	}
	return coeffs, true
}

// writtenCoefficients reads the coefficients of a polynomial in which no product has two factors
// that hold x, and only x itself is raised to a power.
func writtenCoefficients(b *budget.Budget, e, x *expr.Expr) ([]*expr.Expr, bool) {
	var groups [][]*expr.Expr
	var gather func(e, scale *expr.Expr) bool
	gather = func(e, scale *expr.Expr) bool {
		for _, term := range e.Terms() {
			b.Spend(4)
			c, power := simplify.SplitFactors(term, x)
			c = simplify.Mul(scale, c)
			n, small := power.Exponent().Int()
			switch {
			case power.Kind() == expr.Sum:
				if !gather(power, c) {
					return false
				}
				continue
			case power.IsOne():
				n = 0
			case !small || n > poly.MaxDegree || !power.Base().Equal(x):
				return false
			}
			groups = append(groups, make([][]*expr.Expr, max(0, n+1-len(groups)))...)
			groups[n] = append(groups[n], c)
		}
		return true
	}
	if !gather(e, expr.One) {
		return nil, false
	}
	b.Spend(len(groups) / 4)
	coeffs := make([]*expr.Expr, len(groups))
	for n, group := range groups {
		if coeffs[n] = simplify.Add(group...); len(group) > 1 && IsZero(b, coeffs[n]) {
			coeffs[n] = expr.Zero
		}
	}
	for len(coeffs) > 1 && IsZero(b, coeffs[len(coeffs)-1]) {
		coeffs = coeffs[:len(coeffs)-1]
	}
	return coeffs, true
}

// Linear returns c0 and c1, free of x, if e = c0 + c1*x and c1 is not zero.
func Linear(b *budget.Budget, e, x *expr.Expr) (c0, c1 *expr.Expr, ok bool) {
	if e.Equal(x) {
		return expr.Zero, expr.One, true
	}
	if !IsPolynomial(e, x) {
		return nil, nil, false
	}
	if degree, certain := formalDegree(e, x); degree == 0 || degree > 1 && certain {
		return nil, nil, false
	}
	if coeffs, _ := Coefficients(b, e, x); len(coeffs) == 2 {
		return coeffs[0], coeffs[1], true
	}
	return nil, nil, false
}

// formalDegree bounds the degree of a polynomial, and reports whether no leading terms can cancel.
func formalDegree(e, x *expr.Expr) (degree int, certain bool) {
	switch {
	case e.FreeOf(x):
		return 0, true
	case e.Equal(x):
		return 1, true
	case e.Kind() == expr.Power:
		degree, certain = formalDegree(e.Base(), x)
		if n, small := e.Exponent().Int(); small {
			return min(degree*n, poly.MaxDegree), certain
		}
		return poly.MaxDegree, certain
	}
	certain = true
	for _, arg := range e.Args() {
		switch d, sure := formalDegree(arg, x); {
		case e.Kind() == expr.Product:
			degree, certain = min(degree+d, poly.MaxDegree), certain && sure
		case d >= degree:
			degree, certain = d, sure && d > degree
		}
	}
	return degree, certain
}
