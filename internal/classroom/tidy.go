package classroom

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/simplify"
)

// tidy returns an antiderivative as a textbook prints it: a sum of collected terms with none
// constant, and with absolute values only where they are needed.
func (p problem) tidy(e *expr.Expr) *expr.Expr {
	e = simplify.Transform(p.facts.Refine(e), p.tidyCall)
	best := p.collected(e, false)
	p.budget.Share(budget.Trial, func() {
		_ = fail.Tolerate(func() { best = algebra.Smallest(best, p.collected(best, true)) })
	})
	return best
}

func (p problem) tidyCall(e *expr.Expr) *expr.Expr {
	switch f := e.Func(); {
	case f == function.Abs:
		return p.magnitude(e.Arg(0))
	case (f == function.Atan || f == function.Asin) && !p.f.Has(e):
		return f.Of(algebra.Together(p.budget, e.Arg(0)))
	case e.Kind() == expr.Product:
		return algebra.SignumAsAbs(e)
	case e.Base().Func() == function.Signum && e.Exponent().IsRat(2, 1):
		return expr.One
	case e.Exponent().Is(expr.Negative) && (e.Base().Func() == function.Tan || e.Base().Func() == function.Cot) && !p.f.Has(e):
		return trigform.Compact(e)
	}
	return e
}

// withoutNeedlessBars drops the absolute values of what is never negative.
func (p problem) withoutNeedlessBars(e *expr.Expr) *expr.Expr {
	return simplify.Transform(e, func(e *expr.Expr) *expr.Expr {
		if e.Func() == function.Abs {
			return p.magnitude(e.Arg(0))
		}
		return e
	})
}

// withoutContent takes fractions and common factors out of the polynomials that are factors of a
// term, unless the integrand has them so.
func (p problem) withoutContent(term *expr.Expr) *expr.Expr {
	factors := slices.Clone(term.Factors())
	for i, factor := range factors {
		if base := factor.Base(); isSum(base) && factor.Exponent().Is(expr.Integer) && algebra.IsPolynomial(base, p.x) && !p.f.Has(base) {
			factors[i] = simplify.Pow(algebra.Together(p.budget, base), factor.Exponent())
		}
	}
	return simplify.Mul(factors...)
}

// collected multiplies constants, or all factors, into the sums in e, and collects like terms.
func (p problem) collected(e *expr.Expr, all bool) *expr.Expr {
	var coefficients expr.Map[*expr.Expr]
	var visit func(k, e *expr.Expr)
	visit = func(k, e *expr.Expr) {
		p.budget.Spend(e.Size())
		constant, rest := simplify.SplitFactors(e, p.x)
		k = simplify.Mul(k, constant)
		if i := slices.IndexFunc(rest.Factors(), isSum); i >= 0 && (all || isSum(rest)) {
			sum := rest.Factors()[i]
			for _, term := range sum.Args() {
				visit(k, simplify.Mul(term, simplify.Div(rest, sum)))
			}
			return
		}
		constant, rest = simplify.SplitFactors(p.upToConstant(p.withoutContent(rest)), p.x)
		sum, met := coefficients.Get(rest)
		if k = simplify.Mul(k, constant); met {
			k = simplify.Add(sum, k)
		}
		coefficients.Set(rest, k)
	}
	visit(expr.One, e)
	var terms []*expr.Expr
	for rest, k := range coefficients.All {
		if k.Find(isSum) != nil {
			k = algebra.Smallest(algebra.Together(p.budget, k), algebra.Factor(p.budget, k))
		}
		if !rest.IsOne() {
			terms = append(terms, algebra.Product(k, rest))
		}
	}
	return simplify.Add(terms...)
}

func isSum(e *expr.Expr) bool { return e.Kind() == expr.Sum }

// upToConstant simplifies a term of an antiderivative by what changes it by a constant, piece by piece.
func (p problem) upToConstant(term *expr.Expr) *expr.Expr {
	switch {
	case term.Func() == function.Atan && term.Arg(0).Func() == function.Tan:
		return term.Arg(0).Arg(0)
	case term.Func() == function.Atan && term.Arg(0).Func() == function.Cot:
		return simplify.Neg(term.Arg(0).Arg(0))
	case term.Func() != function.Log || p.f.Has(term) || term.Has(expr.I):
		return term
	}
	inner, power := expr.One, expr.One
	for _, factor := range term.Arg(0).Factors() {
		if base := factor.Base(); base.Func() == function.Abs {
			factor = simplify.Pow(base.Arg(0), factor.Exponent())
		}
		inner = simplify.Mul(inner, factor)
	}
	isOdd := func(factor *expr.Expr) bool { return !simplify.Mul(expr.Half, factor.Exponent()).Is(expr.Integer) }
	if factors := varying(inner, p.x).Factors(); !slices.ContainsFunc(factors, isOdd) {
		inner, power = expr.One, expr.Two
		for _, factor := range factors {
			inner = simplify.Mul(inner, simplify.Pow(factor.Base(), simplify.Mul(expr.Half, factor.Exponent())))
		}
	}
	if joined := algebra.Together(p.budget, inner); varying(joined, p.x).Size() < varying(inner, p.x).Size() || hasFractions(inner) {
		inner = joined
	}
	inner = varying(inner, p.x)
	if n := inner.Exponent(); n.IsNumeric() {
		return simplify.Mul(power, n, p.logAbs(inner.Base()))
	}
	return simplify.Mul(power, p.logAbs(inner))
}

// logAbs returns log(abs(u)). If bars would go around a root that is real only by what has been
// supposed, it is log(u^2)/2, whose derivative is right for the other sign too.
func (p problem) logAbs(u *expr.Expr) *expr.Expr {
	isSupposed := func(e *expr.Expr) bool {
		return isRoot(e) && e.FreeOf(p.x) && !p.given.Traits(e.Base()).Has(expr.NonNegative)
	}
	size := p.withoutNeedlessBars(function.Abs.Of(u))
	if size.Find(func(e *expr.Expr) bool { return e.Func() == function.Abs && e.Find(isSupposed) != nil }) == nil {
		return function.Log.Of(size)
	}
	return simplify.Mul(expr.Half, function.Log.Of(simplify.PowInt(u, 2)))
}

// hasFractions reports whether a sum among the factors of e has a term with a denominator.
func hasFractions(e *expr.Expr) bool {
	return slices.ContainsFunc(e.Factors(), func(factor *expr.Expr) bool {
		return isSum(factor.Base()) && slices.ContainsFunc(factor.Base().Args(), func(term *expr.Expr) bool {
			_, below := simplify.Fraction(term)
			return !below.IsOne()
		})
	})
}

// magnitude returns abs(u), or u if that is never negative where it is real.
func (p problem) magnitude(u *expr.Expr) *expr.Expr {
	for _, v := range []*expr.Expr{u, simplify.Neg(u)} {
		if p.isNonNegative(v) {
			return v
		}
	}
	return function.Abs.Of(u)
}

func (p problem) isNonNegative(u *expr.Expr) bool {
	is := func(e *expr.Expr) bool { return p.facts.Traits(e).Has(expr.NonNegative) }
	if u.Has(p.x) && !simplify.LooksNegative(u) && p.f.Has(function.Log.Of(u)) {
		return true
	}
	if q, ok := p.quadraticOf(u); ok {
		return is(q.a) && is(q.k)
	}
	root := expr.Fresh(expr.Positive, u)
	if is(simplify.Replace(u, func(e *expr.Expr) *expr.Expr {
		if isRoot(e) && e.Has(p.x) {
			return root
		}
		return nil
	})) {
		return true
	}
	for _, term := range u.Terms() { // sqrt(w^2+c) outweighs w
		if k, rest := simplify.SplitFactors(term, p.x); isSum(u) && rest.Exponent().IsRat(1, 2) && is(k) {
			excess := simplify.Expand(p.budget, simplify.Sub(simplify.PowInt(term, 2), simplify.PowInt(simplify.Sub(u, term), 2)))
			return is(algebra.Factor(p.budget, excess))
		}
	}
	return false
}

// isRoot reports whether e is a power with a fraction for its exponent.
func isRoot(e *expr.Expr) bool {
	n, ok := e.Exponent().Rat()
	return ok && !n.IsInt()
}

// differs reports whether two antiderivatives are seen to differ. It chooses only words.
func differs(e, f, x *expr.Expr) bool {
	difference := simplify.Sub(e, f)
	point := approx.Generic(difference)
	for _, at := range []complex128{0.37, 1.37, 7.37} {
		point[x.Name()] = at
		if value, ok := approx.Rough(nil, e, point); ok && value.IsReal() {
			gap, ok := approx.Rough(nil, difference, point)
			return ok && !gap.HasZero()
		}
	}
	return false
}
