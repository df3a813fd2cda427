package radical

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/method"
	"toi/internal/number"
	"toi/internal/simplify"
)

// isRadical reports whether e is a fractional power of something that holds x.
func isRadical(e, x *expr.Expr) bool {
	r, ok := e.Exponent().Rat()
	return ok && !r.IsInt() && e.Base().Has(x)
}

// radicands returns the bases of the radicals that are within sums in f.
func radicands(f, x *expr.Expr) []*expr.Expr {
	var found []*expr.Expr
	var visit func(e *expr.Expr, inSum bool)
	visit = func(e *expr.Expr, inSum bool) {
		if e.FreeOf(x) {
			return
		}
		for _, arg := range e.Args() {
			visit(arg, inSum || e.Kind() == expr.Sum && e != f)
		}
		if inSum && isRadical(e, x) && !slices.ContainsFunc(found, e.Base().Equal) {
			found = append(found, e.Base())
		}
	}
	visit(f, false)
	return found
}

// order returns the common denominator of the exponents with which base occurs in f.
func order(f, base *expr.Expr) *expr.Expr {
	n := number.One
	f.Walk(func(e *expr.Expr) bool {
		if r, ok := e.Exponent().Rat(); ok && e.Base().Equal(base) {
			n = number.LCM(n, r.Den())
		}
		return true
	})
	return expr.Rat(n)
}

// rewritten returns f dx in terms of t, where x is inverse and base^(1/n) is root.
func rewritten(c *method.Context, f, x, t, inverse, base, n, root *expr.Expr) *expr.Expr {
	var rule func(e *expr.Expr) *expr.Expr
	rule = func(e *expr.Expr) *expr.Expr {
		c.Budget.Spend(2)
		switch {
		case e.Base().Equal(base) && e.Exponent().Kind() == expr.Number:
			return simplify.Pow(root, simplify.Mul(e.Exponent(), n))
		case e.Equal(x):
			return inverse
		case e.Kind() == expr.Sum && e.Has(x):
			return compact(c, simplify.Map(e, func(term *expr.Expr) *expr.Expr { return simplify.Replace(term, rule) }), t)
		}
		return nil
	}
	return simplify.Mul(simplify.Replace(f, rule), algebra.Together(c.Budget, calculus.Diff(c.Budget, inverse, t)))
}

// compact returns a sum as one fraction if it is rational in t.
func compact(c *method.Context, sum, t *expr.Expr) *expr.Expr {
	if algebra.IsRational(sum, t) {
		return algebra.Together(c.Budget, sum)
	}
	return sum
}

// solve returns the x at which the numerator of e, which must be linear in x, vanishes.
func solve(c *method.Context, e, x *expr.Expr) (*expr.Expr, bool) {
	ring := algebra.NewRing(c.Budget, x, e)
	v := ring.Variable(x)
	u := ring.Frac(e).Num().Uni(v)
	if u.Degree() != 1 {
		return nil, false
	}
	return ring.Expr(u[0].Div(u[1]).Neg()), true
}

// LinearRoot substitutes for a root of a linear form, or of a quotient of two, that is within a sum.
var LinearRoot = method.Method{
	Name: "root substitution", Source: "t = ((a+b*x)/(c+d*x))^(1/n)", Steps: budget.Algorithm, Nesting: budget.Few,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		for _, base := range radicands(f, x) {
			if !algebra.IsRational(base, x) {
				continue
			}
			t, n := expr.Fresh(0, f, x), order(f, base)
			inverse, ok := solve(c, simplify.Sub(base, simplify.Pow(t, n)), x)
			if !ok {
				continue
			}
			g := rewritten(c, f, x, t, inverse, base, n, t)
			if integral := c.Substitute(g, t, simplify.Pow(base, simplify.Inv(n))); integral != nil {
				return integral
			}
		}
		return nil
	},
}

// Euler substitutes for a sum L + k*sqrt(Q) in which the linear form L and the root have the same
// growth. Then x and the root are rational functions of the sum.
var Euler = method.Method{
	Name: "Euler's substitution", Source: "t = a + b*x + sqrt(c + d*x + b^2*x^2)", Steps: budget.Algorithm, Nesting: budget.Few,
	Try: func(c *method.Context, f, x *expr.Expr) (integral *expr.Expr) {
		f.Find(func(sum *expr.Expr) bool {
			if sum.Kind() == expr.Sum && sum != f {
				integral = euler(c, f, x, sum)
			}
			return integral != nil
		})
		return integral
	},
}

func euler(c *method.Context, f, x, sum *expr.Expr) *expr.Expr {
	i := slices.IndexFunc(sum.Args(), func(term *expr.Expr) bool { return !algebra.IsPolynomial(term, x) })
	if i < 0 {
		return nil
	}
	cofactor, root := simplify.Partition(sum.Arg(i), func(factor *expr.Expr) bool { return algebra.IsPolynomial(factor, x) })
	k, common := simplify.SplitFactors(cofactor, x) // the sum is a multiple of t by that
	if !root.Exponent().IsRat(1, 2) || !algebra.IsPolynomial(root.Base(), x) || !order(f, root.Base()).IsRat(2, 1) {
		return nil
	}
	line := simplify.Sub(sum, sum.Arg(i))
	if !common.IsOne() {
		line = algebra.Together(c.Budget, simplify.Div(line, common))
	}
	if _, _, ok := algebra.Linear(c.Budget, line, x); !ok {
		return nil
	}
	t := expr.Fresh(0, f, x)
	inT := simplify.Div(simplify.Sub(t, line), k)
	inverse, ok := solve(c, simplify.Sub(simplify.PowInt(inT, 2), root.Base()), x)
	if !ok {
		return nil
	}
	inT = algebra.Together(c.Budget, simplify.Subst(inT, x, inverse))
	return c.Substitute(rewritten(c, simplify.Subst(f, sum, simplify.Mul(common, t)), x, t, inverse, root.Base(), expr.Two, inT), t, simplify.Add(line, simplify.Mul(k, root)))
}
