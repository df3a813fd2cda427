package helper

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/simplify"
)

// short returns the smaller of e and its form as one fraction, which wins a tie.
func (c Context) short(e *expr.Expr) *expr.Expr {
	if e.Size() <= 3 {
		return e
	}
	return algebra.Smallest(algebra.Together(c.Budget, e), e)
}

// simplified is short that also looks into the arguments of a call.
func (c Context) simplified(e *expr.Expr) *expr.Expr {
	if e.Kind() == expr.Call {
		return simplify.Map(e, c.simplified)
	}
	return c.short(e)
}

// likeTerms returns the coefficient, free of x and not 0, of each thing that a term of e is a multiple of.
func (c Context) likeTerms(e, x *expr.Expr) *expr.Map[*expr.Expr] {
	var like expr.Map[[]*expr.Expr]
	for _, term := range e.Terms() {
		c.Budget.Spend(5)
		coefficient, rest := simplify.SplitFactors(term, x)
		others, _ := like.Get(rest)
		like.Set(rest, append(others, coefficient))
	}
	sums := new(expr.Map[*expr.Expr])
	for rest, coefficients := range like.All {
		if sum := c.short(simplify.Add(coefficients...)); !sum.IsZero() {
			sums.Set(rest, sum)
		}
	}
	return sums
}

func (c Context) gather(e, x *expr.Expr) *expr.Expr {
	var terms []*expr.Expr
	for rest, coefficient := range c.likeTerms(e, x).All {
		terms = append(terms, simplify.Mul(coefficient, rest))
	}
	return simplify.Add(terms...)
}

// collect multiplies out the sums that hold x, and gathers like terms.
func (c Context) collect(e, x *expr.Expr) *expr.Expr {
	return c.gather(simplify.Distribute(c.Budget, e, x), x)
}

// tidy shortens the parts of e that are free of x, and multiplies out a constant times a sum within a sum.
func (c Context) tidy(e, x *expr.Expr) *expr.Expr {
	if e.Kind() == expr.Call || e.Kind() == expr.List {
		return e
	}
	var terms []*expr.Expr
	for _, term := range e.Terms() {
		coefficient, rest := simplify.SplitFactors(term, x)
		if rest = simplify.Map(rest, func(part *expr.Expr) *expr.Expr { return c.tidy(part, x) }); e.Kind() == expr.Sum {
			terms = append(terms, c.distribute(coefficient, rest))
		} else {
			terms = append(terms, simplify.Mul(coefficient, rest))
		}
	}
	return c.gather(simplify.Add(terms...), x)
}

// distribute multiplies each term of sum by factor.
func (c Context) distribute(factor, sum *expr.Expr) *expr.Expr {
	terms := slices.Clone(sum.Terms())
	c.Budget.Spend(5 * len(terms))
	for i, term := range terms {
		terms[i] = simplify.Mul(factor, term)
	}
	return simplify.Add(terms...)
}

// primitive returns e without its factors that are free of x, also those common to its terms.
func (c Context) primitive(e, x *expr.Expr) *expr.Expr {
	_, plain := simplify.SplitFactors(e, x)
	_, cancelled := simplify.SplitFactors(algebra.Together(c.Budget, e), x)
	return algebra.Smallest(plain, cancelled)
}
