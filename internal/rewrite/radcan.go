package rewrite

import (
	"toi/internal/algebra"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/simplify"
)

// Radcan writes e as one fraction in the logarithms and powers of irreducible polynomials. It takes
// on provisos only if they make the result smaller.
func Radcan(o decide.Oracle, e *expr.Expr) Result {
	exact := (&rewriter{Oracle: o, strict: true}).radcan(e)
	if bold := (&rewriter{Oracle: o}).radcan(e); bold.Value.Size() < exact.Value.Size() {
		return bold
	}
	return exact
}

func (r *rewriter) radcan(e *expr.Expr) Result {
	result := r.result(e, func(part *expr.Expr) *expr.Expr {
		switch {
		case isLog(part):
			return simplify.Replace(r.log(algebra.Factor(r.Budget, part.Arg(0)), Fractions), ofPrimes)
		case part.Kind() == expr.Power && !part.Exponent().Is(expr.Integer):
			return r.power(algebra.Factor(r.Budget, part.Base()), simplify.Expand(r.Budget, algebra.Ratsimp(r.Budget, part.Exponent())))
		}
		return part
	})
	result.Value = algebra.Ratsimp(r.Budget, decide.WithRationals(r.Budget, algebra.Ratsimp(r.Budget, result.Value)))
	return result
}

// ofPrimes writes the logarithm of a positive integer by those of its prime factors. For any other e it returns nil.
func ofPrimes(e *expr.Expr) *expr.Expr {
	if !isLog(e) || e.Arg(0).Kind() != expr.Number || !e.Arg(0).Is(expr.Integer|expr.Positive) {
		return nil
	}
	n, _ := e.Arg(0).Rat()
	var terms []*expr.Expr
	for _, p := range number.Factor(n) {
		terms = append(terms, simplify.Scale(function.Log.Of(expr.Rat(p.Base)), number.Int(p.Exp)))
	}
	return simplify.Add(terms...)
}

// power returns u^n as a product, by u^n = %e^(n*log(u)). An even power under a root leaves an abs, and no proviso.
func (r *rewriter) power(u, n *expr.Expr) *expr.Expr {
	if u.IsZero() || u == expr.E {
		return withPowers(simplify.Pow(u, n))
	}
	squares, rest := simplify.Partition(u, func(factor *expr.Expr) bool { return factor.Kind() == expr.Power && r.isPositive(factor) })
	factors := []*expr.Expr{r.Facts.Refine(simplify.Pow(squares, n))}
	for _, term := range simplify.Distribute(r.Budget, simplify.Replace(r.log(rest, Fractions), ofPrimes), nil).Terms() {
		factors = append(factors, withPowers(simplify.Exp(simplify.Mul(n, term))))
	}
	return simplify.Mul(factors...)
}
