package rational

import (
	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/method"
)

// Methods integrate every rational function.
var Methods = []method.Method{{Name: name, Source: source, Try: try}}

const (
	name   = "partial fractions"
	source = "Hermite's reduction, and the Lazard-Rioboo-Trager algorithm (Bronstein, Symbolic Integration I, chapter 2)"
)

func try(c *method.Context, f, x *expr.Expr) *expr.Expr { return Integrate(c.Budget, c.Facts, f, x) }

// Sums integrates a sum as a whole if two terms share a denominator, since their logarithms may cancel.
var Sums = method.Method{
	Name:   name,
	Source: source,
	Steps:  budget.Search,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		if f.Kind() != expr.Sum || !algebra.IsRational(f, x) || !sharesDenominator(f.Args(), x) {
			return nil
		}
		return try(c, f, x)
	},
}

func sharesDenominator(terms []*expr.Expr, x *expr.Expr) bool {
	var seen expr.Map[struct{}]
	for _, term := range terms {
		for _, factor := range term.Factors() {
			if base := factor.Base(); base.Kind() == expr.Sum && factor.Exponent().Is(expr.Negative) && base.Has(x) {
				if _, shared := seen.Get(base); shared {
					return true
				}
				seen.Set(base, struct{}{})
			}
		}
	}
	return false
}

// Products integrates a product of modest powers of polynomials, in powers of one of its factors if
// that is shorter than multiplying it out.
var Products = method.Method{
	Name:   "polynomial",
	Source: "the power rule, term by term",
	Steps:  budget.Search,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		const maxExponent = 20
		high := func(e *expr.Expr) bool {
			n, _ := e.Exponent().Int()
			return n > maxExponent && e.Base().Kind() == expr.Sum
		}
		if !algebra.IsPolynomial(f, x) || f.Find(high) != nil {
			return nil
		}
		return try(c, f, x)
	},
}
