package simplify

import (
	"math"
	"slices"

	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/number"
)

// MaxTerms limits the terms that multiplying out one product or power may make.
const MaxTerms = 250_000

// stepsPerTerm is the cost of making one term of an expansion and collecting it.
const stepsPerTerm = 10

// Expand multiplies out products and integer powers of sums at every level, as Maxima's expand
// does: also in denominators, exponents and arguments.
func Expand(b *budget.Budget, e *expr.Expr) *expr.Expr {
	x := expander{budget: b}
	return Transform(e, func(node *expr.Expr) *expr.Expr {
		if node.Kind() != expr.Product && node.Kind() != expr.Power {
			return node
		}
		return x.distribute(x.expandDenominator(node))
	})
}

// Distribute writes e as a sum of products by multiplying out the sums that hold v, or all sums if
// v is nil. It leaves denominators, fractional powers and arguments as they are.
func Distribute(b *budget.Budget, e, v *expr.Expr) *expr.Expr {
	return expander{b, v}.distribute(e)
}

type expander struct {
	budget   *budget.Budget
	variable *expr.Expr
}

// expandDenominator multiplies out what stands below the fraction bar of e, if that holds a sum.
func (x expander) expandDenominator(e *expr.Expr) *expr.Expr {
	var above, below []*expr.Expr
	for _, factor := range e.Factors() {
		if r, ok := factor.Rat(); ok {
			above, below = append(above, expr.Rat(r.Num())), append(below, expr.Rat(r.Den()))
		} else if factor.Exponent().Kind() == expr.Number && factor.Exponent().Is(expr.Negative) {
			below = append(below, Inv(factor))
		} else {
			above = append(above, factor)
		}
	}
	if denominator := x.distribute(Mul(below...)); denominator.Kind() == expr.Sum {
		return Mul(append(above, Inv(denominator))...)
	}
	return e
}

// opens reports whether a factor is a sum, or a power of one, that is to be multiplied out.
func (x expander) opens(factor *expr.Expr) bool {
	n, ok := factor.Exponent().Rat()
	return factor.Base().Kind() == expr.Sum && ok && n.IsInt() && n.Sign() > 0 &&
		(x.variable == nil || factor.Has(x.variable))
}

func (x expander) distribute(e *expr.Expr) *expr.Expr {
	x.budget.Spend(1)
	if e.Kind() == expr.Sum {
		return Map(e, x.distribute)
	}
	var closed, sums []*expr.Expr
	for _, factor := range e.Factors() {
		if x.opens(factor) {
			n, _ := factor.Exponent().Float64()
			sums = append(sums, x.power(x.distribute(factor.Base()).Terms(), n))
		} else {
			closed = append(closed, factor)
		}
	}
	if sums == nil {
		return e
	}
	result := Mul(closed...)
	for _, sum := range sums {
		result = x.multiply(result, sum)
	}
	return result
}

func (x expander) reserve(terms float64) {
	if terms > MaxTerms {
		fail.With(fail.Limit, "expansion too large: the limit is %d terms", MaxTerms)
	}
	x.budget.Spend(1 + int(terms)) // refuses at once what is far beyond the budget
}

func (x expander) multiply(a, b *expr.Expr) *expr.Expr {
	x.reserve(float64(len(a.Terms())) * float64(len(b.Terms())))
	products := make([]*expr.Expr, 0, len(a.Terms())*len(b.Terms()))
	for _, s := range a.Terms() {
		for _, t := range b.Terms() {
			products = append(products, x.term(s, t))
		}
	}
	return Add(products...)
}

// term multiplies two terms. The product can hold a sum again, as sqrt(x+1)*sqrt(x+1) does.
func (x expander) term(s, t *expr.Expr) *expr.Expr {
	product := Mul(s, t)
	c, _ := product.Coefficient().Rat()
	x.budget.Spend(stepsPerTerm + c.BitLen()/64)
	for _, factor := range product.Factors() {
		if x.opens(factor) {
			return x.distribute(product)
		}
	}
	return product
}

// power returns (t1 + t2 + ...)^n by the multinomial theorem.
func (x expander) power(terms []*expr.Expr, n float64) *expr.Expr {
	if n == 1 {
		return Add(terms...)
	}
	count := 1.0 // binomial(n+k-1, k-1)
	for k := 1; k < len(terms) && count <= MaxTerms; k++ {
		count *= (n + float64(k)) / float64(k)
	}
	x.reserve(max(count, n))
	const maxTotalBits = 1 << 29
	if count*n*math.Log2(float64(len(terms))) > maxTotalBits {
		fail.With(fail.Limit, "expansion too large: the limit is %d MB of coefficients", maxTotalBits>>23)
	}
	var products []*expr.Expr
	var choose func(prefix *expr.Expr, terms []*expr.Expr, n int)
	choose = func(prefix *expr.Expr, terms []*expr.Expr, n int) {
		if len(terms) == 1 || n == 0 {
			products = append(products, x.term(prefix, PowInt(terms[0], n)))
			return
		}
		ways := number.One
		for k := 0; k <= n; k++ {
			choose(Mul(prefix, expr.Rat(ways), PowInt(terms[0], k)), terms[1:], n-k)
			ways = ways.Mul(number.Int(int64(n - k))).Div(number.Int(int64(k + 1)))
		}
	}
	choose(expr.One, terms, int(n))
	return Add(products...)
}

// DistributeIf returns the terms of e once the sums that satisfy is, and their positive integer powers,
// are multiplied out.
func DistributeIf(b *budget.Budget, e *expr.Expr, is func(sum *expr.Expr) bool) (terms []*expr.Expr) {
	for _, term := range e.Terms() {
		b.Spend(term.Size())
		at := slices.IndexFunc(term.Factors(), func(f *expr.Expr) bool {
			n, _ := f.Exponent().Int()
			return n > 0 && f.Base().Kind() == expr.Sum && is(f.Base())
		})
		if at < 0 {
			terms = append(terms, term)
			continue
		}
		sum := term.Factors()[at].Base()
		others := Div(term, sum)
		for _, part := range sum.Args() {
			terms = append(terms, DistributeIf(b, Mul(others, part), is)...)
		}
	}
	return terms
}
