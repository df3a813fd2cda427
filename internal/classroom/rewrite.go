package classroom

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/approx"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/render"
	"toi/internal/simplify"
	"toi/internal/worked"
)

const (
	maxTerms = 24 // that multiplying out may give
	lowPower = 4  // a higher one is not gladly multiplied out, or lowered by identities
)

// termsOf returns the terms of a constant multiple of a sum, in the order in which they are shown.
func (p problem) termsOf(e *expr.Expr) (terms []*expr.Expr) {
	constant, sum := simplify.SplitFactors(e, p.x)
	for _, term := range render.Summands(sum) {
		terms = append(terms, simplify.Mul(constant, term))
	}
	return terms
}

// multipliedOut returns the terms of e with its sums multiplied out and like terms collected.
func (p problem) multipliedOut(e *expr.Expr) (terms []*expr.Expr) {
	var coefficients expr.Map[*expr.Expr]
	for _, term := range render.Summands(simplify.Distribute(p.budget, e, p.x)) {
		k, rest := simplify.SplitFactors(trigform.Compact(term), p.x)
		if sum, met := coefficients.Get(rest); met {
			k = simplify.Add(sum, k)
		}
		coefficients.Set(rest, k)
	}
	for rest, k := range coefficients.All {
		if !k.IsZero() {
			terms = append(terms, simplify.Mul(k, rest))
		}
	}
	if len(terms) > maxTerms || terms == nil {
		fail.With(fail.Declined, "too many terms to write out, or none")
	}
	return terms
}

func linearity(p problem) []move {
	if !isSum(varying(p.f, p.x)) {
		return nil
	}
	return []move{{technique: worked.Linearity, reason: say("Integrate term by term."), rest: p.termsOf(p.f)}}
}

// expansion multiplies out, or splits a fraction at the terms of its numerator.
func expansion(p problem) []move {
	f := varying(p.f, p.x)
	if !slices.ContainsFunc(f.Factors(), func(e *expr.Expr) bool { return isSum(e.Base()) && e.Exponent().Is(expr.Integer|expr.Positive) }) {
		return nil
	}
	words := "Multiply out, and integrate term by term."
	if _, below := simplify.Fraction(f); !below.IsOne() {
		words = "Divide each term of the numerator by the denominator, and integrate term by term."
	}
	m := move{technique: worked.Rewrite, reason: say(words), rest: p.multipliedOut(p.f)}
	for _, factor := range f.Factors() {
		if n, _ := factor.Exponent().Int(); isSum(factor.Base()) && n > lowPower {
			m.extra += stepEffort
		}
	}
	return []move{m}
}

// plainExpansion is an expansion that leaves only standard integrals, and no high power is multiplied out for.
func plainExpansion(p problem) []move {
	f := varying(p.f, p.x)
	for _, factor := range f.Factors() {
		if n, _ := factor.Exponent().Int(); isSum(factor.Base()) && (n > lowPower || n < 0) {
			return nil
		}
	}
	moves := expansion(p)
	for i := range moves {
		moves[i].plain = true
	}
	return moves
}

// rewritten returns the move that integrates g, which equals the integrand, in its place.
func (p problem) rewritten(technique worked.Technique, words string, g *expr.Expr) []move {
	reason := []worked.Line{worked.Say(words), worked.Show(equation(p.f, g))}
	return []move{{technique: technique, reason: reason, rest: p.termsOf(g)}}
}

// cancellation brings a rational function to lowest terms, and takes squares out of roots.
func cancellation(p problem) []move {
	if g := p.withPlainRoots(p.f); !varying(g, p.x).Equal(varying(p.f, p.x)) && g.Has(function.Abs.Of(p.x)) {
		return p.rewritten(worked.Rewrite, "Take the square out of the root:", g)
	}
	for _, factor := range p.f.Factors() {
		if factor.Exponent().IsRat(1, 2) && isSum(factor.Base()) && factor.Has(p.x) {
			g := simplify.Mul(simplify.Div(p.f, factor), simplify.Sqrt(algebra.Factor(p.budget, factor.Base())))
			if g.Find(func(e *expr.Expr) bool { return isRoot(e) && e.Has(p.x) }) == nil {
				return p.rewritten(worked.Rewrite, "The root is that of a square:", p.withoutNeedlessBars(g))
			}
		}
	}
	if !algebra.IsRational(p.f, p.x) {
		return nil
	}
	above, below := simplify.Fraction(p.f)
	switch {
	case !algebra.IsPolynomial(above, p.x) || !algebra.IsPolynomial(below, p.x):
		return p.rewritten(worked.Rewrite, "Write the integrand as one fraction:", algebra.Together(p.budget, p.f))
	case algebra.GCD(p.budget, above, below).Has(p.x):
		return p.rewritten(worked.Rewrite, "Cancel the common factor:", algebra.Together(p.budget, p.f))
	}
	return nil
}

// withPlainRoots clears the denominators under the square roots in e, unless they hold a parameter.
func (p problem) withPlainRoots(e *expr.Expr) *expr.Expr {
	return simplify.Transform(e, func(e *expr.Expr) *expr.Expr {
		if !isRoot(e) || !isSum(e.Base()) || !algebra.IsRational(e.Base(), p.x) {
			return e
		}
		joined := algebra.Together(p.budget, e.Base())
		if _, below := simplify.Fraction(joined); below.IsOne() || below.FreeOf(p.x) && !below.IsConstant() {
			return e
		}
		return simplify.Pow(joined, e.Exponent())
	})
}

// rootConjugate clears a sum of two terms, one with a square root, from a denominator.
func rootConjugate(p problem) []move {
	for _, factor := range p.f.Factors() {
		sum := factor.Base()
		if !factor.Exponent().IsRat(-1, 1) || !isSum(sum) || len(sum.Args()) != 2 || !algebra.IsAlgebraic(sum, p.x) {
			continue
		}
		terms := render.Terms(sum)
		conjugate := simplify.Sub(terms[0], terms[1])
		norm := simplify.Expand(p.budget, simplify.Mul(sum, conjugate))
		if algebra.IsPolynomial(sum, p.x) || !algebra.IsPolynomial(norm, p.x) || isSum(varying(norm, p.x)) {
			continue
		}
		g := simplify.Mul(p.f, sum, conjugate, simplify.Inv(norm))
		reason := []worked.Line{worked.Say("Multiply above and below by the conjugate $:", conjugate), worked.Show(equation(p.f, g))}
		return []move{{technique: worked.Rewrite, reason: reason, rest: p.multipliedOut(g)}}
	}
	return nil
}

// absoluteValue writes abs(w) as signum(w)*w for a linear w, and takes the sign out of the integral.
func absoluteValue(p problem) []move {
	call := p.f.Find(func(e *expr.Expr) bool {
		return (e.Func() == function.Abs || e.Func() == function.Signum) && e.Has(p.x)
	})
	if call == nil {
		return nil
	}
	w := call.Arg(0)
	c0, c1, ok := algebra.Linear(p.budget, w, p.x)
	abs, sign := function.Abs.Of(w), function.Signum.Of(w)
	side := func(s *expr.Expr) *expr.Expr {
		return simplify.SubstAll(p.f, []*expr.Expr{abs, sign}, []*expr.Expr{simplify.Mul(s, w), s})
	}
	if !ok || !algebra.IsZero(p.budget, simplify.Add(side(expr.One), side(expr.MinusOne))) {
		return nil
	}
	zero := simplify.Neg(simplify.Div(c0, c1))
	join := func(g *expr.Expr) *expr.Expr {
		if there := p.realAt(g, zero); there != nil && !there.IsZero() && p.reaches(zero) {
			g = simplify.Sub(g, there)
			g = algebra.Smallest(algebra.Factor(p.budget, g), g)
		}
		return simplify.Mul(sign, g)
	}
	return []move{{
		technique: worked.Rewrite,
		reason:    say("Write $. The sign is constant on each side of $, so it goes in front.", equation(abs, render.ProductOf(sign, w)), equation(p.x, zero)),
		rest:      []*expr.Expr{side(expr.One)}, outside: sign,
		undo: &undo{worked.Say("Choose the constant on each side so that the result is continuous at $.", equation(p.x, zero)), join},
	}}
}

// realAt returns e at a point if it is real there, and else nil.
func (p problem) realAt(e, point *expr.Expr) (there *expr.Expr) {
	if fail.Tolerate(func() { there = simplify.Subst(e, p.x, point) }, fail.Undefined) == nil {
		if value, ok := approx.Value(p.budget, there, approx.Generic(there)); ok && value.IsReal() {
			return there
		}
	}
	return nil
}

// reaches reports whether the first integrand by this variable is real at a point, or has a jump there.
func (p problem) reaches(point *expr.Expr) bool {
	for p.outer != nil && p.outer.x.Equal(p.x) {
		p = *p.outer
	}
	return p.f.Find(isInverse) == nil || p.realAt(p.f, point) != nil
}

// exponentials writes hyperbolic functions by their definitions.
func exponentials(p problem) []move {
	isIn := func(family *trigform.Family) bool {
		return slices.ContainsFunc(p.monomials(), func(m trigform.Monomial) bool { return m.Family == family })
	}
	if !isIn(trigform.Hyperbolic) || isIn(trigform.Circular) {
		return nil
	}
	g := trigform.Exponential(p.f, p.x)
	return p.rewritten(worked.Rewrite, "Write the hyperbolic functions by their definitions:", algebra.Smallest(g, algebra.Together(p.budget, g)))
}
