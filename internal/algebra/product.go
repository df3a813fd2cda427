package algebra

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// Product is [simplify.Mul] that also writes sqrt(2)*sqrt(3) as sqrt(6), and (b-a)*sqrt(a-b) as
// -(a-b)^(3/2).
func Product(factors ...*expr.Expr) *expr.Expr {
	return joinPairs(mergeRadicals(simplify.Mul(factors...)), expr.Sum, func(f, g *expr.Expr) []*expr.Expr {
		u, w := f.Base(), g.Base()
		if len(u.Args()) != len(w.Args()) || !f.Exponent().IsInt() ||
			expr.CompareTerms(u.Arg(1), w.Arg(1)) != 0 || !simplify.Neg(u).Equal(w) {
			return nil
		}
		return []*expr.Expr{simplify.Pow(expr.MinusOne, f.Exponent()), simplify.Pow(w, simplify.Add(f.Exponent(), g.Exponent()))}
	})
}

func mergeRadicals(e *expr.Expr) *expr.Expr {
	isRadical := func(f *expr.Expr) bool {
		return f.Kind() == expr.Power && f.Base().Kind() == expr.Number && f.Base().Is(expr.Positive)
	}
	return joinPairs(e, expr.Number, func(f, g *expr.Expr) []*expr.Expr {
		if !isRadical(f) || !isRadical(g) || !f.Exponent().Equal(g.Exponent()) {
			return nil
		}
		return []*expr.Expr{expr.One, simplify.Pow(simplify.Mul(f.Base(), g.Base()), f.Exponent())}
	})
}

// joinPairs replaces two factors of e, with bases of the kind, by the two that join returns, until
// it returns only nil.
func joinPairs(e *expr.Expr, kind expr.Kind, join func(f, g *expr.Expr) []*expr.Expr) *expr.Expr {
	if e.Kind() != expr.Product {
		return e
	}
	for i, f := range e.Args() {
		if f.Base().Kind() != kind || f.IsNumeric() {
			continue
		}
		for j, g := range e.Args() {
			if i == j || g.Base().Kind() != kind {
				continue
			}
			if joined := join(f, g); joined != nil {
				factors := slices.Clone(e.Args())
				factors[i], factors[j] = joined[0], joined[1]
				return joinPairs(simplify.Mul(factors...), kind, join)
			}
		}
	}
	return e
}

// absorbSign moves the minus sign of a product into a sum that becomes no longer by it.
func absorbSign(e *expr.Expr) *expr.Expr {
	if e.Kind() != expr.Product || !e.Coefficient().Is(expr.Negative) {
		return e
	}
	for i, f := range e.Args() {
		if f.Base().Kind() != expr.Sum || !(factor{f.Base(), f.Exponent()}).isOdd() {
			continue
		}
		if growthByNegation(f.Base()) <= 0 {
			factors := slices.Clone(e.Args())
			factors[0], factors[i] = simplify.Neg(factors[0]), simplify.Pow(simplify.Neg(f.Base()), f.Exponent())
			return simplify.Mul(factors...)
		}
	}
	return e
}

// growthByNegation returns the number of nodes that a sum gains when its terms change sign.
func growthByNegation(sum *expr.Expr) (growth int) {
	for _, term := range sum.Args() {
		nodes := 1 // the coefficient, and the product too if there is one other factor
		if len(term.SymbolicFactors()) == 1 {
			nodes = 2
		}
		switch c := term.Coefficient(); {
		case term.IsNumeric():
		case c.IsOne():
			growth += nodes
		case c.IsRat(-1, 1):
			growth -= nodes
		}
	}
	return growth
}

// SignumAsAbs writes signum(u)*u^n in a product as abs(u)*u^(n-1).
func SignumAsAbs(product *expr.Expr) *expr.Expr {
	factors := product.Factors()
	for i, sign := range factors {
		if sign.Func() != function.Signum {
			continue
		}
		u := sign.Arg(0)
		if slices.ContainsFunc(factors, func(f *expr.Expr) bool { return f.Base().Equal(u) && f.Exponent().Is(expr.Integer) }) {
			return simplify.Mul(simplify.WithoutFactor(product, i), function.Abs.Of(u), simplify.Inv(u))
		}
	}
	return product
}
