package parallel

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/poly/linear"
	"toi/internal/simplify"
)

// RelatedLogarithms writes an integrand by independent logarithms, as log(4*x^2) by log(x). The
// relations hold wherever those logarithms are all real.
var RelatedLogarithms = method.Method{
	Name:   "related logarithms",
	Source: "log(c*u^p*v^q) = log(c)+p*log(u)+q*log(v) for positive c, u and v",
	Steps:  budget.Search, Nesting: budget.Once, Gamble: true,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		g := f
		for {
			log, value := dependentLogarithm(c.Budget, g, x)
			if log == nil {
				break
			}
			g = simplify.Subst(g, log, value)
		}
		if g == f {
			return nil
		}
		return c.Integrate(algebra.Together(c.Budget, g), x)
	},
}

// dependentLogarithm returns the smallest logarithm in f that is a combination of smaller ones, and
// that combination; or nil.
func dependentLogarithm(b *budget.Budget, f, x *expr.Expr) (log, value *expr.Expr) {
	var logs []*expr.Expr
	b.Spend(f.Size())
	f.Walk(func(node *expr.Expr) bool {
		if node.Func() == function.Log && node.Has(x) && !slices.ContainsFunc(logs, node.Equal) {
			logs = append(logs, node)
		}
		return true
	})
	if len(logs) < 2 {
		return nil, nil
	}
	slices.SortStableFunc(logs, func(p, q *expr.Expr) int { return p.Size() - q.Size() })
	slopes := []*expr.Expr{calculus.Diff(b, logs[0], x)}
	for _, log := range logs[1:] {
		slopes = append(slopes, calculus.Diff(b, log, x))
		if value := combinedLogarithm(b, log, logs, rationalCombination(b, slopes), x); value != nil {
			return log, value
		}
	}
	return nil, nil
}

// combinedLogarithm writes log as the given multiples of logs plus the logarithm of a positive
// number. It returns nil if what is left is not one.
func combinedLogarithm(b *budget.Budget, log *expr.Expr, logs []*expr.Expr, multiples []number.Rat, x *expr.Expr) *expr.Expr {
	if multiples == nil {
		return nil
	}
	n := number.One // the common denominator
	for _, q := range multiples {
		n = n.Mul(q.Mul(n).Den())
	}
	factors, terms := []*expr.Expr{simplify.Pow(log.Arg(0), expr.Rat(n))}, []*expr.Expr(nil)
	for i, q := range multiples {
		factors = append(factors, simplify.Pow(logs[i].Arg(0), expr.Rat(q.Mul(n).Neg())))
		terms = append(terms, simplify.Scale(logs[i], q))
	}
	constant := algebra.Together(b, simplify.Mul(factors...))
	if constant.Has(x) {
		return nil
	}
	if sign, ok := approx.Sign(constant); !ok || sign <= 0 {
		return nil
	}
	return simplify.Add(append(terms, simplify.Scale(function.Log.Of(constant), n.Inv()))...)
}

// rationalCombination returns the rational multiples of the other expressions that add up to the
// last one, or nil if there are none.
func rationalCombination(b *budget.Budget, es []*expr.Expr) []number.Rat {
	ring := algebra.NewRing(b, es...)
	fracs := make([]poly.Frac, len(es))
	for i, e := range es {
		fracs[i] = ring.Frac(e)
	}
	multiples, _ := linear.RationalCombination(ring.Ring, fracs[len(es)-1], fracs[:len(es)-1])
	return multiples
}
