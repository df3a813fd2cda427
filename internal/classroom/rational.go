package classroom

import (
	"slices"
	"strconv"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/match"
	"toi/internal/render"
	"toi/internal/simplify"
	"toi/internal/solve"
	"toi/internal/worked"
)

// maxDegree limits the polynomials that are divided and decomposed by hand.
const maxDegree = 16

// fraction returns the numerator and the denominator of a rational integrand whose denominator is more than a power of x.
func (p problem) fraction() (above, below *expr.Expr, ok bool) {
	above, below = simplify.Fraction(p.f)
	constant, below := simplify.SplitFactors(below, p.x)
	ok = below.Find(isSum) != nil && match.Degree(above, p.x) <= maxDegree && match.Degree(below, p.x) <= maxDegree
	return simplify.Div(above, constant), below, ok
}

func division(p problem) []move {
	above, below, ok := p.fraction()
	if !ok {
		return nil
	}
	r := algebra.NewRing(p.budget, p.x, above, below)
	n, _ := r.Uni(above, p.x)
	d, _ := r.Uni(below, p.x)
	if n.Degree() < d.Degree() {
		return nil
	}
	quotient, remainder := n.DivMod(d)
	terms := slices.Clone(render.Summands(r.UniExpr(quotient, p.x)))
	if !remainder.IsZero() {
		terms = append(terms, simplify.Div(algebra.Together(p.budget, r.UniExpr(remainder, p.x)), below))
	}
	return []move{{
		technique: worked.Division, rest: terms,
		reason: []worked.Line{
			worked.Say("The degree of the numerator is not below that of the denominator, so divide:"),
			worked.Show(equation(p.f, render.SumOf(terms...))),
		},
	}}
}

// realFactors returns the powers of irreducible polynomials whose product is below, up to a constant.
// A lone factor is split further, with roots, if a course would know how.
func (p problem) realFactors(below *expr.Expr) []*expr.Expr {
	factored := varying(algebra.Factor(p.budget, below), p.x)
	if factored.Kind() == expr.Product {
		return factored.Ordered()
	}
	c, _ := algebra.Coefficients(p.budget, factored.Base(), p.x)
	monic := func(i int) *expr.Expr { return simplify.Div(c[i], c[len(c)-1]) }
	isSigned := func(e *expr.Expr, want int) bool {
		sign, ok := algebra.Sign(p.facts, simplify.Expand(p.budget, e))
		return ok && sign == want
	}
	x, square := p.x, simplify.PowInt(p.x, 2)
	var factors []*expr.Expr
	switch {
	case len(c) == 3 && c[1].IsZero() && isSigned(monic(0), -1) && p.isAsked():
		r := p.root(monic(0), -1)
		factors = []*expr.Expr{simplify.Sub(x, r), simplify.Add(x, r)}
	case len(c) == 3 && algebra.IsZero(p.budget, solve.Discriminant(p.budget, c)):
		root := simplify.Add(simplify.Mul(expr.Two, c[2], x), c[1])
		factors = []*expr.Expr{simplify.PowInt(varying(algebra.Together(p.budget, root), x), 2)}
	case len(c) == 4 && c[1].IsZero() && c[2].IsZero() && monic(0).IsConstant():
		r := algebra.Root(p.budget, monic(0), 3)
		factors = []*expr.Expr{simplify.Add(x, r), simplify.Add(square, simplify.Neg(simplify.Mul(r, x)), simplify.Mul(r, r))}
	case len(c) == 5 && c[1].IsZero() && c[3].IsZero():
		middle := simplify.Mul(expr.Half, monic(2))
		if gap := simplify.Sub(simplify.PowInt(middle, 2), monic(0)); isSigned(gap, 1) {
			r := p.root(gap, 1)
			factors = []*expr.Expr{simplify.Add(square, middle, simplify.Neg(r)), simplify.Add(square, middle, r)}
		} else if isSigned(gap, -1) { // a difference of squares: (x^2+s)^2 - (m*x)^2
			s := p.magnitude(p.root(monic(0), 1))
			mx := simplify.Mul(p.root(simplify.Sub(simplify.Mul(expr.Two, s), monic(2)), 1), x)
			factors = []*expr.Expr{simplify.Add(square, mx, s), simplify.Add(square, simplify.Neg(mx), s)}
		}
	}
	if factors == nil {
		return []*expr.Expr{factored}
	}
	for i, factor := range factors {
		factors[i] = simplify.Pow(factor, factored.Exponent())
	}
	return factors
}

// A decomposition is partial fractions, with letters for their coefficients and with their values.
type decomposition struct {
	ansatz, cleared, fractions []*expr.Expr // the terms: with letters; times the denominator; with values
	values                     []*expr.Expr // letter = value
	zeros                      []*expr.Expr // x = zero, for each simple linear factor
}

func partialFractions(p problem) []move {
	above, below, ok := p.fraction()
	if !ok || match.Degree(above, p.x) >= match.Degree(below, p.x) {
		return nil
	}
	factors := p.realFactors(below)
	product := simplify.Mul(factors...)
	above = algebra.Together(p.budget, simplify.Mul(above, algebra.Together(p.budget, simplify.Div(product, below))))
	if len(factors) == 1 && match.Degree(above, p.x) < match.Degree(factors[0].Base(), p.x) {
		if match.Degree(product.Base(), p.x) == match.Degree(below.Base(), p.x) {
			return nil
		}
		return p.rewritten(worked.Rewrite, "Factor the denominator:", simplify.Div(above, product))
	}
	d := p.decompose(above, factors)
	reason := say("Decompose into partial fractions:")
	if !product.Equal(below) {
		reason = say("The denominator factors as $. Decompose into partial fractions:", algebra.Product(algebra.Together(p.budget, simplify.Div(below, product)), product))
	}
	found := worked.Say("Comparing the coefficients of the powers of $ gives "+worked.List(len(d.values))+".", append([]*expr.Expr{p.x}, d.values...)...)
	if len(d.zeros) == len(d.values) {
		found = worked.Say("Putting "+worked.List(len(d.zeros))+" gives "+worked.List(len(d.values))+".", slices.Concat(d.zeros, d.values)...)
	}
	reason = append(reason,
		worked.Show(equation(simplify.Div(above, product), render.SumOf(d.ansatz...))),
		worked.Say("Multiply by the denominator:"),
		worked.Show(equation(above, render.SumOf(d.cleared...))),
		found)
	return []move{{technique: worked.PartialFractions, reason: reason, rest: d.fractions, extra: 2 * (len(d.values) - len(d.fractions))}}
}

// decompose splits the proper fraction of above over the product of the factors.
func (p problem) decompose(above *expr.Expr, factors []*expr.Expr) (d decomposition) {
	product := simplify.Mul(factors...)
	r := algebra.NewRing(p.budget, p.x, above, product)
	numerator, _ := r.Uni(above, p.x)
	letters := p.coefficientNames(match.Degree(product, p.x))
	for _, factor := range factors {
		base, _ := r.Uni(factor.Base(), p.x)
		n, _ := factor.Exponent().Int()
		others, _ := r.Uni(simplify.Div(product, factor), p.x)
		inverse, _ := others.InvMod(base.Pow(n))
		digits := numerator.Mul(inverse).Digits(base, n)
		for k := 1; k <= n; k++ {
			power, digit := simplify.PowInt(factor.Base(), k), digits[n-k]
			var terms []*expr.Expr
			for i := base.Degree() - 1; i >= 0; i-- {
				letter := letters[len(d.values)]
				terms = append(terms, simplify.Mul(letter, simplify.PowInt(p.x, i)))
				d.values = append(d.values, equation(letter, r.Expr(digit.Coeff(i))))
			}
			top := simplify.Add(terms...)
			d.ansatz = append(d.ansatz, simplify.Div(top, power))
			d.cleared = append(d.cleared, render.ProductOf(top, simplify.Div(product, power)))
			if !digit.IsZero() {
				d.fractions = append(d.fractions, simplify.Div(algebra.Together(p.budget, r.UniExpr(digit, p.x)), power))
			}
		}
		if n == 1 && base.Degree() == 1 {
			d.zeros = append(d.zeros, equation(p.x, r.Expr(base[0].Div(base[1]).Neg())))
		}
	}
	return d
}

// coefficientNames returns A and B, or for more than two A1, A2 and so on, since C is the constant of integration.
func (p problem) coefficientNames(n int) (letters []*expr.Expr) {
	if n == 2 && !p.uses("A") && !p.uses("B") {
		return []*expr.Expr{expr.Sym("A"), expr.Sym("B")}
	}
	for i := 1; len(letters) < n; i++ {
		if name := "A" + strconv.Itoa(i); !p.uses(name) {
			letters = append(letters, expr.Sym(name))
		}
	}
	return letters
}
