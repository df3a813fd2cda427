package general

import (
	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/simplify"
)

// PowerRule integrates u^n*u' for any constant n, which covers the powers of a linear form.
var PowerRule = method.Method{Name: "power rule", Source: "(u^(n+1))' = (n+1)*u^n*u'", Steps: budget.Trial, Try: powerRule}

func powerRule(c *method.Context, f, x *expr.Expr) *expr.Expr {
	if f.Kind() == expr.Sum {
		return nil
	}
	for _, factor := range f.Factors() {
		u, n := factor.Base(), factor.Exponent()
		if n.Has(x) || len(f.Factors()) > 3 || !algebra.IsPolynomial(u, x) {
			continue
		}
		rest := simplify.Div(f, factor)
		if !algebra.IsPolynomial(rest, x) || degree(rest, x) != degree(u, x)-1 {
			continue
		}
		if k := constantRatio(c, rest, calculus.Diff(c.Budget, u, x), x); k != nil && (u.Kind() == expr.Sum || rest.IsOne()) {
			if n.IsOne() && !u.Equal(x) && len(f.Factors()) == 1 {
				return nil
			}
			return simplify.Mul(k, powerIntegral(u, n))
		}
	}
	return nil
}

// powerIntegral returns the integral of u^n by u.
func powerIntegral(u, n *expr.Expr) *expr.Expr {
	raised := simplify.Add(n, expr.One)
	if raised.Is(expr.NonNegative | expr.NonPositive) {
		if u.Is(expr.NonPositive) { // whose logarithm would be complex everywhere
			u = simplify.Neg(u)
		}
		return function.Log.Of(u)
	}
	return simplify.Div(simplify.Pow(u, raised), raised)
}

// constantRatio returns a/b if that is free of x, and else nil.
func constantRatio(c *method.Context, a, b, x *expr.Expr) *expr.Expr {
	ratio := simplify.Div(a, b)
	if ratio.Has(x) {
		ratio = algebra.Together(c.Budget, ratio)
	}
	if ratio.Has(x) {
		return nil
	}
	return ratio
}

// degree returns the degree in x that the polynomial p has by its form.
func degree(p, x *expr.Expr) (n float64) {
	switch {
	case p.FreeOf(x):
		return 0
	case p.Kind() == expr.Symbol:
		return 1
	case p.Kind() == expr.Power:
		k, _ := p.Exponent().Float64()
		return k * degree(p.Base(), x)
	}
	for _, arg := range p.Args() {
		if p.Kind() == expr.Sum {
			n = max(n, degree(arg, x))
		} else {
			n += degree(arg, x)
		}
	}
	return n
}

// Polynomial integrates a polynomial in powers of x, or of a linear factor if that takes fewer terms.
var Polynomial = method.Method{Name: "polynomial", Source: "the power rule, term by term", Try: polynomial}

func polynomial(c *method.Context, f, x *expr.Expr) *expr.Expr {
	if !algebra.IsPolynomial(f, x) {
		return nil
	}
	// With f = u^n*rest and u = c0 + c1*x, only the rest is multiplied out, in powers of u.
	u, n, c0, c1 := x, 0, expr.Zero, expr.One
	for _, factor := range f.Factors() {
		k, _ := factor.Exponent().Int()
		if k > n && (k > 3 || factor.Base().Equal(x)) {
			if a, b, ok := algebra.Linear(c.Budget, factor.Base(), x); ok {
				u, n, c0, c1 = factor.Base(), k, a, b
			}
		}
	}
	rest := simplify.Div(f, simplify.PowInt(u, n))
	if !u.Equal(x) && degree(rest, x) > float64(n) {
		u, n, c0, c1, rest = x, 0, expr.Zero, expr.One, f
	}
	coefficients, ok := algebra.Coefficients(c.Budget, simplify.Subst(rest, x, simplify.Div(simplify.Sub(x, c0), c1)), x)
	if !ok {
		return nil
	}
	var terms []*expr.Expr
	for k, coefficient := range coefficients {
		if !coefficient.IsZero() {
			terms = append(terms, simplify.Mul(coefficient, simplify.Inv(c1), powerIntegral(u, expr.Int(n+k))))
		}
	}
	return simplify.Add(terms...)
}
